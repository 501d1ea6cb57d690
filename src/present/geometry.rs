//! Points and rectangles, in CSS pixels.

pub type Point = (f64, f64);

/// A rectangle, by its edges.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// The rectangle between two opposite corners.
    pub fn between(a: Point, b: Point) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    /// The square around a point.
    pub fn around((x, y): Point, reach: f64) -> Self {
        Self::between((x - reach, y - reach), (x + reach, y + reach))
    }
}
