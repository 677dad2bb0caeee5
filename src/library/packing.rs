//! Numbers as C keeps them, for `struct` and `array`.

use std::ffi::c_long;

use half::f16;
use num_traits::ToPrimitive;

use super::native::{Content, library_error};
use crate::builtins::numbers::int::view::Int;
use crate::builtins::text::bytes::Bytes;
use crate::builtins::text::sequence::Text;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

/// One number's type, by its letter in a format.
#[derive(Clone, Copy)]
pub struct Scalar {
    pub code: u8,
    pub size: usize,
    is_big_endian: bool,
}

impl Scalar {
    pub fn native(code: u8) -> Option<Self> {
        let size = match code {
            b'l' | b'L' => size_of::<c_long>(),
            b'n' | b'N' | b'P' => size_of::<usize>(),
            _ => Self::standard(code, false)?.size,
        };
        Some(Self { code, size, is_big_endian: cfg!(target_endian = "big") })
    }

    fn standard(code: u8, is_big_endian: bool) -> Option<Self> {
        let size = match code {
            b'x' | b'c' | b's' | b'p' | b'b' | b'B' | b'?' => 1,
            b'h' | b'H' | b'e' => 2,
            b'i' | b'I' | b'l' | b'L' | b'f' => 4,
            b'q' | b'Q' | b'd' => 8,
            _ => return None,
        };
        Some(Self { code, size, is_big_endian })
    }

    pub fn is_float(self) -> bool {
        matches!(self.code, b'e' | b'f' | b'd')
    }

    pub fn range(self) -> std::ops::RangeInclusive<i128> {
        let count = 1_i128 << (8 * self.size);
        if self.code.is_ascii_lowercase() { -count / 2..=count / 2 - 1 } else { 0..=count - 1 }
    }

    /// The bits of an int, or `None` if it does not fit.
    pub fn int_bits(self, int: Value) -> Option<u64> {
        let number = int
            .as_small_int()
            .map(i128::from)
            .or_else(|| Int::of(int).filter(|it| it.bits() <= 64)?.big().to_i128())?;
        self.range().contains(&number).then_some(number as u64)
    }

    /// The bits of the nearest float of this size, which may be infinite.
    #[inline]
    pub fn float_bits(self, number: f64) -> u64 {
        match self.code {
            b'e' => f16::from_f64(number).to_bits().into(),
            b'f' => (number as f32).to_bits().into(),
            _ => number.to_bits(),
        }
    }

    #[inline]
    pub fn write(self, bits: u64, place: &mut [u8]) {
        match self.is_big_endian {
            false if let Ok(whole) = <&mut [u8; 8]>::try_from(&mut *place) => {
                *whole = bits.to_le_bytes()
            }
            true => place.copy_from_slice(&bits.to_be_bytes()[8 - self.size..]),
            false => place.copy_from_slice(&bits.to_le_bytes()[..self.size]),
        }
    }

    #[inline]
    pub fn read(self, vm: &mut Vm, place: &[u8]) -> Value {
        let add = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = match <[u8; 8]>::try_from(place) {
            _ if self.is_big_endian => place.iter().fold(0, add),
            Ok(whole) => u64::from_le_bytes(whole),
            Err(_) => place.iter().rfold(0, add),
        };
        self.value(vm, bits)
    }

    #[inline(always)]
    fn value(self, vm: &mut Vm, bits: u64) -> Value {
        let spare = 64 - 8 * self.size;
        if self.code == b'd' {
            return vm.float(f64::from_bits(bits));
        }
        match self.code {
            b'?' => Value::bool(bits != 0),
            b'e' => vm.float(f16::from_bits(bits as u16).into()),
            b'f' => vm.float(f32::from_bits(bits as u32).into()),
            b'a'..=b'z' => vm.int((bits << spare) as i64 >> spare),
            _ => vm.wide_int(bits.into()),
        }
    }
}

/// So many of one scalar, from an offset on.
struct Field {
    scalar: Scalar,
    count: usize,
    offset: usize,
}

impl Field {
    fn values(&self) -> usize {
        match self.scalar.code {
            b'x' => 0,
            b's' | b'p' => 1,
            _ => self.count,
        }
    }

    /// Where each value lies.
    fn places(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let size =
            if matches!(self.scalar.code, b's' | b'p') { self.count } else { self.scalar.size };
        (0..self.values())
            .map(move |index| self.offset + index * size..self.offset + (index + 1) * size)
    }
}

fn error(vm: &mut Vm, message: &str) -> Raised {
    library_error(vm, "_struct", "error", message)
}

/// The fields of a format, and its size.
fn parse(vm: &mut Vm, format: &str) -> Result<(Vec<Field>, usize)> {
    vm.work(format.len() as u64)?;
    vm.reserve_items::<Field>(format.len())?;
    let (order, mut rest) = match format.as_bytes() {
        [order @ (b'@' | b'=' | b'<' | b'>' | b'!'), rest @ ..] => (*order, rest),
        all => (b'@', all),
    };
    let is_big_endian =
        matches!(order, b'>' | b'!') || (order == b'=' && cfg!(target_endian = "big"));
    let (mut fields, mut size) = (Vec::new(), 0_usize);
    while let [_, ..] = rest.trim_ascii_start() {
        rest = rest.trim_ascii_start();
        let (digits, after) =
            rest.split_at(rest.iter().take_while(|it| it.is_ascii_digit()).count());
        let Some((&code, after)) = after.split_first() else {
            return Err(error(vm, "repeat count given without format specifier"));
        };
        let scalar = if order == b'@' {
            Scalar::native(code)
        } else {
            Scalar::standard(code, is_big_endian)
        };
        let scalar = scalar.ok_or_else(|| {
            error(
                vm,
                if code == 0 { "embedded null character" } else { "bad char in struct format" },
            )
        })?;
        let count = if digits.is_empty() {
            Some(1)
        } else {
            String::from_utf8_lossy(digits).parse::<usize>().ok()
        };
        let offset = if order == b'@' { size.next_multiple_of(scalar.size) } else { size };
        let end = count.and_then(|count| count.checked_mul(scalar.size)?.checked_add(offset));
        size = end
            .filter(|&end| isize::try_from(end).is_ok())
            .ok_or_else(|| error(vm, "total struct size too long"))?;
        fields.push(Field { scalar, count: count.unwrap_or(0), offset });
        rest = after;
    }
    Ok((fields, size))
}

fn pack_number(vm: &mut Vm, scalar: Scalar, value: Value) -> Result<u64> {
    let code = char::from(scalar.code);
    if code == '?' {
        return vm.truth(value).map(u64::from);
    } else if scalar.is_float() {
        let number = vm.real_number(value);
        let number = vm
            .suppress(number, ExceptionType::TypeError)?
            .ok_or_else(|| error(vm, "required argument is not a float"))?;
        let bits = scalar.float_bits(number);
        if number.is_finite() && scalar.value(vm, bits).as_float().is_some_and(f64::is_infinite) {
            raise!(vm, OverflowError, "float too large to pack with {code} format");
        }
        return Ok(bits);
    }
    let int = vm
        .optional_index(value)?
        .ok_or_else(|| error(vm, "required argument is not an integer"))?;
    let (least, most) = scalar.range().into_inner();
    let name = match code {
        'b' => "byte".into(),
        'B' => "ubyte".into(),
        'h' => "short".into(),
        'H' => "ushort".into(),
        _ => format!("'{code}'"),
    };
    scalar
        .int_bits(int)
        .ok_or_else(|| error(vm, &format!("{name} format requires {least} <= number <= {most}")))
}

fn pack_text(vm: &mut Vm, code: u8, value: Value, place: &mut [u8]) -> Result<()> {
    let text = Text::binary(value)
        .filter(|text| code != b'c' || text.view().len() == 1)
        .ok_or_else(|| match code {
            b'c' => error(vm, "char format requires a bytes object of length 1"),
            _ => error(vm, &format!("argument for '{}' must be a bytes object", char::from(code))),
        })?;
    let (length, place) = place.split_at_mut(usize::from(code == b'p').min(place.len()));
    let count = text.view().len().min(place.len());
    place[..count].copy_from_slice(&text.view()[..count]);
    length.fill(count.min(u8::MAX.into()) as u8);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    fn calcsize(vm: &mut Vm, format: &str) -> Result<usize> {
        parse(vm, format).map(|(_, size)| size)
    }

    fn pack(vm: &mut Vm, format: &str, values: Gc<Tuple>) -> Result<Gc<Bytes>> {
        let (fields, size) = parse(vm, format)?;
        let (wanted, given) =
            (fields.iter().map(Field::values).sum::<usize>(), values.items().len());
        if wanted != given {
            return Err(error(
                vm,
                &format!("pack expected {wanted} items for packing (got {given})"),
            ));
        }
        vm.reserve_items::<u8>(size)?;
        let mut bytes = vec![0; size];
        let places =
            fields.iter().flat_map(|field| field.places().map(|place| (field.scalar, place)));
        for ((scalar, place), &value) in places.zip(values.items()) {
            vm.work(1)?;
            match scalar.code {
                b'c' | b's' | b'p' => pack_text(vm, scalar.code, value, &mut bytes[place])?,
                _ => scalar.write(pack_number(vm, scalar, value)?, &mut bytes[place]),
            }
        }
        vm.bytes(&bytes)
    }

    fn unpack(vm: &mut Vm, format: &str, buffer: Content) -> Result<Gc<Tuple>> {
        let ((fields, size), values) = (parse(vm, format)?, vm.empty_list());
        if buffer.0.tail().len() != size {
            return Err(error(vm, &format!("unpack requires a buffer of {size} bytes")));
        }
        for (scalar, place) in
            fields.iter().flat_map(|field| field.places().map(|place| (field.scalar, place)))
        {
            vm.tick()?;
            let value = match (scalar.code, &buffer.0.tail()[place]) {
                (b'p', [length, text @ ..]) => {
                    vm.bytes(&text[..text.len().min((*length).into())])?.value()
                }
                (b'c' | b's' | b'p', text) => vm.bytes(text)?.value(),
                (_, place) => scalar.read(vm, place),
            };
            values.push(vm, value)?;
        }
        vm.collect_tuple(values.value())
    }
);
