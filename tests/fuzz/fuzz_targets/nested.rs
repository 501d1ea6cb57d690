//! GML, JSON, GraphML and GEXF.
#![no_main]

use seedscope::import::Format::{Gexf, Gml, Graphml, Json};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    seedscope_fuzz::check(data, &[Some(Gml), Some(Json), Some(Graphml), Some(Gexf)]);
});
