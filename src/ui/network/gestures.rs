//! Mouse, touch and keyboard on the picture.

use std::time::Duration;

use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::director::Director;
use super::model::set_if_new;
use crate::present::network::camera::{Xy, distance, next_towards};
use crate::ui::share::browser::is_framed;
use crate::ui::state::Control;

/// How far a pointer may slip in a click, in pixels.
const SLIP: f32 = 5.0;
/// The zoom of a button or a key.
pub const ZOOM_STEP: f32 = 1.6;

#[derive(Default)]
struct Hand {
    /// The pointers that are down, and where each was last.
    down: Vec<(i32, Xy)>,
    /// Where the first went down, while this may still be a click.
    click: Option<Xy>,
    /// In drawing, the node that a single pointer went down on.
    from: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Gestures {
    director: Director,
    hand: StoredValue<Hand>,
    /// Whether the wheel and a single finger belong to the page round the view.
    is_guest: bool,
    /// Whether to say how to zoom, because the wheel did not.
    pub hints: RwSignal<bool>,
}

impl Gestures {
    pub fn new(director: Director) -> Self {
        let is_guest = is_framed();
        Self { director, hand: StoredValue::default(), is_guest, hints: RwSignal::new(false) }
    }

    /// Whether one finger pans. Else it scrolls the page: a view of everything has no need of it.
    pub fn holds_touch(self) -> bool {
        !self.is_guest && self.director.is_moved.get()
    }

    fn node_at(self, event: &PointerEvent) -> Option<usize> {
        let slack = if is_touch(event) { 16.0 } else { 5.0 };
        let seeds = self.director.model.seeds.get_untracked();
        self.director.read(|stage| stage.motion.node_at(pixel(event), slack, &seeds))
    }

    fn is_drawing(self) -> bool {
        untrack(|| self.director.model.is_drawing())
    }

    fn hover(self, event: &PointerEvent) {
        let (model, node) = (self.director.model, self.node_at(event));
        set_if_new(model.pointed, node);
        let may_cut = self.is_drawing() && node.is_none() && model.picked.get_untracked().is_none();
        set_if_new(
            model.sketch.doomed,
            may_cut.then(|| self.director.tie_at(pixel(event), SLIP)).flatten(),
        );
    }

    pub fn leave(self) {
        set_if_new(self.director.model.pointed, None);
        set_if_new(self.director.model.sketch.doomed, None);
    }

    pub fn press(self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        _ = event_target::<web_sys::Element>(event).set_pointer_capture(event.pointer_id());
        let mut hand = self.hand.write_value();
        if event.is_primary() {
            hand.down.clear();
        }
        hand.click = hand.down.is_empty().then(|| pixel(event));
        if hand.from.is_some() {
            self.director.model.sketch.let_go();
        }
        hand.from = self.node_at(event).filter(|_| hand.down.is_empty() && self.is_drawing());
        hand.down.push((event.pointer_id(), pixel(event)));
    }

    pub fn drag(self, event: &PointerEvent) {
        let to = pixel(event);
        let mut hand = self.hand.write_value();
        let Some(moved) = hand.down.iter().position(|pointer| pointer.0 == event.pointer_id())
        else {
            return if is_touch(event) { self.leave() } else { self.hover(event) };
        };
        hand.click = hand.click.filter(|&start| distance(start, to) <= slip(event));
        if hand.click.is_some() {
            return;
        }
        if let Some(from) = hand.from {
            return self.director.pull(from, to, self.node_at(event));
        }
        self.leave();
        let from = std::mem::replace(&mut hand.down[moved].1, to);
        if let [first, second] = hand.down[..] {
            let still = if moved == 0 { second.1 } else { first.1 };
            let middle = |finger: Xy| [0, 1].map(|axis| (finger[axis] + still[axis]) / 2.0);
            let factor = distance(to, still).max(1.0) / distance(from, still).max(1.0);
            self.director.jump(|camera| camera.moved(middle(from), middle(to), factor));
        } else if !is_touch(event) || untrack(|| self.holds_touch()) {
            self.director.jump(|camera| camera.moved(from, to, 1.0));
        }
    }

    /// A click adds or removes a seed. A finger cannot hover, so a tap opens the card instead.
    pub fn release(self, event: &PointerEvent) {
        let (was_click, from) = self.hand.with_value(|hand| (hand.click.is_some(), hand.from));
        let node = self.node_at(event);
        self.forget(event);
        if let Some(from) = from.filter(|_| !was_click) {
            self.director.drop_at(from, pixel(event), node);
        } else if was_click && self.is_drawing() {
            self.director.click(pixel(event), node, slip(event));
        } else if was_click {
            let model = self.director.model;
            let toggles = !is_touch(event) && untrack(|| model.state.allows(Control::Seeds));
            set_if_new(model.picked, node.filter(|_| !toggles));
            match node {
                Some(place) if toggles => self.toggle(place),
                Some(_) => {}
                None => set_if_new(model.state.pinned, None),
            }
        }
    }

    pub fn forget(self, event: &PointerEvent) {
        let mut hand = self.hand.write_value();
        hand.down.retain(|pointer| pointer.0 != event.pointer_id());
        if hand.click.take().is_none() && hand.from.is_some() {
            self.director.model.sketch.let_go();
        }
        hand.from = None;
    }

    /// Keeps the browser from taking a pinch or a stroke for its own scrolling or zooming.
    pub fn claim_move(self, event: &Event) {
        if self.hand.with_value(|hand| hand.down.len() > 1 || hand.from.is_some())
            && event.cancelable()
        {
            event.prevent_default();
        }
    }

    /// Keeps the click that follows a tap off the card that the tap has just opened.
    pub fn claim_tap(self, event: &Event) {
        if self.director.model.picked.read_untracked().is_some() && event.cancelable() {
            event.prevent_default();
        }
    }

    pub fn wheel(self, event: &WheelEvent) {
        if self.is_guest && !event.ctrl_key() && !event.meta_key() {
            if !self.hints.get_untracked() {
                self.hints.set(true);
                set_timeout(move || set_if_new(self.hints, false), Duration::from_millis(1500));
            }
            return;
        }
        event.prevent_default();
        let pixels = event.delta_y() as f32 * if event.delta_mode() == 0 { 1.0 } else { 33.0 };
        // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
        let rate = if event.ctrl_key() && pixels.abs() < 40.0 { 0.01 } else { 0.0025 };
        let (at, factor) = (pixel(event), (-pixels * rate).clamp(-1.0, 1.0).exp());
        set_if_new(self.director.model.pointed, None);
        self.director.jump(|camera| camera.moved(at, at, factor));
    }

    pub fn key(self, event: &KeyboardEvent) {
        let (director, model) = (self.director, self.director.model);
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let key = event.key();
        let heading = match &*key {
            "ArrowLeft" => Some([-1.0, 0.0]),
            "ArrowRight" => Some([1.0, 0.0]),
            "ArrowUp" => Some([0.0, 1.0]),
            "ArrowDown" => Some([0.0, -1.0]),
            _ => None,
        };
        let shifted = heading.filter(|_| event.shift_key());
        match (&*key, model.picked.get_untracked()) {
            _ if self.is_drawing() && director.draw_by_key(&key, shifted).is_some() => {}
            _ if let Some(heading) = shifted => self.pan(heading),
            _ if let Some(heading) = heading => self.walk(heading),
            ("+" | "=", _) => director.zoom(ZOOM_STEP),
            ("-", _) => director.zoom(1.0 / ZOOM_STEP),
            ("0", _) => director.fit(),
            ("Enter" | " ", Some(place)) => self.toggle(place),
            ("Escape", _) if untrack(|| model.inspected()).is_some() => {
                model.picked.set(None);
                model.pointed.set(None);
            }
            _ => return,
        }
        event.prevent_default();
    }

    fn pan(self, [x, y]: Xy) {
        self.director.glide(|camera| camera.moved([0.0; 2], [-80.0 * x, 80.0 * y], 1.0));
    }

    /// Picks the next node in a direction; to begin with, the first seed.
    fn walk(self, heading: Xy) {
        let (director, model) = (self.director, self.director.model);
        let next = director.read(|stage| {
            let motion = &stage.motion;
            motion.points.first()?;
            let next = match model.picked.get_untracked() {
                Some(from) => next_towards(&motion.points, from, heading)?,
                None => model.seeds.read_untracked().first().copied().unwrap_or(0),
            };
            Some((next, motion.camera.shows(motion.disc(next)?.0)))
        });
        match next {
            Some((place, true)) => {
                model.pointed.set(None);
                model.picked.set(Some(place));
            }
            Some((place, false)) => director.visit(place),
            None => {}
        }
    }

    fn toggle(self, place: usize) {
        let model = self.director.model;
        if let Some(scene) =
            model.scene.get_untracked().filter(|_| untrack(|| model.state.allows(Control::Seeds)))
        {
            model.state.toggle_seed(&scene.names[place], scene.title(place));
        }
    }
}

fn pixel(event: &MouseEvent) -> Xy {
    [event.offset_x() as f32, event.offset_y() as f32]
}

fn slip(event: &PointerEvent) -> f32 {
    if is_touch(event) { 2.0 * SLIP } else { SLIP }
}

fn is_touch(event: &PointerEvent) -> bool {
    event.pointer_type() == "touch"
}
