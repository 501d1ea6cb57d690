//! The model against what really happened, where a column could tell that.

use leptos::prelude::*;

use super::figure::figure;
use super::findings::own_notes;
use super::plot::Subject;
use super::words::sentences;
use crate::present::charts::Chart;
use crate::present::fit::findings;
use crate::present::mentions::control;
use crate::question::Question;
use crate::report::CAVEAT_ON_FITTING;
use crate::text::{Mention, Piece};
use crate::ui::settings::{Binding, Field, Kind, column_list};
use crate::ui::state::{Control, Panel, State};
use crate::ui::status::task_status;
use crate::ui::widgets::{button, hint, live, when};
use crate::worker::Telling;

fn outcome(question: &Question) -> Option<String> {
    question.adopted_at.clone().or_else(|| question.adopted.clone())
}

/// Whether an outcome is named, or a column could be one.
pub fn has_outcome(state: State) -> bool {
    let could_name = state.allows(Control::Fit) && !Kind::Outcome.columns(state).is_empty();
    could_name || outcome(&state.question.read()).is_some()
}

pub fn fit() -> AnyView {
    const TITLE: &str = "Did the network matter?";
    let (state, subject) = (State::get(), Subject::new(Chart::Adoption));
    let asked = Memo::new(move |_| state.fitting());
    Effect::new(move || {
        state.opened.track();
        let question = asked.get();
        untrack(|| state.fit(question));
    });
    let verdict = move || sentences(state, subject.read(|it| findings(&it)).unwrap_or_default());
    let colour = move || {
        button("button small", "Colour the network by it", move || {
            state.colour_by.set(outcome(&state.question.read_untracked()));
        })
    };
    let is_fitted = move || state.fitted.get().is_some();
    view! {
        <section class="figure" aria-label=TITLE>
            <h3>{TITLE}</h3>
            {hint("Every other figure rests on a model. If your table says who really adopted, you can check the model against that here.")}
            {when(move || state.allows(Control::Fit), move || controls(state))}
            {task_status(state.fitted.task, "Cancel the fit")}
            {live(move || answers(state))}
            {live(verdict)}
            {when(is_fitted, || hint(CAVEAT_ON_FITTING))}
            {live(move || own_notes(state, state.fitted.get().as_deref()))}
            <div class="row">{when(move || is_fitted() && state.shows(Panel::Network), colour)}</div>
        </section>
        {figure(subject, || ().into_any())}
        {figure(Subject::new(Chart::TakeUp), || ().into_any())}
    }
    .into_any()
}

fn controls(state: State) -> AnyView {
    let value = Signal::derive(move || outcome(&state.question.read()).unwrap_or_default());
    let enter = Callback::new(move |name: String| {
        let columns = untrack(|| Kind::Outcome.columns(state));
        let is_whether =
            columns.iter().any(|it| it.name == name && it.outcome == Some(Telling::Whether));
        let [option, other] =
            if is_whether { ["adopted", "adopted_at"] } else { ["adopted_at", "adopted"] };
        Binding::set(state, &[(option, name), (other, String::new()), ("never", String::new())])
    });
    let details = move || {
        let has_times = move || state.question.read().adopted_at.is_some();
        let seeds = || {
            let help = "Give their names, or a column's value such as leader=1. They are kept under My own.";
            Field::list("leader=1", help).bound("Who was really seeded", Binding::option("seeds"))
        };
        let help =
            ["None", "Choose places whose people share their surroundings, such as villages."];
        vec![
            column_list("Compare within", Kind::Category, help, Binding::option("group")),
            when(has_times, || Field::text("A blank", "").of("never")),
            when(move || !has_times(), seeds),
        ]
        .into_any()
    };
    let help = [
        "Choose a column",
        "Choose a column that says when each person adopted, or whether they did.",
    ];
    view! {
        <div class="fit-controls">
            {column_list("What happened", Kind::Outcome, help, Binding { value, enter })}
            {when(move || !value.read().is_empty(), details)}
        </div>
    }
    .into_any()
}

/// A button for each answer that the fit's error offers on how never is written.
fn answers(state: State) -> AnyView {
    let error = state.fitted.task.error.get().filter(|_| state.allows(Control::Fit));
    let answer = |piece| match piece {
        Piece::Mention(Mention::Option(name, Some(code)), _) if name == "never" => {
            let (text, code) = (control(name, Some(code), false)?, code.clone());
            Some(button("button small", text, move || state.set("never", &code)))
        }
        _ => None,
    };
    let buttons = Vec::from_iter(error.iter().flat_map(|it| it.pieces()).filter_map(answer));
    (!buttons.is_empty()).then(|| view! { <div class="row">{buttons}</div> }).into_any()
}
