//! Bytes in, a graph and an account of how it was read out.

mod format;
mod limits;
mod options;
mod reading;
pub(crate) mod words;

#[cfg(feature = "engine")]
mod parse;

pub use format::Format;
pub use limits::Limits;
pub use options::ReadOptions;
#[cfg(feature = "page")]
pub(crate) use options::separator_name;
#[cfg(feature = "engine")]
pub use parse::read;
pub use reading::{Answer, Column, PreviewRow, Reading, Role, RowKind};
use serde::{Deserialize, Serialize};

use crate::graph::Graph;

/// A file, or pasted text.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// The file's name, which may be empty. It matters only where the content is ambiguous.
    pub name: String,
    /// The content.
    pub bytes: Vec<u8>,
}

/// A network that was read.
#[derive(Debug, Clone)]
pub struct Network {
    /// The graph.
    pub graph: Graph,
    /// One line for each guess or repair.
    pub notes: Vec<String>,
    /// How the file was read.
    pub reading: Reading,
}

/// A file that could not be read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ImportError {
    /// The place, the cause and the fix.
    pub message: String,
    /// What was known by then, with the preview and any answers to choose from.
    pub reading: Option<Box<Reading>>,
}
