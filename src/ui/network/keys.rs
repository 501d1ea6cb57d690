//! The buttons under the picture that name its colours: seeds, clusters, or a column's values.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::model::ViewState;
use crate::present::palette::Rgb;
use crate::present::sheet;
use crate::report::Group;
use crate::ui::icon::{PREVIOUS, icon};
use crate::ui::share::browser::is_framed;
use crate::ui::widgets::live;

/// What a key stands for.
#[derive(Clone, PartialEq)]
enum Subject {
    Seed(Group),
    Cluster(usize, Group),
    /// The way out of the open cluster.
    AllClusters,
    /// A column, and one of its values.
    Value((String, String)),
}

#[derive(Clone, PartialEq)]
struct Key {
    subject: Subject,
    text: String,
    colour: Option<Rgb>,
}

/// One button for each colour, which lights the nodes that it stands for.
pub fn keys(model: ViewState) -> AnyView {
    let (all, row) = (Memo::new(move |_| listed(model)), NodeRef::new());
    let name = move || match model.shading.read().as_ref() {
        Some(_) => "Light up the nodes of a value",
        None => model
            .state
            .pick("Light up what a seed reaches", "Light up whom a protected node spares"),
    };
    view! {
        <div class="network-seeds" role="group" aria-label=name node_ref=row>
            {live(move || all.get().into_iter().map(|key| button(model, key, row)).collect_view().into_any())}
        </div>
    }
    .into_any()
}

fn listed(model: ViewState) -> Vec<Key> {
    let state = model.state;
    if let Some(shading) = model.shading.get() {
        let key = |(value, colour): &(String, Rgb)| Key {
            subject: Subject::Value((shading.column.clone(), value.clone())),
            text: value.clone(),
            colour: Some(*colour),
        };
        return shading.keys.iter().map(key).collect();
    }
    let seed = |name: &String| Key {
        subject: Subject::Seed(sheet::seed(name)),
        text: state.name(name),
        colour: Some(state.colour(name)),
    };
    let slots = state.slots.get();
    if let Some(open) = slots.opened() {
        let back = Key { subject: Subject::AllClusters, text: "All clusters".into(), colour: None };
        return [back].into_iter().chain(open.seeds.iter().map(seed)).collect();
    }
    if slots.clusters().is_empty() {
        // In the full page the picture's labels name a few seeds, and so does the list beside it.
        let is_listed = !is_framed() && !state.presenting.get() && state.challenge.read().is_none();
        let question = state.analysed.get().filter(|_| !model.is_crowd_of_seeds() && !is_listed);
        return question.iter().flat_map(|question| &question.seeds).map(seed).collect();
    }
    let keys = slots.clusters().iter().enumerate().map(|(at, cluster)| match &cluster.seeds[..] {
        [only] => seed(only),
        seeds => Key {
            subject: Subject::Cluster(at, cluster.group()),
            text: cluster.name(&|node| state.name(node)),
            ..seed(&seeds[0])
        },
    });
    keys.collect()
}

fn button(
    model: ViewState,
    Key { subject, text, colour }: Key,
    row: NodeRef<leptos::html::Div>,
) -> AnyView {
    let (state, opens) = (model.state, matches!(subject, Subject::Cluster(..)));
    let subject = StoredValue::new(subject);
    let light = move |on: bool| match subject.try_get_value() {
        Some(Subject::Seed(group) | Subject::Cluster(_, group)) => state.hover(on.then_some(group)),
        Some(Subject::Value(value)) => state.lit_value.set(on.then_some(value)),
        _ => {}
    };
    let open = move |cluster| {
        state.open_cluster(cluster);
        // This button is about to go, and the focus must not go with it.
        request_animation_frame(move || {
            let first = row.try_get_untracked().flatten().and_then(|row| row.first_element_child());
            first.map(|first| first.unchecked_into::<web_sys::HtmlElement>().focus());
        });
    };
    let press = move |_| match subject.get_value() {
        Subject::Seed(group) => state.toggle_pin(group),
        Subject::Cluster(at, _) => open(Some(at)),
        Subject::AllClusters => open(None),
        Subject::Value(value) => {
            state.lit_value.set(None);
            model
                .pinned_value
                .update(|pinned| *pinned = Some(value).filter(|v| pinned.as_ref() != Some(v)));
        }
    };
    let is_pinned = move || match subject.try_get_value()? {
        Subject::Seed(group) => Some((*state.pinned.read() == Some(group)).to_string()),
        Subject::Value(value) => Some((*model.pinned_value.read() == Some(value)).to_string()),
        _ => None,
    };
    let mark = colour.map_or_else(
        || icon(PREVIOUS),
        |colour| {
            view! { <span class="swatch" style:background-color=colour.to_string()></span> }
                .into_any()
        },
    );
    view! {
        <button
            class="button quiet small"
            title=opens.then_some("These seeds form a cluster. Click to open it.")
            aria-pressed=is_pinned
            on:pointerenter=move |event| light(event.pointer_type() != "touch")
            on:pointerleave=move |_| light(false)
            on:click=press
        >
            {mark}
            <bdi>{text}</bdi>
        </button>
    }
    .into_any()
}
