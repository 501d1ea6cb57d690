//! GML, JSON, GraphML, GEXF and DOT.
#![no_main]

use seedscope::question::Format::{Dot, Gexf, Gml, Graphml, Json};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    seedscope_fuzz::check(data, &[Some(Gml), Some(Json), Some(Graphml), Some(Gexf), Some(Dot)]);
});
