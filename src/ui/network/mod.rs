//! The network view.
//!
//! [`ViewState`] asks the engine for what the page's state calls for, [`Director`] carries that to the
//! canvases, and `gl` and `overlay` draw.

mod card;
mod director;
mod export;
mod gestures;
mod gl;
mod legend;
mod model;
mod motion;
mod nodes;
mod overlay;
mod picture;
mod player;
mod search;
mod shown;
mod stage;

use director::Director;
use export::export_menu;
use legend::{Legend, SeedKeys};
use leptos::prelude::*;
use model::ViewState;
use nodes::NodeTable;
use picture::Picture;
use player::Player;
use search::Search;

use super::icon::{TABLE, icon};
use super::results::StepsPlot;
use super::state::{Control, Panel, State};
use super::widgets::when;
use crate::present::network::paint::Colouring;

const COLOURINGS: [(Colouring, &str, &str); 3] = [
    (Colouring::Seeds, "Who reaches", "Colour each node by the seeds that reach it"),
    (Colouring::Chance, "Chance", "Colour each node by its chance of being reached"),
    (
        Colouring::Overlap,
        "Overlap",
        "Colour each node by the chance that two or more seeds reach it",
    ),
];

/// The network with its tools, legend and cascade player. It fills its parent.
#[component]
pub fn NetworkView() -> impl IntoView {
    let model = ViewState::new(State::get());
    let state = model.state;
    let director = Director::new(model);
    let as_table = RwSignal::new(false);
    let choice = move |(colouring, name, help): (Colouring, &'static str, &'static str)| {
        let choose = move |_| {
            model.run.set(None);
            model.state.pinned.set(None);
            model.colouring.set(colouring);
        };
        let is_shown = move || model.colouring.get() == colouring && model.run.read().is_none();
        view! { <button title=help aria-pressed=move || is_shown().to_string() on:click=choose>{name}</button> }
    };
    view! {
        <div class="network">
            <div class="network-tools">
                <div class="segmented" role="group" aria-label="Colour by">{COLOURINGS.map(choice)}</div>
                <Search director />
                <button
                    class="button quiet square"
                    aria-label="Show the nodes as a table"
                    title="Show the nodes as a table"
                    aria-pressed=move || as_table.get().to_string()
                    on:click=move |_| as_table.set(!as_table.get_untracked())
                >
                    {icon(TABLE)}
                </button>
                {when(move || state.allows(Control::Export), move || export_menu(model))}
            </div>
            <div class="network-middle" class:as-table=as_table>
                <Picture director />
                {when(move || as_table.get(), move || view! { <NodeTable model /> }.into_any())}
            </div>
            <div class="network-foot">
                <SeedKeys model />
                <Legend model />
                {when(move || state.shows(Panel::Cascade), move || view! { <Player model /> }.into_any())}
                {when(move || model.run.read().is_some(), || view! { <div class="network-steps"><StepsPlot /></div> }.into_any())}
            </div>
        </div>
    }
    .into_any()
}

/// The network view, as a region of the page.
pub fn region() -> AnyView {
    view! {
        <section class="stage" aria-label="Network view">
            <NetworkView />
        </section>
    }
    .into_any()
}
