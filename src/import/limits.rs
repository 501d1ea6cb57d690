//! The sizes past which a file is refused.

use serde::{Deserialize, Serialize};

use crate::options::{BadInput, whole};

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
    const CEILING: Self = Self {
        bytes: 1_000_000_000_000,
        nodes: 1_000_000_000,
        edges: 2_000_000_000,
        line: 2_000_000_000,
        depth: 1_000_000,
    };

    fn fields(&mut self) -> [(&'static str, &mut u64); 5] {
        [
            ("max_bytes", &mut self.bytes),
            ("max_nodes", &mut self.nodes),
            ("max_edges", &mut self.edges),
            ("max_line", &mut self.line),
            ("max_depth", &mut self.depth),
        ]
    }

    fn values(mut self) -> [(&'static str, u64); 5] {
        self.fields().map(|(name, value)| (name, *value))
    }

    pub(super) fn set(&mut self, name: &str, given: Option<&str>) -> Result<bool, BadInput> {
        let Some(at) = self.values().iter().position(|field| field.0 == name) else {
            return Ok(false);
        };
        *self.fields()[at].1 = match given {
            Some(text) => whole(name, text, 1..=Self::CEILING.values()[at].1)?,
            None => Self::default().values()[at].1,
        };
        Ok(true)
    }

    pub(super) fn to_pairs(self) -> impl Iterator<Item = (&'static str, String)> {
        self.values().into_iter().zip(Self::default().values()).map(|(field, default)| {
            (field.0, if field == default { String::new() } else { field.1.to_string() })
        })
    }
}
