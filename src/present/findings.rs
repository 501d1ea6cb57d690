//! The figures, said in plain sentences.

use super::figures::{self, Unit, count, percent};
use super::sheet::{ChosenBy, Rival, Sheet, seed};
use crate::question::{Method, Refine};
use crate::report::{Group, SeedFigures};
use crate::stats::Estimate;

/// A piece of a sentence.
#[derive(Debug, Clone, PartialEq)]
pub enum Span {
    Text(String),
    /// A node, by name.
    Node(String),
    Figure(Estimate, Unit),
}

/// One finding, and the seeds that it lights.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sentence {
    pub spans: Vec<Span>,
    pub about: Option<Group>,
}

impl Sentence {
    fn about(group: Group) -> Self {
        Self { spans: Vec::new(), about: Some(group) }
    }

    fn then(mut self, span: Span) -> Self {
        self.spans.push(span);
        self
    }

    fn text(self, text: impl Into<String>) -> Self {
        self.then(Span::Text(text.into()))
    }

    fn node(self, node: &str) -> Self {
        self.then(Span::Node(node.to_owned()))
    }

    fn figure(self, nodes: Estimate) -> Self {
        self.then(Span::Figure(nodes, Unit::Nodes))
    }

    fn nodes(self, nodes: Estimate) -> Self {
        self.figure(nodes).text(if nodes == Estimate::exact(1.0) { " node" } else { " nodes" })
    }
}

/// "5 seeds reach 687 ± 4 nodes"
pub fn headline(sheet: &Sheet) -> Option<Sentence> {
    let spread = sheet.report.spread.as_ref()?.spread;
    let seeds = sheet.explanation()?.seeds.len();
    let verb = if seeds == 1 { "reaches" } else { "reach" };
    Some(Sentence::default().text(format!("{} {verb} ", count(seeds, "seed"))).nodes(spread))
}

/// What the headline amounts to, and under which model.
pub fn subline(sheet: &Sheet) -> Option<String> {
    let nodes = sheet.report.graph.nodes;
    let share = percent(sheet.report.spread.as_ref()?.spread.value / nodes.max(1) as f64);
    Some(format!(
        "That is {share} of {}, on average. {}.",
        count(nodes, "node"),
        sheet.conditions()
    ))
}

/// What is most worth knowing about the seeds.
pub fn findings(sheet: &Sheet) -> Vec<Sentence> {
    let seeds = sheet.seeds();
    let by_marginal =
        |a: &&&SeedFigures, b: &&&SeedFigures| a.marginal.value.total_cmp(&b.marginal.value);
    let mut all = Vec::from_iter(gain(sheet));
    if let (Some(most), Some(least), true) =
        (seeds.iter().max_by(by_marginal), seeds.iter().min_by(by_marginal), seeds.len() > 1)
    {
        if most.marginal.high > 0.0 {
            all.extend([strongest(most, sheet.has_synergy()), weakest(least)]);
        } else {
            let text = "Any one seed could go: the others reach all that it does. \
                        A weaker or shorter cascade would tell them apart.";
            all.push(Sentence::default().text(text));
        }
        all.extend(synergy(&seeds));
        all.extend(closest_pair(sheet));
    }
    all.extend(optimality(sheet));
    all
}

/// What the refinement gained over the method's own first seeds, or lost.
pub fn gain(sheet: &Sheet) -> Option<Sentence> {
    let selection = sheet.report.selection.as_ref()?;
    let (rival, _) =
        sheet.rivals().filter(|rivals| rivals.1 != ChosenBy::Refinement(Refine::None))?;
    let ((before, after), k) = (sheet.rival_names(), selection.baseline.nodes.len());
    let rivals = match rival {
        Rival::OwnOrder => format!("your first {}", count(k, "candidate")),
        Rival::Method(Method::Random) => format!("{} drawn at random", count(k, "node")),
        Rival::Method(Method::Pagerank | Method::Ris) => format!("the top {k} by {before}"),
        Rival::Method(_) => format!("the top {k} by {}", before.to_lowercase()),
    };
    let Estimate { value, low, high } = selection.gain;
    let sentence = Sentence::default();
    let sentence = if sheet.seeds().iter().all(|seed| selection.baseline.nodes.contains(&seed.node))
    {
        return Some(sentence.text(format!("{after} keeps {rivals}.")));
    } else if low > 0.0 {
        sentence.text(format!("{after} gains ")).nodes(selection.gain).text(" over ")
    } else if high < 0.0 {
        let loss = Estimate { value: -value, low: -high, high: -low };
        sentence.text(format!("{after} loses ")).nodes(loss).text(" against ")
    } else {
        let sentence = sentence.text(format!("{after} makes no measurable difference ("));
        sentence.figure(selection.gain).text(") to ")
    };
    let verb = if k == 1 { "reaches" } else { "reach" };
    Some(
        sentence
            .text(format!("{rivals}, which {verb} "))
            .figure(selection.baseline.spread)
            .text("."),
    )
}

fn strongest(figures: &SeedFigures, synergy: bool) -> Sentence {
    let about = Group { nodes: vec![figures.node.clone()], exclusive: true };
    let rest =
        if synergy { " that the others miss without it." } else { " that no other seed reaches." };
    Sentence::about(about)
        .node(&figures.node)
        .text(" adds most: ")
        .nodes(figures.marginal)
        .text(rest)
}

fn weakest(figures: &SeedFigures) -> Sentence {
    let covered = 1.0 - figures.marginal.value / figures.alone.value.max(1.0);
    let sentence = Sentence::about(seed(&figures.node)).node(&figures.node).text(" adds ");
    let sentence = sentence.figure(figures.marginal);
    sentence.text(match covered {
        c if c > 1e-9 => format!(": {} of its reach is covered by the others.", percent(c)),
        c if c > -1e-9 => ", and shares none of its reach.".into(),
        _ => ", the least of all.".into(),
    })
}

fn synergy(seeds: &[&SeedFigures]) -> Option<Sentence> {
    let surplus = |seed: &SeedFigures| seed.marginal.low - seed.alone.high;
    let best = seeds.iter().max_by(|a, b| surplus(a).total_cmp(&surplus(b)))?;
    (surplus(best) > 1e-9).then(|| {
        let sentence = Sentence::about(seed(&best.node)).text("Synergy: ").node(&best.node);
        let sentence = sentence.text(" reaches ").nodes(best.alone).text(" alone, but adds ");
        sentence
            .figure(best.marginal)
            .text(" to the others. Together they tip nodes that none tips alone.")
    })
}

fn closest_pair(sheet: &Sheet) -> Option<Sentence> {
    let mut pairs = sheet.explanation()?.interactions.iter().filter(|group| group.nodes.len() == 2);
    let pair = pairs.next()?;
    if pair.index.high <= 1e-12 {
        return Some(Sentence::default().text("No two seeds overlap."));
    }
    let verb = if sheet.has_synergy() { "interact" } else { "overlap" };
    // Where all are alike, none stands out.
    if pairs.next_back().is_some_and(|last| pair.index.value - last.index.value < 1e-12) {
        return None;
    }
    let sentence = Sentence::about(Group { nodes: pair.nodes.clone(), exclusive: false });
    let sentence = sentence.node(&pair.nodes[0]).text(" and ").node(&pair.nodes[1]);
    Some(sentence.text(format!(" {verb} most. They are {}.", figures::apart(pair.distance))))
}

fn optimality(sheet: &Sheet) -> Option<Sentence> {
    // A lower bound is rounded down.
    let bound = (sheet.report.selection.as_ref()?.optimality? * 100.0).floor();
    let text =
        format!("With 95% confidence, this is at least {bound}% of the best possible spread.");
    Some(Sentence::default().text(text))
}

/// The suggested swap, or that there is none.
pub fn swap(sheet: &Sheet) -> Option<Sentence> {
    let advice = sheet.advice()?;
    Some(match (&advice.swap, &advice.weakest) {
        (Some(swap), _) => {
            let sentence =
                Sentence::about(seed(&swap.remove)).text("Replacing ").node(&swap.remove);
            sentence.text(" with ").node(&swap.add).text(" gains ").nodes(swap.gain).text(".")
        }
        (None, Some(weakest)) => Sentence::about(seed(weakest))
            .text("No node does measurably better than the weakest seed, ")
            .node(weakest)
            .text("."),
        (None, None) => Sentence::default().text("Every seed is fixed, so none can be replaced."),
    })
}

/// What happens in the pruning round shown.
pub fn round(sheet: &Sheet) -> Option<Sentence> {
    let selection = sheet.report.selection.as_ref()?;
    let sentence = Sentence::default();
    let Some(round) = selection.rounds.get(sheet.round) else {
        let left = count(sheet.seeds().len(), "seed");
        return Some(
            sentence.text(format!("The pruning ends with {left}, scored anew on fresh runs.")),
        );
    };
    let among = match sheet.report.settings.as_ref().is_some_and(|s| !s.fixed.is_empty()) {
        true => "the candidates that are not fixed".into(),
        false => count(round.totals.len(), "candidate"),
    };
    let sentence = sentence.text(format!("Of {among}, ")).node(&round.dropped);
    Some(sentence.text(" has the lowest total index and drops out."))
}
