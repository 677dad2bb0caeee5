//! The editor's help with Mamba assembly.

use mambavm_spec::diagnostic::{Diagnostic, bare};
use mambavm_spec::mamba::{self, Body, Draft, Fresh, Opcode, Operation, Register};
use mambavm_spec::symbol::{Symbol, SymbolKind};

use super::{Choice, Service, Span, code_characters, code_span, labels, line_before, touches};

fn is_in_word(character: char) -> bool {
    !character.is_whitespace() && !",#:\"'".contains(character)
}

/// The words of some code, each with where it ends. A string counts as one.
fn words(code: &str) -> Vec<(&str, usize)> {
    let is_code = code_characters(code.chars());
    let marks = code.char_indices().zip(is_code).map(|((index, it), is_code)| {
        (index..index + it.len_utf8(), !is_code || is_in_word(it) || it == ':')
    });
    let marks: Vec<_> = marks.collect();
    let runs = marks.chunk_by(|one, next| one.1 == next.1).filter(|run| run[0].1);
    runs.map(|run| run[0].0.start..run[run.len() - 1].0.end)
        .map(|it| (&code[it.clone()], it.end))
        .collect()
}

/// The keyword of the statement that `before` starts, and how many operands have followed it.
fn statement(before: &str) -> Option<(String, usize)> {
    let mut words = words(before).into_iter().map(|word| word.0).skip_while(|it| it.ends_with(':'));
    Some((words.next()?.rsplit(':').next()?.to_ascii_uppercase(), words.count()))
}

fn body_at(draft: &Draft, offset: usize) -> Option<&Body> {
    draft.bodies.iter().rfind(|body| touches(&body.span, offset))
}

fn variable(body: &Body, register: Register) -> Option<String> {
    body.variables.iter().find(|it| it.1 == register).map(|it| bare(&it.0))
}

fn pickles(draft: &Draft) -> impl Iterator<Item = &Symbol> {
    draft.symbols.iter().filter(|it| it.kind != SymbolKind::Label)
}

impl Service for Draft {
    fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    fn is_in_word(&self, character: char) -> bool {
        is_in_word(character)
    }

    fn hover(&self, text: &str, span: Span) -> Option<String> {
        let word = &text[span.clone()];
        let Some((keyword, operands)) = statement(line_before(text, span.start)) else {
            let opcode = mamba::opcode(&word.to_ascii_uppercase())?;
            return Some(format!(
                "**{}** `{}`\n\n{}",
                opcode.mnemonic(),
                opcode.operands(),
                opcode.summary()
            ));
        };
        if (&*keyword, operands) == (Opcode::Op.mnemonic(), 0) {
            let operation =
                Operation::ALL.iter().find(|it| it.mnemonic().eq_ignore_ascii_case(word))?;
            let used = ["a", "b", "c"].into_iter().zip(operation.form().used()).filter(|it| it.1);
            let operands: Vec<_> = used.map(|it| it.0).collect();
            return Some(format!(
                "**OP {operation}**, `{}`\n\n{}",
                operands.join(", "),
                operation.summary()
            ));
        }
        let register = Register::parse(word)?;
        let role = match register {
            Register::GLOBALS => "At entry, the function's globals.".to_owned(),
            Register::LOCALS => "At entry, a new namespace.".to_owned(),
            Register::EXCEPTION_KIND => "The kind of the last exception.".to_owned(),
            Register::EXCEPTION_VALUE => "The value of the last exception.".to_owned(),
            _ if register.is_global() => "A global register, which every call shares.".to_owned(),
            _ => match body_at(self, span.start).and_then(|body| variable(body, register)) {
                Some(name) => format!("The local register of {}.", code_span(&name)),
                None => "A local register.".to_owned(),
            },
        };
        Some(format!("**{register}**\n\n{role}"))
    }

    fn hints(&self, text: &str) -> Vec<(usize, String)> {
        let mut hints = Vec::new();
        for body in &self.bodies {
            for (span, constant) in &body.instructions {
                for (place, (word, end)) in words(&text[span.clone()]).into_iter().enumerate() {
                    let name = Register::parse(word).and_then(|register| variable(body, register));
                    let value =
                        constant.as_ref().filter(|_| place == 1).map(|it| bare(&it.to_string()));
                    hints.extend(
                        value.or(name).map(|label| (span.start + end, format!("({label})"))),
                    );
                }
            }
        }
        hints
    }

    fn choices(&self, before: &str, offset: usize) -> Vec<Choice> {
        let Some((keyword, given)) = statement(before) else {
            let summary = |word| mamba::opcode(word).map_or("", Opcode::summary);
            return mamba::keywords().map(|word| Choice::keyword(word, summary(word))).collect();
        };
        let body = body_at(self, offset);
        let wanted = match &*keyword {
            "TRY" => Some("label"),
            "ENTRY" | "JAR" | "INDIRECTION" => Some("pickle"),
            "UNPICKLE" | "NEW" if given == 0 => Some("pickle"),
            _ => mamba::opcode(&keyword).and_then(|it| it.operands().split(", ").nth(given)),
        };
        match wanted {
            Some("label") => {
                let labels = body.into_iter().flat_map(|body| labels(&self.symbols, &body.span));
                labels.map(|it| Choice::name(&it.name, "label")).collect()
            }
            Some("pickle") => {
                let fresh = Fresh::ALL.into_iter().filter(|_| keyword == "NEW");
                let fresh = fresh.map(|it| Choice::keyword(it.name(), "a new, empty one"));
                pickles(self).map(|it| Choice::name(&it.name, "pickle")).chain(fresh).collect()
            }
            Some("operation") => Operation::ALL
                .iter()
                .map(|it| Choice::keyword(it.mnemonic(), it.summary()))
                .collect(),
            None | Some("'name'" | "amount" | "flags" | "sequence") => Vec::new(),
            Some(_) => {
                let variables = body.into_iter().flat_map(|body| &body.variables);
                let choice = |(name, register): &(String, Register)| Choice {
                    label: format!("{register} {}", bare(name)),
                    ..Choice::name(&register.to_string(), "")
                };
                variables.map(choice).collect()
            }
        }
    }

    fn definition(&self, text: &str, word: Span) -> Option<&Symbol> {
        let labels =
            body_at(self, word.start).into_iter().flat_map(|it| labels(&self.symbols, &it.span));
        labels.chain(pickles(self)).find(|symbol| symbol.name == text[word.clone()])
    }
}
