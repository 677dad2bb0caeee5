//! Loading constants before a loop instead of in it, when they did not get a G register.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::constants::Demand;
use crate::analysis::Loops;
use crate::ir::{Action, Block, BlockId, Body, ConstantId, Operand, Site, Statement, Virtual};

/// Each one takes a register for the whole loop.
const MOST_PER_LOOP: usize = 32;

type Hoisted = Vec<(ConstantId, Virtual)>;

pub fn out_of_loops(body: &mut Body, loops: &Loops) {
    let nests: Vec<_> = body.blocks.iter().map(|block| loops.outermost(block.origin)).collect();
    let mut hoisted = BTreeMap::new();
    for (nest, demand) in demands(body, loops, &nests) {
        let best = demand.ranking().take(MOST_PER_LOOP);
        let constants: Hoisted = best.map(|constant| (constant, body.new_temporary())).collect();
        hoisted.extend((!constants.is_empty()).then_some((nest, constants)));
    }
    let hoisted_for = |id: BlockId| hoisted.get(&nests[id.index()]?);

    let mut preheaders = FxHashMap::default();
    for id in body.ids() {
        let mut statements = std::mem::take(&mut body[id].statements);
        for statement in &mut statements {
            substitute(statement, hoisted_for(id).map_or(&[], Vec::as_slice));
            statement.retarget(|target| match hoisted_for(target) {
                Some(constants) if nests[target.index()] != nests[id.index()] => {
                    *preheaders.entry(target).or_insert_with(|| preheader(body, target, constants))
                }
                _ => target,
            });
        }
        body[id].statements = statements;
    }
}

/// For each outermost loop that is only entered by jumps, before which there is room for loads.
fn demands(body: &Body, loops: &Loops, nests: &[Option<u32>]) -> BTreeMap<u32, Demand> {
    let mut demands = BTreeMap::<_, Demand>::new();
    let mut entered_by_exceptions = Vec::new();
    for (block, &nest) in body.blocks.iter().zip(nests) {
        for statement in &block.statements {
            if let Some(nest) = nest {
                demands
                    .entry(nest)
                    .or_default()
                    .add(statement, loops.weight(statement.site.origin));
            }
            let other = statement.site.handler.and_then(|handler| nests[handler.index()]);
            entered_by_exceptions.extend(other.filter(|&other| Some(other) != nest));
        }
    }
    entered_by_exceptions.iter().for_each(|nest| _ = demands.remove(nest));
    demands
}

fn substitute(statement: &mut Statement, hoisted: &[(ConstantId, Virtual)]) {
    for input in &mut statement.inputs {
        if let Some(&(_, register)) =
            hoisted.iter().find(|(id, _)| *input == Operand::Constant(*id))
        {
            *input = register.into();
        }
    }
}

fn preheader(body: &mut Body, target: BlockId, hoisted: &Hoisted) -> BlockId {
    let site = Site::default();
    let loads = hoisted.iter().map(|&(constant, register)| {
        Statement::new(Action::Move, &[Operand::Constant(constant)], &[register], site)
    });
    let statements = loads.chain([Statement::new(Action::Jump(target), &[], &[], site)]).collect();
    let origin = body[target].origin.and_then(|origin| origin.checked_sub(1));
    body.add(Block { statements, origin })
}
