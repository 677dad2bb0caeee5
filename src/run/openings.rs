//! Where the runtime's calls to the layers above it lead.

use mambavm_spec::casm::Line;

use super::{declarations, evaluation, import};
use crate::builtins::numbers::{functions, real};
use crate::builtins::{self, iterators, model};
use crate::engine;
use crate::runtime::declare::Slots;
use crate::runtime::execution::Code;
use crate::runtime::heap::CellType;
use crate::runtime::objects::Function;
use crate::runtime::operations::Importer;
use crate::runtime::prelude::*;

impl Openings for Above {
    type Body = engine::Body;
    type Engines = engine::Engines;
    type Imports = import::Imports;

    #[inline]
    fn declaration(kind: Kind) -> &'static dyn Slots {
        declarations::declaration(kind)
    }

    #[inline]
    fn cell_type(kind: Kind) -> CellType {
        declarations::cell_type(kind)
    }

    fn install_builtins(vm: &mut Vm) {
        builtins::install(vm);
        builtins::add_functions(vm, evaluation::FUNCTIONS);
        builtins::add_intrinsics(vm, evaluation::FUNCTIONS.iter().chain(import::RUN_MODULE));
    }

    #[inline]
    fn real_arithmetic(
        vm: &mut Vm,
        operator: Arithmetic,
        left: Value,
        right: Value,
    ) -> Result<Option<Value>> {
        real::arithmetic(vm, operator, left, right)
    }

    #[inline]
    fn real_comparison(
        vm: &mut Vm,
        left: Value,
        comparison: Comparison,
        right: Value,
    ) -> Result<Value> {
        real::compare(vm, left, comparison, right)
    }

    fn modular_power(vm: &mut Vm, operands: [Value; 3]) -> Result<Value> {
        functions::power_with_modulus(vm, operands)
    }

    fn subscript_class(vm: &mut Vm, class: Gc<Class>, key: Value) -> Result<Value> {
        model::class::subscript(vm, class, key)
    }

    #[inline(always)]
    fn item_at_hand(vm: &mut Vm, iterator: Value) -> Option<Value> {
        iterators::item_at_hand(vm, iterator)
    }

    #[inline(always)]
    fn member_at_hand(set: Value, item: Value) -> Option<bool> {
        builtins::collections::set::member_at_hand(set, item)
    }

    #[inline(always)]
    fn length_of_set(value: Value) -> Option<usize> {
        builtins::collections::set::length_of_set(value)
    }

    #[inline(always)]
    fn insert_at_hand(set: Value, item: Value) -> Option<()> {
        builtins::collections::set::insert_at_hand(set, item)
    }

    #[inline]
    fn line_at(body: &engine::Body, index: usize) -> Line {
        body.line_at(index)
    }

    #[inline]
    fn run_frame(vm: &mut Vm, start: Result<()>) -> Result<Value> {
        #[cfg(target_family = "wasm")]
        return engine::browser_stack::nested(vm, start, engine::run_frame);
        #[cfg(not(target_family = "wasm"))]
        engine::run_frame(vm, start)
    }

    fn namespaces_for(vm: &mut Vm, function: Gc<Function>) -> [Value; 2] {
        engine::namespaces_for(vm, function)
    }

    fn import(vm: &mut Vm, name: Name, importer: Importer) -> Result<Value> {
        import::import(vm, name, importer)
    }

    fn first_search_path(vm: &mut Vm) -> Gc<List> {
        import::first_search_path(vm)
    }

    fn load_part(vm: &mut Vm, around: Gc<Code>, place: usize) -> Result<Gc<Code>> {
        import::library::load_part(vm, around.module, &around.file, Some(place))
    }

    fn placeholder(vm: &mut Vm) -> Result<Gc<Code>> {
        import::library::placeholder(vm)
    }
}
