//! A block's state, kept after a step.

use super::arena::Arena;
use super::cascade::Cascade;
use super::memory::Memory;
use super::word::Word;
use crate::graph::NodeId;

/// A block's state after some step.
#[derive(Default)]
pub struct Layer {
    pub active: Arena<Word>,
    pub slacks: Arena<Word>,
}

impl Layer {
    pub fn of(nodes: usize, cascade: &Cascade, memory: &Memory) -> Self {
        let mut active = Arena::new(nodes);
        active.reserve(cascade.active_count());
        cascade.active().for_each(|(node, lanes)| {
            active.start_or(node, |words| words.push(lanes));
        });
        Self { active, slacks: memory.left.clone() }
    }

    /// Those of `lanes` in which `node` is not active here.
    #[inline(always)]
    pub fn beyond(&self, node: NodeId, lanes: Word) -> Word {
        self.active.get(node, 1).map_or(lanes, |active| lanes & !active[0])
    }
}
