//! Every builtin and operator is charged steps in proportion to its work.
//!
//! `work.py` finds them all by looking, so a new one is covered as soon as it exists. Each is
//! called with large arguments and a small allowance of steps. It must stop at the allowance, or
//! leave most of its arguments alone.

use std::collections::BTreeSet;

use super::{footprint, global, run};
use crate::library;
use crate::run::Configuration;
use crate::runtime::Files;
use crate::runtime::operations::Importer;
use crate::runtime::prelude::*;

const ALLOWANCE: u64 = 200;
/// Far more than the allowance pays for, and well below the size of any large argument.
const MOST_BYTES: usize = 400 << 10;

fn items(value: Value) -> &'static [Value] {
    value.cast::<Tuple>().unwrap().items()
}

/// The calls that do much work and yet are not stopped.
fn undercharged() -> BTreeSet<String> {
    Vm::silent(|vm| {
        vm.host.files = Files::Denied;
        vm.builtins.define(vm, "BUILTINS", vm.builtins.value());
        let modules = vm.empty_list();
        vm.builtins.define(vm, "MODULES", modules.value());
        for name in library::native_names() {
            let name = vm.intern(name);
            let module = Above::import(vm, name, Importer::Library).unwrap();
            modules.push(vm, module).unwrap();
        }
        let globals =
            footprint::watch(|| run(vm, include_str!("work.py"), Configuration::REGISTER));
        let [targets, calls, invoke, mend] =
            ["TARGETS", "calls", "invoke", "mend"].map(|name| global(vm, globals, name));
        let mut found = BTreeSet::new();
        for &target in items(targets) {
            let &[name, function, _] = items(target) else { panic!("a target has three parts") };
            for &tuple in items(vm.call(calls, &[target]).unwrap()) {
                let (arguments, mut is_stopped) = (items(tuple), false);
                let lengths =
                    |vm: &mut Vm| arguments.first().map(|&it| vm.optional_length(it).ok());
                let before = lengths(vm);
                vm.set_step_limit(Some(ALLOWANCE));
                let bytes = footprint::measure(|| {
                    vm.without_collecting(|vm| vm.call(invoke, &[function, tuple]).ok());
                    is_stopped = vm.halted.take().is_some();
                });
                vm.set_step_limit(None);
                if bytes > MOST_BYTES && !is_stopped {
                    let types: Vec<_> = arguments.iter().map(|&it| vm.type_name(it)).collect();
                    found.insert(format!("{}({})", vm.text(name).unwrap(), types.join(", ")));
                }
                if lengths(vm) != before {
                    footprint::watch(|| vm.call(mend, &arguments[..1]).unwrap());
                }
            }
        }
        found
    })
}

#[test]
fn no_builtin_works_out_of_proportion_to_its_steps() {
    let found = undercharged();
    assert!(found.is_empty(), "these are charged too little: {found:#?}");
}
