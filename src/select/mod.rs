//! Choosing seeds: one file for each way to collect candidates, and for each way to narrow them.

mod advice;
mod auto;
mod best;
mod coverage;
mod eigenvector;
mod greedy;
mod local;
mod pagerank;
mod ris;
mod screen;
mod search;
mod sigma;
mod sim;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

pub use ris::UpperBound;
pub use sim::Pruning;

use crate::diffusion::Process;
use crate::graph::NodeId;
use crate::job::Pace;
use crate::measure::{Runs, Scores, Worlds};
use crate::question::Method;
use crate::sobol::Standing;
use crate::stats::draws::Purpose;
use crate::text::Message;

/// What every method needs to know.
pub struct Chooser<'a> {
    pub process: &'a Process<'a>,
    pub pace: &'a Pace,
    /// The budget, fixed seeds included.
    pub k: usize,
    /// The seeds that must stay. Every list of candidates or seeds starts with them.
    pub fixed: Vec<NodeId>,
    /// By node, whether it may be picked: neither barred nor fixed.
    pub free: Vec<bool>,
    /// The runs that the user asked for.
    pub runs: Option<u32>,
    /// Called when a method has picked its first k, so that those can be timed by themselves.
    pub on_budget: &'a dyn Fn(),
    /// The calls that stayed too close at the most runs.
    pub doubts: RefCell<Vec<Doubt>>,
}

/// Two choices that the runs could not tell apart.
pub struct Doubt {
    pub kept: Vec<NodeId>,
    pub rival: Vec<NodeId>,
    pub runs: usize,
}

/// A method's candidates, best first.
pub struct Collected {
    pub nodes: Vec<NodeId>,
    /// A bound on the best possible spread, where the method yields one.
    pub bound: Option<UpperBound>,
}

impl<'a> Chooser<'a> {
    /// Collects `count` candidates, which there must be room for. `auto` gives just k.
    pub async fn collect(&self, method: Method, count: usize) -> Result<Collected, Message> {
        self.pace.stage(format!("Collecting candidates by {method}"));
        let nodes = match method {
            Method::Auto => return Ok(Box::pin(self.auto()).await),
            Method::Ris => return Box::pin(self.ris(count)).await,
            Method::Greedy => Box::pin(self.greedy(count)).await,
            Method::Degree => self.degree(count).await,
            Method::DegreeDiscount => self.degree_discount(count).await,
            Method::Pi => self.pi(count).await,
            Method::Eigenvector => self.eigenvector(count).await,
            Method::Sigma => self.sigma(count).await,
            Method::Pagerank => self.pagerank(count).await,
            Method::Random => {
                let mut nodes = self.free_nodes();
                self.process.draws(Purpose::Nodes).sequence().shuffle(&mut nodes);
                self.fixed.iter().copied().chain(nodes).take(count).collect()
            }
        };
        Ok(Collected { nodes, bound: None })
    }

    pub fn worlds(&self, purpose: Purpose) -> Worlds<'a> {
        Worlds { process: self.process, draws: self.process.draws(purpose), pace: self.pace }
    }

    /// The nodes that may be picked, ascending.
    fn free_nodes(&self) -> Vec<NodeId> {
        (0..self.free.len() as NodeId).filter(|&node| self.free[node as usize]).collect()
    }

    /// The most candidates that there can be.
    pub fn room(&self) -> usize {
        self.fixed.len() + self.free.iter().filter(|&&free| free).count()
    }

    /// The free node of highest score that is not `removed`. Scores within `tie` of it, relatively,
    /// are equal, and the first of them wins.
    fn top(&self, scores: &[f64], removed: &[bool], tie: f64) -> NodeId {
        let open = || (0..scores.len()).filter(|&node| self.free[node] && !removed[node]);
        let best = open().map(|node| scores[node]).fold(f64::NEG_INFINITY, f64::max);
        open().find(|&node| scores[node] >= best - tie * best.abs()).unwrap_or(0) as NodeId
    }

    /// Reports that a method has picked so many of its `count` nodes.
    async fn picked(&self, picked: usize, count: usize) {
        if picked == self.k {
            (self.on_budget)();
        }
        self.pace.at(picked as f64 / count as f64).await;
    }

    /// Picks the best node, removes it from the graph and scores again, until there are `count`.
    async fn pick_and_remove(
        &self,
        count: usize,
        tie: f64,
        mut score: impl AsyncFnMut(&[bool]) -> Vec<f64>,
    ) -> Vec<NodeId> {
        let mut removed = vec![false; self.free.len()];
        let mut picked = self.fixed.clone();
        while picked.len() < count {
            picked.iter().for_each(|&node| removed[node as usize] = true);
            picked.push(self.top(&score(&removed).await, &removed, tie));
            self.picked(picked.len(), count).await;
        }
        picked
    }

    /// The place of the set that spreads furthest, on as many fresh worlds as it takes to tell,
    /// within `budget` work.
    async fn settle(&self, sets: &[Vec<NodeId>], budget: u64) -> usize {
        let worlds = self.worlds(Purpose::Confirm);
        let mut scores = Scores::new(worlds, sets).await;
        let (mut runs, mut settled) = (Runs::new(self.process, self.runs, budget), false);
        let mut standing = Standing { winner: 0, too_close: None };
        while let Some(blocks) = runs.next(self.process, settled) {
            scores.extend(worlds, blocks).await;
            standing = scores.standing();
            settled = standing.too_close.is_none() && !scores.could_upset(standing.winner);
        }
        if let Some(rival) = standing.too_close {
            self.doubt(&sets[standing.winner], &sets[rival], runs.taken());
        }
        standing.winner
    }

    /// Records that two sets could not be told apart.
    fn doubt(&self, kept: &[NodeId], rival: &[NodeId], runs: usize) {
        let only = |these: &[NodeId], others: &[NodeId]| {
            these.iter().copied().filter(|n| !others.contains(n)).collect()
        };
        self.doubts.borrow_mut().push(Doubt {
            kept: only(kept, rival),
            rival: only(rival, kept),
            runs,
        });
    }
}
