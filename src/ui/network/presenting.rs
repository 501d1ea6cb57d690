//! The network view over the whole screen, with one sentence, for a projector.

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::dial::nudge;
use super::model::ViewState;
use super::shown::COLOURINGS;
use crate::ui::icon::{CLOSE, ENLARGE};
use crate::ui::results::{headline, single_runs};
use crate::ui::state::{Control, Panel, State};
use crate::ui::widgets::icon_button;

/// The notches of the dial that a key turns it by: four presses double the strength.
const KEY_NOTCHES: i32 = 4;

pub fn start(state: State) {
    state.presenting.set(true);
    fill_screen(true);
}

/// Where the browser or a frame refuses, the view fills the window all the same.
fn fill_screen(on: bool) {
    match document().fullscreen_element() {
        Some(_) if !on => document().exit_fullscreen(),
        None if on && document().fullscreen_enabled() => {
            _ = document().document_element().map(|root| root.request_fullscreen());
        }
        _ => {}
    }
}

fn toggle_screen() {
    fill_screen(document().fullscreen_element().is_none());
}

fn stop(state: State) {
    state.presenting.set(false);
    fill_screen(false);
    request_animation_frame(|| {
        let button = document().query_selector(".network-tools summary").ok().flatten();
        button.map(|button| {
            wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(button).focus()
        });
    });
}

/// The sentence above the picture. While it shows, the keys drive the view.
pub fn head(model: ViewState) -> AnyView {
    let state = model.state;
    let keys = window_event_listener(ev::keydown, move |event| untrack(|| press(model, &event)));
    on_cleanup(move || keys.remove());
    let top = NodeRef::<Div>::new();
    keep_the_keys(top);
    // In a frame, taking the focus unasked would scroll the page around it.
    Effect::new(move |_| {
        top.get().filter(|_| document().has_focus() == Ok(true)).map(|top| top.focus().is_ok())
    });
    view! {
        <div class="presenting-head" node_ref=top tabindex="-1">
            <div class="presenting-words">{headline()} {single_runs()}</div>
            {document().fullscreen_enabled().then(|| icon_button(ENLARGE, "Full screen", toggle_screen))}
            {icon_button(CLOSE, "Stop presenting", move || stop(state))}
        </div>
    }
    .into_any()
}

/// Hands the focus back to `home` after each use of the mouse or a finger. The picture, a slider or
/// a button would otherwise take the presenter's next key for its own. What Tab reaches keeps it.
fn keep_the_keys(home: NodeRef<Div>) {
    let by_pointer = StoredValue::new(false);
    let hand_back = move |unless: &str| {
        if by_pointer.try_get_value() == Some(true) && !is_on(unless) {
            home.try_get_untracked().flatten().map(|home| home.focus());
        }
    };
    let listeners = [
        window_event_listener(ev::pointerdown, move |_| by_pointer.set_value(true)),
        window_event_listener(ev::keydown, move |_| by_pointer.set_value(false)),
        // A list would close if it lost the focus before the choice is made.
        window_event_listener(ev::pointerup, move |_| {
            hand_back("select, .network-card input, dialog *")
        }),
        // A tap moves the focus only after the finger has lifted.
        window_event_listener(ev::click, move |_| {
            hand_back("select, .network-card input, dialog *")
        }),
        window_event_listener(ev::change, move |_| hand_back("dialog *")),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
}

/// Whether the focus is on an element that matches.
fn is_on(selector: &str) -> bool {
    document().active_element().is_some_and(|at| at.matches(selector) == Ok(true))
}

/// What the keys do.
pub fn help(state: State) -> AnyView {
    let keys = move || {
        let (plays, turns) = (state.shows(Panel::Cascade), state.allows(Control::Strength));
        let all = [
            (plays, "Space", "play"),
            (plays, "← →", "step"),
            (plays, "N", "another run"),
            (turns, "↑ ↓", "strength"),
            (true, "C", "colours"),
            (document().fullscreen_enabled(), "F", "full screen"),
            (true, "Esc", "back"),
        ];
        let key = |(_, key, what)| view! { <li><kbd>{key}</kbd>" "{what}</li> };
        all.into_iter().filter(|key| key.0).map(key).collect_view()
    };
    view! { <ul class="presenting-keys" aria-label="Keys">{keys}</ul> }.into_any()
}

fn press(model: ViewState, event: &KeyboardEvent) {
    let is_chord = event.ctrl_key() || event.meta_key() || event.alt_key();
    // A presenter's remote control sends the page keys, so no slider or list may take them.
    let is_taken = !event.key().starts_with("Page") && is_on("select, input:not([type=range])");
    if is_chord || is_taken || event.default_prevented() || is_on("dialog *") {
        return;
    }
    let state = model.state;
    let (plays, turns) = (state.shows(Panel::Cascade), state.allows(Control::Strength));
    match event.key().to_lowercase().as_str() {
        " " if plays && !is_on("button") => model.play(),
        "pagedown" if plays => model.step_by(1),
        "pageup" if plays => model.step_by(-1),
        "arrowright" if plays && !is_on("input") => model.step_by(1),
        "arrowleft" if plays && !is_on("input") => model.step_by(-1),
        "n" if plays => model.another_run(),
        "arrowup" if turns => nudge(state, KEY_NOTCHES),
        "arrowdown" if turns => nudge(state, -KEY_NOTCHES),
        "c" => {
            let now = COLOURINGS.iter().position(|choice| choice.0 == model.colouring());
            model.colour_by(COLOURINGS[now.map_or(0, |at| (at + 1) % COLOURINGS.len())].0);
        }
        "f" => toggle_screen(),
        "escape" if model.run.get().is_some() => model.run.set(None),
        "escape" => stop(state),
        _ => return,
    }
    event.prevent_default();
}
