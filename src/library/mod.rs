//! The modules that a program can import. Each is made only when it is imported.
//!
//! What must be fast, or touches the host, is in Rust. The rest is in Python, and runs on the engine
//! under test: ours in `python/`, and CPython's own as `build/sources.rs` lists it.

mod array;
mod binary;
mod canvas;
mod cmath;
mod collections;
mod digest;
mod disassembler;
mod files;
mod functools;
mod itertools;
mod json;
mod math;
mod native;
mod operator;
mod packing;
pub mod random;
mod record;
mod regex;
mod string;
mod sys;
mod time;

pub use collections::deque_items;
pub use native::NativeState;

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

type Filler = fn(&mut Vm, Gc<Module>) -> Result<()>;

/// Each module in Rust, and what fills it.
static NATIVE: &[(&str, Filler)] = &[
    ("_array", array::fill),
    ("_binary", binary::fill),
    ("_canvas", canvas::fill),
    ("_containers", collections::fill),
    ("_digest", digest::fill),
    ("_files", files::fill),
    ("_functools", functools::fill),
    ("_heapq", collections::heap::fill),
    ("_bisect", collections::bisect::fill),
    ("_io", files::fill_io),
    ("_json", json::fill),
    ("_machine", disassembler::fill_machine),
    ("_matcher", regex::fill),
    ("_operator", operator::fill),
    ("_packing", packing::fill),
    ("builtins", |_, _| Ok(())),
    ("cmath", cmath::fill),
    ("disassembler", disassembler::fill),
    ("itertools", itertools::fill),
    ("math", math::fill),
    ("random", random::fill),
    ("string", string::fill),
    ("sys", sys::fill),
    ("time", time::fill),
];

/// Each module in Python, whether it is a package, and its parts.
static ARCHIVES: &[(&str, bool, &[u8])] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// These win over a program's file of the same name, as they always have.
const FOREMOST: &str = "disassembler math random string sys time";
/// With those, this is all that a program can import. The other modules serve these.
const OFFERED: &str = "\
    abc argparse array base64 binascii bisect cmath collections collections.abc contextlib copy csv \
    dataclasses datetime decimal dis doctest enum fractions functools gc hashlib heapq io itertools \
    json json.decoder json.encoder json.scanner json.tool numbers operator os pathlib pprint queue re \
    statistics struct textwrap timeit traceback turtle types typing unittest unittest.__main__ unittest.case \
    unittest.loader unittest.main unittest.mock unittest.result unittest.runner unittest.signals \
    unittest.suite unittest.util warnings";

/// What a module's name means to a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Foremost,
    Offered,
    /// Python's library has it, and ours does not.
    Unsupported,
    Unknown,
}

pub fn standing(name: &str) -> Standing {
    let lists = [
        (FOREMOST, Standing::Foremost),
        (OFFERED, Standing::Offered),
        (include_str!("unsupported.txt"), Standing::Unsupported),
    ];
    let list = lists.into_iter().find(|list| list.0.split_ascii_whitespace().any(|it| it == name));
    list.map_or(Standing::Unknown, |list| list.1)
}

pub struct Archive {
    pub is_package: bool,
    pub parts: &'static [u8],
}

pub fn archive(name: &str) -> Option<Archive> {
    ARCHIVES
        .iter()
        .find(|row| row.0 == name)
        .map(|&(_, is_package, parts)| Archive { is_package, parts })
}

#[cfg(test)]
pub fn native_names() -> impl Iterator<Item = &'static str> {
    NATIVE.iter().map(|&(name, _)| name).filter(|&name| name != "builtins")
}

/// Fills the module, if its name is that of one in Rust, and tells whether it is.
pub fn fill_native(vm: &mut Vm, module: Gc<Module>) -> Result<bool> {
    let Some((_, fill)) = NATIVE.iter().find(|row| row.0 == module.name.as_str()) else {
        return Ok(false);
    };
    fill(vm, module)?;
    module.define(vm, "__doc__", Value::NONE);
    vm.work(module.globals.length() as u64).map(|()| true)
}
