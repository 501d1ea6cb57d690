//! Random subsets of many seeds, each tried in four worlds of a block.

use std::ops::Range;

use super::{Worlds, add_limbs, batch, limb_spreads};
use crate::diffusion::draws::Draws;
use crate::diffusion::{Baseline, LANES, LIMBS, LaneCounts, Reached, Simulator, Word};
use crate::graph::NodeId;
use crate::options::BadInput;
use crate::sobol::{Batches, Credits, Explanation, SubsetSample, SubsetSamples};

/// The worlds in which each subset is tried.
const TRIES: usize = 4;
/// The most times that new subsets are dealt to one block's worlds.
const MOST_DEALS: u64 = 16;

/// Random subsets, dealt to a block's lanes. Lanes that share a subset are in the same batch.
struct Deal {
    /// Each four of these share a subset.
    lanes: [usize; LANES],
    /// By seed, the lanes in which it is on; `None` if it takes no part.
    on: Vec<Option<Word>>,
}

impl Deal {
    fn new(world: Draws, number: usize, seeds: usize, taking_part: &[usize]) -> Self {
        let mut random = world.aside(1 + number);
        let mut lanes = std::array::from_fn(|lane| lane);
        lanes.chunks_mut(64).for_each(|limb| random.shuffle(limb));
        let masks: Vec<u64> = lanes
            .chunks(TRIES)
            .map(|four| four.iter().map(|lane| 1 << (lane % 64)).sum())
            .collect();
        let mut on = vec![None; seeds];
        for &seed in taking_part {
            on[seed] = Some(Word::from_limbs(std::array::from_fn(|limb| {
                let coins = random.word();
                masks[limb * 64 / TRIES..][..64 / TRIES]
                    .iter()
                    .enumerate()
                    .map(|(i, mask)| mask * (coins >> i & 1))
                    .sum()
            })));
        }
        Self { lanes, on }
    }

    fn samples(
        &self,
        block: usize,
        spreads: &LaneCounts,
        differences: &[LaneCounts],
        mirrored: bool,
    ) -> Vec<SubsetSample> {
        let sample = |lanes: &[usize]| {
            let moments = |counts: &LaneCounts| {
                let counts = lanes.iter().map(|&lane| f64::from(counts[lane]));
                let (sum, squares) =
                    counts.fold((0.0, 0.0), |(sum, squares), n| (sum + n, squares + n * n));
                (sum / TRIES as f64, (sum * sum - squares) / (TRIES * (TRIES - 1)) as f64)
            };
            SubsetSample {
                batch: batch(block, lanes[0] / 64),
                switches: self
                    .on
                    .iter()
                    .flatten()
                    .map(|on| if on.has(lanes[0]) { 1.0 } else { -1.0 })
                    .collect(),
                mirrored,
                spread: moments(spreads),
                differences: differences.iter().map(moments).collect(),
            }
        };
        self.lanes.chunks(TRIES).map(sample).collect()
    }
}

/// Some blocks of worlds, ready to try subsets of the seeds in.
pub struct Switches<'a> {
    worlds: Worlds<'a>,
    seeds: &'a [NodeId],
    blocks: Range<usize>,
    /// Under a union model, by block, what each seed reaches: no subset needs a new cascade.
    reached: Vec<Reached>,
}

impl<'a> Switches<'a> {
    pub async fn new(
        worlds: Worlds<'a>,
        blocks: Range<usize>,
        seeds: &'a [NodeId],
    ) -> Result<Self, BadInput> {
        let mut reached = Vec::new();
        if worlds.process.is_union() {
            let run = |simulator: &mut Simulator, world, _| Reached::new(simulator, world, seeds);
            worlds.each(blocks.clone(), 1, run, |_, _, block| reached.push(block)).await;
        }
        Ok(Self { worlds, seeds, blocks, reached: reached.into_iter().collect::<Result<_, _>>()? })
    }

    /// The (node, seed) pairs kept in memory.
    pub fn held(&self) -> usize {
        self.reached.iter().map(Reached::len).sum()
    }

    /// How often to deal subsets to a block for about `budget` work.
    pub fn deals_for(&self, budget: u64) -> usize {
        let graph = self.worlds.process.graph;
        let cascades = (8 + self.seeds.len() / 2) * (graph.arcs.arc_count() + graph.node_count());
        let each = self.reached.first().map_or(cascades, |reached| 4 * reached.len());
        (budget / (each + self.overhead()) as u64).clamp(1, MOST_DEALS) as usize
    }

    /// The work of turning one deal's counts into samples.
    fn overhead(&self) -> usize {
        self.seeds.len() * LANES
    }

    /// Adds samples in which only the seeds at `taking_part`, ascending, are switched.
    pub async fn sample(
        &self,
        taking_part: &[usize],
        deals: Range<usize>,
        into: &mut SubsetSamples,
    ) {
        let Self { worlds: Worlds { process, draws, pace }, seeds, ref blocks, ref reached } =
            *self;
        let deal = |index: usize| {
            let block = blocks.start + index / deals.len();
            (
                block,
                Deal::new(
                    draws.block(block),
                    deals.start + index % deals.len(),
                    seeds.len(),
                    taking_part,
                ),
            )
        };
        let (count, overhead) = (blocks.len() * deals.len(), self.overhead());
        if process.is_union() {
            let run = |simulator: &mut Simulator, index| {
                let (block, deal) = deal(index);
                let reached = &reached[block - blocks.start];
                simulator.charge(4 * reached.len() + overhead);
                let (spreads, differences) = reached.switched(&deal.on);
                deal.samples(block, &spreads, &differences, false)
            };
            return process.run_tasks(count, pace, run, |_, samples| into.add(&samples)).await;
        }
        // Adding a seed to a finished cascade is cheap, and taking one out is not. So where a
        // seed is on, its difference comes from the opposite subset, in which it is off.
        for index in 0..count {
            let (block, deal) = deal(index);
            let starts: Vec<_> = taking_part
                .iter()
                .filter_map(|&seed| Some((seeds[seed], deal.on[seed]?)))
                .collect();
            let sides = [starts.clone(), starts.iter().map(|&(seed, on)| (seed, !on)).collect()];
            let (mut baselines, mut differences) = (Vec::new(), vec![[0; LANES]; starts.len()]);
            let lay = |simulator: &mut Simulator, side: usize| {
                Baseline::new(simulator, draws.block(block), &sides[side])
            };
            process.run_tasks(2, pace, lay, |_, baseline| baselines.push(baseline)).await;
            let add = |simulator: &mut Simulator, task: usize| {
                simulator.charge(LANES);
                baselines[task % 2].gains(simulator, starts[task / 2].0)
            };
            let take = |task: usize, gains: LaneCounts| {
                differences[task / 2].iter_mut().zip(gains).for_each(|(sum, gain)| *sum += gain)
            };
            process.run_tasks(2 * starts.len(), pace, add, take).await;
            into.add(&deal.samples(block, &baselines[0].spreads, &differences, true));
        }
    }

    /// Adds what the seeds' masks give exactly: alone, marginal, Shapley value and the regions.
    async fn credit_masks(&self, credits: &mut Credits) {
        let (reached, Credits { sums, regions }) = (&self.reached, credits);
        let count = |simulator: &mut Simulator, index: usize| {
            simulator.charge(40 * reached[index].len());
            let mut sizes = vec![[0; LIMBS]; regions.len()];
            reached[index].for_each(|_, seeds| {
                for (members, size) in regions.iter().zip(&mut sizes) {
                    let lanes = Reached::lanes_of(seeds, members, true);
                    if lanes.any() {
                        lanes.count_into(size);
                    }
                }
            });
            let sizes = sizes.into_iter().map(|size| size.map(|n| n as f64));
            reached[index].credits().into_iter().flatten().chain(sizes).collect::<Vec<_>>()
        };
        let take = |index, quantities: Vec<_>| {
            for (quantity, limbs) in quantities.into_iter().enumerate() {
                add_limbs(&mut sums.sums, self.blocks.start + index, quantity, limbs);
            }
        };
        self.worlds.process.run_tasks(reached.len(), self.worlds.pace, count, take).await;
    }

    /// Adds alone and marginal by cascades of their own, and Shapley values from one random order
    /// of the seeds in each world.
    async fn credit_cascades(&self, sums: &mut [Vec<f64>]) {
        let (seeds, count) = (self.seeds, self.seeds.len());
        for block in self.blocks.clone() {
            let mut random = self.worlds.draws.block(block).aside(0);
            let mut orders = vec![(0..count).collect::<Vec<_>>(); LANES];
            orders.iter_mut().for_each(|order| random.shuffle(order));
            let prefix = |simulator: &mut Simulator, world, last: usize| {
                let mut on = vec![[0; LIMBS]; count];
                for (lane, order) in orders.iter().enumerate() {
                    order[..=last].iter().for_each(|&seed| on[seed][lane / 64] |= 1 << (lane % 64));
                }
                let starts: Vec<_> =
                    seeds.iter().copied().zip(on.into_iter().map(Word::from_limbs)).collect();
                simulator.spreads(world, &starts)
            };
            let mut before = [0; LANES];
            let credit = |_, last: usize, spreads: LaneCounts| {
                for (lane, order) in orders.iter().enumerate() {
                    sums[batch(block, lane / 64)][3 * order[last] + 2] +=
                        f64::from(spreads[lane] - before[lane]);
                }
                before = spreads;
            };
            self.worlds.each(block..block + 1, count, prefix, credit).await;

            let alone_and_without = |simulator: &mut Simulator, world, seed: usize| {
                let others = [&seeds[..seed], &seeds[seed + 1..]].concat();
                [
                    limb_spreads(simulator.run(world, &seeds[seed..=seed])),
                    limb_spreads(simulator.run(world, &others)),
                ]
            };
            let whole =
                |limb: usize| before[64 * limb..][..64].iter().map(|&n| f64::from(n)).sum::<f64>();
            let credit = |_, seed: usize, [alone, without]: [[f64; LIMBS]; 2]| {
                add_limbs(sums, block, 3 * seed, alone);
                add_limbs(
                    sums,
                    block,
                    3 * seed + 1,
                    std::array::from_fn(|limb| whole(limb) - without[limb]),
                );
            };
            self.worlds.each(block..block + 1, count, alone_and_without, credit).await;
        }
    }
}

/// The decomposition of more seeds than can be enumerated.
pub struct Sampler<'a> {
    seeds: &'a [NodeId],
    samples: SubsetSamples,
    credits: Credits,
    deals: usize,
}

impl<'a> Sampler<'a> {
    /// The work spent on one block's subsets.
    const BLOCK_BUDGET: u64 = 20_000_000;

    pub fn new(seeds: &'a [NodeId]) -> Self {
        let credits = Credits { sums: Batches::new(3 * seeds.len()), regions: Vec::new() };
        Self { seeds, samples: SubsetSamples::new(seeds.len(), true), credits, deals: 0 }
    }

    /// Adds the blocks, a few at a time for memory's sake, and explains all so far.
    pub async fn extend(
        &mut self,
        worlds: Worlds<'_>,
        blocks: Range<usize>,
    ) -> Result<Explanation, BadInput> {
        let everyone: Vec<_> = (0..self.seeds.len()).collect();
        for first in blocks.clone().step_by(2) {
            worlds.pace.part(first - blocks.start..first - blocks.start + 2, blocks.len());
            let switches = Switches::new(worlds, first..first + 2, self.seeds).await?;
            if first == 0 {
                self.deals = switches.deals_for(Self::BLOCK_BUDGET);
                let common =
                    |reached: &Reached| reached.common_masks(SubsetSamples::LARGEST_REGIONS);
                self.credits.regions = switches.reached.first().map(common).unwrap_or_default();
                self.credits.sums = Batches::new(3 * self.seeds.len() + self.credits.regions.len());
            }
            switches.sample(&everyone, 0..self.deals, &mut self.samples).await;
            if worlds.process.is_union() {
                switches.credit_masks(&mut self.credits).await;
            } else {
                switches.credit_cascades(&mut self.credits.sums.sums).await;
            }
        }
        self.credits.sums.observations += blocks.len() * LANES;
        let names: Vec<_> =
            self.seeds.iter().map(|&seed| worlds.process.graph.names.name(seed)).collect();
        Ok(self.samples.explain(&self.credits, &names))
    }
}
