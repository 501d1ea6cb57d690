//! The page's sentences and tables, set as text for a terminal.

use super::figures::{self, count, number};
use super::sentence::{Remedy, Sentence, Span};
use super::sheet::Sheet;
use super::table::{Cell, Facts, Row, Table};
use super::{assumptions, campaign, findings, fit, methods, plans, roster, stopping, tables};
use crate::question::MAX_SEEDS;
use crate::text::{flag, join_names};

/// The most rows shown of groups, regions, rounds and steps; the JSON has them all.
const SHOWN: usize = 10;
/// The same for the roster and the groups of nodes.
const LISTED: usize = 100;

/// Text with its control characters spelled out, so that a name cannot steer the terminal.
pub fn plain(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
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

pub fn words(sheet: &Sheet, sentence: &Sentence) -> String {
    let span = |(at, span): (usize, &Span)| match span {
        Span::Text(text) => plain(text),
        Span::Node(node) => {
            sentence.before_label(at, sheet.label(node)).to_owned() + &names(sheet, [node])
        }
        Span::Amount(amount) => spaced(figures::nodes(*amount)),
        Span::Figure(estimate, unit) => spaced(figures::estimate(*estimate, *unit)),
    };
    sentence.spans.iter().enumerate().map(span).collect()
}

fn sentence(sheet: &Sheet, sentence: &Sentence) -> String {
    let remedies = sentence.remedies.iter().map(remedy).collect::<String>();
    format!("  {}\n{remedies}", words(sheet, sentence))
}

/// What is a button on the page, as flags.
fn remedy(Remedy { label, options }: &Remedy) -> String {
    let spell = |(name, value): &(&str, String)| match &**value {
        "true" => flag(name),
        value => flag(name) + &plain(&methods::argument(value)),
    };
    format!("    {label}: {}\n", options.iter().map(spell).collect::<Vec<_>>().join(" "))
}

/// The first `most` rows under a title, in columns set apart by spaces. Nothing if it has no rows.
fn table(sheet: &Sheet, title: &str, table: &Table, most: usize) -> String {
    if table.rows.is_empty() {
        return String::new();
    }
    let text = |cell: &Cell| match cell {
        Cell::Text(text) | Cell::Typed(text) => plain(text),
        Cell::Nodes(nodes) if nodes.len() > MAX_SEEDS => sheet.count_seeds(nodes.len()),
        Cell::Nodes(nodes) => names(sheet, nodes),
        Cell::Given(value) => value.to_string(),
        Cell::Figure(estimate, unit) => spaced(figures::estimate(*estimate, *unit)),
        Cell::Number(value, decimals) => number(*value, *decimals),
        Cell::Empty => String::new(),
    };
    let mut rows = vec![table.columns.iter().map(|name| plain(name)).collect::<Vec<_>>()];
    rows.extend(table.rows.iter().take(most).map(|row| row.cells.iter().map(text).collect()));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..table.columns.len()).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
        format!("  {}\n", cells.collect::<Vec<_>>().join("   ").trim_end())
    };
    let rest = match table.rows.len().saturating_sub(most) {
        0 => table.footnote.as_deref().map(plain).map(spaced),
        rest => Some(format!("and {}, which --json has", count(rest, "more row"))),
    };
    let rest = rest.map(|rest| format!("  {rest}\n")).unwrap_or_default();
    let mut lines = line(&rows[0]);
    for (cells, row) in rows[1..].iter().zip(&table.rows) {
        lines += &line(cells);
        lines.extend(row.beneath.iter().map(|it| facts(it, widths[0] + 5)));
    }
    format!("\n{title}\n{lines}{rest}")
}

fn facts(Facts { whose, known }: &Facts, indent: usize) -> String {
    let known = Vec::from_iter(known.iter().map(|(name, text)| format!("{name}: {text}")));
    format!("{:indent$}{whose:9}  {}\n", "", plain(&known.join("; ")))
}

/// Single runs, with a bar for each bin. Nothing if they are all in one.
fn histogram(sheet: &Sheet) -> String {
    let mut bins = plans::outcomes_table(sheet);
    let share = |row: &Row| row.cells[2].value().unwrap_or(0.0);
    let most = bins.rows.iter().map(share).fold(0.0, f64::max);
    bins.columns.push(String::new());
    for row in &mut bins.rows {
        row.cells.push(Cell::Text("#".repeat((30.0 * share(row) / most).round() as usize)));
    }
    table(sheet, "Single runs", &bins, usize::MAX).repeat(usize::from(bins.rows.len() > 1))
}

/// The spread by step. Where the steps are many and all of interest, they are thinned out evenly.
fn steps(sheet: &Sheet) -> Table {
    let mut steps = tables::steps(sheet);
    if sheet.settings().is_some_and(|it| it.timed || it.recovery.is_some()) {
        let every = steps.rows.len().div_ceil(SHOWN + 1).max(1);
        steps.footnote = (every > 1).then(|| "and those between, which --json has".into());
        steps.rows = steps.rows.into_iter().rev().step_by(every).rev().collect();
    }
    steps
}

/// The lines at the top, each under its heading.
fn summary(sheet: &Sheet) -> String {
    let (report, graph) = (sheet.report, sheet.report.graph);
    let kind = if graph.directed { "directed edge" } else { "undirected edge" };
    let mut lines =
        vec![("Network", format!("{}, {}", count(graph.nodes, "node"), count(graph.edges, kind)))];
    let has_model = report.fit.as_ref().is_none_or(|fit| fit.chance.is_none());
    lines.extend(has_model.then(|| ("Model", sheet.conditions() + "; ± gives 95% intervals")));
    let start = sheet.settings().filter(|_| sheet.stops()).map(|it| stopping::start(sheet, it));
    lines.extend(start.map(|start| ("Starts", start)));
    let whom = sheet.pick("Seeds", "Protect");
    match report.seed_names() {
        seeds if seeds.len() > MAX_SEEDS => lines.push((whom, number(seeds.len() as f64, 0))),
        seeds if seeds.is_empty() => {}
        seeds => lines.push((whom, names(sheet, &seeds))),
    }
    if let Some(spread) = &report.spread {
        let unit = if report.total.is_some() { sheet.unit() } else { "nodes".into() };
        let mean = format!("{} {unit}", spaced(figures::nodes(spread.spread)));
        let sd = number(spread.spread_sd, 1);
        let total = report.total.map(|total| format!(" of {}", figures::amount(total)));
        lines.push((
            "Spread",
            format!("{mean}{}; single runs vary by {sd}", total.unwrap_or_default()),
        ));
    }
    lines.extend(plans::single_runs(sheet).map(|runs| ("Runs", runs)));
    lines.push(("Caveat", sheet.disclaimer().into()));
    lines.iter().map(|(heading, text)| format!("{heading:9}{}\n", plain(text))).collect()
}

pub fn report(sheet: &Sheet) -> String {
    let mut text = summary(sheet);
    let found = findings::everything(sheet);
    if !found.is_empty() {
        text += "\nFindings\n";
        text.extend(found.iter().map(|found| sentence(sheet, found)));
    }
    let variance = sheet.explanation().map(|found| spaced(figures::index(found.variance)));
    let seeds = format!(
        "{}: {} {}, and shares of the variance of {}",
        sheet.seed_headings()[1],
        plain(&sheet.unit()),
        sheet.pick("reached", "spared"),
        variance.unwrap_or_default()
    );
    let curves =
        if sheet.report.curves.is_empty() { Table::default() } else { plans::tidy_table(sheet) };
    for (title, found, most) in [
        ("The roster, which --xlsx and --csv save", roster::to_read(sheet), LISTED),
        (
            sheet.pick("Reach by group, least first", "Reach by group, most first"),
            campaign::groups_table(sheet),
            LISTED,
        ),
        ("Spread against strength", assumptions::sweep_table(sheet), usize::MAX),
        (&*seeds, tables::seeds(sheet), usize::MAX),
        ("Insurance and waste", campaign::insurance_table(sheet), usize::MAX),
        ("Largest interactions", tables::groups(sheet), SHOWN),
        ("Largest regions", tables::regions(sheet), SHOWN),
        ("The choice", tables::gain(sheet), usize::MAX),
        ("SIM's rounds, from the last", tables::drops(sheet), SHOWN),
        ("Spread by budget", tables::budget(sheet), usize::MAX),
        ("Your plans, each against the best of its size", plans::plans_table(sheet), LISTED),
        ("Spread against the number of seeds", curves, usize::MAX),
        ("Methods, on the same worlds", tables::comparison(sheet), usize::MAX),
        ("What really happened", fit::table(sheet), LISTED),
        ("Spread by step", steps(sheet), SHOWN + 1),
    ] {
        text += &table(sheet, title, &found, most);
    }
    text += &histogram(sheet);
    text += "\nFor a paper\n";
    let repeat = sheet.repeat.iter().map(|command| format!("To repeat it: {command}"));
    let lines = [methods::paragraph(sheet)].into_iter().chain(methods::references()).chain(repeat);
    text.extend(lines.map(|line| format!("  {}\n", plain(&line))));
    text
}
