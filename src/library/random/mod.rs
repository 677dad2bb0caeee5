//! The `random` module. It draws just as CPython's does, so a seeded program prints the same.

mod distributions;
mod generator;
mod integers;
mod sequences;

pub use generator::Random;

use crate::runtime::objects::{Method, Module};
use crate::runtime::prelude::*;

static METHODS: &[Natives] =
    &[generator::METHODS, integers::METHODS, sequences::METHODS, distributions::METHODS];

pub static RANDOM: Type<Gc<Random>> = Type {
    name: "Random",
    can_be_subclassed: true,
    constructor: generator::CONSTRUCTOR,
    methods: METHODS,
    ..Type::EMPTY
};

/// The module's functions are the methods of one generator.
pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    let (class, receiver) = (vm.class(Kind::Random), generator::new(vm).value());
    module.define(vm, "Random", class.value());
    for native in METHODS.iter().copied().flatten().filter(|it| it.name() != "__init__") {
        let function = vm.builtin(native, Some(class));
        let method = vm.heap.allocate(Method { function: function.value(), receiver });
        module.define(vm, native.name(), method.value());
    }
    Ok(())
}
