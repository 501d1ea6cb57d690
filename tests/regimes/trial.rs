//! Holds one regime's intervals against its oracle, over many random seeds.

use std::collections::{BTreeMap, HashMap};

use seedscope::analysis::{Command, Estimate, Report, Request, analyse_now, reach};
use seedscope::job::finish;

use crate::networks::Network;

/// Random seeds are tried in rounds of this many, until every kind of interval passes,
const ROUND: u64 = 20;
/// or this many have been tried. A true 95% then passes all but surely, and a true 85% does not.
const MOST: u64 = 400;
const COVERAGE: f64 = 0.9;
/// An honest margin is about twice the typical error. More than this many times is too wide,
const WIDTH: f64 = 6.0;
/// unless it is under this share of the figure's scale, or is the room for one unseen event.
const SLIGHT: f64 = 0.01;

#[derive(Default)]
struct Record {
    held: usize,
    last_miss: Option<(Estimate, f64)>,
    margins: Vec<f64>,
    squared_errors: f64,
    scale: f64,
}

/// By kind of figure.
#[derive(Default)]
struct Records {
    kinds: BTreeMap<&'static str, Record>,
    false_certainties: Vec<String>,
}

impl Records {
    fn add(&mut self, kind: &'static str, estimate: Estimate, truth: f64, scale: f64) {
        let Estimate { value, low, high } = estimate;
        assert!(low <= value && value <= high, "{kind}: {estimate:?}");
        let (record, rounding) = (self.kinds.entry(kind).or_default(), 1e-9 * scale.max(1.0));
        let holds = low - rounding <= truth && truth <= high + rounding;
        if !holds && low == high {
            self.false_certainties.push(format!("{kind} is {value} with no width, not {truth}"));
        }
        record.held += usize::from(holds);
        record.last_miss = (!holds).then_some((estimate, truth)).or(record.last_miss);
        record.margins.push((high - low) / 2.0);
        record.squared_errors += (value - truth).powi(2);
        record.scale = record.scale.max(scale);
    }

    fn faults(&mut self) -> Vec<String> {
        let mut faults: Vec<_> = self.false_certainties.iter().take(2).cloned().collect();
        for (kind, Record { held, last_miss, margins, squared_errors, scale }) in &mut self.kinds {
            let count = margins.len() as f64;
            margins.sort_by(f64::total_cmp);
            let (margin, error) = (margins[margins.len() / 2], (*squared_errors / count).sqrt());
            if (*held as f64) < COVERAGE * count {
                faults.push(format!(
                    "{kind} holds {:.3} of the time, and not in {last_miss:.6?}",
                    *held as f64 / count
                ));
            }
            if margin > (WIDTH * error).max(SLIGHT * *scale) {
                faults
                    .push(format!("{kind} has a margin of {margin:.3e} for errors of {error:.3e}"));
            }
        }
        faults
    }
}

fn number(name: &str) -> usize {
    name.parse().unwrap()
}

fn numbers(names: &[String]) -> Vec<usize> {
    names.iter().map(|name| number(name)).collect()
}

/// A network, with the true figures worked out so far.
struct Trial<'a> {
    network: &'a Network,
    seeds: Vec<usize>,
    known: HashMap<(&'static str, Vec<usize>), Vec<f64>>,
    records: Records,
}

impl Trial<'_> {
    fn truth(
        &mut self,
        what: &'static str,
        seeds: &[usize],
        work: impl FnOnce() -> Vec<f64>,
    ) -> Vec<f64> {
        self.known.entry((what, seeds.to_vec())).or_insert_with(work).clone()
    }

    fn explain(&mut self, report: Report) {
        let (oracle, seeds) = (&self.network.oracle, self.seeds.clone());
        let (found, spread) = (report.explanation.unwrap(), oracle.spread(&seeds));
        let variance = self.truth("variance", &[], || vec![oracle.variance()])[0];
        self.records.add("spread", report.spread.unwrap().spread, spread, spread);
        self.records.add("variance", found.variance, variance, variance);
        let mut first_orders = Vec::new();
        for (seed, figures) in found.seeds.iter().enumerate() {
            let truths = self.truth("seed", &[seed], || {
                let ((first, total), others) =
                    (oracle.variances(seed), [&seeds[..seed], &seeds[seed + 1..]].concat());
                let (alone, marginal) = (oracle.spread(&[seed]), spread - oracle.spread(&others));
                vec![first / variance, total / variance, alone, marginal, oracle.shapley(seed)]
            });
            let [first, total, alone, marginal, shapley] = truths[..] else { unreachable!() };
            self.records.add("first-order", figures.first_order, first, 1.0);
            self.records.add("total", figures.total, total, 1.0);
            self.records.add("higher-order", figures.higher_order, total - first, 1.0);
            self.records.add("alone", figures.alone, alone, alone);
            self.records.add("marginal", figures.marginal, marginal, marginal.max(1.0));
            self.records.add("shapley", figures.shapley, shapley, shapley.max(1.0));
            first_orders.push(first);
        }
        self.records.add("order 1", found.by_order[0], first_orders.iter().sum(), 1.0);
        // Beyond 64 seeds the pairs listed are those that came out largest, so they lean high.
        for pair in found.interactions.iter().filter(|_| seeds.len() <= 64) {
            let [a, b] = numbers(&pair.nodes)[..] else { continue };
            let index =
                self.truth("pair", &[a, b], || vec![oracle.pair_variance(a, b) / variance])[0];
            self.records.add("pair", pair.index, index, 1.0);
            self.records.add("closed", pair.closed, index + first_orders[a] + first_orders[b], 1.0);
        }
    }

    fn select(&mut self, report: Report) {
        let (oracle, selection) = (&self.network.oracle, report.selection.unwrap());
        for round in &selection.rounds {
            let mut left: Vec<_> = round.totals.keys().map(|name| number(name)).collect();
            left.sort_unstable();
            let totals = self.truth("round", &left, || {
                let (oracle, places) = (oracle.only(&left), 0..left.len());
                let variance = oracle.variance();
                places.map(|seed| oracle.variances(seed).1 / variance).collect()
            });
            for (seed, total) in left.iter().zip(totals) {
                self.records.add(
                    "SIM's total",
                    round.total(&seed.to_string()).unwrap(),
                    total,
                    1.0,
                );
            }
        }
        let chosen: Vec<_> =
            report.explanation.unwrap().seeds.iter().map(|seed| number(&seed.node)).collect();
        let baseline = oracle.spread(&numbers(&selection.baseline.nodes));
        self.records.add("baseline", selection.baseline.spread, baseline, baseline);
        self.records.add("gain", selection.gain, oracle.spread(&chosen) - baseline, baseline);
    }

    fn advise(&mut self, report: Report) {
        let (oracle, advice, mut order) =
            (&self.network.oracle, report.advice.unwrap(), Vec::new());
        for point in &advice.budget {
            order.push(number(&point.node));
            let spread = oracle.spread(&order);
            self.records.add("spread by budget", point.spread, spread, spread);
        }
        // A swap is offered only if its gain came out high, so its interval leans high. What must
        // hold is that it is no loss.
        let before = oracle.spread(&order);
        if let Some(swap) = &advice.swap {
            order.retain(|&seed| seed != number(&swap.remove));
            order.push(number(&swap.add));
        }
        let loss = (before - oracle.spread(&order)).max(0.0);
        self.records.add(
            "loss by the swap",
            Estimate { value: 0.0, low: -1e-9, high: 1e-9 },
            loss,
            before,
        );
    }

    /// A chance from the pictures has no interval, so it gets the one that its runs imply.
    fn pictures(&mut self, request: &Request) {
        let (graph, count) = (&self.network.graph, self.seeds.len());
        let nodes: Vec<_> = (0..graph.node_count() as u32).collect();
        let found = finish(async |pace| reach(graph, request, &nodes, &pace).await).unwrap();
        let runs = f64::from(found.runs);
        let mut add = |kind, value: f64, truth: f64, most: f64| {
            let margin = 2.0 * (truth * (most - truth).max(0.0) / runs).sqrt() + most / runs;
            let estimate = Estimate { value, low: value - margin, high: value + margin };
            self.records.add(kind, estimate, truth, f64::from(u8::MAX) * most);
        };
        for &(node, by_all, by_first) in &self.network.known_nodes {
            add("a node's chance", f64::from(found.chance[node as usize]), by_all, 1.0);
            add(
                "a node's chance by one seed",
                f64::from(found.by_seed[node as usize * count]),
                by_first,
                1.0,
            );
        }
        let sum = |chances: &[f32], step| chances.iter().step_by(step).map(|&p| f64::from(p)).sum();
        let (oracle, most) = (&self.network.oracle, nodes.len() as f64);
        add("all nodes' chances", sum(&found.chance, 1), oracle.spread(&self.seeds), most);
        add(
            "all nodes' chances by one seed",
            sum(&found.by_seed, count),
            oracle.spread(&[0]),
            most,
        );
    }
}

/// What is wrong with the figures of `seeds` seeds on this network, under the model of `request`.
pub fn faults(network: &Network, seeds: usize, request: &Request) -> Vec<String> {
    let names =
        |nodes: std::ops::Range<usize>| nodes.map(|node| node.to_string()).collect::<Vec<_>>();
    let mut trial = Trial {
        network,
        seeds: (0..seeds).collect(),
        known: HashMap::new(),
        records: Records::default(),
    };
    let ask = |request: Request| analyse_now(&network.graph, &request).unwrap();
    let mut faults = Vec::new();
    for (name, stage) in ["explain", "select", "advise", "pictures"].into_iter().zip(0..) {
        if seeds == 1 && matches!(name, "select" | "advise") {
            continue;
        }
        trial.records = Records::default();
        let mut found = Vec::new();
        for rng_seed in 0..MOST {
            let base = Request { rng_seed, seeds: names(0..seeds), ..request.clone() };
            match stage {
                0 => trial.explain(ask(Request { command: Command::Explain, ..base })),
                1 => trial.select(ask(Request {
                    command: Command::Select,
                    k: seeds.saturating_sub(2).max(1),
                    candidates: names(0..seeds),
                    seeds: Vec::new(),
                    ..base
                })),
                2 => trial.advise(ask(Request {
                    command: Command::Advise,
                    seeds: names(1..seeds.min(20)),
                    barred: names(seeds..network.graph.node_count()),
                    ..base
                })),
                _ => trial.pictures(&base),
            }
            if (rng_seed + 1) % ROUND == 0 {
                found = trial.records.faults();
                if found.is_empty() || !trial.records.false_certainties.is_empty() {
                    break;
                }
            }
        }
        faults.extend(found);
    }
    faults
}
