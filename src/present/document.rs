//! The whole analysis as one HTML file, which needs nothing else and runs no script.

use super::charts::Chart;
use super::drawing::Measure;
use super::figures::{self, count, number};
use super::sentence::{Sentence, Span};
use super::sheet::Sheet;
use super::svg::{escape, svg};
use super::table::{Cell, Facts, Row, Table};
use super::{campaign, findings, lead, mentions, methods, plans, roster, tables};
use crate::question::MAX_SEEDS;

const STYLE: &str = include_str!("document.css");

/// The report on the network of this name.
pub fn html(sheet: &Sheet, network: &str, measure: Measure) -> String {
    let (report, network) = (sheet.report, escape(network));
    let boxed = |caveat: Option<&str>| {
        caveat.map(|text| format!("<p class=\"caveat\">{text}</p>\n")).unwrap_or_default()
    };
    let caveat = boxed(sheet.caveat());
    let kind = if report.graph.directed { "directed" } else { "undirected" };
    let mut body = format!(
        "<p class=\"muted\">{network}: {}, {}, {kind}</p>\n{caveat}",
        count(report.graph.nodes, "node"),
        count(report.graph.edges, "edge")
    );
    body.extend(
        lead::headline(sheet, None)
            .map(|headline| format!("<h1>{}</h1>\n", sentence(sheet, &headline))),
    );
    body.extend(lead::basis(sheet).map(|line| {
        format!("<p class=\"muted\">{} Each ± is a 95% interval.</p>\n", escape(&line))
    }));
    let single_runs = plans::single_runs(sheet).unwrap_or_default();
    body += &format!("<p>{} {}</p>\n", escape(&single_runs), sheet.disclaimer());
    body += &list("", findings::everything(sheet).iter().map(|it| sentence(sheet, it)).collect());
    if !report.notes.is_empty() {
        let notes = report.notes.iter().map(|note| escape(&mentions::worded(note, sheet.stops())));
        body += &format!("<h2>Notes</h2>\n{}", list("notes", notes.collect()));
    }
    let settings = mentions::settings(sheet).iter().map(|setting| escape(setting)).collect();
    body += &format!("<h2>Settings</h2>\n{}", list("settings", settings));

    if !report.roster.is_empty() {
        let (head, rows) =
            (head("The roster", roster::help(sheet)), table(sheet, &roster::to_read(sheet)));
        body += &format!("<section class=\"roster\">\n{head}{caveat}{rows}</section>\n");
    }
    for (title, help, found) in [
        ("Your plans", plans::PLANS_HELP, plans::plans_table(sheet)),
        (
            sheet.pick("The seeds", "The protected"),
            &tables::seeds_help(sheet),
            tables::seeds(sheet),
        ),
        ("Insurance and waste", campaign::INSURANCE_HELP, campaign::insurance_table(sheet)),
    ] {
        if !found.rows.is_empty() {
            body +=
                &format!("<section>\n{}{}</section>\n", head(title, help), table(sheet, &found));
        }
    }
    for chart in Chart::ALL.into_iter().filter(|chart| chart.applies(sheet)) {
        let (title, mut figures) = (&chart.caption(sheet), chart.table(sheet));
        if matches!(chart, Chart::Regions | Chart::Pairs | Chart::Distance) {
            figures = without_zeros(figures);
        }
        body += &format!(
            "<section>\n<div class=\"chart\">\n{}{}{}</div>\n{}</section>\n",
            head(title, chart.help(sheet)),
            boxed(chart.caveat(sheet)),
            svg(&chart.draw(sheet, 680.0, measure), title),
            foldable(sheet, &figures)
        );
    }
    if Chart::Orders.applies(sheet) {
        let head = head("All interactions", tables::INTERACTIONS_HELP);
        let figures = without_zeros(tables::groups(sheet));
        body += &format!("<section>\n{head}{}</section>\n", foldable(sheet, &figures));
    }
    let references = list("notes", methods::references().iter().map(|it| escape(it)).collect());
    let [paragraph, repeat, bibtex] =
        [methods::paragraph(sheet), sheet.repeat.join("\n"), methods::bibtex()]
            .map(|it| Vec::from_iter(it.lines().map(escape)).join("\n"));
    body += &format!("<section>\n<h2>Methods</h2>\n<p>{paragraph}</p>\n{references}");
    body.extend(
        (!repeat.is_empty()).then(|| format!("<p>To repeat it:</p>\n<pre>{repeat}</pre>\n")),
    );
    body += &format!("<pre>{bibtex}</pre>\n</section>\n");

    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{network}: Seedscope report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n{body}\
         <p class=\"muted\">Made with Seedscope {}.</p>\n</main>\n</body>\n</html>\n",
        env!("CARGO_PKG_VERSION")
    )
}

fn head(title: &str, help: &str) -> String {
    format!("<h2>{title}</h2>\n<p class=\"muted\">{help}</p>\n")
}

fn list(class: &str, items: Vec<String>) -> String {
    let items: String = items.iter().map(|item| format!("<li>{item}</li>\n")).collect();
    format!("<ul class=\"{class}\">\n{items}</ul>\n")
}

/// A table of sets of seeds, less those whose figure is surely 0. Ten seeds make a thousand sets.
fn without_zeros(mut sets: Table) -> Table {
    let is_zero = |row: &mut Row| matches!(row.cells[1], Cell::Figure(it, _) if it.low.abs().max(it.high.abs()) < 1e-12);
    let zeros = sets.rows.extract_if(.., is_zero).count();
    if zeros > 0 {
        let note = format!("Not listed: {} for which this is 0.", count(zeros, "set"));
        sets.footnote = Some(sets.footnote.map_or(note.clone(), |rest| format!("{note} {rest}")));
    }
    sets
}

/// A table that is open, and that the reader can fold to save paper.
fn foldable(sheet: &Sheet, found: &Table) -> String {
    format!(
        "<details open><summary>Table of {} (fold it to leave it out of print)</summary>\n{}</details>\n",
        count(found.rows.len(), "row"),
        table(sheet, found)
    )
}

fn node(sheet: &Sheet, node: &str) -> String {
    format!(
        "<span class=\"node\"><i style=\"background:{}\"></i><bdi>{}</bdi></span>",
        sheet.colour(node),
        escape(sheet.label(node))
    )
}

fn sentence(sheet: &Sheet, sentence: &Sentence) -> String {
    let span = |(at, span): (usize, &Span)| match span {
        Span::Text(text) => escape(text),
        Span::Node(name) => {
            let before = sentence.before_label(at, sheet.label(name));
            format!("{before}<strong>{}</strong>", node(sheet, name))
        }
        Span::Amount(amount) => figures::nodes(*amount),
        Span::Figure(estimate, unit) => figures::estimate(*estimate, *unit),
    };
    sentence.spans.iter().enumerate().map(span).collect()
}

fn table(sheet: &Sheet, table: &Table) -> String {
    let classes = Vec::from_iter(
        (0..table.columns.len())
            .map(|at| if table.is_numeric(at) { " class=\"number\"" } else { "" }),
    );
    let text = |cell: &Cell| match cell {
        Cell::Text(text) | Cell::Typed(text) => escape(text),
        Cell::Nodes(nodes) if nodes.len() > MAX_SEEDS => sheet.count_seeds(nodes.len()),
        Cell::Nodes(nodes) => {
            nodes.iter().map(|name| node(sheet, name)).collect::<Vec<_>>().join(", ")
        }
        Cell::Figure(estimate, unit) => figures::estimate(*estimate, *unit),
        Cell::Number(value, decimals) => number(*value, *decimals),
        Cell::Given(value) => value.to_string(),
        Cell::Empty => String::new(),
    };
    // A heading in `thead` is repeated on each printed page.
    let mut html = String::from("<div class=\"table\"><table>\n<thead><tr>");
    html.extend(
        table
            .columns
            .iter()
            .zip(&classes)
            .map(|(name, class)| format!("<th{class}>{}</th>", escape(name))),
    );
    html += "</tr></thead>\n";
    for Row { cells, beneath, .. } in &table.rows {
        // A `tbody` of its own keeps a row and what is beneath it on one page.
        html += "<tbody><tr>";
        let cell = |(cell, class)| format!("<td{class}>{}</td>", text(cell));
        html.extend(cells.iter().zip(&classes).map(cell));
        html += "</tr>";
        html.extend(beneath.iter().map(|it| facts(it, cells.len())));
        html += "</tbody>\n";
    }
    html += "</table></div>\n";
    html.extend(
        table.footnote.iter().map(|note| format!("<p class=\"muted\">{}</p>\n", escape(note))),
    );
    html
}

/// A row across a table of so many columns.
fn facts(Facts { whose, known }: &Facts, columns: usize) -> String {
    let fact = |(name, text): &(String, String)| {
        format!("<div><dt>{}</dt> <dd><bdi>{}</bdi></dd></div>", escape(name), escape(text))
    };
    format!(
        "<tr class=\"beneath\"><th scope=\"row\">{whose}</th><td colspan=\"{}\"><dl>{}</dl></td></tr>",
        columns - 1,
        known.iter().map(fact).collect::<String>()
    )
}
