//! Charts of many seeds, by cluster. They show only what adds up over a cluster's seeds.

use super::pen::{LABEL, Pen, SMALL};
use super::scale::Scale;
use crate::present::clusters::Cluster;
use crate::present::drawing::{Anchor, Rect, Zone};
use crate::present::figures::{self, Unit, count};
use crate::present::sheet::Sheet;
use crate::report::SeedFigures;
use crate::stats::Estimate;

/// A sum, whose interval is that of errors that all fall the same way, and so is on the safe side.
fn plus(a: Estimate, b: Estimate) -> Estimate {
    Estimate { value: a.value + b.value, low: a.low + b.low, high: a.high + b.high }
}

fn name(sheet: &Sheet, cluster: &Cluster) -> String {
    cluster.name(&|node| sheet.name(node))
}

fn is_lit(sheet: &Sheet, cluster: &Cluster) -> bool {
    cluster.seeds.iter().any(|seed| sheet.is_lit(seed))
}

/// Draws a cluster's dot and name.
fn heading(pen: &mut Pen, sheet: &Sheet, cluster: &Cluster, y: f64, right: f64) {
    let [colour, ink] = [sheet.colour(&cluster.seeds[0]), pen.palette.ink]
        .map(|colour| sheet.faded_unless(is_lit(sheet, cluster), colour));
    pen.name(&name(sheet, cluster), colour, ink, y, right);
}

/// A row for each cluster, with a piece of its bar for each seed.
pub fn stacks(
    pen: &mut Pen,
    sheet: &Sheet,
    axis: &str,
    unit: Unit,
    of: fn(&SeedFigures) -> Estimate,
) {
    const HEIGHT: f64 = 26.0;
    let (clusters, seeds) = (sheet.slots.clusters(), sheet.seeds());
    let members =
        |at: usize| seeds.iter().filter(move |seed| clusters[at].seeds.contains(&seed.node));
    let sums: Vec<_> = (0..clusters.len())
        .map(|at| members(at).map(|seed| of(seed)).fold(Estimate::default(), plus))
        .collect();
    let names = 16.0 + pen.widest(clusters.iter().map(|c| name(sheet, c)), LABEL, pen.width * 0.3);
    let figures = pen.widest(sums.iter().map(|&sum| figures::estimate(sum, unit)), SMALL, 110.0);
    let ends = sums.iter().flat_map(|sum| [sum.low, sum.high]);
    let scale = Scale::holding(ends, (names + 10.0, pen.width - figures - 10.0), 70.0);
    let bottom = pen.x_axis(&scale, pen.y + HEIGHT * clusters.len() as f64, axis);
    for (at, cluster) in clusters.iter().enumerate() {
        let (y, figure) = (pen.y + HEIGHT / 2.0, figures::estimate(sums[at], unit));
        heading(pen, sheet, cluster, y, names);
        let mut done = 0.0;
        for seed in members(at) {
            let from = scale.at(done);
            done += of(seed).value;
            let gap = if scale.at(done) - from > 3.0 { 1.0 } else { 0.0 };
            let colour = sheet.faded_unless(sheet.is_lit(&seed.node), sheet.colour(&seed.node));
            pen.rect((from, y - 8.0), (scale.at(done) - gap, y + 8.0), colour);
        }
        let muted = sheet.faded_unless(is_lit(sheet, cluster), pen.palette.muted);
        pen.text(&figure, (pen.width, y), Anchor::End, SMALL, muted);
        let mut tip = vec![sheet.list(&cluster.seeds), format!("{figure} in all")];
        tip.extend((cluster.seeds.len() > 1).then(|| "Click to open this cluster".into()));
        pen.spot(pen.row_zone(HEIGHT), Some(cluster.group()), tip);
        pen.y += HEIGHT;
    }
    pen.y = bottom;
}

/// The summed interactions of the pairs within each cluster, and between each two.
pub fn heat_map(pen: &mut Pen, sheet: &Sheet) {
    let (clusters, palette) = (sheet.slots.clusters(), pen.palette);
    let cluster_of = |node: &String| clusters.iter().position(|c| c.seeds.contains(node));
    let (mut sums, mut listed) =
        (vec![vec![Estimate::default(); clusters.len()]; clusters.len()], 0);
    for pair in sheet.explanation().iter().flat_map(|e| &e.interactions) {
        if let [a, b] = &pair.nodes[..]
            && let (Some(a), Some(b)) = (cluster_of(a), cluster_of(b))
        {
            let sum = &mut sums[a.max(b)][a.min(b)];
            (*sum, listed) = (plus(*sum, pair.index), listed + 1);
        }
    }
    let names = 16.0 + pen.widest(clusters.iter().map(|c| name(sheet, c)), LABEL, pen.width * 0.3);
    let (left, top, sides) = (names + 6.0, pen.y, clusters.len() as f64);
    let (width, height) = (((pen.width - left) / sides).floor().min(120.0), 28.0);
    let strongest = sums.iter().flatten().map(|sum| sum.value).fold(1e-12, f64::max);
    for (row, cluster) in clusters.iter().enumerate() {
        let y = top + row as f64 * height;
        heading(pen, sheet, cluster, y + height / 2.0 - 1.0, names);
        for (column, other) in clusters[..=row].iter().enumerate() {
            let (x, sum) = (left + column as f64 * width, sums[row][column]);
            let (share, lit) =
                ((sum.value / strongest).max(0.0), is_lit(sheet, cluster) || is_lit(sheet, other));
            let colour = sheet.faded_unless(lit, palette.sunken.mix(palette.overlap, share.sqrt()));
            pen.rect((x, y), (x + width - 2.0, y + height - 2.0), colour);
            let text = figures::parts(sum, Unit::Index).0;
            if share > 0.01 && pen.measure(&text, SMALL) + 6.0 < width {
                let is_deep = share > 0.45 && (lit || sheet.focus.is_none());
                let ink =
                    if is_deep { palette.surface } else { sheet.faded_unless(lit, palette.ink) };
                pen.text(
                    &text,
                    (x + width / 2.0 - 1.0, y + height / 2.0 - 1.0),
                    Anchor::Middle,
                    SMALL,
                    ink,
                );
            }
            let whom = match row == column {
                true => format!("Within {}", name(sheet, cluster)),
                false => format!("Between {} and {}", name(sheet, other), name(sheet, cluster)),
            };
            let zone = Zone::Rect(Rect::between((x, y), (x + width, y + height)));
            let tip = vec![whom, format!("Interaction {}", figures::index(sum))];
            pen.spot(zone, (row == column).then(|| cluster.group()), tip);
        }
        let colour = sheet.faded_unless(is_lit(sheet, cluster), sheet.colour(&cluster.seeds[0]));
        pen.dot((left + (row as f64 + 0.5) * width - 1.0, top + sides * height + 7.0), 4.0, colour);
    }
    pen.y = top + sides * height + 14.0;
    let seeds = sheet.seeds().len();
    if listed < seeds * (seeds - 1) / 2 {
        pen.footnote(&format!("From the strongest {}.", count(listed, "pair")));
    }
}
