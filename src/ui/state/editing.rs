//! Edits of the network, and the sentence on what each has changed.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Control, Parts, State};
use crate::present::change::stated;
use crate::present::figures::before_label;
use crate::present::sheet::Sheet;
use crate::question::{Edit, Origin, Weights};
use crate::report::Report;
use crate::samples::BLANK;
use crate::work::{History, Notice, Seed, Step};
use crate::worker::client::Opened;

/// What the latest edit has changed.
#[derive(Clone, Copy, Default)]
pub struct Change {
    pub sentence: RwSignal<String>,
    /// Until the next report is there: what to call the edit, and the report before it.
    awaited: StoredValue<Option<(String, Arc<Report>)>>,
}

impl Change {
    pub(super) fn clear(self) {
        self.awaited.set_value(None);
        self.sentence.set(String::new());
    }
}

impl State {
    /// Makes these edits as one step. `titles` are those of the nodes that the last of them names.
    pub fn edit(self, edits: &[Edit], titles: &[&str]) {
        let history = self.history_ahead();
        let (Some(work), Some(last)) = (history.present(), edits.last()) else { return };
        if work.question.timed && matches!(last, Edit::Tie(..)) {
            return self.notice.set(Notice::saying(
                "A tie that you draw has no time, so it would play no part. To draw ties, first \
                 turn off \"Follow the times of the contacts\".",
            ));
        }
        let subject = match last {
            Edit::Remove(id) | Edit::Rename(id, _) => {
                Some(Seed { id: id.clone(), title: titles[0].into() })
            }
            _ => None,
        };
        let Step { work, notice } = work.edited(edits, subject.as_ref(), &untrack(|| self.shown()));
        let (done, called) = words(last, titles, is_drawn_by_lot(work.question.weights));
        let is_current = untrack(|| self.is_answered() && !self.is_busy() && !self.draft.get());
        let awaited = match self.change.awaited.get_value() {
            Some((_, before)) => called.map(|_| ("Those edits".into(), before)),
            None => called.zip(self.report.get_untracked().filter(|_| is_current)),
        };
        self.travel(history.with(work), notice);
        self.change.awaited.set_value(awaited);
        self.change.sentence.set(done);
    }

    /// The history, with any edit that the engine is just taking in.
    pub(super) fn history_ahead(self) -> History {
        let (now, ahead) = (self.history.get_untracked(), self.destination());
        let base = |history: &History| history.present().map(|work| work.input.unedited());
        if base(&now) == base(&ahead) { ahead } else { now }
    }

    /// The report and the seeds' colours stay until there are new ones, so that nothing blinks.
    pub(super) fn show_edited(self, opened: Opened) {
        self.analysing.cancel();
        self.comparison.clear();
        self.fitted.clear();
        self.pinned.set(None);
        self.predates_edit.set(self.report.read_untracked().is_some());
        self.opened.set(Some(Arc::new(opened)));
    }

    /// Says what the edit has changed, now that the report on it is there.
    pub(super) fn tell_of_change(self) -> Option<()> {
        let (edit, before) = self.change.awaited.write_value().take()?;
        let sentence =
            self.with_sheet(|after| stated(&edit, &Sheet::new(&before, after.slots), &after));
        self.change.sentence.set(sentence??);
        Some(())
    }

    /// A blank sheet is there to be drawn on, and so is an embed that names the control for it.
    pub(super) fn opens_for_drawing(self) -> bool {
        let is_blank =
            self.input.get().is_some_and(|it| it.origin == Origin::Sample(BLANK.id.into()));
        is_blank || (self.allows(Control::Edit) && self.controls.get() != Parts::ALL)
    }
}

fn is_drawn_by_lot(weights: Option<Weights>) -> bool {
    matches!(weights, Some(Weights::Trivalency))
        || matches!(weights, Some(Weights::Uniform(range)) if range.low < range.high)
}

/// That the edit was made, and what to call it if its effect on the figures can be told.
fn words(edit: &Edit, titles: &[&str], has_drawn_weights: bool) -> (String, Option<String>) {
    let names = Vec::from_iter(titles.iter().map(|it| before_label(it, false).to_owned() + it));
    let who = names.join(" and ");
    match edit {
        Edit::Tie(..) => (format!("You tied {who}."), Some("That tie".into())),
        Edit::Cut(..) => {
            (format!("You cut the tie between {who}."), Some("Cutting that tie".into()))
        }
        // Such weights go by the nodes' numbers, which a removal changes.
        Edit::Remove(_) if has_drawn_weights => (
            format!(
                "You removed {who}. The random weights were drawn anew, which also changes the figures."
            ),
            None,
        ),
        Edit::Remove(_) => (format!("You removed {who}."), Some(format!("Removing {who}"))),
        Edit::Add(..) => {
            (format!("You added {who}. Drag from there to tie them to somebody."), None)
        }
        Edit::Rename(_, name) => (format!("You renamed {who} to {name}."), None),
        Edit::Move(..) => (format!("You moved {who}, which changes no figure."), None),
    }
}
