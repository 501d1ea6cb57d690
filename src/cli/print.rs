//! The page's sentences and tables, set as text for a terminal.

use crate::import::Account;
use crate::present::figures::{self, count, number};
use crate::present::findings::{self, Sentence, Span};
use crate::present::palette::Slots;
use crate::present::sheet::Sheet;
use crate::present::table::{Cell, Table};
use crate::present::tables;
use crate::report::Outcome;
use crate::text::join_names;

/// The most rows shown of groups, regions, rounds and steps; the JSON has them all.
const SHOWN: usize = 10;

/// Text with its control characters spelled out, so that a name cannot steer the terminal.
pub fn plain(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

pub fn inspection(reading: &Account) -> String {
    reading.to_string().lines().map(|line| plain(line) + "\n").collect()
}

/// Nodes as they can be typed back.
fn names<'a>(sheet: &Sheet<'a>, nodes: impl IntoIterator<Item = &'a String>) -> String {
    let name = |node: &'a String| plain(&join_names(&[sheet.label(node)]));
    nodes.into_iter().map(name).collect::<Vec<_>>().join(", ")
}

/// A terminal does not break lines at spaces, and scripts split at plain ones.
fn spaced(figure: String) -> String {
    figure.replace('\u{a0}', " ")
}

fn sentence(sheet: &Sheet, sentence: &Sentence) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => text.clone(),
        Span::Node(node) => names(sheet, [node]),
        Span::Figure(estimate, unit) => spaced(figures::estimate(*estimate, *unit)),
    };
    format!("  {}\n", sentence.spans.iter().map(span).collect::<String>())
}

/// The first `most` rows under a title, in columns set apart by spaces. Nothing if it has no rows.
fn table(sheet: &Sheet, title: &str, table: &Table, most: usize) -> String {
    if table.rows.is_empty() {
        return String::new();
    }
    let text = |cell: &Cell| match cell {
        Cell::Text(text) => text.clone(),
        Cell::Nodes(nodes) => names(sheet, nodes),
        Cell::Figure(estimate, unit) => spaced(figures::estimate(*estimate, *unit)),
        Cell::Number(value, decimals) => number(*value, *decimals),
        Cell::Empty => String::new(),
    };
    let mut rows = vec![table.columns.iter().map(|&name| name.to_owned()).collect::<Vec<_>>()];
    rows.extend(table.rows.iter().take(most).map(|row| row.cells.iter().map(text).collect()));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..table.columns.len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
        format!("  {}\n", cells.collect::<Vec<_>>().join("   ").trim_end())
    };
    let rest = match table.rows.len().saturating_sub(most) {
        0 => table.footnote.clone().map(spaced),
        rest => Some(format!("and {}, which --json has", count(rest, "more row"))),
    };
    let rest = rest.map(|rest| format!("  {rest}\n")).unwrap_or_default();
    format!("\n{title}\n{}{rest}", rows.iter().map(line).collect::<String>())
}

/// The lines at the top, each under its heading.
fn summary(sheet: &Sheet) -> String {
    let (report, graph) = (sheet.report, sheet.report.graph);
    let kind = if graph.directed { "directed edge" } else { "undirected edge" };
    let mut lines = vec![
        ("Network", format!("{}, {}", count(graph.nodes, "node"), count(graph.edges, kind))),
        ("Model", format!("{}; ± gives 95% intervals", sheet.conditions())),
    ];
    if let Some(explanation) = sheet.explanation() {
        lines.push(("Seeds", names(sheet, explanation.seeds.iter().map(|seed| &seed.node))));
    }
    if let Some(spread) = &report.spread {
        let (mean, sd) = (spaced(figures::nodes(spread.spread)), number(spread.spread_sd, 1));
        lines.push(("Spread", format!("{mean} nodes; single runs vary by {sd}")));
    }
    lines.iter().map(|(heading, text)| format!("{heading:9}{text}\n")).collect()
}

pub fn report(outcome: &Outcome) -> String {
    let (report, slots) = (&outcome.report, Slots::default());
    let sheet =
        &Sheet { advice: Some(report), comparison: Some(outcome), ..Sheet::new(report, &slots) };
    let mut text = summary(sheet);
    let found: Vec<_> =
        findings::findings(sheet).into_iter().chain(findings::swap(sheet)).collect();
    if !found.is_empty() {
        text += "\nFindings\n";
        text.extend(found.iter().map(|found| sentence(sheet, found)));
    }
    let variance = sheet.explanation().map(|found| spaced(figures::index(found.variance)));
    let seeds = format!(
        "Seeds: nodes reached, and shares of the variance of {}",
        variance.unwrap_or_default()
    );
    for (title, found, most) in [
        (&*seeds, tables::seeds(sheet), usize::MAX),
        ("Largest interactions", tables::groups(sheet), SHOWN),
        ("Largest regions", tables::regions(sheet), SHOWN),
        ("The choice", tables::gain(sheet), usize::MAX),
        ("SIM's rounds, from the last", tables::drops(sheet), SHOWN),
        ("Spread by budget", tables::budget(sheet), usize::MAX),
        ("Methods, on the same worlds", tables::comparison(sheet), usize::MAX),
        ("Spread by step", tables::steps(sheet), SHOWN + 1),
    ] {
        text += &table(sheet, title, &found, most);
    }
    text
}
