//! What an analysis finds: plain data. A report depends on the network and the question alone.

mod figures;
mod parts;
mod pictures;

use std::collections::BTreeMap;

pub use figures::*;
pub use parts::*;
pub use pictures::*;
use serde::{Deserialize, Serialize};

use crate::question::Question;
use crate::text::Message;

/// The version of the report's layout.
pub const REPORT_FORMAT: u32 = 1;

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
    /// The labels of the nodes that the report names, where they have one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// For those of them whose label could be mistaken, what to show instead.
    #[serde(skip)]
    pub titles: BTreeMap<String, String>,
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
    ///
    /// # Errors
    /// If `reading` cannot be written as JSON.
    pub fn to_json(&self, reading: Option<&impl Serialize>) -> serde_json::Result<String> {
        printed(self, reading.filter(|_| self.settings.is_none()))
    }

    /// What to show for a node that has a label, so that it can be typed back.
    pub fn title(&self, node: &str) -> Option<&str> {
        self.titles.get(node).or_else(|| self.labels.get(node)).map(String::as_str)
    }
}

/// A report's fields, and then the reading's if there is one.
pub(crate) fn printed(
    report: &impl Serialize,
    reading: Option<&impl Serialize>,
) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Printed<A, B> {
        #[serde(flatten)]
        report: A,
        #[serde(skip_serializing_if = "Option::is_none")]
        reading: Option<B>,
    }
    Ok(serde_json::to_string_pretty(&Printed { report, reading })? + "\n")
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
