//! The page's WebAssembly entry.

fn main() {
    seedscope::ui::start();
}
