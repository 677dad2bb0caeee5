//! Checks each operand against what its instruction allows, and finds the targets of jumps.

use super::body::Jumps;
use super::scanner::Word;
use super::section::Sections;
use super::{Parser, advice};
use crate::casm::syntax::{Section, byte_origin};
use crate::casm::{Function, Opcode, OperandKind, Test};
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;

impl Parser<'_> {
    /// The value of any operand but a target.
    pub(super) fn number(
        &mut self,
        opcode: Opcode,
        word: Word<'_>,
        function: &Function,
        sections: &Sections,
    ) -> Option<u32> {
        let Ok(value) = word.text.parse::<u32>() else {
            self.report(advice::not_a_number(opcode, word, function));
            return None;
        };
        let complaint = match list(opcode.operand_kind(), function) {
            Some((_, length)) if (value as usize) < length || sections.is_damaged => None,
            Some((section, length)) => Some(past_the_end(section, length, sections)),
            None => out_of_bounds(opcode, value),
        };
        if let Some(complaint) = complaint {
            let message = format!("{} {value} is out of range: {complaint}", opcode.mnemonic());
            let value_itself = super::index::advice(opcode, word.text, function);
            let help = value_itself.map(|(help, _)| format!("to load the number {value}, {help}"));
            self.report(Diagnostic { help, ..Diagnostic::error(word.span(), message) });
        }
        Some(value)
    }

    /// Unless the body `is_whole`, instructions may be missing, and numbers cannot be checked.
    pub(super) fn link_jumps(
        &mut self,
        function: &mut Function,
        jumps: &Jumps<'_>,
        is_whole: bool,
    ) {
        let offsets = function.byte_offsets();
        for &(index, word) in &jumps.uses {
            let target = match jumps.labels.get(word.text) {
                Some(&(target, _)) => Ok(target),
                None if self.has_stopped || (word.is_number() && !is_whole) => continue,
                None if word.is_number() => {
                    numeric_target(function.instructions[index].opcode, index, word, &offsets)
                }
                None => {
                    let name = quoted(&function.name);
                    let message = format!("there is no label {} in {name}", word.quoted());
                    Err(Diagnostic::error(word.span(), message)
                        .suggesting(word.text, jumps.labels.keys().copied()))
                }
            };
            match target {
                Ok(target) => function.instructions[index].operand = target,
                Err(error) => self.report(error),
            }
        }
    }
}

/// The list that an operand is an index into, and its length.
fn list(kind: OperandKind, function: &Function) -> Option<(Section, usize)> {
    let cells = function.cell_variables.len() + function.free_variables.len();
    match kind {
        OperandKind::Constant => Some((Section::Constants, function.constants.len())),
        OperandKind::Local => Some((Section::Locals, function.locals.len())),
        OperandKind::Name => Some((Section::Globals, function.names.len())),
        OperandKind::Cell => Some((Section::CellVars, cells)),
        _ => None,
    }
}

fn past_the_end(section: Section, length: usize, sections: &Sections) -> String {
    let title = format!("`{}:`", section.keyword());
    let subject = match section {
        Section::CellVars => format!("{title} with `FreeVars:`"),
        _ => title.clone(),
    };
    match length {
        0 if !sections.has(section) => format!("this function has no {title} list"),
        0 => format!("{subject} has no items"),
        1 => format!("{subject} has one item, numbered 0"),
        _ => format!("{subject} has {length} items, numbered 0 to {}", length - 1),
    }
}

fn out_of_bounds(opcode: Opcode, value: u32) -> Option<String> {
    let effect = opcode.effect(value);
    Some(match opcode.operand_kind() {
        OperandKind::Test if Test::from_operand(value).is_none() => "the tests are 0 to 10".into(),
        OperandKind::Call if value > u16::MAX.into() => "the most is 65535".into(),
        OperandKind::Depth if value == 0 => "places on the stack are counted from 1".into(),
        OperandKind::SliceCount if !matches!(value, 2 | 3) => "a slice has 2 or 3 parts".into(),
        OperandKind::RaiseCount if value > 2 => "it takes 0, 1 or 2 values".into(),
        _ if effect.needs > limits::STACK_EFFECT => {
            format!("an instruction may take at most {} values", limits::STACK_EFFECT)
        }
        _ if effect.pushes > limits::UNPACKED_VALUES => {
            format!("an instruction may unpack at most {} values", limits::UNPACKED_VALUES)
        }
        _ => return None,
    })
}

fn numeric_target(
    opcode: Opcode,
    index: usize,
    word: Word<'_>,
    offsets: &[usize],
) -> Result<u32, Diagnostic> {
    let number = word.text.parse().unwrap_or(usize::MAX);
    let (target, unit) = match byte_origin(opcode, offsets[index + 1]) {
        Some(origin) => (offsets.binary_search(&origin.saturating_add(number)).ok(), "bytes"),
        None => (Some(number).filter(|&number| number < offsets.len()), "instructions from 0"),
    };
    target.map(|target| target as u32).ok_or_else(|| {
        Diagnostic::error(word.span(), format!("there is no instruction at {}", word.quoted()))
            .with_help(format!(
                "a number after {} counts {unit}; a label is safer",
                opcode.mnemonic()
            ))
    })
}
