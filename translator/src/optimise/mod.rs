//! The passes that turn slot-by-slot code into what a person would write for a register machine.
//!
//! Operations can run a program's own code, so no pass swaps, repeats or drops one. They remove
//! moves, checks and jumps.

mod bound;
mod coalesce;
mod conditions;
pub mod constants;
mod copies;
mod dead_code;
mod hoist;
mod invert;
mod jumps;
pub mod layout;
mod loop_variables;
mod webs;

use crate::analysis::Loops;
use crate::budget::{Budget, Exhausted};
use crate::ir::{Body, Constant, Lifetimes, Pool};

/// The passes that need nothing from the rest of the file.
pub fn simplify(
    body: &mut Body,
    loops: &Loops,
    pool: &mut Pool,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let unbound = pool.constant(Constant::Unbound);
    jumps::simplify(body);
    let liveness = dead_code::remove(body, budget)?;
    let liveness = webs::split(body, liveness);
    bound::remove_checks(body, &liveness, unbound, budget)?;
    copies::propagate(body, &liveness, unbound, budget)?;
    dead_code::remove(body, budget)?;

    conditions::copy_to_sources(body);
    jumps::simplify(body);
    let liveness = dead_code::remove(body, budget)?;
    let liveness = webs::split(body, liveness);
    loop_variables::step_directly(body, &liveness);
    conditions::merge(body, pool);

    jumps::simplify(body);
    let liveness = dead_code::remove(body, budget)?;
    let lifetimes = Lifetimes::of(body, &liveness, budget)?;
    coalesce::merge_moves(body, &lifetimes, loops, budget)?;
    jumps::simplify(body);
    conditions::leave_to_branches(body);
    Ok(())
}

/// The passes that follow the choice of the file's global constants. Gives the final lifetimes.
pub fn arrange(
    body: &mut Body,
    loops: &Loops,
    budget: &mut Budget,
) -> Result<Lifetimes, Exhausted> {
    hoist::out_of_loops(body, loops);
    constants::load_the_rest(body);
    layout::order_blocks(body);
    layout::predict_branches(body, loops);
    invert::replace_jumps(body);
    let liveness = dead_code::remove(body, budget)?;
    let liveness = webs::split(body, liveness);
    Lifetimes::of(body, &liveness, budget)
}

/// For each register, how many operands read it.
fn read_counts(body: &Body) -> Vec<u32> {
    let mut counts = vec![0; body.register_count as usize];
    body.statements()
        .flat_map(|statement| statement.reads())
        .for_each(|read| counts[read.index()] += 1);
    counts
}
