//! Structured programs: Python, mostly well typed, through our own compiler.

use std::sync::LazyLock;

use mambavm_spec::casm::Program;
use proptest::strategy::Strategy;

use super::expand::{Expander, Scope, expand};
use super::grammar::{Context, Grammar, words};
use super::library;
use super::sketch::{self, Reader};

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
    Grammar::new(&[
        include_str!("grammars/expressions.txt"),
        include_str!("grammars/simple.txt"),
        include_str!("grammars/compound.txt"),
        include_str!("grammars/algorithms/operands.txt"),
        include_str!("grammars/algorithms/numbers.txt"),
        include_str!("grammars/algorithms/sequences.txt"),
        include_str!("grammars/algorithms/tables.txt"),
        include_str!("grammars/algorithms/objects.txt"),
        include_str!("grammars/algorithms/functions.txt"),
    ])
});

pub fn programs() -> impl Strategy<Value = Program> {
    sketch::program(1)
        .prop_map(|sketch| library::compile(&expand(&GRAMMAR, bind_variables, &sketch), ""))
}

/// Starts a body by giving each variable in it a home and a value, and ends it by printing most.
///
/// A variable `v` is a name with a symbol `initial_v`.
fn bind_variables(expander: &mut Expander, scope: Scope, reader: &mut Reader) {
    let body = expander.text.split_off(scope.start);
    let header = expander.text.trim_end().rsplit('\n').next().unwrap_or_default().to_owned();
    let mut names: Vec<_> = words(&body).collect();
    names.sort_unstable();
    names.dedup();
    let mut shown = Vec::new();
    for name in names {
        let initial = format!("initial_{name}");
        let is_global = library::has_variable(name);
        if !is_global && !expander.grammar.defines(&initial) {
            continue;
        }
        // Printing them all would keep every register live to the end.
        let fate = reader.below(15);
        if fate % 5 < 4 {
            shown.push(name);
        }
        if words(&header).any(|parameter| parameter == name) || (is_global && scope.indent == 0) {
            continue;
        } else if is_global {
            expander.text += &format!("global {name}");
        } else if scope.outer.contains(Context::FUNCTION) && fate >= 5 {
            expander.text += &format!("nonlocal {name}");
        } else {
            expander.text += &format!("{name} = ");
            expander.symbol(&initial, Context::empty(), reader);
        }
        expander.new_line(scope.indent);
    }
    expander.text += &body;
    if !shown.is_empty() {
        expander.new_line(scope.indent);
        expander.text += &format!("print({})", shown.join(", "));
    }
}
