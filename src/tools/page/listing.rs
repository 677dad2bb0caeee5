//! Each function's casm beside its Mamba code, shaded by how often each line ran.

use std::cmp::Reverse;

use maud::{Markup, html};

use crate::tools::alignment::{Fusion, Row};
use crate::tools::compare::{Comparison, Measurement, grouped};
use crate::tools::{Alignment, Disassembly};

/// One function, with how often each of its instructions and words ran.
struct Listing<'a> {
    function: &'a Alignment,
    casm_counts: &'a [u64],
    word_counts: &'a [u64],
    /// The highest count in the program, which gets the deepest shade.
    hottest: u64,
}

fn counts<'a>(measurement: &'a Measurement, path: Option<&Vec<usize>>) -> &'a [u64] {
    path.and_then(|path| measurement.counts.functions.get(path)).map_or(&[], Vec::as_slice)
}

/// The busiest comes first, and the outermost, which nobody wrote, last.
pub fn functions(comparison: &Comparison, functions: &[Alignment]) -> Markup {
    let sides = [comparison.stack(), comparison.register()];
    let all_counts = sides.iter().flat_map(|side| side.counts.functions.values().flatten());
    let hottest = all_counts.copied().max().unwrap_or_default();
    let listing = |function| Listing {
        function,
        casm_counts: counts(sides[0], Some(&function.stack_path)),
        word_counts: counts(sides[1], function.register_path.as_ref()),
        hottest,
    };
    let mut listings: Vec<_> = functions.iter().map(listing).collect();
    listings
        .sort_by_cached_key(|it| (it.function.stack_path.is_empty(), Reverse(it.executed()[0])));
    html! {
        p.aside {
            "The deeper a line's shade, the more often it ran. Point at a line, or use Tab and the "
            "arrow keys, to light its counterparts. A bracket joins the instructions of one dispatch."
        }
        @for listing in listings { (listing.render()) }
    }
}

impl Listing<'_> {
    fn executed(&self) -> [u64; 2] {
        [self.casm_counts, self.word_counts].map(|counts| counts.iter().sum())
    }

    fn render(&self) -> Markup {
        let (function, [instructions, words]) = (self.function, self.executed());
        html! {
            details.function.card open[instructions > 0] {
                summary {
                    code { (function.title) } " "
                    span.executed {
                        @if instructions == 0 { "never ran" } @else {
                            b.stack { (grouped(instructions)) } " against "
                            b.register { (grouped(words)) } " executed"
                        }
                    }
                }
                p.aside { (function.summary()) ". " (function.caveat().unwrap_or_default()) }
                table.listing {
                    thead { tr {
                        th.stack { .line { span.index {} span.code { "casm" } (Self::columns(true)) } }
                        th.register { .line { span.index {} span.code { "Mamba" } (Self::columns(false)) } }
                    } }
                    tbody {
                        @for (row, [_, is_in_bracket]) in function.rows() { (self.row(row, is_in_bracket)) }
                    }
                }
                @for handler in function.handlers() { p.aside { (handler) } }
                (super::graph::drawing(function))
            }
        }
    }

    fn columns(has_depth: bool) -> Markup {
        html! { @if has_depth { span.depth { "depth" } } span.count { "ran" } }
    }

    fn row(&self, row: &Row, is_in_bracket: bool) -> Markup {
        let function = self.function;
        html! {
            @match *row {
                Row::Source(line, ref text) => tr { td.source colspan="2" data-line=(line.0) {
                    span.index { "line " (line.0) } " " code { (text) }
                } },
                Row::Label(ref name) => tr { td.label colspan="2" { code { (name) ":" } } },
                Row::Both { casm, word } => tr { (self.casm(casm)) (self.word(word)) },
                Row::Further { word } => tr { td {} (self.word(word)) },
                Row::OnlyWord { word } => tr {
                    td.remark { (function.instead_of_casm(word)) } (self.word(word))
                },
                Row::OnlyCasm { casm } => tr {
                    (self.casm(casm))
                    td.remark.fused[is_in_bracket] { (function.instead_of_word(casm)) }
                },
            }
        }
    }

    /// Lines with the same `data-group` are counterparts.
    fn casm(&self, index: usize) -> Markup {
        let instruction = &self.function.casm[index];
        let count = self.casm_counts.get(index).copied().unwrap_or_default();
        let (is_first, is_last) =
            (instruction.fusion == Fusion::First, instruction.fusion == Fusion::Last);
        html! {
            td.stack.idle[count == 0].fused[instruction.fusion != Fusion::Alone].first[is_first].last[is_last]
                data-group=(instruction.absorber) style=[self.shade(count)]
            {
                .line {
                    (code(index, &instruction.disassembly, is_first))
                    span.depth { (instruction.depth) } " "
                    span.count { (grouped(count)) }
                }
            }
        }
    }

    fn word(&self, index: usize) -> Markup {
        let word = &self.function.words[index];
        let count = self.word_counts.get(index).copied().unwrap_or_default();
        let group = word.origin.map_or_else(|| "entry".to_owned(), |origin| origin.to_string());
        let (is_first, is_last) = (word.fusion == Fusion::First, word.fusion == Fusion::Last);
        html! {
            td.register.idle[count == 0].fused[word.fusion != Fusion::Alone].first[is_first].last[is_last]
                data-group=(group) style=[self.shade(count)]
            {
                .line { (code(index, &word.disassembly, is_first)) span.count { (grouped(count)) } }
            }
        }
    }

    /// The cube root keeps an outer loop visible beside an inner one.
    fn shade(&self, count: u64) -> Option<String> {
        (count > 0).then(|| format!("--heat:{:.2}", (count as f64 / self.hottest as f64).cbrt()))
    }
}

fn code(index: usize, disassembly: &Disassembly, starts_fusion: bool) -> Markup {
    html! {
        span.index { (index) } " "
        span.code {
            span.mnemonic { (disassembly.mnemonic) } " "
            span.operands { (disassembly.operands) } " "
            @if starts_fusion { span.tag { "fused" } " " }
        }
    }
}
