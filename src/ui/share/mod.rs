//! Links, saved files and the browser's storage.

mod address;
pub mod browser;
mod dialog;
mod fetch;
mod files;
mod follow;
mod keep;
mod occasion;
mod pieces;

pub use dialog::{Notice, ShareButton};
pub use files::open;
use leptos::prelude::*;
pub use occasion::Occasion;
pub use pieces::{CopyField, Modal, NetworkConsent};

use super::state::State;
use crate::report::Report;
use crate::saved::link::{CHALLENGE, HOMEWORK, Link, Pairs};
use crate::saved::place::Place;
use crate::work::Awaited;
use crate::work::challenge::without_answer;

/// Where the analysis came from, and how it is kept.
#[derive(Clone, Copy)]
pub struct Sharing {
    state: State,
    /// What went wrong with a link or the storage.
    pub notice: RwSignal<Option<String>>,
    /// The analysis as it stands. Outside a frame it never holds a file.
    pub link: Memo<Option<Link>>,
    /// The open network, by its spec or its digest.
    identity: Memo<Option<Place>>,
    /// The identity of a network that is public, and where it can be had.
    published: RwSignal<Option<(Place, Place)>>,
    /// `view`, `controls` and `theme`, as the link had them.
    looks: RwSignal<Pairs>,
    /// A link that waits for the user to open its files.
    awaited: StoredValue<Option<Awaited>>,
    address: address::Address,
    storage: keep::Storage,
}

impl Sharing {
    /// Opens what the address or the storage holds, and keeps both up to date from then on.
    pub fn provide(state: State) {
        let identity = Memo::new(move |_| state.input.read().as_ref().map(Place::of));
        let (published, looks) = (RwSignal::new(None), RwSignal::new(Pairs::new()));
        let link = Memo::new(move |_| {
            let place = match (identity.get()?, published.get()) {
                (open, Some((given, place))) if open == given => place,
                (open, _) => open,
            };
            let (work, rules) = (state.work.get()?, state.challenge.get());
            let mut question = rules.as_ref().map_or_else(|| work.question.clone(), without_answer);
            // Only a link to a file of one's own is opened with names that the network may lack.
            if !matches!(place, Place::Private { .. }) {
                question = work.without_absent(question);
            }
            let mut looks = looks.get();
            let challenge = looks.iter().find(|look| look.0 == CHALLENGE).cloned();
            looks.retain(|look| look.0 != CHALLENGE && !look.1.eq_ignore_ascii_case("present"));
            looks.extend(state.presenting.get().then(|| ("view", "present".into())));
            looks.extend(rules.map(|_| challenge.unwrap_or((CHALLENGE, "true".into()))));
            Some(Link { place, options: work.input.options.clone(), question, looks })
        });
        let sharing = Self {
            state,
            notice: RwSignal::new(None),
            link,
            identity,
            published,
            looks,
            awaited: StoredValue::default(),
            address: address::Address::default(),
            storage: keep::Storage::default(),
        };
        provide_context(sharing);
        sharing.follow_the_address();
        sharing.keep_the_address();
        sharing.watch_for_awaited_files();
        Effect::new(move || {
            if state.lacks_seeds() {
                browser::announce_no_seeds();
            }
        });
        Effect::new(move || {
            let report = state.report.get().filter(|_| !state.draft.get());
            // A challenge tells only of the sets that the player has scored.
            if let Some(report) = report.filter(|_| state.challenge.read_untracked().is_none()) {
                sharing.announce(&report);
            }
        });
    }

    /// The one in the context.
    pub fn get() -> Self {
        expect_context()
    }

    /// Whether a challenge is being played whose best set stays hidden.
    pub fn is_homework(self) -> bool {
        self.link.read().iter().flat_map(|link| &link.looks).any(|look| look.1 == HOMEWORK)
    }

    /// Whether the open network is a file of the user's, which no link or embed can reach.
    pub fn is_private(self) -> bool {
        self.link.read().as_ref().is_some_and(|link| matches!(link.place, Place::Private { .. }))
    }

    /// Makes a finished report known to the page around, unless it is about a visitor's own file.
    pub fn announce(self, report: &Report) {
        let is_visitors = untrack(|| {
            self.is_private() && self.published.get().map(|given| given.0) != self.identity.get()
        });
        browser::announce(&report.to_json(None::<&()>).unwrap_or_default(), !is_visitors);
    }
}
