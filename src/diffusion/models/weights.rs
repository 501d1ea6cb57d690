//! The weight of each arc under a weight scheme.

use std::borrow::Cow;

use rayon::prelude::*;

use super::span::{Span, has_chances, needs_chance};
use crate::graph::{Network, NodeId, WeightKind};
use crate::question::{Model, Question, UnitRange, Weights};
use crate::stats::draws::{Draws, Purpose, unit};
use crate::text::{Message, message, setting, words};

/// Sums this close to 1 are taken to be 1.
const SUM_SLACK: f64 = 1e-9;
/// Fewer arcs than this are not worth handing to another thread.
const ARCS_PER_TASK: usize = 1 << 14;

enum Raw<'g> {
    File(Cow<'g, [f64]>),
    Constant(f64),
    Range(UnitRange),
    Trivalency,
}

/// The file's weights. An arc that was listed as several tries has their sum under LT.
fn file_weights<'g>(graph: &Network, values: &'g [f64], model: Model) -> Cow<'g, [f64]> {
    let mut values = Cow::Borrowed(values);
    let summed = match model {
        Model::Ic | Model::Sir => &[][..],
        Model::Lt => &graph.facts.tries,
    };
    for tries in summed {
        if let Some(arc) = graph.arcs.find(tries.source, tries.target)
            && values[arc] == tries.any
        {
            values.to_mut()[arc] = tries.sum;
        }
    }
    values
}

/// Gives each arc its weight, within 0..=1, without storing them all.
pub struct Weighting<'g> {
    pub graph: &'g Network,
    /// The scheme, with the default resolved.
    pub scheme: Weights,
    /// The nodes whose incoming weights LT had to scale down to 1.
    pub scaled_nodes: usize,
    /// Among contacts in time, the chance of each. An arc then weighs the chance that any of its own succeeds.
    pub by_contact: Vec<f64>,
    /// By node, the chances of all its single tries added up; empty unless arcs merge several.
    tried: Vec<f64>,
    raw: Raw<'g>,
    draws: Draws,
    strength: f64,
    /// By target; empty if nothing is divided.
    divisors: Vec<f64>,
}

impl<'g> Weighting<'g> {
    pub fn new(
        graph: &'g Network,
        question: &Question,
        span: Option<&Span>,
    ) -> Result<Self, Message> {
        let Question { model, weights: scheme, rng_seed, need, .. } = *question;
        let default = if graph.weights.is_some() { Weights::File } else { Weights::Wc };
        let scheme = scheme.unwrap_or(default);
        let (raw, relative) = match (scheme, &graph.weights) {
            _ if let Some(need) = need => (Raw::Constant(1.0 / f64::from(need)), false),
            (Weights::File, Some(file)) => (
                Raw::File(file_weights(graph, &file.values, model)),
                file.kind == WeightKind::Strengths,
            ),
            (Weights::File, None) => {
                return Err(message!(BadData:
                    setting("weights", "file"),
                    " needs weights, but this network has none, or all are 1. ",
                    words("Give ", "Choose "),
                    setting("weights", "wc"),
                    ", or a constant such as ",
                    setting("weights", "1"),
                    "."
                ));
            }
            (Weights::Wc, _) => (Raw::Constant(1.0), true),
            (Weights::Trivalency, _) => (Raw::Trivalency, false),
            (Weights::Uniform(range), _) if range.low == range.high => {
                (Raw::Constant(range.low), false)
            }
            (Weights::Uniform(range), _) => (Raw::Range(range), false),
        };
        let draws = Draws::new(rng_seed, Purpose::Weights);
        let mut this = Self {
            graph,
            scheme,
            scaled_nodes: 0,
            by_contact: Vec::new(),
            tried: Vec::new(),
            raw,
            draws,
            strength: 1.0,
            divisors: Vec::new(),
        };
        if let Some(span) = span {
            this.follow(span, question.strength);
            return Ok(this);
        }
        if !graph.facts.tries.is_empty() && need.is_none() {
            this.merge_tries(model)?;
        }
        let sums_to_one = match model {
            Model::Ic | Model::Sir => false,
            Model::Lt => need.is_none(),
        };
        if relative || sums_to_one {
            let mut sums = this.sums_by_target();
            for sum in &mut sums {
                let scaled = !relative && *sum > 1.0 + SUM_SLACK;
                this.scaled_nodes += usize::from(scaled);
                if *sum == 0.0 || !(relative || scaled) {
                    *sum = 1.0;
                }
            }
            if sums.iter().any(|sum| sum.is_infinite()) {
                return Err(message!(BadData:
                    "The weights are too large to add up. Scale them down, or ",
                    words("give ", "choose "),
                    setting("weights", "wc"),
                    "."
                ));
            }
            this.divisors = sums;
        }
        this.strength = if need.is_some() { 1.0 } else { question.strength };
        Ok(this)
    }

    /// Gives each contact its chance, and each arc that of all its contacts together.
    fn follow(&mut self, span: &Span, strength: f64) {
        let graph = self.graph;
        let mut merged = vec![0.0; graph.arcs.arc_count()];
        self.tried = vec![0.0; graph.node_count()];
        for contact in span.contacts {
            let ends = [(contact.source, contact.target), (contact.target, contact.source)];
            let weight = match self.raw {
                Raw::File(_) => contact.weight.into(),
                _ => self.plain_weight(0, contact.source, contact.target),
            };
            let chance = (weight * strength).min(1.0);
            self.by_contact.push(chance);
            for (source, target) in ends.into_iter().take(1 + usize::from(contact.both_ways)) {
                let Some(arc) = graph.arcs.find(source, target) else { continue };
                merged[arc] += (1.0 - merged[arc]) * chance;
                self.tried[source as usize] += chance;
            }
        }
        self.raw = Raw::File(merged.into());
    }

    /// Where the question gives the chance of one try, an arc that was listed n times has n of them.
    fn merge_tries(&mut self, model: Model) -> Result<(), Message> {
        let graph = self.graph;
        if !matches!(self.scheme, Weights::Uniform(_)) {
            return if has_chances(graph) {
                Ok(())
            } else {
                Err(needs_chance(setting("repeats", "tries")))
            };
        }
        let (mut merged, mut tried) = (Vec::new(), vec![0.0; graph.node_count()]);
        self.for_each(|_, source, _, weight| {
            merged.push(weight);
            tried[source as usize] += weight;
        });
        for tries in &graph.facts.tries {
            let Some(arc) = graph.arcs.find(tries.source, tries.target) else { continue };
            let (each, count) = (merged[arc], f64::from(tries.count));
            tried[tries.source as usize] += (count - 1.0) * each;
            merged[arc] = match model {
                Model::Lt => count * each,
                _ => -libm::expm1(count * libm::log1p(-each)),
            };
        }
        (self.raw, self.tried) = (Raw::File(merged.into()), tried);
        Ok(())
    }

    /// The total weight of a node's ties. In a log of contacts, that goes with its time in contact.
    pub fn total_of(&self, node: NodeId) -> f64 {
        let merged = || self.leaving(node).map(|arc| arc.1).sum();
        self.tried.get(node as usize).copied().unwrap_or_else(merged)
    }

    /// Under LT, whether the weights into each node still sum to 1 at most, at this strength.
    pub fn sum_to_one_at_most(&self) -> bool {
        self.strength <= 1.0 || self.sums_by_target().iter().all(|&sum| sum <= 1.0 + SUM_SLACK)
    }

    /// Whether every weight was 0 or 1 before it was multiplied by the strength.
    pub fn are_all_or_nothing(&self) -> bool {
        let mut all = true;
        self.for_each(|arc, source, target, _| {
            all &= [0.0, 1.0].contains(&self.plain_weight(arc, source, target))
        });
        all
    }

    /// Whether both arcs of every edge weigh the same.
    pub fn is_symmetric(&self) -> bool {
        !self.graph.directed && self.divisors.is_empty()
    }

    /// The weight of each of a node's in-arcs, where the scheme makes them all alike.
    pub fn common_weight(&self, target: NodeId) -> Option<f64> {
        matches!(self.raw, Raw::Constant(_)).then(|| self.weight(0, target, target))
    }

    fn sums_by_target(&self) -> Vec<f64> {
        let arcs = &self.graph.arcs;
        if let (Raw::Constant(_), false) = (&self.raw, self.graph.directed) {
            return (0..arcs.node_count() as NodeId)
                .map(|v| arcs.degree(v) as f64 * self.weight(0, v, v))
                .collect();
        }
        let mut sums = vec![0.0; arcs.node_count()];
        self.for_each(|_, _, target, weight| sums[target as usize] += weight);
        sums
    }

    #[inline(always)]
    pub fn weight(&self, arc: usize, source: NodeId, target: NodeId) -> f64 {
        let weight = self.plain_weight(arc, source, target);
        // Under LT too, a weight of 1 passes every threshold.
        if self.strength == 1.0 { weight } else { (weight * self.strength).min(1.0) }
    }

    /// At a strength of 1.
    #[inline(always)]
    fn plain_weight(&self, arc: usize, source: NodeId, target: NodeId) -> f64 {
        let draw = || {
            let turn = !self.graph.directed && source > target;
            let (first, second) = if turn { (target, source) } else { (source, target) };
            unit(self.draws.at(u64::from(first) << 32 | u64::from(second)))
        };
        let raw = match self.raw {
            Raw::File(ref values) => values[arc],
            Raw::Constant(weight) => weight,
            Raw::Range(UnitRange { low, high }) => low + (high - low) * draw(),
            Raw::Trivalency => [0.1, 0.01, 0.001][(3.0 * draw()) as usize],
        };
        self.divisors.get(target as usize).map_or(raw, |divisor| raw / divisor)
    }

    /// The targets and weights of the arcs that leave `source`.
    #[inline(always)]
    pub fn leaving(&self, source: NodeId) -> impl Iterator<Item = (NodeId, f64)> {
        let arcs = &self.graph.arcs;
        let targets = arcs.range(source).zip(arcs.neighbours(source));
        targets.map(move |(arc, &target)| (target, self.weight(arc, source, target)))
    }

    /// Visits every `(arc, source, target, weight)`, in the order of the arcs.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, NodeId, NodeId, f64)) {
        for source in 0..self.graph.node_count() as NodeId {
            for (arc, (target, weight)) in self.graph.arcs.range(source).zip(self.leaving(source)) {
                visit(arc, source, target, weight);
            }
        }
    }

    /// A function of each arc's weight, by arc.
    pub fn map<T: Clone + Default + Send>(&self, convert: impl Fn(f64) -> T + Sync) -> Vec<T> {
        let arcs = &self.graph.arcs;
        let mut values = vec![T::default(); arcs.arc_count()];
        let fill = |(chunk, values): (usize, &mut [T])| {
            let first = chunk * ARCS_PER_TASK;
            let end = first + values.len();
            let mut source =
                arcs.offsets.partition_point(|&start| start as usize <= first) as NodeId - 1;
            let mut arc = first;
            while arc < end {
                let stop = arcs.range(source).end.min(end);
                for arc in arc..stop {
                    values[arc - first] = convert(self.weight(arc, source, arcs.targets[arc]));
                }
                (arc, source) = (stop, source + 1);
            }
        };
        values.par_chunks_mut(ARCS_PER_TASK).enumerate().for_each(fill);
        values
    }
}
