//! SIM's pruning (Zhang and Chen 2023): drop the candidate of lowest total index, recompute, and
//! repeat until k remain.

use super::{CLOSE_CALL_WORK, Chooser};
use crate::diffusion::draws::Purpose;
use crate::estimate::Estimate;
use crate::graph::NodeId;
use crate::measure::{RUNS_STEP, Runs, Switches, TableTally, can_enumerate};
use crate::options::BadInput;
use crate::sobol::{SubsetSamples, Totals, weakest};

/// The work for the subsets of one block in all sampled rounds together.
const SAMPLING_WORK: u64 = 400_000_000;
/// The most times that subsets are dealt to a block in a round. Each time gives 128.
const MOST_DEALS: usize = 8;

/// No more blocks are kept for the rounds once they hold this many (node, seed) pairs: 600 MB.
const MOST_HELD: usize = 8_000_000;

/// One round.
struct Cut {
    /// The candidates still in.
    left: Vec<NodeId>,
    totals: Totals,
    /// The place of the one dropped.
    dropped: usize,
}

/// SIM's rounds and their result.
pub struct Pruning {
    cuts: Vec<Cut>,
    pub kept: Vec<NodeId>,
    fixed: usize,
}

impl Pruning {
    /// For each round, the candidate dropped and the total index of each candidate still in.
    pub fn rounds(&self) -> impl Iterator<Item = (NodeId, Vec<(NodeId, Estimate)>)> {
        self.cuts.iter().map(|Cut { left, totals, dropped }| {
            let total =
                |(place, &node): (usize, _)| (node, totals.estimate(|totals| totals[place]));
            (left[*dropped], left.iter().enumerate().map(total).collect())
        })
    }

    /// Plays one round. Gives the place of the candidate dropped.
    fn cut(&mut self, totals: Totals) -> usize {
        let dropped = weakest(&totals.full, self.fixed);
        self.cuts.push(Cut { left: self.kept.clone(), totals, dropped });
        self.kept.remove(dropped);
        dropped
    }

    /// From round `first` on, each `(kept, dropped)` where the one dropped could not be told from
    /// the weakest that was kept to the end. The order among those dropped anyway does not count.
    fn close_calls(&self, first: usize) -> Vec<(NodeId, NodeId)> {
        let close = |Cut { left, totals, dropped }: &Cut| {
            let kept = (self.fixed..left.len()).filter(|&place| self.kept.contains(&left[place]));
            let rival = kept.min_by(|&a, &b| totals.full[a].total_cmp(&totals.full[b]))?;
            totals
                .estimate(|totals| totals[rival] - totals[*dropped])
                .in_doubt()
                .then(|| (left[rival], left[*dropped]))
        };
        self.cuts[first..].iter().filter_map(close).collect()
    }

    /// Takes back all rounds from `first` on.
    fn rewind(&mut self, first: usize) {
        if let Some(cut) = self.cuts.drain(first..).next() {
            self.kept = cut.left;
        }
    }
}

impl Chooser<'_> {
    /// Prunes `candidates` to k. Fixed seeds take part in each round, but never drop out.
    pub async fn sim(&self, candidates: &[NodeId]) -> Result<Pruning, BadInput> {
        let mut pruning =
            Pruning { cuts: Vec::new(), kept: candidates.to_vec(), fixed: self.fixed.len() };
        let sampled = (self.k + 1..=candidates.len())
            .filter(|&left| !can_enumerate(self.process, left))
            .count();
        if sampled > 0 {
            self.prune_sampled(&mut pruning, sampled).await?;
        }
        if pruning.kept.len() > self.k {
            self.prune_enumerated(&mut pruning).await?;
        }
        Ok(pruning)
    }

    /// One table serves all the remaining rounds.
    async fn prune_enumerated(&self, pruning: &mut Pruning) -> Result<(), BadInput> {
        self.pace.stage("Pruning the candidates");
        let (first, mut tally) = (pruning.cuts.len(), TableTally::new(&pruning.kept));
        let (mut runs, mut close) =
            (Runs::new(self.process, self.runs, CLOSE_CALL_WORK), Vec::new());
        while let Some(blocks) = runs.next(self.process, close.is_empty()) {
            let table = tally.extend(self.worlds(Purpose::Refine), blocks).await?;
            pruning.rewind(first);
            let mut left: Vec<_> = (0..table.seeds()).collect();
            while left.len() > self.k {
                left.remove(pruning.cut(table.totals(&left)));
            }
            close = pruning.close_calls(first);
        }
        close.iter().for_each(|&(kept, dropped)| self.doubt(&[kept], &[dropped], runs.taken()));
        Ok(())
    }

    /// Plays `rounds` rounds on random subsets. Under a union model one simulation serves them all.
    async fn prune_sampled(&self, pruning: &mut Pruning, rounds: usize) -> Result<(), BadInput> {
        let candidates = pruning.kept.clone();
        let (mut runs, mut close) =
            (Runs::new(self.process, self.runs, 2 * CLOSE_CALL_WORK), Vec::new());
        let mut parts: Vec<Switches> = Vec::new();
        let is_full =
            |parts: &[Switches]| parts.iter().map(Switches::held).sum::<usize>() > MOST_HELD;
        while let Some(blocks) = runs.next(self.process, close.is_empty() || is_full(&parts)) {
            self.pace.stage("Simulating the candidates");
            for first in blocks.step_by(2) {
                if !is_full(&parts) {
                    parts.push(
                        Switches::new(self.worlds(Purpose::Refine), first..first + 2, &candidates)
                            .await?,
                    );
                }
            }
            if self.runs.is_some_and(|asked| runs.taken() < asked as usize) {
                continue;
            }
            let deals = parts[0].deals_for(SAMPLING_WORK / rounds.max(50) as u64).min(MOST_DEALS);
            pruning.rewind(0);
            let mut left: Vec<_> = (0..candidates.len()).collect();
            self.pace.stage(format!("Pruning {} candidates", left.len()));
            for round in 0..rounds {
                self.pace.part(round..round + 1, rounds);
                let mut samples = SubsetSamples::new(left.len(), false);
                for part in &parts {
                    part.sample(&left, round * deals..(round + 1) * deals, &mut samples).await;
                }
                left.remove(pruning.cut(samples.totals()));
            }
            close = pruning.close_calls(0);
        }
        let taken = parts.len() * RUNS_STEP;
        close.iter().for_each(|&(kept, dropped)| self.doubt(&[kept], &[dropped], taken));
        Ok(())
    }
}
