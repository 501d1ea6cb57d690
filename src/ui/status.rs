//! Progress, cancelling and errors.

use leptos::prelude::*;

use super::icon;
use super::state::{State, Task};
use super::widgets::{icon_button, live, when};
use crate::ui::message::message;
use crate::worker::client;

/// What the opening and the analysis are doing, or why they failed. It floats above the page.
#[component]
pub fn Status() -> impl IntoView {
    let state = State::get();
    view! {
        <div class="status">
            {progress(state.opening, "Cancel opening")}
            {progress(state.analysing, "Cancel the analysis")}
            {error(state.opening, Callback::new(move |()| state.dismiss_rejected()))}
            {error(state.analysing, Callback::new(move |()| state.analysing.error.set(None)))}
        </div>
        {super::history::notice(state)}
    }
    .into_any()
}

/// The same for one task, in place.
pub fn task_status(task: Task, cancel: &'static str) -> AnyView {
    vec![progress(task, cancel), error(task, Callback::new(move |()| task.error.set(None)))]
        .into_any()
}

fn progress(task: Task, cancel: &'static str) -> AnyView {
    let stage = move || task.progress.read().as_ref().map(|progress| progress.stage.clone());
    let done = move || task.progress.read().as_ref().map(|progress| progress.done.to_string());
    let view = move || {
        view! {
            <div class="progress">
                <span>{stage}</span>
                <progress value=done aria-label=stage></progress>
                <button type="button" class="button small" aria-label=cancel on:click=move |_| task.cancel()>"Cancel"</button>
            </div>
        }
        .into_any()
    };
    when(move || task.running.get(), view)
}

fn error(task: Task, dismiss: Callback<()>) -> AnyView {
    live(move || {
        let Some(error) = task.error.get() else { return ().into_any() };
        view! {
            <div class="notice error failure" role="alert">
                <p>{message(&error)}</p>
                {icon_button(icon::CLOSE, "Dismiss", move || dismiss.run(()))}
            </div>
        }
        .into_any()
    })
}

/// Which engine is running.
pub fn engine_line() -> AnyView {
    let engine = State::get().engine;
    let text = move || match engine.status() {
        client::Status::Starting => "The engine is starting.".into(),
        client::Status::Single => "This page computes on a single thread.".into(),
        client::Status::Threads(threads) => format!("This page computes on {threads} threads."),
    };
    view! { <p class="hint engine">{text} " Your network never leaves this device."</p> }.into_any()
}
