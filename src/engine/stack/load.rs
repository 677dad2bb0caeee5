//! Turns a casm function into words, one for each instruction.
//!
//! # Invariants
//!
//! - It makes those of `Machine` and of `fast_path.rs` true, and nothing checks them again. The
//!   parser has seen to it that every operand is within its list.

use std::rc::Rc;
use std::sync::LazyLock;

use mambavm_spec::casm::{
    BlockKind, CallShape, Constant, Function, Instruction, Opcode, OperandKind, Test,
};

use super::Routine;
use super::StackEngine;
use super::calls::{guess_shortcuts, pair_method_calls};
use super::micro_operations::MicroOperation;
use crate::engine::fusion::HandlerTable;
use crate::engine::{Body, Instructions};
use crate::runtime::execution::{
    Code, Engine, ExposedLocals, Fields, FrameLayout, Loaded, SlowPath, SourceFile,
};
use crate::runtime::heap::Gc;
use crate::runtime::objects::Module;
use crate::runtime::{InlineCache, Result, Value, Vm};

/// A fast path reads this many slots from the top without looking at the depth.
const LEAST_SLOTS: usize = 3;
/// A handler is entered with three operands.
const HANDLER_OPERANDS: usize = 3;

static HANDLERS: LazyLock<HandlerTable<StackEngine>> = LazyLock::new(HandlerTable::built_in);

/// Loads a program's `<start>` function for the stack engine. Qualified names start with `prefix`.
pub fn load_casm(
    vm: &mut Vm,
    start: &Function,
    prefix: &str,
    module: Gc<Module>,
    file: Rc<SourceFile>,
) -> Result<Gc<Code>> {
    vm.without_collecting(|vm| load(vm, start, &(module, file), prefix, &[]))
}

fn load(
    vm: &mut Vm,
    function: &Function,
    home: &(Gc<Module>, Rc<SourceFile>),
    prefix: &str,
    path: &[usize],
) -> Result<Gc<Code>> {
    let nested = function.nested(prefix).enumerate();
    let nested = nested
        .map(|(index, (inner, prefix))| load(vm, inner, home, &prefix, &[path, &[index]].concat()));
    let nested = nested.collect::<Result<Vec<_>>>()?;
    let constants = function.constants.iter().map(|constant| match constant {
        Constant::Literal(literal) => vm.literal(literal),
        Constant::Code(index) => Ok(nested[*index].value()),
    });
    let constants = constants.collect::<Result<Vec<_>>>()?;

    // A call's word has 15 bits for the slot of its method.
    let is_huge =
        function.locals.len() + function.cell_variables.len() + function.free_variables.len()
            > 1 << 14;
    let is_target = function.jump_targets();
    let levels = if vm.engines.is_watched() || is_huge {
        vec![None; function.instructions.len()]
    } else {
        pair_method_calls(function, &is_target)
    };
    let shortcuts = guess_shortcuts(function, &is_target, &levels);
    let (routine, layout) =
        arrange(function, levels.iter().flatten().max().map_or(0, |deepest| deepest + 1));
    let mut words = Vec::new();
    let mut caches = Vec::new();
    for (index, (instruction, level)) in function.instructions.iter().zip(levels).enumerate() {
        let method_slot = level.map(|level| routine.methods.start + 2 * level);
        let (micro_operation, operand) = select(function, &routine, index, method_slot);
        let word =
            encode(shortcuts[index].map_or(micro_operation, MicroOperation::Shortcut), operand);
        let slow = slow_path(instruction, micro_operation, word);
        let least_height = layout.slots + instruction.opcode.effect(instruction.operand).needs;
        let mut cache = InlineCache::new(
            constant(vm, function, instruction, &constants),
            slow,
            match instruction.opcode.arithmetic() {
                Some((_, true)) => Fields::IN_PLACE,
                _ => Fields::empty(),
            },
        );
        match least_height.try_into() {
            Ok(height) => cache.least_height = height,
            Err(_) => cache.slow = SlowPath::Reference,
        }
        words.push(if cache.least_height == 0 {
            encode(MicroOperation::Reference, 0)
        } else {
            word
        });
        caches.push(cache);
    }
    words.push(encode(MicroOperation::Reference, 0));
    caches.push(InlineCache::new(Value::NONE, SlowPath::Reference, Fields::empty()));

    let pushes = function
        .instructions
        .iter()
        .map(|it| it.opcode.effect(it.operand))
        .map(|it| it.pushes.saturating_sub(it.pops));
    vm.calls.keep_margin(pushes.sum::<usize>() + 2 * HANDLER_OPERANDS);
    HANDLERS.assign(&words, &caches, vm.engines.may_fuse());
    let body = Body::new(Instructions::Stack(routine), path, &vm.engines, words.len());
    let loaded = Loaded { engine: Engine::Stack, layout, words, caches, body };
    // SAFETY: the invariant.
    Ok(unsafe { vm.code(function.outline(prefix), home.clone(), loaded) })
}

/// Gives each variable its slot.
fn arrange(function: &Function, method_levels: usize) -> (Routine, FrameLayout) {
    let parameters = function.parameters.count();
    let cells = function.cell_variables.len() + function.free_variables.len();
    let slot_of = |local| if local < parameters { local } else { local + cells };
    let locals: Vec<_> = function
        .locals
        .iter()
        .enumerate()
        .map(|(local, name)| (name.clone(), slot_of(local)))
        .collect();
    let class_namespace = function.is_class_body().then_some(locals.len() + cells);
    let first_method = locals.len() + cells + usize::from(class_namespace.is_some());
    let methods = first_method..first_method + 2 * method_levels;
    let slots = (methods.end + 1).max(LEAST_SLOTS);
    let layout = FrameLayout {
        slots,
        cleared: (parameters + cells) as u32..slots as u32,
        filler: Value::UNBOUND,
        namespaces: None,
        exposed: function
            .exposes_locals()
            .then(|| ExposedLocals { variables: locals.clone(), class_namespace }),
    };
    let instructions = function.instructions.iter().map(|it| (it.opcode, it.operand)).collect();
    let lines = (0..=function.instructions.len()).map(|index| function.line_at(index)).collect();
    (Routine { instructions, lines, locals, class_namespace, methods }, layout)
}

fn select(
    function: &Function,
    routine: &Routine,
    index: usize,
    method_slot: Option<usize>,
) -> (MicroOperation, isize) {
    let Instruction { opcode, operand, .. } = function.instructions[index];
    let operand = operand as usize;
    let uses_globals = routine.class_namespace.is_none();
    let micro_operation = match opcode {
        Opcode::Nop | Opcode::BreakPoint | Opcode::ExtendedArg => {
            return (MicroOperation::Nothing, 0);
        }
        Opcode::PopTop => MicroOperation::Pop,
        Opcode::DupTop => MicroOperation::Duplicate,
        Opcode::DupTopTwo => MicroOperation::DuplicateTwo,
        Opcode::RotTwo => MicroOperation::RotateTwo,
        Opcode::RotThree => MicroOperation::RotateThree,
        Opcode::LoadConst => MicroOperation::Constant,
        Opcode::LoadFast | Opcode::LoadClosure => MicroOperation::Local,
        Opcode::StoreFast => MicroOperation::SetLocal,
        Opcode::LoadGlobal => MicroOperation::Global,
        Opcode::LoadName if uses_globals => MicroOperation::Global,
        Opcode::StoreGlobal => MicroOperation::SetGlobal,
        Opcode::StoreName if uses_globals => MicroOperation::SetGlobal,
        Opcode::LoadDeref => MicroOperation::Contents,
        Opcode::StoreDeref => MicroOperation::SetContents,
        Opcode::LoadAttr if method_slot.is_some() => MicroOperation::Method,
        Opcode::LoadAttr => MicroOperation::Attribute,
        Opcode::StoreAttr => MicroOperation::SetAttribute,
        Opcode::BinarySubscr => MicroOperation::Item,
        Opcode::StoreSubscr => MicroOperation::SetItem,
        Opcode::UnaryNegative => MicroOperation::Negate,
        Opcode::UnaryInvert => MicroOperation::Invert,
        Opcode::UnaryNot => MicroOperation::Not,
        Opcode::BuildList if operand == 0 => MicroOperation::EmptyList,
        Opcode::BuildMap => MicroOperation::EmptyDict,
        Opcode::BuildSlice => MicroOperation::Slice,
        Opcode::CompareOp => match Test::from_operand(operand as u32) {
            Some(Test::Compare(comparison)) => MicroOperation::Compare(comparison),
            Some(test @ (Test::Is | Test::IsNot)) => MicroOperation::Is(test == Test::Is),
            Some(Test::ExceptionMatch) => MicroOperation::Matches,
            Some(test @ (Test::In | Test::NotIn)) => MicroOperation::Contains(test == Test::In),
            None => MicroOperation::Reference,
        },
        Opcode::BuildTuple => MicroOperation::Tuple,
        Opcode::UnpackSequence | Opcode::SelectTuple => MicroOperation::Unpack,
        Opcode::ListAppend => MicroOperation::Append,
        Opcode::ConsFunlist => MicroOperation::Cons,
        Opcode::SelectFunlist => MicroOperation::Uncons,
        Opcode::JumpForward | Opcode::JumpAbsolute => MicroOperation::Jump,
        Opcode::PopJumpIfTrue | Opcode::PopJumpIfFalse => {
            MicroOperation::PopJumpIf(opcode == Opcode::PopJumpIfTrue)
        }
        Opcode::JumpIfTrueOrPop | Opcode::JumpIfFalseOrPop => {
            MicroOperation::JumpOrPopIf(opcode == Opcode::JumpIfTrueOrPop)
        }
        Opcode::GetIter => MicroOperation::Iterate,
        Opcode::ForIter => MicroOperation::Next,
        Opcode::SetupLoop => MicroOperation::SetUp(BlockKind::Loop),
        Opcode::SetupExcept => MicroOperation::SetUp(BlockKind::Except),
        Opcode::SetupFinally => MicroOperation::SetUp(BlockKind::Finally),
        Opcode::PopBlock | Opcode::PopExcept => MicroOperation::PopBlock,
        Opcode::CallFunction if method_slot.is_some() => MicroOperation::CallMethod,
        Opcode::CallFunction if CallShape::new(operand).keywords == 0 => MicroOperation::Call,
        Opcode::YieldValue => MicroOperation::Yield,
        Opcode::ReturnValue => MicroOperation::Return,
        _ => opcode
            .arithmetic()
            .map_or(MicroOperation::Reference, |(operator, _)| MicroOperation::Operate(operator)),
    };
    let operand = match (micro_operation, opcode.operand_kind(), method_slot) {
        (MicroOperation::CallMethod, _, Some(slot)) => slot << 8 | operand,
        (_, _, Some(slot)) => slot << 8,
        (MicroOperation::SetUp(_), ..) => operand,
        (_, OperandKind::Target, _) => return (micro_operation, operand as isize - index as isize),
        (_, OperandKind::Local, _) => routine.locals[operand].1,
        (_, OperandKind::Cell, _) => function.parameters.count() + operand,
        _ => operand,
    };
    (micro_operation, operand as isize)
}

/// A micro-operation that the engine lacks, or with too large an operand, is left to the reference implementation.
fn encode(micro_operation: MicroOperation, operand: isize) -> u32 {
    let fits = (-(1 << 23)..1 << 23).contains(&operand);
    let byte = HANDLERS.byte_of(micro_operation).filter(|_| fits);
    byte.map_or(0, |byte| (operand as u32) << 8 | u32::from(byte))
}

fn slow_path(instruction: &Instruction, micro_operation: MicroOperation, word: u32) -> SlowPath {
    let has_operand = word != 0;
    match (micro_operation, instruction.opcode) {
        (_, opcode) if let Some((operator, _)) = opcode.arithmetic() => SlowPath::Operate(operator),
        (MicroOperation::Compare(comparison), _) => SlowPath::Compare(comparison),
        (MicroOperation::Contains(sense), _) => SlowPath::Contains(sense),
        (MicroOperation::Yield, _) => SlowPath::Yield,
        (MicroOperation::Item, _) => SlowPath::Item,
        (MicroOperation::SetItem, _) => SlowPath::SetItem,
        (MicroOperation::Attribute, _) => SlowPath::Attribute,
        (MicroOperation::SetAttribute, _) => SlowPath::SetAttribute,
        (MicroOperation::Method, _) => SlowPath::Method,
        (_, Opcode::BuildList) => SlowPath::List,
        (MicroOperation::Tuple, _) => SlowPath::Tuple,
        (MicroOperation::Unpack, _) if has_operand => SlowPath::Unpack,
        (_, Opcode::MakeFunction | Opcode::MakeClosure) if instruction.operand == 0 => {
            SlowPath::Function
        }
        (_, Opcode::StoreMap | Opcode::MapAdd) => SlowPath::AddEntry,
        (_, Opcode::SetAdd) => SlowPath::AddMember,
        (MicroOperation::Append, _) if has_operand => SlowPath::Append,
        (MicroOperation::PopJumpIf(sense), _) if has_operand => SlowPath::JumpIf(sense),
        (MicroOperation::Iterate, _) => SlowPath::Iterate,
        (MicroOperation::Next, _) if has_operand => SlowPath::Next,
        (MicroOperation::Call, _) => SlowPath::Call,
        (MicroOperation::CallMethod, _) => SlowPath::CallMethod,
        (_, Opcode::CallFunction) => SlowPath::CallWithKeywords,
        (MicroOperation::Return, _) => SlowPath::Return,
        _ => SlowPath::Reference,
    }
}

/// What an instruction finds in its inline cache from the start.
fn constant(
    vm: &mut Vm,
    function: &Function,
    instruction: &Instruction,
    constants: &[Value],
) -> Value {
    let operand = instruction.operand as usize;
    match instruction.opcode.operand_kind() {
        OperandKind::Constant => constants[operand],
        OperandKind::Name => vm.intern(&function.names[operand]).value(),
        OperandKind::Local => vm.intern(&function.locals[operand]).value(),
        OperandKind::Cell => vm.intern(function.cell_name(instruction.operand).0).value(),
        _ if instruction.opcode == Opcode::CallFunction => {
            Value::size(CallShape::new(operand).positional)
        }
        _ => Value::NONE,
    }
}
