//! The figures, said in plain sentences.

use super::figures::{self, count, percent};
use super::sentence::Sentence;
use super::sheet::{Sheet, seed};
use super::{assumptions, campaign, fit, plans, rivals, stopping};
use crate::order::Ordered;
use crate::report::{Group, Interaction, SeedFigures};

/// What is most worth knowing about the seeds, bad news first.
pub fn findings(sheet: &Sheet) -> Vec<Sentence> {
    if sheet.report.fit.is_some() {
        return Vec::new();
    }
    if let Some(found) = &sheet.report.protection {
        return stopping::findings(sheet, found);
    }
    if sheet.report.spread.as_ref().is_some_and(|found| found.spread.value == 0.0) {
        let text = "In no run did the seeds reach anyone who counts. \
                    Check who counts, who attends, and which way influence runs.";
        return vec![Sentence::warning(text)];
    }
    let seeds = sheet.seeds();
    let groups = campaign::left_out(sheet).or_else(|| campaign::range_of_groups(sheet));
    let first = [
        assumptions::regime(sheet),
        campaign::missed_target(sheet),
        groups,
        campaign::price_of_fairness(sheet),
        campaign::goal(sheet),
        assumptions::robustness(sheet),
    ];
    let mut all: Vec<_> = first.into_iter().flatten().collect();
    all.extend(plans::skews(sheet));
    if seeds.len() > 1 {
        if seeds.iter().any(|seed| seed.marginal.high > 0.0) {
            all.extend(most_and_least(sheet, seeds.clone()));
        } else if sheet.report.regime.is_none() {
            let text = "Any one seed could go, because the others reach everybody whom it does. \
                        With weaker influence or fewer steps, each seed would count.";
            all.push(Sentence::new(text));
        }
        all.extend(synergy(sheet, &seeds));
        all.extend(campaign::insurance(sheet));
        all.extend(closest_pair(sheet));
    }
    all
}

/// The findings, and then those of the choice, the advice, the sweep, the comparison and the fit.
pub fn everything(sheet: &Sheet) -> Vec<Sentence> {
    let averted = sheet.report.protection.as_ref().map(|found| stopping::averted(sheet, found));
    let mut all = [Vec::from_iter(averted), findings(sheet)].concat();
    all.extend(rivals::gain(sheet).filter(|_| !sheet.has_other_aim()));
    all.extend(optimality(sheet));
    all.extend(swap(sheet));
    all.extend(assumptions::verdict(sheet));
    all.extend(plans::verdicts(sheet));
    all.extend(assumptions::yardsticks(sheet));
    all.extend(fit::findings(sheet));
    all
}

/// Who adds most and who least. Seeds whose intervals meet are tied.
fn most_and_least(sheet: &Sheet, mut seeds: Vec<&SeedFigures>) -> Vec<Sentence> {
    seeds.order_by(|a, b| b.marginal.value.total_cmp(&a.marginal.value));
    let (most, least) = (seeds[0], seeds[seeds.len() - 1]);
    let is_level = |a: &SeedFigures, b: &SeedFigures| b.marginal.high >= a.marginal.low - 1e-9;
    let level_with_most = seeds.iter().filter(|other| is_level(most, other));
    let top = Vec::from_iter(level_with_most.map(|seed| seed.node.clone()));
    let rest = match sheet.has_synergy() {
        true => " whom the other seeds would miss.",
        false => " whom no other seed reaches.",
    };
    let is_worth = sheet.settings().is_some_and(|it| it.value.is_some());
    let rest = if is_worth { rest.replace("whom", "that") } else { rest.into() };
    let about = Sentence::about(Group { nodes: vec![most.node.clone()], exclusive: true });
    let strongest = match top.len() {
        1 => about.node(&most.node).text(" adds the most: "),
        all if all == seeds.len() => {
            about.text("The seeds all add about as much. ").node(&most.node).text(" adds ")
        }
        _ => about
            .nodes(&top)
            .text(" add the most, and about as much. ")
            .node(&most.node)
            .text(" adds "),
    };
    let is_last = seeds[..seeds.len() - 1].iter().all(|other| !is_level(other, least));
    vec![strongest.amount(sheet, most.marginal).text(rest), weakest(sheet, least, is_last)]
}

fn weakest(sheet: &Sheet, figures: &SeedFigures, is_last: bool) -> Sentence {
    let (alone, marginal) = (figures.alone.value, figures.marginal.value);
    let covered = if alone > 0.0 { 1.0 - marginal / alone } else { -1.0 };
    let sentence = Sentence::about(seed(&figures.node)).node(&figures.node).text(" adds ");
    if covered > 0.995 && marginal < 0.05 {
        let sentence = sentence.text("next to nothing. Other seeds cover nearly all of what ");
        return sentence.node(&figures.node).text(" reaches.");
    }
    let sentence = sentence.amount(sheet, figures.marginal);
    match covered {
        c if c > 1e-9 => {
            let sentence =
                sentence.text(format!(". Other seeds also cover {} of what ", percent(c)));
            sentence.node(&figures.node).text(" reaches.")
        }
        c if c > -1e-9 => sentence.text(", and overlaps with no other seed."),
        _ if is_last => sentence.text(", the least of all."),
        _ => sentence.text("."),
    }
}

fn synergy(sheet: &Sheet, seeds: &[&SeedFigures]) -> Option<Sentence> {
    let surplus = |seed: &SeedFigures| seed.marginal.low - seed.alone.high;
    let best = seeds.iter().max_by(|a, b| surplus(a).total_cmp(&surplus(b)))?;
    (surplus(best) > 1e-9).then(|| {
        let sentence = Sentence::about(seed(&best.node)).node(&best.node);
        let sentence =
            sentence.text(" reaches ").amount(sheet, best.alone).text(" alone, but adds ");
        sentence.some(best.marginal).text(
            " beside the others. This is synergy: together they win people whom none wins alone.",
        )
    })
}

fn closest_pair(sheet: &Sheet) -> Option<Sentence> {
    let mut pairs = sheet.pairs();
    let pair = pairs.next()?;
    if pair.index.high <= 1e-12 {
        return Some(Sentence::new("No two seeds overlap."));
    }
    let (verb, meaning) = match sheet.has_synergy() {
        true => ("interact", "what one adds depends on the other"),
        false => ("overlap", "they reach some of the same people"),
    };
    // Where all are alike, or the runs show no overlap at all, no pair stands out.
    let is_level = |other: &&Interaction| other.index.high >= pair.index.low - 1e-12;
    if pairs.clone().next_back().filter(is_level).is_some() || pair.index.value == 0.0 {
        return None;
    }
    let most = match pairs.any(|other| is_level(&other)) {
        true => "about as much as any two",
        false => "most",
    };
    let sentence = Sentence::about(Group { nodes: pair.nodes.clone(), exclusive: false });
    let sentence = sentence.node(&pair.nodes[0]).text(" and ").node(&pair.nodes[1]);
    Some(sentence.text(format!(" {verb} {most}, which means that {meaning}.")))
}

/// How near the seeds surely come to the best.
pub fn optimality(sheet: &Sheet) -> Option<Sentence> {
    // A lower bound is rounded down.
    let bound = (sheet.report.selection.as_ref()?.optimality? * 100.0).floor();
    let text = format!(
        "With 95% confidence, these seeds reach at least {bound}% of the best possible spread."
    );
    (bound > 0.0).then(|| Sentence::new(text))
}

/// The suggested swap, or that there is none.
pub fn swap(sheet: &Sheet) -> Option<Sentence> {
    let advice = sheet.advice()?;
    Some(match (&advice.swap, &advice.weakest) {
        (Some(swap), _) => {
            let sentence =
                Sentence::about(seed(&swap.remove)).text("Replacing ").node(&swap.remove);
            sentence.text(" with ").node(&swap.add).text(" gains ").amount(sheet, swap.gain).text(
                match swap.cost {
                    Some(more) if more > 0.0 => {
                        format!(", and costs {} more.", figures::amount(more))
                    }
                    Some(less) if less < 0.0 => {
                        format!(", and costs {} less.", figures::amount(-less))
                    }
                    Some(_) => ", at the same cost.".into(),
                    None => ".".into(),
                },
            )
        }
        (None, Some(weakest)) => Sentence::about(seed(weakest))
            .text("Nobody does measurably better than the weakest seed, ")
            .node(weakest)
            .text("."),
        (None, None) => Sentence::new("Every seed is fixed, so none can be replaced."),
    })
}

/// What happens in the pruning round shown.
pub fn round(sheet: &Sheet) -> Option<Sentence> {
    let selection = sheet.report.selection.as_ref()?;
    let sentence = Sentence::default();
    let Some(round) = selection.rounds.get(sheet.round) else {
        let left = sheet.count_seeds(sheet.seeds().len());
        return Some(
            sentence.text(format!("SIM ends with {left}, which are then scored on new runs.")),
        );
    };
    let among = match sheet.report.settings.as_ref().is_some_and(|s| !s.fixed.is_empty()) {
        true => "the candidates that are not fixed".into(),
        false => count(round.totals.len(), "candidate"),
    };
    let sentence = sentence.text(format!("Of {among}, ")).node(&round.dropped);
    Some(sentence.text(" has the lowest total index and drops out."))
}
