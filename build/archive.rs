//! Compiles each module of the library for both engines, in parts that can be loaded one by one.
//!
//! A part is one function, as a file of its own. Where the module made a function from code, it now
//! makes one from an int, which says where the part is. See `src/run/import/library.rs`.

use std::hash::BuildHasher;
use std::path::PathBuf;
use std::{env, fs, thread};

use mambavm_spec::casm::{Constant, Function};
use mambavm_spec::diagnostic::render;
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba;
use mambavm_translator::{Level, python, translate_part};
use rustc_hash::FxBuildHasher;

use crate::sources::Module;

/// Writes `library.rs`, which includes an archive for each module.
pub fn write(modules: &[Module]) {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let compiler = env::current_exe().and_then(fs::metadata).and_then(|it| it.modified()).ok();
    let row = |module: &Module| {
        let (path, stamp) = (
            folder.join(format!("{}.parts", module.name)),
            folder.join(format!("{}.stamp", module.name)),
        );
        let hash = FxBuildHasher.hash_one((&module.text, compiler)).to_string();
        if !fs::read_to_string(&stamp).is_ok_and(|old| old == hash) {
            fs::write(&path, archive(module))
                .and_then(|()| fs::write(stamp, hash))
                .expect("OUT_DIR takes files");
        }
        format!("({:?}, {}, include_bytes!({path:?})),\n", module.name, module.is_package)
    };
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let rows: String = thread::scope(|scope| {
        let share = |first| {
            scope.spawn(move || {
                modules.iter().skip(first).step_by(threads).map(row).collect::<String>()
            })
        };
        let shares: Vec<_> = (0..threads).map(share).collect();
        shares.into_iter().map(|share| share.join().expect("the library compiles")).collect()
    });
    fs::write(folder.join("library.rs"), format!("&[\n{rows}]")).expect("OUT_DIR takes files");
}

/// The parts, and then where the last of them starts. That one is the module's own code.
fn archive(Module { name, text, .. }: &Module) -> Vec<u8> {
    let mut module =
        python::compile_library(text).unwrap_or_else(|all| panic!("{}", render(name, text, &all)));
    let mut bytes = Vec::new();
    set_functions_apart(&mut module, "", &mut bytes);
    let start = add_part(module, "", &mut bytes);
    bytes.extend(start.to_le_bytes());
    bytes
}

/// A class body and a comprehension run as soon as they are made, so they stay.
fn set_functions_apart(code: &mut Function, prefix: &str, bytes: &mut Vec<u8>) {
    let prefixes: Vec<_> = code.nested(prefix).map(|(_, prefix)| prefix).collect();
    let mut places = Vec::new();
    for (mut inner, prefix) in std::mem::take(&mut code.functions).into_iter().zip(prefixes) {
        if inner.is_class_body() {
            set_functions_apart(&mut inner, &prefix, bytes);
        } else if inner.locals.first().is_none_or(|first| first != ".0") {
            places.push(Constant::Literal(Literal::Int(add_part(inner, &prefix, bytes).into())));
            continue;
        }
        places.push(Constant::Code(code.functions.len()));
        code.functions.push(inner);
    }
    for constant in &mut code.constants {
        if let Constant::Code(index) = *constant {
            *constant = places[index].clone();
        }
    }
}

/// Adds the function's prefix, its casm and its usual translation, and tells where they start.
fn add_part(function: Function, prefix: &str, bytes: &mut Vec<u8>) -> u32 {
    let (start, wrapped) = (bytes.len() as u32, function.wrapped());
    // A browser translates a function in less time than it would take to download the result.
    let mamba = if env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        Vec::new()
    } else {
        let translated = translate_part(&wrapped, prefix, "", Level::Optimised.into());
        mamba::write(&translated.expect("it is small").code)
    };
    let casm = postcard::to_allocvec(&wrapped).expect("casm has no endless list");
    let part = (prefix, &casm[..], &mamba[..]);
    bytes.extend(postcard::to_allocvec(&part).expect("nor has a part"));
    start
}
