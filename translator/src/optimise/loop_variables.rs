//! Letting `next` write a loop's variable itself, even if the variable is read after the loop.
//!
//! An exhausted iterator leaves its item's register alone. Coalescing does not know that, so it
//! would keep a move in every turn of such a loop.

use mambavm_spec::mamba::Operation;

use super::read_counts;
use crate::ir::{Action, Body, Liveness};

pub fn step_directly(body: &mut Body, liveness: &Liveness) {
    let (entrances, reads) = (body.entrance_counts(), read_counts(body));
    for id in body.ids() {
        if let [.., next, branch] = &body[id].statements[..]
            && next.action == Action::Op(Operation::Next)
            && let Action::Branch { if_true: turn, .. } = branch.action
            && entrances[turn.index()] == 1
            && let Some((item, variable)) = body[turn].statements[0].as_copy()
            && item == next.outputs[1]
            && reads[item.index()] == 1
            && body.is_variable(variable)
            && liveness.needed_beside(branch, &body.pinned).any(|live| live == variable)
        {
            let position = body[id].statements.len() - 2;
            let next = &mut body[id].statements[position];
            next.inputs.push(variable.into());
            next.outputs[1] = variable;
            body[turn].statements.remove(0);
        }
    }
}
