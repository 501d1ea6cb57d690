//! Moves apart discs that cover each other, so that every node's colour can be seen.

use super::point::{Point, bounds};
use crate::graph::Adjacency;
use crate::job::Pace;

/// The most rounds that are worth their time.
pub const ROUNDS: usize = 80;
/// The distance to keep between centres, over the sum of the radii.
const SPACING: f32 = 1.25;
const PAIRS_PER_STEP: usize = 200_000;

/// One round over all close pairs, which a grid finds. Says whether any had to move.
pub async fn push_apart(points: &mut [Point], radii: &[f32], pace: &Pace) -> bool {
    let (low, high) = bounds(points);
    let side = 2.0 * SPACING * radii.iter().sum::<f32>() / radii.len() as f32;
    let cell =
        |point: Point| (((point.x - low.x) / side) as u32, ((point.y - low.y) / side) as u32);
    let (last_column, last_row) = cell(high);
    let index = |(column, row): (u32, u32)| row * (last_column + 1) + column;
    let cells = index((last_column, last_row)) as usize + 1;
    let grid = Adjacency::group(cells, || points.iter().map(|&point| index(cell(point))).zip(0..));

    let (mut moved, mut pairs) = (false, 0);
    for node in 0..points.len() {
        // The larger of a pair finds the smaller, so no search is wider than the node's own size.
        let reach = Point::new(1.0, 1.0) * (2.0 * SPACING * radii[node]);
        let (from, to) = (cell(points[node] - reach), cell(points[node] + reach));
        for row in from.1..=to.1.min(last_row) {
            for column in from.0..=to.0.min(last_column) {
                for &other in grid.neighbours(index((column, row))) {
                    let other = other as usize;
                    pairs += 1;
                    if (radii[other], other) < (radii[node], node) {
                        moved |= part(points, radii, node, other);
                    }
                }
            }
        }
        if pairs > PAIRS_PER_STEP {
            pairs = 0;
            pace.pause().await;
        }
    }
    moved
}

/// Parts two discs if they are too close. The smaller gives way more.
fn part(points: &mut [Point], radii: &[f32], a: usize, b: usize) -> bool {
    let wanted = SPACING * (radii[a] + radii[b]);
    let between = points[b] - points[a];
    if between.length_squared() >= 0.96 * wanted * wanted {
        return false;
    }
    let distance = between.length_squared().sqrt();
    let heading = if distance > 1e-9 { between * (1.0 / distance) } else { Point::heading(b) };
    let share = radii[a] * radii[a] / (radii[a] * radii[a] + radii[b] * radii[b]);
    points[b] += heading * ((wanted - distance) * share);
    points[a] += heading * ((distance - wanted) * (1.0 - share));
    true
}
