//! The two canvases, and what is to be drawn on them. Nothing is drawn unless something changed.

use std::cmp::Reverse;
use std::sync::Arc;

use leptos::prelude::window;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement};

use super::gl::{Renderer, Shot};
use super::motion::Motion;
use super::overlay::{Marks, Overlay, Pen};
use crate::order::Ordered;
use crate::present::network::camera::distance;
use crate::present::network::labels::Rect;
use crate::present::network::replay::Replay;
use crate::present::palette::Palette;
use crate::scene::Scene;

/// The most edges that a moving picture has, on a software renderer and on a graphics card.
const MOVING_EDGES: (usize, usize) = (2_500, 120_000);

/// How much of the picture is out of date.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stale {
    Nothing,
    Overlay,
    /// The picture was drawn in haste, and is to be drawn in full.
    Detail,
    Picture,
}

pub struct Stage {
    pub canvas: HtmlCanvasElement,
    pub top: HtmlCanvasElement,
    renderer: Option<Renderer>,
    scene: Option<Arc<Scene>>,
    by_size: Vec<usize>,
    replay: Option<(Arc<Replay>, u32)>,
    pub motion: Motion,
    pub marks: Marks,
    /// Where buttons cover the picture.
    pub buttons: Option<Rect>,
    pub palette: &'static Palette,
    pub stale: Stale,
}

impl Stage {
    pub fn new(canvas: HtmlCanvasElement, top: HtmlCanvasElement) -> Self {
        Self {
            renderer: Renderer::new(&canvas),
            canvas,
            top,
            scene: None,
            by_size: Vec::new(),
            replay: None,
            motion: Motion::new(None, [0.0; 2]),
            marks: Marks::default(),
            buttons: None,
            palette: &Palette::LIGHT,
            stale: Stale::Picture,
        }
    }

    pub fn can_draw(&self) -> bool {
        self.renderer.is_some()
    }

    /// Follows the loss of the WebGL context, or its return.
    pub fn set_context(&mut self, is_there: bool) {
        self.renderer = is_there.then(|| Renderer::new(&self.canvas)).flatten();
        self.upload_edges();
        self.upload_arrows();
        self.upload_nodes((true, true));
    }

    pub fn set_scene(&mut self, scene: Option<Arc<Scene>>, keeps_camera: bool) {
        if self.scene.as_ref().map(Arc::as_ptr) == scene.as_ref().map(Arc::as_ptr) {
            return;
        }
        let camera = self.motion.camera;
        self.motion = Motion::new(scene.as_deref(), camera.size);
        if keeps_camera {
            (self.motion.camera, self.motion.is_held) = (camera, true);
        }
        let degrees = scene.as_ref().map_or(&[][..], |scene| &scene.degrees);
        self.by_size = (0..degrees.len()).collect();
        self.by_size.order_by_key(|&place| Reverse(degrees[place]));
        (self.marks, self.replay, self.scene) = (Marks::default(), None, scene);
        self.upload_edges();
    }

    /// Shows a cascade's arrows up to a step. One step forward, the new arrows grow.
    pub fn set_replay(&mut self, replay: Option<(Arc<Replay>, u32)>) {
        let before = std::mem::replace(&mut self.replay, replay);
        match (&before, &self.replay) {
            (Some(old), Some(new)) if Arc::ptr_eq(&old.0, &new.0) => {
                self.motion.grown = if new.1 == old.1 + 1 { 0.0 } else { 1.0 };
            }
            _ => self.upload_arrows(),
        }
    }

    /// Whether the picture is too costly for each of its frames to be drawn in full.
    pub fn is_heavy(&self) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.pairs().len() > self.moving_edges())
    }

    /// Whether the picture is too costly for changes to be eased in.
    pub fn is_sluggish(&self) -> bool {
        self.is_heavy() && self.renderer.as_ref().is_some_and(|renderer| renderer.is_software)
    }

    fn moving_edges(&self) -> usize {
        let is_software = self.renderer.as_ref().is_some_and(|renderer| renderer.is_software);
        if is_software { MOVING_EDGES.0 } else { MOVING_EDGES.1 }
    }

    /// Uploads the edges shuffled, so that the first so many are a fair sample.
    fn upload_edges(&self) {
        let (Some(renderer), Some(scene)) = (&self.renderer, &self.scene) else { return };
        let mut edges = scene.edges.as_chunks::<2>().0.to_vec();
        let mut random = 1u64;
        for at in 1..edges.len() {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            edges.swap(at, (random >> 33) as usize % (at + 1));
        }
        renderer.edges.set_indices(edges.as_flattened());
    }

    fn upload_arrows(&self) {
        if let (Some(renderer), Some((replay, _))) = (&self.renderer, &self.replay) {
            renderer.arrows.set_indices(&replay.arrows);
        }
    }

    pub fn upload_nodes(&self, (points, looks): (bool, bool)) {
        let (Some(renderer), motion) = (&self.renderer, &self.motion) else { return };
        if points {
            let discs = motion.points.iter().zip(&motion.radii).map(|(&[x, y], &r)| [x, y, r, 0.0]);
            renderer.discs.set_floats(&discs.collect::<Vec<_>>());
        }
        if looks {
            renderer.looks.set_colours(motion.looks.as_flattened());
        }
    }

    /// The device's pixels for each of the page's.
    pub fn ratio() -> f32 {
        (window().device_pixel_ratio() as f32).clamp(0.5, 3.0)
    }

    /// Draws nodes and edges: all of them, or in haste only a sample of the edges.
    pub fn draw_picture(&self, ratio: f32, in_haste: bool) {
        let (Some(renderer), motion) = (&self.renderer, &self.motion) else { return };
        self.fit(&self.canvas, ratio);
        let scene = self.scene.as_deref().filter(|_| motion.points.len() == motion.looks.len());
        let all = scene.map_or(0, |scene| scene.pairs().len());
        let sample = scene.iter().flat_map(|scene| scene.pairs().step_by(all / 500 + 1));
        let lengths: Vec<_> = sample
            .filter_map(|(a, b)| Some(distance(*motion.points.get(a)?, motion.points[b])))
            .collect();
        renderer.draw(&Shot {
            camera: &motion.camera,
            ratio,
            boldness: self.marks.magnified.unwrap_or(1.0),
            palette: self.palette,
            nodes: scene.map_or(0, |_| motion.points.len()),
            edges: (if in_haste { all.min(self.moving_edges()) } else { all }, all),
            edge_length: lengths.iter().sum::<f32>() / lengths.len().max(1) as f32,
            directed: scene.is_some_and(|scene| scene.directed),
            glow: !self.marks.seeds.is_empty(),
            is_rough: in_haste && renderer.is_software,
            arrows: self.replay.as_ref().map(|(replay, step)| {
                let by = |step: u32| replay.arrows_by.get(step as usize).copied().unwrap_or(0);
                (by(step.saturating_sub(1)), by(*step), motion.grown)
            }),
        });
    }

    pub fn draw_overlay(&self, ratio: f32) {
        self.fit(&self.top, ratio);
        if let Some(context) = context(&self.top, ratio) {
            let [width, height] = self.motion.camera.size.map(|side| f64::from(side) + 1.0);
            context.clear_rect(0.0, 0.0, width, height);
            self.draw_marks(&context, &self.marks);
        }
    }

    pub fn draw_marks(&self, context: &Context, marks: &Marks) {
        if let (Some(scene), true) = (&self.scene, self.can_draw()) {
            let Self { motion, palette, by_size, .. } = self;
            Overlay {
                pen: Pen(context),
                scene,
                motion,
                marks,
                palette,
                by_size,
                buttons: self.buttons,
            }
            .draw();
        }
    }

    fn fit(&self, canvas: &HtmlCanvasElement, ratio: f32) {
        let [width, height] =
            self.motion.camera.size.map(|side| (side * ratio).round().max(1.0) as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
    }
}

/// A canvas's 2D context, set to count in the page's pixels.
pub fn context(canvas: &HtmlCanvasElement, ratio: f32) -> Option<Context> {
    let context: Context = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.set_transform(ratio.into(), 0.0, 0.0, ratio.into(), 0.0, 0.0).ok()?;
    Some(context)
}
