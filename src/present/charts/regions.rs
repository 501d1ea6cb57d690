//! Who reaches what: as an Euler diagram, or as an UpSet plot.

use super::pen::{Key, LABEL, Pen, SMALL};
use super::scale::Scale;
use crate::present::drawing::{Anchor, Form, Zone};
use crate::present::euler::{self, Ellipse, Euler};
use crate::present::figures::{self, Unit};
use crate::present::region_names::region_names;
use crate::present::sheet::Sheet;
use crate::report::{Group, Region};

/// The most seeds that get a column of dots each.
const MOST_COLUMNS: usize = 12;

/// Outlines closer than this, in pixels, are drawn as rings one inside the other.
const RING_GAP: f64 = 3.5;

/// For each ellipse, the earlier ones that it all but coincides with.
fn twins(ellipses: &[Ellipse]) -> Vec<usize> {
    let coincide = |a: &Ellipse, b: &Ellipse| {
        a.outline().into_iter().all(|point| b.clearance(point) < 1.5 * RING_GAP) && a.radius > 30.0
    };
    let earlier =
        |(at, a): (usize, &Ellipse)| ellipses[..at].iter().filter(|b| coincide(a, b)).count();
    ellipses.iter().enumerate().map(earlier).collect()
}

fn spot(pen: &mut Pen, sheet: &Sheet, region: &Region, zone: Zone) {
    let synergy =
        if region.size.high < 0.0 { sheet.pick(": synergy", ": only together") } else { "" };
    let ([name, _], list) = (region_names(sheet, &region.nodes), sheet.list(&region.nodes));
    let name = if name == list { format!("Only {name}") } else { name };
    let tip = vec![name, format!("{}{synergy}", sheet.amount(region.size))];
    pen.spot(zone, Some(Group { nodes: region.nodes.clone(), exclusive: true }), tip);
}

pub fn euler(pen: &mut Pen, sheet: &Sheet, fitted: &Euler) {
    let Some(explanation) = sheet.explanation() else { return };
    let (seeds, palette) = (&explanation.seeds, pen.palette);
    let zoom = ((pen.width - 4.0) / fitted.size.0)
        .min((pen.width * 0.62).clamp(190.0, 520.0) / fitted.size.1);
    let (left, top) = ((pen.width - fitted.size.0 * zoom) / 2.0, pen.y + 2.0);
    let place = |(x, y): (f64, f64)| (left + x * zoom, top + y * zoom);
    let ellipses: Vec<Ellipse> =
        fitted.ellipses.iter().map(|e| e.placed(place(e.centre), zoom)).collect();
    pen.y = top + fitted.size.1 * zoom + 10.0;

    let colours = Vec::from_iter(
        seeds.iter().map(|s| sheet.faded_unless(sheet.is_lit(&s.node), sheet.colour(&s.node))),
    );
    // Many layers of the usual tint would turn to mud.
    let layers = |at: &Ellipse| ellipses.iter().filter(|e| e.contains(at.centre)).count();
    let tint = (0.55 / ellipses.iter().map(layers).fold(1, usize::max) as f64).min(0.22);
    let twins = twins(&ellipses);
    let is_one = twins.iter().enumerate().all(|(at, &twins)| at == 0 || twins > 0);
    if is_one {
        pen.shape(Form::Polygon(ellipses[0].outline()), palette.shared()).opacity = 0.22;
    }
    for (ellipse, &colour) in ellipses.iter().zip(&colours).filter(|_| !is_one) {
        pen.shape(Form::Polygon(ellipse.outline()), colour).opacity = tint;
    }
    if let Some(focus) = sheet.focus.filter(|focus| focus.exclusive || focus.nodes.len() > 1) {
        let wanted = euler::mask_of(seeds, &focus.nodes);
        for y in (top as i32..pen.y as i32).map(f64::from) {
            euler::scan(&ellipses, y + 0.5, &mut |mask, from, to| {
                if mask == wanted || (!focus.exclusive && mask & wanted == wanted) {
                    pen.rect((from, y), (to, y + 1.0), palette.ink).opacity = 0.2;
                }
            });
        }
    }
    for (at, &colour) in colours.iter().enumerate() {
        let (ellipse, depth) = if is_one { (ellipses[0], at) } else { (ellipses[at], twins[at]) };
        let ring = Ellipse { radius: ellipse.radius - RING_GAP * depth as f64, ..ellipse };
        pen.shape(Form::Line(ring.outline(), if is_one { 2.5 } else { 1.5 }), colour);
    }

    let mut named = 0;
    for region in &explanation.regions {
        let mask = euler::mask_of(seeds, &region.nodes);
        let (centre, room) = fitted.rooms[mask];
        let ((x, y), room) = (place(centre), room * zoom);
        let (value, margin) = figures::parts(region.size, Unit::Nodes);
        let fits = |text: &str, size: f64, lines: f64| {
            (pen.measure(text, size) / 2.0).hypot(lines * 5.5) <= room + 1.0
        };
        let name = (region.nodes.len() == 1).then(|| sheet.name(&region.nodes[0]));
        // Bold is about an eighth wider.
        let name = name.filter(|name| fits(name, LABEL * 1.12, 2.0) && fits(&value, SMALL, 2.0));
        let row = 5.0 * region.nodes.len() as f64;
        let has_dots = region.nodes.len() > 1 && row.hypot(11.0) < room && fits(&value, SMALL, 2.0);
        let lines = if name.is_some() || has_dots { 2.0 } else { 1.0 };
        let whole = margin.map(|margin| format!("{value} {margin}"));
        let figure = whole.into_iter().chain([value]).find(|text| fits(text, SMALL, lines));
        let ink = sheet.faded_unless(sheet.is_group_lit(&region.nodes), palette.ink);
        for (at, node) in region.nodes.iter().enumerate().filter(|_| has_dots) {
            let centre = (x - row + 10.0 * at as f64 + 5.0, y - 6.0);
            pen.dot(centre, 4.5, palette.surface);
            pen.dot(centre, 3.5, sheet.faded_unless(sheet.is_lit(node), sheet.colour(node)));
        }
        if is_one && region.nodes.len() == seeds.len() && has_dots {
            let all = match seeds.len() {
                2 => sheet.pick("Both seeds", "Both").into(),
                all => format!("All {}", sheet.count_seeds(all)),
            };
            pen.text(&all, (x, y - 24.0), Anchor::Middle, LABEL, ink).bold = true;
        }
        if let Some(name) = name {
            pen.text(&name, (x, y - 7.0), Anchor::Middle, LABEL, ink).bold = true;
            named += 1;
        }
        if let Some(figure) = figure {
            pen.text(&figure, (x, y + (lines - 1.0) * 8.0), Anchor::Middle, SMALL, ink);
        }
        spot(pen, sheet, region, Zone::Region(ellipses.clone(), mask));
    }
    if named < seeds.len() {
        let names = Vec::from_iter(
            sheet.seeds().iter().map(|s| (sheet.colour(&s.node), sheet.name(&s.node))),
        );
        let keys = names.iter().map(|(colour, name)| (Key::Dot(*colour), &**name));
        pen.legend(&keys.collect::<Vec<_>>());
        pen.y -= 8.0;
    }
    let error = figures::number((fitted.error * 1000.0).ceil().max(1.0) / 10.0, 1);
    let [they, whole] =
        sheet.pick(["The seeds reach", "the whole spread"], ["They spare", "all cases averted"]);
    let same =
        format!("{they} almost the same nodes, so their outlines are drawn one inside the other. ");
    let same = if is_one { &same } else { "" };
    pen.footnote(&format!("{same}Each area is true to within {error}% of {whole}."));
}

pub fn upset(pen: &mut Pen, sheet: &Sheet) {
    let Some(explanation) = sheet.explanation() else { return };
    let (seeds, palette) = (sheet.seeds(), pen.palette);
    let mut found: Vec<_> =
        explanation.regions.iter().filter(|region| region.size.value.abs() > 1e-9).collect();
    found.retain(|region| region.nodes.iter().any(|node| sheet.slots.shows(node)));
    // Among many seeds the largest regions are all unshared, and would hide every overlap.
    let mut unshared = 0;
    let shown = found.iter().copied().filter(|region| {
        unshared += usize::from(region.nodes.len() == 1);
        region.nodes.len() > 1 || unshared <= 6
    });
    let rows: Vec<_> = shown.take(15).collect();
    let height = 20.0;
    if rows.iter().any(|region| region.size.value < 0.0) {
        let [less, more] = super::pairs::kinds(sheet);
        let more = &format!("{more} (below zero)");
        pen.legend(&[(Key::Bar(palette.overlap), less), (Key::Bar(palette.synergy), more)]);
    }

    let columns = if seeds.len() <= MOST_COLUMNS { &seeds[..] } else { &[] };
    let pitch = (pen.width * 0.42 / columns.len().max(1) as f64).clamp(12.0, 22.0).floor();
    let column_x = |at: usize| (at as f64 + 0.5) * pitch;
    let names = Vec::from_iter(rows.iter().map(|region| region_names(sheet, &region.nodes)));
    let mut left = pen.widest(names.iter().map(|names| &names[0]), LABEL, pen.width * 0.46);
    if !columns.is_empty() {
        left = pitch * columns.len() as f64;
        let room = pen.widest(columns.iter().map(|seed| sheet.label(&seed.node)), LABEL, 76.0);
        let upright = room > pitch - 3.0;
        pen.y += if upright { room + 4.0 } else { 16.0 };
        let (y, anchor) =
            if upright { (pen.y - 3.0, Anchor::Start) } else { (pen.y - 8.0, Anchor::Middle) };
        for (at, seed) in columns.iter().enumerate() {
            let ink = sheet.faded_unless(sheet.is_lit(&seed.node), palette.ink);
            let label = pen.fit(sheet.label(&seed.node), LABEL, room);
            pen.text(&label, (column_x(at), y), anchor, LABEL, ink).upright = upright;
        }
    }

    let figures = pen.widest(rows.iter().map(|region| figures::nodes(region.size)), SMALL, 110.0);
    let ends = rows.iter().flat_map(|region| [region.size.low, region.size.high]);
    let scale = Scale::holding(ends, (left + 12.0, pen.width - figures - 10.0), 60.0);
    let bottom = pen.x_axis(&scale, pen.y + height * rows.len() as f64, &sheet.unit_gained());
    for (region, [name, short]) in rows.iter().zip(names) {
        let (y, lit) = (pen.y + height / 2.0, sheet.is_group_lit(&region.nodes));
        let fade = |colour| sheet.faded_unless(lit, colour);
        let members =
            || columns.iter().enumerate().filter(|(_, seed)| region.nodes.contains(&seed.node));
        (0..columns.len()).for_each(|at| _ = pen.dot((column_x(at), y), 2.0, palette.line));
        if let (Some((first, _)), Some((last, _))) = (members().next(), members().next_back()) {
            pen.rule((column_x(first), y), (column_x(last), y), fade(palette.muted));
        } else {
            let name = if pen.measure(&name, LABEL) <= left { name } else { short };
            pen.text(
                &pen.fit(&name, LABEL, left),
                (0.0, y),
                Anchor::Start,
                LABEL,
                fade(palette.ink),
            );
        }
        members().for_each(|(at, seed)| {
            _ = pen.dot((column_x(at), y), 4.5, fade(sheet.colour(&seed.node)))
        });
        let colour = match &region.nodes[..] {
            _ if region.size.value < 0.0 => palette.synergy,
            [one] => sheet.colour(one),
            [first, rest @ ..]
                if sheet.slots.is_by_cluster()
                    && rest.iter().all(|node| sheet.colour(node) == sheet.colour(first)) =>
            {
                pen.pale(sheet.colour(first))
            }
            _ => palette.overlap.mix(palette.surface, 0.2),
        };
        pen.bar(&scale, region.size.value, y, 12.0, fade(colour));
        pen.whisker(&scale, region.size, y, fade(palette.ink));
        pen.text(
            &figures::nodes(region.size),
            (pen.width, y),
            Anchor::End,
            SMALL,
            fade(palette.muted),
        );
        spot(pen, sheet, region, pen.row_zone(height));
        pen.y += height;
    }
    pen.y = bottom;
    if rows.len() < found.len() {
        let which = if seeds.len() > 6 { "shared and unshared " } else { "" };
        pen.footnote(&format!("The largest {which}regions. The table has more."));
    }
}
