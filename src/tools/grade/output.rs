//! Comparing what a program printed with what was expected.

use std::cell::RefCell;
use std::io::{self, Write};
use std::iter::repeat;
use std::rc::Rc;

use serde::Serialize;

/// How many characters of a long line are shown on each side of the first difference.
const CONTEXT: usize = 40;

/// The first line that differs. A side is `None` if it has ended before that line.
#[derive(Debug, Serialize)]
pub struct Mismatch {
    pub line: usize,
    pub expected: Option<String>,
    pub found: Option<String>,
}

/// The text with one LF at the end of each line, the last included.
pub fn plain(text: &str) -> String {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split_terminator(ending).flat_map(|line| [line.trim_end_matches('\r'), "\n"]).collect()
}

/// An editor may have left blanks at the end of an expected line, and blank lines after the last.
fn fits(expected: Option<&str>, found: Option<&str>) -> bool {
    let rest = expected.and_then(|line| line.strip_prefix(found.unwrap_or_default()));
    rest.is_some_and(|rest| rest.trim_matches([' ', '\t']).is_empty())
}

/// Keeps the start of a program's output, which its clones share.
#[derive(Clone)]
pub struct Capture {
    bytes: Rc<RefCell<Vec<u8>>>,
    most: usize,
}

impl Capture {
    /// It has room for all of a right answer, even with CRLF, and for the start of a wrong one.
    pub fn to_match(expected: &str) -> Self {
        Self { bytes: Rc::default(), most: 3 * expected.len() + (4 << 10) }
    }

    pub fn mismatch(&self, expected: &str) -> Option<Mismatch> {
        let bytes = self.bytes.borrow();
        let found = plain(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'));
        let count = expected.lines().count().max(found.lines().count());
        let [expected, found] =
            [expected, &found].map(|it| it.lines().map(Some).chain(repeat(None)));
        let mut pairs = (1..=count).zip(expected.zip(found));
        let (line, (expected, found)) =
            pairs.find(|&(_, (expected, found))| !fits(expected, found))?;
        let [one, other] = [expected, found].map(|it| it.unwrap_or_default().chars());
        let skipped =
            one.zip(other).take_while(|(one, other)| one == other).count().saturating_sub(CONTEXT);
        let excerpt = |text: &str| {
            let start = text.char_indices().nth(skipped).map_or(text.len(), |(index, _)| index);
            let shown = mambavm_spec::diagnostic::shorten(&text[start..], 2 * CONTEXT);
            if skipped > 0 { format!("...{shown}") } else { shown }
        };
        Some(Mismatch { line, expected: expected.map(excerpt), found: found.map(excerpt) })
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.bytes.borrow_mut();
        let room = self.most - kept.len();
        kept.extend_from_slice(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
