//! Raw programs: instructions in an order that no compiler would give.
//!
//! `grammars/raw.txt` writes casm in a shorthand, which this module assembles:
//!
//! - `;` separates the instructions of a line, and `name:` is a label.
//! - An operand is the constant or the name itself. The only cell is the parameter `b`.
//! - A target is a label, or a count of lines such as `+3` or `-2`.
//! - `DEF name` … `END` is a function of `a` and `b`. Inside another, it also pushes its code.
//!
//! Programs end because each jump back spends *fuel*, and is skipped when there is none.

use std::sync::LazyLock;

use mambavm_spec::casm::{
    Constant, Definition, Function, Instruction, Line, Opcode, OperandKind, Program,
};
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;
use proptest::strategy::Strategy;

use super::expand::expand;
use super::grammar::Grammar;
use super::{library, sketch};

static GRAMMAR: LazyLock<Grammar> =
    LazyLock::new(|| Grammar::new(&[include_str!("grammars/raw.txt")]));

const FILL_TANK: &str = "LOAD_CONST 8; STORE_FAST fuel";
const SPEND_FUEL: &str = "LOAD_FAST fuel; LOAD_CONST 1; INPLACE_SUBTRACT; STORE_FAST fuel; \
    LOAD_FAST fuel; LOAD_CONST 0; COMPARE_OP 4";

pub fn programs() -> impl Strategy<Value = Program> {
    sketch::program(2).prop_map(|sketch| {
        let text = expand(&GRAMMAR, |_, _, _| (), &sketch);
        let (function, driver) = text.split_once("\nPYTHON\n").expect("Python calls the function");
        let mut program = library::compile(driver, function);
        let mut lines = function.lines().map(str::trim);
        let name = lines.next().and_then(|line| line.strip_prefix("DEF ")).expect("it comes first");
        program.definitions.push(Definition::Function(assemble(name, &mut lines, false)));
        program
    })
}

#[derive(Default)]
struct Assembler<'a> {
    function: Function,
    is_nested: bool,
    /// Where each line starts.
    lines: Vec<u32>,
    labels: Vec<(&'a str, u32)>,
    /// Each instruction with a target, its line, and the target as it was written.
    jumps: Vec<(usize, usize, &'a str)>,
}

/// Takes lines up to the function's `END`.
fn assemble<'a>(
    name: &str,
    lines: &mut impl Iterator<Item = &'a str>,
    is_nested: bool,
) -> Function {
    let mut assembler = Assembler { is_nested, ..Assembler::default() };
    assembler.function.name = name.to_owned();
    assembler.function.parameters = Parameters { positional: 2, ..Parameters::default() };
    assembler.function.locals = vec!["a".into(), "b".into()];
    assembler.add_all(FILL_TANK);
    while let Some(line) = lines.next().filter(|&line| line != "END") {
        assembler.lines.push(assembler.here());
        match line.strip_prefix("DEF ") {
            Some(name) => assembler.add_function(assemble(name, lines, true)),
            None => assembler.add_all(line),
        }
    }
    assembler.finish()
}

impl<'a> Assembler<'a> {
    fn here(&self) -> u32 {
        self.function.instructions.len() as u32
    }

    fn push(&mut self, opcode: Opcode, operand: u32) {
        let instruction = Instruction { opcode, operand, line: Line::NONE, span: 0..0 };
        self.function.instructions.push(instruction);
    }

    fn add_function(&mut self, nested: Function) {
        let code = Constant::Code(self.function.functions.len());
        self.function.functions.push(nested);
        let operand = index_in(&mut self.function.constants, code);
        self.push(Opcode::LoadConst, operand);
    }

    fn add_all(&mut self, line: &'a str) {
        for item in line.split(';').map(str::trim) {
            match item.strip_suffix(':') {
                Some(label) => self.labels.push((label, self.here())),
                None => self.add(item),
            }
        }
    }

    fn add(&mut self, instruction: &'a str) {
        let (mnemonic, operand) = instruction.split_once(' ').unwrap_or((instruction, "0"));
        let opcode = Opcode::from_mnemonic(mnemonic).expect("the grammar has only real mnemonics");
        let function = &mut self.function;
        let operand = match opcode.operand_kind() {
            OperandKind::Constant => {
                let (literal, _) = Literal::parse_prefix(operand).expect("a constant is a literal");
                index_in(&mut function.constants, Constant::Literal(literal))
            }
            OperandKind::Local => index_in(&mut function.locals, operand.to_owned()),
            OperandKind::Name => index_in(&mut function.names, operand.to_owned()),
            OperandKind::Cell if self.is_nested => {
                index_in(&mut function.free_variables, "outer".to_owned())
            }
            OperandKind::Cell => index_in(&mut function.cell_variables, "b".to_owned()),
            OperandKind::Target => return self.add_jump(opcode, operand),
            _ => operand.parse().expect("any other operand is a number"),
        };
        self.push(opcode, operand);
    }

    fn add_jump(&mut self, opcode: Opcode, target: &'a str) {
        if target.starts_with('-') || self.label(target).is_some() {
            self.add_all(SPEND_FUEL);
            self.push(Opcode::PopJumpIfFalse, self.here() + 2);
        }
        self.jumps.push((self.function.instructions.len(), self.lines.len() - 1, target));
        self.push(opcode, 0);
    }

    fn label(&self, name: &str) -> Option<u32> {
        self.labels.iter().find(|(label, _)| *label == name).map(|&(_, place)| place)
    }

    fn finish(mut self) -> Function {
        for &(index, line, target) in &self.jumps {
            let place = match target.parse() {
                Ok(distance) => self.lines.get(line.saturating_add_signed(distance)).copied(),
                Err(_) => Some(self.label(target).expect("the grammar defines its labels")),
            };
            self.function.instructions[index].operand = place.unwrap_or(self.here());
        }
        self.function
    }
}

/// Adds the item if it is new.
pub fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> u32 {
    let index = list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    });
    index as u32
}
