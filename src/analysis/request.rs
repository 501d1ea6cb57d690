//! What a user asks for.

use serde::{Deserialize, Serialize};

use super::{Command, Method, Model, Refine, UnitRange, Weights};
use crate::options::{BadInput, OptionSpec, join_names, option, split_names, whole};

/// The most seeds that can be explained, and the most candidates that can be refined.
pub const MAX_SEEDS: usize = 256;

/// The most runs that can be asked for.
pub const MAX_RUNS: u32 = 1 << 24;

/// The largest `rng_seed`: every whole number up to it survives JavaScript.
pub const MAX_RNG_SEED: u64 = (1 << 53) - 1;

/// A question about a network, and the model under which it is asked.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Request {
    /// The question.
    pub command: Command,
    /// The diffusion model.
    pub model: Model,
    /// The arcs' weights; by default the file's if it has any, else `wc`.
    pub weights: Option<Weights>,
    /// The range of LT's thresholds.
    pub thresholds: UnitRange,
    /// The step limit, if any.
    pub steps: Option<u32>,
    /// The number of runs; by default enough for the stated precision.
    pub runs: Option<u32>,
    /// The seed of the random generator.
    pub rng_seed: u64,
    /// The seeds of `spread`, `explain` and `advise`, by name or label.
    pub seeds: Vec<String>,
    /// The budget of `select` and `compare`, fixed seeds included.
    pub k: usize,
    /// How many candidates to collect for each seed wanted.
    pub factor: f64,
    /// How candidates are collected.
    pub method: Method,
    /// The methods that `compare` scores; all if empty.
    pub methods: Vec<Method>,
    /// The user's own candidates, in place of a method.
    pub candidates: Vec<String>,
    /// How candidates are narrowed down; by default `sim`. The method `auto` does its own.
    pub refine: Option<Refine>,
    /// Seeds that must stay.
    pub fixed: Vec<String>,
    /// Nodes that cannot be seeds.
    pub barred: Vec<String>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            command: Command::Select,
            model: Model::Ic,
            weights: None,
            thresholds: UnitRange::FULL,
            steps: None,
            runs: None,
            rng_seed: 1,
            seeds: Vec::new(),
            k: 5,
            factor: 2.0,
            method: Method::Auto,
            methods: Vec::new(),
            candidates: Vec::new(),
            refine: None,
            fixed: Vec::new(),
            barred: Vec::new(),
        }
    }
}

impl Request {
    /// The options that [`set`](Self::set) takes, besides `command`.
    #[rustfmt::skip]
    pub const OPTIONS: &[OptionSpec] = &[
        option("model", "MODEL", "ic (independent cascade) or lt (linear threshold) [default: ic]"),
        option("weights", "SCHEME", "file, wc (1/in-degree), trivalency, a constant such as 0.1, or a range such as 0.4..0.8 [default: file if it has weights, else wc]"),
        option("thresholds", "RANGE", "LT's thresholds: a range such as 0.01..0.2, or a constant [default: 0..1]"),
        option("steps", "N", "Stop each cascade after this many steps [default: no limit]"),
        option("runs", "N", "Cascades to simulate, rounded up to a whole block [default: enough for the stated precision]"),
        option("rng_seed", "N", "The seed of the random generator [default: 1]"),
        option("seeds", "NAMES", "The seeds' names or labels, as one CSV row"),
        option("k", "N", "How many seeds to choose [default: 5]"),
        option("factor", "A", "Collect this many candidates for each seed [default: 2]"),
        option("method", "METHOD", "auto, degree, eigenvector, degree-discount, sigma, pi, greedy, pagerank, random or ris [default: auto]"),
        option("methods", "METHODS", "The methods to compare, separated by commas [default: all]"),
        option("candidates", "NAMES", "Your own candidates, in place of a method"),
        option("refine", "HOW", "none, sim or best [default: sim, or for compare all; auto does its own]"),
        option("fixed", "NAMES", "Seeds that must stay; they count towards k"),
        option("barred", "NAMES", "Nodes that cannot be seeds"),
    ];

    /// Sets an option from its text, as typed after a flag. Gives `false` for an unknown name.
    pub fn set(&mut self, name: &str, value: &str) -> Result<bool, BadInput> {
        let unset = |word: &str| value.trim().is_empty() || value.trim() == word;
        match name {
            "command" => self.command = value.parse()?,
            "model" => self.model = value.parse()?,
            "weights" if unset("auto") => self.weights = None,
            "weights" => self.weights = Some(value.parse()?),
            "thresholds" => self.thresholds = value.parse()?,
            "steps" if unset("none") => self.steps = None,
            "steps" => self.steps = Some(whole(name, value, 0..=u32::MAX)?),
            "runs" if unset("auto") => self.runs = None,
            "runs" => self.runs = Some(whole(name, value, 1..=MAX_RUNS)?),
            "rng_seed" => self.rng_seed = whole(name, value, 0..=MAX_RNG_SEED)?,
            "seeds" => self.seeds = split_names(value),
            "k" => self.k = whole(name, value, 1..=MAX_SEEDS)?,
            "factor" => self.factor = checked_factor(value.trim().parse().ok(), value)?,
            "method" => self.method = value.parse()?,
            "methods" => {
                let words = split_names(value);
                self.methods = words.iter().map(|word| word.parse()).collect::<Result<_, _>>()?;
            }
            "candidates" => self.candidates = split_names(value),
            "refine" if unset("auto") => self.refine = None,
            "refine" => self.refine = Some(value.parse()?),
            "fixed" => self.fixed = split_names(value),
            "barred" => self.barred = split_names(value),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Every option as the text that [`set`](Self::set) reads back; empty where it is unset.
    pub fn to_pairs(&self) -> Vec<(&'static str, String)> {
        fn text(value: Option<impl ToString>) -> String {
            value.map(|value| value.to_string()).unwrap_or_default()
        }
        vec![
            ("command", self.command.to_string()),
            ("model", self.model.to_string()),
            ("weights", text(self.weights)),
            ("thresholds", self.thresholds.to_string()),
            ("steps", text(self.steps)),
            ("runs", text(self.runs)),
            ("rng_seed", self.rng_seed.to_string()),
            ("seeds", join_names(&self.seeds)),
            ("k", self.k.to_string()),
            ("factor", self.factor.to_string()),
            ("method", self.method.to_string()),
            ("methods", join_names(&self.methods.iter().map(|m| m.word()).collect::<Vec<_>>())),
            ("candidates", join_names(&self.candidates)),
            ("refine", text(self.refine)),
            ("fixed", join_names(&self.fixed)),
            ("barred", join_names(&self.barred)),
        ]
    }

    /// Checks fields that were assigned directly, by the rules of [`set`](Self::set).
    pub fn check(&self) -> Result<(), BadInput> {
        let mut scratch = Self::default();
        self.to_pairs().iter().try_for_each(|(name, value)| scratch.set(name, value).map(drop))
    }
}

fn checked_factor(factor: Option<f64>, typed: &str) -> Result<f64, BadInput> {
    factor.filter(|&a| a > 1.0 && a <= MAX_SEEDS as f64).ok_or_else(|| {
        BadInput::value("factor", typed, format!("a number above 1 and up to {MAX_SEEDS}"))
    })
}
