//! Gathers one function's instructions, constants and names.

use indexmap::IndexSet;
use mambavm_spec::casm::{self, Constant, Function, Instruction, Line, Opcode, OperandKind};
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;
use ruff_text_size::TextRange;

use crate::python::peephole;
use crate::python::scope::Scope;

/// A place in the code, which jumps may name before it is bound.
#[derive(Clone, Copy)]
pub struct Label(usize);

#[derive(Default)]
pub struct Builder {
    /// Where in the source the next instruction comes from.
    pub place: (Line, TextRange),
    function: Function,
    constants: IndexSet<Constant>,
    codes: IndexSet<Identity>,
    locals: IndexSet<String>,
    names: IndexSet<String>,
    cell_variables: IndexSet<String>,
    free_variables: IndexSet<String>,
    targets: Vec<usize>,
    /// Whether there has been a `RETURN_VALUE` since the last label.
    has_returned: bool,
}

impl Builder {
    pub fn new(name: &str, scope: &Scope, place: (Line, TextRange)) -> Self {
        Self {
            place,
            function: Function { name: name.to_owned(), line: place.0, ..Function::default() },
            cell_variables: scope.cell_variables.iter().cloned().collect(),
            free_variables: scope.free_variables.iter().cloned().collect(),
            ..Self::default()
        }
    }

    pub fn parameters(&mut self, parameters: Parameters) {
        self.function.parameters = parameters;
    }

    pub fn declare_local(&mut self, name: &str) -> usize {
        intern(&mut self.locals, name)
    }

    pub fn declare_constant(&mut self, literal: Literal) -> usize {
        self.constants.insert_full(Constant::Literal(literal)).0
    }

    pub fn emit(&mut self, opcode: Opcode) {
        self.emit_with(opcode, 0);
    }

    pub fn emit_all(&mut self, opcodes: &[Opcode]) {
        opcodes.iter().for_each(|&opcode| self.emit(opcode));
    }

    pub fn emit_with(&mut self, opcode: Opcode, operand: usize) {
        if operand > u16::MAX.into() && opcode.operand_kind() != OperandKind::Target {
            self.emit_with(Opcode::ExtendedArg, operand >> 16);
        }
        self.has_returned |= opcode == Opcode::ReturnValue;
        let (line, span) = (self.place.0, self.place.1.into());
        self.function.instructions.push(Instruction {
            opcode,
            operand: operand as u32,
            line,
            span,
        });
    }

    pub fn load(&mut self, literal: Literal) {
        let index = self.declare_constant(literal);
        self.emit_with(Opcode::LoadConst, index);
    }

    pub fn load_code(&mut self, function: Function) {
        let (code, is_new) = self.codes.insert_full(Identity::of(&function));
        if is_new {
            self.function.functions.push(function);
        }
        let (index, _) = self.constants.insert_full(Constant::Code(code));
        self.emit_with(Opcode::LoadConst, index);
    }

    pub fn local(&mut self, opcode: Opcode, name: &str) {
        let index = self.declare_local(name);
        self.emit_with(opcode, index);
    }

    pub fn named(&mut self, opcode: Opcode, name: &str) {
        let index = intern(&mut self.names, name);
        self.emit_with(opcode, index);
    }

    /// Reaches this function's own cell for `name`, or else the one it was given.
    pub fn cell(&mut self, opcode: Opcode, name: &str) {
        match self.cell_variables.get_index_of(name) {
            Some(index) => self.emit_with(opcode, index),
            None => self.free(opcode, name),
        }
    }

    pub fn free(&mut self, opcode: Opcode, name: &str) {
        let index = intern(&mut self.free_variables, name);
        self.emit_with(opcode, self.cell_variables.len() + index);
    }

    pub fn label(&mut self) -> Label {
        self.targets.push(0);
        Label(self.targets.len() - 1)
    }

    pub fn bind(&mut self, label: Label) {
        self.targets[label.0] = self.function.instructions.len();
        self.has_returned = false;
    }

    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    pub fn jump(&mut self, opcode: Opcode, label: Label) {
        self.emit_with(opcode, label.0);
    }

    /// A jump to a new label.
    pub fn jump_ahead(&mut self, opcode: Opcode) -> Label {
        let label = self.label();
        self.jump(opcode, label);
        label
    }

    pub fn finish(mut self) -> Function {
        if let Some(last) = self.function.instructions.last() {
            self.place.0 = last.line;
        }
        if !self.has_returned {
            self.load(Literal::None);
            self.emit(Opcode::ReturnValue);
        }
        let mut function = Function {
            constants: self.constants.into_iter().collect(),
            locals: self.locals.into_iter().collect(),
            names: self.names.into_iter().collect(),
            cell_variables: self.cell_variables.into_iter().collect(),
            free_variables: self.free_variables.into_iter().collect(),
            end_line: self.place.0,
            ..self.function
        };
        for jump in peephole::jumps(&mut function.instructions) {
            jump.operand = self.targets[jump.operand as usize] as u32;
        }
        peephole::optimise(&mut function);
        function.labels = name_targets(&mut function.instructions);
        function
    }
}

/// All of a function but its spans. 3.2 keeps one copy of equal lambdas on one line.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    heading: (String, Line, Parameters),
    names: [Vec<String>; 4],
    constants: Vec<Constant>,
    instructions: Vec<(Opcode, u32, Line)>,
    functions: Vec<Identity>,
}

impl Identity {
    fn of(function: &Function) -> Self {
        let Function { locals, cell_variables, free_variables, names, instructions, .. } = function;
        Self {
            heading: (function.name.clone(), function.line, function.parameters),
            names: [locals, cell_variables, free_variables, names].map(Vec::clone),
            constants: function.constants.clone(),
            instructions: instructions.iter().map(|i| (i.opcode, i.operand, i.line)).collect(),
            functions: function.functions.iter().map(Self::of).collect(),
        }
    }
}

fn intern(names: &mut IndexSet<String>, name: &str) -> usize {
    names.get_index_of(name).unwrap_or_else(|| names.insert_full(name.to_owned()).0)
}

/// The disassembler numbers the targets from the top.
fn name_targets(instructions: &mut [Instruction]) -> Vec<casm::Label> {
    let mut targets: Vec<u32> = peephole::jumps(instructions).map(|jump| jump.operand).collect();
    targets.sort_unstable();
    targets.dedup();
    let name = |(number, target)| casm::Label { name: format!("label{number:02}"), target };
    targets.into_iter().enumerate().map(name).collect()
}
