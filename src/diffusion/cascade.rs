//! The kernel: one cascade in each lane of a block, under any rule of activation.

use super::word::{Window, Word};
use crate::graph::{Adjacency, NodeId};

/// The arrivals that a rule can gather at a time.
pub const HITS: usize = 32;

/// How an active node acts on its neighbours.
pub trait Rule {
    /// Lets `node` act in the `lanes` in which it has just become active.
    fn push(&mut self, arcs: &Adjacency, node: NodeId, lanes: Word, to: &mut Arrivals);
}

/// Where a rule puts the nodes that it activates. It may name lanes that are active already.
pub struct Arrivals {
    /// The lanes in which each node has been activated, the step under way included.
    reached: Vec<Word>,
    /// The nodes that may have lanes reached but not settled.
    pending: Queue,
    /// Room in which a rule may gather arrivals.
    pub hits: [(NodeId, Window); HITS],
}

impl Arrivals {
    #[inline(always)]
    pub fn active(&self, node: NodeId) -> Word {
        self.reached[node as usize]
    }

    #[inline(always)]
    pub fn add(&mut self, node: NodeId, lanes: Word) {
        self.reached[node as usize] |= lanes;
        self.pending.push(node);
    }

    #[inline(always)]
    pub fn add_window(&mut self, node: NodeId, window: usize, lanes: Window) {
        self.reached[node as usize].0[window] |= lanes;
        self.pending.push(node);
    }
}

/// Nodes to look at, each listed once.
struct Queue {
    /// One longer than there are nodes, so that a node can be written before it is counted.
    nodes: Vec<NodeId>,
    len: usize,
    listed: Vec<bool>,
}

impl Queue {
    fn new(node_count: usize) -> Self {
        Self { nodes: vec![0; node_count + 1], len: 0, listed: vec![false; node_count] }
    }

    #[inline(always)]
    fn push(&mut self, node: NodeId) {
        self.nodes[self.len] = node;
        self.len += usize::from(!std::mem::replace(&mut self.listed[node as usize], true));
    }

    /// Puts a long queue in the order of the nodes, so that memory is read forwards.
    fn sort_if_long(&mut self) {
        if self.len * 16 > self.listed.len() {
            let mut len = 0;
            for (node, &listed) in self.listed.iter().enumerate() {
                self.nodes[len] = node as NodeId;
                len += usize::from(listed);
            }
        }
    }

    fn as_slice(&self) -> &[NodeId] {
        &self.nodes[..self.len]
    }
}

/// The state of a block's cascades. Reusing it costs only as much as the nodes last touched.
pub struct Cascade {
    arrivals: Arrivals,
    /// By node, the lanes that have entered a frontier.
    settled: Vec<Word>,
    /// The nodes with any lane settled.
    touched: Queue,
    /// The nodes that became active in the latest step, and in which lanes.
    frontier: (Vec<NodeId>, Vec<Word>),
    /// Arcs and nodes visited so far: a measure of effort that is the same on every machine.
    pub work: u64,
}

impl Cascade {
    pub fn new(node_count: usize) -> Self {
        Self {
            arrivals: Arrivals {
                reached: vec![Word::NONE; node_count],
                pending: Queue::new(node_count),
                hits: [Default::default(); HITS],
            },
            settled: vec![Word::NONE; node_count],
            touched: Queue::new(node_count),
            frontier: Default::default(),
            work: 0,
        }
    }

    /// Starts afresh, with each seed active in the lanes given.
    pub fn start(&mut self, seeds: impl IntoIterator<Item = (NodeId, Word)>) {
        for index in 0..std::mem::take(&mut self.touched.len) {
            let node = self.touched.nodes[index] as usize;
            (self.arrivals.reached[node], self.settled[node]) = (Word::NONE, Word::NONE);
            self.touched.listed[node] = false;
        }
        for (seed, lanes) in seeds {
            self.arrivals.add(seed, lanes);
        }
        self.settle(|_, lanes| lanes);
    }

    /// Makes nodes active in further lanes, in which they do not act.
    pub fn absorb(&mut self, active: impl Iterator<Item = (NodeId, Word)>) {
        for (node, lanes) in active.filter(|(_, lanes)| lanes.any()) {
            self.arrivals.reached[node as usize] |= lanes;
            self.settled[node as usize] |= lanes;
            self.touched.push(node);
            self.work += 1;
        }
    }

    /// The lanes of each node that became active in the latest step.
    pub fn frontier(&self) -> &[Word] {
        &self.frontier.1
    }

    /// The nodes active so far, with their lanes.
    pub fn active(&self) -> impl Iterator<Item = (NodeId, Word)> {
        self.touched.as_slice().iter().map(|&node| (node, self.settled[node as usize]))
    }

    /// Takes one step. `keep` may take lanes out of the new frontier, which then act no further.
    #[inline(always)]
    pub fn advance(
        &mut self,
        arcs: &Adjacency,
        rule: &mut impl Rule,
        keep: impl Fn(NodeId, Word) -> Word,
    ) {
        self.push_frontier(arcs, rule);
        self.settle(keep);
    }

    #[inline(never)]
    fn push_frontier(&mut self, arcs: &Adjacency, rule: &mut impl Rule) {
        for (node, lanes) in self.frontier.0.iter().zip(&self.frontier.1) {
            rule.push(arcs, *node, *lanes, &mut self.arrivals);
            self.work += arcs.degree(*node) as u64;
        }
    }

    /// Runs to the end without keeping to steps. Lanes that arrive while a node waits its turn
    /// leave it together, which saves visits; the nodes active at the end are the same.
    #[inline(never)]
    pub fn exhaust(
        &mut self,
        arcs: &Adjacency,
        rule: &mut impl Rule,
        keep: impl Fn(NodeId, Word) -> Word,
    ) {
        self.push_frontier(arcs, rule);
        self.frontier.0.clear();
        self.frontier.1.clear();
        let mut turn = Vec::new();
        while self.arrivals.pending.len > 0 {
            self.arrivals.pending.sort_if_long();
            turn.clear();
            turn.extend_from_slice(self.arrivals.pending.as_slice());
            self.arrivals.pending.len = 0;
            for &node in &turn {
                if let Some(lanes) = self.take_new(node, &keep) {
                    rule.push(arcs, node, lanes, &mut self.arrivals);
                    self.work += arcs.degree(node) as u64;
                }
            }
        }
    }

    #[inline(always)]
    fn take_new(&mut self, node: NodeId, keep: &impl Fn(NodeId, Word) -> Word) -> Option<Word> {
        self.arrivals.pending.listed[node as usize] = false;
        let (reached, settled) =
            (self.arrivals.reached[node as usize], &mut self.settled[node as usize]);
        let new = reached & !*settled;
        if !new.any() {
            return None;
        }
        *settled = reached;
        self.touched.push(node);
        self.work += 2;
        Some(keep(node, new)).filter(|kept| kept.any())
    }

    #[inline(always)]
    fn settle(&mut self, keep: impl Fn(NodeId, Word) -> Word) {
        self.frontier.0.clear();
        self.frontier.1.clear();
        self.arrivals.pending.sort_if_long();
        for index in 0..std::mem::take(&mut self.arrivals.pending.len) {
            let node = self.arrivals.pending.nodes[index];
            if let Some(lanes) = self.take_new(node, &keep) {
                self.frontier.0.push(node);
                self.frontier.1.push(lanes);
            }
        }
    }
}
