//! The box that finds a node by name.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::director::Director;
use super::model::ViewState;
use crate::present::network::degree_in_words;
use crate::present::network::filter::for_node;
use crate::present::network::search::{Findable, find};
use crate::ui::icon::icon;

const LISTED: usize = 7;

#[derive(Clone, PartialEq)]
struct Found {
    /// In the scene, or in the table's list.
    place: usize,
    title: String,
    ties: String,
}

/// The best matches among the nodes in view: all of them in the table, else those that are drawn.
fn search(model: ViewState, typed: &str) -> Vec<Found> {
    let Some(scene) = model.scene.get().filter(|_| !typed.trim().is_empty()) else {
        return Vec::new();
    };
    let list = model.list.get().filter(|_| model.as_table.get());
    let findable = |at: usize| match &list {
        Some(it) => Findable { id: &it.names[at], title: it.title(at), degree: it.out_degrees[at] },
        None => {
            Findable { id: &scene.names[at], title: scene.title(at), degree: scene.degrees[at] }
        }
    };
    let count = list.as_ref().map_or(scene.names.len(), |list| list.names.len());
    let nodes = Vec::from_iter((0..count).map(findable));
    let found = |place: usize| {
        let Findable { title, degree, .. } = nodes[place];
        Found { place, title: title.into(), ties: degree_in_words(degree, scene.directed) }
    };
    find(&nodes, typed, LISTED).into_iter().map(found).collect()
}

#[component]
pub fn Search(director: Director) -> impl IntoView {
    let model = director.model;
    let (typed, active) = (RwSignal::new(String::new()), RwSignal::new(0));
    let found = Memo::new(move |_| search(model, &typed.read()));
    let is_open = move || !found.read().is_empty();
    let choose = move |at: usize| {
        let Some(Found { place, title, .. }) = found.get_untracked().into_iter().nth(at) else {
            return;
        };
        typed.set(String::new());
        if model.as_table.get_untracked() {
            return model.filter.set(for_node(&title));
        }
        director.visit(place);
        // The picture takes the keys, so that Enter makes the node a seed.
        director.focus();
    };
    let key = move |event: KeyboardEvent| {
        let (found, at) = (found.get_untracked(), active.get_untracked());
        match event.key().as_str() {
            _ if event.is_composing() => return,
            "Escape" => typed.set(String::new()),
            _ if at >= found.len() => return,
            "ArrowDown" => active.set((at + 1) % found.len()),
            "ArrowUp" => active.set((at + found.len() - 1) % found.len()),
            "Enter" => choose(at),
            _ => return,
        }
        event.prevent_default();
    };
    let options = move || {
        let option = |(at, Found { title, ties, .. })| {
            view! {
                <li
                    id=format!("network-found-{at}")
                    role="option"
                    aria-selected=move || (active.get() == at).to_string()
                    on:mousedown=|event| event.prevent_default()
                    on:click=move |_| choose(at)
                >
                    <span>{title}</span>" "
                    <span class="hint">{ties}</span>
                </li>
            }
        };
        found.get().into_iter().enumerate().map(option).collect_view()
    };
    let miss = move || {
        let scene = model.scene.get().filter(|_| !is_open() && !typed.read().trim().is_empty())?;
        let is_partial = scene.partial && !model.as_table.get();
        Some(if is_partial { "No such node in the part that is drawn" } else { "No such node" })
    };
    view! {
        <div class="network-search">
            {icon("M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3l3.2 3.2")}
            <input
                type="text"
                role="combobox"
                placeholder="Find a node"
                aria-label="Find a node"
                autocomplete="off"
                spellcheck="false"
                aria-autocomplete="list"
                aria-controls="network-found"
                aria-expanded=move || is_open().to_string()
                aria-activedescendant=move || is_open().then(|| format!("network-found-{}", active.get()))
                prop:value=typed
                on:input=move |event| {
                    active.set(0);
                    typed.set(event_target_value(&event));
                }
                on:keydown=key
            />
            <ul id="network-found" class="card" role="listbox" aria-label="Nodes found" hidden=move || !is_open()>
                {options}
            </ul>
            <p class="card hint" role="status">{miss}</p>
        </div>
    }
    .into_any()
}
