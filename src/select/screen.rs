//! A quick look at all nodes for those worth simulating with care.

use std::cmp::Reverse;

use super::Chooser;
use super::coverage::Coverage;
use super::search::Search;
use crate::diffusion::draws::Purpose;
use crate::diffusion::{ReverseSampler, ReverseSets};
use crate::graph::NodeId;

/// Reverse samples beyond this many tell no more.
const ENOUGH_SAMPLES: usize = 200_000;

impl Chooser<'_> {
    /// The work for one screening by reverse samples. Fewer nodes need less to be told apart.
    pub(super) fn reverse_screen_work(&self) -> u64 {
        (3000 * self.free.len() as u64).clamp(1_000_000, 30_000_000)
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
        let start = self.process.work();
        let spent = || self.process.work() - start;
        let Some(sampler) = sampler else {
            let mut nodes = self.free_nodes();
            nodes.retain(|node| !search.seeds.contains(node));
            nodes.sort_by_key(|&node| Reverse(self.process.graph.arcs.degree(node)));
            let mut found = Vec::new();
            for nodes in nodes.chunks(32) {
                found.extend(
                    search
                        .gains(nodes, 1)
                        .await
                        .into_iter()
                        .map(Reverse)
                        .zip(nodes.iter().copied()),
                );
                if spent() > budget {
                    break;
                }
            }
            found.sort_unstable();
            return found.into_iter().take(count).map(|(_, node)| node).collect();
        };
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
