//! `greedy`: the node that adds most in simulation, one at a time (Kempe, Kleinberg and Tardos 2003).

use super::Chooser;
use super::search::Pool;
use crate::effort;
use crate::graph::NodeId;

impl Chooser<'_> {
    /// Every node is tried for every pick; lazily where the spread is submodular.
    pub(super) async fn greedy(&self, count: usize) -> Vec<NodeId> {
        let typical = self.degree(self.k).await;
        let mut search = self.search(&typical, self.free.len(), effort::GREEDY_FIRST_PICK).await;
        let mut pool = Pool::default();
        pool.extend(self.free_nodes());
        while search.seeds.len() < count {
            self.pace.stage(format!("Greedy: seed {} of {count}", search.seeds.len() + 1));
            let leaders = search.leaders(&mut pool).await;
            // A lead of a fifth is beyond doubt, and doubt beyond the budget is of no interest.
            let close = leaders.len() == 2
                && 5 * leaders[1].1 > 4 * leaders[0].1
                && search.seeds.len() < self.k;
            let sets: Vec<_> =
                leaders.iter().map(|leader| [&search.seeds[..], &[leader.0]].concat()).collect();
            let winner = if close { self.settle(&sets, effort::CLOSE_CALL / 10).await } else { 0 };
            search.add(leaders[winner].0).await;
            self.picked(search.seeds.len(), count).await;
        }
        search.seeds
    }
}
