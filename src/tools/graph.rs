//! The control-flow graph of a function's Mamba code.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Alignment;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    FallsThrough,
    Jumps,
    Raises,
}

pub struct Graph {
    /// The words of each basic block, in order.
    pub blocks: Vec<Range<usize>>,
    /// From one block to another.
    pub edges: BTreeSet<(usize, usize, Way)>,
}

impl Graph {
    pub fn of(function: &Alignment) -> Self {
        let words = &function.words;
        let mut starts = BTreeSet::from([0, words.len()]);
        for (index, word) in words.iter().enumerate() {
            starts.extend(word.target);
            starts.extend((word.target.is_some() || !word.falls_through).then_some(index + 1));
        }
        let rows = || {
            function
                .handlers
                .iter()
                .map(|row| [row.first, row.last + 1, row.target].map(|it| it as usize))
        };
        starts.extend(rows().flatten());
        let starts = Vec::from_iter(starts);
        let blocks: Vec<_> = starts.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let block_at = |word: usize| starts.partition_point(|&start| start < word);

        let mut edges = BTreeSet::new();
        for (number, last) in blocks.iter().map(|block| &words[block.end - 1]).enumerate() {
            edges.extend(last.falls_through.then_some((number, number + 1, Way::FallsThrough)));
            edges.extend(last.target.map(|target| (number, block_at(target), Way::Jumps)));
        }
        for [first, end, target] in rows() {
            edges.extend(
                (block_at(first)..block_at(end)).map(|from| (from, block_at(target), Way::Raises)),
            );
        }
        Self { blocks, edges }
    }
}

/// One drawing, with a box around each function.
pub fn graphviz(functions: &[Alignment]) -> String {
    let mut text = "digraph mamba {\n  node [shape=box, fontname=monospace];\n".to_owned();
    for (index, function) in functions.iter().enumerate().filter(|(_, it)| !it.words.is_empty()) {
        let graph = Graph::of(function);
        text += &format!(
            "  subgraph cluster_{index} {{\n    label=\"{}\";\n",
            escaped(&function.title)
        );
        for (number, block) in graph.blocks.into_iter().enumerate() {
            let lines =
                block.map(|word| format!("{word:>3} {}\\l", escaped(&function.words[word].line())));
            text += &format!("    f{index}_b{number} [label=\"{}\"];\n", lines.collect::<String>());
        }
        for (from, to, way) in graph.edges {
            let style = ["", " [label=jump]", " [label=exception, style=dashed]"][way as usize];
            text += &format!("    f{index}_b{from} -> f{index}_b{to}{style};\n");
        }
        text += "  }\n";
    }
    text + "}\n"
}

/// In a label, Graphviz gives a meaning to backslashes and to HTML's entities.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
