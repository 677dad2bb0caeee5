//! Keeping the file's most useful constants in G registers, where an operand reads them for free.

use std::cmp::Reverse;

use mambavm_spec::mamba::Register;
use rustc_hash::FxHashMap;

use crate::analysis::Loops;
use crate::ir::{Action, Body, Constant, ConstantId, Operand, Pool, Statement, Virtual};

/// How many loads each constant would be spared by having a register of its own.
#[derive(Default)]
pub struct Demand(FxHashMap<ConstantId, u64>);

impl Demand {
    /// Counts a statement that runs `weight` times.
    pub fn add(&mut self, statement: &Statement, weight: u64) {
        let operands = match statement.action {
            action if action.is_call() => &statement.inputs[..1],
            action if action.loads_inputs() => &[],
            _ => &statement.inputs[..],
        };
        for operand in operands {
            if let Operand::Constant(constant) = operand {
                *self.0.entry(*constant).or_default() += weight;
            }
        }
    }

    /// Counts a function that is called about `calls` times.
    pub fn add_body(&mut self, body: &Body, loops: &Loops, calls: u64) {
        for statement in body.statements() {
            self.add(statement, calls * loops.weight(statement.site.origin));
        }
    }

    /// The constants that are worth the one load that they still need, best first.
    pub fn ranking(self) -> impl Iterator<Item = ConstantId> {
        let mut ranking: Vec<_> = self.0.into_iter().filter(|&(_, weight)| weight > 1).collect();
        ranking.sort_unstable_by_key(|&(constant, weight)| (Reverse(weight), constant));
        ranking.into_iter().map(|(constant, _)| constant)
    }
}

/// What G0 and the registers after it hold.
#[derive(Debug, Default)]
pub struct Globals(Vec<ConstantId>);

impl Globals {
    pub fn choose(demand: Demand, pool: &Pool) -> Self {
        // Code belongs to the jar of the function that makes it.
        let shared = demand.ranking().filter(|&id| !matches!(pool[id], Constant::Code(_)));
        Self(shared.take(Register::EXCEPTION_KIND.0.into()).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = (ConstantId, Register)> {
        self.0.iter().copied().zip((0..).map(Register))
    }

    pub fn substitute(&self, body: &mut Body) {
        for input in body.statements_mut().flat_map(|statement| &mut statement.inputs) {
            if let Operand::Constant(constant) = *input
                && let Some((_, register)) = self.iter().find(|&(held, _)| held == constant)
            {
                *input = Operand::Fixed(register);
            }
        }
    }
}

/// Loads each constant operand that is left into a temporary, just before it is read.
pub(super) fn load_the_rest(body: &mut Body) {
    load(body, Body::new_temporary);
}

/// The same for freshly lowered code, in which no statement has two such operands.
pub fn load_into_one_register(body: &mut Body) {
    let mut only = None;
    load(body, |body| *only.get_or_insert_with(|| body.new_temporary()));
}

fn load(body: &mut Body, mut temporary: impl FnMut(&mut Body) -> Virtual) {
    for id in body.ids() {
        for mut statement in std::mem::take(&mut body[id].statements) {
            let (action, site) = (statement.action, statement.site);
            for input in &mut statement.inputs {
                if matches!(input, Operand::Constant(_)) && !action.loads_inputs() {
                    let temporary = temporary(body);
                    let load = Statement::new(Action::Move, &[*input], &[temporary], site);
                    body[id].statements.push(load);
                    *input = temporary.into();
                }
            }
            body[id].statements.push(statement);
        }
    }
}
