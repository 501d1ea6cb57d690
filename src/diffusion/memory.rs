//! What a thread remembers of the block that it is simulating, so as not to draw it twice.

use super::arena::Arena;
use super::draws::Draws;
use super::word::{WINDOWS, Window, Word};
use crate::graph::NodeId;

/// Draws that hold while the block stays the same, and the running cascade's counters.
pub struct Memory {
    world: Option<Draws>,
    /// Counts the changes of block, so that `visits` needs no clearing.
    epoch: u32,
    /// By node: an epoch, and the windows of its arcs that were drawn in it.
    visits: Vec<(u32, u32)>,
    /// For nodes visited often: each window of each arc, window by window.
    pub live: Arena<Window>,
    /// Under thresholds, the slacks as drawn.
    pub drawn: Arena<Word>,
    /// The slacks left in the running cascade.
    pub left: Arena<Word>,
}

impl Memory {
    /// For so many nodes and arcs whose liveness may be stored, and so many nodes with thresholds.
    pub fn new((live_nodes, live_arcs): (usize, usize), threshold_nodes: usize) -> Self {
        let mut live = Arena::new(live_nodes);
        live.reserve(WINDOWS * live_arcs);
        Self {
            world: None,
            epoch: 0,
            visits: vec![(0, 0); live_nodes],
            live,
            drawn: Arena::new(threshold_nodes),
            left: Arena::new(threshold_nodes),
        }
    }

    /// Readies a new cascade in these worlds.
    pub fn restart(&mut self, world: Draws) {
        if self.world.replace(world) != Some(world) {
            self.epoch = self.epoch.wrapping_add(1);
            self.live.clear();
            self.drawn.clear();
        }
        self.left.clear();
    }

    /// Records that so many windows of a node's arcs are needed. Gives the number needed before.
    #[inline(always)]
    pub fn visit(&mut self, node: NodeId, windows: u32) -> u32 {
        let Some((epoch, count)) = self.visits.get_mut(node as usize) else { return 0 };
        let before = if *epoch == self.epoch { *count } else { 0 };
        (*epoch, *count) = (self.epoch, before.saturating_add(windows));
        before
    }
}
