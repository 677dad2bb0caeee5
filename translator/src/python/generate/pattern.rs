//! The `match` statement.
//!
//! Each value under test waits in a local whose name no program can spell, so a test that fails has
//! nothing to clear from the stack. So do the captures, until their whole pattern has matched.

use indexmap::IndexSet;
use mambavm_spec::casm::Intrinsic;
use mambavm_spec::casm::Opcode::*;
use mambavm_spec::literal::Literal;
use ruff_python_ast::{self as ast, CmpOp, Pattern, Singleton};

use super::builder::Label;
use super::expression::test;
use super::{Generator, text};

/// The local with this number holds a value under test. Those with higher ones are free.
#[derive(Clone, Copy)]
struct Subject(usize);

impl Subject {
    fn name(self) -> String {
        format!(".subject{}", self.0)
    }
}

/// What the parts of one case's pattern share.
struct Case<'p> {
    failed: Label,
    captures: IndexSet<&'p str>,
}

fn is_wildcard(pattern: &Pattern) -> bool {
    matches!(
        pattern,
        Pattern::MatchAs(ast::PatternMatchAs { pattern: None, name: None, .. })
            | Pattern::MatchStar(ast::PatternMatchStar { name: None, .. })
    )
}

fn int(number: usize) -> Literal {
    Literal::Int(number.into())
}

impl Generator<'_> {
    pub fn match_statement(&mut self, choice: &ast::StmtMatch) {
        let (subject, end) = (Subject(0), self.code.label());
        self.expression(&choice.subject);
        self.code.local(StoreFast, &subject.name());
        for clause in &choice.cases {
            self.at(clause, |this| {
                let mut case = Case { failed: this.code.label(), captures: IndexSet::new() };
                this.pattern(&clause.pattern, subject, Subject(1), &mut case);
                for name in case.captures {
                    this.code.local(LoadFast, &format!(".{name}"));
                    this.store(name);
                }
                if let Some(guard) = &clause.guard {
                    this.expression(guard);
                    this.code.jump(PopJumpIfFalse, case.failed);
                }
                this.statements(&clause.body);
                this.code.jump(JumpForward, end);
                this.code.bind(case.failed);
            });
        }
        self.code.bind(end);
    }

    /// Goes on if the subject matches. `free` is the first local that the pattern may use.
    fn pattern<'p>(
        &mut self,
        pattern: &'p Pattern,
        subject: Subject,
        free: Subject,
        case: &mut Case<'p>,
    ) {
        self.at(pattern, |this| match pattern {
            Pattern::MatchValue(value) => {
                this.code.local(LoadFast, &subject.name());
                this.expression(&value.value);
                this.require(CmpOp::Eq, case);
            }
            Pattern::MatchSingleton(singleton) => {
                this.code.local(LoadFast, &subject.name());
                this.code.load(match singleton.value {
                    Singleton::None => Literal::None,
                    truth => Literal::Bool(truth == Singleton::True),
                });
                this.require(CmpOp::Is, case);
            }
            Pattern::MatchAs(ast::PatternMatchAs { pattern, name, .. }) => {
                pattern.iter().for_each(|inner| this.pattern(inner, subject, free, case));
                name.iter().for_each(|name| this.capture(name, subject, case));
            }
            Pattern::MatchStar(star) => {
                star.name.iter().for_each(|name| this.capture(name, subject, case))
            }
            Pattern::MatchOr(choice) => {
                let (matched, failed) = (this.code.label(), case.failed);
                for alternative in &choice.patterns {
                    case.failed = this.code.label();
                    this.pattern(alternative, subject, free, case);
                    this.code.jump(JumpForward, matched);
                    this.code.bind(case.failed);
                }
                case.failed = failed;
                this.code.jump(JumpForward, failed);
                this.code.bind(matched);
            }
            Pattern::MatchSequence(sequence) => {
                this.sequence_pattern(&sequence.patterns, subject, free, case)
            }
            Pattern::MatchMapping(mapping) => this.mapping_pattern(mapping, subject, free, case),
            Pattern::MatchClass(class) => {
                let ast::PatternArguments { patterns, keywords, .. } = &class.arguments;
                this.ask(Intrinsic::MatchClass, subject, 3, |this| {
                    this.expression(&class.cls);
                    this.code.load(int(patterns.len()));
                    this.code
                        .load(Literal::Tuple(keywords.iter().map(|it| text(&it.attr)).collect()));
                });
                let parts: Vec<_> =
                    patterns.iter().chain(keywords.iter().map(|it| &it.pattern)).collect();
                this.parts_if_any(&parts, free, case);
            }
        });
    }

    fn require(&mut self, operator: CmpOp, case: &Case) {
        self.code.emit_with(CompareOp, test(operator));
        self.code.jump(PopJumpIfFalse, case.failed);
    }

    fn capture<'p>(&mut self, name: &'p str, subject: Subject, case: &mut Case<'p>) {
        self.code.local(LoadFast, &subject.name());
        self.code.local(StoreFast, &format!(".{name}"));
        case.captures.insert(name);
    }

    /// Calls a builtin with the subject, and `count` more arguments.
    fn ask(
        &mut self,
        builtin: Intrinsic,
        subject: Subject,
        count: usize,
        arguments: impl FnOnce(&mut Self),
    ) {
        self.code.named(LoadGlobal, builtin.name());
        self.code.local(LoadFast, &subject.name());
        arguments(self);
        self.code.emit_with(CallFunction, 1 + count);
    }

    /// Fails if the top operand is None, and otherwise matches its items.
    fn parts_if_any<'p>(&mut self, parts: &[&'p Pattern], free: Subject, case: &mut Case<'p>) {
        self.code.local(StoreFast, &free.name());
        self.code.local(LoadFast, &free.name());
        self.code.load(Literal::None);
        self.require(CmpOp::IsNot, case);
        if !parts.is_empty() {
            self.code.local(LoadFast, &free.name());
            self.code.emit_with(UnpackSequence, parts.len());
            self.parts(parts, free, case);
        }
    }

    /// Matches the top operands, the first of them on top.
    fn parts<'p>(&mut self, parts: &[&'p Pattern], free: Subject, case: &mut Case<'p>) {
        let subjects = (free.0..free.0 + parts.len()).map(Subject);
        subjects.clone().for_each(|subject| self.code.local(StoreFast, &subject.name()));
        for (part, subject) in parts.iter().zip(subjects) {
            self.pattern(part, subject, Subject(free.0 + parts.len()), case);
        }
    }

    fn sequence_pattern<'p>(
        &mut self,
        items: &'p [Pattern],
        subject: Subject,
        free: Subject,
        case: &mut Case<'p>,
    ) {
        let star = items.iter().position(Pattern::is_match_star);
        self.ask(Intrinsic::MatchSequence, subject, 2, |this| {
            this.code.load(int(items.len() - usize::from(star.is_some())));
            this.code.load(Literal::Bool(star.is_some()));
        });
        self.code.jump(PopJumpIfFalse, case.failed);
        if let Some(star) = star.filter(|&star| is_wildcard(&items[star])) {
            // What `*_` skips is never read, however long it is.
            for (index, item) in items.iter().enumerate().filter(|(_, item)| !is_wildcard(item)) {
                if index < star {
                    self.code.local(LoadFast, &subject.name());
                    self.code.load(int(index));
                    self.code.emit(BinarySubscr);
                } else {
                    self.ask(Intrinsic::MatchFromEnd, subject, 1, |this| {
                        this.code.load(int(items.len() - index))
                    });
                }
                self.parts(&[item], free, case);
            }
        } else if !items.iter().all(is_wildcard) {
            self.code.local(LoadFast, &subject.name());
            self.split(items.len(), star);
            self.parts(&Vec::from_iter(items), free, case);
        }
    }

    fn mapping_pattern<'p>(
        &mut self,
        mapping: &'p ast::PatternMatchMapping,
        subject: Subject,
        free: Subject,
        case: &mut Case<'p>,
    ) {
        let (keys, free) = (free, Subject(free.0 + 1));
        self.expressions(&mapping.keys);
        self.code.emit_with(BuildTuple, mapping.keys.len());
        self.code.local(StoreFast, &keys.name());
        let load_keys = |this: &mut Self| this.code.local(LoadFast, &keys.name());
        self.ask(Intrinsic::MatchMapping, subject, 1, load_keys);
        self.parts_if_any(&Vec::from_iter(&mapping.patterns), free, case);
        if let Some(rest) = &mapping.rest {
            self.ask(Intrinsic::MatchRest, subject, 1, load_keys);
            self.code.local(StoreFast, &free.name());
            self.capture(rest, free, case);
        }
    }
}
