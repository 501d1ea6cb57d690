//! The worker's scheduler and messages, and what users store: links and saved files.

mod links;
mod saved_files;
mod worker;

use proptest::prelude::*;
use seedscope::analysis::{Command, Request};
use seedscope::import::Source;
use seedscope::worker::Input;

fn file(name: &str, bytes: impl Into<Vec<u8>>) -> Source {
    Source { name: name.into(), bytes: bytes.into() }
}

fn request(options: &[(&str, &str)]) -> Request {
    let mut request = Request::default();
    for (name, value) in options {
        assert_eq!(request.set(name, value), Ok(true));
    }
    request
}

fn seeded() -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases: 128, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Names with all that could upset a URL, a CSV row or HTML.
const NAME: &str = "[a-c&=+%#,\"<> é\n]{1,8}";

prop_compose! {
    fn any_request()(
        seeds in prop::collection::vec(NAME, 0..4),
        explain: bool,
        steps in prop::option::of(0..9u32),
        rng_seed in 0..1u64 << 53,
        factor in 1.01..9.0,
        method in prop::sample::select(&["auto", "degree", "degree-discount"][..]),
        weights in prop::sample::select(&["", "wc", "0.3", "0.01..0.2"][..]),
    ) -> Request {
        let command = if explain { Command::Explain } else { Command::Select };
        Request { command, seeds, steps, rng_seed, factor, ..request(&[("method", method), ("weights", weights)]) }
    }
}

prop_compose! {
    fn any_input()(
        name in NAME,
        bytes in prop::collection::vec(any::<u8>(), 0..80),
        nodes in prop::option::of(NAME),
        directed: bool,
        separator in prop::sample::select(&["", "space", "tab", "::"][..]),
    ) -> Input {
        let mut input = Input::file(file(&name, bytes));
        input.node_table = nodes.map(|text| file("nodes.csv", text).into());
        input.options.directed = directed;
        input.options.set("separator", separator).unwrap();
        input
    }
}
