//! LT with any thresholds, by bit-sliced counters.
//!
//! Weights become whole numbers of a unit. In each lane a node holds its *slack*: how many units
//! it can take and stay inactive. An arc subtracts its units, and a borrow activates the node.

use wide::u8x16;

use super::baseline::Layer;
use super::cascade::{Arrivals, Rule};
use super::draws::Draws;
use super::memory::Memory;
use super::weights::Weighting;
use super::word::{LANES, Word};
use crate::analysis::UnitRange;
use crate::graph::{Adjacency, NodeId};

/// Units in a weight of 1, where a node's in-arcs differ. Weights round up and thresholds down,
/// so that equality counts whatever floating point makes of a sum.
const FINE_UNITS: f64 = (1 << 26) as f64;

/// How a node's uniform number u in 0..1 becomes its slack: `low + span * u`, rounded down.
#[derive(Debug, Clone, Copy, Default)]
struct Scale {
    low: f64,
    span: f64,
    /// The units of all in-arcs together: a slack this large is never used up.
    most: u32,
}

impl Scale {
    #[inline(always)]
    fn slack(&self, random: u32) -> u32 {
        let uniform = (f64::from(random) + 0.5) / (1u64 << 32) as f64;
        ((self.low + self.span * uniform) as u32).min(self.most)
    }
}

/// The arcs' units and the nodes' scales.
pub struct Thresholds {
    pub units: Vec<u32>,
    scales: Vec<Scale>,
    /// By node, the bits of its largest slack.
    planes: Vec<u8>,
}

impl Thresholds {
    pub fn new(weights: &Weighting, range: UnitRange) -> Self {
        let nodes = weights.graph.node_count();
        // A node whose in-arcs all weigh the same counts them, in far fewer planes.
        let mut common = vec![Some(0.0); nodes];
        weights.for_each(|_, _, target, weight| {
            let seen = &mut common[target as usize];
            if weight > 0.0 {
                *seen = seen.filter(|&seen| seen == 0.0 || seen == weight).map(|_| weight);
            }
        });
        let mut scales: Vec<_> = (common.iter())
            .map(|common| match *common {
                Some(0.0) => Scale::default(),
                Some(weight) => Scale {
                    low: (range.low / weight * (1.0 - 1e-12)).min(f64::from(u32::MAX)),
                    span: ((range.high - range.low) / weight * (1.0 - 1e-12)).min(1e30),
                    most: 0,
                },
                None => Scale {
                    low: range.low * FINE_UNITS - 1.0,
                    span: (range.high - range.low) * FINE_UNITS,
                    most: 0,
                },
            })
            .collect();
        let mut units = Vec::with_capacity(weights.graph.arcs.arc_count());
        weights.for_each(|_, _, target, weight| {
            let counted = common[target as usize].is_some();
            let arc =
                if counted { u32::from(weight > 0.0) } else { (weight * FINE_UNITS).ceil() as u32 };
            scales[target as usize].most += arc;
            units.push(arc);
        });
        let planes =
            scales.iter().map(|s| (32 - s.slack(u32::MAX).leading_zeros()) as u8).collect();
        Self { units, scales, planes }
    }

    /// The words that all nodes' counters take together.
    pub fn plane_count(&self) -> usize {
        self.planes.iter().map(|&planes| usize::from(planes)).sum()
    }

    /// The units that `node` can take in this lane and stay inactive.
    #[inline(always)]
    pub fn slack(&self, world: Draws, node: NodeId, lane: usize) -> u32 {
        let random = world.at(u64::from(node) * (LANES as u64 / 2) + lane as u64 / 2);
        self.scales[node as usize].slack((random >> (32 * (lane % 2))) as u32)
    }

    /// Appends the bit planes of the node's slack in every lane, lowest first.
    #[inline(never)]
    fn draw(&self, world: Draws, node: NodeId, words: &mut Vec<Word>) {
        let (scale, planes) = (self.scales[node as usize], usize::from(self.planes[node as usize]));
        let least = scale.slack(0);
        if least == scale.slack(u32::MAX) {
            return words.extend(
                (0..planes).map(|p| if least >> p & 1 == 1 { Word::ALL } else { Word::NONE }),
            );
        }
        let mut slacks = [0; LANES];
        for (pair, slacks) in slacks.chunks_exact_mut(2).enumerate() {
            slacks[0] = self.slack(world, node, 2 * pair);
            slacks[1] = self.slack(world, node, 2 * pair + 1);
        }
        words.extend((0..planes).map(|plane| {
            let bytes: [u8x16; LANES / 16] =
                bytemuck::cast(slacks.map(|slack| ((slack >> plane) << 7) as u8));
            Word(bytemuck::cast(bytes.map(|sixteen| sixteen.to_bitmask() as u16)))
        }));
    }
}

/// The thresholds of one block.
pub struct Countdown<'a> {
    pub thresholds: &'a Thresholds,
    pub memory: &'a mut Memory,
    pub world: Draws,
    /// A state to go on from. Its slacks replace those drawn.
    pub resume: &'a Layer,
}

impl Rule for Countdown<'_> {
    #[inline(always)]
    fn push(&mut self, arcs: &Adjacency, node: NodeId, lanes: Word, to: &mut Arrivals) {
        for (arc, &target) in arcs.range(node).zip(arcs.neighbours(node)) {
            let lanes = self.resume.beyond(target, lanes & !to.active(target));
            if lanes.any() {
                to.add(target, self.subtract(arc, target, lanes));
            }
        }
    }
}

impl Countdown<'_> {
    /// Takes the arc's units from the target's slack in `lanes`. Gives those where that tips it.
    #[inline(always)]
    fn subtract(&mut self, arc: usize, target: NodeId, lanes: Word) -> Word {
        let Self { thresholds, world, resume, .. } = *self;
        let (units, planes) =
            (thresholds.units[arc], usize::from(thresholds.planes[target as usize]));
        if units >> planes != 0 {
            return lanes;
        }
        let Memory { drawn, left, .. } = self.memory;
        let slack = left.get_or(target, planes, |words| match resume.slacks.get(target, planes) {
            Some(slack) => words.extend_from_slice(slack),
            None => words.extend_from_slice(
                drawn.get_or(target, planes, |w| thresholds.draw(world, target, w)),
            ),
        });
        if units == 1 {
            return slack.iter_mut().fold(lanes, |borrow, plane| {
                *plane ^= borrow;
                borrow & *plane
            });
        }
        slack.iter_mut().enumerate().fold(Word::NONE, |borrow, (place, plane)| {
            let taken = if units >> place & 1 == 1 { lanes } else { Word::NONE };
            let (before, either) = (*plane, taken ^ borrow);
            *plane ^= either;
            (taken & borrow) | (either & !before)
        })
    }
}
