//! Moves ellipses until their regions have the areas wanted.

use std::f64::consts::{PI, TAU};

use crate::present::ellipse::{Ellipse, areas, mask_at};

/// Centre (two), radius, stretch and shear.
const NUMBERS: usize = 5;

/// Circles of the right sizes, with each pair about as far apart as its overlap asks.
/// Each `attempt` starts them from other places.
pub fn circles(wanted: &[f64], attempt: usize) -> Vec<Ellipse> {
    let count = wanted.len().ilog2() as usize;
    let holding = |bits: usize| {
        (0..wanted.len()).filter(|m| m & bits == bits).map(|m| wanted[m]).sum::<f64>()
    };
    let mut circles: Vec<_> = (0..count)
        .map(|at| {
            let place = (at as f64 * (2.4 + attempt as f64 * 0.83)).sin_cos();
            Ellipse::circle((place.1, place.0), (holding(1 << at).max(1e-6) / PI).sqrt())
        })
        .collect();
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let springs: Vec<_> = pairs
        .map(|(a, b)| {
            (a, b, distance_for(circles[a].radius, circles[b].radius, holding(1 << a | 1 << b)))
        })
        .collect();
    for round in 0..120 {
        // A fading pull to the middle, stronger from above and below, keeps the whole compact and wide.
        let pull = 0.05 * (1.0 - f64::from(round) / 100.0).max(0.0);
        for circle in &mut circles {
            circle.centre = (circle.centre.0 * (1.0 - pull / 2.0), circle.centre.1 * (1.0 - pull));
        }
        for &(a, b, length) in &springs {
            let (x, y) = (
                circles[b].centre.0 - circles[a].centre.0 + 1e-9,
                circles[b].centre.1 - circles[a].centre.1,
            );
            let distance = (x * x + y * y).sqrt();
            if distance < length || length < circles[a].radius + circles[b].radius {
                let share = 0.25 * (distance - length) / distance;
                circles[a].centre =
                    (circles[a].centre.0 + x * share, circles[a].centre.1 + y * share);
                circles[b].centre =
                    (circles[b].centre.0 - x * share, circles[b].centre.1 - y * share);
            }
        }
    }
    circles
}

/// The distance at which two circles share this area; with a gap between them if it is none.
fn distance_for(a: f64, b: f64, shared: f64) -> f64 {
    if shared < 1e-4 * a.min(b).powi(2) {
        return a + b + 0.03;
    }
    let segment = |r: f64, other: f64, d: f64| {
        let angle = 2.0 * ((d * d + r * r - other * other) / (2.0 * d * r)).clamp(-1.0, 1.0).acos();
        r * r * (angle - angle.sin()) / 2.0
    };
    let (mut near, mut far) = ((a - b).abs(), a + b);
    for _ in 0..24 {
        let d = (near + far) / 2.0;
        *(if segment(a, b, d) + segment(b, a, d) > shared { &mut near } else { &mut far }) = d;
    }
    (near + far) / 2.0
}

/// Levenberg–Marquardt on the regions' areas. `stiffness` is the cost of leaving a circle's shape.
pub fn improve(ellipses: &mut Vec<Ellipse>, wanted: &[f64], stiffness: f64) {
    let squares = |errors: &[f64]| errors.iter().map(|error| error * error).sum::<f64>();
    let mut errors = errors_of(ellipses, wanted, stiffness);
    let mut damping = 0.02;
    for _ in 0..24 {
        let step = damped_step(&slopes(ellipses, stiffness), &errors, damping);
        let moved: Vec<_> =
            ellipses.iter().zip(step.chunks(NUMBERS)).map(|(e, by)| moved(e, by)).collect();
        let moved_errors = errors_of(&moved, wanted, stiffness);
        let kept = squares(&moved_errors) / squares(&errors);
        if kept < 1.0 {
            (*ellipses, errors, damping) = (moved, moved_errors, damping / 3.0);
        } else {
            damping *= 6.0;
        }
        if (0.995..1.0).contains(&kept) || damping > 50.0 || squares(&errors) < 1e-7 {
            break;
        }
    }
}

/// The ellipse with its numbers lowered by a step, but never to a sliver.
fn moved(ellipse: &Ellipse, by: &[f64]) -> Ellipse {
    let radius = (ellipse.radius - by[2]).max(ellipse.radius / 2.0);
    let (stretch, shear) = (ellipse.stretch - by[3], ellipse.shear - by[4]);
    let kept = (0.5 * radius / stretch.hypot(shear).max(1e-12)).min(1.0);
    Ellipse {
        centre: (ellipse.centre.0 - by[0], ellipse.centre.1 - by[1]),
        radius,
        stretch: stretch * kept,
        shear: shear * kept,
    }
}

/// Each region's excess area, and then each ellipse's two departures from a circle.
fn errors_of(ellipses: &[Ellipse], wanted: &[f64], stiffness: f64) -> Vec<f64> {
    let excess = areas(ellipses, 96).into_iter().zip(wanted).map(|(area, wanted)| area - wanted);
    excess
        .chain(ellipses.iter().flat_map(|e| [e.stretch * stiffness, e.shear * stiffness]))
        .collect()
}

/// For each number, how it changes each error. A piece of outline that moves outward takes area
/// from the region outside it and gives it to the one inside.
fn slopes(ellipses: &[Ellipse], stiffness: f64) -> Vec<Vec<f64>> {
    const PIECES: u32 = 48;
    let (regions, arc) = (1 << ellipses.len(), TAU / f64::from(PIECES));
    let mut slopes = vec![vec![0.0; regions + 2 * ellipses.len()]; NUMBERS * ellipses.len()];
    for piece in 0..PIECES {
        let (sin, cos) = (f64::from(piece) * arc).sin_cos();
        for (at, ellipse) in ellipses.iter().enumerate() {
            let ((x, y), along) = (ellipse.map((cos, sin)), ellipse.map((-sin, cos)));
            let outside =
                mask_at(ellipses, (ellipse.centre.0 + x, ellipse.centre.1 + y)) & !(1 << at);
            let moves = [(1.0, 0.0), (0.0, 1.0), (cos, sin), (cos, -sin), (sin, cos)];
            for (slope, (x, y)) in slopes[at * NUMBERS..].iter_mut().zip(moves) {
                let swept = (x * along.1 - y * along.0) * arc;
                slope[outside | 1 << at] += swept;
                slope[outside] -= if outside == 0 { 0.0 } else { swept };
            }
        }
    }
    for at in 0..ellipses.len() {
        slopes[at * NUMBERS + 3][regions + 2 * at] = stiffness;
        slopes[at * NUMBERS + 4][regions + 2 * at + 1] = stiffness;
    }
    slopes
}

/// Solves the damped normal equations. They are positive definite, and so need no pivoting.
fn damped_step(slopes: &[Vec<f64>], errors: &[f64], damping: f64) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let size = slopes.len();
    let row =
        |a: &Vec<f64>| slopes.iter().map(|b| dot(a, b)).chain([dot(a, errors)]).collect::<Vec<_>>();
    let mut rows: Vec<_> = slopes.iter().map(row).collect();
    (0..size).for_each(|at| rows[at][at] += damping);
    for at in 0..size {
        let pivot = rows[at].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(other, _)| *other != at) {
            let times = row[at] / pivot[at];
            row[at..]
                .iter_mut()
                .zip(&pivot[at..])
                .for_each(|(value, pivot)| *value -= times * pivot);
        }
    }
    (0..size).map(|at| rows[at][size] / rows[at][at]).collect()
}
