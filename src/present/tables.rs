//! The tables of a report. Each chart has one as its equivalent.

use super::figures::{self, Unit};
use super::sheet::{Sheet, round_totals, row_name, seed};
use super::table::{Cell, Row, Table};
use crate::report::{Group, SeedFigures};
use crate::stats::Estimate;

fn nodes(estimate: Estimate) -> Cell {
    Cell::Figure(estimate, Unit::Nodes)
}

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
    Table::new(&[&["Seed"], columns].concat(), sheet.seeds().into_iter().map(row))
}

pub fn seeds(sheet: &Sheet) -> Table {
    per_seed(sheet, &["Alone", "Shapley", "Marginal", "First-order", "Total"], |s| {
        vec![
            nodes(s.alone),
            nodes(s.shapley),
            nodes(s.marginal),
            index(s.first_order),
            index(s.total),
        ]
    })
}

pub fn contributions(sheet: &Sheet) -> Table {
    per_seed(sheet, &["Alone", "Shapley", "Marginal"], |s| {
        [s.alone, s.shapley, s.marginal].map(nodes).into()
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
        Row::new(Some(about), vec![Cell::Nodes(region.nodes.clone()), nodes(region.size)])
    });
    let rest = explanation.regions_remainder;
    let footnote = (rest.value.abs() > 1e-9)
        .then(|| format!("The regions not listed hold {} nodes.", figures::nodes(rest)));
    Table { footnote, ..Table::new(&["Reached only by", "Nodes"], rows) }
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
    Table::new(&["Seeds", "Interaction", "Closed", "Hops"], rows)
}

pub fn pairs(sheet: &Sheet) -> Table {
    interactions(sheet, 2)
}

pub fn groups(sheet: &Sheet) -> Table {
    let rest =
        sheet.explanation().map(|e| e.interactions_remainder).filter(|rest| rest.value > 1e-9);
    let footnote =
        rest.map(|rest| format!("The groups not listed sum to {}.", figures::index(rest)));
    Table { footnote, ..interactions(sheet, usize::MAX) }
}

/// The name of an entry of `by_order`: "Pairs", "Groups of 4".
pub fn order_name(sheet: &Sheet, at: usize) -> String {
    let holds_rest =
        sheet.explanation().is_some_and(|e| at + 1 == e.by_order.len() && at + 1 < e.seeds.len());
    match at + 1 {
        order if holds_rest => format!("{order} or more"),
        1 => "Single seeds".into(),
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
        totals.sort_by(|a, b| b.1.value.total_cmp(&a.1.value));
        totals.into_iter().map(move |(node, total)| {
            let fate =
                Cell::Text(if *node == round.dropped { "drops out" } else { "stays" }.into());
            Row::new(None, vec![Cell::whole(at + 1), Cell::node(node), index(total), fate])
        })
    });
    Table::new(&["Round", "Candidate", "Total index", "Fate"], rows)
}

/// Only the candidates that drop out, from the last.
#[cfg(feature = "cli")]
pub fn drops(sheet: &Sheet) -> Table {
    let rounds = sheet.report.selection.iter().flat_map(|s| s.rounds.iter().enumerate().rev());
    let rows = rounds.map(|(at, round)| {
        let total = round.total(&round.dropped).map_or(Cell::Empty, index);
        Row::new(None, vec![Cell::whole(at + 1), Cell::node(&round.dropped), total])
    });
    Table::new(&["Round", "Drops out", "Total index"], rows)
}

pub fn gain(sheet: &Sheet) -> Table {
    let (Some(selection), Some(spread)) = (&sheet.report.selection, &sheet.report.spread) else {
        return Table::default();
    };
    let (before, after) = sheet.rival_names();
    let chosen = sheet.seeds().iter().map(|seed| seed.node.clone()).collect();
    let row = |name: &str, seeds: Vec<String>, spread| {
        Row::new(None, vec![Cell::Text(name.into()), Cell::Nodes(seeds), nodes(spread)])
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
            nodes(row.spread),
            Cell::Number(row.spread_sd, 1),
            outcome.row_seconds.get(at).map_or(Cell::Empty, |&seconds| Cell::Number(seconds, 3)),
            Cell::Nodes(row.nodes.clone()),
        ],
        about: None,
        offer: Some(row.nodes.clone()),
    });
    Table::new(&["Method", "Spread", "SD", "Seconds", "Seeds"], rows)
}

pub fn budget(sheet: &Sheet) -> Table {
    let rows = sheet.advice().into_iter().flat_map(|advice| &advice.budget).map(|point| {
        Row::new(
            Some(seed(&point.node)),
            vec![Cell::whole(point.k), Cell::node(&point.node), nodes(point.spread)],
        )
    });
    Table::new(&["Budget", "Seed added", "Spread"], rows)
}

pub fn steps(sheet: &Sheet) -> Table {
    let Some(spread) = &sheet.report.spread else { return Table::default() };
    let decimals = spread.spread.decimals().min(2);
    let rows =
        spread.by_step.iter().zip(&spread.by_step_sd).enumerate().map(|(step, (&mean, &sd))| {
            Row::new(
                None,
                vec![Cell::whole(step), Cell::Number(mean, decimals), Cell::Number(sd, decimals)],
            )
        });
    Table::new(&["Step", "Mean active", "SD between runs"], rows)
}
