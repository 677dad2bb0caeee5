//! The state of one run of one program.

use std::ops::Range;

use mambavm_spec::literal::Literal;
use rustc_hash::FxHashMap;

use super::cache::Caches;
use super::declare::Classes;
use super::execution::{CallStack, Code};
use super::heap::{self, Gc, Heap, Trace};
use super::names::Names;
use super::objects::{Dict, Exception, Funlist, Tuple};
use super::operations::{Shortcut, Shortcuts};
use super::{Halt, Host, Limits, Value};
use crate::engine::Engines;
use crate::run::Imports;

#[repr(C)] // The engines' hottest fields come first, where short instructions reach them.
pub struct Vm {
    pub calls: CallStack,
    pub shortcuts: Shortcuts,
    pub heap: Heap,
    pub caches: Caches,
    pub names: Names,
    pub classes: Classes,
    pub host: Host,
    pub limits: Limits,
    pub engines: Engines,
    pub builtins: Gc<Dict>,
    /// Every module that has been imported, by name.
    pub modules: Gc<Dict>,
    pub imports: Imports,
    pub empty_tuple: Gc<Tuple>,
    pub empty_funlist: Gc<Funlist>,
    /// Collect at every safepoint, to show up an object that was not kept reachable.
    pub stress_collector: bool,
    pub halted: Option<Halt>,
    /// Equal literals are one object, so that `is` gives the same on both engines.
    pub literals: FxHashMap<Literal, Value>,
    pub(super) codes: Vec<Gc<Code>>,
    pub(super) raised: Option<Exception>,
    pub(super) steps_left: u64,
    pub(super) nesting: usize,
    pub(super) native_stack: Range<usize>,
    /// The containers whose `repr` is in progress.
    pub(super) being_shown: Vec<Value>,
}

impl Vm {
    /// Makes a machine, and lends it to `work` on a stack that the collector can read.
    pub fn with<R>(host: Host, limits: Limits, work: impl FnOnce(&mut Self) -> R) -> R {
        heap::on_large_stack(|native_stack| work(&mut Self::new(host, limits, native_stack)))
    }

    fn new(host: Host, limits: Limits, native_stack: Range<usize>) -> Box<Self> {
        let mut heap = Heap::new();
        let mut vm = Box::new(Self {
            calls: CallStack::new(limits),
            shortcuts: [Value::NONE; _],
            caches: Caches::new(),
            names: Names::new(&mut heap),
            classes: Classes::default(),
            host,
            limits,
            engines: Engines::default(),
            builtins: heap.allocate(Dict::default()),
            modules: heap.allocate(Dict::default()),
            imports: Imports::default(),
            empty_tuple: heap.allocate(Tuple),
            empty_funlist: heap.allocate(Funlist::EMPTY),
            stress_collector: super::stresses_collector(),
            halted: None,
            literals: FxHashMap::default(),
            codes: Vec::new(),
            raised: None,
            steps_left: limits.steps.unwrap_or(u64::MAX),
            nesting: 0,
            native_stack: limits.usable(native_stack),
            being_shown: Vec::new(),
            heap,
        });
        vm.make_builtin_classes();
        crate::builtins::install(&mut vm);
        vm.shortcuts = Shortcut::builtins(&mut vm);
        vm.builtins.watch();
        vm.plan_collection();
        vm
    }

    pub(super) fn collect(&mut self) {
        self.heap.return_unused_cells();
        let marked = self.heap.mark(self.native_stack.end, |tracer| {
            self.calls.trace(tracer);
            self.caches.trace(tracer);
            self.shortcuts.trace(tracer);
            self.names.trace(tracer);
            self.classes.trace(tracer);
            self.engines.trace(tracer);
            [self.builtins, self.modules].trace(tracer);
            self.empty_tuple.trace(tracer);
            self.empty_funlist.trace(tracer);
            self.literals.values().for_each(|value| value.trace(tracer));
            self.codes.trace(tracer);
            self.raised.trace(tracer);
            self.being_shown.trace(tracer);
        });
        self.heap.finish_collection(marked);
        self.plan_collection();
    }

    /// Brings the next collection forward, if the limit is near or the collector is under stress.
    pub fn plan_collection(&mut self) {
        if self.stress_collector {
            // The first allocation after a collection claims cells, which spends this.
            self.heap.cap_budget(1);
        } else if let Some(limit) = self.limits.memory {
            self.heap.cap_budget(limit.saturating_sub(self.heap.live_bytes()).max(limit / 8));
        }
    }
}
