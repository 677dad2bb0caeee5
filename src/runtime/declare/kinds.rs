//! Every kind of value, with the Rust type of each whose layout the runtime knows.
//!
//! What each kind is to Python, and the types of the rest, come through the openings.
//!
//! # Invariants
//!
//! - Each kind has at most one Rust type, so the kind in a header gives the type of its cell.

use super::Description;
use super::slots::Slots as AnyType;
use crate::runtime::execution::*;
use crate::runtime::heap::{CellType, LargeStorage, Object, Storage};
use crate::runtime::objects::*;
use crate::runtime::{Above, Openings, Value};

/// A row is `Kind(RustType, TailItem)`, where only a type with a tail has the last part.
macro_rules! kinds {
    (@tail) => { () };
    (@tail $item:ty) => { $item };
    ($($kind:ident $(($type:ty $(, $tail:ty)?))?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Kind {
            $($kind,)*
        }

        $($(
            // SAFETY: the invariant, since a kind is in one row.
            unsafe impl Object for $type {
                const KIND: Kind = Kind::$kind;
                type Tail = kinds!(@tail $($tail)?);
            }
        )?)*

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$kind,)*];

            #[inline]
            pub(in crate::runtime) fn cell_type(self) -> CellType {
                match self {
                    $($(Self::$kind => CellType::of::<$type>(),)?)*
                    _ => Above::cell_type(self),
                }
            }
        }
    };
}

kinds! {
    // The object model. `object` comes first, since it is the base of the rest.
    Instance(Instance),
    Class(Class),
    None,
    NotImplemented,
    Ellipsis,
    Unbound,
    Module(Module),
    Function(Function, Value),
    Builtin(Builtin),
    Method(Method),
    ForeignMethod,
    Code(Code),
    Cell(VariableCell),
    Generator(Generator),
    Traceback(Traceback),
    Property(Property),
    StaticMethod(StaticMethod),
    ClassMethod(ClassMethod),
    Accessor(Accessor),
    Member(Member),
    Super(Super),
    Frame,
    MappingProxy,
    // Files.
    File,
    BufferedReader,
    BufferedWriter,
    BufferedRandom,
    RawFile,
    // Numbers.
    Int(BoxedInt, u64),
    Bool,
    Float(BoxedFloat),
    Complex(Complex),
    Random,
    // Text.
    Str(Str),
    StrIterator(StrIterator),
    Bytes(Bytes, u8),
    Bytearray,
    BytesIterator,
    MemoryView,
    // Collections.
    Tuple(Tuple, Value),
    TupleIterator(TupleIterator),
    List(List),
    ListIterator(ListIterator),
    Funlist(Funlist),
    FunlistIterator(FunlistIterator),
    Range(Range),
    RangeIterator(RangeIterator),
    LongRangeIterator,
    Slice(Slice),
    Dict(Dict),
    DictKeys,
    DictValues,
    DictItems,
    DictKeyIterator,
    DictValueIterator,
    DictItemIterator,
    Set,
    FrozenSet,
    SetIterator,
    // Iterators.
    IndexIterator(IndexIterator),
    CallableIterator,
    Enumerate,
    Zip,
    Map,
    Filter,
    Reversed,
    ListReverseIterator,
    // Parts of other objects, which programs never see.
    Delegate(Delegate),
    RunTimeStacks,
    NativeState,
    Shape(Shape),
    Storage(Storage),
    LargeStorage(LargeStorage),
    StrBuffer(StrBuffer),
    CharacterOffsets(CharacterOffsets, u32),
    FunctionDetails(FunctionDetails),
}

impl Kind {
    #[inline]
    pub fn slots(self) -> &'static dyn AnyType {
        Above::declaration(self)
    }

    pub fn description(self) -> Description {
        self.slots().description()
    }
}
