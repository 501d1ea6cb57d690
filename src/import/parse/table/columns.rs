//! Which of an edge list's columns hold sources, targets, weights and directions.

use super::Table;
use super::ends::{guess_ends, is_time};
use super::sample::{all, column};
use crate::import::Role;
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::{declared_count, is_number, is_text};
use crate::import::parse::vocabulary::{self as words, DIRECTIONS};
use crate::text::{message, words};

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
    /// Takes the user's choices, guesses the rest, and marks them in the preview.
    pub fn choose(table: &Table, draft: &mut Draft) -> Result<Self> {
        let options = draft.options;
        let given = |option, value: &Option<String>| {
            value.as_deref().map(|wanted| find(table, option, wanted)).transpose()
        };
        let source = given("source_column", &options.source_column)?;
        let target = given("target_column", &options.target_column)?;
        let (source, target) = match (source, target) {
            (Some(source), Some(target)) => (source, target),
            (None, None) => guess_ends(table, draft)?,
            _ => {
                let guess = guess_ends(table, &mut draft.scratch()).unwrap_or((0, 1));
                let free =
                    |first, second| if source.or(target) == Some(first) { second } else { first };
                (source.unwrap_or(free(guess.0, guess.1)), target.unwrap_or(free(guess.1, guess.0)))
            }
        };
        if source == target {
            let name = table.column_name(source);
            return Err(Fault::new(format!(
                "Sources and targets cannot both be in {name}. Choose another for one of them."
            )));
        }
        let direction = table.names().enumerate().position(|(at, name)| {
            words::rank(name, DIRECTIONS).is_some()
                && column(table.body(), at).any(|cell| stated_direction(name, cell).is_some())
        });
        let mut columns = Self { source, target, direction, ..Self::default() };
        let chosen = columns.choose_weight(table, draft);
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
        chosen.map(|()| columns)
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
        let numbers: Vec<_> =
            others.iter().copied().filter(|&at| at > after && numeric(at)).collect();
        let fits =
            |at: &&usize| !words::never_weight(table.name(**at)) && !all(body, **at, is_time);
        let weight = match numbers.iter().filter(fits).collect::<Vec<_>>()[..] {
            [&only] if table.top.header.is_some() => Some(only),
            // Without names, only the column right after the ends is taken.
            [&first, ..] if table.top.header.is_none() && first == after + 1 => Some(first),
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

/// The column that the user means: by number from 1, or else by name.
fn find(table: &Table, option: &str, wanted: &str) -> Result<usize> {
    let numbered = declared_count(wanted).filter(|number| (1..=table.width()).contains(number));
    let named = || table.names().position(|name| name.to_lowercase() == wanted.to_lowercase());
    numbered.map(|number| number - 1).or_else(named).ok_or_else(|| {
        let names: Vec<_> = table.names().filter(|n| !n.is_empty()).take(12).map(excerpt).collect();
        let or_names = if names.is_empty() { "" } else { ", or one of: " };
        Fault::new(message!(
            format!("There is no column \"{}\". ", excerpt(wanted)),
            words("Give ", "Set "),
            crate::text::option(option),
            words(" ", " to "),
            format!("a number from 1 to {}{or_names}{}.", table.width(), names.join(", "))
        ))
        .answer("Find the column automatically", &[(option, "")])
    })
}
