//! The `itertools` module. An item takes at least one step, since every `next` does.

mod combinatorics;
mod sharing;
mod streams;

use super::native::{ITERATION, NativeClass};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    static COUNT: &[Natives] = &[ITERATION, streams::count_methods::METHODS];
    static REPEAT: &[Natives] = &[ITERATION, streams::repeat_methods::METHODS];
    for constructor in [streams::CONSTRUCTORS, combinatorics::CONSTRUCTORS, sharing::CONSTRUCTORS]
        .into_iter()
        .flatten()
    {
        let (methods, class_methods): (&[Natives], Natives) = match constructor.name() {
            "count" => (COUNT, &[]),
            "repeat" => (REPEAT, &[]),
            "chain" => (NativeClass::ITERATOR.methods, streams::CHAIN_CLASS_METHODS),
            _ => (NativeClass::ITERATOR.methods, &[]),
        };
        let name = vm.intern(&format!("itertools.{}", constructor.name())).as_str();
        let constructor = std::slice::from_ref(constructor);
        NativeClass { name, constructor, methods, class_methods, ..NativeClass::EMPTY }
            .define_in(vm, module)?;
    }
    module.define_functions(vm, sharing::FUNCTIONS);
    Ok(())
}

/// Declares the state of an iterator, with the fields that hold values first, and how it advances.
macro_rules! iterator {
    (
        $(#[$attribute:meta])*
        $name:ident { $($field:ident: $type:ty),+ $(; $($plain:ident: $plain_type:ty),+)? }
        |$vm:ident, $this:ident| $advance:expr
    ) => {
        $(#[$attribute])*
        struct $name { $($field: $type,)+ $($($plain: $plain_type,)+)? }

        trace_fields!($name: $($field),+ $(; $($plain),+)?);

        impl $crate::library::native::State for $name {
            fn advance(&self, $vm: &mut Vm) -> Result<Option<Value>> {
                let $this = self;
                $advance
            }
        }
    };
}
use iterator;

/// The next item of an iterator. At its end, the enclosing function gives `Ok(None)`.
macro_rules! next {
    ($vm:ident, $iterator:expr) => {
        match $vm.next($iterator)? {
            Some(item) => item,
            None => return Ok(None),
        }
    };
}
use next;
