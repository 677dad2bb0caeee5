//! One instruction as text.

use std::collections::BTreeMap;

use super::quoted;
use crate::diagnostic::{shorten, visible};
use crate::mamba::{Code, Instruction, JarOffset, NameIndex, Pickle, Register, Source};

/// How many characters of a name or constant are shown, where the text need not assemble.
const GLIMPSE: usize = 40;

/// The instruction at `index`, with its names and constants. A jump to index 7 goes to `at_7`.
pub fn format_instruction(code: &Code, index: usize) -> String {
    let name = |NameIndex(index)| {
        code.names.get(usize::from(index)).map(|name| quoted(&shorten(name, GLIMPSE)))
    };
    spell(code, index, name, |offset| code.jar.resolve(offset).map(glimpse))
}

pub fn label(index: usize) -> String {
    format!("at_{index}")
}

/// An operand for which `name` or `pickle` has no text is shown as its number.
pub fn spell(
    code: &Code,
    index: usize,
    name: impl FnOnce(NameIndex) -> Option<String>,
    pickle: impl FnOnce(JarOffset) -> Option<String>,
) -> String {
    let instruction = code.instructions[index];
    let name = |index: NameIndex| name(index).unwrap_or_else(|| index.0.to_string());
    let target = |offset: i32| {
        let inside = instruction.target(index).filter(|&target| target < code.instructions.len());
        inside.map_or_else(|| offset.to_string(), label)
    };
    let mut mnemonic = instruction.mnemonic();
    let operands = match instruction {
        Instruction::GetAttr { object, name: index, result: value }
        | Instruction::SetAttr { object, name: index, value } => {
            format!("{object}, {}, {value}", name(index))
        }
        Instruction::GetAttrs { object, sequence, result } => {
            format!("{object}, {}, {result}", sequence.mnemonic())
        }
        Instruction::DelAttr { object, name: index } => format!("{object}, {}", name(index)),
        Instruction::Call { callee, count, result, flags } => {
            format!("{callee}, {count}, {result}, {}", flags.bits())
        }
        Instruction::Return { value } => value.to_string(),
        Instruction::Raise { kind: first, value: second }
        | Instruction::Move { source: first, result: second } => {
            format!("{first}, {second}")
        }
        Instruction::Handle { pattern: value, offset }
        | Instruction::JumpIf { value, offset, .. } => {
            format!("{value}, {}", target(offset.into()))
        }
        Instruction::Jump { offset } => target(offset),
        Instruction::New { source: Source::Fresh(fresh), result } => {
            format!("{}, {result}", fresh.name())
        }
        Instruction::New { source: Source::Pickle(offset), result } => {
            let text = pickle(offset).inspect(|_| mnemonic = "UNPICKLE");
            format!("{}, {result}", text.unwrap_or_else(|| offset.0.to_string()))
        }
        Instruction::Import { name: index, result } => format!("{}, {result}", name(index)),
        Instruction::Op { operation, left, right, result } => {
            let operands = [left, right, result].into_iter().zip(operation.form().used());
            let used = operands.filter(|&(_, is_used)| is_used);
            used.fold(operation.to_string(), |text, (register, _)| format!("{text}, {register}"))
        }
    };
    format!("{mnemonic:<8} {operands}")
}

/// The start of a name, safe to print without quotes.
fn bare(name: &str) -> String {
    visible(&shorten(name, GLIMPSE))
}

/// The start of a constant, or the name of a code object.
fn glimpse(pickle: &Pickle) -> String {
    match pickle {
        Pickle::String(text) => quoted(&shorten(text, GLIMPSE)),
        Pickle::Code(code) => match &code.metadata {
            Some(metadata) => format!("<code {}>", bare(&metadata.outline.name)),
            None => "<code>".to_owned(),
        },
        _ => pickle.to_literal().map_or_else(String::new, |literal| bare(&literal.to_string())),
    }
}

/// What the registers of translated code hold throughout: its constants and variables.
#[derive(Clone, Debug, Default)]
pub struct Legend(BTreeMap<Register, String>);

impl Legend {
    /// The constants of the file whose outermost code is `root`.
    pub fn of_file(root: &Code) -> Self {
        let constant = |&instruction| match instruction {
            Instruction::New { source: Source::Pickle(offset), result } if result.is_global() => {
                Some((result, glimpse(root.jar.resolve(offset)?)))
            }
            Instruction::GetAttr { name, result, .. } if result.is_global() => {
                let name = root.names.get(usize::from(name.0))?;
                Some((result, bare(name.strip_prefix('=').unwrap_or(name))))
            }
            _ => None,
        };
        let start = root.instructions.iter().take_while(|_| root.translation().is_some());
        Self(start.map_while(constant).collect())
    }

    /// The file's constants, and the variables of one of its code objects.
    #[must_use]
    pub fn with_variables(&self, code: &Code) -> Self {
        let mut legend = self.clone();
        let variables =
            code.translation().into_iter().flat_map(|translation| &translation.variables);
        legend.0.extend(variables.map(|(name, register)| (*register, bare(name))));
        legend
    }

    /// Such as `L2: n, G0: 1`. It is empty if nothing is known about the operands.
    pub fn explain(&self, instruction: Instruction) -> String {
        let mut registers = Vec::new();
        for register in instruction.reads().singles().chain(instruction.writes().singles()) {
            if !registers.contains(&register) {
                registers.push(register);
            }
        }
        let meaning = |register| Some(format!("{register}: {}", self.0.get(register)?));
        registers.iter().filter_map(meaning).collect::<Vec<_>>().join(", ")
    }
}
