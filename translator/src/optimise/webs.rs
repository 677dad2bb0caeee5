//! Giving each value its own temporary.
//!
//! A slot holds many unrelated values in turn. Writes that can reach the same read form a web, and
//! each web gets a new register. Variables keep theirs.

use petgraph::unionfind::UnionFind;

use crate::ir::{BlockId, Body, Liveness, Virtual};

/// Gives the same liveness in terms of the new registers.
pub fn split(body: &mut Body, mut liveness: Liveness) -> Liveness {
    let variable_count = body.variable_count;
    // Every write and every block's live registers get provisional numbers, which are then joined.
    let mut count = variable_count;
    let mut reserve = |more: usize| {
        count += more as u32;
        count - more as u32
    };
    let firsts: Vec<_> = body.ids().map(|id| reserve(liveness.on_entry(id).len())).collect();
    let mut next = reserve(body.statements().map(|statement| statement.outputs.len()).sum());
    let mut webs = UnionFind::<u32>::new(count as usize);

    let temporaries = |id: BlockId| {
        let numbered = liveness.on_entry(id).iter().zip(firsts[id.index()]..);
        numbered.filter(|(register, _)| register.0 >= variable_count)
    };
    let mut current: Vec<_> = (0..body.register_count).map(Virtual).collect();
    for id in body.ids() {
        temporaries(id).for_each(|(register, number)| current[register.index()] = Virtual(number));
        for statement in &mut body[id].statements {
            for (register, number) in statement.successors().flat_map(temporaries) {
                webs.union(current[register.index()].0, number);
            }
            statement.rename_inputs(|register| current[register.index()]);
            for output in statement.outputs.iter_mut().filter(|output| output.0 >= variable_count) {
                current[output.index()] = Virtual(next);
                *output = Virtual(next);
                next += 1;
            }
        }
    }

    let mut names = vec![None; count as usize];
    let mut register_count = variable_count;
    let mut name = |provisional: Virtual| {
        if provisional.0 < variable_count {
            return provisional;
        }
        *names[webs.find_mut(provisional.0) as usize].get_or_insert_with(|| {
            register_count += 1;
            Virtual(register_count - 1)
        })
    };
    body.statements_mut().for_each(|statement| statement.rename(&mut name));
    liveness.rename(|id, position, register| match register.0 < variable_count {
        true => register,
        false => name(Virtual(firsts[id.index()] + position as u32)),
    });
    body.register_count = register_count;
    liveness
}
