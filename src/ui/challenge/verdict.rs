//! The score, the rivals, and what overlap cost.

use leptos::prelude::*;

use super::game::Game;
use crate::present::challenge::{Score, Teamwork};
use crate::present::figures::{Unit, nodes, number, roughly};
use crate::report::{Group, SeedFigures};
use crate::stats::Estimate;
use crate::ui::results::node;
use crate::ui::status::task_status;
use crate::ui::widgets::{either, hint, live, when};

pub fn verdict(game: Game) -> AnyView {
    let switch = move || {
        let show = Callback::new(move |best| game.show(best));
        let [name, own] =
            game.state.pick(["Seeds shown", "Your seeds"], ["Choice shown", "Your choice"]);
        either(name, [own, "The best set"], game.shows_best.into(), show)
    };
    vec![
        live(move || standings(game)),
        task_status(game.state.comparison.task, "Cancel the search"),
        when(move || !game.rivals.read().is_empty() && !game.sharing.is_homework(), switch),
        live(move || teamwork(game).unwrap_or_else(|| ().into_any())),
    ]
    .into_any()
}

/// A bar that is solid up to `solid`, and hatched from there to `whole`. Both are shares.
fn bar(colour: &str, solid: f64, whole: f64) -> AnyView {
    let [solid, whole] = [solid, whole].map(|share| number(100.0 * share.clamp(0.0, 1.0), 1));
    let style = format!("color:{colour};--solid:{solid}%;--whole:{whole}%");
    view! { <span class="challenge-bar" style=style></span> }.into_any()
}

fn standings(game: Game) -> AnyView {
    let tries = game.tries.get();
    let (Some((seeds, spread)), best) = (tries.last(), game.best()) else {
        return ().into_any();
    };
    let score = best.as_ref().map(|best| {
        let score = Score::of(seeds, *spread, best);
        view! { <p class="challenge-score"><b>{score.figure()}</b>" "{score.words(game.state.stops())}</p> }
            .into_any()
    });
    let mut rows = vec![("You", *spread)];
    rows.extend(tries.iter().rev().nth(1).map(|before| ("Your last try", before.1)));
    rows.extend(game.rivals.read().get(1).map(|hubs| ("Best-connected", hubs.score)));
    rows.extend(best.map(|best| ("Best set", best.score)));
    let most = rows.iter().fold(f64::MIN_POSITIVE, |most, row| most.max(row.1.value));
    let row = |(name, spread): (&'static str, Estimate)| {
        let colour = if name == "You" { "var(--ink)" } else { "var(--line-strong)" };
        view! { <li><span>{name}</span>" "{bar(colour, spread.value / most, 0.0)}<span title=nodes(spread)>{roughly(spread, Unit::Nodes)}</span></li> }.into_any()
    };
    let rows: Vec<_> = rows.into_iter().map(row).collect();
    let what = game.state.pick("Reached on average", "Cases averted on average");
    let unit = game.state.stops().then(|| hint(format!("{what}:")));
    view! { {score} {unit} <ul class="challenge-bars" aria-label=what>{rows}</ul> }.into_any()
}

/// What the seeds shown do to each other, in a sentence and seed by seed.
fn teamwork(game: Game) -> Option<AnyView> {
    let (state, report) = (game.state, game.state.report.get()?);
    let found = report.explanation.as_ref().filter(|found| found.seeds.len() > 1)?;
    let Teamwork { apart, lost, pair } = Teamwork::of(found, report.gained()?.value);
    let (apart, amount) = (number(apart, 0), number(lost.abs(), 0));
    let [these, reach, as_far] = state.pick(
        ["these seeds", "reach", "These seeds reach as far"],
        ["they", "spare", "They spare as many"],
    );
    let (lead, rest, most) = if lost > 0.0 {
        let rest = format!(" One by one {these} would {reach} {apart}, but nobody counts twice. ");
        (format!("Overlap costs about {amount}."), rest, " overlap most.")
    } else if lost < 0.0 {
        let rest = format!(" One by one {these} would {reach} only {apart}. ");
        (format!("Teamwork wins about {amount}."), rest, " help each other most.")
    } else {
        ("There is hardly any overlap.".into(), format!(" {as_far} together as one by one."), "")
    };
    let pair = pair.map(|[first, second]| {
        let words = vec![node(state, &first), " and ".into_any(), node(state, &second), most.into_any()];
        let both = Group { nodes: vec![first, second], exclusive: false };
        view! { <span on:pointerenter=move |_| state.hover(Some(both.clone())) on:pointerleave=move |_| state.hover(None)>{words}</span> }.into_any()
    });
    let longest = (found.seeds.iter())
        .fold(f64::MIN_POSITIVE, |most, seed| most.max(seed.alone.value).max(seed.marginal.value));
    let row = |seed: &SeedFigures| {
        let (colour, alone) = (state.colour(&seed.node).to_string(), seed.alone.value);
        let lit = Group { nodes: vec![seed.node.clone()], exclusive: false };
        view! {
            <li on:pointerenter=move |_| state.hover(Some(lit.clone())) on:pointerleave=move |_| state.hover(None)>
                {node(state, &seed.node)}" "
                {bar(&colour, seed.marginal.value / longest, alone / longest)}
                <span>{roughly(seed.marginal, Unit::Nodes)}</span>
            </li>
        }
        .into_any()
    };
    let rows: Vec<_> = found.seeds.iter().map(row).collect();
    let view = view! {
        <p><b>{lead}</b>{rest}{pair}</p>
        <ul class="challenge-bars" aria-label=state.pick("What each seed adds", "What each one adds")>{rows}</ul>
        {hint(format!("The solid part of a bar is what you lose without this {}. The hatched part is what the others {reach} anyway.", state.pick("seed", "one")))}
    };
    Some(view.into_any())
}
