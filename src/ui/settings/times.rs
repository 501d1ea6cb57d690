//! Contacts in time, where the network has such.

use leptos::prelude::*;

use super::field::{Field, tick};
use crate::ui::state::State;
use crate::ui::widgets::{fold, hint, live, when};

pub fn times() -> AnyView {
    const HELP: &str = "A spread then passes only along contacts that come one after another.";
    let state = State::get();
    let is_timed = move || state.question.read().timed;
    let span = move || Some(state.opened.get()?.times.as_ref()?.span.clone());
    let details = move || {
        let summary = Signal::derive(move || {
            match state.question.with(|it| it.from.is_some() || it.until.is_some()) {
                true => "Time: a part of the contacts".into(),
                false => "Time: all contacts".into(),
            }
        });
        let runs = live(move || {
            let runs = |[first, last]: [_; 2]| hint(format!("They run from {first} to {last}."));
            span().map(runs).into_any()
        });
        let [from, until] = [("The first", "from"), ("The last", "until")]
            .map(|(placeholder, name)| Field::text(placeholder, "").of(name));
        let help = "Give the average time until somebody recovers, such as 6h or 2d.";
        vec![Field::text("For ever", help).of("infectious"), fold(summary, vec![from, until, runs])]
            .into_any()
    };
    vec![
        when(move || is_timed() || span().is_some(), || tick("timed", HELP)),
        when(is_timed, details),
    ]
    .into_any()
}
