//! The larger instructions that both engines hand over whole: making a function, calling with
//! keywords or stars, and `with`.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Code, Started};
use crate::runtime::declare::Keyword;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Builtin, Dict, Exception, Function, List, Str, Tuple, VariableCell};
use crate::runtime::{Raised, Result, Value, Vm, raise};

/// This many keywords stay on the native stack, and are checked against one another one by one.
pub(super) const FEW_KEYWORDS: usize = 8;

/// The operands of `MAKE_FUNCTION` and `MAKE_CLOSURE`, other than the code.
pub struct FunctionParts<'a> {
    pub cells: Option<Value>,
    pub defaults: &'a [Value],
    /// Names and values in turn.
    pub keyword_defaults: &'a [Value],
    /// The values, then a tuple of their names.
    pub annotations: &'a [Value],
}

impl Vm {
    pub fn make_function(&mut self, code: Value, parts: &FunctionParts) -> Result<Value> {
        let function = self.make_closure(code, parts.cells)?;
        if parts.defaults.len() + parts.keyword_defaults.len() + parts.annotations.len() != 0 {
            self.add_details(function, parts)?;
        }
        Ok(function.value())
    }

    /// A function with no defaults or annotations.
    #[inline(always)]
    pub fn make_closure(&mut self, code: Value, cells: Option<Value>) -> Result<Gc<Function>> {
        let cells = cells.map_or(Some(&[][..]), |cells| cells.cast().map(Gc::<Tuple>::items));
        let Some(cells) =
            cells.filter(|cells| cells.iter().all(|cell| cell.cast::<VariableCell>().is_some()))
        else {
            raise!(self, TypeError, "a closure is made with a tuple of cells");
        };
        match code.cast::<Code>() {
            Some(code) => Ok(self.function(code, cells)),
            None => self.function_to_load_later(code, cells),
        }
    }

    fn add_details(&mut self, function: Gc<Function>, parts: &FunctionParts) -> Result<()> {
        let details = function.details(&mut self.heap);
        if !parts.defaults.is_empty() {
            details.defaults.set(self.tuple(parts.defaults).value());
        }
        if !parts.keyword_defaults.is_empty() {
            let pairs = parts.keyword_defaults.chunks_exact(2).map(|pair| (pair[0], pair[1]));
            details.keyword_defaults.set(self.dict_of(pairs)?.value());
        }
        if let Some((&names, values)) = parts.annotations.split_last() {
            let names = self.collect_tuple(names)?.items().iter().copied();
            details.annotations.set(self.dict_of(names.zip(values.iter().copied()))?.value());
        }
        Ok(())
    }

    fn dict_of(&mut self, mut pairs: impl Iterator<Item = (Value, Value)>) -> Result<Gc<Dict>> {
        let dict = self.dict();
        pairs.try_for_each(|(key, value)| dict.insert(self, key, value))?;
        Ok(dict)
    }

    /// Starts a call with any kinds of argument. `pairs` has the names and values of keywords.
    pub fn start_full_call(
        &mut self,
        callee: Value,
        positional: &[Value],
        pairs: &[Value],
        star: Option<Value>,
        star_star: Option<Value>,
    ) -> Result<Started> {
        let arguments =
            star.map_or(Ok(positional), |star| self.spread(callee, positional, star))?;
        let pairs =
            star_star.map_or(Ok(pairs), |mapping| self.spread_mapping(callee, pairs, mapping))?;
        let mut keywords = SmallVec::<[Keyword; FEW_KEYWORDS]>::new();
        let mut seen = FxHashSet::default();
        self.work(pairs.len() as u64 / 2)?;
        for pair in pairs.chunks_exact(2) {
            let Some(name) = pair[0].cast_base::<Str>() else {
                raise!(self, TypeError, "keywords must be strings");
            };
            let name = self.name_for(name)?;
            let is_repeated = match pairs.len() / 2 {
                ..=FEW_KEYWORDS => keywords.iter().any(|keyword| keyword.name == name),
                _ => !seen.insert(name),
            };
            if is_repeated {
                let problem = format!("got multiple values for keyword argument '{name}'");
                return Err(self.bad_call(callee, &problem));
            }
            keywords.push(Keyword { name, value: pair[1] });
        }
        if keywords.spilled() {
            let keywords = self.heap.root(keywords);
            return self.start_call(callee, None, arguments, &keywords);
        }
        self.start_call(callee, None, arguments, &keywords)
    }

    fn spread(
        &mut self,
        callee: Value,
        positional: &[Value],
        star: Value,
    ) -> Result<&'static [Value]> {
        if let (Some(tuple), []) = (star.cast::<Tuple>(), positional) {
            return Ok(tuple.items());
        }
        if let (Some(_), []) = (star.cast::<List>(), positional) {
            return Ok(self.collect_tuple(star)?.items());
        }
        let Some(iterator) = self.optional_iterator(star)? else {
            let problem =
                format!("argument after * must be an iterable, not {}", self.type_name(star));
            return Err(self.bad_call(callee, &problem));
        };
        let list = self.list(positional);
        self.drain_into(list, iterator)?;
        Ok(self.collect_tuple(list.value())?.items())
    }

    fn spread_mapping(
        &mut self,
        callee: Value,
        pairs: &[Value],
        mapping: Value,
    ) -> Result<&'static [Value]> {
        if let Some(dict) = mapping.cast::<Dict>() {
            let length = pairs.len() + 2 * dict.length();
            let mut all = pairs.iter().copied().chain(dict.entries().flat_map(<[Value; 2]>::from));
            self.reserve_items::<Value>(length)?;
            return Ok(self.heap.allocate_with(Tuple, length, |_| all.next().into()).items());
        }
        let list = self.list(pairs);
        if let Some(keys) = self.optional_attribute(mapping, self.names.keys)? {
            let keys = self.call(keys, &[])?;
            self.for_each(keys, |vm, key| {
                list.push(vm, key)?;
                vm.get_item(mapping, key).and_then(|value| list.push(vm, value))
            })?;
        } else {
            let problem =
                format!("argument after ** must be a mapping, not {}", self.type_name(mapping));
            return Err(self.bad_call(callee, &problem));
        }
        Ok(self.collect_tuple(list.value())?.items())
    }

    fn bad_call(&mut self, callee: Value, problem: &str) -> Raised {
        let name = if let Some(Ok(code)) = callee.cast::<Function>().map(|it| it.loaded_code(self))
        {
            format!("{}.{}", code.module.name, code.outline.qualified_name)
        } else {
            callee
                .cast::<Builtin>()
                .map_or(self.type_name(callee), |it| it.name.as_str())
                .to_owned()
        };
        self.type_error(format!("{name}() {problem}"))
    }

    /// The bound `__exit__` of a context manager.
    pub fn exit_method(&mut self, manager: Value) -> Result<Value> {
        let class = self.class_of(manager);
        let detail =
            match (self.lookup(class, self.names.enter), self.lookup(class, self.names.exit)) {
                (Some(_), Some(exit)) => {
                    return self.bind(exit, self.names.exit, Some(manager), class);
                }
                (Some(_), None) => " (missed __exit__ method)",
                (None, _) => "",
            };
        raise!(
            self,
            TypeError,
            "'{}' object does not support the context manager protocol{detail}",
            class.name()
        )
    }

    pub fn enter_context(&mut self, manager: Value) -> Result<Value> {
        let entered = self.call_special(manager, self.names.enter, &[])?;
        entered.ok_or_else(|| self.no_attribute(manager, self.names.enter))
    }

    /// Calls `__exit__`, and tells whether it silences the exception.
    pub fn exit_context(
        &mut self,
        method: Value,
        raised: Option<(Exception, Value)>,
    ) -> Result<bool> {
        let Some((exception, traceback)) = raised else {
            return self.call(method, &[Value::NONE; 3]).map(|_| false);
        };
        let answer =
            self.call(method, &[exception.class().value(), exception.value(), traceback])?;
        self.truth(answer)
    }
}
