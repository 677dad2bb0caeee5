//! Writes a program in the layout of CoCo's disassembler, or with `{:#}` in a narrower one.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use rustc_hash::FxHashSet;

use super::syntax::{Section, byte_origin, is_word_character};
use super::{Class, Constant, Definition, Function, OperandKind, Program};
use crate::literal::{Literal, is_printable, str_repr};
use crate::outline::Parameters;

const INDENT: &str = "    ";

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_definitions(f, &self.definitions, "")
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_function(f, self, "")
    }
}

fn write_definitions(f: &mut Formatter<'_>, all: &[Definition], indent: &str) -> fmt::Result {
    all.iter().try_for_each(|definition| match definition {
        Definition::Function(function) => write_function(f, function, indent),
        Definition::Class(class) => write_class(f, class, indent),
    })
}

fn write_class(f: &mut Formatter<'_>, class: &Class, indent: &str) -> fmt::Result {
    write!(f, "{indent}Class: {}", name(&class.name))?;
    if class.lost_base || !class.bases.is_empty() {
        write!(f, "({})", names(&class.bases).join(", "))?;
    }
    writeln!(f, "\n{indent}BEGIN")?;
    write_definitions(f, &class.members, &[indent, INDENT].concat())?;
    writeln!(f, "{indent}END")
}

fn write_function(f: &mut Formatter<'_>, function: &Function, indent: &str) -> fmt::Result {
    writeln!(f, "{indent}Function: {}/{}", name(&function.name), parameters(function.parameters))?;
    for nested in &function.functions {
        write_function(f, nested, &[indent, INDENT].concat())?;
    }
    for section in Section::ALL {
        let items = match section {
            Section::Constants => {
                function.constants.iter().map(|item| constant(item, function).into()).collect()
            }
            Section::Locals => names(&function.locals),
            Section::FreeVars => names(&function.free_variables),
            Section::CellVars => names(&function.cell_variables),
            Section::Globals => names(&function.names),
        };
        if !items.is_empty() {
            writeln!(f, "{indent}{}: {}", section.keyword(), items.join(", "))?;
        }
    }
    writeln!(f, "{indent}BEGIN")?;
    write_body(f, function, indent)?;
    writeln!(f, "{indent}END")
}

fn parameters(parameters: Parameters) -> String {
    let Parameters { positional, positional_only, keyword_only, star, star_star } = parameters;
    let positional_only =
        if positional_only > 0 { format!("/{positional_only}") } else { String::new() };
    let keyword_only = if keyword_only > 0 { format!(", {keyword_only}") } else { String::new() };
    let star = if star { ", *" } else { "" };
    let star_star = if star_star { ", **" } else { "" };
    format!("{positional}{positional_only}{keyword_only}{star}{star_star}")
}

fn write_body(f: &mut Formatter<'_>, function: &Function, indent: &str) -> fmt::Result {
    let offsets = function.byte_offsets();
    let distances = byte_distances(function, &offsets);
    let labels = labels(function, &distances);
    for (index, instruction) in function.instructions.iter().enumerate() {
        let (label, others) = match labels[index].split_last() {
            Some((last, others)) => (format!("{last}:"), others),
            None => (String::new(), &[][..]),
        };
        others.iter().try_for_each(|other| writeln!(f, "{indent}{other}:"))?;
        let mnemonic = instruction.opcode.mnemonic();
        let operand = match (instruction.opcode.operand_kind(), distances[index]) {
            (OperandKind::None, _) => None,
            (_, Some(distance)) => Some(distance.to_string()),
            (OperandKind::Target, _) => Some(labels[instruction.operand as usize][0].clone()),
            _ => Some(instruction.operand.to_string()),
        };
        match (f.alternate(), operand) {
            (false, None) => writeln!(f, "{indent}{label:<9} {mnemonic:<25}"),
            (false, Some(operand)) => writeln!(f, "{indent}{label:<9} {mnemonic:<25}{operand:>7}"),
            (true, None) => writeln!(f, "{indent}{label:<8} {mnemonic}"),
            (true, Some(operand)) => writeln!(f, "{indent}{label:<8} {mnemonic} {operand}"),
        }?;
    }
    labels[function.instructions.len()].iter().try_for_each(|last| writeln!(f, "{indent}{last}:"))
}

/// For each instruction, its target in bytes if that is how the disassembler writes it.
fn byte_distances(function: &Function, offsets: &[usize]) -> Vec<Option<usize>> {
    let pairs = function.instructions.iter().zip(&offsets[1..]);
    pairs
        .map(|(instruction, &next)| {
            let origin = byte_origin(instruction.opcode, next)?;
            offsets[instruction.operand as usize].checked_sub(origin)
        })
        .collect()
}

/// The labels of each instruction and of the end, with a new one wherever a jump lacks one.
fn labels(function: &Function, distances: &[Option<usize>]) -> Vec<Vec<String>> {
    let mut labels = vec![Vec::new(); function.instructions.len() + 1];
    for label in &function.labels {
        labels[label.target as usize].push(label.name.clone());
    }
    let taken: FxHashSet<&String> = function.labels.iter().map(|label| &label.name).collect();
    let mut fresh =
        (0_usize..).map(|number| format!("label{number:02}")).filter(|name| !taken.contains(name));
    for (instruction, distance) in function.instructions.iter().zip(distances) {
        if instruction.opcode.operand_kind() == OperandKind::Target && distance.is_none() {
            let names = &mut labels[instruction.operand as usize];
            if names.is_empty() {
                names.extend(fresh.next());
            }
        }
    }
    labels
}

pub(super) fn name(name: &str) -> Cow<'_, str> {
    let is_word = !name.is_empty() && name.chars().all(is_word_character);
    if is_word { name.into() } else { str_repr(name).into() }
}

fn names(names: &[String]) -> Vec<Cow<'_, str>> {
    names.iter().map(|each| name(each)).collect()
}

pub(super) fn constant(constant: &Constant, function: &Function) -> String {
    match constant {
        Constant::Code(index) => format!("code({})", name(&function.functions[*index].name)),
        Constant::Literal(Literal::Str(text)) => {
            raw_string(text).unwrap_or_else(|| format!("u{}", str_repr(text)))
        }
        Constant::Literal(literal) => literal.to_string(),
    }
}

/// A spelling that CoCo can read too, if there is one that leaves no doubt where it ends.
fn raw_string(text: &str) -> Option<String> {
    let is_hidden = |character: char| character.is_control() && !"\n\t".contains(character);
    // An escaped quote before such a piece could be taken for the end.
    let looks_like_syntax = |piece: &str| {
        let start =
            piece.trim_start_matches(|character| character == ' ' || !is_printable(character));
        start.starts_with([',', ';', '#']) || piece.contains([':', '\n']) || piece.contains("BEGIN")
    };
    if text.contains(is_hidden) || text.ends_with('\\') {
        None
    } else if !text.contains('"') {
        Some(format!("\"{text}\""))
    } else if !text.contains('\'') {
        Some(format!("'{text}'"))
    } else if text.contains('\\') || text.split('"').skip(1).any(looks_like_syntax) {
        None
    } else {
        Some(format!("\"{}\"", text.replace('"', "\\\"")))
    }
}
