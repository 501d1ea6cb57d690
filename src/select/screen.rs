//! A quick look at all nodes for those worth simulating with care.

use std::cmp::Reverse;

use super::Chooser;
use super::coverage::Coverage;
use super::search::Search;
use crate::diffusion::{ReverseSampler, ReverseSets};
use crate::effort;
use crate::graph::NodeId;
use crate::stats::draws::Purpose;

/// Reverse samples beyond this many tell no more.
const ENOUGH_SAMPLES: usize = 200_000;

impl Chooser<'_> {
    /// The work for one screening by reverse samples. Fewer nodes need less to be told apart.
    pub(super) fn reverse_screen_work(&self) -> u64 {
        let (each, least, most) = effort::REVERSE_SCREEN;
        (each * self.free.len() as u64).clamp(least, most)
    }

    /// About `count` free nodes likely to add most to the search's seeds, found with about
    /// `budget` work: by reverse samples if there is a `sampler`, else by one block of cascades.
    pub(super) async fn screen(
        &self,
        search: &Search<'_>,
        sampler: Option<&ReverseSampler<'_>>,
        count: usize,
        budget: u64,
    ) -> Vec<NodeId> {
        match sampler {
            Some(sampler) => self.screen_reverse(search, sampler, count, budget).await,
            None => self.screen_forward(search, count, budget).await,
        }
    }

    async fn screen_forward(&self, search: &Search<'_>, count: usize, budget: u64) -> Vec<NodeId> {
        let start = self.process.work();
        let mut gains = Vec::new();
        for nodes in self.screening_order(search).chunks(32) {
            gains.extend(search.gains(nodes, 1).await.into_iter().zip(nodes.iter().copied()));
            if self.process.work() - start > budget {
                break;
            }
        }
        gains.sort_unstable_by_key(|&(gain, node)| (Reverse(gain), node));
        gains.into_iter().take(count).map(|(_, node)| node).collect()
    }

    /// The nodes that could join the seeds, the promising first: by turns those with the most
    /// neighbours, and those with the most that the seeds miss. Hubs alone would use up the budget
    /// where the seeds already reach.
    fn screening_order(&self, search: &Search<'_>) -> Vec<NodeId> {
        let arcs = &self.process.graph.arcs;
        let misses: Vec<_> =
            (0..arcs.node_count() as NodeId).map(|node| search.misses(node)).collect();
        let mut hubs = self.free_nodes();
        hubs.sort_by_key(|&node| Reverse(arcs.degree(node)));
        let mut remote = hubs.clone();
        remote.sort_by_cached_key(|&node| {
            let near = arcs.neighbours(node).iter().chain([&node]);
            Reverse(near.map(|&other| misses[other as usize]).sum::<u64>())
        });
        let mut seen = self.marks(&search.seeds);
        let both = hubs.into_iter().zip(remote).flat_map(<[NodeId; 2]>::from);
        both.filter(|&node| !std::mem::replace(&mut seen[node as usize], true)).collect()
    }

    async fn screen_reverse(
        &self,
        search: &Search<'_>,
        sampler: &ReverseSampler<'_>,
        count: usize,
        budget: u64,
    ) -> Vec<NodeId> {
        let start = self.process.work();
        let spent = || self.process.work() - start;
        // A sample ends as soon as it meets a seed, so even where cascades are huge, those that
        // the seeds miss come cheaply.
        let (mut missed, seeds) = (ReverseSets::default(), self.marks(&search.seeds));
        let draws = self.process.draws(Purpose::ReverseScreen).block(search.seeds.len());
        while 3 * spent() < 2 * budget && missed.len() < ENOUGH_SAMPLES {
            let size = missed.drawn + missed.drawn / 2 + 64;
            sampler.extend(&mut missed, size, draws, &seeds, self.pace).await;
        }
        let mut coverage = Coverage::new(&missed, &self.free, &search.seeds);
        let mut found: Vec<_> =
            coverage.leaders(count / 2).into_iter().map(|leader| leader.0).collect();
        coverage.grow(search.seeds.len() + count / 2, 0);
        found.extend(&coverage.seeds[search.seeds.len()..]);
        found.sort_unstable();
        found.dedup();
        found
    }
}
