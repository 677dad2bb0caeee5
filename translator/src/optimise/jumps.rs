//! Threading jumps through empty blocks, and joining blocks that always follow one another.

use crate::ir::{Action, BlockId, Body};

pub fn simplify(body: &mut Body) {
    thread(body);
    body.remove_unreachable();
    join(body);
    body.remove_unreachable();
}

/// The end of a chain of jumps, and the handler for an interrupt on the way.
type Destination = (BlockId, Option<BlockId>);

fn thread(body: &mut Body) {
    let destinations = destinations(body);
    for block in &mut body.blocks {
        let exit = block.exit_mut();
        if let Action::Jump(target) = exit.action {
            exit.site.handler = exit.site.handler.or(destinations[target.index()].1);
        }
        exit.retarget(|target| destinations[target.index()].0);
        if let Action::Branch { if_true, if_false, .. } = exit.action
            && if_true == if_false
        {
            exit.action = Action::Jump(if_true);
            exit.inputs.clear();
        }
    }
}

fn destinations(body: &Body) -> Vec<Destination> {
    let mut destinations: Vec<Destination> = body.ids().map(|id| (id, None)).collect();
    let mut is_seen = vec![false; body.blocks.len()];
    let mut chain = Vec::new();
    for mut id in body.ids() {
        while !std::mem::replace(&mut is_seen[id.index()], true)
            && let [only] = &body[id].statements[..]
            && let Action::Jump(target) = only.action
        {
            chain.push((id, only.site.handler));
            id = target;
        }
        let mut destination = destinations[id.index()];
        while let Some((link, handler)) = chain.pop() {
            destination.1 = handler.or(destination.1);
            destinations[link.index()] = destination;
        }
    }
    destinations
}

fn join(body: &mut Body) {
    let entrances = body.entrance_counts();
    let follower = |body: &Body, id: BlockId| match body[id].exit().action {
        Action::Jump(target) if entrances[target.index()] == 1 => Some(target),
        _ => None,
    };
    let mut follows = vec![false; body.blocks.len()];
    body.ids().filter_map(|id| follower(body, id)).for_each(|id| follows[id.index()] = true);
    for id in body.ids().filter(|id| !follows[id.index()]) {
        while let Some(next) = follower(body, id) {
            let statements = std::mem::take(&mut body[next].statements);
            body[id].statements.pop();
            body[id].statements.extend(statements);
        }
    }
}
