//! Neighbour lists in two flat arrays.

use std::ops::Range;

use super::NodeId;

/// Compressed sparse rows: the arcs of node `v` are `offsets[v]..offsets[v + 1]`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Adjacency {
    /// Where each node's arcs start, and at last the number of arcs.
    pub offsets: Vec<u32>,
    /// The node that each arc points to.
    pub targets: Vec<NodeId>,
}

impl Adjacency {
    /// Groups `(source, target)` pairs by source, keeping their order. Reads them twice; O(n + m).
    ///
    /// # Panics
    /// If a source is not under `nodes`.
    pub fn group<I>(nodes: usize, pairs: impl Fn() -> I) -> Self
    where
        I: Iterator<Item = (NodeId, NodeId)>,
    {
        let mut offsets = vec![0u32; nodes + 1];
        pairs().for_each(|(source, _)| offsets[source as usize + 1] += 1);
        (0..nodes).for_each(|node| offsets[node + 1] += offsets[node]);
        let mut next = offsets.clone();
        let mut targets = vec![0; offsets[nodes] as usize];
        pairs().for_each(|(source, target)| {
            targets[next[source as usize] as usize] = target;
            next[source as usize] += 1;
        });
        Self { offsets, targets }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    /// The indices of the arcs that leave `node`.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline(always)]
    pub fn range(&self, node: NodeId) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    /// The nodes that `node` points to.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline(always)]
    pub fn neighbours(&self, node: NodeId) -> &[NodeId] {
        &self.targets[self.range(node)]
    }

    /// The number of arcs that leave `node`.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline(always)]
    pub fn degree(&self, node: NodeId) -> usize {
        self.range(node).len()
    }

    /// Every `(source, target)`, in the order of the arcs.
    pub fn pairs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + '_ {
        (0..self.node_count() as NodeId)
            .flat_map(|source| self.neighbours(source).iter().map(move |&target| (source, target)))
    }

    /// The same arcs turned round, each list ascending.
    pub fn reversed(&self) -> Self {
        Self::group(self.node_count(), || self.pairs().map(|(source, target)| (target, source)))
    }

    /// The place of the arc between two nodes, if there are such nodes and such an arc.
    #[cfg(feature = "engine")]
    pub(crate) fn find(&self, source: NodeId, target: NodeId) -> Option<usize> {
        let source = Some(source).filter(|&source| (source as usize) < self.node_count())?;
        Some(self.range(source).start + self.neighbours(source).binary_search(&target).ok()?)
    }
}
