//! The instructions of Python's other versions that casm reads, each as a few of its own.

use rustc_hash::FxHashMap;

use self::Part::*;
use crate::casm::Opcode::{self, *};
use crate::casm::{Constant, Function, Instruction, Intrinsic, OperandKind, Program};
use crate::literal::Literal;

#[derive(Clone, Copy)]
enum Part {
    Plain(Opcode),
    With(Opcode, u32),
    /// With this many times the operand that was written.
    Times(Opcode, u32),
    LoadNone,
    Named(Opcode, &'static str),
    /// Replaces this many operands by what the builtin makes of them.
    Call(Intrinsic, u32),
}

/// An instruction that 3.2 dropped.
#[derive(Clone, Copy)]
pub struct Dropped {
    pub mnemonic: &'static str,
    /// An instruction with the same size and kind of operand, which holds its place until it expands.
    pub stand_in: Opcode,
    parts: [&'static [Part]; 2],
}

const SLICES: [&[Part]; 4] = [
    &[LoadNone, LoadNone, With(BuildSlice, 2)],
    &[LoadNone, With(BuildSlice, 2)],
    &[LoadNone, Plain(RotTwo), With(BuildSlice, 2)],
    &[With(BuildSlice, 2)],
];

/// Unpacking reverses, so each of these two undoes that.
#[rustfmt::skip]
const ROTATE_FOUR: &[Part] = &[
    Plain(RotThree), With(BuildTuple, 2), Plain(RotThree), Plain(RotThree), Plain(RotTwo),
    With(UnpackSequence, 2), Plain(RotTwo),
];
#[rustfmt::skip]
const DUPLICATE: &[Part] = &[
    Times(BuildTuple, 1), Times(UnpackSequence, 1), Times(BuildTuple, 1), Plain(DupTop),
    Plain(BinaryAdd), Times(UnpackSequence, 2),
];

const DISCARD: &[Part] = &[Plain(PopTop)];
const DUPLICATE_SOME: &str = "DUP_TOPX";
const LOAD_LOCALS: &str = "LOAD_LOCALS";

#[rustfmt::skip]
const DROPPED: &[(&str, Opcode, [&[Part]; 2])] = &[
    ("ROT_FOUR", Nop, [ROTATE_FOUR, &[]]),
    (DUPLICATE_SOME, ExtendedArg, [DUPLICATE, &[]]),
    ("SLICE+0", Nop, [SLICES[0], &[Plain(BinarySubscr)]]),
    ("SLICE+1", Nop, [SLICES[1], &[Plain(BinarySubscr)]]),
    ("SLICE+2", Nop, [SLICES[2], &[Plain(BinarySubscr)]]),
    ("SLICE+3", Nop, [SLICES[3], &[Plain(BinarySubscr)]]),
    ("STORE_SLICE+0", Nop, [SLICES[0], &[Plain(StoreSubscr)]]),
    ("STORE_SLICE+1", Nop, [SLICES[1], &[Plain(StoreSubscr)]]),
    ("STORE_SLICE+2", Nop, [SLICES[2], &[Plain(StoreSubscr)]]),
    ("STORE_SLICE+3", Nop, [SLICES[3], &[Plain(StoreSubscr)]]),
    ("DELETE_SLICE+0", Nop, [SLICES[0], &[Plain(DeleteSubscr)]]),
    ("DELETE_SLICE+1", Nop, [SLICES[1], &[Plain(DeleteSubscr)]]),
    ("DELETE_SLICE+2", Nop, [SLICES[2], &[Plain(DeleteSubscr)]]),
    ("DELETE_SLICE+3", Nop, [SLICES[3], &[Plain(DeleteSubscr)]]),
    ("PRINT_ITEM", Nop, [&[Call(Intrinsic::PrintItem, 1)], DISCARD]),
    ("PRINT_ITEM_TO", Nop, [&[Call(Intrinsic::PrintItem, 2)], DISCARD]),
    ("PRINT_NEWLINE", Nop, [&[Call(Intrinsic::PrintNewline, 0)], DISCARD]),
    ("PRINT_NEWLINE_TO", Nop, [&[Call(Intrinsic::PrintNewline, 1)], DISCARD]),
    (LOAD_LOCALS, Nop, [&[Call(Intrinsic::Locals, 0)], &[]]),
    ("EXEC_STMT", Nop, [&[Call(Intrinsic::Exec, 3)], DISCARD]),
    ("BUILD_CLASS", Nop, [&[Call(Intrinsic::MakeClass, 3)], &[]]),
    ("JUMP_IF_TRUE", JumpForward, [&[Plain(DupTop), Times(PopJumpIfTrue, 1)], &[]]),
    ("JUMP_IF_FALSE", JumpForward, [&[Plain(DupTop), Times(PopJumpIfFalse, 1)], &[]]),
    ("SET_LINENO", ExtendedArg, [&[Plain(Nop)], &[]]),
];

impl Dropped {
    pub fn named(word: &str) -> Option<Self> {
        let &(mnemonic, stand_in, parts) =
            DROPPED.iter().find(|it| it.0.eq_ignore_ascii_case(word))?;
        Some(Self { mnemonic, stand_in, parts })
    }

    /// What is wrong with an operand, if anything is.
    pub fn complaint(self, operand: u32) -> Option<&'static str> {
        (self.mnemonic == DUPLICATE_SOME && !(1..=5).contains(&operand))
            .then_some("it copies 1 to 5 values")
    }
}

/// Rewrites the dropped instructions, by their indexes, and those in the form of 3.3.
pub fn expand(function: &mut Function, dropped: &FxHashMap<usize, Dropped>) {
    let count = function.instructions.len();
    if dropped.is_empty() && !(0..count).any(|index| takes_name(function, index)) {
        return;
    }
    let takes_name: Vec<_> = (0..=count).map(|index| takes_name(function, index)).collect();
    // In Python 2 a class body has its own namespace from the start, and ends by returning it.
    let is_class_body = dropped.values().any(|it| it.mnemonic == LOAD_LOCALS)
        && function.contains(StoreName)
        && !function.is_class_body()
        && ![Program::MODULE, Program::MAIN].contains(&&*function.name);
    let old = std::mem::take(&mut function.instructions);
    let mut writer = Writer { function, none: None, names: FxHashMap::default() };
    if is_class_body {
        writer.write(&[With(BuildMap, 0), Plain(StoreLocals)], &old[0]);
    }
    let mut starts = Vec::new();
    for (index, written) in old.iter().enumerate() {
        starts.push(writer.function.instructions.len() as u32);
        if let Some(dropped) = dropped.get(&index) {
            dropped.parts.iter().for_each(|parts| writer.write(parts, written));
        } else if takes_name[index] {
            let name = With(LoadConst, old[index - 1].operand);
            let rename = [Plain(DupTop), name, Plain(RotTwo), Named(StoreAttr, "__qualname__")];
            writer.write(&[&[Times(written.opcode, 1)], &rename[..]].concat(), written);
        } else if !takes_name[index + 1] {
            writer.function.instructions.push(written.clone());
        }
    }
    starts.push(function.instructions.len() as u32);
    let jumps = function
        .instructions
        .iter_mut()
        .filter(|it| it.opcode.operand_kind() == OperandKind::Target);
    let labels = function.labels.iter_mut().map(|label| &mut label.target);
    jumps
        .map(|jump| &mut jump.operand)
        .chain(labels)
        .for_each(|target| *target = starts[*target as usize]);
}

/// Whether this instruction makes a function as 3.3 does, from code and then a qualified name.
fn takes_name(function: &Function, index: usize) -> bool {
    let loaded = |it: &Instruction| {
        function.constants.get(it.operand as usize).filter(|_| it.opcode == LoadConst)
    };
    matches!(
        function.instructions.get(..=index),
        Some([.., code, name, Instruction { opcode: MakeFunction | MakeClosure, .. }])
            if matches!((loaded(code), loaded(name)), (Some(Constant::Code(_)), Some(Constant::Literal(Literal::Str(_)))))
    )
}

/// Adds to a function's instructions, and to the ends of its lists.
struct Writer<'a> {
    function: &'a mut Function,
    none: Option<u32>,
    names: FxHashMap<&'static str, u32>,
}

impl Writer<'_> {
    fn write(&mut self, parts: &[Part], written: &Instruction) {
        fn append<T>(list: &mut Vec<T>, item: T) -> u32 {
            list.push(item);
            list.len() as u32 - 1
        }
        for &part in parts {
            let Function { constants, names, .. } = self.function;
            let (opcode, operand) = match part {
                Plain(opcode) => (opcode, 0),
                With(opcode, operand) => (opcode, operand),
                Times(opcode, factor) => (opcode, factor * written.operand),
                LoadNone => (
                    LoadConst,
                    *self
                        .none
                        .get_or_insert_with(|| append(constants, Constant::Literal(Literal::None))),
                ),
                Named(opcode, name) => (
                    opcode,
                    *self.names.entry(name).or_insert_with(|| append(names, name.to_owned())),
                ),
                Call(builtin, count) => {
                    let callee = Named(LoadGlobal, builtin.name());
                    self.write(
                        &[With(BuildTuple, count), callee, Plain(RotTwo), With(CallFunctionVar, 0)],
                        written,
                    );
                    continue;
                }
            };
            self.function.instructions.push(Instruction { opcode, operand, ..written.clone() });
        }
    }
}
