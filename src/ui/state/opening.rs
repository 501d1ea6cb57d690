//! Has the engine open a network, and only then makes its work the page's.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Control, State, Turn};
use crate::present::mentions::worded;
use crate::question::Input;
use crate::work::{History, Notice, Opening, Step, Work};
use crate::worker::client::{Failure, Opened};

/// An input that could not be opened. The failure may hold a preview to correct it by.
#[derive(Debug, Clone, PartialEq)]
pub struct Rejected {
    pub input: Input,
    pub failure: Failure,
}

impl State {
    /// Opens a file or a sample, with the work that it had. If that fails, the earlier one stays.
    pub fn open(self, input: Input) {
        self.begin(Opening::Picked(input));
    }

    /// Opens a network as a step that can be undone. It ends a talk, whose copy would not last.
    pub fn begin(self, opening: Opening) {
        self.presenting.set(false);
        self.begin_then(opening, |history, step| (history.with(step.work), step.notice));
    }

    /// Opens a network, and has `enter` make the history that its work is part of.
    pub fn begin_then(
        self,
        opening: Opening,
        enter: impl FnOnce(&History, Step) -> (History, Notice) + 'static,
    ) {
        let turn = self.opening.begin("Opening the network");
        spawn_local(async move {
            let Some((input, opened, caveat)) = self.read(&opening, turn).await else { return };
            let controls = self.controls.get_untracked();
            let locked = move |option: &str| !controls.has(Control::of(option));
            let work = opening.work(&self.history.read_untracked(), input, &locked);
            // The engine holds the new network now, so only another one may keep the page from it.
            let absent = match self.engine.absent(work.names()).await {
                Err(Failure::Cancelled) => return,
                found => found.unwrap_or_default(),
            };
            let history = self.history.get_untracked();
            let Step { work, notice } = opening.finish(&history, work, (&opened, absent), &locked);
            let (history, notice) = enter(&history, Step { work, notice: caveat.and(notice) });
            turn.end(Ok(()));
            self.show_network(opened, history, notice);
        });
    }

    /// A file that no longer fits its earlier reading is read as it came.
    async fn read(self, opening: &Opening, turn: Turn) -> Option<(Input, Opened, Notice)> {
        let (input, given) = (opening.input(&self.history.read_untracked()), opening.given());
        let failure = match self.engine.open(input.clone(), turn.on_progress()).await {
            Ok(opened) => return Some((input, opened, Notice::default())),
            Err(failure) => failure,
        };
        if matches!(failure, Failure::BadInput { .. })
            && input != *given
            && turn.is_current()
            && let Ok(opened) = self.engine.open(given.clone(), turn.on_progress()).await
        {
            let why = worded(&failure.message().without_advice(), false);
            let caveat =
                format!("This file could not be read as before, so it was read afresh. {why}");
            return Some((given.clone(), opened, Notice::saying(caveat)));
        }
        self.reject(input, failure, turn);
        None
    }

    fn reject(self, input: Input, failure: Failure, turn: Turn) {
        if let Some(Err(failure)) = turn.end::<()>(Err(failure)) {
            self.rejected.set(Some(Rejected { input, failure }));
        }
    }

    /// Forgets the input that failed to open, and its error.
    pub fn dismiss_rejected(self) {
        self.rejected.set(None);
        self.opening.error.set(None);
    }

    /// Goes to work that a notice offers.
    pub fn take_offer(self, work: Work) {
        if self.input.read_untracked().as_ref() != Some(&work.input) {
            return self.begin(Opening::Resumed(work));
        }
        let history = self.history.get_untracked();
        let notice = history.unbarred_in(&work);
        self.travel(history.with(work), notice);
    }

    /// Adds work of an earlier visit to that which a file can get back.
    pub fn remember(self, work: Work) {
        self.history.update(|history| history.remember(work));
    }

    /// The history as it will be, once the network that Undo or Redo is opening is there.
    pub(super) fn destination(self) -> History {
        let heading = self.heading.get_value().filter(|(turn, _)| turn.is_under_way());
        heading.map_or_else(|| self.history.get_untracked(), |(_, history)| history)
    }

    /// Goes to another history, and first opens its network if that is not the open one.
    pub(super) fn travel(self, history: History, notice: Notice) {
        let earlier = self.heading.write_value().take();
        if earlier.is_some_and(|(turn, _)| turn.is_under_way()) {
            self.opening.cancel();
        }
        self.change.clear();
        let (input, open) =
            (history.present().map(|it| it.input.clone()), self.input.get_untracked());
        let Some(input) =
            input.filter(|it| open.as_ref().is_none_or(|open| !open.is_same_network(it)))
        else {
            return self.settle(history, notice);
        };
        // During another opening the engine may hold that one's network already.
        let is_edit = open.is_some_and(|open| open.unedited() == input.unedited())
            && !self.opening.running.get_untracked();
        let turn = self.opening.begin("Opening the network");
        self.heading.set_value(Some((turn, history.clone())));
        spawn_local(async move {
            let opened = match is_edit {
                true => self.engine.reopen(&input.options.edits).await,
                false => self.engine.open(input.clone(), turn.on_progress()).await,
            };
            match opened {
                Ok(opened) if is_edit => {
                    turn.end(Ok(()));
                    self.show_edited(opened);
                    self.arrive(history, notice);
                }
                Ok(opened) => {
                    turn.end(Ok(()));
                    self.show_network(opened, history, notice);
                }
                Err(failure) => self.reject(input, failure, turn),
            }
        });
    }

    fn show_network(self, opened: Opened, history: History, notice: Notice) {
        self.clear_results();
        *self.openings.write_value() += 1;
        self.opened.set(Some(Arc::new(opened)));
        self.arrive(history, notice);
        self.drawing.set(untrack(|| self.opens_for_drawing()));
    }

    fn arrive(self, history: History, notice: Notice) {
        self.heading.set_value(None);
        self.rejected.set(None);
        self.settle(history, notice);
        self.catch_up();
    }
}
