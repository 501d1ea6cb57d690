//! What to change in a seed set, and in which order its seeds matter.

use super::Chooser;
use super::search::Pool;
use crate::diffusion::ReverseSampler;
use crate::effort;
use crate::graph::NodeId;

/// The nodes simulated with care.
const SHORTLIST: usize = 48;

/// Proposals, still to be scored on fresh worlds.
pub struct Proposal {
    /// The seeds: the fixed ones, then each time the one that adds most.
    pub order: Vec<NodeId>,
    /// The seed, of those not fixed, whose removal costs least.
    pub weakest: Option<NodeId>,
    /// The other node that adds most in its place.
    pub replacement: Option<NodeId>,
}

impl Chooser<'_> {
    /// `seeds` must hold the fixed ones.
    pub async fn advise(&self, seeds: &[NodeId]) -> Proposal {
        self.pace.stage("Ordering the seeds");
        let mut search =
            self.search(seeds, 3 * seeds.len() + SHORTLIST / 4, effort::ADVICE_SEARCH).await;
        let mut pool = Pool::default();
        pool.extend(seeds.iter().copied());
        search.grow(&mut pool, seeds.len()).await;
        let order = search.seeds.clone();
        let movable = &order[self.fixed.len()..];
        if movable.is_empty() {
            return Proposal { order, weakest: None, replacement: None };
        }

        self.pace.stage("Finding the weakest seed");
        // A barred seed goes before any other; of equals, the one that came last.
        let barred: Vec<_> =
            movable.iter().rev().copied().filter(|&seed| !self.free[seed as usize]).collect();
        let suspects =
            if barred.is_empty() { movable.iter().rev().copied().collect() } else { barred };
        let without = |&gone: &NodeId| order.iter().copied().filter(|&seed| seed != gone).collect();
        let mut rests: Vec<Vec<_>> = suspects.iter().map(without).collect();
        let place = self.settle(&rests, effort::CLOSE_CALL / 4).await;
        let weakest = suspects[place];
        search.move_to(rests.swap_remove(place)).await;

        self.pace.stage("Looking for a replacement");
        let sampler = ReverseSampler::new(self.process);
        let mut pool = Pool::default();
        let budget =
            if sampler.is_some() { self.reverse_screen_work() } else { 3 * effort::ADVICE_SEARCH };
        pool.extend(
            self.screen(&search, sampler.as_ref(), SHORTLIST, budget)
                .await
                .into_iter()
                .filter(|&node| node != weakest),
        );
        let leaders = search.leaders(&mut pool).await;
        let sets: Vec<_> =
            leaders.iter().map(|leader| [&search.seeds[..], &[leader.0]].concat()).collect();
        let winner =
            if sets.len() > 1 { self.settle(&sets, effort::CLOSE_CALL / 4).await } else { 0 };
        Proposal {
            weakest: Some(weakest),
            replacement: leaders.get(winner).map(|leader| leader.0),
            order,
        }
    }
}
