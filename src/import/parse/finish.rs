//! The rules on weights, direction and repeats that hold for every format.

use std::mem::take;

use super::draft::{Draft, Listing, Way};
use super::fault::{Fault, Result, excerpt};
use super::lookalikes;
use crate::graph::builder::{Merge, Pairs};
use crate::graph::{Components, Graph, NodeId, WeightKind};
use crate::text::{count, message, option, setting, words};

impl Draft<'_> {
    /// Builds the graph, and completes the notes and the reading.
    pub async fn finish(&mut self) -> Result<Graph> {
        if self.edges.is_empty() {
            return Err(Fault::new(match (self.self_loops, self.names.len()) {
                (0, 0) => {
                    "The file has no nodes and no edges. Check that the export included them."
                        .into()
                }
                (0, nodes) => message!(
                    "The file has ",
                    count(nodes, "node"),
                    " but no edges. An edge needs two names on one row; if they are there, ",
                    words("give ", "choose "),
                    "the ",
                    option("separator"),
                    " between them."
                ),
                _ => "Every edge joins a node to itself, so none is left. \
                      Check which columns hold the sources and the targets."
                    .into(),
            }));
        }
        self.pace.stage("Building the network");
        let kind = self.weigh()?;
        if self.self_loops > 0 {
            self.note(format!("Dropped {}; nodes stay.", count(self.self_loops, "self-loop")));
        }
        if self.options.reverse {
            self.edges.iter_mut().for_each(|e| (e.source, e.target) = (e.target, e.source));
        }
        let (pairs, how) = self.direct(kind).await;
        let directed = how.directed;
        let (arcs, weights, repeats) = pairs.merge(how, self.pace).await;
        if repeats > 0 {
            let rule = match kind {
                Some(WeightKind::Strengths) => "their strengths add",
                Some(WeightKind::Probabilities) => "the largest probability stays",
                None => "each counts once",
            };
            self.note(format!("Merged {}: {rule}.", count(repeats, "repeated edge")));
        }
        if let Some([a, b]) = lookalikes::find(&self.names).map(|pair| pair.map(excerpt)) {
            self.note(format!(
                "\"{a}\" and \"{b}\" are two nodes. If they are one, spell them alike."
            ));
        }
        let positions = self.all_positions();
        let graph = Graph { names: take(&mut self.names), directed, arcs, weights, positions };
        Ok(self.survey(graph).await)
    }

    /// Decides what the weights mean, and fills in those that are missing.
    fn weigh(&mut self) -> Result<Option<WeightKind>> {
        let (mut missing, mut largest, mut all_one) = (0, 0f64, true);
        for edge in &mut self.edges {
            if edge.weight.is_nan() {
                (edge.weight, missing) = (1.0, missing + 1);
            }
            largest = largest.max(edge.weight);
            all_one &= edge.weight == 1.0;
        }
        if missing == self.edges.len() {
            self.reading.weight_source = None;
            return Ok(None);
        }
        if missing > 0 {
            let edges = count(missing, "edge");
            self.note(format!("Gave {edges} without a weight the default weight of 1."));
        }
        match self.options.weight_kind {
            Some(WeightKind::Probabilities) if largest > 1.0 => Err(Fault::new(message!(
                format!("The weights reach {largest}, so they cannot be probabilities. "),
                words("Give ", "Choose "),
                setting("weight_kind", "strengths"),
                "."
            ))
            .answer("Read them as strengths", &[("weight_kind", "strengths")])),
            Some(kind) => Ok(Some(kind)),
            None if all_one => {
                self.note("Every weight is 1, so the network is read as unweighted.");
                Ok(None)
            }
            None if largest > 1.0 => {
                self.note(
                    "Some weights are above 1, so all are read as strengths: \
                     each is divided by the sum into its target.",
                );
                Ok(Some(WeightKind::Strengths))
            }
            None => {
                self.note("The weights lie within 0 to 1, so they are read as probabilities.");
                Ok(Some(WeightKind::Probabilities))
            }
        }
    }

    /// Sorts the edges, and decides whether they are directed.
    async fn direct(&mut self, kind: Option<WeightKind>) -> (Pairs, Merge) {
        let (edges, ways) = (take(&mut self.edges), take(&mut self.ways));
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
        let pairs = Pairs::sort(self.names.len(), edges, &both_ways, self.pace).await;
        let chosen =
            (self.options.directed || self.options.undirected).then_some(self.options.directed);
        let known = chosen.or((one_way + two_way > 0).then_some(one_way > 0));
        let lopsided = match matrix || (known.is_none() && kind.is_some()) {
            true => pairs.lopsided(matrix, self.pace).await,
            false => None,
        };
        let directed = known.unwrap_or(lopsided.is_some());
        match lopsided.map(|ends| ends.map(|node| excerpt(self.names.name(node)))) {
            _ if known.is_some() => {}
            None if matrix => self.note("The matrix is symmetric, so it is read as undirected."),
            None => self.note("The file states no direction, so it is read as undirected."),
            Some(_) if matrix => self.note(
                "The matrix is not symmetric, so it is read as directed, from rows to columns.",
            ),
            Some([a, b]) => self.note(format!(
                "Read as directed, because \"{a}\" and \"{b}\" are joined in both directions \
                 with different weights."
            )),
        }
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
        (pairs, Merge { directed, kind, mirrored: matrix && lopsided.is_none() })
    }

    /// The file's positions, if every node has one and they are not all the same.
    fn all_positions(&mut self) -> Option<Vec<[f32; 2]>> {
        let positions = take(&mut self.positions);
        let placed = positions.iter().filter(|position| !position[0].is_nan()).count();
        if placed > 0 && placed < self.names.len() {
            let unplaced = count(self.names.len() - placed, "node");
            self.note(format!("The file's positions are not used, as it has none for {unplaced}."));
        }
        (placed == self.names.len() && positions.iter().any(|position| *position != positions[0]))
            .then_some(positions)
    }

    /// Finds the components, keeps the largest if asked to, and records the counts.
    async fn survey(&mut self, mut graph: Graph) -> Graph {
        self.pace.stage("Finding components");
        let components = Components::find(&graph.arcs, self.pace).await;
        let largest = components.largest().unwrap_or_default();
        self.reading.components = components.sizes.len();
        self.reading.largest_component = components.sizes[largest as usize] as usize;
        if self.options.largest_component && components.sizes.len() > 1 {
            self.pace.stage("Keeping the largest component");
            let kept = components.extract(&graph, largest, self.pace).await;
            self.note(format!(
                "Kept the largest component, leaving out {} and {}.",
                count(graph.node_count() - kept.node_count(), "node"),
                count(graph.edge_count() - kept.edge_count(), "edge")
            ));
            (graph, self.reading.components) = (kept, 1);
        }
        let nodes = 0..graph.node_count() as NodeId;
        self.reading.labels = nodes.filter(|&node| graph.names.label(node).is_some()).count();
        self.reading.nodes = graph.node_count();
        self.reading.edges = graph.edge_count();
        self.reading.directed = graph.directed;
        self.reading.weight_kind = graph.weights.as_ref().map(|weights| weights.kind);
        self.reading.positions = graph.positions.is_some();
        graph
    }
}
