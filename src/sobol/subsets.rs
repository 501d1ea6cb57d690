//! The variances of many seeds under any model, from weighted random subsets.
//!
//! D(S), the spread that a seed adds to a subset without it, gives the seed's first-order variance
//! as (mean D)^2 / 4, its total variance as mean D^2 / 4 (Jansen 1999), and its pair coefficients
//! by regression on the other seeds' switches. A square of an expected spread is estimated by
//! products between *different* worlds, so their noise does not bias it.

use super::table::share;
use super::variances::{Variances, pairs, squares};
use crate::stats::{Batches, Jackknife};

/// A quantity's mean over some worlds, and the mean product of its values in two different ones.
#[derive(Clone, Copy)]
pub struct OverWorlds {
    pub mean: f64,
    pub square: f64,
}

/// One subset, tried in several worlds.
pub struct SubsetSample {
    pub batch: usize,
    /// Its chance under fair coins, over the chance with which it was drawn.
    pub weight: f64,
    /// Its spread, less anything that depends on the world alone.
    pub spread: OverWorlds,
    /// By seed, what it adds; `None` if it is in the subset.
    pub gains: Vec<Option<OverWorlds>>,
}

/// The sums kept for the spread and for each seed: of the weights, the means and the squares.
const SUMS: usize = 3;

/// Running sums over sampled subsets.
pub struct SubsetSamples {
    seeds: usize,
    pairs: bool,
    /// By seed, the mean and variance of its gain in the first samples. The linear part of f that
    /// these predict is subtracted before anything is squared, which leaves little noise.
    pilot: Vec<(f64, f64)>,
    /// The sums of the residual spread and of each seed's gain; then the matrix of regressions.
    sums: Batches,
}

impl SubsetSamples {
    /// Without `pairs` a sample costs O(m), not O(m^2), and only V and the totals are right.
    pub fn new(seeds: usize, pairs: bool) -> Self {
        let sums = Batches::new(SUMS * (1 + seeds) + if pairs { seeds * seeds } else { 0 });
        Self { seeds, pairs, pilot: Vec::new(), sums }
    }

    pub fn add(&mut self, samples: &[SubsetSample]) {
        if self.pilot.is_empty() {
            self.pilot = (0..self.seeds).map(|seed| pilot(samples, seed)).collect();
        }
        for SubsetSample { batch, weight, spread, gains } in samples {
            let switches: Vec<_> =
                gains.iter().map(|gain| if gain.is_some() { -1.0 } else { 1.0 }).collect();
            let (sums, regressions) = self.sums.sums[*batch].split_at_mut(SUMS * (1 + self.seeds));
            let linear: f64 =
                switches.iter().zip(&self.pilot).map(|(x, pilot)| x * pilot.0 / 2.0).sum();
            let residual = OverWorlds {
                mean: spread.mean - linear,
                square: spread.square - 2.0 * linear * spread.mean + linear * linear,
            };
            for (sums, moments) in
                sums.chunks_exact_mut(SUMS).zip([Some(residual)].iter().chain(gains))
            {
                if let Some(OverWorlds { mean, square }) = moments {
                    sums.iter_mut()
                        .zip([1.0, *mean, *square])
                        .for_each(|(sum, x)| *sum += weight * x);
                }
            }
            let rows = regressions.chunks_exact_mut(self.seeds);
            for ((row, gain), pilot) in rows.zip(gains).zip(&self.pilot) {
                if let Some(gain) = gain.filter(|gain| gain.mean != pilot.0) {
                    let surprise = weight * (gain.mean - pilot.0);
                    row.iter_mut().zip(&switches).for_each(|(sum, x)| *sum += surprise * x);
                }
            }
        }
        self.sums.observations += samples.len();
    }

    pub fn variances(&self) -> Jackknife<Variances> {
        self.sums.jackknife(|sums, _| self.implied(&sums))
    }

    fn implied(&self, sums: &[f64]) -> Variances {
        let mean =
            |quantity: usize, sum: usize| share(sums[SUMS * quantity + sum], sums[SUMS * quantity]);
        let first: Vec<_> = (1..=self.seeds).map(|seed| mean(seed, 1) / 2.0).collect();
        let total = (1..=self.seeds).map(|seed| mean(seed, 2) / 4.0).collect();
        // Var f = Var(f - g) + 2 Cov(f, g) - Var g, for the pilot's linear g.
        let predicted: f64 =
            first.iter().zip(&self.pilot).map(|(c, p)| p.0 * c - p.0 * p.0 / 4.0).sum();
        let all = mean(0, 2) - mean(0, 1) * mean(0, 1) + predicted;
        // Either seed's gain gives a pair's coefficient; the steadier one counts for more.
        let pair = |(a, b): (usize, usize)| {
            let regression = |a: usize, b: usize| {
                share(sums[SUMS * (1 + self.seeds) + a * self.seeds + b], sums[SUMS * (1 + a)])
                    / 2.0
            };
            let (noise_a, noise_b) = (self.pilot[a].1 + 1e-3, self.pilot[b].1 + 1e-3);
            (regression(a, b) * noise_b + regression(b, a) * noise_a) / (noise_a + noise_b)
        };
        let pairs: Vec<_> = pairs(if self.pairs { self.seeds } else { 0 }).map(pair).collect();
        let (single, double) = (squares(&first), squares(&pairs));
        Variances { all, first, total, pairs, by_order: [single, double, all - single - double] }
    }
}

/// The mean of a seed's gain under fair coins, and the variance of a sample's part in it.
fn pilot(samples: &[SubsetSample], seed: usize) -> (f64, f64) {
    let gains = || samples.iter().filter_map(|s| Some((s.weight, s.gains[seed]?.mean)));
    let weights: f64 = gains().map(|(weight, _)| weight).sum();
    let centre = share(gains().map(|(weight, gain)| weight * gain).sum(), weights);
    let scatter = gains().map(|(weight, gain)| weight * (gain - centre)).map(|part| part * part);
    (centre, share(scatter.sum(), weights))
}
