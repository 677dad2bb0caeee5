//! Computing a value in the register that it would be moved to, when that register is free.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use crate::analysis::Loops;
use crate::budget::{Budget, Exhausted};
use crate::ir::{Body, Lifetimes, Occupancy, Virtual};

/// Registers that have become one.
struct Group {
    occupancy: Occupancy,
    variable: Option<Virtual>,
}

pub fn merge_moves(
    body: &mut Body,
    lifetimes: &Lifetimes,
    loops: &Loops,
    merges_stores: bool,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    // A copy of a variable is better left to the allocator, which knows where it is wanted.
    let mut moves: Vec<_> = body
        .statements()
        .filter_map(|statement| Some((statement.as_copy()?, loops.weight(statement.site.origin))))
        .filter(|&((source, _), _)| !body.is_variable(source))
        .filter(|&((_, result), _)| merges_stores || !body.is_variable(result))
        .collect();
    moves.sort_by_key(|&(_, weight)| Reverse(weight));

    let alone = |register| Group {
        occupancy: Occupancy::of(lifetimes.spans(register)),
        variable: body.is_variable(register).then_some(register),
    };
    let mut groups: Vec<_> = (0..body.register_count).map(Virtual).map(alone).collect();
    let mut leaders = UnionFind::<u32>::new(groups.len());
    for ((source, result), _) in moves {
        let pair = [source, result].map(|register| leaders.find_mut(register.0));
        let Ok([one, other]) = groups.get_disjoint_mut(pair.map(|leader| leader as usize)) else {
            continue;
        };
        if let Some(merged) = merge(one, other, budget)? {
            leaders.union(pair[0], pair[1]);
            groups[leaders.find_mut(pair[0]) as usize] = merged;
        }
    }

    for block in &mut body.blocks {
        block.statements.retain_mut(|statement| {
            statement.rename(|register| {
                let leader = leaders.find_mut(register.0);
                groups[leader as usize].variable.unwrap_or(Virtual(leader))
            });
            statement.as_copy().is_none_or(|(source, result)| source != result)
        });
    }
    Ok(())
}

/// Empties both groups into a new one, unless they are ever live together or are two variables.
fn merge(
    one: &mut Group,
    other: &mut Group,
    budget: &mut Budget,
) -> Result<Option<Group>, Exhausted> {
    let mut both = [&mut one.occupancy, &mut other.occupancy];
    both.sort_by_key(|occupancy| occupancy.spans().len());
    let [small, large] = both;
    budget.spend(small.spans().len())?;
    if one.variable.and(other.variable).is_some() || !small.spans().all(|span| large.is_free(&span))
    {
        return Ok(None);
    }
    large.take(small.spans());
    Ok(Some(Group { occupancy: std::mem::take(large), variable: one.variable.or(other.variable) }))
}
