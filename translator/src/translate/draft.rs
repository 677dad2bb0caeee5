//! A function that has been analysed, and optimised as far as it can be alone.

use mambavm_spec::casm::{Function, Program};

use super::File;
use crate::Level;
use crate::analysis::{Flow, Loops};
use crate::ir::Body;
use crate::lower::{Frame, lower};
use crate::optimise::{self, constants::Demand};

pub(super) struct Draft<'a> {
    pub function: &'a Function,
    /// What its qualified name starts with.
    pub prefix: String,
    /// `None` if its stacks must be kept at run time.
    pub flow: Option<Flow>,
    pub loops: Loops,
    /// `None` under `-O0`, or if the passes would take too long.
    pub optimised: Option<Body>,
    pub nested: Vec<Self>,
}

impl<'a> Draft<'a> {
    pub fn new(function: &'a Function, prefix: &str, demand: &mut Demand, file: &mut File) -> Self {
        let limit = 64 * (function.instructions.len() + 256);
        let flow = file.meter(limit, |_, budget| Flow::of(function, budget));
        let loops = Loops::of(function);
        let optimised = (file.level == Level::Optimised).then(|| {
            let frame = Frame::new(function, prefix, file.level);
            let mut body = lower(function, &frame, flow.as_ref(), file.level, &mut file.pool);
            let (limit, passes) = (optimisation_limit(&body), file.passes);
            let outcome = file.meter(limit, |pool, budget| {
                optimise::simplify(&mut body, &loops, passes, pool, budget)
            });
            outcome.ok().map(|()| body)
        });
        let optimised = optimised.flatten();
        if let Some(body) = &optimised {
            demand.add_body(body, &loops, expected_calls(function));
        }
        let nested =
            function.nested(prefix).map(|(it, prefix)| Self::new(it, &prefix, demand, file));
        Self {
            function,
            prefix: prefix.to_owned(),
            flow,
            loops,
            optimised,
            nested: nested.collect(),
        }
    }
}

/// Real programs take a tenth of this. What exceeds it keeps hundreds of values live throughout.
pub(super) fn optimisation_limit(body: &Body) -> usize {
    250 * (body.size() + 2000)
}

fn expected_calls(function: &Function) -> u64 {
    let runs_once = matches!(&*function.name, Program::START | Program::MODULE | "main");
    if runs_once || function.is_class_body() { 1 } else { 8 }
}
