//! The state of one run of one program.

use std::ops::Range;

use mambavm_spec::literal::Literal;
use rustc_hash::FxHashMap;

use super::cache::Caches;
use super::declare::Classes;
use super::execution::{CallStack, Code};
use super::heap::{self, Collection, Gc, Heap, Pin, Trace, Tracer, WeakList};
use super::names::Names;
use super::objects::{Dict, Exception, Funlist, Traceback, Tuple};
use super::operations::{Shortcut, Shortcuts};
use super::{Above, Halt, Host, Limits, Openings, Value};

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
    pub engines: <Above as Openings>::Engines,
    pub builtins: Gc<Dict>,
    /// Every module that has been imported, by name.
    pub modules: Gc<Dict>,
    /// The library's own modules. They import one another from here, whatever the program has done.
    pub library_modules: Gc<Dict>,
    /// The code of every library function that has not been called yet.
    pub(super) placeholder: Option<Gc<Code>>,
    /// The files on which Python 2's `print` statement owes a space.
    pub soft_spaces: Vec<Value>,
    pub imports: <Above as Openings>::Imports,
    pub empty_tuple: Gc<Tuple>,
    pub empty_funlist: Gc<Funlist>,
    /// Collect at every safepoint, to show up an object that was not kept reachable.
    pub stress_collector: bool,
    pub halted: Option<Halt>,
    /// Ctrl-C has raised a `KeyboardInterrupt`.
    pub has_been_interrupted: bool,
    /// The calls that were in progress when the program was halted.
    pub halted_at: Option<Gc<Traceback>>,
    /// Equal literals are one object, so that `is` gives the same on both engines. It is weak.
    pub(super) literals: FxHashMap<Literal, Value>,
    pub(super) has_young_literals: bool,
    pub(super) codes: WeakList<Code>,
    /// All the code that has been loaded, if a tool has asked for it to be kept.
    pub(super) kept_codes: Option<Vec<Gc<Code>>>,
    /// How many loads are in progress. They hold their objects where the collector cannot see.
    pub(super) loads: usize,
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

    /// `with`, for a machine that has no input and whose output is dropped.
    pub fn silent<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        use std::io::{empty, sink};
        let host = Host::new(Box::new(empty()), Box::new(sink()), Box::new(sink()));
        Self::with(host, Limits::default(), work)
    }

    /// Inlined, its frame would lie under the whole run, for every collection to read.
    #[inline(never)]
    fn new(host: Host, limits: Limits, native_stack: Range<usize>) -> Box<Self> {
        let mut heap = Heap::new(super::limits::tests_portable_mode());
        let mut vm = Box::new(Self {
            calls: CallStack::new(limits),
            shortcuts: [Value::NONE; _],
            caches: Caches::new(),
            names: Names::new(&mut heap),
            classes: Classes::default(),
            host,
            limits,
            engines: Default::default(),
            builtins: heap.allocate(Dict::default()),
            modules: heap.allocate(Dict::default()),
            library_modules: heap.allocate(Dict::default()),
            placeholder: None,
            soft_spaces: Vec::new(),
            imports: Default::default(),
            empty_tuple: heap.allocate(Tuple),
            empty_funlist: heap.allocate(Funlist::EMPTY),
            stress_collector: super::stresses_collector(),
            halted: None,
            has_been_interrupted: false,
            literals: FxHashMap::default(),
            has_young_literals: false,
            halted_at: None,
            codes: WeakList::default(),
            kept_codes: None,
            loads: 0,
            raised: None,
            steps_left: u64::MAX,
            nesting: 0,
            native_stack: limits.usable(native_stack),
            being_shown: Vec::new(),
            heap,
        });
        vm.make_builtin_classes();
        Above::install_builtins(&mut vm);
        vm.shortcuts = Shortcut::builtins(&mut vm);
        vm.builtins.watch();
        vm.set_step_limit(limits.steps);
        vm.plan_collection();
        vm
    }

    pub(super) fn collect(&mut self) {
        self.collect_as(Collection::Full, self.heap.pin());
    }

    pub(super) fn collect_as(&mut self, collection: Collection, pin: Pin) {
        let code_count = self.codes.length();
        self.heap.start_collection(collection);
        let marked =
            self.heap.mark(collection, pin, self.native_stack.end, |tracer| self.trace(tracer));
        self.names.forget_dead(&marked);
        self.caches.hashes.forget();
        if std::mem::take(&mut self.has_young_literals) || collection == Collection::Full {
            self.literals.retain(|_, &mut value| marked.keeps(value));
        }
        if self.codes.length() != code_count {
            // Some of the filled caches may be in the code that is about to be freed.
            self.caches.clear();
        }
        self.heap.finish_collection(pin, marked);
        self.plan_collection();
    }

    /// `gc.collect`, which is charged for all that it marks.
    pub fn collect_now(&mut self) -> super::Result<()> {
        if self.loads == 0 {
            self.collect();
        }
        if self.heap.is_portable() {
            // That has freed nothing, but the next one will be from the engine's loop.
            self.heap.cap_budget(0);
        }
        self.scan(self.heap.live_bytes())
    }

    /// Does `work` with no collection, so that it may keep objects anywhere.
    pub fn without_collecting<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.loads += 1;
        let result = work(self);
        self.loads -= 1;
        result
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

/// The roots.
impl Trace for Vm {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            calls,
            shortcuts,
            caches,
            names,
            classes,
            engines,
            builtins,
            modules,
            library_modules,
            placeholder,
            soft_spaces,
            empty_tuple,
            empty_funlist,
            halted_at,
            codes,
            kept_codes,
            raised,
            being_shown,
            literals: _,
            has_young_literals: _,
            heap: _,
            host,
            limits: _,
            imports: _,
            stress_collector: _,
            halted: _,
            has_been_interrupted: _,
            loads: _,
            steps_left: _,
            nesting: _,
            native_stack: _,
        } = self;
        let roots: [&dyn Trace; _] = [
            calls,
            shortcuts,
            caches,
            names,
            classes,
            engines,
            builtins,
            modules,
            library_modules,
            placeholder,
            soft_spaces,
            empty_tuple,
            empty_funlist,
            halted_at,
            codes,
            kept_codes,
            raised,
            being_shown,
        ];
        roots.iter().for_each(|root| root.trace(tracer));
        tracer.count(host.drawing.as_ref().map_or(0, |drawing| drawing.bytes()));
    }
}
