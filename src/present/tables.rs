//! The tables of a report. Each chart has one as its equivalent.

use super::figures::{self, Unit};
use super::plans::plan_name;
use super::rivals::{Way, ways};
use super::sheet::{Sheet, round_totals, row_name, seed};
use super::table::{Cell, Row, Table};
use crate::order::Ordered;
use crate::report::{Group, Report, SeedFigures, Yardsticks};
use crate::stats::Estimate;

fn index(estimate: Estimate) -> Cell {
    Cell::Figure(estimate, Unit::Index)
}

fn per_seed(
    sheet: &Sheet,
    columns: &[&'static str],
    cells: fn(&SeedFigures) -> Vec<Cell>,
) -> Table {
    let row = |figures: &SeedFigures| {
        Row::new(
            Some(seed(&figures.node)),
            [vec![Cell::node(&figures.node)], cells(figures)].concat(),
        )
    };
    Table::new(&[&sheet.seed_headings()[..1], columns].concat(), sheet.seeds().into_iter().map(row))
}

/// How to read the table of seeds.
pub fn seeds_help(sheet: &Sheet) -> String {
    format!(
        "Alone, Shapley and Marginal count the {}. First-order and Total are shares of the variance, \
         as the indices explain. Each ± is a 95% interval for the noise of the simulation.",
        sheet.pick("people reached", "cases averted")
    )
}

pub fn seeds(sheet: &Sheet) -> Table {
    per_seed(sheet, &["Alone", "Shapley", "Marginal", "First-order", "Total"], |s| {
        vec![
            Cell::amount(s.alone),
            Cell::amount(s.shapley),
            Cell::amount(s.marginal),
            index(s.first_order),
            index(s.total),
        ]
    })
}

pub fn contributions(sheet: &Sheet) -> Table {
    per_seed(sheet, &["Alone", "Shapley", "Marginal"], |s| {
        [s.alone, s.shapley, s.marginal].map(Cell::amount).into()
    })
}

pub fn indices(sheet: &Sheet) -> Table {
    per_seed(sheet, &["First-order", "Higher-order", "Total"], |s| {
        [s.first_order, s.higher_order, s.total].map(index).into()
    })
}

pub fn regions(sheet: &Sheet) -> Table {
    let Some(explanation) = sheet.explanation() else { return Table::default() };
    let rows = explanation.regions.iter().map(|region| {
        let about = Group { nodes: region.nodes.clone(), exclusive: true };
        Row::new(Some(about), vec![Cell::Nodes(region.nodes.clone()), Cell::amount(region.size)])
    });
    let rest = explanation.regions_remainder;
    let footnote = (rest.value.abs() > 1e-9)
        .then(|| format!("The regions not listed hold {}.", sheet.amount(rest)));
    let size = if sheet.report.total.is_some() { "Worth" } else { "Nodes" };
    Table {
        footnote,
        lists_sets: true,
        ..Table::new(&[sheet.pick("Reached only by", "Spared only by"), size], rows)
    }
}

fn interactions(sheet: &Sheet, largest: usize) -> Table {
    let groups = sheet.explanation().into_iter().flat_map(|e| &e.interactions);
    let rows = groups.filter(|group| group.nodes.len() <= largest).map(|group| {
        let about = Group { nodes: group.nodes.clone(), exclusive: false };
        let hops = group.distance.map_or(Cell::Empty, |hops| Cell::whole(hops as usize));
        Row::new(
            Some(about),
            vec![Cell::Nodes(group.nodes.clone()), index(group.index), index(group.closed), hops],
        )
    });
    let columns = [sheet.seed_headings()[1], "Interaction", "Closed", "Hops"];
    Table { lists_sets: true, ..Table::new(&columns, rows) }
}

pub fn pairs(sheet: &Sheet) -> Table {
    interactions(sheet, 2)
}

/// The pairs for a file, where each of the two seeds has a column of its own too.
pub fn pairs_to_save(sheet: &Sheet) -> Table {
    let mut table = pairs(sheet);
    table
        .columns
        .extend(sheet.pick(["First seed", "Second seed"], ["First", "Second"]).map(String::from));
    for Row { cells, about, .. } in &mut table.rows {
        cells.extend(about.iter().flat_map(|pair| &pair.nodes).map(|node| Cell::node(node)));
    }
    table
}

/// How to read the table of all interactions.
pub const INTERACTIONS_HELP: &str = "Interaction is the share of the variance that only exactly \
    this group explains together. Closed also counts the shares of its members, and of the smaller \
    groups among them. Hops is the number of ties between the two of a pair.";

/// The interactions of groups of seeds, of every size.
pub fn groups(sheet: &Sheet) -> Table {
    let rest =
        sheet.explanation().map(|e| e.interactions_remainder).filter(|rest| rest.value > 1e-9);
    let footnote =
        rest.map(|rest| format!("The interactions not listed sum to {}.", figures::index(rest)));
    Table { footnote, ..interactions(sheet, usize::MAX) }
}

/// The name of an entry of `by_order`: "Pairs", "Groups of 4".
pub fn order_name(sheet: &Sheet, at: usize) -> String {
    let holds_rest =
        sheet.explanation().is_some_and(|e| at + 1 == e.by_order.len() && at + 1 < e.seeds.len());
    match at + 1 {
        order if holds_rest => format!("{order} or more"),
        1 => sheet.pick("Single seeds", "Single nodes").into(),
        2 => "Pairs".into(),
        3 => "Triples".into(),
        order => format!("Groups of {order}"),
    }
}

pub fn orders(sheet: &Sheet) -> Table {
    let shares = sheet.explanation().into_iter().flat_map(|e| &e.by_order).enumerate();
    let row = |(at, share): (usize, &Estimate)| {
        Row::new(None, vec![Cell::Text(order_name(sheet, at)), index(*share)])
    };
    Table::new(&["Order", "Share of variance"], shares.map(row))
}

pub fn rounds(sheet: &Sheet) -> Table {
    let rounds = sheet.report.selection.iter().flat_map(|s| &s.rounds).enumerate();
    let rows = rounds.flat_map(|(at, round)| {
        let mut totals: Vec<_> = round_totals(round).collect();
        totals.order_by(|a, b| b.1.value.total_cmp(&a.1.value));
        totals.into_iter().map(move |(node, total)| {
            let fate =
                Cell::Text(if *node == round.dropped { "drops out" } else { "stays" }.into());
            Row::new(None, vec![Cell::whole(at + 1), Cell::node(node), index(total), fate])
        })
    });
    Table::new(&["Round", "Candidate", "Total index", "Fate"], rows)
}

/// Only the candidates that drop out, from the last.
pub fn drops(sheet: &Sheet) -> Table {
    let rounds = sheet.report.selection.iter().flat_map(|s| s.rounds.iter().enumerate().rev());
    let rows = rounds.map(|(at, round)| {
        let total = round.total(&round.dropped).map_or(Cell::Empty, index);
        Row::new(None, vec![Cell::whole(at + 1), Cell::node(&round.dropped), total])
    });
    Table::new(&["Round", "Drops out", "Total index"], rows)
}

pub fn gain(sheet: &Sheet) -> Table {
    if sheet.stops() {
        let row = |Way { name, nodes, spread }| Row {
            offer: Some(nodes.clone()).filter(|nodes| !nodes.is_empty()),
            ..Row::new(
                None,
                vec![Cell::Text(name.into()), Cell::amount(spread), Cell::Nodes(nodes)],
            )
        };
        return Table::new(
            &["Choice", "Still reached", "Protected"],
            ways(sheet).into_iter().map(row),
        );
    }
    let (Some(selection), Some(spread)) = (&sheet.report.selection, &sheet.report.spread) else {
        return Table::default();
    };
    let (before, after) = sheet.rival_names();
    let mut chosen: Vec<_> = sheet.seeds().iter().map(|seed| seed.node.clone()).collect();
    if chosen.is_empty() {
        chosen = sheet.report.seed_names();
    }
    let row = |name: &str, seeds: Vec<String>, spread| {
        Row::new(None, vec![Cell::Text(name.into()), Cell::Nodes(seeds), Cell::amount(spread)])
    };
    let baseline = &selection.baseline;
    let first = Row {
        offer: Some(baseline.nodes.clone()),
        ..row(before, baseline.nodes.clone(), baseline.spread)
    };
    Table::new(&["Choice", "Seeds", "Spread"], [first, row(after, chosen, spread.spread)])
}

pub fn comparison(sheet: &Sheet) -> Table {
    let Some(outcome) = sheet.comparison else { return Table::default() };
    let rows = outcome.report.rows.iter().enumerate().map(|(at, row)| Row {
        cells: vec![
            Cell::Text(row_name(row.method, row.refine)),
            Cell::amount(row.spread),
            Cell::Number(row.spread_sd, 1),
            outcome.row_seconds.get(at).map_or(Cell::Empty, |&seconds| Cell::Number(seconds, 3)),
            Cell::Nodes(row.nodes.clone()),
        ],
        offer: Some(row.nodes.clone()),
        ..Row::default()
    });
    let yardsticks = plans_beside_rows(&outcome.report)
        .into_iter()
        .chain(yardsticks(&outcome.report))
        .map(|(name, spread)| {
            let mut cells = vec![Cell::Text(name.into()), Cell::amount(spread)];
            cells.resize(5, Cell::Empty);
            Row::new(None, cells)
        });
    Table::new(&["Method", "Spread", "SD", "Seconds", "Seeds"], rows.chain(yardsticks))
}

/// The first few plans that have as many seeds as the rows, by name.
pub fn plans_beside_rows(report: &Report) -> Vec<(&str, Estimate)> {
    let k = report.settings.as_ref().and_then(|settings| settings.k).map(|k| k.of(0));
    let plans = report.plans.iter().filter(|plan| Some(plan.best.k) == k);
    plans.take(8).map(|plan| (plan_name(plan), plan.spread)).collect()
}

/// What a comparison holds the methods against, by name.
pub fn yardsticks(report: &Report) -> Vec<(&str, Estimate)> {
    let named = |it: &Yardsticks| [("Random people", it.random), ("Their friends", it.nominated)];
    report.yardsticks.iter().flat_map(named).collect()
}

pub fn budget(sheet: &Sheet) -> Table {
    let rows = sheet.advice().into_iter().flat_map(|advice| &advice.budget).map(|point| {
        Row::new(
            Some(seed(&point.node)),
            vec![Cell::whole(point.k), Cell::node(&point.node), Cell::amount(point.spread)],
        )
    });
    Table::new(&["Budget", "Seed added", "Spread"], rows)
}

/// The mean numbers at each step that stand beside the spread, by name.
pub fn other_curves<'a>(sheet: &Sheet<'a>) -> Vec<(&'static str, &'a [f64])> {
    let infectious = sheet.report.spread.iter().map(|it| ("Infectious", &it.by_step_infectious));
    let before = sheet.report.protection.iter().map(|it| ("Nobody protected", &it.before.by_step));
    infectious.chain(before).filter(|it| !it.1.is_empty()).map(|it| (it.0, &it.1[..])).collect()
}

/// A curve's value at a step. One that has ended stays where it was.
pub fn at_step(curve: &[f64], step: usize) -> f64 {
    curve.get(step).or(curve.last()).copied().unwrap_or(0.0)
}

pub fn steps(sheet: &Sheet) -> Table {
    let Some(spread) = &sheet.report.spread else { return Table::default() };
    let (decimals, clock) = (spread.spread.decimals().min(2), sheet.report.clock);
    let mut curves =
        vec![("Mean active", &spread.by_step[..]), ("SD between runs", &spread.by_step_sd)];
    curves.extend(other_curves(sheet));
    let row = |step: usize| {
        let mut cells = vec![Cell::whole(step)];
        cells.extend(clock.map(|clock| Cell::Text(clock.time_after(step))));
        cells.extend(curves.iter().map(|it| Cell::Number(at_step(it.1, step), decimals)));
        Row::new(None, cells)
    };
    let columns = ["Step"].into_iter().chain(clock.map(|_| "Time"));
    let columns = Vec::from_iter(columns.chain(curves.iter().map(|it| it.0)));
    Table::new(&columns, (0..curves.iter().map(|it| it.1.len()).max().unwrap_or(0)).map(row))
}
