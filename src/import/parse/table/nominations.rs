//! Surveys and case lists: a row for each respondent, who names others in further columns.

use std::borrow::Cow;

use super::choice::Chosen;
use super::profile::{bare, is_sentinel, parts};
use super::rows::Row;
use super::{Cursor, Table, Tally};
use crate::import::Role;
use crate::import::parse::draft::{Draft, Way};
use crate::import::parse::fault::{Fault, Result, excerpt};
use crate::import::parse::number::is_number;
use crate::import::parse::vocabulary::{LABELS, best, is_nobody, is_total};
use crate::text::{count, message, setting, words};

pub async fn read(table: &Table<'_>, chosen: &Chosen, draft: &mut Draft<'_>) -> Result<()> {
    let (plan, options) = (&chosen.plan, draft.options);
    for (at, column) in draft.reading.columns.iter_mut().enumerate() {
        column.role = match at {
            _ if at == plan.source => Role::Source,
            _ if plan.targets.contains(&at) => Role::Target,
            _ => Role::Ignored,
        };
    }
    if options.weight_column.is_some() && !draft.ignores_weights() {
        let message = message!(
            "Nominations have no column of weights. ",
            words("Give ", "Choose "),
            setting("weight_column", "none"),
            "."
        );
        return Err(
            Fault::new(message).answer("Read them without weights", &[("weight_column", "")])
        );
    }
    let id = |row: &Row, name: &str| match plan.within {
        Some(at) => format!("{}:{}", row.cell(at), bare(name)),
        None => bare(name).to_owned(),
    };
    let facts: Vec<_> = (0..table.width())
        .filter(|at| *at != plan.source && !plan.targets.contains(at))
        .map(|at| (at, table.title(at)))
        .collect();
    let label =
        best(facts.iter().map(|(at, _)| table.name(*at)), LABELS).map(|place| facts[place].0);

    // The respondents come first, so that a word is nobody only if nobody answered under it.
    let (mut cursor, mut row) = (Cursor::new(table, draft), Row::default());
    let (mut unnamed, mut again) = <(Tally, Tally)>::default();
    let is_blank = |name: &str| {
        name.is_empty()
            || options.missing.as_ref().is_some_and(|words| words.iter().any(|word| word == name))
    };
    let is_nobodys = |row: &Row| {
        let name = row.cell(plan.source);
        is_blank(name) || is_total(name) && row.filled().skip(1).all(is_number)
    };
    while cursor.next(&mut row, draft).await? {
        if is_nobodys(&row) {
            unnamed.add(&row);
            continue;
        }
        let known = draft.names.len();
        let node = draft.node(&id(&row, row.cell(plan.source)))?;
        if (node as usize) < known {
            again.add(&row);
        }
        draft.names.set_label(node, label.map_or("", |at| row.cell(at)));
        for (at, name) in facts.iter().filter(|fact| Some(fact.0) != label) {
            draft.columns.set(node, name, row.cell(*at));
        }
    }
    let (respondents, mut nobody) = (draft.names.len(), Vec::<Cow<str>>::new());
    let mut cursor = Cursor::new(table, draft);
    while cursor.next(&mut row, draft).await? {
        if is_nobodys(&row) {
            continue;
        }
        let namer = draft.node(&id(&row, row.cell(plan.source)))?;
        for (&at, &join) in plan.targets.iter().zip(&chosen.joins) {
            for name in parts(row.cell(at), join) {
                let named = id(&row, name);
                let is_guessed =
                    || (is_nobody(name) || is_sentinel(name)) && draft.names.id(&named).is_none();
                if !is_blank(name) && (options.missing.is_some() || !is_guessed()) {
                    let named = draft.node(&named)?;
                    draft.edge(named, namer, f64::NAN, Way::Unstated)?;
                } else if nobody.len() < 6 && nobody.iter().all(|word| word != name) {
                    nobody.push(excerpt(name).into());
                }
            }
        }
    }
    cursor.end(draft);
    (draft.declared, draft.named_by_target) = (draft.declared.or(Some(true)), true);
    if !nobody.is_empty() {
        draft.note(format!("Read \"{}\" as nobody.", nobody.join("\", \"")));
    }
    if draft.names.len() > respondents {
        let (others, first) =
            (draft.names.len() - respondents, excerpt(draft.names.name(respondents as u32)));
        draft.note(format!(
            "Added {} that others name but that no row is about, such as \"{first}\".",
            count(others, "node")
        ));
    }
    if facts.iter().any(|fact| Some(fact.0) != label) {
        let names: Vec<_> =
            facts.iter().filter(|fact| Some(fact.0) != label).map(|fact| &*fact.1).collect();
        draft.note(format!(
            "The other columns are kept as facts about the nodes: {}.",
            excerpt(&names.join(", "))
        ));
    }
    again.note(draft, "Merged", "whose respondent has answered before");
    unnamed.note(draft, "Skipped", "without a respondent");
    Ok(())
}
