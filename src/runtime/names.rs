//! Interned strings, and those that the runtime itself looks up.

use mambavm_spec::operator::{Arithmetic, Comparison};
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Vm;
use super::heap::{Heap, Marked, trace_fields};
use super::heap::{Trace, Tracer};
use super::objects::Name;

/// It is weak: a name that nothing else refers to leaves it.
struct Table(HashTable<Name>);

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(self.0.allocation_size());
    }
}

impl Table {
    fn intern(&mut self, heap: &mut Heap, text: &str) -> Name {
        let hash = |text: &str| FxBuildHasher.hash_one(text);
        let entry = self.0.entry(hash(text), |it| it.as_str() == text, |it| hash(it.as_str()));
        *entry.or_insert_with(|| heap.string(text)).get()
    }
}

impl Names {
    pub(super) fn forget_dead(&mut self, marked: &Marked) {
        self.table.0.retain(|name| marked.keeps(name.value()));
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
                let mut table = Table(HashTable::with_capacity(1500));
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
    bool "__bool__"
    call "__call__"
    contains "__contains__"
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
    get "__get__"
    get_attribute "__getattribute__"
    get_item "__getitem__"
    get_missing_attribute "__getattr__"
    globals "__globals__"
    hash "__hash__"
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
}
