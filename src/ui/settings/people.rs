//! Who counts, who can be a seed, who shows up, and who must not be left out.

use leptos::prelude::*;

use super::columns::{self, Kind};
use super::field::{Binding, Field, tick};
use super::seeds::is_selecting;
use crate::question::Attendance;
use crate::ui::state::State;
use crate::ui::widgets::when;

/// Whether the network says anything about its nodes.
pub fn has_columns(state: State) -> bool {
    state.opened.read().as_ref().is_some_and(|opened| !opened.columns.is_empty())
}

pub fn eligible() -> AnyView {
    columns::filter(
        "eligible",
        State::get().pick("Only these people can be seeds.", "Only these people can be protected."),
    )
}

pub fn groups() -> AnyView {
    let state = State::get();
    let quotas = move || {
        let fair = || tick("fair", "The seeds are chosen to help the group that is reached least.");
        vec![Field::number("No minimum", 1).of("per_group"), when(move || !state.stops(), fair)]
            .into_any()
    };
    vec![
        columns::column(
            "group",
            Kind::Category,
            "No groups",
            state.pick(
                "The results then show which groups are left out.",
                "The results then show which groups are still at risk.",
            ),
        ),
        when(move || is_selecting(state) && state.question.read().group.is_some(), quotas),
    ]
    .into_any()
}

pub fn who_counts() -> AnyView {
    vec![
        columns::column(
            "value",
            Kind::Amount,
            "The same for all",
            State::get().pick(
                "This column says what it is worth to reach each person.",
                "This column says how bad it is if each person is reached.",
            ),
        ),
        columns::filter("audience", "Only these people count. The others still pass it on."),
    ]
    .into_any()
}

/// One chance for all, or a column of them.
pub fn attendance() -> AnyView {
    let (state, whole) = (State::get(), Binding::option("attendance"));
    let is_column = move || matches!(state.question.read().attendance, Some(Attendance::Column(_)));
    let value = Signal::derive(move || if is_column() { whole.value.get() } else { String::new() });
    let [help, own] = state.pick(
        ["This is the chance that a seed really takes part.", "Own attendance"],
        ["This is the chance that the protection works.", "Own success of protection"],
    );
    let chance = move || Field::text("100%", help).of("attendance");
    vec![
        when(move || !is_column(), chance),
        columns::list(own, Kind::Share, ["The same for all", ""], Binding { value, ..whole }),
    ]
    .into_any()
}
