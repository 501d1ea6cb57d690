//! Which of an edge list's columns hold weights and directions.

use super::Table;
use super::choice::{Chosen, find};
use super::sample::{all, column};
use crate::import::Role;
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::{is_number, is_text};
use crate::import::parse::vocabulary::{self as words, DIRECTIONS, is_time};
use crate::question::TableLayout;
use crate::text::{message, setting, words};

#[derive(Debug, Clone, Default)]
pub struct Columns {
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    /// The weight's key, if its column holds NetworkX's attribute dicts.
    pub key: Option<String>,
    pub direction: Option<usize>,
}

impl Columns {
    /// Finds the weights and directions that go with the ends chosen, and marks all in the preview.
    pub fn choose(table: &Table, chosen: &Chosen, draft: &mut Draft) -> Result<Self> {
        let (source, target) = (chosen.plan.source, chosen.plan.targets[0]);
        let direction = table.names().enumerate().position(|(at, name)| {
            words::rank(name, DIRECTIONS).is_some()
                && column(table.body(), at).any(|cell| stated_direction(name, cell).is_some())
        });
        let mut columns = Self { source, target, direction, ..Self::default() };
        let found = match chosen.plan.layout {
            TableLayout::Pairs => columns.choose_tie(table, &chosen.ties, draft),
            _ => columns.choose_weight(table, draft),
        };
        let roles = [
            (columns.direction, Role::Direction),
            (columns.weight, Role::Weight),
            (Some(source), Role::Source),
            (Some(target), Role::Target),
        ];
        for (at, role) in roles {
            if let Some(column) = at.and_then(|at| draft.reading.columns.get_mut(at)) {
                column.role = role;
            }
        }
        found.map(|()| columns)
    }

    /// In a table of all pairs, the column that says which are tied.
    fn choose_tie(&mut self, table: &Table, ties: &[usize], draft: &mut Draft) -> Result<()> {
        let free = (0..table.width()).find(|at| ![self.source, self.target].contains(at));
        let at = match draft.options.weight_column.as_deref().filter(|_| !draft.ignores_weights()) {
            Some(wanted) => find(table, "weight_column", wanted)?,
            None => ties.first().copied().or(free).ok_or_else(|| {
                Fault::new(
                    "A table of all pairs needs a third column, which says which are tied. Add it.",
                )
                .answer("Read every row as an edge", &[("layout", "edges")])
            })?,
        };
        let said = format!("A pair is tied where {} is not 0.", table.column_name(at));
        draft.note(match ties.iter().find(|&&other| other != at) {
            Some(other) => message!(
                said,
                " For another relation, ",
                words("give ", "choose "),
                setting("weight_column", &(other + 1).to_string()),
                "."
            ),
            None => said.into(),
        });
        (self.weight, draft.reading.weight_source) = (Some(at), Some(table.column_name(at)));
        Ok(())
    }

    fn choose_weight(&mut self, table: &Table, draft: &mut Draft) -> Result<()> {
        let body = table.body();
        let free = |at: &usize| {
            ![Some(self.source), Some(self.target), self.direction].contains(&Some(*at))
        };
        let others: Vec<_> = (0..table.width().min(256)).filter(free).collect();
        let dicts = others.iter().copied().find(|&at| all(body, at, |cell| cell.starts_with('{')));
        let keys = |at| column(body, at).flat_map(entries).map(|entry| entry.0);
        let likeliest = |at| keys(at).filter_map(|key| Some((words::weight_rank(key)?, key))).min();
        self.weight = match (draft.options.weight_column.as_deref(), dicts) {
            _ if draft.ignores_weights() => None,
            (Some(wanted), Some(at)) if keys(at).any(|key| key == wanted) => {
                self.key = Some(wanted.to_owned());
                dicts
            }
            (Some(wanted), _) => Some(find(table, "weight_column", wanted)?),
            (None, Some(_)) => dicts,
            (None, None) => self.guess_weight(table, &others, draft),
        };
        let Some(at) = self.weight else { return Ok(()) };
        if dicts == Some(at) && self.key.is_none() {
            self.key = Some(likeliest(at).map_or("weight", |entry| entry.1).to_owned());
        }
        draft.reading.weight_source = Some(match &self.key {
            Some(key) => format!("the attribute \"{}\"", excerpt(key)),
            None => table.column_name(at),
        });
        Ok(())
    }

    fn guess_weight(&self, table: &Table, others: &[usize], draft: &mut Draft) -> Option<usize> {
        let body = table.body();
        let numeric = |at: usize| {
            let share = |test: fn(&str) -> bool| column(body, at).filter(|cell| test(cell)).count();
            share(is_number) > 0 && share(is_number) >= share(is_text)
        };
        let ranked = others.iter().filter_map(|&at| {
            let name = table.name(at);
            let rank = words::weight_rank(name)?;
            let filled = column(body, at).next().is_some() || !table.sample.complete;
            (numeric(at) || (words::surely_weight(name) && filled)).then_some((rank, at))
        });
        if let Some((_, at)) = ranked.min() {
            return Some(at);
        }
        let after = self.source.max(self.target);
        // As in `Ann 0.4 Bo`.
        let between = (self.source + 2 == self.target).then_some(self.source + 1);
        let numbers: Vec<_> = others
            .iter()
            .copied()
            .filter(|&at| (at > after || Some(at) == between) && numeric(at))
            .collect();
        // Under a name that is not a weight's, 0 and 1 say no and yes to something else.
        let is_flag =
            |at| table.top.header.is_some() && all(body, at, |cell| matches!(cell, "0" | "1"));
        let fits = |at: &&usize| {
            !words::never_weight(table.name(**at)) && !all(body, **at, is_time) && !is_flag(**at)
        };
        let weight = match numbers.iter().filter(fits).collect::<Vec<_>>()[..] {
            [&only] if table.top.header.is_some() => Some(only),
            // Without names, only the column right after the ends is taken.
            [&first, ..] if table.top.header.is_none() && first <= after + 1 => Some(first),
            _ => None,
        };
        match (weight, numbers.first()) {
            (Some(at), _) => draft.note(format!("Took {} as the weights.", table.column_name(at))),
            (None, Some(&at)) => draft.note(format!(
                "The numbers in {} are not used; they can be chosen as the weights.",
                table.column_name(at)
            )),
            (None, None) => {}
        }
        weight
    }
}

/// What a cell of the column `name` says of its edge's direction.
pub fn stated_direction(name: &str, cell: &str) -> Option<bool> {
    words::direction(cell).or_else(|| words::rank(name, &["directed"]).and(words::truth(cell)))
}

/// The keys and values of a Python dict. A value is cut at its first comma.
pub fn entries(dict: &str) -> impl Iterator<Item = (&str, &str)> {
    dict.split(',').filter_map(|entry| {
        let (key, value) = entry.split_once(':')?;
        // NumPy's numbers print as `np.float64(0.3)`.
        let value = value.rsplit('(').next()?;
        let bare = |c: char| " {}()'\"".contains(c);
        Some((key.trim_matches(bare), value.trim_matches(bare)))
    })
}
