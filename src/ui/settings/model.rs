//! How influence spreads.

use leptos::prelude::*;

use super::field::{Binding, Field, choice};
use crate::analysis::{Method, Model, Refine, Request, UnitRange, Weights};
use crate::ui::state::State;
use crate::ui::widgets::{button, either, when};

pub fn model() -> AnyView {
    let state = State::get();
    let model = Memo::new(move |_| state.request.read().model);
    let choose = Callback::new(move |is_lt| {
        state.change(|request| request.model = if is_lt { Model::Lt } else { Model::Ic })
    });
    view! {
        <div class="setting">
            {either("Model", ["Cascade", "Threshold"], Signal::derive(move || model.get() == Model::Lt), choose)}
            <p class="hint">{move || model.get().help()} "."</p>
        </div>
    }
    .into_any()
}

/// The scheme of weights, and beneath it the constant or range if that is the scheme.
pub fn weights() -> AnyView {
    const UNIFORM: &str = "0.1";
    let state = State::get();
    let weights = Memo::new(move |_| state.request.read().weights);
    let weighted = Memo::new(move |_| is_weighted(state));
    let is_uniform = move || matches!(weights.get(), Some(Weights::Uniform(_)));
    let options = Signal::derive(move || {
        let own = weighted.get().then_some(("file", "The network's own"));
        let others = [
            ("wc", "1 / in-degree"),
            (UNIFORM, "A constant or range"),
            ("trivalency", "Trivalency"),
        ];
        own.into_iter().chain(others).map(|(word, text)| (word.into(), text.into())).collect()
    });
    let resolved =
        move || weights.get().unwrap_or(if weighted.get() { Weights::File } else { Weights::Wc });
    let value =
        Signal::derive(move || if is_uniform() { UNIFORM.into() } else { resolved().to_string() });
    let help = Signal::derive(move || match resolved() {
        Weights::File => "How strong each edge's influence is.",
        Weights::Wc => "A node heeds each of its neighbours equally.",
        Weights::Trivalency => "Each edge draws 0.1, 0.01 or 0.001.",
        Weights::Uniform(_) => "",
    });
    let amount = || {
        Field::text(
            "Weight of each edge",
            UNIFORM,
            "From 0 to 1, or a range to draw from, such as 0.4..0.8.",
        )
        .of("weights")
    };
    vec![
        choice(
            "Weights",
            options,
            Binding { value, ..Binding::option("weights", "Weights") },
            help,
        ),
        when(is_uniform, amount),
    ]
    .into_any()
}

pub fn thresholds() -> AnyView {
    let state = State::get();
    let help = "The weight of active neighbours that wins a node: one number, or a range such as 0.01..0.2.";
    when(
        move || state.request.read().model == Model::Lt,
        move || Field::text("Thresholds", "0..1", help).of("thresholds"),
    )
}

pub fn steps() -> AnyView {
    Field::number("Step limit", "None", 0).of("steps")
}

/// The button that sets everything as in Zhang and Chen's experiments, for the model chosen.
pub fn paper_preset() -> AnyView {
    let state = State::get();
    button("button", "Paper settings", move || {
        let weighted = untrack(|| is_weighted(state));
        let nodes = state.opened.get_untracked().map_or(usize::MAX, |opened| opened.summary.nodes);
        state.change(|request| {
            as_in_paper(request, weighted);
            request.k = request.k.min(nodes);
        });
    })
}

fn is_weighted(state: State) -> bool {
    state.opened.read().as_ref().is_some_and(|opened| opened.weighted)
}

fn as_in_paper(request: &mut Request, weighted: bool) {
    (request.steps, request.k, request.factor, request.refine) =
        (Some(4), 5, 2.0, Some(Refine::Sim));
    if request.method == Method::Auto {
        request.method = Method::Degree;
    }
    request.weights = Some(match request.model {
        Model::Lt => Weights::Wc,
        Model::Ic if weighted => Weights::File,
        Model::Ic => Weights::Uniform(UnitRange { low: 0.4, high: 0.8 }),
    });
    if request.model == Model::Lt {
        request.thresholds = UnitRange { low: 0.01, high: 0.2 };
    }
}
