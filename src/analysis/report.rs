//! What an analysis finds. A report depends on the network and the request alone.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Method, Refine, Request};
pub use crate::estimate::Estimate;
#[cfg(any(feature = "engine", feature = "page"))]
use crate::graph::titles;
use crate::import::Reading;
pub use crate::sobol::{Explanation, Interaction, Region, SeedFigures};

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
    /// The report as `--json` prints it. For `inspect` that includes how the file was read.
    pub fn to_json(&self, reading: Option<&Reading>) -> serde_json::Result<String> {
        #[derive(Serialize)]
        struct Printed<'a> {
            #[serde(flatten)]
            report: &'a Report,
            #[serde(skip_serializing_if = "Option::is_none")]
            reading: Option<&'a Reading>,
        }
        let reading = reading.filter(|_| self.settings.is_none());
        Ok(serde_json::to_string_pretty(&Printed { report: self, reading })? + "\n")
    }

    /// Replaces each label by the title that can be typed back, for showing the report.
    #[cfg(feature = "engine")]
    pub(crate) fn with_titles(mut self, titles: &titles::Titles) -> Self {
        for (name, label) in &mut self.labels {
            *label = titles.of_name(name);
        }
        self
    }

    /// Undoes `with_titles`.
    #[cfg(feature = "page")]
    pub(crate) fn with_labels(mut self) -> Self {
        self.labels
            .iter_mut()
            .for_each(|(name, title)| *title = titles::label_in(title, name).to_owned());
        self
    }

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
    /// The half width of each of those indices' 95% intervals.
    #[serde(default)]
    pub margins: BTreeMap<String, f64>,
}

impl Round {
    /// A candidate's total index in this round, if it was still in.
    pub fn total(&self, node: &str) -> Option<Estimate> {
        let (value, margin) =
            (*self.totals.get(node)?, self.margins.get(node).copied().unwrap_or(0.0));
        Some(Estimate { value, low: (value - margin).max(0.0), high: (value + margin).min(1.0) })
    }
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
