//! Between the names that users and reports have, and nodes.

use std::cell::RefCell;

use super::answer::Analysis;
use crate::graph::{Graph, NodeId};
use crate::question::{Command, MAX_SEEDS, Question};
use crate::select::Chooser;
use crate::text::{Message, count, message, option, words};

/// The most close calls that a note names.
const NAMED_DOUBTS: usize = 3;

/// The nodes named, in order. A name with a comma may have been typed without its quotes.
fn resolve_each(graph: &Graph, mut typed: &[String]) -> Result<Vec<NodeId>, Message> {
    let mut nodes = Vec::new();
    while let [first, ..] = typed {
        let joined = |(pieces, comma): (usize, &str)| {
            Some((graph.names.resolve(&typed.get(..pieces)?.join(comma)).ok()?, pieces))
        };
        let (node, pieces) = graph.names.resolve(first).map(|node| (node, 1)).or_else(|error| {
            [(2, ", "), (2, ","), (3, ", "), (3, ",")].into_iter().find_map(joined).ok_or(error)
        })?;
        nodes.push(node);
        typed = &typed[pieces..];
    }
    Ok(nodes)
}

/// The nodes named, each once, in order.
pub fn resolve(graph: &Graph, typed: &[String]) -> Result<Vec<NodeId>, Message> {
    let mut seen = hashbrown::HashSet::with_hasher(foldhash::fast::FixedState::default());
    let mut nodes = resolve_each(graph, typed)?;
    nodes.retain(|&node| seen.insert(node));
    Ok(nodes)
}

/// Refuses more seeds than can be told apart.
pub fn check_limit(count: usize, what: &str, fix: impl Into<Message>) -> Result<(), Message> {
    match count {
        ..=MAX_SEEDS => Ok(()),
        _ => Err(message!(
            format!("There are {count} {what}, but the limit is {MAX_SEEDS}. "),
            fix.into()
        )),
    }
}

impl<'a> Analysis<'a> {
    /// A node's name for the report, which also learns its label.
    pub(super) fn name(&mut self, node: NodeId) -> String {
        let names = &self.process.graph.names;
        if let Some(label) = names.label(node) {
            self.report.labels.insert(names.name(node).to_owned(), label.to_owned());
            let title = Some(self.title(node)).filter(|title| title != label);
            self.report.titles.extend(title.map(|title| (names.name(node).to_owned(), title)));
        }
        names.name(node).to_owned()
    }

    /// A node as a sentence names it.
    pub(super) fn title(&self, node: NodeId) -> String {
        self.titles.of(node)
    }

    pub(super) fn names(&mut self, nodes: &[NodeId]) -> Vec<String> {
        nodes.iter().map(|&node| self.name(node)).collect()
    }

    /// The nodes that an option lists. The settings get their names, without repeats.
    pub(super) fn listed(
        &mut self,
        name: &str,
        field: fn(&mut Question) -> &mut Vec<String>,
    ) -> Result<Vec<NodeId>, Message> {
        let typed = std::mem::take(field(&mut self.settings));
        let graph = self.process.graph;
        let nodes = resolve(graph, &typed)?;
        if nodes.len() < resolve_each(graph, &typed)?.len() {
            self.note(message!(option(name), " names a node more than once; each counts once."));
        }
        let both = |text: &String| Some((graph.names.id(text)?, self.titles.labelled(text)?));
        let mistakable: Vec<_> = typed.iter().filter_map(both).collect();
        if let [(taken, other), rest @ ..] = &mistakable[..] {
            let (text, taken, other) =
                (graph.names.name(*taken), self.title(*taken), self.title(*other));
            let mut note = format!(
                ", \"{text}\" is one node's id and another's label. It was read as the id, which \
                 is the node \"{taken}\". For the other, give \"{other}\"."
            );
            note.extend(
                (!rest.is_empty())
                    .then(|| format!(" The same goes for {}.", count(rest.len(), "more name"))),
            );
            self.note(message!("In ", option(name), note));
        }
        *field(&mut self.settings) = self.names(&nodes);
        Ok(nodes)
    }

    pub(super) fn seeds(&mut self) -> Result<Vec<NodeId>, Message> {
        let seeds = self.listed("seeds", |question| &mut question.seeds)?;
        let command = self.question.command;
        if seeds.is_empty() {
            return Err(message!(
                format!("{command} needs seeds. Name them "),
                words("with ", "under "),
                option("seeds"),
                words(" a,b or let select choose them.", ", or press Choose for me.")
            ));
        }
        if command != Command::Spread {
            check_limit(
                seeds.len(),
                "seeds",
                "Name fewer, or use spread, which takes any number.",
            )?;
        }
        Ok(seeds)
    }

    /// A chooser of `k` seeds that honours the fixed and barred nodes.
    pub(super) fn chooser(&mut self, k: usize) -> Result<Chooser<'a>, Message> {
        let fixed = self.listed("fixed", |question| &mut question.fixed)?;
        let barred = self.listed("barred", |question| &mut question.barred)?;
        if let Some(&both) = fixed.iter().find(|node| barred.contains(node)) {
            let name = self.title(both);
            return Err(message!(
                format!("\"{name}\" is both fixed and barred. Take it out of "),
                option("fixed"),
                " or ",
                option("barred"),
                "."
            ));
        }
        let mut free = vec![true; self.process.graph.node_count()];
        fixed.iter().chain(&barred).for_each(|&node| free[node as usize] = false);
        let (process, pace, runs) = (self.process, &self.caller.pace, self.question.runs);
        Ok(Chooser {
            process,
            pace,
            k,
            fixed,
            free,
            runs,
            on_budget: &|| (),
            doubts: RefCell::default(),
        })
    }

    /// Adds a note on the calls that stayed too close, if any.
    pub(super) fn note_doubts(&mut self, chooser: &Chooser) {
        let mut doubts = chooser.doubts.take();
        doubts.dedup_by(|a, b| (&a.kept, &a.rival) == (&b.kept, &b.rival));
        let Some(runs) = doubts.iter().map(|doubt| doubt.runs).max() else { return };
        let list = |nodes: &[NodeId]| match nodes.len() {
            ..=3 => nodes.iter().map(|&node| self.title(node)).collect::<Vec<_>>().join(" + "),
            count => format!("a set of {count}"),
        };
        let mut calls: Vec<_> = doubts
            .iter()
            .rev()
            .take(NAMED_DOUBTS)
            .map(|doubt| format!("{} from {}", list(&doubt.kept), list(&doubt.rival)))
            .collect();
        calls.extend(
            (doubts.len() > NAMED_DOUBTS)
                .then(|| format!("and {}", count(doubts.len() - NAMED_DOUBTS, "more pair"))),
        );
        self.note(format!(
            "{} could not tell {}. Another random seed may decide otherwise.",
            count(runs, "run"),
            calls.join("; ")
        ));
    }
}
