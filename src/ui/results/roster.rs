//! The seeds by name, and the list to take into the field.

use leptos::prelude::*;

use super::grid::grid_of;
use super::words::node;
use crate::present::figures::number;
use crate::present::palette::COLOURS;
use crate::present::roster::{help, to_read};
use crate::present::sheet::{STOPPED, seed};
use crate::question::Command;
use crate::ui::icon::{self, icon};
use crate::ui::share::browser::is_framed;
use crate::ui::state::{Control, State};
use crate::ui::widgets::{button, fold, hint, live, when};
use crate::ui::{export, roster};
use crate::work::Action;

/// Past so many, the roster lists the seeds better.
const MOST_CHIPS: usize = 64;
/// The roster's rows shown at first. More would push the charts out of sight.
const FIRST_ROWS: usize = 6;

/// The seeds shown. Where they are the user's own, or in an embed, each has a button that removes it.
pub fn chips() -> AnyView {
    let state = State::get();
    let chip = move |name: String| {
        let (face, label) = (node(state, &name), state.label(&name));
        let is_fixed =
            state.question.read().fixed.iter().any(|fixed| *fixed == name || *fixed == label);
        let name = StoredValue::new(name);
        let is_lit = move || {
            state
                .focus
                .read()
                .as_ref()
                .is_some_and(|focus| focus.nodes.contains(&name.read_value()))
        };
        let is_own = is_framed() || state.question.read().command == Command::Explain;
        let remove = (is_own && state.allows(Control::Seeds)).then(|| {
            view! {
                <button type="button" aria-label=format!("{} {label}", state.pick("Remove seed", "Stop protecting")) on:click=move |_| state.toggle_seed(&name.get_value(), "")>
                    {icon(icon::CLOSE)}
                </button>
            }
        });
        view! {
            <li class="chip" class:lit=is_lit on:pointerenter=move |_| state.hover(Some(seed(&name.read_value()))) on:pointerleave=move |_| state.hover(None)>
                <span class="chip-name" on:click=move |_| state.toggle_pin(seed(&name.read_value()))>{face}</span>
                {is_fixed.then(|| view! { <span class="hint">"fixed"</span> })}
                {remove}
            </li>
        }
        .into_any()
    };
    live(move || {
        let Some(shown) = state.analysed.get() else { return ().into_any() };
        let may_scroll = shown.seeds.len() > COLOURS;
        let rest = shown.seeds.len().saturating_sub(MOST_CHIPS);
        let mut chips: Vec<_> = shown.seeds.into_iter().take(MOST_CHIPS).map(chip).collect();
        chips.extend((rest > 0).then(|| {
            view! { <li class="chip more">{format!("and {} more", number(rest as f64, 0))}</li> }.into_any()
        }));
        view! { <ul class="chips" aria-label=if shown.stops { "The protected" } else { "Current seeds" } tabindex=may_scroll.then_some("0")>{chips}</ul> }.into_any()
    })
}

/// The roster. It starts unfolded where it has more to say than the seeds' names.
pub fn roster() -> AnyView {
    let state = State::get();
    let table =
        Memo::new(move |_| roster::with_sheet(state, |it| to_read(&it)).unwrap_or_default());
    let columns =
        Memo::new(move |_| state.with_sheet(|it| it.roster_columns.to_vec()).unwrap_or_default());
    let is_telling = Memo::new(move |_| {
        let is_alone = state.view.get().count() == 1;
        is_alone || table.read().rows.len() > MOST_CHIPS || !columns.read().is_empty()
    });
    let is_stopped = move || state.draft.get() && !state.analysing.running.get();
    let listed = move || {
        view! {
            <details class="fold" open=is_telling>
                <summary>{if state.shows_stopping() { "The roster: whom to protect first, and whom instead" } else { "The roster: whom to ask first, and whom instead" }}</summary>
                <section class="roster stack" aria-label="The roster">
                    {state.with_sheet(|sheet| hint(help(&sheet)))}
                    {when(is_stopped, || view! { <p class="notice">{STOPPED}</p> }.into_any())}
                    {when(move || state.allows(Control::Export), move || downloads(state))}
                    {when(move || !columns.read().is_empty(), move || column_picker(state, columns))}
                    {grid_of(FIRST_ROWS, "The roster", table)}
                </section>
            </details>
        }
        .into_any()
    };
    let may_list = move || {
        let is_own = state
            .answered
            .read()
            .as_ref()
            .is_some_and(|it| it.command == Command::Explain && !it.stops);
        is_own && state.allows(Control::Seeds) && state.allows(Control::Advanced)
    };
    vec![
        when(move || !table.read().rows.is_empty(), listed),
        when(may_list, move || {
            button("button small", "Fix these seeds and make a roster", move || {
                state.act(Action::MakeRoster)
            })
        }),
    ]
    .into_any()
}

fn downloads(state: State) -> AnyView {
    let save = |class, text, save: fn(State)| {
        button(class, text, move || state.when_current(move || save(state)))
    };
    view! {
        <div class="row">
            {save("button small", "Download for Excel", roster::save_xlsx)}
            {save("button small as-csv", "Download the roster", roster::save_csv)}
            {save("button small", "Report to print", export::html)}
        </div>
    }
    .into_any()
}

/// A tick for each of the user's columns.
fn column_picker(state: State, columns: Memo<Vec<String>>) -> AnyView {
    let summary = Signal::derive(move || {
        let columns = columns.read();
        let picked = columns.iter().filter(|column| roster::is_picked(state, column)).count();
        format!("Your columns: {picked} of {}", columns.len())
    });
    let tick = move |column: String| {
        let name = StoredValue::new(column.clone());
        view! {
            <label>
                <input
                    type="checkbox"
                    prop:checked=move || name.try_with_value(|name| roster::is_picked(state, name))
                    on:change=move |event| roster::pick(state, &name.read_value(), event_target_checked(&event))
                />
                <bdi>{column}</bdi>
            </label>
        }
    };
    let ticks = live(move || columns.get().into_iter().map(tick).collect_view().into_any());
    let all = |text, is_picked| {
        button("button small", text, move || {
            columns
                .get_untracked()
                .iter()
                .for_each(|column| roster::pick(state, column, is_picked));
        })
    };
    let content = view! {
        {hint("The ticked columns appear here, in the downloads and in print.")}
        <div class="ticks" role="group" aria-label="The roster's columns">{ticks}</div>
        <div class="row">{all("Tick all", true)} {all("Tick none", false)}</div>
    };
    fold(summary, vec![content.into_any()])
}
