//! A report's sentences, tables and charts, for other programs.

use std::fmt;

use super::charts::Chart;
use super::euler::Euler;
use super::palette::Slots;
use super::sheet::Sheet;
use super::svg::{svg, usual_width};
use super::table::Table;
use super::{assumptions, campaign, findings, fit, lead, methods, plans, roster, tables, terminal};
use crate::report::spreadsheet::Spreadsheet;
use crate::report::{Outcome, Report};

/// One of the tables that the page shows and saves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableName {
    /// The seeds in the order to recruit them, with their stand-ins and the node columns.
    Roster,
    /// What each seed reaches alone and adds, with its indices.
    Seeds,
    /// The interaction of each two seeds.
    Pairs,
    /// The interactions of any number of seeds.
    Interactions,
    /// What just these seeds reach, and no other.
    Regions,
    /// The reach in each group of nodes.
    Groups,
    /// Which overlap is insurance against seeds who stay away.
    Insurance,
    /// The spread at each step.
    Steps,
    /// The rounds of SIM.
    Rounds,
    /// Every set that `compare` scored: the methods at each size, and the plans.
    Comparison,
    /// The plans of `compare`, each against the best of its size.
    Plans,
    /// The histogram of single runs.
    Outcomes,
    /// The spread against the number of seeds, from `advise`.
    Budget,
    /// The spread against the strength of influence, from `sweep`.
    Sweep,
    /// From `fit`: the adoptions of each period, or without times of each group.
    Fit,
}

/// A chart that stands alone, as the page saves it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// Its word in file names, such as `pairs`.
    pub name: &'static str,
    /// Its title.
    pub title: String,
    /// A whole SVG file.
    pub svg: String,
}

/// A report in words and tables. It displays as the text that the command line prints.
#[derive(Debug, Clone)]
pub struct Summary {
    outcome: Outcome,
    slots: Slots,
}

impl From<Outcome> for Summary {
    fn from(outcome: Outcome) -> Self {
        Self { outcome, slots: Slots::default() }
    }
}

impl Report {
    /// The report in words and tables.
    pub fn summary(&self) -> Summary {
        Outcome { report: self.clone(), row_seconds: Vec::new() }.into()
    }
}

impl Summary {
    pub(crate) fn sheet(&self) -> Sheet<'_> {
        let report = &self.outcome.report;
        Sheet {
            advice: Some(report),
            comparison: Some(&self.outcome).filter(|_| report.protection.is_none()),
            swept: Some(report),
            fitted: Some(report),
            ..Sheet::new(report, &self.slots)
        }
    }

    /// The headline, and then what is most worth knowing, a sentence each.
    pub fn findings(&self) -> Vec<String> {
        let sheet = &self.sheet();
        let words = |sentence| terminal::words(sheet, &sentence);
        let first =
            lead::headline(sheet, None).map(words).into_iter().chain(plans::single_runs(sheet));
        first.chain(findings::everything(sheet).into_iter().map(words)).collect()
    }

    /// Every chart that the report has the figures for. `network` names the network under them.
    pub fn charts(&self, network: &str) -> Vec<Picture> {
        let report = &self.outcome.report;
        let slots = self.slots.following(&report.seed_names(), report.explanation.as_ref(), false);
        let euler = report.explanation.as_ref().and_then(Euler::of);
        let sheet = &Sheet {
            slots: &slots,
            euler: euler.as_ref(),
            comparison: self.sheet().comparison.filter(|it| !it.report.rows.is_empty()),
            ..self.sheet()
        };
        let picture = |chart: Chart| {
            let title = chart.caption(sheet);
            let svg = svg(&chart.poster(sheet, network, &usual_width), &title);
            Picture { name: chart.names().0, title, svg }
        };
        Chart::ALL.into_iter().filter(|chart| chart.applies(sheet)).map(picture).collect()
    }

    /// A paragraph for a paper: the model, the assumptions, the runs and the version.
    pub fn methods(&self) -> String {
        methods::paragraph(&self.sheet())
    }

    /// The works that it cites, as BibTeX.
    pub fn bibtex(&self) -> String {
        methods::bibtex()
    }

    /// A table, unrounded. An estimate takes three columns, such as `adds`, `adds_low` and
    /// `adds_high`. It has no rows if the report lacks that part.
    pub fn table(&self, name: TableName) -> Spreadsheet {
        let table: fn(&Sheet) -> Table = match name {
            TableName::Roster => roster::to_save,
            TableName::Seeds => tables::seeds,
            TableName::Pairs => tables::pairs_to_save,
            TableName::Interactions => tables::groups,
            TableName::Regions => tables::regions,
            TableName::Groups => campaign::groups_table,
            TableName::Insurance => campaign::insurance_table,
            TableName::Steps => tables::steps,
            TableName::Rounds => tables::rounds,
            TableName::Comparison => plans::tidy_table,
            TableName::Plans => plans::plans_table,
            TableName::Outcomes => plans::outcomes_table,
            TableName::Budget => tables::budget,
            TableName::Fit => fit::table,
            TableName::Sweep => assumptions::sweep_table,
        };
        let label = |node: &str| self.outcome.report.title(node).unwrap_or(node).to_owned();
        table(&self.sheet()).to_spreadsheet(&label)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&terminal::report(&self.sheet()))
    }
}

impl Spreadsheet {
    /// The table as CSV that a spreadsheet opens safely: no cell is taken for a formula.
    pub fn to_csv(&self) -> String {
        super::spreadsheet::to_csv(self.headings.clone(), &mut self.rows.iter().cloned())
    }
}
