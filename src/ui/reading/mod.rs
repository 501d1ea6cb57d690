//! How the user's file was read, and the ways to correct that.

mod arrows;
mod controls;
mod dialog;
mod paste;
mod people;
mod picks;
mod preview;
mod roles;
mod summary;

use std::sync::Arc;

pub use dialog::ReadingDialog;
use leptos::prelude::*;
pub use paste::PasteButton;
pub use summary::{ReadingPanel, notes};

use super::state::{Control, State};
use crate::import::Account;
use crate::question::{Input, ReadSettings};
use crate::work::Opening;
use crate::worker::client::Failure;

/// The reading under review: that of the file that was just refused, or else of the open one.
#[derive(Clone, Copy)]
pub struct Review {
    state: State,
    is_open: RwSignal<bool>,
    /// The input that was asked for last, while its reading is awaited.
    awaited: RwSignal<Option<Input>>,
    reading: Memo<Arc<Account>>,
}

impl Review {
    /// Puts it into the context, after the state.
    pub fn provide() {
        let state = State::get();
        let reading = Memo::new(move |_| {
            let reading = match &*state.rejected.read() {
                Some(rejected) => reading_of(&rejected.failure).cloned(),
                None => state.opened.read().as_ref().and_then(|opened| opened.reading.clone()),
            };
            Arc::new(reading.unwrap_or_default())
        });
        let awaited = RwSignal::new(None);
        Effect::new(move || {
            if !state.opening.running.get() {
                awaited.set(None);
            }
        });
        provide_context(Self { state, is_open: RwSignal::new(false), awaited, reading });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Whether the user may review a file, and there is one with something to show.
    pub fn can_open(self) -> bool {
        untrack(|| {
            self.state.allows(Control::Network) && **self.reading.read() != Account::default()
        })
    }

    pub fn open(self) {
        self.is_open.set(true);
    }

    fn input(self) -> Option<Input> {
        let rejected =
            || self.state.rejected.read().as_ref().map(|rejected| rejected.input.clone());
        self.awaited.get().or_else(rejected).or_else(|| self.state.input.get())
    }

    fn settings(self) -> ReadSettings {
        self.input().map(|input| input.options).unwrap_or_default()
    }

    /// An option's value, as text.
    fn option(self, name: &str) -> String {
        let pairs = self.input().map(|input| input.options.to_pairs()).unwrap_or_default();
        pairs.into_iter().find(|pair| pair.0 == name).map(|pair| pair.1).unwrap_or_default()
    }

    /// Reads the same file again, as `edit` changes the input.
    fn reread(self, edit: &dyn Fn(&mut Input)) {
        if let Some(mut input) = untrack(|| self.input()) {
            edit(&mut input);
            self.awaited.set(Some(input.clone()));
            self.state.begin(Opening::Reread(input));
        }
    }

    /// Reads it again with these options, unless one of them is not valid.
    fn set<N: AsRef<str>>(self, options: &[(N, String)]) {
        let Some(mut changed) = untrack(|| self.input()).map(|input| input.options) else { return };
        match options
            .iter()
            .try_for_each(|(name, value)| changed.set(name.as_ref(), value).map(drop))
        {
            Ok(()) => self.reread(&|input| input.options = changed.clone()),
            Err(error) => self.state.opening.error.set(Some(error)),
        }
    }
}

fn reading_of(failure: &Failure) -> Option<&Account> {
    match failure {
        Failure::BadInput { reading, .. } => reading.as_deref(),
        _ => None,
    }
}
