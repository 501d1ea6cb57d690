//! Carries the model's changes to the stage, and decides when to draw.

use std::time::Duration;

use leptos::prelude::*;

use super::model::{ViewState, set_if_new};
use super::stage::{Stage, Stale};
use crate::present::network::camera::{Camera, Pose, Xy};

/// How long a heavy picture must stand still before it is drawn in full.
const REST: Duration = Duration::from_millis(220);

/// The milliseconds between frames of the layout where drawing them would starve the engine.
const SLUGGISH_FRAME: f64 = 400.0;

/// Where the card points: a node's centre and radius, and the size of the view.
pub type Anchor = (Xy, f32, Xy);

#[derive(Clone, Copy)]
pub struct Director {
    pub model: ViewState,
    pub anchor: RwSignal<Option<Anchor>>,
    /// Whether the user has left the view that shows everything.
    pub is_moved: RwSignal<bool>,
    /// Whether that view might show more than this one, be it only because of an edit.
    pub can_fit: RwSignal<bool>,
    /// Whether the screen shows the model in full, with nothing in motion.
    pub is_still: RwSignal<bool>,
    awaits_frame: StoredValue<bool>,
    rest: StoredValue<Option<TimeoutHandle>>,
}

fn now() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now())
}

impl Director {
    pub fn new(model: ViewState) -> Self {
        Self {
            model,
            anchor: RwSignal::new(None),
            is_moved: RwSignal::new(false),
            can_fit: RwSignal::new(false),
            is_still: RwSignal::new(false),
            awaits_frame: StoredValue::new(false),
            rest: StoredValue::new(None),
        }
    }

    /// Reads the stage, if it is there.
    pub fn read<T>(self, read: impl FnOnce(&Stage) -> Option<T>) -> Option<T> {
        self.model.stage.try_with_value(|stage| read(stage.as_ref()?))?
    }

    /// Changes the stage, and has it drawn in the next frame.
    pub fn change(self, stale: Stale, change: impl FnOnce(&mut Stage)) {
        let Some(scene) = self.model.scene.try_get_untracked() else { return };
        self.model.stage.update_value(|stage| {
            if let Some(stage) = stage {
                stage.set_scene(scene, self.model.placing.is_edit.get_value());
                change(stage);
                stage.stale = stage.stale.max(stale);
            }
        });
        if stale == Stale::Picture {
            set_if_new(self.is_still, false);
        }
        self.ask_for_frame();
    }

    /// Moves the camera at once, as under the user's hand.
    pub fn jump(self, pose: impl FnOnce(&Camera) -> Pose) {
        self.change(Stale::Picture, |Stage { motion, .. }| {
            motion.camera.pose = pose(&motion.camera);
            motion.goal_pose = None;
        });
    }

    /// Moves the camera smoothly, from where it was heading.
    pub fn glide(self, pose: impl FnOnce(&Camera) -> Pose) {
        self.change(Stale::Picture, |Stage { motion, .. }| {
            let mut heading = motion.camera;
            heading.pose = motion.goal_pose.unwrap_or(heading.pose);
            motion.goal_pose = Some(pose(&heading));
        });
    }

    /// Shows the whole network.
    pub fn fit(self) {
        self.change(Stale::Picture, |Stage { motion, .. }| {
            (motion.is_held, motion.goal_pose) = (false, Some(Pose::FIT));
            motion.camera.frame(&motion.points, &motion.radii);
        });
    }

    /// Zooms about the middle of the view.
    pub fn zoom(self, factor: f32) {
        self.glide(|camera| {
            let middle = camera.size.map(|side| side / 2.0);
            camera.moved(middle, middle, factor)
        });
    }

    /// Picks a node, and brings it to the middle of the view.
    pub fn visit(self, place: usize) {
        self.model.pointed.set(None);
        self.model.picked.set(Some(place));
        let disc = self.read(|Stage { motion, .. }| {
            let points = motion.goal_points.as_ref().unwrap_or(&motion.points);
            Some((*points.get(place)?, motion.radii[place]))
        });
        if let Some((point, radius)) = disc {
            self.glide(|camera| camera.centred_on(point, radius));
        }
    }

    /// Keeps the stage in step with the model from now on.
    pub fn follow(self) {
        let (model, state) = (self.model, self.model.state);
        let shown_at = StoredValue::new(0.0);
        Effect::new(move || {
            model.scene.track();
            let frame = model.frame.read();
            let must_wait = self.read(|stage| Some(stage.is_sluggish())) == Some(true)
                && now() < shown_at.get_value() + SLUGGISH_FRAME;
            if frame.as_ref().is_some_and(|frame| !frame.settled && (must_wait || state.calm.get()))
            {
                return;
            }
            shown_at.set_value(now());
            let points = frame.as_ref().map(|frame| frame.positions.as_chunks().0.to_vec());
            self.change(Stale::Picture, |Stage { motion, .. }| {
                motion.goal_points = points.filter(|points| points.len() == motion.radii.len());
            });
        });
        Effect::new(move || {
            model.scene.track();
            let (looks, palette) = (model.looks(), state.palette());
            let replay = model.replay.get().filter(|_| model.lit.read().is_none());
            let replay = replay.map(|replay| (replay, model.step.get()));
            self.change(Stale::Picture, |stage| {
                (stage.motion.goal_looks, stage.palette) = (Some(looks), palette);
                stage.set_replay(replay);
            });
        });
        Effect::new(move || {
            let marks = model.marks();
            self.change(Stale::Overlay, |stage| stage.marks = marks);
            self.move_card();
        });
    }

    fn move_card(self) {
        let anchor = self.read(|Stage { motion, marks, .. }| {
            let picked =
                self.model.picked.get_untracked().filter(|_| untrack(|| self.model.is_drawing()));
            let (centre, radius) = motion.disc(picked.or(marks.inspected)?)?;
            motion.camera.shows(centre).then_some((centre, radius, motion.camera.size))
        });
        set_if_new(self.anchor, anchor);
    }

    fn ask_for_frame(self) {
        if self.awaits_frame.try_update_value(|awaits| std::mem::replace(awaits, true))
            == Some(false)
        {
            let asked = now();
            request_animation_frame(move || {
                if self.awaits_frame.try_set_value(false).is_none() {
                    self.draw((now() - asked).max(8.0) as f32);
                }
            });
        }
    }

    /// Moves on by some milliseconds, and draws what is out of date.
    pub fn draw(self, elapsed: f32) {
        let is_calm = self.model.state.calm.get_untracked();
        let is_settled = untrack(|| self.model.is_settled());
        let mut guard = self.model.stage.write_value();
        let Some(stage) = guard.as_mut() else { return };

        let stale = std::mem::replace(&mut stage.stale, Stale::Nothing);
        let has_changed = stale == Stale::Picture || stage.motion.is_moving();
        let in_haste = has_changed && stage.is_heavy();
        let changes = stage.motion.advance(if is_calm || stage.is_sluggish() {
            f32::INFINITY
        } else {
            elapsed
        });
        stage.upload_nodes(changes);
        if has_changed || stale == Stale::Detail {
            stage.draw_picture(Stage::ratio(), in_haste);
        }
        stage.draw_overlay(Stage::ratio());

        let (is_moving, is_moved) =
            (stage.motion.is_moving(), stage.motion.camera.pose != Pose::FIT);
        let can_fit = is_moved || stage.motion.is_held;
        drop(guard);

        self.move_card();
        set_if_new(self.is_moved, is_moved);
        set_if_new(self.can_fit, can_fit);
        if has_changed {
            self.rest.get_value().inspect(|timer| timer.clear());
        }
        if is_moving {
            self.ask_for_frame();
        } else if in_haste && self.model.is_dialled.get_untracked() {
            // All edges would come and go between the dial's pictures. Its end brings another.
        } else if in_haste && is_settled {
            let in_full = move || self.change(Stale::Detail, |_| {});
            self.rest.set_value(set_timeout_with_handle(in_full, REST).ok());
        } else if has_changed || stale == Stale::Detail {
            set_if_new(self.is_still, is_settled);
        }
    }
}
