//! The page: Leptos components over one shared state.

mod canvas;
mod download;
mod export;
mod icon;
mod observe;
mod picker;
mod results;
mod settings;
mod shell;
mod state;
mod status;
mod widgets;

use leptos::prelude::*;

use self::shell::Shell;
use self::state::State;
use crate::present::palette;
use crate::samples;
use crate::worker::client::Input;

/// Draws the page into the document's body.
pub fn start() {
    mount_to_body(|| {
        let state = State::provide();
        state.open(Input::sample(samples::DEFAULT));
        view! { <Shell /> }
    });
}
