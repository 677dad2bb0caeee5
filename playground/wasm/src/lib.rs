//! The border between JavaScript and `mambavm::playground`.
//!
//! Only numbers cross it. Bytes go out as a place and a length in this module's memory, and come in
//! when JavaScript is asked to `take` them to a place. `src/machine/instance.ts` is the other side.

#![cfg(target_family = "wasm")]

use std::cell::RefCell;
use std::time::Duration;

use mambavm::playground::{Browser, Playground};

// SAFETY: `instance.ts` defines these with the same signatures. Only `take` writes to memory.
#[link(wasm_import_module = "browser")]
unsafe extern "C" {
    safe fn now() -> f64;
    safe fn sleep(milliseconds: f64);
    safe fn write(is_error: bool, start: *const u8, length: usize);
    safe fn pulse() -> bool;
    safe fn wants_picture(is_urgent: bool) -> bool;
    safe fn tell(start: *const u8, length: usize);
    safe fn answer() -> usize;
    safe fn reply(start: *const u8, length: usize);
    fn take(start: *mut u8, length: usize);
}

static BROWSER: Browser = Browser {
    now: || Duration::from_secs_f64(now() / 1e3),
    sleep: |duration| sleep(duration.as_secs_f64() * 1e3),
    write: |is_error, bytes| write(is_error, bytes.as_ptr(), bytes.len()),
    pulse: || pulse(),
    wants_picture: |is_urgent| wants_picture(is_urgent),
    tell: |bytes| tell(bytes.as_ptr(), bytes.len()),
    answer: || incoming(answer()),
};

thread_local! {
    static PLAYGROUND: RefCell<Playground> = RefCell::new(Playground::new(&BROWSER));
}

fn incoming(length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    // SAFETY: it writes no more than `length` bytes, and there is room for those.
    unsafe { take(bytes.as_mut_ptr(), length) };
    bytes
}

/// Serves the request that JavaScript holds, which has this many bytes.
// SAFETY: no other symbol of the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn serve(length: usize) {
    let text = PLAYGROUND.with_borrow_mut(|playground| playground.serve(&incoming(length)));
    reply(text.as_ptr(), text.len());
}
