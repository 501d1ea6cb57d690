//! The full page: a bar on top, settings on the left, the network, and results on the right.

use leptos::ev;
use leptos::prelude::*;

use super::embed::EmbedButton;
use super::export::ExportMenu;
use super::icon::{self, icon};
use super::network;
use super::picker::{DropZone, OpenButton};
use super::reading::{PasteButton, ReadingDialog};
use super::results::Results;
use super::settings::{Settings, UndoButton};
use super::share::{Notice, ShareButton};
use super::state::{Control, Panel, State, Theme};
use super::status::{Status, engine_line};
use super::widgets::{live, when};

/// The full page.
#[component]
pub fn Shell() -> impl IntoView {
    let state = State::get();
    listen_for_keys(state);
    view! {
        <div class="app">
            {bar(state)}
            <main class="workspace" class:no-stage=move || !state.shows(Panel::Network)>
                {settings(state)}
                {when(move || state.shows(Panel::Network), network::region)}
                <section class="results" aria-label="Results" tabindex="0">
                    <Results />
                </section>
                <Status />
                <Notice />
                <DropZone />
                <ReadingDialog />
            </main>
        </div>
    }
    .into_any()
}

fn bar(state: State) -> AnyView {
    let theme_name = move || {
        if state.dark.get() { "Switch to the light theme" } else { "Switch to the dark theme" }
    };
    let switch_theme = move |_| {
        state.theme.set(if state.dark.get_untracked() { Theme::Light } else { Theme::Dark })
    };
    view! {
        <header class="bar">
            <h1>
                <span class="logo"></span>
                "Seedscope"
            </h1>
            <p class="tagline wide-only">"Whom to seed, what each seed adds, and where seeds overlap"</p>
            <div class="bar-actions">
                <UndoButton />
                <ExportMenu />
                <ShareButton />
                <EmbedButton />
                <button type="button" class="button quiet square" aria-label=theme_name title=theme_name on:click=switch_theme>
                    {live(move || icon(if state.dark.get() { icon::SUN } else { icon::MOON }))}
                </button>
            </div>
        </header>
    }
    .into_any()
}

/// The left column. On a narrow screen all but its first row folds away.
fn settings(state: State) -> AnyView {
    let unfolded = RwSignal::new(false);
    view! {
        <section class="settings" class:unfolded=move || unfolded.get() aria-label="Settings">
            <div class="settings-head">
                {when(move || state.allows(Control::Network), || view! { <OpenButton /> <PasteButton /> }.into_any())}
                <button type="button" class="button unfold" aria-expanded=move || unfolded.get().to_string() on:click=move |_| unfolded.update(|on| *on = !*on)>
                    "Settings"
                </button>
            </div>
            <div class="settings-body">
                <Settings />
                {engine_line()}
            </div>
        </section>
    }
    .into_any()
}

/// Escape lets go of what is lit, and Ctrl+Z undoes, unless the user is typing.
fn listen_for_keys(state: State) {
    let keys = window_event_listener(ev::keydown, move |event| {
        let is_typing = document().active_element().is_some_and(|at| {
            at.matches("input:not([type=range]), textarea, dialog *") == Ok(true)
        });
        match event.key().as_str() {
            "Escape" => {
                state.pinned.set(None);
                state.hover(None);
            }
            "z" if (event.ctrl_key() || event.meta_key()) && !event.shift_key() && !is_typing => {
                event.prevent_default();
                state.undo();
            }
            _ => {}
        }
    });
    on_cleanup(move || keys.remove());
}
