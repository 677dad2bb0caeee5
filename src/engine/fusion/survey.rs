//! Chooses superinstructions, by counting which micro-operations follow one another in real runs.
//!
//! It starts with none. Again and again it joins the two handlers that most often run one after
//! the other, until the budget is spent. `mambavm superinstructions` does this for both engines.

use rustc_hash::{FxHashMap, FxHashSet};

use super::HandlerTable;
use crate::engine::dispatch::{Interpreter, LONGEST_SUPERINSTRUCTION};
use crate::runtime::Vm;

/// How many handlers of more than one word each engine may have.
const BUDGET: usize = 200;
/// A program that executes this many words has half the say of a very long one.
const MIDDLING_RUN: f64 = 100_000.0;
/// A superinstruction must serve this many programs.
const LEAST_PROGRAMS: usize = 2;
/// Words with a smaller share of their program's run are left out.
const LEAST_SHARE: f64 = 1e-4;
/// So are words that ran fewer times than this.
const LEAST_COUNT: u64 = 50;

/// Where one run spent its instructions.
pub struct Profile {
    say: f64,
    /// For each code object, its words and each one's share of the run.
    routines: Vec<(Vec<u32>, Vec<f64>)>,
}

impl Profile {
    /// Of a counted run that is over.
    pub fn of(vm: &Vm) -> Self {
        let total = vm.engines.tally.instructions as f64;
        let share = |count| if count < LEAST_COUNT { 0.0 } else { count as f64 / total };
        let routines = vm.codes().iter().map(|code| {
            (code.words.clone(), code.body.counts().into_iter().map(share).collect::<Vec<_>>())
        });
        let routines = routines.filter(|(_, shares)| shares.iter().any(|&share| share > 0.0));
        Self { say: total / (total + MIDDLING_RUN), routines: routines.collect() }
    }
}

type Run<I> = Vec<<I as Interpreter>::MicroOperation>;

/// The share of a run that each handler is dispatched for, and that each longer one would save.
struct Shares<I: Interpreter, Share = f64> {
    used: FxHashMap<Run<I>, Share>,
    saved: FxHashMap<Run<I>, Share>,
}

impl<I: Interpreter, Share> Default for Shares<I, Share> {
    fn default() -> Self {
        Self { used: FxHashMap::default(), saved: FxHashMap::default() }
    }
}

impl<I: Interpreter> Shares<I> {
    fn add_routine(&mut self, handlers: &[Run<I>], chosen: &[u16], shares: &[f64]) {
        let mut dispatched = shares.to_vec();
        for start in 0..shares.len() {
            let (run, mut flow, mut end) =
                (&handlers[usize::from(chosen[start])], dispatched[start], start);
            if flow < LEAST_SHARE {
                continue;
            }
            *self.used.entry(run.clone()).or_default() += flow;
            for &operation in run {
                let next = end + I::length(operation);
                dispatched[end..next].iter_mut().for_each(|share| *share -= flow);
                let going_on = shares.get(next).filter(|_| I::can_go_on(operation)).unwrap_or(&0.0);
                (flow, end) = (flow * (going_on / shares[end]).min(1.0), next);
            }
            let Some(&following) = chosen.get(end).filter(|&&it| it != 0 && flow > 0.0) else {
                continue;
            };
            let longer = [&run[..], &handlers[usize::from(following)]].concat();
            if longer.len() <= LONGEST_SUPERINSTRUCTION {
                *self.saved.entry(longer).or_default() += flow;
            }
        }
    }

    /// Adds up roots, and leaves out the program that has most of each run. So a run that many
    /// programs gain from beats one that a few gain much from, and none is chosen for just one.
    fn of(profiles: &[Profile], handlers: &[Run<I>]) -> Self {
        let table = HandlerTable::<I>::new(handlers.iter().map(Vec::as_slice));
        let mut all = Shares::<I, Vec<f64>>::default();
        for profile in profiles {
            let mut own = Self::default();
            for (words, shares) in &profile.routines {
                own.add_routine(handlers, &table.cover(words, true), shares);
            }
            for (all, own) in [(&mut all.used, own.used), (&mut all.saved, own.saved)] {
                for (run, share) in own {
                    all.entry(run).or_default().push(profile.say * share.sqrt());
                }
            }
        }
        let totals = |all: FxHashMap<Run<I>, Vec<f64>>| {
            let shared = all.into_iter().filter(|(_, parts)| parts.len() >= LEAST_PROGRAMS);
            let total = |parts: &[f64]| {
                parts.iter().sum::<f64>() - parts.iter().fold(0.0, |a, &b| b.max(a))
            };
            shared.map(|(run, parts)| (run, total(&parts))).collect()
        };
        Self { used: totals(all.used), saved: totals(all.saved) }
    }
}

fn choose<I: Interpreter>(profiles: &[Profile]) -> Vec<Run<I>> {
    let mut handlers: Vec<Run<I>> = I::MICRO_OPERATIONS.iter().map(|&it| vec![it]).collect();
    let is_fused = |run: &&Run<I>| run.len() > 1 || I::length(run[0]) > 1;
    // A run can lose its programs to later ones, but it is tried only once.
    let mut tried = FxHashSet::default();
    while handlers.iter().filter(is_fused).count() < BUDGET {
        let Shares { used, saved } = Shares::<I>::of(profiles, &handlers);
        handlers.retain(|run| run.len() == 1 || used.contains_key(run));
        let new = saved.into_iter().filter(|(run, _)| !tried.contains(run));
        // The names settle a tie, which a hash table's order must not.
        let name = |run: &Run<I>| format!("{run:?}");
        let best = new.max_by(|a, b| a.1.total_cmp(&b.1).then_with(|| name(&a.0).cmp(&name(&b.0))));
        let Some((best, _)) = best else { break };
        tried.insert(best.clone());
        handlers.push(best);
    }
    handlers.split_off(I::MICRO_OPERATIONS.len())
}

/// The text of the engine's `superinstructions.rs`.
pub fn survey<I: Interpreter>(profiles: &[Profile]) -> String {
    let mut rows: Vec<_> =
        choose::<I>(profiles).iter().map(|run| format!("    &{run:?},\n")).collect();
    rows.sort();
    let rows = rows.concat().replace("Shortcut(", "Shortcut(Of::");
    format!(
        "//! The runs of micro-operations that programs execute most.\n//!\n\
         //! `mambavm superinstructions` writes this file: see `docs/comparison.md`.\n\n\
         use super::micro_operations::names::*;\n\n\
         #[rustfmt::skip]\npub const ALL: &[&[MicroOperation]] = &[\n{rows}];\n"
    )
}
