//! What one more seed adds to a set, at the cost of only the difference that it makes.

use crate::diffusion::kernel::cascade::Cascade;
use crate::diffusion::kernel::counter::{LaneCounter, LaneCounts};
use crate::diffusion::kernel::layer::Layer;
use crate::diffusion::kernel::word::Word;
use crate::diffusion::process::{Simulator, with_rule};
use crate::graph::NodeId;
use crate::stats::draws::Draws;

/// Under a longer step limit the states are not kept, and each gain is simulated whole.
const MOST_LAYERS: u32 = 12;

/// The cascades of a seed set in one block, kept so that others can be laid over them.
pub struct KeptCascades {
    world: Draws,
    seeds: Vec<(NodeId, Word)>,
    /// The state after each step; without a step limit, only the last.
    layers: Vec<Layer>,
    /// Each lane's spread.
    pub spreads: LaneCounts,
}

impl KeptCascades {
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
