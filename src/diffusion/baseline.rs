//! What one more seed adds to a set, at the cost of only the difference that it makes.

use super::arena::Arena;
use super::cascade::Cascade;
use super::counter::{LaneCounter, LaneCounts};
use super::draws::Draws;
use super::memory::Memory;
use super::process::{Simulator, with_rule};
use super::word::Word;
use crate::graph::NodeId;

/// Under a longer step limit the states are not kept, and each gain is simulated whole.
const MOST_LAYERS: u32 = 12;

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

/// The cascades of a seed set in one block, kept so that others can be laid over them.
pub struct Baseline {
    world: Draws,
    seeds: Vec<(NodeId, Word)>,
    /// The state after each step; without a step limit, only the last.
    layers: Vec<Layer>,
    /// Each lane's spread.
    pub spreads: LaneCounts,
}

impl Baseline {
    /// With each seed active in its own lanes.
    pub fn new(simulator: &mut Simulator, world: Draws, seeds: &[(NodeId, Word)]) -> Self {
        let nodes = simulator.process.graph.node_count();
        let mut layers = Vec::new();
        match simulator.process.steps {
            Some(..=MOST_LAYERS) => simulator.run_watched(world, seeds, &mut |cascade, memory| {
                layers.push(Layer::of(nodes, cascade, memory));
            }),
            Some(_) => drop(simulator.run_in(world, seeds)),
            None => {
                drop(simulator.run_in(world, seeds));
                layers.push(Layer::of(nodes, simulator.cascade, simulator.memory));
            }
        }
        let spreads = LaneCounter::of(simulator.cascade.active().map(|(_, lanes)| lanes));
        let this = Self { world, seeds: seeds.to_vec(), layers, spreads };
        simulator.charge(this.bytes() / 64);
        this
    }

    /// The spread, summed over the lanes.
    pub fn spread(&self) -> u64 {
        self.spreads.iter().map(|&spread| u64::from(spread)).sum()
    }

    /// The number of lanes in which `node` stays inactive; all where the states are not kept.
    pub fn misses(&self, node: NodeId) -> u64 {
        self.layers.last().map_or(Word::ALL, |last| last.beyond(node, Word::ALL)).count()
    }

    pub fn bytes(&self) -> usize {
        self.layers.iter().map(|layer| layer.active.bytes() + layer.slacks.bytes()).sum()
    }

    /// The spread that `node` adds, summed over the lanes.
    pub fn gain(&self, simulator: &mut Simulator, node: NodeId) -> u64 {
        match self.layers.last() {
            Some(last) => self.added(simulator, node, last).map(Word::count).sum(),
            None => self.gains(simulator, node).iter().map(|&gain| u64::from(gain)).sum(),
        }
    }

    /// The spread that `node` adds in each lane.
    pub fn gains(&self, simulator: &mut Simulator, node: NodeId) -> LaneCounts {
        if let Some(last) = self.layers.last() {
            return LaneCounter::of(self.added(simulator, node, last));
        }
        let spreads =
            simulator.spreads(self.world, &[&self.seeds[..], &[(node, Word::ALL)]].concat());
        std::array::from_fn(|lane| spreads[lane] - self.spreads[lane])
    }

    /// For each node that `node` adds in some lane, those lanes.
    fn added<'s>(
        &self,
        simulator: &'s mut Simulator,
        node: NodeId,
        last: &'s Layer,
    ) -> impl Iterator<Item = Word> + use<'s> {
        let (world, process) = (self.world, simulator.process);
        let Simulator { cascade, memory, .. } = simulator;
        let arcs = &process.graph.arcs;
        memory.restart(world);
        cascade.start([(node, self.layers[0].beyond(node, Word::ALL))]);
        match process.steps {
            None => with_rule!(process, memory, world, last, |rule| {
                cascade.exhaust(arcs, rule, |node, lanes| last.beyond(node, lanes))
            }),
            Some(steps) => {
                for step in 1..=steps as usize {
                    if step > 1 && step < self.layers.len() && !process.is_union() {
                        // The new layer's slacks know nothing of the nodes that are ahead of
                        // the baseline, so all of those act again.
                        let before = &self.layers[step - 1];
                        let ahead: Vec<_> = cascade
                            .active()
                            .map(|(v, lanes)| (v, before.beyond(v, lanes)))
                            .collect();
                        memory.restart(world);
                        cascade.start(ahead);
                    }
                    let layer = self.layers.get(step).unwrap_or(last);
                    with_rule!(process, memory, world, layer, |rule| {
                        cascade.advance(arcs, rule, |node, lanes| layer.beyond(node, lanes))
                    });
                }
            }
        }
        let cascade: &'s Cascade = cascade;
        cascade.active().map(|(node, lanes)| last.beyond(node, lanes))
    }
}
