//! Whether to spread something or to stop it, and where a spread that is to be stopped starts.

use leptos::prelude::*;

use super::columns;
use super::field::Field;
use crate::ui::state::State;
use crate::ui::widgets::{either, when};
use crate::work::Action;

pub fn switch() -> AnyView {
    let state = State::get();
    let choose = Callback::new(move |stops| state.act(Action::Stop(stops)));
    let stops = Signal::derive(move || state.stops());
    either("What you want", ["Start a spread", "Stop a spread"], stops, choose)
}

pub fn sources() -> AnyView {
    const HELP: &str = "Name those who have it already. With no names, each run starts from one person drawn at random.";
    let state = State::get();
    let among = || columns::filter("start_among", "That one person is drawn from among these.");
    vec![
        when(move || state.stops(), || Field::list("Unknown", HELP).of("sources")),
        when(move || state.stops() && state.question.read().sources.is_empty(), among),
    ]
    .into_any()
}
