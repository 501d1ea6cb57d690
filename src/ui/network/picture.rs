//! The picture: its canvases, and what lies on them.

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Event, HtmlCanvasElement, ResizeObserver};

use super::card::Card;
use super::director::Director;
use super::gestures::{Gestures, ZOOM_STEP};
use super::sketch_tools;
use super::stage::{Stage, Stale};
use crate::present::figures::{count, number};
use crate::present::network::labels::Rect;
use crate::question::Command;
use crate::ui::state::{Control, media};
use crate::ui::widgets::{icon_button, when};

const KEYS: &str = "Arrow keys move from node to node, and Enter does what a click does. Shift with an arrow pans, plus and minus zoom, and 0 shows everything.";
const NO_WEBGL: &str = "This browser offers no WebGL2, so the network cannot be drawn. Everything else works, and the table of nodes holds what the picture would show.";
const LOST: &str = "The browser has paused graphics. The picture returns as soon as it can.";
/// The pixels that labels keep from the zoom buttons.
const CLEARANCE: f32 = 3.0;

#[component]
pub fn Picture(director: Director) -> impl IntoView {
    let (model, gestures) = (director.model, Gestures::new(director));
    let (canvas, top) = (NodeRef::<Canvas>::new(), NodeRef::<Canvas>::new());
    let zoom = NodeRef::<Div>::new();
    let trouble = RwSignal::new(None);
    let set_context = move |is_there: bool| {
        director.change(Stale::Picture, |stage| stage.set_context(is_there));
        let can_draw = director.read(|stage| Some(stage.can_draw())) == Some(true);
        trouble.set((!can_draw).then_some(LOST));
    };
    Effect::new(move || {
        if let (Some(canvas), Some(top)) = (canvas.get(), top.get()) {
            let stage = Stage::new(canvas, top.clone());
            trouble.set((!stage.can_draw()).then_some(NO_WEBGL));
            model.stage.set_value(Some(stage));
            watch_size(director, top, zoom);
            director.follow();
        }
    });
    // Moving to a screen of another density changes no size, so it is watched for apart.
    Effect::new(move || {
        media(&format!("(resolution: {}dppx)", window().device_pixel_ratio())).track();
        director.change(Stale::Picture, |_| {});
    });
    let description = move || {
        let Some(scene) = model.scene.get() else { return "The network".into() };
        let seeds = count(model.seeds.read().len(), model.state.pick("seed", "protected node"));
        format!(
            "The network: {}, {}, {seeds}",
            count(scene.nodes.len(), "node"),
            count(scene.pairs().len(), "edge")
        )
    };
    let state = model.state;
    let invites = move || {
        let question = state.question.read();
        question.command == Command::Explain
            && question.seeds.is_empty()
            && state.allows(Control::Seeds)
    };
    let status = move || {
        let scene = model.scene.get();
        let is_arranging = scene.is_some() && !model.is_settled();
        model.failure.get().or_else(|| match (scene, model.state.opened.get()) {
            _ if gestures.hints.get() => Some("Hold Ctrl or ⌘ and scroll to zoom".into()),
            (Some(scene), Some(opened)) if scene.partial => Some(format!(
                "The network is too large to draw whole, so this shows {} of its {} nodes, around the {}. The analysis covers them all.",
                number(scene.nodes.len() as f64, 0),
                number(opened.summary.nodes as f64, 0),
                if model.seeds.read().is_empty() { "largest hub" } else { state.pick("seeds", "protected") },
            )),
            _ if model.is_drawing() => sketch_tools::status(model),
            _ if is_arranging => Some("Arranging the network…".into()),
            _ => invites().then(|| state.pick("Click somebody to make them a seed.", "Click somebody to protect them.").into()),
        })
    };
    let status = Memo::new(move |_| status().filter(|_| trouble.read().is_none()));
    let ways_back = move || {
        let fit = move || {
            director.fit();
            // This button is about to go, and the focus must not go with it.
            director.focus();
        };
        vec![
            icon_button(
                "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
                "Fit the network",
                fit,
            ),
            icon_button("M3.5 8h9", "Zoom out", move || director.zoom(1.0 / ZOOM_STEP)),
        ]
        .into_any()
    };
    view! {
        <div class="network-picture" class:is-still=director.is_still>
            <canvas
                node_ref=canvas
                aria-hidden="true"
                hidden=move || trouble.read().is_some()
                on:webglcontextlost=move |event: Event| {
                    event.prevent_default();
                    set_context(false);
                }
                on:webglcontextrestored=move |_: Event| set_context(true)
            ></canvas>
            <canvas
                node_ref=top
                class="network-top"
                class:holds-touch=move || gestures.holds_touch()
                class:on-node=move || (model.pointed.read().is_some() && model.state.allows(Control::Seeds)) || model.sketch.doomed.read().is_some()
                hidden=move || trouble.read().is_some()
                tabindex="0"
                role="application"
                aria-label=description
                aria-describedby="network-keys"
                on:pointerdown=move |event| gestures.press(&event)
                on:pointermove=move |event| gestures.drag(&event)
                on:pointerup=move |event| gestures.release(&event)
                on:pointercancel=move |event| gestures.forget(&event)
                on:pointerleave=move |_| gestures.leave()
                on:touchmove=move |event| gestures.claim_move(&event)
                on:touchend=move |event| gestures.claim_tap(&event)
                on:wheel=move |event| gestures.wheel(&event)
                on:keydown=move |event| gestures.key(&event)
            ></canvas>
            <p id="network-keys" class="network-keys">{move || if model.is_drawing() { sketch_tools::KEYS } else { KEYS }}</p>
            <div node_ref=zoom class="network-zoom" hidden=move || trouble.read().is_some()>
                {when(move || director.can_fit.get() || model.is_drawing(), ways_back)}
                {icon_button("M8 3.5v9M3.5 8h9", "Zoom in", move || director.zoom(ZOOM_STEP))}
            </div>
            <p class="network-status" role="status">{status}</p>
            {move || trouble.get().map(|text| view! { <p class="network-trouble notice">{text}</p> })}
            <Card director />
        </div>
    }
    .into_any()
}

fn watch_size(director: Director, canvas: HtmlCanvasElement, zoom: NodeRef<Div>) {
    let watched = canvas.clone();
    let resize = Closure::<dyn Fn()>::new(move || {
        let size = [canvas.client_width() as f32, canvas.client_height() as f32];
        let buttons = zoom.try_get_untracked().flatten().map(|zoom| Rect {
            corner: [zoom.offset_left(), zoom.offset_top()].map(|at| at as f32 - CLEARANCE),
            size: [zoom.offset_width(), zoom.offset_height()]
                .map(|side| side as f32 + 2.0 * CLEARANCE),
        });
        director.change(Stale::Picture, |stage| {
            (stage.motion.camera.size, stage.buttons) = (size, buttons);
        });
        // By the next frame the browser would have shown the old picture stretched.
        if !director.is_still.is_disposed() {
            director.draw(0.0);
        }
    });
    if let Ok(observer) = ResizeObserver::new(resize.into_js_value().unchecked_ref()) {
        observer.observe(&watched);
        zoom.get_untracked().inspect(|buttons| observer.observe(buttons));
        let observer = StoredValue::new_local(observer);
        on_cleanup(move || _ = observer.try_with_value(ResizeObserver::disconnect));
    }
}
