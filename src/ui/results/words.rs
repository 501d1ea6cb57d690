//! Sentences, names and figures as views.

use leptos::prelude::*;

use crate::present::figures::{self, Unit, before_label};
use crate::present::sentence::{Remedy, Sentence, Span};
use crate::present::sheet::lights;
use crate::report::Group;
use crate::stats::Estimate;
use crate::ui::state::{Control, State};
use crate::ui::widgets::button;
use crate::work::Action;

/// A node's colour and label, as they are now. A bare number reads "node 33".
pub fn node(state: State, name: &str) -> AnyView {
    node_after(before_label(&state.label(name), false), state, name)
}

/// The same, with these words before the label.
pub fn node_after(words: &'static str, state: State, name: &str) -> AnyView {
    view! {
        <span class="node">
            <span class="swatch" style:background-color=state.colour(name).to_string()></span>
            {(!words.is_empty()).then_some(words)}
            <bdi>{state.label(name)}</bdi>
        </span>
    }
    .into_any()
}

/// An estimate, with its margin in a quieter voice.
pub fn estimate(estimate: Estimate, unit: Unit) -> AnyView {
    let (value, margin) = figures::parts(estimate, unit);
    let margin = margin.map(|margin| format!("\u{a0}{margin}")).unwrap_or_default();
    view! { <span class="estimate">{value} <span class="margin">{margin}</span></span> }.into_any()
}

/// A figure in a sentence. Its margin shows only to whoever points at it.
fn figure(figure: Estimate, unit: Unit) -> AnyView {
    view! { <span class="estimate" title=figures::estimate(figure, unit)>{figures::roughly(figure, unit)}</span> }.into_any()
}

/// A sentence that lights its seeds while the pointer is on it.
pub fn sentence(state: State, sentence: Option<Sentence>) -> AnyView {
    let Some(sentence) = sentence else { return ().into_any() };
    let span = |(at, span): (usize, &Span)| match span {
        Span::Text(text) => text.clone().into_any(),
        Span::Node(name) => node_after(sentence.before_label(at, &state.label(name)), state, name),
        Span::Figure(estimate, unit) => figure(*estimate, *unit),
        Span::Amount(amount) => {
            vec![figures::about(*amount).into_any(), figure(*amount, Unit::Nodes)].into_any()
        }
    };
    let spans = Vec::from_iter(sentence.spans.iter().enumerate().map(span));
    let Sentence { about, warns, remedies, .. } = sentence;
    let about = StoredValue::new(about);
    let remedy = |Remedy { label, options }| {
        let is_allowed = options.first().is_some_and(|it| state.allows(Control::of(it.0)));
        is_allowed.then(|| {
            button("button small", label, move || state.act(Action::Set(Vec::clone(&options))))
        })
    };
    let buttons: Vec<_> = remedies.into_iter().filter_map(remedy).collect();
    let buttons = (!buttons.is_empty()).then(|| view! { <span class="remedies">{buttons}</span> });
    view! {
        <p
            class="sentence"
            class:warns=warns
            class:lit=move || is_lit(state, about)
            on:pointerenter=move |_| state.hover(about.get_value())
            on:pointerleave=move |_| state.hover(None)
        >
            {spans}
            {buttons}
        </p>
    }
    .into_any()
}

/// Several, one beneath the other.
pub fn sentences(state: State, all: Vec<Sentence>) -> AnyView {
    let all: Vec<_> = all.into_iter().map(|it| sentence(state, Some(it))).collect();
    view! { <div class="sentences">{all}</div> }.into_any()
}

/// Whether the focus lights a row or sentence that is about these seeds.
pub fn is_lit(state: State, about: StoredValue<Option<Group>>) -> bool {
    let (focus, about) = (state.focus.read(), about.read_value());
    focus.as_ref().zip(about.as_ref()).is_some_and(|(focus, about)| lights(focus, &about.nodes))
}
