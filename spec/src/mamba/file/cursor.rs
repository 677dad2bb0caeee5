//! Reads fields in either byte order, and never past the end of the file.

use std::marker::PhantomData;

use byteorder::ByteOrder;

use super::{ALIGNMENT, Cause, LoadError};

pub type Read<T> = Result<T, LoadError>;

/// Each method is told what it reads, for the error if the file ends there.
pub struct Cursor<'a, Order> {
    file: &'a [u8],
    pub position: usize,
    order: PhantomData<Order>,
}

impl<'a, Order: ByteOrder> Cursor<'a, Order> {
    pub fn new(file: &'a [u8]) -> Self {
        Self { file, position: 0, order: PhantomData }
    }

    fn rest(&self) -> &'a [u8] {
        &self.file[self.position..]
    }

    pub fn bytes(&mut self, count: usize, what: &'static str) -> Read<&'a [u8]> {
        let bytes = self.rest().get(..count).ok_or(Cause::Truncated(what).at(self.position))?;
        self.position += count;
        Ok(bytes)
    }

    pub fn u16(&mut self, what: &'static str) -> Read<u16> {
        self.bytes(size_of::<u16>(), what).map(Order::read_u16)
    }

    pub fn u32(&mut self, what: &'static str) -> Read<u32> {
        self.bytes(size_of::<u32>(), what).map(Order::read_u32)
    }

    pub fn f64(&mut self, what: &'static str) -> Read<f64> {
        self.bytes(size_of::<f64>(), what).map(Order::read_f64)
    }

    /// Allocates only once it knows that the file holds `count` words.
    pub fn words(&mut self, count: usize, what: &'static str) -> Read<Vec<u32>> {
        let bytes = self.bytes(count.saturating_mul(size_of::<u32>()), what)?;
        Ok(bytes.chunks(size_of::<u32>()).map(Order::read_u32).collect())
    }

    pub fn text(&mut self, length: usize, what: &'static str) -> Read<&'a str> {
        let start = self.position;
        str::from_utf8(self.bytes(length, what)?)
            .map_err(|error| Cause::NotUtf8.at(start + error.valid_up_to()))
    }

    /// Text that ends with a NUL.
    pub fn terminated(&mut self, what: &'static str) -> Read<&'a str> {
        let length = self.rest().iter().position(|&byte| byte == 0);
        let text = self.text(length.unwrap_or(usize::MAX), what)?;
        self.position += 1;
        Ok(text)
    }

    pub fn align(&mut self) -> Read<()> {
        let padding = self.position.next_multiple_of(ALIGNMENT) - self.position;
        self.bytes(padding, "the padding").map(drop)
    }
}
