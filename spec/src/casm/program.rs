//! A casm program in memory.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Opcode, OperandKind, Test};
use crate::limits;
use crate::literal::Literal;
use crate::outline::{Outline, Parameters};

/// A line of the source file, counted from 1.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub struct Line(pub u32);

impl Line {
    /// For instructions that nobody wrote. Tracebacks leave them out.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Definition {
    Function(Function),
    Class(Class),
}

/// JCoCo's `Class: Name(Base) BEGIN … END`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Class {
    pub name: String,
    pub bases: Vec<String>,
    /// Written `Name()`: the disassembler dropped a built-in base.
    pub lost_base: bool,
    pub members: Vec<Definition>,
    pub line: Line,
}

/// Every operand is within its list, every target is at most `instructions.len()`, and `locals`
/// starts with the parameters.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Function {
    pub name: String,
    pub parameters: Parameters,
    pub functions: Vec<Function>,
    pub constants: Vec<Constant>,
    pub locals: Vec<String>,
    pub free_variables: Vec<String>,
    pub cell_variables: Vec<String>,
    /// The `Globals:` list, which also holds the names of attributes and modules.
    pub names: Vec<String>,
    #[serde(with = "super::packing")]
    pub instructions: Vec<Instruction>,
    #[serde(skip)]
    pub labels: Vec<Label>,
    pub line: Line,
    /// Where a program that runs off the end is said to be.
    pub end_line: Line,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constant {
    Literal(Literal),
    /// An index into [`Function::functions`]. Functions of one name are in the order of their
    /// constants, since that is all that tells them apart in the text.
    Code(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub opcode: Opcode,
    /// What [`Opcode::operand_kind`] says. A target is always an index into the instructions.
    pub operand: u32,
    pub line: Line,
    /// Byte offsets into the source text, for diagnostics.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub name: String,
    pub target: u32,
}

impl Definition {
    pub fn name(&self) -> &str {
        match self {
            Self::Function(function) => &function.name,
            Self::Class(class) => &class.name,
        }
    }

    fn strip(&mut self) {
        match self {
            Self::Function(function) => function.strip(),
            Self::Class(class) => {
                class.line = Line::NONE;
                class.members.iter_mut().for_each(Self::strip);
            }
        }
    }
}

impl Function {
    fn strip(&mut self) {
        (self.line, self.end_line) = (Line::NONE, Line::NONE);
        self.labels.clear();
        for instruction in &mut self.instructions {
            (instruction.line, instruction.span) = (Line::NONE, 0..0);
        }
        self.functions.iter_mut().for_each(Self::strip);
    }

    /// Where each instruction would start in CPython 3.2's bytecode, then where the last would end.
    pub fn byte_offsets(&self) -> Vec<usize> {
        let ends = self.instructions.iter().scan(0, |offset, instruction| {
            *offset += instruction.opcode.bytes();
            Some(*offset)
        });
        std::iter::once(0).chain(ends).collect()
    }

    /// The line that a traceback gives for an instruction, or for running off the end.
    ///
    /// A jump that tests a comparison is on that comparison's line, so that the two can be one OP.
    pub fn line_at(&self, index: usize) -> Line {
        match self.instructions.get(..=index) {
            Some([.., test, jump])
                if test.opcode == Opcode::CompareOp
                    && matches!(Test::from_operand(test.operand), Some(Test::Compare(_)))
                    && matches!(jump.opcode, Opcode::PopJumpIfFalse | Opcode::PopJumpIfTrue) =>
            {
                test.line
            }
            Some([.., instruction]) => instruction.line,
            _ => self.end_line,
        }
    }

    /// For each instruction, and then for the end, whether a jump or a block leads to it.
    pub fn jump_targets(&self) -> Vec<bool> {
        let mut is_target = vec![false; self.instructions.len() + 1];
        for instruction in &self.instructions {
            if instruction.opcode.operand_kind() == OperandKind::Target {
                is_target[instruction.operand as usize] = true;
            }
        }
        is_target
    }

    /// A start function that only holds this one, so that it can be loaded as a file of its own.
    pub fn wrapped(self) -> Self {
        let instruction =
            |opcode, operand| Instruction { opcode, operand, line: Line::NONE, span: 0..0 };
        Self {
            name: Program::START.into(),
            functions: vec![self],
            constants: vec![Constant::Literal(Literal::None), Constant::Code(0)],
            names: vec![Program::START.into()],
            instructions: [
                (Opcode::LoadConst, 1),
                (Opcode::StoreName, 0),
                (Opcode::LoadConst, 0),
                (Opcode::ReturnValue, 0),
            ]
            .map(|(opcode, operand)| instruction(opcode, operand))
            .into(),
            ..Self::default()
        }
    }

    pub fn contains(&self, opcode: Opcode) -> bool {
        self.instructions.iter().any(|instruction| instruction.opcode == opcode)
    }

    /// Whether the `*_NAME` instructions use a namespace of the function's own, not the globals.
    pub fn is_class_body(&self) -> bool {
        self.contains(Opcode::StoreLocals)
    }

    /// Whether builtins may read this function's variables. Only a function that names such a
    /// builtin pays for keeping them all in place.
    pub fn exposes_locals(&self) -> bool {
        self.instructions.iter().any(|instruction| {
            matches!(instruction.opcode, Opcode::LoadGlobal | Opcode::LoadName)
                && matches!(
                    &*self.names[instruction.operand as usize],
                    "locals" | "vars" | "dir" | "eval" | "exec" | "<locals>" | "<exec>"
                )
        })
    }

    /// The name of the variable that `LOAD_DEREF index` reads, and whether it is free.
    pub fn cell_name(&self, index: u32) -> (&str, bool) {
        match (index as usize).checked_sub(self.cell_variables.len()) {
            Some(free) => (&self.free_variables[free], true),
            None => (&self.cell_variables[index as usize], false),
        }
    }

    /// The size that CPython 3.2 would give the instructions, without nested functions.
    pub fn code_bytes(&self) -> usize {
        self.instructions.iter().map(|instruction| instruction.opcode.bytes()).sum()
    }

    /// `prefix` is empty for an outermost function, and otherwise its parent's [`Self::prefix`].
    pub fn outline(&self, prefix: &str) -> Outline {
        let is_comprehension = self.locals.first().is_some_and(|name| name == ".0");
        let documentation = match self.constants.first() {
            Some(Constant::Literal(Literal::Str(text))) if !is_comprehension => Some(text.clone()),
            _ => None,
        };
        Outline {
            name: self.name.clone(),
            qualified_name: format!("{prefix}{}", self.name),
            documentation,
            parameters: self.parameters,
            parameter_names: self.locals[..self.parameters.count()].to_vec(),
            cell_variables: self.cell_variables.clone(),
            free_variables: self.free_variables.clone(),
            is_generator: self.contains(Opcode::YieldValue) || self.contains(Opcode::YieldFrom),
        }
    }

    /// Each nested function with its prefix, which is empty if a `global` statement covers its name.
    pub fn nested(&self, prefix: &str) -> impl Iterator<Item = (&Self, String)> {
        let stores = self.instructions.iter().filter(|it| it.opcode == Opcode::StoreGlobal);
        let globals: rustc_hash::FxHashSet<_> =
            stores.map(|it| &self.names[it.operand as usize]).collect();
        let prefix = self.prefix(prefix);
        self.functions.iter().map(move |inner| {
            (inner, if globals.contains(&inner.name) { String::new() } else { prefix.clone() })
        })
    }

    /// What the qualified names of nested functions start with, given this function's own prefix.
    pub fn prefix(&self, prefix: &str) -> String {
        // Every nested function repeats this, so a small file could otherwise fill the memory.
        let prefix = if prefix.len() > limits::DEFINITION_NAME_BYTES { "<...>." } else { prefix };
        match &*self.name {
            Program::MODULE | Program::START => prefix.to_owned(),
            name if self.is_class_body() || self.locals.first().is_some_and(|n| n == ".0") => {
                format!("{prefix}{name}.")
            }
            name => format!("{prefix}{name}.<locals>."),
        }
    }
}

impl Program {
    /// The function that a program starts at.
    pub const MAIN: &str = "main";
    /// A function of this name runs in place of `main`, and also when the file is imported.
    pub const MODULE: &str = "<module>";
    /// The function that makes a program's definitions and then starts it.
    pub const START: &str = "<start>";
    /// A class body binds this name to say that [`Class::lost_base`] is set.
    pub const LOST_BASE: &str = "__lost_base__";

    /// The program without lines, spans and labels, to compare it with one written another way.
    #[must_use]
    pub fn stripped(mut self) -> Self {
        self.definitions.iter_mut().for_each(Definition::strip);
        self
    }
}
