//! The `random` module. It draws just as CPython's does, so a seeded program prints the same.

mod distributions;
mod generator;
mod integers;
mod sequences;

pub use generator::Random;

use crate::builtins::model::class_creation::library_class;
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
    // Both engines must draw the same numbers, so this one too starts from the host's seed.
    let system = library_class(vm, "random.SystemRandom", &[class.value()], None, |vm, class| {
        vm.add_methods(class, system::METHODS);
    })?;
    module.define(vm, "SystemRandom", system.value());
    for native in METHODS.iter().copied().flatten().filter(|it| it.name() != "__init__") {
        let function = vm.builtin(native, Some(class));
        let method = vm.heap.allocate(Method { function: function.value(), receiver });
        module.define(vm, native.name(), method.value());
    }
    Ok(())
}

/// A `SystemRandom` has no state that a program can set or see.
mod system {
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __init__(_vm: &mut Vm, _this: Value, _seed: &[Value]) -> Result<()> {
            Ok(())
        }

        fn seed(_vm: &mut Vm, _this: Value, _seed: &[Value], _options: &[Keyword]) -> Result<()> {
            Ok(())
        }

        fn getstate(vm: &mut Vm, _this: Value) -> Result<()> {
            raise!(vm, NotImplementedError, "System entropy source does not have state.")
        }

        fn setstate(vm: &mut Vm, this: Value, _state: Value) -> Result<()> {
            getstate(vm, this)
        }
    );
}
