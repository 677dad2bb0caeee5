//! What a built-in type can do.
//!
//! The operators of a built-in type are slots, which operations call without a look-up. Each slot
//! also appears in the type's namespace as a special method, so `[].__len__()` works.

use mambavm_spec::operator::{Arithmetic, Comparison};

use super::{Kind, Native, Natives};
use crate::runtime::heap::{Gc, Object};
use crate::runtime::objects::Str;
use crate::runtime::{Result, Value, Vm};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Negative,
    Positive,
    Invert,
    Absolute,
}

impl Unary {
    pub const ALL: [Self; 4] = [Self::Negative, Self::Positive, Self::Invert, Self::Absolute];

    pub fn method(self) -> &'static str {
        ["__neg__", "__pos__", "__invert__", "__abs__"][self as usize]
    }

    pub fn description(self) -> &'static str {
        ["unary -", "unary +", "unary ~", "abs()"][self as usize]
    }
}

/// What the slots of a type take as their object: a `Gc`, or a `Value` if it may be unboxed.
pub trait Receiver: Copy {
    fn from_own_kind(value: Value) -> Option<Self>;
}

impl Receiver for Value {
    fn from_own_kind(value: Value) -> Option<Self> {
        Some(value)
    }
}

impl<T: Object> Receiver for Gc<T> {
    fn from_own_kind(value: Value) -> Option<Self> {
        value.cast()
    }
}

macro_rules! types {
    (
        fields { $($(#[$field_doc:meta])* $field:ident: $field_type:ty = $default:expr,)* }
        slots { $($(#[$doc:meta])* $variant:ident $slot:ident($($argument:ident: $type:ty),*) -> $result:ty;)* }
    ) => {
        /// The declaration of a built-in type. Start from [`Type::EMPTY`].
        pub struct Type<This> {
            /// One builtin, which makes an exact instance. In a mutable type it has no parameters,
            /// and makes the empty object that an `__init__` among the methods fills.
            pub constructor: Natives,
            $($(#[$field_doc])* pub $field: $field_type,)*
            $($(#[$doc])* pub $slot: Option<fn(&mut Vm, This $(, $type)*) -> Result<$result>>,)*
        }

        impl<This> Type<This> {
            pub const EMPTY: Self = Self { constructor: &[], $($field: $default,)* $($slot: None,)* };
        }

        /// The part of a [`Type`] that is not slots.
        pub struct Description {
            $(pub $field: $field_type,)*
        }

        #[derive(Clone, Copy)]
        pub enum Slot {
            $($variant,)*
        }

        /// Any [`Type`]. A slot gives `None` if the type does not have it.
        pub trait Slots {
            fn description(&self) -> Description;
            fn constructor(&self) -> Option<&'static Native>;
            fn has(&self, slot: Slot) -> bool;
            fn has_operator(&self, operator: Arithmetic, in_place: bool) -> bool;
            $(fn $slot(&self, vm: &mut Vm, this: Value $(, $argument: $type)*) -> Option<Result<$result>>;)*
        }

        impl<This: Receiver> Slots for Type<This> {
            fn description(&self) -> Description {
                Description { $($field: self.$field,)* }
            }

            fn has_operator(&self, operator: Arithmetic, in_place: bool) -> bool {
                if in_place { self.in_place_operators } else { self.operators }.contains(&operator)
            }

            fn constructor(&self) -> Option<&'static Native> {
                self.constructor.first()
            }

            fn has(&self, slot: Slot) -> bool {
                match slot {
                    $(Slot::$variant => self.$slot.is_some(),)*
                }
            }

            $(fn $slot(&self, vm: &mut Vm, this: Value $(, $argument: $type)*) -> Option<Result<$result>> {
                Some(self.$slot?(vm, This::from_own_kind(this)? $(, $argument)*))
            })*
        }
    };
}

types! {
    fields {
        name: &'static str = "",
        /// Whether the name is a builtin.
        is_global: bool = false,
        /// Methods are inherited from it, but slots are not.
        base: Kind = Kind::Instance,
        can_be_subclassed: bool = false,
        is_hashable: bool = true,
        methods: &'static [Natives] = &[],
        /// These get the class as their first argument.
        class_methods: Natives = &[],
        static_methods: Natives = &[],
        /// Computed attributes.
        getters: &'static [Natives] = &[],
        /// Each has the name of a getter, and takes the new value, or nothing for `del`.
        setters: Natives = &[],
        /// The operators that `arithmetic` and `reflected` are asked about.
        operators: &'static [Arithmetic] = &[],
        in_place_operators: &'static [Arithmetic] = &[],
    }
    slots {
        Repr repr() -> Gc<Str>;
        /// Python's `str`. Without it, `repr` serves.
        Text text() -> Gc<Str>;
        Format format(specification: &str) -> Gc<Str>;
        /// Without it, objects hash by identity.
        Hash hash() -> i64;
        /// This and the next four may give NotImplemented.
        Compare compare(comparison: Comparison, other: Value) -> Value;
        Arithmetic arithmetic(operator: Arithmetic, right: Value) -> Value;
        Reflected reflected(operator: Arithmetic, left: Value) -> Value;
        InPlace in_place(operator: Arithmetic, right: Value) -> Value;
        Unary unary(operator: Unary) -> Value;
        /// Without it, `length` serves.
        Truth truth() -> bool;
        Length length() -> usize;
        GetItem get_item(key: Value) -> Value;
        SetItem set_item(key: Value, value: Value) -> ();
        DeleteItem delete_item(key: Value) -> ();
        /// Without it, `in` iterates.
        Contains contains(item: Value) -> bool;
        /// A type with `next` iterates over itself.
        Iterate iterate() -> Value;
        Next next() -> Option<Value>;
    }
}
