//! The challenge: pick the seeds with the answer hidden, and then see how they did.
//!
//! It is played on a copy of the work, whose question is the game's: while the player picks, it has a step limit of 0, so that the
//! network shows the seeds and gives nothing away.

mod game;
mod hand_in;
mod panel;
mod verdict;

use leptos::prelude::*;

use self::game::Game;
use super::embed::{EmbedButton, FullAppLink};
use super::icon::icon;
use super::network;
use super::share::{Notice, Sharing, browser};
use super::state::State;
use super::status::Status;
use super::widgets::{button, live, when};
use crate::scene::Scene;

const FLAG: &str = "M3.5 14V2.5M3.5 3h9l-2 3 2 3h-9";

/// Starts the challenge on the open network, if all of that is drawn.
pub fn start_button() -> AnyView {
    let (state, sharing) = (State::get(), Sharing::get());
    let is_drawn = move || {
        state.opened.get().is_some_and(|open| Scene::holds(open.summary.nodes, open.summary.edges))
    };
    when(is_drawn, move || {
        view! {
            <button type="button" class="button" title="Take the challenge: pick them yourself, with the answer hidden" on:click=move |_| sharing.start_challenge()>
                {icon(FLAG)}
                "Try it yourself"
            </button>
        }
        .into_any()
    })
}

/// The whole page, in a tab or in a frame.
pub fn page() -> AnyView {
    let (state, sharing) = (State::get(), Sharing::get());
    let panel = live(move || match state.challenge.get().zip(state.opened.get()) {
        Some((rules, open)) => untrack(|| panel::panel(Game::new(rules, open.summary.nodes))),
        None => ().into_any(),
    });
    let body = view! {
        <div class="challenge">
            {when(move || state.opened.read().is_some(), network::region)}
            {panel}
        </div>
        <Status />
        <Notice />
    }
    .into_any();
    if browser::is_framed() {
        return view! {
            <main class="embed">
                {body}
                <footer class="embed-foot">
                    <h1>{move || format!("Challenge: {}", state.title())}</h1>
                    <FullAppLink />
                </footer>
            </main>
        }
        .into_any();
    }
    view! {
        <div class="app">
            <header class="bar">
                <h1><span class="logo"></span>"Seedscope"</h1>
                <div class="bar-actions" hidden=move || sharing.is_homework()>
                    <EmbedButton class="button quiet" />
                    {button("button small", "Leave the challenge", move || sharing.leave_challenge())}
                </div>
            </header>
            <main class="challenge-main">{body}</main>
        </div>
    }
    .into_any()
}
