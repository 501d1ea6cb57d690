//! Drawing on the picture: what a drag, a click and a key do to the network.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::director::Director;
use super::model::{ViewState, set_if_new};
use super::stage::{Stage, Stale};
use crate::present::network::camera::Xy;
use crate::present::network::sketch::{free_spot, is_free, new_name, tie_at, toggled_tie};
use crate::question::{Edit, Edits};
use crate::ui::state::Control;

/// The pixels that a key moves a node by, and that it leaves between a new node and the others.
const KEY_STEP: f32 = 24.0;
const ELBOW_ROOM: f32 = 56.0;

impl ViewState {
    pub fn can_draw(self) -> bool {
        self.state.allows(Control::Edit)
            && self.state.challenge.read().is_none()
            && self.scene.read().as_ref().is_some_and(|scene| !scene.partial)
    }

    pub fn is_drawing(self) -> bool {
        self.state.drawing.get() && self.can_draw()
    }

    fn edits(self) -> Edits {
        self.state.input.get_untracked().map(|input| input.options.edits).unwrap_or_default()
    }

    /// Makes an edit of one node, given its id.
    fn edit(self, place: usize, edit: &dyn Fn(String) -> Edit) -> Option<()> {
        let scene = self.scene.get_untracked()?;
        self.state.edit(&[edit(scene.names.get(place)?.clone())], &[scene.title(place)]);
        Some(())
    }

    /// Ties two nodes, or cuts their tie if they have one.
    pub fn toggle_tie(self, from: usize, to: usize) {
        self.sketch.let_go();
        if let Some(scene) = self.scene.get_untracked().filter(|_| from != to) {
            self.state
                .edit(&[toggled_tie(&scene, from, to)], &[scene.title(from), scene.title(to)]);
        }
    }

    pub fn remove(self, place: usize) {
        self.edit(place, &Edit::Remove);
    }

    /// Says whether the node now has that name.
    pub fn rename(self, place: usize, name: &str) -> bool {
        let Some(scene) = self.scene.get_untracked().filter(|_| !name.is_empty()) else {
            return false;
        };
        if name != scene.title(place) && !is_free(&scene, &self.edits(), name) {
            let refusal = format!("The name {name} is taken. Give another one.");
            self.state.change.sentence.set(refusal);
            return false;
        }
        if name != scene.title(place) {
            self.edit(place, &|node| Edit::Rename(node, name.into()));
        }
        true
    }
}

impl Director {
    /// Adds a node at a point, perhaps with a tie from another. Gives its name.
    fn add(self, point: Xy, tied_to: Option<usize>) -> Option<String> {
        let (model, scene) = (self.model, self.model.scene.get_untracked()?);
        let name = new_name(&scene, &model.edits());
        let (mut edits, mut titles) = (vec![Edit::Add(name.clone(), point)], vec![&*name]);
        if let Some(from) = tied_to {
            edits.push(Edit::Tie(scene.names[from].clone(), name.clone()));
            titles.insert(0, scene.title(from));
        }
        model.state.edit(&edits, &titles);
        Some(name)
    }

    /// Adds a node near the picked one, or else near the middle, and picks it.
    pub fn add_nearby(self) {
        let spot = self.read(|Stage { motion, .. }| {
            let picked =
                self.model.picked.get_untracked().and_then(|place| motion.points.get(place));
            let room = ELBOW_ROOM / motion.camera.scale();
            Some(free_spot(&motion.points, picked.copied().unwrap_or(motion.camera.centre()), room))
        });
        self.model.sketch.to_pick.set_value(spot.and_then(|spot| self.add(spot, None)));
    }

    /// The point under a pixel, or under the nearest that is in view.
    fn point_at(self, pixel: Xy) -> Option<Xy> {
        self.read(|stage| {
            let camera = &stage.motion.camera;
            Some(camera.point_at([0, 1].map(|axis| pixel[axis].min(camera.size[axis]).max(0.0))))
        })
    }

    pub fn tie_at(self, pixel: Xy, slack: f32) -> Option<(usize, usize)> {
        let (scene, point) = (self.model.scene.get_untracked()?, self.point_at(pixel)?);
        self.read(|Stage { motion, .. }| {
            tie_at(&scene, &motion.points, point, slack / motion.camera.scale())
        })
    }

    /// Follows a drag that began on a node, and is now at `pixel` and perhaps on another.
    pub fn pull(self, from: usize, pixel: Xy, on: Option<usize>) {
        let model = self.model;
        set_if_new(model.picked, None);
        if !model.sketch.moves.get_untracked() {
            set_if_new(model.pointed, on.filter(|&to| to != from));
            return model.sketch.tying.set(Some((from, Some(pixel))));
        }
        let point = self.point_at(pixel);
        self.change(Stale::Picture, |Stage { motion, .. }| motion.put(from, point));
    }

    /// Ends that drag. A tie that ends on nobody brings a new node.
    pub fn drop_at(self, from: usize, pixel: Xy, on: Option<usize>) -> Option<()> {
        let (model, point) = (self.model, self.point_at(pixel)?);
        model.sketch.let_go();
        let is_inside = self.read(|stage| Some(stage.motion.camera.shows(pixel)))?;
        match on {
            _ if model.sketch.moves.get_untracked() => {
                model.edit(from, &|it| Edit::Move(it, point))?
            }
            Some(to) => model.toggle_tie(from, to),
            None if is_inside => drop(self.add(point, Some(from))),
            None => {}
        }
        Some(())
    }

    /// A click opens a node's card, cuts a tie, or adds a node. While a card is open it only closes that.
    pub fn click(self, pixel: Xy, on: Option<usize>, slack: f32) {
        let model = self.model;
        let (tying, had_card) =
            (model.sketch.tying.get_untracked(), model.picked.get_untracked().is_some());
        model.sketch.let_go();
        set_if_new(model.picked, on.filter(|_| tying.is_none()));
        match (on, tying, self.tie_at(pixel, slack)) {
            (Some(to), Some((from, _)), _) => model.toggle_tie(from, to),
            (None, None, Some((from, to))) if !had_card => model.toggle_tie(from, to),
            (None, None, None) if !had_card => {
                _ = self.point_at(pixel).map(|it| self.add(it, None))
            }
            _ => {}
        }
    }

    /// Does what a key does in drawing, if anything. With Shift, an arrow has a `heading`.
    pub fn draw_by_key(self, key: &str, heading: Option<Xy>) -> Option<()> {
        let (model, picked) = (self.model, self.model.picked.get_untracked());
        match (key.to_lowercase().as_str(), model.sketch.tying.get_untracked(), heading) {
            (_, _, Some([x, y])) => {
                let [across, down] = self.read(|stage| Some(stage.motion.disc(picked?)?.0))?;
                let to = self.point_at([across + KEY_STEP * x, down - KEY_STEP * y])?;
                self.change(Stale::Picture, |Stage { motion, .. }| {
                    motion.put(picked.unwrap_or(0), Some(to))
                });
                model.edit(picked?, &|node| Edit::Move(node, to))?;
            }
            ("escape", Some(_), _) => model.sketch.let_go(),
            ("t" | "enter" | " ", Some((from, _)), _) => model.toggle_tie(from, picked?),
            ("t", None, _) => model.sketch.tying.set(Some((picked?, None))),
            ("n", ..) => self.add_nearby(),
            ("delete" | "backspace", ..) => model.remove(picked?),
            ("r" | "f2", ..) => {
                let field = document().query_selector(".network-card input").ok()??;
                let field = field.unchecked_into::<web_sys::HtmlInputElement>();
                field.focus().ok()?;
                field.select();
            }
            _ => return None,
        }
        Some(())
    }

    /// Hands the keys to the picture.
    pub fn focus(self) {
        self.read(|stage| Some(stage.top.clone())).map(|top| top.focus());
    }
}
