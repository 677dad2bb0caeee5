//! One instruction of either machine, with names and constants in place of indices.

use std::fmt::{self, Display, Formatter};

use mambavm_spec::casm::{CallShape, Constant, Function, OperandKind, Test};
use mambavm_spec::diagnostic::{GLIMPSE, bare, shorten};
use mambavm_spec::mamba::{Access, Code, Legend, Register, format_instruction};
use mambavm_translator::{SourceMap, Variable};

/// Long names and constants are cut short, and nothing in it can command a terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Disassembly {
    pub mnemonic: String,
    pub operands: String,
}

impl Display for Disassembly {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.pad(format!("{} {}", self.mnemonic, self.operands).trim_end())
    }
}

/// A jump to index 7 goes to `at_7`, as in Mamba's listings.
pub fn disassemble_casm(function: &Function, index: usize) -> Disassembly {
    disassemble_casm_up_to(function, index, GLIMPSE)
}

/// With at most this many characters of a constant.
pub fn disassemble_casm_up_to(function: &Function, index: usize, characters: usize) -> Disassembly {
    let instruction = &function.instructions[index];
    let operands =
        operand_up_to(function, instruction.opcode.operand_kind(), instruction.operand, characters);
    Disassembly { mnemonic: instruction.opcode.mnemonic().to_owned(), operands }
}

/// What an operand of this kind stands for.
pub fn casm_operand(function: &Function, kind: OperandKind, number: u32) -> String {
    operand_up_to(function, kind, number, GLIMPSE)
}

fn operand_up_to(function: &Function, kind: OperandKind, number: u32, characters: usize) -> String {
    let operand = number as usize;
    match kind {
        OperandKind::None => String::new(),
        OperandKind::Constant => match &function.constants[operand] {
            Constant::Literal(literal) => shorten(&literal.to_string(), characters),
            &Constant::Code(inner) => format!("<code {}>", bare(&function.functions[inner].name)),
        },
        OperandKind::Local => bare(&function.locals[operand]),
        OperandKind::Name => bare(&function.names[operand]),
        OperandKind::Cell => bare(function.cell_name(number).0),
        OperandKind::Target => format!("at_{operand}"),
        OperandKind::Test => Test::from_operand(number).map_or("?", symbol).to_owned(),
        OperandKind::Call => match CallShape::new(operand) {
            CallShape { positional, keywords: 0 } => positional.to_string(),
            CallShape { positional, keywords } => format!("{positional}, {keywords} named"),
        },
        _ => operand.to_string(),
    }
}

fn symbol(test: Test) -> &'static str {
    match test {
        Test::Compare(comparison) => comparison.symbol(),
        Test::In => "in",
        Test::NotIn => "not in",
        Test::Is => "is",
        Test::IsNot => "is not",
        Test::ExceptionMatch => "exception match",
    }
}

/// What is known about the registers of one code object.
pub struct MambaNames<'a> {
    pub code: &'a Code,
    /// The file's constants. Without an `origin`, it should be `with_variables` too.
    pub legend: &'a Legend,
    /// What the code was translated from, which a `.pyc` file does not say.
    pub origin: Option<(&'a Function, &'a SourceMap)>,
}

impl MambaNames<'_> {
    pub fn disassemble(&self, word: usize) -> Disassembly {
        let text = format_instruction(self.code, word, |it, access| self.name(word, it, access));
        let (mnemonic, operands) = text.split_once(' ').unwrap_or((&text, ""));
        Disassembly { mnemonic: mnemonic.to_owned(), operands: operands.trim_start().to_owned() }
    }

    /// The variable or the constant that `register` stands for where `word` reads or writes it.
    pub fn name(&self, word: usize, register: Register, access: Access) -> Option<String> {
        let variable = self.origin.and_then(|(function, map)| {
            let variable = match access {
                Access::Read => map.variable_read(word, register),
                Access::Write => map.variable_written(word, register),
            };
            Some(match variable? {
                Variable::Local(index) => bare(&function.locals[index as usize]),
                Variable::Cell(index) => format!("<cell {}>", bare(function.cell_name(index).0)),
            })
        });
        let is_being_loaded = register.is_global() && access == Access::Write;
        variable.or_else(|| {
            Some(self.legend.meaning(register)?.to_owned()).filter(|_| !is_being_loaded)
        })
    }
}
