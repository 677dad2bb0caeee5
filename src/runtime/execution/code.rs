//! Loaded code, for either engine.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use mambavm_spec::casm;
use mambavm_spec::mamba::Verified;
use mambavm_spec::outline::Outline;

use crate::runtime::heap::{Gc, Trace, Tracer};
use crate::runtime::objects::{Module, Name};
use crate::runtime::{Above, InlineCache, Openings, Value, Vm};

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

    /// What the command line calls it.
    pub(crate) fn name(self) -> &'static str {
        ["stack", "register"][self as usize]
    }
}

/// How an engine arranges the frames of one code object. Slots count from the first parameter.
pub struct FrameLayout {
    pub slots: usize,
    /// The slots that could be read before they are written. They start as `filler`.
    pub cleared: Range<u32>,
    pub filler: Value,
    /// The slot of L0, which L1 follows, if the code uses them as values.
    pub namespaces: Option<usize>,
    pub exposed: Option<ExposedLocals>,
}

/// Where `locals()` finds the variables.
pub struct ExposedLocals {
    pub variables: Vec<(String, usize)>,
    pub class_namespace: Option<usize>,
}

/// What an engine's loader makes of a function.
pub struct Loaded {
    pub engine: Engine,
    pub layout: FrameLayout,
    pub words: Vec<u32>,
    pub caches: Vec<InlineCache>,
    pub body: <Above as Openings>::Body,
}

pub struct SourceFile {
    /// What tracebacks call it.
    pub name: String,
    /// It holds Mamba code that was not translated from casm, whose imports follow the report.
    pub is_foreign: bool,
    pub origin: Origin,
}

#[expect(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Origin {
    /// The text is for a program that asks about its own casm. Mamba code has none.
    Program { text: String, is_python: bool, casm: OnceCell<Option<casm::Function>> },
    /// The parts of a module of the library.
    Library(&'static [u8]),
    /// What `compile` made. It is loaded again for each dict of globals, with or without locals.
    Fragment { function: casm::Function, translations: [OnceCell<Verified>; 2] },
}

impl SourceFile {
    pub fn is_library(&self) -> bool {
        matches!(self.origin, Origin::Library(_))
    }

    pub fn is_of_program(&self) -> bool {
        matches!(self.origin, Origin::Program { .. })
    }
}

/// What a call needs to start a frame. Slots count from the first parameter.
#[repr(C)]
pub struct Entry {
    /// For each engine, the number of arguments with which it can enter this code without help.
    pub fast_counts: [u32; 2],
    /// Whether a call makes nothing on the heap: no cell, collection or generator.
    pub is_simple: bool,
    /// Whether `free_cells` or `cleared` is not empty.
    pub has_prologue: bool,
    pub free_cells: Range<u32>,
    /// The slots that could be read before they are written. They start as `filler`.
    pub cleared: Range<u32>,
    pub filler: Value,
    /// The size of a new frame.
    pub slots: usize,
    pub first_word: *const u32,
    /// Added to eight times the address of a word, this gives the address of its inline cache.
    pub cache_bias: usize,
    /// The slot of `__class__`, in a method whose first parameter is no cell.
    pub class_cell: Option<u32>,
}

impl Entry {
    #[inline(always)]
    pub fn entrance(&self) -> (*const u32, usize) {
        (self.first_word, self.cache_bias)
    }
}

/// A frame keeps its code alive, so the words and inline caches may be borrowed while they are running.
#[repr(C)]
pub struct Code {
    pub entry: Entry,
    pub outline: Outline,
    pub parameter_names: Vec<Name>,
    /// For each cell variable, the parameter that it starts as.
    pub cell_parameters: Vec<Option<usize>>,
    pub module: Gc<Module>,
    pub file: Rc<SourceFile>,
    /// The engine's private form of each instruction.
    pub words: Vec<u32>,
    pub caches: Vec<InlineCache>,
    pub engine: Engine,
    pub layout: FrameLayout,
    pub body: <Above as Openings>::Body,
}

impl Trace for Code {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            parameter_names,
            module,
            words,
            caches,
            body,
            entry: _,
            engine: _,
            layout: _,
            outline: _,
            cell_parameters: _,
            file: _,
        } = self;
        [parameter_names as &dyn Trace, module, words, caches, body]
            .iter()
            .for_each(|part| part.trace(tracer));
    }
}

impl Code {
    /// The code that a `<start>` from `Function::wrapped` holds.
    pub fn unwrapped(&self) -> Gc<Code> {
        self.caches.iter().find_map(|cache| cache.constant().cast()).expect("it loads its function")
    }
}

impl Vm {
    /// # Safety
    /// The engine trusts the words: see the invariants of its `Machine`.
    pub unsafe fn code(
        &mut self,
        outline: Outline,
        (module, file): (Gc<Module>, Rc<SourceFile>),
        Loaded { engine, layout, words, caches, body }: Loaded,
    ) -> Gc<Code> {
        const { assert!(size_of::<InlineCache>() / size_of::<u32>() == 8) };
        assert!(words.len() == caches.len() && !words.is_empty());
        let parameters = outline.parameters;
        let is_simple = parameters.count() == parameters.positional as usize
            && outline.cell_variables.is_empty()
            && !outline.is_generator
            && layout.namespaces.is_none();
        let count_for = |caller| {
            if is_simple && caller == engine { parameters.positional } else { u32::MAX }
        };
        let entry_slots = outline.entry_slots() as u32;
        let free_cells = entry_slots - outline.free_variables.len() as u32..entry_slots;
        let receiver = outline.parameter_names.first().filter(|_| parameters.positional != 0);
        let has_receiver = receiver.is_some_and(|name| !outline.cell_variables.contains(name));
        let entry = Entry {
            class_cell: outline.class_cell_slot().filter(|_| has_receiver).map(|slot| slot as u32),
            fast_counts: Engine::ALL.map(count_for),
            is_simple,
            has_prologue: !(free_cells.is_empty() && layout.cleared.is_empty()),
            free_cells,
            cleared: layout.cleared.clone(),
            filler: layout.filler,
            slots: layout.slots,
            first_word: words.as_ptr(),
            cache_bias: (caches.as_ptr() as usize)
                .wrapping_sub((words.as_ptr() as usize).wrapping_mul(8)),
        };
        assert!(entry_slots.max(entry.cleared.end) as usize <= entry.slots);
        let names = &outline.parameter_names;
        let parameter_names: Vec<_> = names.iter().map(|name| self.intern(name)).collect();
        let positions: rustc_hash::FxHashMap<_, _> =
            names.iter().enumerate().rev().map(|(position, name)| (name, position)).collect();
        let cell_parameters =
            outline.cell_variables.iter().map(|name| positions.get(name).copied()).collect();
        let code = Code {
            entry,
            outline,
            parameter_names,
            cell_parameters,
            module,
            file,
            words,
            caches,
            engine,
            layout,
            body,
        };
        self.heap.charge(size_of_val(&code.caches[..]));
        let code = self.heap.allocate(code);
        self.codes.push(code);
        self.kept_codes.iter_mut().for_each(|kept| kept.push(code));
        code
    }

    /// From now on no code is freed, and `codes` lists it.
    pub fn keep_codes(&mut self) {
        self.kept_codes.get_or_insert_default();
    }

    /// The code that has been kept, with nested functions before their parents.
    pub fn codes(&self) -> &[Gc<Code>] {
        self.kept_codes.as_deref().unwrap_or_default()
    }
}
