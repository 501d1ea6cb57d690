//! Places labels so that none covers another.

use super::camera::Xy;

/// A box on the screen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    pub corner: Xy,
    pub size: Xy,
}

impl Rect {
    /// The box round a disc.
    pub fn around(centre: Xy, radius: f32) -> Self {
        Self { corner: centre.map(|value| value - radius), size: [2.0 * radius; 2] }
    }

    fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            self.corner[axis] < other.corner[axis] + other.size[axis]
                && other.corner[axis] < self.corner[axis] + self.size[axis]
        })
    }
}

/// The room that is left in a view. Ask for the labels that matter most first.
pub struct Room {
    view: Xy,
    taken: Vec<Rect>,
}

impl Room {
    pub fn new(view: Xy) -> Self {
        Self { view, taken: Vec::new() }
    }

    /// Keeps all later labels off this box.
    pub fn reserve(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    /// Takes a free box of this size next to a disc: of those there are, the one that covers the
    /// least of `nodes`, and none unless it `may_cover`.
    pub fn beside(
        &mut self,
        centre: Xy,
        radius: f32,
        size: Xy,
        nodes: &[Rect],
        may_cover: bool,
    ) -> Option<Rect> {
        const SIDES: [Xy; 8] =
            [[1., 0.], [-1., 0.], [0., -1.], [0., 1.], [1., -1.], [-1., -1.], [1., 1.], [-1., 1.]];
        let gap = |side: &Xy| (radius + 2.0) / side[0].hypot(side[1]);
        let boxes = SIDES.iter().map(|side| Rect {
            corner: [0, 1]
                .map(|i| centre[i] + side[i] * gap(side) + (side[i] - 1.0) * size[i] / 2.0),
            size,
        });
        let is_inside =
            |rect: &Rect| (0..2).all(|i| (0.0..=self.view[i] - size[i]).contains(&rect.corner[i]));
        let free =
            boxes.filter(|rect| is_inside(rect) && !self.taken.iter().any(|t| t.meets(rect)));
        let hidden = |rect: &Rect| -> u32 {
            let covered = nodes.iter().filter(|node| node.meets(rect));
            covered.map(|node| (node.size[0] * node.size[1]).ceil() as u32).sum()
        };
        let covering = free.map(|rect| (hidden(&rect), rect));
        let (_, best) = covering.filter(|c| may_cover || c.0 == 0).min_by_key(|c| c.0)?;
        self.taken.push(best);
        Some(best)
    }
}

/// A name cut down to what a label can hold.
pub fn shortened(name: &str) -> String {
    const MOST: usize = 24;
    let long = name.chars().nth(MOST).is_some();
    let kept = name.chars().take(if long { MOST - 1 } else { MOST });
    kept.map(|c| if c.is_control() { ' ' } else { c }).chain(long.then_some('…')).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crowded_labels_stay_apart_and_inside_the_view() {
        let mut room = Room::new([300.0, 200.0]);
        let centres = (0..400).map(|n| [(n * 37 % 300) as f32, (n * 53 % 200) as f32]);
        let placed: Vec<_> =
            centres.filter_map(|at| room.beside(at, 4.0, [50.0, 14.0], &[], false)).collect();
        assert!(placed.len() > 25, "only {} labels", placed.len());
        for (at, Rect { corner: [x, y], .. }) in placed.iter().enumerate() {
            assert!((0.0..=250.0).contains(x) && (0.0..=186.0).contains(y));
            let is_apart = |other: &Rect| {
                (other.corner[0] - x).abs() >= 50.0 || (other.corner[1] - y).abs() >= 14.0
            };
            assert!(placed[..at].iter().all(is_apart));
        }
    }

    #[test]
    fn a_label_takes_the_side_that_hides_no_node() {
        let right = Rect::around([120.0, 100.0], 5.0);
        let label = Room::new([300.0; 2]).beside([100.0; 2], 4.0, [40.0, 14.0], &[right], true);
        assert_eq!(label.map(|label| label.corner), Some([54.0, 93.0]));
    }
}
