//! Who the seeds are: chosen by a method, or the user's own.

use leptos::prelude::*;

use super::field::{Binding, Field, bound_tick, choice, label};
use crate::present::sheet::{method_name, refine_name, row_name};
use crate::question::{Command, Count, Method, Question, Refine};
use crate::text::join_names;
use crate::ui::state::State;
use crate::ui::widgets::{button, either, hint, when};
use crate::work::Action;

/// Whether a method chooses the seeds.
pub fn is_selecting(state: State) -> bool {
    state.question.read().command == Command::Select
}

pub fn mode() -> AnyView {
    let state = State::get();
    let choose = Callback::new(move |own| match own {
        true => state.act(Action::UseOwnSeeds),
        false => state.set("command", Command::Select),
    });
    either(
        state.pick("Who chooses the seeds", "Who chooses whom to protect"),
        ["Choose for me", "My own"],
        Signal::derive(move || !is_selecting(state)),
        choose,
    )
}

/// Whether candidates are collected and then narrowed down, which `auto` does in its own way.
fn is_refinable(state: State) -> bool {
    state
        .question
        .with(|question| question.method != Method::Auto || !question.candidates.is_empty())
}

pub fn method() -> AnyView {
    const OWN: &str = "own";
    let state = State::get();
    let has_own = Memo::new(move |_| !state.question.read().candidates.is_empty());
    let methods = Signal::derive(move || {
        let own = has_own.get().then(|| (OWN.into(), "My own candidates".into()));
        Method::ALL
            .iter()
            .filter(|&&method| method != Method::Ris || !state.stops())
            .map(|&method| (method.word().into(), method_name(method).into()))
            .chain(own)
            .collect()
    });
    let value = Signal::derive(move || {
        if has_own.get() { OWN } else { state.question.read().method.word() }.to_owned()
    });
    let enter = Callback::new(move |word: String| {
        Binding::set(state, &[("method", word), ("candidates", String::new())])
    });
    let refinement = move || {
        let value = Signal::derive(move || state.question.read().refinement().to_string());
        let options =
            Refine::ALL.iter().map(|&refine| (refine.word().into(), refine_name(refine).into()));
        let binding = Binding { value, ..Binding::option("refine") };
        choice(label("refine"), Signal::stored(options.collect()), binding, Signal::stored(""))
    };
    view! {
        <div class="setting">
            <div class="pair method">
                {choice(label("method"), methods, Binding { value, enter }, Signal::stored(""))}
                {when(move || is_refinable(state), refinement)}
            </div>
            <p class="hint">{move || recipe(&state.question.read())}</p>
        </div>
    }
    .into_any()
}

/// What the method, the factor and the refinement come to.
fn recipe(question: &Question) -> String {
    let Question { factor, method, .. } = *question;
    let k = question.k.unwrap_or(Count::USUAL);
    let (source, pool) = match question.candidates.len() {
        0 if method == Method::Auto => return format!("{}.", method.help()),
        0 => (method.help(), format!("{factor}\u{a0}×\u{a0}{k}")),
        own => ("The candidates named under Advanced", own.to_string()),
    };
    match question.refinement() {
        Refine::None => format!("{source}."),
        Refine::Sim => {
            format!(
                "{source}. SIM, Sobol-based influence maximization, takes {pool} of them, and drops the weakest until {k} remain."
            )
        }
        Refine::Best => {
            let best = if question.stops { "spare most" } else { "spread furthest" };
            format!("{source}. Of {pool} such, the {k} that {best} together stay.")
        }
    }
}

/// What the folded controls of the method are set to.
pub fn method_in_brief(state: State) -> String {
    let question = state.question.read();
    let name = match question.method {
        _ if !question.candidates.is_empty() => "my own candidates".into(),
        Method::Auto => method_name(Method::Auto).into(),
        method => row_name(method, question.refinement()),
    };
    format!("Method: {name}")
}

pub fn factor() -> AnyView {
    let state = State::get();
    let is_used = move || {
        is_refinable(state)
            && state.question.with(|r| r.candidates.is_empty() && r.refinement() != Refine::None)
    };
    when(is_used, || Field::number("", 1).of("factor"))
}

pub fn names() -> AnyView {
    const HELP: &str = "Click people in the network, or type their names with commas between them. \
        You can also paste a column, or give a column's value such as leader=1.";
    let state = State::get();
    let value = Signal::derive(move || {
        join_names(&Vec::from_iter(state.question.read().seeds.iter().map(|it| state.label(it))))
    });
    Field::list("a, b, c", HELP)
        .bound(label("seeds"), Binding { value, ..Binding::option("seeds") })
}

/// The controls that most users never need.
pub fn advanced() -> Vec<AnyView> {
    let state = State::get();
    let redraw = move || {
        if let Ok(drawn) = getrandom::u32() {
            state.set("rng_seed", drawn % 1_000_000);
        }
    };
    let candidates = || {
        Field::list("None", "Name the people to choose among, in place of a method.")
            .of("candidates")
    };
    let runs = vec![Field::number("Automatic", 1).of("runs"), Field::number("", 0).of("rng_seed")];
    vec![
        when(move || is_selecting(state), candidates),
        Field::list(
            "None",
            state.pick(
                "These people are seeds in any case. They count towards the number of seeds.",
                "These people are protected in any case. They count towards the number.",
            ),
        )
        .of("fixed"),
        Field::list(
            "None",
            state.pick(
                "These people cannot be seeds. You can paste a column of a spreadsheet.",
                "These people cannot be protected. You can paste a column of a spreadsheet.",
            ),
        )
        .of("barred"),
        view! { <div class="pair">{runs}</div> }.into_any(),
        hint(
            "More runs give narrower intervals. The same random seed gives the same figures anywhere.",
        ),
        button("button", "Draw a new random seed", redraw),
        upset(state),
    ]
}

fn upset(state: State) -> AnyView {
    let value = Signal::derive(move || state.wants_upset.get().to_string());
    let enter = Callback::new(move |on: String| {
        state.wants_upset.set(on == "true");
        Ok(())
    });
    let help = "This draws a bar for each overlap, in place of the Euler diagram's shapes.";
    bound_tick("UpSet plot", help, Binding { value, enter })
}
