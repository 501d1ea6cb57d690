//! Choosing what to draw.

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};

use super::Scene;
use crate::graph::{Graph, NodeId};

const SURROUNDING_NODES: usize = 3_000;
const SURROUNDING_EDGES: usize = 30_000;

impl Scene {
    /// The whole of `graph` or, if that is too large to draw, the surroundings of `seeds`
    /// (with no seeds, of the node of highest degree).
    ///
    /// # Panics
    /// If the graph is too large to draw whole, and a seed is not in it.
    pub fn new(graph: &Graph, seeds: &[NodeId]) -> Self {
        let partial = !Self::holds(graph.node_count(), graph.edge_count());
        let (nodes, tree) = if partial {
            surroundings(graph, seeds)
        } else {
            ((0..graph.node_count() as NodeId).collect(), Vec::new())
        };
        let names = &graph.names;
        let mut scene = Self {
            names: nodes.iter().map(|&node| names.name(node).into()).collect(),
            labels: nodes.iter().map(|&node| names.label(node).unwrap_or("").into()).collect(),
            degrees: nodes.iter().map(|&node| graph.arcs.degree(node) as u32).collect(),
            positions: graph.positions.as_ref().map_or_else(Vec::new, |positions| {
                nodes.iter().flat_map(|&node| positions[node as usize]).collect()
            }),
            edges: Vec::new(),
            directed: graph.directed,
            partial,
            nodes,
        };
        scene.edges = if partial {
            scene.edges_among_drawn(graph, &tree)
        } else {
            let once = |&(source, target): &(NodeId, NodeId)| graph.directed || source < target;
            graph.arcs.pairs().filter(once).flat_map(<[NodeId; 2]>::from).collect()
        };
        scene
    }

    /// The edges of `tree`, and as many of the others as there is room for, evenly spread.
    fn edges_among_drawn(&self, graph: &Graph, tree: &[(NodeId, NodeId)]) -> Vec<u32> {
        let places = |(source, target): (NodeId, NodeId)| {
            let (a, b) = (self.place(source)? as u32, self.place(target)? as u32);
            Some(if graph.directed { [a, b] } else { [a.min(b), a.max(b)] })
        };
        let arcs_of = |&source: &NodeId| {
            let targets = graph.arcs.neighbours(source).iter();
            targets.map(move |&target| (source, target)).filter(|(a, b)| graph.directed || a < b)
        };
        let all: Vec<_> = self.nodes.iter().flat_map(arcs_of).filter_map(places).collect();
        let stride = all.len().div_ceil(SURROUNDING_EDGES).max(1);
        let kept = all.into_iter().step_by(stride).chain(tree.iter().copied().filter_map(places));
        kept.collect::<BTreeSet<_>>().into_iter().flatten().collect()
    }
}

/// Searches breadth first from all seeds, which take turns to add one node, so that a hub
/// cannot crowd out the others. Gives the nodes, ascending, and the arcs that found them.
fn surroundings(graph: &Graph, seeds: &[NodeId]) -> (Vec<NodeId>, Vec<(NodeId, NodeId)>) {
    let arcs = &graph.arcs;
    let mut found: BTreeSet<NodeId> = seeds.iter().copied().collect();
    if found.is_empty() {
        let nodes = 0..graph.node_count() as NodeId;
        found.extend(nodes.min_by_key(|&node| Reverse(arcs.degree(node))));
    }
    let open = |node: NodeId| (node, arcs.neighbours(node).iter());
    let mut searches: Vec<_> = found.iter().map(|&seed| VecDeque::from([open(seed)])).collect();
    let mut tree = Vec::new();
    while !searches.is_empty() && found.len() < SURROUNDING_NODES {
        searches.retain_mut(|queue| {
            while let Some((source, rest)) = queue.front_mut() {
                if let Some(&next) = rest.find(|&&target| found.insert(target)) {
                    tree.push((*source, next));
                    queue.push_back(open(next));
                    return true;
                }
                queue.pop_front();
            }
            false
        });
    }
    (found.into_iter().collect(), tree)
}
