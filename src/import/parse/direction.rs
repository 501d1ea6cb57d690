//! Whether a network is directed, where the user does not say: by what the file declares, and else
//! by the evidence of its edges.

use std::mem::take;

use super::draft::{Draft, Listing, Way};
use super::fault::excerpt;
use crate::graph::builder::{Listed, Pairs};
use crate::graph::{Log, NodeId, WeightKind};
use crate::text::{count, grouped};

/// Weights that are printed with few digits sum to 1 only so nearly.
const SUM_SLACK: f64 = 0.011;
/// A handful of pairs proves nothing by being listed both ways, or one way.
const HANDFUL: usize = 5;

/// Whether nearly all targets' weights sum to 1, and not just because each has one edge of 1.
pub fn sums_to_one(nodes: usize, edges: impl Iterator<Item = Listed>) -> bool {
    let (mut sums, mut has_parts) = (vec![0.0; nodes], false);
    for Listed { target, weight, .. } in edges {
        has_parts |= sums[target as usize] > 0.0 && weight > 0.0;
        sums[target as usize] += weight;
    }
    let targets = sums.iter().filter(|&&sum| sum > 0.0).count();
    let whole = sums.iter().filter(|&&sum| (sum - 1.0).abs() < SUM_SLACK).count();
    has_parts && whole >= 1 && 100 * whole >= 95 * targets
}

/// The sorted edges, and what was decided about them.
pub struct Directed {
    pub pairs: Pairs,
    pub directed: bool,
    /// Whether an edge's two directions are one listing, as in a symmetric matrix.
    pub mirrored: bool,
    pub log: Log,
}

impl Draft<'_> {
    /// `summed` tells whether the weights into each target, as listed, sum to 1.
    pub async fn direct(&mut self, kind: Option<WeightKind>, summed: bool) -> Directed {
        let (edges, ways) = (take(&mut self.edges), take(&mut self.ways));
        let first = [edges[0].source, edges[0].target];
        let (matrix, halved) = (self.listing == Listing::Matrix, self.listing == Listing::Triangle);
        let usual = self.declared.or(halved.then_some(false)).map_or(Way::Unstated, Way::of);
        let way = |edge: usize| match ways.get(edge) {
            None | Some(Way::Unstated) => usual,
            Some(&stated) => stated,
        };
        let tally = |wanted| (0..edges.len()).filter(|&edge| way(edge) == wanted).count();
        let (one_way, two_way) = (tally(Way::Directed), tally(Way::Undirected));
        let mixed = one_way > 0 && two_way > 0;
        let both_ways = |edge| halved || mixed && way(edge) == Way::Undirected;
        let mut log = take(&mut self.times).finish(&edges, &both_ways);
        let pairs = Pairs::sort(self.names.len(), edges, &both_ways, self.pace).await;
        let chosen =
            (self.options.directed || self.options.undirected).then_some(self.options.directed);
        let known = chosen.or((one_way + two_way > 0).then_some(one_way > 0));
        let lopsided = match matrix || (known.is_none() && kind.is_some()) {
            true => pairs.lopsided(matrix, self.pace).await,
            false => None,
        };
        let directed = known.unwrap_or_else(|| self.weigh_evidence(&pairs, lopsided, summed));
        if directed && mixed {
            self.note(format!(
                "The file mixes directed and undirected edges. It is read as directed, \
                 with {} going both ways.",
                count(two_way, "undirected edge")
            ));
        }
        if self.options.reverse && !directed {
            self.note("Reversing changes nothing in an undirected network; also make it directed.");
        }
        if directed {
            self.tell_who_influences(first);
        }
        let mirrored = matrix && lopsided.is_none();
        if !directed && !mirrored {
            log.contacts.iter_mut().for_each(|contact| contact.both_ways = true);
        }
        Directed { pairs, directed, mirrored, log }
    }

    /// Whether a network that declares nothing is directed. Notes why.
    fn weigh_evidence(
        &mut self,
        pairs: &Pairs,
        lopsided: Option<[NodeId; 2]>,
        summed: bool,
    ) -> bool {
        let (both, one) = pairs.ways();
        let is_new = !self.options.keeps_first_rules();
        // One or two such pairs among many are as likely to have been entered twice.
        let is_telling = self.listing == Listing::Matrix
            || !self.options.has_latest_rules()
            || both > 2
            || 10 * both >= both + one;
        let shown = |node| excerpt(self.names.label(node).unwrap_or(self.names.name(node)));
        let (directed, note) = match lopsided.filter(|_| is_telling).map(|ends| ends.map(shown)) {
            None if self.listing == Listing::Matrix => {
                (false, "The matrix is symmetric, so it is read as undirected.".into())
            }
            Some(_) if self.listing == Listing::Matrix => (
                true,
                "The matrix is not symmetric, so it is read as directed, from rows to columns."
                    .into(),
            ),
            Some([a, b]) => (
                true,
                format!(
                    "Read as directed, because \"{a}\" and \"{b}\" are joined in both directions \
                 with different weights."
                ),
            ),
            None if is_new && summed && one > 0 => {
                (true, "Read as directed, because the weights into each target sum to 1.".into())
            }
            None if is_new && both.min(one) >= HANDFUL && 20 * both.min(one) >= both + one => (
                true,
                format!(
                    "Read as directed, because some pairs are listed both ways and others are not: {} of {}.",
                    grouped(both as u64),
                    grouped((both + one) as u64)
                ),
            ),
            None => {
                self.reading.direction_is_open = one > 0;
                let what = if self.reading.format.is_some() { "file" } else { "data" };
                (false, format!("The {what} states no direction, so it is read as undirected."))
            }
        };
        let note: String = note;
        self.note(note);
        directed
    }

    /// Says in words what the direction of the first edge means.
    fn tell_who_influences(&mut self, ends: [NodeId; 2]) {
        let [from, to] =
            ends.map(|node| excerpt(self.names.label(node).unwrap_or(self.names.name(node))));
        let sentence = match (self.named_by_target, self.options.reverse) {
            (true, false) => format!("{from} influences {to}, because {to} named {from}."),
            (true, true) => {
                format!("{from} influences {to}, whom {from} named: the ties are reversed.")
            }
            (false, false) => format!("{from} influences {to}: ties run as the file lists them."),
            (false, true) => format!("{from} influences {to}: the file's ties are reversed."),
        };
        if self.named_by_target {
            self.note(sentence.clone());
        }
        self.reading.influence = Some(sentence);
    }
}
