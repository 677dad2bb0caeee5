//! Finds functions that are made with other cells than their `FreeVars:` list asks for.

use mambavm_spec::casm::{Constant, Function, Instruction, Opcode};
use mambavm_spec::diagnostic::{Diagnostic, quoted};

use super::counted;
use crate::analysis::{Flow, NodeId, Sources};

const HELP: &str = "for each name in `FreeVars:`, in order, use LOAD_CLOSURE; \
    then BUILD_TUPLE, load the code, and MAKE_CLOSURE";

pub(super) fn warning(
    function: &Function,
    make: &Instruction,
    flow: &Flow,
    sources: &Sources<'_>,
    node: NodeId,
) -> Option<Diagnostic> {
    let top = flow.state(node).depth - 1;
    let Constant::Code(inner) = function.constants[sources.constant(node, top)? as usize] else {
        return None;
    };
    let (name, wanted) =
        (quoted(&function.functions[inner].name), &function.functions[inner].free_variables);
    let (tuple, count) = match make.opcode {
        Opcode::MakeFunction => (node, 0),
        _ => {
            let (tuple, build) = sources.origin(node, top - 1)?;
            (tuple, (build.opcode == Opcode::BuildTuple).then_some(build.operand as usize)?)
        }
    };
    let mismatch = |(slot, free): (u32, &String)| {
        let (_, load) = sources.origin(tuple, slot)?;
        let given = match load.opcode {
            // Cells go by position, so another name is a mistake only where the right one was to be had.
            Opcode::LoadClosure => {
                let (cell, _) = function.cell_name(load.operand);
                let mut cells = function.cell_variables.iter().chain(&function.free_variables);
                (cell != free && cells.any(|it| it == free))
                    .then(|| format!("the cell of {}", quoted(cell)))?
            }
            Opcode::LoadDeref | Opcode::LoadConst => "a value, not a cell,".to_owned(),
            _ => return None,
        };
        Some(format!("{name} is given {given} for its free variable {}", quoted(free)))
    };
    let message = if count == wanted.len() {
        (flow.state(tuple).depth - count as u32..).zip(wanted).find_map(mismatch)?
    } else {
        let (cells, names) = (counted(count, "cell"), counted(wanted.len(), "name"));
        format!("{name} is given {cells}, but its `FreeVars:` list has {names}")
    };
    Some(Diagnostic::warning(make.span.clone(), message).with_help(HELP))
}
