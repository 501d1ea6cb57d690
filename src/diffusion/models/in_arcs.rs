//! The arcs under IC as their targets see them, for pulling.

use super::patterns::Chance;
use crate::graph::{Adjacency, NodeId};

/// An arc that enters a node.
#[derive(Clone, Copy)]
pub struct InArc {
    pub source: NodeId,
    /// Its place among the out-arcs, which fixes its coins.
    pub arc: u32,
    pub chance: Chance,
}

/// The arcs, grouped by target.
pub struct InArcs {
    starts: Vec<u32>,
    arcs: Vec<InArc>,
}

impl InArcs {
    pub fn new(arcs: &Adjacency, chances: &[Chance]) -> Self {
        let sources: Vec<_> = arcs.pairs().map(|(source, _)| source).collect();
        let Adjacency { offsets, targets: numbers } =
            Adjacency::group(arcs.node_count(), || arcs.targets.iter().copied().zip(0..));
        let in_arc =
            |arc| InArc { source: sources[arc as usize], arc, chance: chances[arc as usize] };
        Self { starts: offsets, arcs: numbers.into_iter().map(in_arc).collect() }
    }

    #[inline(always)]
    pub fn of(&self, node: usize) -> &[InArc] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}
