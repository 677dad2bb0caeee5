//! The parts of `operator` that loops call. The rest is in Python.

use super::native::{Held, NativeClass, State, instantiate};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    [ARITHMETIC, COMPARISONS, OPERATORS]
        .into_iter()
        .for_each(|table| module.define_functions(vm, table));
    static CLASS: NativeClass = NativeClass {
        name: "operator.itemgetter",
        constructor: NEW_GETTER,
        methods: &[GETTER_METHODS],
        ..NativeClass::EMPTY
    };
    CLASS.define_in(vm, module).map(drop)
}

struct ItemGetter(Gc<Tuple>);

trace_fields!(ItemGetter: 0);
impl State for ItemGetter {}

natives!(
    static NEW_GETTER: Natives;

    fn itemgetter(vm: &mut Vm, class: Gc<Class>, keys: &[Value]) -> Result<Value> {
        if keys.is_empty() {
            raise!(vm, TypeError, "itemgetter expected 1 argument, got 0");
        }
        vm.checked_tuple(keys).and_then(|keys| instantiate(vm, class, ItemGetter(keys)))
    }
);

natives!(
    static GETTER_METHODS: Natives;

    fn __call__(vm: &mut Vm, this: Held<ItemGetter>, container: Value) -> Result<Value> {
        if let &[key] = this.0.items() {
            return vm.get_item(container, key);
        }
        let items = vm.empty_list();
        vm.for_each(this.0.value(), |vm, key| {
            vm.get_item(container, key).and_then(|item| items.push(vm, item))
        })?;
        vm.collect_tuple(items.value()).map(Gc::value)
    }

    fn __repr__(vm: &mut Vm, this: Held<ItemGetter>) -> Result<String> {
        let keys = vm.repr(this.0.value())?.as_str();
        Ok(format!(
            "operator.itemgetter{})",
            &keys[..keys.len() - if this.0.items().len() == 1 { 2 } else { 1 }]
        ))
    }

    fn __reduce__(vm: &mut Vm, this: Held<ItemGetter>) -> Result<(Gc<Class>, Gc<Tuple>)> {
        Ok((vm.class_of(this.object), this.0))
    }
);

macro_rules! binary {
    ($table:ident, $apply:ident: $($name:ident $operator:path),*) => {
        natives!(
            static $table: Natives;
            $(fn $name(vm: &mut Vm, a: Value, b: Value) -> Result<Value> {
                vm.$apply($operator, a, b)
            })*
        );
    };
}

binary!(ARITHMETIC, arithmetic: add Arithmetic::Add, sub Arithmetic::Subtract, mul Arithmetic::Multiply,
    truediv Arithmetic::TrueDivide, floordiv Arithmetic::FloorDivide, r#mod Arithmetic::Modulo, pow Arithmetic::Power,
    lshift Arithmetic::ShiftLeft, rshift Arithmetic::ShiftRight, and_ Arithmetic::And, or_ Arithmetic::Or, xor Arithmetic::Xor);
binary!(COMPARISONS, compare: lt Comparison::Less, le Comparison::LessOrEqual, eq Comparison::Equal,
    ne Comparison::NotEqual, gt Comparison::Greater, ge Comparison::GreaterOrEqual);

natives!(
    static OPERATORS: Natives;

    fn index(vm: &mut Vm, a: Value) -> Result<Value> {
        vm.index(a)
    }

    fn getitem(vm: &mut Vm, a: Value, b: Value) -> Result<Value> {
        vm.get_item(a, b)
    }
);
