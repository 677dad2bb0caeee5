//! Finds globals that are read, but defined nowhere.

use mambavm_spec::casm::{Definition, Function, Instruction, Opcode, Program};
use mambavm_spec::diagnostic::{Diagnostic, quoted};
use rustc_hash::FxHashSet;

const LOADS: [Opcode; 2] = [Opcode::LoadGlobal, Opcode::LoadName];
const STORES: [Opcode; 2] = [Opcode::StoreGlobal, Opcode::StoreName];

/// The names that some part of a program could have defined.
pub(super) struct Globals<'a> {
    defined: FxHashSet<&'a str>,
    /// The program can define names that it does not spell out.
    pub is_open: bool,
}

impl<'a> Globals<'a> {
    pub fn new(program: &'a Program, functions: &[&'a Function], builtins: &[&'a str]) -> Self {
        let mut defined: FxHashSet<&str> = builtins.iter().copied().collect();
        defined.extend(program.definitions.iter().map(Definition::name));
        let mut is_open = false;
        for function in functions {
            defined.extend(first_uses(function, STORES).map(|store| name(function, store)));
            is_open |= function.contains(Opcode::ImportStar)
                || first_uses(function, LOADS)
                    .any(|load| matches!(name(function, load), "globals" | "exec" | "<exec>"));
        }
        Self { defined, is_open }
    }

    /// One warning for each name, at its first use.
    pub fn warnings(&self, function: &'a Function) -> impl Iterator<Item = Diagnostic> {
        first_uses(function, LOADS)
            .filter(|load| self.lacks(name(function, load)))
            .map(|load| self.warning(function, load))
    }

    /// Names such as `__name__` are given to every module.
    fn lacks(&self, name: &str) -> bool {
        let is_special = name.starts_with("__") && name.ends_with("__");
        !(self.is_open || is_special || self.defined.contains(name))
    }

    fn warning(&self, function: &Function, load: &Instruction) -> Diagnostic {
        let name = name(function, load);
        let message = format!("the global {} is not defined anywhere", quoted(name));
        let warning = Diagnostic::warning(load.span.clone(), message);
        match function.locals.iter().position(|local| local == name) {
            Some(index) => warning.with_help(format!("for the local, write `LOAD_FAST {index}`")),
            None => warning.suggesting(name, self.defined.iter().copied()),
        }
    }
}

fn name<'a>(function: &'a Function, instruction: &Instruction) -> &'a str {
    &function.names[instruction.operand as usize]
}

/// Of the instructions with these opcodes, the first for each name.
fn first_uses(function: &Function, opcodes: [Opcode; 2]) -> impl Iterator<Item = &Instruction> {
    let mut seen = FxHashSet::default();
    let instructions = function.instructions.iter();
    instructions.filter(move |each| opcodes.contains(&each.opcode) && seen.insert(each.operand))
}
