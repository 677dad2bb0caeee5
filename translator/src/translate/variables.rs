//! Saying which registers the variables ended up in.

use mambavm_spec::casm::Function;
use mambavm_spec::mamba::{Register, Translation};

use super::finish::Plan;
use crate::ir::Virtual;
use crate::{Residence, Variable};

impl Plan<'_> {
    fn register(&self, variable: Virtual) -> Option<Register> {
        self.allocation.place(variable).map(|place| self.window.register(place))
    }
}

/// What a file records: the locals whose registers hold nothing else.
pub(super) fn describe(function: &Function, plan: &Plan) -> Translation {
    let tenant_counts = plan.allocation.tenant_counts();
    let variables = plan.frame.variables().filter_map(|(variable, register)| {
        let Variable::Local(index) = variable else { return None };
        let is_alone = tenant_counts[plan.allocation.place(register)? as usize] == 1;
        is_alone.then_some((function.locals[index as usize].clone(), plan.register(register)?))
    });
    let exposes_locals = plan.frame.exposes_locals;
    let mapping = plan.frame.mapping.filter(|_| exposes_locals);
    Translation {
        variables: variables.collect(),
        exposes_locals,
        class_namespace: mapping.and_then(|mapping| plan.register(mapping)),
    }
}

/// `starts` has the first word of each statement, and then the number of words.
pub(super) fn residences(plan: &Plan, starts: &[u32]) -> Vec<Residence> {
    // A statement reads from its first word on, and writes in its last.
    let word_moment = |moment: u32| {
        let statement = moment as usize / 2;
        let first_read = 2 * starts[statement];
        if moment.is_multiple_of(2) {
            first_read
        } else {
            first_read.max((2 * starts[statement + 1]).saturating_sub(1))
        }
    };
    let always = 0..2 * (starts.len() as u32 - 1);
    let mut residences = Vec::new();
    for (variable, home) in plan.frame.variables() {
        let Some(register) = plan.register(home) else { continue };
        let spans = match &plan.lifetimes {
            Some(lifetimes) if !plan.frame.exposes_locals => lifetimes.spans(home),
            _ => std::slice::from_ref(&always),
        };
        let moments = spans.iter().map(|span| word_moment(span.start)..word_moment(span.end));
        let moments = moments.filter(|moments| !moments.is_empty());
        residences.extend(moments.map(|moments| Residence { register, moments, variable }));
    }
    residences.sort_unstable_by_key(|stay| (stay.register, stay.moments.start));
    residences
}
