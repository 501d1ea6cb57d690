//! Guesses which columns hold an edge's ends, where the user does not say.

use super::Table;
use super::header::recurs;
use super::rows::Row;
use super::sample::{Set, all, column, usual_width};
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::{declared_count, is_text};
use crate::import::parse::vocabulary::{self as words, IDS, LABELS, Sureness, XS};
use crate::text::{Message, message, setting, words};

/// Whether the first column counts the rows, from 0 or 1.
pub fn is_index(rows: &[Row]) -> bool {
    let counts =
        |from| rows.iter().zip(from..).all(|(r, at)| declared_count(r.cell(0)) == Some(at));
    counts(0) || counts(1)
}

/// A date, a time of day, or seconds since 1970.
pub fn is_time(cell: &str) -> bool {
    let parts = |mark| {
        cell.split(mark).take(3).filter(|p| p.starts_with(|c: char| c.is_ascii_digit())).count()
    };
    let dated = cell.starts_with(|c: char| c.is_ascii_digit())
        && (parts('-') == 3
            || parts('/') == 3
            || parts(':') >= 2
            || (parts('.') == 3 && cell.matches('.').count() == 2));
    dated || cell.parse::<f64>().is_ok_and(|n| (3e8..3e9).contains(&n) || (3e11..3e12).contains(&n))
}

/// The sources' column and the targets'.
pub fn guess_ends(table: &Table, draft: &mut Draft) -> Result<(usize, usize)> {
    let (body, names): (_, Vec<_>) = (table.body(), table.names().collect());
    let named = words::ends(&names);
    if let Some((source, target, Sureness::Sure | Sureness::Likely)) = named {
        return Ok((source, target));
    }
    if lists_nodes(&names) && column(body, 0).collect::<Set>().len() == body.len() {
        return Err(Fault::new(message!(
            "The file is a table of nodes, with ids and labels but no edges. \
 Open the file of edges, and add this one as its node table",
            words(" (--nodes).", ".")
        ))
        .answer(
            "Read its first two columns as edges",
            &[("source_column", "1"), ("target_column", "2")],
        ));
    }
    let first = if usual_width(body) < 3 { 0 } else { leading(table, draft)? };
    let (source, target) = match named {
        Some((source, target, _)) if source <= first + 1 => (source, target),
        // A triple such as "Ann, knows, Bo" has its target last.
        _ if all(body, first + 1, is_text)
            && overlap(body, first, first + 1) == 0.0
            && overlap(body, first, first + 2)
                > if all(body, first + 2, is_text) { 0.2 } else { 0.5 } =>
        {
            (first, first + 2)
        }
        _ => (first, first + 1),
    };
    if table.width() == 2 && words::surely_weight(table.name(target)) {
        return Err(Fault::new(
            "The table has names and weights, but an edge needs two names. Export the other column too.",
        ));
    }
    if let (None, None, [first, below @ ..]) = (&table.top.header, draft.options.header, body)
        && below.len() >= 2
        && first.filled().all(is_text)
        && !recurs(first, below)
    {
        let [source, target] = [source, target].map(|at| excerpt(first.cell(at)));
        draft.note(message!(
            format!(
                "Line {} is read as an edge from \"{source}\" to \"{target}\". If it is a header, ",
                first.line
            ),
            words("give ", "choose "),
            setting("header", "yes"),
            "."
        ));
    }
    if table.width() > 2 && (table.top.header.is_some() || target != source + 1) {
        let [source, target] = [source, target].map(|at| table.column_name(at));
        draft.note(format!("Took {source} as the sources and {target} as the targets."));
    }
    Ok((source, target))
}

/// Whether a header has an id, and a label or a position.
pub fn lists_nodes(names: &[&str]) -> bool {
    let has = |list| words::best(names.iter().copied(), list);
    has(IDS).is_some() && (has(LABELS).is_some_and(|at| Some(at) != has(IDS)) || has(XS).is_some())
}

/// The share of their distinct values that two columns have in common.
fn overlap(rows: &[Row], a: usize, b: usize) -> f64 {
    let [a, b] = [a, b].map(|at| column(rows, at).collect::<Set>());
    a.intersection(&b).count() as f64 / a.union(&b).count().max(1) as f64
}

/// One if the first column is a row index or a time, else zero.
fn leading(table: &Table, draft: &mut Draft) -> Result<usize> {
    let (body, name) = (table.body(), table.name(0));
    let headed = table.top.header.is_some();
    let words_follow = all(body, 1, is_text) && all(body, 2, is_text);
    let ticks: Vec<_> = body.iter().map_while(|row| declared_count(row.cell(0))).collect();
    let ascending = ticks.len() == body.len() && ticks.is_sorted();
    let whole = |cell: &str| declared_count(cell).is_some();
    let linked = all(body, 2, whole) && overlap(body, 1, 2) > 0.3;
    let round = |at| all(body, at, |cell| cell.ends_with('0'));
    // Unlike a chain's targets, which follow its sources, these look like sources themselves.
    let seconds: Vec<_> = body.iter().map_while(|row| declared_count(row.cell(1))).collect();
    let chained = ticks.iter().zip(&seconds).filter(|(a, b)| a.abs_diff(**b) == 1).count();
    let counted = !headed
        && body.len() >= 5
        && is_index(body)
        && all(body, 2, whole)
        && 2 * chained < body.len()
        && (linked || seconds.len() == body.len() && seconds.is_sorted());
    let what = if counted && body.len() >= 20 && (linked || usual_width(body) > 3)
        || headed && (name.is_empty() || name.starts_with("Unnamed"))
        || is_index(body) && (words_follow || headed && words::never_weight(name) && linked)
    {
        "a row index"
    } else if all(body, 0, is_time) && !column(body, 1).any(is_time)
        || words::rank(name, &["time", "timestamp", "t", "date", "datetime", "year"]).is_some()
        || ascending && (words_follow || body.len() >= 8 && round(0) && !round(1) && linked)
    {
        "a time"
    } else if counted
        || ascending
            && !headed
            && linked
            && body.len() >= 20
            && overlap(body, 0, 1) < 0.02
            && overlap(body, 1, 2) > 0.6
    {
        return Err(Fault::new(message!(
            "The first column may hold sources, or only times or row numbers. To skip it, ",
            words("give ", "choose "),
            in_columns("2", "3"),
            "; to use it, ",
            in_columns("1", "2"),
            "."
        ))
        .answer("Skip it", &[("source_column", "2"), ("target_column", "3")])
        .answer("It holds sources", &[("source_column", "1"), ("target_column", "2")]));
    } else {
        if !headed && body.len() >= 5 && is_index(body) && all(body, 2, whole) {
            draft.note(
                message!("The first column counts up like a row index, but is read as the sources. To skip it, ", words("give ", "choose "), in_columns("2", "3"), "."),
            );
        }
        return Ok(0);
    };
    draft.note(format!("The first column is read as {what}, and is not used."));
    Ok(1)
}

fn in_columns(source: &str, target: &str) -> Message {
    message!(
        setting("source_column", source),
        words(" ", " and "),
        setting("target_column", target)
    )
}
