//! Turning Ctrl-C into `KeyboardInterrupt`, or into a stop of the debugger.
//!
//! # Invariants
//!
//! - A handler only uses atomics, `time`, `signal` and `raise`, which are safe at any point of any
//!   thread.
//! - It is installed without `SA_RESTART`, so a read that is waiting for input returns, and the
//!   runtime gets to see the flag.

#[derive(Clone, Copy)]
pub enum Effect {
    Raise,
    Pause,
}

#[cfg(unix)]
pub fn catch(effect: Effect) {
    extern "C" fn pause(_: libc::c_int) {
        crate::tools::Debugger::pause();
    }
    let handle: extern "C" fn(libc::c_int) = match effect {
        Effect::Raise => raise,
        Effect::Pause => pause,
    };
    // SAFETY: all zeroes is a valid `sigaction` with no flags and an empty mask, both pointers are
    // valid or null, and the handler keeps the first invariant.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGINT, std::ptr::null(), &raw mut action);
        // A shell has a background job ignore Ctrl-C, which is then meant for another process.
        if action.sa_sigaction == libc::SIG_IGN {
            return;
        }
        action = std::mem::zeroed();
        action.sa_sigaction = handle as libc::sighandler_t;
        libc::sigaction(libc::SIGINT, &raw const action, std::ptr::null_mut());
    }
}

/// A program that is stuck in the system, as on a full pipe, is ended by a later Ctrl-C.
#[cfg(unix)]
extern "C" fn raise(_: libc::c_int) {
    use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

    use crate::runtime::Vm;

    const PATIENCE_SECONDS: i64 = 2;
    static PRESSED_AT: AtomicI64 = AtomicI64::new(0);
    // SAFETY: a null pointer is allowed, and the first invariant holds.
    let now = unsafe { libc::time(std::ptr::null_mut()) };
    if !Vm::is_interrupted() {
        PRESSED_AT.store(now, Relaxed);
        Vm::interrupt();
    } else if now - PRESSED_AT.load(Relaxed) > PATIENCE_SECONDS {
        die();
    }
}

/// Ends the process by SIGINT, which is what tells a shell to stop its loop or its script.
#[cfg(unix)]
pub fn die() {
    // SAFETY: the first invariant. In a handler, the signal arrives when that returns.
    unsafe {
        libc::signal(libc::SIGINT, libc::SIG_DFL);
        libc::raise(libc::SIGINT);
    }
}

#[cfg(not(unix))]
pub fn die() {}

/// Windows runs the handler on a thread of its own.
#[cfg(windows)]
pub fn catch(effect: Effect) {
    let handle = move || match effect {
        Effect::Raise => crate::runtime::Vm::interrupt(),
        Effect::Pause => crate::tools::Debugger::pause(),
    };
    ctrlc::set_handler(handle).ok();
}

/// Elsewhere, Ctrl-C ends the process at once.
#[cfg(not(any(unix, windows)))]
pub fn catch(_: Effect) {}
