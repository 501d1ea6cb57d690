//! What if the model is wrong: other strengths, and the other kind of contagion.

use leptos::prelude::*;

use super::figure::figure;
use super::findings::own_notes;
use super::on_sight::on_sight;
use super::plot::Subject;
use super::words::{sentence, sentences};
use crate::present::assumptions;
use crate::present::charts::Chart;
use crate::present::sentence::Sentence;
use crate::ui::state::{Control, State};
use crate::ui::status::task_status;
use crate::ui::widgets::{button, hint, live, when};
use crate::work::Action;

/// A sweep chooses seeds nine times. Past this many edges, or seeds, it waits to be asked for.
const MOST_EDGES_UNASKED: usize = 30_000;
const MOST_SEEDS_UNASKED: usize = 20;

pub fn sweep() -> AnyView {
    let (state, subject, frame) = (State::get(), Subject::new(Chart::Sweep), NodeRef::new());
    let is_due = on_sight(frame, state.swept, move || {
        let is_small = state.opened.get().is_some_and(|it| it.summary.edges <= MOST_EDGES_UNASKED);
        let has_effect = state.question.read().need.is_none();
        if is_small && has_effect && state.seeds().len() <= MOST_SEEDS_UNASKED {
            state.sweep();
        }
    });
    let verdict = move || {
        live(move || {
            sentences(state, subject.read(|it| assumptions::verdict(&it)).unwrap_or_default())
        })
    };
    let invitation = move || {
        let help = subject.read(|sheet| Chart::Sweep.help(&sheet)).unwrap_or_default();
        view! { <h3>{subject.title()}</h3> {hint(help)} }.into_any()
    };
    view! {
        <div class="figure" node_ref=frame>
            {when(move || state.swept.get().is_none(), invitation)}
            {figure(subject, verdict)}
            {live(move || own_notes(state, state.swept.get().as_deref()))}
            {when(move || is_due.get(), move || button("button", "Try other strengths", move || state.sweep()))}
            {task_status(state.swept.task, "Cancel the sweep")}
        </div>
    }
    .into_any()
}

/// The same seeds under complex contagion, or under simple contagion if it is complex now.
pub fn contagion() -> AnyView {
    const TITLE: &str = "Simple or complex contagion";
    let state = State::get();
    let is_complex = move || state.answered.read().as_ref().is_some_and(|it| it.need.is_some());
    let start = move || {
        let is_due = state.rescored.get().is_none() && !state.rescored.task.running.get();
        let kind = if is_complex() { "simple" } else { "complex" };
        let text = format!("Score these seeds under {kind} contagion");
        is_due
            .then(|| button("button", text, move || state.score_under_other_contagion()))
            .into_any()
    };
    let result = move || {
        let Some(other) = state.rescored.get() else { return ().into_any() };
        let found: Option<Sentence> =
            state.with_sheet(|sheet| assumptions::other_contagion(&sheet, &other)).flatten();
        let switch = state.allows(Control::Contagion).then(|| {
            button("button small", "Switch to that model", move || {
                let options = match untrack(is_complex) {
                    true => vec![("model", "ic".into())],
                    false => {
                        vec![("model", "lt".into()), ("need", "2".into()), ("strength", "1".into())]
                    }
                };
                state.act(Action::Set(options));
            })
        });
        vec![sentence(state, found), switch.into_any()].into_any()
    };
    view! {
        <section class="figure" aria-label=TITLE>
            <h3>{TITLE}</h3>
            {hint("One contact is enough to pass on news, which is simple contagion. A change of habit may take two, which is complex contagion, and then seeds do better side by side.")}
            {live(start)}
            {live(result)}
            {task_status(state.rescored.task, "Cancel the scoring")}
        </section>
    }
    .into_any()
}
