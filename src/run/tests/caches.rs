//! No change to a class, an instance or a module leaves a cache wrong.
//!
//! The engines share their caches, so their agreement cannot show this. The oracle is a run that
//! remembers nothing.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::{global, run};
use crate::engine::Engine;
use crate::run::Configuration;
use crate::runtime::Vm;

const PRELUDE: &str = include_str!("caches.py");

const CLASSES: &[&str] = &["Base", "Derived", "Other", "Slotted", "Meta", "Plain", "Computed"];
const INSTANCES: &[&str] = &["first", "second", "third", "slotted", "plain"];
const OWNERS: &[&str] =
    &["Base", "Derived", "Other", "Slotted", "Meta", "first", "second", "slotted", "module"];
const NAMES: &[&str] = &["x", "x", "method", "len"];
#[rustfmt::skip]
const SPECIAL_NAMES: &[&str] = &[
    "__get__", "__set__", "__delete__", "__getattr__", "__getattribute__", "__setattr__", "__bool__",
    "__len__", "__init__", "__new__", "__call__", "__add__",
];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "1", "None", "plain", "plain", "Computed()", "answer(0)", "answer(True)", "answer(None)",
    "property(answer(3))", "property(answer(4), answer(5))", "staticmethod(answer(6))",
    "classmethod(answer(7))", "Callable()", "object.__new__", "abs", "Other",
];

/// One statement, of every way there is to change what a look-up finds.
fn change() -> impl Strategy<Value = String> {
    let parts = [CLASSES, CLASSES, INSTANCES, OWNERS, NAMES, SPECIAL_NAMES, VALUES].map(select);
    (0..14, parts).prop_map(
        |(way, [class, other, instance, owner, name, special, value])| match way {
            0..3 => format!("setattr({owner}, '{name}', {value})"),
            3 => format!("delattr({owner}, '{name}')"),
            4..6 => format!("setattr({class}, '{special}', {value})"),
            6 => format!("delattr({class}, '{special}')"),
            7 => format!("setattr({instance}, '__class__', {class})"),
            8 => format!("setattr(plain, '__class__', {class})"),
            9 => format!("setattr({class}, '__bases__', ({other},))"),
            10 => format!("vars({owner}).update({name}={value})"),
            11 => format!("vars({owner}).pop('{name}')"),
            12 => format!("setattr({instance}, '__dict__', dict({name}={value}))"),
            _ => "setattr(Base.method, '__code__', (lambda *_: 'swapped').__code__)".to_owned(),
        },
    )
}

fn log(text: &str, configuration: Configuration, has_caches: bool) -> String {
    Vm::silent(|vm| {
        vm.caches.clear();
        vm.caches.is_enabled = has_caches;
        vm.calls.set_depth_limit(20);
        let globals = run(vm, text, configuration);
        let log = global(vm, globals, "log");
        vm.repr(log).unwrap().to_string()
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 40, rng_seed: RngSeed::Fixed(11), failure_persistence: None, max_shrink_iters: 100, ..Config::default()
    })]

    #[test]
    fn a_run_with_caches_sees_what_one_without_them_does(changes in prop::collection::vec(change(), 12..30)) {
        let rounds: String = changes.iter().map(|it| format!("attempt(lambda: {it})\nlook()\n")).collect();
        let text = format!("{PRELUDE}{rounds}");
        let expected = log(&text, Configuration::ORACLE, false);
        for configuration in Engine::ALL.map(|engine| Configuration { engine, ..Configuration::REGISTER }) {
            prop_assert!(log(&text, configuration, true) == expected, "after\n{}", rounds);
        }
    }
}
