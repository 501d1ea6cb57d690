//! A table of nodes beside the edges, for labels and positions.

use super::rows::Row;
use super::sample::{all, column};
use super::{Cursor, Table, Tally};
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::{Value, is_text, value};
use crate::import::parse::vocabulary::{IDS, LABELS, XS, YS, best, rank};
use crate::text::count;

/// Labels and places the draft's nodes, and adds those that no edge names.
pub async fn read(mut table: Table<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let known = |name: &str| draft.names.id(name).is_some();
    let heads = |row: &Row| {
        row.filled().any(|name| rank(name, IDS).or(rank(name, LABELS)).is_some() && !known(name))
    };
    if let Some(at) = table.sample.rows.iter().take(10).position(heads) {
        (table.top.header, table.top.body) = (Some(table.sample.rows[at].clone()), at + 1);
    }
    let body = table.body();
    // The ids are the column that names the most nodes.
    let matches = |at: usize| column(body, at).filter(|name| known(name)).count();
    let named = best(table.names(), IDS);
    let id = (0..table.width().min(64)).rev().max_by_key(|&at| (matches(at), Some(at) == named));
    let id = match id.filter(|&at| matches(at) > 0).or(named.filter(|_| !table.sample.complete)) {
        Some(id) => id,
        None if draft.names.is_empty() => return Ok(()),
        None => {
            return Err(Fault::new(format!(
                "No column holds the names that the edges use, such as \"{}\". Add one, headed Id.",
                excerpt(draft.names.name(0))
            )));
        }
    };
    let others = || table.names().enumerate().map(|(at, name)| if at == id { "" } else { name });
    let label = best(others(), LABELS).or_else(|| {
        let at = (0..table.width().min(64)).find(|&at| at != id && all(body, at, is_text))?;
        (table.width() == 2 || table.top.header.is_none()).then_some(at)
    });
    let position = best(others(), XS).zip(best(others(), YS));
    let (before, mut described, mut unnamed) = (draft.names.len(), 0, Tally::default());
    let (mut cursor, mut row) = (Cursor::new(&table, draft), Row::default());
    while cursor.next(&mut row, draft).await? {
        if row.cell(id).is_empty() {
            unnamed.add(&row);
            continue;
        }
        let node = draft.node(row.cell(id))?;
        described += 1;
        draft.names.set_label(node, label.map_or("", |at| row.cell(at)));
        let coordinate = |at| value(&row.cell(at).replace(',', "."), None);
        if let Some((Value::Number(x), Value::Number(y))) =
            position.map(|(x, y)| (coordinate(x), coordinate(y)))
        {
            draft.place(node, x, y);
        }
    }
    let labels =
        label.map_or("no labels".into(), |at| format!("labels in {}", table.column_name(at)));
    draft.note(format!("The node table describes {}, with {labels}.", count(described, "node")));
    if draft.names.len() > before {
        let nodes = count(draft.names.len() - before, "node");
        draft.note(format!("Added {nodes} from the node table that no edge names."));
    }
    cursor.end(draft);
    unnamed.note(draft, "In the node table, skipped", "without an id");
    Ok(())
}
