//! Gathers what a file says about its nodes into typed columns.

use super::fault::excerpt;
use super::number::{Value, is_number, is_text, shown_mark, value};
use crate::graph::{Names, NodeColumn, NodeId};

/// The most columns, the most cells in all of them, and the most bytes of distinct values.
const MOST_COLUMNS: usize = 200;
const MOST_CELLS: usize = 50_000_000;
const MOST_BYTES: usize = 100_000_000;

#[derive(Default)]
struct Gathered {
    values: Names,
    codes: Vec<u32>,
    /// Whether it was given up, for passing a limit.
    is_dropped: bool,
}

#[derive(Default)]
pub struct NodeColumns {
    /// In lower case, and as first written.
    keys: Names,
    columns: Vec<Gathered>,
    cells: usize,
    bytes: usize,
    /// The first column that found no room.
    refused: Option<String>,
}

impl NodeColumns {
    /// Gives a node a value, unless it has one in that column already.
    pub fn set(&mut self, node: NodeId, name: &str, text: &str) {
        if text.is_empty() || name.is_empty() {
            return;
        }
        let key = name.to_lowercase();
        if self.keys.id(&key).is_none() && self.columns.len() == MOST_COLUMNS {
            self.refused.get_or_insert_with(|| excerpt(name));
            return;
        }
        let place = self.keys.intern(&key);
        if place as usize == self.columns.len() {
            self.keys.set_label(place, name);
            self.columns.push(Gathered::default());
        }
        let (column, node) = (&mut self.columns[place as usize], node as usize);
        if column.is_dropped || column.codes.get(node).is_some_and(|&code| code > 0) {
            return;
        }
        let longer = (node + 1).saturating_sub(column.codes.len());
        let bytes = if column.values.id(text).is_some() { 0 } else { text.len() };
        if self.cells + longer > MOST_CELLS || self.bytes + bytes > MOST_BYTES {
            self.refused.get_or_insert_with(|| excerpt(name));
            *column = Gathered { is_dropped: true, ..Gathered::default() };
            return;
        }
        (self.cells, self.bytes) = (self.cells + longer, self.bytes + bytes);
        column.codes.resize(column.codes.len() + longer, 0);
        column.codes[node] = column.values.intern(text) + 1;
    }

    /// The columns for so many nodes, and a note if some found no room.
    pub fn finish(self, nodes: usize) -> (Vec<NodeColumn>, Option<String>) {
        let Self { keys, columns, mut refused, .. } = self;
        let name = |place: NodeId| keys.label(place).unwrap_or(keys.name(place));
        let room = MOST_CELLS / nodes.max(1);
        if room < columns.len() {
            refused.get_or_insert_with(|| excerpt(name(room as NodeId)));
        }
        let typed = |(column, place)| typed(name(place), column, nodes);
        let note = refused.map(|name| {
            format!(
                "Not every node column is kept, such as \"{name}\": the limits are {MOST_COLUMNS} \
                 columns, 50 million cells and 100 MB. Remove those that you do not need."
            )
        });
        (columns.into_iter().zip(0..).take(room).filter_map(typed).collect(), note)
    }
}

/// Settles whether a column holds numbers, and which of its words are gaps. `None` if all are.
fn typed(
    name: &str,
    Gathered { values, mut codes, .. }: Gathered,
    nodes: usize,
) -> Option<NodeColumn> {
    let texts = || (0..values.len() as NodeId).map(|place| values.name(place));
    // A postcode's leading zero, or a long id's last digits, would be lost in a number.
    let is_code = |text: &str| {
        text.bytes().all(|byte| byte.is_ascii_digit())
            && (text.len() > 15 || (text.len() > 1 && text.starts_with('0')))
    };
    let comma = texts().filter(|text| is_number(text)).find_map(shown_mark);
    let is_unclear =
        |text: &str| is_text(text) || is_code(text) || value(text, comma) == Value::Ambiguous;
    let is_number = !texts().any(is_unclear);
    let mut kept = Names::default();
    let mut recode = |text: &str| match value(text, comma) {
        Value::Number(number) if is_number => kept.intern(&(number + 0.0).to_string()) + 1,
        // Among words, "None" can be an answer.
        Value::Missing if is_number || !text.eq_ignore_ascii_case("none") => 0,
        _ => kept.intern(text) + 1,
    };
    let recoded: Vec<_> = [0].into_iter().chain(texts().map(&mut recode)).collect();
    codes.iter_mut().for_each(|code| *code = recoded[*code as usize]);
    codes.resize(nodes, 0);
    let values = (0..kept.len() as NodeId).map(|place| kept.name(place).to_owned()).collect();
    (!kept.is_empty()).then(|| NodeColumn { name: name.to_owned(), is_number, values, codes })
}
