//! `re.Pattern`

use std::cell::Cell;

use super::found::{MATCH, Match, Subject};
use super::matcher::{Goal, Matcher};
use super::program::Program;
use crate::builtins::model::mapping_proxy::MappingProxy;
use crate::builtins::text::sequence::Text;
use crate::library::native::{Content, Held, ITERATION, NativeClass, State};
use crate::runtime::declare::FromValue;
use crate::runtime::prelude::*;

pub static PATTERN: NativeClass =
    NativeClass { name: "re.Pattern", methods: &[METHODS], getters: GETTERS, ..NativeClass::EMPTY };
static SCANNER: NativeClass = NativeClass {
    name: "_sre.SRE_Scanner",
    methods: &[ITERATION, scanning::METHODS],
    getters: scanning::GETTERS,
    ..NativeClass::EMPTY
};

pub struct Pattern {
    pub source: Value,
    /// The number of each named group.
    pub names: Gc<Dict>,
    pub program: Program,
    pub groups: usize,
    flags: i64,
}

impl State for Pattern {}

impl Trace for Pattern {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { source, names, program, groups: _, flags: _ } = self;
        (*source, *names).trace(tracer);
        tracer.count(program.bytes());
    }
}

/// A search that goes on from where its last match ended.
struct Scanner {
    pattern: Held<Pattern>,
    subject: Subject,
    /// Where to go on, and whether the last match was empty.
    next: Cell<Option<(usize, bool)>>,
}

trace_fields!(Scanner: pattern, subject; next);

impl Scanner {
    fn new(
        vm: &mut Vm,
        pattern: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Self> {
        let subject = Subject::new(vm, &pattern, string, pos, endpos)?;
        Ok(Self { pattern, subject, next: Some((subject.start, false)).into() })
    }

    fn matcher(&self) -> Matcher<'_> {
        Matcher::new(
            &self.pattern.program,
            &self.subject.bytes()[..self.subject.end],
            self.subject.is_wide(),
        )
    }

    #[inline]
    fn find(&self, vm: &mut Vm, matcher: &mut Matcher, goal: Goal) -> Result<Option<Match>> {
        let Some((start, must_advance)) = self.next.take() else { return Ok(None) };
        let Some((start, end)) = matcher.find(vm, goal, start, must_advance)? else {
            return Ok(None);
        };
        self.next.set(Some((end, start == end)));
        Ok(Some(Match {
            pattern: self.pattern,
            subject: self.subject,
            whole: start..end,
            registers: matcher.registers.clone(),
        }))
    }

    fn find_object(&self, vm: &mut Vm, goal: Goal) -> Result<Option<Value>> {
        self.find(vm, &mut self.matcher(), goal)?.map(|found| MATCH.make(vm, found)).transpose()
    }

    /// Visits each match, or the first `most` if that is not 0, and counts them.
    fn for_each(
        &self,
        vm: &mut Vm,
        most: Option<i64>,
        mut visit: impl FnMut(&mut Vm, Match) -> Result<()>,
    ) -> Result<i64> {
        let (mut matcher, mut count) = (self.matcher(), 0);
        while most.is_none_or(|most| most == 0 || count < most)
            && let Some(found) = self.find(vm, &mut matcher, Goal::Search)?
        {
            visit(vm, found).and_then(|()| vm.tick())?;
            count += 1;
        }
        Ok(count)
    }
}

impl State for Scanner {
    fn advance(&self, vm: &mut Vm) -> Result<Option<Value>> {
        self.find_object(vm, Goal::Search)
    }
}

mod scanning {
    use super::*;

    natives!(
        pub static METHODS: Natives;

        fn r#match(vm: &mut Vm, this: Held<Scanner>) -> Result<Option<Value>> {
            this.find_object(vm, Goal::Match)
        }

        fn search(vm: &mut Vm, this: Held<Scanner>) -> Result<Option<Value>> {
            this.find_object(vm, Goal::Search)
        }
    );

    natives!(
        pub static GETTERS: Natives;

        fn pattern(_vm: &mut Vm, this: Held<Scanner>) -> Result<Value> {
            Ok(this.pattern.object)
        }
    );
}

/// The result of a substitution, of the same type as its subject.
pub struct Joined {
    subject: Subject,
    bytes: Vec<u8>,
}

impl Joined {
    pub fn new(subject: Subject) -> Self {
        Self { subject, bytes: Vec::new() }
    }

    fn push(&mut self, vm: &mut Vm, bytes: &[u8]) -> Result<()> {
        vm.scan(bytes.len())
            .and_then(|()| vm.grow(&mut self.bytes, bytes.len()))
            .map(|()| self.bytes.extend_from_slice(bytes))
    }

    fn push_value(&mut self, vm: &mut Vm, value: Value) -> Result<()> {
        match value.cast_base::<Str>() {
            _ if value.is_none() => Ok(()),
            Some(text) if self.subject.is_text() => self.push(vm, text.as_str().as_bytes()),
            None if self.subject.is_text() => {
                raise!(vm, TypeError, "expected str instance, {} found", vm.type_name(value))
            }
            _ => Content::from_value(vm, value)?
                .iter()
                .try_for_each(|content| self.push(vm, content.0.tail())),
        }
    }

    /// `parts` are texts, and the numbers of groups.
    pub fn fill(&mut self, vm: &mut Vm, found: &Match, parts: Gc<Tuple>) -> Result<()> {
        parts.items().iter().try_for_each(|&part| match vm.work(1).map(|()| part.is_int())? {
            true => {
                let places = found.places(found.number(vm, Some(part))?);
                self.push(vm, &self.subject.bytes()[places.unwrap_or_default()])
            }
            false => self.push_value(vm, part),
        })
    }

    pub fn finish(self, vm: &mut Vm) -> Result<Value> {
        match str::from_utf8(&self.bytes) {
            Ok(text) if self.subject.is_text() => vm.checked_string(text).map(Gc::value),
            _ => vm.bytes(&self.bytes).map(Gc::value),
        }
    }
}

/// The parts of a replacement. Python parses it, if it has a backslash.
pub fn template(vm: &mut Vm, pattern: Held<Pattern>, text: Value) -> Result<Gc<Tuple>> {
    if let Some(plain) = Text::of(text) {
        vm.scan(plain.view().len())?;
        if !plain.view().contains(&b'\\') {
            return Ok(vm.tuple(&[text]));
        }
    }
    vm.call_library("_sre", "parts_of", &[pattern.object, text])
        .and_then(|parts| vm.collect_tuple(parts))
}

natives!(
    pub static COMPILE: Natives;

    fn compile(
        vm: &mut Vm,
        source: Value,
        flags: i64,
        code: Gc<List>,
        groups: i64,
        names: Gc<Dict>,
        _by_number: Value,
    ) -> Result<Value> {
        vm.reserve(code.length() * size_of::<super::set::Set>() / 2)?;
        let word = |word: &Value| u32::try_from(word.unwrapped().saturated_int()?).ok();
        let (words, groups) = (
            code.items().iter().map(word).collect::<Option<Vec<_>>>(),
            usize::from(u16::try_from(groups).unwrap_or(u16::MAX)),
        );
        let Some(program) = words.and_then(|words| {
            Program::new(&words, groups, source.unwrapped().kind() != Kind::Bytes)
        }) else {
            raise!(vm, RecursionError, "the pattern is too deep, or has too many groups");
        };
        vm.reserve(program.bytes())?;
        vm.heap.charge(program.bytes());
        PATTERN.make(vm, Pattern { source, names, program, groups, flags })
    }
);

natives!(
    static METHODS: Natives;

    fn r#match(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Option<Value>> {
        Scanner::new(vm, this, string, pos, endpos)?.find_object(vm, Goal::Match)
    }

    fn fullmatch(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Option<Value>> {
        Scanner::new(vm, this, string, pos, endpos)?.find_object(vm, Goal::FullMatch)
    }

    fn search(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Option<Value>> {
        Scanner::new(vm, this, string, pos, endpos)?.find_object(vm, Goal::Search)
    }

    fn finditer(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Value> {
        Scanner::new(vm, this, string, pos, endpos).and_then(|scanner| SCANNER.make(vm, scanner))
    }

    fn findall(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Gc<List>> {
        let (scanner, all) = (Scanner::new(vm, this, string, pos, endpos)?, vm.empty_list());
        let empty = scanner.subject.piece(vm, 0..0)?;
        scanner.for_each(vm, None, |vm, found| {
            let item = if this.groups <= 1 {
                found.text(vm, this.groups, empty)?
            } else {
                found.all(vm, empty)?.value()
            };
            all.push(vm, item)
        })?;
        Ok(all)
    }

    fn split(
        vm: &mut Vm,
        this: Held<Pattern>,
        string: Value,
        maxsplit: Option<i64>,
    ) -> Result<Gc<List>> {
        let (scanner, pieces, mut last) =
            (Scanner::new(vm, this, string, None, None)?, vm.empty_list(), 0);
        scanner.for_each(vm, maxsplit, |vm, found| {
            let between = std::mem::replace(&mut last, found.whole.end)..found.whole.start;
            found.subject.piece(vm, between).and_then(|piece| pieces.push(vm, piece))?;
            found.all(vm, Value::NONE)?.items().iter().try_for_each(|&group| pieces.push(vm, group))
        })?;
        scanner
            .subject
            .piece(vm, last..scanner.subject.end)
            .and_then(|piece| pieces.push(vm, piece))
            .map(|()| pieces)
    }

    fn sub(
        vm: &mut Vm,
        this: Held<Pattern>,
        repl: Value,
        string: Value,
        count: Option<i64>,
    ) -> Result<Value> {
        subn(vm, this, repl, string, count).map(|(text, _)| text)
    }

    fn subn(
        vm: &mut Vm,
        this: Held<Pattern>,
        repl: Value,
        string: Value,
        count: Option<i64>,
    ) -> Result<(Value, i64)> {
        let parts = if vm.is_callable(repl) { None } else { Some(template(vm, this, repl)?) };
        let scanner = Scanner::new(vm, this, string, None, None)?;
        let (mut output, mut last) = (Joined::new(scanner.subject), 0);
        let count = scanner.for_each(vm, count, |vm, found| {
            output.push(
                vm,
                &found.subject.bytes()
                    [std::mem::replace(&mut last, found.whole.end)..found.whole.start],
            )?;
            match parts {
                Some(parts) => output.fill(vm, &found, parts),
                None => MATCH
                    .make(vm, found)
                    .and_then(|found| vm.call(repl, &[found]))
                    .and_then(|text| output.push_value(vm, text)),
            }
        })?;
        if count == 0 && string.kind() == Kind::Str {
            return Ok((string, 0));
        }
        output.push(vm, &scanner.subject.bytes()[last..])?;
        Ok((output.finish(vm)?, count))
    }
);

natives!(
    static GETTERS: Natives;

    fn pattern(_vm: &mut Vm, this: Held<Pattern>) -> Result<Value> {
        Ok(this.source)
    }

    fn flags(_vm: &mut Vm, this: Held<Pattern>) -> Result<i64> {
        Ok(this.flags)
    }

    fn groups(_vm: &mut Vm, this: Held<Pattern>) -> Result<usize> {
        Ok(this.groups)
    }

    fn groupindex(vm: &mut Vm, this: Held<Pattern>) -> Result<Gc<MappingProxy>> {
        Ok(vm.heap.allocate(MappingProxy(this.names.value())))
    }
);
