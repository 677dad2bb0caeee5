//! From byte offsets to lines and columns, and back.

use serde::{Deserialize, Serialize};

/// As editors count: from 0, and along a line in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

/// An index of one text, which each method is given again.
pub struct Lines {
    starts: Vec<usize>,
    /// Where each character beyond ASCII ends, and by how much bytes then outnumber code units.
    surpluses: Vec<(usize, usize)>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(index, _)| index + 1));
        let wide = text.char_indices().filter(|(_, character)| !character.is_ascii());
        let surpluses = wide.scan(0, |surplus, (index, character)| {
            *surplus += character.len_utf8() - character.len_utf16();
            Some((index + character.len_utf8(), *surplus))
        });
        Self { starts: starts.collect(), surpluses: surpluses.collect() }
    }

    fn units_before(&self, offset: usize) -> usize {
        let earlier = &self.surpluses[..self.surpluses.partition_point(|it| it.0 <= offset)];
        offset - earlier.last().map_or(0, |it| it.1)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line,
            character: self.units_before(offset) - self.units_before(self.starts[line]),
        }
    }

    pub fn extent(&self, span: &std::ops::Range<usize>) -> Extent {
        Extent { start: self.position(span.start), end: self.position(span.end) }
    }

    /// A position past the end of its line, or of the text, is at that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line) else { return text.len() };
        let (line, mut units) = (text[start..].lines().next().unwrap_or_default(), 0);
        let is_past = |character: char| {
            units += character.len_utf16();
            units > position.character
        };
        start + line.find(is_past).unwrap_or(line.len())
    }

    /// The line and the column, from 1 and in characters.
    pub fn for_people(&self, text: &str, offset: usize) -> (usize, usize) {
        let offset = text.floor_char_boundary(offset);
        let line = self.position(offset).line;
        (line + 1, text[self.starts[line]..offset].chars().count() + 1)
    }
}
