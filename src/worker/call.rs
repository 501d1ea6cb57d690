//! What a running call is given, and what it gives back.

use std::cell::{Cell, RefCell};

use super::{Failure, Opened, Packet};
use crate::graph::Network;
use crate::job::Job;
use crate::scene::Scene;

/// An open network.
pub(super) struct OpenNetwork {
    pub graph: Network,
    pub opened: Opened,
    /// What was drawn before any edit. It is what is laid out, so that no edit moves a node.
    pub unedited: Option<Scene>,
}

/// What a running call shares with the scheduler.
pub(super) struct CallState {
    pub now: fn() -> f64,
    pub spent: Cell<f64>,
    pub turn_began: Cell<f64>,
    pub draft: RefCell<Option<Packet>>,
}

impl CallState {
    /// The seconds that this call has run, without the turns of others.
    pub fn seconds(&self) -> f64 {
        self.spent.get() + (self.now)() - self.turn_began.get()
    }

    /// Offers an early answer. A newer one replaces it, unless it was sent by then.
    pub fn draft(&self, packet: Packet) {
        self.draft.replace(Some(packet));
    }
}

/// A call's answer, and the network if the call opened one.
pub(super) struct Answer {
    pub packet: Packet,
    pub network: Option<OpenNetwork>,
}

/// A call's job, and its share of the time in relation to others.
pub(super) struct Work {
    pub share: f64,
    pub job: Job<'static, Result<Answer, Failure>>,
}
