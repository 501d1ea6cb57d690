//! The course of one game: picking, spreading and scoring.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::present::challenge::Rival;
use crate::question::{Command, Count, Method, Question, Refine};
use crate::stats::Estimate;
use crate::ui::share::Sharing;
use crate::ui::state::{Control, Panel, State};
use crate::work::challenge::{after_steps, picking, scoring, without_answer};
use crate::worker::client::{Failure, Lane};

/// The most seeds to pick. Up to here each has a colour, and a report has all regions.
pub const MOST_PICKS: usize = 10;

/// The steps that are shown one by one, and the time that each stays.
const STEPS_SHOWN: u32 = 10;
const BEAT: Duration = Duration::from_millis(380);

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Picking,
    /// The picture is at this step.
    Spreading(u32),
    /// The full analysis of the picks is awaited.
    Scoring,
    Scored,
}

#[derive(Clone, Copy)]
pub struct Game {
    pub state: State,
    pub sharing: Sharing,
    pub rules: StoredValue<Question>,
    /// The number of seeds to pick.
    pub k: usize,
    pub phase: RwSignal<Phase>,
    /// The seeds and the score of each try.
    pub tries: RwSignal<Vec<(Vec<String>, Estimate)>>,
    /// The best set found and the best-connected nodes, once there is a score.
    pub rivals: RwSignal<Vec<Rival>>,
    /// Whether the network shows the best set in place of the player's.
    pub shows_best: RwSignal<bool>,
}

impl Game {
    pub fn new(rules: Question, nodes: usize) -> Self {
        let wanted = without_answer(&rules).count().unwrap_or(Count::USUAL).of(nodes);
        let game = Self {
            state: State::get(),
            sharing: Sharing::get(),
            rules: StoredValue::new(rules),
            k: wanted.min(MOST_PICKS).min(nodes),
            phase: RwSignal::new(Phase::Picking),
            tries: RwSignal::default(),
            rivals: RwSignal::default(),
            shows_best: RwSignal::new(false),
        };
        let state = game.state;
        Effect::new(move || {
            let phase = game.phase.get();
            state.controls.update(|on| *on = on.with(Control::Seeds, phase == Phase::Picking));
            state.view.update(|on| *on = on.with(Panel::Cascade, phase == Phase::Scored));
        });
        // One pick too many takes the place of the first.
        Effect::new(move || {
            let picks = game.picks();
            if picks.len() > game.k {
                untrack(|| game.pick(picks[picks.len() - game.k..].to_vec()));
            }
        });
        Effect::new(move || _ = game.spread().map(|spread| untrack(|| game.advance(spread))));
        game
    }

    /// The seeds that are asked about, as typed.
    pub fn picks(self) -> Vec<String> {
        self.state.question.read().seeds.clone()
    }

    /// The spread of the finished report, or the cases averted, if it answers the question as it stands.
    fn spread(self) -> Option<Estimate> {
        let state = self.state;
        let (report, is_running) = (state.report.get(), state.analysing.running.get());
        let answers = state.is_answered();
        report.filter(|_| answers && !is_running && !state.draft.get())?.gained()
    }

    fn ask(self, question: Question) {
        self.state.pinned.set(None);
        self.state.ask_in_game(question);
    }

    /// Goes back to picking, from these seeds.
    pub fn pick(self, seeds: Vec<String>) {
        self.phase.set(Phase::Picking);
        self.shows_best.set(false);
        self.ask(Question { seeds, ..picking(&self.rules.get_value()) });
    }

    /// Lets the picks spread as far as `step`, or to the end if it is beyond those shown.
    pub fn spread_to(self, step: u32) {
        let (rules, picks) = (self.rules.get_value(), self.state.seeds());
        let is_shown = step < rules.steps.unwrap_or(u32::MAX).min(STEPS_SHOWN);
        // Contacts in time have no steps, and what is averted need not grow with them.
        if is_shown && !rules.timed && !rules.stops && !self.state.calm.get_untracked() {
            self.phase.set(Phase::Spreading(step));
            self.ask(after_steps(&rules, picks, step));
        } else {
            self.phase.set(Phase::Scoring);
            self.ask(scoring(&rules, picks));
        }
    }

    fn advance(self, spread: Estimate) {
        match self.phase.get() {
            Phase::Picking | Phase::Scored => {}
            Phase::Spreading(step) => {
                let report = self.state.report.get();
                let by_step = report.iter().flat_map(|r| &r.spread).flat_map(|s| &s.by_step);
                let before = by_step.copied().nth(step as usize - 1).unwrap_or(spread.value);
                let next = if spread.value > 1.01 * before { step + 1 } else { STEPS_SHOWN };
                let go_on = move || {
                    if self.phase.try_get_untracked() == Some(Phase::Spreading(step)) {
                        self.spread_to(next);
                    }
                };
                set_timeout(go_on, BEAT);
            }
            Phase::Scoring => {
                self.tries.write().push((self.picks(), spread));
                self.state.report.get().inspect(|report| self.sharing.announce(report));
                self.phase.set(Phase::Scored);
                if self.rivals.read().is_empty() {
                    self.find_rivals();
                }
            }
        }
    }

    /// Has the methods choose, and scores their sets as the player's are scored.
    fn find_rivals(self) {
        let (engine, rules) = (self.state.engine, self.rules.get_value());
        let mut question =
            Question { k: Some(Count::Seeds(self.k)), ..scoring(&rules, Vec::new()) };
        if rules.stops {
            question.command = Command::Select;
        } else {
            (question.command, question.refine) = (Command::Compare, Some(Refine::None));
            question.methods = vec![Method::Auto, Method::Degree];
        }
        let turn = self.state.comparison.task.begin("Looking for the best set");
        let find = async move {
            let found = engine.analyse_in(Lane::Compare, question, turn.on_progress(), drop);
            let (report, mut rows) = (found.await?.report, Vec::new());
            let sets = match &report.selection {
                Some(selection) => vec![report.seed_names(), selection.baseline.nodes.clone()],
                None => report.rows.into_iter().map(|row| row.nodes).collect(),
            };
            for nodes in sets {
                let question = scoring(&rules, nodes.clone());
                let scored = engine.analyse_in(Lane::Compare, question, drop, drop).await?;
                rows.push(Rival { nodes, score: scored.report.gained().unwrap_or_default() });
            }
            Ok::<_, Failure>(rows)
        };
        spawn_local(async move {
            if let Some(Ok(rows)) = turn.end(find.await) {
                self.rivals.try_set(rows);
            }
        });
    }

    /// The best set that was found.
    pub fn best(self) -> Option<Rival> {
        self.rivals.read().first().cloned()
    }

    /// The seeds of the latest try.
    pub fn last_picks(self) -> Vec<String> {
        self.tries.read_untracked().last().map(|last| last.0.clone()).unwrap_or_default()
    }

    /// Shows the best set in the network, or else the player's.
    pub fn show(self, best: bool) {
        let found = untrack(|| self.best()).filter(|_| best);
        self.shows_best.set(found.is_some());
        let seeds = found.map_or_else(|| self.last_picks(), |row| row.nodes);
        self.ask(scoring(&self.rules.get_value(), seeds));
    }

    /// Picks anew, from the seeds of the latest try.
    pub fn again(self) {
        let is_scored = self.phase.get_untracked() == Phase::Scored;
        self.pick(if is_scored { self.last_picks() } else { untrack(|| self.picks()) });
    }
}
