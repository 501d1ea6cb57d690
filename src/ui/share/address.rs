//! Writes each change of the analysis to the address. A challenge gets an entry of its own in the
//! browser's history, so that Back leaves the challenge and not the site.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::{Sharing, browser};
use crate::saved::link::{CHALLENGE, Link};

/// The state of a history entry that has the user's own analysis before it.
const ENTERED: &str = "challenge";

#[derive(Clone, Copy, Default)]
pub(super) struct Address {
    /// Set just before the page shows an analysis that is not the user's work until they change it.
    pub arrival: StoredValue<Option<Arrival>>,
    /// During a challenge, the fragment that it was entered from.
    way_back: StoredValue<Option<String>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrival {
    /// The address gets the link in full.
    SpeltOut,
    /// The address stays: it holds the file, or else a link that failed and may be corrected.
    AsItCame,
}

pub(super) fn set_address(fragment: &str) {
    let address = window().location().pathname().unwrap_or_default() + fragment;
    _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&history.state()?, "", Some(&address)));
}

impl Sharing {
    pub(super) fn keep_the_address(self) {
        let state = self.state;
        // The game has had its way with the panels and controls.
        Effect::new(move |was_playing: Option<bool>| {
            let is_playing = state.challenge.read().is_some();
            if was_playing == Some(true) && !is_playing {
                self.address.way_back.set_value(None);
                self.link.get_untracked().map(|link| self.dress(&link));
            }
            is_playing
        });
        if browser::is_framed() {
            return;
        }
        Effect::new(move || {
            state.opened.track();
            let Some(link) = self.link.get() else { return };
            let arrival = self.address.arrival.write_value().take();
            let is_playing = state.challenge.read_untracked().is_some();
            // A reload in the middle of a talk starts it again from the speaker's own work.
            let is_passing =
                state.history().with_untracked(|it| it.original().is_some() && it.can_undo());
            if arrival == Some(Arrival::AsItCame) || (is_passing && !is_playing) {
                return;
            }
            set_address(&format!("#{link}"));
            if arrival.is_none() {
                let mut looks = link.looks.clone();
                looks.retain(|look| look.1 != "present");
                self.store(Link { looks, ..link }, !is_playing);
            }
        });
    }

    /// Makes the analysis as it stands a challenge.
    pub fn start_challenge(self) {
        let Some(work) = self.state.work.get_untracked() else { return };
        self.address.way_back.set_value(window().location().hash().ok());
        _ = window().history().and_then(|history| history.push_state(&JsValue::from(ENTERED), ""));
        self.looks.write().retain(|look| look.0 != CHALLENGE);
        self.state.play(&work);
    }

    /// Goes back to the analysis.
    pub fn leave_challenge(self) {
        match window().history().ok().filter(|it| it.state().is_ok_and(|state| state == ENTERED)) {
            Some(history) => _ = history.back(),
            None => self.stop_playing(Arrival::SpeltOut),
        }
    }

    /// Leaves the challenge if the address has gone back to where that was entered from.
    pub(super) fn came_back(self) -> bool {
        let way_back = self.address.way_back.write_value().take();
        let is_back = way_back.is_some() && way_back == window().location().hash().ok();
        if is_back {
            self.stop_playing(Arrival::AsItCame);
        }
        is_back
    }

    fn stop_playing(self, arrival: Arrival) {
        self.address.arrival.set_value(Some(arrival));
        self.state.stop_playing();
    }
}
