//! The declaration of every kind of value for Python, and the Rust types that the runtime lacks.
//!
//! # Invariants
//!
//! - A kind has a type either here or in the runtime's table of kinds, and never in both.

use crate::builtins::collections::{self, dict, reversed, set};
use crate::builtins::iterators::{adapters, protocol};
use crate::builtins::system::{self, binary_file};
use crate::builtins::{model, numbers, text};
use crate::runtime::declare::{Slots, Type};
use crate::runtime::heap::{CellType, Object};
use crate::runtime::{Kind, Value};
use crate::{engine, library};

static HIDDEN: Type<Value> = Type { name: "internal", ..Type::EMPTY };

/// A row is `Kind(RustType) => DECLARATION`. It does not compile if a kind has none.
macro_rules! declarations {
    ($($kind:ident $(($type:ty))? => $declaration:path,)*) => {
        $($(
            // SAFETY: the invariant.
            unsafe impl Object for $type {
                const KIND: Kind = Kind::$kind;
                type Tail = ();
            }
        )?)*

        #[inline(always)]
        pub fn declaration(kind: Kind) -> &'static dyn Slots {
            const fn of(kind: Kind) -> &'static dyn Slots {
                match kind {
                    $(Kind::$kind => &$declaration,)*
                }
            }
            // The compiler would make that `match` a jump, and not a load.
            const ALL: &[&dyn Slots] = &{
                let (mut all, mut index) = ([of(Kind::None); Kind::ALL.len()], 0);
                while index < all.len() {
                    all[index] = of(Kind::ALL[index]);
                    index += 1;
                }
                all
            };
            ALL[kind as usize]
        }

        #[inline]
        pub fn cell_type(kind: Kind) -> CellType {
            match kind {
                $($(Kind::$kind => CellType::of::<$type>(),)?)*
                _ => CellType::UNBOXED,
            }
        }
    };
}

declarations! {
    Instance => model::object::OBJECT,
    Class => model::class::TYPE,
    None => model::singleton::NONE,
    NotImplemented => model::singleton::NOT_IMPLEMENTED,
    Ellipsis => model::singleton::ELLIPSIS,
    Unbound => model::singleton::UNBOUND,
    Module => model::module::MODULE,
    Function => model::function::FUNCTION,
    Builtin => model::function::BUILTIN,
    Method => model::method::METHOD,
    ForeignMethod(engine::ForeignMethod) => engine::FOREIGN_METHOD,
    Code => model::code::CODE,
    Cell => model::code::CELL,
    Generator => model::generator::GENERATOR,
    Traceback => model::traceback::TRACEBACK,
    Property => model::descriptor::PROPERTY,
    StaticMethod => model::descriptor::STATIC_METHOD,
    ClassMethod => model::descriptor::CLASS_METHOD,
    Accessor => model::descriptor::ACCESSOR,
    Member => model::descriptor::MEMBER,
    Super => model::super_proxy::SUPER,
    Frame(model::traceback::PastFrame) => model::traceback::FRAME,
    MappingProxy(model::mapping_proxy::MappingProxy) => model::mapping_proxy::MAPPING_PROXY,
    // Files.
    File(system::file::File) => system::text_file::TEXT_FILE,
    BufferedReader(binary_file::BinaryFile<{ binary_file::READER }>) => binary_file::BUFFERED_READER,
    BufferedWriter(binary_file::BinaryFile<{ binary_file::WRITER }>) => binary_file::BUFFERED_WRITER,
    BufferedRandom(binary_file::BinaryFile<{ binary_file::RANDOM }>) => binary_file::BUFFERED_RANDOM,
    RawFile(binary_file::BinaryFile<{ binary_file::RAW }>) => binary_file::FILE_IO,
    // Numbers.
    Int => numbers::int::INT,
    Bool => numbers::bool::BOOL,
    Float => numbers::float::FLOAT,
    Complex => numbers::complex::COMPLEX,
    Random(library::random::Random) => library::random::RANDOM,
    // Text.
    Str => text::str::STR,
    StrIterator => text::str::STR_ITERATOR,
    Bytes => text::bytes::BYTES,
    Bytearray(text::bytearray::Bytearray) => text::bytearray::BYTEARRAY,
    BytesIterator(text::bytes::BytesIterator) => text::bytes::BYTES_ITERATOR,
    MemoryView(text::memoryview::MemoryView) => text::memoryview::MEMORY_VIEW,
    // Collections.
    Tuple => collections::tuple::TUPLE,
    TupleIterator => collections::tuple::TUPLE_ITERATOR,
    List => collections::list::LIST,
    ListIterator => collections::list::LIST_ITERATOR,
    Funlist => collections::funlist::FUNLIST,
    FunlistIterator => collections::funlist::FUNLIST_ITERATOR,
    Range => collections::range::RANGE,
    RangeIterator => collections::range::RANGE_ITERATOR,
    LongRangeIterator(collections::range::LongRangeIterator) => collections::range::LONG_RANGE_ITERATOR,
    Slice => collections::slice::SLICE,
    Dict => dict::DICT,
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
    IndexIterator => protocol::INDEX_ITERATOR,
    CallableIterator(protocol::CallableIterator) => protocol::CALLABLE_ITERATOR,
    Enumerate(adapters::Enumerate) => adapters::ENUMERATE,
    Zip(adapters::Zip) => adapters::ZIP,
    Map(adapters::Map) => adapters::MAP,
    Filter(adapters::Filter) => adapters::FILTER,
    Reversed(reversed::Reversed) => reversed::REVERSED,
    ListReverseIterator(reversed::ListReverseIterator) => reversed::LIST_REVERSE_ITERATOR,
    // Parts of other objects, which programs never see.
    Delegate => HIDDEN,
    RunTimeStacks(engine::RunTimeStacks) => HIDDEN,
    NativeState(library::NativeState) => HIDDEN,
    Shape => HIDDEN,
    Storage => HIDDEN,
    LargeStorage => HIDDEN,
    StrBuffer => HIDDEN,
    CharacterOffsets => HIDDEN,
    FunctionDetails => HIDDEN,
}
