//! Everything that sentences, tables and charts are made from.

use super::euler::Euler;
use super::figures;
use super::palette::{Palette, Rgb, Slots};
use crate::order::Ordered;
use crate::question::{Attendance, Method, Model, Question, Refine, Weights};
use crate::report::{
    Advice, CAVEAT, CAVEAT_ON_FITTING, CAVEAT_ON_PROTECTING, Explanation, Group, Interaction,
    Outcome, Region, Report, Round, SeedFigures, Sweep,
};
use crate::stats::Estimate;

/// The label on whatever comes of a search that the user stopped.
pub const STOPPED: &str = "The search was stopped early. Better seeds may exist.";

/// What the nodes whose ties weigh most are called, as a yardstick.
pub const HEAVIEST: &str = "Most contact";

/// Up to so many seeds, a report lists every region.
pub const ALL_REGIONS: usize = 10;

/// A cascade that is being played.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Playing {
    /// The step shown.
    pub step: u32,
    /// The number of active nodes at step 0, 1, and so on to the cascade's end.
    pub active: Vec<u32>,
}

/// The seeds that a selection is held against.
#[derive(Clone, Copy)]
pub enum Rival {
    /// The first of the user's own candidates.
    OwnOrder,
    /// The first of a method's.
    Method(Method),
}

/// What chose a selection's seeds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChosenBy {
    Auto,
    Refinement(Refine),
}

/// A report with what goes beside it, and how it is to look.
#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub report: &'a Report,
    /// The report of `advise` for the same seeds.
    pub advice: Option<&'a Report>,
    pub comparison: Option<&'a Outcome>,
    /// The report of `sweep` for the same seeds.
    pub swept: Option<&'a Report>,
    /// The report of `fit` on the same network.
    pub fitted: Option<&'a Report>,
    /// The Euler diagram of the regions, where one is faithful and wanted.
    pub euler: Option<&'a Euler>,
    pub palette: &'a Palette,
    pub slots: &'a Slots,
    pub focus: Option<&'a Group>,
    /// The group of nodes that is lit, by its value.
    pub lit_value: Option<&'a str>,
    /// The pruning round shown, from 0; one past the last shows the seeds that stayed.
    pub round: usize,
    pub playing: Option<&'a Playing>,
    /// Those of the user's columns that the roster has.
    pub roster_columns: &'a [String],
    /// The commands or links that repeat the analysis.
    pub repeat: &'a [String],
}

impl<'a> Sheet<'a> {
    /// The report alone, in the light theme, with nothing lit.
    pub fn new(report: &'a Report, slots: &'a Slots) -> Self {
        let palette = &Palette::LIGHT;
        Self {
            report,
            advice: None,
            comparison: None,
            swept: None,
            fitted: None,
            euler: None,
            lit_value: None,
            palette,
            slots,
            focus: None,
            round: 0,
            playing: None,
            roster_columns: &report.roster_columns,
            repeat: &[],
        }
    }

    /// What must be said wherever the report's seeds or figures go, if anything.
    pub fn caveat(&self) -> Option<&'static str> {
        self.report.stopped.then_some(STOPPED)
    }

    /// What the figures are good for, and what not.
    pub fn disclaimer(&self) -> &'static str {
        if self.report.fit.is_some() {
            CAVEAT_ON_FITTING
        } else {
            self.pick(CAVEAT, CAVEAT_ON_PROTECTING)
        }
    }

    /// Whether the report is about stopping a spread. Its "seeds" are then the protected, and what
    /// they "reach" is whom they spare.
    pub fn stops(&self) -> bool {
        self.settings().is_some_and(Question::is_stopping)
    }

    /// The first for a report on seeding, and the second for one on stopping a spread.
    pub fn pick<T>(&self, seeding: T, stopping: T) -> T {
        if self.stops() { stopping } else { seeding }
    }

    /// So many seeds, or so many protected nodes.
    pub fn count_seeds(&self, seeds: usize) -> String {
        figures::count(seeds, self.pick("seed", "protected node"))
    }

    /// The heading of a column that has one seed to a row, and of one that has several.
    pub fn seed_headings(&self) -> [&'static str; 2] {
        self.pick(["Seed", "Seeds"], ["Protected"; 2])
    }

    /// The unit of what seeds add: "people", or "people spared".
    pub fn unit_gained(&self) -> String {
        self.unit() + self.pick("", " spared")
    }

    pub fn explanation(&self) -> Option<&'a Explanation> {
        self.report.explanation.as_ref()
    }

    pub fn advice(&self) -> Option<&'a Advice> {
        self.advice?.advice.as_ref()
    }

    pub fn sweep(&self) -> Option<&'a Sweep> {
        self.swept?.sweep.as_ref()
    }

    pub fn settings(&self) -> Option<&'a Question> {
        self.report.settings.as_ref()
    }

    /// Whether the seeds are chosen for something else than their spread under these settings.
    pub fn has_other_aim(&self) -> bool {
        self.settings().is_some_and(|settings| settings.fair || settings.robust.is_some())
    }

    /// The number of seeds, whether or not they are explained.
    pub fn seed_count(&self) -> usize {
        self.report.seed_names().len()
    }

    /// What the figures count: "people", or under a column of worth such as "rooms", those.
    pub fn unit(&self) -> String {
        match self.settings().map(|it| (it.value.as_ref(), it.audience.as_ref())) {
            Some((Some(column), _)) if column.ends_with(['s', 'S']) => column.clone(),
            Some((Some(column), _)) => format!("units of {column}"),
            Some((None, Some(_))) => "audience members".into(),
            _ => "people".into(),
        }
    }

    /// The unit after this figure, in the singular if it is just one node.
    pub fn unit_of(&self, amount: Estimate) -> String {
        let has_worth = self.settings().is_some_and(|it| it.value.is_some());
        match (self.unit(), amount == Estimate::exact(1.0) && !has_worth) {
            (unit, true) if unit == "people" => "person".into(),
            (unit, true) => unit.trim_end_matches('s').into(),
            (unit, false) => unit,
        }
    }

    /// A figure with its unit: "687 ± 4 people".
    pub fn amount(&self, amount: Estimate) -> String {
        format!("{} {}", figures::nodes(amount), self.unit_of(amount))
    }

    /// All that there is to reach.
    pub fn total(&self) -> f64 {
        self.report.total.unwrap_or(self.report.graph.nodes as f64)
    }

    /// The spread as a share of that.
    pub fn share_reached(&self) -> f64 {
        let spread = self.report.spread.as_ref().filter(|_| self.total() > 0.0);
        spread.map_or(0.0, |spread| spread.spread.value / self.total())
    }

    /// The seeds, largest Shapley value first: the one order of every chart and table.
    pub fn seeds(&self) -> Vec<&'a SeedFigures> {
        let mut seeds: Vec<_> = self.explanation().iter().flat_map(|e| &e.seeds).collect();
        seeds.order_by(|a, b| b.shapley.value.total_cmp(&a.shapley.value));
        seeds
    }

    /// What to show for a node: its label in any of the reports, or else its name.
    pub fn label(&self, node: &'a str) -> &'a str {
        let reports =
            [Some(self.report), self.advice, self.swept, self.comparison.map(|c| &c.report)];
        reports.into_iter().flatten().find_map(|report| report.title(node)).unwrap_or(node)
    }

    /// The same where it stands among figures: "Ann", or "node 33".
    pub fn name(&self, node: &'a str) -> String {
        figures::before_label(self.label(node), false).to_owned() + self.label(node)
    }

    /// Some nodes in words: "a, b and c", or "a, b, c and 9 more".
    pub fn list(&self, nodes: &'a [String]) -> String {
        figures::listed(&nodes.iter().map(|node| self.name(node)).collect::<Vec<_>>())
    }

    pub fn colour(&self, node: &str) -> Rgb {
        self.slots.colour(node, self.palette)
    }

    /// Whether the seed is in focus, alone or in a group.
    pub fn is_lit(&self, node: &str) -> bool {
        self.focus.is_some_and(|focus| focus.nodes.iter().any(|lit| lit == node))
    }

    /// Whether a group is the one in focus, or holds the one seed that is.
    pub fn is_group_lit(&self, nodes: &[String]) -> bool {
        self.focus.is_some_and(|focus| lights(focus, nodes))
    }

    /// The colour as it is, or faded if the focus is on something else.
    pub fn faded_unless(&self, lit: bool, colour: Rgb) -> Rgb {
        if lit || self.focus.is_none() { colour } else { colour.mix(self.palette.surface, 0.68) }
    }

    /// Whether some seeds measurably reach more together than apart.
    pub fn has_synergy(&self) -> bool {
        self.explanation().is_some_and(|e| e.regions.iter().any(|region| region.size.high < -1e-9))
    }

    /// Whether two seeds gain more together than apart. An index is a square and has no sign, but
    /// the regions that hold both have. `None` if the report does not list them all.
    pub fn is_synergy(&self, pair: &[String]) -> Option<bool> {
        let explanation = self.explanation().filter(|it| it.seeds.len() <= ALL_REGIONS)?;
        let regions = explanation.regions.iter();
        let shared = regions.filter(|it| pair.iter().all(|node| it.nodes.contains(node)));
        let weighed = shared.map(|it| it.size.value * 0.5f64.powi(it.nodes.len() as i32));
        Some(weighed.sum::<f64>() < -1e-9)
    }

    /// The pair with the largest interaction, unless no run showed any.
    pub fn largest_pair(&self) -> Option<&'a Interaction> {
        self.pairs().next().filter(|pair| pair.index.value > 1e-12)
    }

    /// The interactions of pairs, largest first.
    pub fn pairs(&self) -> impl DoubleEndedIterator<Item = &'a Interaction> + Clone + use<'a> {
        let groups = self.explanation().into_iter().flat_map(|it| &it.interactions);
        groups.filter(|group| group.nodes.len() == 2)
    }

    /// What two seeds reach one by one, less what they reach together with no other seed. That is
    /// whom they both reach, or below 0 their synergy. `None` if the report does not list all regions.
    pub fn shared_by(&self, pair: &[String]) -> Option<Estimate> {
        let regions = &self.explanation().filter(|it| it.seeds.len() <= ALL_REGIONS)?.regions;
        let shared = regions.iter().filter(|it| pair.iter().all(|node| it.nodes.contains(node)));
        // The regions' errors may go together, so their margins are added whole.
        Some(shared.fold(Estimate::exact(0.0), |sum, Region { size, .. }| Estimate {
            value: sum.value + size.value,
            low: sum.low + size.low,
            high: sum.high + size.high,
        }))
    }

    /// What the chosen seeds are held against, and what chose them.
    pub fn rivals(&self) -> Option<(Rival, ChosenBy)> {
        let settings = self.report.settings.as_ref()?;
        let chosen_by = ChosenBy::Refinement(settings.refinement());
        Some(match settings.method {
            _ if !settings.candidates.is_empty() => (Rival::OwnOrder, chosen_by),
            Method::Auto => (Rival::Method(Method::Degree), ChosenBy::Auto),
            method => (Rival::Method(method), chosen_by),
        })
    }

    /// Their names: "Degree" and "SIM".
    pub fn rival_names(&self) -> (&'static str, &'static str) {
        let Some((rival, chosen_by)) = self.rivals() else { return ("Baseline", "Chosen") };
        let rival = match rival {
            Rival::OwnOrder => "Your order",
            Rival::Method(_) if self.stops() && chosen_by == ChosenBy::Auto => HEAVIEST,
            Rival::Method(method) => method_name(method),
        };
        match chosen_by {
            ChosenBy::Auto => (rival, method_name(Method::Auto)),
            ChosenBy::Refinement(refine) => (rival, refine_name(refine)),
        }
    }

    /// The model and the number of runs, in one line.
    pub fn conditions(&self) -> String {
        let Some(settings) = &self.report.settings else { return String::new() };
        let mut parts = [vec![model_name(settings).to_owned()], self.assumptions()].concat();
        parts.extend(settings.runs.map(|runs| figures::count(runs as usize, "run")));
        parts.join(", ")
    }

    /// How the model is set, a few words for each setting.
    pub fn assumptions(&self) -> Vec<String> {
        let Some(settings) = &self.report.settings else { return Vec::new() };
        let range = |range: String| range.replace("..", " to ");
        let mut parts = Vec::new();
        match settings.need {
            Some(need) => parts.push(figures::count(need as usize, "neighbour") + " needed"),
            None => parts.extend(settings.weights.map(|weights| match weights {
                Weights::Uniform(chance) if settings.timed => {
                    format!("a chance of {} per contact", range(chance.to_string()))
                }
                Weights::File if settings.timed => "each contact's own chance".into(),
                Weights::File => "the network's weights".into(),
                Weights::Wc => "weights 1/in-degree".into(),
                Weights::Trivalency => "trivalency weights".into(),
                Weights::Uniform(uniform) => format!("weights {}", range(uniform.to_string())),
            })),
        }
        if let Some(column) = &settings.threshold_column {
            parts.push(format!("thresholds from {column}"));
        } else if settings.model == Model::Lt && settings.need.is_none() {
            let step =
                settings.threshold_step.map(|step| format!(" by {step}")).unwrap_or_default();
            parts.push(format!("thresholds {}{step}", range(settings.thresholds.to_string())));
        }
        parts.extend((settings.strength != 1.0).then(|| format!("strength {}", settings.strength)));
        let attending = self.pick("attendance", "success of protection");
        parts.extend(settings.attendance.as_ref().map(|attendance| match attendance {
            Attendance::Chance(chance) => format!("{attending} {}", figures::percent(*chance)),
            column => format!("{attending} from {column}"),
        }));
        parts.extend(settings.recovery.map(|chance| format!("a chance of {chance} to recover")));
        parts.extend(settings.from.as_ref().map(|time| format!("from {time}")));
        parts.extend(settings.until.as_ref().map(|time| format!("until {time}")));
        parts.push(match (settings.timed, settings.infectious, settings.steps) {
            (true, Some(period), _) => format!("infectious for {period} on average"),
            (true, None, _) => "no recovery".into(),
            (false, _, Some(steps)) => figures::count(steps as usize, "step"),
            (false, _, None) => "no step limit".into(),
        });
        parts
    }
}

/// Whether a focus lights a group: it is that group, or a whole seed that the group holds.
pub fn lights(focus: &Group, nodes: &[String]) -> bool {
    let is_seed = focus.nodes.len() == 1 && !focus.exclusive;
    (is_seed || focus.nodes.len() == nodes.len()) && focus.nodes.iter().all(|n| nodes.contains(n))
}

/// The total index of each candidate still in at the start of a round.
pub fn round_totals(round: &Round) -> impl Iterator<Item = (&String, Estimate)> {
    round.totals.keys().filter_map(|node| Some((node, round.total(node)?)))
}

/// The focus on everything that one seed reaches.
pub fn seed(node: &str) -> Group {
    Group { nodes: vec![node.to_owned()], exclusive: false }
}

pub fn model_name(settings: &Question) -> &'static str {
    match settings.model {
        _ if settings.timed => "Contacts in time",
        Model::Ic => "Independent cascade",
        Model::Lt => "Linear threshold",
        Model::Sir => "SIR epidemic",
    }
}

pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Auto => "Auto",
        Method::Degree => "Degree",
        Method::Eigenvector => "Eigenvector",
        Method::DegreeDiscount => "Degree discount",
        Method::Sigma => "Sigma",
        Method::Pi => "Pi",
        Method::Greedy => "Greedy",
        Method::Pagerank => "PageRank",
        Method::Random => "Random",
        Method::Ris => "RIS",
        Method::Nominated => "Nominated",
    }
}

pub fn refine_name(refine: Refine) -> &'static str {
    match refine {
        Refine::None => "None",
        Refine::Sim => "SIM",
        Refine::Best => "Best subset",
    }
}

/// A row of a comparison in words: "Degree + SIM".
pub fn row_name(method: Method, refine: Refine) -> String {
    match refine {
        Refine::None => method_name(method).into(),
        _ => format!("{} + {}", method_name(method), refine_name(refine)),
    }
}
