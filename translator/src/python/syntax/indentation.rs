//! Python's rule for tabs, which is stricter than the parser's.

use std::cmp::Ordering;

use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::token::{Token, TokenKind};
use ruff_text_size::Ranged;

pub const NO_SUCH_LEVEL: &str = "unindent does not match any outer indentation level";

/// An indentation, measured with tabs of eight columns and of one. The two must tell one story.
#[derive(Clone, Copy, Default)]
struct Width {
    wide: usize,
    narrow: usize,
}

impl Width {
    fn of(line: &str) -> Self {
        let mut width = Self::default();
        for byte in line.bytes() {
            width = match byte {
                b' ' => Self { wide: width.wide + 1, narrow: width.narrow + 1 },
                b'\t' => Self { wide: (width.wide / 8 + 1) * 8, narrow: width.narrow + 1 },
                b'\x0C' => Self::default(),
                _ => break,
            };
        }
        width
    }
}

pub fn check(text: &str, tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut levels = Vec::new();
    let mut line_start = Some(0);
    for token in tokens {
        match token.kind() {
            TokenKind::Newline => line_start = Some(token.end().to_usize()),
            TokenKind::NonLogicalNewline => line_start = line_start.and(Some(token.end().into())),
            TokenKind::Comment | TokenKind::Indent | TokenKind::Dedent => {}
            _ => {
                if let Some(start) = line_start.take() {
                    enter(&mut levels, Width::of(&text[start..]))
                        .map_err(|message| Diagnostic::error(start..token.end().into(), message))?;
                }
            }
        }
    }
    Ok(())
}

fn enter(levels: &mut Vec<Width>, width: Width) -> Result<(), String> {
    let depth = levels.len();
    while levels.pop_if(|level| level.wide > width.wide).is_some() {}
    let level = levels.last().copied().unwrap_or_default();
    let order = width.wide.cmp(&level.wide);
    if order == Ordering::Greater && levels.len() < depth {
        return Err(format!("IndentationError: {NO_SUCH_LEVEL}"));
    }
    if order != width.narrow.cmp(&level.narrow) {
        return Err("TabError: inconsistent use of tabs and spaces in indentation".to_owned());
    }
    if order == Ordering::Greater {
        levels.push(width);
    }
    Ok(())
}
