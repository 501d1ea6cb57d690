//! How a file was read, as release 0.1 told it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::format::Format;
use crate::graph::WeightKind;
use crate::import::account::{Account, Choice, Column, PreviewRow};

/// What was found in a file. After a failure it holds what was known by then.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Reading {
    /// The format.
    pub format: Option<Format>,
    /// What it was packed in, outermost first: `gzip`, `zip` or `workbook`.
    pub containers: Vec<String>,
    /// The text encoding; none for a workbook.
    pub encoding: Option<String>,
    /// A workbook's sheets, an archive's files or a DL file's matrices.
    pub sheets: Vec<String>,
    /// Which of them was read.
    pub sheet: Option<String>,
    /// What stands between a table's cells.
    pub separator: Option<String>,
    /// Whether a table has a header.
    pub header: bool,
    /// The preview's columns.
    pub columns: Vec<Column>,
    /// The first rows of a table, or the first edges of another format.
    pub rows: Vec<PreviewRow>,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of distinct edges.
    pub edges: usize,
    /// Whether edges have a direction.
    pub directed: bool,
    /// The number of components, ignoring direction.
    pub components: usize,
    /// The number of nodes in the largest component.
    pub largest_component: usize,
    /// Where the weights came from, such as `column "Weight"`.
    pub weight_source: Option<String>,
    /// What the weights are taken to mean; none if the network is unweighted.
    pub weight_kind: Option<WeightKind>,
    /// The number of nodes with a label.
    pub labels: usize,
    /// Whether the nodes have positions.
    pub positions: bool,
    /// After a failure, the choices that would mend it.
    pub answers: Vec<Answer>,
}

/// One answer to the question that a failed reading asks.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answer {
    /// The answer in words.
    pub label: String,
    /// The names and values to pass to [`ReadOptions::set`](super::ReadOptions::set).
    pub options: Vec<(String, String)>,
}

impl From<Account> for Reading {
    fn from(account: Account) -> Self {
        let Account {
            format,
            answers,
            containers,
            encoding,
            sheets,
            sheet,
            separator,
            header,
            columns,
            rows,
            nodes,
            edges,
            directed,
            components,
            largest_component,
            weight_source,
            weight_kind,
            labels,
            positions,
            ..
        } = account;
        // An answer is of use to a caller only if `ReadOptions` can give it. Columns say the rest.
        let answer = |Choice { label, mut options, .. }| {
            let is_sayable = |(name, value): &(String, String)| {
                super::ReadOptions::has(name)
                    || name == "layout" && (value == "edges" || value == "nominations")
            };
            let can_be_given = options.iter().all(is_sayable);
            options.retain(|(name, _)| super::ReadOptions::has(name));
            (can_be_given && !options.is_empty()).then_some(Answer { label, options })
        };
        let (format, answers) =
            (format.and_then(Format::of), answers.into_iter().filter_map(answer).collect());
        Self {
            format,
            answers,
            containers,
            encoding,
            sheets,
            sheet,
            separator,
            header,
            columns,
            rows,
            nodes,
            edges,
            directed,
            components,
            largest_component,
            weight_source,
            weight_kind,
            labels,
            positions,
        }
    }
}

impl Reading {
    fn account(&self) -> Account {
        let Self {
            format,
            containers,
            encoding,
            sheets,
            sheet,
            separator,
            header,
            columns,
            rows,
            nodes,
            edges,
            directed,
            components,
            largest_component,
            weight_source,
            weight_kind,
            labels,
            positions,
            answers: _,
        } = self.clone();
        Account {
            format: format.map(Format::current),
            containers,
            encoding,
            sheets,
            sheet,
            separator,
            header,
            columns,
            rows,
            nodes,
            edges,
            directed,
            components,
            largest_component,
            weight_source,
            weight_kind,
            labels,
            positions,
            ..Account::default()
        }
    }

    /// The findings as `(heading, text)`.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        self.account().facts()
    }
}

impl fmt::Display for Reading {
    /// Writes the facts, one to a line.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.account().fmt(out)
    }
}
