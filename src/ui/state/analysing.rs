//! Has the engine answer the work's question, and knows whether the report shown still does.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::State;
use crate::question::{Command, MAX_SEEDS, Question};
use crate::report::{Outcome, Report};
use crate::work::Notice;

/// How long an earlier report stays before the seeds of a search under way replace it. They come
/// without charts, so showing them for a moment would only make the page jump.
const PATIENCE: Duration = Duration::from_millis(700);

const STOPPED: &str = "The analysis was stopped before its end. These are early estimates, and a \
                       finished search may find better seeds.";
const UNFINISHED: &str = "The comparison had not finished, so methods may be missing.";

impl State {
    /// Whether the report shown, be it a draft, answers the question as it stands.
    pub fn is_answered(self) -> bool {
        self.answered.read().as_ref() == Some(&*self.question.read()) && !self.predates_edit.get()
    }

    /// Whether a network is being opened, or a report is on its way.
    pub fn is_busy(self) -> bool {
        self.opening.running.get()
            || self.analysing.running.get()
            || self.dial.strength.read().is_some()
    }

    /// Runs an export as soon as the report on the work as it stands is there, or else says why
    /// not. `export` may outlive its button, so it must read nothing but the state.
    pub fn when_current(self, export: impl FnOnce() + 'static) {
        if !untrack(|| self.is_busy()) {
            return self.if_current(export);
        }
        let waiting = Notice::saying("The download starts as soon as the analysis has finished.");
        self.notice.set(waiting.clone());
        let mut export = Some(export);
        // Once it has run, the effect reads no signal, and so never runs again.
        self.owner.get_value().with(|| {
            Effect::new(move || {
                if let Some(export) = export.take_if(|_| !self.is_busy()) {
                    if *self.notice.read_untracked() == waiting {
                        self.notice.set(Notice::default());
                    }
                    self.if_current(export);
                }
            })
        });
    }

    /// Runs an export if what is shown belongs to the work as it stands, and else refuses.
    pub fn if_current(self, export: impl FnOnce()) {
        untrack(|| {
            let refusal = match self.report.read().is_some() {
                _ if self.is_busy() => {
                    "the analysis is still running. Try again once it has finished."
                }
                true if !self.is_answered() => {
                    "the figures shown are for earlier settings. Let the analysis finish under the \
                     current ones, or press Undo."
                }
                _ => "",
            };
            if !refusal.is_empty() {
                return self
                    .notice
                    .set(Notice::saying(format!("Nothing was downloaded, because {refusal}")));
            }
            self.label_what_was_stopped();
            export();
        });
    }

    /// The page says so in place. A report that leaves it has to carry that itself.
    fn label_what_was_stopped(self) {
        let label = |report: &mut Report, note: &str| {
            report.notes.insert(0, note.into());
            report.stopped = true;
        };
        if let Some(mut report) = self.report.get().filter(|it| self.draft.get() && !it.stopped) {
            label(Arc::make_mut(&mut report), STOPPED);
            self.report.set(Some(report));
        }
        let is_partial = |it: &Arc<Outcome>| it.row_seconds.is_empty() && !it.report.stopped;
        if let Some(mut comparison) = self.comparison.get().filter(is_partial) {
            label(&mut Arc::make_mut(&mut comparison).report, UNFINISHED);
            self.comparison.answer.set(Some(comparison));
        }
    }

    /// A question without the names that the open network lacks.
    pub fn for_engine(self, question: Question) -> Question {
        match self.work.get_untracked() {
            Some(work) => work.without_absent(question),
            None => question,
        }
    }

    /// Analyses, unless the finished report is there or on its way.
    pub(super) fn catch_up(self) {
        if untrack(|| !self.analysing.running.get() && (!self.is_answered() || self.draft.get())) {
            self.analyse();
        }
    }

    /// Analyses under the current question.
    pub fn analyse(self) {
        let question = self.question.get_untracked();
        let sent = self.for_engine(question.clone());
        self.stop_asides();
        let command = match (sent.command, sent.seeds.len()) {
            (Command::Explain, 0) => {
                self.analysing.cancel();
                return self.show(None, false);
            }
            (Command::Explain, seeds) if seeds > MAX_SEEDS => Command::Spread,
            (command, _) => command,
        };
        let turn = self.analysing.begin("Analysing");
        let is_patient = Rc::new(Cell::new(self.report.read_untracked().is_some()));
        let (held, asked) = (Rc::new(Cell::new(None::<Report>)), question.clone());
        let show_held = Rc::new({
            let held = Rc::clone(&held);
            move || {
                if let Some(report) = held.take().filter(|_| turn.is_current()) {
                    self.show(Some((asked.clone(), report)), true);
                }
            }
        });
        let (patience, show) = (Rc::clone(&is_patient), Rc::clone(&show_held));
        set_timeout(move || _ = patience.replace(false).then(&*show), PATIENCE);
        spawn_local(async move {
            let latest = Rc::clone(&held);
            let on_draft = move |report: Report| {
                let may_wait = is_patient.get() && !report.chosen.is_empty();
                latest.set(Some(report));
                if !may_wait {
                    show_held();
                }
            };
            let sent = sent.asking(command);
            let result = self.engine.analyse(sent, turn.on_progress(), on_draft).await;
            held.set(None);
            if let Some(Ok(outcome)) = turn.end(result) {
                self.show(Some((question, outcome.report)), false);
            }
        });
    }

    fn show(self, answer: Option<(Question, Report)>, draft: bool) {
        let (question, report) = answer.unzip();
        if *self.answered.read_untracked() != question {
            self.round.set(0);
            self.leaving.set(None);
            self.answered.set(question);
        }
        self.clear_asides();
        self.draft.set(draft);
        self.report.set(report.map(Arc::new));
        if self.predates_edit.get_untracked() {
            self.predates_edit.set(false);
        }
        if !draft {
            untrack(|| self.tell_of_change());
        }

        let seeds = self.analysed.get_untracked().map(|shown| shown.seeds).unwrap_or_default();
        let report = self.report.get_untracked();
        let explanation = report.as_ref().and_then(|report| report.explanation.as_ref());
        let slots = self.slots.read_untracked().following(&seeds, explanation, draft);
        if slots != *self.slots.read_untracked() {
            self.slots.set(slots);
        }
        for lit in [self.hovered, self.pinned] {
            if lit.read_untracked().iter().flat_map(|g| &g.nodes).any(|node| !seeds.contains(node))
            {
                lit.set(None);
            }
        }
    }

    pub(super) fn clear_results(self) {
        self.change.clear();
        self.analysing.cancel();
        self.comparison.clear();
        self.fitted.clear();
        self.playing.set(None);
        self.show(None, false);
    }
}
