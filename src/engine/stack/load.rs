//! Turns a casm function into words, one for each instruction.

use std::rc::Rc;

use mambavm_spec::casm::{
    BlockKind, CallShape, Constant, Function, Instruction, Opcode, OperandKind, Test,
};

use super::Routine;
use super::calls::{guess_shortcuts, pair_method_calls};
use super::quick::{FORMS, Step};
use crate::engine::body::{Body, ExposedLocals, FrameLayout, Instructions};
use crate::engine::{Fields, Slow};
use crate::runtime::execution::{Code, SourceFile};
use crate::runtime::heap::Gc;
use crate::runtime::objects::Module;
use crate::runtime::{Result, Site, Value, Vm};

/// The quick steps read this many slots from the top without looking at the depth.
const LEAST_SLOTS: usize = 3;
/// A handler is entered with three operands.
const HANDLER_OPERANDS: usize = 3;

impl Vm {
    /// Loads a program's `<start>` function for the stack engine.
    pub fn load_casm(
        &mut self,
        start: &Function,
        module: Gc<Module>,
        file: Rc<SourceFile>,
    ) -> Result<Gc<Code>> {
        self.without_collecting(|vm| load(vm, start, &(module, file), "", &[]))
    }
}

fn load(
    vm: &mut Vm,
    function: &Function,
    home: &(Gc<Module>, Rc<SourceFile>),
    prefix: &str,
    path: &[usize],
) -> Result<Gc<Code>> {
    let nested = function.nested(prefix).enumerate();
    let nested =
        nested.map(|(index, (inner, prefix))| load(vm, inner, home, &prefix, &[path, &[index]].concat()));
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
    let mut sites = Vec::new();
    for (index, (instruction, level)) in function.instructions.iter().zip(levels).enumerate() {
        let method_slot = level.map(|level| routine.methods.start + 2 * level);
        let (step, operand) = select(function, &routine, index, method_slot);
        let word = encode(shortcuts[index].map_or(step, Step::Shortcut), operand);
        let slow = slow_step(instruction, step, word);
        words.push(word);
        sites.push(site(vm, function, instruction, slow, &constants, layout.slots));
    }
    words.push(encode(Step::General, 0));
    sites.push(Site::new(Value::NONE, Slow::General, Fields::empty()));

    let pushes = function
        .instructions
        .iter()
        .map(|it| it.opcode.effect(it.operand))
        .map(|it| it.pushes.saturating_sub(it.pops));
    vm.calls.keep_margin(pushes.sum::<usize>() + 2 * HANDLER_OPERANDS);
    let body = Body::new(Instructions::Stack(routine), layout, path, words.len());
    Ok(vm.code(function.outline(prefix), home.clone(), (words, sites), body))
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
) -> (Step, isize) {
    let Instruction { opcode, operand, .. } = function.instructions[index];
    let operand = operand as usize;
    let uses_globals = routine.class_namespace.is_none();
    let step = match opcode {
        Opcode::Nop | Opcode::BreakPoint | Opcode::ExtendedArg => return (Step::Nothing, 0),
        Opcode::PopTop => Step::Pop,
        Opcode::DupTop => Step::Duplicate,
        Opcode::DupTopTwo => Step::DuplicateTwo,
        Opcode::RotTwo => Step::RotateTwo,
        Opcode::RotThree => Step::RotateThree,
        Opcode::LoadConst => Step::Constant,
        Opcode::LoadFast | Opcode::LoadClosure => Step::Local,
        Opcode::StoreFast => Step::SetLocal,
        Opcode::LoadGlobal => Step::Global,
        Opcode::LoadName if uses_globals => Step::Global,
        Opcode::StoreGlobal => Step::SetGlobal,
        Opcode::StoreName if uses_globals => Step::SetGlobal,
        Opcode::LoadDeref => Step::Contents,
        Opcode::StoreDeref => Step::SetContents,
        Opcode::LoadAttr if method_slot.is_some() => Step::Method,
        Opcode::LoadAttr => Step::Attribute,
        Opcode::StoreAttr => Step::SetAttribute,
        Opcode::BinarySubscr => Step::Item,
        Opcode::StoreSubscr => Step::SetItem,
        Opcode::UnaryNegative => Step::Negate,
        Opcode::UnaryNot => Step::Not,
        Opcode::CompareOp => match Test::from_operand(operand as u32) {
            Some(Test::Compare(comparison)) => Step::Compare(comparison),
            Some(test @ (Test::Is | Test::IsNot)) => Step::Is(test == Test::Is),
            Some(Test::ExceptionMatch) => Step::Matches,
            _ => Step::General,
        },
        Opcode::BuildTuple => Step::Tuple,
        Opcode::UnpackSequence | Opcode::SelectTuple => Step::Unpack,
        Opcode::ListAppend => Step::Append,
        Opcode::ConsFunlist => Step::Cons,
        Opcode::SelectFunlist => Step::Uncons,
        Opcode::JumpForward | Opcode::JumpAbsolute => Step::Jump,
        Opcode::PopJumpIfTrue | Opcode::PopJumpIfFalse => {
            Step::PopJumpIf(opcode == Opcode::PopJumpIfTrue)
        }
        Opcode::JumpIfTrueOrPop | Opcode::JumpIfFalseOrPop => {
            Step::JumpOrPopIf(opcode == Opcode::JumpIfTrueOrPop)
        }
        Opcode::GetIter => Step::Iterate,
        Opcode::ForIter => Step::Next,
        Opcode::SetupLoop => Step::SetUp(BlockKind::Loop),
        Opcode::SetupExcept => Step::SetUp(BlockKind::Except),
        Opcode::SetupFinally => Step::SetUp(BlockKind::Finally),
        Opcode::PopBlock | Opcode::PopExcept => Step::PopBlock,
        Opcode::CallFunction if method_slot.is_some() => Step::CallMethod,
        Opcode::CallFunction if CallShape::new(operand).keywords == 0 => Step::Call,
        Opcode::YieldValue => Step::Yield,
        Opcode::ReturnValue => Step::Return,
        _ => opcode.arithmetic().map_or(Step::General, |(operator, _)| Step::Operate(operator)),
    };
    let operand = match (step, opcode.operand_kind(), method_slot) {
        (Step::CallMethod, _, Some(slot)) => slot << 8 | operand,
        (_, _, Some(slot)) => slot << 8,
        (Step::SetUp(_), ..) => operand,
        (_, OperandKind::Target, _) => return (step, operand as isize - index as isize),
        (_, OperandKind::Local, _) => routine.locals[operand].1,
        (_, OperandKind::Cell, _) => function.parameters.count() + operand,
        _ => operand,
    };
    (step, operand as isize)
}

/// A step without a form, or with too large an operand, is left to the general path.
fn encode(step: Step, operand: isize) -> u32 {
    let fits = (-(1 << 23)..1 << 23).contains(&operand);
    let form = FORMS.iter().position(|form| form[0] == step).filter(|_| fits);
    form.map_or(0, |form| (operand as u32) << 8 | form as u32)
}

fn slow_step(instruction: &Instruction, step: Step, word: u32) -> Slow {
    let has_operand = word != 0;
    match (step, instruction.opcode) {
        (_, opcode) if let Some((operator, in_place)) = opcode.arithmetic() => {
            Slow::Operate(operator, in_place)
        }
        (Step::Compare(comparison), _) => Slow::Compare(comparison, false),
        (_, Opcode::CompareOp) => match Test::from_operand(instruction.operand) {
            Some(test @ (Test::In | Test::NotIn)) => Slow::Contains(test == Test::In),
            _ => Slow::General,
        },
        (Step::Yield, _) => Slow::Yield,
        (Step::Item, _) => Slow::Item,
        (Step::SetItem, _) => Slow::SetItem,
        (Step::Attribute, _) => Slow::Attribute,
        (Step::SetAttribute, _) => Slow::SetAttribute,
        (Step::Method, _) => Slow::Method,
        (_, Opcode::BuildList) if word >> 8 == instruction.operand => Slow::List,
        (Step::Append, _) if has_operand => Slow::Append,
        (Step::PopJumpIf(sense), _) if has_operand => Slow::JumpIf(sense),
        (Step::Iterate, _) => Slow::Iterate,
        (Step::Next, _) if has_operand => Slow::Next,
        (Step::Call, _) => Slow::Call,
        (Step::CallMethod, _) => Slow::CallMethod,
        (Step::Return, _) => Slow::Return,
        _ => Slow::General,
    }
}

fn site(
    vm: &mut Vm,
    function: &Function,
    instruction: &Instruction,
    slow: Slow,
    constants: &[Value],
    floor: usize,
) -> Site {
    let operand = instruction.operand as usize;
    let constant = match instruction.opcode.operand_kind() {
        OperandKind::Constant => constants[operand],
        OperandKind::Name => vm.intern(&function.names[operand]).value(),
        OperandKind::Local => vm.intern(&function.locals[operand]).value(),
        OperandKind::Cell => vm.intern(function.cell_name(instruction.operand).0).value(),
        _ => Value::NONE,
    };
    let least_height = floor + instruction.opcode.effect(instruction.operand).needs;
    let mut site = Site::new(constant, slow, Fields::empty());
    site.least_height = least_height.try_into().unwrap_or(u32::MAX);
    site
}
