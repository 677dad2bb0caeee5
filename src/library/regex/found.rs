//! The text that is searched, and `re.Match`.

use std::ops::Range;

use super::matcher::{Registers, UNSET};
use super::pattern::Pattern;
use crate::builtins::text::bytes::Bytes;
use crate::library::native::{Content, Held, NativeClass, State};
use crate::runtime::declare::FromValue;
use crate::runtime::prelude::*;

pub static MATCH: NativeClass =
    NativeClass { name: "re.Match", methods: &[METHODS], getters: GETTERS, ..NativeClass::EMPTY };

#[derive(Clone, Copy)]
pub struct Subject {
    given: Value,
    /// A `str`, or the `bytes` that any other subject had at the start.
    content: Value,
    /// `pos` and `endpos`, in bytes.
    pub start: usize,
    pub end: usize,
}

trace_fields!(Subject: given, content; start, end);

impl Subject {
    pub fn new(
        vm: &mut Vm,
        pattern: &Pattern,
        given: Value,
        pos: Option<i64>,
        endpos: Option<i64>,
    ) -> Result<Self> {
        let content = match (given.cast_base::<Str>(), given.cast_base::<Bytes>()) {
            (Some(text), _) => text.value(),
            (_, Some(bytes)) => bytes.value(),
            _ => {
                let content = Content::from_value(vm, given);
                let Some(Some(Content(bytes))) = vm.suppress(content, ExceptionType::TypeError)?
                else {
                    raise!(
                        vm,
                        TypeError,
                        "expected string or bytes-like object, got '{}'",
                        vm.type_name(given)
                    );
                };
                bytes.value()
            }
        };
        match (pattern.source.unwrapped().kind(), content.kind()) {
            (Kind::Str, Kind::Bytes) => {
                raise!(vm, TypeError, "cannot use a string pattern on a bytes-like object")
            }
            (Kind::Bytes, Kind::Str) => {
                raise!(vm, TypeError, "cannot use a bytes pattern on a string-like object")
            }
            _ => {}
        }
        let whole = Self { given, content, start: 0, end: 0 };
        let mut offset = |index: i64| match content.cast::<Str>() {
            Some(text) => text.byte_offset(&mut vm.heap, size_from(index)),
            None => whole.bytes().len().min(size_from(index)),
        };
        Ok(Self {
            start: offset(pos.unwrap_or(0)),
            end: offset(endpos.unwrap_or(i64::MAX)),
            ..whole
        })
    }

    pub fn bytes(&self) -> &'static [u8] {
        self.content
            .cast::<Str>()
            .map(|it| it.as_str().as_bytes())
            .or(self.content.cast::<Bytes>().map(Gc::tail))
            .unwrap_or_default()
    }

    pub fn is_text(&self) -> bool {
        self.content.kind() == Kind::Str
    }

    pub fn is_wide(&self) -> bool {
        self.content.cast::<Str>().is_some_and(|text| !text.is_ascii())
    }

    fn index(&self, vm: &mut Vm, offset: usize) -> i64 {
        self.content.cast::<Str>().map_or(offset, |text| text.character_index(&mut vm.heap, offset))
            as i64
    }

    pub fn piece(&self, vm: &mut Vm, places: Range<usize>) -> Result<Value> {
        match self.content.cast::<Str>() {
            Some(text) => vm.substring(text, places).map(Gc::value),
            None => vm.bytes(&self.bytes()[places]).map(Gc::value),
        }
    }
}

#[derive(Clone)]
pub struct Match {
    pub pattern: Held<Pattern>,
    pub subject: Subject,
    pub whole: Range<usize>,
    pub registers: Registers,
}

trace_fields!(Match: pattern, subject; whole, registers);
impl State for Match {}

impl Match {
    pub fn places(&self, group: usize) -> Option<Range<usize>> {
        let Some(mark) = group.checked_sub(1).map(|group| 2 * group) else {
            return Some(self.whole.clone());
        };
        let (start, end) = (self.registers[mark], self.registers[mark + 1]);
        (start <= end && end != UNSET).then_some(start..end)
    }

    pub fn text(&self, vm: &mut Vm, group: usize, default: Value) -> Result<Value> {
        self.places(group).map_or(Ok(default), |places| self.subject.piece(vm, places))
    }

    /// The texts of all but the whole.
    pub fn all(&self, vm: &mut Vm, default: Value) -> Result<Gc<Tuple>> {
        vm.work(self.pattern.groups as u64)?;
        // Making them does not collect.
        let texts: Result<Vec<_>> =
            (1..=self.pattern.groups).map(|group| self.text(vm, group, default)).collect();
        vm.checked_tuple(&texts?)
    }

    pub fn number(&self, vm: &mut Vm, group: Option<Value>) -> Result<usize> {
        let group = group.unwrap_or(Value::int(0));
        let number = vm
            .optional_index(group)?
            .map_or_else(|| self.pattern.names.get(vm, group), |it| Ok(Some(it)))?;
        let number =
            number.and_then(Value::saturated_int).and_then(|number| usize::try_from(number).ok());
        number
            .filter(|&number| number <= self.pattern.groups)
            .ok_or_else(|| vm.error(ExceptionType::IndexError, "no such group"))
    }
}

natives!(
    static METHODS: Natives;

    fn __getitem__(vm: &mut Vm, this: Held<Match>, group: Value) -> Result<Value> {
        this.number(vm, Some(group)).and_then(|group| this.text(vm, group, Value::NONE))
    }

    fn group(vm: &mut Vm, this: Held<Match>, groups: &[Value]) -> Result<Value> {
        if let [] | [_] = groups {
            return __getitem__(vm, this, groups.first().copied().unwrap_or(Value::int(0)));
        }
        let texts = vm.empty_list();
        groups.iter().try_for_each(|&group| {
            vm.tick().and_then(|()| __getitem__(vm, this, group)).and_then(|it| texts.push(vm, it))
        })?;
        vm.collect_tuple(texts.value()).map(Gc::value)
    }

    fn groups(vm: &mut Vm, this: Held<Match>, default: Option<Value>) -> Result<Gc<Tuple>> {
        this.all(vm, default.into())
    }

    fn groupdict(vm: &mut Vm, this: Held<Match>, default: Option<Value>) -> Result<Gc<Dict>> {
        let texts = vm.dict();
        for (name, group) in this.pattern.names.entries() {
            let text = vm
                .work(1)
                .and_then(|()| this.number(vm, Some(group)))
                .and_then(|it| this.text(vm, it, default.into()))?;
            texts.insert(vm, name, text)?;
        }
        Ok(texts)
    }

    fn span(vm: &mut Vm, this: Held<Match>, group: Option<Value>) -> Result<(i64, i64)> {
        let places = this.places(this.number(vm, group)?);
        Ok(places.map_or((-1, -1), |it| {
            (this.subject.index(vm, it.start), this.subject.index(vm, it.end))
        }))
    }

    fn start(vm: &mut Vm, this: Held<Match>, group: Option<Value>) -> Result<i64> {
        span(vm, this, group).map(|span| span.0)
    }

    fn end(vm: &mut Vm, this: Held<Match>, group: Option<Value>) -> Result<i64> {
        span(vm, this, group).map(|span| span.1)
    }

    fn expand(vm: &mut Vm, this: Held<Match>, template: Value) -> Result<Value> {
        let mut output = super::pattern::Joined::new(this.subject);
        let parts = super::pattern::template(vm, this.pattern, template)?;
        output.fill(vm, &this, parts).and_then(|()| output.finish(vm))
    }
);

natives!(
    static GETTERS: Natives;

    fn string(_vm: &mut Vm, this: Held<Match>) -> Result<Value> {
        Ok(this.subject.given)
    }

    fn re(_vm: &mut Vm, this: Held<Match>) -> Result<Value> {
        Ok(this.pattern.object)
    }

    fn pos(vm: &mut Vm, this: Held<Match>) -> Result<i64> {
        Ok(this.subject.index(vm, this.subject.start))
    }

    fn endpos(vm: &mut Vm, this: Held<Match>) -> Result<i64> {
        Ok(this.subject.index(vm, this.subject.end))
    }

    fn lastindex(_vm: &mut Vm, this: Held<Match>) -> Result<Option<usize>> {
        Ok(Some(this.registers[this.pattern.program.last_group()]).filter(|&group| group != UNSET))
    }

    fn lastgroup(vm: &mut Vm, this: Held<Match>) -> Result<Option<Value>> {
        let last = lastindex(vm, this)?.map(Value::size);
        vm.work(this.pattern.names.length() as u64 / 8)?;
        Ok(this.pattern.names.entries().find(|entry| Some(entry.1) == last).map(|entry| entry.0))
    }
);
