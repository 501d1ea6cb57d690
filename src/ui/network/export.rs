//! The network as a PNG picture, an edge list and a GEXF file.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use super::model::ViewState;
use super::overlay::{Marks, Pen};
use super::stage::{Stage, context};
use crate::present::network::camera::Xy;
use crate::present::network::labels::shortened;
use crate::present::network::legend::{Entry, Mark};
use crate::present::network::sketch::edge_list;
use crate::present::palette::Palette;
use crate::ui::download;
use crate::ui::state::Control;
use crate::ui::widgets::{button, when};

/// The exported picture's longer side, in pixels.
const SIDE: f32 = 2400.0;
const MARGIN: f32 = 16.0;
const LINE: f32 = 22.0;
const SCALE_WIDTH: f32 = 64.0;

/// The buttons that save the network. Whoever may draw may also keep their drawing.
pub fn downloads(model: ViewState) -> AnyView {
    let state = model.state;
    let has_picture = move || {
        model.frame.read().is_some()
            && model.stage.read_value().as_ref().is_some_and(Stage::can_draw)
    };
    let is_whole = move || model.scene.read().as_ref().is_some_and(|scene| !scene.partial);
    let item = move |text, save: fn(ViewState)| {
        move || button("button quiet", text, move || state.if_current(|| save(model)))
    };
    let may_export = move || state.allows(Control::Export);
    vec![
        when(move || may_export() && has_picture(), item("Picture as PNG", |model| _ = png(model))),
        when(
            move || (may_export() && is_whole()) || model.can_draw(),
            item("Edge list as CSV", ties),
        ),
        when(may_export, item("Network and results as GEXF", gexf)),
    ]
    .into_any()
}

fn ties(model: ViewState) {
    model.fetch(model.state.engine.weights(), move |weights| {
        let table = model.scene.get_untracked().map(|scene| edge_list(&scene, weights));
        table.inspect(|table| crate::ui::export::csv(model.state, "ties", table));
    });
}

fn gexf(model: ViewState) {
    let state = model.state;
    let (question, name) =
        (state.analysed.get_untracked().unwrap_or_default(), state.file_name("network.gexf"));
    let report = state.report.get_untracked().map(|report| (*report).clone());
    let positions = model.frame.read_untracked().as_ref().map(|frame| frame.positions.clone());
    spawn_local(async move {
        let answer = state.engine.gexf(question, report, &positions.unwrap_or_default()).await;
        if let Some(bytes) = model.kept(answer) {
            download::bytes(&name, "application/gexf+xml", &bytes);
        }
    });
}

/// Saves the view as it is now, with its legend below.
fn png(model: ViewState) -> Option<()> {
    let (mut entries, guard) = (model.legend(), model.stage.read_value());
    // The page names a column's colours on its keys, which the picture does not have.
    if let Some(shading) =
        model.shading.get().filter(|shading| entries.starts_with(&shading.legend))
    {
        let keys = shading.keys.iter().filter(|key| key.1 != model.state.palette().unslotted());
        entries
            .extend(keys.map(|(value, colour)| Entry::new(Mark::Dot(*colour), shortened(value))));
    }
    let caveat = model.state.with_sheet(|sheet| sheet.caveat()).flatten();
    entries.extend(caveat.map(|caveat| Entry::new(Mark::Nothing, caveat)));
    let stage = guard.as_ref()?;
    let [width, height] = stage.motion.camera.size;
    let ratio = SIDE / width.max(height).max(1.0);
    let sheet: HtmlCanvasElement = document().create_element("canvas").ok()?.dyn_into().ok()?;

    let starts = flow(&Pen(&context(&sheet, 1.0)?), &entries, [width, height]);
    let bottom = starts.last().map_or(height, |start| start[1] + LINE);
    sheet.set_width((width * ratio).round() as u32);
    sheet.set_height((bottom * ratio).round() as u32);
    let context = context(&sheet, ratio)?;
    context.set_fill_style_str(&stage.palette.paper.to_string());
    context.fill_rect(0.0, 0.0, f64::from(width) + 1.0, f64::from(bottom) + 1.0);

    // A WebGL canvas can be read only in the task that drew it.
    stage.draw_picture(ratio, false);
    let copied = context.draw_image_with_html_canvas_element_and_dw_and_dh(
        &stage.canvas,
        0.0,
        0.0,
        width.into(),
        height.into(),
    );
    stage.draw_picture(Stage::ratio(), false);
    copied.ok()?;
    stage.draw_marks(
        &context,
        &Marks { inspected: None, tying: None, doomed: None, ..stage.marks.clone() },
    );
    for (entry, start) in entries.iter().zip(starts) {
        draw_entry(&Pen(&context), entry, start, stage.palette);
    }
    download::png(&model.state.file_name("network.png"), &sheet);
    Some(())
}

/// Where each entry starts, in lines under a picture of this size.
fn flow(pen: &Pen, entries: &[Entry], [width, height]: Xy) -> Vec<Xy> {
    pen.font(400, 12.0);
    let mut next = [MARGIN, height + LINE / 2.0];
    let place = |entry: &Entry| {
        let mark = match &entry.mark {
            Mark::Scale(_, ends) => SCALE_WIDTH + 24.0 + pen.width(&ends.concat()),
            Mark::Nothing => 0.0,
            _ => 20.0,
        };
        let length = pen.width(&entry.text) + mark;
        if next[0] > MARGIN && next[0] + length > width - MARGIN {
            next = [MARGIN, next[1] + LINE];
        }
        let start = next;
        next[0] += length + MARGIN;
        start
    };
    entries.iter().map(place).collect()
}

fn draw_entry(pen: &Pen, Entry { mark, text }: &Entry, [x, y]: Xy, palette: &Palette) {
    pen.font(400, 12.0);
    let centre = [x + 7.0, y];
    match mark {
        Mark::Dot(colour) => _ = pen.circle(centre, 6.0).fill(*colour),
        Mark::Dashed => pen.dashed_ring(centre, 6.5, palette),
        Mark::Wall => _ = pen.square(centre, 5.5).stroke(palette.ink, 2.0),
        Mark::Source => _ = pen.diamond(centre, 6.5).fill(palette.ink),
        Mark::Arrow => pen.text("→", [x, y], palette.ink),
        Mark::Split(first, second) => {
            pen.circle(centre, 6.0).fill(*second);
            pen.0.begin_path();
            let quarter = std::f64::consts::FRAC_PI_2;
            _ = pen.0.arc(centre[0].into(), y.into(), 6.0, -quarter, quarter);
            pen.fill(*first).circle(centre, 6.0).stroke(palette.ink, 1.4);
        }
        Mark::Nothing => return pen.text(text, [x, y], palette.muted),
        Mark::Scale(stops, [low, high]) => {
            let text = format!("{text}  {low}");
            pen.text(&text, [x, y], palette.muted);
            let left = x + pen.width(&text) + 6.0;
            for slice in 0..SCALE_WIDTH as usize {
                let along = 4.0 * slice as f64 / f64::from(SCALE_WIDTH);
                let colour = stops[along as usize].mix(stops[along as usize + 1], along.fract());
                pen.0.set_fill_style_str(&colour.to_string());
                pen.0.fill_rect(f64::from(left) + slice as f64, f64::from(y) - 4.0, 1.5, 8.0);
            }
            return pen.text(high, [left + SCALE_WIDTH + 6.0, y], palette.muted);
        }
    }
    pen.text(text, [x + 20.0, y], palette.muted);
}
