//! `groupby` and `tee`, whose iterators share a source.

use std::cell::Cell;

use super::{iterator, next};
use crate::library::native::{Held, ITERATION, NativeClass, instantiate};
use crate::runtime::objects::VariableCell;
use crate::runtime::prelude::*;

static GROUP: NativeClass = NativeClass { name: "itertools._grouper", ..NativeClass::ITERATOR };
static TEE: NativeClass = NativeClass {
    name: "itertools._tee",
    methods: &[ITERATION, TEE_METHODS],
    ..NativeClass::EMPTY
};

iterator!(
    /// `ahead` is the key and the item that have been read but not given.
    GroupBy { source: Value, function: Option<Value>, key: Cell<Option<Value>>, ahead: Cell<Option<(Value, Value)>>, itself: Cell<Value>; groups: Cell<u64> }
    |vm, this| {
        this.groups.update(|groups| groups + 1);
        let key = loop {
            let Some((key, _)) = this.peek(vm)? else { return Ok(None) };
            match this.key.get() {
                Some(last) if vm.equals(last, key)? => this.ahead.set(None),
                _ => break key,
            }
        };
        this.key.set(Some(key));
        let parent = Held::of(this.itself.get()).expect("the constructor sets it");
        let group = GROUP.make(vm, Group { parent, key, number: this.groups.get() })?;
        Ok(Some(vm.tuple(&[key, group]).value()))
    }
);

impl GroupBy {
    fn peek(&self, vm: &mut Vm) -> Result<Option<(Value, Value)>> {
        if self.ahead.get().is_none() {
            let item = next!(vm, self.source);
            self.ahead.set(Some((
                self.function.map_or(Ok(item), |function| vm.call(function, &[item]))?,
                item,
            )));
        }
        Ok(self.ahead.get())
    }
}

iterator!(Group { parent: Held<GroupBy>, key: Value; number: u64 } |vm, this| {
    let ahead = if this.number == this.parent.groups.get() { this.parent.peek(vm)? } else { None };
    match ahead {
        Some((key, item)) if vm.equals(this.key, key)? => {
            this.parent.ahead.set(None);
            Ok(Some(item))
        }
        _ => Ok(None),
    }
});

iterator!(
    /// A link is a cell that is empty, or holds an item and the next link. The collector frees those
    /// that every copy has passed. It holds None while the source is being asked.
    Tee { source: Value, link: Cell<Gc<VariableCell>> } |vm, this| {
        let link = this.link.get();
        if link.get() == Value::UNBOUND {
            link.set(Value::NONE);
            let item = vm.next(this.source);
            link.set(Value::UNBOUND);
            let Some(item) = item? else { return Ok(None) };
            let next = vm.cell(Value::UNBOUND).value();
            link.set(vm.tuple(&[item, next]).value());
        }
        let Some(&[item, next]) = link.get().cast::<Tuple>().map(|pair| pair.items()) else {
            raise!(vm, RuntimeError, "cannot re-enter the tee iterator");
        };
        this.link.set(vm.expect_cell(next)?);
        Ok(Some(item))
    }
);

natives!(
    pub static CONSTRUCTORS: Natives;

    fn groupby(
        vm: &mut Vm,
        class: Gc<Class>,
        iterable: Value,
        key: OrNone<Value>,
    ) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        let state = GroupBy {
            source,
            function: key.0,
            key: None.into(),
            ahead: None.into(),
            itself: Value::NONE.into(),
            groups: 0.into(),
        };
        instantiate(vm, class, state)
            .inspect(|&it| Held::<GroupBy>::of(it).iter().for_each(|state| state.itself.set(it)))
    }
);

natives!(
    pub static FUNCTIONS: Natives;

    fn tee(vm: &mut Vm, iterable: Value, n: Option<i64>) -> Result<Gc<Tuple>> {
        let Ok(count) = usize::try_from(n.unwrap_or(2)) else {
            raise!(vm, ValueError, "n must be >= 0")
        };
        let (source, link, copies) =
            (vm.iterate(iterable)?, vm.cell(Value::UNBOUND), vm.empty_list());
        let (source, link) =
            Held::<Tee>::of(source).map_or((source, link), |it| (it.source, it.link.get()));
        for _ in 0..count {
            vm.tick()
                .and_then(|()| TEE.make(vm, Tee { source, link: link.into() }))
                .and_then(|copy| copies.push(vm, copy))?;
        }
        vm.collect_tuple(copies.value())
    }
);

natives!(
    static TEE_METHODS: Natives;

    fn __copy__(vm: &mut Vm, this: Held<Tee>) -> Result<Value> {
        TEE.make(vm, Tee { source: this.source, link: this.link.clone() })
    }
);
