//! The sentences with which the results start.

use leptos::prelude::*;

use super::roster::chips;
use super::single_runs;
use super::words::{sentence, sentences};
use crate::present::sheet::Sheet;
use crate::present::{findings, lead};
use crate::report::{CAVEAT_ON_PROTECTING, Report};
use crate::text::{Kind, Message, count};
use crate::ui::message::message;
use crate::ui::share::browser::is_framed;
use crate::ui::state::{Control, Panel, State, media};
use crate::ui::widgets::{button, fold, hint, live, when};

/// The seeds' spread in one sentence. While the dial turns, it is that of the seeds held.
pub fn headline() -> AnyView {
    let state = State::get();
    let head = move || {
        sentence(
            state,
            state.with_sheet(|it| lead::headline(&it, state.dial.spread.get())).flatten(),
        )
    };
    let is_turning = move || state.dial.strength.read().is_some().to_string();
    view! { <div class="headline" role="status" aria-busy=is_turning>{live(head)}</div> }.into_any()
}

/// The answer in two sentences, and the invitation to do better.
pub fn answer() -> AnyView {
    let state = State::get();
    let other = move || sentence(state, state.with_sheet(|it| lead::alternative(&it)).flatten());
    let invitation = (!is_framed()).then(crate::ui::challenge::start_button);
    view! { {headline()} <div class="alternative">{live(other)} {invitation}</div> }.into_any()
}

/// Whether the answer stands above the picture, apart from the other findings, as on a phone.
pub fn is_answer_apart() -> Signal<bool> {
    if is_framed() { Signal::stored(false) } else { media("(width < 720px)") }
}

/// The answer, the seeds by name, and what is most worth knowing about them.
pub fn summary() -> AnyView {
    let (state, is_apart) = (State::get(), is_answer_apart());
    let line = move |words: fn(&Sheet) -> Option<String>| {
        live(move || state.with_sheet(|sheet| words(&sheet)).flatten().map(hint).into_any())
    };
    let list = move || {
        sentences(state, state.with_sheet(|it| findings::findings(&it)).unwrap_or_default())
    };
    let names = move || vec![chips(), line(|it| lead::on_seeds(it).map(Into::into))].into_any();
    view! {
        <section class="findings" aria-label="Findings">
            {when(move || !is_apart.get(), answer)}
            {when(move || is_searching(state), move || so_far(state))}
            {when(move || !is_framed() || state.shows(Panel::Roster), names)}
            {live(list)}
            {single_runs()}
            {line(lead::basis)}
            {state.shows_stopping().then(|| hint(CAVEAT_ON_PROTECTING))}
        </section>
    }
    .into_any()
}

/// Whether the seeds shown are only the best so far of a search, be it running or stopped.
fn is_searching(state: State) -> bool {
    state.report.read().as_ref().is_some_and(|report| !report.chosen.is_empty())
}

fn so_far(state: State) -> AnyView {
    let running = state.analysing.running;
    let keep = move || {
        let text = move || match running.get() {
            true => state.pick("Stop and keep these seeds", "Stop and keep these"),
            false => state.pick("Keep these seeds", "Keep these"),
        };
        view! { <button type="button" class="button small" on:click=move |_| state.adopt(state.seeds())>{text}</button> }
            .into_any()
    };
    view! {
        <div class="notice caveat">
            <p>{state.pick("These are the best seeds so far.", "This is the best choice so far.")}</p>
            {when(move || state.allows(Control::Seeds), keep)}
        </div>
    }
    .into_any()
}

/// Stands in for the first report while it is awaited.
pub fn placeholder() -> AnyView {
    view! { <div class="placeholder" aria-hidden="true"><span></span><span></span><span></span><span></span></div> }.into_any()
}

/// Says so if there is no report, or if the one shown is not the answer to the settings.
pub fn caveat() -> AnyView {
    let state = State::get();
    let words = Memo::new(move |_| {
        let may_retry = state.analysing.error.read().is_none();
        if state.analysing.running.get()
            || state.opening.running.get()
            || state.opened.read().is_none()
        {
            None
        } else if state.lacks_seeds() {
            Some((
                state.pick(
                    "There are no seeds yet. Click somebody in the network to tell them first, or name some in the settings.",
                    "Nobody is protected yet. Click somebody in the network, or name some in the settings.",
                ),
                false,
            ))
        } else if state.report.read().is_none() {
            Some(("There is no result yet.", true))
        } else if !state.is_answered() {
            Some(("These figures are for the earlier settings.", may_retry))
        } else if is_searching(state) {
            Some(("The search was stopped.", true))
        } else {
            state
                .draft
                .get()
                .then_some(("The analysis was stopped, so these are early estimates.", true))
        }
    });
    live(move || {
        let Some((text, may_retry)) = words.get() else { return ().into_any() };
        let retry = may_retry.then(|| button("button small", "Analyse", move || state.analyse()));
        view! { <div class="notice caveat" role="status"><p>{text}</p> {retry}</div> }.into_any()
    })
}

/// The caveats of the analysis. Those of the file stand beside its name.
pub fn notes() -> AnyView {
    let state = State::get();
    live(move || {
        let of_file =
            state.opened.read().as_ref().map(|opened| opened.notes.clone()).unwrap_or_default();
        let all =
            state.report.read().as_ref().map(|report| report.notes.clone()).unwrap_or_default();
        note_list("Notes", all.into_iter().filter(|note| !of_file.contains(note)).collect())
    })
}

/// Notes as a list, with those on sampling folded into one line; nothing if there are none.
fn note_list(name: &'static str, notes: Vec<Message>) -> AnyView {
    if notes.is_empty() {
        return ().into_any();
    }
    let (remarks, others): (Vec<_>, Vec<_>) =
        notes.iter().partition(|note| note.kind() == Kind::Sampling);
    let item = |content: AnyView| view! { <li>{content}</li> }.into_any();
    let mut items: Vec<_> = others.into_iter().map(|note| item(message(note))).collect();
    if !remarks.is_empty() {
        let summary = Signal::stored(format!("{} on sampling", count(remarks.len(), "remark")));
        let remark = |note| view! { <p>{message(note)}</p> }.into_any();
        items.push(item(fold(summary, remarks.into_iter().map(remark).collect())));
    }
    view! { <ul class="notes hint" aria-label=name>{items}</ul> }.into_any()
}

/// The notes of a second report, less those that the main one has too.
pub fn own_notes(state: State, report: Option<&Report>) -> AnyView {
    let main = state.report.read();
    let is_new = |note: &&Message| main.as_ref().is_none_or(|main| !main.notes.contains(note));
    note_list(
        "Caveats",
        report.iter().flat_map(|report| &report.notes).filter(is_new).cloned().collect(),
    )
}
