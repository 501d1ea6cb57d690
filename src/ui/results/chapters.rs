//! The chapters of the results, as tabs. Only the open one is on the page, and only it is computed.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::ui::state::{Panel, State};
use crate::ui::widgets::{live, when};

const CHAPTERS: [(&str, &[Panel]); 7] = [
    ("Overlap", &[Panel::Overlap, Panel::Contributions, Panel::Insurance, Panel::Table]),
    ("Indices", &[Panel::Indices, Panel::Pairs, Panel::Distance, Panel::Orders, Panel::Groups]),
    ("Groups", &[Panel::Fairness]),
    ("Choice", &[Panel::Money, Panel::Story, Panel::Advice, Panel::Compare]),
    ("What if", &[Panel::Sweep, Panel::Contagion]),
    ("What happened", &[Panel::Fit]),
    ("Spread", &[Panel::Outcomes, Panel::Steps, Panel::Methods]),
];

/// An embed that names the panels of fewer chapters than this shows them one beneath the other.
const FEWEST_TABS: usize = 3;

/// The chapters. `has` says whether a panel has something to show, and `panel` builds it.
pub fn chapters(
    state: State,
    has: fn(State, Panel) -> bool,
    panel: fn(State, Panel) -> AnyView,
) -> AnyView {
    let having = move |test: &dyn Fn(Panel) -> bool| {
        let holds = |at: &usize| CHAPTERS[*at].1.iter().any(|&it| state.shows(it) && test(it));
        Vec::from_iter((0..CHAPTERS.len()).filter(holds))
    };
    let has_tabs = Memo::new(move |_| having(&|_| true).len() >= FEWEST_TABS);
    // The early seeds of a search come without figures. The tabs must not come and go with those.
    let shown = Memo::new(move |earlier: Option<&Vec<usize>>| {
        let is_early = state.report.read().as_ref().is_some_and(|it| !it.chosen.is_empty());
        let held = earlier.filter(|_| is_early && state.analysing.running.get());
        held.cloned().unwrap_or_else(|| having(&|it| has(state, it)))
    });
    let open = Memo::new(move |_| {
        let (shown, wanted) = (shown.get(), state.chapter.get());
        shown.iter().find(|&&at| CHAPTERS[at].0 == wanted).or(shown.first()).copied()
    });
    let panels = move |at: usize| {
        untrack(|| Vec::from_iter(CHAPTERS[at].1.iter().map(|&it| panel(state, it))))
    };
    let chapter = move |at: usize, is_tab: bool| {
        let name = CHAPTERS[at].0;
        view! {
            <div class="chapter" id=is_tab.then_some("chapter") role=is_tab.then_some("tabpanel") aria-label=is_tab.then_some(name)>
                <h2 class="visually-hidden">{name}</h2>
                {panels(at)}
            </div>
        }
        .into_any()
    };
    let body = move || match has_tabs.get() {
        true => open.get().map(|at| chapter(at, true)).into_any(),
        false => {
            Vec::from_iter(having(&|_| true).into_iter().map(|at| chapter(at, false))).into_any()
        }
    };
    vec![
        when(move || has_tabs.get() && open.get().is_some(), move || tabs(state, shown, open)),
        live(body),
    ]
    .into_any()
}

fn tabs(state: State, shown: Memo<Vec<usize>>, open: Memo<Option<usize>>) -> AnyView {
    let tab = move |at: usize| {
        let is_open = move || open.get() == Some(at);
        view! {
            <button
                type="button"
                role="tab"
                class="button quiet"
                aria-controls="chapter"
                hidden=move || !shown.read().contains(&at)
                aria-selected=move || is_open().to_string()
                tabindex=move || if is_open() { "0" } else { "-1" }
                on:click=move |_| state.chapter.set(CHAPTERS[at].0)
            >
                {CHAPTERS[at].0}
            </button>
        }
    };
    let step = move |event: web_sys::KeyboardEvent| {
        let shown = shown.get_untracked();
        let now = shown.iter().position(|&at| Some(at) == open.get_untracked())?;
        let next = match &*event.key() {
            "ArrowRight" => now + 1,
            "ArrowLeft" => now + shown.len() - 1,
            "Home" => 0,
            "End" => shown.len() - 1,
            _ => return None,
        };
        let at = shown[next % shown.len()];
        event.prevent_default();
        state.chapter.set(CHAPTERS[at].0);
        let tab =
            document().query_selector(&format!(".chapters > :nth-child({})", at + 1)).ok()??;
        tab.unchecked_into::<web_sys::HtmlElement>().focus().ok()
    };
    view! {
        <div class="chapters" role="tablist" aria-label="Chapters of the results" on:keydown=move |event| _ = step(event)>
            {(0..CHAPTERS.len()).map(tab).collect_view()}
        </div>
    }
    .into_any()
}
