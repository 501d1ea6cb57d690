//! What lies over the WebGL picture: the seeds' markers, labels, and the inspected node's edges.

use std::f64::consts::TAU;

use js_sys::Array;
use web_sys::CanvasRenderingContext2d as Context;

use super::motion::{Motion, seed_radius};
use crate::present::network::camera::Xy;
use crate::present::network::labels::{Rect, Room, shortened};
use crate::present::palette::{Palette, Rgb};
use crate::scene::Scene;

const FAMILY: &str = "system-ui, -apple-system, \"Segoe UI\", Roboto, Arial, sans-serif";
/// With up to this many nodes in view, each gets a label if there is room.
const FEW: usize = 120;
/// With up to this many, labels mind the nodes that they would cover.
const SOME: usize = 1500;
/// With more seeds than this in view, those without a name get a small marker.
const MANY_SEEDS: usize = 10;
/// With more than this, a seed is just a dot.
const CROWD_OF_SEEDS: usize = 256;

/// A seed's marker.
#[derive(Clone, PartialEq)]
pub struct Marker {
    pub place: usize,
    pub colour: Rgb,
    /// Whether the focus is on other seeds.
    pub faded: bool,
    /// Its name, unless that is left until the user zooms in.
    pub label: Option<String>,
}

/// The nodes that are marked.
#[derive(Clone, Default, PartialEq)]
pub struct Marks {
    pub seeds: Vec<Marker>,
    /// Whether those are protected nodes, which are square like the stones of a wall.
    pub are_walls: bool,
    pub sources: Vec<usize>,
    pub dropped: Vec<usize>,
    pub inspected: Option<usize>,
    /// The node from which a tie is being drawn, and its loose end. That is else at the inspected node.
    pub tying: Option<(usize, Option<Xy>)>,
    /// The tie that a click would cut.
    pub doomed: Option<(usize, usize)>,
    /// How much larger than usual the names are.
    pub magnified: Option<f32>,
}

/// Draws on a canvas in the page's pixels.
pub struct Pen<'a>(pub &'a Context);

impl Pen<'_> {
    pub fn font(&self, weight: u32, size: f32) {
        self.0.set_font(&format!("{weight} {size}px {FAMILY}"));
        self.0.set_text_baseline("middle");
    }

    pub fn width(&self, text: &str) -> f32 {
        self.0.measure_text(text).map_or(0.0, |metrics| metrics.width() as f32)
    }

    pub fn text(&self, text: &str, [x, y]: Xy, colour: Rgb) {
        self.0.set_fill_style_str(&colour.to_string());
        _ = self.0.fill_text(text, x.into(), y.into());
    }

    pub fn circle(&self, [x, y]: Xy, radius: f32) -> &Self {
        self.0.begin_path();
        _ = self.0.arc(x.into(), y.into(), radius.into(), 0.0, TAU);
        self
    }

    /// A square that covers about as much as the circle of this radius.
    pub fn square(&self, [x, y]: Xy, radius: f32) -> &Self {
        let half = f64::from(0.92 * radius);
        self.0.begin_path();
        self.0.rect(f64::from(x) - half, f64::from(y) - half, 2.0 * half, 2.0 * half);
        self
    }

    pub fn diamond(&self, [x, y]: Xy, radius: f32) -> &Self {
        self.0.begin_path();
        for [to_x, to_y] in [[x, y - radius], [x + radius, y], [x, y + radius], [x - radius, y]] {
            self.0.line_to(to_x.into(), to_y.into());
        }
        self.0.close_path();
        self
    }

    fn line(&self, ends: [Xy; 2]) -> &Self {
        self.0.begin_path();
        ends.into_iter().for_each(|[x, y]| self.0.line_to(x.into(), y.into()));
        self
    }

    fn pill(&self, Rect { corner: [x, y], size: [width, height] }: Rect) -> &Self {
        let (radius, middle) = (f64::from(height) / 2.0, f64::from(y + height / 2.0));
        self.0.begin_path();
        _ = self.0.arc(f64::from(x) + radius, middle, radius, 0.25 * TAU, 0.75 * TAU);
        _ = self.0.arc(f64::from(x + width) - radius, middle, radius, 0.75 * TAU, 0.25 * TAU);
        self.0.close_path();
        self
    }

    pub fn fill(&self, colour: Rgb) -> &Self {
        self.0.set_fill_style_str(&colour.to_string());
        self.0.fill();
        self
    }

    pub fn stroke(&self, colour: Rgb, width: f32) -> &Self {
        self.0.set_stroke_style_str(&colour.to_string());
        self.0.set_line_width(width.into());
        self.0.stroke();
        self
    }

    pub fn dashed_ring(&self, centre: Xy, radius: f32, palette: &Palette) {
        let dashes = (radius * 0.9).round().max(6.0);
        let dash = f64::from(radius / dashes) * TAU / 2.0;
        self.circle(centre, radius).stroke(palette.paper, 3.0);
        _ = self.0.set_line_dash(&Array::of2(&(1.2 * dash).into(), &(0.8 * dash).into()));
        self.stroke(palette.ink, 1.4);
        _ = self.0.set_line_dash(&Array::new());
    }
}

pub struct Overlay<'a> {
    pub pen: Pen<'a>,
    pub scene: &'a Scene,
    pub motion: &'a Motion,
    pub marks: &'a Marks,
    pub palette: &'a Palette,
    /// The places by falling degree.
    pub by_size: &'a [usize],
    /// Where buttons cover the picture.
    pub buttons: Option<Rect>,
}

impl Overlay<'_> {
    pub fn draw(&self) {
        let Self { pen, motion, marks, palette, .. } = self;
        let mut room = Room::new(motion.camera.size);
        if let Some(buttons) = self.buttons {
            room.reserve(buttons);
        }
        let in_view = |place: usize| motion.disc(place).filter(|disc| motion.camera.shows(disc.0));
        let inspected = marks.inspected.and_then(|place| Some((place, motion.disc(place)?)));
        if let Some((place, (centre, radius))) = inspected {
            self.edges_of(place, centre, radius);
        }
        self.strokes(inspected.map(|(_, (centre, _))| centre));
        let dropped: Vec<_> = marks.dropped.iter().filter_map(|&place| in_view(place)).collect();
        for &(centre, radius) in &dropped {
            pen.dashed_ring(centre, seed_radius(radius) - 0.5, palette);
        }
        for (centre, radius) in marks.sources.iter().filter_map(|&place| in_view(place)) {
            let is_few = marks.sources.len() <= CROWD_OF_SEEDS;
            let radius = if is_few { 1.25 * seed_radius(radius) } else { 1.5 * radius };
            pen.diamond(centre, radius).stroke(palette.paper, 3.0).fill(palette.ink);
        }
        let shape = |centre, radius| match marks.are_walls {
            true => pen.square(centre, radius),
            false => pen.circle(centre, radius),
        };
        let seeds: Vec<_> =
            marks.seeds.iter().filter_map(|seed| Some((seed, in_view(seed.place)?))).collect();
        let are_few = seeds.len() <= MANY_SEEDS;
        let (named, unnamed): (Vec<_>, Vec<_>) =
            seeds.iter().copied().partition(|(seed, _)| are_few || seed.label.is_some());
        for (seed, (centre, radius)) in unnamed {
            let colour = self.shade(seed, seed.colour);
            if seeds.len() > CROWD_OF_SEEDS {
                shape(centre, radius.max(1.3)).fill(colour);
            } else {
                let ring = self.shade(seed, palette.ink);
                shape(centre, (radius + 0.5).max(3.8)).fill(colour).stroke(ring, 1.3);
            }
        }
        for &(seed, (centre, radius)) in &named {
            let (radius, colour) = (seed_radius(radius), self.shade(seed, seed.colour));
            shape(centre, radius + 2.0).fill(palette.paper);
            shape(centre, radius - 0.5).stroke(self.shade(seed, palette.ink), 2.0);
            shape(centre, radius - 2.8).fill(colour);
            room.reserve(Rect::around(centre, 0.75 * radius));
        }
        if let Some((place, (centre, radius))) = inspected {
            let is_seed = marks.seeds.iter().any(|seed| seed.place == place);
            let radius = if is_seed { seed_radius(radius) } else { 1.2 * radius } + 3.0;
            pen.circle(centre, radius).stroke(palette.paper, 4.5).stroke(palette.ink, 2.0);
        }

        let visible = self.by_size.iter().filter_map(|&place| Some((place, in_view(place)?)));
        let visible: Vec<_> = visible.take(SOME + 1).collect();
        let minded = if visible.len() > SOME { &[][..] } else { &visible };
        let nodes = minded.iter().map(|&(_, (centre, radius))| Rect::around(centre, 0.7 * radius));
        let rings =
            dropped.iter().map(|&(centre, radius)| Rect::around(centre, 0.7 * seed_radius(radius)));
        let nodes: Vec<_> = nodes.chain(rings).collect();
        pen.font(600, self.sized(11.0, 12.5));
        for &(seed, (centre, radius)) in &named {
            self.seed_label(seed, centre, seed_radius(radius), &mut room, &nodes);
        }
        self.labels(&visible, &named, &mut room, &nodes);
    }

    /// The tie that is being drawn, and a cross on the one that is about to be cut.
    fn strokes(&self, inspected: Option<Xy>) {
        let Self { pen, motion, marks, palette, .. } = self;
        let centre = |place: usize| Some(motion.disc(place)?.0);
        if let Some(ends) =
            marks.tying.and_then(|(from, end)| Some([centre(from)?, inspected.or(end)?]))
        {
            pen.line(ends).stroke(palette.ink, 2.5);
        }
        if let Some(ends) = marks.doomed.and_then(|(a, b)| Some([centre(a)?, centre(b)?])) {
            let [x, y] = [0, 1].map(|axis| ends[0][axis].midpoint(ends[1][axis]));
            pen.line(ends).stroke(palette.ink, 2.0);
            pen.circle([x, y], 8.0).fill(palette.ink);
            for lean in [-3.0, 3.0] {
                pen.line([[x - 3.0, y - lean], [x + 3.0, y + lean]]).stroke(palette.paper, 1.6);
            }
        }
    }

    /// A length of the lettering: one in a small view, and else the usual one, as it is magnified.
    fn sized(&self, small: f32, usual: f32) -> f32 {
        let is_small = self.motion.camera.size.iter().any(|&side| side < 420.0);
        if is_small { small } else { usual * self.marks.magnified.unwrap_or(1.0) }
    }

    fn shade(&self, seed: &Marker, colour: Rgb) -> Rgb {
        if seed.faded { colour.mix(self.palette.paper, 0.6) } else { colour }
    }

    fn edges_of(&self, place: usize, [x, y]: Xy, radius: f32) {
        let Self { pen, motion, .. } = self;
        let other = |(a, b)| if a == place { Some(b) } else { (b == place).then_some(a) };
        let mut count = 0.0f32;
        pen.0.begin_path();
        for ([to_x, to_y], to_radius) in
            self.scene.pairs().filter_map(other).filter_map(|end| motion.disc(end))
        {
            let length = (to_x - x).hypot(to_y - y).max(radius + to_radius);
            let at = |along: f32| {
                [x + (to_x - x) * along / length, y + (to_y - y) * along / length].map(f64::from)
            };
            let (from, to) = (at(radius), at(length - to_radius));
            pen.0.move_to(from[0], from[1]);
            pen.0.line_to(to[0], to[1]);
            count += 1.0;
        }
        pen.0.set_global_alpha((4.0 / count.sqrt()).clamp(0.2, 0.7).into());
        pen.stroke(self.palette.ink, 1.1);
        pen.0.set_global_alpha(1.0);
    }

    fn seed_label(&self, seed: &Marker, centre: Xy, radius: f32, room: &mut Room, nodes: &[Rect]) {
        let Self { pen, palette, .. } = self;
        let text = shortened(seed.label.as_deref().unwrap_or(self.scene.title(seed.place)));
        let (padding, height) = (self.sized(6.0, 8.0), self.sized(17.0, 21.0));
        let size = [pen.width(&text) + 2.0 * padding, height];
        if let Some(rect) = room.beside(centre, radius + 1.0, size, nodes, true) {
            pen.pill(rect).fill(palette.surface).stroke(self.shade(seed, seed.colour), 1.5);
            let start = [rect.corner[0] + padding, rect.corner[1] + height / 2.0 + 0.5];
            pen.text(&text, start, self.shade(seed, palette.ink));
        }
    }

    /// Labels the largest nodes in view. In a crowd only the user's zooming in asks for any.
    fn labels(
        &self,
        visible: &[(usize, (Xy, f32))],
        named: &[(&Marker, (Xy, f32))],
        room: &mut Room,
        nodes: &[Rect],
    ) {
        let Self { pen, motion, marks, palette, .. } = self;
        let is_curious = motion.camera.pose.zoom > 1.4 || marks.seeds.is_empty();
        let area = motion.camera.size[0] * motion.camera.size[1];
        let (most, may_cover) = match visible.len() {
            ..=FEW => (FEW, false),
            _ if is_curious => ((area / 25_000.0) as usize, true),
            _ => return,
        };
        pen.font(400, self.sized(10.5, 11.5));
        pen.0.set_line_join("round");
        pen.0.set_line_width(3.5);
        pen.0.set_stroke_style_str(&palette.paper.to_string());
        let height = self.sized(14.0, 14.0);
        let others =
            visible.iter().filter(|node| named.iter().all(|(seed, _)| seed.place != node.0));
        for &(place, (centre, radius)) in others.take(most) {
            let text = shortened(self.scene.title(place));
            let is_marked = marks.dropped.contains(&place) || marks.sources.contains(&place);
            let radius = if is_marked { seed_radius(radius) } else { 1.1 * radius };
            if let Some(rect) =
                room.beside(centre, radius, [pen.width(&text) + 4.0, height], nodes, may_cover)
            {
                let start = [rect.corner[0] + 2.0, rect.corner[1] + height / 2.0 + 0.5];
                _ = pen.0.stroke_text(&text, start[0].into(), start[1].into());
                pen.text(&text, start, palette.ink.mix(palette.muted, 0.5));
            }
        }
    }
}
