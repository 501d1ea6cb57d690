//! The engine, as a WebAssembly module.

fn main() {
    seedscope::worker::entry::report_panics();
}
