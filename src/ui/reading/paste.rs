//! A network as pasted text.

use leptos::prelude::*;
use leptos::{ev, html};

use super::dialog::modal;
use crate::question::{Input, Source};
use crate::ui::state::State;
use crate::ui::widgets::{hint, icon_button};
use crate::ui::{picker, share};
use crate::work::PASTED;

const PASTE: &str = "M5.5 3.5h-2v10h9v-10h-2M5.5 2.5h5v2.5h-5zM6 8h4M6 10.7h4";

/// A text box is slow beyond this many bytes, so longer text is opened without being shown.
const SHOWN: usize = 200_000;

/// The button and its dialog. Pasting anywhere on the page, outside a field, opens the dialog too.
#[component]
pub fn PasteButton() -> impl IntoView {
    let state = State::get();
    // The text outlives the dialog, so that a mistake in it can be mended.
    let (is_open, text) = (RwSignal::new(false), RwSignal::new(String::new()));
    let open = move |text: String| {
        is_open.set(false);
        state.dismiss_rejected();
        share::open(state, Input::file(Source { name: PASTED.into(), bytes: text.into() }));
    };
    let listener = window_event_listener(ev::paste, move |event| {
        let is_elsewhere = document()
            .active_element()
            .is_some_and(|at| at.matches("input, textarea, dialog, dialog *") == Ok(true));
        let Some(data) = event.clipboard_data() else { return };
        let pasted = data.get_data("text/plain").unwrap_or_default();
        if pasted.len() > SHOWN && (!is_elsewhere || is_open.get_untracked()) {
            event.prevent_default();
            open(pasted);
        } else if !is_elsewhere && pasted.trim().is_empty() {
            picker::open_files(state, data.files());
        } else if !is_elsewhere {
            text.set(pasted);
            is_open.set(true);
        }
    });
    on_cleanup(move || listener.remove());
    let contents = move || {
        let field = NodeRef::<html::Textarea>::new();
        Effect::new(move || {
            if let Some(field) = field.get() {
                // Opening the dialog moves the focus, so this waits until it is open.
                request_animation_frame(move || _ = field.focus());
            }
        });
        view! {
            <div class="stack">
                {hint("Paste two columns from a spreadsheet, with one tie to a line, or the text of any network file. A third column gives the weights.")}
                <textarea node_ref=field rows="10" wrap="off" spellcheck="false" aria-label="Network text" placeholder="Ann, Bo\nBo, Cy\nCy, Ann" bind:value=text />
                <footer class="row">
                    <button type="button" class="button primary" disabled=move || text.read().trim().is_empty() on:click=move |_| open(text.get())>
                        "Open"
                    </button>
                </footer>
            </div>
        }
        .into_any()
    };
    vec![
        icon_button(PASTE, "Paste a network", move || is_open.set(true)),
        modal("paste-dialog", "Paste a network", is_open, contents),
    ]
}
