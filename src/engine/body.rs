//! The part of a code object that belongs to its engine.

use std::cell::Cell;

use mambavm_spec::casm::Line;

use super::{Engines, register, stack};
use crate::runtime::heap::{Trace, Tracer, holds_no_value};

/// The original instructions, with what executing them in full takes.
#[allow(clippy::large_enum_variant, reason = "a box would cost the slow path a load")]
pub enum Instructions {
    Stack(stack::Routine),
    Register(register::Routine),
}

pub struct Body {
    pub instructions: Instructions,
    pub(super) path: Vec<usize>,
    pub(super) counts: Vec<Cell<u64>>,
}

impl Trace for Body {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { instructions, path: _, counts: _ } = self;
        match instructions {
            Instructions::Stack(routine) => holds_no_value(routine),
            Instructions::Register(routine) => routine.trace(tracer),
        }
    }
}

impl Body {
    pub(super) fn new(
        instructions: Instructions,
        path: &[usize],
        engines: &Engines,
        words: usize,
    ) -> Self {
        let words = if engines.is_counting || engines.is_watched() { words } else { 0 };
        Self { instructions, path: path.to_vec(), counts: vec![Cell::new(0); words] }
    }

    pub fn line_at(&self, index: usize) -> Line {
        match &self.instructions {
            Instructions::Stack(routine) => routine.line_at(index),
            Instructions::Register(routine) => routine.source.line_at(index),
        }
    }

    /// `None` past the last instruction.
    pub fn mnemonic_at(&self, index: usize) -> Option<&'static str> {
        Some(match &self.instructions {
            Instructions::Stack(routine) => routine.instructions.get(index)?.0.mnemonic(),
            Instructions::Register(routine) => routine.source.instructions.get(index)?.mnemonic(),
        })
    }

    /// The way to this code from its file's outermost: indexes into `Function::functions` for the
    /// stack engine, and positions in jars for the register engine.
    pub fn path(&self) -> &[usize] {
        &self.path
    }

    /// How often each instruction ran, if the engines were counting. The stack engine has one more,
    /// for running off the end.
    pub fn counts(&self) -> Vec<u64> {
        self.counts.iter().map(Cell::get).collect()
    }
}
