//! A set of nodes that is quick to add to, and is always read in ascending order.

use memchr::{memchr, memchr_iter};
use wide::u8x16;

use crate::graph::NodeId;

/// The nodes that share one flag.
const GROUP: usize = 128;
const SET: u8 = !0;

/// A byte for each node, and a flag for each group of nodes, so that empty stretches are skipped.
/// Unlike a bit, a byte is set without waiting for the write before.
pub struct NodeSet {
    marks: Vec<[u8; GROUP]>,
    /// Set wherever the group may have a member.
    flags: Vec<u8>,
}

impl NodeSet {
    pub fn new(node_count: usize) -> Self {
        let groups = node_count.div_ceil(GROUP);
        Self { marks: vec![[0; GROUP]; groups], flags: vec![0; groups] }
    }

    #[inline(always)]
    pub fn add(&mut self, node: NodeId) {
        self.add_each(&[node]);
    }

    #[inline(always)]
    pub fn add_each(&mut self, nodes: &[NodeId]) {
        let (marks, flags) = (self.marks.as_flattened_mut(), &mut self.flags[..]);
        for node in nodes.iter().map(|&node| node as usize) {
            (marks[node], flags[node / GROUP]) = (SET, SET);
        }
    }

    /// Adds the node if `wanted`, without a branch.
    #[inline(always)]
    pub fn add_if(&mut self, node: NodeId, wanted: bool) {
        self.marks.as_flattened_mut()[node as usize] |= SET * u8::from(wanted);
        self.flags[node as usize / GROUP] = SET;
    }

    pub fn len(&self) -> usize {
        memchr_iter(SET, &self.flags).map(|group| self.bits(group).count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = NodeId> {
        memchr_iter(SET, &self.flags).flat_map(|group| self.members(group))
    }

    /// The first group from `start` on that may have members.
    #[inline(always)]
    pub fn next_group(&self, start: usize) -> Option<usize> {
        let rest = &self.flags[start..];
        Some(start + if *rest.first()? == SET { 0 } else { memchr(SET, rest)? })
    }

    /// Takes a group's members out.
    #[inline(always)]
    pub fn take(&mut self, group: usize) -> impl Iterator<Item = NodeId> + use<> {
        let members = self.members(group);
        (self.marks[group], self.flags[group]) = ([0; GROUP], 0);
        members
    }

    #[inline(always)]
    fn bits(&self, group: usize) -> u128 {
        let marks: [u8x16; GROUP / 16] = bytemuck::cast(self.marks[group]);
        bytemuck::cast(marks.map(|marks| marks.to_bitmask() as u16))
    }

    #[inline(always)]
    fn members(&self, group: usize) -> impl Iterator<Item = NodeId> + use<> {
        let mut bits = self.bits(group);
        std::iter::from_fn(move || {
            let node = (bits != 0).then(|| (group * GROUP) as NodeId + bits.trailing_zeros());
            bits &= bits.wrapping_sub(1);
            node
        })
    }
}
