//! The passes that turn slot-by-slot code into what a person would write for a register machine.
//!
//! Operations can run a program's own code, so no pass swaps, repeats or drops one. They remove
//! moves, checks and jumps.
//!
//! Two steps have no switch: dropping needless checks for unbound variables, and letting a branch
//! take its own truth. casm does both within one instruction, so without them even the textbook
//! translation would be a straw man.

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
mod unroll;
mod webs;

use crate::analysis::Loops;
use crate::budget::{Budget, Exhausted};
use crate::ir::{Body, Constant, Lifetimes, Liveness, Pool};
use crate::{Pass, Passes};

/// The passes that need nothing from the rest of the file.
pub fn simplify(
    body: &mut Body,
    loops: &Loops,
    passes: Passes,
    pool: &mut Pool,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let unbound = pool.constant(Constant::Unbound);
    tidy_jumps(body, passes);
    let liveness = renumber(body, passes, budget)?;
    bound::remove_checks(body, &liveness, unbound, budget)?;
    if passes.contains(Pass::Copies) {
        copies::propagate(body, &liveness, unbound, budget)?;
    }
    if passes.contains(Pass::Conditions) {
        prune(body, passes, budget)?;
        conditions::copy_to_sources(body);
    }

    tidy_jumps(body, passes);
    let liveness = renumber(body, passes, budget)?;
    if passes.contains(Pass::Coalesce) {
        loop_variables::step_directly(body, &liveness);
    }
    if passes.contains(Pass::Conditions) {
        conditions::merge(body, pool);
    }

    tidy_jumps(body, passes);
    let liveness = prune(body, passes, budget)?;
    if passes.contains(Pass::Coalesce) {
        let lifetimes = Lifetimes::of(body, &liveness, budget)?;
        coalesce::merge_moves(body, &lifetimes, loops, true, budget)?;
        tidy_jumps(body, passes);
    }
    if passes.contains(Pass::Unroll) && unroll::rotating_loops(body, budget)? {
        tidy_jumps(body, passes);
        let liveness = prune(body, passes, budget)?;
        let lifetimes = Lifetimes::of(body, &liveness, budget)?;
        // A register that holds each variable in turn must not take the name of one.
        coalesce::merge_moves(body, &lifetimes, loops, false, budget)?;
        tidy_jumps(body, passes);
    }
    conditions::leave_to_branches(body);
    Ok(())
}

/// The passes that follow the choice of the file's global constants. Gives the final lifetimes.
pub fn arrange(
    body: &mut Body,
    loops: &Loops,
    passes: Passes,
    budget: &mut Budget,
) -> Result<Lifetimes, Exhausted> {
    if passes.contains(Pass::Hoist) {
        hoist::out_of_loops(body, loops);
    }
    constants::load_the_rest(body);
    if passes.contains(Pass::Layout) {
        layout::order_blocks(body);
        layout::predict_branches(body, loops);
    } else {
        layout::follow_source(body);
    }
    if passes.contains(Pass::Invert) {
        invert::replace_jumps(body);
    }
    let liveness = renumber(body, passes, budget)?;
    Lifetimes::of(body, &liveness, budget)
}

fn tidy_jumps(body: &mut Body, passes: Passes) {
    if passes.contains(Pass::Jumps) { jumps::simplify(body) } else { body.remove_unreachable() }
}

/// Gives the liveness of what is left.
fn prune(body: &mut Body, passes: Passes, budget: &mut Budget) -> Result<Liveness, Exhausted> {
    match passes.contains(Pass::DeadCode) {
        true => dead_code::remove(body, budget),
        false => Liveness::of(body, false, budget),
    }
}

/// Prunes, and gives each value a temporary of its own.
fn renumber(body: &mut Body, passes: Passes, budget: &mut Budget) -> Result<Liveness, Exhausted> {
    let liveness = prune(body, passes, budget)?;
    Ok(webs::split(body, liveness))
}

/// For each register, how many operands read it.
fn read_counts(body: &Body) -> Vec<u32> {
    let mut counts = vec![0; body.register_count as usize];
    body.statements()
        .flat_map(|statement| statement.reads())
        .for_each(|read| counts[read.index()] += 1);
    counts
}
