//! The labels in assembly, which its code does not keep.

use super::{Errors, parse};

/// A label on an instruction.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// The qualified name of its code object.
    pub code: String,
    pub index: usize,
    pub name: String,
}

/// Every label in a text that assembles.
pub fn labels(text: &str) -> Vec<Label> {
    let mut labels = Vec::new();
    for block in parse::parse(text, &mut Errors::at_most(crate::limits::ERRORS)).blocks {
        let (_, code) = block.names();
        let label =
            |(&name, &index): (&&str, _)| Label { code: code.clone(), index, name: name.into() };
        labels.extend(block.labels.iter().map(label));
    }
    labels.sort();
    labels
}
