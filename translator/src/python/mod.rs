//! Python source to the casm that CPython 3.2 and CoCo's disassembler would give.
//!
//! `encoding` makes text, `syntax` a checked tree, and `scope` a home for every name. `form` picks
//! the definitions to emit, `generate` makes their instructions, and `peephole` tidies those.
//! Every refusal comes before `generate`, which cannot fail.

mod encoding;
mod form;
mod generate;
mod peephole;
mod scope;
mod source;
mod syntax;

use mambavm_spec::casm::{Function, Program};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits;

pub use encoding::{DecodeError, decode};

/// Why a file is being compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    Imported,
}

/// Native stack for the deepest statements, and for each level of an expression. Both are
/// measured in a debug build, with room to spare.
const STATEMENT_STACK: usize = 4 << 20;
const EXPRESSION_STACK: usize = 24 << 10;

/// Compiles the text that [`decode`] gave. Of a program that calls CoCo's disassembler, this gives
/// only what that prints.
pub fn compile(text: &str, role: Role) -> Result<Program, Vec<Diagnostic>> {
    first_errors(with_source(text, |source| form::program(source, role)))
}

/// Like [`compile`], but leaves out none of the program.
pub fn compile_to_run(text: &str, role: Role) -> Result<Program, Vec<Diagnostic>> {
    first_errors(with_source(text, |source| form::runnable(source, role)))
}

/// What the text that Python's `compile` is given must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Statements,
    Expression,
    /// Statements, of which each that is an expression is printed.
    Interactive,
}

/// Compiles text to one `<module>` function, which returns the value of an expression.
pub fn compile_fragment(
    text: &str,
    mode: Mode,
    quotes_annotations: bool,
) -> Result<Function, Vec<Diagnostic>> {
    first_errors(with_source(text, |source| {
        source.quotes_annotations |= quotes_annotations;
        generate::fragment(source, mode).map_err(|error| vec![error])
    }))
}

/// Compiles a module of the library. Its annotations are for type checkers, and are left out.
pub fn compile_library(text: &str) -> Result<Function, Vec<Diagnostic>> {
    first_errors(with_source(text, |source| {
        source.keeps_annotations = false;
        generate::fragment(source, Mode::Statements).map_err(|error| vec![error])
    }))
}

/// Whether a program names CoCo's disassembler at all.
fn may_disassemble(text: &str) -> bool {
    text.contains(form::DISASSEMBLER)
}

/// What CoCo's disassembler prints for an outermost function or class of a program.
pub fn disassemble(text: &str, name: &str) -> Option<Program> {
    let found = with_source(text, |source| Ok(form::top_level_definition(source, name)));
    Some(Program { definitions: vec![found.ok()??] })
}

fn first_errors<T>(result: Result<T, Vec<Diagnostic>>) -> Result<T, Vec<Diagnostic>> {
    result.map_err(|mut errors| {
        errors.sort_by_key(|error| error.span.start);
        errors.truncate(limits::ERRORS);
        errors
    })
}

/// Warnings of what [`compile`] leaves out, as CoCo's disassembler does, of a program that calls it.
pub fn omissions(text: &str) -> Vec<Diagnostic> {
    if !may_disassemble(text) {
        return Vec::new();
    }
    let mut warnings = with_source(text, |source| Ok(form::omissions(source))).unwrap_or_default();
    warnings.truncate(limits::ERRORS);
    warnings
}

fn with_source<T>(
    text: &str,
    work: impl FnOnce(&mut source::Source) -> Result<T, Vec<Diagnostic>>,
) -> Result<T, Vec<Diagnostic>> {
    // Parsing, walking and dropping the tree all recurse, so its depth is measured first.
    let depth = syntax::expression_depth(text).map_err(|error| vec![error])?;
    let stack = STATEMENT_STACK + depth * EXPRESSION_STACK;
    stacker::maybe_grow(stack, stack, || {
        let body = syntax::parse(text)?;
        work(&mut source::Source::analyse(text, &body)?)
    })
}
