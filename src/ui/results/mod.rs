//! The results: sentences first, then the seeds by name, then charts and tables in chapters.

mod assumptions;
mod chapters;
mod choice;
mod comparison;
mod figure;
mod findings;
mod fit;
mod grid;
mod methods;
mod on_sight;
mod plot;
mod roster;
mod single_runs;
mod words;

use std::sync::Arc;

pub use findings::{answer, headline, is_answer_apart};
use leptos::prelude::*;
pub use single_runs::single_runs;
pub use words::node;

use self::figure::figure;
use self::plot::Subject;
use super::export;
use super::icon;
use super::share::browser::is_framed;
use super::state::{Control, Panel, Part, Parts, State};
use super::widgets::{anew_with, fold, hint, icon_button, live, when};
use crate::present::charts::Chart;
use crate::present::euler::Euler;
use crate::present::sheet::Sheet;
use crate::present::table::Table;
use crate::present::{campaign, indices, tables};

const NOTHING: &str = "There is nothing to show here for these seeds. For example, indices need two \
    seeds, and the charts of pairs need two that overlap.";

/// Every panel of results that the view holds.
#[component]
pub fn Results() -> impl IntoView {
    let state = State::get();
    let is_busy = move || state.analysing.running.get() || state.opening.running.get();
    let is_outdated = move || state.opening.running.get() || (is_busy() && !state.is_answered());
    view! {
        <div class="report" class:outdated=is_outdated aria-busy=move || is_busy().to_string()>
            {findings::caveat()}
            {when(move || is_busy() && state.report.read().is_none(), findings::placeholder)}
            {when(move || state.report.read().is_some(), move || anew_with(move || state.shows_stopping(), move || body(state)))}
        </div>
    }
    .into_any()
}

fn body(state: State) -> AnyView {
    let has_names = move || !is_framed() || state.shows(Panel::Roster);
    let names = move || {
        let chips = when(move || !state.shows(Panel::Findings), roster::chips);
        view! { <div class="by-name stack">{chips} {optional(state, Panel::Roster)}</div> }
            .into_any()
    };
    vec![
        optional(state, Panel::Findings),
        when(has_names, names),
        optional(state, Panel::Notes),
        chapters::chapters(state, applies, optional),
        when(
            move || is_empty(state),
            || view! { <p class="nothing hint">{NOTHING}</p> }.into_any(),
        ),
    ]
    .into_any()
}

/// Whether an embed's few panels all lack what they need.
fn is_empty(state: State) -> bool {
    let is_beside = |panel| matches!(panel, Panel::Network | Panel::Cascade);
    let mut panels =
        Panel::ALL.iter().map(|it| it.0).filter(|&it| state.shows(it) && !is_beside(it));
    is_framed() && !state.is_busy() && panels.all(|panel| !applies(state, panel))
}

/// Whether the report has what the panel needs.
fn applies(state: State, panel: Panel) -> bool {
    let holds = |sheet: Sheet| match panel {
        Panel::Compare | Panel::Sweep | Panel::Contagion | Panel::Advice if sheet.stops() => false,
        Panel::Fit => !sheet.stops() && fit::has_outcome(state),
        Panel::Contagion if sheet.report.clock.is_some() => false,
        Panel::Findings | Panel::Notes | Panel::Roster | Panel::Compare | Panel::Steps => true,
        Panel::Methods => sheet.report.spread.is_some(),
        Panel::Outcomes => Chart::Outcomes.applies(&sheet),
        Panel::Sweep | Panel::Contagion => sheet.report.chosen.is_empty(),
        Panel::Fairness => Chart::Groups.applies(&sheet),
        Panel::Money => Chart::Money.applies(&sheet) || Chart::Recruiting.applies(&sheet),
        Panel::Story => sheet.report.selection.is_some() || sheet.report.protection.is_some(),
        // A swap looks at the spread alone, and so would undo the choice of fair or robust seeds.
        Panel::Advice => sheet.explanation().is_some() && !sheet.has_other_aim(),
        Panel::Overlap | Panel::Indices => Chart::Indices.applies(&sheet),
        Panel::Pairs | Panel::Distance | Panel::Orders => Chart::Pairs.applies(&sheet),
        Panel::Groups => sheet
            .explanation()
            .iter()
            .flat_map(|it| &it.interactions)
            .any(|it| it.index.value > 1e-12),
        Panel::Insurance => !sheet.report.insurance.is_empty(),
        _ => sheet.explanation().is_some(),
    };
    state.with_sheet(holds) == Some(true)
}

/// Spread by step alone, to stand beside the cascade player.
#[component]
pub fn StepsPlot() -> impl IntoView {
    plot::plot(Subject::new(Chart::Steps), 1.0)
}

fn optional(state: State, panel: Panel) -> AnyView {
    when(move || state.shows(panel) && applies(state, panel), move || content(state, panel))
}

fn content(state: State, panel: Panel) -> AnyView {
    let plain = |chart| figure(Subject::new(chart), || ().into_any());
    let taught = |chart| {
        let example = move || state.with_sheet(|sheet| indices::example(&sheet, chart)).flatten();
        let above = move || live(move || words::sentences(state, Vec::from_iter(example())));
        figure(Subject::new(chart), above)
    };
    match panel {
        Panel::Findings => findings::summary(),
        Panel::Notes => findings::notes(),
        Panel::Overlap => regions(state),
        Panel::Contributions => plain(Chart::Contributions),
        Panel::Indices => taught(Chart::Indices),
        Panel::Pairs => taught(Chart::Pairs),
        Panel::Distance => taught(Chart::Distance),
        Panel::Orders => taught(Chart::Orders),
        Panel::Steps => plain(Chart::Steps),
        Panel::Outcomes => plain(Chart::Outcomes),
        Panel::Methods => methods::methods(),
        Panel::Story => choice::story(),
        Panel::Advice => choice::advice(),
        Panel::Compare => comparison::comparison(),
        Panel::Roster => roster::roster(),
        Panel::Fairness => plain(Chart::Groups),
        Panel::Money => vec![plain(Chart::Money), plain(Chart::Recruiting)].into_any(),
        Panel::Sweep => assumptions::sweep(),
        Panel::Contagion => assumptions::contagion(),
        Panel::Fit => fit::fit(),
        Panel::Insurance => {
            let names = ("insurance", "Insurance and waste");
            listing(state, names, campaign::INSURANCE_HELP, campaign::insurance_table)
        }
        Panel::Table => {
            let words = |it: Sheet| {
                (
                    it.pick(("seeds", "The seeds"), ("protected", "The protected")),
                    tables::seeds_help(&it),
                )
            };
            let (names, help) = state.with_sheet(words).unwrap_or_default();
            folded(state, "All figures in one table", move || {
                listing(state, names, &help, tables::seeds)
            })
        }
        Panel::Groups => {
            let names = ("interactions", "All interactions");
            let table = move || listing(state, names, tables::INTERACTIONS_HELP, tables::groups);
            folded(state, "Every pair and group in one table", table)
        }
        Panel::Network | Panel::Cascade => ().into_any(),
    }
}

/// The Euler diagram where one is faithful and wanted, else the UpSet plot.
fn regions(state: State) -> AnyView {
    let fitted =
        Memo::new(move |_| Euler::of(state.report.get()?.explanation.as_ref()?).map(Arc::new));
    let euler = Signal::derive(move || fitted.get().filter(|_| !state.wants_upset.get()));
    let is_unfaithful = move || {
        let is_few = |sheet: Sheet| {
            sheet.seeds().len() <= crate::present::euler::MOST && !sheet.has_synergy()
        };
        fitted.read().is_none() && state.with_sheet(is_few) == Some(true)
    };
    let why = || {
        hint(
            "No overlapping shapes were found whose areas would be true, so each overlap gets a bar.",
        )
    };
    figure(Subject { euler, ..Subject::new(Chart::Regions) }, move || when(is_unfaithful, why))
}

/// A table that repeats the charts above it. It is folded away, unless a view asks for it by name.
fn folded(state: State, summary: &str, table: impl Fn() -> AnyView) -> AnyView {
    match state.view.get_untracked() == Parts::ALL {
        true => fold(Signal::stored(summary.into()), vec![table()]),
        false => table(),
    }
}

/// A table that stands by itself, with its word for file names and its title.
fn listing(
    state: State,
    (word, title): (&'static str, &'static str),
    help: &str,
    make: fn(&Sheet) -> Table,
) -> AnyView {
    let table = Memo::new(move |_| state.with_sheet(|sheet| make(&sheet)).unwrap_or_default());
    let (help, save) = (help.to_owned(), move || export::table_as_csv(state, word, make));
    let download = move || icon_button(icon::DOWNLOAD, format!("Download as CSV: {title}"), save);
    let view = move || {
        view! {
            <section class="figure" aria-label=title>
                <div class="figure-head">
                    <h3>{title}</h3>
                    {when(move || state.allows(Control::Export), download)}
                </div>
                {hint(&help)}
                {grid::grid(title, table)}
            </section>
        }
        .into_any()
    };
    when(move || !table.read().rows.is_empty(), view)
}
