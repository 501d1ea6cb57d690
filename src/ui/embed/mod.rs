//! The compact page that shows inside another, and the dialog that makes one.

mod detour;
mod dialog;

pub use detour::FullAppLink;
pub use dialog::EmbedButton;
use leptos::prelude::*;

use super::export::ExportMenu;
use super::history::{self, UndoButton};
use super::network;
use super::picker::{DropZone, OpenButton};
use super::reading::{ReadingDialog, ReadingPanel};
use super::results::Results;
use super::settings::QuickSettings;
use super::share::{Notice, browser};
use super::state::{Control, Panel, Parts, State};
use super::status::Status;
use super::widgets::when;
use crate::worker::client;

/// What an embed shows and allows unless it is told otherwise.
pub fn usual_parts() -> (Parts<Panel>, Parts<Control>) {
    (
        Parts::NONE.with(Panel::Network, true).with(Panel::Findings, true),
        Parts::NONE.with(Control::K, true).with(Control::Seeds, true),
    )
}

/// The compact page: a row of controls, the network beside the results, and a way to the full app.
#[component]
pub fn Embed() -> impl IntoView {
    let state = State::get();
    history::listen_for_keys(state);
    let is_open = move || state.opened.read().is_some();
    let controls = move || {
        view! {
            <div class="embed-controls">
                {when(move || state.allows(Control::Network), || view! { <OpenButton /> }.into_any())}
                <QuickSettings />
                {when(move || state.allows(Control::Network), || view! { <ReadingPanel /> }.into_any())}
            </div>
        }
        .into_any()
    };
    let has_results = move || {
        state.view.get().with(Panel::Network, false).with(Panel::Cascade, false) != Parts::NONE
    };
    let results = || {
        view! { <section class="results" aria-label="Results" tabindex="0"><Results /></section> }
            .into_any()
    };
    let threads = move || match state.engine.status() {
        client::Status::Starting => String::new(),
        client::Status::Single => "1 thread".into(),
        client::Status::Threads(count) => format!("{count} threads"),
    };
    view! {
        <main class="embed">
            {when(is_open, controls)}
            <Notice />
            <div class="embed-body">
                {when(move || is_open() && (state.shows(Panel::Network) || state.shows(Panel::Cascade)), network::region)}
                {when(move || is_open() && has_results(), results)}
            </div>
            <footer class="embed-foot">
                <h1>{move || Some(state.title()).filter(|title| !title.is_empty()).unwrap_or("Seedscope".into())}</h1>
                <span class="hint embed-engine">{threads}</span>
                <UndoButton />
                <ExportMenu />
                {(!browser::site().is_empty()).then(FullAppLink)}
            </footer>
            <Status />
            <DropZone />
            <ReadingDialog />
        </main>
    }
    .into_any()
}
