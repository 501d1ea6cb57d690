//! From a layout's units to the screen's pixels, whose y points down.

/// A point, or a size.
pub type Xy = [f32; 2];

const MARGIN: f32 = 22.0;
const LEAST_ZOOM: f32 = 0.5;
const MOST_ZOOM: f32 = 200.0;
/// The radius in pixels below which a node could not be made out.
pub const LEAST_RADIUS: f32 = 0.9;

/// Where the user has moved to, from the view that shows everything.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pose {
    /// In the layout's units.
    pub offset: Xy,
    pub zoom: f32,
}

impl Pose {
    pub const FIT: Self = Self { offset: [0.0; 2], zoom: 1.0 };

    /// This pose moved `share` of the way to `goal`; exactly `goal` once the rest would not show.
    pub fn towards(self, goal: Self, share: f32) -> Self {
        let offset = [0, 1].map(|i| self.offset[i] + (goal.offset[i] - self.offset[i]) * share);
        let zoom = self.zoom * (goal.zoom / self.zoom).powf(share);
        let left = distance(offset, goal.offset) * zoom + (zoom / goal.zoom - 1.0).abs();
        if left < 0.004 { goal } else { Self { offset, zoom } }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Camera {
    /// The view's size in pixels.
    pub size: Xy,
    pub pose: Pose,
    middle: Xy,
    half: Xy,
}

impl Default for Camera {
    fn default() -> Self {
        Self { size: [0.0; 2], pose: Pose::FIT, middle: [0.0; 2], half: [1.0; 2] }
    }
}

impl Camera {
    /// Makes [`Pose::FIT`] show all of these discs, or without any a sheet to draw on.
    pub fn frame(&mut self, points: &[Xy], radii: &[f32]) {
        for axis in 0..2 {
            let ends = points.iter().zip(radii).map(|(p, r)| (p[axis] - r, p[axis] + r));
            let (low, high) =
                ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((-0.8, 0.8));
            self.middle[axis] = (low + high) / 2.0;
            self.half[axis] = ((high - low) / 2.0).max(0.5);
        }
    }

    fn fitting_scale(&self) -> f32 {
        let fit = |axis: usize| (self.size[axis] / 2.0 - MARGIN).max(1.0) / self.half[axis];
        fit(0).min(fit(1))
    }

    /// Pixels for each unit of distance.
    pub fn scale(&self) -> f32 {
        self.fitting_scale() * self.pose.zoom
    }

    /// Pixels for each unit of radius. Nodes grow slower than the zoom, so that crowds open up.
    pub fn growth(&self) -> f32 {
        self.fitting_scale() * self.pose.zoom.sqrt().min(self.pose.zoom)
    }

    /// The point of the layout in the middle of the view.
    pub fn centre(&self) -> Xy {
        [0, 1].map(|axis| self.middle[axis] + self.pose.offset[axis])
    }

    /// Maps a point of the layout to the screen.
    pub fn projection(&self) -> impl Fn(Xy) -> Xy + use<> {
        let (centre, scale, size) = (self.centre(), self.scale(), self.size);
        move |[x, y]| {
            [size[0] / 2.0 + (x - centre[0]) * scale, size[1] / 2.0 - (y - centre[1]) * scale]
        }
    }

    /// The point of the layout under a pixel.
    pub fn point_at(&self, [x, y]: Xy) -> Xy {
        let ([middle_x, middle_y], scale) = (self.centre(), self.scale());
        [middle_x + (x - self.size[0] / 2.0) / scale, middle_y - (y - self.size[1] / 2.0) / scale]
    }

    /// Whether a pixel lies in the view.
    pub fn shows(&self, pixel: Xy) -> bool {
        (0..2).all(|axis| (0.0..=self.size[axis]).contains(&pixel[axis]))
    }

    /// The pose in which what is now at the pixel `from` is at `to`, and `factor` times as large.
    /// The view's middle stays on the network, so that it cannot be lost.
    pub fn moved(&self, from: Xy, to: Xy, factor: f32) -> Pose {
        let zoom = (self.pose.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        let offset = [(0, 1.0), (1, -1.0)].map(|(axis, sign)| {
            let away = |pixel: Xy, zoom: f32| (pixel[axis] - self.size[axis] / 2.0) / zoom;
            let shift = sign * (away(from, self.pose.zoom) - away(to, zoom)) / self.fitting_scale();
            let most = self.half[axis].max(self.pose.offset[axis].abs());
            (self.pose.offset[axis] + shift).clamp(-most, most)
        });
        Pose { offset, zoom }
    }

    /// The pose with `point` in the middle, zoomed until a node of this radius is easy to see.
    pub fn centred_on(&self, point: Xy, radius: f32) -> Pose {
        let needed = (4.5 / (radius * self.fitting_scale())).powi(2).min(10.0);
        let offset = [0, 1].map(|axis| point[axis] - self.middle[axis]);
        Pose { offset, zoom: self.pose.zoom.max(needed).max(1.5) }
    }
}

pub fn distance(a: Xy, b: Xy) -> f32 {
    let (x, y) = (a[0] - b[0], a[1] - b[1]);
    (x * x + y * y).sqrt()
}

/// The point that an arrow key leads to: near, and close to the line of the unit vector `heading`.
pub fn next_towards(points: &[Xy], from: usize, heading: Xy) -> Option<usize> {
    let cost = |(place, point): (usize, &Xy)| {
        let (x, y) = (point[0] - points[from][0], point[1] - points[from][1]);
        let (along, across) = (x * heading[0] + y * heading[1], x * heading[1] - y * heading[0]);
        (along > 0.0).then(|| (place, along + 2.5 * across.abs()))
    };
    let best = points.iter().enumerate().filter_map(cost).min_by(|a, b| a.1.total_cmp(&b.1));
    best.map(|(place, _)| place)
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINTS: [Xy; 3] = [[-1.0, -0.8], [1.2, 0.1], [0.3, 1.0]];

    fn camera(size: Xy) -> Camera {
        let mut camera = Camera { size, ..Camera::default() };
        camera.frame(&POINTS, &[0.05; 3]);
        camera
    }

    #[test]
    fn the_fitted_view_shows_every_node_with_y_up() {
        for size in [[900.0, 300.0], [340.0, 700.0]] {
            let camera = camera(size);
            let pixels = POINTS.map(camera.projection());
            assert!(pixels.iter().all(|&pixel| camera.shows(pixel)));
            assert!(pixels[2][1] < pixels[0][1]);
            assert!(distance(camera.point_at(pixels[1]), POINTS[1]) < 1e-5);
        }
    }

    #[test]
    fn a_pinch_keeps_the_point_between_the_fingers() {
        let mut camera = camera([800.0, 600.0]);
        camera.pose = camera.moved(camera.projection()(POINTS[2]), [300.0, 200.0], 3.0);
        assert!(distance(camera.projection()(POINTS[2]), [300.0, 200.0]) < 0.01);
    }

    #[test]
    fn arrow_keys_stop_at_the_edge() {
        assert_eq!(next_towards(&POINTS, 2, [1.0, 0.0]), Some(1));
        assert_eq!(next_towards(&POINTS, 2, [0.0, 1.0]), None);
    }
}
