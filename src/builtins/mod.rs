//! Python's built-in types and functions: all that needs no import.
//!
//! Each folder names only those before it here: `formatting`, `numbers` and `collections`,
//! `iterators` and `text`, `model`, `system`, `intrinsics`.

pub mod collections;
pub mod formatting;
mod intrinsics;
pub mod iterators;
pub mod model;
pub mod numbers;
pub mod system;
pub mod text;

pub use collections::range::wide_length;

use mambavm_spec::casm::Intrinsic;

use crate::runtime::declare::Native;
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
    FUNCTIONS.iter().for_each(|table| add_functions(vm, table));
    add_intrinsics(vm, intrinsics::TABLES.iter().copied().flatten());
    let name = vm.intern("builtins");
    vm.builtins.set_name(vm, vm.names.name, name.value());
    vm.builtins.set_name(vm, vm.names.documentation, Value::NONE);
}

pub fn add_functions(vm: &mut Vm, functions: Natives) {
    for native in functions {
        let function = vm.builtin(native, None);
        vm.builtins.set_name(vm, function.name, function.value());
    }
}

/// Adds those of the functions that have the name of an intrinsic, under that name.
pub fn add_intrinsics(vm: &mut Vm, functions: impl Iterator<Item = &'static Native>) {
    for native in functions {
        let is_it = |it: &&Intrinsic| it.name().trim_matches(['<', '>']) == native.name();
        if let Some(intrinsic) = Intrinsic::ALL.iter().find(is_it) {
            let function = vm.builtin(native, None);
            vm.builtins.define(vm, intrinsic.name(), function.value());
        }
    }
}

/// The name of every builtin.
pub fn names() -> Vec<String> {
    Vm::silent(|vm| {
        let names = vm.builtins.entries().filter_map(|(name, _)| name.cast::<Str>());
        names.map(|name| name.to_string()).collect()
    })
}

#[test]
fn every_intrinsic_is_a_builtin() {
    let names = names();
    assert!(Intrinsic::ALL.iter().all(|it| names.iter().any(|name| name == it.name())));
}
