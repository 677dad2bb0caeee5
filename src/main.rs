//! The `mambavm` command.

fn main() -> std::process::ExitCode {
    mambavm::command_line()
}

/// A collection frees many lists and ints at once, which the usual allocators are slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
