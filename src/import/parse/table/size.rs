//! A first line of "nodes edges", as the influence-maximization benchmarks have it.

use super::rows::Row;
use crate::import::parse::draft::{Draft, plain_number};
use crate::import::parse::fault::Result;
use crate::import::parse::number::declared_count;
use crate::text::count;

#[derive(Debug, Clone, Copy)]
pub struct Size {
    pub nodes: usize,
    pub edges: usize,
}

/// The size that a row would declare, as "nodes edges" or "nodes nodes edges".
pub fn declared(row: &Row) -> Option<Size> {
    let counts: Option<Vec<_>> =
        row.cells.iter().take(4).map(|cell| declared_count(cell)).collect();
    match counts?[..] {
        [nodes, edges] => Some(Size { nodes, edges }),
        [nodes, columns, edges] if nodes == columns => Some(Size { nodes, edges }),
        _ => None,
    }
}

impl Size {
    /// Whether the rows that were read bear out the count of nodes. If they name fewer, and the
    /// line is a size beyond doubt, the rest are added.
    pub async fn fits(
        self,
        draft: &mut Draft<'_>,
        line: usize,
        shaped_apart: bool,
    ) -> Result<bool> {
        let named = draft.names.len();
        if named != self.nodes {
            let first = usize::from(draft.names.id("0").is_none());
            let within = |node| {
                plain_number(draft.names.name(node)).is_some_and(|id| id - first < self.nodes)
            };
            // In a long list, a chance match of the count of edges is too unlikely.
            if !((shaped_apart || self.edges >= 10) && (0..named as u32).all(within)) {
                return Ok(false);
            }
            draft.number_nodes(first, self.nodes).await?;
            let nodes = count(self.nodes - named, "node");
            draft.note(format!("Added {nodes} without edges, to reach the size on line {line}."));
        }
        draft.note(format!(
            "Line {line} is read as the network's size ({}, {}), because both counts fit.",
            count(self.nodes, "node"),
            count(self.edges, "edge")
        ));
        Ok(true)
    }
}
