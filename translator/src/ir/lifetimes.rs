//! When each register is live, along the order of the blocks.
//!
//! Statement `n` reads at moment `2n` and writes at `2n + 1`. Two registers can be one if their
//! lifetimes share no moment.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Body, LiveSet, Liveness, Virtual};
use crate::budget::{Budget, Exhausted};

#[derive(Debug)]
pub struct Lifetimes {
    /// For each register, ascending.
    spans: Vec<Vec<Range<u32>>>,
    /// For each statement that uses a block of registers, those that must outlast it unchanged.
    survivors: Vec<Vec<Virtual>>,
}

impl Lifetimes {
    pub fn of(body: &Body, liveness: &Liveness, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut spans = vec![Vec::new(); body.register_count as usize];
        let mut survivors = vec![Vec::new(); body.size()];
        let mut ends = vec![0; spans.len()];
        let mut live = LiveSet::new(body);
        let mut number = survivors.len() as u32;
        for block in body.blocks.iter().rev() {
            for statement in block.statements.iter().rev() {
                number -= 1;
                let written = 2 * number + 1;
                for &output in &statement.outputs {
                    let end =
                        if live.contains(output) { ends[output.index()] } else { written + 1 };
                    prepend(&mut spans[output.index()], written..end);
                    live.remove(output);
                }
                let mut keep = |live: &mut LiveSet, register: Virtual, end| {
                    if live.insert(register) {
                        ends[register.index()] = end;
                    }
                };
                for &register in statement.targets().flat_map(|id| liveness.on_entry(id)) {
                    keep(&mut live, register, written + 1);
                }
                for register in liveness.needed_beside(statement, &body.pinned) {
                    budget.spend(1)?;
                    keep(&mut live, register, written);
                }
                if statement.action.uses_block() {
                    budget.spend(live.members().len())?;
                    survivors[number as usize] = live.members().to_vec();
                }
                statement.reads().for_each(|register| keep(&mut live, register, written));
            }
            for register in live.members() {
                prepend(&mut spans[register.index()], 2 * number..ends[register.index()]);
            }
            live.clear();
        }
        spans.iter_mut().for_each(|spans| spans.reverse());
        Ok(Self { spans, survivors })
    }

    pub fn spans(&self, register: Virtual) -> &[Range<u32>] {
        &self.spans[register.index()]
    }

    pub fn survivors(&self, statement: usize) -> &[Virtual] {
        &self.survivors[statement]
    }
}

/// `spans` is in descending order.
fn prepend(spans: &mut Vec<Range<u32>>, span: Range<u32>) {
    match spans.last_mut() {
        Some(next) if next.start <= span.end => next.start = span.start,
        _ => spans.push(span),
    }
}

/// The moments at which a register is taken.
#[derive(Clone, Debug, Default)]
pub struct Occupancy {
    ends_by_start: BTreeMap<u32, u32>,
}

impl Occupancy {
    pub fn of(spans: &[Range<u32>]) -> Self {
        Self { ends_by_start: spans.iter().map(|span| (span.start, span.end)).collect() }
    }

    pub fn is_free(&self, span: &Range<u32>) -> bool {
        let before = self.ends_by_start.range(..span.end).next_back();
        before.is_none_or(|(_, &end)| end <= span.start)
    }

    /// The spans must be free.
    pub fn take(&mut self, spans: impl IntoIterator<Item = Range<u32>>) {
        self.ends_by_start.extend(spans.into_iter().map(|span| (span.start, span.end)));
    }

    pub fn spans(&self) -> impl ExactSizeIterator<Item = Range<u32>> {
        self.ends_by_start.iter().map(|(&start, &end)| start..end)
    }
}
