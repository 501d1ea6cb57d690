//! What the page knows: the user's [`History`] of work, the engine's answers to it, and what is
//! lit. Components read the signals, and change the work only through [`State`]'s methods.

mod actions;
mod analysing;
mod asides;
mod copies;
mod dial;
mod editing;
mod focus;
mod opening;
mod parts;
mod task;
mod theme;

use std::sync::Arc;

pub use asides::Aside;
use leptos::prelude::*;
pub use opening::Rejected;
pub use parts::{Control, Panel, Part, Parts};
pub use task::{Task, Turn};
pub use theme::Theme;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;

use super::palette::{Palette, Rgb, Slots};
use crate::present::figures::before_label;
pub use crate::present::sheet::Playing;
use crate::present::sheet::Sheet;
use crate::question::{Command, Input, Origin, Question};
use crate::report::{Group, Outcome, Report};
use crate::work::{History, Notice, Work};
use crate::worker::client::{Engine, Lane, Opened};

/// The page's state.
#[derive(Clone, Copy)]
pub struct State {
    // The work. Its network is always the one that the engine holds.
    history: RwSignal<History>,
    /// The work as it stands.
    pub work: Memo<Option<Arc<Work>>>,
    /// Its files, and how they are read.
    pub input: Memo<Option<Input>>,
    /// What its controls say.
    pub question: Memo<Question>,
    /// During a challenge, its rules. The question is then the game's.
    pub challenge: Memo<Option<Question>>,
    /// What the last step did beyond what the user asked for.
    pub notice: RwSignal<Notice>,

    // The engine's answers.
    pub engine: Engine,
    pub opening: Task,
    /// Where Undo or Redo is heading, while its network is opened.
    heading: StoredValue<Option<(Turn, History)>>,
    /// The open network. It is set anew by each opening.
    pub opened: RwSignal<Option<Arc<Opened>>>,
    /// Counts the openings that were no mere edits of the network before.
    pub openings: StoredValue<u32>,
    /// The latest input, if it failed to open. The earlier network is then still there.
    pub rejected: RwSignal<Option<Rejected>>,
    pub analysing: Task,
    /// The latest report on the open network. It outlives a failed or cancelled question.
    pub report: RwSignal<Option<Arc<Report>>>,
    /// The question that `report` answers.
    pub answered: RwSignal<Option<Question>>,
    /// Whether `report` is about the network as it was before the latest edit.
    pub predates_edit: RwSignal<bool>,
    /// What that edit has changed.
    pub change: editing::Change,
    /// Whether `report` is an early estimate.
    pub draft: RwSignal<bool>,
    /// The report's model and seeds (by name) as an `explain` question: what pictures ask about.
    pub analysed: Memo<Option<Question>>,
    /// The methods compared, while the settings are those that they were compared under.
    pub comparison: Aside<Outcome>,
    /// The question that the comparison answers.
    pub compared: RwSignal<Option<Question>>,
    /// The report of `advise` on the analysed seeds.
    pub advice: Aside,
    /// That of `sweep`.
    pub swept: Aside,
    /// Their spread under the other kind of contagion.
    pub rescored: Aside,
    /// A comparison that holds the paper's method, where `auto` chose the seeds.
    pub paper_method: Aside,
    /// The model held against what really happened. It does not hang on the seeds shown.
    pub fitted: Aside,
    /// The question that it answers.
    fitted_for: StoredValue<Option<Question>>,
    /// The strength, while the user turns it.
    pub dial: dial::Dial,

    // What is lit, and how the page looks.
    /// The seed, pair or region under the pointer or the keyboard's focus.
    pub hovered: RwSignal<Option<Group>>,
    /// The one that was clicked, and stays lit.
    pub pinned: RwSignal<Option<Group>>,
    /// What is lit everywhere: the hovered, else the pinned. A seed is a group of one.
    pub focus: Memo<Option<Group>>,
    /// The column and the value whose nodes are lit, such as a village under the pointer.
    pub lit_value: RwSignal<Option<(String, String)>>,
    /// A column that the network view is asked to colour by.
    pub colour_by: RwSignal<Option<String>>,
    /// The pruning round that the story shows, from 0.
    pub round: RwSignal<usize>,
    /// The candidate that drops out in the round that the user has stepped to.
    pub leaving: RwSignal<Option<String>>,
    /// The cascade that the network view is playing, which spread by step marks.
    pub playing: RwSignal<Option<Playing>>,
    /// The seeds' colours and clusters.
    pub slots: RwSignal<Slots>,
    pub theme: RwSignal<Theme>,
    /// Whether the theme comes out dark.
    pub dark: Memo<bool>,
    /// Whether the user asks for reduced motion.
    pub calm: Signal<bool>,
    /// Which panels show.
    pub view: RwSignal<Parts<Panel>>,
    /// What the user may change.
    pub controls: RwSignal<Parts<Control>>,
    /// The chapter of results that the user has opened, by its name.
    pub chapter: RwSignal<&'static str>,
    /// Whether the overlap is drawn as an UpSet plot, even where an Euler diagram would be true.
    pub wants_upset: RwSignal<bool>,
    /// Whether the picture is there to be drawn on.
    pub drawing: RwSignal<bool>,
    /// Whether the network view fills the screen. It then works on a copy.
    pub presenting: RwSignal<bool>,
    /// The owner of effects that outlive the component that starts them.
    owner: StoredValue<Owner>,
}

impl State {
    /// Starts the engine, and puts a state with no network into the context.
    pub fn provide() -> Self {
        let engine = Engine::start();
        let history = RwSignal::new(History::default());
        let work = Memo::new(move |_| history.read().present().cloned());
        let (report, answered) = (RwSignal::new(None::<Arc<Report>>), RwSignal::new(None));
        let (hovered, pinned) = (RwSignal::new(None), RwSignal::new(None));
        let theme = RwSignal::new(Theme::remembered());
        let system_is_dark = media("(prefers-color-scheme: dark)");
        let state = Self {
            history,
            work,
            input: Memo::new(move |_| Some(work.get()?.input.clone())),
            question: Memo::new(move |_| {
                work.get().map(|it| it.question.clone()).unwrap_or_default()
            }),
            challenge: Memo::new(move |_| history.read().rules().cloned()),
            notice: RwSignal::default(),
            engine,
            opening: Task::new(engine, Lane::Open),
            heading: StoredValue::new(None),
            opened: RwSignal::new(None),
            openings: StoredValue::new(0),
            rejected: RwSignal::new(None),
            analysing: Task::new(engine, Lane::Analysis),
            report,
            answered,
            predates_edit: RwSignal::new(false),
            change: editing::Change::default(),
            draft: RwSignal::new(false),
            analysed: Memo::new(move |_| Some(explaining(answered.get()?, &*report.get()?))),
            comparison: Aside::new(engine, Lane::Compare),
            compared: RwSignal::new(None),
            advice: Aside::new(engine, Lane::Advise),
            swept: Aside::new(engine, Lane::Sweep),
            rescored: Aside::new(engine, Lane::Rescore),
            paper_method: Aside::new(engine, Lane::Rival),
            fitted: Aside::new(engine, Lane::Fit),
            fitted_for: StoredValue::new(None),
            dial: dial::Dial::default(),
            hovered,
            pinned,
            focus: Memo::new(move |_| hovered.get().or_else(|| pinned.get())),
            lit_value: RwSignal::new(None),
            colour_by: RwSignal::new(None),
            round: RwSignal::new(0),
            leaving: RwSignal::new(None),
            playing: RwSignal::new(None),
            slots: RwSignal::default(),
            theme,
            dark: Memo::new(move |_| match theme.get() {
                Theme::Auto => system_is_dark.get(),
                chosen => chosen == Theme::Dark,
            }),
            calm: media("(prefers-reduced-motion: reduce)"),
            view: RwSignal::new(Parts::ALL),
            controls: RwSignal::new(Parts::ALL),
            chapter: RwSignal::new(""),
            wants_upset: RwSignal::new(false),
            drawing: RwSignal::new(false),
            presenting: RwSignal::new(false),
            owner: StoredValue::new(Owner::new()),
        };
        Effect::new(move |_| {
            document()
                .document_element()
                .map(|root| root.set_attribute("data-theme", theme.get().word()))
        });
        state.follow_dial();
        state.present_a_copy();
        provide_context(state);
        state
    }

    /// The state in the context.
    pub fn get() -> Self {
        expect_context()
    }

    /// Something else in the page's context, also where no component is at hand.
    pub fn context<T: Clone + 'static>(self) -> T {
        self.owner.get_value().with(expect_context)
    }

    /// The steps before and after the work, and the work on other networks.
    pub fn history(self) -> ReadSignal<History> {
        self.history.read_only()
    }

    /// Whether the panel shows.
    pub fn shows(self, panel: Panel) -> bool {
        self.view.get().has(panel)
    }

    /// Whether the user may use the control.
    pub fn allows(self, control: Control) -> bool {
        self.controls.get().has(control)
    }

    /// Whether the settings are for stopping a spread. The "seeds" are then the protected.
    pub fn stops(self) -> bool {
        self.question.read().stops
    }

    /// The first while the settings are for seeding, and the second while they are for stopping.
    pub fn pick<T>(self, seeding: T, stopping: T) -> T {
        if self.stops() { stopping } else { seeding }
    }

    /// Whether the report shown is about stopping a spread. It may be for earlier settings.
    pub fn shows_stopping(self) -> bool {
        self.answered.read().as_ref().is_some_and(|question| question.stops)
    }

    /// The theme's colours.
    pub fn palette(self) -> &'static Palette {
        Palette::of(self.dark.get())
    }

    /// A node's colour, by name: the same in every view, and grey unless it is a seed.
    pub fn colour(self, node: &str) -> Rgb {
        self.slots.read().colour(node, self.palette())
    }

    /// What to show for a node that a report names: its title, or else its name.
    pub fn label(self, node: &str) -> String {
        let find = |report: &Report| report.title(node).map(str::to_owned);
        (self.report.read().as_deref().and_then(find))
            .or_else(|| find(&*self.advice.get()?))
            .or_else(|| find(&*self.swept.get()?))
            .or_else(|| find(&self.comparison.get()?.report))
            .unwrap_or_else(|| node.to_owned())
    }

    /// The same where it stands among other words: "Ann", or "node 33".
    pub fn name(self, node: &str) -> String {
        let label = self.label(node);
        before_label(&label, false).to_owned() + &label
    }

    /// The open network's name: its file's, or the sample's title.
    pub fn title(self) -> String {
        self.work.get().map(|work| work.title()).unwrap_or_default()
    }

    /// A name for a download, such as `citeseer-seeds.csv` for the ending `seeds.csv`.
    pub fn file_name(self, ending: &str) -> String {
        let stem = match self.input.read_untracked().as_ref().map(|input| &input.origin) {
            Some(Origin::File(file)) => file.name.split('.').next().unwrap_or_default().to_owned(),
            Some(Origin::Sample(spec)) => spec.clone(),
            None => String::new(),
        };
        let words: Vec<_> =
            stem.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect();
        let stem = if words.is_empty() { "seedscope".into() } else { words.join("-") };
        let is_stopped = self.report.get_untracked().is_some_and(|report| report.stopped);
        format!("{stem}-{}{ending}", if is_stopped { "stopped-" } else { "" })
    }

    /// Reads the report and its seeds' colours, if there is one.
    pub fn with_sheet<T>(self, read: impl FnOnce(Sheet) -> T) -> Option<T> {
        let report = self.report.get()?;
        Some(read(Sheet::new(&report, &self.slots.read())))
    }
}

/// The question that explains the report's seeds under the model that `asked` has.
fn explaining(asked: Question, report: &Report) -> Question {
    Question { seeds: report.seed_names(), ..asked.asking(Command::Explain) }
}

/// Whether a media query holds, from now on.
pub fn media(query: &str) -> Signal<bool> {
    let holds = ArcRwSignal::new(false);
    if let Ok(Some(list)) = window().match_media(query) {
        holds.set(list.matches());
        let (holds, watched) = (holds.clone(), list.clone());
        let follow = Closure::<dyn Fn()>::new(move || holds.set(watched.matches()));
        list.set_onchange(Some(follow.into_js_value().unchecked_ref()));
    }
    holds.into()
}
