//! Our casm against the casm beside each program: that of Python 3.2.6 and CoCo's disassembler,
//! or for the later workloads our own, which must stay in step with their source.

use std::fs;
use std::path::Path;

use mambavm_spec::casm::{Constant, Definition, Function, Opcode, OperandKind, Program};
use mambavm_spec::literal::Literal;
use mambavm_translator::python;

use crate::{compile, functions, parse, without_places};

#[test]
fn functions_match_their_casm() {
    let (mut total, mut different) = (0, Vec::new());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for folder in ["tests/programs/python32", "benches/workloads/core", "benches/workloads/further"]
    {
        for entry in fs::read_dir(root.join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "py") {
                total += compare(&path, &mut different);
            }
        }
    }
    assert!(total > 400, "only {total} functions were found");
    assert!(different.is_empty(), "of {total} functions, these differ: {different:#?}");
}

/// Notes the functions that differ, and counts them all.
fn compare(path: &Path, different: &mut Vec<String>) -> usize {
    let name = path.file_stem().unwrap().to_str().unwrap();
    let mut ours = without_places(compile(&python::decode(&fs::read(path).unwrap()).unwrap()));
    if name == "funlists" {
        use_funlists(&mut ours);
    }
    let theirs = without_places(parse(&fs::read_to_string(path.with_extension("casm")).unwrap()));
    assert_eq!(headings(&ours), headings(&theirs), "{name}");

    // The disassembler lists methods in no particular order.
    let [ours, theirs] = [&ours, &theirs].map(|program| {
        let mut functions = functions(program);
        functions.sort_by(|one, other| one.0.cmp(&other.0));
        functions
    });
    assert_eq!(ours.len(), theirs.len(), "{name}");
    for ((path, ours), (_, theirs)) in ours.iter().zip(&theirs) {
        if alone(ours) != alone(theirs) {
            different.push(format!("{name}: {path}"));
        }
    }
    theirs.len()
}

/// Without its nested functions, and without labels that nothing jumps to.
fn alone(function: &Function) -> Function {
    let jumps =
        function.instructions.iter().filter(|i| i.opcode.operand_kind() == OperandKind::Target);
    let mut labels = function.labels.clone();
    labels.retain(|label| jumps.clone().any(|jump| jump.operand == label.target));
    Function { functions: Vec::new(), labels, ..function.clone() }
}

fn headings(program: &Program) -> Vec<String> {
    let heading = |definition: &Definition| match definition {
        Definition::Function(function) => function.name.clone(),
        Definition::Class(class) => format!("{}{:?}", class.name, class.bases),
    };
    program.definitions.iter().map(heading).collect()
}

/// Python has no funlists, so that workload's source spells them as pairs.
fn use_funlists(program: &mut Program) {
    let empty = Constant::Literal(Literal::Tuple(Vec::new()));
    for definition in &mut program.definitions {
        let Definition::Function(function) = definition else { continue };
        for instruction in &mut function.instructions {
            let opcode = match instruction.opcode {
                Opcode::BuildTuple if instruction.operand == 2 => Opcode::ConsFunlist,
                Opcode::UnpackSequence => Opcode::SelectFunlist,
                Opcode::LoadConst if function.constants[instruction.operand as usize] == empty => {
                    Opcode::BuildFunlist
                }
                _ => continue,
            };
            (instruction.opcode, instruction.operand) = (opcode, 0);
        }
    }
}
