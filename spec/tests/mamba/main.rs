//! The Mamba instruction set, file format and assembly syntax.

mod assembler;
mod bytes;
mod diagnostics;
mod document;
mod foreign;
mod generate;
mod listing;
mod properties;
mod refusals;
mod verifier;
mod words;

use mambavm_spec::diagnostic::render;
use mambavm_spec::mamba::{Code, Verified, assemble, disassemble, write};

fn assembled(text: &str) -> Verified {
    assemble(text, "test.masm")
        .unwrap_or_else(|errors| panic!("{}", render("test.masm", text, &errors)))
}

/// The code for some lines, which are separated by `;`.
fn code_of(body: &str) -> Code {
    Code::clone(&assembled(&wrapped(body)))
}

fn wrapped(body: &str) -> String {
    format!("main: ASSEMBLE 0 0 0 0\n{}\nEND\n", body.replace(';', "\n"))
}

fn assert_listing_round_trips(code: &Code) {
    let listing = disassemble(code);
    assert!(write(&assembled(&listing)) == write(code), "the bytes changed:\n{listing}");
}

/// A file of the repository.
fn repository_file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn repository_text(path: &str) -> String {
    String::from_utf8(repository_file(path)).unwrap()
}
