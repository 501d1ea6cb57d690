//! What was found in the file, and every guess and repair.

use leptos::prelude::*;

use super::Review;
use crate::text::count;
use crate::ui::message::message;
use crate::ui::state::Control;
use crate::ui::widgets::{button, hint, live, when};
use crate::worker::client::Opened;

/// The open file's reading in brief, with the way to the preview.
#[component]
pub fn ReadingPanel() -> impl IntoView {
    let review = Review::get();
    let state = review.state;
    super::people::swap_if_needed(review);
    let adjust = move || {
        button("button small", "Check the reading", move || {
            state.dismiss_rejected();
            review.is_open.set(true);
        })
    };
    let panel = move || {
        view! {
            <section class="reading stack" aria-label="How the file was read">
                {live(move || state.opened.get().map(|opened| brief(&opened)).into_any())}
                {direction()}
                {when(move || state.allows(Control::Network), adjust)}
            </section>
        }
        .into_any()
    };
    when(move || state.opened.read().as_ref().is_some_and(|opened| opened.reading.is_some()), panel)
}

/// The facts in two lines, for the narrow column, then the notes.
fn brief(opened: &Opened) -> AnyView {
    let Some(reading) = &opened.reading else { return ().into_any() };
    let weights = match reading.weights() {
        Some(weights) => format!("Weights are {weights}."),
        None => "No weights.".to_owned(),
    };
    let format = reading.kind();
    let components = count(reading.components, "component");
    view! {
        <p>{reading.size()}</p>
        {hint(format!("{format}, {components}. {weights}"))}
        {reading.join.as_ref().map(|join| hint(join.sentence()))}
        {notes(opened)}
    }
    .into_any()
}

/// Says who influences whom, with a button to turn that round; or asks, if the file leaves it open.
fn direction() -> AnyView {
    let review = Review::get();
    live(move || {
        let opened = review.state.opened.get().filter(|_| review.state.allows(Control::Network));
        let Some(reading) = opened.as_ref().and_then(|opened| opened.reading.as_ref()) else {
            return ().into_any();
        };
        let set = move |text: &'static str, name: &'static str| {
            button("button small", text, move || {
                review.state.dismiss_rejected();
                let is_on = untrack(|| review.option(name)) == "true";
                review.set(&[(name, (!is_on).to_string())]);
            })
        };
        let (text, buttons) = match &reading.influence {
            Some(sentence) => (sentence.clone(), vec![set("Reverse", "reverse")]),
            None if reading.direction_is_open => (
                "Does influence go both ways along a tie? The file does not say, so we assume that it does.".into(),
                vec![set("Both ways", "undirected"), set("One way", "directed")],
            ),
            None => return ().into_any(),
        };
        view! { <div class="direction" role="group" aria-label="Direction of influence"><p>{text}</p> <div class="row">{buttons}</div></div> }.into_any()
    })
}

/// The facts but for the size, which stands above them, and then the notes.
pub fn findings(opened: &Opened) -> AnyView {
    let facts = opened.reading.iter().flat_map(|reading| reading.facts());
    let facts = facts.filter(|(heading, _)| *heading != "Network");
    let facts =
        facts.map(|(heading, text)| view! { <dt>{heading}</dt> <dd>{text}</dd> }.into_any());
    view! { <dl class="facts">{facts.collect::<Vec<_>>()}</dl> {notes(opened)} }.into_any()
}

pub fn notes(opened: &Opened) -> AnyView {
    // Who influences whom, and the join, have places of their own.
    let join = opened.reading.as_ref().and_then(|reading| Some(reading.join.as_ref()?.sentence()));
    let influence = opened.reading.as_ref().and_then(|reading| reading.influence.as_deref());
    let notes = opened
        .notes
        .iter()
        .filter(|note| ![influence, join.as_deref()].contains(&Some(&***note)))
        .map(|note| view! { <li>{message(note)}</li> }.into_any());
    view! {
        <ul class="reading-notes" aria-label="Guesses and repairs" hidden=opened.notes.is_empty()>
            {notes.collect::<Vec<_>>()}
        </ul>
    }
    .into_any()
}
