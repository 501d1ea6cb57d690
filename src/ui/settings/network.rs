//! Which network is open: a sample, with its sizes, or the user's file.

use std::collections::BTreeMap;

use leptos::prelude::*;

use super::field::{Binding, Field, choice};
use crate::present::figures::{count, number};
use crate::question::{Input, Origin};
use crate::samples::{self, BLANK, SAMPLES, Sample};
use crate::ui::reading::notes;
use crate::ui::state::State;
use crate::ui::widgets::{button, hint, live, when};
use crate::work::Opening;

/// The open sample and its sizes.
fn sample(state: State) -> Option<(&'static Sample, Vec<u32>)> {
    match &state.input.read().as_ref()?.origin {
        Origin::Sample(spec) => samples::parse(spec).ok(),
        Origin::File(_) => None,
    }
}

/// The list of samples, headed by the files that the user has worked on.
pub fn chooser() -> AnyView {
    let state = State::get();
    let id = |input: &Input| Some(format!("file {}", input.files().first()?.name));
    let files = Memo::new(move |_| {
        let mut files = BTreeMap::new();
        for work in state.history().read().networks() {
            id(&work.input)
                .map(|id| files.entry(id).or_insert_with(|| work.input.files()[0].name.clone()));
        }
        files
    });
    let options = Signal::derive(move || {
        let samples =
            SAMPLES.iter().chain([&BLANK]).map(|sample| (sample.id.into(), sample.title.into()));
        files.get().into_iter().chain(samples).collect()
    });
    let value = Signal::derive(move || {
        // A cancelled or failed opening puts the list back.
        state.opening.running.track();
        let file = || id(state.input.read().as_ref()?);
        sample(state).map(|(sample, _)| sample.id.to_owned()).or_else(file).unwrap_or_default()
    });
    let enter = Callback::new(move |chosen: String| {
        let history = state.history().get_untracked();
        match history.networks().find(|work| id(&work.input).as_ref() == Some(&chosen)) {
            Some(work) => state.begin(Opening::Reread(work.input.clone())),
            None => state.open(Input::sample(chosen)),
        }
        Ok(())
    });
    choice("Network", options, Binding { value, enter }, Signal::stored(""))
}

/// The open sample's size, story and credit.
pub fn context() -> AnyView {
    let state = State::get();
    live(move || {
        let Some(((sample, _), opened)) = sample(state).zip(state.opened.get()) else {
            return ().into_any();
        };
        let size = format!(
            "It has {} (people) and {} (ties).",
            count(opened.summary.nodes, "node"),
            count(opened.summary.edges, "edge")
        );
        let credit = (!sample.credit.is_empty())
            .then(|| hint(format!("The data are from {}.", sample.credit)));
        view! { <div class="setting">{hint(sample.context)} {opened.notes.is_empty().then(|| hint(size))} {credit} {notes(&opened)}</div> }
            .into_any()
    })
}

/// The way back to the network as it was opened.
pub fn discard() -> AnyView {
    let state = State::get();
    let discard = move || {
        state.input.get_untracked().inspect(|input| state.begin(Opening::Reread(input.unedited())));
    };
    let is_edited =
        move || state.input.read().as_ref().is_some_and(|it| !it.options.edits.is_empty());
    when(is_edited, move || {
        view! { <div class="row">{button("button small", "Discard my edits", discard)}</div> }
            .into_any()
    })
}

/// A field for each size of the open sample.
pub fn sizes() -> AnyView {
    let state = State::get();
    let open = Memo::new(move |_| sample(state).map(|(sample, _)| sample));
    let field = move |(at, size): (usize, &'static samples::Size)| {
        let value = Signal::derive(move || {
            sample(state)
                .and_then(|(_, sizes)| sizes.get(at).map(u32::to_string))
                .unwrap_or_default()
        });
        let enter = Callback::new(move |text: String| {
            let [min, max] = [size.min, size.max].map(|limit| number(limit.into(), 0));
            let value = text.parse().ok().filter(|value| (size.min..=size.max).contains(value));
            let value = value.ok_or(format!("Give a whole number from {min} to {max}."))?;
            if let Some((sample, mut sizes)) = untrack(|| sample(state)) {
                sizes[at] = value;
                state.begin(Opening::Reread(Input::sample(sample.spec(&sizes))));
            }
            Ok(())
        });
        Field::number("", size.min).bound(size.label, Binding { value, enter })
    };
    live(move || {
        match open.get().filter(|sample| !sample.sizes.is_empty()) {
        Some(sample) => view! { <div class="sizes">{sample.sizes.iter().enumerate().map(field).collect::<Vec<_>>()}</div> }.into_any(),
        None => ().into_any(),
    }
    })
}
