//! The decomposition of many seeds, from random subsets.
//!
//! Each subset S is tried in a few worlds. D(S), the difference that a seed's switch makes, gives
//! the seed's first-order variance as (mean D)^2 / 4, its total variance as mean D^2 / 4 (Jansen
//! 1999), and its pair coefficients by regression on the other switches. A square of an expected
//! spread is estimated by products between *different* worlds, so their noise does not bias it.

use super::enumerated::LARGEST;
use super::jackknife::{Batches, Jackknife};
use super::table::{Totals, share};
use super::{Explanation, Interaction, Region, SeedFigures};

/// The most pairs listed: all those of 64 seeds.
const MOST_PAIRS: usize = 64 * 63 / 2;

/// One subset, tried in several worlds.
pub struct SubsetSample {
    pub batch: usize,
    /// By seed, +1 if it is on and -1 if off.
    pub switches: Vec<f64>,
    /// Whether the difference of a seed that is on was taken in the opposite subset.
    pub mirrored: bool,
    /// The spread's mean over the worlds, and the mean product of two different worlds' spreads.
    pub spread: (f64, f64),
    /// The same for each seed's difference.
    pub differences: Vec<(f64, f64)>,
}

/// The figures that are linear in the spread, summed over the runs.
pub struct Credits {
    /// At `3 * seed`: alone, marginal and Shapley value. Then one size for each of `regions`.
    pub sums: Batches,
    /// The members of the shared regions that were counted.
    pub regions: Vec<Vec<usize>>,
}

/// Running sums over sampled subsets.
pub struct SubsetSamples {
    seeds: usize,
    pairs: bool,
    /// By seed, the mean and variance of its difference in the first samples. The linear part of
    /// f that these predict is subtracted before anything is squared, which leaves little noise.
    pilot: Vec<(f64, f64)>,
    /// The residual's mean and square; each seed's mean and square; the matrix of regressions.
    sums: Batches,
}

/// The variances that one set of means implies.
struct Variances {
    all: f64,
    /// By seed, the first-order coefficient.
    first: Vec<f64>,
    total: Vec<f64>,
    /// By pair, in the order of [`pairs`].
    pairs: Vec<f64>,
}

fn pairs(seeds: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..seeds).flat_map(move |a| (a + 1..seeds).map(move |b| (a, b)))
}

impl SubsetSamples {
    pub const LARGEST_REGIONS: usize = LARGEST / 4;

    /// Without `pairs`, only [`totals`](Self::totals) can be read, at O(m) a sample, not O(m^2).
    pub fn new(seeds: usize, pairs: bool) -> Self {
        let sums = Batches::new(2 + 2 * seeds + if pairs { seeds * seeds } else { 0 });
        Self { seeds, pairs, pilot: Vec::new(), sums }
    }

    pub fn add(&mut self, samples: &[SubsetSample]) {
        if self.pilot.is_empty() {
            let mean = |of: &dyn Fn(&SubsetSample) -> f64| {
                samples.iter().map(of).sum::<f64>() / samples.len() as f64
            };
            let moments = |seed: usize| {
                let centre = mean(&|sample| sample.differences[seed].0);
                (
                    centre,
                    mean(&|sample| {
                        (sample.differences[seed].0 - centre)
                            * (sample.differences[seed].0 - centre)
                    }),
                )
            };
            self.pilot = (0..self.seeds).map(moments).collect();
        }
        for SubsetSample { batch, switches, mirrored, spread: (mean, square), differences } in
            samples
        {
            let (sums, regressions) = self.sums.sums[*batch].split_at_mut(2 + 2 * self.seeds);
            let linear: f64 =
                switches.iter().zip(&self.pilot).map(|(x, pilot)| x * pilot.0 / 2.0).sum();
            sums[0] += mean - linear;
            sums[1] += square - 2.0 * linear * mean + linear * linear;
            for (sums, (mean, square)) in sums[2..].chunks_exact_mut(2).zip(differences) {
                sums[0] += mean;
                sums[1] += square;
            }
            for (seed, row) in regressions.chunks_exact_mut(self.seeds).enumerate() {
                let sign = if *mirrored { -switches[seed] } else { 1.0 };
                let surprise = sign * (differences[seed].0 - self.pilot[seed].0);
                row.iter_mut().zip(switches).for_each(|(sum, x)| *sum += surprise * x);
            }
        }
        self.sums.observations += samples.len();
    }

    fn variances(&self, sums: &[f64], count: f64) -> Variances {
        let mean = |place: usize| sums[place] / count;
        let first: Vec<_> = (0..self.seeds).map(|seed| mean(2 + 2 * seed) / 2.0).collect();
        let total = (0..self.seeds).map(|seed| mean(3 + 2 * seed) / 4.0).collect();
        // Var f = Var(f - g) + 2 Cov(f, g) - Var g, for the pilot's linear g.
        let predicted: f64 =
            first.iter().zip(&self.pilot).map(|(c, p)| p.0 * c - p.0 * p.0 / 4.0).sum();
        let all = mean(1) - mean(0) * mean(0) + predicted;
        // Either seed's difference gives a pair's coefficient; the steadier one counts for more.
        let pair = |(a, b): (usize, usize)| {
            let regression = |a: usize, b: usize| mean(2 + (2 + a) * self.seeds + b) / 2.0;
            let (noise_a, noise_b) = (self.pilot[a].1 + 1e-3, self.pilot[b].1 + 1e-3);
            (regression(a, b) * noise_b + regression(b, a) * noise_a) / (noise_a + noise_b)
        };
        let pairs = pairs(if self.pairs { self.seeds } else { 0 }).map(pair).collect();
        Variances { all, first, total, pairs }
    }

    pub fn totals(&self) -> Totals {
        self.sums.jackknife(|sums, count| {
            let Variances { all, total, .. } = self.variances(&sums, count);
            total.iter().map(|&total| share(total, all).clamp(0.0, 1.0)).collect()
        })
    }

    pub fn explain(&self, credits: &Credits, names: &[&str]) -> Explanation {
        let variances = self.sums.jackknife(|sums, count| self.variances(&sums, count));
        let linear = credits.sums.means();
        let named = |seeds: &[usize]| seeds.iter().map(|&seed| names[seed].to_owned()).collect();
        let index = |root: &dyn Fn(&Variances) -> f64| {
            variances.squared(|v| share(root(v), v.all.max(0.0).sqrt())).as_share()
        };
        let part = |part: &dyn Fn(&Variances) -> f64| {
            variances.estimate(|v| share(part(v), v.all)).as_share()
        };
        let seeds: Vec<_> = (0..self.seeds)
            .map(|seed| {
                let first_order = index(&|v| v.first[seed]);
                let credit =
                    |place: usize| linear.estimate(|means| means[3 * seed + place]).at_least(0.0);
                let total = part(&|v| v.total[seed]).not_under(first_order);
                let mut higher_order = part(&|v| v.total[seed] - v.first[seed] * v.first[seed]);
                higher_order.value =
                    (total.value - first_order.value).clamp(higher_order.low, higher_order.high);
                let node = names[seed].to_owned();
                SeedFigures {
                    node,
                    first_order,
                    total,
                    higher_order,
                    alone: credit(0),
                    marginal: credit(1),
                    shapley: credit(2),
                }
            })
            .collect();

        let mut listed: Vec<_> = pairs(self.seeds).enumerate().collect();
        listed.sort_by(|a, b| {
            variances.full.pairs[b.0].abs().total_cmp(&variances.full.pairs[a.0].abs())
        });
        listed.truncate(MOST_PAIRS);
        let interactions = listed.iter().map(|&(pair, (a, b))| Interaction {
            nodes: named(&[a, b]),
            index: index(&|v| v.pairs[pair]),
            variance: variances.squared(|v| v.pairs[pair]),
            closed: index(&|v| squares([v.first[a], v.first[b], v.pairs[pair]].iter()).sqrt()),
            distance: None,
        });
        let summed = |part: &dyn Fn(&Variances) -> f64| {
            variances.unbiased(|v| share(part(v), v.all)).as_share()
        };
        let beyond_first = |v: &Variances| v.all - squares(v.first.iter());

        let single =
            seeds.iter().map(|seed| Region { nodes: vec![seed.node.clone()], size: seed.marginal });
        let shared = credits.regions.iter().enumerate().map(|(place, members)| Region {
            nodes: named(members),
            size: linear.estimate(|means| means[3 * self.seeds + place]),
        });
        let mut regions: Vec<_> = single.chain(shared).collect();
        regions.sort_by(|a, b| b.size.value.total_cmp(&a.size.value));
        Explanation {
            variance: variances.estimate(|v| v.all).at_least(0.0),
            interactions: interactions.collect(),
            interactions_remainder: summed(&|v| {
                beyond_first(v) - squares(listed.iter().map(|pair| &v.pairs[pair.0]))
            }),
            regions,
            regions_remainder: unlisted(&linear, self.seeds),
            by_order: vec![
                summed(&|v| squares(v.first.iter())),
                summed(&|v| squares(v.pairs.iter())),
                summed(&|v| beyond_first(v) - squares(v.pairs.iter())),
            ],
            seeds,
        }
    }
}

fn squares<'a>(roots: impl Iterator<Item = &'a f64>) -> f64 {
    roots.map(|root| root * root).sum()
}

/// The spread, which is the sum of the Shapley values, less the regions listed.
fn unlisted(credits: &Jackknife<Vec<f64>>, seeds: usize) -> crate::estimate::Estimate {
    credits.estimate(|means| {
        let (own, shared) = means.split_at(3 * seeds);
        own.chunks_exact(3).map(|seed| seed[2] - seed[1]).sum::<f64>() - shared.iter().sum::<f64>()
    })
}
