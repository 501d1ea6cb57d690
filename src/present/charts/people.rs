//! Who is reached, group by group, and what the money buys.

use super::pen::{Key, LABEL, MOST_ROWS, Pen, SMALL, row_height};
use super::scale::Scale;
use crate::present::campaign::{group_name, is_left_out, ranked, spending};
use crate::present::drawing::{Anchor, Form, Rect, Zone};
use crate::present::figures::{self, Unit, amount, count};
use crate::present::sheet::{Sheet, seed};
use crate::report::GroupReach;

pub fn groups(pen: &mut Pen, sheet: &Sheet) {
    let (mut groups, palette, all) = (ranked(sheet), pen.palette, sheet.share_reached());
    let rest = groups.len().saturating_sub(MOST_ROWS);
    groups.truncate(MOST_ROWS);
    let mut keys = vec![(Key::Line(palette.ink), "Everyone"), (Key::Whisker, "95% interval")];
    keys.extend(sheet.stops().then_some((Key::Bar(palette.line), "With nobody protected")));
    pen.legend(&keys);
    let before = |group: &GroupReach| group.unprotected.map(|it| it.value / group.total);
    let seeds_of =
        |it: &GroupReach| sheet.pick(count(it.seeds, "seed"), format!("{} protected", it.seeds));
    let share = |share| figures::estimate(share, Unit::Share);
    let height = row_height(groups.len());
    let names = pen.widest(groups.iter().map(|it| group_name(sheet, it)), LABEL, pen.width * 0.3);
    let seeds_room = pen.widest(groups.iter().map(|it| seeds_of(it)), SMALL, 80.0) + 10.0;
    let share_room = pen.widest(groups.iter().map(|it| share(it.share)), SMALL, 110.0) + 8.0;
    let ends = groups
        .iter()
        .map(|it| it.share.high.max(before(it).unwrap_or(0.0)))
        .chain([all])
        .map(|share| 100.0 * share);
    let scale = Scale::holding(ends, (names + 10.0, pen.width - seeds_room - share_room), 50.0);
    let (top, foot) = (pen.y, pen.y + height * groups.len() as f64);
    let bottom = pen.x_axis(&scale, foot, "percent of the group reached");
    for group in groups {
        let (y, name) = (pen.y + height / 2.0, group_name(sheet, group));
        let is_dimmed = sheet.lit_value.is_some_and(|lit| lit != group.group);
        let fade = |colour| if is_dimmed { pen.palette.surface.mix(colour, 0.32) } else { colour };
        let is_missed = is_left_out(sheet, group);
        let (ink, bar) = (fade(palette.ink), fade(palette.overlap.mix(palette.surface, 0.4)));
        let remark = fade(if is_missed { palette.ink } else { palette.muted });
        let percent = figures::in_percent(group.share);
        pen.text(&pen.fit(&name, LABEL, names), (0.0, y), Anchor::Start, LABEL, ink);
        if let Some(before) = before(group) {
            pen.bar(&scale, 100.0 * before, y, height - 7.0, fade(palette.line));
        }
        pen.bar(&scale, percent.value, y, height - 7.0, bar);
        pen.whisker(&scale, percent, y, ink);
        let (figure, seeds) = (share(group.share), seeds_of(group));
        pen.text(&figure, (pen.width - seeds_room, y), Anchor::End, SMALL, remark).bold = is_missed;
        pen.text(&seeds, (pen.width, y), Anchor::End, SMALL, remark);
        let reached = figures::nodes(group.reached);
        let tip =
            vec![name, format!("{reached} of {} {}", amount(group.total), sheet.unit()), seeds];
        pen.spot(pen.row_zone(height), None, tip).value = Some(group.group.clone());
        pen.y += height;
    }
    pen.rule((scale.at(100.0 * all), top), (scale.at(100.0 * all), foot), palette.ink);
    pen.y = bottom;
    if rest > 0 {
        pen.footnote(&format!(
            "The table has {} too.",
            count(rest, sheet.pick("better-served group", "safer group"))
        ));
    }
}

/// The spread along the roster, against its cost or else its length.
pub fn recruiting(pen: &mut Pen, sheet: &Sheet) {
    let (points, palette): (Vec<_>, _) = (spending(sheet).collect(), pen.palette);
    let (has_cost, wanted) =
        (sheet.report.cost.is_some(), sheet.report.target.as_ref().map(|it| it.wanted));
    if wanted.is_some() {
        pen.legend(&[(Key::Line(palette.ink), "Spread"), (Key::Line(palette.overlap), "Goal")]);
    }
    let top = pen.y + 20.0;
    let highs = points.iter().map(|point| point.0.reached.high).chain(wanted);
    let (y, left) =
        pen.y_axis(highs, &format!("{} {}", sheet.unit(), sheet.pick("reached", "spared")));
    let x = Scale::holding(points.iter().map(|point| point.1), (left + 6.0, pen.width - 8.0), 56.0);
    let (x, foot) = (if has_cost { x } else { x.whole() }, pen.y);
    x.ticks().iter().for_each(|(x, text)| pen.tick(text, *x, foot));
    pen.y = pen.x_title(
        if has_cost { "spent" } else { sheet.pick("seeds recruited", "nodes protected") },
        foot,
    );
    if let Some(wanted) = wanted {
        pen.rule((left, y.at(wanted)), (pen.width - 1.0, y.at(wanted)), palette.overlap);
    }
    let origin = (x.at(0.0), y.at(0.0));
    let line = |value: fn(&crate::stats::Estimate) -> f64| -> Vec<_> {
        let rest = points.iter().map(|(it, spent)| (x.at(*spent), y.at(value(&it.reached))));
        [origin].into_iter().chain(rest).collect()
    };
    let mut band = line(|it| it.high);
    band.extend(line(|it| it.low).into_iter().rev());
    pen.shape(Form::Polygon(band), palette.muted).opacity = 0.2;
    pen.shape(Form::Line(line(|it| it.value), 2.0), palette.ink);
    let radius = (pen.width / points.len() as f64 / 2.5).min(5.0);
    for (at, &(recruit, spent)) in points.iter().enumerate() {
        let (node, centre) = (&recruit.node, x.at(spent));
        if radius >= 1.5 {
            let colour = sheet.faded_unless(sheet.is_lit(node), sheet.colour(node));
            pen.dot((centre, y.at(recruit.reached.value)), radius, colour);
        }
        // A later spot lies above an earlier one, so each needs only its left edge.
        let before = at.checked_sub(1).map_or(left, |at| (x.at(points[at].1) + centre) / 2.0);
        let mut tip = vec![sheet.count_seeds(at + 1), sheet.amount(recruit.reached)];
        tip.extend(has_cost.then(|| format!("{} spent", amount(spent))));
        tip.push(format!("Last added: {}", sheet.name(node)));
        pen.spot(
            Zone::Rect(Rect::between((before, top), (pen.width, foot))),
            Some(seed(node)),
            tip,
        );
    }
}
