//! A control-flow graph as a drawing: the blocks in the order of the code, and arcs beside them.

use maud::{Markup, html};

use crate::tools::graph::Way;
use crate::tools::{Alignment, Graph};

/// A larger graph would be a tangle, and is left to Graphviz.
const MOST_BLOCKS: usize = 80;
const LONGEST_LINE: usize = 52;

// In the drawing's own units, of which a character is about 7 wide.
const LINE: usize = 15;
const GAP: usize = 20;
const LEFT: usize = 90;
const RIGHT: usize = LEFT + 430;

pub fn drawing(function: &Alignment) -> Markup {
    html! {
        @if let Some(picture) = picture(function) {
            details.graph { summary { "Control-flow graph" } (picture) }
        }
    }
}

/// Jumps back are on the left, and everything else that leaves the straight line on the right.
pub fn picture(function: &Alignment) -> Option<Markup> {
    let Graph { blocks, edges } = Graph::of(function);
    let top = |block: usize| 4 + blocks[block].start * LINE + block * (GAP + 6);
    let bottom = |block: usize| top(block) + blocks[block].len() * LINE + 6;
    let path = |&(from, to, way): &(usize, usize, Way)| {
        let (start, end, reach) =
            (bottom(from) - 6, top(to) + 8, 24 + 6 * from.abs_diff(to).min(10));
        let (side, bend, tip) =
            if to <= from { (LEFT, LEFT - reach, -7) } else { (RIGHT, RIGHT + reach, 7) };
        match way {
            Way::FallsThrough => {
                format!("M{} {}V{}m-4 -7l4 7l4 -7", LEFT + 40, bottom(from), top(to))
            }
            _ => format!(
                "M{side} {start}C{bend} {start} {bend} {end} {side} {end}m{tip} -4L{side} {end}l{tip} 4"
            ),
        }
    };
    let line = |word: usize| {
        mambavm_spec::diagnostic::shorten(&function.words[word].line(), LONGEST_LINE).to_string()
    };
    (1..=MOST_BLOCKS).contains(&blocks.len()).then(|| html! {
        svg role="img" aria-label={ "Control-flow graph of " (function.title) }
            viewBox={ "0 0 " (RIGHT + LEFT) " " (bottom(blocks.len() - 1) + 4) }
        {
            @for (number, block) in blocks.iter().enumerate() {
                rect x=(LEFT) y=(top(number)) width=(RIGHT - LEFT) height=(bottom(number) - top(number)) rx="4" {}
                @for (row, word) in (1..).zip(block.clone()) {
                    text x=(LEFT + 8) y=(top(number) + row * LINE) { (word) " " (line(word)) }
                }
            }
            @for edge in &edges { path.raises[edge.2 == Way::Raises] d=(path(edge)) {} }
        }
    })
}
