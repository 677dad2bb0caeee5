//! Calling a class.

use crate::runtime::cache::Key;
use crate::runtime::declare::Keyword;
use crate::runtime::execution::Started;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Builtin, Class, ExceptionType, Function, Layout, Str, Style};
use crate::runtime::{Found, Kind, Raised, Result, Value, Vm, raise};

impl Vm {
    /// What `type.__call__` does. An `__init__` in guest code is entered rather than run.
    #[inline(always)]
    pub fn start_instantiation(
        &mut self,
        class: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        if let Some(constructor) = class.constructor.get() {
            return (constructor.call)(self, arguments, keywords).map(Started::Returned);
        }
        if let ([object], true) = (arguments, class == self.class(Kind::Class)) {
            return Ok(Started::Returned(self.apparent_class(*object).value()));
        }
        match self.caches.get(Key::of_construction(class), self.names.init) {
            Some(Found::Method(init)) => {
                let object = self.allocate_instance(class, arguments, keywords)?;
                self.start_init(init, Some(object), object, arguments, keywords)
            }
            Some(Found::Fixed(_))
                if let (Layout::Builtin(Kind::List), &[items], []) =
                    (class.layout, arguments, keywords)
                    && !items.has_custom_class() =>
            {
                self.collect_list(items).map(|list| Started::Returned(list.value()))
            }
            // A mutable built-in type makes an empty object, and its `__init__` fills that.
            Some(Found::Fixed(init)) => {
                let Layout::Builtin(kind) = class.layout else {
                    unreachable!("only those are noted so")
                };
                let new = kind.slots().constructor().expect("it has been called");
                let object = (new.call)(self, &[], &[])?;
                self.call_with_prefix(init, object, arguments, keywords)
                    .map(|_| Started::Returned(object))
            }
            Some(_) if keywords.is_empty() => {
                Ok(Started::Returned(self.exception(class, arguments).value()))
            }
            _ => self.instantiate_in_full(class, arguments, keywords),
        }
    }

    /// Leaves in the cache the `__init__` of a class that needs nothing else, or `Found::Elsewhere`
    /// for an exception class that does not even need that.
    #[inline(never)]
    fn instantiate_in_full(
        &mut self,
        class: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        let new = if class.is_builtin() { None } else { self.overridden(class, self.names.new) };
        let object = match new {
            Some(new) => {
                let new = self.bind(new, self.names.new, None, class)?;
                self.call_with(new, Some(class.value()), arguments, keywords)?
            }
            None => self.allocate_instance(class, arguments, keywords)?,
        };
        let actual_class = self.class_of(object);
        let init = self.lookup(actual_class, self.names.init);
        let Some(init) = init.filter(|_| actual_class.derives_from(class)) else {
            return Ok(Started::Returned(object));
        };
        let owner = init.cast::<Builtin>().and_then(|init| init.owner);
        if owner == Some(self.class(Kind::Instance)) {
            let has_arguments = !(arguments.is_empty() && keywords.is_empty());
            if has_arguments && new.is_none() && class.layout == Layout::Plain {
                raise!(self, TypeError, "{}() takes no arguments", class.name());
            }
            return Ok(Started::Returned(object));
        }
        // `BaseException.__init__` would only store the arguments again.
        let is_done = owner == Some(self.exception_class(ExceptionType::BaseException));
        if is_done && new.is_none() && keywords.is_empty() {
            if class.layout == Layout::Exception {
                self.caches.insert(Key::of_construction(class), self.names.init, Found::Elsewhere);
            }
            return Ok(Started::Returned(object));
        }
        let (init, receiver) = self.prepare_method(init, object)?;
        if let Layout::Builtin(Kind::List | Kind::Dict | Kind::Set) = class.layout {
            self.caches.insert(Key::of_construction(class), self.names.init, Found::Fixed(init));
        }
        if init.kind() != Kind::Function {
            let answer = self.nested(|vm| vm.call_with(init, receiver, arguments, keywords))?;
            return self.finish_instantiation(object, answer).map(Started::Returned);
        }
        let is_usual = matches!(class.layout, Layout::Plain | Layout::Exception) && new.is_none();
        // The engines take an entry to mean that no metaclass has a say in the call.
        let is_direct =
            class.metaclass.is_none_or(|it| self.overridden(it, self.names.call).is_none());
        if is_usual && is_direct && self.lookup(class, self.names.init) == Some(init) {
            self.caches.insert(Key::of_construction(class), self.names.init, Found::Method(init));
        }
        self.start_init(init, receiver, object, arguments, keywords)
    }

    #[inline]
    fn start_init(
        &mut self,
        init: Value,
        receiver: Option<Value>,
        object: Value,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        match self.start_call(init, receiver, arguments, keywords)? {
            Started::Returned(answer) => {
                self.finish_instantiation(object, answer).map(Started::Returned)
            }
            Started::Entered => {
                self.calls.frame().construct(object);
                Ok(Started::Entered)
            }
        }
    }

    /// For the fast paths: a new instance, and the `__init__` that is all that it still needs.
    #[inline(always)]
    pub fn try_instantiate(&mut self, class: Gc<Class>) -> Option<(Gc<Function>, Value)> {
        let Found::Method(init) = self.caches.get(Key::of_construction(class), self.names.init)?
        else {
            return None;
        };
        let init = init.cast().filter(|_| !class.is_abstract.get())?;
        Some((init, class.try_instance(&mut self.heap)?.value()))
    }

    /// Checks what `__init__` returned.
    pub fn finish_instantiation(&mut self, object: Value, answer: Value) -> Result<Value> {
        // The report asks nothing of it.
        if !answer.is_none() && self.class_of(object).style != Style::Mamba {
            raise!(
                self,
                TypeError,
                "__init__() should return None, not '{}'",
                self.type_name(answer)
            );
        }
        Ok(object)
    }

    /// What the built-in `__new__` methods do.
    #[inline(always)]
    pub fn allocate_instance(
        &mut self,
        class: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        Ok(match class.layout {
            Layout::Plain if class.is_abstract.get() => return Err(self.refuse_abstract(class)),
            Layout::Plain => self.instance(class, []).value(),
            Layout::Exception => self.exception(class, arguments).value(),
            Layout::Builtin(kind) => self.construct(class, kind, arguments, keywords)?,
            Layout::Wraps(kind) => {
                let value = self.construct(class, kind, arguments, keywords)?.unwrapped();
                self.instance(class, [value]).value()
            }
        })
    }

    #[cold]
    fn refuse_abstract(&mut self, class: Gc<Class>) -> Raised {
        let names = class.attributes.get_name(self.intern("__abstractmethods__")).into();
        let names = match self.collect_tuple(names) {
            Ok(names) => names.items().iter().filter_map(|name| name.cast::<Str>()),
            Err(raised) => return raised,
        };
        let mut names: Vec<_> = names.map(Gc::as_str).collect();
        names.sort_unstable();
        let (class, plural, names) =
            (class.name(), if names.len() == 1 { "" } else { "s" }, names.join(", "));
        self.type_error(format!(
            "Can't instantiate abstract class {class} with abstract method{plural} {names}"
        ))
    }

    #[inline(never)]
    fn construct(
        &mut self,
        class: Gc<Class>,
        kind: Kind,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let Some(constructor) = kind.slots().constructor() else {
            raise!(self, TypeError, "cannot create '{}' instances", kind.description().name);
        };
        // `type`'s constructor takes the metaclass first.
        if kind == Kind::Class {
            let arguments = self.checked_tuple(&[&[class.value()], arguments].concat())?;
            return (constructor.call)(self, arguments.items(), keywords);
        }
        if constructor.signature.parameters.is_empty()
            && self.class(kind).attributes.get_name(self.names.init).is_some()
        {
            return (constructor.call)(self, &[], &[]);
        }
        (constructor.call)(self, arguments, keywords)
    }
}
