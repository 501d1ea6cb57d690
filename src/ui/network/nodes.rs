//! The picture as a table.

use leptos::prelude::*;

use super::model::ViewState;
use crate::present::figures::{count, number, percent};
use crate::present::network::paint::Colouring;
use crate::present::network::{Reached, chance_with_margin};
use crate::scene::Scene;

const ROWS: usize = 100;

/// The nodes that stand out most in the picture as it is coloured now.
#[component]
pub fn NodeTable(model: ViewState) -> impl IntoView {
    let table = move || {
        let (scene, reached) = (model.scene.get()?, model.reached.get());
        let (order, scores) = ranking(model, &scene, reached.as_deref());
        let mut places: Vec<_> = (0..scores.len()).collect();
        places.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        let caption = match places.len() {
            ..=ROWS => format!("{}, {order}", count(places.len(), "node")),
            all => format!("{ROWS} of {}, {order}", count(all, "node")),
        };
        let mut headings = vec!["Neighbours"];
        headings
            .extend(reached.iter().flat_map(|_| ["Reached", "By two or more", "Likeliest seed"]));
        headings.extend(model.replay.get().map(|_| "In this run"));
        let row = |&place: &usize| {
            let cells = cells(model, &scene, reached.as_deref(), place);
            view! {
                <tr>
                    <th scope="row">{scene.title(place).to_owned()}</th>
                    {cells.into_iter().map(|text| view! { <td class="number">{text}</td> }).collect_view()}
                </tr>
            }
        };
        Some(view! {
            <table class="table">
                <caption class="hint">{caption}</caption>
                <thead>
                    <tr>
                        <th scope="col">"Node"</th>
                        {headings.into_iter().map(|text| view! { <th scope="col" class="number">{text}</th> }).collect_view()}
                    </tr>
                </thead>
                <tbody>{places.iter().take(ROWS).map(row).collect_view()}</tbody>
            </table>
        })
    };
    view! { <div class="network-table scroll" tabindex="0" role="region" aria-label="Table of nodes">{table}</div> }.into_any()
}

/// How the rows are ordered, and each node's score in that order.
fn ranking(model: ViewState, scene: &Scene, reached: Option<&Reached>) -> (&'static str, Vec<f32>) {
    if let Some((_, chances)) = &*model.lit.read() {
        return ("those that are lit first", chances.clone());
    }
    if let Some(replay) = model.replay.get() {
        let earliness = replay.won.iter().map(|won| won.map_or(f32::MIN, |won| -(won.step as f32)));
        return ("in order of activation", earliness.collect());
    }
    match (reached, model.colouring.get()) {
        (None, _) => ("best connected first", scene.degrees.iter().map(|&d| d as f32).collect()),
        (Some(reached), Colouring::Overlap) => {
            ("most contested first", reached.reach.contested.clone())
        }
        (Some(reached), _) => ("likeliest to be reached first", reached.reach.chance.clone()),
    }
}

fn cells(model: ViewState, scene: &Scene, reached: Option<&Reached>, place: usize) -> Vec<String> {
    let mut cells = vec![number(scene.degrees[place].into(), 0)];
    if let Some(reached @ Reached { reach, .. }) = reached {
        cells.extend(
            [&reach.chance, &reach.contested]
                .map(|chances| chance_with_margin(chances[place], reach.runs)),
        );
        let likeliest = reached.likeliest(place).first().copied();
        cells.push(likeliest.map_or("none".into(), |(seed, chance)| {
            format!("{} ({})", model.state.label(seed), percent(chance.into()))
        }));
    }
    cells.extend(model.replay.get().map(|replay| match replay.won[place] {
        None => "inactive".into(),
        Some(won) => match won.parent {
            Some(parent) => format!("step {}, by {}", won.step, scene.title(parent)),
            None => format!("step {}", won.step),
        },
    }));
    cells
}
