//! `sigma`: the row sums of A + A^2 + ... + A^5.

use super::Chooser;
use super::local::TIE;
use crate::graph::NodeId;

impl Chooser<'_> {
    /// Five sparse matrix-vector products for each pick.
    pub(super) async fn sigma(&self, count: usize) -> Vec<NodeId> {
        let arcs = &self.process.graph.arcs;
        let weights = self.process.weights.map(|weight| weight);
        self.pick_and_remove(count, TIE, async |removed| {
            let mut sums = vec![0.0; removed.len()];
            for _ in 0..5 {
                // Horner's rule: s becomes A(1 + s).
                let onward: Vec<_> = sums
                    .iter()
                    .zip(removed)
                    .map(|(sum, &gone)| if gone { 0.0 } else { 1.0 + sum })
                    .collect();
                for (node, sum) in (0..).zip(&mut sums) {
                    let leaving = arcs.neighbours(node).iter().zip(&weights[arcs.range(node)]);
                    *sum = leaving.map(|(&target, weight)| weight * onward[target as usize]).sum();
                }
                self.pace.pause().await;
            }
            sums
        })
        .await
    }
}
