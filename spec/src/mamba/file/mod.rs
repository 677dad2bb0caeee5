//! The `.pyc` format: one Code pickle.

mod cursor;
mod error;
mod metadata;
mod read;
mod write;

pub use error::{Cause, LoadError};
pub(super) use metadata::is_metadata;
pub use read::read;
pub(super) use write::pickle_size;
pub use write::write;

/// The first field of each kind of pickle.
mod tag {
    pub const INTEGER: u32 = 0;
    pub const LONG: u32 = 1;
    pub const FLOAT: u32 = 2;
    pub const COMPLEX: u32 = 3;
    pub const STRING: u32 = 4;
    pub const CODE: u32 = 6;
    pub const INDIRECTION: u32 = 22;
}

/// Every pickle starts at a multiple of this.
const ALIGNMENT: usize = 4;

/// In each byte of PI, the bit for `*` or `**`. The others count parameters.
const STAR_BIT: u8 = 0x80;
