//! The charts: when each applies, its drawing and its table.

mod choice;
mod clusters;
mod curves;
mod fit;
mod pairs;
mod pen;
mod people;
mod plans;
mod regions;
mod scale;
mod seeds;
mod sweep;
#[cfg(test)]
mod tests;
mod words;

use self::pen::Pen;
use super::drawing::{Anchor, Drawing, Form, Measure, Rect, Shape};
use super::sheet::Sheet;
use super::table::Table;
use super::{assumptions, campaign, tables};
use crate::report::CAVEAT_ON_FITTING;

/// One of the charts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Chart {
    Groups,
    Money,
    Recruiting,
    /// An Euler diagram if the sheet has one, else an UpSet plot.
    Regions,
    Contributions,
    Indices,
    Pairs,
    Distance,
    Orders,
    Round,
    Gain,
    Comparison,
    Curves,
    Budget,
    Sweep,
    Outcomes,
    Steps,
    Adoption,
    TakeUp,
}

impl Chart {
    pub const ALL: [Self; 19] = [
        Self::Groups,
        Self::Money,
        Self::Recruiting,
        Self::Regions,
        Self::Contributions,
        Self::Indices,
        Self::Pairs,
        Self::Distance,
        Self::Orders,
        Self::Round,
        Self::Gain,
        Self::Comparison,
        Self::Curves,
        Self::Budget,
        Self::Sweep,
        Self::Outcomes,
        Self::Steps,
        Self::Adoption,
        Self::TakeUp,
    ];

    /// Whether it is drawn from the comparison, and not from the report.
    pub fn is_of_comparison(self) -> bool {
        matches!(self, Self::Comparison | Self::Curves)
    }

    /// Whether it is drawn from the fit.
    pub fn is_of_fit(self) -> bool {
        matches!(self, Self::Adoption | Self::TakeUp)
    }

    /// That what it shows was stopped before its end, if it was.
    pub fn caveat(self, sheet: &Sheet) -> Option<&'static str> {
        match sheet.comparison.filter(|_| self.is_of_comparison()) {
            Some(it) => it
                .report
                .stopped
                .then_some("The comparison was stopped early. Methods may be missing."),
            None => sheet.caveat(),
        }
    }

    /// Whether it shows only the open cluster's seeds, while one is open.
    pub fn follows_cluster(self) -> bool {
        matches!(
            self,
            Self::Regions | Self::Contributions | Self::Indices | Self::Pairs | Self::Distance
        )
    }

    /// Whether the sheet has what the chart needs.
    pub fn applies(self, sheet: &Sheet) -> bool {
        let seeds = sheet.explanation().map_or(0, |e| e.seeds.len());
        let selection = sheet.report.selection.as_ref();
        match self {
            Self::Groups => sheet.report.groups.iter().any(|group| group.total > 0.0),
            Self::Money => !sheet.report.roster.is_empty() && sheet.report.cost.is_some(),
            Self::Recruiting => {
                let is_wanted = seeds == 0 || sheet.report.target.is_some();
                !sheet.report.roster.is_empty() && sheet.report.cost.is_none() && is_wanted
            }
            Self::Sweep => sheet.sweep().is_some(),
            Self::Contributions => seeds > 0,
            Self::Regions | Self::Indices => seeds > 1,
            Self::Pairs | Self::Distance | Self::Orders => sheet.largest_pair().is_some(),
            Self::Round => selection.is_some_and(|selection| !selection.rounds.is_empty()),
            Self::Gain if sheet.stops() => sheet.report.protection.is_some(),
            Self::Gain => selection.is_some() && sheet.rival_names().1 != "None",
            Self::Comparison => sheet.comparison.is_some(),
            Self::Curves => sheet.comparison.is_some_and(|it| !it.report.curves.is_empty()),
            Self::Outcomes => {
                super::plans::all_outcomes(sheet).iter().any(|it| it.1.histogram.len() > 1)
            }
            Self::Budget => sheet.advice().is_some(),
            Self::Steps => sheet.report.spread.is_some(),
            Self::Adoption => super::fit::found(sheet).is_some_and(|it| !it.periods.is_empty()),
            Self::TakeUp => super::fit::found(sheet).is_some_and(|it| !it.groups.is_empty()),
        }
    }

    /// The same figures as a table.
    pub fn table(self, sheet: &Sheet) -> Table {
        match self {
            Self::Groups => campaign::groups_table(sheet),
            Self::Money | Self::Recruiting => campaign::spending_table(sheet),
            Self::Sweep => assumptions::sweep_table(sheet),
            Self::Regions => tables::regions(sheet),
            Self::Contributions => tables::contributions(sheet),
            Self::Indices => tables::indices(sheet),
            Self::Pairs | Self::Distance => tables::pairs(sheet),
            Self::Orders => tables::orders(sheet),
            Self::Round => tables::rounds(sheet),
            Self::Gain => tables::gain(sheet),
            Self::Comparison => tables::comparison(sheet),
            Self::Curves => super::plans::tidy_table(sheet),
            Self::Outcomes => super::plans::outcomes_table(sheet),
            Self::Budget => tables::budget(sheet),
            Self::Steps => tables::steps(sheet),
            Self::Adoption | Self::TakeUp => super::fit::table(sheet),
        }
    }

    /// The same for a file.
    pub fn table_to_save(self, sheet: &Sheet) -> Table {
        match self {
            Self::Pairs | Self::Distance => tables::pairs_to_save(sheet),
            _ => self.table(sheet),
        }
    }

    /// The chart at a width. It takes the height that it needs.
    pub fn draw(self, sheet: &Sheet, width: f64, measure: Measure) -> Drawing {
        let mut pen = Pen::new(sheet.palette, width, measure);
        self.draw_with(&mut pen, sheet);
        pen.finish()
    }

    /// The chart as a picture that stands alone: with its title, its conditions and a background.
    /// The curves go into papers, which have captions of their own, and so have only the background.
    pub fn poster(self, sheet: &Sheet, network: &str, measure: Measure) -> Drawing {
        const MARGIN: f64 = 20.0;
        let width = if self == Self::Pairs && sheet.seeds().len() > 30 { 900.0 } else { 600.0 };
        let mut pen = Pen::new(sheet.palette, width, measure);
        let is_titled = self != Self::Curves;
        if is_titled {
            pen.text(&self.caption(sheet), (0.0, 8.0), Anchor::Start, 15.0, sheet.palette.ink)
                .bold = true;
            pen.y = 18.0;
        }
        if let Some(caveat) = self.caveat(sheet) {
            pen.text(caveat, (0.0, pen.y + 12.0), Anchor::Start, 12.0, sheet.palette.ink).bold =
                true;
            pen.y += 20.0;
        }
        if is_titled {
            pen.footnote(self.help(sheet));
            pen.y += 12.0;
        }
        self.draw_with(&mut pen, sheet);
        if is_titled {
            let how =
                if self.is_of_fit() { CAVEAT_ON_FITTING.into() } else { sheet.conditions() + "." };
            pen.footnote(&format!("{network}. {how}"));
        }

        let Drawing { mut shapes, height, .. } = pen.finish();
        let (width, height) = (width + 2.0 * MARGIN, height + 2.0 * MARGIN);
        shapes.iter_mut().for_each(|shape| shape.form.shift(MARGIN));
        let form = Form::Rect(Rect::between((0.0, 0.0), (width, height)));
        shapes.insert(0, Shape { form, colour: sheet.palette.surface, opacity: 1.0 });
        Drawing { width, height, shapes, spots: Vec::new() }
    }

    fn draw_with(self, pen: &mut Pen, sheet: &Sheet) {
        match (self, sheet.euler) {
            (Self::Groups, _) => people::groups(pen, sheet),
            (Self::Money | Self::Recruiting, _) => people::recruiting(pen, sheet),
            (Self::Sweep, _) => sweep::sweep(pen, sheet),
            (Self::Regions, Some(fitted)) => regions::euler(pen, sheet, fitted),
            (Self::Regions, None) => regions::upset(pen, sheet),
            (Self::Contributions, _) => seeds::contributions(pen, sheet),
            (Self::Indices, _) => seeds::indices(pen, sheet),
            (Self::Pairs, _) => pairs::heat_map(pen, sheet),
            (Self::Distance, _) => pairs::distance(pen, sheet),
            (Self::Orders, _) => seeds::orders(pen, sheet),
            (Self::Round, _) => choice::round(pen, sheet),
            (Self::Gain, _) => choice::gain(pen, sheet),
            (Self::Comparison, _) => choice::comparison(pen, sheet),
            (Self::Curves, _) => plans::curves(pen, sheet),
            (Self::Outcomes, _) => plans::histogram(pen, sheet),
            (Self::Budget, _) => curves::budget(pen, sheet),
            (Self::Steps, _) => curves::steps(pen, sheet),
            (Self::Adoption, _) => fit::adoption(pen, sheet),
            (Self::TakeUp, _) => fit::take_up(pen, sheet),
        }
    }
}
