//! How seeds were chosen: SIM's rounds, its gain, and the methods side by side.

use std::collections::BTreeMap;

use super::pen::{Key, LABEL, Pen, SMALL, row_height};
use super::scale::Scale;
use crate::order::Ordered;
use crate::present::drawing::Anchor;
use crate::present::sheet::{Sheet, method_name, round_totals, row_name, seed};
use crate::present::{figures, rivals, tables};
use crate::question::Refine;

/// The most candidates that keep their rows through all rounds.
const MOST_CANDIDATES: usize = 24;
/// How much wider bold text is.
const BOLD: f64 = 1.15;

pub fn round(pen: &mut Pen, sheet: &Sheet) {
    let Some(selection) = &sheet.report.selection else { return };
    let (rounds, palette) = (&selection.rounds, pen.palette);
    let last: BTreeMap<_, _> = sheet.seeds().iter().map(|s| (&s.node, s.total)).collect();
    let current = rounds.get(sheet.round);
    let totals = current.map_or_else(|| last.clone(), |round| round_totals(round).collect());
    let mut rows: Vec<_> = selection.candidates.iter().collect();
    // One scale for all rounds shows the survivors' indices grow.
    let all = rounds.iter().flat_map(round_totals).chain(last.clone());
    let mut ends: Vec<_> = all.map(|(_, total)| total.high).collect();
    let is_cut = rows.len() > MOST_CANDIDATES;
    let height = row_height(rows.len()).min(22.0);
    let names =
        16.0 + pen.widest(rows.iter().map(|node| sheet.name(node)), LABEL, pen.width * 0.28);
    if is_cut {
        rows.retain(|node| totals.contains_key(*node));
        rows.order_by(|a, b| totals[*b].value.total_cmp(&totals[*a].value));
        rows.drain(..rows.len().saturating_sub(MOST_CANDIDATES / 2));
        ends = rows.iter().map(|node| totals[*node].high).collect();
    }
    let largest = ends.iter().copied().fold(0.0, f64::max);
    let figure_of = |total| figures::index_among(total, largest);
    let figure_room = pen
        .widest(totals.values().map(|&total| figure_of(total)), SMALL, pen.width)
        .max(pen.measure("0.0000 ± 0.0000", SMALL))
        + 8.0;
    let scale = Scale::holding(ends, (names + 10.0, pen.width - figure_room), 70.0);
    let bottom = pen.x_axis(&scale, pen.y + height * rows.len() as f64, "total index");
    for node in &rows {
        let (y, label, lit) = (pen.y + height / 2.0, &sheet.name(node), sheet.is_lit(node));
        let (x, fade) = (scale.at(0.0), |colour| sheet.faded_unless(lit, colour));
        if let Some(&total) = totals.get(*node) {
            let drops = current.is_some_and(|round| round.dropped == **node);
            let colour = fade(if drops { palette.muted } else { sheet.colour(node) });
            let figure = figure_of(total);
            pen.name(label, fade(sheet.colour(node)), fade(palette.ink), y, names);
            pen.bar(&scale, total.value, y, height - 9.0, colour);
            pen.whisker(&scale, total, y, fade(palette.ink));
            let end = scale.at(total.high) + 6.0;
            let text = if drops { format!("{figure}  drops out") } else { figure.clone() };
            let text =
                if end + pen.measure(&text, SMALL * BOLD) < pen.width { &text } else { &figure };
            let ink = fade(if drops { palette.ink } else { palette.muted });
            let bold = drops && end + pen.measure(text, SMALL * BOLD) < pen.width;
            pen.text(text, (end, y), Anchor::Start, SMALL, ink).bold = bold;
            let about = last.contains_key(*node).then(|| seed(node));
            pen.spot(
                pen.row_zone(height),
                about,
                vec![label.into(), format!("Total index {figure}")],
            );
        } else {
            let ink = fade(palette.muted);
            pen.name(label, palette.line, ink, y, names);
            pen.rule((16.0, y), (16.0 + pen.measure(label, LABEL).min(names - 16.0), y), ink);
            if let Some(at) = rounds.iter().position(|round| round.dropped == **node) {
                pen.text(
                    &format!("out in round {}", at + 1),
                    (x + 6.0, y),
                    Anchor::Start,
                    SMALL,
                    ink,
                );
            }
        }
        pen.y += height;
    }
    pen.y = bottom;
    if is_cut {
        pen.footnote(&format!("The weakest {} of the {} still in.", rows.len(), totals.len()));
    }
}

pub fn gain(pen: &mut Pen, sheet: &Sheet) {
    let mut rows = Vec::from_iter(rivals::ways(sheet).iter().map(|it| (it.name, it.spread)));
    if let (Some(selection), Some(spread), false) =
        (&sheet.report.selection, &sheet.report.spread, sheet.stops())
    {
        let (before, after) = sheet.rival_names();
        rows = vec![(before, selection.baseline.spread), (after, spread.spread)];
    }
    let palette = pen.palette;
    let names = pen.widest(rows.iter().map(|row| row.0), LABEL, 120.0);
    let figures = pen.widest(rows.iter().map(|row| figures::nodes(row.1)), LABEL, 130.0);
    let scale = Scale::holding(
        rows.iter().map(|row| row.1.high),
        (names + 10.0, pen.width - figures - 10.0),
        70.0,
    );
    let bottom =
        pen.x_axis(&scale, pen.y + 26.0 * rows.len() as f64, &format!("{} reached", sheet.unit()));
    for (at, &(name, spread)) in rows.iter().enumerate() {
        let colour = if at + 1 < rows.len() { palette.line_strong } else { palette.muted };
        let y = pen.y + 13.0;
        pen.text(name, (0.0, y), Anchor::Start, LABEL, palette.ink);
        pen.bar(&scale, spread.value, y, 16.0, colour);
        pen.whisker(&scale, spread, y, palette.ink);
        pen.text(&figures::nodes(spread), (pen.width, y), Anchor::End, LABEL, palette.ink);
        pen.y += 26.0;
    }
    pen.y = bottom;
}

pub fn comparison(pen: &mut Pen, sheet: &Sheet) {
    let Some(outcome) = sheet.comparison else { return };
    let (rows, palette) = (&outcome.report.rows, pen.palette);
    let colour = |refine| match refine {
        Refine::None => palette.line_strong,
        Refine::Sim => palette.overlap.mix(palette.surface, 0.12),
        Refine::Best => palette.overlap.mix(palette.surface, 0.52),
    };
    let keys = [
        (Refine::None, "The method alone"),
        (Refine::Sim, "With SIM"),
        (Refine::Best, "Best subset"),
    ];
    if rows.iter().any(|row| row.refine != Refine::None) {
        pen.legend(&keys.map(|(refine, name)| (Key::Bar(colour(refine)), name)));
    }
    let times: Vec<_> =
        outcome.row_seconds.iter().map(|&seconds| figures::duration(seconds)).collect();
    let plans = tables::plans_beside_rows(&outcome.report);
    let yardsticks = [plans.clone(), tables::yardsticks(&outcome.report)].concat();
    let words = rows.iter().flat_map(|row| method_name(row.method).split(' '));
    let names = pen.widest(words.chain(yardsticks.iter().map(|it| it.0)), LABEL, 100.0);
    let time_room = pen.widest(&times, SMALL, 60.0) + 10.0;
    let spreads = rows.iter().map(|row| row.spread).chain(yardsticks.iter().map(|it| it.1));
    let figure_room = pen.widest(spreads.clone().map(figures::nodes), SMALL * BOLD, 110.0) + 8.0;
    let right = pen.width - time_room - figure_room;
    let scale = Scale::holding(spreads.map(|spread| spread.high), (names + 8.0, right), 60.0);
    let groups: Vec<_> = rows.chunk_by(|a, b| a.method == b.method).collect();
    let (height, gap) = (15.0, 9.0);
    let tall = height * rows.len() as f64 + gap * groups.len() as f64;
    let tall = tall + (height + gap) * yardsticks.len() as f64;
    let title = pen.fit(&format!("{} reached, and time to choose", sheet.unit()), SMALL, pen.width);
    let bottom = pen.x_axis(&scale, pen.y + tall, &title);
    let seeds = sheet.seeds();
    let mut times = times.iter();
    pen.y += gap / 2.0;
    for group in groups {
        let words: Vec<_> = method_name(group[0].method).split(' ').collect();
        let first = pen.y + (height * group.len() as f64 - 14.0 * (words.len() as f64 - 1.0)) / 2.0;
        for (line, word) in words.into_iter().enumerate() {
            pen.text(word, (0.0, first + 14.0 * line as f64), Anchor::Start, LABEL, palette.ink);
        }
        for row in group {
            let (y, time) = (pen.y + height / 2.0, times.next().map_or("", String::as_str));
            let is_shown =
                row.nodes.len() == seeds.len() && seeds.iter().all(|s| row.nodes.contains(&s.node));
            let ink = if is_shown { palette.ink } else { palette.muted };
            pen.bar(&scale, row.spread.value, y, height - 3.0, colour(row.refine));
            pen.whisker(&scale, row.spread, y, palette.ink);
            let spread = figures::nodes(row.spread);
            pen.text(&spread, (pen.width - time_room, y), Anchor::End, SMALL, ink).bold = is_shown;
            pen.text(time, (pen.width, y), Anchor::End, SMALL, palette.muted);
            let tip = vec![
                row_name(row.method, row.refine),
                sheet.amount(row.spread),
                sheet.list(&row.nodes),
            ];
            pen.spot(pen.row_zone(height), None, tip).offer = Some(row.nodes.clone());
            pen.y += height;
        }
        pen.y += gap;
    }
    for (at, (name, spread)) in yardsticks.into_iter().enumerate() {
        let (ink, thickness) =
            if at < plans.len() { (palette.ink, height - 3.0) } else { (palette.muted, 4.0) };
        let y = pen.y + height / 2.0;
        pen.text(&pen.fit(name, LABEL, names), (0.0, y), Anchor::Start, LABEL, ink);
        pen.bar(
            &scale,
            spread.value,
            y,
            thickness,
            if at < plans.len() { palette.seed(0) } else { ink },
        );
        pen.whisker(&scale, spread, y, palette.ink);
        let end = (pen.width - time_room, y);
        pen.text(&figures::nodes(spread), end, Anchor::End, SMALL, ink);
        pen.y += height + gap;
    }
    pen.y = bottom;
}
