//! Code objects as assembly that a person can read, and that assembles to the same bytes.

mod block;
mod header;
mod instruction;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

pub use instruction::{Access, Legend, format_instruction};

use super::{Code, Pickle};
use crate::casm::Line;
use crate::literal::{Literal, complex_repr, float_repr, str_repr};

/// The longest constant that is written where it is used, and the longest label.
const INLINE_BYTES: usize = 60;
/// Where a list of operands goes on in another directive.
const WIDTH: usize = 100;
const INDENT: &str = "    ";

/// The assembly for a file's outermost code object.
pub fn disassemble(root: &Code) -> String {
    disassemble_with_lines(root).0
}

/// The line of each word of each code object, which goes by the positions in the jars that lead to it.
pub type WordLines = FxHashMap<Vec<usize>, Vec<Line>>;

/// The assembly, and where in it each word is.
pub fn disassemble_with_lines(root: &Code) -> (String, WordLines) {
    let mut listing = Listing { legend: Legend::of_file(root), ..Listing::default() };
    let entry = listing.code_label(root);
    let file = root.metadata.as_ref().and_then(|metadata| metadata.file.as_deref());
    listing.line(format!("FILE {}", file.map_or_else(|| "NONE".to_owned(), quoted)));
    if root.translation().is_some() {
        listing.line("TRANSLATED");
    }
    listing.line(format!("ENTRY {entry}"));

    let mut lines = WordLines::default();
    let mut waiting = vec![(entry, root, Vec::new())];
    while let Some((label, code, path)) = waiting.pop() {
        let mentions = listing.mentions(code);
        listing.line("");
        listing.block(&label, code, &mentions);
        listing.definitions(code, &mentions);
        for (position, ((_, pickle), mention)) in code.jar.iter().zip(mentions).enumerate().rev() {
            if let Pickle::Code(code) = pickle {
                waiting.push((mention.text, code, [&path[..], &[position]].concat()));
            }
        }
        lines.insert(path, std::mem::take(&mut listing.word_lines));
    }
    (listing.text, lines)
}

#[derive(Default)]
struct Listing {
    text: String,
    last_line: Line,
    /// Of the code object that is being listed.
    word_lines: Vec<Line>,
    /// The labels of pickles, each with how often it has been asked for.
    labels: FxHashMap<String, usize>,
    legend: Legend,
}

/// How the listing refers to a pickle.
struct Mention {
    text: String,
    /// Otherwise the text is the constant itself.
    is_label: bool,
}

impl Listing {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text += line.as_ref().trim_end();
        self.text.push('\n');
        self.last_line.0 += 1;
    }

    fn directive(&mut self, keyword: &str, operands: &str) {
        self.line(format!("{INDENT}{keyword:<8} {operands}"));
    }

    /// A directive whose operands add up over several lines. Without any, it is left out.
    fn list(&mut self, keyword: &str, operands: impl IntoIterator<Item = String>) {
        let mut operands: VecDeque<_> = operands.into_iter().collect();
        while let Some(mut line) = operands.pop_front() {
            let room = WIDTH - INDENT.len() - "PARAMETERS , ".len();
            while let Some(next) = operands.pop_front_if(|next| line.len() + next.len() <= room) {
                line = format!("{line}, {next}");
            }
            self.directive(keyword, &line);
        }
    }

    /// A label that no other pickle has. No `stem` holds a dot.
    fn label(&mut self, stem: String) -> String {
        let count = self.labels.entry(stem.clone()).or_default();
        *count += 1;
        if *count == 1 { stem } else { format!("{stem}.{count}") }
    }

    fn code_label(&mut self, code: &Code) -> String {
        let name = code
            .metadata
            .as_ref()
            .map_or("", |metadata| metadata.outline.name.trim_matches(['<', '>']));
        let is_usable = name.len() <= INLINE_BYTES && is_identifier(name);
        self.label(if is_usable { name } else { "code" }.to_owned())
    }

    /// One for each pickle in the jar.
    fn mentions(&mut self, code: &Code) -> Vec<Mention> {
        let mut inlined = FxHashSet::default();
        let mention = |(_, pickle): (_, &Pickle)| match (pickle, inline(pickle)) {
            // The assembler would make one pickle of two equal constants.
            (_, Some(text)) if inlined.insert(text.clone()) => Mention { text, is_label: false },
            (Pickle::Code(code), _) => Mention { text: self.code_label(code), is_label: true },
            _ => Mention { text: self.label("constant".to_owned()), is_label: true },
        };
        code.jar.iter().map(mention).collect()
    }

    /// The labelled pickles, apart from code.
    fn definitions(&mut self, code: &Code, mentions: &[Mention]) {
        for ((_, pickle), mention) in
            code.jar.iter().zip(mentions).filter(|(_, mention)| mention.is_label)
        {
            let definition = match pickle {
                Pickle::Integer(value) => format!("INTEGER {value}"),
                Pickle::Long(value) => format!("LONG {value}"),
                Pickle::Float(value) => format!("FLOAT {}", float_repr(value.get())),
                Pickle::Complex { real, imaginary } => {
                    format!("COMPLEX {}", complex_repr(real.get(), imaginary.get()))
                }
                Pickle::String(text) => format!("STRING {}", quoted(text)),
                &Pickle::Indirection(target) => {
                    let target =
                        code.jar.position(target).map_or("?", |position| &mentions[position].text);
                    format!("INDIRECTION {target}")
                }
                Pickle::Code(_) => continue,
            };
            self.line(format!("{}: {definition}", mention.text));
        }
    }
}

/// A short constant that, written in place of a label, gives this very pickle.
fn inline(pickle: &Pickle) -> Option<String> {
    let literal = pickle
        .to_literal()
        .filter(|literal| Pickle::from_literal(literal).as_ref() == Some(pickle))?;
    let text = if let Literal::Str(text) = &literal { quoted(text) } else { literal.to_string() };
    // `inf` and `nan` would be read as labels.
    (text.len() <= INLINE_BYTES && !text.starts_with(char::is_alphabetic)).then_some(text)
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

/// In the report's double quotes, unless that would need more escapes.
fn quoted(text: &str) -> String {
    let repr = str_repr(text);
    if text.contains('"') { repr } else { format!("\"{}\"", &repr[1..repr.len() - 1]) }
}
