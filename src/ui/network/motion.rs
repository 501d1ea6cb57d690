//! What is on the screen now, on its way to what should be.

use crate::present::network::camera::{Camera, LEAST_RADIUS, Pose, Xy, distance};
use crate::present::network::paint::Look;
use crate::scene::Scene;

/// The milliseconds in which a motion covers all but 1/e of its way.
const LAYOUT_EASE: f32 = 130.0;
const QUICK_EASE: f32 = 70.0;

#[derive(Default)]
pub struct Motion {
    pub camera: Camera,
    /// Empty until the layout's first frame.
    pub points: Vec<Xy>,
    pub radii: Vec<f32>,
    pub looks: Vec<Look>,
    /// How far the newest arrows have grown, from 0 to 1.
    pub grown: f32,
    /// Whether the camera keeps its frame as nodes come, go and move, as it must under a pen.
    pub is_held: bool,
    pub goal_pose: Option<Pose>,
    pub goal_points: Option<Vec<Xy>>,
    pub goal_looks: Option<Vec<Look>>,
}

impl Motion {
    pub fn new(scene: Option<&Scene>, size: Xy) -> Self {
        let radii = scene.map(Scene::radii).unwrap_or_default();
        let mut motion = Self { radii, grown: 1.0, ..Self::default() };
        motion.camera.size = size;
        motion
    }

    pub fn is_moving(&self) -> bool {
        self.goal_pose.is_some()
            || self.goal_points.is_some()
            || self.goal_looks.is_some()
            || self.grown < 1.0
    }

    /// Moves on by some milliseconds; by infinitely many, to the goals. Says whether the points
    /// changed, and whether the looks did.
    pub fn advance(&mut self, elapsed: f32) -> (bool, bool) {
        let share = |ease: f32| 1.0 - (-elapsed / ease).exp();
        self.grown = if self.grown > 0.98 {
            1.0
        } else {
            self.grown + (1.0 - self.grown) * share(LAYOUT_EASE)
        };
        if let Some(goal) = self.goal_pose {
            self.camera.pose = self.camera.pose.towards(goal, share(QUICK_EASE));
            self.goal_pose = (self.camera.pose != goal).then_some(goal);
        }
        (self.move_points(share(LAYOUT_EASE)), self.blend_looks(share(QUICK_EASE)))
    }

    fn move_points(&mut self, share: f32) -> bool {
        let Some(goal) = self.goal_points.take() else { return false };
        let mut left = 0.0f32;
        for (point, goal) in self.points.iter_mut().zip(&goal) {
            *point = [0, 1].map(|axis| point[axis] + (goal[axis] - point[axis]) * share);
            left = left.max(distance(*point, *goal));
        }
        if left > 0.002 {
            self.goal_points = Some(goal);
        } else {
            self.points = goal;
        }
        if !self.is_held {
            self.camera.frame(&self.points, &self.radii);
        }
        true
    }

    /// Puts a node somewhere at once.
    pub fn put(&mut self, place: usize, point: Option<Xy>) {
        if let Some((at, point)) = self.points.get_mut(place).zip(point) {
            (*at, self.is_held) = (point, true);
            self.goal_points = Some(self.points.clone());
        }
    }

    fn blend_looks(&mut self, share: f32) -> bool {
        let Some(goal) = self.goal_looks.take() else { return false };
        let mut left = 0;
        for (byte, &goal) in self.looks.as_flattened_mut().iter_mut().zip(goal.as_flattened()) {
            // Rounding towards the goal makes sure that it is reached.
            let rest = ((f32::from(*byte) - f32::from(goal)) * (1.0 - share)) as i32;
            *byte = (i32::from(goal) + rest) as u8;
            left = left.max(rest.abs());
        }
        if left > 6 {
            self.goal_looks = Some(goal);
        } else {
            self.looks = goal;
        }
        true
    }

    /// A node's centre and radius on the screen.
    pub fn disc(&self, place: usize) -> Option<(Xy, f32)> {
        let centre = self.camera.projection()(*self.points.get(place)?);
        Some((centre, (self.radii[place] * self.camera.growth()).max(LEAST_RADIUS)))
    }

    /// The node whose rim is nearest to a pixel, if within `slack`. Seeds are drawn larger and on
    /// top, so they come first.
    pub fn node_at(&self, pixel: Xy, slack: f32, seeds: &[usize]) -> Option<usize> {
        let (project, growth) = (self.camera.projection(), self.camera.growth());
        let gap = |place: usize| {
            distance(project(self.points[place]), pixel) - self.radii[place] * growth
        };
        let nearest = |places: &mut dyn Iterator<Item = usize>| {
            places.map(|place| (place, gap(place))).min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let is_on_seed = |place: usize| {
            self.disc(place).is_some_and(|(at, r)| distance(at, pixel) <= seed_radius(r))
        };
        let seed = nearest(&mut seeds.iter().copied().filter(|&place| is_on_seed(place)));
        let any = || nearest(&mut (0..self.points.len())).filter(|&(_, gap)| gap <= slack);
        seed.or_else(any).map(|(place, _)| place)
    }
}

/// The radius of a seed's marker, for a node of this radius.
pub fn seed_radius(radius: f32) -> f32 {
    (1.25 * radius + 2.0).max(7.5)
}
