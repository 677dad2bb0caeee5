//! Telling the address sanitizer which cells are free, since it sees only whole chunks of pages.
//! In any other build this does nothing.
//!
//! # Invariants
//!
//! - The sanitizer's functions write only to its own tables, and never to the cell.

#[cfg(address_sanitizer)]
unsafe extern "C" {
    safe fn __asan_poison_memory_region(address: usize, size: usize);
    safe fn __asan_unpoison_memory_region(address: usize, size: usize);
}

/// Allows or forbids the use of some neighbouring cells, one for each bit that is set.
#[cfg(address_sanitizer)]
pub fn set_usable(first_cell: usize, cell_size: usize, cells: u64, is_usable: bool) {
    let tell = if is_usable { __asan_unpoison_memory_region } else { __asan_poison_memory_region };
    for position in (0..64).filter(|position| cells >> position & 1 == 1) {
        tell(first_cell + position * cell_size, cell_size);
    }
}

#[cfg(not(address_sanitizer))]
#[inline(always)]
pub fn set_usable(_first_cell: usize, _cell_size: usize, _cells: u64, _is_usable: bool) {}
