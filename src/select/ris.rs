//! `ris`: reverse influence sampling with the stopping rule of OPIM-C (Tang, Tang, Xiao and Yuan,
//! "Online Processing Algorithms for Influence Maximization", SIGMOD 2018).

use libm::log;

use super::coverage::Coverage;
use super::{Chooser, Collected};
use crate::diffusion::{ReverseSampler, ReverseSets};
use crate::effort;
use crate::graph::NodeId;
use crate::stats::draws::Purpose;
use crate::text::{Message, message, setting, words};

/// The chance that a bound fails.
const DELTA: f64 = 0.05;
/// Sampling goes on until the seeds are sure to reach 1 - 1/e - EPSILON of the best spread.
const EPSILON: f64 = 0.05;
const GREEDY_SHARE: f64 = 1.0 - 1.0 / std::f64::consts::E;
/// No run doubles its samples this often, and the bounds allow for each time.
const MOST_DOUBLINGS: f64 = 32.0;

/// A bound on the best possible spread, which fails with a chance of at most `DELTA / 2`.
#[derive(Debug, Clone, Copy)]
pub struct UpperBound {
    /// As a share of all nodes.
    share: f64,
    /// The samples worth drawing for the bound from below that goes with it.
    samples: usize,
}

/// A bound under the chance of an event seen `hits` times in `samples`; it fails with e^-a.
fn chance_at_least(hits: usize, samples: usize, a: f64) -> f64 {
    let root = ((hits as f64 + 2.0 * a / 9.0).sqrt() - (a / 2.0).sqrt()).max(0.0);
    ((root * root - a / 18.0) / samples as f64).max(0.0)
}

/// The same from above.
fn chance_at_most(hits: usize, samples: usize, a: f64) -> f64 {
    let root = (hits as f64 + a / 2.0).sqrt() + (a / 2.0).sqrt();
    (root * root / samples as f64).min(1.0)
}

impl Chooser<'_> {
    pub(super) async fn ris(&self, count: usize) -> Result<Collected, Message> {
        let Some(sampler) = ReverseSampler::new(self.process) else {
            return Err(message!(
                "The method ",
                words("ris", "RIS"),
                " needs a model in which seeds reach the union of what each reaches alone: \
                 IC, or LT with thresholds 0..1. Under other thresholds two seeds can tip a node that \
                 neither tips alone. ",
                words("Give ", "Choose "),
                setting("method", "auto"),
                words(" or greedy.", " or Greedy.")
            ));
        };
        let (samples, bound) = self.opim(&sampler, |_| true).await;
        let mut coverage = Coverage::new(&samples, &self.free, &self.fixed);
        coverage.grow(count, 0);
        Ok(Collected { nodes: coverage.seeds, bound: Some(bound) })
    }

    /// Doubles the samples until OPIM-C's rule is met and `enough` accepts the number that the
    /// greedy seeds cover.
    pub(super) async fn opim(
        &self,
        sampler: &ReverseSampler<'_>,
        enough: impl Fn(usize) -> bool,
    ) -> (ReverseSets, UpperBound) {
        let (nodes, k) = (self.free.len() as f64, self.k as f64);
        let log_sets: f64 = (0..self.k).map(|i| log((nodes - i as f64) / (i + 1) as f64)).sum();
        let root = GREEDY_SHARE * log(6.0 / DELTA).sqrt()
            + (GREEDY_SHARE * (log_sets + log(6.0 / DELTA))).sqrt();
        let first = 2.0 * root * root;
        let sure_to_do = first * nodes / (EPSILON * EPSILON * k);
        let a = log(3.0 * MOST_DOUBLINGS / DELTA);

        let (mut samples, mut check) = (ReverseSets::default(), ReverseSets::default());
        let (mut size, mut met) = (first.ceil() as usize, false);
        loop {
            sampler
                .extend(
                    &mut samples,
                    size,
                    self.process.draws(Purpose::ReverseChoose),
                    &[],
                    self.pace,
                )
                .await;
            let mut coverage = Coverage::new(&samples, &self.free, &self.fixed);
            let most = coverage.grow(self.k, self.k - self.fixed.len());
            let affordable =
                samples.drawn as u64 * effort::BOUND_SAMPLE_NODES / samples.sets.arc_count() as u64;
            let bound = UpperBound {
                share: chance_at_most(most, samples.drawn, a),
                samples: affordable.min(samples.drawn as u64).max(1) as usize,
            };
            // The check is drawn only once it has a chance to pass.
            let passes = |hits| {
                chance_at_least(hits, samples.drawn, a) >= (GREEDY_SHARE - EPSILON) * bound.share
            };
            if !met && passes(coverage.covered) {
                sampler
                    .extend(
                        &mut check,
                        size,
                        self.process.draws(Purpose::ReverseCheck),
                        &[],
                        self.pace,
                    )
                    .await;
                let is_seed = self.marks(&coverage.seeds);
                let meets = |set: &NodeId| {
                    check.sets.neighbours(*set).iter().any(|&node| is_seed[node as usize])
                };
                met = passes((0..check.len() as NodeId).filter(meets).count());
            }
            met |= size as f64 >= sure_to_do;
            if (met && enough(coverage.covered))
                || samples.sets.arc_count() > effort::RIS_SAMPLE_NODES
            {
                return (samples, bound);
            }
            size = 2 * samples.drawn;
        }
    }

    /// With 95% confidence, `seeds` reach at least this share of the best possible spread.
    pub async fn optimality(&self, seeds: &[NodeId], bound: UpperBound) -> Option<f64> {
        let sampler = ReverseSampler::new(self.process)?;
        self.pace.stage("Bounding the distance from the best");
        let mut missed = ReverseSets::default();
        let draws = self.process.draws(Purpose::ReverseBound);
        sampler.extend(&mut missed, bound.samples, draws, &self.marks(seeds), self.pace).await;
        let least = chance_at_least(missed.drawn - missed.len(), missed.drawn, log(2.0 / DELTA));
        Some((least / bound.share).min(1.0))
    }

    /// By node, whether it is one of `nodes`.
    pub(super) fn marks(&self, nodes: &[NodeId]) -> Vec<bool> {
        let mut marks = vec![false; self.free.len()];
        nodes.iter().for_each(|&node| marks[node as usize] = true);
        marks
    }
}
