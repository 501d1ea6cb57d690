//! `auto`: the best seeds that can be found within a fixed amount of work.
//!
//! Where reverse samples are cheap, so many are drawn that greedy coverage and swaps on them are
//! precise. Otherwise, and under thresholds, a pool of promising nodes is searched by simulation.

use super::coverage::Coverage;
use super::search::Pool;
use super::{Chooser, Collected};
use crate::diffusion::ReverseSampler;
use crate::effort;
use crate::graph::NodeId;

/// Covering this many reverse samples pins the spread down to about 0.4%.
const PRECISE: usize = 60_000;
/// The nodes tried in all seeds' places together, and the least in each.
const SWAP_TRIES: (usize, usize) = (600, 32);

impl Chooser<'_> {
    pub(super) async fn auto(&self) -> Collected {
        let mut finalists = vec![self.degree(self.k).await];
        let sampler = ReverseSampler::new(self.process);
        let (mut bound, mut precise) = (None, false);
        if let Some(sampler) = &sampler {
            self.pace.stage("Sampling who reaches whom");
            let start = self.process.work();
            // Stop once the precision is reached, or clearly will not be within the work allowed.
            let enough = |covered: usize| {
                let spent = self.process.work() - start;
                let hopeless = spent * PRECISE as u64 > 2 * effort::AUTO_REVERSE * covered as u64;
                covered >= PRECISE
                    || 2 * spent > effort::AUTO_REVERSE
                    || (hopeless && 16 * spent > effort::AUTO_REVERSE && self.is_small())
            };
            let (samples, upper) = self.opim(sampler, enough).await;
            let mut coverage = Coverage::new(&samples, &self.free, &self.fixed);
            coverage.grow(self.k, 0);
            let runner_up = coverage.swap(self.fixed.len());
            (bound, precise) = (Some(upper), 2 * coverage.covered >= PRECISE);
            finalists.insert(0, coverage.seeds);
            if !self.is_small() && self.probe(&finalists[0]).0 > effort::AUTO_SLOW_BLOCK {
                return Collected { nodes: finalists.swap_remove(0), bound };
            }
            finalists.extend(runner_up.filter(|_| precise));
        }
        if !precise {
            finalists = Box::pin(self.search_pool(finalists, sampler.as_ref())).await;
        }
        self.pace.stage("Comparing the finalists");
        let winner = self.settle(&finalists, effort::CLOSE_CALL / 4).await;
        Collected { nodes: finalists.swap_remove(winner), bound }
    }

    /// Whether a cascade over the whole graph is sure to be quick.
    fn is_small(&self) -> bool {
        (self.process.graph.arcs.arc_count() as u64) < effort::AUTO_SLOW_BLOCK / 10
    }

    /// Grows a set greedily from a pool that is screened anew as the set grows, then improves it
    /// and the best of `starts` by swaps. Gives the sets that are still in the running.
    async fn search_pool(
        &self,
        mut starts: Vec<Vec<NodeId>>,
        sampler: Option<&ReverseSampler<'_>>,
    ) -> Vec<Vec<NodeId>> {
        let (k, fixed) = (self.k, self.fixed.len());
        let wide = (2 * k).min(self.room());
        let mut pool = Pool::default();
        let mut known: Vec<_> = starts.concat();
        for nodes in
            [self.degree(wide).await, self.degree_discount(wide).await, self.pi(wide).await]
        {
            starts.push(nodes[..k].to_vec());
            known.extend(nodes);
        }
        pool.extend(known.iter().copied());
        // Without lazy steps, the whole pool is tried for each seed.
        let passes = if sampler.is_some() { 4 } else { 4 + k / 2 };
        let mut search = self
            .search(&starts[0], passes * (known.len() + 20 * k.min(10)), effort::AUTO_SEARCH)
            .await;
        let sizes = std::iter::successors(Some(fixed), |&have| {
            (have < k).then(|| (have + 1 + have / 2).min(k))
        });
        let screen_work = match sampler {
            Some(_) => self.reverse_screen_work(),
            None => effort::AUTO_FORWARD_SCREEN / sizes.clone().skip(1).count().max(1) as u64,
        };
        for next in sizes.skip(1) {
            let have = search.seeds.len();
            self.pace.stage(format!("Searching for seed {} of {k}", have + 1));
            pool.extend(self.screen(&search, sampler, 24 + 4 * (next - have), screen_work).await);
            search.grow(&mut pool, next).await;
        }

        self.pace.stage("Trying swaps");
        let grown = search.seeds.clone();
        let mut nodes = pool.nodes();
        nodes.truncate((SWAP_TRIES.0 / k).max(SWAP_TRIES.1));
        nodes.extend(&grown[fixed..]);
        nodes.retain(|&node| self.free[node as usize]);
        let mut rival = (0, Vec::new());
        for start in starts {
            rival = rival.max((search.move_to(start.clone()).await, start));
        }
        let mut finalists = Vec::new();
        let mut lead = 0;
        for (start, budget) in [(grown, effort::AUTO_SWAPS), (rival.1, effort::AUTO_SWAPS / 2)] {
            // Swaps seldom make up for more than a hundredth.
            if 100 * search.move_to(start).await < 99 * lead {
                break;
            }
            let runner_up = search.swap(fixed, &nodes, budget).await;
            lead = search.spread();
            finalists.push(search.seeds.clone());
            finalists.extend(runner_up);
        }
        finalists
    }
}
