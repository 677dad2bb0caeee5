//! The table of every kind of value: its Rust type, and its declaration for Python.
//!
//! # Invariants
//!
//! - Each Rust type is in one row, so the kind in a header gives the type of its cell.

use super::slots::Slots as AnyType;
use super::{Description, Type};
use crate::builtins::collections::{dict, set};
use crate::builtins::iterators::{adapters, protocol, reversed};
use crate::builtins::system::binary_file;
use crate::builtins::*;
use crate::library;
use crate::runtime::Value;
use crate::runtime::execution::*;
use crate::runtime::heap::{Object, Tracer, drop_cell, trace_cell};
use crate::runtime::objects::*;

static HIDDEN: Type<Value> = Type { name: "internal", ..Type::EMPTY };

/// The second of two types if there is one, or else the first.
macro_rules! last_type {
    ($default:ty) => {
        $default
    };
    ($default:ty, $given:ty) => {
        $given
    };
}

/// A row is `Kind(RustType, TailItem) => DECLARATION`. A kind that is never on the heap has no type.
macro_rules! kinds {
    ($($kind:ident $(($type:ty $(, $tail:ty)?))? => $declaration:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub enum Kind {
            $($kind,)*
        }

        $($(impl Object for $type {
            const KIND: Kind = Kind::$kind;
            type Tail = last_type!(() $(, $tail)?);
        })?)*

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$kind,)*];

            #[inline]
            pub fn slots(self) -> &'static dyn AnyType {
                static TABLE: [&(dyn AnyType + Sync); Kind::ALL.len()] = [$(&$declaration,)*];
                TABLE[self as usize]
            }

            #[inline]
            pub(in crate::runtime) fn tracer(self) -> unsafe fn(usize, &mut Tracer) {
                match self {
                    $($(Self::$kind => trace_cell::<$type>,)?)*
                    _ => |_, _| {},
                }
            }

            #[inline]
            pub(in crate::runtime) fn destructor(self) -> unsafe fn(usize) {
                match self {
                    $($(Self::$kind => drop_cell::<$type>,)?)*
                    _ => |_| {},
                }
            }
        }
    };
}

kinds! {
    // The object model. `object` comes first, since it is the base of the rest.
    Instance(Instance) => model::object::OBJECT,
    Class(Class) => model::class::TYPE,
    None => model::singleton::NONE,
    NotImplemented => model::singleton::NOT_IMPLEMENTED,
    Ellipsis => model::singleton::ELLIPSIS,
    Unbound => model::singleton::UNBOUND,
    Module(Module) => model::module::MODULE,
    Function(Function, Value) => model::function::FUNCTION,
    Builtin(Builtin) => model::function::BUILTIN,
    Method(Method) => model::method::METHOD,
    ForeignMethod(crate::engine::ForeignMethod) => crate::engine::REPORT_METHOD,
    Code(Code) => model::code::CODE,
    Cell(VariableCell) => model::code::CELL,
    Generator(Generator) => model::generator::GENERATOR,
    Traceback(Traceback) => model::traceback::TRACEBACK,
    Property(Property) => model::descriptor::PROPERTY,
    StaticMethod(StaticMethod) => model::descriptor::STATIC_METHOD,
    ClassMethod(ClassMethod) => model::descriptor::CLASS_METHOD,
    Accessor(Accessor) => model::descriptor::ACCESSOR,
    Member(Member) => model::descriptor::MEMBER,
    Super(Super) => model::super_proxy::SUPER,
    Frame(model::traceback::PastFrame) => model::traceback::FRAME,
    MappingProxy(model::mapping_proxy::MappingProxy) => model::mapping_proxy::MAPPING_PROXY,
    Union(model::union::Union) => model::union::UNION,
    // Files.
    File(system::file::File) => system::text_file::TEXT_FILE,
    BufferedReader(binary_file::BinaryFile<{ binary_file::READER }>) => binary_file::BUFFERED_READER,
    BufferedWriter(binary_file::BinaryFile<{ binary_file::WRITER }>) => binary_file::BUFFERED_WRITER,
    BufferedRandom(binary_file::BinaryFile<{ binary_file::RANDOM }>) => binary_file::BUFFERED_RANDOM,
    RawFile(binary_file::BinaryFile<{ binary_file::RAW }>) => binary_file::FILE_IO,
    // Numbers.
    Int(BoxedInt, u64) => numbers::int::INT,
    Bool => numbers::bool::BOOL,
    Float(BoxedFloat) => numbers::float::FLOAT,
    Complex(Complex) => numbers::complex::COMPLEX,
    Random(library::random::Random) => library::random::RANDOM,
    // Text.
    Str(Str) => text::str::STR,
    StrIterator(StrIterator) => text::str::STR_ITERATOR,
    Bytes(text::bytes::Bytes, u8) => text::bytes::BYTES,
    Bytearray(text::bytearray::Bytearray) => text::bytearray::BYTEARRAY,
    BytesIterator(text::bytes::BytesIterator) => text::bytes::BYTES_ITERATOR,
    MemoryView(text::memoryview::MemoryView) => text::memoryview::MEMORY_VIEW,
    // Collections.
    Tuple(Tuple, Value) => collections::tuple::TUPLE,
    TupleIterator(TupleIterator) => collections::tuple::TUPLE_ITERATOR,
    List(List) => collections::list::LIST,
    ListIterator(ListIterator) => collections::list::LIST_ITERATOR,
    Funlist(Funlist) => collections::funlist::FUNLIST,
    FunlistIterator(FunlistIterator) => collections::funlist::FUNLIST_ITERATOR,
    Range(Range) => collections::range::RANGE,
    RangeIterator(RangeIterator) => collections::range::RANGE_ITERATOR,
    LongRangeIterator(collections::range::LongRangeIterator) => collections::range::LONG_RANGE_ITERATOR,
    Slice(Slice) => collections::slice::SLICE,
    Dict(Dict) => dict::DICT,
    DictKeys(dict::view::View<{ dict::KEYS }>) => dict::view::DICT_KEYS,
    DictValues(dict::view::View<{ dict::VALUES }>) => dict::view::DICT_VALUES,
    DictItems(dict::view::View<{ dict::ITEMS }>) => dict::view::DICT_ITEMS,
    DictKeyIterator(dict::iterator::DictIterator<{ dict::KEYS }>) => dict::iterator::KEY_ITERATOR,
    DictValueIterator(dict::iterator::DictIterator<{ dict::VALUES }>) => dict::iterator::VALUE_ITERATOR,
    DictItemIterator(dict::iterator::DictIterator<{ dict::ITEMS }>) => dict::iterator::ITEM_ITERATOR,
    Set(set::Set) => set::SET,
    FrozenSet(set::FrozenSet) => set::FROZEN_SET,
    SetIterator(set::SetIterator) => set::SET_ITERATOR,
    // Iterators.
    IndexIterator(IndexIterator) => protocol::INDEX_ITERATOR,
    CallableIterator(protocol::CallableIterator) => protocol::CALLABLE_ITERATOR,
    Enumerate(adapters::Enumerate) => adapters::ENUMERATE,
    Zip(adapters::Zip) => adapters::ZIP,
    Map(adapters::Map) => adapters::MAP,
    Filter(adapters::Filter) => adapters::FILTER,
    Reversed(reversed::Reversed) => reversed::REVERSED,
    ListReverseIterator(reversed::ListReverseIterator) => reversed::LIST_REVERSE_ITERATOR,
    // Parts of other objects, which programs never see.
    Delegate(Delegate) => HIDDEN,
    RunTimeStacks(crate::engine::RunTimeStacks) => HIDDEN,
    Shape(Shape) => HIDDEN,
    Slots(Slots) => HIDDEN,
    StrBuffer(StrBuffer) => HIDDEN,
    CharacterOffsets(CharacterOffsets, u32) => HIDDEN,
    FunctionDetails(FunctionDetails) => HIDDEN,
}

impl Kind {
    pub fn description(self) -> Description {
        self.slots().description()
    }
}
