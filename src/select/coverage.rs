//! Maximum coverage of reverse samples.

use std::cmp::Reverse;

use crate::diffusion::ReverseSets;
use crate::graph::{Adjacency, NodeId};

/// A seed set, and how many more samples each node would meet.
pub struct Coverage<'a> {
    sets: &'a Adjacency,
    /// By node, the samples that hold it.
    holders: Adjacency,
    /// The free nodes, those in most samples first.
    order: Vec<NodeId>,
    /// By sample, the seeds in it.
    hits: Vec<u16>,
    gains: Vec<u32>,
    chosen: Vec<bool>,
    pub seeds: Vec<NodeId>,
    /// The samples that hold a seed.
    pub covered: usize,
}

impl<'a> Coverage<'a> {
    pub fn new(samples: &'a ReverseSets, free: &[bool], seeds: &[NodeId]) -> Self {
        let sets = &samples.sets;
        let holders = Adjacency::group(free.len(), || sets.pairs().map(|(set, node)| (node, set)));
        let gains: Vec<_> =
            (0..free.len()).map(|node| holders.degree(node as NodeId) as u32).collect();
        let mut order: Vec<_> =
            (0..free.len() as NodeId).filter(|&node| free[node as usize]).collect();
        order.sort_unstable_by_key(|&node| (Reverse(gains[node as usize]), node));
        let (hits, chosen) = (vec![0; samples.len()], vec![false; free.len()]);
        let mut this =
            Self { sets, holders, order, hits, gains, chosen, seeds: Vec::new(), covered: 0 };
        seeds.iter().for_each(|&seed| this.add(seed));
        this
    }

    pub fn add(&mut self, seed: NodeId) {
        self.seeds.push(seed);
        self.chosen[seed as usize] = true;
        for &set in self.holders.neighbours(seed) {
            self.hits[set as usize] += 1;
            if self.hits[set as usize] == 1 {
                self.covered += 1;
                self.sets.neighbours(set).iter().for_each(|&node| self.gains[node as usize] -= 1);
            }
        }
    }

    fn remove(&mut self, place: usize) -> NodeId {
        let seed = self.seeds.remove(place);
        self.chosen[seed as usize] = false;
        for &set in self.holders.neighbours(seed) {
            self.hits[set as usize] -= 1;
            if self.hits[set as usize] == 0 {
                self.covered -= 1;
                self.sets.neighbours(set).iter().for_each(|&node| self.gains[node as usize] += 1);
            }
        }
        seed
    }

    /// The `count` free nodes that would add most, best first, with their gains.
    pub fn leaders(&self, count: usize) -> Vec<(NodeId, u32)> {
        let mut leaders: Vec<(NodeId, u32)> = Vec::with_capacity(count + 1);
        for &node in self.order.iter().filter(|&&node| !self.chosen[node as usize]) {
            // No later node is in more samples, let alone in more that are open.
            if leaders.len() == count
                && leaders.last().is_none_or(|last| last.1 as usize >= self.holders.degree(node))
            {
                break;
            }
            let gain = self.gains[node as usize];
            leaders.insert(leaders.partition_point(|leader| leader.1 >= gain), (node, gain));
            leaders.truncate(count);
        }
        leaders
    }

    /// Adds the best node until there are `count` seeds. Gives the most samples that any `more`
    /// free nodes could cover together with the seeds that there were at first.
    pub fn grow(&mut self, count: usize, more: usize) -> usize {
        let mut most = self.hits.len();
        loop {
            let leaders = self.leaders(more.max(1));
            most = most.min(
                self.covered
                    + leaders.iter().take(more).map(|leader| leader.1 as usize).sum::<usize>(),
            );
            match leaders.first() {
                Some(&(node, _)) if self.seeds.len() < count => self.add(node),
                _ => return most,
            }
        }
    }

    /// Exchanges seeds, all but the first `fixed`, while that covers more. Gives the set one swap
    /// away that came closest.
    pub fn swap(&mut self, fixed: usize) -> Option<Vec<NodeId>> {
        let (mut unchanged, mut runner_up) = (0, None);
        while unchanged < self.seeds.len() - fixed {
            let seed = self.remove(fixed);
            let own = self.gains[seed as usize];
            let rival = self.leaders(2).into_iter().find(|leader| leader.0 != seed);
            unchanged += 1;
            match rival {
                Some((node, gain)) if gain > own => {
                    self.add(node);
                    (unchanged, runner_up) = (0, None);
                }
                _ => {
                    let other = rival.map(|(node, gain)| {
                        (Reverse(own - gain), [&self.seeds[..], &[node]].concat())
                    });
                    runner_up = runner_up.max(other);
                    self.add(seed);
                }
            }
        }
        runner_up.map(|(_, seeds)| seeds)
    }
}
