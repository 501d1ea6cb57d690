//! The full page: a bar on top, settings on the left, the network, and results on the right.

use leptos::ev;
use leptos::prelude::*;

use super::export::ExportMenu;
use super::history::{self, UndoButton};
use super::icon::{self, icon};
use super::network;
use super::picker::{DropZone, OpenButton};
use super::reading::{PasteButton, ReadingDialog};
use super::results::{self, Results};
use super::settings::Settings;
use super::share::{Notice, ShareButton};
use super::state::{Control, Panel, State, Theme, media};
use super::status::{Status, engine_line};
use super::widgets::{button, hint, live, when};

const LESSON: &str = "lesson/";
const GUIDE: &str = "guide/";
const PAPER: &str = "https://arxiv.org/abs/2207.07833";

/// The full page.
#[component]
pub fn Shell() -> impl IntoView {
    let state = State::get();
    listen_for_escape(state);
    history::listen_for_keys(state);
    let is_apart = results::is_answer_apart();
    let answer = move || {
        view! {
            <section class="answer" class:outdated=move || !state.is_answered() aria-label="The answer">
                {when(move || state.report.read().is_some(), results::answer)}
                {when(move || state.report.read().is_none() && state.lacks_seeds(), || hint("Once you have chosen somebody, the answer will stand here."))}
            </section>
        }
        .into_any()
    };
    view! {
        <div class="app">
            {bar(state)}
            <main class="workspace" class:no-stage=move || !state.shows(Panel::Network)>
                {when(move || is_apart.get() && state.shows(Panel::Findings), answer)}
                {settings(state)}
                {when(move || state.shows(Panel::Network), network::region)}
                <section class="results" aria-label="Results">
                    <Results />
                    {further_reading()}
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
        let theme = if state.dark.get_untracked() { Theme::Light } else { Theme::Dark };
        theme.remember();
        state.theme.set(theme);
    };
    view! {
        <header class="bar">
            <h1>
                <span class="logo"></span>
                "Seedscope"
            </h1>
            <p class="tagline wide-only">{move || state.pick("Whom should you tell first?", "Whom should you protect first?")}</p>
            <div class="bar-actions">
                <nav class="bar-links" aria-label="Help">
                    {link("button quiet", LESSON, "Lesson")} {link("button quiet guide", GUIDE, "Guide")}
                </nav>
                <UndoButton />
                <ExportMenu />
                <ShareButton />
                <button type="button" class="button quiet square" aria-label=theme_name title=theme_name on:click=switch_theme>
                    {live(move || icon(if state.dark.get() { icon::SUN } else { icon::MOON }))}
                </button>
            </div>
        </header>
    }
    .into_any()
}

/// A link that opens beside the analysis, so that work under way goes on.
fn link(class: &'static str, address: &'static str, text: &'static str) -> AnyView {
    view! { <a class=class href=address target="_blank" rel="noopener">{text}</a> }.into_any()
}

fn further_reading() -> AnyView {
    let parts = vec![
        "New to this? Take ".into_any(),
        link("", LESSON, "the lesson"),
        ", or look a figure up in ".into_any(),
        link("", GUIDE, "the guide"),
        ". The indices and the method SIM come from ".into_any(),
        link("", PAPER, "Zhang and Chen's paper"),
        ".".into_any(),
    ];
    view! { <p class="further hint">{parts}</p> }.into_any()
}

/// The left column. On a narrow screen all but its first row folds away, and on a phone it unfolds
/// as a sheet beneath the network, headed by the result.
fn settings(state: State) -> AnyView {
    let unfolded = RwSignal::new(false);
    let is_phone = media("(width < 720px)");
    let toggle = move |_| unfolded.update(|on| *on = !*on);
    let is_sheet = move || unfolded.get() && is_phone.get();
    let sheet_head = move || {
        request_animation_frame(|| {
            if let Ok(Some(below)) = document().query_selector(".stage, .results") {
                below.scroll_into_view();
            }
        });
        view! {
            <div class="sheet-head" class:outdated=move || state.analysing.running.get()>
                {results::headline()}
                {button("button small", "Done", move || unfolded.set(false))}
            </div>
        }
        .into_any()
    };
    view! {
        <section class="settings" class:unfolded=move || unfolded.get() aria-label="Settings">
            <div class="settings-head">
                {when(move || state.allows(Control::Network), || view! { <OpenButton /> <PasteButton /> }.into_any())}
                <button type="button" class="button unfold" aria-expanded=move || unfolded.get().to_string() on:click=toggle>
                    "Settings"
                </button>
            </div>
            <div class="settings-body">
                {when(is_sheet, sheet_head)}
                <Settings />
                {engine_line()}
            </div>
        </section>
    }
    .into_any()
}

/// Escape lets go of what is lit.
fn listen_for_escape(state: State) {
    let keys = window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" {
            state.pinned.set(None);
            state.hover(None);
        }
    });
    on_cleanup(move || keys.remove());
}
