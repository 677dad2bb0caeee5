//! The builtins that loops call most, for the engines to inline.
//!
//! A loader guesses from a name that a call is to one of these. The guess is checked each time, so
//! a program may give the name any other meaning. The rules of `fast` apply.

use mambavm_spec::operator::Comparison;

use super::fast;
use crate::runtime::objects::{Dict, List, Range, Str};
use crate::runtime::{Kind, Value, Vm};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shortcut {
    Length,
    Absolute,
    Ordinal,
    Least,
    Greatest,
    Range,
    IsInstance,
    Super,
    Append,
    Pop,
    Get,
}

/// The builtin that each shortcut stands for.
pub type Shortcuts = [Value; Shortcut::TABLE.len()];

impl Shortcut {
    /// In the order of the variants: a name, the type that it is a method of, and the number of
    /// arguments if that is fixed.
    const TABLE: [(Self, &str, Option<Kind>, Option<usize>); 11] = [
        (Self::Length, "len", None, Some(1)),
        (Self::Absolute, "abs", None, Some(1)),
        (Self::Ordinal, "ord", None, Some(1)),
        (Self::Least, "min", None, Some(2)),
        (Self::Greatest, "max", None, Some(2)),
        (Self::Range, "range", None, None),
        (Self::IsInstance, "isinstance", None, Some(2)),
        (Self::Super, "super", None, Some(0)),
        (Self::Append, "append", Some(Kind::List), Some(1)),
        (Self::Pop, "pop", Some(Kind::List), Some(0)),
        (Self::Get, "get", Some(Kind::Dict), None),
    ];

    /// The guess for a call of a global or a method. The count leaves out the receiver.
    pub fn guess(name: &str, is_method: bool, count: usize) -> Option<Self> {
        let row = Self::TABLE.iter().find(|&&(_, own_name, owner, own_count)| {
            (own_name, owner.is_some()) == (name, is_method) && own_count.unwrap_or(count) == count
        });
        row.map(|row| row.0)
    }

    #[inline(always)]
    pub fn is_method(self) -> bool {
        Self::TABLE[self as usize].2.is_some()
    }

    /// The count that a call has, as a constant where it can be.
    #[inline(always)]
    pub fn count(self, given: usize) -> usize {
        Self::TABLE[self as usize].3.unwrap_or(given)
    }

    /// Before any program has run.
    pub fn builtins(vm: &mut Vm) -> Shortcuts {
        Self::TABLE.map(|(_, name, owner, _)| {
            let names = owner.map_or(vm.builtins, |kind| vm.class(kind).attributes);
            names.get_name(vm.intern(name)).expect("each shortcut names a builtin")
        })
    }

    /// A method's arguments start with its receiver.
    #[inline(always)]
    pub fn take(self, vm: &mut Vm, callee: Value, arguments: &[Value]) -> Option<Value> {
        if callee != vm.shortcuts[self as usize] {
            return None;
        }
        match (self, arguments) {
            (Self::Length, &[value]) => fast::length(value).map(Value::size),
            (Self::Absolute, &[value]) => fast::absolute(value),
            (Self::Ordinal, &[text]) => match text.cast::<Str>()?.as_str().as_bytes() {
                &[code] => Some(Value::size(code.into())),
                _ => None,
            },
            (Self::Least | Self::Greatest, &[first, second]) => {
                let beats =
                    if self == Self::Least { Comparison::Less } else { Comparison::Greater };
                Some(if fast::compare(beats, second, first)? { second } else { first })
            }
            (Self::Range, _) => {
                let range = Range::from_arguments(arguments)?;
                let (_, step) = range.start.both_doubled(range.stop).zip(range.step.doubled())?;
                (step != 0).then(|| vm.heap.try_allocate(range))?.map(Value::from)
            }
            (Self::IsInstance, &[object, classes]) => {
                fast::is_instance(vm, object, classes).map(Value::bool)
            }
            (Self::Super, []) => {
                let proxy = vm.calls.frame().plain_super()?;
                vm.heap.try_allocate(proxy).map(Value::from)
            }
            (Self::Get, &[dict, key, ref default @ ..]) if default.len() <= 1 => {
                let value = dict.cast::<Dict>()?.try_get(key)?;
                Value::from(value.or(default.first().copied())).bound()
            }
            (Self::Append, &[list, item]) => {
                list.cast::<List>()?.try_push(item).map(|()| Value::NONE)
            }
            (Self::Pop, &[list]) => list.cast::<List>()?.try_pop(),
            _ => None,
        }
    }
}
