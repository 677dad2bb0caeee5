//! Interned strings, and those that the runtime itself looks up.

use mambavm_spec::operator::{Arithmetic, Comparison};
use rustc_hash::FxHashMap;

use super::Vm;
use super::heap::{Heap, Trace, Tracer};
use super::objects::Name;

/// The keys borrow from the values, which the table keeps alive.
type Table = FxHashMap<&'static str, Name>;

fn intern(table: &mut Table, heap: &mut Heap, text: &str) -> Name {
    table.get(text).copied().unwrap_or_else(|| {
        let name = heap.string(text);
        table.insert(name.as_str(), name);
        name
    })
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

        impl Names {
            pub fn new(heap: &mut Heap) -> Self {
                let mut table = Table::with_capacity_and_hasher(1500, Default::default());
                let mut name = |text: &str| intern(&mut table, heap, text);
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
    dict "__dict__"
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

impl Trace for Names {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(self.table.capacity() * size_of::<(&str, Name)>());
        self.table.values().for_each(|name| name.trace(tracer));
    }
}

impl Vm {
    /// The one string with this text that attribute look-ups use. It is never collected.
    pub fn intern(&mut self, text: &str) -> Name {
        intern(&mut self.names.table, &mut self.heap, text)
    }
}
