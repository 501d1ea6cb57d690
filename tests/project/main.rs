//! The project's own rules: the layers of `src/`, and that the docs know every option.

mod layers;
mod options;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
