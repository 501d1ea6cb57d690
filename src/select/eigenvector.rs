//! `eigenvector`: unweighted eigenvector centrality, counting outgoing influence.

use super::Chooser;
use crate::graph::NodeId;

/// The iteration ends when no entry of the unit vector moves by more than this.
const SETTLED: f64 = 1e-10;
/// It also ends here: without cycles there is no dominant eigenvalue, and it only creeps on.
const MOST_ITERATIONS: usize = 3000;
const TIE: f64 = 1e-6;

impl Chooser<'_> {
    pub(super) async fn eigenvector(&self, count: usize) -> Vec<NodeId> {
        self.pick_and_remove(count, TIE, async |removed| self.centrality(removed).await).await
    }

    /// Power iteration from a constant vector, on A + I so that bipartite graphs do not
    /// oscillate. Where the spectrum is real, momentum speeds it up about fivefold.
    async fn centrality(&self, removed: &[bool]) -> Vec<f64> {
        let graph = self.process.graph;
        let start = 1.0 / (removed.iter().filter(|&&gone| !gone).count() as f64).sqrt();
        let mut current: Vec<_> =
            removed.iter().map(|&gone| if gone { 0.0 } else { start }).collect();
        let (mut previous, mut next) = (vec![0.0; current.len()], vec![0.0; current.len()]);
        for _ in 0..MOST_ITERATIONS {
            for (node, next) in next.iter_mut().enumerate() {
                let around = graph
                    .arcs
                    .neighbours(node as NodeId)
                    .iter()
                    .map(|&target| current[target as usize]);
                *next = if removed[node] { 0.0 } else { current[node] + around.sum::<f64>() };
            }
            if !graph.directed {
                // Half of nearly the Rayleigh quotient, which never exceeds the eigenvalue.
                let half = 0.49 * next.iter().zip(&current).map(|(a, b)| a * b).sum::<f64>();
                next.iter_mut()
                    .zip(&previous)
                    .for_each(|(next, previous)| *next -= half * half * previous);
            }
            let length = next.iter().map(|x| x * x).sum::<f64>().sqrt();
            let mut moved = 0f64;
            for ((previous, current), next) in previous.iter_mut().zip(&mut current).zip(&next) {
                // Entries that die away must not slow the rest down as subnormal numbers.
                let next = if next.abs() < 1e-100 { 0.0 } else { next / length };
                moved = moved.max((next - *current).abs());
                (*previous, *current) = (*current / length, next);
            }
            if moved < SETTLED {
                break;
            }
            self.pace.pause().await;
        }
        current
    }
}
