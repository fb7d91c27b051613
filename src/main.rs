//! The `regrade` program.

// Grading makes many small values on several threads, and large automata gain from this allocator's huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    regrade::run_command_line()
}
