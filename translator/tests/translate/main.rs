//! The translator's output, read as code. That it runs right is tested where there are engines.

mod listings;
mod long_forms;
mod scaling;
mod source_map;

use mambavm_spec::casm::{self, Function};
use mambavm_spec::mamba::{Code, Pickle};
use mambavm_translator::{Level, SourceMap, Translated, python, translate};

const LEVELS: [Level; 2] = [Level::Plain, Level::Optimised];

/// The `<start>` function of a casm file with only a `main`.
fn from_casm(sections: &str, instructions: &str) -> Function {
    let text = format!("Function: main/0\n{sections}\nBEGIN\n{instructions}\nEND\n");
    casm::parse(&text).expect("the test's casm is valid").into_start()
}

fn from_python(source: &str) -> Function {
    python::compile(source, python::Role::Imported)
        .expect("the test's Python is valid")
        .into_start()
}

fn translated(start: &Function, level: Level) -> Translated {
    translate(start, "test", level).expect("the test's program fits the format")
}

/// The last function that `start` defines, then the last that it defines, and so on.
fn innermost(translated: &Translated) -> (&Code, &SourceMap) {
    let (mut code, mut map) = (&*translated.code, &translated.map);
    while let Some(nested) = map.functions.last() {
        let Some(Pickle::Code(inner)) = code.jar.resolve(nested.offset.unwrap()) else {
            panic!("the map's offset is not that of a code object");
        };
        (code, map) = (inner, nested);
    }
    (code, map)
}

/// The pieces for 0 to `count`, with `separator` between them.
fn series(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(separator)
}
