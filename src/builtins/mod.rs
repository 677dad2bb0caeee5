//! Python's built-in types and functions: all that needs no import.
//!
//! Each folder names only those before it here: `formatting`, `numbers` and `collections`,
//! `iterators` and `text`, `model`, `system`.

pub mod collections;
mod formatting;
pub mod iterators;
pub mod model;
pub mod numbers;
pub mod system;
pub mod text;

use crate::runtime::prelude::*;

/// The tables of built-in functions. Types add themselves, through `Type::is_global`.
static FUNCTIONS: &[Natives] = &[
    iterators::consumers::FUNCTIONS,
    iterators::protocol::FUNCTIONS,
    text::functions::FUNCTIONS,
    model::introspection::FUNCTIONS,
    numbers::functions::FUNCTIONS,
    system::BREAKPOINT,
    system::console::FUNCTIONS,
    system::console::EXIT,
    system::open::FUNCTIONS,
];

/// Fills the namespace that every module falls back on.
pub fn install(vm: &mut Vm) {
    model::install(vm);
    for native in FUNCTIONS.iter().copied().flatten() {
        let function = vm.builtin(native, None);
        vm.builtins.set_name(vm, function.name, function.value());
    }
}

/// The name of every builtin.
pub fn names() -> Vec<String> {
    Vm::silent(|vm| {
        let names = vm.builtins.entries().filter_map(|(name, _)| name.cast::<Str>());
        names.map(|name| name.to_string()).collect()
    })
}
