//! Undo and Redo, by button and by key, and the notice of what a step did besides.

use leptos::ev;
use leptos::prelude::*;

use super::icon::{self, icon};
use super::state::State;
use super::widgets::{button, icon_button, live};
use crate::work::Notice;

/// The buttons, once there is a step to undo or redo.
#[component]
pub fn UndoButton() -> impl IntoView {
    let state = State::get();
    let history = state.history();
    view! {
        <button type="button" class="button quiet square" aria-label="Redo" title="Redo" hidden=move || !history.read().can_redo() on:click=move |_| state.redo()>
            {icon(icon::REDO)}
        </button>
        <button type="button" class="button quiet" aria-label="Undo" hidden=move || history.with(|it| !it.can_undo() && !it.can_redo()) disabled=move || !history.read().can_undo() on:click=move |_| state.undo()>
            {icon(icon::UNDO)}
            <span class="wide-only">"Undo"</span>
        </button>
    }
    .into_any()
}

/// Ctrl+Z undoes, and Ctrl+Shift+Z or Ctrl+Y redoes. While text is being typed they are the field's.
pub fn listen_for_keys(state: State) {
    let is_in =
        |kind: &str| document().active_element().is_some_and(|at| at.matches(kind) == Ok(true));
    let is_typing = StoredValue::new(false);
    let listeners = [
        window_event_listener(ev::input, move |_| {
            is_typing.set_value(is_in(
                "textarea, input:not([type=range], [type=checkbox], [type=radio])",
            ));
        }),
        window_event_listener(ev::change, move |_| is_typing.set_value(false)),
        window_event_listener(ev::focusout, move |_| is_typing.set_value(false)),
        window_event_listener(ev::keydown, move |event| {
            let (key, is_chord) =
                (event.key().to_lowercase(), event.ctrl_key() || event.meta_key());
            if key == "enter" && !event.shift_key() {
                is_typing.set_value(false);
            }
            let step = match key.as_str() {
                _ if !is_chord || event.alt_key() || is_typing.get_value() || is_in("dialog *") => {
                    return;
                }
                "z" if !event.shift_key() => State::undo,
                "z" | "y" => State::redo,
                _ => return,
            };
            event.prevent_default();
            step(state);
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
}

/// The notice. It stays until the next step, or until it is dismissed.
pub fn notice(state: State) -> AnyView {
    let card = move || {
        let Notice { sentences, offer } = state.notice.get();
        if sentences.is_empty() {
            return ().into_any();
        }
        let offer = offer.map(|(label, work)| {
            button("button small", label, move || state.take_offer(work.clone()))
        });
        view! {
            <div class="notice">
                <div class="stack"><p>{sentences.join(" ")}</p> {offer}</div>
                {icon_button(icon::CLOSE, "Dismiss the notice", move || state.notice.set(Notice::default()))}
            </div>
        }
        .into_any()
    };
    view! { <div class="told" role="status" aria-label="What else changed">{live(card)}</div> }
        .into_any()
}
