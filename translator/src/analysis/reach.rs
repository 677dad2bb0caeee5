//! An estimate of how far down each stack the code after an instruction can reach.
//!
//! It only guides what to forget. The exploration notices if it was wrong.

use std::collections::BTreeSet;

use mambavm_spec::casm::{Function, Instruction, Opcode, OperandKind};

/// How many of the topmost entries can be read or popped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Reach {
    pub operands: u32,
    pub blocks: u32,
}

const UNBOUNDED: u32 = u32::MAX;

/// An estimate that rises this often belongs to a loop that eats into its stack.
const MOST_RISES: u8 = 12;

/// A place where control can go, and how much higher each stack is there.
struct Edge {
    to: usize,
    operands: i64,
    blocks: i64,
}

/// One estimate for each instruction, and one for the end.
pub(super) fn estimate(function: &Function) -> Vec<Reach> {
    let instructions = &function.instructions;
    let mut sources = vec![Vec::new(); instructions.len() + 1];
    for (index, instruction) in instructions.iter().enumerate() {
        edges(instruction, index).for_each(|edge| sources[edge.to].push(index));
    }
    let mut reaches = vec![Reach::default(); instructions.len() + 1];
    let mut rises = vec![[0; 2]; instructions.len()];
    let mut stale: BTreeSet<_> = (0..instructions.len()).collect();
    while let Some(index) = stale.pop_last() {
        let (old, new) = (reaches[index], before(&instructions[index], index, &reaches));
        let [operand_rises, block_rises] = &mut rises[index];
        reaches[index] = Reach {
            operands: rise(old.operands, new.operands, operand_rises),
            blocks: rise(old.blocks, new.blocks, block_rises),
        };
        if reaches[index] != old {
            stale.extend(&sources[index]);
        }
    }
    reaches
}

fn rise(old: u32, new: u32, rises: &mut u8) -> u32 {
    if new <= old {
        return old;
    }
    *rises += 1;
    if *rises < MOST_RISES { new } else { UNBOUNDED }
}

fn before(instruction: &Instruction, index: usize, reaches: &[Reach]) -> Reach {
    use Opcode::*;
    let needs = instruction.opcode.effect(instruction.operand).needs;
    let own = Reach {
        operands: if instruction.opcode == WithCleanup { 4 } else { clamp(needs as i64) },
        blocks: matches!(
            instruction.opcode,
            PopBlock | PopExcept | BreakLoop | ContinueLoop | EndFinally | WithCleanup
        )
        .into(),
    };
    let beneath = |reach, growth| match reach {
        UNBOUNDED => UNBOUNDED,
        reach => clamp(i64::from(reach) - growth),
    };
    edges(instruction, index).fold(own, |reach, edge| Reach {
        operands: reach.operands.max(beneath(reaches[edge.to].operands, edge.operands)),
        blocks: reach.blocks.max(beneath(reaches[edge.to].blocks, edge.blocks)),
    })
}

fn clamp(count: i64) -> u32 {
    count.clamp(0, UNBOUNDED.into()) as u32
}

/// A block's target counts as following its `SETUP_*`, since the stack is cut back to there.
fn edges(instruction: &Instruction, index: usize) -> impl Iterator<Item = Edge> {
    use Opcode::*;
    let opcode = instruction.opcode;
    let effect = opcode.effect(instruction.operand);
    let operands = effect.pushes as i64 - effect.pops as i64;
    let next = |blocks| Some(Edge { to: index + 1, operands, blocks });
    let next = match opcode {
        StopCode | JumpForward | JumpAbsolute | BreakLoop | ContinueLoop | RaiseVarargs
        | ReturnValue => None,
        SetupLoop | SetupExcept | SetupFinally | SetupWith => next(1),
        PopBlock | PopExcept => next(-1),
        _ => next(0),
    };
    let (operands, blocks) = match opcode {
        PopJumpIfFalse | PopJumpIfTrue | ForIter => (-1, 0),
        SetupExcept => (3, 1),
        SetupFinally | SetupWith => (1, 1),
        _ => (0, 0),
    };
    let jump = Edge { to: instruction.operand as usize, operands, blocks };
    next.into_iter().chain((opcode.operand_kind() == OperandKind::Target).then_some(jump))
}
