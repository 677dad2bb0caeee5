//! Which instructions lie in loops, judged by backward jumps. It only guides what is worth speeding up.

use mambavm_spec::casm::{Function, OperandKind};

#[derive(Debug)]
pub struct Loops {
    /// For each instruction in a loop: how many it is in, and where the outermost one starts.
    nests: Vec<Option<(u32, u32)>>,
}

impl Loops {
    pub fn of(function: &Function) -> Self {
        let count = function.instructions.len();
        let mut last_jump_to = vec![None; count];
        for (index, instruction) in function.instructions.iter().enumerate() {
            let target = instruction.operand as usize;
            if instruction.opcode.operand_kind() == OperandKind::Target && target <= index {
                last_jump_to[target] = Some(index);
            }
        }
        let mut closing = vec![0; count];
        let (mut depth, mut outermost) = (0, 0);
        let nests = (0..count).map(|index| {
            if let Some(last) = last_jump_to[index] {
                outermost = if depth == 0 { index as u32 } else { outermost };
                depth += 1;
                closing[last] += 1;
            }
            let nest = (depth > 0).then_some((depth, outermost));
            depth -= closing[index];
            nest
        });
        Self { nests: nests.collect() }
    }

    /// A guess at how often an instruction runs in one call.
    pub fn weight(&self, index: Option<u32>) -> u64 {
        self.nest(index).map_or(1, |(depth, _)| 8u64.pow(depth.min(8)))
    }

    /// The start of the outermost loop around an instruction.
    pub fn outermost(&self, index: Option<u32>) -> Option<u32> {
        self.nest(index).map(|(_, start)| start)
    }

    fn nest(&self, index: Option<u32>) -> Option<(u32, u32)> {
        *self.nests.get(index? as usize)?
    }
}
