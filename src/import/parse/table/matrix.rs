//! Adjacency matrices, with or without labels. A row's node points to a column's.

use super::rows::Row;
use super::sample::{Set, all, column};
use super::{Cursor, Table, Tally};
use crate::graph::NodeId;
use crate::import::parse::census::Layout;
use crate::import::parse::draft::{Draft, Listing, Way};
use crate::import::parse::fault::{Fault, Limit, Result, excerpt};
use crate::import::parse::number::{self, Value, declared_count, is_number, is_text, value};
use crate::import::parse::vocabulary::{are_siblings, is_total};
use crate::question::TableLayout;
use crate::text::{count, message, setting, words};

/// People tick ties off with an x.
fn is_tick(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("x") || cell.eq_ignore_ascii_case("true")
}

/// Whether a matrix's cell stands for no edge.
pub fn is_gap(cell: &str) -> bool {
    cell == "0"
        || cell.eq_ignore_ascii_case("false")
        || matches!(value(cell, None), Value::Missing | Value::Number(0.0))
}

pub fn holds_values(rows: &[Row], from: usize) -> bool {
    let mut cells = rows.iter().flat_map(|row| row.cells.iter().skip(from));
    cells.all(|cell| is_gap(cell) || is_tick(cell) || is_number(cell))
}

/// Whether a row lists the labels with which the rows below it begin, in any letter case.
pub fn heads(row: &Row, body: &[Row]) -> bool {
    let labelled = |below: &&Row| !below.cell(0).is_empty() && !is_total(below.cell(0));
    let rows = || body.iter().filter(labelled);
    let labels: Set = rows().map(|below| below.cell(0)).collect();
    let corner = !labels.iter().any(|label| label.eq_ignore_ascii_case(row.cell(0)));
    let named = row.filled().skip(usize::from(corner && !row.cell(0).is_empty()));
    let listed: Vec<_> = named.filter(|label| !is_total(label)).collect();
    let full = || rows().all(|below| below.width() == row.width() + 1);
    let all_listed = || {
        let lowered: Vec<_> = listed.iter().map(|label| label.to_lowercase()).collect();
        let lowered: Set = lowered.iter().map(String::as_str).collect();
        labels.iter().all(|label| lowered.contains(label.to_lowercase().as_str()))
    };
    labels.len() >= 2
        && labels.len() == rows().count()
        // The sample may end before a wide matrix does.
        && (listed.len() == labels.len() || listed.len() > 100)
        && if corner { !is_number(row.cell(0)) } else { full() && (body.len() > 2 || is_text(row.cell(0))) }
        && body.iter().any(|below| below.width() > 1)
        && all_listed()
        && holds_values(body, 1)
}

/// Whether the rows under a header form a matrix, of one kind of node or of two.
pub fn has_headed_shape(table: &Table, header: &Row) -> bool {
    let body = table.body();
    let distinct = column(body, 0).collect::<Set>().len() == body.len();
    // Facts about nodes are numbers too, but leave no gaps.
    let has_gaps = body.iter().any(|row| (1..header.width()).any(|at| is_gap(row.cell(at))));
    let two_mode = header.cell(0).is_empty() || header.width() > 4 && has_gaps;
    // One mistyped cell must lead to a message, not to a reading as an edge list.
    let alike = header.filled().skip(usize::from(!header.cell(0).is_empty())).eq(column(body, 0));
    heads(header, body)
        || alike && body.len() > 2
        || header.width() > 2
            && holds_values(body, 1)
            && distinct
            && two_mode
            && all(body, 0, is_text)
        || ticks_affiliations(table)
        || header.width() > 2 && is_square(table, header.width()) && looks_like_ties(body)
}

/// Whether each row has a name of its own, and then only ticks under several headers.
fn ticks_affiliations(table: &Table) -> bool {
    let body = table.body();
    let is_ticked =
        |cell: &str| is_gap(cell) || is_tick(cell) || value(cell, None) == Value::Number(1.0);
    let mut rows = body.iter().filter(|row| !is_total(row.cell(0)));
    table.names().count() > 3
        && column(body, 0).collect::<Set>().len() == body.len()
        && !column(body, 0).all(is_ticked)
        && rows.all(|row| row.cells.iter().skip(1).all(|cell| is_ticked(cell)))
}

/// Whether a square of ties stands under a header that only numbers its columns.
pub fn has_numbered_columns(table: &Table, header: &Row) -> bool {
    header.width() > 2
        && header.cells.windows(2).all(|pair| are_siblings(&pair[0], &pair[1]))
        && is_square(table, header.width())
        && looks_like_ties(table.body())
}

/// Whether rows of numbers under a header have nothing else to mark them as a matrix.
pub fn may_be_survey(table: &Table) -> bool {
    let is_open = |header: &Row| !heads(header, table.body()) && !is_square(table, header.width());
    table.top.header.as_ref().is_some_and(is_open) && !ticks_affiliations(table)
}

/// Refuses rows that would be a labelled matrix under `top`, but for a stray or misplaced column.
pub fn refuse_flawed(top: &Row, body: &[Row]) -> Result<()> {
    let labels: Set = top.filled().filter(|cell| is_text(cell)).collect();
    let numeric = |row: &Row| row.filled().filter(|cell| is_number(cell)).count() >= body.len();
    if body.len() < 3 || !body.iter().all(numeric) {
        return Ok(());
    }
    let lasts: Set = body.iter().filter_map(|row| row.filled().last()).collect();
    let (side, flaw) = if body.iter().all(|row| labels.contains(row.cell(0))) {
        ("begin", ", but not every column is one of those nodes. Delete the other columns")
    } else if lasts.len() == body.len() && lasts.is_subset(&labels) {
        ("end", ". Move those names to the first column")
    } else {
        return Ok(());
    };
    Err(Fault::new(message!(
        format!("The rows {side} with the names in line {}, as in a matrix{flaw}, or ", top.line),
        words("give ", "choose "),
        setting("format", "edges"),
        "."
    ))
    .answer("Read it as a list of edges", &[("format", "edges")]))
}

fn is_square(table: &Table, width: usize) -> bool {
    let body = table.body();
    let rows = || match table.sample.complete {
        true => body.len(),
        false => table.lines_from(&body[0]).count_data(width as u64),
    };
    body.iter().all(|row| row.width() == width)
        && body.len() <= width
        && holds_values(body, 0)
        && rows() == width
}

/// Whether a small square of numbers is more like a matrix than like a few weighted edges.
fn looks_like_ties(rows: &[Row]) -> bool {
    let cells = || rows.iter().flat_map(Row::filled);
    let ends = || column(rows, 0).chain(column(rows, 1));
    rows.len() > 5
        || cells().all(|cell| is_gap(cell) || value(cell, None) == Value::Number(1.0))
        || rows.iter().enumerate().all(|(at, row)| is_gap(row.cell(at)))
        || ends().any(|cell| declared_count(cell).is_none())
}

/// Whether rows without any labels form a matrix.
pub fn has_bare_shape(table: &Table, extension: &str) -> Result<bool> {
    let body = table.body();
    let width = body[0].width();
    let plausible = match width {
        0 | 1 => false,
        2 => {
            is_gap(body[0].cell(0))
                && body.len() == 2
                && is_gap(body[1].cell(1))
                && body.iter().any(|row| row.filled().any(is_number))
                && !all(body, 1, |c| declared_count(c).is_some())
        }
        _ => looks_like_ties(body) || extension == "mat",
    };
    if plausible && is_square(table, width) {
        return Ok(true);
    }
    let binary = |row: &Row| row.width() == width && row.filled().all(|c| matches!(c, "0" | "1"));
    if width > 3 && body.len() > 2 && body.iter().all(binary) {
        return Err(Fault::new(format!(
            "The file looks like a matrix of {width} columns, but has another number of rows. \
             Make it square, or label its rows and columns."
        )));
    }
    Ok(false)
}

pub async fn read(table: &Table<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let body = table.body();
    let two_mode = draft.options.layout == Some(TableLayout::TwoMode);
    let labelled = match &table.top.header {
        Some(header) => {
            heads(header, body)
                || header.cell(0).is_empty()
                || !holds_values(body, 0)
                || table.top.cornerless
                || ticks_affiliations(table)
                || two_mode
        }
        None => !holds_values(body, 0),
    };
    let skip = usize::from(labelled);
    // A row may have a label before it and a total after it.
    table.census(Layout::Matrix(2 * skip), draft)?;
    let mut labels: Vec<String> = match &table.top.header {
        Some(header) => {
            let cornerless = body.iter().any(|row| row.width() > header.width());
            header
                .cells
                .iter()
                .skip(skip * usize::from(!cornerless))
                .map(|c| c.to_string())
                .collect()
        }
        None if labelled => column(body, 0).map(str::to_owned).collect(),
        None => (1..=table.width()).map(|number| number.to_string()).collect(),
    };
    draft.check(Limit::Nodes, labels.len())?;
    let totals = usize::from(labelled && labels.pop_if(|label| is_total(label)).is_some());
    if totals > 0 {
        draft.note("Skipped the last column, which holds totals.");
    }
    for (label, own) in labels.iter_mut().zip(column(body, 0)) {
        if labelled && label.to_lowercase() == own.to_lowercase() {
            own.clone_into(label);
        }
    }
    if two_mode && (!labelled || column(body, 0).any(|own| labels.iter().any(|label| label == own)))
    {
        labels.iter_mut().for_each(|label| label.push('\''));
    }
    let nodes = labels.iter().map(|label| draft.node(label)).collect::<Result<Vec<_>>>()?;
    if draft.names.len() < nodes.len() || labels.iter().any(String::is_empty) {
        return Err(Fault::new("The matrix has an empty or repeated column label. Rename it."));
    }
    draft.note(match (&table.top.header, labelled) {
        (None, false) => "Read as an adjacency matrix, with nodes numbered from 1.",
        _ => "Read as an adjacency matrix.",
    });
    draft.reading.weight_source = Some("the matrix".to_owned());
    let (mark, weighted) = (draft.options.decimal_comma, !draft.ignores_weights());
    // Whether anything, if only a zero, is written below and above the diagonal.
    let (mut written, mut skipped) = ([false; 2], Tally::default());
    let (mut cursor, mut row, mut index) = (Cursor::new(table, draft), Row::default(), 0);
    while cursor.next(&mut row, draft).await? {
        let unlabelled = row.cell(0).is_empty() && row.filled().all(is_gap);
        if labelled
            && (unlabelled || is_total(row.cell(0)) && draft.names.id(row.cell(0)).is_none())
        {
            skipped.add(&row);
            continue;
        }
        let source = match nodes.get(index) {
            _ if row.width() > skip + nodes.len() + totals => None,
            _ if labelled && !row.cell(0).is_empty() => Some(draft.node(row.cell(0))?),
            _ if two_mode && !labelled => Some(draft.node(&(index + 1).to_string())?),
            node => node.copied().filter(|_| !labelled),
        };
        let Some(source) = source else {
            let columns = count(nodes.len(), "column");
            let message = format!("The row does not fit a matrix of {columns}. Check its cells.");
            return Err(Fault::new(message).on_line(row.line));
        };
        for (cell, &target) in row.cells.iter().skip(skip).zip(&nodes) {
            written[usize::from(source < target)] |= source != target && !cell.is_empty();
            if !is_gap(cell) {
                let place = |fault: Fault| {
                    fault.at(&format!("Line {}, column {}", row.line, target as usize + skip + 1))
                };
                let weight = match weighted {
                    true if is_tick(cell) => 1.0,
                    true => number::weight(cell, mark).map_err(place)?,
                    false => f64::NAN,
                };
                draft.edge(source, target, weight, Way::Unstated)?;
            }
        }
        index += 1;
    }
    cursor.end(draft);
    skipped.note(draft, "Skipped", "of totals or without a label");
    let strangers = draft.names.len() - nodes.len();
    if (1..index).contains(&strangers) {
        let first = excerpt(draft.names.name(nodes.len() as NodeId));
        let rows = count(strangers, "row label");
        draft.note(format!("No column matches {rows}, such as \"{first}\". Check the spelling."));
    }
    if strangers == index {
        draft.note("Its rows and columns are different nodes, so it is read as two-mode.");
        draft.declared.get_or_insert(false);
        draft.reading.layout = Some(TableLayout::TwoMode);
        for node in 0..draft.names.len() {
            draft.columns.set(
                node as NodeId,
                "mode",
                if node < nodes.len() { "column" } else { "row" },
            );
        }
    } else if written[0] != written[1] {
        draft.note("Only one half of the matrix is filled in, so it is read as symmetric.");
        draft.listing = Listing::Triangle;
    } else {
        draft.listing = Listing::Matrix;
    }
    Ok(())
}
