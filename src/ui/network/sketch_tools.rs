//! The controls of drawing: above the picture, and on a node's card.

use leptos::prelude::*;

use super::director::Director;
use super::model::ViewState;
use crate::ui::icon::icon;
use crate::ui::widgets::{button, either};

const PENCIL: &str = "M2.5 13.5l.8-3.3 7.6-7.6 2.5 2.5-7.6 7.6zM9.4 4.1l2.5 2.5";
const PERSON: &str =
    "M6.5 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M2 13.5a4.5 4 0 0 1 9 0M13 5v4M11 7h4";

pub const KEYS: &str = "Arrow keys go from person to person. T starts a tie, and T on a second person draws it, or cuts it if it is there. N adds a person, R renames, Delete removes, Shift with an arrow moves, and Enter makes a seed.";

/// The button that starts and ends drawing.
pub fn switch(model: ViewState) -> AnyView {
    let drawing = model.state.drawing;
    let toggle = move |_| {
        model.sketch.let_go();
        model.picked.set(None);
        model.run.set(None);
        drawing.update(|on| *on = !*on);
    };
    view! {
        <button type="button" class="button draw" class:primary=drawing title="Add and cut ties, and add or remove people" on:click=toggle>
            {icon(PENCIL)}
            {move || if drawing.get() { "Done" } else { "Draw" }}
        </button>
    }
    .into_any()
}

/// What stands in place of the choice of colours meanwhile.
pub fn tools(director: Director) -> AnyView {
    let moves = director.model.sketch.moves;
    let add = move |_| {
        director.add_nearby();
        director.focus();
    };
    view! {
        {either("What dragging a person does", ["Tie", "Move"], moves.into(), Callback::new(move |on| moves.set(on)))}
        <button type="button" class="button quiet" aria-label="Add a person" title="Add a person" on:click=add>
            {icon(PERSON)}
            <span class="network-roomy">"Add a person"</span>
        </button>
    }
    .into_any()
}

/// What the latest edit has changed, or else what to do next.
pub fn status(model: ViewState) -> Option<String> {
    let (scene, change) = (model.scene.get()?, model.state.change.sentence.get());
    Some(match model.sketch.tying.get() {
        Some((from, None)) => format!("Now choose whom to tie {} to, or to cut them from.", scene.title(from)),
        _ if !change.is_empty() => change,
        _ if scene.names.is_empty() => "Click anywhere to add a person.".into(),
        _ if model.sketch.moves.get() => "Drag a person to move them.".into(),
        _ => "Drag between two people to tie them. Click a tie to cut it, or an empty spot to add somebody.".into(),
    })
}

/// The field for a node's name, at the top of its card.
pub fn name_field(director: Director, place: usize, title: String) -> AnyView {
    let title = StoredValue::new(title);
    let rename = move |event: web_sys::Event| {
        let field = event_target::<web_sys::HtmlInputElement>(&event);
        if !director.model.rename(place, field.value().trim()) {
            field.set_value(&title.read_value());
        }
    };
    // The field loses the focus, and so reports its change.
    let leave = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Escape" {
            event_target::<web_sys::HtmlInputElement>(&event).set_value(&title.read_value());
        }
        if matches!(&*event.key(), "Enter" | "Escape") && !event.is_composing() {
            event.prevent_default();
            director.focus();
        }
    };
    view! { <input type="text" aria-label="Name" autocomplete="off" value=title.get_value() on:change=rename on:keydown=leave /> }.into_any()
}

/// The card's buttons.
pub fn card_buttons(director: Director, place: usize) -> AnyView {
    let model = director.model;
    let tie = button("button small", "Tie or cut", move || {
        model.sketch.tying.set(Some((place, None)));
        director.focus();
    });
    let remove = button("button small", "Remove", move || {
        director.focus();
        model.remove(place);
    });
    view! { <div class="row">{tie} {remove}</div> }.into_any()
}
