//! Reading a value where it already is, instead of from a copy. Most loads become dead by this.

use mambavm_spec::mamba::Operation;

use crate::budget::{Budget, Exhausted};
use crate::ir::forward::{self, Facts};
use crate::ir::{Action, Body, ConstantId, Liveness, Operand, Statement, Virtual};

/// How many copies of copies are followed.
const LONGEST_CHAIN: usize = 4;

pub fn propagate(
    body: &mut Body,
    liveness: &Liveness,
    unbound: ConstantId,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let facts = Copies {
        registers: vec![History::default(); body.register_count as usize],
        variable_count: body.variable_count,
        unbound: Operand::Constant(unbound),
        now: 0,
        last_reset: 0,
    };
    forward::rewrite(body, liveness, facts, budget, |facts, statement| {
        let checked = usize::from(statement.action == Action::Op(Operation::Bound));
        let (action, mut has_constant) = (statement.action, false);
        for (position, input) in statement.inputs.iter_mut().enumerate().skip(checked).rev() {
            *input = facts.original(*input, takes_constant(action, position, has_constant));
            has_constant |= matches!(input, Operand::Constant(_));
        }
        statement.as_copy().is_none_or(|(source, result)| source != result)
    })
}

/// The engine's fast paths have room for one constant, which in an attribute's case is its name.
/// A move costs much less than leaving them.
fn takes_constant(action: Action, position: usize, has_constant: bool) -> bool {
    match action {
        Action::GetAttr(_) | Action::SetAttr(_) => position > 0,
        Action::Op(Operation::Negate) => false,
        Action::Op(_) => action.loads_inputs() || !has_constant,
        _ => true,
    }
}

/// Times make it free to forget all the copies of a register when it is written.
struct Copies {
    registers: Vec<History>,
    variable_count: u32,
    unbound: Operand,
    now: u64,
    last_reset: u64,
}

#[derive(Clone, Copy, Default)]
struct History {
    written: u64,
    /// What it is equal to, and since when.
    copy: Option<(Operand, u64)>,
}

impl Copies {
    fn original(&self, operand: Operand, takes_constant: bool) -> Operand {
        let chain = std::iter::successors(Some(operand), |copy| self.get(copy.as_virtual()?));
        let chain = chain.take_while(|source| takes_constant || source.as_virtual().is_some());
        chain.take(LONGEST_CHAIN).last().unwrap_or(operand)
    }

    fn record(&mut self, register: Virtual, source: Operand) {
        self.registers[register.index()].copy = Some((source, self.now));
    }

    fn as_temporary(&self, operand: Operand) -> Option<Virtual> {
        operand.as_virtual().filter(|register| register.0 >= self.variable_count)
    }
}

impl Facts for Copies {
    type Fact = Operand;

    fn get(&self, register: Virtual) -> Option<Operand> {
        let (source, since) = self.registers[register.index()].copy?;
        let written =
            source.as_virtual().map_or(0, |source| self.registers[source.index()].written);
        (since >= self.last_reset.max(written)).then_some(source)
    }

    fn reset(&mut self, facts: &[(Virtual, Operand)]) {
        self.now += 1;
        self.last_reset = self.now;
        facts.iter().for_each(|&(register, source)| self.record(register, source));
    }

    fn apply(&mut self, statement: &Statement) {
        // What a variable is a copy of tends to be true only on a loop's first turn, so a copy of
        // the variable is remembered as just that.
        let copy = statement.as_move().map(|(source, result)| {
            let earlier = self.as_temporary(source).and_then(|source| self.get(source));
            (earlier.unwrap_or(source), result)
        });
        self.now += 1;
        for output in &statement.outputs {
            self.registers[output.index()] = History { written: self.now, copy: None };
        }
        let Some((source, result)) = copy else { return };
        match self.as_temporary(source) {
            // Once a value is stored, later reads use the variable, and the temporary can be it.
            Some(temporary) if result.0 < self.variable_count => {
                self.record(temporary, result.into())
            }
            _ if source == self.unbound || source == result.into() => {}
            // A variable is as cheap to read as a constant, and every operand can be one.
            _ if result.0 < self.variable_count && source.as_virtual().is_none() => {}
            _ => self.record(result, source),
        }
    }
}
