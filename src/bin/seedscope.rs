//! The command line.

fn main() -> std::process::ExitCode {
    seedscope::cli::main()
}
