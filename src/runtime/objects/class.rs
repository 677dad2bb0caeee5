//! Classes, built-in or not.

use std::cell::{Cell, RefCell};

use super::{Dict, Name, Shape, Str, Tuple};
use crate::runtime::declare::Native;
use crate::runtime::heap::{Gc, Heap, trace_fields};
use crate::runtime::{Kind, Vm};

/// What the instances of a class are made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// An `Instance`.
    Plain,
    /// An `Instance` whose first slots are those of an `Exception`.
    Exception,
    /// A built-in value: this is the class of that kind, or for `Kind::Class` any metaclass.
    Builtin(Kind),
    /// An `Instance` whose first slot is a built-in value: this is a subclass of that kind's class.
    Wraps(Kind),
}

impl Layout {
    pub fn reserved_slots(self) -> usize {
        match self {
            Self::Plain | Self::Builtin(_) => 0,
            Self::Wraps(_) => 1,
            Self::Exception => super::exception::RESERVED_SLOTS,
        }
    }
}

/// Whose rules a class follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Cannot be changed.
    Builtin,
    /// Made by a `class` statement.
    Python,
    /// Made by Mamba's NEW: its bases are searched depth first.
    Mamba,
}

pub struct Class {
    pub name: Cell<Gc<Str>>,
    pub qualified_name: Cell<Gc<Str>>,
    /// `None` stands for `type`.
    pub metaclass: Option<Gc<Class>>,
    pub bases: Cell<Gc<Tuple>>,
    /// The method resolution order, without the class itself. Changing it must clear the caches.
    pub ancestors: Cell<Gc<Tuple>>,
    /// The classes that have this one among their bases. A built-in class keeps no such list.
    pub subclasses: RefCell<Vec<Gc<Class>>>,
    /// Change this only through `Vm::set_class_attribute`, which looks after the caches.
    pub attributes: Gc<Dict>,
    pub layout: Layout,
    pub style: Style,
    /// The only attributes that instances may have, if `__slots__` limits them.
    pub allowed_attributes: Cell<Option<Gc<Tuple>>>,
    /// The builtin that does the whole of a call of the class, if there is one.
    pub constructor: Cell<Option<&'static Native>>,
    /// How many slots a new instance gets room for.
    pub(super) usual_slot_count: Cell<usize>,
    empty_shape: Cell<Option<Gc<Shape>>>,
    dict_shape: Cell<Option<Gc<Shape>>>,
}

trace_fields!(Class: name, qualified_name, metaclass, bases, ancestors, subclasses, attributes, allowed_attributes, empty_shape, dict_shape);

impl Class {
    /// A class with no bases or attributes yet.
    pub fn new(vm: &mut Vm, name: Gc<Str>, layout: Layout, style: Style) -> Self {
        let attributes = vm.dict();
        attributes.watch();
        Self {
            name: Cell::new(name),
            qualified_name: Cell::new(name),
            metaclass: None,
            bases: Cell::new(vm.empty_tuple),
            ancestors: Cell::new(vm.empty_tuple),
            subclasses: RefCell::default(),
            attributes,
            layout,
            style,
            allowed_attributes: Cell::new(None),
            constructor: Cell::new(None),
            usual_slot_count: Cell::new(0),
            empty_shape: Cell::new(None),
            dict_shape: Cell::new(None),
        }
    }

    pub fn name(&self) -> &'static str {
        self.name.get().as_str()
    }

    pub fn is_builtin(&self) -> bool {
        self.style == Style::Builtin
    }

    pub fn allows_attribute(&self, name: Name) -> bool {
        self.allowed_attributes.get().is_none_or(|names| names.items().contains(&name.value()))
    }
}

impl Gc<Class> {
    /// The class, then its ancestors, in the order that attributes are searched.
    #[inline]
    pub fn lineage(self) -> impl Iterator<Item = Self> {
        let ancestors = self.ancestors.get().items().iter().filter_map(|class| class.cast());
        std::iter::once(self).chain(ancestors)
    }

    #[inline(always)]
    pub fn derives_from(self, base: Self) -> bool {
        self == base || self.ancestors.get().items().iter().any(|&class| class == base.value())
    }

    #[inline]
    pub(super) fn empty_shape(self, heap: &mut Heap) -> Gc<Shape> {
        self.empty_shape.get().unwrap_or_else(|| self.first_shape(heap, &self.empty_shape, false))
    }

    pub(super) fn dict_shape(self, heap: &mut Heap) -> Gc<Shape> {
        self.dict_shape.get().unwrap_or_else(|| self.first_shape(heap, &self.dict_shape, true))
    }

    #[cold]
    fn first_shape(
        self,
        heap: &mut Heap,
        home: &Cell<Option<Gc<Shape>>>,
        has_dict: bool,
    ) -> Gc<Shape> {
        let shape = heap.allocate(Shape::empty(self, has_dict));
        home.set(Some(shape));
        shape
    }
}
