//! Ellipses, and the regions into which they cut the plane.

use std::f64::consts::TAU;

use super::geometry::{Point, Rect};

/// The most ellipses in one diagram.
pub const MOST: usize = 6;

/// The image of the unit circle under the matrix `[[radius + stretch, shear], [shear, radius - stretch]]`.
///
/// Unlike axes and an angle, these numbers stay meaningful for a circle, and move the outline linearly.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ellipse {
    pub centre: Point,
    pub radius: f64,
    pub stretch: f64,
    pub shear: f64,
}

impl Ellipse {
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self { centre, radius, stretch: 0.0, shear: 0.0 }
    }

    /// The same shape at another centre and scale.
    pub fn placed(&self, centre: Point, zoom: f64) -> Self {
        Self {
            centre,
            radius: self.radius * zoom,
            stretch: self.stretch * zoom,
            shear: self.shear * zoom,
        }
    }

    /// The ellipse turned about the origin.
    pub fn turned(&self, angle: f64) -> Self {
        let turn = |(x, y): Point, (sin, cos): Point| (x * cos - y * sin, x * sin + y * cos);
        let (stretch, shear) = turn((self.stretch, self.shear), (2.0 * angle).sin_cos());
        Self { centre: turn(self.centre, angle.sin_cos()), radius: self.radius, stretch, shear }
    }

    /// The matrix applied to a vector.
    pub fn map(&self, (x, y): Point) -> Point {
        (
            (self.radius + self.stretch) * x + self.shear * y,
            self.shear * x + (self.radius - self.stretch) * y,
        )
    }

    fn determinant(&self) -> f64 {
        self.radius * self.radius - self.stretch * self.stretch - self.shear * self.shear
    }

    /// The inverse matrix applied to a vector.
    fn unmap(&self, vector: Point) -> Point {
        let (x, y) = Self { stretch: -self.stretch, shear: -self.shear, ..*self }.map(vector);
        (x / self.determinant(), y / self.determinant())
    }

    pub fn contains(&self, (x, y): Point) -> bool {
        let (x, y) = self.unmap((x - self.centre.0, y - self.centre.1));
        x * x + y * y <= 1.0
    }

    /// About how far a point is from the outline; exact for a circle.
    pub fn clearance(&self, (x, y): Point) -> f64 {
        let length = |(x, y): Point| (x * x + y * y).sqrt();
        let unit = self.unmap((x - self.centre.0 + 1e-9, y - self.centre.1));
        (length(unit) - 1.0).abs() * length(unit) / length(self.unmap(unit))
    }

    /// The outline as a closed polygon.
    pub fn outline(&self) -> Vec<Point> {
        let corner = |at: i32| self.map((f64::from(at) * TAU / 96.0).sin_cos());
        (0..=96).map(corner).map(|(x, y)| (self.centre.0 + x, self.centre.1 + y)).collect()
    }

    /// Half its width and half its height.
    fn reach(&self) -> Point {
        let length = |a: f64| (a * a + self.shear * self.shear).sqrt();
        (length(self.radius + self.stretch), length(self.radius - self.stretch))
    }

    /// Where the level line at `y` enters and leaves it.
    fn chord(&self, y: f64) -> Option<(f64, f64)> {
        let height = self.reach().1;
        let rise = (y - self.centre.1) / height;
        (rise.abs() < 1.0).then(|| {
            let middle = self.centre.0 + 2.0 * self.radius * self.shear / height * rise;
            let half = self.determinant() / height * (1.0 - rise * rise).sqrt();
            (middle - half, middle + half)
        })
    }
}

/// The smallest rectangle around the ellipses.
pub fn bounds(ellipses: &[Ellipse]) -> Rect {
    let none = Rect { left: f64::MAX, top: f64::MAX, right: f64::MIN, bottom: f64::MIN };
    ellipses.iter().fold(none, |r, ellipse| {
        let ((x, y), (across, down)) = (ellipse.centre, ellipse.reach());
        Rect {
            left: r.left.min(x - across),
            top: r.top.min(y - down),
            right: r.right.max(x + across),
            bottom: r.bottom.max(y + down),
        }
    })
}

/// One bit for each ellipse that holds the point.
pub fn mask_at(ellipses: &[Ellipse], point: Point) -> usize {
    ellipses
        .iter()
        .enumerate()
        .map(|(at, ellipse)| usize::from(ellipse.contains(point)) << at)
        .sum()
}

/// Visits each stretch of the level line at `y` that lies in some ellipse: its mask and its ends.
pub fn scan(ellipses: &[Ellipse], y: f64, visit: &mut dyn FnMut(usize, f64, f64)) {
    let (mut crossings, mut count) = ([(0.0, 0); 2 * MOST], 0);
    for (at, ellipse) in ellipses.iter().enumerate() {
        if let Some((from, to)) = ellipse.chord(y) {
            (crossings[count], crossings[count + 1]) = ((from, 1 << at), (to, 1 << at));
            count += 2;
        }
    }
    crossings[..count].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut mask = 0;
    for pair in crossings[..count].windows(2) {
        mask ^= pair[0].1;
        if mask != 0 {
            visit(mask, pair[0].0, pair[1].0);
        }
    }
}

/// Each region's area, by mask, summed over so many level lines.
pub fn areas(ellipses: &[Ellipse], lines: u32) -> Vec<f64> {
    let Rect { top, bottom, .. } = bounds(ellipses);
    let gap = (bottom - top) / f64::from(lines);
    let mut areas = vec![0.0; 1 << ellipses.len()];
    for line in 0..lines {
        scan(ellipses, top + (f64::from(line) + 0.5) * gap, &mut |mask, from, to| {
            areas[mask] += (to - from) * gap
        });
    }
    areas
}
