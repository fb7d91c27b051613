//! The `regrade` program.

fn main() -> std::process::ExitCode {
    regrade::run_command_line()
}
