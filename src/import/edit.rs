//! A network after the user's edits.

use crate::graph::{ArcWeights, Graph, Names, Network, NodeId};
use crate::question::{Edit, Edits};
use crate::text::{Kind, Message, count, message, option};

impl Network {
    /// The network after these edits, with a note on what they changed. A new tie has the median
    /// weight of the others, and a new node has no value in any column. O(arcs · log arcs).
    ///
    /// # Errors
    /// For the first edit that cannot be made, as when it names no node or cuts no tie.
    pub fn edited(&self, edits: &Edits) -> Result<Self, Message> {
        Ok(self.edited_with_removed(edits)?.0)
    }

    /// The same, and those of this network's nodes that were removed, ascending.
    pub(crate) fn edited_with_removed(
        &self,
        edits: &Edits,
    ) -> Result<(Self, Vec<NodeId>), Message> {
        let mut editor = Editor {
            base: self,
            names: self.names.clone(),
            is_gone: vec![false; self.node_count()],
            is_cut: vec![false; self.arcs.arc_count()],
            tied: Vec::new(),
            labels: Vec::new(),
        };
        for (at, edit) in edits.0.iter().enumerate() {
            editor.make(edit).map_err(|cause| {
                let place = format!(": edit {}, \"{edit}\", cannot be made. {cause}", at + 1);
                message!(BadValue: option("edits"), place)
            })?;
        }
        let removed = (0..self.node_count() as NodeId).filter(|&it| editor.is_gone[it as usize]);
        Ok((editor.finish(), removed.collect()))
    }
}

/// The edits so far. Nodes keep their numbers until the end.
struct Editor<'a> {
    base: &'a Network,
    names: Names,
    /// By node.
    is_gone: Vec<bool>,
    /// By arc of the base.
    is_cut: Vec<bool>,
    /// The arcs that are new.
    tied: Vec<[NodeId; 2]>,
    labels: Vec<(NodeId, &'a str)>,
}

impl<'a> Editor<'a> {
    fn make(&mut self, edit: &'a Edit) -> Result<(), String> {
        match edit {
            Edit::Tie(a, b) | Edit::Cut(a, b) => {
                let (ends, ties) = ([self.node(a)?, self.node(b)?], matches!(edit, Edit::Tie(..)));
                if ends[0] == ends[1] {
                    return Err("A tie needs two different nodes.".into());
                } else if ties == (self.tied.contains(&ends) || self.kept_arc(ends).is_some()) {
                    let is =
                        if ties { "That tie is there already" } else { "There is no such tie" };
                    return Err(format!("{is}. Leave the edit out."));
                }
                let ways = if self.base.directed { 1 } else { 2 };
                for arc in [ends, [ends[1], ends[0]]].into_iter().take(ways) {
                    match self.kept_arc(arc) {
                        _ if ties => self.tied.push(arc),
                        Some(at) => self.is_cut[at] = true,
                        None => self.tied.retain(|&other| other != arc),
                    }
                }
            }
            Edit::Add(name, _) if self.names.id(name).is_some() => {
                return Err("That name is taken. Give another.".into());
            }
            Edit::Add(name, _) => {
                self.names.intern(name);
                self.is_gone.push(false);
            }
            Edit::Remove(name) => {
                let node = self.node(name)?;
                self.is_gone[node as usize] = true;
            }
            Edit::Rename(name, label) => {
                let node = self.node(name)?;
                self.names.set_label(node, label);
                self.labels.push((node, label));
            }
            Edit::Move(name, _) => _ = self.node(name)?,
        }
        Ok(())
    }

    fn node(&self, typed: &str) -> Result<NodeId, String> {
        match self.names.resolve(typed).map_err(|error| error.0)? {
            node if self.is_gone[node as usize] => {
                Err(format!("An earlier edit has removed \"{typed}\". Leave one of them out."))
            }
            node => Ok(node),
        }
    }

    /// The place of an arc of the base that has not been cut.
    fn kept_arc(&self, [source, target]: [NodeId; 2]) -> Option<usize> {
        self.base.arcs.find(source, target).filter(|&arc| !self.is_cut[arc])
    }

    fn finish(&self) -> Network {
        let (base, mut names) = (self.base, Names::default());
        let renumber = |node: NodeId| {
            let new =
                (!self.is_gone[node as usize]).then(|| names.intern(self.names.name(node)))?;
            let given = self.labels.iter().rfind(|it| it.0 == node).map(|it| it.1);
            names.set_label(new, given.or(self.names.label(node)).unwrap_or_default());
            Some(new)
        };
        let new = Vec::from_iter((0..self.names.len() as NodeId).map(renumber));

        let weights = base.weights.as_ref().map_or(&[][..], |weights| &weights.values);
        let mut sorted = weights.to_vec();
        sorted.sort_unstable_by(f64::total_cmp);
        let median = sorted.get(sorted.len() / 2).copied();
        let kept = base.arcs.pairs().enumerate().filter(|arc| !self.is_cut[arc.0]);
        let kept =
            kept.map(|(arc, (source, target))| ([source, target], weights.get(arc).copied()));
        let arc = |([source, target], weight): ([NodeId; 2], Option<f64>)| {
            Some((new[source as usize]?, new[target as usize]?, weight.unwrap_or(1.0)))
        };
        let arcs = kept.chain(self.tied.iter().map(|&ends| (ends, median))).filter_map(arc);
        let mut graph = Graph::from_edges(names, true, &Vec::from_iter(arcs));
        let values = graph.weights.take().map_or(vec![1.0; graph.arcs.arc_count()], |it| it.values);
        graph.weights = base.weights.as_ref().map(|it| ArcWeights { kind: it.kind, values });
        graph.directed = base.directed;
        graph.positions = (base.positions.as_ref().filter(|all| all.len() == new.len()))
            .map(|all| all.iter().zip(&new).filter_map(|(&at, new)| new.map(|_| at)).collect());

        let mut facts = base.facts.clone();
        facts.tries.retain(|it| self.kept_arc([it.source, it.target]).is_some());
        facts.log.contacts.retain(|it| {
            let is_kept = |ends| self.kept_arc(ends).is_some();
            is_kept([it.source, it.target]) && (!it.both_ways || is_kept([it.target, it.source]))
        });
        if !self.tied.is_empty() && !facts.log.contacts.is_empty() {
            facts.log.contacts.clear();
            facts.log.fault = Some(message!(Conflict:
                option("edits"), " adds a tie, which has no time for ", option("timed"),
                " to follow. Leave one of them out."
            ));
        }
        let facts = facts.of_part(new.len(), |node| new[node as usize]);
        let mut notes = base.notes.clone();
        notes.extend(self.note(&graph, median).map(|it| Message::from(it).of_kind(Kind::Reading)));
        Network { graph, facts, notes }
    }

    /// What has changed, unless there was no network to change.
    fn note(&self, graph: &Graph, median: Option<f64>) -> Option<String> {
        let (before, ways) = (self.base.node_count(), if graph.directed { 1 } else { 2 });
        let marked = |marks: &[bool]| marks.iter().filter(|&&mark| mark).count();
        let changes = [
            (self.tied.len() / ways, "tie", "added"),
            (marked(&self.is_cut) / ways, "tie", "cut"),
            (self.names.len() - before, "node", "added"),
            (marked(&self.is_gone), "node", "removed"),
            (self.labels.len(), "node", "renamed"),
        ];
        let changes = changes.iter().filter(|change| change.0 > 0);
        let changes = Vec::from_iter(changes.map(|it| format!("{} {}", count(it.0, it.1), it.2)));
        let weight = (median.filter(|_| !self.tied.is_empty()))
            .map(|it| format!(" A new tie has the median weight, {}.", (it * 1e6).round() / 1e6));
        (before > 0 && !changes.is_empty()).then(|| {
            format!(
                "The network was edited, with {}. It now has {} and {}.{}",
                changes.join(", "),
                count(graph.node_count(), "node"),
                count(graph.edge_count(), "edge"),
                weight.unwrap_or_default()
            )
        })
    }
}
