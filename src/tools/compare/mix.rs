//! Which instructions a run executed, sorted in four ways.

use std::collections::BTreeMap;

use mambavm_spec::casm::{Opcode, OperandKind};
use mambavm_spec::mamba::{Code, Instruction, Operation, Register, Reserved, Source};

use crate::engine::{Body, Instructions};

/// How often each of something was executed, if at all.
pub type Table = BTreeMap<String, u64>;

#[derive(Clone, Debug, Default)]
pub struct Mix {
    pub mnemonics: Table,
    /// The same classes for both engines, which shows what translating removes.
    pub classes: Table,
    /// Mamba's OP, by its operation.
    pub operations: Table,
    /// Mamba's MOVE, by its cause.
    pub moves: Table,
}

/// Of variables and constants, and shuffling the stack.
const LOADS: &str = "loads_and_stores";
/// Comparisons too.
const ARITHMETIC: &str = "arithmetic";
/// Loops and blocks too.
const BRANCHES: &str = "branches";
/// Returns and yields too.
const CALLS: &str = "calls";
const ATTRIBUTES: &str = "attributes";
/// Making them, taking them apart, and subscripts.
const COLLECTIONS: &str = "collections";
const OTHER: &str = "other";

/// How far the reader of a MOVE's result is looked for.
const LONGEST_SEARCH: usize = 64;

impl Mix {
    pub const CLASSES: [&str; 7] =
        [LOADS, ARITHMETIC, BRANCHES, CALLS, ATTRIBUTES, COLLECTIONS, OTHER];

    pub fn tables(&self) -> [(&'static str, &Table); 4] {
        [
            ("by class", &self.classes),
            ("by instruction", &self.mnemonics),
            ("OP by operation", &self.operations),
            ("MOVE by cause", &self.moves),
        ]
    }

    pub(super) fn add(&mut self, body: &Body, counts: &[u64]) {
        for (index, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let add =
                |table: &mut Table, key: &str| *table.entry(key.to_owned()).or_default() += count;
            let Some(mnemonic) = body.mnemonic_at(index) else { continue };
            add(&mut self.mnemonics, mnemonic);
            match &body.instructions {
                Instructions::Stack(routine) => {
                    add(&mut self.classes, casm_class(routine.instructions[index].0))
                }
                Instructions::Register(routine) => {
                    let code = &routine.source;
                    add(&mut self.classes, mamba_class(code, code.instructions[index]));
                    match code.instructions[index] {
                        Instruction::Op { operation, .. } => {
                            add(&mut self.operations, &operation.to_string())
                        }
                        Instruction::Move { source, result } => {
                            add(
                                &mut self.moves,
                                cause(source, result, &code.instructions[index + 1..]),
                            );
                        }
                        _ => {}
                    }
                }
            }
        }
    }
}

fn casm_class(opcode: Opcode) -> &'static str {
    use Opcode::*;
    match opcode {
        LoadAttr | StoreAttr | DeleteAttr => ATTRIBUTES,
        CompareOp | UnaryPositive | UnaryNegative | UnaryNot | UnaryInvert => ARITHMETIC,
        GetIter | PopBlock | PopExcept | BreakLoop | EndFinally | WithCleanup | RaiseVarargs => {
            BRANCHES
        }
        CallFunction | CallFunctionVar | CallFunctionKw | CallFunctionVarKw | ReturnValue
        | YieldValue | YieldFrom => CALLS,
        BinarySubscr | StoreSubscr | DeleteSubscr | BuildTuple | BuildList | BuildSet
        | BuildMap | BuildSlice | BuildFunlist | StoreMap | MapAdd | SetAdd | ListAppend
        | ConsFunlist | SelectFunlist | SelectTuple | UnpackSequence | UnpackEx => COLLECTIONS,
        PopTop | DupTop | DupTopTwo | RotTwo | RotThree => LOADS,
        ImportName | ImportFrom => OTHER,
        _ if opcode.arithmetic().is_some() => ARITHMETIC,
        _ => match opcode.operand_kind() {
            OperandKind::Target => BRANCHES,
            OperandKind::Constant | OperandKind::Local | OperandKind::Cell | OperandKind::Name => {
                LOADS
            }
            _ => OTHER,
        },
    }
}

fn mamba_class(code: &Code, instruction: Instruction) -> &'static str {
    use Instruction::*;
    match instruction {
        GetAttr { object, name, .. } | SetAttr { object, name, .. } | DelAttr { object, name } => {
            let is_variable = [Register::GLOBALS, Register::LOCALS].contains(&object)
                || Reserved::claims(&code.names[usize::from(name.0)]);
            if is_variable { LOADS } else { ATTRIBUTES }
        }
        GetAttrs { .. } => ATTRIBUTES,
        Move { .. } | New { source: Source::Pickle(_), .. } => LOADS,
        New { .. } => COLLECTIONS,
        Call { .. } | Return { .. } => CALLS,
        Jump { .. } | JumpIf { .. } | Raise { .. } | Handle { .. } => BRANCHES,
        Import { .. } => OTHER,
        Op { operation, .. } => match operation {
            Operation::Iterate | Operation::Next | Operation::Handling => BRANCHES,
            Operation::Yield => CALLS,
            Operation::Bound => LOADS,
            Operation::GetItem
            | Operation::SetItem
            | Operation::Tuple
            | Operation::List
            | Operation::Unpack
            | Operation::Append
            | Operation::Cons
            | Operation::Uncons => COLLECTIONS,
            _ => ARITHMETIC,
        },
    }
}

/// Why a MOVE is there, from the Mamba code alone, so that a `.pyc` file can say too.
fn cause(source: Register, result: Register, later: &[Instruction]) -> &'static str {
    let ends_search = |it: &&Instruction| {
        it.reads().contains(result) || it.offset().is_some() || !it.falls_through()
    };
    let reader = later
        .iter()
        .take(LONGEST_SEARCH)
        .find(ends_search)
        .filter(|it| it.reads().contains(result));
    match reader {
        _ if [source, result].contains(&Register::EXCEPTION_VALUE) => "exception",
        Some(Instruction::Call { .. }) => "argument",
        Some(Instruction::Op { operation: Operation::Tuple | Operation::List, .. }) => "item",
        _ if source.is_global() => "constant",
        _ => "copy",
    }
}
