//! The results: sentences first, then charts and tables in four chapters.

mod choice;
mod figure;
mod findings;
mod grid;
mod plot;
mod words;

use std::sync::Arc;

use leptos::prelude::*;
pub use words::node;

use self::figure::figure;
use self::plot::Subject;
use super::export;
use super::icon;
use super::state::{Control, Panel, State};
use super::widgets::{button, either, hint, icon_button, when};
use crate::present::charts::Chart;
use crate::present::euler::Euler;
use crate::present::sheet::Sheet;
use crate::present::table::Table;
use crate::present::tables;

const CHAPTERS: [(&str, &[Panel]); 4] = [
    ("Overlap", &[Panel::Overlap, Panel::Contributions, Panel::Table]),
    ("Indices", &[Panel::Indices, Panel::Pairs, Panel::Distance, Panel::Orders, Panel::Groups]),
    ("Choice", &[Panel::Story, Panel::Advice, Panel::Compare]),
    ("Spread", &[Panel::Steps]),
];

/// Every panel of results that the view holds.
#[component]
pub fn Results() -> impl IntoView {
    let state = State::get();
    let shown = move |panels: &[Panel]| panels.iter().any(|&panel| state.shows(panel));
    let body = move || {
        let anchors = CHAPTERS.map(|_| NodeRef::<leptos::html::Section>::new());
        let chapters = CHAPTERS.into_iter().zip(anchors);
        let links = chapters.clone().map(|((name, panels), anchor)| {
            let jump = move || {
                if let Some(chapter) = anchor.get_untracked() {
                    chapter.scroll_into_view();
                    _ = chapter.focus();
                }
            };
            when(move || shown(panels), move || button("button quiet", name, jump))
        });
        let links: Vec<_> = links.collect();
        let is_short = move || CHAPTERS.iter().filter(|chapter| shown(chapter.1)).count() < 3;
        let chapters = chapters.map(|((name, panels), anchor)| {
            view! {
                <section class="chapter" node_ref=anchor tabindex="-1" aria-label=name hidden=move || !shown(panels)>
                    <h2 class="visually-hidden">{name}</h2>
                    {panels.iter().map(|&panel| optional(state, panel)).collect::<Vec<_>>()}
                </section>
            }
        });
        view! {
            {optional(state, Panel::Findings)}
            {optional(state, Panel::Notes)}
            <nav class="chapters" aria-label="Chapters of the results" hidden=is_short>{links}</nav>
            {chapters.collect_view()}
        }
        .into_any()
    };
    let is_busy =
        move || (state.analysing.running.get() || state.opening.running.get()).to_string();
    view! {
        <div class="report" aria-busy=is_busy>
            {findings::caveat()}
            {when(move || state.report.read().is_some(), body)}
        </div>
    }
    .into_any()
}

/// Spread by step alone, to stand beside the cascade player.
#[component]
pub fn StepsPlot() -> impl IntoView {
    plot::plot(Subject::new(Chart::Steps), 1.0)
}

fn optional(state: State, panel: Panel) -> AnyView {
    when(move || state.shows(panel), move || content(state, panel))
}

fn content(state: State, panel: Panel) -> AnyView {
    let plain = |chart| figure(Subject::new(chart), || ().into_any());
    match panel {
        Panel::Findings => findings::summary(),
        Panel::Notes => findings::notes(),
        Panel::Overlap => regions(state),
        Panel::Contributions => plain(Chart::Contributions),
        Panel::Indices => plain(Chart::Indices),
        Panel::Pairs => plain(Chart::Pairs),
        Panel::Distance => plain(Chart::Distance),
        Panel::Orders => plain(Chart::Orders),
        Panel::Steps => plain(Chart::Steps),
        Panel::Story => choice::story(),
        Panel::Advice => choice::advice(),
        Panel::Compare => choice::comparison(),
        Panel::Table => {
            let help = "Alone, Shapley and marginal count nodes. First-order and total are shares of variance. Each ± is a 95% interval.";
            listing(state, ("seeds", "The seeds"), help, tables::seeds)
        }
        Panel::Groups => {
            let help = "Interaction is the share of variance that belongs to exactly this group. Closed adds that of all its members and subgroups.";
            listing(state, ("groups", "All groups"), help, tables::groups)
        }
        Panel::Network | Panel::Cascade => ().into_any(),
    }
}

/// The Euler diagram where one is faithful and wanted, else the UpSet plot.
fn regions(state: State) -> AnyView {
    let fitted =
        Memo::new(move |_| Euler::of(state.report.get()?.explanation.as_ref()?).map(Arc::new));
    let wants_upset = RwSignal::new(false);
    let euler = Signal::derive(move || fitted.get().filter(|_| !wants_upset.get()));
    let switch = move || {
        either(
            "Kind of chart",
            ["Euler diagram", "UpSet plot"],
            wants_upset.into(),
            Callback::new(move |on| wants_upset.set(on)),
        )
    };
    let is_unfaithful = move || {
        let is_few = |sheet: Sheet| {
            sheet.seeds().len() <= crate::present::euler::MOST && !sheet.has_synergy()
        };
        fitted.read().is_none() && state.with_sheet(is_few) == Some(true)
    };
    let why = || {
        hint("No Euler diagram was found that keeps these areas true, so this is an UpSet plot.")
    };
    let above = move || {
        vec![when(move || fitted.read().is_some(), switch), when(is_unfaithful, why)].into_any()
    };
    figure(Subject { euler, ..Subject::new(Chart::Regions) }, above)
}

/// A table that stands by itself, with its word for file names and its title.
fn listing(
    state: State,
    (word, title): (&'static str, &'static str),
    help: &'static str,
    make: fn(&Sheet) -> Table,
) -> AnyView {
    let table = Memo::new(move |_| state.with_sheet(|sheet| make(&sheet)).unwrap_or_default());
    let save = move || untrack(|| export::csv(state, word, &table.read()));
    let download = move || icon_button(icon::DOWNLOAD, format!("Download as CSV: {title}"), save);
    let view = move || {
        view! {
            <section class="figure" aria-label=title>
                <div class="figure-head">
                    <h3>{title}</h3>
                    {when(move || state.allows(Control::Export), download)}
                </div>
                {hint(help)}
                {grid::grid(title, table)}
            </section>
        }
        .into_any()
    };
    when(move || !table.read().rows.is_empty(), view)
}
