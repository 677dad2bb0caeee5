//! Removing the check that a local is bound, wherever every path has bound it.

use mambavm_spec::mamba::Operation;

use crate::budget::{Budget, Exhausted};
use crate::ir::forward::{self, Facts};
use crate::ir::{Action, Body, ConstantId, Liveness, Operand, Statement, Virtual};

pub fn remove_checks(
    body: &mut Body,
    liveness: &Liveness,
    unbound: ConstantId,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let rounds = (0..body.variable_count).map(|index| u64::from(index < body.entry_count()));
    let facts = Bound { rounds: rounds.collect(), round: 1, unbound: Operand::Constant(unbound) };
    forward::rewrite(body, liveness, facts, budget, |facts, statement| {
        checked(statement).and_then(|local| facts.get(local)).is_none()
    })
}

fn checked(statement: &Statement) -> Option<Virtual> {
    (statement.action == Action::Op(Operation::Bound)).then(|| statement.inputs[0].as_virtual())?
}

/// A variable is bound if its entry in `rounds` is the current round.
struct Bound {
    rounds: Vec<u64>,
    round: u64,
    unbound: Operand,
}

impl Bound {
    fn set(&mut self, register: Virtual, is_bound: bool) {
        if let Some(round) = self.rounds.get_mut(register.index()) {
            *round = if is_bound { self.round } else { 0 };
        }
    }
}

impl Facts for Bound {
    type Fact = ();

    fn get(&self, register: Virtual) -> Option<()> {
        (self.rounds.get(register.index()) == Some(&self.round)).then_some(())
    }

    fn reset(&mut self, facts: &[(Virtual, ())]) {
        self.round += 1;
        facts.iter().for_each(|&(register, ())| self.set(register, true));
    }

    fn apply(&mut self, statement: &Statement) {
        let deletes = statement.as_move().is_some_and(|(source, _)| source == self.unbound);
        for register in statement.outputs.iter().copied().chain(checked(statement)) {
            self.set(register, !deletes);
        }
    }
}
