//! The column beside the network: the task, the picks, and the way on.

use leptos::prelude::*;

use super::game::{Game, MOST_PICKS, Phase};
use super::hand_in::hand_in;
use super::verdict::verdict;
use crate::present::figures::{count, number};
use crate::present::mentions::label_while;
use crate::question::{Count, Input, Model, Origin, Question, Scope};
use crate::saved::place::Place;
use crate::ui::state::Control;
use crate::ui::widgets::{button, hint, icon_button, live, when};
use crate::ui::{icon, results};
use crate::work::Work;

/// Samples that each need another idea, in the order offered.
const COURSE: [&str; 6] = ["town", "karate", "les-miserables", "district", "clubs", "hospital"];

const LESS: &str = "M3.5 8h9";
const MORE: &str = "M3.5 8h9M8 3.5v9";

pub fn panel(game: Game) -> AnyView {
    let state = game.state;
    let is_picking = move || game.phase.get() == Phase::Picking;
    let name = RwSignal::new(String::new());
    let is_scored = move || game.phase.get() == Phase::Scored;
    let next = move || {
        let open = state.input.get_untracked().map(|input| input.origin);
        let at = COURSE.iter().position(|&spec| open == Some(Origin::Sample(spec.into())));
        let spec = COURSE[at.map_or(0, |at| (at + 1) % COURSE.len())];
        state.play(&Work::new(Input::sample(spec), Place::Sample(spec.into()).question().folded()));
    };
    let offers_next = move || state.allows(Control::Network) && !game.sharing.is_homework();
    let main_button = move |_| match game.phase.get_untracked() {
        Phase::Picking => game.spread_to(1),
        _ => game.again(),
    };
    view! {
        <section class="challenge-panel" class:is-picking=is_picking aria-label="Challenge">
            <div class="challenge-body" tabindex="0">
                <p class="eyebrow">{move || state.title()}</p>
                <div aria-live="polite" class="stack">
                    {when(is_picking, move || task(game))}
                    {when(move || !is_picking() && !is_scored(), move || counter(game))}
                    {when(is_scored, move || verdict(game))}
                </div>
                {when(is_scored, move || hand_in(game, name))}
            </div>
            <div class="challenge-actions">
                <button type="button" class="button primary" disabled=move || game.picks().len() != game.k && is_picking() on:click=main_button>
                    {move || if is_picking() { state.pick("Spread the word", "Let it spread") } else { "Try again" }}
                </button>
                {when(offers_next, move || button("button", "Another network", next))}
            </div>
        </section>
    }
    .into_any()
}

fn task(game: Game) -> AnyView {
    let (state, k) = (game.state, game.k);
    let slots = move || {
        let picks = state.analysed.get().map(|shown| shown.seeds).unwrap_or_default();
        let slot = |at: usize| {
            match picks.get(at).cloned() {
            Some(node) => {
                let (name, title) = (results::node(state, &node), state.label(&node));
                let remove = icon_button(icon::CLOSE, format!("Remove {title}"), move || {
                    state.toggle_seed(&node, &title);
                });
                view! { <li>{name} {remove}</li> }.into_any()
            }
            None => view! { <li class="is-free">{format!("{} {}", state.pick("Seed", "Pick"), at + 1)}</li> }.into_any(),
        }
        };
        (0..k).map(slot).collect::<Vec<_>>().into_any()
    };
    let set_k = move |k: usize| {
        let k = Some(Count::Seeds(k.clamp(1, MOST_PICKS)));
        let rules = Question { k, seeds: Vec::new(), ..game.rules.get_value() };
        state.work.get_untracked().inspect(|work| state.play(&work.asking(rules)));
    };
    let stepper = move || {
        vec![
            icon_button(LESS, state.pick("One seed fewer", "One fewer"), move || set_k(k - 1)),
            icon_button(MORE, state.pick("One seed more", "One more"), move || set_k(k + 1)),
        ]
        .into_any()
    };
    let rules = game.rules.get_value();
    let task = match (rules.stops, rules.sources.is_empty()) {
        (false, _) => {
            "Click the people whom you would tell first, to reach as many as you can. They are your seeds."
        }
        (true, true) => {
            "Nobody knows where it will start. Click those whom you would protect, to spare as many as you can."
        }
        (true, false) => {
            "It starts at the diamonds. Click those whom you would protect, to spare as many as you can."
        }
    };
    view! {
        <div class="challenge-head">
            <h2>{state.pick(format!("Pick {}", count(k, "seed")), format!("Protect {k} {}", if k == 1 { "person" } else { "people" }))}</h2>
            {when(move || state.allows(Control::K) && !game.sharing.is_homework(), stepper)}
        </div>
        <p>{format!("{task} {}", how_it_spreads(&rules))}</p>
        <ol class="challenge-picks" aria-label=state.pick("Your seeds", "Your choice")>{live(slots)}</ol>
        {left_aside(&rules).map(hint)}
    }
    .into_any()
}

fn how_it_spreads(rules: &Question) -> String {
    let rule = match (rules.model, rules.need) {
        _ if rules.timed => "It can pass with each contact, in their order of time".into(),
        (Model::Sir, _) => {
            "Whoever has it tries each neighbour at every step, until they recover".into()
        }
        (Model::Ic, _) if rules.stops => {
            "Whoever has it gets one chance to pass it to each neighbour".into()
        }
        (Model::Ic, _) => "Whoever hears has one chance to tell each neighbour".into(),
        (_, Some(need)) => {
            format!("It takes {} to win somebody", count(need as usize, "neighbour"))
        }
        _ => "People join once enough of their neighbours have".into(),
    };
    match rules.steps {
        Some(steps) => format!("{rule}, and it all stops after {}.", count(steps as usize, "step")),
        None => format!("{rule}."),
    }
}

/// Names the options that limit or steer a choice, since the game has none of them.
fn left_aside(rules: &Question) -> Option<String> {
    let usual = Question::default().to_pairs();
    let set = Question::ROWS.iter().zip(rules.to_pairs()).filter(|(row, pair)| {
        let is_moot =
            ["seeds", "k", "method", "refine", "factor", "group", "sources", "start_among"]
                .contains(&row.name);
        matches!(row.scope, Scope::Only(_))
            && !is_moot
            && !row.label.is_empty()
            && !usual.contains(pair)
    });
    let labels: Vec<_> = set.map(|(row, _)| label_while(row.name, rules.stops)).collect();
    (!labels.is_empty())
        .then(|| format!("The challenge ignores these settings: {}.", labels.join(", ")))
}

/// The count that runs up while the picture spreads.
fn counter(game: Game) -> AnyView {
    let reached = move || {
        let spread =
            game.state.report.get().and_then(|report| Some(report.spread.as_ref()?.spread));
        number(spread.map_or(0.0, |spread| spread.value), 0)
    };
    let step = move || match game.phase.get() {
        Phase::Spreading(step) => format!("reached on average, at step {step}"),
        _ => "reached on average".into(),
    };
    view! { <p class="challenge-score" aria-hidden="true"><b>{reached}</b>" "{step}</p> }.into_any()
}
