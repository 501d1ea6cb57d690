//! Sentences and tables about people: whom to recruit, at what cost, and who is left out.

use super::figures::{Unit, amount, count, listed, percent};
use super::sentence::{Options, Sentence};
use super::sheet::{Sheet, seed};
use super::table::{Cell, Row, Table};
use crate::order::Ordered;
use crate::question::{Command, MAX_CHOSEN, Method, Question};
use crate::report::{GroupReach, Insurance, Limit, Recruit};
use crate::stats::Estimate;

/// A group gets next to nothing if its share is surely under this part of everyone's.
const NEXT_TO_NOTHING: f64 = 0.2;

/// Names of columns that are known to take an s in the plural.
const KINDS: &str = "village town district region ward school caste team department site \
                     cluster club group component neighbourhood neighborhood";

/// The column that the report groups by.
pub fn group_column<'a>(sheet: &Sheet<'a>) -> &'a str {
    sheet.settings().and_then(|settings| settings.group.as_deref()).unwrap_or("group")
}

/// What one group is called: "village", or "group" where the column's name would not do.
fn kind(sheet: &Sheet) -> String {
    let column = group_column(sheet).to_lowercase();
    if KINDS.split(' ').any(|kind| kind == column) { column } else { "group".into() }
}

/// "Hill", or "village 12" where the value alone says little.
pub fn group_name(sheet: &Sheet, group: &GroupReach) -> String {
    match group.group.starts_with(char::is_alphabetic) && group.group.chars().nth(1).is_some() {
        true => group.group.clone(),
        false => format!("{} {}", group_column(sheet), group.group),
    }
}

/// The groups in which somebody counts, the worst off first: the least reached, or in stopping a
/// spread the most.
pub fn ranked<'a>(sheet: &Sheet<'a>) -> Vec<&'a GroupReach> {
    let mut groups: Vec<_> = sheet.report.groups.iter().filter(|it| it.total > 0.0).collect();
    groups.order_by(|a, b| a.share.value.total_cmp(&b.share.value));
    if sheet.stops() {
        groups.reverse();
    }
    groups
}

pub fn is_left_out(sheet: &Sheet, group: &GroupReach) -> bool {
    !sheet.stops() && group.share.high < NEXT_TO_NOTHING * sheet.share_reached()
}

/// A switch or a quota for so many groups, with enough seeds for one in each.
fn for_each_of(groups: usize, sheet: &Sheet, (name, value): (&'static str, &str)) -> Options {
    let is_counted = |it: &Question| it.command != Command::Select || it.count().is_some();
    let is_short = sheet.settings().is_some_and(is_counted) && sheet.seed_count() < groups;
    [(name, value.into())].into_iter().chain(is_short.then(|| ("k", groups.to_string()))).collect()
}

/// That groups, or else whole components, get next to nothing.
pub fn left_out(sheet: &Sheet) -> Option<Sentence> {
    let settings = sheet.settings()?;
    if sheet.report.groups.is_empty() {
        return unseeded(sheet);
    }
    let (groups, kind) = (ranked(sheet), kind(sheet));
    let missed: Vec<_> = groups.iter().filter(|group| is_left_out(sheet, group)).collect();
    let names: Vec<_> = missed.iter().map(|group| group_name(sheet, group)).collect();
    let verdict = match (missed.len(), missed.last()?.reached.value == 0.0) {
        (1, true) => "is not reached",
        (_, true) => "are not reached",
        (1, false) => "gets next to nothing",
        (_, false) => "get next to nothing",
    };
    let all = count(groups.len(), &kind);
    let mut sentence =
        Sentence::warning(format!("{} of {all} {verdict}: {}.", missed.len(), listed(&names)));
    if settings.per_group.is_none() {
        let options = for_each_of(sheet.report.groups.len(), sheet, ("per_group", "1"));
        sentence = sentence.remedy(format!("Put a seed in each {kind}"), options);
    }
    if !settings.fair && settings.reach.is_none() {
        let mut options = for_each_of(groups.len(), sheet, ("fair", "true"));
        options.extend((settings.method != Method::Auto).then(|| ("method", "auto".into())));
        sentence = sentence.remedy(format!("Be fair to every {kind}"), options);
    }
    Some(sentence)
}

fn unseeded(sheet: &Sheet) -> Option<Sentence> {
    let unseeded = sheet.report.unseeded?;
    let (holds, its) = if unseeded.components == 1 { ("has", "its") } else { ("have", "their") };
    let parts = match unseeded.of {
        all if sheet.report.total.is_some() => {
            format!(
                "{} of the {} in which anybody counts",
                unseeded.components,
                count(all, "separate part")
            )
        }
        1 => "The network's largest part".into(),
        all => format!("{} of the network's {}", unseeded.components, count(all, "separate part")),
    };
    let sentence = Sentence::warning(format!(
        "{parts} {holds} no seed, so {its} {} cannot be reached.",
        count(unseeded.nodes, "member"),
    ));
    // A quota would put seeds where nobody counts, too.
    if sheet.report.total.is_some() {
        return Some(sentence);
    }
    let mut options = for_each_of(unseeded.of, sheet, ("per_group", "1"));
    options.push(("group", "component".into()));
    Some(sentence.remedy("Put a seed in each part", options))
}

/// The least and the most that a group gets.
pub fn range_of_groups(sheet: &Sheet) -> Option<Sentence> {
    let [least, .., most] = ranked(sheet)[..] else { return None };
    let sentence = Sentence::new(format!("In every {} you reach at least ", kind(sheet)));
    let sentence =
        sentence.share(least.share).text(format!(", as in {}", group_name(sheet, least)));
    let sentence =
        sentence.text(format!(". The best served is {}, with ", group_name(sheet, most)));
    Some(sentence.share(most.share).text("."))
}

pub fn price_of_fairness(sheet: &Sheet) -> Option<Sentence> {
    let (price, spread) = (sheet.report.price_of_fairness?, sheet.report.spread.as_ref()?.spread);
    let groups = ranked(sheet);
    let missed = groups.iter().filter(|group| group.reached.high == 0.0).count();
    if missed > 0 && sheet.settings()?.fair {
        let sentence = Sentence::warning(format!(
            "A fair plan needs more seeds: these cannot reach {missed} of the {} at all.",
            count(groups.len(), &kind(sheet))
        ));
        let seeds = sheet.seed_count() + missed;
        return Some(match sheet.settings()?.budget {
            None => sentence
                .remedy(format!("Choose {}", count(seeds, "seed")), vec![("k", seeds.to_string())]),
            Some(_) => sentence,
        });
    }
    if price.low <= 0.0 {
        return Some(Sentence::new(
            "Being fair makes no measurable difference to the spread here.",
        ));
    }
    let share = percent(price.value / (price.value + spread.value));
    let rest = format!(". That is {share} of what you would reach if groups did not matter.");
    Some(Sentence::new("The price of fairness is ").amount(sheet, price).text(rest))
}

/// That the spread asked for was not reached, and what stands in the way.
pub fn missed_target(sheet: &Sheet) -> Option<Sentence> {
    let target = sheet.report.target.as_ref().filter(|target| !target.met)?;
    let name = |limit: &Limit| match limit {
        Limit::K => count(sheet.seed_count(), "seed"),
        Limit::Budget => "the budget".into(),
        Limit::MostSeeds => format!("the limit of {}", count(MAX_CHOSEN, "seed")),
    };
    let within = match Vec::from_iter(target.limits.iter().map(name)).join(" and ") {
        none if none.is_empty() => none,
        limits => format!(" within {limits}"),
    };
    let goal = format!("goal of {} {}", amount(target.wanted), sheet.unit());
    Some(Sentence::warning(match target.at_most {
        Some(most) => {
            // A bound is rounded up.
            let most = amount((10.0 * most).ceil() / 10.0);
            format!("The {goal} is out of reach{within}: no seeds reach more than {most}.")
        }
        None => format!("No seeds were found{within} that meet the {goal}. These come closest."),
    }))
}

/// The goal that was met, and what the seeds cost.
pub fn goal(sheet: &Sheet) -> Option<Sentence> {
    let (report, budget) = (sheet.report, sheet.settings()?.budget);
    let met = report.target.as_ref().filter(|target| target.met).map(|target| {
        let best = if report.cost.is_some() { "cheapest" } else { "fewest" };
        let (wanted, unit) = (amount(target.wanted), sheet.unit());
        format!("These are the {best} seeds found that reach {wanted} {unit}.")
    });
    let cost = report.cost.map(|cost| match budget {
        Some(budget) => format!("The cost is {} of a budget of {}.", amount(cost), amount(budget)),
        None => format!("The cost is {}.", amount(cost)),
    });
    let both: Vec<_> = met.into_iter().chain(cost).collect();
    (!both.is_empty()).then(|| Sentence::new(both.join(" ")))
}

/// Whose overlap is worth having because seeds may stay away, and whose is not.
pub fn insurance(sheet: &Sheet) -> Vec<Sentence> {
    let most = |part: fn(&Insurance) -> Estimate| {
        let all = sheet.report.insurance.iter().filter(|it| part(it).low > 0.0);
        all.max_by(|a, b| part(a).value.total_cmp(&part(b).value))
    };
    let start = |text, node: &str| Sentence::about(seed(node)).text(text).node(node);
    let covers = most(|it| it.covers).map(|it| {
        let sentence = start("Some overlap is insurance: ", &it.node).text(" reaches ");
        sentence
            .amount(sheet, it.covers)
            .text(" whom another seed would have reached, had that one not stayed away.")
    });
    let wasted = most(|it| it.wasted).map(|it| {
        let sentence = start("Some overlap is waste: ", &it.node).text(" reaches ");
        sentence.amount(sheet, it.wasted).text(" who would have heard from another seed anyway.")
    });
    covers.into_iter().chain(wasted).collect()
}

pub fn insurance_table(sheet: &Sheet) -> Table {
    let row = |it: &Insurance| {
        let cells = vec![Cell::node(&it.node), Cell::amount(it.covers), Cell::amount(it.wasted)];
        Row::new(Some(seed(&it.node)), cells)
    };
    Table::new(&["Seed", "Insurance", "Waste"], sheet.report.insurance.iter().map(row))
}

pub fn groups_table(sheet: &Sheet) -> Table {
    let uncounted = sheet.report.groups.iter().filter(|group| group.total <= 0.0);
    let row = |it: &GroupReach| {
        let share = if it.total > 0.0 { Cell::Figure(it.share, Unit::Share) } else { Cell::Empty };
        let (nodes, seeds) = (Cell::whole(it.nodes), Cell::whole(it.seeds));
        let mut cells =
            vec![Cell::Text(it.group.clone()), nodes, seeds, Cell::amount(it.reached), share];
        cells.extend(it.unprotected.map(Cell::amount));
        Row { value: Some(it.group.clone()), ..Row::new(None, cells) }
    };
    let rows = ranked(sheet).into_iter().chain(uncounted).map(row);
    let mut columns =
        vec![group_column(sheet), "Nodes", sheet.seed_headings()[1], "Reached", "Share"];
    columns.extend(sheet.stops().then_some("With nobody protected"));
    Table { own: vec![0], ..Table::new(&columns, rows) }
}

/// The roster, each line with what it and those before cost, or else with their number.
pub fn spending<'a>(sheet: &Sheet<'a>) -> impl Iterator<Item = (&'a Recruit, f64)> {
    sheet.report.roster.iter().scan(0.0, |spent, recruit| {
        *spent += recruit.cost.unwrap_or(1.0);
        // Sums of prices such as 0.1 must not trail digits.
        Some((recruit, (*spent * 1e9).round() / 1e9))
    })
}

/// How to read the table of insurance.
pub const INSURANCE_HELP: &str = "Insurance counts the people whom a seed adds only because another \
    seed stayed away. Waste counts the people whom it reaches who would have heard from another seed anyway.";

pub fn spending_table(sheet: &Sheet) -> Table {
    let row = |(recruit, spent): (&Recruit, f64)| {
        let cells =
            vec![Cell::Given(spent), Cell::node(&recruit.node), Cell::amount(recruit.reached)];
        Row::new(Some(seed(&recruit.node)), cells)
    };
    let [number, added, gained] =
        sheet.pick(["Seeds", "Seed added", "Spread"], ["Protected", "Node added", "Spared"]);
    let first = if sheet.report.cost.is_some() { "Spent" } else { number };
    Table::new(&[first, added, gained], spending(sheet).map(row))
}
