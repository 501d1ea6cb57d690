//! Charts with a row for each seed, and the one with a row for each order.

use super::clusters::stacks;
use super::pen::{Key, LABEL, MOST_ROWS, Pen, row_height};
use super::scale::Scale;
use crate::present::drawing::Anchor;
use crate::present::figures::{Unit, index, nodes};
use crate::present::sheet::{Sheet, seed};
use crate::present::tables::order_name;
use crate::report::SeedFigures;
use crate::stats::Estimate;

/// One seed's row: a pale bar, a solid one within it, and perhaps a diamond.
struct Bullet {
    pale: Estimate,
    solid: Estimate,
    diamond: Option<Estimate>,
    tip: [String; 3],
}

pub fn contributions(pen: &mut Pen, sheet: &Sheet) {
    if sheet.slots.is_by_cluster() {
        return stacks(pen, sheet, &sheet.unit_gained(), Unit::Nodes, |seed| seed.shapley);
    }
    let grey = pen.palette.muted;
    pen.legend(&[
        (Key::Bar(pen.pale(grey)), "Alone"),
        (Key::Diamond, "Shapley"),
        (Key::Bar(grey), "Marginal"),
        (Key::Whisker, "95% interval"),
    ]);
    bullets(pen, sheet, &sheet.unit_gained(), |seed| Bullet {
        pale: seed.alone,
        solid: seed.marginal,
        diamond: Some(seed.shapley),
        tip: [
            format!("Alone {}", nodes(seed.alone)),
            format!("Shapley {}", nodes(seed.shapley)),
            format!("Marginal {}", nodes(seed.marginal)),
        ],
    });
}

pub fn indices(pen: &mut Pen, sheet: &Sheet) {
    if sheet.slots.is_by_cluster() {
        return stacks(pen, sheet, "share of variance", Unit::Index, |seed| seed.first_order);
    }
    let grey = pen.palette.muted;
    pen.legend(&[
        (Key::Bar(grey), "First-order"),
        (Key::Bar(pen.pale(grey)), "Total"),
        (Key::Whisker, "95% interval"),
    ]);
    bullets(pen, sheet, "share of variance", |seed| Bullet {
        pale: seed.total,
        solid: seed.first_order,
        diamond: None,
        tip: [
            format!("First-order {}", index(seed.first_order)),
            format!("Higher-order {}", index(seed.higher_order)),
            format!("Total {}", index(seed.total)),
        ],
    });
}

fn bullets(pen: &mut Pen, sheet: &Sheet, unit: &str, bullet: fn(&SeedFigures) -> Bullet) {
    let mut all = sheet.seeds();
    all.retain(|seed| sheet.slots.shows(&seed.node));
    let rows: Vec<_> = all.iter().take(MOST_ROWS).map(|seed| (&seed.node, bullet(seed))).collect();
    let height = row_height(rows.len());
    let names =
        16.0 + pen.widest(rows.iter().map(|row| sheet.name(row.0)), LABEL, pen.width * 0.28);
    let ends = rows.iter().flat_map(|(_, b)| [Some(b.pale), Some(b.solid), b.diamond]).flatten();
    let scale =
        Scale::holding(ends.flat_map(|e| [e.low, e.high]), (names + 10.0, pen.width - 7.0), 70.0);
    let bottom = pen.x_axis(&scale, pen.y + height * rows.len() as f64, unit);
    let (thick, thin) = if height > 21.0 { (18.0, 10.0) } else { (height - 4.0, height - 10.0) };
    for (node, Bullet { pale, solid, diamond, tip }) in rows {
        let (y, lit) = (pen.y + height / 2.0, sheet.is_lit(node));
        let [colour, ink] =
            [sheet.colour(node), pen.palette.ink].map(|c| sheet.faded_unless(lit, c));
        pen.name(&sheet.name(node), colour, ink, y, names);
        pen.bar(&scale, pale.value, y, thick, pen.pale(colour));
        pen.bar(&scale, solid.value, y, thin, colour);
        if let Some(diamond) = diamond {
            pen.diamond((scale.at(diamond.value), y), ink);
        }
        // Without a diamond the two ends often all but meet, so their intervals stand apart.
        let shift = if diamond.is_some() { 0.0 } else { thin / 2.0 };
        pen.whisker(&scale, pale, y - shift, ink);
        for estimate in [Some(solid), diamond].into_iter().flatten() {
            pen.whisker(&scale, estimate, y + shift / 3.0, ink);
        }
        let tip = [&[sheet.name(node)], &tip[..]].concat();
        pen.spot(pen.row_zone(height), Some(seed(node)), tip);
        pen.y += height;
    }
    pen.y = bottom;
    if all.len() > MOST_ROWS {
        pen.footnote(&format!(
            "The {MOST_ROWS} nodes of largest Shapley value. The table has all {}.",
            all.len()
        ));
    }
}

pub fn orders(pen: &mut Pen, sheet: &Sheet) {
    const MOST: usize = 6;
    let all = sheet.explanation().map_or(&[][..], |e| &e.by_order);
    let rows: Vec<_> =
        all.iter().take(MOST).enumerate().map(|(at, &e)| (order_name(sheet, at), e)).collect();
    let names = pen.widest(rows.iter().map(|row| &row.0), LABEL, 120.0);
    let figures = pen.widest(rows.iter().map(|row| index(row.1)), LABEL, 130.0);
    let scale = Scale::holding([1.0], (names + 10.0, pen.width - figures - 12.0), 70.0);
    let (height, ink) = (23.0, pen.palette.ink);
    let bottom = pen.x_axis(&scale, pen.y + height * rows.len() as f64, "share of variance");
    for (at, (name, share)) in rows.into_iter().enumerate() {
        let y = pen.y + height / 2.0;
        pen.text(&name, (0.0, y), Anchor::Start, LABEL, ink);
        pen.bar(
            &scale,
            share.value,
            y,
            13.0,
            if at == 0 {
                pen.palette.line_strong
            } else {
                pen.palette.overlap.mix(pen.palette.surface, 0.3)
            },
        );
        pen.whisker(&scale, share, y, ink);
        pen.text(&index(share), (pen.width, y), Anchor::End, LABEL, pen.palette.muted);
        pen.y += height;
    }
    pen.y = bottom;
    if all.len() > MOST {
        pen.footnote("The table has the higher orders.");
    }
}
