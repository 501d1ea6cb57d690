//! The spread of whole seed sets.

use std::ops::Range;

use super::{Worlds, add_limbs, limb_spreads};
use crate::analysis::Spread;
use crate::diffusion::{LANES, LIMBS, LaneCounts, Simulator, everywhere};
use crate::estimate::Estimate;
use crate::graph::NodeId;
use crate::sobol::{Batches, Standing};

/// The sum of single runs' counts, and of their squares.
#[derive(Debug, Clone, Copy, Default)]
struct Moments(u64, u128);

impl Moments {
    fn of(counts: &LaneCounts) -> Self {
        let squares =
            |eight: &[u32]| eight.iter().map(|&n| u64::from(n) * u64::from(n)).sum::<u64>();
        Self(
            counts.iter().map(|&n| u64::from(n)).sum(),
            counts.chunks(8).map(|n| u128::from(squares(n))).sum(),
        )
    }

    fn add(&mut self, other: Self) -> Self {
        *self = Self(self.0 + other.0, self.1 + other.1);
        *self
    }

    fn sd(self, runs: usize) -> f64 {
        let scatter = runs as u128 * self.1 - u128::from(self.0).pow(2);
        (scatter as f64 / (runs as f64 * (runs as f64 - 1.0))).sqrt()
    }
}

fn by_limb(counts: &LaneCounts) -> [f64; LIMBS] {
    std::array::from_fn(|limb| {
        counts[64 * limb..][..64].iter().map(|&n| u64::from(n)).sum::<u64>() as f64
    })
}

/// One set's spread, step by step, and a rival's on the same worlds.
pub struct SpreadTally<'a> {
    seeds: &'a [NodeId],
    /// Unless it is the same set.
    rival: Option<&'a [NodeId]>,
    /// The set's spread, and the rival's.
    sums: Batches,
    /// What each step adds to the moments of the one before.
    growth: Vec<Moments>,
}

impl<'a> SpreadTally<'a> {
    pub fn new(seeds: &'a [NodeId], rival: Option<&'a [NodeId]>) -> Self {
        let same = |rival: &[NodeId]| {
            rival.len() == seeds.len() && rival.iter().all(|node| seeds.contains(node))
        };
        let rival = rival.filter(|rival| !same(rival));
        Self { seeds, rival, sums: Batches::new(2), growth: Vec::new() }
    }

    pub async fn extend(&mut self, worlds: Worlds<'_>, blocks: Range<usize>) {
        let Self { seeds, rival, .. } = *self;
        self.sums.observations += blocks.len() * LANES;
        let run = |simulator: &mut Simulator, world, _| {
            let (mut steps, mut last) = (Vec::new(), [0; LANES]);
            simulator.run_by_step(world, seeds, |counts| {
                steps.push(Moments::of(counts));
                last = *counts;
            });
            simulator.charge(300 * steps.len());
            let own = by_limb(&last);
            (steps, own, rival.map_or(own, |rival| limb_spreads(simulator.run(world, rival))))
        };
        let take = |block, _, (steps, limbs, rival): (Vec<Moments>, _, _)| {
            add_limbs(&mut self.sums.sums, block, 1, rival);
            add_limbs(&mut self.sums.sums, block, 0, limbs);
            self.growth.resize(self.growth.len().max(steps.len()), Moments::default());
            let mut before = Moments::default();
            for (growth, step) in self.growth.iter_mut().zip(steps) {
                growth.add(Moments(step.0 - before.0, step.1 - before.1));
                before = step;
            }
        };
        worlds.each(blocks, 1, run, take).await;
    }

    /// The rival's spread, and the set's lead over it.
    pub fn against_rival(&self) -> (Estimate, Estimate) {
        let (means, least) = (self.sums.means(), self.rival.unwrap_or(self.seeds).len() as f64);
        (means.estimate(|means| means[1]).at_least(least), means.estimate(|m| m[0] - m[1]))
    }

    pub fn figures(&self) -> Spread {
        let runs = self.sums.observations;
        let steps =
            self.growth.iter().scan(Moments::default(), |sum, &growth| Some(sum.add(growth)));
        let (by_step, by_step_sd): (Vec<_>, Vec<_>) =
            steps.map(|step| (step.0 as f64 / runs as f64, step.sd(runs))).unzip();
        Spread {
            spread: self.sums.means().estimate(|means| means[0]).at_least(by_step[0]),
            spread_sd: by_step_sd[by_step_sd.len() - 1],
            by_step,
            by_step_sd,
        }
    }
}

/// Several sets' spreads on the same worlds.
pub struct Scores {
    /// The distinct sets, each ascending.
    sets: Vec<Vec<NodeId>>,
    /// For each set given, its place among those.
    places: Vec<usize>,
    sums: Batches,
    moments: Vec<Moments>,
}

impl Scores {
    pub fn new(given: &[Vec<NodeId>]) -> Self {
        let mut sets = Vec::new();
        let place = |set: &Vec<NodeId>| {
            let mut set = set.clone();
            set.sort_unstable();
            sets.iter().position(|known| *known == set).unwrap_or_else(|| {
                sets.push(set);
                sets.len() - 1
            })
        };
        let places = given.iter().map(place).collect();
        Self {
            places,
            sums: Batches::new(sets.len()),
            moments: vec![Moments::default(); sets.len()],
            sets,
        }
    }

    pub async fn extend(&mut self, worlds: Worlds<'_>, blocks: Range<usize>) {
        let Self { sets, sums, moments, .. } = self;
        sums.observations += blocks.len() * LANES;
        let take = |block, set: usize, (limbs, more)| {
            add_limbs(&mut sums.sums, block, set, limbs);
            moments[set].add(more);
        };
        let run = |simulator: &mut Simulator, world, set: usize| {
            let counts = simulator.spreads(world, &everywhere(&sets[set]));
            simulator.charge(300);
            (by_limb(&counts), Moments::of(&counts))
        };
        worlds.each(blocks, sets.len(), run, take).await;
    }

    pub fn spread(&self, set: usize) -> Estimate {
        let place = self.places[set];
        self.sums
            .only(&[place])
            .means()
            .estimate(|means| means[0])
            .at_least(self.sets[place].len() as f64)
    }

    pub fn sd(&self, set: usize) -> f64 {
        self.moments[self.places[set]].sd(self.sums.observations)
    }

    /// The spread of `set` minus that of `other`.
    pub fn gain(&self, set: usize, other: usize) -> Estimate {
        self.sums
            .only(&[self.places[set], self.places[other]])
            .means()
            .estimate(|means| means[0] - means[1])
    }

    /// The set that spreads furthest.
    pub fn standing(&self) -> Standing<usize> {
        let given =
            |place: usize| self.places.iter().position(|&known| known == place).unwrap_or(0);
        let standing = Standing::of(&self.sums);
        Standing { winner: given(standing.winner), too_close: standing.too_close.map(given) }
    }
}
