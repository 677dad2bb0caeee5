//! Interned strings, and those that the runtime itself looks up.

use mambavm_spec::operator::{Arithmetic, Comparison};
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Vm;
use super::heap::{Collection, Gc, Heap, Marked, trace_fields};
use super::heap::{Trace, Tracer};
use super::objects::{Name, Str};

/// It is weak: a name that nothing else refers to leaves it.
struct Table {
    names: HashTable<Name>,
    has_young: bool,
}

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        if tracer.collection == Collection::Full {
            tracer.count(self.names.allocation_size());
        }
    }
}

impl Table {
    fn intern(&mut self, heap: &mut Heap, text: &str) -> Name {
        let hash = |text: &str| FxBuildHasher.hash_one(text);
        let entry = self.names.entry(hash(text), |it| it.as_str() == text, |it| hash(it.as_str()));
        let new = || {
            self.has_young = true;
            heap.name(text)
        };
        *entry.or_insert_with(new).get()
    }
}

impl Names {
    pub(super) fn forget_dead(&mut self, marked: &Marked) {
        if std::mem::take(&mut self.table.has_young) || marked.collection == Collection::Full {
            self.table.names.retain(|name| marked.keeps(name.value()));
        }
    }
}

macro_rules! names {
    ($($field:ident $text:literal)*) => {
        pub struct Names {
            table: Table,
            pub ascii: [Name; 128],
            /// The plain, reflected and in-place method of each operator.
            pub arithmetic: [[Name; 3]; Arithmetic::ALL.len()],
            pub comparisons: [Name; Comparison::ALL.len()],
            $(pub $field: Name,)*
        }

        trace_fields!(Names: table, ascii, arithmetic, comparisons $(, $field)*);

        impl Names {
            pub fn new(heap: &mut Heap) -> Self {
                let mut table = Table { names: HashTable::with_capacity(1500), has_young: false };
                let mut name = |text: &str| table.intern(heap, text);
                Self {
                    ascii: std::array::from_fn(|code| name(char::from(code as u8).encode_utf8(&mut [0]))),
                    arithmetic: std::array::from_fn(|at| Arithmetic::ALL[at].methods().map(&mut name)),
                    comparisons: Comparison::ALL.map(|comparison| name(comparison.method())),
                    $($field: name($text),)*
                    table,
                }
            }
        }
    };
}

names! {
    empty ""
    arguments "args"
    bool "__bool__"
    call "__call__"
    contains "__contains__"
    default_factory "default_factory"
    delete "__delete__"
    delete_attribute "__delattr__"
    delete_item "__delitem__"
    class "__class__" dict "__dict__"
    documentation "__doc__"
    enter "__enter__"
    exit "__exit__"
    float "__float__"
    format "__format__"
    fprint "fprint"
    function "func"
    get "__get__"
    get_attribute "__getattribute__"
    get_item "__getitem__"
    get_missing_attribute "__getattr__"
    globals "__globals__"
    hash "__hash__"
    identity "==" // Stands for both operators of equality in a cache.
    keys "keys"
    keywords "keywords"
    index "__index__"
    init "__init__"
    iterate "__iter__"
    length "__len__"
    missing "__missing__"
    module "__module__"
    name "__name__"
    new "__new__"
    next "__next__"
    repr "__repr__"
    reversed "__reversed__"
    set "__set__"
    set_attribute "__setattr__"
    set_item "__setitem__"
    stdin "stdin"
    stdout "stdout"
    sys "sys"
    text "__str__"
}

impl Vm {
    /// The one string with this text that attribute look-ups use.     
    pub fn intern(&mut self, text: &str) -> Name {
        self.names.table.intern(&mut self.heap, text)
    }

    /// `intern`, for a string that has probably been through it, as every literal has.
    #[inline]
    pub fn name_for(&mut self, text: Gc<Str>) -> super::Result<Name> {
        if text.is_known_as_name() {
            return Ok(text);
        }
        self.scan(text.as_str().len()).map(|()| self.intern(text.as_str()))
    }
}
