//! Spread as it grows: with the steps, and with the budget.

use super::pen::{Key, Pen, SMALL};
use super::scale::Scale;
use crate::present::drawing::{Form, Point, Rect, Zone};
use crate::present::figures::{count, number};
use crate::present::sheet::{Sheet, seed};
use crate::present::tables::{at_step, other_curves};
use crate::report::Clock;
use crate::stats::Estimate;

/// A line with a band, over 0, 1, 2 and so on.
struct Curve {
    x: Scale,
    y: Scale,
    top: f64,
    foot: f64,
}

impl Curve {
    /// Draws the points on axes that also hold the series `beside`. A clock names the steps.
    fn draw(
        pen: &mut Pen,
        (points, beside): (&[Estimate], &[&[f64]]),
        titles: [&str; 2],
        clock: Option<Clock>,
    ) -> Self {
        let top = pen.y + 20.0;
        let (y, left) = pen.y_axis(points.iter().map(|p| p.high).chain(beside.concat()), titles[1]);
        let last = beside.iter().map(|it| it.len()).fold(points.len(), usize::max).max(2) - 1;
        let room = clock.map_or(36.0, |it| 1.5 * pen.measure(&it.time_after(last), SMALL) + 24.0);
        let x = Scale::holding([last as f64], (left + 6.0, pen.width - 8.0), room).whole();
        let curve = Self { x, y, top, foot: pen.y };
        for (at, text) in x.ticks() {
            let step = ((at - x.at(0.0)) / (x.at(1.0) - x.at(0.0))).round() as usize;
            pen.tick(&clock.map_or(text, |clock| clock.time_after(step)), at, curve.foot);
        }
        pen.y = pen.x_title(titles[0], curve.foot);
        let mut band = curve.line(points.iter().map(|point| point.high));
        band.extend(curve.line(points.iter().map(|point| point.low)).into_iter().rev());
        pen.shape(Form::Polygon(band), pen.palette.muted).opacity = 0.2;
        pen.shape(
            Form::Line(curve.line(points.iter().map(|point| point.value)), 2.0),
            pen.palette.ink,
        );
        curve
    }

    fn at(&self, index: usize, value: f64) -> Point {
        (self.x.at(index as f64), self.y.at(value))
    }

    fn line(&self, values: impl Iterator<Item = f64>) -> Vec<Point> {
        values.enumerate().map(|(index, value)| self.at(index, value)).collect()
    }

    fn column(&self, index: usize) -> Zone {
        let [left, right] = [-0.5, 0.5].map(|side| self.x.at(index as f64 + side));
        Zone::Rect(Rect::between((left, self.top), (right, self.foot)))
    }
}

pub fn steps(pen: &mut Pen, sheet: &Sheet) {
    let Some(spread) = &sheet.report.spread else { return };
    let (nodes, palette) = (sheet.total(), pen.palette);
    let band = |(&value, &sd): (&f64, &f64)| Estimate {
        value,
        low: (value - sd).max(0.0),
        high: (value + sd).min(nodes),
    };
    let (others, clock) = (other_curves(sheet), sheet.report.clock);
    let steps = others.iter().map(|it| it.1.len()).fold(spread.by_step.len(), usize::max);
    let point = |step| band((&at_step(&spread.by_step, step), &at_step(&spread.by_step_sd, step)));
    let points = Vec::from_iter((0..steps).map(point));
    // A run that is played counts nodes, which cannot be held against a sum of worth.
    let playing = sheet.playing.filter(|_| sheet.report.total.is_none());
    let run: Vec<_> =
        playing.iter().flat_map(|p| &p.active).map(|&active| f64::from(active)).collect();
    let run_colour = palette.seed(4);
    let mut keys = vec![
        (Key::Line(palette.ink), "Mean"),
        (Key::Bar(palette.surface.mix(palette.muted, 0.2)), "± 1 SD"),
    ];
    keys.extend((0..).zip(&others).map(|(at, it)| (Key::Line(palette.seed(at)), it.0)));
    keys.extend((!run.is_empty()).then_some((Key::Line(run_colour), "This run")));
    pen.legend(&keys);
    let beside = Vec::from_iter(others.iter().map(|it| it.1).chain([&run[..]]));
    let titles = [clock.map_or("step", |_| "time"), &format!("active {}", sheet.unit())];
    let curve = Curve::draw(pen, (&points, &beside), titles, clock);
    for (at, (_, values)) in others.iter().enumerate() {
        let line = curve.line((0..steps).map(|step| at_step(values, step)));
        pen.shape(Form::Line(line, 2.0), palette.seed(at));
    }
    let decimals = spread.spread.decimals().min(2);
    for (step, point) in points.iter().enumerate() {
        if points.len() <= 24 {
            pen.dot(curve.at(step, point.value), 3.0, palette.ink);
        }
        let figure = |values: &[f64]| number(at_step(values, step), decimals);
        let mut tip = vec![
            clock.map_or(format!("Step {step}"), |it| format!("By {}", it.time_after(step))),
            format!("{} active on average", figure(&spread.by_step)),
            format!("SD between runs {}", figure(&spread.by_step_sd)),
        ];
        tip.extend(others.iter().map(|(name, values)| format!("{name} {}", figure(values))));
        pen.spot(curve.column(step), None, tip);
    }
    if let Some(playing) = playing {
        let so_far = curve.line(run.into_iter().take(playing.step as usize + 1));
        if let Some(&now) = so_far.last() {
            pen.shape(Form::Line(so_far, 2.0), run_colour);
            pen.dot(now, 4.5, run_colour);
        }
    }
}

pub fn budget(pen: &mut Pen, sheet: &Sheet) {
    let Some(advice) = sheet.advice() else { return };
    let spreads = advice.budget.iter().map(|point| point.spread);
    let points: Vec<_> = [Estimate::exact(0.0)].into_iter().chain(spreads).collect();
    let curve = Curve::draw(
        pen,
        (&points, &[]),
        ["seeds, most useful first", &format!("{} reached", sheet.unit())],
        None,
    );
    let radius = (pen.width / points.len() as f64 / 2.5).clamp(1.5, 5.0);
    for point in &advice.budget {
        let colour = sheet.faded_unless(sheet.is_lit(&point.node), sheet.colour(&point.node));
        pen.dot(curve.at(point.k, point.spread.value), radius, colour);
        let (adds, reach) = (sheet.name(&point.node), sheet.amount(point.spread));
        let tip = vec![count(point.k, "seed"), reach, format!("Last added: {adds}")];
        pen.spot(curve.column(point.k), Some(seed(&point.node)), tip);
    }
}
