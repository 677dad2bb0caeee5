//! Statements: Mamba instructions whose operands have no registers yet.

use mambavm_spec::casm::Line;
use mambavm_spec::mamba::{CallFlags, Fresh, Operation, Register, Sequence};
use smallvec::SmallVec;

use super::{BlockId, ConstantId, NameId};

/// The most arguments or items that one statement passes in consecutive registers.
pub const WIDEST_BLOCK: usize = 32;

/// A register of the unlimited supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Virtual(pub u32);

impl Virtual {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Virtual(Virtual),
    Constant(ConstantId),
    /// L0, L1 or a G register that holds a constant.
    Fixed(Register),
}

impl Operand {
    pub fn as_virtual(self) -> Option<Virtual> {
        match self {
            Self::Virtual(register) => Some(register),
            _ => None,
        }
    }
}

impl From<Virtual> for Operand {
    fn from(register: Virtual) -> Self {
        Self::Virtual(register)
    }
}

/// What a statement does with its inputs and outputs, which are in the instruction's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move,
    /// Gives the exception. It must be the first statement of a handler.
    Caught,
    New(Fresh),
    Import(NameId),
    GetAttr(NameId),
    GetAttrs(Sequence),
    SetAttr(NameId),
    DelAttr(NameId),
    /// The first input is the callee.
    Call(CallFlags),
    /// A call that neither raises nor changes anything.
    Query,
    /// If `Next` has a second input, that is its item, which keeps its value when there is none.
    Op(Operation),

    Jump(BlockId),
    Branch {
        if_true: BlockId,
        if_false: BlockId,
        /// If neither block comes next, the conditional jump is for this outcome, and a JUMP for the other.
        likely: bool,
    },
    Return,
    Raise,
    /// Raises with no new traceback row.
    Reraise,
}

impl Action {
    pub fn branch(if_true: BlockId, if_false: BlockId) -> Self {
        Self::Branch { if_true, if_false, likely: true }
    }

    /// Whether it can be left out if nothing reads its outputs.
    pub fn is_pure(self) -> bool {
        use Operation::{Is, IsNot, List, Tuple};
        matches!(
            self,
            Self::Move
                | Self::Caught
                | Self::New(_)
                | Self::Query
                | Self::Op(Is | IsNot | Tuple | List)
        )
    }

    /// Jumps count, since Ctrl-C can interrupt them.
    pub fn can_raise(self) -> bool {
        !self.is_pure() && !matches!(self, Self::Return | Self::Op(Operation::Handling))
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Call(_) | Self::Query)
    }

    /// Whether its arguments, items or results lie in consecutive registers.
    pub fn uses_block(self) -> bool {
        self.is_call()
            || matches!(self, Self::Op(Operation::Tuple | Operation::List | Operation::Unpack))
    }

    /// Whether it can load a constant input itself, at the same cost as a register.
    pub fn loads_inputs(self) -> bool {
        self == Self::Move || (self.uses_block() && self != Self::Op(Operation::Unpack))
    }
}

/// Where a statement came from, and where it goes if it raises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site {
    /// The casm instruction.
    pub origin: Option<u32>,
    pub line: Line,
    pub handler: Option<BlockId>,
}

/// It reads all its inputs before it writes any output, and writes none if it raises.
#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    pub inputs: SmallVec<[Operand; 3]>,
    pub outputs: SmallVec<[Virtual; 2]>,
    pub site: Site,
}

impl Statement {
    pub fn new(action: Action, inputs: &[Operand], outputs: &[Virtual], site: Site) -> Self {
        let site = Site { handler: site.handler.filter(|_| action.can_raise()), ..site };
        Self { action, inputs: inputs.into(), outputs: outputs.into(), site }
    }

    pub fn reads(&self) -> impl Iterator<Item = Virtual> {
        self.inputs.iter().filter_map(|input| input.as_virtual())
    }

    /// The source and result of a move.
    pub fn as_move(&self) -> Option<(Operand, Virtual)> {
        (self.action == Action::Move).then(|| (self.inputs[0], self.outputs[0]))
    }

    /// The source and result of a move between registers.
    pub fn as_copy(&self) -> Option<(Virtual, Virtual)> {
        let (source, result) = self.as_move()?;
        Some((source.as_virtual()?, result))
    }

    /// Where it jumps, the likelier first.
    pub fn targets(&self) -> impl Iterator<Item = BlockId> + use<> {
        let targets = match self.action {
            Action::Jump(target) => [Some(target), None],
            Action::Branch { if_true, if_false, likely: true } => [Some(if_true), Some(if_false)],
            Action::Branch { if_true, if_false, likely: false } => [Some(if_false), Some(if_true)],
            _ => [None; 2],
        };
        targets.into_iter().flatten()
    }

    /// Its targets and its handler.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> + use<> {
        self.targets().chain(self.site.handler)
    }

    pub fn retarget(&mut self, mut change: impl FnMut(BlockId) -> BlockId) {
        match &mut self.action {
            Action::Jump(target) => *target = change(*target),
            Action::Branch { if_true, if_false, .. } => {
                (*if_true, *if_false) = (change(*if_true), change(*if_false));
            }
            _ => {}
        }
    }

    pub fn rename_inputs(&mut self, mut change: impl FnMut(Virtual) -> Virtual) {
        for input in &mut self.inputs {
            if let Operand::Virtual(register) = input {
                *register = change(*register);
            }
        }
    }

    pub fn rename(&mut self, mut change: impl FnMut(Virtual) -> Virtual) {
        self.rename_inputs(&mut change);
        for output in &mut self.outputs {
            *output = change(*output);
        }
    }
}
