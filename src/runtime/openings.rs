//! Every way in which a layer calls one above it.
//!
//! `sorted` calls a key function, which takes an engine, and IMPORT loads a file. Such a call goes
//! through [`Above`], whose one implementation is in `run/openings.rs`. The compiler resolves it
//! and can inline it, so an opening costs nothing.

use mambavm_spec::casm::Line;
use mambavm_spec::operator::{Arithmetic, Comparison};

use super::declare::Slots;
use super::execution::Code;
use super::heap::{CellType, Gc, Trace};
use super::objects::{Class, Function, List, Name};
use super::operations::Importer;
use super::{Kind, Result, Value, Vm};

/// The layers above, as seen from below.
pub struct Above;

pub trait Openings {
    // To the builtins.

    /// What a kind of value can do in Python.
    fn declaration(kind: Kind) -> &'static dyn Slots;
    /// How to trace and to drop an object whose Rust type the runtime does not know.
    fn cell_type(kind: Kind) -> CellType;
    /// Fills `Vm::builtins`.
    fn install_builtins(vm: &mut Vm);
    /// An operator on two exact ints or floats, without a search for its slot.
    fn real_arithmetic(
        vm: &mut Vm,
        operator: Arithmetic,
        left: Value,
        right: Value,
    ) -> Result<Option<Value>>;
    /// The same for a comparison. Other operands give NotImplemented.
    fn real_comparison(
        vm: &mut Vm,
        left: Value,
        comparison: Comparison,
        right: Value,
    ) -> Result<Value>;
    /// `pow` with three arguments.
    fn modular_power(vm: &mut Vm, operands: [Value; 3]) -> Result<Value>;
    /// `class[key]`
    fn subscript_class(vm: &mut Vm, class: Gc<Class>, key: Value) -> Result<Value>;
    /// The next item of a built-in iterator, if that takes no call.
    fn item_at_hand(vm: &mut Vm, iterator: Value) -> Option<Value>;

    /// Whether a set has an item, if that takes no call.
    fn member_at_hand(set: Value, item: Value) -> Option<bool>;
    /// The length of a set, if the value is one.
    fn length_of_set(value: Value) -> Option<usize>;
    /// Adds an item to a set, if that takes no call.
    fn insert_at_hand(set: Value, item: Value) -> Option<()>;

    // To the engines.

    /// The part of a code object that belongs to its engine.
    type Body: Trace;
    /// The part of a `Vm` that belongs to the engines.
    type Engines: Trace + Default;

    fn line_at(body: &Self::Body, index: usize) -> Line;
    /// Runs the current frame, which returns to Rust. It starts by raising if `start` is an error.
    fn run_frame(vm: &mut Vm, start: Result<()>) -> Result<Value>;
    /// Mamba's L0 and L1, for a call of a function that uses them.
    fn namespaces_for(vm: &mut Vm, function: Gc<Function>) -> [Value; 2];

    // To the loading of files.

    /// The part of a `Vm` that belongs to imports. It holds no value.
    type Imports: Default;

    /// The module with this full name, which is run first if it is new.
    fn import(vm: &mut Vm, name: Name, importer: Importer) -> Result<Value>;
    /// The list that is `sys.path`, until the program changes it.
    fn first_search_path(vm: &mut Vm) -> Gc<List>;
    /// The code of a library function, which is at this place among the parts of its module.
    fn load_part(vm: &mut Vm, around: Gc<Code>, place: usize) -> Result<Gc<Code>>;
    /// Code that stands for any function whose own is not loaded yet.
    fn placeholder(vm: &mut Vm) -> Result<Gc<Code>>;
}
