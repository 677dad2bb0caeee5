//! The storage of an `array`, and the methods that loops use. `python/array.py` adds the rest.

use std::cell::Cell;
use std::ops::Range;

use super::native::{Content, Held, NativeClass, State, instantiate};
use super::packing::Scalar;
use crate::builtins::collections::slice::{self, Selection};
use crate::builtins::text::bytearray::{self, Bytearray};
use crate::builtins::text::bytes::Bytes;
use crate::builtins::text::memoryview::MemoryView;
use crate::builtins::text::sequence::Text;
use crate::runtime::objects::{IndexIterator, Module};
use crate::runtime::prelude::*;

const CHARACTER: u8 = b'u';

static ARRAY: NativeClass = NativeClass {
    name: "array.array",
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    getters: GETTERS,
    ..NativeClass::EMPTY
};

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    ARRAY.define_in(vm, module).map(drop)
}

pub struct Array {
    code: u8,
    scalar: Scalar,
    /// It is on the heap, where a `memoryview` can share it.
    storage: Gc<Bytearray>,
}

trace_fields!(Array: storage; code, scalar);
impl State for Array {}

impl Array {
    fn length(&self) -> usize {
        // Every size is a power of two, and a shift is much quicker than a division.
        self.storage.bytes().len() >> self.scalar.size.trailing_zeros()
    }

    fn place(&self, items: Range<usize>) -> Range<usize> {
        items.start * self.scalar.size..items.end * self.scalar.size
    }

    #[inline(always)]
    fn bits(&self, vm: &mut Vm, item: Value) -> Result<u64> {
        if self.scalar.is_float() {
            return vm.real_number(item).map(|number| self.scalar.float_bits(number));
        } else if self.code == CHARACTER {
            let text = item.cast_base::<Str>().filter(|it| it.character_count() == 1);
            let character = text.and_then(|text| text.as_str().chars().next());
            return character
                .map(u64::from)
                .ok_or_else(|| vm.type_error("array item must be unicode character".into()));
        }
        let int = vm.index(item)?;
        self.scalar.int_bits(int).ok_or_else(|| {
            let side = if int.saturated_int() < Some(0) {
                "less than minimum"
            } else {
                "greater than maximum"
            };
            let sign = if self.code.is_ascii_lowercase() { "signed" } else { "unsigned" };
            let name = match self.code {
                b'b' => "char",
                b'B' => "byte integer",
                b'h' => "short integer",
                b'H' => "short",
                _ => "integer",
            };
            vm.error(ExceptionType::OverflowError, &format!("{sign} {name} is {side}"))
        })
    }

    fn splice(&self, vm: &mut Vm, items: Range<usize>, content: &[u8]) -> Result<()> {
        let place = self.place(items);
        if place.len() != content.len() {
            return self.storage.splice(vm, place, content);
        }
        self.storage.bytes_mut()[place].copy_from_slice(content);
        Ok(())
    }
}

natives!(
    static CONSTRUCTOR: Natives;

    /// It makes an empty one.
    fn array(vm: &mut Vm, class: Gc<Class>, typecode: &str) -> Result<Value> {
        let &[
            code @ (b'b' | b'B' | b'u' | b'h' | b'H' | b'i' | b'I' | b'l' | b'L' | b'q' | b'Q'
            | b'f' | b'd'),
        ] = typecode.as_bytes()
        else {
            raise!(
                vm,
                ValueError,
                "bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)"
            );
        };
        let scalar = Scalar::native(if code == CHARACTER { b'I' } else { code })
            .expect("struct has them all");
        let storage = bytearray::new(vm, &[])?;
        instantiate(vm, class, Array { code, scalar, storage })
    }
);

natives!(
    static FUNCTIONS: Natives;

    /// Puts bytes in the place of the items from `start` to `stop`.
    fn replace(
        vm: &mut Vm,
        array: Held<Array>,
        start: i64,
        stop: i64,
        content: Content,
    ) -> Result<()> {
        if !content.0.tail().len().is_multiple_of(array.scalar.size) {
            raise!(vm, ValueError, "bytes length not a multiple of item size");
        }
        let [start, stop] = [start, stop].map(|end| slice::clamp(end, array.length()));
        array.splice(vm, start..stop.max(start), content.0.tail())
    }
);

natives!(
    static METHODS: Natives;

    fn __len__(_vm: &mut Vm, this: Held<Array>) -> Result<usize> {
        Ok(this.length())
    }

    fn __iter__(vm: &mut Vm, this: Held<Array>) -> Result<Gc<IndexIterator>> {
        Ok(vm
            .heap
            .allocate(IndexIterator { sequence: Cell::new(this.object), index: Cell::new(0) }))
    }

    fn __getitem__(vm: &mut Vm, this: Held<Array>, key: Value) -> Result<Value> {
        let selection = slice::resolve(vm, key, "array", || this.length())?;
        let all = this.storage.bytes();
        match selection {
            Selection::One(index) => {
                let item = this.scalar.read(vm, &all[this.place(index..index + 1)]);
                if this.code != CHARACTER {
                    return Ok(item);
                }
                let character = item.as_small_int().and_then(|code| char::from_u32(code as u32));
                character
                    .map(|it| vm.character(it).value())
                    .ok_or_else(|| vm.error(ExceptionType::ValueError, "the item is no character"))
            }
            Selection::Many(span) => {
                let mut bytes = Vec::new();
                vm.grow(&mut bytes, span.length * this.scalar.size)?;
                span.places()
                    .for_each(|index| bytes.extend_from_slice(&all[this.place(index..index + 1)]));
                let storage = bytearray::new(vm, &bytes)?;
                ARRAY.make(vm, Array { storage, ..*this })
            }
        }
    }

    fn __setitem__(vm: &mut Vm, this: Held<Array>, key: Value, item: Value) -> Result<()> {
        if key.kind() == Kind::Slice {
            return vm.call_library("array", "_assign", &[this.object, key, item]).map(drop);
        }
        let bits = this.bits(vm, item)?;
        if let Selection::One(index) =
            slice::resolve(vm, key, "array assignment", || this.length())?
        {
            this.scalar.write(bits, &mut this.storage.bytes_mut()[this.place(index..index + 1)]);
        }
        Ok(())
    }

    fn append(vm: &mut Vm, this: Held<Array>, item: Value) -> Result<()> {
        let place = &mut [0; size_of::<u64>()][..this.scalar.size];
        this.scalar.write(this.bits(vm, item)?, place);
        this.splice(vm, this.length()..this.length(), place)
    }

    fn __buffer__(vm: &mut Vm, this: Held<Array>) -> Result<Gc<MemoryView>> {
        let format = if this.code == CHARACTER { b'w' } else { this.code };
        Ok(MemoryView::whole(vm, this.object, Text::Array(this.storage), format, this.scalar.size))
    }

    fn tobytes(vm: &mut Vm, this: Held<Array>) -> Result<Gc<Bytes>> {
        vm.bytes(&this.storage.bytes())
    }
);

natives!(
    static GETTERS: Natives;

    fn typecode(vm: &mut Vm, this: Held<Array>) -> Result<Gc<Str>> {
        Ok(vm.ascii_character(this.code))
    }

    fn itemsize(_vm: &mut Vm, this: Held<Array>) -> Result<usize> {
        Ok(this.scalar.size)
    }
);
