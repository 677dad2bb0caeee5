//! Turning Ctrl-C into `KeyboardInterrupt`, or into a stop of the debugger.
//!
//! # Invariants
//!
//! - A handler only uses atomic flags, which is safe at any point of any thread.
//! - It is installed without `SA_RESTART`, so a read that is waiting for input returns, and the
//!   runtime gets to see the flag.

#[derive(Clone, Copy)]
pub enum Effect {
    Raise,
    Pause,
}

#[cfg(unix)]
pub fn catch(effect: Effect) {
    extern "C" fn raise(_: libc::c_int) {
        crate::runtime::Vm::interrupt();
    }
    extern "C" fn pause(_: libc::c_int) {
        crate::workbench::Debugger::pause();
    }
    let handle: extern "C" fn(libc::c_int) = match effect {
        Effect::Raise => raise,
        Effect::Pause => pause,
    };
    // SAFETY: all zeroes is a valid `sigaction` with no flags and an empty mask, both pointers are
    // valid or null, and the handler keeps the first invariant.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handle as libc::sighandler_t;
        libc::sigaction(libc::SIGINT, &raw const action, std::ptr::null_mut());
    }
}

/// Elsewhere, Ctrl-C ends the process at once.
#[cfg(not(unix))]
pub fn catch(_: Effect) {}
