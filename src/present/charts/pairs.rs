//! The interactions of pairs: as a heat map, and against distance.

use std::collections::BTreeMap;

use super::pen::{Key, LABEL, Pen, SMALL};
use super::scale::Scale;
use crate::present::drawing::{Anchor, Rect, Zone};
use crate::present::figures::{self, Unit};
use crate::present::sheet::{ALL_REGIONS, Sheet};
use crate::report::{Group, Interaction};

/// The smallest cell beside which a name still fits.
const SMALLEST_CELL: f64 = 14.0;

/// The pairs of the seeds that are shown, strongest first.
fn pairs<'a>(sheet: &Sheet<'a>) -> Vec<&'a Interaction> {
    sheet.pairs().filter(|pair| pair.nodes.iter().all(|node| sheet.slots.shows(node))).collect()
}

/// What to call a pair that gains less together than apart, and one that gains more.
pub fn kinds(sheet: &Sheet) -> [&'static str; 2] {
    sheet.pick(["Overlap", "Synergy"], ["Redundant", "Work together"])
}

fn spot(pen: &mut Pen, sheet: &Sheet, pair: &Interaction, synergy: bool, zone: Rect) {
    let kind = if synergy { kinds(sheet)[1] } else { "Interaction" };
    let figure = format!("{kind} {}", figures::index(pair.index));
    let tip = vec![sheet.list(&pair.nodes), figure, figures::apart(pair.distance)];
    pen.spot(Zone::Rect(zone), Some(Group { nodes: pair.nodes.clone(), exclusive: false }), tip);
}

pub fn heat_map(pen: &mut Pen, sheet: &Sheet) {
    if sheet.slots.is_by_cluster() {
        return super::clusters::heat_map(pen, sheet);
    }
    let (pairs, mut all, palette) = (pairs(sheet), sheet.seeds(), pen.palette);
    all.retain(|seed| sheet.slots.shows(&seed.node));
    let most = (((pen.width - 90.0) / SMALLEST_CELL) as usize).clamp(4, 64);
    let mut seeds: Vec<&String> = all.iter().map(|seed| &seed.node).collect();
    if seeds.len() > most {
        seeds.clear();
        for node in pairs.iter().flat_map(|pair| &pair.nodes) {
            if seeds.len() < most && !seeds.contains(&node) {
                seeds.push(node);
            }
        }
    }
    let names = 16.0 + pen.widest(seeds.iter().map(|node| sheet.name(node)), LABEL, 68.0);
    let (left, sides) = (names + 6.0, seeds.len().max(2) as f64 - 1.0);
    let width = ((pen.width - left) / sides).floor().min(120.0);
    let height = width.min((pen.width / 12.0).clamp(32.0, 52.0));
    let strongest = pairs.first().map_or(0.0, |pair| pair.index.value).max(1e-12);
    let shade = |share: f64, colour| palette.sunken.mix(colour, share.sqrt());
    let has_synergy = sheet.has_synergy() && sheet.seeds().len() <= ALL_REGIONS;
    if has_synergy {
        let [less, more] = kinds(sheet);
        pen.legend(&[(Key::Bar(palette.overlap), less), (Key::Bar(palette.synergy), more)]);
    }

    let top = pen.y;
    // Among very many seeds the report lists only the strongest pairs. The rest stay this pale.
    let is_sparse = pairs.len() < all.len() * all.len().saturating_sub(1) / 2;
    for row in (1..seeds.len()).filter(|_| is_sparse).map(|row| row as f64) {
        let corner = (left + row * width - 1.0, top + row * height - 1.0);
        pen.rect((left, top + (row - 1.0) * height), corner, palette.sunken).opacity = 0.5;
    }
    let place: BTreeMap<_, _> =
        seeds.iter().enumerate().map(|(at, &node)| (node, at as f64)).collect();
    for pair in &pairs {
        let (Some(&a), Some(&b)) = (place.get(&pair.nodes[0]), place.get(&pair.nodes[1])) else {
            continue;
        };
        let (x, y) = (left + a.min(b) * width, top + (a.max(b) - 1.0) * height);
        let (share, lit) = (pair.index.value / strongest, sheet.is_group_lit(&pair.nodes));
        let synergy = has_synergy && sheet.is_synergy(&pair.nodes) == Some(true);
        let colour = shade(share, if synergy { palette.synergy } else { palette.overlap });
        let gap = if width > 24.0 { 2.0 } else { 1.0 };
        pen.rect((x, y), (x + width - gap, y + height - gap), sheet.faded_unless(lit, colour));
        let texts = [figures::index(pair.index), figures::parts(pair.index, Unit::Index).0];
        let fits = |text: &String| width > 30.0 && pen.measure(text, SMALL) + 6.0 < width;
        if let Some(text) = texts.into_iter().find(fits) {
            let is_deep = share > 0.45 && (lit || sheet.focus.is_none());
            let ink = if is_deep { palette.surface } else { sheet.faded_unless(lit, palette.ink) };
            pen.text(
                &text,
                (x + width / 2.0 - 1.0, y + height / 2.0 - 1.0),
                Anchor::Middle,
                SMALL,
                ink,
            );
        }
        spot(pen, sheet, pair, synergy, Rect::between((x, y), (x + width, y + height)));
    }

    let (foot, upright) = (top + sides * height, width < (names - 10.0).min(56.0));
    for (at, node) in seeds.iter().enumerate() {
        let (label, lit) = (&sheet.name(node), sheet.is_lit(node));
        let [colour, ink] = [sheet.colour(node), palette.ink].map(|c| sheet.faded_unless(lit, c));
        if at > 0 {
            pen.name(label, colour, ink, top + (at as f64 - 0.5) * height - 1.0, names);
        }
        if at + 1 < seeds.len() {
            let x = left + (at as f64 + 0.5) * width - 1.0;
            pen.dot((x, foot + 7.0), 4.0, colour);
            let (room, y, anchor) = if upright {
                (names - 16.0, 16.0, Anchor::End)
            } else {
                (width - 4.0, 21.0, Anchor::Middle)
            };
            pen.text(&pen.fit(label, LABEL, room), (x, foot + y), anchor, LABEL, ink).upright =
                upright;
        }
    }
    pen.y = foot + if upright { names + 2.0 } else { 30.0 };

    // The key goes into the corner that the triangle leaves empty.
    if let Some(first) = pairs.first().filter(|pair| seeds.len() > 3 && pair.index.value > 1e-12) {
        let (start, hue) =
            (pen.width - 96.0, if has_synergy { palette.muted } else { palette.overlap });
        for step in 0..24 {
            let x = start + f64::from(step) * 4.0;
            pen.rect((x, top), (x + 4.0, top + 7.0), shade(f64::from(step) / 23.0, hue));
        }
        pen.text("0", (start, top + 17.0), Anchor::Start, SMALL, palette.muted);
        let (most, _) = figures::parts(first.index, Unit::Index);
        pen.text(&most, (pen.width, top + 17.0), Anchor::End, SMALL, palette.muted);
    }
    if seeds.len() < all.len() {
        pen.footnote(&format!(
            "The {} of {} that are in the strongest pairs.",
            seeds.len(),
            sheet.count_seeds(all.len())
        ));
    }
}

pub fn distance(pen: &mut Pen, sheet: &Sheet) {
    const MOST: usize = 1225;
    let (all, palette) = (pairs(sheet), pen.palette);
    let pairs = &all[..all.len().min(MOST)];
    let (y, left) = pen.y_axis(pairs.iter().map(|pair| pair.index.high), "interaction index");
    let farthest = pairs.iter().filter_map(|pair| pair.distance).max().unwrap_or(0);
    let apart = if pairs.iter().any(|pair| pair.distance.is_none()) { 56.0 } else { 0.0 };
    let column = (pen.width - left - apart) / f64::from(farthest.max(1));
    let hops = Scale::holding(
        [f64::from(farthest)],
        (left - column / 2.0, pen.width - apart - column / 2.0),
        36.0,
    )
    .whole();
    for (x, text) in hops.ticks().into_iter().skip(1).filter(|_| farthest > 0) {
        pen.tick(&text, x, pen.y);
    }
    if apart > 0.0 {
        pen.tick("no path", pen.width - apart / 2.0, pen.y);
    }
    let (few, has_synergy) = (pairs.len() <= 66, sheet.has_synergy());
    for (at, pair) in pairs.iter().enumerate().rev() {
        // Golden-ratio steps spread the pairs of one distance evenly, and always the same way.
        let shift = ((at as f64 * 0.618_034 + 0.5).fract() - 0.5)
            * column.min(if few { 64.0 } else { 160.0 })
            * 0.6;
        let x = shift + pair.distance.map_or(pen.width - apart / 2.0, |d| hops.at(f64::from(d)));
        let (centre, lit) = ((x, y.at(pair.index.value)), sheet.is_group_lit(&pair.nodes));
        let ink = sheet.faded_unless(lit, palette.overlap);
        if few || at < 20 {
            pen.rule((x, y.at(pair.index.low)), (x, y.at(pair.index.high)), ink);
        }
        if few {
            for (node, side) in pair.nodes.iter().zip([-3.0, 3.0]) {
                pen.dot((x + side, centre.1), 4.0, sheet.faded_unless(lit, sheet.colour(node)));
            }
        } else {
            pen.dot(centre, 2.5, ink).opacity = if lit { 1.0 } else { 0.55 };
        }
        spot(
            pen,
            sheet,
            pair,
            has_synergy && sheet.is_synergy(&pair.nodes) == Some(true),
            Rect::around(centre, if few { 9.0 } else { 5.0 }),
        );
    }
    pen.y = pen.x_title(sheet.pick("hops between the two seeds", "hops between the two"), pen.y);
    let seeds = sheet.seeds().iter().filter(|seed| sheet.slots.shows(&seed.node)).count();
    if pairs.len() < seeds * seeds.saturating_sub(1) / 2 {
        pen.footnote(&format!("The strongest {}.", figures::count(pairs.len(), "pair")));
    }
}
