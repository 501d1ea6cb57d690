//! What one more seed adds to a set, at the cost of only the difference that it makes.

use super::arena::Arena;
use super::cascade::{Cascade, Rule};
use super::draws::Draws;
use super::process::{Simulator, everywhere, with_rule};
use super::threshold::Counters;
use super::word::{Window, Word};
use crate::graph::NodeId;

/// Under a longer step limit the states are not kept, and each gain is simulated whole.
const MOST_LAYERS: u32 = 12;

/// A block's state after some step.
struct Layer {
    active: Arena,
    slacks: Arena,
}

impl Layer {
    fn of(nodes: usize, cascade: &Cascade, counters: &Counters) -> Self {
        let mut active = Arena::new(nodes);
        for (node, lanes) in cascade.active() {
            active.get_or(node, 1, |words| words.push(lanes));
        }
        Self { active, slacks: counters.left.clone() }
    }

    /// Those of `lanes` in which `node` is not active here.
    #[inline(always)]
    fn beyond(&self, node: NodeId, lanes: Word) -> Word {
        self.active.get(node, 1).map_or(lanes, |active| lanes & !active[0])
    }
}

/// A rule that leaves alone the counters of nodes that are active anyway.
struct Sparing<'a, R>(&'a mut R, &'a Layer);

impl<R: Rule> Rule for Sparing<'_, R> {
    const BY_WINDOW: bool = R::BY_WINDOW;

    #[inline(always)]
    fn fire(&mut self, arc: usize, target: NodeId, lanes: Word, active: &Word) -> Word {
        let lanes = self.1.beyond(target, lanes);
        if lanes.any() { self.0.fire(arc, target, lanes, active) } else { Word::NONE }
    }

    #[inline(always)]
    fn fire_window(&self, arc: usize, target: NodeId, window: usize, lanes: Window) -> Window {
        self.0.fire_window(arc, target, window, lanes)
    }
}

/// The cascades of a seed set in one block, kept so that others can be laid over them.
pub struct Baseline {
    world: Draws,
    seeds: Vec<NodeId>,
    /// The state after each step; without a step limit, only the last.
    layers: Vec<Layer>,
    /// The spread, summed over the lanes.
    pub spread: u64,
}

impl Baseline {
    pub fn new(simulator: &mut Simulator, world: Draws, seeds: &[NodeId]) -> Self {
        let nodes = simulator.process.graph.node_count();
        let mut layers = Vec::new();
        match simulator.process.steps {
            Some(..=MOST_LAYERS) => {
                simulator.run_watched(world, &everywhere(seeds), &mut |cascade, counters| {
                    layers.push(Layer::of(nodes, cascade, counters));
                })
            }
            steps => {
                drop(simulator.run(world, seeds));
                layers.extend(
                    steps
                        .is_none()
                        .then(|| Layer::of(nodes, simulator.cascade, simulator.counters)),
                );
            }
        }
        let spread = simulator.cascade.active().map(|(_, lanes)| lanes.count()).sum();
        let this = Self { world, seeds: seeds.to_vec(), layers, spread };
        simulator.charge(this.bytes() / 64);
        this
    }

    pub fn bytes(&self) -> usize {
        self.layers.iter().map(|layer| layer.active.bytes() + layer.slacks.bytes()).sum()
    }

    /// The spread that `node` adds, summed over the lanes.
    pub fn gain(&self, simulator: &mut Simulator, node: NodeId) -> u64 {
        let (world, process) = (self.world, simulator.process);
        let Some(last) = self.layers.last() else {
            let seeds = [&self.seeds[..], &[node]].concat();
            return simulator.run(world, &seeds).map(|(_, lanes)| lanes.count()).sum::<u64>()
                - self.spread;
        };
        let Simulator { cascade, counters, .. } = simulator;
        let arcs = &process.graph.arcs;
        counters.restart(world);
        cascade.start([(node, self.layers[0].beyond(node, Word::ALL))]);
        match process.steps {
            None => with_rule!(process, counters, world, &last.slacks, |rule| {
                cascade
                    .exhaust(arcs, &mut Sparing(rule, last), |node, lanes| last.beyond(node, lanes))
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
                        counters.restart(world);
                        cascade.start(ahead);
                    }
                    let layer = self.layers.get(step).unwrap_or(last);
                    with_rule!(process, counters, world, &layer.slacks, |rule| {
                        cascade.advance(arcs, &mut Sparing(rule, layer), |node, lanes| {
                            layer.beyond(node, lanes)
                        })
                    });
                }
            }
        }
        cascade.active().map(|(node, lanes)| last.beyond(node, lanes).count()).sum()
    }
}
