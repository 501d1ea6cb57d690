//! Where the nodes stand: as the engine has laid them out, and then as the user has moved them.

use std::sync::Weak;

use leptos::prelude::*;

use crate::graph::NodeId;
use crate::present::network::sketch::positions;
use crate::question::Edits;
use crate::scene::Scene;
use crate::worker::client::{Frame, Opened};

/// What the nodes' positions are made from.
#[derive(Clone, Copy, Default)]
pub struct Placing {
    /// The engine's latest frame, which is of the network before any edit.
    pub unedited: RwSignal<Option<Frame>>,
    /// The nodes that the scene lacks of that network, and the edits that it has.
    pub edits: RwSignal<(Vec<NodeId>, Edits)>,
    /// The opening that the scene is of.
    pub opened: StoredValue<Weak<Opened>>,
    /// Whether the scene is an edit of the one before, so that the camera must stay.
    pub is_edit: StoredValue<bool>,
}

impl Placing {
    pub fn frame(self, scene: &Scene) -> Option<Frame> {
        let (mut frame, (removed, edits)) = (self.unedited.get()?, &*self.edits.read());
        if !scene.partial && !edits.is_empty() {
            frame.positions = positions(scene, &frame.positions, removed, edits);
        }
        Some(frame)
    }
}
