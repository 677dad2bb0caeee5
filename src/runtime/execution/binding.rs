//! Matching a call's arguments to a function's parameters.

use super::frame::copy_few;
use super::statement::FEW_KEYWORDS;
use crate::runtime::declare::Keyword;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Dict, Function, List, Name, Tuple};
use crate::runtime::{Raised, Result, Value, Vm, raise};

impl Vm {
    /// Fills the first `slots`, one for each parameter. This runs no guest code.
    #[inline(always)]
    pub(super) fn bind_arguments(
        &mut self,
        function: Gc<Function>,
        slots: &mut [Value],
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<()> {
        let (code, first) = (function.code(), receiver.as_slice().len());
        let (slots, given) = (&mut slots[..code.parameter_names.len()], first + arguments.len());
        let is_positional = code.outline.parameters.positional as usize == slots.len();
        let Some(missing) = slots.len().checked_sub(given).filter(|_| is_positional) else {
            return self.bind_in_general(function, slots, receiver, arguments, keywords);
        };
        let is_bound = match keywords {
            [] => last_defaults(function, missing)
                .map(|defaults| copy_few(&mut slots[given..], defaults)),
            _ => bind_rest_by_name(function, slots, given, keywords),
        };
        if is_bound.is_none() {
            return self.bind_in_general(function, slots, receiver, arguments, keywords);
        }
        if let Some(receiver) = receiver {
            slots[0] = receiver;
        }
        copy_few(&mut slots[first..], arguments);
        Ok(())
    }

    #[inline(never)]
    fn bind_in_general(
        &mut self,
        function: Gc<Function>,
        slots: &mut [Value],
        receiver: Option<Value>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<()> {
        let code = function.code();
        let parameters = code.outline.parameters;
        let positional = parameters.positional as usize;
        let (named, collectors) = slots.split_at_mut(positional + parameters.keyword_only as usize);
        let given = receiver.as_slice().len() + arguments.len();
        let mut values = receiver.into_iter().chain(arguments.iter().copied());
        for (index, slot) in named.iter_mut().enumerate() {
            *slot = if index < positional { values.next() } else { None }.unwrap_or(Value::UNBOUND);
            crate::runtime::heap::keep_as_written();
        }
        if parameters.star {
            let count = given.saturating_sub(positional);
            self.reserve_items::<Value>(count)?;
            collectors[0] = match count {
                0 => self.empty_tuple,
                _ => self.heap.allocate_with(Tuple, count, |_| values.next().into()),
            }
            .value();
        }
        let extra = parameters.star_star.then(|| self.dict());
        if let Some(extra) = extra {
            collectors[usize::from(parameters.star)] = extra.value();
        }
        self.bind_keywords(function, named, extra, keywords)?;
        let is_filled = !named.contains(&Value::UNBOUND);
        let (positional, keyword_only) = named.split_at_mut(positional);
        if given > positional.len() && !parameters.star {
            let named = keyword_only.iter().filter(|&&slot| slot != Value::UNBOUND).count();
            let default_count = fill_defaults(function, positional, &mut []);
            return Err(self.too_many(function, default_count, given, named));
        }
        if is_filled {
            return Ok(());
        }
        fill_defaults(function, positional, keyword_only);
        if positional.iter().chain(&*keyword_only).all(|&slot| slot != Value::UNBOUND) {
            return Ok(());
        }
        let (first_names, other_names) = code.parameter_names.split_at(positional.len());
        self.check_filled(function, "positional", positional, first_names)?;
        self.check_filled(function, "keyword-only", keyword_only, other_names)
    }

    fn bind_keywords(
        &mut self,
        function: Gc<Function>,
        named: &mut [Value],
        extra: Option<Gc<Dict>>,
        keywords: &[Keyword],
    ) -> Result<()> {
        let code = function.code();
        for &Keyword { name, value } in keywords {
            let unnamed = code.outline.parameters.positional_only as usize;
            let position =
                (unnamed..named.len()).find(|&index| code.parameter_names[index] == name);
            match (position, extra) {
                (Some(index), _) if named[index] == Value::UNBOUND => named[index] = value,
                (None, Some(extra)) => extra.set_name(self, name, value),
                (None, None) if code.parameter_names[..unnamed].contains(&name) => {
                    let misnamed = code.parameter_names[..unnamed]
                        .iter()
                        .filter(|&&it| keywords.iter().any(|given| given.name == it));
                    let names = misnamed.map(|name| name.as_str()).collect::<Vec<_>>().join(", ");
                    let (function, problem) = (
                        function.qualified_name(self),
                        "positional-only arguments passed as keyword arguments",
                    );
                    raise!(self, TypeError, "{function}() got some {problem}: '{names}'");
                }
                _ => {
                    let problem = match position {
                        Some(_) => "multiple values for argument",
                        None => "an unexpected keyword argument",
                    };
                    let function = function.qualified_name(self);
                    raise!(self, TypeError, "{function}() got {problem} '{name}'");
                }
            }
        }
        Ok(())
    }

    #[cold]
    fn too_many(
        &mut self,
        function: Gc<Function>,
        default_count: usize,
        given: usize,
        named: usize,
    ) -> Raised {
        let most = function.code().outline.parameters.positional as usize;
        let takes = match (most, default_count) {
            (1, 0) => "1 positional argument".to_owned(),
            (_, 0) => format!("{most} positional arguments"),
            _ => format!("from {} to {most} positional arguments", most - default_count),
        };
        let plural = |count| if count == 1 { "" } else { "s" };
        let given = match (given, named) {
            (1, 0) => "1 was".to_owned(),
            (_, 0) => format!("{given} were"),
            _ => format!(
                "{given} positional argument{} (and {named} keyword-only argument{}) were",
                plural(given),
                plural(named)
            ),
        };
        let function = function.qualified_name(self);
        self.type_error(format!("{function}() takes {takes} but {given} given"))
    }

    fn check_filled(
        &mut self,
        function: Gc<Function>,
        kind: &str,
        slots: &[Value],
        names: &[Name],
    ) -> Result<()> {
        if !slots.contains(&Value::UNBOUND) {
            return Ok(());
        }
        let unfilled = slots.iter().zip(names).filter(|&(&slot, _)| slot == Value::UNBOUND);
        let missing: Vec<_> = unfilled.map(|(_, name)| format!("'{name}'")).collect();
        let list = match &*missing {
            [first, second] => format!("s: {first} and {second}"),
            [most @ .., last] if !most.is_empty() => format!("s: {}, and {last}", most.join(", ")),
            _ => format!(": {}", missing.concat()),
        };
        let (function, count) = (function.qualified_name(self), missing.len());
        raise!(self, TypeError, "{function}() missing {count} required {kind} argument{list}")
    }
}

#[inline(always)]
pub fn last_defaults(function: Gc<Function>, count: usize) -> Option<&'static [Value]> {
    if count == 0 {
        return Some(&[]);
    }
    let defaults = function.existing_details()?.defaults.get().cast::<Tuple>()?.items();
    defaults.get(defaults.len().checked_sub(count)?..)
}

/// Fills the positional parameters after the `given` ones from keywords and defaults, if all is well.
#[inline(never)]
fn bind_rest_by_name(
    function: Gc<Function>,
    slots: &mut [Value],
    given: usize,
    keywords: &[Keyword],
) -> Option<()> {
    let (code, mut unused) = (function.code(), keywords.len());
    if given < code.outline.parameters.positional_only as usize || unused > FEW_KEYWORDS {
        return None;
    }
    let rest = slots.iter_mut().zip(&code.parameter_names).skip(given);
    for (from_end, (slot, &name)) in (1..).zip(rest.rev()) {
        let keyword = keywords.iter().find(|keyword| keyword.name == name);
        unused = unused.checked_sub(keyword.is_some().into())?;
        *slot = match keyword {
            Some(keyword) => keyword.value.bound()?,
            None => *last_defaults(function, from_end)?.first()?,
        };
    }
    (unused == 0).then_some(())
}

/// Gives unbound parameters their defaults, and tells how many positional ones have any.
fn fill_defaults(
    function: Gc<Function>,
    positional: &mut [Value],
    keyword_only: &mut [Value],
) -> usize {
    let Some(details) = function.existing_details() else { return 0 };
    if let Some(defaults) = details.keyword_defaults.get().cast::<Dict>() {
        let names = &function.code().object().parameter_names[positional.len()..];
        for (slot, &name) in keyword_only.iter_mut().zip(names) {
            *slot = slot.bound().or_else(|| defaults.get_name(name)).unwrap_or(Value::UNBOUND);
        }
    }
    let mut fill = |defaults: &[Value]| {
        let pairs = positional.iter_mut().rev().zip(defaults.iter().rev());
        pairs.for_each(|(slot, &default)| *slot = slot.bound().unwrap_or(default));
        defaults.len().min(positional.len())
    };
    let defaults = details.defaults.get();
    match defaults.cast::<List>() {
        Some(list) => fill(&list.items()),
        None => fill(defaults.cast::<Tuple>().map_or(&[], Gc::<Tuple>::items)),
    }
}
