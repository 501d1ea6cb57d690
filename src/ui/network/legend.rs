//! The legend under the picture.

use leptos::prelude::*;

use super::model::ViewState;
use crate::present::network::legend::{Entry, Mark};
use crate::present::sheet;
use crate::ui::icon::icon;

/// One button for each seed, which lights the nodes that it reaches.
#[component]
pub fn SeedKeys(model: ViewState) -> impl IntoView {
    let state = model.state;
    let key = move |name: String| {
        let (group, name) = (StoredValue::new(sheet::seed(&name)), StoredValue::new(name));
        let light = move |on: bool| state.hover(on.then(|| group.get_value()));
        view! {
            <button
                class="button quiet small"
                aria-pressed=move || (*state.pinned.read() == Some(group.get_value())).to_string()
                on:pointerenter=move |event| light(event.pointer_type() != "touch")
                on:pointerleave=move |_| light(false)
                on:click=move |_| state.toggle_pin(group.get_value())
            >
                <span class="swatch" style:background-color=move || state.colour(&name.read_value()).to_string()></span>
                <span>{move || state.label(&name.read_value())}</span>
            </button>
        }
    };
    let seeds =
        Memo::new(move |_| state.analysed.get().map(|question| question.seeds).unwrap_or_default());
    view! {
        <div class="network-seeds" role="group" aria-label="Light up what a seed reaches">
            {move || seeds.get().into_iter().map(key).collect_view()}
        </div>
    }
    .into_any()
}

/// What the marks in the picture mean.
#[component]
pub fn Legend(model: ViewState) -> impl IntoView {
    let entries = Memo::new(move |_| model.legend());
    view! {
        <ul class="network-legend" aria-label="Legend">
            {move || entries.get().into_iter().map(entry).collect_view()}
        </ul>
    }
    .into_any()
}

fn entry(Entry { mark, text }: Entry) -> AnyView {
    let swatch = |class: &'static str, background: String| {
        view! { <span class=class style:background=background></span> }.into_any()
    };
    let mark = match mark {
        Mark::Dot(colour) => swatch("network-mark", colour.to_string()),
        Mark::Split(a, b) => {
            swatch("network-mark is-ringed", format!("conic-gradient({a} 58%, {b} 0)"))
        }
        Mark::Dashed => swatch("network-mark is-dashed", "none".into()),
        Mark::Arrow => icon("M2 8h11.5M10 4.5L13.5 8 10 11.5"),
        Mark::Scale(stops, top) => {
            let stops = stops.map(|stop| stop.to_string()).join(", ");
            let scale = swatch("network-scale", format!("linear-gradient(to right, {stops})"));
            return view! { <li><span class="network-meaning">{text}</span>" 0 "{scale}{top}</li> }
                .into_any();
        }
    };
    view! { <li>{mark}<span class="network-meaning">{text}</span></li> }.into_any()
}
