//! How the seeds were chosen, and how they could be better.

use leptos::prelude::*;

use super::figure::figure;
use super::findings::own_notes;
use super::on_sight::on_sight;
use super::plot::Subject;
use super::words::{sentence, sentences};
use crate::present::charts::Chart;
use crate::present::sheet::Sheet;
use crate::present::{assumptions, findings, rivals};
use crate::question::{Command, Method, Refine};
use crate::ui::icon;
use crate::ui::share::browser::is_framed;
use crate::ui::state::{Control, State};
use crate::ui::status::task_status;
use crate::ui::widgets::{button, hint, icon_button, live, when};
use crate::work::Action;

/// The spread before and after, what else to try, and SIM as a story to step through.
pub fn story() -> AnyView {
    let (state, rounds, gain) =
        (State::get(), Subject::new(Chart::Round), Subject::new(Chart::Gain));
    let verdict = move || {
        let said = |sheet: Sheet| [rivals::gain(&sheet), findings::optimality(&sheet)];
        sentences(state, state.with_sheet(said).into_iter().flatten().flatten().collect())
    };
    // An embed has the same controls in sight, and no room to repeat them.
    let may_switch = move || state.allows(Control::Method) && !is_framed();
    let switches = move || vec![paper_method(state), next_steps(state)].into_any();
    view! {
        {figure(rounds, move || stepper(rounds))}
        <div class="figure gain">{figure(gain, || ().into_any())} {live(verdict)} {when(may_switch, switches)}</div>
    }
    .into_any()
}

/// What the paper's method reaches, worked out once `auto` has finished.
fn paper_method(state: State) -> AnyView {
    Effect::new(move || {
        let is_due = state.paper_method.answer.read_untracked().is_none();
        if state.report.read().is_some() && !state.draft.get() && is_due {
            untrack(|| state.try_paper_method());
        }
    });
    live(move || {
        let rival = state.paper_method.get();
        if rival.is_none() && !state.paper_method.task.running.get() {
            return ().into_any();
        }
        let found = state.with_sheet(|sheet| assumptions::paper_method(&sheet, rival.as_deref()));
        sentences(state, Vec::from_iter(found))
    })
}

/// The two things most worth trying next: the same method without or with SIM, and `auto`.
fn next_steps(state: State) -> AnyView {
    let refine = Memo::new(move |_| {
        let question = state.question.read();
        let is_refinable = question.method != Method::Auto || !question.candidates.is_empty();
        (question.command == Command::Select && is_refinable).then(|| question.refinement())
    });
    let text = move || match refine.get() {
        Some(Refine::None) => "Refine with SIM",
        Some(Refine::Best) => "Show without refinement",
        _ => "Show without SIM",
    };
    let switch = move |_| {
        let other =
            if refine.get_untracked() == Some(Refine::None) { Refine::Sim } else { Refine::None };
        state.set("refine", other);
    };
    let search = move || {
        let options = [("method", "auto"), ("refine", ""), ("candidates", "")];
        state.act(Action::Set(options.map(|(name, value)| (name, value.into())).into()));
    };
    view! {
        <div class="row" hidden=move || refine.get().is_none()>
            <button type="button" class="button small" on:click=switch>{text}</button>
            {button("button small", state.pick("Search for the best seeds", "Search for the best choice"), search)}
        </div>
    }
    .into_any()
}

fn stepper(subject: Subject) -> AnyView {
    let (state, round) = (subject.state, subject.state.round);
    let last = Memo::new(move |_| {
        state.report.read().iter().flat_map(|r| &r.selection).map(|s| s.rounds.len()).sum::<usize>()
    });
    let go = move |to: usize| state.go_to_round(to);
    let place = move || match round.get() {
        at if at < last.get() => format!("Round {} of {}", at + 1, last.get()),
        _ => "Result".into(),
    };
    view! {
        <div class="stepper">
            {icon_button(icon::PREVIOUS, "Previous round", move || go(round.get_untracked().saturating_sub(1)))}
            <input
                type="range"
                min="0"
                max=move || last.get().to_string()
                prop:value=move || {
                    last.track();
                    round.get().to_string()
                }
                aria-label="Round"
                aria-valuetext=place
                on:input=move |event| go(event_target_value(&event).parse().unwrap_or(0))
            />
            {icon_button(icon::NEXT, "Next round", move || go(round.get_untracked() + 1))}
            <span>{place}</span>
        </div>
        <div class="story" role="status">
            {live(move || sentence(state, subject.read(|sheet| findings::round(&sheet)).flatten()))}
        </div>
    }
    .into_any()
}

/// The suggested swap and the budget curve. They are worked out once they come into view.
pub fn advice() -> AnyView {
    let (state, subject, frame) = (State::get(), Subject::new(Chart::Budget), NodeRef::new());
    let is_due = on_sight(frame, state.advice, move || state.advise());
    let verdict = move || {
        let swap = subject
            .read(|sheet| sheet.advice()?.swap.clone())
            .flatten()
            .filter(|_| state.allows(Control::Seeds));
        let apply = swap.map(|swap| {
            button("button primary", "Apply the swap", move || {
                let swapped =
                    |seed: String| if seed == swap.remove { swap.add.clone() } else { seed };
                state.adopt(state.seeds().into_iter().map(swapped).collect());
            })
        });
        let notes = own_notes(state, state.advice.get().as_deref());
        vec![
            sentence(state, subject.read(|sheet| findings::swap(&sheet)).flatten()),
            apply.into_any(),
            notes,
        ]
        .into_any()
    };
    view! {
        <div class="stack advice" node_ref=frame>
            <section class="figure" aria-label="A better seed">
                <h3>"A better seed"</h3>
                {hint("We look for the best replacement for the seed that adds least, and score it on new runs.")}
                {live(verdict)}
                {when(move || is_due.get(), move || button("button", "Look for a swap", move || state.advise()))}
                {task_status(state.advice.task, "Cancel the search")}
            </section>
            {figure(subject, || ().into_any())}
        </div>
    }
    .into_any()
}
