//! Shares the engine's thread among the calls under way.

use std::rc::Rc;

use super::call::{CallState, OpenNetwork, Work};
use super::{Failure, Packet, reader, tasks};
use crate::job::Progress;

/// How long a turn lasts, in seconds. Messages, a cancel among them, are read between turns.
const TURN: f64 = 0.008;

/// The least time between two pieces of news from one call, and before the first.
const NEWS_INTERVAL: f64 = 0.033;

/// What the engine has to say about a call.
#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    /// How far it has come.
    Progress(Progress),
    /// An early answer.
    Draft(Packet),
    /// The answer, or why there is none. It is the call's last event.
    End(Result<Packet, Failure>),
}

/// Behind a pointer, so that each module links only the work that it does.
type Start = fn(Packet, Option<Rc<OpenNetwork>>, Rc<CallState>) -> Work;

struct Task {
    id: u32,
    work: Work,
    state: Rc<CallState>,
    /// The time that it has had, over its share. The task with the least goes next.
    served: f64,
    news_due: f64,
    progress: Progress,
}

/// The engine's side of the conversation: one open network, and the calls about it.
pub struct Server {
    now: fn() -> f64,
    start: Start,
    tasks: Vec<Task>,
    network: Option<Rc<OpenNetwork>>,
    /// A network that was opened, until the caller adopts it or cancels the call.
    offered: Option<(u32, Rc<OpenNetwork>)>,
}

impl Server {
    /// A server of [`Call`](super::Call)s, without a network. `now` gives the time in seconds.
    pub fn engine(now: fn() -> f64) -> Self {
        Self::new(now, tasks::start)
    }

    /// A server of [`Read`](super::Read)s.
    pub fn reader(now: fn() -> f64) -> Self {
        Self::new(now, |sent, _, _| reader::start(sent))
    }

    fn new(now: fn() -> f64, start: Start) -> Self {
        Self { now, start, tasks: Vec::new(), network: None, offered: None }
    }

    /// Takes on a call. It runs in later turns.
    pub fn call(&mut self, id: u32, packet: Packet) {
        let (now, (spent, turn_began, draft)) = (self.now, Default::default());
        let state = Rc::new(CallState { now, spent, turn_began, draft });
        let work = (self.start)(packet, self.network.clone(), Rc::clone(&state));
        let served = self.tasks.iter().map(|task| task.served).reduce(f64::min).unwrap_or(0.0);
        let (news_due, progress) = (now() + NEWS_INTERVAL, Progress::default());
        self.tasks.push(Task { id, work, state, served, news_due, progress });
    }

    /// Drops a call, and the network that it opened unless that was adopted.
    pub fn cancel(&mut self, id: u32) {
        self.tasks.retain(|task| task.id != id);
        self.offered.take_if(|offer| offer.0 == id);
    }

    /// Switches to the network that the call opened, and drops the calls about the earlier one.
    pub fn adopt(&mut self, id: u32) {
        if let Some((_, network)) = self.offered.take_if(|offer| offer.0 == id) {
            self.network = Some(network);
            self.tasks.clear();
        }
    }

    /// Gives one call a few milliseconds. Says whether there is work left.
    pub fn turn(&mut self, mut tell: impl FnMut(u32, Event)) -> bool {
        let due = |task: &Task| task.served + TURN / task.work.share;
        let next = self.tasks.iter().enumerate().min_by(|a, b| due(a.1).total_cmp(&due(b.1)));
        let Some((at, _)) = next else { return false };
        let task = &mut self.tasks[at];

        let began = (self.now)();
        task.state.turn_began.set(began);
        let (result, ended) = loop {
            let (result, now) = (task.work.job.step(), (self.now)());
            if result.is_some() || now - began >= TURN {
                break (result, now);
            }
        };
        task.state.spent.update(|spent| spent + ended - began);
        task.served += (ended - began) / task.work.share;

        let id = task.id;
        if let Some(result) = result {
            self.tasks.remove(at);
            let packet = result.map(|answer| {
                if let Some(network) = answer.network {
                    self.offered = Some((id, Rc::new(network)));
                }
                answer.packet
            });
            tell(id, Event::End(packet));
        } else if ended >= task.news_due {
            task.news_due = ended + NEWS_INTERVAL;
            let progress = task.work.job.progress();
            if progress != task.progress {
                task.progress = progress.clone();
                tell(id, Event::Progress(progress));
            }
            if let Some(draft) = task.state.draft.take() {
                tell(id, Event::Draft(draft));
            }
        }
        !self.tasks.is_empty()
    }
}
