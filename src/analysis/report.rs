//! What an analysis finds. A report depends on the network and the request alone.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Method, Refine, Request};
pub use crate::estimate::Estimate;

/// The version of the report's layout.
pub const REPORT_FORMAT: u32 = 1;

/// The answer to a [`Request`]. In JSON the parts' fields all stand at the top level.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The version of this layout.
    pub format: u32,
    /// The network's size.
    pub graph: GraphSummary,
    /// Every guess, repair and caveat.
    pub notes: Vec<String>,
    /// The request with every default resolved. Absent for `inspect`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub settings: Option<Request>,
    /// The labels of the nodes that the report names, where they have one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// From `spread`, `explain`, `select` and `advise`.
    #[serde(flatten)]
    pub spread: Option<Spread>,
    /// From `explain` and `select`.
    #[serde(flatten)]
    pub explanation: Option<Explanation>,
    /// From `select`.
    #[serde(flatten)]
    pub selection: Option<Selection>,
    /// From `advise`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub advice: Option<Advice>,
    /// From `compare`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<Row>,
}

impl Report {
    /// What to show for a node: its label, or else its name.
    pub fn label<'a>(&'a self, node: &'a str) -> &'a str {
        self.labels.get(node).map_or(node, String::as_str)
    }
}

/// The network's size.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GraphSummary {
    /// The number of nodes.
    pub nodes: usize,
    /// The number of distinct pairs, ordered if directed.
    pub edges: usize,
    /// Whether edges have a direction.
    pub directed: bool,
}

/// How far the whole seed set spreads.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    /// The expected number of active nodes, seeds included.
    pub spread: Estimate,
    /// The standard deviation between single runs.
    pub spread_sd: f64,
    /// The mean number of active nodes at step 0, 1, and so on, until no run changes.
    pub by_step: Vec<f64>,
    /// The standard deviation between single runs at each step.
    pub by_step_sd: Vec<f64>,
}

/// The Sobol decomposition of a seed set's spread.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    /// The variance of the expected spread when a fair coin switches each seed on or off.
    pub variance: Estimate,
    /// Each seed's figures.
    pub seeds: Vec<SeedFigures>,
    /// Groups of two or more, largest index first: all of them up to 10 seeds; beyond that
    /// every pair up to 64 seeds, and the largest other groups.
    pub interactions: Vec<Interaction>,
    /// The summed index of the groups that `interactions` leaves out.
    pub interactions_remainder: Estimate,
    /// Regions, largest in magnitude first: all of them up to 10 seeds, else the largest.
    pub regions: Vec<Region>,
    /// The summed size of the regions that `regions` leaves out.
    pub regions_remainder: Estimate,
    /// The share of variance of order 1, 2, and so on. Where that is shorter than `seeds`, the
    /// last entry holds its own order and all above.
    pub by_order: Vec<Estimate>,
}

/// What one seed contributes.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct SeedFigures {
    /// The seed's name.
    pub node: String,
    /// The share of variance that this seed explains by itself.
    pub first_order: Estimate,
    /// The share of variance in which this seed has any part.
    pub total: Estimate,
    /// Total minus first-order.
    pub higher_order: Estimate,
    /// The spread of this seed with no other.
    pub alone: Estimate,
    /// The spread lost if this seed is removed.
    pub marginal: Estimate,
    /// This seed's fair share of the spread.
    pub shapley: Estimate,
}

/// The joint effect of two or more seeds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Interaction {
    /// The group, in the order of the seeds.
    pub nodes: Vec<String>,
    /// The share of variance that belongs to exactly this group.
    pub index: Estimate,
    /// The same, as a variance.
    pub variance: Estimate,
    /// The share of this group and all its subgroups.
    pub closed: Estimate,
    /// For a pair, the hops between the two, ignoring direction; `None` without a path.
    pub distance: Option<u32>,
}

/// The nodes reached by every seed of a group and by no other seed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Region {
    /// The group, in the order of the seeds.
    pub nodes: Vec<String>,
    /// The expected number of such nodes. Synergy between seeds can make it negative.
    pub size: Estimate,
}

/// How the seeds were chosen.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// The candidates, in the order collected.
    pub candidates: Vec<String>,
    /// SIM's pruning rounds; empty for other refinements.
    pub rounds: Vec<Round>,
    /// The method's own first k; for `auto`, those of `degree`.
    pub baseline: Baseline,
    /// The spread minus the baseline's, on the same worlds.
    pub gain: Estimate,
    /// With 95% confidence, the spread is at least this share of the best possible.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub optimality: Option<f64>,
}

/// One of SIM's pruning rounds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Round {
    /// The candidate that dropped out.
    pub dropped: String,
    /// The total index of each candidate still in at the start of the round.
    pub totals: BTreeMap<String, f64>,
}

/// A seed set to hold the chosen one against.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Baseline {
    /// Its seeds.
    pub nodes: Vec<String>,
    /// Its spread.
    pub spread: Estimate,
}

/// How a seed set could do better.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    /// The seed whose removal costs least; `None` if all are fixed.
    pub weakest: Option<String>,
    /// Its best replacement; `None` if no node is measurably better.
    pub swap: Option<Swap>,
    /// The spread against the budget, adding the set's most useful seed each time.
    pub budget: Vec<BudgetPoint>,
}

/// One seed exchanged for another node.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Swap {
    /// The seed that goes.
    pub remove: String,
    /// The node that comes.
    pub add: String,
    /// The spread gained, on fresh worlds.
    pub gain: Estimate,
}

/// The spread of the first `k` seeds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct BudgetPoint {
    /// The budget.
    pub k: usize,
    /// The seed added at this budget.
    pub node: String,
    /// The spread.
    pub spread: Estimate,
}

/// One method's seeds, scored on the same fresh worlds as all the others.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The method.
    pub method: Method,
    /// The refinement; `none` for `auto`, which does its own.
    pub refine: Refine,
    /// The seeds.
    pub nodes: Vec<String>,
    /// Their spread.
    pub spread: Estimate,
    /// The standard deviation between single runs.
    pub spread_sd: f64,
}

/// A report, and beside it what depends on the machine.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The report.
    pub report: Report,
    /// For `compare`, the seconds that each row's seeds took to choose.
    pub row_seconds: Vec<f64>,
}
