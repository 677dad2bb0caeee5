//! The iterators that go through their input once, or have none.

use std::cell::Cell;

use super::{iterator, next};
use crate::library::native::instantiate;
use crate::runtime::prelude::*;

fn holds(vm: &mut Vm, predicate: Value, item: Value) -> Result<bool> {
    vm.call(predicate, &[item]).and_then(|answer| vm.truth(answer))
}

iterator!(Count { next: Cell<Value>, step: Value } |vm, this| {
    let following = vm.arithmetic(Arithmetic::Add, this.next.get(), this.step)?;
    Ok(Some(this.next.replace(following)))
});

iterator!(Repeat { item: Value; left: Cell<Option<u64>> } |_vm, this| {
    let left = this.left.replace(this.left.get().map(|left| left.saturating_sub(1)));
    Ok((left != Some(0)).then_some(this.item))
});

iterator!(Cycle { source: Cell<Option<Value>>, seen: Gc<List>; place: Cell<usize> } |vm, this| {
    if let Some(item) = this.source.get().map(|source| vm.next(source)).transpose()?.flatten() {
        return this.seen.push(vm, item).map(|()| Some(item));
    }
    this.source.set(None);
    Ok(this.seen.get(this.place.replace((this.place.get() + 1) % this.seen.length().max(1))))
});

iterator!(Accumulate { source: Value, function: Option<Value>, initial: Cell<Option<Value>>, total: Cell<Option<Value>> } |vm, this| {
    let total = match this.initial.take() {
        Some(initial) => initial,
        None => match (next!(vm, this.source), this.total.get(), this.function) {
            (item, None, _) => item,
            (item, Some(total), Some(function)) => vm.call(function, &[total, item])?,
            (item, Some(total), None) => vm.arithmetic(Arithmetic::Add, total, item)?,
        },
    };
    this.total.set(Some(total));
    Ok(Some(total))
});

iterator!(Chain { sources: Value, current: Cell<Option<Value>> } |vm, this| loop {
    if let Some(item) = this.current.get().map(|current| vm.next(current)).transpose()?.flatten() {
        return Ok(Some(item));
    }
    this.current.set(None);
    let source = next!(vm, this.sources);
    this.current.set(Some(vm.iterate(source)?));
});

iterator!(
    Compress { data: Value, selectors: Value } | vm,
    this | loop {
        let (item, selector) = (next!(vm, this.data), next!(vm, this.selectors));
        if vm.truth(selector)? {
            return Ok(Some(item));
        }
    }
);

iterator!(DropWhile { predicate: Value, source: Value; has_started: Cell<bool> } |vm, this| loop {
    let item = next!(vm, this.source);
    if this.has_started.get() || !holds(vm, this.predicate, item)? {
        this.has_started.set(true);
        return Ok(Some(item));
    }
});

iterator!(TakeWhile { predicate: Value, source: Value; has_ended: Cell<bool> } |vm, this| {
    if this.has_ended.get() {
        return Ok(None);
    }
    let item = next!(vm, this.source);
    this.has_ended.set(!holds(vm, this.predicate, item)?);
    Ok((!this.has_ended.get()).then_some(item))
});

iterator!(FilterFalse { predicate: Option<Value>, source: Value } |vm, this| loop {
    let item = next!(vm, this.source);
    let verdict = this.predicate.map_or(Ok(item), |predicate| vm.call(predicate, &[item]))?;
    if !vm.truth(verdict)? {
        return Ok(Some(item));
    }
});

iterator!(
    /// `wanted` is the number of the next item to give, and `taken` of the source's next.
    Islice { source: Cell<Option<Value>>; taken: Cell<u64>, wanted: Cell<u64>, stop: u64, step: u64 } |vm, this| {
        // An end or an error leaves it without a source.
        let Some(source) = this.source.take() else { return Ok(None) };
        while this.taken.get() < this.wanted.get() {
            next!(vm, source);
            this.taken.update(|taken| taken + 1);
        }
        if this.taken.get() >= this.stop {
            return Ok(None);
        }
        let item = next!(vm, source);
        this.taken.update(|taken| taken + 1);
        this.wanted.update(|wanted| wanted.saturating_add(this.step).min(this.stop));
        this.source.set(Some(source));
        Ok(Some(item))
    }
);

iterator!(Pairwise { source: Value, last: Cell<Option<Value>> } |vm, this| {
    let first = match this.last.take() {
        Some(last) => last,
        None => next!(vm, this.source),
    };
    let second = next!(vm, this.source);
    this.last.set(Some(second));
    Ok(Some(vm.tuple(&[first, second]).value()))
});

iterator!(
    StarMap { function: Value, source: Value } | vm,
    this | {
        let arguments = next!(vm, this.source);
        let arguments = vm.collect_tuple(arguments)?;
        vm.call(this.function, arguments.items()).map(Some)
    }
);

iterator!(
    /// A source that has ended is replaced by None.
    ZipLongest { sources: Gc<List>, filler: Value; running: Cell<usize> } |vm, this| {
        let items = vm.empty_list();
        for place in 0..this.sources.length() {
            let source = this.sources.get(place).and_then(Value::some);
            let item = source.map(|source| vm.next(source)).transpose()?.flatten();
            if source.is_some() && item.is_none() {
                this.sources.items_mut()[place] = Value::NONE;
                this.running.update(|running| running.saturating_sub(1));
            }
            vm.work(1).and_then(|()| items.push(vm, item.unwrap_or(this.filler)))?;
        }
        (this.running.get() != 0).then(|| vm.collect_tuple(items.value()).map(Gc::value)).transpose()
    }
);

/// A start, a stop or a step of `islice`.
fn position(vm: &mut Vm, given: Value, least: i64, message: &str) -> Result<Option<u64>> {
    let Some(given) = given.some() else { return Ok(None) };
    let number = vm.machine_int(given).or_else(|raised| vm.take_exception(raised).map(|_| -1))?;
    if number < least {
        Err(vm.error(ExceptionType::ValueError, message))
    } else {
        Ok(Some(number as u64))
    }
}

natives!(
    pub static CONSTRUCTORS: Natives;

    fn count(
        vm: &mut Vm,
        class: Gc<Class>,
        start: Option<Value>,
        step: Option<Value>,
    ) -> Result<Value> {
        let (next, step) = (start.unwrap_or(Value::int(0)), step.unwrap_or(Value::int(1)));
        let conversions =
            ["__index__", "__int__", "__float__", "__complex__"].map(|name| vm.intern(name));
        let mut is_number = |it: Value| match it.unwrapped().kind() {
            Kind::Int | Kind::Bool | Kind::Float | Kind::Complex => true,
            kind => {
                kind == Kind::Instance
                    && conversions.iter().any(|&name| vm.lookup(vm.class_of(it), name).is_some())
            }
        };
        if !(is_number(next) && is_number(step)) {
            raise!(vm, TypeError, "a number is required");
        }
        instantiate(vm, class, Count { next: next.into(), step })
    }

    fn repeat(vm: &mut Vm, class: Gc<Class>, object: Value, times: Option<i64>) -> Result<Value> {
        instantiate(
            vm,
            class,
            Repeat { item: object, left: times.map(|times| times.max(0) as u64).into() },
        )
    }

    fn cycle(vm: &mut Vm, class: Gc<Class>, iterable: Value) -> Result<Value> {
        let state = Cycle {
            source: Some(vm.iterate(iterable)?).into(),
            seen: vm.empty_list(),
            place: 0.into(),
        };
        instantiate(vm, class, state)
    }

    fn accumulate(
        vm: &mut Vm,
        class: Gc<Class>,
        iterable: Value,
        func: OrNone<Value>,
        initial: Named<Value>,
    ) -> Result<Value> {
        let (source, initial) = (vm.iterate(iterable)?, initial.0.and_then(Value::some).into());
        instantiate(vm, class, Accumulate { source, function: func.0, initial, total: None.into() })
    }

    fn chain(vm: &mut Vm, class: Gc<Class>, iterables: &[Value]) -> Result<Value> {
        vm.checked_tuple(iterables)
            .and_then(|iterables| from_iterable(vm, class, iterables.value()))
    }

    fn compress(vm: &mut Vm, class: Gc<Class>, data: Value, selectors: Value) -> Result<Value> {
        let state = Compress { data: vm.iterate(data)?, selectors: vm.iterate(selectors)? };
        instantiate(vm, class, state)
    }

    fn dropwhile(
        vm: &mut Vm,
        class: Gc<Class>,
        predicate: Value,
        iterable: Value,
    ) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        instantiate(vm, class, DropWhile { predicate, source, has_started: false.into() })
    }

    fn takewhile(
        vm: &mut Vm,
        class: Gc<Class>,
        predicate: Value,
        iterable: Value,
    ) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        instantiate(vm, class, TakeWhile { predicate, source, has_ended: false.into() })
    }

    fn filterfalse(
        vm: &mut Vm,
        class: Gc<Class>,
        predicate: Value,
        iterable: Value,
    ) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        instantiate(vm, class, FilterFalse { predicate: predicate.some(), source })
    }

    fn islice(
        vm: &mut Vm,
        class: Gc<Class>,
        iterable: Value,
        first: Value,
        stop: Option<Value>,
        step: Option<Value>,
    ) -> Result<Value> {
        let (start, stop) = stop.map_or((Value::NONE, first), |stop| (first, stop));
        let range = "None or an integer: 0 <= x <= sys.maxsize.";
        let stop = position(vm, stop, 0, &format!("Stop argument for islice() must be {range}"))?
            .unwrap_or(u64::MAX);
        let start =
            position(vm, start, 0, &format!("Indices for islice() must be {range}"))?.unwrap_or(0);
        let step =
            position(vm, step.into(), 1, "Step for islice() must be a positive integer or None.")?
                .unwrap_or(1);
        let source = Some(vm.iterate(iterable)?).into();
        instantiate(vm, class, Islice { source, taken: 0.into(), wanted: start.into(), stop, step })
    }

    fn pairwise(vm: &mut Vm, class: Gc<Class>, iterable: Value) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        instantiate(vm, class, Pairwise { source, last: None.into() })
    }

    fn starmap(vm: &mut Vm, class: Gc<Class>, function: Value, iterable: Value) -> Result<Value> {
        let source = vm.iterate(iterable)?;
        instantiate(vm, class, StarMap { function, source })
    }

    fn zip_longest(
        vm: &mut Vm,
        class: Gc<Class>,
        iterables: &[Value],
        fillvalue: Named<Value>,
    ) -> Result<Value> {
        let sources = vm.empty_list();
        for &iterable in iterables {
            vm.tick()
                .and_then(|()| vm.iterate(iterable))
                .and_then(|source| sources.push(vm, source))?;
        }
        instantiate(
            vm,
            class,
            ZipLongest { sources, filler: fillvalue.0.into(), running: iterables.len().into() },
        )
    }
);

natives!(
    pub static CHAIN_CLASS_METHODS: Natives;

    fn from_iterable(vm: &mut Vm, this: Gc<Class>, iterables: Value) -> Result<Value> {
        let sources = vm.iterate(iterables)?;
        instantiate(vm, this, Chain { sources, current: None.into() })
    }

    fn __class_getitem__(vm: &mut Vm, this: Gc<Class>, key: Value) -> Result<Value> {
        vm.call_library("_aliases", "GenericAlias", &[this.value(), key])
    }
);

pub mod count_methods {
    use crate::library::native::Held;
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __repr__(vm: &mut Vm, this: Held<super::Count>) -> Result<String> {
            let step = if this.step == Value::int(1) {
                String::new()
            } else {
                format!(", {}", vm.repr(this.step)?)
            };
            Ok(format!("{}({}{step})", vm.type_name(this.object), vm.repr(this.next.get())?))
        }

        fn __reduce__(
            vm: &mut Vm,
            this: Held<super::Count>,
        ) -> Result<(Gc<Class>, (Value, Value))> {
            Ok((vm.class_of(this.object), (this.next.get(), this.step)))
        }
    );
}

pub mod repeat_methods {
    use crate::library::native::Held;
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __repr__(vm: &mut Vm, this: Held<super::Repeat>) -> Result<String> {
            let left = this.left.get().map(|left| format!(", {left}")).unwrap_or_default();
            Ok(format!("{}({}{left})", vm.type_name(this.object), vm.repr(this.item)?))
        }

        fn __length_hint__(vm: &mut Vm, this: Held<super::Repeat>) -> Result<usize> {
            this.left
                .get()
                .map(|left| left as usize)
                .ok_or_else(|| vm.type_error("len() of unsized object".into()))
        }
    );
}
