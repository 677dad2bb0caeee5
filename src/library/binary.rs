//! The loops over bytes that `python/binascii.py` and its kin leave to Rust.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::native::Content;
use crate::builtins::text::bytes::Bytes;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    fn content(_vm: &mut Vm, data: Content) -> Result<Gc<Bytes>> {
        Ok(data.0)
    }

    fn encode_base64(vm: &mut Vm, data: Content) -> Result<Gc<Bytes>> {
        vm.bytes(BASE64.encode(data.0.tail()).as_bytes())
    }

    /// It takes digits alone, with no padding.
    fn decode_base64(vm: &mut Vm, digits: Content) -> Result<Gc<Bytes>> {
        match BASE64.decode(digits.0.tail()) {
            Ok(bytes) => vm.bytes(&bytes),
            Err(cause) => raise!(vm, ValueError, "{cause}"),
        }
    }

    fn crc32(_vm: &mut Vm, data: Content, crc: i64) -> Result<i64> {
        let mut hasher = crc32fast::Hasher::new_with_initial(crc as u32);
        hasher.update(data.0.tail());
        Ok(hasher.finalize().into())
    }
);
