//! The kernel: one cascade in each lane of a block, under any rule of activation.

use super::word::{WINDOWS, Window, Word, any};
use crate::graph::{Adjacency, NodeId};

/// How an active node acts on a neighbour.
pub trait Rule {
    /// Whether [`fire_window`](Self::fire_window) may stand in for [`fire`](Self::fire).
    const BY_WINDOW: bool = false;

    /// The lanes in which `arc` activates its target, given the `lanes` in which its source has
    /// just become active. Where the target is `active` already, the answer does not matter.
    fn fire(&mut self, arc: usize, target: NodeId, lanes: Word, active: &Word) -> Word;

    /// The same within one window.
    fn fire_window(&self, _arc: usize, _target: NodeId, _window: usize, lanes: Window) -> Window {
        lanes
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
    /// The lanes in which each node has been activated, the step under way included.
    reached: Vec<Word>,
    /// Those of them that have entered a frontier.
    settled: Vec<Word>,
    /// The nodes that may have lanes reached but not settled.
    pending: Queue,
    /// The nodes with any lane settled.
    touched: Queue,
    frontier: Vec<(NodeId, Word)>,
    /// Arcs and nodes visited so far: a measure of effort that is the same on every machine.
    pub work: u64,
}

impl Cascade {
    pub fn new(node_count: usize) -> Self {
        Self {
            reached: vec![Word::NONE; node_count],
            settled: vec![Word::NONE; node_count],
            pending: Queue::new(node_count),
            touched: Queue::new(node_count),
            frontier: Vec::new(),
            work: 0,
        }
    }

    /// Starts afresh, with each seed active in the lanes given.
    pub fn start(&mut self, seeds: impl IntoIterator<Item = (NodeId, Word)>) {
        for index in 0..std::mem::take(&mut self.touched.len) {
            let node = self.touched.nodes[index] as usize;
            (self.reached[node], self.settled[node]) = (Word::NONE, Word::NONE);
            self.touched.listed[node] = false;
        }
        for (seed, lanes) in seeds {
            self.reached[seed as usize] |= lanes;
            self.pending.push(seed);
        }
        self.settle(|_, lanes| lanes);
    }

    /// The nodes that became active in the latest step, with their lanes.
    pub fn frontier(&self) -> &[(NodeId, Word)] {
        &self.frontier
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
        for (node, lanes) in &self.frontier {
            self.work += push(arcs, rule, *node, *lanes, &mut self.reached, &mut self.pending);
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
        self.frontier.clear();
        let mut turn = Vec::new();
        while self.pending.len > 0 {
            self.pending.sort_if_long();
            turn.clear();
            turn.extend_from_slice(self.pending.as_slice());
            self.pending.len = 0;
            for &node in &turn {
                if let Some(lanes) = self.take_new(node, &keep) {
                    self.work +=
                        push(arcs, rule, node, lanes, &mut self.reached, &mut self.pending);
                }
            }
        }
    }

    #[inline(always)]
    fn take_new(&mut self, node: NodeId, keep: &impl Fn(NodeId, Word) -> Word) -> Option<Word> {
        self.pending.listed[node as usize] = false;
        let (reached, settled) = (self.reached[node as usize], &mut self.settled[node as usize]);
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
        self.frontier.clear();
        self.pending.sort_if_long();
        for index in 0..std::mem::take(&mut self.pending.len) {
            let node = self.pending.nodes[index];
            if let Some(lanes) = self.take_new(node, &keep) {
                self.frontier.push((node, lanes));
            }
        }
    }
}

/// Lets `node` act on its neighbours in the given lanes. Gives the number of arcs visited.
#[inline(always)]
fn push<R: Rule>(
    arcs: &Adjacency,
    rule: &mut R,
    node: NodeId,
    lanes: Word,
    reached: &mut [Word],
    pending: &mut Queue,
) -> u64 {
    let leaving = || arcs.range(node).zip(arcs.neighbours(node).iter().copied());
    let busy = lanes.0.map(any);
    if R::BY_WINDOW && busy.iter().filter(|&&busy| busy).count() <= WINDOWS / 2 {
        // Few lanes: most arcs fail, and their targets need not be fetched.
        for window in (0..WINDOWS).filter(|&window| busy[window]) {
            for (arc, target) in leaving() {
                let hit = rule.fire_window(arc, target, window, lanes.0[window]);
                if any(hit) {
                    reached[target as usize].0[window] |= hit;
                    pending.push(target);
                }
            }
        }
    } else {
        for (arc, target) in leaving() {
            let active = &mut reached[target as usize];
            *active |= rule.fire(arc, target, lanes, active);
            pending.push(target);
        }
    }
    arcs.degree(node) as u64
}
