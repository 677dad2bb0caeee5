//! The two engines, and what they have in common.
//!
//! An engine never runs a file's instructions as they are. It loads each into a private `u32`
//! *word*, with an *inline cache* beside it. The word's low byte names a *micro-operation*, and the
//! rest are its operands. A *handler* is the machine code for one micro-operation, or for a
//! *superinstruction*, which is several of them under one dispatch.
//!
//! An instruction takes the first of three paths that can finish it. `stack/` and `register/` each
//! have a file for each:
//!
//! | File | Handles | Works from |
//! |---|---|---|
//! | `fast_path.rs` | common operands, with no native call | the word |
//! | `slow_path.rs` | common instructions, by calling the runtime | the word and its inline cache |
//! | `reference.rs` | everything, and so defines what the others must do | the original instruction |
//!
//! The interpreter's loop, for both engines, is in `dispatch/`. `fusion/` chooses the
//! superinstructions.

mod body;
#[cfg(target_family = "wasm")]
pub mod browser_stack;
mod dispatch;
mod fusion;
mod inspect;
mod register;
mod stack;

pub use body::{Body, Instructions};
pub use dispatch::{Dispatch, Tally, Watcher, notify};
pub use fusion::Profile;
pub use inspect::{Call, Slot, call_at, innermost_call};
pub use register::{FOREIGN_METHOD, ForeignMethod, RunTimeStacks, load_mamba, namespaces_for};
pub use stack::load_casm;

use self::register::RegisterEngine;
use self::stack::StackEngine;
use crate::builtins::model::class_statement::BUILD_CLASS;
use crate::runtime::execution::Code;
pub use crate::runtime::execution::Engine;
use crate::runtime::prelude::*;

/// The engines' own state. Change the settings before loading any code.
#[derive(Default)]
pub struct Engines {
    /// Whether one dispatch may do several words.
    pub fuses: bool,
    pub dispatch: Dispatch,
    /// Whether to keep the tally, and the counts in each `Body`.
    pub is_counting: bool,
    pub tally: Tally,
    /// With a watcher, nothing is fused and every slot of every frame holds a live value.
    pub watcher: Option<Box<dyn Watcher>>,
    /// Stays set while the watcher itself is running, and may be loading code.
    is_watched: bool,
    build_class: Option<Value>,
    registers: register::Shared,
}

impl Trace for Engines {
    fn trace(&self, tracer: &mut Tracer) {
        // A watcher keeps only code, and a watched run frees none.
        let Self {
            build_class,
            registers,
            watcher: _,
            fuses: _,
            dispatch: _,
            is_counting: _,
            tally: _,
            is_watched: _,
        } = self;
        build_class.trace(tracer);
        registers.trace(tracer);
    }
}

impl Engines {
    fn is_watched(&self) -> bool {
        self.is_watched || self.watcher.is_some()
    }

    fn may_fuse(&self) -> bool {
        self.fuses && !self.is_watched()
    }
}

/// The builtin behind a `class` statement. It is always the same object.
fn build_class(vm: &mut Vm) -> Value {
    let builtin =
        vm.engines.build_class.unwrap_or_else(|| vm.builtin(&BUILD_CLASS[0], None).value());
    *vm.engines.build_class.insert(builtin)
}

/// Runs the outermost code of a file, and gives what it returns.
pub fn run_module(vm: &mut Vm, code: Gc<Code>) -> Result<Value> {
    let function = vm.function(code, &[]);
    function.details(&mut vm.heap).globals.set(code.module.value());
    vm.call(function.value(), &[])
}

/// Runs the current frame, which returns to Rust. It starts by raising if `start` is an error.
#[inline]
pub fn run_frame(vm: &mut Vm, start: Result<()>) -> Result<Value> {
    match vm.calls.frame().code().engine {
        Engine::Stack => dispatch::run::<StackEngine>(vm, start),
        Engine::Register => dispatch::run::<RegisterEngine>(vm, start),
    }
}

/// A handler, as the tools show it.
pub struct Handler {
    pub name: String,
    /// How many words it covers.
    pub length: usize,
}

/// Every handler of an engine, by number. The first is the one with no fast path.
pub fn handlers(engine: Engine) -> Vec<Handler> {
    fn describe<I: dispatch::Interpreter>(number: usize) -> Handler {
        let parts = dispatch::handler::<I>(number);
        let names: Vec<_> = parts.iter().map(|part| format!("{part:?}")).collect();
        Handler { name: names.join(" + "), length: parts.iter().map(|&part| I::length(part)).sum() }
    }
    match engine {
        Engine::Stack => {
            (0..dispatch::handler_count::<StackEngine>()).map(describe::<StackEngine>).collect()
        }
        Engine::Register => (0..dispatch::handler_count::<RegisterEngine>())
            .map(describe::<RegisterEngine>)
            .collect(),
    }
}

/// The text of an engine's `superinstructions.rs`, chosen to suit these runs of it.
pub fn choose_superinstructions(engine: Engine, profiles: &[Profile]) -> String {
    match engine {
        Engine::Stack => fusion::survey::<StackEngine>(profiles),
        Engine::Register => fusion::survey::<RegisterEngine>(profiles),
    }
}
