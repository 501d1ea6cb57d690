//! Area-proportional Euler diagrams, given only where they are faithful.
//!
//! The `eunoia` crate fits more shapes, but would add 280 kB to the compressed page.

mod fit;

pub use super::ellipse::{Ellipse, MOST, mask_at, scan};

use super::ellipse::{areas, bounds};
use super::geometry::Point;
use crate::report::{Explanation, SeedFigures};

/// No region's area may be further than this share of the whole from its size.
const WORST_REGION: f64 = 0.02;
/// Nor may the errors of all regions sum to more than this.
const ALL_REGIONS: f64 = 0.12;

/// An ellipse for each seed, in a box whose corner is the origin.
#[derive(Debug, Clone, PartialEq)]
pub struct Euler {
    pub ellipses: Vec<Ellipse>,
    /// The box's width and height.
    pub size: Point,
    /// By mask: the centre and radius of the largest disc in that region, for its label.
    pub rooms: Vec<(Point, f64)>,
    /// The largest error of a region's area, as a share of the whole.
    pub error: f64,
}

/// One bit for each of the seeds that is among `nodes`.
pub fn mask_of(seeds: &[SeedFigures], nodes: &[String]) -> usize {
    seeds.iter().enumerate().map(|(at, seed)| usize::from(nodes.contains(&seed.node)) << at).sum()
}

impl Euler {
    /// The diagram of the regions, unless there are too many seeds, there is synergy, or no
    /// ellipses were found that keep the areas true.
    pub fn of(explanation: &Explanation) -> Option<Self> {
        let Explanation { seeds, regions, .. } = explanation;
        if !(2..=MOST).contains(&seeds.len())
            || regions.iter().any(|region| region.size.high < -1e-9)
        {
            return None;
        }
        let mut sizes = vec![0.0; 1 << seeds.len()];
        regions
            .iter()
            .for_each(|region| sizes[mask_of(seeds, &region.nodes)] = region.size.value.max(0.0));
        Self::fitted(&sizes)
    }

    fn fitted(sizes: &[f64]) -> Option<Self> {
        let whole = Some(sizes.iter().sum::<f64>()).filter(|&whole| whole > 0.0)?;
        let wanted: Vec<_> = sizes.iter().map(|size| size / whole).collect();
        let mut best: Option<(f64, Vec<Ellipse>)> = None;
        for attempt in 0..4 {
            let mut ellipses = fit::circles(&wanted, attempt);
            // Circles are easier on the eye, so they give way only as far as they must.
            for stiffness in [1.0, 0.05] {
                fit::improve(&mut ellipses, &wanted, stiffness);
                let errors = areas(&ellipses, 300)
                    .into_iter()
                    .zip(&wanted)
                    .map(|(area, wanted)| (area - wanted).abs());
                let (worst, sum) = errors
                    .fold((0.0f64, 0.0), |(worst, sum), error| (worst.max(error), sum + error));
                if worst <= WORST_REGION / 2.0 && sum <= ALL_REGIONS / 2.0 {
                    return Some(Self::framed(&ellipses, worst));
                }
                if sum <= ALL_REGIONS && worst <= best.as_ref().map_or(WORST_REGION, |best| best.0)
                {
                    best = Some((worst, ellipses.clone()));
                }
            }
        }
        best.map(|(worst, ellipses)| Self::framed(&ellipses, worst))
    }

    /// Turns the ellipses to fill a wide box best, and finds room for the labels.
    fn framed(ellipses: &[Ellipse], error: f64) -> Self {
        let turned = |step: i32| {
            Vec::from_iter(ellipses.iter().map(|e| e.turned(f64::from(step * 5).to_radians())))
        };
        let extent = |ellipses: &[Ellipse]| {
            let frame = bounds(ellipses);
            (frame.bottom - frame.top).max((frame.right - frame.left) * 0.6)
        };
        let turned =
            (0..36).map(turned).min_by(|a, b| extent(a).total_cmp(&extent(b))).unwrap_or_default();
        let frame = bounds(&turned);
        let size = (frame.right - frame.left, frame.bottom - frame.top);
        let ellipses: Vec<_> = turned
            .iter()
            .map(|e| e.placed((e.centre.0 - frame.left, e.centre.1 - frame.top), 1.0))
            .collect();
        let mut rooms = vec![((0.0, 0.0), 0.0); 1 << ellipses.len()];
        for (column, row) in (0..72).flat_map(|column| (0..48).map(move |row| (column, row))) {
            let point =
                ((f64::from(column) + 0.5) / 72.0 * size.0, (f64::from(row) + 0.5) / 48.0 * size.1);
            let room =
                ellipses.iter().map(|ellipse| ellipse.clearance(point)).fold(f64::MAX, f64::min);
            let best = &mut rooms[mask_at(&ellipses, point)];
            if room > best.1 {
                *best = (point, room);
            }
        }
        Self { ellipses, size, rooms, error }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn areas_match_the_lens_of_two_unit_circles() {
        let circles = [Ellipse::circle((0.0, 0.0), 1.0), Ellipse::circle((1.0, 0.0), 1.0)];
        let lens = 2.0 * PI / 3.0 - 3f64.sqrt() / 2.0;
        for (area, known) in areas(&circles, 300).iter().zip([0.0, PI - lens, PI - lens, lens]) {
            assert!((area - known).abs() < 2e-3, "{area} for {known}");
        }
    }

    /// The areas are checked by counting points of a grid, which the fit does not use.
    #[test]
    fn a_diagram_is_as_true_as_it_says() {
        let apart = [0.0, 5.0, 3.0, 0.0, 1.0, 0.0, 0.0, 0.0];
        let nested = [0.0, 8.0, 0.0, 2.0];
        let no_circles_fit = [0.0, 4.0, 6.0, 2.0, 3.0, 2.0, 7.0, 3.0];
        for sizes in [&apart[..], &nested, &[0.0, 0.0, 0.0, 9.0], &no_circles_fit] {
            let Euler { ellipses, size, error, .. } = Euler::fitted(sizes).expect("ellipses exist");
            let mut counted = vec![0.0; sizes.len()];
            for cell in 0..300 * 300 {
                let (x, y) =
                    ((f64::from(cell % 300) + 0.5) / 300.0, (f64::from(cell / 300) + 0.5) / 300.0);
                counted[mask_at(&ellipses, (x * size.0, y * size.1))] += size.0 * size.1 / 90_000.0;
            }
            let whole: f64 = sizes.iter().sum();
            for (area, size) in counted.iter().zip(sizes).skip(1) {
                assert!((area - size / whole).abs() <= error + 1e-3, "{counted:?} for {sizes:?}");
            }
        }
    }

    #[test]
    fn none_is_given_where_ellipses_cannot_be_faithful() {
        // Five sets that share nodes in every pair, and never in three, have no planar picture.
        let sizes: Vec<_> =
            (0..32u32).map(|mask| f64::from(u8::from(mask.count_ones() == 2))).collect();
        assert_eq!(Euler::fitted(&sizes), None);
    }
}
