//! Greedy steps and swaps, by simulation on a fixed set of worlds.

use std::cmp::Reverse;

use super::Chooser;
use crate::diffusion::{KeptCascades, LANES, Simulator, everywhere};
use crate::graph::NodeId;
use crate::measure::{RUNS_STEP, Worlds};
use crate::stats::draws::Purpose;

/// The most blocks that a search takes unasked.
const MOST_BLOCKS: u64 = 32;
/// The memory that their baselines may take.
const MEMORY: u64 = 200 << 20;

/// A seed set and its cascades. Spreads and gains are sums over all the worlds.
pub struct Search<'a> {
    worlds: Worlds<'a>,
    blocks: usize,
    baselines: Vec<KeptCascades>,
    pub seeds: Vec<NodeId>,
}

/// Nodes with their gains as last simulated.
#[derive(Default)]
pub struct Pool {
    /// `(gain, the number of seeds at that time, node)`.
    entries: Vec<(u64, usize, NodeId)>,
}

impl Pool {
    /// Adds the nodes that are new.
    pub fn extend(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        self.entries.extend(nodes.into_iter().map(|node| (u64::MAX, usize::MAX, node)));
        self.entries.sort_by_key(|entry| entry.2);
        self.entries.dedup_by_key(|entry| entry.2);
    }

    /// The nodes, largest gain first; of equals, the first in the file.
    pub fn nodes(&mut self) -> Vec<NodeId> {
        self.rank();
        self.entries.iter().map(|entry| entry.2).collect()
    }

    fn rank(&mut self) {
        self.entries.sort_by_key(|&(gain, _, node)| (Reverse(gain), node));
    }
}

impl<'a> Chooser<'a> {
    /// The work and memory of one block's cascades from `seeds`.
    pub(super) fn probe(&self, seeds: &[NodeId]) -> (u64, u64) {
        let before = self.process.work();
        let world = self.process.draws(Purpose::Search).block(0);
        let bytes = self
            .process
            .simulate(|simulator| KeptCascades::new(simulator, world, &everywhere(seeds)).bytes());
        (self.process.work() - before + 200, bytes as u64)
    }

    /// A search from the fixed seeds, on as many worlds as let `cascades` like those of `typical`
    /// be run within `budget` work; at least 1,024.
    pub(super) async fn search(
        &self,
        typical: &[NodeId],
        cascades: usize,
        budget: u64,
    ) -> Search<'a> {
        let (work, bytes) = self.probe(typical);
        let affordable = (budget / (work * cascades.max(1) as u64)).min(MEMORY / bytes.max(1));
        let blocks = match self.runs {
            Some(runs) => (runs as u64).div_ceil(LANES as u64).min(MEMORY / bytes.max(1)),
            None => affordable.min(MOST_BLOCKS),
        };
        let blocks =
            if self.process.fixed_threshold { 1 } else { (blocks as usize).max(RUNS_STEP / LANES) };
        let mut search = Search {
            worlds: self.worlds(Purpose::Search),
            blocks,
            baselines: Vec::new(),
            seeds: Vec::new(),
        };
        search.move_to(self.fixed.clone()).await;
        search
    }
}

impl Search<'_> {
    /// Makes `seeds` the set. Gives its spread.
    pub async fn move_to(&mut self, seeds: Vec<NodeId>) -> u64 {
        self.seeds = seeds;
        self.baselines.clear();
        let run = |simulator: &mut Simulator, world, _| {
            KeptCascades::new(simulator, world, &everywhere(&self.seeds))
        };
        self.worlds
            .each(0..self.blocks, 1, run, |_, _, baseline| self.baselines.push(baseline))
            .await;
        self.spread()
    }

    pub async fn add(&mut self, node: NodeId) {
        self.move_to([&self.seeds[..], &[node]].concat()).await;
    }

    pub fn spread(&self) -> u64 {
        self.baselines.iter().map(KeptCascades::spread).sum()
    }

    /// In how many worlds of the first block the seeds miss `node`.
    pub fn misses(&self, node: NodeId) -> u64 {
        self.baselines[0].misses(node)
    }

    /// What each node would add, in the first `blocks` at most.
    pub async fn gains(&self, nodes: &[NodeId], blocks: usize) -> Vec<u64> {
        let (baselines, mut gains) = (&self.baselines, vec![0; nodes.len()]);
        let run = |simulator: &mut Simulator, task: usize| {
            baselines[task / nodes.len()].gain(simulator, nodes[task % nodes.len()])
        };
        let tasks = self.blocks.min(blocks) * nodes.len();
        self.worlds
            .process
            .run_tasks(tasks, self.worlds.pace, run, |task, gain| gains[task % nodes.len()] += gain)
            .await;
        gains
    }

    /// The pool's two nodes that add most, or as many as it has; seeds leave it.
    ///
    /// Where the spread is submodular, a gain can only have shrunk since it was simulated, so most
    /// need no second look (CELF: Leskovec et al. 2007). The set must only have grown since.
    pub async fn leaders(&self, pool: &mut Pool) -> Vec<(NodeId, u64)> {
        pool.entries.retain(|entry| !self.seeds.contains(&entry.2));
        let now = self.seeds.len();
        let mut batch = if self.worlds.process.is_union() { 4 } else { usize::MAX };
        loop {
            pool.rank();
            let unseen = pool.entries.iter().take_while(|entry| entry.1 == usize::MAX).count();
            let must_look = if batch == usize::MAX { batch } else { 2 };
            if pool.entries.iter().take(must_look).all(|entry| entry.1 == now) {
                return pool.entries.iter().take(2).map(|entry| (entry.2, entry.0)).collect();
            }
            let mut stale: Vec<_> = pool
                .entries
                .iter_mut()
                .filter(|entry| entry.1 != now)
                .take(batch.max(unseen))
                .collect();
            let nodes: Vec<_> = stale.iter().map(|entry| entry.2).collect();
            for (entry, gain) in stale.iter_mut().zip(self.gains(&nodes, usize::MAX).await) {
                (entry.0, entry.1) = (gain, now);
            }
            batch = batch.saturating_add(batch / 2);
        }
    }

    /// Adds the pool's best node until there are `count` seeds.
    pub async fn grow(&mut self, pool: &mut Pool, count: usize) {
        while self.seeds.len() < count {
            let Some(&(node, _)) = self.leaders(pool).await.first() else { break };
            self.add(node).await;
        }
    }

    /// Exchanges seeds, all but the first `fixed`, for nodes of `pool` while that helps and
    /// `budget` work lasts. Gives the set one swap away that came closest without being better.
    pub async fn swap(
        &mut self,
        fixed: usize,
        pool: &[NodeId],
        budget: u64,
    ) -> Option<Vec<NodeId>> {
        let process = self.worlds.process;
        let (start, mut seeds, mut spread) = (process.work(), self.seeds.clone(), self.spread());
        let mut runner_up: Option<(u64, Vec<NodeId>)> = None;
        // The seeds added last are the likeliest to go, so they are tried first.
        let (places, mut unchanged) = (fixed..seeds.len(), 0);
        for place in places.clone().rev().cycle() {
            if unchanged == places.len() || process.work() - start > budget {
                break;
            }
            let rest = self.move_to([&seeds[..place], &seeds[place + 1..]].concat()).await;
            let others: Vec<_> =
                pool.iter().copied().filter(|node| !seeds.contains(node)).collect();
            let gains = self.gains(&others, usize::MAX).await;
            let Some((gain, Reverse(node))) =
                gains.into_iter().zip(others.into_iter().map(Reverse)).max()
            else {
                break;
            };
            let mut other = (rest + gain, seeds.clone());
            other.1[place] = node;
            unchanged += 1;
            if other.0 > spread {
                other = (
                    std::mem::replace(&mut spread, other.0),
                    std::mem::replace(&mut seeds, other.1),
                );
                (unchanged, runner_up) = (1, None);
            }
            runner_up = runner_up.max(Some(other));
        }
        self.move_to(seeds).await;
        runner_up.map(|(_, seeds)| seeds)
    }
}
