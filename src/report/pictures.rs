//! Per-node results that pictures are drawn from. They are too large to be part of a report.

use serde::{Deserialize, Serialize};

use crate::graph::NodeId;
use crate::stats::Estimate;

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

impl Reach {
    /// Each [`chance`](Self::chance) with its 95% interval, which is Wilson's for so many runs.
    ///
    /// ```
    /// let reach = seedscope::report::Reach { runs: 100, chance: vec![0.5, 0.0], ..Default::default() };
    /// let found = Vec::from_iter(reach.estimates());
    /// assert!((found[0].low - 0.4038).abs() < 1e-4 && (found[1].high - 0.0370).abs() < 1e-4);
    /// ```
    pub fn estimates(&self) -> impl Iterator<Item = Estimate> {
        let room = 1.96 * 1.96 / f64::from(self.runs);
        self.chance.iter().map(move |&chance| {
            let value = f64::from(chance);
            let margin = (room * (value * (1.0 - value) + room / 4.0)).sqrt();
            let [low, high] = [-margin, margin].map(|it| (value + room / 2.0 + it) / (1.0 + room));
            Estimate { value, low: low.clamp(0.0, value), high: high.clamp(value, 1.0) }
        })
    }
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
