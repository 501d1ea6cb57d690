//! A diffusion model made ready for one graph, and the per-thread state that simulates it.

use std::sync::atomic::AtomicU64;
use std::sync::{Mutex, OnceLock};

use super::kernel::cascade::Cascade;
use super::kernel::counter::{LaneCounter, LaneCounts};
use super::kernel::layer::Layer;
use super::kernel::memory::Memory;
use super::kernel::word::Word;
use super::models::live::{Coins, Picks};
use super::models::threshold::Thresholds;
use super::models::weights::Weighting;
use crate::graph::{Graph, NodeId};
use crate::question::{Model, Question, UnitRange};
use crate::stats::draws::{Draws, Purpose};
use crate::text::Message;

/// On larger graphs no tiles are stored: at 64 bytes an arc, they would leave the cache.
const MOST_STORED_ARCS: usize = 1 << 20;

pub(super) enum Kind {
    Coins(Coins),
    Picks(Picks),
    Thresholds(Thresholds),
}

/// Evaluates `$body` with `$rule` bound to the block's rule, compiled once for each kind.
macro_rules! with_rule {
    ($process:expr, $memory:expr, $world:expr, $resume:expr, |$rule:ident| $body:expr) => {{
        use $crate::diffusion::{models::countdown::Countdown, models::live::Live, process::Kind};
        match &$process.kind {
            Kind::Coins(coins) => {
                let $rule = &mut Live { liveness: coins, world: $world, memory: $memory };
                $body
            }
            Kind::Picks(picks) => {
                let $rule = &mut Live { liveness: picks, world: $world, memory: $memory };
                $body
            }
            Kind::Thresholds(thresholds) => {
                let $rule =
                    &mut Countdown { thresholds, memory: $memory, world: $world, resume: $resume };
                $body
            }
        }
    }};
}
pub(super) use with_rule;

/// How a node's in-arcs come to be live, where a model has live arcs. A set then reaches the union
/// of what its members reach, and worlds can be sampled in reverse.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LiveArcs {
    /// Each by its own coin.
    Independent,
    /// At most one, by weight.
    OneAtMost,
}

/// A graph with its model, weights and step limit.
pub struct Process<'g> {
    pub graph: &'g Graph,
    pub weights: Weighting<'g>,
    pub model: Model,
    /// The range of LT's thresholds.
    pub thresholds: UnitRange,
    pub steps: Option<u32>,
    /// Whether all worlds are the same, as under a fixed threshold.
    pub fixed_threshold: bool,
    rng_seed: u64,
    has_chance: OnceLock<bool>,
    pub(super) kind: Kind,
    pub(super) idle: Mutex<Vec<Scratch>>,
    pub(super) work: AtomicU64,
}

impl<'g> Process<'g> {
    pub fn new(graph: &'g Graph, question: &Question) -> Result<Self, Message> {
        let Question { model, thresholds, rng_seed, .. } = *question;
        let weights = Weighting::new(graph, model, question.weights, rng_seed)?;
        let kind = match model {
            Model::Ic => Kind::Coins(Coins::new(&weights)),
            Model::Lt if thresholds == UnitRange::FULL => Kind::Picks(Picks::new(&weights)),
            Model::Lt => Kind::Thresholds(Thresholds::new(&weights, thresholds)),
        };
        Ok(Self {
            graph,
            weights,
            model,
            thresholds,
            // Each step activates a node, so a limit this high cannot bind.
            steps: question.steps.filter(|&steps| (steps as usize) < graph.node_count()),
            fixed_threshold: match model {
                Model::Ic => false,
                Model::Lt => thresholds.low == thresholds.high,
            },
            rng_seed,
            has_chance: OnceLock::new(),
            kind,
            idle: Mutex::default(),
            work: AtomicU64::new(0),
        })
    }

    /// What the model can do follows from this. A new one has to say so here.
    pub fn live_arcs(&self) -> Option<LiveArcs> {
        match self.kind {
            Kind::Coins(_) => Some(LiveArcs::Independent),
            Kind::Picks(_) => Some(LiveArcs::OneAtMost),
            Kind::Thresholds(_) => None,
        }
    }

    /// Whether a set reaches, in every world, the union of what its members reach. The spread is
    /// then submodular.
    pub fn is_union(&self) -> bool {
        self.live_arcs().is_some()
    }

    /// The chance that this much weight wins a node: from one arc under IC, and under LT from all
    /// its active in-neighbours.
    pub fn chance(&self, weight: f64) -> f64 {
        let UnitRange { low, high } = self.thresholds;
        match self.model {
            Model::Ic => weight,
            Model::Lt if weight > 0.0 && weight > high - 1e-9 => 1.0,
            Model::Lt if weight > low => (weight - low) / (high - low),
            Model::Lt => 0.0,
        }
    }

    /// Whether any two worlds can differ.
    pub fn has_chance(&self) -> bool {
        *self.has_chance.get_or_init(|| {
            let mut arcs =
                (0..self.graph.node_count() as NodeId).flat_map(|v| self.weights.leaving(v));
            !self.fixed_threshold
                && arcs.any(|(_, weight)| weight > 0.0 && self.chance(weight) < 1.0)
        })
    }

    pub fn draws(&self, purpose: Purpose) -> Draws {
        Draws::new(self.rng_seed, purpose)
    }

    /// The most memory that one thread's [`Scratch`] can take.
    pub(super) fn scratch_bytes(&self) -> u64 {
        let planes = if let Kind::Thresholds(t) = &self.kind { t.plane_count() } else { 0 };
        // A node's last tile may be half empty.
        let stored = if self.stores_arcs() { 2 * self.graph.arcs.arc_count() } else { 0 };
        (4 * self.graph.node_count() as u64 + 2 * planes as u64 + stored as u64)
            * size_of::<Word>() as u64
    }

    fn stores_arcs(&self) -> bool {
        self.is_union() && self.graph.arcs.arc_count() <= MOST_STORED_ARCS
    }

    pub(super) fn new_scratch(&self) -> Scratch {
        let nodes = self.graph.node_count();
        let stored = if self.stores_arcs() { (nodes, self.graph.arcs.arc_count()) } else { (0, 0) };
        let memory = Memory::new(stored, if self.is_union() { 0 } else { nodes });
        Scratch { cascade: Cascade::new(nodes), memory }
    }
}

/// One thread's working memory.
pub(super) struct Scratch {
    pub cascade: Cascade,
    pub memory: Memory,
}

/// Runs cascades, one block at a time.
pub struct Simulator<'a> {
    pub process: &'a Process<'a>,
    pub(super) cascade: &'a mut Cascade,
    pub(super) memory: &'a mut Memory,
}

impl<'a> Simulator<'a> {
    /// Runs step by step, showing `watch` the state at step 0 and after each step that changes it.
    pub(super) fn run_watched(
        &mut self,
        world: Draws,
        seeds: &[(NodeId, Word)],
        watch: &mut dyn FnMut(&Cascade, &Memory),
    ) {
        self.memory.restart(world);
        self.cascade.start(seeds.iter().copied());
        watch(self.cascade, self.memory);
        for _ in 0..self.process.steps.unwrap_or(u32::MAX) {
            if self.cascade.frontier().is_empty() {
                break;
            }
            self.step(world);
            watch(self.cascade, self.memory);
        }
    }

    fn step(&mut self, world: Draws) {
        let Self { process, cascade, memory } = self;
        with_rule!(process, memory, world, &Layer::default(), |rule| {
            cascade.advance(&process.graph.arcs, rule, |_, lanes| lanes)
        });
    }

    /// Each lane's spread when further nodes are made active: each `(step, node, lanes)` of
    /// `forced`, with steps from 1. Also tells whether the cascades ended within `most_work`;
    /// if not, the spreads are those so far.
    pub fn spreads_with(
        &mut self,
        world: Draws,
        seeds: &[NodeId],
        forced: &[(u32, NodeId, Word)],
        most_work: u64,
    ) -> (LaneCounts, bool) {
        let (start, last) = (self.cascade.work, forced.iter().map(|late| late.0).max());
        self.memory.restart(world);
        self.cascade.start(everywhere(seeds));
        let mut ended = true;
        for step in 1..=self.process.steps.unwrap_or(u32::MAX) {
            if self.cascade.frontier().is_empty() && last < Some(step) {
                break;
            }
            if self.cascade.work - start > most_work {
                ended = false;
                break;
            }
            let due = forced.iter().filter(|late| late.0 == step);
            due.for_each(|&(_, node, lanes)| self.cascade.force(node, lanes));
            self.step(world);
        }
        (LaneCounter::of(self.cascade.active().map(|(_, lanes)| lanes)), ended)
    }

    /// Shows `watch` each lane's number of active nodes at step 0 and after each step that adds any.
    pub fn run_by_step(
        &mut self,
        world: Draws,
        seeds: &[NodeId],
        mut watch: impl FnMut(&LaneCounts),
    ) {
        let mut counter = LaneCounter::default();
        self.run_watched(world, &everywhere(seeds), &mut |cascade, _| {
            if !cascade.frontier().is_empty() {
                cascade.frontier().iter().for_each(|&lanes| counter.add(lanes));
                watch(&counter.counts());
            }
        });
    }

    /// Runs to the end, with each seed active in its own lanes. Gives the active nodes' lanes.
    pub fn run_in(
        &mut self,
        world: Draws,
        seeds: &[(NodeId, Word)],
    ) -> impl Iterator<Item = (NodeId, Word)> + use<'_, 'a> {
        if self.process.steps.is_some() {
            self.run_watched(world, seeds, &mut |_, _| {});
        } else {
            let Self { process, cascade, memory } = self;
            memory.restart(world);
            cascade.start(seeds.iter().copied());
            with_rule!(process, memory, world, &Layer::default(), |rule| {
                cascade.exhaust(&process.graph.arcs, rule, |_, lanes| lanes)
            });
        }
        self.cascade.active()
    }

    /// The same, with the seeds active in every lane.
    pub fn run(
        &mut self,
        world: Draws,
        seeds: &[NodeId],
    ) -> impl Iterator<Item = (NodeId, Word)> + use<'_, 'a> {
        self.run_in(world, &everywhere(seeds))
    }

    /// Each lane's spread, with each seed active in its own lanes.
    pub fn spreads(&mut self, world: Draws, seeds: &[(NodeId, Word)]) -> LaneCounts {
        LaneCounter::of(self.run_in(world, seeds).map(|(_, lanes)| lanes))
    }

    /// Books effort spent outside the kernel, in units of about one arc visit.
    pub fn charge(&mut self, work: usize) {
        self.cascade.work += work as u64;
    }
}

/// The seeds, each in every lane.
pub fn everywhere(seeds: &[NodeId]) -> Vec<(NodeId, Word)> {
    seeds.iter().map(|&seed| (seed, Word::ALL)).collect()
}
