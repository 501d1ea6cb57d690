//! A network from a program's own data, with no file and no guess at its layout.

use std::fmt::Display;

use super::parse::assemble;
use crate::graph::builder::Listed;
use crate::graph::{Names, Network, NodeId, WeightKind};
use crate::job::finish;
use crate::question::{ReadSettings, Source};
use crate::text::{Kind, Message, Notation, message, option};

/// The options of reading that need no file, and those that a node table adds to them.
#[rustfmt::skip]
const WITHOUT_A_FILE: [&str; 8] = [
    "directed", "undirected", "reverse", "largest_component", "weight_kind", "repeats", "edits",
    "max_edges",
];
const FOR_THE_TABLE: [&str; 4] = ["id_column", "encoding", "decimal", "max_bytes"];

/// Gathers nodes, edges and facts about the nodes. Any fault is reported by [`build`](Self::build).
///
/// Self-loops, repeated edges and weights are treated as in a file, with the same notes.
///
/// ```
/// let network = seedscope::Network::builder()
///     .directed(true)
///     .weighted_edges([("Ann", "Bo", 0.5), ("Bo", "Cy", 0.2)])
///     .column("age", [("Ann", 31), ("Cy", 58)])
///     .build()?;
/// assert_eq!((network.node_count(), network.columns()[0].missing()), (3, 1));
/// # Ok::<(), seedscope::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct NetworkBuilder {
    pub(super) names: Names,
    /// A missing weight is NaN.
    pub(super) edges: Vec<Listed>,
    /// Each column's name, and its cells.
    pub(super) columns: Vec<(String, Vec<(NodeId, String)>)>,
    /// By edge, if they are contacts.
    pub(super) times: Vec<f64>,
    pub(super) notation: Notation,
    pub(super) node_table: Option<Source>,
    pub(super) settings: ReadSettings,
    /// The first fault.
    fault: Option<String>,
}

impl Network {
    /// Starts an undirected network without nodes.
    pub fn builder() -> NetworkBuilder {
        NetworkBuilder::default().directed(false)
    }
}

impl NetworkBuilder {
    /// Says whether influence runs only from each edge's source to its target.
    pub fn directed(mut self, directed: bool) -> Self {
        (self.settings.directed, self.settings.undirected) = (directed, !directed);
        self
    }

    /// Takes the options of reading, in place of the direction and any other that was set before.
    /// Where they give no direction, it is found as for an edge list. Options that describe a
    /// file, such as `separator`, are refused.
    pub fn settings(self, settings: ReadSettings) -> Self {
        Self { settings, ..self }
    }

    /// Joins a file with facts about the nodes, as [`Network::read`] does.
    pub fn node_table(self, file: Source) -> Self {
        Self { node_table: Some(file), ..self }
    }

    /// Says what the weights stand for. Otherwise they are probabilities, unless one is above 1.
    pub fn weight_kind(mut self, kind: WeightKind) -> Self {
        self.settings.weight_kind = Some(kind);
        self
    }

    /// Adds nodes, which need no edge. Nodes are numbered in the order in which they are first named.
    pub fn nodes(mut self, names: impl IntoIterator<Item: Display>) -> Self {
        names.into_iter().for_each(|name| _ = self.node(name));
        self
    }

    /// Adds edges without weights, and the nodes that they name.
    pub fn edges<N: Display>(mut self, edges: impl IntoIterator<Item = (N, N)>) -> Self {
        for (source, target) in edges {
            let (source, target) = (self.node(source), self.node(target));
            self.edge(source, target, None);
        }
        self
    }

    /// Adds edges with their weights, and the nodes that they name.
    pub fn weighted_edges<N: Display>(
        mut self,
        edges: impl IntoIterator<Item = (N, N, f64)>,
    ) -> Self {
        for (source, target, weight) in edges {
            let (source, target) = (self.node(source), self.node(target));
            self.edge(source, target, Some(weight));
        }
        self
    }

    /// Adds edges between nodes that were added before, by their numbers. That is the quickest way.
    pub fn numbered_edges(
        mut self,
        edges: impl IntoIterator<Item = (NodeId, NodeId, Option<f64>)>,
    ) -> Self {
        edges.into_iter().for_each(|(source, target, weight)| self.edge(source, target, weight));
        self
    }

    /// Makes the edges contacts, which took place at these times: one for each, in their order.
    /// The option `timed` then follows them.
    pub fn times(mut self, times: impl IntoIterator<Item = f64>) -> Self {
        self.times.extend(times);
        if let Some(at) = self.times.iter().position(|time| !(-1e30..1e30).contains(time)) {
            let (place, time) = (at + 1, self.times[at]);
            self.refuse(format!("Edge {place} has the time {time}. Give a finite number."));
        }
        self
    }

    /// Says what the [`times`](Self::times) count, so that options and reports can give dates.
    pub fn notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Adds a column, with a cell for any of the nodes that were added before.
    pub fn column(
        mut self,
        name: &str,
        cells: impl IntoIterator<Item = (impl Display, impl Display)>,
    ) -> Self {
        if self.columns.iter().any(|known| known.0.to_lowercase() == name.to_lowercase()) {
            self.refuse(format!("There are two columns called \"{name}\". Rename one."));
        }
        let (mut filled, mut is_filled) = (Vec::new(), vec![false; self.names.len()]);
        for (node, cell) in cells {
            match self.names.id(&node.to_string()) {
                Some(id) if std::mem::replace(&mut is_filled[id as usize], true) => self.refuse(
                    format!("The column \"{name}\" has two cells for \"{node}\". Give one."),
                ),
                Some(id) => filled.push((id, cell.to_string())),
                None => self.refuse(format!(
                    "The column \"{name}\" has a cell for \"{node}\", which is no node. \
                     Add the nodes and edges first."
                )),
            }
        }
        self.columns.push((name.to_owned(), filled));
        self
    }

    /// The network. Time and memory are linear in its size.
    ///
    /// # Errors
    /// If it has no edge, or for the first name, weight or cell that could not be taken.
    pub fn build(mut self) -> Result<Network, Message> {
        let applies = |name: &&str| {
            WITHOUT_A_FILE.contains(name)
                || (self.node_table.is_some() && FOR_THE_TABLE.contains(name))
        };
        if let Some(name) = self.settings.given().iter().map(|it| it.0).find(|it| !applies(it)) {
            let cause = " says how to read a file, and this network comes from none. Leave it out.";
            return Err(message!(Conflict: option(name), cause));
        }
        let edits = std::mem::take(&mut self.settings.edits);
        let built = match self.fault.take() {
            Some(fault) => Err(fault.into()),
            None if !self.times.is_empty() && self.times.len() != self.edges.len() => {
                let (times, edges) = (self.times.len(), self.edges.len());
                Err(format!("There are {times} times for {edges} edges. Give one for each.").into())
            }
            None if self.edges.iter().all(|edge| edge.source == edge.target) => {
                Err("The network has no edge between two nodes. Add at least one.".into())
            }
            None => finish(async |pace| assemble(self, &pace).await),
        };
        let built = built.map_err(|error| error.of_kind(Kind::BadData))?;
        if edits.is_empty() { Ok(built) } else { built.edited(&edits) }
    }

    fn refuse(&mut self, fault: String) {
        self.fault.get_or_insert(fault);
    }

    fn node(&mut self, name: impl Display) -> NodeId {
        let name = name.to_string();
        if name.is_empty() {
            self.refuse(format!(
                "Node number {} has an empty name. Give it one.",
                self.names.len()
            ));
        }
        self.names.intern(&name)
    }

    fn edge(&mut self, source: NodeId, target: NodeId, weight: Option<f64>) {
        let (place, last) = (self.edges.len() + 1, source.max(target));
        if last as usize >= self.names.len() {
            self.refuse(format!("Edge {place} names node number {last}. Add that node first."));
        } else if let Some(weight) = weight.filter(|it| !(0.0..f64::INFINITY).contains(it)) {
            let [source, target] = [source, target].map(|node| self.names.name(node));
            self.refuse(format!(
                "Edge {place}, from \"{source}\" to \"{target}\", has the weight {weight}. \
                 Give a finite number, 0 or more."
            ));
        }
        self.edges.push(Listed { source, target, weight: weight.map_or(f64::NAN, |it| it + 0.0) });
    }
}
