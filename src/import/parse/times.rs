//! Gathers when each edge's contact took place.

use super::fault::excerpt;
use crate::graph::builder::Listed;
use crate::graph::{Contact, Log};
use crate::text::time::{Readings, order_of, read_time};
use crate::text::{Message, Notation, message};

/// The times of a draft's edges. A time that cannot be read refuses no file: it is kept as a fault,
/// for the question that wants the times.
#[derive(Default)]
pub struct Times {
    /// That of the edges that are listed next; `None` in a file without times.
    pub now: Option<Readings>,
    pub notation: Option<Notation>,
    by_edge: Vec<Readings>,
    /// The first cell whose day and month could be either way round.
    unclear: Option<String>,
    fault: Option<Message>,
}

impl Times {
    /// Takes the cell of the row at `place`, whose edges come next.
    #[inline]
    pub fn read(&mut self, cell: &str, place: &dyn Fn() -> String) {
        if self.fault.is_some() {
            return;
        }
        let problem = match read_time(cell) {
            Some((notation, readings)) if *self.notation.get_or_insert(notation) == notation => {
                if readings[0] != readings[1] && self.unclear.is_none() {
                    self.unclear = Some(cell.into());
                }
                self.now = Some(readings);
                return;
            }
            Some(_) => format!("\"{}\" is not written like the times above it", excerpt(cell)),
            None if cell.is_empty() => "The contact has no time".into(),
            None => format!("\"{}\" is neither a number nor a date", excerpt(cell)),
        };
        let fix = "Write every time as a number, or every one as in 2020-03-04 14:05.";
        let fault = message!(BadData: format!("{}: {problem}. {fix}", place()));
        *self = Self { fault: Some(fault), ..Self::default() };
    }

    /// Gives the edge that was just listed the time of its row.
    #[inline]
    pub fn stamp(&mut self) {
        self.by_edge.extend(self.now);
    }

    /// The contacts of these edges, in order of time. `both_ways` tells the undirected ones by index.
    pub fn finish(self, edges: &[Listed], both_ways: &dyn Fn(usize) -> bool) -> Log {
        if self.by_edge.len() != edges.len() {
            return Log { fault: self.fault, ..Log::default() };
        }
        let Some(order) = order_of(&self.by_edge) else {
            let fault = message!(BadData: format!(
                "The dates do not show whether the day or the month comes first in \"{}\". \
                 Write them as in 2020-03-04.",
                excerpt(&self.unclear.unwrap_or_default())
            ));
            return Log { fault: Some(fault), ..Log::default() };
        };
        let contact = |(at, &Listed { source, target, weight }): (usize, &Listed)| Contact {
            time: self.by_edge[at][order],
            source,
            target,
            weight: weight as f32,
            both_ways: both_ways(at),
        };
        let mut contacts = Vec::from_iter(edges.iter().enumerate().map(contact));
        contacts.sort_by(|a, b| a.time.total_cmp(&b.time));
        Log { notation: self.notation.unwrap_or_default(), contacts, fault: None }
    }
}
