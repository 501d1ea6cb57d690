//! Reverse samples: the nodes that would reach a random root in a random world.
//!
//! A set's spread is the number of nodes times the chance that it meets such a sample (Borgs et
//! al. 2014). Samples are drawn one by one and are fully independent, as confidence bounds need.

use rayon::prelude::*;

use crate::diffusion::process::{LiveArcs, Process};
use crate::graph::{Adjacency, NodeId};
use crate::job::Pace;
use crate::stats::draws::{Draws, Sequence};

/// The samples in one task.
const CHUNK: usize = 32;
/// Where a node expects more live in-arcs than this, tossing each is as quick as counting them.
const FEW: f64 = 6.0;

/// What is known of a node's in-arcs.
#[derive(Clone, Copy, Default)]
struct Inflow {
    first: u32,
    degree: u32,
    /// The largest weight.
    top: f64,
    /// Under IC, the chance that no arc passes a coin of weight `top`; 0 to toss each instead.
    none: f64,
    /// Whether all weights equal `top`.
    even: bool,
}

/// Draws reverse samples, under IC or under LT on 0..1.
pub struct ReverseSampler<'a> {
    process: &'a Process<'a>,
    /// Whether a node has one live in-arc at most, and not a coin for each.
    picks_one: bool,
    sources: std::borrow::Cow<'a, [NodeId]>,
    /// By in-arc, the weight; under LT, summed up to that arc. Empty if every node is even.
    weights: Vec<f32>,
    inflows: Vec<Inflow>,
}

/// Samples, one after another.
#[derive(Default)]
pub struct ReverseSets {
    /// The nodes of each sample kept.
    pub sets: Adjacency,
    /// The samples drawn, those that met a blocking node included.
    pub drawn: usize,
}

impl ReverseSets {
    /// The number of samples kept.
    pub fn len(&self) -> usize {
        self.sets.node_count()
    }

    fn append(&mut self, other: &Self) {
        let Adjacency { offsets, targets } = &mut self.sets;
        offsets.extend(offsets.is_empty().then_some(0));
        offsets.extend(other.sets.offsets[1..].iter().map(|end| end + targets.len() as u32));
        targets.extend_from_slice(&other.sets.targets);
        self.drawn += other.drawn;
    }
}

impl<'a> ReverseSampler<'a> {
    /// `None` for a model without live arcs.
    pub fn new(process: &'a Process<'a>) -> Option<Self> {
        let picks_one = match process.live_arcs()? {
            LiveArcs::Independent => false,
            LiveArcs::OneAtMost => true,
        };
        let graph = process.graph;
        let reversed = graph.directed.then(|| graph.arcs.reversed());
        let entering = reversed.as_ref().unwrap_or(&graph.arcs);
        let mut inflows: Vec<_> = (entering.offsets.windows(2))
            .map(|ends| Inflow { first: ends[0], even: true, ..Inflow::default() })
            .collect();
        process.weights.for_each(|_, _, target, weight| {
            let inflow = &mut inflows[target as usize];
            inflow.even &= inflow.degree == 0 || weight == inflow.top;
            inflow.top = inflow.top.max(weight);
            inflow.degree += 1;
        });
        let mut weights = Vec::new();
        if inflows.iter().any(|inflow| !inflow.even) {
            weights = vec![0.0; entering.arc_count()];
            let mut filled = vec![(0, 0.0); inflows.len()];
            process.weights.for_each(|_, _, target, weight| {
                let (count, sum) = &mut filled[target as usize];
                *sum = if picks_one { *sum + weight } else { weight };
                weights[(inflows[target as usize].first + *count) as usize] = *sum as f32;
                *count += 1;
            });
        }
        for Inflow { degree, top, none, .. } in &mut inflows {
            if *top < 0.3 && *top * f64::from(*degree) <= FEW {
                *none = libm::exp(f64::from(*degree) * libm::log1p(-*top));
            }
        }
        let sources = reversed.map_or(graph.arcs.targets[..].into(), |arcs| arcs.targets.into());
        Some(Self { process, picks_one, sources, weights, inflows })
    }

    /// Visits the live in-arcs of a node. Gives the effort spent.
    #[inline(always)]
    fn live_sources(
        &self,
        node: NodeId,
        random: &mut Sequence,
        mut visit: impl FnMut(NodeId),
    ) -> usize {
        let Inflow { first, degree, top, none, even } = self.inflows[node as usize];
        let (first, degree) = (first as usize, degree as usize);
        let sources = &self.sources[first..first + degree];
        let weight = |place: usize| if even { top } else { f64::from(self.weights[first + place]) };
        if self.picks_one {
            let point = random.unit();
            let place = match even {
                true if top > 0.0 => (point / top) as usize,
                true => degree,
                false => self.weights[first..first + degree]
                    .partition_point(|&sum| f64::from(sum) <= point),
            };
            sources.get(place).into_iter().for_each(|&source| visit(source));
            return 4;
        }
        if none == 0.0 {
            (0..degree)
                .filter(|&place| random.unit() < weight(place))
                .for_each(|place| visit(sources[place]));
            return 2 + degree;
        }
        // Draw how many arcs pass a coin of weight `top`, then which, then thin them to their own.
        let (mut point, mut chance, mut count) = (random.unit(), none, 0);
        let mut places = [0; 48];
        while point >= chance && count < degree.min(places.len()) {
            point -= chance;
            chance *= (degree - count) as f64 * top / ((count + 1) as f64 * (1.0 - top));
            let place = loop {
                let place = random.below(degree) as u32;
                if !places[..count].contains(&place) {
                    break place;
                }
            };
            places[count] = place;
            count += 1;
            if even || random.unit() * top < weight(place as usize) {
                visit(sources[place as usize]);
            }
        }
        4 + 2 * count
    }

    /// Draws one chunk of samples, keeping those that meet no `blocking` node.
    fn chunk(
        &self,
        draws: Draws,
        chunk: usize,
        blocking: &[bool],
        seen: &mut [bool],
    ) -> ReverseSets {
        let (mut offsets, mut nodes) = (vec![0], Vec::<NodeId>::new());
        let mut work = 0;
        for sample in chunk * CHUNK..(chunk + 1) * CHUNK {
            let mut random = draws.child(sample as u64).sequence();
            let start = nodes.len();
            let root = random.below(seen.len());
            nodes.push(root as NodeId);
            seen[root] = true;
            let blocks = |node: usize| blocking.get(node) == Some(&true);
            let (mut blocked, mut next) = (blocks(root), start);
            let (mut step, mut step_end) = (0, nodes.len());
            while next < nodes.len() && !blocked && Some(step) != self.process.steps {
                work += self.live_sources(nodes[next], &mut random, |source| {
                    if !std::mem::replace(&mut seen[source as usize], true) {
                        blocked |= blocks(source as usize);
                        nodes.push(source);
                    }
                });
                next += 1;
                if next == step_end {
                    (step, step_end) = (step + 1, nodes.len());
                }
            }
            nodes[start..].iter().for_each(|&node| seen[node as usize] = false);
            work += 4 + nodes.len() - start;
            if blocked { nodes.truncate(start) } else { offsets.push(nodes.len() as u32) }
        }
        self.process.charge(work as u64);
        ReverseSets { sets: Adjacency { offsets, targets: nodes }, drawn: CHUNK }
    }

    /// Draws until `samples` has `drawn` in all. `blocking` is by node, or empty.
    pub async fn extend(
        &self,
        samples: &mut ReverseSets,
        drawn: usize,
        draws: Draws,
        blocking: &[bool],
        pace: &Pace,
    ) {
        let threads = rayon::current_num_threads();
        let mut seen = vec![vec![false; self.inflows.len()]; threads];
        let (end, mut each) = (drawn.div_ceil(CHUNK), 1);
        while samples.drawn < drawn {
            let (first, before) = (samples.drawn / CHUNK, self.process.work());
            let share = each.min((end - first).div_ceil(threads));
            let draw = |(thread, seen): (usize, &mut Vec<bool>)| {
                let chunks = first + thread * share..end.min(first + (thread + 1) * share);
                chunks.map(|chunk| self.chunk(draws, chunk, blocking, seen)).collect()
            };
            let parts: Vec<Vec<_>> = seen.par_iter_mut().enumerate().map(draw).collect();
            parts.iter().flatten().for_each(|part| samples.append(part));
            if self.process.work() - before < 1_000_000 * threads as u64 {
                each *= 4;
            }
            pace.at(samples.drawn as f64 / drawn as f64).await;
        }
    }
}
