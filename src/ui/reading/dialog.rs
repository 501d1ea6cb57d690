//! The dialog in which the reading is checked, and a refused file's question is answered.

use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{Review, controls, people, picks, preview, reading_of, summary};
use crate::import::{Account, Choice, Glimpse, Hub, Misplaced};
use crate::question::ReadSettings;
use crate::text::count;
use crate::ui::icon;
use crate::ui::message::message;
use crate::ui::state::Control;
use crate::ui::widgets::{button, icon_button, live, when};

/// A modal dialog that shows while `is_open` holds. Its contents exist only for that long.
pub fn modal(
    class: &'static str,
    title: &'static str,
    is_open: RwSignal<bool>,
    contents: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || match (dialog.get(), is_open.get()) {
        (Some(dialog), true) if !dialog.open() => _ = dialog.show_modal(),
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    view! {
        <dialog node_ref=dialog class=class aria-label=title on:close=move |_| is_open.set(false)>
            <header class="dialog-head">
                <h2>{title}</h2>
                {icon_button(icon::CLOSE, "Close", move || is_open.set(false))}
            </header>
            {when(move || is_open.get(), contents)}
        </dialog>
    }
    .into_any()
}

/// The dialog. It opens by itself when a file is refused for a reason that a choice could mend.
#[component]
pub fn ReadingDialog() -> impl IntoView {
    let review = Review::get();
    let Review { state, is_open, .. } = review;
    Effect::new(move || {
        let mendable =
            state.rejected.read().as_ref().is_some_and(|r| reading_of(&r.failure).is_some());
        if mendable && untrack(|| state.allows(Control::Network)) {
            is_open.set(true);
        }
    });
    Effect::new(move |was_open: Option<bool>| {
        if !is_open.get() && was_open == Some(true) {
            state.dismiss_rejected();
        }
        is_open.get()
    });
    modal("reading-dialog", "How the file is read", is_open, move || contents(review))
}

fn contents(review: Review) -> AnyView {
    let state = review.state;
    let is_refused = move || state.rejected.read().is_some();
    let name = move || review.input().and_then(|input| Some(input.files().first()?.name.clone()));
    let opened = move || state.opened.get().filter(|_| !is_refused());
    let glance = move || opened().and_then(|opened| opened.reading.as_ref().map(glance)).into_any();
    let found = move || opened().map(|opened| summary::findings(&opened)).into_any();
    // A survey has a row for each person too, and is no node table for that.
    let has_ties = move || {
        let reading = review.reading.read();
        let is_asked =
            reading.answers.len() > 1 && reading.answers.iter().any(|it| it.outcome.is_some());
        reading.misplaced == Some(Misplaced::ListsPeople)
            && (is_asked || !reading.tie_answers.is_empty())
    };
    let done =
        move || state.opening.progress.read().as_ref().map(|progress| progress.done.to_string());
    view! {
        <div class="stack" aria-busy=move || state.opening.running.get().to_string()>
            <p class="hint reading-name">{name}</p>
            {live(move || (!has_ties()).then(|| people::elsewhere(review)).into_any())}
            {preview::table(review)}
            {picks::all(review)}
            {live(move || question(review))}
            <div class="reading-columns">
                <div class="stack outcome" hidden=is_refused>
                    <div class="glance" role="status">{live(glance)}</div>
                    {live(found)}
                </div>
                {controls::all(review, people::node_table(review))}
            </div>
            <footer class="row">
                {undo(review, Signal::derive(name))}
                <button
                    type="button"
                    class="button quiet"
                    disabled=move || review.input().is_none_or(|input| input.unedited().options == ReadSettings::default())
                    on:click=move |_| review.reread(&|input| input.options = input.options.keeping(|row| row.name == "edits"))
                >
                    "Back to automatic"
                </button>
                <progress value=done aria-label="Reading the file again" hidden=move || !state.opening.running.get()></progress>
                <button type="button" class="button" class:primary=move || !is_refused() on:click=move |_| review.is_open.set(false)>
                    {move || if is_refused() { "Cancel" } else { "Done" }}
                </button>
            </footer>
        </div>
    }
    .into_any()
}

/// What tells at a glance whether this is the network that was meant.
fn glance(reading: &Account) -> AnyView {
    let list = |heading: &'static str, items: Vec<String>| {
        let items: Vec<_> =
            items.into_iter().map(|item| view! { <li><bdi>{item}</bdi></li> }.into_any()).collect();
        view! { <div><p class="eyebrow" aria-hidden="true">{heading}</p><ul aria-label=heading>{items}</ul></div> }.into_any()
    };
    let hub = |hub: &Hub| format!("{} ({})", hub.name, count(hub.ties, "tie"));
    view! {
        <h3>{reading.size()}</h3>
        {list("A few ties", reading.first_ties.clone())}
        {list("Best connected", reading.best_connected.iter().map(hub).collect())}
    }
    .into_any()
}

/// The button that takes back the last change to the options of the `file`, also a refused one.
fn undo(review: Review, file: Signal<Option<String>>) -> AnyView {
    let earlier = RwSignal::new(Vec::new());
    Effect::new(move |before: Option<(Option<String>, ReadSettings)>| {
        let now = (file.get(), review.settings());
        if let Some((name, settings)) = before.filter(|before| *before != now) {
            earlier.update(|earlier| match name == now.0 {
                false => earlier.clear(),
                true if earlier.last() == Some(&now.1) => drop(earlier.pop()),
                true => earlier.push(settings),
            });
        }
        now
    });
    let back = move |_| {
        if let Some(settings) = earlier.get_untracked().pop() {
            review.reread(&|input| input.options = settings.clone());
        }
    };
    view! {
        <button type="button" class="button quiet" aria-label="Undo the last change" disabled=move || earlier.read().is_empty() on:click=back>
            {icon::icon(icon::UNDO)}"Undo"
        </button>
    }
    .into_any()
}

/// Why the file was refused, with a button for each answer.
fn question(review: Review) -> AnyView {
    let Some(error) = review.state.opening.error.get() else { return ().into_any() };
    let answers = review.reading.read().answers.clone();
    // A last sentence that names an option says to the command line what the buttons say here.
    let message = message(&if answers.is_empty() { error } else { error.without_advice() });
    let answer = |Choice { label, options, outcome }| {
        match outcome {
        None => button("button", label, move || review.set(&options)),
        Some(Glimpse { size, ties }) => view! {
            <button type="button" class="choice" on:click=move |_| review.set(&options)>
                <strong>{label}</strong>
                <span>{size}</span>
                <span class="hint ties">{ties.into_iter().map(|tie| view! { <bdi>{tie}</bdi> }.into_any()).collect::<Vec<_>>()}</span>
            </button>
        }
        .into_any(),
    }
    };
    let to_headings = |_| {
        let heading = document().query_selector(".preview .heading[tabindex='0']").ok().flatten();
        heading.map(|heading| heading.unchecked_into::<HtmlElement>().focus());
    };
    let own_answer = (!review.reading.read().fields.is_empty()).then(|| view! {
        <p class="own-answer">
            "You can also " <button type="button" class="link" on:click=to_headings>"say what each column holds"</button> ", by clicking its heading above."
        </p>
    });
    view! {
        <div class="notice error question">
            <p role="alert">{message}</p>
            <div class="choices">{answers.into_iter().map(answer).collect::<Vec<_>>()}</div>
            {own_answer}
        </div>
    }
    .into_any()
}
