//! What to write for a constant or a name that was put in place of its index.

use super::scanner::Scanner;
use super::string;
use crate::casm::syntax::Section;
use crate::casm::{Constant, Function, Opcode, OperandKind, print};
use crate::diagnostic::shorten;
use crate::literal::Literal;
use crate::operator::Comparison;

/// A list with more characters than this is not repeated in the advice.
const LONGEST_LIST: usize = 60;

/// Advice on what `text` starts with, and how many bytes that takes.
pub fn advice(opcode: Opcode, text: &str, function: &Function) -> Option<(String, usize)> {
    let line = text.lines().next()?;
    let quoted = line.starts_with(string::is_quote).then(|| string::read(line)).flatten();
    let place = |section, list: &[String]| {
        let word = || Scanner::new(line).word().map(|it| (it.text.to_owned(), it.text.len()));
        let (name, length) = quoted.clone().or_else(word)?;
        let is_name = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let found = list.iter().position(|it| *it == name);
        let items = || list.iter().chain([&name]).map(|it| print::name(it).into_owned()).collect();
        (found.is_some() || is_name).then(|| (found.ok_or_else(|| (section, items())), length))
    };
    let (found, length): (Result<usize, (Section, Vec<String>)>, usize) = match opcode
        .operand_kind()
    {
        OperandKind::Local => place(Section::Locals, &function.locals)?,
        OperandKind::Name => place(Section::Globals, &function.names)?,
        OperandKind::Cell => {
            let cells = [&function.cell_variables[..], &function.free_variables].concat();
            // Only its writer knows which of the two lists lacks it.
            place(Section::CellVars, &cells).filter(|(found, _)| found.is_ok())?
        }
        OperandKind::Test => {
            (Ok(Comparison::ALL.iter().position(|test| test.symbol() == line)?), line.len())
        }
        OperandKind::Constant => {
            let text = quoted.clone().map(|(text, length)| (Literal::Str(text), length));
            let (literal, length) = text.or_else(|| Literal::parse_prefix(line).ok())?;
            let (wanted, list) = (Constant::Literal(literal), &function.constants);
            let items =
                || list.iter().chain([&wanted]).map(|it| print::constant(it, function)).collect();
            let found = list.iter().position(|it| *it == wanted);
            (found.ok_or_else(|| (Section::Constants, items())), length)
        }
        _ => return None,
    };
    let help = match found {
        Ok(index) => format!("write `{} {index}`", opcode.mnemonic()),
        Err((section, items)) => {
            let (index, list) = (items.len() - 1, items.join(", "));
            let list = match list.len() > LONGEST_LIST && index > 0 {
                true => format!("..., {}", shorten(&items[index], LONGEST_LIST)),
                false => shorten(&list, LONGEST_LIST),
            };
            let (keyword, mnemonic) = (section.keyword(), opcode.mnemonic());
            format!("put `{keyword}: {list}` above BEGIN, and write `{mnemonic} {index}`")
        }
    };
    Some((help, length))
}
