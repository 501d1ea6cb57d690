//! Random networks. Each takes O(nodes + edges), and is the same on every platform.
//!
//! All are undirected and unweighted, with nodes named "0", "1", and so on.

use std::ops::Range;

use rand::rngs::Xoshiro256PlusPlus as Generator;
use rand::{RngExt, SeedableRng};

use super::{Adjacency, Graph, Names, NodeId};

type Edge = (NodeId, NodeId);

/// Erdős and Rényi's G(n, p): each pair is joined with the chance that gives this mean degree.
///
/// ```
/// use seedscope::graph::generators::erdos_renyi;
///
/// assert_eq!(erdos_renyi(5, 4.0, 1).edge_count(), 10);
/// ```
pub fn erdos_renyi(nodes: u32, mean_degree: f64, rng_seed: u64) -> Graph {
    let mut rng = Generator::seed_from_u64(rng_seed);
    let mut edges = Vec::new();
    join_within(0..nodes, mean_degree, &mut rng, &mut edges);
    undirected(Names::numbered(nodes as usize), &edges)
}

/// Two Erdős–Rényi halves. On average a node has `inside` neighbours in its own half and
/// `across` in the other. The first half is the nodes below `nodes / 2`.
pub fn two_communities(nodes: u32, inside: f64, across: f64, rng_seed: u64) -> Graph {
    let mut rng = Generator::seed_from_u64(rng_seed);
    let mut edges = Vec::new();
    let (half, rest) = (nodes / 2, u64::from(nodes - nodes / 2));
    join_within(0..half, inside, &mut rng, &mut edges);
    join_within(half..nodes, inside, &mut rng, &mut edges);
    each_success(u64::from(half) * rest, across / rest as f64, &mut rng, |pair| {
        edges.push(((pair / rest) as NodeId, half + (pair % rest) as NodeId));
    });
    undirected(Names::numbered(nodes as usize), &edges)
}

/// Watts and Strogatz's small world: a ring in which each node is joined to the `reach` nearest
/// on either side, with the far end of each edge moved at random with chance `rewire`.
///
/// It has exactly `nodes * reach` edges; `reach` is lowered to what the ring can hold.
pub fn watts_strogatz(nodes: u32, reach: u32, rewire: f64, rng_seed: u64) -> Graph {
    let mut rng = Generator::seed_from_u64(rng_seed);
    let reach = reach.min(nodes.saturating_sub(1) / 2) as usize;
    let ring = |node: NodeId| (1..=reach as u32).map(move |hop| (node, (node + hop) % nodes));
    let mut edges: Vec<Edge> = (0..nodes).flat_map(ring).collect();
    let points_at = |edges: &[Edge], from: NodeId, to: NodeId| {
        edges[from as usize * reach..][..reach].iter().any(|edge| edge.1 == to)
    };
    for edge in 0..edges.len() {
        if rng.random::<f64>() < rewire {
            let node = edges[edge].0;
            // A node that is joined to nearly all others keeps its edge.
            let free = (0..32).map(|_| rng.random_range(0..nodes)).find(|&end| {
                end != node && !points_at(&edges, node, end) && !points_at(&edges, end, node)
            });
            edges[edge].1 = free.unwrap_or(edges[edge].1);
        }
    }
    undirected(Names::numbered(nodes as usize), &edges)
}

/// Barabási and Albert's preferential attachment: from a star of `links + 1` nodes, each new node
/// joins `links` earlier ones, chosen in proportion to their degree.
///
/// It has exactly `(nodes - links) * links` edges; `links` is lowered to at most `nodes - 1`.
pub fn barabasi_albert(nodes: u32, links: u32, rng_seed: u64) -> Graph {
    let mut rng = Generator::seed_from_u64(rng_seed);
    let links = links.min(nodes.saturating_sub(1));
    let mut edges: Vec<Edge> = Vec::with_capacity((nodes - links) as usize * links as usize);
    edges.extend((1..=links).map(|leaf| (leaf, 0)));
    let mut last_joined_by = vec![0; nodes as usize];
    for node in links + 1..nodes {
        let earlier = edges.len();
        while edges.len() < earlier + links as usize {
            // A random end of a random edge is a node drawn in proportion to its degree.
            let end = rng.random_range(0..2 * earlier as u64);
            let edge = edges[(end / 2) as usize];
            let target = if end % 2 == 0 { edge.0 } else { edge.1 };
            if std::mem::replace(&mut last_joined_by[target as usize], node) != node {
                edges.push((node, target));
            }
        }
    }
    undirected(Names::numbered(nodes as usize), &edges)
}

fn join_within(nodes: Range<NodeId>, mean_degree: f64, rng: &mut Generator, edges: &mut Vec<Edge>) {
    let count = nodes.len() as u64;
    let others = count.saturating_sub(1);
    // Pairs are numbered row by row through the lower triangle, where row r holds r of them.
    let (mut row, mut row_start) = (1, 0);
    each_success(count * others / 2, mean_degree / others as f64, rng, |pair| {
        while pair >= row_start + row {
            row_start += row;
            row += 1;
        }
        edges.push((nodes.start + row as NodeId, nodes.start + (pair - row_start) as NodeId));
    });
}

/// Visits the trials that succeed, jumping over the failures between them (Batagelj and Brandes).
fn each_success(trials: u64, chance: f64, rng: &mut Generator, mut visit: impl FnMut(u64)) {
    if chance.is_nan() || chance <= 0.0 {
        return;
    }
    let log_failure = libm::log1p(-chance.min(1.0));
    let mut trial = 0u64;
    loop {
        let failures = libm::log1p(-rng.random::<f64>()) / log_failure;
        trial = trial.saturating_add(failures as u64);
        if trial >= trials {
            return;
        }
        visit(trial);
        trial += 1;
    }
}

/// The graph of these edges, among which is no self-loop and no repeat.
fn undirected(names: Names, edges: &[Edge]) -> Graph {
    let both_ways = || edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    let mut arcs = Adjacency::group(names.len(), both_ways);
    for node in 0..names.len() as NodeId {
        let range = arcs.range(node);
        arcs.targets[range].sort_unstable();
    }
    Graph { names, arcs, ..Graph::default() }
}
