//! The page: Leptos components over one shared state.

mod canvas;
mod download;
mod embed;
mod export;
mod icon;
mod message;
mod network;
mod observe;
mod picker;
mod reading;
mod results;
mod settings;
mod share;
mod shell;
mod state;
mod status;
mod widgets;

use leptos::prelude::*;

use self::embed::Embed;
use self::share::Sharing;
use self::shell::Shell;
use self::state::State;
use crate::present::palette;

/// Draws the page into the document's body.
pub fn start() {
    mount_to_body(|| {
        Sharing::provide(State::provide());
        reading::Review::provide();
        if share::browser::is_framed() {
            view! { <Embed /> }.into_any()
        } else {
            view! { <Shell /> }.into_any()
        }
    });
}
