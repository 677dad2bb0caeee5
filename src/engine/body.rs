//! The part of a code object that belongs to its engine.

use std::cell::Cell;
use std::ops::Range;

use mambavm_spec::casm::Line;

use super::{Engine, register, stack};
use crate::runtime::Value;
use crate::runtime::heap::{Trace, Tracer, holds_no_value};

/// How an engine arranges the frames of one code object. Slots count from the first parameter.
pub struct FrameLayout {
    pub slots: usize,
    /// The slots that could be read before they are written. They start as `filler`.
    pub cleared: Range<u32>,
    pub filler: Value,
    /// The slot of L0, which L1 follows, if the code uses them as values.
    pub namespaces: Option<usize>,
    pub exposed: Option<ExposedLocals>,
}

/// Where `locals()` finds the variables.
pub struct ExposedLocals {
    pub variables: Vec<(String, usize)>,
    pub class_namespace: Option<usize>,
}

/// The original instructions, with what executing them in full takes.
#[expect(clippy::large_enum_variant, reason = "a box would cost the slow path a load")]
pub enum Instructions {
    Stack(stack::Routine),
    Register(register::Routine),
}

pub struct Body {
    pub instructions: Instructions,
    pub(super) layout: FrameLayout,
    pub(super) path: Vec<usize>,
    pub(super) counts: Vec<Cell<u64>>,
}

impl Trace for Body {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { instructions, layout: _, path: _, counts: _ } = self;
        match instructions {
            Instructions::Stack(routine) => holds_no_value(routine),
            Instructions::Register(routine) => routine.trace(tracer),
        }
    }
}

impl Body {
    pub(super) fn new(
        instructions: Instructions,
        layout: FrameLayout,
        path: &[usize],
        words: usize,
    ) -> Self {
        Self { instructions, layout, path: path.to_vec(), counts: vec![Cell::new(0); words] }
    }

    #[inline]
    pub fn engine(&self) -> Engine {
        match self.instructions {
            Instructions::Stack(_) => Engine::Stack,
            Instructions::Register(_) => Engine::Register,
        }
    }

    #[inline]
    pub fn layout(&self) -> &FrameLayout {
        &self.layout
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
