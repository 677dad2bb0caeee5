//! The definitions in `grammars/library.py`. A program gets only those that it names.

use std::sync::LazyLock;

use mambavm_spec::casm::Program;
use mambavm_translator::python::{self, Role};
use rustc_hash::FxHashMap;

use super::grammar::words;

struct Definition {
    position: usize,
    text: &'static str,
    is_variable: bool,
}

static DEFINITIONS: LazyLock<FxHashMap<&str, Definition>> = LazyLock::new(|| {
    let paragraphs = include_str!("grammars/library.py").split("\n\n");
    let define = |(position, text): (usize, &'static str)| {
        let name = words(text).find(|word| !matches!(*word, "def" | "class" | "import"))?;
        Some((name, Definition { position, text, is_variable: text.starts_with(name) }))
    };
    paragraphs.filter(|text| !text.starts_with('#')).enumerate().filter_map(define).collect()
});

/// Whether programs may assign to this global.
pub fn has_variable(name: &str) -> bool {
    DEFINITIONS.get(name).is_some_and(|definition| definition.is_variable)
}

/// Compiles `source`, after the definitions that it and `companion` need.
pub fn compile(source: &str, companion: &str) -> Program {
    let mut needed = vec![None; DEFINITIONS.len()];
    let mut unread = vec![source, companion];
    while let Some(text) = unread.pop() {
        for definition in words(text).filter_map(|word| DEFINITIONS.get(word)) {
            if needed[definition.position].replace(definition.text).is_none() {
                unread.push(definition.text);
            }
        }
    }
    let text = needed.into_iter().flatten().chain([source]).collect::<Vec<_>>().join("\n");
    python::compile(&text, Role::Main)
        .unwrap_or_else(|errors| panic!("a grammar gave bad Python: {errors:?}\n{text}"))
}
