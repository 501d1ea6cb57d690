//! Networks written out for other tools.

mod gexf;
mod released;

pub(crate) use gexf::{Attributes, write_gexf};
pub use released::*;
