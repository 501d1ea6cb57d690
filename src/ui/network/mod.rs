//! The network view.
//!
//! [`ViewState`] asks the engine for what the page's state calls for, [`Director`] carries that to the
//! canvases, and `gl` and `overlay` draw.

mod card;
mod dial;
mod director;
mod export;
mod gestures;
mod gl;
mod keys;
mod legend;
mod marks;
mod model;
mod motion;
mod nodes;
mod overlay;
mod picture;
mod placing;
mod player;
mod presenting;
mod scenes;
mod search;
mod shown;
mod sketch;
mod sketch_tools;
mod stage;
mod tools;

pub use dial::dial;
use director::Director;
use legend::Legend;
use leptos::prelude::*;
use model::ViewState;
use picture::Picture;
use player::Player;

use super::results::StepsPlot;
use super::state::{Control, Panel, State};
use super::widgets::when;

/// The network with its tools, legend and cascade player. It fills its parent, or while
/// presenting the screen.
#[component]
pub fn NetworkView() -> impl IntoView {
    let model = ViewState::new(State::get());
    let (state, director) = (model.state, Director::new(model));
    let is_presenting = move || state.presenting.get();
    view! {
        <div class="network" class:is-presenting=is_presenting class:is-drawing=move || model.is_drawing()>
            {when(is_presenting, move || presenting::head(model))}
            {tools::tools(director)}
            <div class="network-middle" class:as-table=model.as_table>
                <Picture director />
                {when(move || model.as_table.get(), move || nodes::node_table(model))}
            </div>
            <div class="network-foot">
                {keys::keys(model)}
                <Legend model />
                {when(move || state.shows(Panel::Cascade), move || view! { <Player model /> }.into_any())}
                {when(move || is_presenting() && state.allows(Control::Strength), dial)}
                {when(move || model.run.read().is_some() && !is_presenting(), || view! { <div class="network-steps"><StepsPlot /></div> }.into_any())}
            </div>
            {when(is_presenting, move || presenting::help(state))}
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
