//! How a built-in function or type is declared, and how it becomes an object at start-up.

mod classes;
mod convert;
mod kinds;
mod native;
mod slots;
mod special;

pub use classes::Classes;
pub use convert::{FromValue, IntoValue};
pub use kinds::Kind;
pub(crate) use native::natives;
pub use native::{
    Arguments, Keyword, Named, Native, Natives, OrNone, Parameter, Signature, python_spelling,
};
pub use slots::{Description, Receiver, Slot, Slots, Type, Unary};
pub use special::{SpecialMethod, operand};
