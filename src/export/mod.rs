//! Networks written out for other tools.

mod gexf;

pub use gexf::{Findings, gexf};
