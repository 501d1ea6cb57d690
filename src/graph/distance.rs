//! Hop distances between a few nodes.

use super::{Graph, NodeId};
use crate::job::Pace;

/// The hops between each two of `nodes`, ignoring direction; `None` where there is no path.
///
/// Breadth-first search from 64 nodes at once, one bit each. It ends when all have met.
pub async fn distances(graph: &Graph, nodes: &[NodeId], pace: &Pace) -> Vec<Vec<Option<u32>>> {
    let entering = (graph.directed && nodes.len() > 1).then(|| graph.arcs.reversed());
    let mut hops = vec![vec![None; nodes.len()]; nodes.len()];
    for (sources, hops) in nodes.chunks(64).zip(hops.chunks_mut(64)) {
        let (mut seen, mut arriving) =
            (vec![0u64; graph.node_count()], vec![0u64; graph.node_count()]);
        let mut frontier: Vec<_> =
            sources.iter().enumerate().map(|(bit, &node)| (node, 1 << bit)).collect();
        let mut met = vec![0u64; nodes.len()];
        for step in 0.. {
            frontier.iter().for_each(|&(node, bits)| seen[node as usize] |= bits);
            for (place, (&node, met)) in nodes.iter().zip(&mut met).enumerate() {
                let mut new = seen[node as usize] & !std::mem::replace(met, seen[node as usize]);
                while new != 0 {
                    hops[new.trailing_zeros() as usize][place] = Some(step);
                    new &= new - 1;
                }
            }
            if frontier.is_empty()
                || met.iter().all(|met| met.count_ones() as usize == sources.len())
            {
                break;
            }
            let mut next = Vec::new();
            for &(node, bits) in &frontier {
                for &other in [&graph.arcs]
                    .into_iter()
                    .chain(&entering)
                    .flat_map(|arcs| arcs.neighbours(node))
                {
                    let new = bits & !seen[other as usize];
                    next.extend((new != 0 && arriving[other as usize] == 0).then_some(other));
                    arriving[other as usize] |= new;
                }
            }
            frontier = next
                .into_iter()
                .map(|node| (node, std::mem::take(&mut arriving[node as usize])))
                .collect();
            pace.pause().await;
        }
    }
    hops
}
