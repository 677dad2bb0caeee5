//! Classes, built-in or not.

use std::cell::Cell;

use super::{Dict, Shape, Str, Tuple};
use crate::runtime::declare::Native;
use crate::runtime::heap::{Gc, Heap, Trace, Tracer, WeakList};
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
    fn reserved_slots(self) -> usize {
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

/// So many of a class's subclasses are kept though nothing else refers to them. What
/// `__subclasses__` gives then depends on when the collector runs only if there are more.
const KEPT_SUBCLASSES: usize = 256;

/// Learns how many slots a class's instances need, without being misled by a few wide ones.
#[derive(Default)]
pub(super) struct Room {
    slots: Cell<u32>,
    /// Instances made since one last outgrew its cell.
    made: Cell<u32>,
}

impl Room {
    /// The room grows when two of this many instances in a row have outgrown their cells.
    const OFTEN: u32 = 4;
    /// It is halved after this many have not, to see whether less would do.
    const LONG_ENOUGH: u32 = 2048;

    #[inline(always)]
    pub(super) fn for_new_instance(&self) -> usize {
        self.made.update(|made| made + 1);
        if self.made.get() == Self::LONG_ENOUGH {
            self.made.set(Self::OFTEN);
            self.slots.update(|slots| slots / 2);
        }
        self.slots.get() as usize
    }

    pub(super) fn was_outgrown(&self, capacity: usize) {
        if self.made.take() < Self::OFTEN {
            self.slots.update(|slots| slots.max(capacity as u32 + 1));
        }
    }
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
    pub subclasses: WeakList<Class, KEPT_SUBCLASSES>,
    /// Change this only through `Vm::set_class_attribute`, which looks after the caches.
    pub attributes: Gc<Dict>,
    pub layout: Layout,
    pub style: Style,
    /// The names in its own and its ancestors' `__slots__`. Each has a slot after the layout's.
    pub members: Gc<Tuple>,
    /// Whether its instances may have other attributes than those, and so a `__dict__`.
    pub is_open: bool,
    /// The builtin that does the whole of a call of the class, if there is one.
    pub constructor: Cell<Option<&'static Native>>,
    /// Its `__abstractmethods__` is not empty, so it can have no instance.
    pub is_abstract: Cell<bool>,
    pub(super) room: Room,
    empty_shape: Cell<Option<Gc<Shape>>>,
    dict_shape: Cell<Option<Gc<Shape>>>,
}

impl Trace for Class {
    fn trace(&self, tracer: &mut Tracer) {
        #[rustfmt::skip]
        let Self {
            name, qualified_name, metaclass, bases, ancestors, subclasses, attributes, members, empty_shape, dict_shape,
            layout: _, style: _, is_open: _, constructor: _, is_abstract: _, room: _,
        } = self;
        let parts: [&dyn Trace; _] = [
            name,
            qualified_name,
            metaclass,
            bases,
            ancestors,
            subclasses,
            attributes,
            members,
            empty_shape,
            dict_shape,
        ];
        parts.iter().for_each(|part| part.trace(tracer));
        // A built-in class gains only its shapes, and does that through the barrier.
        if !self.is_builtin() {
            tracer.stay_remembered();
        }
    }
}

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
            subclasses: WeakList::default(),
            attributes,
            layout,
            style,
            members: vm.empty_tuple,
            is_open: true,
            constructor: Cell::new(None),
            is_abstract: Cell::new(false),
            room: Room::default(),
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

    /// The slots that every instance has, whatever its shape.
    pub fn reserved_slots(&self) -> usize {
        self.layout.reserved_slots() + self.members.items().len()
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

    #[inline(always)]
    pub(super) fn existing_empty_shape(self) -> Option<Gc<Shape>> {
        self.object().empty_shape.get()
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
        self.before_write();
        home.set(Some(shape));
        shape
    }
}
