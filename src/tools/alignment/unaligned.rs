//! Mamba code that was read rather than translated, and so has no casm beside it.

use mambavm_spec::diagnostic::visible;
use mambavm_spec::mamba::{Code, Instruction, Legend, Pickle};

use super::{Alignment, Fusion, MambaWord};
use crate::tools::MambaNames;

/// Every code object of a file. The outermost comes last, as it does from `align`.
pub fn unaligned(root: &Code) -> Vec<Alignment> {
    let (constants, mut all) = (Legend::of_file(root), Vec::new());
    let mut waiting = vec![(root, Vec::new())];
    while let Some((code, path)) = waiting.pop() {
        for (position, (_, pickle)) in code.jar.iter().enumerate().rev() {
            if let Pickle::Code(inner) = pickle {
                waiting.push((inner, [&path[..], &[position]].concat()));
            }
        }
        all.push(alone(code, path, &constants));
    }
    all.rotate_left(1);
    all
}

fn alone(code: &Code, path: Vec<usize>, constants: &Legend) -> Alignment {
    let names = MambaNames { code, legend: &constants.with_variables(code), origin: None };
    let word = |(index, instruction): (_, &Instruction)| MambaWord {
        disassembly: names.disassemble(index),
        origin: None,
        fusion: Fusion::Alone,
        target: instruction.target(index),
        falls_through: instruction.falls_through(),
    };
    let name = code.metadata.as_ref().map_or("<anonymous>", |it| &it.outline.qualified_name);
    Alignment {
        name: name.to_owned(),
        qualified_name: name.to_owned(),
        title: visible(name),
        casm: Vec::new(),
        words: code.instructions.iter().enumerate().map(word).collect(),
        rows: Vec::new(),
        stack_path: Vec::new(),
        register_path: Some(path),
        handlers: code.handlers.clone(),
        has_run_time_stacks: false,
    }
}
