//! The options of an analysis.

use super::choices::Command::{Advise, Compare, Explain, Select, Spread};
use super::choices::{Command, Method, Model, Refine, UnitRange, Weights};
use super::table::{Scope, options};
use super::values::{Read, listed, names, shown, shown_if_set, unless, whole};
use crate::text::{Message, split_names};

/// The most seeds that can be explained, and the most candidates that can be refined.
pub const MAX_SEEDS: usize = 256;

/// The most runs that can be asked for.
pub const MAX_RUNS: u32 = 1 << 24;

/// The largest `rng_seed`: every whole number up to it survives JavaScript.
pub const MAX_RNG_SEED: u64 = (1 << 53) - 1;

options! {
    /// A question about a network, and the model under which it is asked.
    pub struct Question;

    command: Command = Select, {
        value: "COMMAND", label: "", scope: Scope::Command,
        read: Command::read, write: shown,
        help: "inspect, spread, explain, select, compare or advise",
    }
    model: Model = Model::Ic, {
        value: "MODEL", label: "Model", scope: Scope::Model,
        read: Model::read, write: shown,
        help: "ic (independent cascade) or lt (linear threshold) [default: ic]",
    }
    weights: Option<Weights> = None, {
        value: "SCHEME", label: "Weights", scope: Scope::Model,
        read: |name, text| unless(text, "auto", || Weights::read(name, text)), write: shown_if_set,
        help: "file, wc (1/in-degree), trivalency, a constant such as 0.1, or a range such as 0.4..0.8 [default: file if it has weights, else wc]",
    }
    thresholds: UnitRange = UnitRange::FULL, {
        value: "RANGE", label: "Thresholds", scope: Scope::Model,
        read: UnitRange::read, write: shown,
        help: "LT's thresholds: a range such as 0.01..0.2, or a constant [default: 0..1]",
    }
    steps: Option<u32> = None, {
        value: "N", label: "Step limit", scope: Scope::Model,
        read: |name, text| unless(text, "none", || whole(name, text, 0..=u32::MAX)), write: shown_if_set,
        help: "Stop each cascade after this many steps [default: no limit]",
    }
    runs: Option<u32> = None, {
        value: "N", label: "Runs", scope: Scope::Model,
        read: |name, text| unless(text, "auto", || whole(name, text, 1..=MAX_RUNS)), write: shown_if_set,
        help: "Cascades to simulate, rounded up to a whole block [default: enough for the stated precision]",
    }
    rng_seed: u64 = 1, {
        value: "N", label: "Random seed", scope: Scope::Model,
        read: |name, text| whole(name, text, 0..=MAX_RNG_SEED), write: shown,
        help: "The seed of the random generator [default: 1]",
    }
    seeds: Vec<String> = Vec::new(), {
        value: "NAMES", label: "Seeds by name", scope: Scope::Only(&[Spread, Explain, Advise]),
        read: names, write: |names| listed(names),
        help: "The seeds' names or labels, as one CSV row",
    }
    k: usize = 5, {
        value: "N", label: "Number of seeds", scope: Scope::Only(&[Select, Compare]),
        read: |name, text| whole(name, text, 1..=MAX_SEEDS), write: shown,
        help: "How many seeds to choose [default: 5]",
    }
    factor: f64 = 2.0, {
        value: "A", label: "Candidate factor", scope: Scope::Only(&[Select, Compare]),
        read: factor, write: shown,
        help: "Collect this many candidates for each seed [default: 2]",
    }
    method: Method = Method::Auto, {
        value: "METHOD", label: "Method", scope: Scope::Only(&[Select]),
        read: Method::read, write: shown,
        help: "auto, degree, eigenvector, degree-discount, sigma, pi, greedy, pagerank, random or ris [default: auto]",
    }
    methods: Vec<Method> = Vec::new(), {
        value: "METHODS", label: "", scope: Scope::Only(&[Compare]),
        read: |name, text| split_names(text).iter().map(|word| Method::read(name, word)).collect(),
        write: |methods| listed(methods),
        help: "The methods to compare, separated by commas [default: all]",
    }
    candidates: Vec<String> = Vec::new(), {
        value: "NAMES", label: "My own candidates", scope: Scope::Only(&[Select]),
        read: names, write: |names| listed(names),
        help: "Your own candidates, in place of a method",
    }
    refine: Option<Refine> = None, {
        value: "HOW", label: "Refinement", scope: Scope::Only(&[Select, Compare]),
        read: |name, text| unless(text, "auto", || Refine::read(name, text)), write: shown_if_set,
        help: "none, sim or best [default: sim, or for compare all; auto does its own]",
    }
    fixed: Vec<String> = Vec::new(), {
        value: "NAMES", label: "Fixed seeds", scope: Scope::Only(&[Select, Compare, Advise]),
        read: names, write: |names| listed(names),
        help: "Seeds that must stay; they count towards k",
    }
    barred: Vec<String> = Vec::new(), {
        value: "NAMES", label: "Barred nodes", scope: Scope::Only(&[Select, Compare, Advise]),
        read: names, write: |names| listed(names),
        help: "Nodes that cannot be seeds",
    }
}

fn factor(name: &str, text: &str) -> Read<f64> {
    text.trim().parse().ok().filter(|&a| a > 1.0 && a <= MAX_SEEDS as f64).ok_or_else(|| {
        Message::bad_value(name, text, format!("a number above 1 and up to {MAX_SEEDS}"))
    })
}

impl Question {
    /// Another command, with those of these options that bear on it.
    pub fn asking(&self, command: Command) -> Self {
        Self { command, ..self.keeping(|row| row.bears_on(command)) }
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
