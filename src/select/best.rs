//! `best`: the k candidates that spread furthest together.

use super::Chooser;
use super::search::Pool;
use crate::effort;
use crate::graph::NodeId;
use crate::measure::{Runs, TableTally, can_enumerate, rare};
use crate::sobol::{Jumps, Standing, members};
use crate::stats::draws::Purpose;
use crate::text::Message;

impl Chooser<'_> {
    /// The best subset, in the candidates' order: exactly where subsets can be listed, and by
    /// greedy steps and swaps beyond.
    pub async fn best(&self, candidates: &[NodeId]) -> Result<Vec<NodeId>, Message> {
        self.pace.stage("Looking for the best of the candidates");
        let chosen = match candidates.len() {
            count if count == self.k => candidates.to_vec(),
            count if can_enumerate(self.process, count) => self.best_listed(candidates).await?,
            _ => self.best_searched(candidates).await,
        };
        Ok(candidates.iter().copied().filter(|node| chosen.contains(node)).collect())
    }

    async fn best_listed(&self, candidates: &[NodeId]) -> Result<Vec<NodeId>, Message> {
        let members = |subset| members(subset).map(|i| candidates[i]).collect::<Vec<_>>();
        let (mut tally, mut runs) = (
            TableTally::of_size(candidates, self.k),
            Runs::new(self.process, self.runs, effort::CLOSE_CALL),
        );
        let worlds = self.worlds(Purpose::Refine);
        let jumps = rare::jumps(worlds, &candidates.chunks(1).collect::<Vec<_>>()).await;
        let (mut standing, mut settled) = (Standing { winner: 0, too_close: None }, false);
        while let Some(blocks) = runs.next(self.process, settled) {
            let table = tally.extend(worlds, blocks).await?;
            standing = table.best(self.k, self.fixed.len());
            // A candidate that was left out may owe its worth to an event that has not shown yet.
            let spread = table.spread(standing.winner);
            let is_hidden = |(place, jumps): (usize, &Jumps)| {
                let room = jumps.room(0.0, runs.taken()).1;
                standing.winner >> place & 1 == 0
                    && room > spread.margin().max(0.005 * spread.value)
            };
            settled = standing.too_close.is_none() && !jumps.iter().enumerate().any(is_hidden);
        }
        if let Some(rival) = standing.too_close {
            self.doubt(&members(standing.winner), &members(rival), runs.taken());
        }
        Ok(members(standing.winner))
    }

    async fn best_searched(&self, candidates: &[NodeId]) -> Vec<NodeId> {
        let (first, free) = (&candidates[..self.k], &candidates[self.fixed.len()..]);
        let mut search = self.search(first, 4 * candidates.len(), effort::BEST_SEARCH).await;
        let mut pool = Pool::default();
        pool.extend(free.iter().copied());
        search.grow(&mut pool, self.k).await;
        let runner_up = search.swap(self.fixed.len(), free, effort::BEST_SEARCH).await;
        let mut finalists: Vec<_> =
            [search.seeds, first.to_vec()].into_iter().chain(runner_up).collect();
        let winner = self.settle(&finalists, effort::CLOSE_CALL).await;
        finalists.swap_remove(winner)
    }
}
