//! The directives that describe a code object.

use super::scanner::Scanner;
use super::syntax::{Block, Counts, Description, Span, Spanned};
use super::{Parsed, pickle};
use crate::casm::Line;
use crate::mamba::{Register, Signature};
use crate::outline::Parameters;

/// Reads the operands of a directive, whose keyword is at the span, into the open code object.
pub type Directive = for<'a> fn(&mut Scanner<'a>, Span, &mut Block<'a>) -> Parsed<()>;

pub const DIRECTIVES: [(&str, Directive); 16] = [
    ("PARAMETERS", |scanner, keyword, block| {
        let names = scanner.list(Scanner::variable)?;
        let span = scanner.since(&keyword);
        block.parameters.get_or_insert(Spanned { value: Vec::new(), span }).value.extend(names);
        Ok(())
    }),
    ("LINE", |scanner, keyword, block| {
        let line = if scanner.eat("NONE") {
            None
        } else {
            Some(Line(scanner.number("a line", 0..=u32::MAX)?.value))
        };
        block
            .lines
            .push((block.statements.len(), Spanned { value: line, span: scanner.since(&keyword) }));
        Ok(())
    }),
    ("REGISTERS", |scanner, _, block| {
        block.registers = Some(scanner.number("a count of registers", 2..=Register::LOCAL_COUNT)?);
        Ok(())
    }),
    ("NAMES", |scanner, _, block| {
        block.names.extend(scanner.list(|scanner| scanner.string("a name"))?);
        Ok(())
    }),
    ("JAR", |scanner, _, block| {
        block.jar.extend(scanner.list(pickle::item)?);
        Ok(())
    }),
    ("ANONYMOUS", |_, _, block| {
        block.description.is_anonymous = true;
        Ok(())
    }),
    ("NAME", |scanner, _, block| {
        let name = scanner.variable()?;
        let qualified = if scanner.at_end() { name.clone() } else { scanner.variable()? };
        block.description.names = Some((name, qualified));
        Ok(())
    }),
    ("DOC", |scanner, _, block| {
        block.description.outline.documentation = Some(scanner.string("the documentation")?.value);
        Ok(())
    }),
    ("OUTLINE", |scanner, keyword, block| {
        let parameters = Parameters {
            positional: scanner.number("the count of positional parameters", 0..=u32::MAX)?.value,
            positional_only: 0,
            keyword_only: scanner
                .number("the count of keyword-only parameters", 0..=u32::MAX)?
                .value,
            star: scanner.flag(STAR)?,
            star_star: scanner.flag(STAR_STAR)?,
        };
        translated(keyword, block).parameters =
            Some((parameters, scanner.list(Scanner::variable)?));
        Ok(())
    }),
    ("POSITIONAL", |scanner, keyword, block| {
        let outline = translated(keyword, block).parameters.as_mut().map(|it| &mut it.0);
        let most = outline.as_ref().map_or(0, |parameters| parameters.positional);
        let count =
            scanner.number("a count of the OUTLINE's positional parameters", 0..=most)?.value;
        outline.into_iter().for_each(|parameters| parameters.positional_only = count);
        Ok(())
    }),
    ("CELLS", |scanner, keyword, block| {
        translated(keyword, block).outline.cell_variables.extend(scanner.list(Scanner::variable)?);
        Ok(())
    }),
    ("FREE", |scanner, keyword, block| {
        translated(keyword, block).outline.free_variables.extend(scanner.list(Scanner::variable)?);
        Ok(())
    }),
    ("GENERATOR", |_, keyword, block| {
        translated(keyword, block).outline.is_generator = true;
        Ok(())
    }),
    ("VARIABLES", |scanner, keyword, block| {
        let variables =
            scanner.list(|scanner| Ok((scanner.variable()?, scanner.register()?.value)))?;
        translated(keyword, block).translation.variables.extend(variables);
        Ok(())
    }),
    ("EXPOSED", |_, keyword, block| {
        translated(keyword, block).translation.exposes_locals = true;
        Ok(())
    }),
    ("MAPPING", |scanner, keyword, block| {
        translated(keyword, block).translation.class_namespace = Some(scanner.register()?.value);
        Ok(())
    }),
];

const STAR: &str = "whether there is a `*` parameter";
const STAR_STAR: &str = "whether there is a `**` parameter";

fn translated<'b>(keyword: Span, block: &'b mut Block<'_>) -> &'b mut Description {
    block.description.needs_translation.get_or_insert(keyword);
    &mut block.description
}

/// The operands of ASSEMBLE, which may be left out if all are 0.
pub fn counts(scanner: &mut Scanner<'_>) -> Parsed<Counts> {
    if scanner.at_end() {
        return Ok(Counts::default());
    }
    let most = Signature::MAX_OF_A_KIND as u8;
    Ok(Counts {
        without_defaults: scanner
            .number("the count of parameters without defaults", 0..=most)?
            .value,
        with_defaults: scanner.number("the count of parameters with defaults", 0..=most)?.value,
        star: scanner.flag(STAR)?,
        star_star: scanner.flag(STAR_STAR)?,
    })
}
