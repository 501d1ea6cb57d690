//! Matrix Market, after Boisvert, Pozo and Remington's "The Matrix Market Exchange Formats".

use super::census::{self, Layout};
use super::draft::{Draft, Listing, Way};
use super::fault::{Fault, Limit, Result, excerpt};
use super::lines::{Lines, is_comment, trim, words};
use super::number::declared_count;
use super::records::Records;
use super::table::is_gap;
use crate::graph::NodeId;
use crate::text::{count, message, setting};

#[derive(Debug, Clone, Copy)]
struct Size {
    rows: usize,
    columns: usize,
    entries: Option<usize>,
}

pub async fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let limits = draft.options.limits;
    let comments =
        Lines::new(text).map(trim).take_while(|line| line.is_empty() || is_comment(line));
    let mut banners = comments.map(|line| line[..line.floor_char_boundary(1024)].to_lowercase());
    let banner = banners.find(|line| line.contains("matrixmarket")).unwrap_or_default();
    let says = |word| banner.contains(word);
    let (array, symmetric) = (says("array"), says("symmetric") || says("hermitian"));
    if says("vector") {
        return Err(Fault::new("The file holds a vector. Export the network's adjacency matrix."));
    }
    if says("skew") {
        draft.note("The matrix is skew-symmetric. Only its stored half is read, as undirected.");
    }
    if says("complex") && !draft.ignores_weights() {
        let message = message!(
            "The matrix holds complex numbers. Ignore them with ",
            setting("weight_column", "none"),
            "."
        );
        return Err(Fault::new(message).answer("Ignore the weights", &[("weight_column", "none")]));
    }
    let mut lines = Lines::new(text);
    let size = size(&mut lines, array, draft)?;
    // A matrix that is not square joins two kinds of node: the columns' follow the rows'.
    let shift = size.filter(|size| size.rows != size.columns).map_or(0, |size| size.rows);
    if symmetric && shift > 0 {
        return Err(Fault::new("A symmetric matrix must be square. Check its size line."));
    }
    if let Some(size) = size {
        draft.number_nodes(1, size.columns.saturating_add(shift)).await?;
    }
    if shift > 0 {
        let first = shift + 1;
        draft.note(format!("The matrix is not square, so its columns are nodes {first} and up."));
    }
    (draft.listing, draft.declared) = match symmetric {
        true => (Listing::Triangle, Some(false)),
        false => (Listing::Edges, Some(shift == 0)),
    };
    match array {
        true => census::lines(&text[lines.at..], Layout::Matrix(0), [b'\n'; 3], &limits)?,
        false => draft.edges.reserve_exact(lines.check_edges(&limits)?),
    }
    let (mut records, mut entries) = (Records::default(), 0);
    // An array lists each column in turn; a symmetric one from the diagonal down.
    let top = |column: usize| if symmetric { column + usize::from(says("skew")) } else { 0 };
    let (mut row, mut column) = (top(0), 0);
    while let Some(line) = lines.checked(&limits)? {
        draft.progress(lines.at, text.len()).await;
        let line = trim(line);
        if line.is_empty() || is_comment(line) {
            continue;
        }
        entries += 1;
        let mut cells = words(line, &[]);
        let mut entry = || match size {
            Some(size) if array => {
                if column >= size.columns || row >= size.rows {
                    return Err(Fault::new(
                        "The matrix has more values than its size line allows.",
                    ));
                }
                let (ends, value) = ([row as NodeId, (column + shift) as NodeId], cells.next());
                row += 1;
                if row == size.rows {
                    (row, column) = (top(column + 1), column + 1);
                }
                // A complex value has two parts.
                match value.is_some_and(is_gap) && cells.all(is_gap) {
                    true => Ok(()),
                    false => records.valued(draft, ends, Way::Unstated, value),
                }
            }
            _ => {
                let source = index(cells.next(), size.map(|size| size.rows), 0, draft)?;
                let target = index(cells.next(), size.map(|size| size.columns), shift, draft)?;
                records.valued(draft, [source, target], Way::Unstated, cells.next())
            }
        };
        entry().map_err(|fault| fault.on_line(lines.line))?;
    }
    if let Some(declared) = size.and_then(|size| size.entries).filter(|&n| n != entries) {
        let declared = count(declared, "edge");
        draft.note(format!("The size line declares {declared}, but the file lists {entries}."));
    }
    if array && size.is_some_and(|size| column < size.columns && row < size.rows) {
        return Err(Fault::new(
            "The matrix ends before its last value. Export or download it again.",
        ));
    }
    records.end(draft)
}

/// Reads the size line, which some collections leave out.
fn size(lines: &mut Lines, array: bool, draft: &mut Draft) -> Result<Option<Size>> {
    let mut rest = lines.clone();
    let first = rest.by_ref().map(trim).find(|line| !line.is_empty() && !is_comment(line));
    let counts: Option<Vec<_>> =
        words(first.unwrap_or_default(), &[]).take(4).map(declared_count).collect();
    let size = match counts.unwrap_or_default()[..] {
        [rows, columns] if array => Size { rows, columns, entries: None },
        _ if array => {
            return Err(Fault::new("The matrix lacks its line of \"rows columns\". Add it."));
        }
        [rows, columns, entries]
            if rows == columns || rest.count_data(draft.options.limits.edges) == entries =>
        {
            Size { rows, columns, entries: Some(entries) }
        }
        _ => {
            draft.note("The file has no size line, so only nodes with edges are known.");
            return Ok(None);
        }
    };
    draft.check(Limit::Nodes, size.rows.max(size.columns))?;
    draft.check(Limit::Edges, size.entries.unwrap_or(0))?;
    *lines = rest;
    Ok(Some(size))
}

fn index(
    word: Option<&str>,
    most: Option<usize>,
    shift: usize,
    draft: &mut Draft,
) -> Result<NodeId> {
    let word = word.unwrap_or_default();
    match (declared_count(word), most) {
        (Some(_), None) => draft.node(word),
        (Some(index), Some(most)) if (1..=most).contains(&index) => {
            Ok((index - 1 + shift) as NodeId)
        }
        _ => Err(Fault::new(format!(
            "\"{}\" is no row or column of the matrix. Give a whole number from 1 to its size.",
            excerpt(word)
        ))),
    }
}
