//! The two engines, and what they have in common.
//!
//! Each engine loads its code into private `u32` words, whose low byte picks a *form*: one step, or
//! on the register engine several fused ones. An instruction takes the first of three paths that
//! can finish it:
//!
//! | Path | Handles | Works from |
//! |---|---|---|
//! | `quick` | common operands, with no native call | the word |
//! | `slow` | common instructions, by calling the runtime | the word and its site |
//! | `general` | everything else | the original instruction |

mod body;
mod dispatch;
mod inspect;
mod machine;
mod register;
mod slow;
mod stack;
mod tally;
#[cfg(threaded)]
mod threaded;
mod transfer;
mod watcher;

pub use body::{Body, FrameLayout};
pub use inspect::Call;
pub use register::{ForeignMethod, REPORT_METHOD, RunTimeStacks};
pub use slow::{Fields, Slow};
pub use tally::Tally;
pub use watcher::Watcher;

use crate::runtime::execution::Code;
use crate::runtime::heap::{Gc, Trace, Tracer};
use crate::runtime::{Result, Value, Vm};

/// Which machine runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Runs casm directly.
    Stack,
    /// Runs Mamba code, translating casm to that first.
    #[default]
    Register,
}

impl Engine {
    pub(crate) const ALL: [Self; 2] = [Self::Stack, Self::Register];
}

/// The engines' own state. Change the settings before loading any code.
pub struct Engines {
    /// Whether the register engine may do several words in one dispatch.
    pub fuses: bool,
    /// Whether to keep the tally, and the counts in each `Body`.
    pub is_counting: bool,
    pub tally: Tally,
    /// With a watcher, nothing is fused and every slot of every frame holds a live value.
    pub watcher: Option<Box<dyn Watcher>>,
    /// Stays set while the watcher itself is running, and may be loading code.
    is_watched: bool,
    pub registers: register::Shared,
}

impl Trace for Engines {
    fn trace(&self, tracer: &mut Tracer) {
        // A watcher keeps only code, and a watched run frees none.
        let Self { registers, watcher: _, fuses: _, is_counting: _, tally: _, is_watched: _ } = self;
        registers.trace(tracer);
    }
}

impl Default for Engines {
    fn default() -> Self {
        Self {
            fuses: true,
            is_counting: false,
            tally: Tally::default(),
            watcher: None,
            is_watched: false,
            registers: register::Shared::default(),
        }
    }
}

impl Engines {
    fn is_watched(&self) -> bool {
        self.is_watched || self.watcher.is_some()
    }
}

impl Vm {
    /// Runs the outermost code of a file, and gives what it returns.
    pub fn run_module(&mut self, code: Gc<Code>) -> Result<Value> {
        let function = self.function(code, &[]);
        function.details(&mut self.heap).globals.set(code.module.value());
        self.call(function.value(), &[])
    }

    /// Runs the current frame, which returns to Rust. It starts by raising if `start` is an error.
    #[inline]
    pub fn run_frame(&mut self, start: Result<()>) -> Result<Value> {
        match self.calls.frame().code().body.engine() {
            Engine::Stack => dispatch::run::<stack::StackEngine>(self, start),
            Engine::Register => dispatch::run::<register::RegisterEngine>(self, start),
        }
    }
}
