//! Which local register each place is.
//!
//! Only MOVE reaches past L191. A frame that is larger gives up some near registers as a bench, on
//! which its blocks are built and its far operands are worked on. Their tenants go to the far end.

use std::ops::Range;

use mambavm_spec::mamba::Register;

use super::Overflow;
use super::far::PORCH;
use crate::allocate::{Allocation, Place};
use crate::ir::{Body, WIDEST_BLOCK};

const NEAR: Place = (Register::FIRST_FAR.0 - Register::FIRST_PARAMETER.0) as Place;
const ALL: Place = (Register::COUNT - Register::FIRST_PARAMETER.0) as Place;

/// A call's result, and its arguments.
const BENCH: Place = 1 + WIDEST_BLOCK as Place;

#[derive(Debug)]
pub struct Window {
    /// How many places have tenants.
    size: Place,
    bench: Option<Range<Place>>,
    unmovable: Range<Place>,
}

impl Window {
    /// The places of `unmovable` are never part of the bench, and nor is the first.
    pub fn new(
        body: &Body,
        allocation: &Allocation,
        unmovable: Range<Place>,
    ) -> Result<Self, Overflow> {
        let size = allocation.tenant_counts().len() as Place;
        let blocks = body.statements().enumerate().filter(|(_, it)| it.action.uses_block());
        let ends = blocks.map(|(number, statement)| {
            allocation.base(number) + statement.inputs.len().max(statement.outputs.len()) as Place
        });
        // Untangling a cycle of moves takes one more.
        let needs_bench = ends.fold(size, Place::max) >= NEAR;
        let mut window = Self { size, bench: None, unmovable };
        if needs_bench {
            window.set_bench(BENCH)?;
        }
        Ok(window)
    }

    /// Lengthens the bench by a porch, on which `far` makes its calls.
    pub(super) fn add_porch(&mut self) -> Result<(), Overflow> {
        self.set_bench(BENCH + Place::from(PORCH))
    }

    fn set_bench(&mut self, length: Place) -> Result<(), Overflow> {
        self.size = self.size.max(NEAR);
        if self.size + length > ALL {
            return Err(Overflow::Registers);
        }
        let unmovable = &self.unmovable;
        let is_clear = |bench: &Range<Place>| {
            unmovable.is_empty() || bench.end <= unmovable.start || unmovable.end <= bench.start
        };
        let bench = [NEAR - length..NEAR, 1..1 + length].into_iter().find(is_clear);
        self.bench = Some(bench.ok_or(Overflow::Cells)?);
        Ok(())
    }

    pub(super) fn porch(&self) -> Option<Register> {
        let bench = self.bench.as_ref()?;
        (bench.start + BENCH < bench.end).then(|| natural(bench.start + BENCH))
    }

    pub fn register(&self, place: Place) -> Register {
        match &self.bench {
            Some(bench) if bench.contains(&place) => natural(self.size + place - bench.start),
            _ => natural(place),
        }
    }

    pub(super) fn bench(&self) -> Option<Register> {
        self.bench.as_ref().map(|bench| natural(bench.start))
    }

    /// The moves that clear the bench of the first `count` places, each a result and its source.
    pub(super) fn evictions(&self, count: Place) -> impl Iterator<Item = (Register, Register)> {
        let evicted = self.bench.clone().into_iter().flatten().filter(move |&place| place < count);
        evicted.map(|place| (self.register(place), natural(place)))
    }

    pub(super) fn highest_tenant(&self) -> Register {
        Register::LOCALS
            .plus((self.size + self.bench.as_ref().map_or(0, |it| it.end - it.start)) as u16)
    }
}

fn natural(place: Place) -> Register {
    Register::FIRST_PARAMETER.plus(place as u16)
}
