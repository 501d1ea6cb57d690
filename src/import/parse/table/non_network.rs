//! Refuses tables that hold facts and no ties.

use super::Table;
use super::profile::Profile;
use super::proposals::{Evidence, Plan};
use super::wording::{described, options_for};
use crate::import::parse::fault::{Fault, Result};
use crate::import::parse::vocabulary::{self, Sureness};
use crate::question::TableLayout::{Edges, Nominations};
use crate::text::{Message, message, setting, words};

/// Spares the user a question between readings of which none makes a network.
pub fn refuse_if_all_are_facts(table: &Table, evidence: &Evidence, plans: &[Plan]) -> Result<()> {
    let verdict = |plan| refuse_non_network(table, evidence, plan);
    let is_handful = |&at: &usize| evidence.columns[at].is_handful();
    let makes_ties = |plan: &Plan| {
        refuse_non_network(table, evidence, plan).is_ok()
            && ![plan.source, plan.targets[0]].iter().all(is_handful)
    };
    if plans.iter().any(makes_ties) { Ok(()) } else { plans.iter().try_for_each(verdict) }
}

/// Refuses a table that the best plan would turn into a network of something else.
pub fn refuse_non_network(table: &Table, evidence: &Evidence, plan: &Plan) -> Result<()> {
    let names: Vec<_> = table.names().collect();
    let (source, target) = (&evidence.columns[plan.source], &evidence.columns[plan.targets[0]]);
    if plan.layout == Nominations
        || vocabulary::ends(&names).is_some_and(|ends| ends.2 > Sureness::Possible)
    {
        return Ok(());
    }
    if table.width() == 2 && vocabulary::surely_weight(table.name(plan.targets[0])) {
        return Err(Fault::new(
            "The table has names and weights, but an edge needs two names. Export the other column too.",
        ));
    }
    let is_roster = |at: usize| evidence.columns[at].distinct() == evidence.rows.len();
    let has_no_ties = plan.layout == Edges && source.kinship(target) < 0.5;
    let lists_facts = has_no_ties
        && table.width() > 2
        && evidence.rows.len() >= 8
        && table.top.header.is_some()
        && is_roster(plan.source)
        && (target.is_handful() || evidence.is_aside(plan.targets[0]));
    let is_category = |column: &Profile| 8 * column.distinct() <= evidence.rows.len();
    let are_categories = source.kinship(target) < 0.5
        && [source, target].into_iter().all(is_category)
        && [source, target].into_iter().any(Profile::is_handful);
    let are_flags = table.width() > 2
        && evidence.rows.len() > 2
        && [source, target].iter().all(|column| column.is_whole() && column.distinct() <= 2);
    if table.top.header.is_some() && (are_categories || are_flags) {
        let (label, options) = (described(table, plan), options_for(plan));
        let mut parts = vec![
            format!("No two columns look like the ends of ties: the likeliest hold only a few values. Open the file of ties, or for {label}, ").into(),
            words("give", "choose"),
        ];
        parts.extend(options.iter().map(|(name, value)| message!(" ", setting(name, value))));
        let options: Vec<_> = options.iter().map(|(name, value)| (*name, value.as_str())).collect();
        return Err(Fault::new(message!(Message::joined(&parts), "."))
            .answer("Read them all the same", &options));
    }
    if vocabulary::lists_nodes(&names) && is_roster(0) && source.kinship(target) < 1.0
        || lists_facts
    {
        let message = message!(
            "The file is a table of nodes, with ids and facts about them but no edges. ",
            "Open the file of edges, and add this one as its node table",
            words(" (--nodes).", ".")
        );
        let options = [("source_column", "1"), ("target_column", "2")];
        return Err(Fault::new(message).answer("Read its first two columns as edges", &options));
    }
    Ok(())
}
