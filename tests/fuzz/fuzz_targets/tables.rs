//! Encodings, the guesses, every kind of table, and node tables.
#![no_main]

use seedscope::question::Format::{Adjacency, Edges, Matrix, Sif};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    seedscope_fuzz::check(
        data,
        &[None, None, None, Some(Edges), Some(Adjacency), Some(Matrix), Some(Sif)],
    );
});
