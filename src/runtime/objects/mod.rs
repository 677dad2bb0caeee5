//! The layouts of the objects that the engines and the operations work on directly.
//!
//! What each type can do in Python is declared apart, under `builtins`.

mod class;
mod descriptor;
mod dict;
mod dict_table;
mod exception;
mod function;
mod instance;
mod iterator;
mod list;
mod module;
mod number;
mod sequence;
mod shape;
mod string;

pub use class::{Class, Layout, Style};
pub use descriptor::{Accessor, ClassMethod, Member, Property, StaticMethod, Super};
pub use dict::Dict;
pub use exception::{Exception, ExceptionType, Traceback};
pub use function::{Builtin, BuiltinBody, Function, FunctionDetails, Method, VariableCell};
pub use instance::Instance;
pub use iterator::{
    FunlistIterator, IndexIterator, ListIterator, RangeIterator, StrIterator, TupleIterator,
};
pub use list::List;
pub use module::Module;
pub use number::{BoxedFloat, BoxedInt, Complex};
pub use sequence::{Bytes, Funlist, Range, Slice, Tuple};
pub use shape::{MOST_SLOTS, Shape};
pub use string::{CharacterOffsets, Name, Str, StrBuffer};
