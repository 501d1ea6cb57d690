//! The results as files.

use leptos::prelude::*;

use super::icon::{self, icon};
use super::share::browser;
use super::state::{Control, State};
use super::widgets::{anew_with, button, hint, menu, when};
use super::{canvas, download, roster};
use crate::present::euler::Euler;
use crate::present::methods::command;
use crate::present::sheet::Sheet;
use crate::present::table::Table;
use crate::present::{campaign, document, tables};
use crate::question::Origin;
use crate::saved::link::Link;
use crate::saved::place::Place;

/// Saves a table as CSV, with `word` in the file's name.
pub fn csv(state: State, word: &str, table: &Table) {
    let text = table.to_csv(&|node| state.label(node));
    download::bytes(&state.file_name(&format!("{word}.csv")), "text/csv", text.as_bytes());
}

/// The same for a table of the report on the work as it stands, once that is there.
pub fn table_as_csv(state: State, word: &'static str, make: fn(&Sheet) -> Table) {
    state.when_current(move || _ = state.with_sheet(|sheet| csv(state, word, &make(&sheet))));
}

fn json(state: State) {
    if let Some(Ok(text)) = state.report.get().map(|report| report.to_json(None::<&()>)) {
        download::bytes(&state.file_name("report.json"), "application/json", text.as_bytes());
    }
}

/// What repeats the report shown and its comparison: commands for a file, and a link for a sample.
pub fn repeat(state: State) -> Vec<String> {
    let Some((input, question)) = state.input.get().zip(state.answered.get()) else {
        return Vec::new();
    };
    let question = state.for_engine(question);
    if let Origin::Sample(_) = input.origin {
        let (place, options) = (Place::of(&input), input.options.clone());
        return vec![format!(
            "{}#{}",
            browser::site(),
            Link { place, options, question, looks: Vec::new() }
        )];
    }
    let compared = state.compared.get().filter(|_| state.comparison.get().is_some());
    let fitted = state.fitted.get().and_then(|_| state.fitting());
    [Some(question), compared, fitted].iter().flatten().map(|it| command(it, &input)).collect()
}

/// Saves the report as one HTML file, to be printed.
pub fn html(state: State) {
    let (advice, comparison, swept) =
        (state.advice.get(), state.comparison.get(), state.swept.get());
    let (repeat, fitted) = (repeat(state), state.fitted.get());
    roster::with_sheet(state, |sheet| {
        let euler = sheet.explanation().and_then(Euler::of);
        let sheet = Sheet {
            advice: advice.as_deref(),
            comparison: comparison.as_deref(),
            swept: swept.as_deref(),
            fitted: fitted.as_deref(),
            euler: euler.as_ref(),
            repeat: &repeat,
            ..sheet
        };
        let text = document::html(&sheet, &state.title(), &canvas::measure);
        download::bytes(&state.file_name("report.html"), "text/html", text.as_bytes());
    });
}

/// The menu of whole reports and main tables.
#[component]
pub fn ExportMenu() -> impl IntoView {
    let state = State::get();
    let table = move |text: &'static str, word: &'static str, make: fn(&Sheet) -> Table| {
        let save = move || table_as_csv(state, word, make);
        when(
            move || state.with_sheet(|sheet| !make(&sheet).rows.is_empty()) == Some(true),
            move || button("button quiet", text, save),
        )
    };
    let roster = move |text: &'static str, save: fn(State)| {
        when(
            move || state.with_sheet(|sheet| !sheet.report.roster.is_empty()) == Some(true),
            move || button("button quiet", text, move || state.when_current(move || save(state))),
        )
    };
    let items = move || {
        let items = vec![
            button("button quiet", "Report as HTML", move || {
                state.when_current(move || html(state))
            }),
            button("button quiet", "Report as JSON", move || {
                state.when_current(move || json(state))
            }),
            roster("Roster for Excel", roster::save_xlsx),
            roster("Roster as CSV", roster::save_csv),
            match state.shows_stopping() {
                true => table("The protected as CSV", "protected", tables::seeds),
                false => table("Seeds as CSV", "seeds", tables::seeds),
            },
            table("Groups as CSV", "groups", campaign::groups_table),
            table("Interactions as CSV", "interactions", tables::groups),
            table("Regions as CSV", "regions", tables::regions),
            hint("To download a chart or the network, use the button with three dots above it."),
        ];
        items.into_any()
    };
    let menu = move || {
        let face = view! { {icon(icon::DOWNLOAD)} <span class="wide-only">"Export"</span> };
        let items = vec![
            when(
                move || state.report.read().is_some(),
                move || anew_with(move || state.shows_stopping(), items),
            ),
            when(
                move || state.report.read().is_none(),
                || hint("There is no result to export yet."),
            ),
        ];
        menu("Export".into(), face.into_any(), items.into_any())
    };
    when(move || state.allows(Control::Export), menu)
}
