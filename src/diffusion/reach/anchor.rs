//! Sharing one seed's reach among the others, under a union model without a step limit.
//!
//! Once a cascade meets the *anchor*, it has all that the anchor reaches, and need only be followed
//! outside that. Where there is a giant component, this spares most of the work.

use std::cell::Cell;

use crate::diffusion::kernel::layer::Layer;
use crate::diffusion::kernel::word::Word;
use crate::diffusion::process::{Simulator, with_rule};
use crate::graph::NodeId;
use crate::stats::draws::Draws;

/// A seed, and what it reaches in one block.
pub struct Anchor {
    seed: NodeId,
    world: Draws,
    reach: Layer,
}

impl Anchor {
    /// From the cascade of `seed` that the simulator has just run.
    pub fn new(simulator: &Simulator, world: Draws, seed: NodeId) -> Self {
        let nodes = simulator.process.graph.node_count();
        Self { seed, world, reach: Layer::of(nodes, simulator.cascade, simulator.memory) }
    }

    /// Leaves the simulator as [`Simulator::run`] would for this one other seed.
    pub fn run(&self, simulator: &mut Simulator, seed: NodeId) {
        let Simulator { process, cascade, memory } = simulator;
        let met = Cell::new(Word::NONE);
        let keep = |node, lanes: Word| {
            if node == self.seed {
                met.set(met.get() | lanes);
            }
            self.reach.beyond(node, lanes) | (lanes & !met.get())
        };
        memory.restart(self.world);
        cascade.start([(seed, Word::ALL)]);
        with_rule!(process, memory, self.world, &self.reach, |rule| cascade.exhaust(
            &process.graph.arcs,
            rule,
            keep
        ));
        cascade.absorb(self.reach.active.firsts().map(|(node, lanes)| (node, lanes & met.get())));
    }
}
