//! Gets the scene and its layout for each network that opens, and carries them over an edit.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;

use super::model::ViewState;
use crate::present::network::paint::Colouring;
use crate::present::network::sketch::place_of;
use crate::scene::Scene;
use crate::worker::client::Opened;

impl ViewState {
    pub(super) fn follow_network(self, seeds: Memo<Vec<String>>) {
        let (state, placing) = (self.state, self.placing);
        // A new report shows that the engine is back, so a layout that died with it starts again.
        let retry = Trigger::new();
        Effect::new(move || {
            let has_failed = self.failure.read_untracked().is_some();
            if state.report.read().is_some() && has_failed && !untrack(|| self.is_settled()) {
                retry.notify();
            }
        });
        // A node that is only moved needs no new scene.
        Effect::new(move || {
            state.input.track();
            let opened = state.opened.get_untracked();
            opened
                .filter(|it| Arc::as_ptr(it) == placing.opened.read_value().as_ptr())
                .inspect(|it| self.place(it));
        });
        Effect::new(move |earlier: Option<Option<u32>>| {
            retry.track();
            let (opened, opening) = (state.opened.get()?, state.openings.get_value());
            if Arc::as_ptr(&opened) != placing.opened.read_value().as_ptr() {
                self.run.set(None);
                self.list.set(None);
            }
            if earlier.flatten() != Some(opening) {
                self.filter.set(String::new());
                self.pinned_value.set(None);
                if matches!(self.wanted.get_untracked(), Colouring::Column(_)) {
                    self.wanted.set(Colouring::Seeds);
                }
                self.set_scene(None, false);
            }
            let is_whole = Scene::holds(opened.summary.nodes, opened.summary.edges);
            let seeds = if is_whole { Vec::new() } else { seeds.get() };
            self.epoch.update_value(|epoch| *epoch += 1);
            self.fetch(state.engine.scene(seeds.clone()), move |scene| {
                let is_edit = is_whole && self.scene.get_untracked().is_some_and(|it| !it.partial);
                self.set_scene(Some(Arc::new(scene)), is_edit);
                self.place(&opened);
                if !untrack(|| self.is_settled()) {
                    self.lay_out(seeds);
                }
            });
            Some(opening)
        });
    }

    fn place(self, opened: &Arc<Opened>) {
        let edits = self.state.input.get_untracked().map(|input| input.options.edits);
        self.placing.opened.set_value(Arc::downgrade(opened));
        self.placing.edits.set((opened.removed.clone(), edits.unwrap_or_default()));
    }

    fn lay_out(self, seeds: Vec<String>) {
        let epoch = self.epoch.get_value();
        let show = move |frame| {
            if self.epoch.try_get_value() == Some(epoch) {
                self.placing.unedited.set(Some(frame));
            }
        };
        self.fetch(self.state.engine.layout(seeds, show), drop);
    }

    fn set_scene(self, scene: Option<Arc<Scene>>, is_edit: bool) {
        self.epoch.update_value(|epoch| *epoch += 1);
        match self.scene.get_untracked().zip(scene.as_ref()).filter(|_| is_edit) {
            Some((old, new)) => self.carry_over(&old, new),
            None => {
                self.placing.unedited.set(None);
                self.reached.set(None);
                self.picked.set(None);
            }
        }
        self.placing.is_edit.set_value(is_edit);
        self.lit.set(None);
        self.replay.set(None);
        self.pointed.set(None);
        self.sketch.let_go();
        self.failure.set(None);
        self.state.dial.scene.set_value(scene.clone());
        self.scene.set(scene);
    }

    /// Each node keeps its colour until the new figures come, and the picked one its card.
    fn carry_over(self, old: &Scene, new: &Scene) {
        let was: HashMap<&str, Option<usize>> =
            old.names.iter().enumerate().map(|(place, name)| (&**name, Some(place))).collect();
        // Among as many nodes as before, one may have been renamed, but none has changed places.
        let earlier = |(place, name): (usize, &String)| match old.names.len() == new.names.len() {
            true => Some(place),
            false => *was.get(&**name)?,
        };
        let earlier = Vec::from_iter(new.names.iter().enumerate().map(earlier));
        self.reached.set(self.reached.get_untracked().map(|it| Arc::new(it.rearranged(&earlier))));
        let picked = self.picked.get_untracked();
        self.picked.set(match self.sketch.to_pick.write_value().take() {
            Some(name) => place_of(new, &name),
            None => picked.and_then(|_| earlier.iter().position(|&place| place == picked)),
        });
    }
}
