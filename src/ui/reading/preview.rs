//! The file's first rows, under a choice of what each column holds.

use leptos::prelude::*;

use super::Review;
use super::controls::{Choices, select};
use crate::import::{Account, PreviewRow, Role, RowKind};
use crate::question::{Format, TableLayout};
use crate::ui::widgets::{live, when};

/// Each role with the option that assigns it, and its name.
const ROLES: [(Role, &str, &str); 5] = [
    (Role::Source, "source_column", "Source"),
    (Role::Target, "target_column", "Target"),
    (Role::Weight, "weight_column", "Weight"),
    (Role::Direction, "direction", "Direction"),
    (Role::Ignored, "", "Not used"),
];

/// Not an option: it adds a column to the targets.
const FURTHER_TARGET: &str = "further_target";

pub fn table(review: Review) -> AnyView {
    let reading = review.reading;
    // The heads outlive a new reading of as many columns, so that the keyboard's focus stays.
    let columns = Memo::new(move |_| reading.read().columns.len());
    let is_matrix = Memo::new(move |_| reading.read().format == Some(Format::Matrix));
    let heads = move || {
        let heads = (0..columns.get()).map(|at| view! { <th scope="col">{head(review, at)}</th> });
        heads.collect::<Vec<_>>().into_any()
    };
    let rows = move || {
        reading
            .get()
            .rows
            .iter()
            .map(|shown| row(shown, columns.get()))
            .collect::<Vec<_>>()
            .into_any()
    };
    let table = move || {
        view! {
            <div class="scroll preview" role="region" aria-label="The first rows" tabindex="0">
                <table class="table">
                    <thead hidden=move || is_matrix.get()>
                        <tr><th scope="col"><span class="visually-hidden">"Line"</span></th>{live(heads)}</tr>
                    </thead>
                    <tbody>{live(rows)}</tbody>
                </table>
            </div>
        }
        .into_any()
    };
    when(move || !reading.read().rows.is_empty(), table)
}

fn row(row: &PreviewRow, columns: usize) -> AnyView {
    let cell = |at: usize| view! { <td><bdi>{row.cells.get(at).cloned()}</bdi></td> }.into_any();
    let (class, cells) = match row.kind {
        RowKind::Skipped => {
            let text = row.cells.concat();
            let cell = view! { <td colspan=columns.max(1)><bdi>{text}</bdi> <span class="tag">"skipped"</span></td> };
            ("skipped", vec![cell.into_any()])
        }
        RowKind::Header => ("header", (0..columns).map(cell).collect()),
        RowKind::Data => ("", (0..columns).map(cell).collect()),
    };
    view! { <tr class=class><td class="line">{row.line}</td>{cells}</tr> }.into_any()
}

fn is_table(reading: &Account) -> bool {
    reading.format.is_none_or(Format::is_table)
}

fn role(reading: &Account, column: usize) -> Role {
    reading.columns.get(column).map_or(Role::Ignored, |column| column.role)
}

/// The roles that a column can take. An end gives up its role only to another column.
fn offered(reading: &Account, column: usize) -> Choices {
    let now = role(reading, column);
    let is_end = |role| matches!(role, Role::Source | Role::Target);
    let possible = |role| match (is_table(reading), role) {
        (_, Role::Direction) => false,
        (_, Role::Ignored) => {
            now == Role::Weight || (now == Role::Target && targets(reading).len() > 1)
        }
        (true, _) => is_end(role) || !is_end(now),
        (false, _) => !is_end(role) && !is_end(now),
    };
    let roles = ROLES.iter().filter(|entry| entry.0 == now || possible(entry.0));
    let is_survey = reading.layout == Some(TableLayout::Nominations);
    let name = |entry: &(Role, &str, &'static str)| match entry.0 {
        Role::Source if is_survey => "Respondent",
        Role::Ignored if is_survey => "Node column",
        _ => entry.2,
    };
    let roles = roles.filter(|entry| !(is_survey && entry.0 == Role::Weight));
    let mut choices: Choices =
        roles.map(|entry| (entry.1.to_owned(), name(entry).to_owned())).collect();
    if is_table(reading) && !is_survey && !is_end(now) {
        choices.push((FURTHER_TARGET.to_owned(), "Another target".to_owned()));
    }
    choices
}

fn targets(reading: &Account) -> Vec<usize> {
    (0..reading.columns.len()).filter(|&column| role(reading, column) == Role::Target).collect()
}

/// In nominations, the options that make a column the respondents', a further target or neither.
fn survey_assignment(
    reading: &Account,
    column: usize,
    option: &str,
) -> Vec<(&'static str, String)> {
    let mut source =
        reading.columns.iter().position(|column| column.role == Role::Source).unwrap_or(0);
    let mut targets = targets(reading);
    let was_target = targets.contains(&column);
    targets.retain(|&target| target != column);
    match option {
        // A target that becomes the respondent takes the respondent's place, and the reverse.
        "source_column" if was_target => targets.push(std::mem::replace(&mut source, column)),
        "source_column" => source = column,
        "" => {}
        _ if column == source => targets
            .push(std::mem::replace(&mut source, targets.first().copied().unwrap_or(column + 1))),
        _ => targets.push(column),
    }
    targets.retain(|&target| target != source);
    let numbers: Vec<_> = targets.iter().map(|target| (target + 1).to_string()).collect();
    vec![
        ("format", String::new()),
        ("layout", TableLayout::Nominations.to_string()),
        ("source_column", (source + 1).to_string()),
        ("target_column", numbers.join(",")),
        ("weight_column", String::new()),
    ]
}

fn head(review: Review, column: usize) -> AnyView {
    let reading = review.reading;
    let now = move || role(&reading.read(), column);
    let option =
        move || ROLES.iter().find(|entry| entry.0 == now()).map_or("", |entry| entry.1).to_owned();
    let attribute = move || {
        let reading = reading.read();
        reading
            .columns
            .get(column)
            .filter(|_| !is_table(&reading))
            .map(|column| column.name.clone())
    };
    let choice = select(
        format!("Column {}", column + 1),
        Signal::derive(move || offered(&reading.read(), column)),
        Signal::derive(option),
        Box::new(move |option| review.set(&assignment(&reading.get_untracked(), column, &option))),
    );
    view! { <div class="role" class:unused=move || now() == Role::Ignored>{choice} <bdi>{attribute}</bdi></div> }
        .into_any()
}

/// The options that give a column the role that `option` assigns, and leave the others as shown.
fn assignment(reading: &Account, column: usize, option: &str) -> Vec<(&'static str, String)> {
    if option == FURTHER_TARGET || reading.layout == Some(TableLayout::Nominations) {
        return survey_assignment(reading, column, option);
    }
    let number = |column: usize| (column + 1).to_string();
    let holder = |wanted| reading.columns.iter().position(|column| column.role == wanted);
    let (source, target) = (holder(Role::Source).unwrap_or(0), holder(Role::Target).unwrap_or(1));
    let (source, target) = match option {
        "source_column" => (column, if column == target { source } else { target }),
        "target_column" => (if column == source { target } else { source }, column),
        "weight_column" if is_table(reading) => (source, target),
        "weight_column" => {
            let name = reading.columns.get(column).map(|column| column.name.clone());
            return vec![("weight_column", name.unwrap_or_default())];
        }
        _ => return vec![("weight_column", "none".to_owned())],
    };
    let mut options = vec![
        ("format", String::new()),
        ("source_column", number(source)),
        ("target_column", number(target)),
    ];
    if option == "weight_column" {
        options.push(("weight_column", number(column)));
    } else if role(reading, column) == Role::Weight {
        options.push(("weight_column", String::new()));
    }
    options
}
