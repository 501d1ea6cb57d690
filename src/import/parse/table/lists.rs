//! Adjacency lists and SIF: a node and its neighbours to a row.

use super::rows::Row;
use super::{Cursor, Table};
use crate::import::parse::draft::{Draft, Way};
use crate::import::parse::fault::{Fault, Result};
use crate::import::{Format, Role};

/// Reads the rows. In SIF, the kind of tie stands between the node and its neighbours.
pub async fn read(table: &Table<'_>, format: Format, draft: &mut Draft<'_>) -> Result<()> {
    let first = if format == Format::Sif { 2 } else { 1 };
    for (at, column) in draft.reading.columns.iter_mut().enumerate() {
        column.role = match at {
            0 => Role::Source,
            _ if at < first => Role::Ignored,
            _ => Role::Target,
        };
    }
    draft.note(match format {
        Format::Sif => "Read as SIF: a source, a kind of tie, then targets.",
        _ => "Read as an adjacency list: a node, then its neighbours.",
    });
    // As in "a: b, c".
    let punctuated = table.body().iter().all(|row| row.cell(0).ends_with(':'));
    let marks: &[char] = if punctuated { &[':', ',', ';', '[', ']'] } else { &[] };
    let mut cursor = Cursor::new(table, draft);
    let mut row = Row::default();
    while cursor.next(&mut row, draft).await? {
        let name = row.cell(0).trim_matches(marks);
        if name.is_empty() || (format == Format::Sif && row.width() == 2) {
            let message = "The row lacks a source or a target. Complete it, or remove it.";
            return Err(Fault::new(message).on_line(row.line));
        }
        let source = draft.node(name)?;
        let cells =
            row.cells.iter().skip(first).flat_map(|cell| cell.split(marks.get(1..).unwrap_or(&[])));
        for name in cells.filter(|name| !name.is_empty()) {
            let target = draft.node(name)?;
            draft.edge(source, target, f64::NAN, Way::Unstated)?;
        }
    }
    cursor.end(draft);
    Ok(())
}
