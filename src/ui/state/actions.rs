//! Carries the user's actions to the work, and the page along with it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::State;
use crate::question::{Command, Question};
use crate::report::Footing;
use crate::text::Message;
use crate::work::{Action, Goal, History, Notice, Seed, Shown, Step};

impl State {
    /// Takes a step that can be undone, and analyses anew.
    ///
    /// # Errors
    /// If an option cannot have its value. Nothing has changed then.
    pub fn try_act(self, action: Action) -> Result<(), Message> {
        let history = self.history_ahead();
        let Some(work) = history.present() else { return Ok(()) };
        let Step { work, notice } = work.after(&action, &untrack(|| self.shown()))?;
        self.travel(history.with(work), notice);
        Ok(())
    }

    /// The same, for an action that holds nothing typed.
    pub fn act(self, action: Action) {
        if let Err(error) = self.try_act(action) {
            self.analysing.error.set(Some(error));
        }
    }

    /// Sets one option to a value that it can have.
    pub fn set(self, name: &'static str, value: impl ToString) {
        self.act(Action::Set(vec![(name, value.to_string())]));
    }

    /// Changes the kind of goal, once the engine has said where the seeds shown stand.
    pub fn aim(self, goal: Goal) {
        let mut question = Question { seeds: self.seeds(), ..self.question.get_untracked() };
        if let Goal::Budget(column) = &goal {
            question.cost = Some(column.clone());
        }
        let nodes = self.opened.get_untracked().map_or(0, |opened| opened.summary.nodes);
        let turn = self.analysing.begin("Analysing");
        spawn_local(async move {
            let found = self.engine.footing(self.for_engine(question)).await;
            // Whatever stands in the way here also stops the analysis, which then tells of it.
            let found = found.unwrap_or(Footing { eligible: nodes, cost: 0.0 });
            if let Some(Ok(footing)) = turn.end(Ok(found)) {
                self.act(Action::Aim(goal, footing));
                self.catch_up();
            }
        });
    }

    /// Makes these nodes the seeds, as the user's own.
    pub fn adopt(self, seeds: Vec<String>) {
        self.act(Action::Adopt(self.titled(seeds)));
    }

    /// Adds a node to the seeds, by name and title, or removes it if it is one.
    pub fn toggle_seed(self, node: &str, title: &str) {
        self.act(Action::Toggle(Seed { id: node.into(), title: title.into() }));
    }

    pub fn undo(self) {
        self.step_through(History::undone);
    }

    pub fn redo(self) {
        self.step_through(History::redone);
    }

    fn step_through(self, step: fn(&History) -> Option<History>) {
        let from = self.destination();
        if let Some(to) = step(&from) {
            let notice = to.present().map(|work| from.unbarred_in(work)).unwrap_or_default();
            self.travel(to, notice);
        }
    }

    /// Makes `history` the page's. Its network must be the one that the engine holds.
    pub(super) fn settle(self, history: History, notice: Notice) {
        let before = self.question.get_untracked();
        let is_new = self.history.read_untracked().present() != history.present();
        self.history.set(history);
        if is_new || !notice.sentences.is_empty() {
            self.notice.set(notice);
        }
        let question = self.question.get_untracked();
        self.review_comparison(&before);
        if *self.fitted_for.read_value() != untrack(|| self.fitting()) {
            self.fitted.clear();
        }
        if question != before {
            self.dial.forget_held();
            self.analyse();
        }
    }

    /// Whether the user is to name the seeds, and has named none.
    pub fn lacks_seeds(self) -> bool {
        self.question.with(|it| it.command == Command::Explain && it.seeds.is_empty())
    }

    /// The seeds by name: those shown, or those just asked for while their report is awaited.
    pub fn seeds(self) -> Vec<String> {
        let question = self.question.get_untracked();
        let is_awaited = question.command == Command::Explain
            && self.analysing.running.get_untracked()
            && !untrack(|| self.is_answered());
        match self.analysed.get_untracked() {
            _ if is_awaited => self.for_engine(question).seeds,
            shown => shown.map(|shown| shown.seeds).unwrap_or_default(),
        }
    }

    pub(super) fn titled(self, nodes: Vec<String>) -> Vec<Seed> {
        untrack(|| nodes.into_iter().map(|id| Seed { title: self.label(&id), id }).collect())
    }

    pub(super) fn shown(self) -> Shown {
        let (report, opened) = (self.report.get(), self.opened.get());
        Shown {
            seeds: self.titled(self.seeds()),
            reached: self.with_sheet(|sheet| sheet.share_reached()).unwrap_or_default(),
            cost: report.as_ref().and_then(|report| report.cost),
            seeds_by_group: report.iter().flat_map(|it| &it.groups).map(|it| it.seeds).collect(),
            weighted: opened.as_ref().is_some_and(|opened| opened.weighted),
            has_chances: opened.iter().flat_map(|it| &it.times).any(|times| times.has_chances),
        }
    }
}
