//! What the user can do to the question.

use super::changes::{changes, names_are};
use super::goal::Goal;
use super::{Notice, Step, Work};
use crate::graph::titles::spells_out;
use crate::present::figures::count;
use crate::question::{
    Command, Count, Method, Model, OptionRow, Question, Refine, UnitRange, Weights, row,
};
use crate::report::Footing;
use crate::text::Message;

const PAPER_THRESHOLDS: UnitRange = UnitRange { low: 0.01, high: 0.19 };
const FIRST_CHANCE: UnitRange = UnitRange { low: 0.01, high: 0.01 };
const THRESHOLD_OPTIONS: [&str; 4] = ["thresholds", "threshold_step", "threshold_column", "need"];

/// A node, by its id and by what the page shows for it.
#[derive(Debug, Clone, PartialEq)]
pub struct Seed {
    pub id: String,
    pub title: String,
}

impl Seed {
    /// The node as a field holds it: by id, or by title where the id could be taken for a label.
    pub fn typed(&self) -> String {
        if spells_out(&self.title, &self.id) { &self.title } else { &self.id }.clone()
    }

    pub(super) fn is(&self, typed: &str) -> bool {
        typed == self.id || typed == self.title || spells_out(typed, &self.id)
    }

    fn is_in(&self, list: &[String]) -> bool {
        list.iter().any(|typed| self.is(typed))
    }
}

/// What the user sees while they act.
#[derive(Debug, Clone, Default)]
pub struct Shown {
    pub seeds: Vec<Seed>,
    /// The share of all that counts which they reach.
    pub reached: f64,
    /// What they cost, under a column of costs.
    pub cost: Option<f64>,
    /// How many of them each group has, under a column of groups.
    pub seeds_by_group: Vec<usize>,
    /// Whether the network has weights of its own.
    pub weighted: bool,
    /// Whether it has contacts in time, each with a chance of its own.
    pub has_chances: bool,
}

/// A change of the question.
#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    /// Sets options from their text. They win over the options that they rule out.
    Set(Vec<(&'static str, String)>),
    /// Turns to stopping a spread, or back to seeding one.
    Stop(bool),
    /// Changes the kind of goal.
    Aim(Goal, Footing),
    /// Makes these nodes the seeds, as the user's own, except those who are barred.
    Adopt(Vec<Seed>),
    /// Adds a node to the seeds shown, or removes it if it is one.
    Toggle(Seed),
    /// Goes back to the user's own seeds, or if there are none starts from those shown.
    UseOwnSeeds,
    /// Sets the chosen model and the method as in Zhang and Chen's experiments.
    FollowPaper,
    /// Has the user's own seeds put in order, with stand-ins, by fixing them all.
    MakeRoster,
}

impl Work {
    /// The work after an action.
    ///
    /// # Errors
    /// If an option cannot have its value.
    pub fn after(&self, action: &Action, shown: &Shown) -> Result<Step, Message> {
        let mut edit = Edit {
            before: self,
            work: self.clone(),
            shown,
            meant: Vec::new(),
            notice: Notice::default(),
        };
        match action {
            Action::Set(options) => edit.set(options)?,
            Action::Stop(stops) => edit.stop(*stops),
            Action::Aim(goal, footing) => edit.aim(goal, *footing),
            Action::Adopt(seeds) => edit.adopt(seeds.clone()),
            Action::Toggle(seed) => edit.toggle(seed),
            Action::UseOwnSeeds => edit.use_own_seeds(),
            Action::FollowPaper => edit.follow_paper(),
            Action::MakeRoster => edit.make_roster(),
        }
        let Edit { work, meant, mut notice, .. } = edit;
        notice.sentences.extend(changes(&self.question, &work.question, &meant));
        let kept = Work { under_thresholds: work.under_thresholds, ..self.clone() };
        Ok(Step { work: kept.asking(work.question), notice })
    }
}

/// An action under way.
struct Edit<'a> {
    before: &'a Work,
    work: Work,
    shown: &'a Shown,
    /// The options that need no further word: the user set them, or `notice` tells of them.
    meant: Vec<&'static str>,
    notice: Notice,
}

impl Edit<'_> {
    fn say(&mut self, sentence: impl Into<String>) {
        self.notice.sentences.push(sentence.into());
    }

    /// How many seeds are shown, or else were asked for.
    fn seed_count(&self) -> usize {
        match (self.shown.seeds.len(), self.before.question.count()) {
            (0, Some(Count::Seeds(asked))) => asked,
            (0, _) => Count::USUAL.of(0),
            (shown, _) => shown,
        }
    }

    /// How many seeds of their own the user has. One entry of the list may be a filter for many.
    fn own_count(&self) -> usize {
        let seeds = self.before.without_absent(self.work.question.clone()).seeds;
        let is_filter =
            |typed: &String| typed.contains('=') && !self.shown.seeds.iter().any(|it| it.is(typed));
        if seeds.iter().any(is_filter) { self.seed_count() } else { seeds.len().max(1) }
    }

    fn set(&mut self, options: &[(&'static str, String)]) -> Result<(), Message> {
        self.meant.extend(options.iter().map(|option| option.0));
        let own = self.own_count();
        let question = &mut self.work.question;
        let is_for_choosing = |&name: &&str| {
            let is_it =
                |row: &OptionRow| row.bears_on(Command::Select) && !row.bears_on(Command::Explain);
            name != "barred" && row(name).is_some_and(is_it)
        };
        if question.command == Command::Explain && self.meant.iter().any(is_for_choosing) {
            question.command = Command::Select;
            if question.count().is_some() && !question.seeds.is_empty() {
                question.k = Some(Count::Seeds(own));
            }
        }
        for (name, value) in options {
            question.set(name, value)?;
        }
        if question.model != self.before.question.model {
            self.switch_model();
        }
        self.make_way();
        self.give_contacts_a_chance();
        let question = &self.work.question;
        if question.command == Command::Explain && question.barred != self.before.question.barred {
            self.leave_out_barred(self.own_seeds());
        }
        Ok(())
    }

    /// Contacts in time need a chance each, which weights that go by degree or by strength are not.
    fn give_contacts_a_chance(&mut self) {
        let question = &mut self.work.question;
        let has_chance = match question.weights {
            Some(Weights::Uniform(_) | Weights::Trivalency) => true,
            None | Some(Weights::File) => self.shown.has_chances,
            _ => false,
        };
        if question.timed && !has_chance {
            let UnitRange { low, .. } = FIRST_CHANCE;
            question.weights = Some(Weights::Uniform(FIRST_CHANCE));
            self.meant.push("weights");
            self.say(format!(
                "The chance per contact starts at {low}. Set it to suit what spreads."
            ));
        }
    }

    /// What would mean something else afterwards is cleared, and the choice starts afresh.
    fn stop(&mut self, stops: bool) {
        let (seeds, question) = (self.seed_count(), &mut self.work.question);
        if std::mem::replace(&mut question.stops, stops) == stops {
            return;
        }
        let is_cleared = |row: &OptionRow| {
            let is_for_seeds = row.bears_on(Command::Select) && !row.bears_on(Command::Protect);
            is_for_seeds || ["fixed", "attendance"].contains(&row.name)
        };
        *question = Question { command: Command::Select, ..question.keeping(|it| !is_cleared(it)) };
        search(question);
        if self.before.question.reach.is_some() && question.k.is_none() {
            question.k = Some(Count::Seeds(seeds));
        }
    }

    fn aim(&mut self, goal: &Goal, footing: Footing) {
        let shown = (self.seed_count(), self.shown.reached);
        let start = goal.start(&mut self.work.question, shown, footing);
        self.notice.sentences.extend(start);
        self.meant.extend(["k", "budget", "reach", "cost"]);
        self.make_way();
    }

    /// Clears what the change rules out, and fills in what it leaves open.
    fn make_way(&mut self) {
        let seeds = self.seed_count();
        let (question, before) = (&mut self.work.question, &self.before.question);
        let differing = question.to_pairs().into_iter().zip(before.to_pairs());
        let changed: Vec<_> = differing.filter(|(is, was)| is != was).map(|it| it.0.0).collect();
        question.make_way_for(&|name| changed.contains(&name));
        if question.budget.is_some() && before.budget.is_none() {
            search(question);
        }
        if before.count().is_none() && question.count().is_some() && question.k.is_none() {
            question.k = Some(Count::Seeds(seeds));
        }
        if question.method != before.method {
            question.candidates.clear();
            question.refine = match question.method {
                Method::Auto => None,
                _ if question.budget.is_some() => Some(Refine::None),
                _ if changed.contains(&"refine") => question.refine,
                method if method.is_control() => Some(Refine::None),
                _ if before.method.is_control() => None,
                _ => question.refine,
            };
        }
        let groups = self.shown.seeds_by_group.len();
        if let (Some(each), Some(Count::Seeds(k))) = (question.per_group, question.count())
            && question.per_group != before.per_group
            && question.group == before.group
            && k < each * groups
        {
            question.k = Some(Count::Seeds(each * groups));
        }
    }

    /// What belongs to the threshold model is set aside while another is chosen.
    fn switch_model(&mut self) {
        let take_thresholds = |to: &mut Question, from: &Question| {
            (to.thresholds, to.threshold_step) = (from.thresholds, from.threshold_step);
            (to.need, to.threshold_column) = (from.need, from.threshold_column.clone());
        };
        // The paper's weights for thresholds would be far too weak for a cascade.
        let is_as_in_paper = |it: &Question| {
            it.weights == Some(Weights::Wc) && it.thresholds.low == PAPER_THRESHOLDS.low
        };
        let Work { question, under_thresholds, .. } = &mut self.work;
        match (question.model, under_thresholds.take()) {
            (Model::Ic | Model::Sir, kept) if self.before.question.model != Model::Lt => {
                *under_thresholds = kept;
            }
            (Model::Ic | Model::Sir, _) => {
                let earlier = question.clone();
                take_thresholds(question, &Question::default());
                if *question != earlier {
                    let kept = "Your thresholds are kept, and apply again when you switch back.";
                    self.notice.sentences.push(kept.into());
                    self.meant.extend(THRESHOLD_OPTIONS);
                }
                if is_as_in_paper(&earlier) {
                    question.weights = Some(paper_weights(Model::Ic, self.shown));
                }
                *under_thresholds = Some(Box::new(earlier));
            }
            (Model::Lt, Some(earlier)) => {
                if is_as_in_paper(&earlier) {
                    question.weights = earlier.weights;
                }
                if question.need.is_none() {
                    take_thresholds(question, &earlier);
                }
            }
            (Model::Lt, None) => {}
        }
    }

    /// The seeds in the user's list, with the titles of those that are shown.
    fn own_seeds(&self) -> Vec<Seed> {
        let seed = |typed: &String| {
            let shown = self.shown.seeds.iter().find(|seed| seed.is(typed)).cloned();
            shown.unwrap_or_else(|| Seed { id: typed.clone(), title: typed.clone() })
        };
        self.work.question.seeds.iter().map(seed).collect()
    }

    /// Makes `seeds` the user's list. A result that is still on its way out may hold barred ones.
    fn leave_out_barred(&mut self, mut seeds: Vec<Seed>) -> Vec<Seed> {
        let question = &mut self.work.question;
        let barred = seeds.extract_if(.., |seed| seed.is_in(&question.barred));
        let barred: Vec<_> = barred.map(|seed| seed.title).collect();
        question.seeds = seeds.iter().map(Seed::typed).collect();
        let whom = if question.stops { "protected" } else { "among your seeds" };
        let left_out = names_are(&barred).map(|who| format!("{who} barred, and so not {whom}."));
        self.notice.sentences.extend(left_out);
        self.meant.push("seeds");
        seeds
    }

    fn adopt(&mut self, seeds: Vec<Seed>) {
        let seeds = self.leave_out_barred(seeds);
        let (question, before) = (&mut self.work.question, &self.before.question);
        question.command = Command::Explain;
        let absent = &self.before.absent;
        question.fixed.retain(|name| absent.contains(name) || seeds.iter().any(|it| it.is(name)));
        let was_out_of_view = before.command == Command::Select && !before.seeds.is_empty();
        if was_out_of_view && before.seeds != question.seeds {
            self.say("These take the place of those that you had under My own.");
        }
    }

    fn toggle(&mut self, toggled: &Seed) {
        let question = &self.before.question;
        if question.stops && toggled.is_in(&question.sources) {
            return self.say(format!("{} is a source, and so cannot be protected.", toggled.title));
        }
        let mut seeds = self.shown.seeds.clone();
        match seeds.iter().position(|seed| toggled.is(&seed.id)) {
            Some(at) => drop(seeds.remove(at)),
            None => {
                self.work.question.barred.retain(|typed| !toggled.is(typed));
                seeds.push(toggled.clone());
            }
        }
        self.adopt(seeds);
    }

    fn use_own_seeds(&mut self) {
        let question = &self.before.question;
        if question.command == Command::Explain {
            return;
        }
        if self.before.without_absent(question.clone()).seeds.is_empty() {
            return self.adopt(self.shown.seeds.clone());
        }
        self.leave_out_barred(self.own_seeds());
        self.work.question.command = Command::Explain;
        let chosen = self.before.after(&Action::Adopt(self.shown.seeds.clone()), self.shown);
        if let Some(chosen) = chosen.ok().filter(|_| !self.shown.seeds.is_empty())
            && chosen.work.question.seeds != self.work.question.seeds
        {
            self.say("These are the ones that you had under My own.");
            self.notice.offer = Some(("Start from the chosen ones instead", chosen.work));
        }
    }

    fn follow_paper(&mut self) {
        let seeds = self.seed_count();
        let question = &mut self.work.question;
        if question.count().is_none() {
            question.k = Some(Count::Seeds(seeds));
        }
        (question.budget, question.reach, question.fair, question.robust) =
            (None, None, false, None);
        (question.steps, question.factor, question.strength) = (Some(4), 2.0, 1.0);
        question.refine = Some(Refine::Sim);
        question.weights = Some(paper_weights(question.model, self.shown));
        if question.method == Method::Auto {
            question.method = Method::Degree;
        }
        if question.model == Model::Lt {
            (question.thresholds, question.threshold_step) = (PAPER_THRESHOLDS, Some(0.01));
            (question.need, question.threshold_column) = (None, None);
        }
        if question.command == Command::Explain {
            let k = Some(Count::Seeds(seeds));
            let chosen = Question { command: Command::Select, k, ..question.clone() };
            self.notice.offer = Some(("Let SIM choose as many", self.work.asking(chosen)));
            self.say("The seeds are still your own, so SIM has chosen nothing.");
            self.meant.extend(["method", "refine", "factor"]);
        }
    }

    /// The quota and the budget stay, and the number of seeds and the budget make room for them.
    fn make_roster(&mut self) {
        let own = self.own_seeds();
        self.leave_out_barred(own);
        let seeds = self.own_count();
        let question = &mut self.work.question;
        let quota = question.per_group.unwrap_or(0);
        let lacking: usize =
            self.shown.seeds_by_group.iter().map(|&has| quota.saturating_sub(has)).sum();
        question.command = Command::Select;
        question.fixed = std::mem::take(&mut question.seeds);
        question.k = Some(Count::Seeds((seeds + lacking).max(1)));
        if let (Some(budget), Some(cost)) = (&mut question.budget, self.shown.cost) {
            *budget = budget.max(cost);
        }
        search(question);
        self.meant.extend(["command", "k"]);
        if lacking > 0 {
            self.say(format!(
                "To fill each group's quota, the roster has {}.",
                count(lacking, "more seed")
            ));
        }
    }
}

fn paper_weights(model: Model, shown: &Shown) -> Weights {
    match model {
        Model::Lt => Weights::Wc,
        _ if shown.weighted => Weights::File,
        _ => Weights::Uniform(UnitRange { low: 0.4, high: 0.8 }),
    }
}

fn search(question: &mut Question) {
    (question.method, question.refine, question.candidates) = (Method::Auto, None, Vec::new());
}
