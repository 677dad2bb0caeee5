//! One instruction as text.

use std::collections::BTreeMap;

use super::quoted;
use crate::diagnostic::{GLIMPSE, bare, shorten};
use crate::mamba::{Code, Form, Instruction, JarOffset, NameIndex, Pickle, Register, Source};

/// What an instruction does with one of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

/// The instruction at `index`, with its names and constants, and with whatever `register` calls a
/// register. A jump to index 7 goes to `at_7`.
pub fn format_instruction(
    code: &Code,
    index: usize,
    register: impl Fn(Register, Access) -> Option<String>,
) -> String {
    let name = |NameIndex(index)| {
        code.names.get(usize::from(index)).map(|name| quoted(&shorten(name, GLIMPSE)))
    };
    spell(code, index, name, |offset| code.jar.resolve(offset).map(glimpse), register)
}

pub fn label(index: usize) -> String {
    format!("at_{index}")
}

/// An operand for which `name`, `pickle` or `register` has no text is shown as its number.
pub fn spell(
    code: &Code,
    index: usize,
    name: impl FnOnce(NameIndex) -> Option<String>,
    pickle: impl FnOnce(JarOffset) -> Option<String>,
    register: impl Fn(Register, Access) -> Option<String>,
) -> String {
    let instruction = code.instructions[index];
    let name = |index: NameIndex| name(index).unwrap_or_else(|| index.0.to_string());
    let operand = |it: Register, access| register(it, access).unwrap_or_else(|| it.to_string());
    let (read, written) = (|it| operand(it, Access::Read), |it| operand(it, Access::Write));
    let target = |offset: i32| {
        let inside = instruction.target(index).filter(|&target| target < code.instructions.len());
        inside.map_or_else(|| offset.to_string(), label)
    };
    let mut mnemonic = instruction.mnemonic();
    let operands = match instruction {
        Instruction::GetAttr { object, name: index, result } => {
            vec![read(object), name(index), written(result)]
        }
        Instruction::SetAttr { object, name: index, value } => {
            vec![read(object), name(index), read(value)]
        }
        Instruction::GetAttrs { object, sequence, result } => {
            vec![read(object), sequence.mnemonic().to_owned(), written(result)]
        }
        Instruction::DelAttr { object, name: index } => vec![read(object), name(index)],
        Instruction::Call { callee, count, result, flags } => {
            vec![read(callee), count.to_string(), written(result), flags.bits().to_string()]
        }
        Instruction::Return { value } => vec![read(value)],
        Instruction::Raise { kind, value } => vec![read(kind), read(value)],
        Instruction::Move { source, result } => vec![read(source), written(result)],
        Instruction::Handle { pattern: value, offset }
        | Instruction::JumpIf { value, offset, .. } => vec![read(value), target(offset.into())],
        Instruction::Jump { offset } => vec![target(offset)],
        Instruction::New { source: Source::Fresh(fresh), result } => {
            vec![fresh.name().to_owned(), written(result)]
        }
        Instruction::New { source: Source::Pickle(offset), result } => {
            let text = pickle(offset).inspect(|_| mnemonic = "UNPICKLE");
            vec![text.unwrap_or_else(|| offset.0.to_string()), written(result)]
        }
        Instruction::Import { name: index, result } => vec![name(index), written(result)],
        Instruction::Op { operation, left, right, result } => {
            let form = operation.form();
            let writes_right = matches!(form, Form::Split | Form::Step | Form::Scatter);
            let right = if writes_right { written(right) } else { read(right) };
            let result = if form == Form::ReadsThree { read(result) } else { written(result) };
            let operands = [read(left), right, result].into_iter().zip(form.used());
            let used = operands.filter_map(|(text, is_used)| is_used.then_some(text));
            std::iter::once(operation.to_string()).chain(used).collect()
        }
    };
    format!("{mnemonic:<8} {}", operands.join(", "))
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

    /// The constant or the variable that a register holds.
    pub fn meaning(&self, register: Register) -> Option<&str> {
        self.0.get(&register).map(String::as_str)
    }

    /// Such as `L2: n, G0: 1`. It is empty if nothing is known about the operands.
    pub fn explain(&self, instruction: Instruction) -> String {
        let mut registers = Vec::new();
        for register in instruction.reads().singles().chain(instruction.writes().singles()) {
            if !registers.contains(&register) {
                registers.push(register);
            }
        }
        let meaning = |&register| Some(format!("{register}: {}", self.meaning(register)?));
        registers.iter().filter_map(meaning).collect::<Vec<_>>().join(", ")
    }
}
