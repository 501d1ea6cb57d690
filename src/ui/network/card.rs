//! The card that tells a node's figures.

use leptos::prelude::*;

use super::director::Director;
use super::model::ViewState;
use super::sketch_tools::{card_buttons, name_field};
use crate::graph::NodeId;
use crate::graph::titles::spells_out;
use crate::present::figures::{before_label, count, number, percent};
use crate::present::network::{Reached, chance_with_margin, ties};
use crate::present::sheet::seed;
use crate::scene::Scene;
use crate::scene::nodes::NodeList;
use crate::ui::state::Control;
use crate::ui::widgets::button;

const WIDTH: f32 = 200.0;
const LISTED_SEEDS: usize = 5;
const LISTED_COLUMNS: usize = 6;

#[component]
pub fn Card(director: Director) -> impl IntoView {
    let model = director.model;
    // A card that followed the pointer would hide the node that a tie is being drawn to.
    let place = Memo::new(move |_| match model.is_drawing() {
        true => model.picked.get(),
        false => model.inspected(),
    });
    let is_edited = Memo::new(move |_| model.is_drawing() && model.sketch.tying.read().is_none());
    // Beside the node if there is room, else above or below it.
    let position = move || {
        let Some(([x, y], radius, [width, height])) = director.anchor.get() else {
            return [8.0, 8.0, 0.0];
        };
        let gap = 1.1 * radius + 14.0;
        let beside = [x + gap, x - gap - WIDTH]
            .into_iter()
            .find(|left| (4.0..width - WIDTH - 4.0).contains(left));
        match beside {
            Some(left) => [left, y, -100.0 * y / height],
            None if y > 0.6 * height => [(width - WIDTH) / 2.0, y - gap, -100.0],
            None => [(width - WIDTH) / 2.0, y + gap, 0.0],
        }
    };
    let is_picked = move || match model.is_drawing() {
        true => is_edited.get(),
        false => model.pointed.read().is_none(),
    };
    view! {
        <div aria-live=move || if is_picked() { "polite" } else { "off" }>
            {move || {
                let (place, scene) = (place.get()?, model.scene.get()?);
                let title = scene.title(place);
                let (head, foot) = match is_edited.get() {
                    true => (name_field(director, place, title.into()), Some(card_buttons(director, place))),
                    false => (line("network-card-title", before_label(title, true).to_owned() + title), None),
                };
                Some(view! {
                    <div
                        class="network-card card"
                        class:is-picked=is_picked
                        style:left=move || format!("{}px", position()[0])
                        style:top=move || format!("{}px", position()[1])
                        style:translate=move || format!("0 {}%", position()[2])
                    >
                        {head}
                        {move || contents(model, &scene, place, is_picked())}
                        {foot}
                    </div>
                })
            }}
        </div>
    }
    .into_any()
}

fn contents(model: ViewState, scene: &Scene, place: usize, is_picked: bool) -> AnyView {
    let (state, name) = (model.state, scene.names[place].clone());
    let is_seed = model.seeds.read().contains(&place);
    let is_source = model.sources.read().contains(&place);
    let role = if is_seed {
        Some(state.pick("Seed", "Protected").into())
    } else if is_source {
        Some("Source".into())
    } else {
        model.dropped.read().contains(&place).then(|| "A candidate that SIM passed over".into())
    };
    let title = scene.title(place).to_owned();
    let id = (title != name && !spells_out(&title, &name)).then(|| format!("id {name}"));
    let (list, node) = (model.list.get().unwrap_or_default(), scene.nodes[place]);
    let incoming = list.in_degrees.get(node as usize).map(|&degree| match degree {
        0 => "influenced by nobody".into(),
        degree => format!("influenced by {}", number(degree.into(), 0)),
    });
    let ties = [Some(ties(scene, place)), incoming].map(|text| Some(text?.replace(' ', "\u{a0}")));
    let facts: Vec<_> = [role, id].into_iter().chain(ties).flatten().collect();
    let verbs = state.pick(["Add as a seed", "Remove this seed"], ["Protect", "Stop protecting"]);
    let verb = verbs[usize::from(is_seed)];
    let may_light = is_seed && is_picked && !model.is_drawing() && state.challenge.read().is_none();
    let lit = seed(&name);
    let light = may_light.then(|| {
        button(
            "button small",
            state.pick("Show whom it reaches", "Show whom it spares"),
            move || state.toggle_pin(lit.clone()),
        )
    });
    let is_tying = model.sketch.tying.read().is_some();
    let action =
        (state.allows(Control::Seeds) && !is_source && !is_tying).then(|| match is_picked {
            true => button("button small", verb, move || state.toggle_seed(&name, &title)),
            false => line("hint", format!("Click to {}", verb.to_lowercase())),
        });
    view! {
        {line("hint network-card-facts", facts.join(" · "))}
        {columns(model, &list, node)}
        {in_this_run(model, scene, place).map(|text| line("", text))}
        {model.reached.get().filter(|_| !model.is_drawing()).map(|reached| chances(model, &reached, place))}
        {light}
        {action}
    }
    .into_any()
}

/// The node's values in the file's columns. The one that is coloured by is always among them.
fn columns(model: ViewState, list: &NodeList, node: NodeId) -> Option<AnyView> {
    let mut cells: Vec<_> =
        list.columns.iter().filter_map(|c| Some((c.name(), c.text(node)?))).collect();
    let shown = model.shading.get().and_then(|s| cells.iter().position(|cell| cell.0 == s.column));
    if let Some(at) = shown.filter(|&at| at >= LISTED_COLUMNS) {
        cells.swap(LISTED_COLUMNS - 1, at);
    }
    let more = cells.len().saturating_sub(LISTED_COLUMNS);
    let cell = |&(name, value): &(&str, &str)| view! { <dt>{name.to_owned()}</dt>" "<dd>{value.to_owned()}</dd>" " };
    (!cells.is_empty()).then(|| {
        view! {
            <dl>{cells.iter().take(LISTED_COLUMNS).map(cell).collect_view()}</dl>
            {(more > 0).then(|| line("hint", format!("and {} in the table", count(more, "more column"))))}
        }
        .into_any()
    })
}

fn line(class: &'static str, text: String) -> AnyView {
    view! { <p class=class>{text}</p> }.into_any()
}

fn in_this_run(model: ViewState, scene: &Scene, place: usize) -> Option<String> {
    let replay = model.replay.get()?;
    Some(match replay.won[place] {
        None => "In this run it is not reached.".into(),
        Some(won) => match won.parent {
            Some(parent) => {
                let (who, at) = (
                    before_label(scene.title(parent), false).to_owned() + scene.title(parent),
                    replay.clock.map_or("at", |_| "by"),
                );
                format!("In this run {who} passes it on {at} {}.", replay.moment(won.step))
            }
            None => format!("In this run it is reached from {}.", replay.moment(won.step)),
        },
    })
}

fn chances(model: ViewState, reached: &Reached, place: usize) -> AnyView {
    let (reach, likeliest) = (&reached.reach, reached.likeliest(place));
    let figure = |text: &'static str, chance: f32| {
        view! { <p class="network-figure"><span>{text}</span>" "<b>{chance_with_margin(chance, reach.runs)}</b></p> }
    };
    let bar = |&(seed, chance): &(&str, f32)| {
        view! {
            <li>
                <span>{model.state.name(seed)}</span>" "
                <span class="network-bar">
                    <span style:width=format!("{}%", 100.0 * chance) style:background-color=model.state.colour(seed).to_string()></span>
                </span>
                <span>{percent(chance.into())}</span>
            </li>
        }
    };
    let (more, spares) = (likeliest.len().saturating_sub(LISTED_SEEDS), reached.still.is_some());
    let [each, together] = match spares {
        true => [
            "The chance that each protected node spares it alone",
            "It often takes several together to spare it.",
        ],
        false => [
            "The chance that each seed reaches it alone",
            "It often takes several seeds together to tip it.",
        ],
    };
    view! {
        <div>
            {figure("Reached", reached.chances()[place])}
            {spares.then(|| figure("Spared", reach.chance[place]))}
            {(reached.seeds.len() > 1 && reached.tells_seeds_apart()).then(|| figure("By two or more", reach.contested[place]))}
        </div>
        <ul aria-label=each>
            {likeliest.iter().take(LISTED_SEEDS).map(bar).collect_view()}
        </ul>
        {(more > 0).then(|| line("hint", format!("and {more} more")))}
        {(reached.tells_seeds_apart() && reached.synergy(place) > 0.05).then(|| line("hint", together.into()))}
    }
    .into_any()
}
