//! Points in the plane.

use std::ops::{Add, AddAssign, Mul, Sub};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// A unit vector. Those of nearby indices point far apart.
    pub fn heading(index: usize) -> Self {
        const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
        let (sin, cos) = libm::sincos(index as f64 * GOLDEN_ANGLE);
        Self::new(cos as f32, sin as f32)
    }

    /// A point of a sunflower spiral, which fills a disc evenly from its centre.
    pub fn on_spiral(index: usize) -> Self {
        Self::heading(index) * (index as f32 + 0.5).sqrt()
    }

    pub fn length_squared(self) -> f32 {
        self.x * self.x + self.y * self.y
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The lowest and the highest corner of the box round some points.
pub fn bounds(points: &[Point]) -> (Point, Point) {
    let first = points.first().copied().unwrap_or_default();
    points.iter().fold((first, first), |(low, high), p| {
        (Point::new(low.x.min(p.x), low.y.min(p.y)), Point::new(high.x.max(p.x), high.y.max(p.y)))
    })
}

/// The same shape, centred and scaled to fit a box 2.4 wide and 2 high.
pub fn normalised(points: &[Point]) -> Vec<Point> {
    let (low, high) = bounds(points);
    let (centre, size) = ((low + high) * 0.5, high - low);
    let scale = 1.0 / (size.x / 2.4).max(size.y / 2.0).max(1e-30);
    points.iter().map(|&point| (point - centre) * scale).collect()
}

/// Turns the points so that their longest axis is level, as screens are wider than high.
pub fn lay_flat(points: &mut [Point]) {
    let mean =
        points.iter().fold(Point::default(), |sum, &p| sum + p) * (1.0 / points.len() as f32);
    let (mut wider, mut slant) = (0.0, 0.0);
    for Point { x, y } in points.iter().map(|&point| point - mean) {
        wider += x * x - y * y;
        slant += 2.0 * x * y;
    }
    let (sin, cos) = libm::sincosf(0.5 * libm::atan2f(slant, wider));
    for point in points {
        *point = Point::new(point.x * cos + point.y * sin, point.y * cos - point.x * sin);
    }
}
