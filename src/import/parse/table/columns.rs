//! Which of an edge list's columns hold sources, targets, weights and directions.

use super::Table;
use super::rows::Row;
use super::sample::{Set, all, column, usual_width};
use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::{declared_count, is_number, is_text};
use crate::import::parse::vocabulary::{self as words, DIRECTIONS, IDS, LABELS, XS};
use crate::import::{Role, parse::vocabulary::Sureness};
use crate::options::flag;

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
        Fault::new(format!(
            "There is no column \"{}\". Give {} a number from 1 to {}{or_names}{}.",
            excerpt(wanted),
            flag(option),
            table.width(),
            names.join(", ")
        ))
        .answer("Find the column automatically", &[(option, "")])
    })
}

/// Whether the first column counts the rows, from 0 or 1.
pub fn is_index(rows: &[Row]) -> bool {
    let counts =
        |from| rows.iter().zip(from..).all(|(r, at)| declared_count(r.cell(0)) == Some(at));
    counts(0) || counts(1)
}

/// A date, a time of day, or seconds since 1970.
fn is_time(cell: &str) -> bool {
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

fn guess_ends(table: &Table, draft: &mut Draft) -> Result<(usize, usize)> {
    let (body, names): (_, Vec<_>) = (table.body(), table.names().collect());
    let named = words::ends(&names);
    if let Some((source, target, Sureness::Sure | Sureness::Likely)) = named {
        return Ok((source, target));
    }
    if lists_nodes(&names) && column(body, 0).collect::<Set>().len() == body.len() {
        return Err(Fault::new(
            "The file is a table of nodes, with ids and labels but no edges. \
             Open the file of edges, and add this one as its node table (--nodes).",
        )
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
    let what = if headed && (name.is_empty() || name.starts_with("Unnamed"))
        || is_index(body) && (words_follow || headed && words::never_weight(name) && linked)
    {
        "a row index"
    } else if all(body, 0, is_time) && !column(body, 1).any(is_time)
        || words::rank(name, &["time", "timestamp", "t", "date", "datetime", "year"]).is_some()
        || ascending && (words_follow || body.len() >= 8 && round(0) && !round(1) && linked)
    {
        "a time"
    } else if ascending
        && !headed
        && linked
        && body.len() >= 20
        && overlap(body, 0, 1) < 0.02
        && overlap(body, 1, 2) > 0.6
    {
        return Err(Fault::new(
            "The first column may hold times or sources. If it holds times, give \
             --source-column 2 --target-column 3; if not, --source-column 1 --target-column 2.",
        )
        .answer("It holds times", &[("source_column", "2"), ("target_column", "3")])
        .answer("It holds sources", &[("source_column", "1"), ("target_column", "2")]));
    } else {
        return Ok(0);
    };
    draft.note(format!("The first column is read as {what}, and is not used."));
    Ok(1)
}
