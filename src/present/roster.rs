//! The list to take into the field: whom to ask, in which order, and whom instead.

use std::collections::BTreeMap;

use serde_json::Value;

use super::campaign::spending;
use super::sheet::{Sheet, seed};
use super::spreadsheet::{Heading, distinct};
use super::table::{Cell, Facts, Row, Table};
use crate::report::Recruit;

/// How to read it.
pub fn help(sheet: &Sheet) -> &'static str {
    sheet.pick(
        "Recruit from the top, and ask the stand-in if a seed says no. Adds says how many people a \
         seed reaches beyond those above it, and Reached is the running total. Marginal says how many \
         you lose if only this seed drops out.",
        "Protect from the top, and take the stand-in if somebody cannot be protected. Adds says how \
         many more people each one spares, and Spared is the running total. Marginal says how many \
         more are reached if only this one is left unprotected.",
    )
}

/// The headings of the seed, and of what it and those before it gain.
fn headings(sheet: &Sheet) -> [&'static str; 2] {
    [sheet.seed_headings()[0], sheet.pick("Reached", "Spared")]
}

/// A person's cell in a column as it was typed, unless it is blank.
fn typed(cells: &BTreeMap<String, Value>, column: &str) -> Option<String> {
    match cells.get(column)? {
        Value::String(text) => Some(text.clone()),
        Value::Null => None,
        number => Some(number.to_string()),
    }
}

fn stand_in(recruit: &Recruit) -> Cell {
    recruit.stand_in.as_deref().map_or(Cell::Empty, Cell::node)
}

/// The roster for the eye. Its columns are the plan's own, and the user's stand beneath each row,
/// where any number of them has room.
pub fn to_read(sheet: &Sheet) -> Table {
    let (has_cost, [who, gained]) = (sheet.report.cost.is_some(), headings(sheet));
    let mut columns = vec!["Order", who, "Stand-in", "Adds", gained, "Marginal"];
    columns.extend(["Cost", "Spent", "Stand-in costs"].into_iter().filter(|_| has_cost));
    let facts = |(whose, cells)| {
        let fact = |column: &String| Some((column.clone(), typed(cells, column)?));
        let known = Vec::from_iter(sheet.roster_columns.iter().filter_map(fact));
        (!known.is_empty()).then_some(Facts { whose, known })
    };
    let row = |(at, (recruit, spent)): (usize, (&'_ Recruit, f64))| {
        let mut cells = vec![Cell::whole(at + 1), Cell::node(&recruit.node), stand_in(recruit)];
        cells.extend([recruit.adds, recruit.reached, recruit.marginal].map(Cell::amount));
        let costs = [recruit.cost, Some(spent), recruit.stand_in_cost].into_iter();
        cells.extend(costs.filter(|_| has_cost).map(|it| it.map_or(Cell::Empty, Cell::Given)));
        Row::new(Some(seed(&recruit.node)), cells)
    };
    let mut table = Table::new(&columns, spending(sheet).enumerate().map(row));
    for (row, recruit) in table.rows.iter_mut().zip(&sheet.report.roster) {
        let people = [(who, &recruit.columns), ("Stand-in", &recruit.stand_in_columns)];
        row.beneath = people.into_iter().filter_map(facts).collect();
    }
    table
}

/// The roster for a file, with one row for each seed. The user's columns follow each person's name.
pub fn to_save(sheet: &Sheet) -> Table {
    let (own, report, [who, gained]) = (sheet.roster_columns, sheet.report, headings(sheet));
    // A column of the user's that is called `stand_in_phone` makes way for the stand-in's phone.
    let of_seed = own.iter().cloned().map(Heading::Users);
    let of_stand_in = own.iter().map(|column| Heading::Ours(format!("stand_in_{column}")));
    let headings = distinct(of_seed.chain(of_stand_in).collect());
    let (of_seed, of_stand_in) = headings.split_at(own.len());
    let mut columns = vec!["Order", who];
    columns.extend(of_seed.iter().map(String::as_str));
    columns.extend(["Adds", "Stand-in"]);
    columns.extend(of_stand_in.iter().map(String::as_str));
    columns.extend([gained, "Marginal"]);
    columns.extend(report.cost.map(|_| "Spent"));
    columns.extend(sheet.caveat().map(|_| "Caveat"));
    let row = |(at, (recruit, spent)): (usize, (&Recruit, f64))| {
        let facts =
            |cells| own.iter().map(move |it| typed(cells, it).map_or(Cell::Empty, Cell::Typed));
        let mut cells = vec![Cell::whole(at + 1), Cell::node(&recruit.node)];
        cells.extend(facts(&recruit.columns));
        cells.extend([Cell::amount(recruit.adds), stand_in(recruit)]);
        cells.extend(facts(&recruit.stand_in_columns));
        cells.extend([recruit.reached, recruit.marginal].map(Cell::amount));
        cells.extend(report.cost.map(|_| Cell::Given(spent)));
        cells.extend(sheet.caveat().map(|caveat| Cell::Text(caveat.into())));
        Row::new(None, cells)
    };
    let own = [2, 4 + own.len()].into_iter().flat_map(|first| first..first + own.len()).collect();
    Table { own, ..Table::new(&columns, spending(sheet).enumerate().map(row)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::charts::Chart;
    use crate::present::palette::Slots;
    use crate::present::{document, svg};
    use crate::report::Report;

    #[test]
    fn a_stopped_search_is_labelled_in_every_output_and_no_other_is() {
        let roster = ["Ann", "Bo"].map(|node| Recruit { node: node.into(), ..Recruit::default() });
        let (slots, measure) =
            (Slots::default(), &|text: &str, size| text.len() as f64 * size / 2.0);
        for stopped in [false, true] {
            let report = Report { roster: roster.to_vec(), stopped, ..Report::default() };
            let sheet = &Sheet::new(&report, &slots);
            let csv = to_save(sheet).to_csv(&str::to_owned);
            // The reader refuses rows of unequal length.
            let rows = csv::Reader::from_reader(csv.as_bytes()).into_records();
            assert_eq!(rows.map(Result::unwrap).count(), 2);
            let chart = svg::svg(&Chart::Recruiting.poster(sheet, "ties", measure), "");
            // The report says so at its top, on the roster's page and at its one chart.
            let html = document::html(sheet, "ties", measure);
            let labels = [csv, html, chart].map(|text| text.matches("search was stopped").count());
            assert_eq!(labels, if stopped { [2, 3, 1] } else { [0; 3] });
            assert_eq!(serde_json::to_string(&report).unwrap().contains("stopped"), stopped);
        }
    }
}
