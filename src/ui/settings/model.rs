//! How influence spreads.

use leptos::prelude::*;

use super::columns::{self, Kind};
use super::field::{Binding, Field, bound_tick, choice, label};
use crate::present::mentions::{model_choice, weights_choice};
use crate::question::{Model, Weights};
use crate::ui::state::{Control, State};
use crate::ui::widgets::{anew_with, button, hint, when};
use crate::work::Action;

pub fn model() -> AnyView {
    let state = State::get();
    let model = Memo::new(move |_| state.question.read().model);
    let options = Model::ALL.iter().map(|&it| (it.word().into(), model_choice(it).into()));
    let help = Signal::derive(move || match model.get() {
        Model::Ic => {
            "Whoever hears gets one chance to tell each neighbour. This is the independent cascade model."
        }
        Model::Lt => {
            "People join once enough of their neighbours have. This is the linear threshold model."
        }
        Model::Sir => {
            "Whoever has it tries each neighbour at every step, until they recover. This is the SIR model."
        }
    });
    let recovery = || {
        let help = "After each step of trying, somebody recovers with this chance.";
        Field { help, ..Field::number("0.5", 0) }.of("recovery")
    };
    vec![
        choice(label("model"), Signal::stored(options.collect()), Binding::option("model"), help),
        when(move || model.get() == Model::Sir, recovery),
    ]
    .into_any()
}

/// The scheme of weights, and beneath it the constant or range if that is the scheme.
pub fn weights() -> AnyView {
    let state = State::get();
    when(move || state.question.read().need.is_none(), scheme)
}

fn scheme() -> AnyView {
    const UNIFORM: &str = "0.1";
    let state = State::get();
    let weights = Memo::new(move |_| state.question.read().weights);
    let weighted = Memo::new(move |_| is_weighted(state));
    let is_timed = move || state.question.read().timed;
    let is_uniform = move || matches!(weights.get(), Some(Weights::Uniform(_)));
    let options = Signal::derive(move || {
        let choice = |word: &str| Some((word.into(), weights_choice(word.parse().ok()?).into()));
        let (own, by_degree) = (weighted.get().then_some("file"), (!is_timed()).then_some("wc"));
        // Trivalency is turned on under Advanced, where there is such.
        let is_listed =
            weights.get() == Some(Weights::Trivalency) || !state.allows(Control::Advanced);
        let all = [own, by_degree, Some(UNIFORM), is_listed.then_some("trivalency")];
        all.into_iter().flatten().filter_map(choice).collect()
    });
    let resolved =
        move || weights.get().unwrap_or(if weighted.get() { Weights::File } else { Weights::Wc });
    let value =
        Signal::derive(move || if is_uniform() { UNIFORM.into() } else { resolved().to_string() });
    let help = Signal::derive(move || match resolved() {
        Weights::File if is_timed() => "The file gives the chance that each contact passes it on.",
        Weights::File => "A weight says how strong the influence along a tie is.",
        Weights::Wc => {
            "Everybody heeds each of their neighbours equally. With four neighbours, each has the weight 1/4."
        }
        Weights::Trivalency => "Each tie gets the weight 0.1, 0.01 or 0.001 at random.",
        Weights::Uniform(_) => "",
    });
    let amount = move || {
        let label = if is_timed() { "Chance per contact" } else { "Weight of each edge" };
        Field::text(
            UNIFORM,
            "Give a number from 0 to 1, or a range to draw from, such as 0.4..0.8.",
        )
        .bound(label, Binding::option("weights"))
    };
    vec![
        choice(label("weights"), options, Binding { value, ..Binding::option("weights") }, help),
        when(is_uniform, move || anew_with(is_timed, amount)),
    ]
    .into_any()
}

/// A control that matters only while weights are held against thresholds.
fn with_thresholds(view: fn() -> AnyView) -> AnyView {
    let state = State::get();
    when(move || state.question.with(|it| it.model == Model::Lt && it.need.is_none()), view)
}

pub fn thresholds() -> AnyView {
    const HELP: &str = "Somebody joins once the weights of their neighbours who have joined add up to this. Give one number, or a range such as 0.01..0.2.";
    with_thresholds(|| Field::text("0..1", HELP).of("thresholds"))
}

pub fn threshold_step() -> AnyView {
    const HELP: &str = "With 0.01, for example, the thresholds are 0, 0.01, 0.02 and so on.";
    with_thresholds(|| Field::text("Any value", HELP).of("threshold_step"))
}

/// The other rules by which a node adopts.
pub fn contagion() -> AnyView {
    let state = State::get();
    let help = "With 2, for example, it takes two neighbours to persuade somebody.";
    vec![
        with_thresholds(|| columns::column("threshold_column", Kind::Share, "None", "")),
        when(
            move || state.question.read().model == Model::Lt,
            move || Field { help, ..Field::number("By thresholds", 1) }.of("need"),
        ),
    ]
    .into_any()
}

pub fn robust() -> AnyView {
    let help =
        "Give strengths such as 0.5..2, and the seeds are chosen to do well at the worst of them.";
    let state = State::get();
    when(move || !state.stops(), move || Field::text("This strength only", help).of("robust"))
}

pub fn steps() -> AnyView {
    let state = State::get();
    let help = "In one step, it gets from a person to their neighbours.";
    when(
        move || !state.question.read().timed,
        move || Field { help, ..Field::number("None", 0) }.of("steps"),
    )
}

/// The tick for weights as in many benchmarks.
pub fn trivalency() -> AnyView {
    let state = State::get();
    let value = Signal::derive(move || {
        (state.question.read().weights == Some(Weights::Trivalency)).to_string()
    });
    let enter = Callback::new(move |on: String| {
        Binding::set(state, &[("weights", if on == "true" { "trivalency" } else { "" }.into())])
    });
    let help = "Each tie gets the weight 0.1, 0.01 or 0.001 at random, as in many papers.";
    when(
        move || state.question.read().need.is_none(),
        move || bound_tick("Trivalency", help, Binding { value, enter }),
    )
}

/// The button that sets everything as in Zhang and Chen's experiments, for the model chosen.
pub fn paper_preset() -> AnyView {
    let state = State::get();
    let preset = move || {
        let button = button("button", "Paper settings", move || state.act(Action::FollowPaper));
        let help = hint(
            "This sets the weights, the steps and the method as in Zhang and Chen's experiments.",
        );
        view! { <div class="setting">{button} {help}</div> }.into_any()
    };
    when(move || !state.question.read().timed, preset)
}

fn is_weighted(state: State) -> bool {
    state.opened.read().as_ref().is_some_and(|opened| match state.question.read().timed {
        true => opened.times.as_ref().is_some_and(|times| times.has_chances),
        false => opened.weighted,
    })
}
