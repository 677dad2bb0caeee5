//! Aligned functions as text, 100 columns wide.

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::alignment::{Fusion, Row};
use super::{Alignment, Disassembly};

const WIDTH: usize = 100;
const CASM_WIDTH: usize = 36;
/// All but the rarest mnemonics fit these, so operands start in one column.
const CASM_MNEMONIC_WIDTH: usize = 17;
const MAMBA_MNEMONIC_WIDTH: usize = 8;
const FUSED: &str = " fused";
const ELLIPSIS: &str = "...";

const KEY: &str = "\
The depth is the number of operands on the stack before an instruction. Mamba's registers go by the
variable or the constant that they hold, or else by number. A bracket joins what one dispatch does.
";

/// The default has no colours.
#[derive(Clone, Copy, Default)]
pub struct Palette {
    title: Style,
    pub(super) heading: Style,
    pub(super) aside: Style,
    pub(super) casm: Style,
    pub(super) mamba: Style,
    pub(super) changed: Style,
    fused: Style,
}

impl Palette {
    pub const COLOURED: Self = Self {
        title: Style::new().bold().underline(),
        heading: Style::new().bold(),
        aside: Style::new().dimmed(),
        casm: AnsiColor::Yellow.on_default(),
        mamba: AnsiColor::Cyan.on_default(),
        changed: AnsiColor::Green.on_default().bold(),
        fused: AnsiColor::Green.on_default(),
    };
}

pub fn explain<'a>(functions: impl IntoIterator<Item = &'a Alignment>, palette: Palette) -> String {
    let mut text = String::new();
    for function in functions {
        let digits = function.casm.len().max(function.words.len()).to_string().len().max(2);
        let depth = function.casm.iter().map(|it| it.depth.len()).fold("depth".len(), usize::max);
        for line in (Table { function, palette, digits, depth }).lines() {
            text += line.trim_end();
            text.push('\n');
        }
        text.push('\n');
    }
    text + KEY
}

struct Table<'a> {
    function: &'a Alignment,
    palette: Palette,
    /// The widths of an index and of a depth.
    digits: usize,
    depth: usize,
}

impl Table<'_> {
    fn lines(&self) -> Vec<String> {
        let Self { function, palette, digits, .. } = *self;
        let mut lines = vec![paint(palette.title, &cut(&function.title, WIDTH))];
        lines.push(cut(&function.summary(), WIDTH));
        lines.extend(function.caveat().map(str::to_owned));
        let titles =
            format!("{}{:CASM_WIDTH$}   {:digits$} Mamba", self.margin("", "depth"), "casm", "");
        lines.extend([String::new(), paint(palette.aside, &titles)]);
        lines.extend(function.rows().map(|(row, is_open)| self.line(row, is_open)));
        lines.extend(function.handlers());
        lines
    }

    fn line(&self, row: &Row, [is_in_casm_bracket, is_in_bracket]: [bool; 2]) -> String {
        let remark = |text: &str| self.remark(text, is_in_casm_bracket);
        let Self { function, palette, digits, .. } = *self;
        match *row {
            Row::Source(line, ref text) => {
                paint(palette.heading, &cut(&format!("line {}: {text}", line.0), WIDTH))
            }
            Row::Label(ref name) => paint(palette.heading, &cut(&format!("{name}:"), WIDTH)),
            Row::Both { casm, word } => self.casm(casm, palette.casm) + &self.word(word),
            Row::Further { word } => remark("") + &self.word(word),
            Row::OnlyWord { word } => {
                remark(&format!("({})", function.instead_of_casm(word))) + &self.word(word)
            }
            Row::OnlyCasm { casm } => format!(
                "{}{} {:digits$} {}",
                self.casm(casm, palette.aside),
                paint(palette.fused, if is_in_bracket { "│" } else { " " }),
                "",
                paint(palette.aside, &format!("({})", function.instead_of_word(casm)))
            ),
        }
    }

    /// What comes before the text of a casm instruction.
    fn margin(&self, index: &str, depth: &str) -> String {
        format!("  {index:>0$} {depth:>1$}  ", self.digits, self.depth)
    }

    fn casm(&self, index: usize, style: Style) -> String {
        let instruction = &self.function.casm[index];
        let text = fit(&instruction.disassembly, CASM_MNEMONIC_WIDTH, CASM_WIDTH);
        let margin = self.margin(&index.to_string(), &instruction.depth);
        paint(self.palette.fused, bracket(instruction.fusion))
            + &paint(self.palette.aside, &margin[1..])
            + &paint(style, &pad(&text, CASM_WIDTH + 1))
    }

    fn remark(&self, text: &str, is_in_bracket: bool) -> String {
        let text = pad(&cut(text, CASM_WIDTH), CASM_WIDTH + 1);
        let fusion = if is_in_bracket { Fusion::Middle } else { Fusion::Alone };
        paint(self.palette.fused, bracket(fusion))
            + &self.margin("", "")[1..]
            + &paint(self.palette.aside, &text)
    }

    fn word(&self, index: usize) -> String {
        let (word, palette) = (&self.function.words[index], self.palette);
        let (bracket, note) =
            (bracket(word.fusion), if word.fusion == Fusion::First { FUSED } else { "" });
        let number = format!(" {index:>0$} ", self.digits);
        let room = WIDTH - self.margin("", "").len() - CASM_WIDTH - 2 - number.len() - note.len();
        let mut text = fit(&word.disassembly, MAMBA_MNEMONIC_WIDTH, room);
        if !note.is_empty() {
            text = pad(&text, room - 4);
        }
        [
            (palette.fused, bracket),
            (palette.aside, &number),
            (palette.mamba, &text),
            (palette.fused, note),
        ]
        .map(|(style, text)| paint(style, text))
        .concat()
    }
}

fn bracket(fusion: Fusion) -> &'static str {
    match fusion {
        Fusion::Alone => " ",
        Fusion::First => "┌",
        Fusion::Middle => "│",
        Fusion::Last => "└",
    }
}

pub(super) fn paint(style: Style, text: &str) -> String {
    if text.trim().is_empty() { text.to_owned() } else { format!("{style}{text}{style:#}") }
}

pub(super) fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

/// Shortens the longest operands first, so that the last, which is often the result, stays in view.
fn fit(disassembly: &Disassembly, mnemonic_width: usize, columns: usize) -> String {
    let with_operands_up_to = |longest| {
        let operands: Vec<_> =
            disassembly.operands.split(", ").map(|it| cut(it, longest)).collect();
        format!("{:mnemonic_width$} {}", disassembly.mnemonic, operands.join(", "))
    };
    let mut attempts = (2 * ELLIPSIS.len()..=columns).rev().map(with_operands_up_to);
    let fitting = attempts.find(|text| text.width() <= columns);
    cut(&fitting.unwrap_or_else(|| with_operands_up_to(columns)), columns)
}

/// Terminals differ on how they draw a sequence of characters, so this allows for the widest way.
pub(super) fn cut(text: &str, columns: usize) -> String {
    let text = text.replace('\t', " ");
    let end = |room| {
        let mut used = 0;
        let mut overflows = text.char_indices().filter(|(_, character)| {
            used += character.width().unwrap_or(1).max(1);
            used > room
        });
        overflows.next().map(|(end, _)| end)
    };
    match end(columns).and(end(columns - ELLIPSIS.len())) {
        Some(end) => [&text[..end], ELLIPSIS].concat(),
        None => text,
    }
}
