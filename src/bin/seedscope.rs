//! The command line.

/// It takes memory in huge pages, which spares the kernel's scattered reads most page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    seedscope::cli::main()
}
