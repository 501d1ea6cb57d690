//! `pagerank`: a walker goes from each node back to those that influence it, by weight.

use super::Chooser;
use crate::graph::NodeId;

const DAMPING: f64 = 0.85;
/// The iteration ends when the ranks, which start at 1 each, move by this on average.
const SETTLED: f64 = 1e-11;
const TIE: f64 = 1e-8;

impl Chooser<'_> {
    /// The nodes of highest rank, from one ranking of the whole graph.
    pub(super) async fn pagerank(&self, count: usize) -> Vec<NodeId> {
        let arcs = &self.process.graph.arcs;
        let weights = self.process.weights.map(|weight| weight);
        let mut inflow = vec![0.0; arcs.node_count()];
        arcs.targets
            .iter()
            .zip(&weights)
            .for_each(|(&target, weight)| inflow[target as usize] += weight);
        // A walker with nowhere to go jumps anywhere, like one that is bored. That only scales
        // the ranks, so it is left out.
        let mut ranks = vec![1.0; inflow.len()];
        let mut moved = f64::INFINITY;
        while moved > SETTLED * ranks.len() as f64 {
            let per_weight: Vec<_> = ranks
                .iter()
                .zip(&inflow)
                .map(|(rank, &sum)| if sum > 1e-100 { rank / sum } else { 0.0 })
                .collect();
            moved = 0.0;
            for (node, rank) in (0..).zip(&mut ranks) {
                let leaving = arcs.neighbours(node).iter().zip(&weights[arcs.range(node)]);
                let received: f64 =
                    leaving.map(|(&target, weight)| weight * per_weight[target as usize]).sum();
                let next = 1.0 - DAMPING + DAMPING * received;
                moved += (next - std::mem::replace(rank, next)).abs();
            }
            self.pace.pause().await;
        }
        self.pick_and_remove(count, TIE, async |_| ranks.clone()).await
    }
}
