//! Barnes and Hut's approximation: far nodes repel as one, from their centre of mass.

use wide::f32x8;

use super::point::{Point, bounds};

/// A cell counts as one body from farther than its side divided by this.
const THETA: f32 = 1.1;
/// Keeps the force between coinciding nodes finite.
const SOFTENING: f32 = 0.05;
const DEPTH: u32 = 16;
const BATCH: usize = 8;

struct Cell {
    centre: Point,
    mass: f32,
    /// The squared distance within which the cell's parts count singly; negative for one node.
    near: f32,
    /// The first cell that is not inside this one.
    after: u32,
}

/// Cells in depth-first order, so that a walk needs no stack.
#[derive(Default)]
pub struct Quadtree {
    cells: Vec<Cell>,
    /// Each node with its place on the Z curve, in that order.
    order: Vec<(u32, u32)>,
}

impl Quadtree {
    /// Sorts the nodes into cells anew. O(n log n).
    pub fn rebuild(&mut self, points: &[Point], masses: &[f32]) {
        let (low, high) = bounds(points);
        let side = (high.x - low.x).max(high.y - low.y).max(1e-6);
        let code = |&point: &Point| {
            let Point { x, y } = (point - low) * (f32::from(u16::MAX) / side);
            spread_bits(x as u16) | spread_bits(y as u16) << 1
        };
        self.order.clear();
        self.order.extend(points.iter().map(code).zip(0..));
        self.order.sort_unstable();
        self.cells.clear();
        add_cell(&mut self.cells, &self.order, points, masses, side);
    }

    /// The nodes in batches that lie close together. The last is filled up with its last node.
    pub fn batches(&self) -> impl Iterator<Item = ([usize; BATCH], usize)> + '_ {
        self.order.chunks(BATCH).map(|nodes| {
            (std::array::from_fn(|lane| nodes[lane.min(nodes.len() - 1)].1 as usize), nodes.len())
        })
    }

    /// The push on a unit mass at each point, and how fast it changes with distance. Points that
    /// lie close together open the same cells, so one walk of O(log n) serves them all.
    pub fn repulsion(&self, points: [Point; BATCH]) -> [(Point, f32); BATCH] {
        let (x, y) =
            (f32x8::from_array(points.map(|p| p.x)), f32x8::from_array(points.map(|p| p.y)));
        let [mut push_x, mut push_y, mut stiffness] = [f32x8::ZERO; 3];
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            let (away_x, away_y) = (x - cell.centre.x, y - cell.centre.y);
            let distance_squared = away_x * away_x + away_y * away_y;
            if distance_squared.simd_le(f32x8::splat(cell.near)).any() {
                index += 1;
                continue;
            }
            let is_other = distance_squared.simd_gt(f32x8::ZERO);
            let strength = is_other & (cell.mass / (distance_squared + SOFTENING));
            push_x += away_x * strength;
            push_y += away_y * strength;
            stiffness += strength;
            index = cell.after as usize;
        }
        let [x, y, stiffness] = [push_x, push_y, stiffness].map(f32x8::to_array);
        std::array::from_fn(|lane| (Point::new(x[lane], y[lane]), stiffness[lane]))
    }
}

/// Adds the smallest cell that holds `nodes`, then its parts. Gives its mass and moment.
fn add_cell(
    cells: &mut Vec<Cell>,
    nodes: &[(u32, u32)],
    points: &[Point],
    masses: &[f32],
    root_side: f32,
) -> (f32, Point) {
    let index = cells.len();
    let (centre, mass) = (points[nodes[0].1 as usize], masses[nodes[0].1 as usize]);
    cells.push(Cell { centre, mass, near: -1.0, after: index as u32 + 1 });
    if nodes.len() == 1 {
        return (mass, centre * mass);
    }
    let depth = (nodes[0].0 ^ nodes[nodes.len() - 1].0).leading_zeros() / 2;
    let quadrant = |node: &(u32, u32)| node.0 >> (2 * (DEPTH - 1 - depth));
    let (mut mass, mut moment) = (0.0, Point::default());
    for part in nodes.chunk_by(|a, b| depth < DEPTH && quadrant(a) == quadrant(b)) {
        let (part_mass, part_moment) = add_cell(cells, part, points, masses, root_side);
        mass += part_mass;
        moment += part_moment;
    }
    let near = root_side / (1u32 << depth) as f32 / THETA;
    let after = cells.len() as u32;
    cells[index] = Cell { centre: moment * (1.0 / mass), mass, near: near * near, after };
    (mass, moment)
}

/// Puts a zero before each bit.
fn spread_bits(value: u16) -> u32 {
    [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)]
        .iter()
        .fold(u32::from(value), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repulsion_is_close_to_the_sum_over_all_pairs() {
        let points: Vec<_> = (0..2000).map(|node| Point::on_spiral(node) * 3.0).collect();
        let masses: Vec<_> = (0..2000).map(|node| 1.0 + (node % 7) as f32).collect();
        let mut tree = Quadtree::default();
        tree.rebuild(&points, &masses);
        let (mut error, mut size) = (0.0, 0.0);
        for &point in &points {
            let mut exact = Point::default();
            for (&other, mass) in points.iter().zip(&masses).filter(|pair| *pair.0 != point) {
                exact += (point - other) * (mass / (point - other).length_squared());
            }
            error += (tree.repulsion([point; BATCH])[0].0 - exact).length_squared();
            size += exact.length_squared();
        }
        assert!((error / size).sqrt() < 0.03, "relative error {}", (error / size).sqrt());
    }
}
