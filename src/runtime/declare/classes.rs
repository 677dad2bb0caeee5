//! Makes a class for each built-in type and exception.

use super::{Description, Kind, Natives, SpecialMethod};
use crate::runtime::heap::{Gc, trace_fields};
use crate::runtime::objects::{
    Accessor, Builtin, BuiltinBody, Class, ClassMethod, Dict, ExceptionType, Instance, Layout,
    Method, Style,
};
use crate::runtime::{Value, Vm};

#[derive(Default)]
pub struct Classes {
    of_kinds: Vec<Gc<Class>>,
    exceptions: Vec<Gc<Class>>,
    namespace: Option<Gc<Class>>,
    /// The classes of the built-in modules, each made when it is first needed, by full name.
    pub of_library: Option<Gc<Dict>>,
}

trace_fields!(Classes: of_kinds, exceptions, namespace, of_library);

impl Vm {
    #[inline]
    pub fn class(&self, kind: Kind) -> Gc<Class> {
        self.classes.of_kinds[kind as usize]
    }

    #[inline]
    pub fn exception_class(&self, class: ExceptionType) -> Gc<Class> {
        self.classes.exceptions[class as usize]
    }

    /// The class of Mamba's Namespace objects.
    #[inline]
    pub fn namespace_class(&self) -> Gc<Class> {
        self.classes.namespace.expect("it is made at start-up")
    }

    /// Python's `type(value)`.
    #[inline]
    pub fn class_of(&self, value: Value) -> Gc<Class> {
        if let Some(instance) = value.cast::<Instance>() {
            instance.class()
        } else if let Some(metaclass) = value.cast::<Class>().and_then(|class| class.metaclass) {
            metaclass
        } else {
            self.class(value.kind())
        }
    }

    /// `apparent_class`, for the fast paths.
    #[inline(always)]
    pub fn try_class_of(&self, value: Value) -> Option<Gc<Class>> {
        match (value.cast::<Instance>(), value.kind()) {
            (Some(instance), _) => Some(instance.class()),
            (_, Kind::Class | Kind::Method | Kind::Unbound) => None,
            (_, kind) => self.classes.of_kinds.get(kind as usize).copied(),
        }
    }

    #[inline(always)]
    pub fn try_namespace(&mut self) -> Option<Value> {
        self.classes.namespace?.try_instance(&mut self.heap).map(Gc::value)
    }

    /// The type that a user is told of. To Python, `[].append` is a built-in function.
    pub fn apparent_class(&self, value: Value) -> Gc<Class> {
        let function = value.cast::<Method>().map(|method| method.function);
        self.class_of(function.filter(|function| function.kind() == Kind::Builtin).unwrap_or(value))
    }

    pub fn type_name(&self, value: Value) -> &'static str {
        self.apparent_class(value).name()
    }

    pub(in crate::runtime) fn make_builtin_classes(&mut self) {
        for &kind in Kind::ALL {
            let description = kind.description();
            let (layout, base) = match kind {
                Kind::Instance => (Layout::Plain, None),
                _ => (Layout::Builtin(kind), Some(self.class(description.base))),
            };
            let class = self.builtin_class(description.name, layout, base, description.is_global);
            self.add_special_methods(class, kind, &description);
            self.add_members(class, &description);
            if kind != Kind::Class && class.attributes.get_name(self.names.init).is_none() {
                class.constructor.set(kind.slots().constructor());
            }
            self.classes.of_kinds.push(class);
        }
        let object = self.class(Kind::Instance);
        self.classes.namespace =
            Some(self.builtin_class("namespace", Layout::Plain, Some(object), false));
        for &(_, name, base) in ExceptionType::TABLE {
            let base = base.map_or(object, |base| self.exception_class(base));
            let class = self.builtin_class(name, Layout::Exception, Some(base), true);
            self.classes.exceptions.push(class);
        }
    }

    pub fn builtin_class(
        &mut self,
        name: &str,
        layout: Layout,
        base: Option<Gc<Class>>,
        is_global: bool,
    ) -> Gc<Class> {
        let name = self.intern(name);
        let mut class = Class::new(self, name, layout, Style::Builtin);
        class.is_open = base.is_some() && !matches!(layout, Layout::Builtin(_));
        if let Some(base) = base {
            class.bases.set(self.tuple(&[base.value()]));
            class.ancestors.set(self.tuple(&base.lineage().map(Gc::value).collect::<Vec<_>>()));
        }
        let class = self.heap.allocate(class);
        if is_global {
            self.builtins.set_name(self, name, class.value());
        }
        class
    }

    fn add_special_methods(&mut self, class: Gc<Class>, kind: Kind, description: &Description) {
        let new = (SpecialMethod::New, "__new__");
        let has_new = kind == Kind::Instance || description.can_be_subclassed;
        for (method, name) in SpecialMethod::of(kind).chain(has_new.then_some(new)) {
            let (name, body) = (self.intern(name), BuiltinBody::Special(kind, method));
            let owner = (name != self.names.new).then_some(class);
            let builtin = self.heap.allocate(Builtin { name, body, owner });
            class.attributes.set_name(self, name, builtin.value());
        }
        if !description.is_hashable {
            class.attributes.set_name(self, self.names.hash, Value::NONE);
        }
    }

    fn add_members(&mut self, class: Gc<Class>, description: &Description) {
        for methods in description.methods {
            self.add_methods(class, methods);
        }
        for native in description.static_methods {
            let function = self.builtin(native, None);
            class.attributes.set_name(self, function.name, function.value());
        }
        for native in description.class_methods {
            let function = self.builtin(native, None);
            let method = self.heap.allocate(ClassMethod(function.value()));
            class.attributes.set_name(self, function.name, method.value());
        }
        for getters in description.getters {
            self.add_accessors(class, getters, description.setters);
        }
    }

    pub fn add_methods(&mut self, class: Gc<Class>, methods: Natives) {
        for native in methods {
            let method = self.builtin(native, Some(class));
            class.attributes.set_name(self, method.name, method.value());
        }
    }

    pub fn add_accessors(&mut self, class: Gc<Class>, getters: Natives, setters: Natives) {
        for getter in getters {
            let setter = setters.iter().find(|setter| setter.name() == getter.name());
            let (name, accessor) =
                (self.intern(getter.name()), self.heap.allocate(Accessor { getter, setter }));
            class.attributes.set_name(self, name, accessor.value());
        }
    }
}
