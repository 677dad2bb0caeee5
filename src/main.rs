//! The `mambavm` command.

fn main() -> std::process::ExitCode {
    mambavm::command_line()
}
