//! Markdown tables that are aligned as plain text too.

use std::fmt::{self, Display, Formatter};

/// Built column by column: one of labels, then figures.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(heading: &str, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Vec::new()).column(heading, labels)
    }

    pub fn column(
        mut self,
        heading: &str,
        cells: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.0
            .push([heading.into()].into_iter().chain(cells.into_iter().map(Into::into)).collect());
        self
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let widest = |cells: &Vec<String>| cells.iter().map(|cell| cell.chars().count()).max();
        let widths: Vec<_> = self.0.iter().filter_map(widest).collect();
        for (row, label) in self.0[0].iter().enumerate() {
            write!(f, "| {label:<0$} |", widths[0])?;
            for (cells, width) in self.0.iter().zip(&widths).skip(1) {
                write!(f, " {:>width$} |", cells[row])?;
            }
            if row == 0 {
                write!(f, "\n|-{}-|", "-".repeat(widths[0]))?;
                widths[1..].iter().try_for_each(|&width| write!(f, "-{}:|", "-".repeat(width)))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
