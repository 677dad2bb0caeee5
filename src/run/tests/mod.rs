//! Properties of whole runs that only the inside of a machine can show.

mod caches;
#[cfg(unix)]
mod footprint;
mod window;
#[cfg(unix)]
mod work;

use super::load::{Role, Source};
use super::{Configuration, Executable};
use crate::runtime::prelude::*;

/// Runs a Python program to its end, and gives its globals.
fn run(vm: &mut Vm, text: &str, configuration: Configuration) -> Gc<Dict> {
    let unit = Source::new("test.py", text).load(Role::Main).unwrap();
    let outcome = crate::run::run_main(vm, &Executable::new(&unit, configuration).unwrap()).outcome;
    assert_eq!(outcome.report(), "");
    let main = vm.intern("__main__");
    vm.attribute_dict(vm.modules.get_name(main).unwrap()).unwrap()
}

fn global(vm: &mut Vm, globals: Gc<Dict>, name: &str) -> Value {
    globals.get_name(vm.intern(name)).unwrap()
}
