//! Worlds given by their live arcs: IC, and LT with thresholds on 0..1.
//!
//! In such a world a seed set reaches the union of what its members reach (Kempe, Kleinberg and
//! Tardos 2003).

use super::cascade::Rule;
use super::draws::Draws;
use super::patterns::{Chance, Cut, PATTERNS, Patterns};
use super::weights::Weighting;
use super::word::{Window, Word};
use crate::graph::NodeId;

/// Tells in which lanes an arc is live.
pub trait Liveness {
    fn window(&self, world: Draws, arc: usize, target: NodeId, window: usize) -> Window;
}

/// IC: each arc tosses its own coin.
pub struct Coins {
    patterns: &'static Patterns,
    chances: Vec<Chance>,
}

impl Coins {
    pub fn new(weights: &Weighting) -> Self {
        let patterns = &*PATTERNS;
        Self { patterns, chances: weights.map(|weight| patterns.chance(weight)) }
    }
}

impl Liveness for Coins {
    #[inline(always)]
    fn window(&self, world: Draws, arc: usize, _: NodeId, window: usize) -> Window {
        let random = world.at(2 * arc as u64 + window as u64 / 2) >> (32 * (window % 2));
        self.patterns.coins(self.chances[arc], random as u32)
    }
}

/// LT on 0..1: each node listens to at most one in-arc. The arcs share out the interval 0..1 by
/// weight, and the node's uniform number falls to one of them or to none.
pub struct Picks {
    patterns: &'static Patterns,
    shares: Vec<[Cut; 2]>,
}

impl Picks {
    pub fn new(weights: &Weighting) -> Self {
        let patterns = &*PATTERNS;
        let mut taken = vec![(0.0, patterns.cut(0.0)); weights.graph.node_count()];
        let mut shares = Vec::with_capacity(weights.graph.arcs.arc_count());
        weights.for_each(|_, _, target, weight| {
            let (sum, start) = &mut taken[target as usize];
            *sum += weight;
            // Rounding must not leave a gap where the weights sum to 1.
            let end = patterns.cut(if *sum > 1.0 - 1e-9 { 1.0 } else { *sum });
            shares.push([std::mem::replace(start, end), end]);
        });
        Self { patterns, shares }
    }
}

impl Liveness for Picks {
    #[inline(always)]
    fn window(&self, world: Draws, arc: usize, target: NodeId, window: usize) -> Window {
        let random = world.at(4 * u64::from(target) + window as u64);
        let [start, end] = self.shares[arc];
        self.patterns.under(end, random) & !self.patterns.under(start, random)
    }
}

/// The live arcs of one block.
pub struct Live<'a, L>(pub &'a L, pub Draws);

impl<L: Liveness> Rule for Live<'_, L> {
    const BY_WINDOW: bool = true;

    #[inline(always)]
    fn fire(&mut self, arc: usize, target: NodeId, lanes: Word, _: &Word) -> Word {
        let live = |window| self.0.window(self.1, arc, target, window);
        lanes & Word([live(0), live(1), live(2), live(3)])
    }

    #[inline(always)]
    fn fire_window(&self, arc: usize, target: NodeId, window: usize, lanes: Window) -> Window {
        lanes & self.0.window(self.1, arc, target, window)
    }
}
