//! Python's built-in types, functions and modules.

pub mod collections;
pub mod iterators;
pub mod model;
pub mod numbers;
pub mod text;

use crate::runtime::prelude::*;

/// The tables of built-in functions. Types add themselves, through `Type::is_global`.
static FUNCTIONS: &[Natives] = &[];

/// Fills the namespace that every module falls back on.
pub fn install(vm: &mut Vm) {
    for native in FUNCTIONS.iter().copied().flatten() {
        let function = vm.builtin(native, None);
        vm.builtins.set_name(vm, function.name, function.value());
    }
}
