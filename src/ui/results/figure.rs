//! A chart with its title, its explanation, its table and its downloads.

use leptos::prelude::*;

use super::grid::grid;
use super::plot::{Subject, plot};
use crate::present::charts::Chart;
use crate::present::svg::svg;
use crate::ui::icon::{self, icon};
use crate::ui::state::Control;
use crate::ui::widgets::{button, icon_button, live, menu, when};
use crate::ui::{canvas, download, export};

/// How far an enlarged chart is magnified, if the screen has room.
const MOST_ZOOM: f64 = 2.6;

/// The figure, for as long as there is something to draw. `above` stands above the chart.
pub fn figure(subject: Subject, above: impl Fn() -> AnyView + 'static) -> AnyView {
    let above = ViewMaker::new(above);
    let applies = move || subject.read(|sheet| subject.chart.applies(&sheet)) == Some(true);
    when(applies, move || framed(subject, above))
}

/// A view that can be built more than once.
#[derive(Clone, Copy)]
struct ViewMaker(StoredValue<Box<dyn Fn() -> AnyView>, LocalStorage>);

impl ViewMaker {
    fn new(view: impl Fn() -> AnyView + 'static) -> Self {
        Self(StoredValue::new_local(Box::new(view)))
    }

    fn build(self) -> AnyView {
        self.0.with_value(|view| view())
    }
}

fn framed(subject: Subject, above: ViewMaker) -> AnyView {
    let (state, chart, title) = (subject.state, subject.chart, subject.title());
    let (as_table, enlarged) = (RwSignal::new(false), RwSignal::new(false));
    let help = move || subject.read(|sheet| chart.help(&sheet));
    let body = move || match as_table.get() {
        true => untrack(|| {
            grid(
                title,
                Memo::new(move |_| subject.read(|sheet| chart.table(&sheet)).unwrap_or_default()),
            )
        }),
        false => untrack(|| plot(subject, 1.0)),
    };
    let items = view! {
        <button type="button" class="button quiet" on:click=move |_| as_table.update(|on| *on = !*on)>
            {move || if as_table.get() { "Show as a chart" } else { "Show as a table" }}
        </button>
        {button("button quiet", "Enlarge", move || enlarged.set(true))}
        {when(move || state.allows(Control::Export), move || downloads(subject))}
    }
    .into_any();
    view! {
        <figure class="figure" aria-label=title>
            <div class="figure-head">
                <h3>{title}</h3>
                {menu(format!("More: {title}"), icon(icon::MORE), items)}
            </div>
            <p class="hint">{help}</p>
            {above.build()}
            {open_cluster(subject)}
            {live(body)}
            {when(move || enlarged.get(), move || enlargement(subject, above, enlarged))}
        </figure>
    }
    .into_any()
}

/// Says which cluster the chart is cut down to, if any, and offers the way back.
fn open_cluster(Subject { state, chart, .. }: Subject) -> AnyView {
    if !chart.follows_cluster() {
        return ().into_any();
    }
    let name =
        Memo::new(move |_| Some(state.slots.read().opened()?.name(&|node| state.name(node))));
    live(move || {
        let Some(name) = name.get() else { return ().into_any() };
        let back = button("button small", "All clusters", move || state.open_cluster(None));
        view! { <p class="open-cluster"><span>"Cluster "<b>{name}</b></span>{back}</p> }.into_any()
    })
}

fn downloads(subject: Subject) -> AnyView {
    let Subject { state, chart, .. } = subject;
    let (word, title) = (chart.names().0, subject.title());
    let name = move |extension: &str| state.file_name(&format!("{word}.{extension}"));
    let poster = move || {
        untrack(|| subject.read(|sheet| chart.poster(&sheet, &state.title(), &canvas::measure)))
    };
    let as_svg = move || {
        if let Some(drawing) = poster() {
            download::bytes(&name("svg"), "image/svg+xml", svg(&drawing, title).as_bytes());
        }
    };
    let as_png = move || {
        if let Some((drawing, surface)) = poster().zip(canvas::blank()) {
            canvas::paint(&surface, &drawing, 3.0);
            download::png(&name("png"), &surface);
        }
    };
    let as_csv = move || {
        untrack(|| _ = subject.read(|sheet| export::csv(state, word, &chart.table_to_save(&sheet))))
    };
    // The next report takes the advice, the sweep and the comparison with it, so they cannot wait.
    let is_aside = matches!(chart, Chart::Budget | Chart::Sweep) || chart.is_of_comparison();
    let export = move |save: Box<dyn FnOnce()>| match is_aside {
        true => state.if_current(save),
        false => state.when_current(save),
    };
    vec![
        button("button quiet", "Chart as SVG", move || export(Box::new(as_svg))),
        button("button quiet", "Chart as PNG", move || export(Box::new(as_png))),
        button("button quiet", "Table as CSV", move || export(Box::new(as_csv))),
    ]
    .into_any()
}

/// The chart alone and large, for a projector.
fn enlargement(subject: Subject, above: ViewMaker, enlarged: RwSignal<bool>) -> AnyView {
    let (dialog, chart) = (NodeRef::<leptos::html::Dialog>::new(), subject.chart);
    Effect::new(move |_| dialog.get().map(|dialog| dialog.show_modal().is_ok()));
    let close = move || _ = dialog.get_untracked().map(|dialog| dialog.close());
    view! {
        <dialog class="enlarged" node_ref=dialog aria-label=subject.title() on:close=move |_: web_sys::Event| enlarged.set(false)>
            <div class="figure">
                <div class="figure-head">
                    <h3>{subject.title()}</h3>
                    {icon_button(icon::CLOSE, "Close", close)}
                </div>
                <p class="hint">{move || subject.read(|sheet| chart.help(&sheet))}</p>
                {above.build()}
                {open_cluster(subject)}
                {plot(subject, MOST_ZOOM)}
            </div>
        </dialog>
    }
    .into_any()
}
