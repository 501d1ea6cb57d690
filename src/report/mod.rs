//! What an analysis finds: plain data. A report depends on the network and the question alone.

mod assumptions;
mod campaign;
mod figures;
mod fit;
mod parts;
mod pictures;
mod plans;
mod printed;
mod protection;
pub(crate) mod spreadsheet;

use std::collections::BTreeMap;

pub use assumptions::*;
pub use campaign::*;
pub use figures::*;
pub use fit::*;
pub use parts::*;
pub use pictures::*;
pub use plans::*;
pub(crate) use printed::printed;
pub use protection::{Clock, Protection};
use serde::{Deserialize, Serialize};
pub use spreadsheet::{Spreadsheet, Value};

use crate::question::Question;
use crate::stats::Estimate;
use crate::text::Message;

/// The version of the report's layout.
pub const REPORT_FORMAT: u32 = 1;

/// What every report with a spread says of it.
pub const CAVEAT: &str =
    "A spread ranks plans under a model. It is no forecast of what will happen.";

/// What a report of `protect` says in its place.
pub const CAVEAT_ON_PROTECTING: &str =
    "This is a model for comparing plans. It is no forecast, and no medical advice.";

/// The answer to a [`Question`]. In JSON the parts' fields all stand at the top level.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this layout.
    pub format: u32,
    /// The network's size.
    pub graph: GraphSummary,
    /// Every guess, repair and caveat.
    #[serde(serialize_with = "Message::write_all", deserialize_with = "Message::read_all")]
    pub notes: Vec<Message>,
    /// The question with every default resolved. Absent for `inspect`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub settings: Option<Question>,
    /// [`CAVEAT`], [`CAVEAT_ON_PROTECTING`] or [`CAVEAT_ON_FITTING`], for every command but `inspect`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub caveat: String,
    /// The labels of the nodes that the report names, where they have one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// For those of them whose label could be mistaken, what to show instead.
    #[serde(skip)]
    pub titles: BTreeMap<String, String>,
    /// From `spread`, `explain`, `select` and `advise`.
    #[serde(flatten)]
    #[cfg_attr(feature = "page", serde(skip_deserializing))]
    pub spread: Option<Spread>,
    /// From `protect`.
    #[serde(flatten)]
    #[cfg_attr(feature = "page", serde(skip_deserializing))]
    pub protection: Option<Protection>,
    /// From `explain`, `select` and `protect`, where [`to_json`](Self::to_json) calls its seeds `protected`.
    #[serde(flatten)]
    #[cfg_attr(feature = "page", serde(skip_deserializing))]
    pub explanation: Option<Explanation>,
    /// From `select`.
    #[serde(flatten)]
    #[cfg_attr(feature = "page", serde(skip_deserializing))]
    pub selection: Option<Selection>,
    /// From `advise`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub advice: Option<Advice>,
    /// From `compare`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<Row>,
    /// From `compare` and `protect`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub yardsticks: Option<Yardsticks>,
    /// From `compare`, if it was given seeds or plans.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub plans: Vec<Plan>,
    /// From `compare`: each method at each of `ks`, and at each plan's size if there is another too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub curves: Vec<CurvePoint>,
    /// From `select`, the largest first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub skews: Option<Vec<Skew>>,
    /// From `sweep`. Its seeds are those of `settings`.
    #[serde(flatten)]
    #[cfg_attr(feature = "page", serde(skip_deserializing))]
    pub sweep: Option<Sweep>,
    /// Only in a draft of `select`: the best seeds so far, whose `spread` it has too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chosen: Vec<String>,
    /// From `select`: the seeds in the order to recruit them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub roster: Vec<Recruit>,
    /// The names of the roster's columns, in the file's order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub roster_columns: Vec<String>,
    /// Under `value` or `audience`, the worth of all that counts: what a spread is a share of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub total: Option<f64>,
    /// Under `cost`, what the seeds cost together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// Under `reach`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<TargetMet>,
    /// Under `group`, in the order of the groups' values; from all commands but `compare`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub groups: Vec<GroupReach>,
    /// Under `fair` or `per_group`, the spread given up for it, on the same worlds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_of_fairness: Option<Estimate>,
    /// From `explain` and `select`, if a sizeable component holds no seed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unseeded: Option<Unseeded>,
    /// From `explain` and `select` under `attendance`, for two to 256 seeds, in their order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub insurance: Vec<Insurance>,
    /// From `explain` and `select`, if the choice of seeds hardly matters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub regime: Option<Regime>,
    /// From `fit`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fit: Option<Fit>,
    /// Under `timed`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clock: Option<Clock>,
    /// Whether the user stopped the search, so that better seeds may exist. Only the page sets it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub stopped: bool,
}

impl Report {
    /// The seeds that the report is about, by name. Above 256 it has no explanation of them.
    pub fn seed_names(&self) -> Vec<String> {
        match (&self.explanation, &self.settings) {
            (Some(found), _) => found.seeds.iter().map(|seed| seed.node.clone()).collect(),
            _ if !self.roster.is_empty() => self.roster.iter().map(|r| r.node.clone()).collect(),
            (_, Some(settings)) if self.chosen.is_empty() => settings.seeds.clone(),
            _ => self.chosen.clone(),
        }
    }

    /// What its explanation splits up: the spread, or from `protect` the cases averted.
    pub fn gained(&self) -> Option<Estimate> {
        let averted = self.protection.as_ref().map(|found| found.averted);
        averted.or(self.spread.as_ref().map(|found| found.spread))
    }

    /// The report as `--json` prints it. For `inspect` that includes how the file was read.
    ///
    /// # Errors
    /// If `reading` cannot be written as JSON.
    pub fn to_json(&self, reading: Option<&impl Serialize>) -> serde_json::Result<String> {
        let players = if self.protection.is_some() { "protected" } else { "seeds" };
        printed(self, reading.filter(|_| self.settings.is_none()), players)
    }

    /// What to show for a node that has a label, so that it can be typed back.
    pub fn title(&self, node: &str) -> Option<&str> {
        self.titles.get(node).or_else(|| self.labels.get(node)).map(String::as_str)
    }
}

/// A report, and beside it what depends on the machine.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The report.
    pub report: Report,
    /// For `compare`, the seconds that each row's seeds took to choose.
    pub row_seconds: Vec<f64>,
}
