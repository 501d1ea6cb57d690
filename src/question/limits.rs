//! The sizes past which a file is refused.

use serde::{Deserialize, Serialize};

/// Upper bounds on a file. The defaults fit in a browser tab's 4 GB.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Bytes, after decompression.
    pub bytes: u64,
    /// Nodes.
    pub nodes: u64,
    /// Edges as listed, before repeats are merged.
    pub edges: u64,
    /// Bytes in one line of a table, or in one value of a nested format.
    pub line: u64,
    /// Levels of brackets, elements or archives.
    pub depth: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            bytes: 1_000_000_000,
            nodes: 20_000_000,
            edges: 25_000_000,
            line: 4_000_000,
            depth: 100,
        }
    }
}

impl Limits {
    /// The most that each limit can be raised to: node and arc numbers have 30 and 32 bits.
    pub(super) const CEILING: Self = Self {
        bytes: 1_000_000_000_000,
        nodes: 1_000_000_000,
        edges: 2_000_000_000,
        line: 2_000_000_000,
        depth: 1_000_000,
    };
}
