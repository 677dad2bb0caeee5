//! Keeping a user's words from being read as a formula, a number or a date.

use mambavm_spec::diagnostic::visible;

/// A spreadsheet would run a name such as `=1+1.py`, and read `007` as a number and `1-2` as a date.
pub fn as_text(words: &str) -> String {
    // Where the list separator is `;`, or a tab, each piece of a name starts a cell of its own.
    let pieces = visible(words).replace('\t', " ");
    let guard = |piece: &str| {
        let is_formula = piece.trim_start().starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{piece}") } else { piece.to_owned() }
    };
    let cell = pieces.split(';').map(guard).collect::<Vec<_>>().join(";");
    let is_figure = cell.starts_with(|first: char| first.is_ascii_digit())
        && cell.chars().all(|it| it.is_ascii_digit() || "-/.:,% ".contains(it));
    if is_figure || cell.parse::<f64>().is_ok() { format!("'{cell}") } else { cell }
}
