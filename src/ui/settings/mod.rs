//! The controls: the network, the goal, and how influence spreads.

mod columns;
mod field;
mod goal;
mod model;
mod network;
mod people;
mod seeds;
mod stop;
mod times;

pub use columns::{Kind, list as column_list};
pub use field::{Binding, Field, choice};
use leptos::prelude::*;

use super::reading::ReadingPanel;
use super::state::{Control, State};
use super::widgets::{anew_with, fold, when};

/// A control, while `test` holds. Its words change with the choice between seeding and stopping.
fn worded(test: impl Fn(State) -> bool + Send + Sync + 'static, view: fn() -> AnyView) -> AnyView {
    let state = State::get();
    when(move || test(state), move || anew_with(move || state.stops(), view))
}

/// A control, if the user may use it.
fn allowed(control: Control, view: fn() -> AnyView) -> AnyView {
    worded(move |state| state.allows(control), view)
}

/// The choice between seeding and stopping, which must keep the focus when it is made.
fn purpose() -> AnyView {
    let state = State::get();
    when(move || state.allows(Control::Stop), stop::switch)
}

/// A control that matters only while a method chooses the seeds.
fn selecting(control: Control, view: fn() -> AnyView) -> AnyView {
    worded(move |state| state.allows(control) && seeds::is_selecting(state), view)
}

/// The switch between chosen and own seeds. It is the way back from clicking a node.
fn mode() -> AnyView {
    worded(
        |state| {
            state.allows(Control::Seeds)
                && (state.allows(Control::K) || state.allows(Control::Method))
        },
        seeds::mode,
    )
}

/// The field of names, while the seeds are the user's own.
fn own_seeds() -> AnyView {
    worded(|state| state.allows(Control::Seeds) && !seeds::is_selecting(state), seeds::names)
}

/// How many seeds, or what else says so.
fn amount() -> AnyView {
    worded(seeds::is_selecting, goal::amount)
}

/// Who counts and who shows up, where the network has columns to tell by.
fn people() -> AnyView {
    worded(|state| state.allows(Control::People) && people::has_columns(state), people_fold)
}

fn people_fold() -> AnyView {
    let state = State::get();
    let title = state.pick("Who counts and shows up", "Who counts, and success");
    let summary = Signal::derive(move || {
        let question = state.question.read();
        let set =
            [question.value.is_some(), question.audience.is_some(), question.attendance.is_some()];
        match set.into_iter().filter(|&is_set| is_set).count() {
            0 => title.into(),
            set => format!("{title} ({set})"),
        }
    });
    fold(summary, vec![people::who_counts(), people::attendance()])
}

fn method() -> AnyView {
    let state = State::get();
    let summary = Signal::derive(move || seeds::method_in_brief(state));
    fold(summary, vec![seeds::method(), seeds::factor(), selecting(Control::Robust, model::robust)])
}

fn advanced() -> AnyView {
    let mut controls = seeds::advanced();
    controls.push(allowed(Control::Weights, model::trivalency));
    fold(Signal::stored("Advanced".into()), controls)
}

/// The weights and the step limit. Contacts in time have no steps, and their chance must be in view.
fn weights_and_steps() -> AnyView {
    let state = State::get();
    let is_folded = move || state.allows(Control::Steps) && !state.question.read().timed;
    anew_with(is_folded, move || {
        let controls =
            vec![allowed(Control::Weights, model::weights), allowed(Control::Steps, model::steps)];
        if is_folded() {
            fold(Signal::stored("Weights and steps".into()), controls)
        } else {
            controls.into_any()
        }
    })
}

/// The same, with the rarer controls that have no other place in the full page.
fn all_advanced() -> AnyView {
    let state = State::get();
    let is_bare = move || state.allows(Control::People) && !people::has_columns(state);
    let mut controls = seeds::advanced();
    controls.splice(
        3..3,
        [when(is_bare, people::attendance), allowed(Control::Contagion, model::threshold_step)],
    );
    let has_preset = move || {
        use Control::*;
        [Model, Weights, Thresholds, Steps, K, Method].iter().all(|&control| state.allows(control))
    };
    controls.extend([
        allowed(Control::Weights, model::trivalency),
        when(has_preset, model::paper_preset),
    ]);
    fold(Signal::stored("Advanced".into()), controls)
}

/// Every control that the user may use, under three headings.
#[component]
pub fn Settings() -> impl IntoView {
    let state = State::get();
    let model_controls = [Control::Model, Control::Weights, Control::Thresholds, Control::Steps];
    let has_model = move || {
        let others = [Control::Contagion, Control::Strength, Control::Times];
        model_controls.iter().chain(&others).any(|&control| state.allows(control))
    };
    let goal = vec![
        allowed(Control::Stop, stop::sources),
        mode(),
        own_seeds(),
        view! { <div class="pair goal">{selecting(Control::Goal, goal::kind)} {amount()}</div> }
            .into_any(),
        allowed(Control::Goal, goal::cost),
        selecting(Control::People, people::eligible),
        allowed(Control::Fairness, people::groups),
        people(),
    ];
    let model = vec![
        allowed(Control::Model, model::model),
        allowed(Control::Times, times::times),
        allowed(Control::Thresholds, model::thresholds),
        allowed(Control::Contagion, model::contagion),
        allowed(Control::Strength, super::network::dial),
        weights_and_steps(),
    ];
    view! {
        <div class="groups">
            <section class="stack" aria-label="Choice of network">
                {allowed(Control::Network, network::chooser)}
                {network::context()}
                <ReadingPanel />
                {allowed(Control::Edit, network::discard)}
                {allowed(Control::Network, network::sizes)}
            </section>
            <section class="stack" aria-label="Seeds">
                <h2 class="eyebrow">{move || state.pick("Whom to tell first", "Whom to protect")}</h2>
                {purpose()}
                {goal}
            </section>
            <section class="stack" aria-label="Diffusion" hidden=move || !has_model()>
                <h2 class="eyebrow">"How it spreads"</h2>
                {model}
            </section>
            <div class="stack folds">
                {selecting(Control::Method, method)}
                {allowed(Control::Advanced, all_advanced)}
            </div>
        </div>
    }
    .into_any()
}

/// The main controls that the user may use, in one row and without their explanations.
#[component]
pub fn QuickSettings() -> impl IntoView {
    let controls = vec![
        allowed(Control::Network, network::chooser),
        purpose(),
        allowed(Control::Stop, stop::sources),
        allowed(Control::Model, model::model),
        allowed(Control::Times, times::times),
        allowed(Control::Weights, model::weights),
        allowed(Control::Thresholds, model::thresholds),
        allowed(Control::Contagion, model::contagion),
        allowed(Control::Contagion, model::threshold_step),
        allowed(Control::Steps, model::steps),
        allowed(Control::Strength, super::network::dial),
        mode(),
        own_seeds(),
        selecting(Control::Goal, goal::kind),
        amount(),
        allowed(Control::Goal, goal::cost),
        selecting(Control::People, people::eligible),
        allowed(Control::People, people::who_counts),
        allowed(Control::People, people::attendance),
        allowed(Control::Fairness, people::groups),
        selecting(Control::Method, seeds::method),
        selecting(Control::Robust, model::robust),
        allowed(Control::Advanced, advanced),
    ];
    view! { <div class="quick-settings">{controls}</div> }.into_any()
}
