//! Matrix Market, Pajek and UCINET DL.
#![no_main]

use seedscope::question::Format::{Dl, Mtx, Pajek};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    seedscope_fuzz::check(data, &[Some(Mtx), Some(Pajek), Some(Dl)]);
});
