//! Everything that sentences, tables and charts are made from.

use super::euler::Euler;
use super::figures;
use super::palette::{Palette, Rgb, Slots};
use crate::question::{Method, Model, Refine, Weights};
use crate::report::{Advice, Explanation, Group, Outcome, Report, Round, SeedFigures};
use crate::stats::Estimate;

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
    /// The Euler diagram of the regions, where one is faithful and wanted.
    pub euler: Option<&'a Euler>,
    pub palette: &'a Palette,
    pub slots: &'a Slots,
    pub focus: Option<&'a Group>,
    /// The pruning round shown, from 0; one past the last shows the seeds that stayed.
    pub round: usize,
    pub playing: Option<&'a Playing>,
}

impl<'a> Sheet<'a> {
    /// The report alone, in the light theme, with nothing lit.
    pub fn new(report: &'a Report, slots: &'a Slots) -> Self {
        let palette = &Palette::LIGHT;
        Self {
            report,
            advice: None,
            comparison: None,
            euler: None,
            palette,
            slots,
            focus: None,
            round: 0,
            playing: None,
        }
    }

    pub fn explanation(&self) -> Option<&'a Explanation> {
        self.report.explanation.as_ref()
    }

    pub fn advice(&self) -> Option<&'a Advice> {
        self.advice?.advice.as_ref()
    }

    /// The seeds, largest Shapley value first: the one order of every chart and table.
    pub fn seeds(&self) -> Vec<&'a SeedFigures> {
        let mut seeds: Vec<_> = self.explanation().iter().flat_map(|e| &e.seeds).collect();
        seeds.sort_by(|a, b| b.shapley.value.total_cmp(&a.shapley.value));
        seeds
    }

    /// What to show for a node: its label in any of the reports, or else its name.
    pub fn label(&self, node: &'a str) -> &'a str {
        let reports = [Some(self.report), self.advice, self.comparison.map(|c| &c.report)];
        reports.into_iter().flatten().find_map(|report| report.title(node)).unwrap_or(node)
    }

    /// Some nodes in words: "a, b and c", or "a, b, c and 9 more".
    pub fn list(&self, nodes: &'a [String]) -> String {
        let labels: Vec<_> = nodes.iter().take(5).map(|node| self.label(node)).collect();
        match labels.split_last() {
            Some(_) if nodes.len() > 5 => {
                format!("{} and {} more", labels[..3].join(", "), nodes.len() - 3)
            }
            Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
            _ => labels.concat(),
        }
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

    /// What the chosen seeds are held against, and what chose them.
    pub fn rivals(&self) -> Option<(Rival, ChosenBy)> {
        let settings = self.report.settings.as_ref()?;
        let chosen_by = ChosenBy::Refinement(settings.refine.unwrap_or(Refine::Sim));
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
        let range = |range: String| range.replace("..", " to ");
        let mut parts = vec![model_name(settings.model).to_owned()];
        parts.extend(settings.weights.map(|weights| match weights {
            Weights::File => "the network's weights".into(),
            Weights::Wc => "weights 1/in-degree".into(),
            Weights::Trivalency => "trivalency weights".into(),
            Weights::Uniform(uniform) => format!("weights {}", range(uniform.to_string())),
        }));
        if settings.model == Model::Lt {
            parts.push(format!("thresholds {}", range(settings.thresholds.to_string())));
        }
        parts.push(
            settings.steps.map_or("no step limit".into(), |n| figures::count(n as usize, "step")),
        );
        parts.extend(settings.runs.map(|runs| figures::count(runs as usize, "run")));
        parts.join(", ")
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

pub fn model_name(model: Model) -> &'static str {
    match model {
        Model::Ic => "Independent cascade",
        Model::Lt => "Linear threshold",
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
