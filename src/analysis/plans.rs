//! The user's own plans in a comparison: their seeds, their sizes and their verdicts.

use super::answer::Analysis;
use super::resolve::resolve;
use crate::graph::{Graph, NodeId};
use crate::question::{Count, MAX_SIZES};
use crate::report::Plan;
use crate::select::Chooser;
use crate::text::{Message, count, message, option, split_names};

/// A plan's name and its seeds.
pub(super) type OwnPlan = (String, Vec<NodeId>);

/// A cell names one node. If none is called so, it may hold a whole plan, with commas between the names.
fn names_in(graph: &Graph, cell: &str) -> Vec<String> {
    let (names, is_node) = (split_names(cell), |name: &str| graph.names.resolve(name).is_ok());
    let is_list =
        cell.contains([',', '"']) && !is_node(cell) && names.first().is_some_and(|it| is_node(it));
    if is_list { names } else { vec![cell.into()] }
}

impl<'a> Analysis<'a> {
    /// The one that `seeds` gives, and then those of `plans`.
    pub(super) fn own_plans(&mut self) -> Result<Vec<OwnPlan>, Message> {
        let own = self.listed("seeds", |question| &mut question.seeds)?;
        let mut plans = Vec::from_iter((!own.is_empty()).then(|| (Plan::OWN.to_owned(), own)));
        for (name, typed) in &self.question.plans.sets {
            if plans.iter().any(|known| known.0 == *name) {
                let problem = format!(" has a plan called \"{name}\", as that of ");
                return Err(
                    message!(Conflict: option("plans"), problem, option("seeds"), " is. Rename it."),
                );
            }
            let at_plan = |error: Message| {
                let kind = error.kind();
                error.at(&format!("In the plan \"{name}\"")).of_kind(kind)
            };
            let typed =
                &Vec::from_iter(typed.iter().flat_map(|it| names_in(self.process.graph, it)));
            let seeds = resolve(self.process.graph, "plans", typed).map_err(at_plan)?;
            if seeds.len() < typed.len() {
                self.note(format!(
                    "The plan \"{name}\" names a node more than once; each counts once."
                ));
            }
            plans.push((name.clone(), seeds));
        }
        Ok(plans)
    }

    /// A chooser for each size at which the methods are scored. That of the report's rows comes
    /// first: `k`, or else the size of one's own seeds, the largest of `ks`, or that of most plans.
    pub(super) fn choosers(&mut self, plans: &[OwnPlan]) -> Result<Vec<Chooser<'a>>, Message> {
        let (question, room) = (self.question, self.chooser(0, None)?.room());
        let mut sizes = Vec::from_iter(plans.iter().map(|plan| plan.1.len()));
        let times = |size: &&usize| (sizes.iter().filter(|other| other == size).count(), **size);
        let own = sizes.first().filter(|_| !question.seeds.is_empty()).copied();
        let ks = question.ks.iter().map(|size| size.of(room));
        let implied = own.or(ks.clone().max()).or(sizes.iter().max_by_key(times).copied());
        let first = question.k.or(implied.map(Count::Seeds)).or(question.count());
        sizes.extend(ks);
        sizes.sort_unstable();
        sizes.dedup();
        if sizes.len() > MAX_SIZES {
            return Err(message!(TooLarge:
                option("plans"),
                format!(" would have the methods choose at {} sizes, and the limit is {MAX_SIZES}. Split the table.", sizes.len())
            ));
        }
        let mut choosers = Vec::new();
        for size in sizes {
            let source = match plans.iter().find(|plan| plan.1.len() == size) {
                Some((name, _)) => message!(format!("The plan \"{name}\" has")),
                None => message!(option("ks"), " asks for"),
            };
            choosers.push(self.budgeted_chooser(Some(Count::Seeds(size))).map_err(|error| {
                let (kind, seeds) = (error.kind(), count(size, "seed"));
                message!(
                    source,
                    format!(" {seeds}, and the methods cannot choose as many. "),
                    error
                )
                .of_kind(kind)
            })?);
        }
        let first = self.budgeted_chooser(first)?;
        choosers.retain(|other| other.k != first.k);
        choosers.insert(0, first);
        Ok(choosers)
    }

    /// Says so if a plan does what the methods may not.
    pub(super) fn note_broken_rules(&mut self, (name, seeds): &OwnPlan, chooser: &Chooser) {
        let is_allowed =
            |&seed: &NodeId| chooser.free[seed as usize] || chooser.fixed.contains(&seed);
        let has_fixed = chooser.fixed.iter().all(|seed| seeds.contains(seed));
        if !(seeds.iter().all(is_allowed) && has_fixed && chooser.is_complete(seeds)) {
            self.note(format!(
                "The plan \"{name}\" does not keep to all the rules that the methods do: who can or \
                 must be a seed, the budget and the quotas. That may be why it is ahead or behind."
            ));
        }
    }
}
