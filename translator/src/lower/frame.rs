//! Where a function's variables live.

use std::ops::Range;

use mambavm_spec::casm::{Function, Opcode, Program};
use mambavm_spec::outline::Outline;

use crate::ir::Virtual;
use crate::{Level, Variable};

/// The first registers of a body: parameters, cells, other locals, then a class body's mapping.
#[derive(Debug)]
pub struct Frame {
    pub outline: Outline,
    pub exposes_locals: bool,
    pub mapping: Option<Virtual>,
    /// The code starts by storing its mapping, as a compiled class body does.
    pub(super) has_mapping_throughout: bool,
    /// The outermost code returns its module, whatever the casm returns.
    pub(super) is_root: bool,
    /// The locals from this one on are attributes of L1.
    locals_in_registers: u32,
}

impl Frame {
    pub fn new(function: &Function, prefix: &str, level: Level) -> Self {
        let outline = function.outline(prefix);
        let exposes_locals = function.exposes_locals();
        let locals_in_registers = if level == Level::Optimised || exposes_locals {
            function.locals.len() as u32
        } else {
            u32::from(keeps_receiver(&outline))
        };
        let is_root = function.name == Program::START;
        let has_mapping_throughout = function
            .instructions
            .iter()
            .take(2)
            .map(|it| it.opcode)
            .eq([Opcode::LoadFast, Opcode::StoreLocals]);
        let mut frame = Self {
            outline,
            exposes_locals,
            mapping: None,
            has_mapping_throughout,
            is_root,
            locals_in_registers,
        };
        frame.mapping = function.is_class_body().then(|| Virtual(frame.variable_count()));
        frame
    }

    /// `None` if the local is an attribute of L1.
    pub fn local(&self, index: u32) -> Option<Virtual> {
        let skipped = if index < self.parameter_count() { 0 } else { self.cell_count() };
        (index < self.locals_in_registers).then_some(Virtual(index + skipped))
    }

    pub fn cell(&self, index: u32) -> Virtual {
        Virtual(self.parameter_count() + index)
    }

    pub fn variables(&self) -> impl Iterator<Item = (Variable, Virtual)> {
        let locals = (0..).map_while(|index| Some((Variable::Local(index), self.local(index)?)));
        locals.chain((0..self.cell_count()).map(|index| (Variable::Cell(index), self.cell(index))))
    }

    /// The variables that `super()`, `locals()` and their kin look for in the frame.
    pub fn pinned(&self) -> Vec<Virtual> {
        let (cells, keeps_receiver) = (self.pinned_cells(), keeps_receiver(&self.outline));
        let pinned = self.variables().filter(|&(variable, register)| match variable {
            Variable::Local(index) => self.exposes_locals || (index == 0 && keeps_receiver),
            Variable::Cell(_) => cells.contains(&register.0),
        });
        let mapping = self.mapping.filter(|_| self.exposes_locals);
        pinned.map(|(_, register)| register).chain(mapping).collect()
    }

    /// The cells that must stay in the registers that a call puts them in.
    pub fn pinned_cells(&self) -> Range<u32> {
        let are_pinned = self.exposes_locals || self.outline.class_cell_slot().is_some();
        self.cell(0).0..self.cell(if are_pinned { self.cell_count() } else { 0 }).0
    }

    pub(super) fn variable_count(&self) -> u32 {
        self.parameter_count().max(self.locals_in_registers)
            + self.cell_count()
            + u32::from(self.mapping.is_some())
    }

    pub(super) fn parameter_count(&self) -> u32 {
        self.outline.parameters.count() as u32
    }

    fn cell_count(&self) -> u32 {
        self.outline.entry_slots() as u32 - self.parameter_count()
    }
}

fn keeps_receiver(outline: &Outline) -> bool {
    outline.class_cell_slot().is_some() && outline.parameters.count() > 0
}
