//! The row above the picture: what to colour by, the search, drawing, and the other ways to see it.

use leptos::prelude::*;

use super::director::Director;
use super::model::ViewState;
use super::search::Search;
use super::shown::COLOURINGS;
use super::{export, presenting, sketch_tools};
use crate::present::network::paint::Colouring;
use crate::question::Input;
use crate::samples::BLANK;
use crate::ui::icon::{MORE, icon};
use crate::ui::state::Control;
use crate::ui::widgets::{anew_with, button, live, menu, when};
use crate::work::{Opening, Work};

pub fn tools(director: Director) -> AnyView {
    let model = director.model;
    let is_drawing = move || model.is_drawing() && !model.as_table.get();
    let first = move || if is_drawing() { sketch_tools::tools(director) } else { colours(model) };
    let back = move || button("button", "Back to the picture", move || model.as_table.set(false));
    view! {
        <div class="network-tools">
            {anew_with(is_drawing, first)}
            <Search director />
            {when(move || model.as_table.get(), back)}
            {when(move || model.can_draw() && !model.as_table.get(), move || sketch_tools::switch(model))}
            {when(move || !model.state.presenting.get(), move || more(model))}
        </div>
    }
    .into_any()
}

/// The list of colourings, which ends with the nodes' columns.
fn colours(model: ViewState) -> AnyView {
    let all = move || {
        let usual = COLOURINGS.map(|(colouring, [seeding, stopping])| {
            (colouring, model.state.pick(seeding, stopping).to_owned())
        });
        let list = model.list.get().unwrap_or_default();
        let columns = list.columns.iter().enumerate();
        let columns =
            columns.map(|(at, it)| (Colouring::Column(at), format!("Colour by {}", it.name())));
        Vec::from_iter(usual.into_iter().chain(columns))
    };
    let option = move |(at, (colouring, text)): (usize, (Colouring, String))| {
        let needs_seeds_apart = matches!(colouring, Colouring::Seeds | Colouring::Overlap);
        view! {
            <option value=at disabled=needs_seeds_apart && model.is_crowd_of_seeds() prop:selected=model.colouring() == colouring>
                {text}
            </option>
        }
    };
    let choose = move |event| {
        let chosen = event_target_value(&event).parse().ok();
        chosen.and_then(|at| untrack(all).into_iter().nth(at)).inspect(|it| model.colour_by(it.0));
    };
    view! {
        <select aria-label="Colour by" on:change=choose>
            {live(move || all().into_iter().enumerate().map(option).collect_view().into_any())}
        </select>
    }
    .into_any()
}

fn more(model: ViewState) -> AnyView {
    let state = model.state;
    let start_blank = move || {
        let blank = Work::new(Input::sample(BLANK.id), BLANK.question());
        state.begin(Opening::Resumed(blank));
    };
    let items = vec![
        button("button quiet", "Present", move || presenting::start(state)),
        button("button quiet", "Show the nodes as a table", move || model.as_table.set(true)),
        when(
            move || model.can_draw() && state.allows(Control::Network),
            move || button("button quiet", "Start a blank sheet", start_blank),
        ),
        export::downloads(model),
    ];
    menu("More about the network".into(), icon(MORE), items.into_any())
}
