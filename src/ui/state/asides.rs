//! Questions on the side, about the seeds and the settings of the report shown.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{State, Task};
use crate::question::{
    Command, Count, MAX_SEEDS, Method, Model, OptionRow, Plans, Question, Refine, Scope, Strengths,
    UnitRange,
};
use crate::report::{Outcome, Plan, Report};
use crate::work::Seed;
use crate::worker::client::{Engine, Lane};

/// The runs that score the paper's choice of whom to protect. Only its spread is shown.
const RUNS_ASIDE: u32 = 8192;

/// One kind of question on the side: the work on it, and its latest answer.
pub struct Aside<T = Report> {
    pub task: Task,
    pub answer: RwSignal<Option<Arc<T>>>,
}

impl<T> Copy for Aside<T> {}
impl<T> Clone for Aside<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync + 'static> Aside<T> {
    pub(super) fn new(engine: Engine, lane: Lane) -> Self {
        Self { task: Task::new(engine, lane), answer: RwSignal::new(None) }
    }

    pub fn get(self) -> Option<Arc<T>> {
        self.answer.get()
    }

    pub(super) fn clear(self) {
        self.task.cancel();
        self.answer.set(None);
    }
}

impl State {
    /// Scores these methods under the current settings. The rows fill in as they finish.
    pub fn compare(self, methods: Vec<Method>) {
        let mut question = Question { methods, ..comparing(&self.question.read_untracked()) };
        let seeds = self.seeds().len().max(1);
        if self.question.read_untracked().reach.is_some() && question.seeds.is_empty() {
            question.k = Some(Count::Seeds(seeds));
        }
        if !can_refine(&question, seeds) {
            question.refine = Some(Refine::None);
        }
        let question = self.for_engine(question);
        self.compared.set(Some(question.clone()));
        let turn = self.comparison.task.begin("Comparing the methods");
        spawn_local(async move {
            let on_draft = move |report: Report| {
                if turn.is_current() && !report.rows.is_empty() {
                    self.comparison
                        .answer
                        .set(Some(Arc::new(Outcome { report, ..Outcome::default() })));
                }
            };
            let result = self.engine.analyse(question, turn.on_progress(), on_draft).await;
            if let Some(Ok(outcome)) = turn.end(result) {
                self.comparison.answer.set(Some(Arc::new(outcome)));
            }
        });
    }

    /// Drops the comparison if the question has left it behind. It stays for a user who only takes
    /// up seeds that it has scored, though without the verdict on those that they had.
    pub(super) fn review_comparison(self, before: &Question) {
        let (is, was) = (comparing(&self.question.read_untracked()), comparing(before));
        if is == was {
            return;
        }
        let is_own = |nodes: &[String]| {
            let mut typed = self.titled(nodes.to_vec()).into_iter().map(|seed| seed.typed());
            nodes.len() == is.seeds.len() && typed.all(|seed| is.seeds.contains(&seed))
        };
        let has_scored = |outcome: &Arc<Outcome>| {
            let Report { rows, curves, plans, .. } = &outcome.report;
            let sets = rows.iter().map(|it| &it.nodes).chain(curves.iter().map(|it| &it.nodes));
            sets.chain(plans.iter().map(|it| &it.nodes)).any(|nodes| is_own(nodes))
        };
        let is_same_otherwise = Question { seeds: is.seeds.clone(), k: is.k, ..was.clone() } == is;
        match self.comparison.answer.get_untracked().filter(has_scored) {
            Some(mut outcome) if is_same_otherwise => {
                // What is still to come of it would judge the seeds that the user had.
                if !was.seeds.is_empty() {
                    self.comparison.task.cancel();
                }
                let plans = &mut Arc::make_mut(&mut outcome).report.plans;
                plans.retain(|plan| plan.name != Plan::OWN || is_own(&plan.nodes));
                self.comparison.answer.set(Some(outcome));
            }
            _ => self.comparison.clear(),
        }
    }

    /// Looks for a swap that improves the seeds shown, and finds their spread by budget.
    pub fn advise(self) {
        let question = self.about_seeds(Command::Advise);
        self.ask_aside(self.advice, "Looking for a better seed", question);
    }

    /// Holds the seeds shown against the best, at weaker and stronger influence than is set.
    pub fn sweep(self) {
        let question = self.about_seeds(Command::Sweep).map(|mut question| {
            let times = |factor: f64| (question.strength * factor).clamp(0.001, 1000.0);
            let around = Strengths::Range(times(0.25), times(4.0));
            question.strengths = question.strengths.or(question.robust.take()).or(Some(around));
            question.k = question.budget.is_none().then_some(Count::Seeds(question.seeds.len()));
            (question.method, question.refine, question.factor) = (Method::Auto, None, 2.0);
            (question.reach, question.fair, question.candidates) = (None, false, Vec::new());
            question
        });
        self.ask_aside(self.swept, "Trying other strengths", question);
    }

    /// Scores the seeds shown under simple contagion if it is complex now, and the other way round.
    pub fn score_under_other_contagion(self) {
        let question = self.about_seeds(Command::Spread).map(|question| {
            let need = question.need.is_none().then_some(2);
            let model = if need.is_some() { Model::Lt } else { Model::Ic };
            let strength = if need.is_some() { 1.0 } else { question.strength };
            let (thresholds, threshold_step, threshold_column) = (UnitRange::FULL, None, None);
            Question {
                model,
                need,
                strength,
                thresholds,
                threshold_step,
                threshold_column,
                recovery: None,
                ..question
            }
        });
        self.ask_aside(self.rescored, "Scoring the same seeds", question);
    }

    /// Finds what the paper's method reaches, if `auto` chose seeds that it could have chosen too.
    pub fn try_paper_method(self) {
        let is_plain = |it: &Question| {
            let aims_at_spread = !it.fair && it.reach.is_none() && it.robust.is_none();
            let is_auto = it.method == Method::Auto && it.candidates.is_empty();
            it.command == Command::Select
                && is_auto
                && aims_at_spread
                && it.fixed.len() < self.seeds().len()
        };
        let question = (self.answered.get_untracked())
            .filter(|it| is_plain(it) && can_refine(it, self.seeds().len()))
            .map(|it| match (it.stops, Some(Refine::Sim)) {
                (true, refine) => {
                    let (method, runs) = (Method::Degree, it.runs.or(Some(RUNS_ASIDE)));
                    Question { method, refine, runs, ..it.asking(Command::Select) }
                }
                (false, refine) => Question {
                    methods: vec![Method::Degree],
                    refine,
                    plans: Plans::default(),
                    ks: Vec::new(),
                    ..comparing(&it)
                },
            });
        self.ask_aside(self.paper_method, "Trying the paper's method", question);
    }

    /// The question of `fit`, with just the options that play a part, if an outcome is named.
    pub fn fitting(self) -> Option<Question> {
        let asked = self.question.read().asking(Command::Fit);
        let plays_part = |row: &OptionRow| match asked.adopted_at {
            Some(_) => row.scope != Scope::Model && row.name != "seeds",
            None => !["value", "audience"].contains(&row.name),
        };
        let is_whole =
            asked.adopted_at.is_some() || (asked.adopted.is_some() && !asked.seeds.is_empty());
        (is_whole && !asked.stops).then(|| asked.keeping(plays_part))
    }

    /// Answers that question, unless the answer is there.
    pub fn fit(self, question: Option<Question>) {
        if self.fitted.answer.read_untracked().is_some() {
            return;
        }
        self.fitted_for.set_value(question.clone());
        self.ask_aside(self.fitted, "Fitting the model", question);
    }

    /// Another command, for the seeds and under the settings of the report shown.
    fn about_seeds(self, command: Command) -> Option<Question> {
        let seeds =
            self.titled(self.analysed.get_untracked()?.seeds).iter().map(Seed::typed).collect();
        Some(Question { seeds, ..self.answered.get_untracked()?.asking(command) })
    }

    fn ask_aside(self, Aside { task, answer }: Aside, stage: &str, question: Option<Question>) {
        let Some(question) = question.map(|it| self.for_engine(it)) else { return };
        let turn = task.begin(stage);
        spawn_local(async move {
            let result =
                self.engine.analyse_in(task.lane, question, turn.on_progress(), drop).await;
            if let Some(Ok(outcome)) = turn.end(result) {
                answer.set(Some(Arc::new(outcome.report)));
            }
        });
    }

    fn asides(self) -> [Aside; 4] {
        [self.advice, self.swept, self.rescored, self.paper_method]
    }

    /// Stops the work on the side, which the next report will outdate.
    pub(super) fn stop_asides(self) {
        self.asides().into_iter().for_each(|aside| aside.task.cancel());
    }

    pub(super) fn clear_asides(self) {
        self.asides().into_iter().for_each(Aside::clear);
    }
}

/// The question that compares the methods under these settings. Against the user's own seeds they
/// get as many, whatever number was last asked for.
fn comparing(question: &Question) -> Question {
    let asked = Question { refine: None, ..question.asking(Command::Compare) };
    match question.command {
        Command::Explain if !question.seeds.is_empty() => Question { k: None, ..asked },
        _ => Question { seeds: Vec::new(), ..asked },
    }
}

/// Whether SIM and the best subset can choose so many seeds under these settings.
fn can_refine(question: &Question, seeds: usize) -> bool {
    question.budget.is_none() && (seeds as f64 * question.factor).ceil() <= MAX_SEEDS as f64
}
