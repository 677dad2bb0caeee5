//! The random part of a program: a tree of choices, which a grammar gives their meaning.
//!
//! Every sketch stands for a valid program, and a smaller choice for a simpler one. So proptest can
//! shrink it without knowing about scopes, loops or labels.

use std::ops::Range;

use proptest::array::{uniform2, uniform32};
use proptest::collection::vec;
use proptest::prelude::*;

/// How deep statements nest. With loops of a few turns, this bounds the work of a program.
const NESTING: u32 = 3;

/// One statement.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub choices: [u16; 32],
    /// Only a compound statement has these.
    pub blocks: Option<[Vec<Sketch>; 2]>,
}

/// A whole program. `size` is in proportion to the statements in its outermost blocks.
pub fn program(size: usize) -> impl Strategy<Value = Sketch> {
    // Small programs are cheap, but some faults take many values that are live at once.
    prop_oneof![
        9 => compound(statement(0..3), 1..3 * size),
        1 => compound(statement(0..4), 0..6 * size),
    ]
}

fn statement(block_length: Range<usize>) -> BoxedStrategy<Sketch> {
    let simple = || choices().prop_map(|choices| Sketch { choices, blocks: None });
    (0..NESTING).fold(simple().boxed(), |inner, level| {
        prop_oneof![6 => simple(), 1 + level => compound(inner, block_length.clone())].boxed()
    })
}

fn choices() -> impl Strategy<Value = [u16; 32]> {
    uniform32(any::<u16>())
}

fn compound(inner: BoxedStrategy<Sketch>, length: Range<usize>) -> impl Strategy<Value = Sketch> {
    // The blocks come first, so that whole statements go before any is simplified.
    (uniform2(vec(inner, length)), choices())
        .prop_map(|(blocks, choices)| Sketch { choices, blocks: Some(blocks) })
}

/// What is left of a sketch as it is read.
pub struct Reader<'a> {
    choices: std::slice::Iter<'a, u16>,
    blocks: std::slice::Iter<'a, Vec<Sketch>>,
}

impl<'a> Reader<'a> {
    pub fn new(sketch: &'a Sketch) -> Self {
        let blocks = sketch.blocks.as_ref().map_or(&[][..], |blocks| blocks);
        Self { choices: sketch.choices.iter(), blocks: blocks.iter() }
    }

    /// A number below `count`. It is 0 once the choices run out, which ends every expression.
    pub fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&choice| (usize::from(choice) * count) >> u16::BITS)
    }

    pub fn block(&mut self) -> &'a [Sketch] {
        self.blocks.next().map_or(&[], Vec::as_slice)
    }
}
