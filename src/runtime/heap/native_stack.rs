//! The native stack: making one that is deep enough, and reading it for the collector.
//!
//! # Invariants
//!
//! - The stack grows downwards, and every word between the stack pointer and a position taken by
//!   a caller is readable.
//! - Those words are read in assembly, since to Rust some of them are uninitialised.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use std::arch::asm;

use crate::runtime::host::address_space;

/// Whether this file knows the target's registers. If not, the heap is in its portable mode.
pub const IS_READABLE: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Guest code that builtins call nests natively, and must reach the recursion limit first.
const STACK_SIZE: usize = 256 << 20;
/// Room for the deepest work that does not check the stack, such as loading a module.
const STACK_RESERVE: usize = 16 << 20;

/// `wanted` bytes of address space, or fewer if the process is allowed little of it.
pub fn reservation(wanted: usize) -> usize {
    wanted.min(address_space() / 6)
}

/// Whether there is a limit such as `ulimit -v` or `ulimit -d` sets.
pub fn is_address_space_limited() -> bool {
    address_space() < isize::MAX as usize
}

/// Runs `work` on a large stack, giving it the addresses that its frames may lie between.
pub fn on_large_stack<R>(work: impl FnOnce(std::ops::Range<usize>) -> R) -> R {
    #[inline(never)]
    fn below<R>(base: usize, size: usize, work: impl FnOnce(std::ops::Range<usize>) -> R) -> R {
        work(base - size + STACK_RESERVE.min(size / 2)..base)
    }
    // There is one stack, which the linker puts at the start of memory.
    #[cfg(target_family = "wasm")]
    return below(stack_position(), stack_position().min(STACK_SIZE), work);
    #[cfg(not(target_family = "wasm"))]
    {
        let size = reservation(STACK_SIZE);
        stacker::grow(size, || std::hint::black_box(below(stack_position(), size, work)))
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
#[inline(always)]
pub fn stack_position() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local) as usize
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub fn for_each_word(_: usize, _: impl FnMut(usize)) {
    unreachable!("the heap is in its portable mode")
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub fn stack_position() -> usize {
    let position: usize;
    // SAFETY: this only copies the stack pointer.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, rsp", out(reg) position, options(nomem, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("mov {}, sp", out(reg) position, options(nomem, preserves_flags));
    }
    position
}

/// Visits every word that a caller below `base` may be holding, on the stack or in a register.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(never)]
pub fn for_each_word(base: usize, mut visit: impl FnMut(usize)) {
    // A register that this function has reused was first saved in its frame, which is read too.
    let mut registers = [0_usize; 20];
    // SAFETY: this only stores the callee-saved registers into an array that has room for them.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!(
            "mov [rax], rbx", "mov [rax + 8], rbp", "mov [rax + 16], r12", "mov [rax + 24], r13",
            "mov [rax + 32], r14", "mov [rax + 40], r15", "mov [rax + 48], rsi", "mov [rax + 56], rdi",
            in("rax") registers.as_mut_ptr(),
            clobber_abi("sysv64"),
        );
        #[cfg(target_arch = "aarch64")]
        asm!(
            "stp x19, x20, [x0]", "stp x21, x22, [x0, 16]", "stp x23, x24, [x0, 32]",
            "stp x25, x26, [x0, 48]", "stp x27, x28, [x0, 64]", "str x29, [x0, 80]",
            "stp d8, d9, [x0, 96]", "stp d10, d11, [x0, 112]", "stp d12, d13, [x0, 128]",
            "stp d14, d15, [x0, 144]",
            in("x0") registers.as_mut_ptr(),
        );
    }
    registers.into_iter().for_each(&mut visit);
    for address in (stack_position()..base).step_by(size_of::<usize>()) {
        let word: usize;
        // SAFETY: the address is in the part of the stack that is in use.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            asm!("mov {}, [{}]", out(reg) word, in(reg) address, options(readonly, nostack));
            #[cfg(target_arch = "aarch64")]
            asm!("ldr {}, [{}]", out(reg) word, in(reg) address, options(readonly, nostack));
        }
        visit(word);
    }
}
