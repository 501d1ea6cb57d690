//! The options of an analysis.

use super::amounts::{Attendance, Count, Filter, Strengths, Target, strength};
use super::choices::Command::{Advise, Compare, Explain, Fit, Protect, Select, Spread, Sweep};
use super::choices::{Command, Method, Model, Refine, UnitRange, Weights};
use super::durations::{Period, moment};
use super::plans::{Plans, sizes};
use super::table::Rule::{self, Excludes, NeedsColumn, NeedsValue};
use super::table::{OptionRow, Scope, options};
use super::values::{
    Read, column, if_set, listed, names, number, shown, shown_if_set, switch, unless, whole,
};
use crate::text::{Message, split_names};

/// The most seeds that can be explained, and the most candidates that can be refined.
pub const MAX_SEEDS: usize = 256;

/// The most runs that can be asked for.
pub const MAX_RUNS: u32 = 1 << 24;

/// The largest `rng_seed`: every whole number up to it survives JavaScript.
pub const MAX_RNG_SEED: u64 = (1 << 53) - 1;

/// The longest step limit under SIR, and the longest epidemic curve.
pub const MAX_SIR_STEPS: u32 = 4096;

const ONLY_TIMED: Rule = NeedsValue("timed", "true", "is about contacts in time");
const NOT_CHOSEN: &str = "cannot be combined: whoever is named as protected is not chosen. To have others chosen beside them, name them as fixed.";
const ONLY_AUTO: Rule = NeedsValue("method", "auto", "cannot be served by the method {}");
const ONLY_LT: Rule =
    NeedsValue("model", "lt", "is about thresholds, which the model {} has none of");
const NO_CANDIDATES: Rule = Excludes(
    "candidates",
    "cannot be combined, as only auto serves that goal. To keep it to some nodes, bar the others or say who is eligible.",
);
const TWO_AIMS: &str = "each say what is best, and cannot be combined. Leave one out.";
const TWO_RULES: &str = "both say when a node adopts. Leave one out.";
const NO_REFINEMENT: &str =
    "cannot be combined: a refinement keeps a number of seeds, whatever they cost. Leave it out.";

options! {
    /// A question about a network, and the model under which it is asked.
    ///
    /// Each field is the option of that name in `docs/reference.md`. Assign to it, or set it from
    /// the text that the command line takes:
    ///
    /// ```
    /// use seedscope::{Command, Question};
    ///
    /// let mut question = Question::new(Command::Select).with("k", "10%")?;
    /// question.steps = Some(3);
    /// assert_eq!(question.given(), [("steps", "3".into()), ("k", "10%".into())]);
    /// # Ok::<(), seedscope::Error>(())
    /// ```
    pub struct Question;

    command: Command = Select, {
        takes: Word, since: 1, value: "COMMAND", label: "", scope: Scope::Command,
        read: Command::read, write: shown,
        help: "inspect, spread, explain, select, compare, advise, sweep, protect or fit",
    }
    model: Model = Model::Ic, {
        takes: Word, since: 1, value: "MODEL", label: "Model", scope: Scope::Model,
        read: Model::read, write: shown,
        help: "ic (independent cascade), lt (linear threshold) or sir (an epidemic with recovery) [default: ic]",
    }
    weights: Option<Weights> = None, {
        takes: WordOrRange, since: 1, value: "SCHEME", label: "Weights", scope: Scope::Model,
        read: |name, text| unless(text, "auto", || Weights::read(name, text)), write: shown_if_set,
        help: "file, wc (1/in-degree), trivalency, a constant such as 0.1, or a range such as 0.4..0.8 [default: file if it has weights, else wc]",
    }
    thresholds: UnitRange = UnitRange::FULL, {
        takes: Range, since: 1, value: "RANGE", label: "Thresholds", scope: Scope::Model,
        read: UnitRange::read, write: shown,
        help: "LT's thresholds: a range such as 0.01..0.2, or a constant [default: 0..1]",
    }
    steps: Option<u32> = None, {
        takes: Number, since: 1, value: "N", label: "Step limit", scope: Scope::Model,
        read: |name, text| unless(text, "none", || whole(name, text, 0..=u32::MAX)), write: shown_if_set,
        help: "Stop each cascade after this many steps [default: no limit]",
    }
    runs: Option<u32> = None, {
        takes: Number, since: 1, value: "N", label: "Runs", scope: Scope::Model,
        read: |name, text| unless(text, "auto", || whole(name, text, 1..=MAX_RUNS)), write: shown_if_set,
        help: "Cascades to simulate, rounded up to a whole block [default: enough for the stated precision]",
    }
    rng_seed: u64 = 1, {
        takes: Number, since: 1, value: "N", label: "Random seed", scope: Scope::Model,
        read: |name, text| whole(name, text, 0..=MAX_RNG_SEED), write: shown,
        help: "The seed of the random generator [default: 1]",
    }
    seeds: Vec<String> = Vec::new(), {
        takes: Nodes, since: 1, value: "NAMES", label: "Seeds by name", scope: Scope::Only(&[Spread, Explain, Compare, Advise, Sweep, Fit]),
        read: names, write: |names| listed(names),
        help: "The seeds' names or labels, as one CSV row or one to a line, or a filter such as leader=1",
    }
    k: Option<Count> = None, {
        takes: Number, since: 1, value: "N", label: "Number of seeds", scope: Scope::Only(&[Select, Compare, Sweep, Protect]),
        read: |name, text| if_set(text, || Count::read(name, text)), write: shown_if_set,
        help: "How many seeds to choose, or a share of the eligible nodes such as 10% [default: 5, or what the budget or the reach takes]",
    }
    factor: f64 = 2.0, {
        takes: Number, since: 1, value: "A", label: "Candidate factor", scope: Scope::Only(&[Select, Compare, Sweep, Protect]),
        read: factor, write: shown,
        help: "Collect this many candidates for each seed [default: 2]",
    }
    method: Method = Method::Auto, {
        takes: Word, since: 1, value: "METHOD", label: "Method", scope: Scope::Only(&[Select, Sweep, Protect]),
        read: Method::read, write: shown,
        help: "auto, degree, eigenvector, degree-discount, sigma, pi, greedy, pagerank, random, ris or nominated [default: auto]",
    }
    methods: Vec<Method> = Vec::new(), {
        takes: Words, since: 1, value: "METHODS", label: "", scope: Scope::Only(&[Compare]),
        read: |name, text| split_names(text).iter().map(|word| Method::read(name, word)).collect(),
        write: |methods| listed(methods),
        help: "The methods to compare, separated by commas [default: all but nominated]",
    }
    candidates: Vec<String> = Vec::new(), {
        takes: Nodes, since: 1, value: "NAMES", label: "My own candidates", scope: Scope::Only(&[Select, Sweep, Protect]),
        read: names, write: |names| listed(names),
        help: "Your own candidates, in place of a method",
    }
    refine: Option<Refine> = None, {
        takes: Word, since: 1, value: "HOW", label: "Refinement", scope: Scope::Only(&[Select, Compare, Sweep, Protect]),
        read: |name, text| unless(text, "auto", || Refine::read(name, text)), write: shown_if_set,
        help: "none, sim or best [default: sim, for nominated none, and for compare all; auto does its own]",
    }
    fixed: Vec<String> = Vec::new(), {
        takes: Nodes, since: 1, value: "NAMES", label: "Fixed seeds", scope: Scope::Only(&[Select, Compare, Advise, Sweep, Protect]),
        read: names, write: |names| listed(names),
        help: "Seeds that must stay; they count towards k",
    }
    barred: Vec<String> = Vec::new(), {
        takes: Nodes, since: 1, value: "NAMES", label: "Barred nodes", scope: Scope::Only(&[Select, Compare, Advise, Sweep, Protect]),
        read: names, write: |names| listed(names),
        help: "Nodes that cannot be seeds",
    }
    value: Option<String> = None, {
        takes: Column, since: 2, value: "COLUMN", label: "Worth", scope: Scope::Model,
        read: column, write: shown_if_set,
        help: "Each node's worth, 0 or more. Every figure in nodes is then a sum of worth",
    }
    audience: Option<Filter> = None, {
        takes: Filter, since: 2, value: "FILTER", label: "Audience", scope: Scope::Model,
        read: filter, write: shown_if_set,
        help: "Only these nodes count, as column=value1,value2. The others still pass influence on",
    }
    eligible: Option<Filter> = None, {
        takes: Filter, since: 2, value: "FILTER", label: "Eligible", scope: Scope::Only(&[Select, Compare, Advise, Sweep, Protect]),
        read: filter, write: shown_if_set,
        help: "Only these nodes can be seeds, as column=value1,value2",
    }
    cost: Option<String> = None, {
        takes: Column, since: 2, value: "COLUMN", label: "Cost", scope: Scope::Only(&[Spread, Explain, Select, Compare, Advise, Sweep, Protect]),
        read: column, write: shown_if_set,
        help: "What each node costs as a seed",
    }
    budget: Option<f64> = None, {
        takes: Number, since: 2, value: "X", label: "Budget", scope: Scope::Only(&[Select, Compare, Advise, Sweep, Protect]),
        rules: [NeedsColumn("cost", "to know what each node costs"), Excludes("refine", NO_REFINEMENT)],
        read: budget, write: shown_if_set,
        help: "The most that the seeds may cost together. Their number is then limited only if given",
    }
    attendance: Option<Attendance> = None, {
        takes: Column, since: 2, value: "P|COLUMN", label: "Attendance", scope: Scope::Model,
        read: |name, text| if_set(text, || Attendance::read(name, text)), write: shown_if_set,
        help: "The chance that a seed takes part, or that protection takes. Others can still reach a node for which it fails [default: 1]",
    }
    group: Option<String> = None, {
        takes: Column, since: 2, value: "COLUMN", label: "Group by", scope: Scope::Only(&[Spread, Explain, Select, Compare, Advise, Sweep, Protect, Fit]),
        read: column, write: shown_if_set,
        help: "Report the reach in each group of this column, or with \"component\" in each large component",
    }
    per_group: Option<usize> = None, {
        takes: Number, since: 2, value: "N", label: "Seeds in each group", scope: Scope::Only(&[Select, Compare, Advise, Sweep, Protect]),
        rules: [NeedsColumn("group", "groups")],
        read: |name, text| if_set(text, || whole(name, text, 1..=super::MAX_CHOSEN)), write: shown_if_set,
        help: "At least this many seeds in each group",
    }
    fair: bool = false, {
        takes: Switch, since: 2, value: "", label: "Fair to all groups", scope: Scope::Only(&[Select, Sweep]),
        rules: [NeedsColumn("group", "groups"), Excludes("reach", TWO_AIMS), Excludes("robust", TWO_AIMS), NO_CANDIDATES, ONLY_AUTO],
        read: switch, write: shown,
        help: "Make the least-reached group's share as high as possible, then the next one's",
    }
    reach: Option<Target> = None, {
        takes: Number, since: 2, value: "X|SHARE", label: "Reach", scope: Scope::Only(&[Select, Advise, Sweep]),
        rules: [Excludes("robust", TWO_AIMS), NO_CANDIDATES, ONLY_AUTO],
        read: |name, text| if_set(text, || Target::read(name, text)), write: shown_if_set,
        help: "Choose the fewest seeds, or with a cost the cheapest, that reach so many nodes or a share such as 60%",
    }
    strength: f64 = 1.0, {
        takes: Number, since: 2, value: "X", label: "Strength", scope: Scope::Model,
        read: |name, text| Ok(if_set(text, || strength(name, text))?.unwrap_or(1.0)), write: shown,
        help: "Multiply every probability, or under LT the active neighbours' weight, by this [default: 1]",
    }
    threshold_step: Option<f64> = None, {
        takes: Number, since: 2, value: "X", label: "Threshold step", scope: Scope::Model,
        rules: [ONLY_LT],
        read: threshold_step, write: shown_if_set,
        help: "LT's thresholds take the values low, low + X, ..., high, equally often [default: any value]",
    }
    threshold_column: Option<String> = None, {
        takes: Column, since: 2, value: "COLUMN", label: "Own thresholds", scope: Scope::Model,
        rules: [ONLY_LT],
        read: column, write: shown_if_set,
        help: "Each node's own threshold under LT, from 0 to 1",
    }
    need: Option<u32> = None, {
        takes: Number, since: 2, value: "N", label: "Neighbours needed", scope: Scope::Model,
        rules: [ONLY_LT, Excludes("threshold_column", TWO_RULES), Excludes("threshold_step", TWO_RULES), Excludes("thresholds", TWO_RULES)],
        read: |name, text| if_set(text, || whole(name, text, 1..=1000)), write: shown_if_set,
        help: "Under LT, a node adopts once this many of its in-neighbours have, whatever the weights",
    }
    strengths: Option<Strengths> = None, {
        takes: Numbers, since: 2, value: "RANGE|LIST", label: "Strengths to try", scope: Scope::Only(&[Sweep]),
        read: strengths, write: shown_if_set,
        help: "The strengths to try: a list, or nine within a range [default: 0.25..4]",
    }
    robust: Option<Strengths> = None, {
        takes: Numbers, since: 2, value: "RANGE|LIST", label: "Robust over", scope: Scope::Only(&[Select, Sweep]),
        rules: [NO_CANDIDATES, ONLY_AUTO],
        read: strengths, write: shown_if_set,
        help: "Choose the seeds whose worst share of the best spread over these strengths is highest, such as 0.5..2",
    }
    plans: Plans = Plans::default(), {
        takes: Table, since: 3, value: "FILE", label: "Plans", scope: Scope::Only(&[Compare]),
        read: Plans::read, write: shown,
        help: "Named sets of seeds to hold against the methods, as a table with the columns plan and node",
    }
    ks: Vec<Count> = Vec::new(), {
        takes: Numbers, since: 3, value: "LIST", label: "Sizes", scope: Scope::Only(&[Compare]),
        read: sizes, write: |sizes| listed(sizes),
        help: "Score each method at each of these numbers of seeds, such as 10,20,50",
    }
    sources: Vec<String> = Vec::new(), {
        takes: Nodes, since: 3, value: "NAMES", label: "Sources", scope: Scope::Only(&[Protect]),
        rules: [Excludes("start_among", "both say where the spread starts. Leave one out.")],
        read: names, write: |names| listed(names),
        help: "The nodes from which the spread starts, by name or as a filter. They cannot be protected [default: one node, drawn at random]",
    }
    start_among: Option<Filter> = None, {
        takes: Filter, since: 3, value: "FILTER", label: "Starts among", scope: Scope::Only(&[Protect]),
        read: filter, write: shown_if_set,
        help: "The one node that starts is drawn from these, as column=value1,value2 [default: all]",
    }
    protected: Vec<String> = Vec::new(), {
        takes: Nodes, since: 3, value: "NAMES", label: "Protected by name", scope: Scope::Only(&[Protect]),
        rules: [
            Excludes("k", NOT_CHOSEN), Excludes("budget", NOT_CHOSEN), Excludes("per_group", NOT_CHOSEN), Excludes("fixed", NOT_CHOSEN),
            Excludes("method", NOT_CHOSEN), Excludes("candidates", NOT_CHOSEN), Excludes("refine", NOT_CHOSEN), Excludes("factor", NOT_CHOSEN),
        ],
        read: names, write: |names| listed(names),
        help: "Show what protecting these nodes does, and choose none. Give names or a filter",
    }
    recovery: Option<f64> = None, {
        takes: Number, since: 3, value: "G", label: "Chance to recover", scope: Scope::Model,
        rules: [NeedsValue("model", "sir", "is about recovering step by step, which nobody does under the model {}")],
        read: recovery, write: shown_if_set,
        help: "Under SIR, the chance that a node recovers after each step of trying. At 1 this is IC [default: 0.5]",
    }
    timed: bool = false, {
        takes: Switch, since: 3, value: "", label: "Follow the times of the contacts", scope: Scope::Model,
        rules: [
            NeedsValue("model", "ic", "gives each contact one chance and has a recovery of its own, so it does not go with the model {}"),
            Excludes("steps", "cannot be combined: contacts in time have no steps. Leave the limit out, or end the contacts at a time."),
        ],
        read: switch, write: shown,
        help: "Each row is one contact, and passes the spread on only from an end that was active before it",
    }
    infectious: Option<Period> = None, {
        takes: Text, since: 3, value: "D", label: "Infectious for", scope: Scope::Model,
        rules: [ONLY_TIMED],
        read: |name, text| unless(text, "never", || Period::read(name, text)), write: shown_if_set,
        help: "The mean time until a node recovers, in the file's unit or as 6h or 2d [default: it never does]",
    }
    from: Option<String> = None, {
        takes: Text, since: 3, value: "T", label: "Contacts from", scope: Scope::Model,
        rules: [ONLY_TIMED],
        read: moment, write: shown_if_set,
        help: "Only the contacts from this time on, written as the file writes its times",
    }
    until: Option<String> = None, {
        takes: Text, since: 3, value: "T", label: "Contacts until", scope: Scope::Model,
        rules: [ONLY_TIMED],
        read: moment, write: shown_if_set,
        help: "Only the contacts up to and including this time or day",
    }
    adopted_at: Option<String> = None, {
        takes: Column, since: 3, value: "COLUMN", label: "When they adopted", scope: Scope::Only(&[Fit]),
        read: column, write: shown_if_set,
        help: "When each node adopted, as a number or a date. A blank means never",
    }
    adopted: Option<String> = None, {
        takes: Column, since: 3, value: "COLUMN", label: "Who adopted", scope: Scope::Only(&[Fit]),
        read: column, write: shown_if_set,
        help: "Whether each node adopted, as 1 and 0 or yes and no. A blank means that it is not known",
    }
    never: Vec<String> = Vec::new(), {
        takes: Text, since: 3, value: "VALUES", label: "Never is written as", scope: Scope::Only(&[Fit]),
        rules: [NeedsColumn("adopted_at", "times of adoption")],
        read: names, write: |values| listed(values),
        help: "The codes that stand for never in the times of adoption, such as 99, or none [default: you are asked if a code looks like it]",
    }

    ; also {
        /// Whether this is `protect` as the page holds it: see [`Question::folded`].
        #[serde(skip)]
        pub(crate) stops: bool,
    }
}

fn filter(name: &str, text: &str) -> Read<Option<Filter>> {
    if_set(text, || Filter::read(name, text))
}

fn strengths(name: &str, text: &str) -> Read<Option<Strengths>> {
    if_set(text, || Strengths::read(name, text))
}

fn budget(name: &str, text: &str) -> Read<Option<f64>> {
    let amount = number(text).filter(|&amount| amount >= 0.0);
    if_set(text, || amount.ok_or_else(|| Message::bad_value(name, text, "a number, 0 or more")))
}

fn recovery(name: &str, text: &str) -> Read<Option<f64>> {
    let chance = number(text).filter(|&chance| chance == 0.0 || (1e-4..=1.0).contains(&chance));
    if_set(text, || {
        chance.ok_or_else(|| Message::bad_value(name, text, "0, or a number from 0.0001 to 1"))
    })
}

fn threshold_step(name: &str, text: &str) -> Read<Option<f64>> {
    let step = number(text).filter(|step| (1e-6..=1.0).contains(step));
    if_set(text, || {
        step.ok_or_else(|| Message::bad_value(name, text, "a number from 0.000001 to 1"))
    })
}

fn factor(name: &str, text: &str) -> Read<f64> {
    text.trim().parse().ok().filter(|&a| a > 1.0 && a <= MAX_SEEDS as f64).ok_or_else(|| {
        Message::bad_value(name, text, format!("a number above 1 and up to {MAX_SEEDS}"))
    })
}

impl Question {
    /// A command with every option at its default.
    pub fn new(command: Command) -> Self {
        Self { command, ..Self::default() }
    }

    /// An option's value as text; empty if it is unset or unknown.
    pub(crate) fn text_of(&self, name: &str) -> String {
        self.to_pairs().into_iter().find(|pair| pair.0 == name).unwrap_or_default().1
    }

    /// How many seeds to choose, or at most; `None` if only the budget or the reach says.
    pub fn count(&self) -> Option<Count> {
        self.k.or((self.budget.is_none() && self.reach.is_none()).then_some(Count::USUAL))
    }

    /// The options that list nodes, by name.
    #[cfg(any(feature = "cli", feature = "page", test))]
    pub(crate) fn lists_of_nodes(&mut self) -> [(&'static str, &mut Vec<String>); 6] {
        [
            ("seeds", &mut self.seeds),
            ("fixed", &mut self.fixed),
            ("barred", &mut self.barred),
            ("candidates", &mut self.candidates),
            ("sources", &mut self.sources),
            ("protected", &mut self.protected),
        ]
    }

    /// Under SIR, the chance to recover after a step.
    pub fn chance_to_recover(&self) -> Option<f64> {
        (self.model == Model::Sir).then(|| self.recovery.unwrap_or(0.5))
    }

    /// The refinement of `select`, where a method's candidates can have one.
    pub fn refinement(&self) -> Refine {
        let is_nominated = self.method == Method::Nominated && self.candidates.is_empty();
        self.refine.unwrap_or(if is_nominated { Refine::None } else { Refine::Sim })
    }

    /// Another command, with those of these options that bear on it.
    pub fn asking(&self, command: Command) -> Self {
        let bears = |row: &OptionRow| match row.name {
            // The user's own protected get stand-ins too.
            "eligible" | "barred" if self.stops => true,
            _ if self.stops && row.bears_on(Protect) && !row.bears_on(Select) => true,
            _ => row.bears_on(command),
        };
        Self { command, ..self.keeping(bears) }
    }

    /// Checks fields that were assigned directly, by the rules of [`set`](Self::set).
    ///
    /// # Errors
    /// For the first option that cannot have its value.
    pub fn check(&self) -> Result<(), Message> {
        let mut scratch = Self::default();
        self.to_pairs().iter().try_for_each(|(name, value)| scratch.set(name, value).map(drop))
    }
}
