//! What a user does with a program, besides running it. Each tool returns data for a front to show.

mod alignment;
pub mod check;
pub mod compare;
mod counterparts;
#[cfg(feature = "debugger")]
mod debug;
mod disassembly;
pub mod editor;
mod explanation;
#[cfg(feature = "generators")]
pub mod fuzz;
pub mod grade;
mod graph;
mod lines;
mod live;
pub mod lockstep;
#[cfg(feature = "page")]
mod page;
mod spreadsheet;
mod stages;
mod survey;
mod svg;
mod trace;
mod xml;

pub use alignment::{Alignment, align};
pub use counterparts::{Counterparts, counterparts};
#[cfg(feature = "debugger")]
pub use debug::{Console, Debugger, Subject};
pub use disassembly::{Disassembly, MambaNames, disassemble_casm};
pub use explanation::{Palette, explain};
pub use graph::{Graph, graphviz};
#[cfg(feature = "page")]
pub use page::page;
pub use stages::each_pass;
pub use survey::superinstructions;
pub use svg::{is_untouched_svg, svg, svg_file};
pub use trace::InstructionTrace;
#[cfg(feature = "playground")]
pub use {
    alignment::{align_with, unaligned},
    page::{figures, graph_picture},
    stages::{Stage, histories},
};
