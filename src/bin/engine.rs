//! The engine, as a WebAssembly module.

use seedscope::worker::{Server, entry};

fn main() {
    entry::serve(Server::engine);
}
