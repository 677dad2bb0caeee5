//! The parts of `functools` that loops call. The rest is in Python.

use std::cell::Cell;

use super::native::{Held, NativeClass, State, instantiate};
use crate::builtins::collections::dict;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, REDUCE);
    static CLASS: NativeClass = NativeClass {
        name: "functools._lru_cache_wrapper",
        constructor: NEW_CACHE,
        methods: &[CACHE_METHODS],
        has_dict: true,
        ..NativeClass::EMPTY
    };
    let call = vm.builtin(&CALL_PARTIAL[0], Some(vm.class(Kind::Instance)));
    module.define(vm, "call_partial", call.value());
    let class = CLASS.define_in(vm, module)?;
    // A builtin by the name `__get__` would count as the usual one.
    let bind = vm.builtin(&BIND[0], Some(class));
    vm.set_class_attribute(class, vm.names.get, Some(bind.value()));
    Ok(())
}

natives!(
    static REDUCE: Natives;

    fn reduce(
        vm: &mut Vm,
        function: Value,
        iterable: Value,
        initial: Option<Value>,
    ) -> Result<Value> {
        let Some(items) = vm.optional_iterator(iterable)? else {
            raise!(vm, TypeError, "reduce() arg 2 must support iteration")
        };
        let Some(mut total) = initial.map_or_else(|| vm.next(items), |it| Ok(Some(it)))? else {
            raise!(vm, TypeError, "reduce() of empty iterable with no initial value");
        };
        while let Some(item) = vm.next(items)? {
            total = vm.call(function, &[total, item])?;
        }
        Ok(total)
    }
);

natives!(
    static CALL_PARTIAL: Natives;

    /// The rest of `partial` is in Python.
    fn call_partial(
        vm: &mut Vm,
        this: Value,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let function = vm.get_attribute(this, vm.names.function)?;
        let first =
            vm.get_attribute(this, vm.names.arguments).and_then(|it| vm.collect_tuple(it))?;
        let named = vm.get_attribute(this, vm.names.keywords)?;
        let all = vm.checked_tuple(&[first.items(), arguments].concat())?.items();
        if named.cast::<Dict>().is_some_and(|named| named.length() == 0) {
            return vm.call_with(function, None, all, keywords);
        }
        let merged = vm.dict();
        dict::update(vm, merged, Some(named), keywords)?;
        vm.check_native_stack()?;
        let started = vm.start_full_call(function, all, &[], None, Some(merged.value()))?;
        vm.finish_call(started)
    }
);

/// The dict keeps its entries in order of use, the least recent first.
struct Cache {
    function: Value,
    results: Gc<Dict>,
    info_class: Value,
    most: Option<usize>,
    is_typed: bool,
    hits: Cell<usize>,
    misses: Cell<usize>,
}

trace_fields!(Cache: function, results, info_class; most, is_typed, hits, misses);
impl State for Cache {}

impl Cache {
    fn key(&self, vm: &mut Vm, arguments: &[Value], keywords: &[Keyword]) -> Result<Value> {
        match (arguments, keywords, self.is_typed) {
            (&[only], [], false) if matches!(only.kind(), Kind::Int | Kind::Str) => Ok(only),
            (_, [], false) => vm.checked_tuple(arguments).map(Gc::value),
            _ => {
                // No program has this class to pass, so it tells where the keywords start.
                let pairs = keywords.iter().flat_map(|it| [it.name.value(), it.value]);
                let values = arguments.iter().copied().chain(keywords.iter().map(|it| it.value));
                let types = values.filter(|_| self.is_typed).map(|it| vm.class_of(it).value());
                let parts: Vec<_> = arguments
                    .iter()
                    .copied()
                    .chain([self.info_class])
                    .chain(pairs)
                    .chain(types)
                    .collect();
                vm.checked_tuple(&parts).map(Gc::value)
            }
        }
    }
}

natives!(
    static NEW_CACHE: Natives;

    fn lru_cache(
        vm: &mut Vm,
        class: Gc<Class>,
        function: Value,
        maxsize: OrNone<i64>,
        typed: bool,
        info_class: Value,
    ) -> Result<Value> {
        if !vm.is_callable(function) {
            raise!(vm, TypeError, "the first argument must be callable");
        }
        let (results, most) = (vm.dict(), maxsize.0.map(size_from));
        instantiate(
            vm,
            class,
            Cache {
                function,
                results,
                info_class,
                most,
                is_typed: typed,
                hits: 0.into(),
                misses: 0.into(),
            },
        )
    }
);

natives!(
    static CACHE_METHODS: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Held<Cache>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let key = (this.most != Some(0)).then(|| this.key(vm, arguments, keywords)).transpose()?;
        let known = match (key, this.most) {
            (None, _) => None,
            (Some(key), None) => this.results.get(vm, key)?,
            (Some(key), Some(_)) => this.results.remove(vm, key)?,
        };
        let counter = if known.is_some() { &this.hits } else { &this.misses };
        counter.update(|count| count + 1);
        let result =
            known.map_or_else(|| vm.call_with(this.function, None, arguments, keywords), Ok)?;
        if let Some(key) = key.filter(|_| known.is_none() || this.most.is_some()) {
            this.results.insert(vm, key, result)?;
            if this.most.is_some_and(|most| this.results.length() > most) {
                this.results.remove_first(vm);
            }
        }
        Ok(result)
    }

    fn cache_info(vm: &mut Vm, this: Held<Cache>) -> Result<Value> {
        let most = this.most.map(|most| vm.int(most as i64)).into();
        vm.call(
            this.info_class,
            &[
                Value::size(this.hits.get()),
                Value::size(this.misses.get()),
                most,
                Value::size(this.results.length()),
            ],
        )
    }

    fn cache_clear(vm: &mut Vm, this: Held<Cache>) -> Result<()> {
        this.results.clear(vm);
        this.hits.set(0);
        this.misses.set(0);
        Ok(())
    }
);

natives!(
    static BIND: Natives;

    fn bind(
        vm: &mut Vm,
        this: Value,
        instance: OrNone<Value>,
        _owner: Option<Value>,
    ) -> Result<Value> {
        Ok(instance.0.map_or(this, |instance| vm.method(this, instance)))
    }
);
