//! The parsers.
#![allow(dead_code)]

mod draft;
mod fault;
mod finish;

use draft::{Draft, Way};
use fault::{Fault, Result};

use super::{Format, ImportError, Network, ReadOptions, Source};
use crate::graph::Graph;
use crate::job::Pace;

/// Reads a network.
pub async fn read(
    file: &Source,
    _node_table: Option<&Source>,
    options: &ReadOptions,
    pace: &Pace,
) -> std::result::Result<Network, ImportError> {
    let mut draft = Draft::new(options, pace);
    match edges(&mut draft, &String::from_utf8_lossy(&file.bytes)).await {
        Ok(graph) => Ok(Network { graph, notes: draft.notes, reading: draft.reading }),
        Err(fault) => Err(ImportError { message: fault.message, reading: None }),
    }
}

async fn edges(draft: &mut Draft<'_>, text: &str) -> Result<Graph> {
    draft.reading.format = Some(Format::Edges);
    for (index, line) in text.lines().enumerate() {
        let cells: Vec<_> = line.split([',', ';', '\t', ' ']).filter(|c| !c.is_empty()).collect();
        let header = index == 0 && line.to_lowercase().starts_with("source");
        if cells.len() < 2 || header || line.starts_with(['#', '%']) {
            continue;
        }
        let weight = cells.get(2).map_or(Ok(f64::NAN), |cell| cell.parse());
        let weight =
            weight.map_err(|_| Fault::new("The weight is no number.").on_line(index + 1))?;
        let (source, target) = (draft.node(cells[0])?, draft.node(cells[1])?);
        draft.edge(source, target, weight, Way::Unstated)?;
    }
    draft.finish().await
}
