//! Per-node results that pictures are drawn from. They are too large to be part of a report.

use serde::{Deserialize, Serialize};

use crate::graph::NodeId;

/// How likely each of the nodes asked about is to be reached, and by whom.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Reach {
    /// The seeds, in the question's order.
    pub seeds: Vec<NodeId>,
    /// The number of runs behind the chances.
    pub runs: u32,
    /// By node: the chance that the whole set reaches it.
    pub chance: Vec<f32>,
    /// By node: the chance that two or more seeds would each reach it alone.
    pub contested: Vec<f32>,
    /// At `node * seeds.len() + seed`: the chance that this seed alone reaches it.
    pub by_seed: Vec<f32>,
}

/// Some seeds whose common ground is asked about.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Group {
    /// The seeds, by name. A node counts if each of them would reach it alone.
    pub nodes: Vec<String>,
    /// Whether a node counts only if no other seed would, as in a region.
    pub exclusive: bool,
}

/// One node's activation in a single cascade.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Activation {
    /// The node.
    pub node: NodeId,
    /// The step at which it became active.
    pub step: u32,
    /// The neighbour that won it, or under LT tipped it; a seed is its own.
    pub parent: NodeId,
    /// The seed at the root of that chain, by its place in the question.
    pub seed: u32,
}
