//! Replays a drawing on a canvas, through plotters.

use leptos::prelude::document;
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily, FontStyle,
    FontTransform,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::present::drawing::{Anchor, Drawing, FONT, Form, Point, Shape, Text};

/// plotters takes whole numbers only, so it gets this many to each of the screen's pixels.
const FINE: f64 = 8.0;

/// A canvas that is not in the page.
pub fn blank() -> Option<HtmlCanvasElement> {
    document().create_element("canvas").ok()?.dyn_into().ok()
}

fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

/// The width of a text in the charts' font.
pub fn measure(text: &str, size: f64) -> f64 {
    const SIZE: f64 = 12.0;
    thread_local! {
        static RULER: Option<CanvasRenderingContext2d> =
            blank().as_ref().and_then(context).inspect(|ruler| ruler.set_font(&format!("{SIZE}px {FONT}")));
    }
    let width = RULER.with(|ruler| Some(ruler.as_ref()?.measure_text(text).ok()?.width()));
    width.unwrap_or(text.chars().count() as f64 * 0.6 * SIZE) * size / SIZE
}

/// Sizes the canvas to the drawing, with `scale` pixels to each of the drawing's, and paints it.
pub fn paint(canvas: &HtmlCanvasElement, drawing: &Drawing, scale: f64) -> Option<()> {
    canvas.set_width((drawing.width * scale).round() as u32);
    canvas.set_height((drawing.height * scale).round() as u32);
    let context = context(canvas)?;
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let fine = |length: f64| (length * scale * FINE).round();
    let point = |&(x, y): &Point| (fine(x) as i32, fine(y) as i32);
    let pixel = |length: f64| ((length * scale).round() * FINE) as i32;
    for Shape { form, colour, opacity } in &drawing.shapes {
        let colour = BackendColor { rgb: (colour.0, colour.1, colour.2), alpha: *opacity };
        // Text is set at its own size, for which the font's spacing was made.
        let unit = if matches!(form, Form::Text(_)) { scale } else { 1.0 / FINE };
        context.set_transform(unit, 0.0, 0.0, unit, 0.0, 0.0).ok()?;
        match form {
            Form::Rect(r) => {
                let (left, top, least) = (pixel(r.left), pixel(r.top), FINE as i32);
                let end = (pixel(r.right).max(left + least), pixel(r.bottom).max(top + least));
                backend.draw_rect((left, top), end, &colour, true)
            }
            Form::Line(points, width) => {
                backend.draw_path(points.iter().map(point), &Stroke(colour, fine(*width) as u32))
            }
            Form::Polygon(points) => backend.fill_polygon(points.iter().map(point), &colour),
            Form::Dot(centre, radius) => {
                backend.draw_circle(point(centre), fine(*radius) as u32, &colour, true)
            }
            Form::Text(text) => backend.draw_text(
                &text.text,
                &Letters(colour, text),
                (text.at.0.round() as i32, (text.at.1 + 0.5).round() as i32),
            ),
        }
        .ok()?;
    }
    Some(())
}

struct Stroke(BackendColor, u32);

impl BackendStyle for Stroke {
    fn color(&self) -> BackendColor {
        self.0
    }

    fn stroke_width(&self) -> u32 {
        self.1
    }
}

struct Letters<'a>(BackendColor, &'a Text);

impl BackendTextStyle for Letters<'_> {
    type FontError = std::convert::Infallible;

    fn color(&self) -> BackendColor {
        self.0
    }

    fn size(&self) -> f64 {
        self.1.size
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(FONT)
    }

    fn style(&self) -> FontStyle {
        if self.1.bold { FontStyle::Bold } else { FontStyle::Normal }
    }

    fn transform(&self) -> FontTransform {
        if self.1.upright { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn anchor(&self) -> Pos {
        let across = match self.1.anchor {
            Anchor::Start => HPos::Left,
            Anchor::Middle => HPos::Center,
            Anchor::End => HPos::Right,
        };
        Pos::new(across, VPos::Center)
    }

    fn layout_box(&self, text: &str) -> Result<((i32, i32), (i32, i32)), Self::FontError> {
        Ok(((0, 0), (measure(text, self.1.size) as i32, self.1.size as i32)))
    }

    /// Only backends that cannot set text ask for its pixels.
    fn draw<E, Put: FnMut(i32, i32, BackendColor) -> Result<(), E>>(
        &self,
        _: &str,
        _: (i32, i32),
        _: Put,
    ) -> Result<Result<(), E>, Self::FontError> {
        Ok(Ok(()))
    }
}
