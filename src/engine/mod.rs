//! The two engines.

use std::ops::Range;

use mambavm_spec::casm::Line;

use crate::runtime::heap::{Gc, Trace};
use crate::runtime::objects::Function;
use crate::runtime::{Result, Value, Vm};

/// Which machine runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    Stack,
    #[default]
    Register,
}

impl Engine {
    pub(crate) const ALL: [Self; 2] = [Self::Stack, Self::Register];
}

/// How an engine arranges the frames of one code object.
pub struct FrameLayout {
    pub slots: usize,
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

pub struct Body(FrameLayout);

impl Body {
    pub fn engine(&self) -> Engine {
        Engine::Stack
    }

    pub fn layout(&self) -> &FrameLayout {
        &self.0
    }

    pub fn line_at(&self, _: usize) -> Line {
        Line::NONE
    }
}

#[derive(Default)]
pub struct Engines;

impl Trace for Engines {}

impl Vm {
    pub fn run_frame(&mut self, start: Result<()>) -> Result<Value> {
        start.map(|()| Value::NONE)
    }

    pub fn namespaces_for(&mut self, _: Gc<Function>) -> [Value; 2] {
        [Value::NONE; 2]
    }
}
