//! The state of a hash function, for `python/hashlib.py`.

use std::cell::RefCell;

use sha2::Digest;

use super::native::{Content, Held, NativeClass, State, instantiate};
use crate::builtins::text::bytes::Bytes;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    static CLASS: NativeClass = NativeClass {
        name: "_digest.Hasher",
        constructor: CONSTRUCTOR,
        methods: &[METHODS],
        ..NativeClass::EMPTY
    };
    CLASS.define_in(vm, module).map(drop)
}

trait Algorithm: Send {
    fn add(&mut self, bytes: &[u8]);
    fn result(&self) -> Vec<u8>;
    fn copy(&self) -> Box<dyn Algorithm>;
}

impl<D: Digest + Clone + Send + 'static> Algorithm for D {
    fn add(&mut self, bytes: &[u8]) {
        self.update(bytes);
    }

    fn result(&self) -> Vec<u8> {
        self.clone().finalize().to_vec()
    }

    fn copy(&self) -> Box<dyn Algorithm> {
        Box::new(self.clone())
    }
}

struct Hasher(RefCell<Box<dyn Algorithm>>);

trace_fields!(Hasher:; 0);
impl State for Hasher {}

natives!(
    static CONSTRUCTOR: Natives;

    fn hasher(vm: &mut Vm, class: Gc<Class>, name: &str) -> Result<Value> {
        let algorithm: Box<dyn Algorithm> = match name {
            "md5" => Box::new(md5::Md5::new()),
            "sha1" => Box::new(sha1::Sha1::new()),
            "sha224" => Box::new(sha2::Sha224::new()),
            "sha256" => Box::new(sha2::Sha256::new()),
            "sha384" => Box::new(sha2::Sha384::new()),
            "sha512" => Box::new(sha2::Sha512::new()),
            _ => raise!(vm, ValueError, "unsupported hash type {name}"),
        };
        instantiate(vm, class, Hasher(algorithm.into()))
    }
);

natives!(
    static METHODS: Natives;

    fn update(_vm: &mut Vm, this: Held<Hasher>, data: Content) -> Result<()> {
        this.0.borrow_mut().add(data.0.tail());
        Ok(())
    }

    fn digest(vm: &mut Vm, this: Held<Hasher>) -> Result<Gc<Bytes>> {
        vm.bytes(&this.0.borrow().result())
    }

    fn copy(vm: &mut Vm, this: Held<Hasher>) -> Result<Value> {
        let copy = Hasher(this.0.borrow().copy().into());
        instantiate(vm, vm.class_of(this.object), copy)
    }
);
