//! The methods side by side, and the user's own plans among them.

use leptos::prelude::*;

use super::figure::figure;
use super::findings::own_notes;
use super::grid::grid;
use super::plot::Subject;
use super::words::{sentence, sentences};
use crate::present::charts::Chart;
use crate::present::figures::count;
use crate::present::sheet::method_name;
use crate::present::{assumptions, plans};
use crate::question::{Command, MAX_SEEDS, Method};
use crate::ui::settings::{Binding, Field};
use crate::ui::state::{Control, State};
use crate::ui::status::task_status;
use crate::ui::widgets::{button, fold, hint, icon_button, live, when};
use crate::ui::{export, icon, picker};

/// Past this many edges greedy, which tries every node, starts unticked.
const MOST_EDGES_FOR_GREEDY: usize = 30_000;

pub fn comparison() -> AnyView {
    let (state, chart) = (State::get(), Chart::Comparison);
    let (subject, ticks) = (Subject::new(chart), Ticks::new(state));
    let is_done = move || state.comparison.get().is_some();
    let has_own = move || state.question.read().command == Command::Explain;
    let invitation = move || {
        let help = move || match has_own() {
            true => {
                "See how good your seeds are. Each method chooses as many as you have, and all are scored on the same new runs."
            }
            false => {
                "Let each method choose as many seeds, with and without SIM, and score them all on the same new runs."
            }
        };
        view! { <h3>{subject.title()}</h3> <p class="hint">{help}</p> }.into_any()
    };
    let start = move |text| {
        let is_ready = move || !state.comparison.task.running.get() && !ticks.ticked().is_empty();
        when(is_ready, move || {
            button("button", text, move || state.compare(untrack(|| ticks.ticked())))
        })
    };
    let how = move || {
        let said = move || {
            let verdicts = subject.read(|it| plans::verdicts(&it)).unwrap_or_default();
            let yardsticks = subject.read(|it| assumptions::yardsticks(&it)).flatten();
            let verdicts = (!verdicts.is_empty()).then(|| sentences(state, verdicts));
            vec![verdicts.into_any(), sentence(state, yardsticks)].into_any()
        };
        let adopt = || hint("Click a bar to use its seeds. Rows with the current seeds are bold.");
        vec![live(said), when(move || state.allows(Control::Seeds), adopt)].into_any()
    };
    // Only the finished comparison has its rows' times.
    let was_stopped = move || {
        let is_partial =
            state.comparison.get().as_ref().is_some_and(|it| it.row_seconds.is_empty());
        is_partial && !state.comparison.task.running.get()
    };
    let notes =
        move || own_notes(state, state.comparison.get().as_ref().map(|outcome| &outcome.report));
    let may_plan = move || state.allows(Control::Seeds) || state.allows(Control::K);
    view! {
        <div class="figure">
            {when(move || !is_done(), invitation)}
            {task_status(state.comparison.task, "Cancel the comparison")}
            {figure(subject, how)}
            {ranking(subject)}
            {figure(Subject::new(Chart::Curves), || ().into_any())}
            {when(was_stopped, || hint("The comparison was stopped, so methods may be missing."))}
            {live(notes)}
            <details class="fold">
                <summary>{move || format!("Methods: {} of {}", ticks.ticked().len(), Method::ALL.len())}</summary>
                <div class="ticks">{Method::ALL.iter().map(|&method| ticks.tick(method)).collect::<Vec<_>>()}</div>
                {hint("Greedy tries every node, and can take minutes on a large network.")}
                {when(is_done, move || start("Compare again"))}
            </details>
            {when(may_plan, move || plans_and_sizes(state))}
            {when(move || !is_done(), move || start("Compare the methods"))}
        </div>
    }
    .into_any()
}

/// The plans as a table, if there are several.
fn ranking(subject: Subject) -> AnyView {
    const TITLE: &str = "Your plans";
    let state = subject.state;
    let table = Memo::new(move |_| subject.read(|it| plans::plans_table(&it)).unwrap_or_default());
    let save = move || state.if_current(|| export::csv(state, "plans", &table.get()));
    let download = move || icon_button(icon::DOWNLOAD, format!("Download as CSV: {TITLE}"), save);
    let view = move || {
        view! {
            <section class="figure" aria-label=TITLE>
                <div class="figure-head">
                    <h3>{TITLE}</h3>
                    {when(move || state.allows(Control::Export), download)}
                </div>
                {hint(plans::PLANS_HELP)}
                {grid(TITLE, table)}
            </section>
        }
        .into_any()
    };
    when(move || table.read().rows.len() > 1, view)
}

fn plans_and_sizes(state: State) -> AnyView {
    let summary = Signal::derive(move || {
        let question = state.question.read();
        let given = [(question.plans.sets.len(), "plan"), (question.ks.len(), "size")];
        let given = Vec::from_iter(given.iter().filter(|it| it.0 > 0).map(|it| count(it.0, it.1)));
        match given.is_empty() {
            true => "Other plans and sizes".into(),
            false => format!("Other plans and sizes: {}", given.join(", ")),
        }
    });
    let sizes = || {
        Field::text(
            "10, 20, 50",
            "Give several numbers of seeds, and each method is drawn as a curve.",
        )
        .of("ks")
    };
    let content = vec![
        when(move || state.allows(Control::K), sizes),
        when(move || state.allows(Control::Seeds), move || plans_field(state)),
    ];
    fold(summary, content)
}

fn plans_field(state: State) -> AnyView {
    const HELP: &str = "Paste a table with the columns plan and node, one seed to a row, or open it \
        as a CSV file. Each plan is compared with methods that choose as many seeds.";
    let (chooser, fault) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(None::<String>));
    let chosen = move |_| {
        let Some(chooser) = chooser.get_untracked() else { return };
        let Some(file) = chooser.files().and_then(|files| files.get(0)) else { return };
        chooser.set_value("");
        leptos::task::spawn_local(async move {
            let text = picker::read(&file).await.and_then(|source| {
                let not_text = |_| {
                    format!(
                        "{} is not a CSV file in UTF-8. Save it as one, or paste its cells above.",
                        file.name()
                    )
                };
                String::from_utf8(source.bytes).map_err(not_text)
            });
            fault.try_set(text.and_then(|text| Binding::set(state, &[("plans", text)])).err());
        });
    };
    let mistake = move || {
        fault.get().map(|text| view! { <p class="hint mistake" role="alert">{text}</p> }).into_any()
    };
    view! {
        {Field::list("plan,node", HELP).of("plans")}
        <div class="row">
            {button("button small", "Open a file of plans", move || _ = chooser.get_untracked().map(|it| it.click()))}
        </div>
        <input type="file" hidden aria-label="File of plans" node_ref=chooser on:change=chosen />
        {live(mistake)}
    }
    .into_any()
}

/// Which methods are compared: those that suit the network and the seeds, unless the user says.
#[derive(Clone, Copy)]
struct Ticks {
    state: State,
    said: RwSignal<Vec<(Method, bool)>>,
}

impl Ticks {
    fn new(state: State) -> Self {
        Self { state, said: RwSignal::default() }
    }

    fn has(self, method: Method) -> bool {
        let Self { state, said } = self;
        let is_large =
            state.opened.get().is_some_and(|it| it.summary.edges > MOST_EDGES_FOR_GREEDY);
        let are_many = state.with_sheet(|sheet| sheet.seed_count() > MAX_SEEDS) == Some(true);
        let is_slow =
            (is_large && method == Method::Greedy) || (are_many && method.is_slow_for_many());
        let said = said.read().iter().rfind(|said| said.0 == method).map(|said| said.1);
        said.unwrap_or(method.is_compared_unasked() && !is_slow)
    }

    fn ticked(self) -> Vec<Method> {
        Method::ALL.iter().copied().filter(|&method| self.has(method)).collect()
    }

    fn tick(self, method: Method) -> AnyView {
        let toggle = move |event| {
            let mut said = self.said.write();
            said.retain(|earlier| earlier.0 != method);
            said.push((method, event_target_checked(&event)));
        };
        view! {
            <label title=method.help()>
                <input type="checkbox" prop:checked=move || self.has(method) on:change=toggle />
                {method_name(method)}
            </label>
        }
        .into_any()
    }
}
