//! Tables as data: the page, the CSV files and the HTML report all show the same ones.

use std::cmp::Ordering;

use super::figures::{Unit, parts};
use crate::order::Ordered;
use crate::report::Group;
use crate::stats::Estimate;

/// One cell.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    Text(String),
    /// Nodes, by name.
    Nodes(Vec<String>),
    Figure(Estimate, Unit),
    /// A number, and the decimals to show.
    Number(f64, usize),
    /// A number of the user's, which is shown as it is.
    Given(f64),
    /// A cell of the user's table, as it was typed.
    Typed(String),
    Empty,
}

impl Cell {
    pub fn node(node: &str) -> Self {
        Self::Nodes(vec![node.to_owned()])
    }

    /// A figure in nodes, or in whatever else is counted.
    pub fn amount(estimate: Estimate) -> Self {
        Self::Figure(estimate, Unit::Nodes)
    }

    pub fn whole(number: usize) -> Self {
        Self::Number(number as f64, 0)
    }

    /// The cell's number, if it has one.
    pub fn value(&self) -> Option<f64> {
        match self {
            Self::Figure(estimate, _) => Some(estimate.value),
            Self::Number(value, _) | Self::Given(value) => Some(*value),
            _ => None,
        }
    }
}

/// What the user's table says of one person.
#[derive(Debug, Clone, PartialEq)]
pub struct Facts {
    /// The heading of the column that names the person.
    pub whose: &'static str,
    /// Each column's name and the person's cell, where that is not blank.
    pub known: Vec<(String, String)>,
}

/// One row, and what it stands for.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// The seeds that the row lights.
    pub about: Option<Group>,
    /// A seed set that can be adopted from the row.
    pub offer: Option<Vec<String>>,
    /// The group of nodes that it lights, by their value in the column that the report groups by.
    pub value: Option<String>,
    /// What stands on lines of its own under the cells.
    pub beneath: Vec<Facts>,
}

impl Row {
    pub fn new(about: Option<Group>, cells: Vec<Cell>) -> Self {
        Self { cells, about, ..Self::default() }
    }
}

/// Rows under headings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    pub columns: Vec<String>,
    /// Those of them that the user named, whose headings a file keeps as they are.
    pub own: Vec<usize>,
    pub rows: Vec<Row>,
    /// What the rows leave out.
    pub footnote: Option<String>,
    /// Whether each row is a set of seeds with its figure beside it. Most of those are often 0.
    pub lists_sets: bool,
}

impl Table {
    pub fn new(columns: &[&str], rows: impl IntoIterator<Item = Row>) -> Self {
        let columns = columns.iter().map(|&name| name.into()).collect();
        Self { columns, rows: rows.into_iter().collect(), ..Self::default() }
    }

    /// Whether the column holds numbers, and so aligns to the right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.cells[column].value().is_some())
    }

    /// Whether the row is a set of seeds whose figure reads as 0.
    pub fn is_zero(&self, row: &Row) -> bool {
        let reads_zero = |&figure: &Estimate, unit| {
            !parts(figure, unit).0.contains(|it| ('1'..='9').contains(&it))
        };
        self.lists_sets
            && matches!(&row.cells[1], Cell::Figure(figure, unit) if reads_zero(figure, *unit))
    }

    /// Sorts by a column, with empty cells last either way. Nodes sort by their `label`.
    pub fn sort(&mut self, column: usize, descending: bool, label: &dyn Fn(&str) -> String) {
        // Names that are numbers sort as numbers: 9 before 10.
        let key = |node: &String| {
            let label = label(node).to_lowercase();
            (label.parse::<u64>().unwrap_or(u64::MAX), label)
        };
        self.rows.order_by(|a, b| {
            let order = match (&a.cells[column], &b.cells[column]) {
                (Cell::Empty, Cell::Empty) => return Ordering::Equal,
                (Cell::Empty, _) => return Ordering::Greater,
                (_, Cell::Empty) => return Ordering::Less,
                (Cell::Text(a), Cell::Text(b)) => a.cmp(b),
                (Cell::Nodes(a), Cell::Nodes(b)) => {
                    a.len().cmp(&b.len()).then_with(|| a.iter().map(key).cmp(b.iter().map(key)))
                }
                (a, b) => a.value().unwrap_or(0.0).total_cmp(&b.value().unwrap_or(0.0)),
            };
            if descending { order.reverse() } else { order }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(names: &[&str]) -> Table {
        Table::new(&["Seed"], names.iter().map(|name| Row::new(None, vec![Cell::node(name)])))
    }

    #[test]
    fn numbered_nodes_sort_as_numbers() {
        let mut sorted = table(&["b", "10", "A", "9"]);
        sorted.sort(0, false, &str::to_owned);
        assert_eq!(sorted, table(&["9", "10", "A", "b"]));
    }
}
