//! `super`.

use crate::runtime::objects::Super;
use crate::runtime::prelude::*;

pub static SUPER: Type<Gc<Super>> = Type {
    name: "super",
    is_global: true,
    constructor: CONSTRUCTOR,
    getters: &[GETTERS],
    repr: Some(|vm, this| {
        let (class, receiver) = (this.class.name(), this.receiver_class.name());
        vm.checked_string(&format!("<super: <class '{class}'>, <{receiver} object>>"))
    }),
    ..Type::EMPTY
};

natives!(
    static CONSTRUCTOR: Natives;

    /// Rust has no way to spell `super` as a name.
    fn _super(vm: &mut Vm, arguments: &[Value]) -> Result<Gc<Super>> {
        let (class, receiver) = match *arguments {
            [] => vm.implicit_super_arguments()?,
            [class, receiver] => (class, receiver),
            _ => {
                raise!(vm, TypeError, "super() takes 0 or 2 arguments ({} given)", arguments.len())
            }
        };
        let Some(class) = class.cast::<Class>() else {
            raise!(vm, TypeError, "super() argument 1 must be a type, not {}", vm.type_name(class));
        };
        let candidates = [receiver.cast::<Class>(), Some(vm.class_of(receiver))];
        let Some(receiver_class) =
            candidates.into_iter().flatten().find(|it| it.derives_from(class))
        else {
            raise!(vm, TypeError, "super(type, obj): obj must be an instance or subtype of type");
        };
        Ok(vm.heap.allocate(Super { class, receiver, receiver_class }))
    }
);

natives!(
    static GETTERS: Natives;

    fn __thisclass__(_vm: &mut Vm, this: Gc<Super>) -> Result<Gc<Class>> {
        Ok(this.class)
    }

    fn __self__(_vm: &mut Vm, this: Gc<Super>) -> Result<Value> {
        Ok(this.receiver)
    }

    fn __self_class__(_vm: &mut Vm, this: Gc<Super>) -> Result<Gc<Class>> {
        Ok(this.receiver_class)
    }
);
