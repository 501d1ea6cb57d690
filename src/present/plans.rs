//! Sentences and tables that hold the user's plans against the methods, and say what single runs do.

use super::figures::{amount, count, percent};
use super::sentence::Sentence;
use super::sheet::{Sheet, row_name};
use super::table::{Cell, Row, Table};
use crate::order::Ordered;
use crate::question::Refine;
use crate::report::{CurvePoint, Outcomes, Plan, Report};
use crate::stats::Estimate;

/// Of more plans than this, only the first and the last in the ranking get a sentence.
const MOST_VERDICTS: usize = 5;
/// The most skews that get one.
const MOST_SKEWS: usize = 3;

pub fn outcomes<'a>(sheet: &Sheet<'a>) -> Option<&'a Outcomes> {
    sheet
        .report
        .spread
        .as_ref()
        .map(|spread| &spread.outcomes)
        .filter(|it| !it.histogram.is_empty())
}

/// The single runs, after those with nobody protected if there are such. Each says who is protected.
pub fn all_outcomes<'a>(sheet: &Sheet<'a>) -> Vec<(&'static str, &'a Outcomes)> {
    let before = sheet.report.protection.iter().map(|it| ("nobody", &it.before.outcomes));
    before.chain(outcomes(sheet).map(|it| ("these", it))).collect()
}

/// "9 in 10 runs reach between 12 and 40 people."
pub fn single_runs(sheet: &Sheet) -> Option<String> {
    let (Outcomes { low, high, split, .. }, spread) =
        (outcomes(sheet)?, sheet.report.spread.as_ref()?);
    let unit = |value: f64| format!("{} {}", amount(value), sheet.unit_of(Estimate::exact(value)));
    let usual = match low == high {
        true if spread.spread_sd == 0.0 => format!("Every run reaches {}.", unit(*high)),
        true => format!("At least 9 in 10 runs reach exactly {}.", unit(*high)),
        false => format!("9 in 10 runs reach between {} and {}.", amount(*low), unit(*high)),
    };
    let usual = Vec::from_iter([usual].into_iter().chain(single_runs_before(sheet))).join(" ");
    // After the sentence on nobody protected, this would read as if it were about that.
    Some(split.iter().filter(|_| !sheet.stops()).fold(usual, |usual, split| {
        format!(
            "{usual} Runs either fizzle or take off: {} stop at {} or fewer, and {} reach {} or more.",
            percent(split.small_share),
            amount(split.small),
            percent(split.large_share),
            amount(split.large)
        )
    }))
}

/// "With nobody protected, they reach between 1 and 48."
fn single_runs_before(sheet: &Sheet) -> Option<String> {
    let outcomes = &sheet.report.protection.as_ref()?.before.outcomes;
    let [low, high] = [outcomes.low, outcomes.high].map(amount);
    let range = if low == high { low } else { format!("between {low} and {high}") };
    Some(format!("With nobody protected, they reach {range}."))
}

pub fn outcomes_table(sheet: &Sheet) -> Table {
    let mut table = Table::new(&["From", "Under", "Percent of runs"], []);
    table.columns.extend(sheet.stops().then(|| "Protected".into()));
    for (whom, outcomes) in all_outcomes(sheet) {
        table.rows.extend(outcomes.histogram.iter().map(|bin| {
            let mut cells = vec![Cell::Given(bin.from), Cell::Given(bin.to)];
            cells.push(Cell::Number(100.0 * bin.share, 1));
            cells.extend(sheet.stops().then(|| Cell::Text(whom.into())));
            Row::new(None, cells)
        }));
    }
    table
}

/// Where the seeds are unlike the nodes that they were chosen from.
pub fn skews(sheet: &Sheet) -> Vec<Sentence> {
    let skews = sheet.report.skews.iter().flatten().take(MOST_SKEWS);
    let has_fixed = sheet.settings().is_some_and(|settings| !settings.fixed.is_empty());
    let all = sheet.pick("seeds", "protected");
    let seeds = if has_fixed { format!("{all} that were not fixed") } else { all.into() };
    let say = |skew: &crate::report::Skew| {
        Sentence::warning(format!(
            "The {all} are not typical: {} is {} for {} of the {seeds}, against {} of all who could be chosen.",
            skew.column,
            skew.value,
            percent(skew.share_of_seeds),
            percent(skew.share_of_nodes)
        ))
    };
    skews.map(say).collect()
}

fn compared<'a>(sheet: &Sheet<'a>) -> Option<&'a Report> {
    sheet.comparison.map(|outcome| &outcome.report)
}

/// What to call a plan in a chart or a table.
pub fn plan_name(plan: &Plan) -> &str {
    if plan.name == Plan::OWN { "Your seeds" } else { &plan.name }
}

/// The plans, those that come nearest to the best of their size first.
pub fn ranked<'a>(sheet: &Sheet<'a>) -> Vec<&'a Plan> {
    let mut plans = Vec::from_iter(compared(sheet).into_iter().flat_map(|report| &report.plans));
    plans.order_by(|a, b| share_of_best(b).total_cmp(&share_of_best(a)));
    plans
}

fn share_of_best(plan: &Plan) -> f64 {
    if plan.best.spread.value > 0.0 { plan.spread.value / plan.best.spread.value } else { 1.0 }
}

fn verdict(sheet: &Sheet, plan: &Plan) -> Sentence {
    let (seeds, one) = (count(plan.nodes.len(), "seed"), plan.nodes.len() == 1);
    let start = match &*plan.name {
        Plan::OWN => format!("Your {seeds} {} ", if one { "reaches" } else { "reach" }),
        name => format!("With {seeds}, the plan \"{name}\" reaches "),
    };
    let (sentence, Estimate { low, high, .. }) =
        (Sentence::new(start).amount(sheet, plan.spread), plan.behind);
    let sentence = match (low > 0.0, high < 0.0) {
        (true, _) => sentence.text(", which is ").figure(plan.behind).text(" fewer than"),
        (_, true) => sentence.text(", which is ").figure(plan.behind.negated()).text(" more than"),
        _ => sentence.text(", which is no measurable difference from"),
    };
    let has_budget = compared(sheet).and_then(|it| it.settings.as_ref()?.budget).is_some();
    let means = if has_budget { "at most as many within the budget" } else { "as many" };
    let best = row_name(plan.best.method, plan.best.refine);
    let sentence =
        sentence.text(format!(" the best method with {means}. That is {best}, which reaches "));
    let sentence = sentence.figure(plan.best.spread).text(". As many random people would reach ");
    sentence
        .figure(plan.random)
        .text(", and as many nominated friends ")
        .figure(plan.nominated)
        .text(".")
}

/// One sentence for each plan, or among many for the best and the worst.
pub fn verdicts(sheet: &Sheet) -> Vec<Sentence> {
    let mut plans = ranked(sheet);
    let (all, mut place) = (plans.len(), 0);
    plans.retain(|plan| {
        place += 1;
        all <= MOST_VERDICTS || place == 1 || place == all || plan.name == Plan::OWN
    });
    plans.into_iter().map(|plan| verdict(sheet, plan)).collect()
}

/// How to read the table of plans.
pub const PLANS_HELP: &str = "Each plan is compared with the best method that has as many seeds, on the \
    same runs. The column Behind says how many more people that method reaches.";

pub fn plans_table(sheet: &Sheet) -> Table {
    let plans = ranked(sheet);
    let has_cost = plans.iter().any(|plan| plan.cost.is_some());
    let mut columns =
        vec!["Plan", "Seeds", "Spread", "Percent of best", "Behind", "Random", "Nominated"];
    columns.extend(has_cost.then_some("Cost"));
    let row = |plan: &Plan| {
        let mut cells = vec![Cell::Text(plan_name(plan).into()), Cell::whole(plan.nodes.len())];
        cells.extend([Cell::amount(plan.spread), Cell::Number(100.0 * share_of_best(plan), 1)]);
        cells.extend([plan.behind, plan.random, plan.nominated].map(Cell::amount));
        cells.extend(plan.cost.map(Cell::Given));
        Row::new(None, cells)
    };
    Table::new(&columns, plans.into_iter().map(row))
}

/// The points of the comparison's curves, by method and then by size.
pub fn lines<'a>(sheet: &Sheet<'a>) -> Vec<Vec<&'a CurvePoint>> {
    let mut lines = Vec::<Vec<&CurvePoint>>::new();
    for point in compared(sheet).into_iter().flat_map(|report| &report.curves) {
        match lines
            .iter_mut()
            .find(|it| (it[0].method, it[0].refine) == (point.method, point.refine))
        {
            Some(line) => line.push(point),
            None => lines.push(vec![point]),
        }
    }
    lines
}

/// Every set that a comparison scored, one to a row: the methods at each size, and then the plans.
pub fn tidy_table(sheet: &Sheet) -> Table {
    let Some(report) = compared(sheet) else { return Table::default() };
    let row = |words: [&str; 3], k: usize, spread, nodes: &[String]| {
        let word = |word: &str| if word.is_empty() { Cell::Empty } else { Cell::Text(word.into()) };
        let mut cells = Vec::from(words.map(word));
        cells.extend([Cell::whole(k), Cell::amount(spread), Cell::Nodes(nodes.to_vec())]);
        Row { offer: Some(nodes.to_vec()), ..Row::new(None, cells) }
    };
    let main = report.settings.as_ref().and_then(|settings| settings.k).map(|k| k.of(0));
    let is_repeated = report.curves.iter().any(|point| Some(point.k) == main);
    let words =
        |method: crate::question::Method, refine: Refine| [method.word(), refine.word(), ""];
    let rows = report.rows.iter().filter(|_| !is_repeated);
    let rows =
        rows.map(|it| row(words(it.method, it.refine), it.nodes.len(), it.spread, &it.nodes));
    let points =
        report.curves.iter().map(|it| row(words(it.method, it.refine), it.k, it.spread, &it.nodes));
    let plans =
        report.plans.iter().map(|it| row(["", "", &it.name], it.nodes.len(), it.spread, &it.nodes));
    Table::new(
        &["Method", "Refine", "Plan", "K", "Spread", "Nodes"],
        rows.chain(points).chain(plans),
    )
}
