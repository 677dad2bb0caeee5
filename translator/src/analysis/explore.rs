//! The stack machine, run on states instead of values.

use indexmap::IndexSet;
use mambavm_spec::casm::{BlockKind, Constant, Exit, Fault, Function, Instruction, Opcode};
use mambavm_spec::literal::Literal;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::forget::Forgetter;
use super::{Block, Blocks, Flow, Known, Memory, Node, NodeId, State, Step};
use crate::budget::{Budget, Exhausted};

/// There were too many states, or one of them needed something that had been forgotten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

impl From<Exhausted> for GaveUp {
    fn from(Exhausted: Exhausted) -> Self {
        Self
    }
}

/// A step, and the state in which an exception would start to unwind.
type Outcome = Result<(Step, Option<State>), GaveUp>;

/// More operands than a frame has registers can still be worth following, if most are constants.
const GREATEST_DEPTH: u32 = 1 << 24;

/// By how many an unpacking's targets may outnumber the function's instructions.
const SPARE_TARGETS: usize = 64;

pub(super) fn explore(
    function: &Function,
    memory: Memory,
    limit: usize,
    budget: &mut Budget,
) -> Result<Flow, GaveUp> {
    let opens_clause = |instruction: &&Instruction| {
        matches!(instruction.opcode, Opcode::SetupFinally | Opcode::SetupWith)
    };
    let clauses = function.instructions.iter().filter(opens_clause).map(|setup| setup.operand);
    let mut explorer = Explorer {
        function,
        finally_clauses: clauses.collect(),
        forgetter: (memory == Memory::Forgetful).then(|| Forgetter::new(function)),
        states: IndexSet::from_iter([State::default()]),
        blocks: Blocks::default(),
        budget,
    };
    let mut nodes = Vec::new();
    while let Some(&state) = explorer.states.get_index(nodes.len()) {
        if explorer.states.len() > limit || state.depth > GREATEST_DEPTH {
            return Err(GaveUp);
        }
        let (step, raising) = explorer.step(state)?;
        let catch = raising.map(|state| explorer.catch(state)).transpose()?.flatten();
        nodes.push(Node { state, step, catch });
    }
    Ok(Flow { nodes, blocks: explorer.blocks })
}

struct Explorer<'a> {
    function: &'a Function,
    finally_clauses: FxHashSet<u32>,
    forgetter: Option<Forgetter>,
    /// In the order of their nodes.
    states: IndexSet<State, FxBuildHasher>,
    blocks: Blocks,
    budget: &'a mut Budget,
}

impl Explorer<'_> {
    fn node(&mut self, state: State) -> NodeId {
        NodeId(self.states.insert_full(state).0)
    }

    fn step(&mut self, state: State) -> Outcome {
        let Some(instruction) = self.function.instructions.get(state.index as usize) else {
            return fault(Fault::RanOffEnd, state);
        };
        if let Some(forgetter) = &self.forgetter {
            let smaller = forgetter.forget(state, &mut self.blocks, self.budget)?;
            if smaller != state {
                if smaller.depth < state.depth {
                    // Whatever is kept will have to be moved down.
                    self.budget.spend((smaller.depth - smaller.floor.unwrap_or(0)) as usize)?;
                }
                return Ok((Step::Forget(self.node(smaller)), None));
            }
        }
        let effect = instruction.opcode.effect(instruction.operand);
        if !holds(state, effect.needs)? {
            return fault(Fault::OperandUnderflow(instruction.opcode), state);
        }
        // Real code has an instruction for each target, and a slot for each would dwarf the rest.
        if effect.pushes > self.function.instructions.len() + SPARE_TARGETS {
            return Err(GaveUp);
        }
        self.budget.spend(1 + effect.pops + effect.pushes)?;
        self.execute(instruction, state, effect.pops as u32, effect.pushes as u32)
    }

    fn execute(
        &mut self,
        instruction: &Instruction,
        state: State,
        pops: u32,
        pushes: u32,
    ) -> Outcome {
        let &Instruction { opcode, operand, .. } = instruction;
        let popped = state.pop(pops).at(state.index + 1);
        let after = popped.grow(pushes);
        let step = match opcode {
            Opcode::StopCode => return fault(Fault::Stopped, state),
            Opcode::LoadConst if self.leads_into_clause(operand, popped) => {
                Step::Next(self.node(popped.push(Known::IsNone)))
            }
            Opcode::JumpForward | Opcode::JumpAbsolute => Step::Next(self.node(state.at(operand))),
            Opcode::PopJumpIfFalse | Opcode::PopJumpIfTrue => {
                self.branch(after, popped.at(operand))
            }
            Opcode::JumpIfFalseOrPop | Opcode::JumpIfTrueOrPop => {
                self.branch(after, state.at(operand))
            }
            Opcode::ForIter => self.branch(after, state.pop(1).at(operand)),
            Opcode::SetupLoop => self.setup(after, BlockKind::Loop, operand, 0),
            Opcode::SetupExcept => self.setup(after, BlockKind::Except, operand, 0),
            Opcode::SetupFinally => self.setup(after, BlockKind::Finally, operand, 0),
            Opcode::SetupWith => self.setup(popped.grow(1), BlockKind::Finally, operand, 1),
            Opcode::PopBlock | Opcode::PopExcept => match self.pop_block(after)? {
                Some((_, after)) => Step::Next(self.node(after)),
                None => return fault(Fault::BlockUnderflow(opcode), state),
            },
            Opcode::BreakLoop | Opcode::ContinueLoop if !self.is_in_loop(state)? => {
                return fault(Fault::NoLoop(opcode), state);
            }
            Opcode::BreakLoop => self.leave(state, Exit::Break, 0)?,
            Opcode::ContinueLoop => self.leave(state, Exit::Continue, operand)?,
            Opcode::ReturnValue => self.leave(popped, Exit::Return, 0)?,
            Opcode::RaiseVarargs => Step::Raise,
            Opcode::EndFinally | Opcode::WithCleanup if state.top() == Known::Nothing => {
                return Ok((self.classify(state), None));
            }
            Opcode::EndFinally => return self.end_finally(state.top(), popped),
            Opcode::WithCleanup if state.top() == Known::IsException => {
                return self.clean_up(state);
            }
            Opcode::WithCleanup => Step::Next(self.node(popped.push(state.top()))),
            _ => Step::Next(self.node(after)),
        };
        Ok((step, can_raise(instruction, state.index).then_some(popped)))
    }

    /// Knowing of any other None would only split states for nothing.
    fn leads_into_clause(&self, constant: u32, next: State) -> bool {
        self.finally_clauses.contains(&next.index)
            && self.function.constants[constant as usize] == Constant::Literal(Literal::None)
    }

    fn branch(&mut self, next: State, taken: State) -> Step {
        Step::Branch { next: self.node(next), taken: self.node(taken) }
    }

    fn setup(&mut self, state: State, kind: BlockKind, target: u32, pushes: u32) -> Step {
        let block = Block { kind: Some(kind), target, depth: state.depth, floor: state.floor };
        let blocks = self.blocks.push(state.blocks, block);
        Step::Next(self.node(state.with_blocks(blocks).grow(pushes)))
    }

    /// The top block, and the state without it.
    fn pop_block(&self, state: State) -> Result<Option<(Block, State)>, GaveUp> {
        match self.blocks.pop(state.blocks) {
            Some((Block { kind: None, .. }, _)) => Err(GaveUp),
            top => Ok(top.map(|(block, rest)| (block, state.with_blocks(rest)))),
        }
    }

    fn is_in_loop(&mut self, state: State) -> Result<bool, GaveUp> {
        for (block, _) in self.blocks.walk(state.blocks) {
            self.budget.spend(1)?;
            if block.kind.ok_or(GaveUp)? == BlockKind::Loop {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn leave(&mut self, mut state: State, exit: Exit, target: u32) -> Result<Step, GaveUp> {
        while let Some((block, rest)) = self.blocks.pop(state.blocks) {
            self.budget.spend(1)?;
            let is_loop = block.kind == Some(BlockKind::Loop);
            if is_loop && exit == Exit::Continue {
                return Ok(Step::Next(self.node(state.at(target))));
            }
            state = state.cut(block).with_blocks(rest).at(block.target);
            if is_loop && exit == Exit::Break {
                return Ok(Step::Next(self.node(state)));
            }
            if block.kind == Some(BlockKind::Finally) {
                let pending = Block { kind: Some(BlockKind::Pending(exit)), target, ..block };
                let state = state.with_blocks(self.blocks.push(rest, pending));
                return Ok(Step::Finally(self.node(state.push(Known::IsNeither))));
            }
        }
        Ok(Step::Return)
    }

    fn catch(&mut self, mut state: State) -> Result<Option<NodeId>, GaveUp> {
        while let Some((block, rest)) = self.blocks.pop(state.blocks) {
            self.budget.spend(1)?;
            state = state.cut(block).with_blocks(rest);
            if block.catches() {
                let handler = Block { kind: Some(BlockKind::Handler), target: 0, ..block };
                let state = state.with_blocks(self.blocks.push(rest, handler)).at(block.target);
                return Ok(Some(self.node(state.grow(2).push(Known::IsException))));
            }
        }
        Ok(None)
    }

    fn classify(&mut self, state: State) -> Step {
        let [none, exception, other] = [Known::IsNone, Known::IsException, Known::IsNeither]
            .map(|known| self.node(state.pop(1).push(known)));
        Step::Classify { none, exception, other }
    }

    fn end_finally(&mut self, value: Known, popped: State) -> Outcome {
        match value {
            Known::IsNone => Ok((Step::Next(self.node(popped)), None)),
            Known::IsException => Ok((Step::Raise, Some(popped))),
            _ => match self.pop_block(popped)? {
                Some((Block { kind: Some(BlockKind::Pending(exit)), target, .. }, state)) => {
                    Ok((self.leave(state, exit, target)?, None))
                }
                _ => fault(Fault::NothingToFinish, popped),
            },
        }
    }

    /// `WITH_CLEANUP` on an exception.
    fn clean_up(&mut self, state: State) -> Outcome {
        if !holds(state, 4)? {
            return fault(Fault::OperandUnderflow(Opcode::WithCleanup), state);
        }
        let popped = state.pop(4).at(state.index + 1);
        let silenced = match self.pop_block(popped)? {
            Some((block, without)) if block.handles() => without,
            _ => popped,
        };
        let kept = popped.grow(2).push(Known::IsException);
        Ok((self.branch(kept, silenced.push(Known::IsNone)), Some(popped)))
    }
}

fn fault(fault: Fault, state: State) -> Outcome {
    Ok((Step::Fault(fault), Some(state)))
}

/// Whether there are `count` operands.
fn holds(state: State, count: usize) -> Result<bool, GaveUp> {
    match state.floor {
        Some(floor) if count > (state.depth - floor) as usize => Err(GaveUp),
        _ => Ok(count <= state.depth as usize),
    }
}

fn can_raise(instruction: &Instruction, index: u32) -> bool {
    use Opcode::*;
    match instruction.opcode {
        Nop | BreakPoint | ExtendedArg | PopTop | RotTwo | RotThree | DupTop | DupTopTwo
        | LoadConst | StoreFast | LoadClosure | LoadBuildClass | StoreLocals | PopBlock
        | PopExcept | SetupLoop | SetupExcept | SetupFinally | BreakLoop | ContinueLoop
        | ReturnValue => false,
        // Ctrl-C interrupts a loop where it jumps back.
        JumpForward | JumpAbsolute => instruction.operand <= index,
        _ => true,
    }
}
