//! ForceAtlas2's forces: edges pull in proportion to their length, and nodes repel in proportion
//! to their masses over their distance.

use super::level::Level;
use super::point::Point;
use super::quadtree::Quadtree;
use crate::job::Pace;

/// The share of its speed that a node keeps from one iteration to the next.
const MOMENTUM: f32 = 0.85;
const BATCHES_PER_STEP: usize = 384;

pub struct Simulation<'a> {
    level: &'a Level,
    /// The share of a component's holding together that is left to gravity, not to its edges.
    gravity: f32,
    pub points: Vec<Point>,
    speeds: Vec<Point>,
    tree: Quadtree,
    component: Vec<u32>,
    component_masses: Vec<f32>,
}

impl<'a> Simulation<'a> {
    pub fn new(level: &'a Level, points: Vec<Point>, gravity: f32) -> Self {
        let (component, count) = level.components();
        let mut component_masses = vec![0.0; count];
        for (&component, mass) in component.iter().zip(&level.masses) {
            component_masses[component as usize] += mass;
        }
        let speeds = vec![Point::default(); points.len()];
        Self {
            level,
            gravity,
            points,
            speeds,
            tree: Quadtree::default(),
            component,
            component_masses,
        }
    }

    /// Moves every node once. `heat`, from 0 to 1, scales the move.
    pub async fn advance(&mut self, heat: f32, pace: &Pace) {
        self.tree.rebuild(&self.points, &self.level.masses);
        let centres = self.centres();
        let density = self.density(&centres);
        let gravity = (self.gravity * density).min(1.0);
        // Under a pull g, mass settles at a density of g / π: a little looser than the heaviest.
        let gathering = if centres.len() > 1 { (0.5 * density).min(0.5) } else { 0.0 };
        for (done, (nodes, count)) in self.tree.batches().enumerate() {
            if done % BATCHES_PER_STEP == BATCHES_PER_STEP - 1 {
                pace.pause().await;
            }
            let repulsion = self.tree.repulsion(nodes.map(|node| self.points[node]));
            for (node, (push, crowding)) in nodes.into_iter().zip(repulsion).take(count) {
                let (point, mass) = (self.points[node], self.level.masses[node]);
                let centre = centres[self.component[node] as usize];
                let mut force = (push + (centre - point) * gravity - centre * gathering) * mass;
                let mut stiffness = (0.5 * crowding + gravity + gathering) * mass;
                for (other, weight) in self.level.neighbours(node) {
                    force += (self.points[other] - point) * weight;
                    stiffness += weight;
                }
                // Force over stiffness leads to where the node would rest if no other moved.
                self.speeds[node] = self.speeds[node] * MOMENTUM + force * (0.8 / stiffness);
            }
        }
        for (point, &speed) in self.points.iter_mut().zip(&self.speeds) {
            *point += speed * heat;
        }
    }

    /// Each component's centre of mass.
    fn centres(&self) -> Vec<Point> {
        let mut centres = vec![Point::default(); self.component_masses.len()];
        for (node, &component) in self.component.iter().enumerate() {
            let share = self.level.masses[node] / self.component_masses[component as usize];
            centres[component as usize] += self.points[node] * share;
        }
        centres
    }

    /// The pull that would by itself hold the heaviest component at its present size.
    fn density(&self, centres: &[Point]) -> f32 {
        let masses = self.component_masses.iter().enumerate();
        let Some((heaviest, &mass)) = masses.max_by(|a, b| a.1.total_cmp(b.1)) else { return 0.0 };
        let members = (0..self.points.len()).filter(|&n| self.component[n] as usize == heaviest);
        let inertia: f32 = members
            .map(|n| self.level.masses[n] * (self.points[n] - centres[heaviest]).length_squared())
            .sum();
        0.5 * mass * mass / inertia
    }
}
