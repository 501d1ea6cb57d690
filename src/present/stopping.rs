//! Sentences and tables about stopping a spread: what protection averts, and who needs whom for that.

use super::figures::percent;
use super::sentence::Sentence;
use super::sheet::{Sheet, seed};
use super::{campaign, plans};
use crate::question::Question;
use crate::report::{Group, Protection, SeedFigures};

/// A spread that stays under so many times its start hardly spreads.
const HARDLY: f64 = 1.1;
/// A pair with less of the variance than this is not worth a sentence.
const SLIGHT: f64 = 0.0005;

/// Where the spread starts: "from Ann and Bo", or "from one person drawn at random".
pub fn start<'a>(sheet: &Sheet<'a>, settings: &'a Question) -> String {
    match (&settings.sources[..], &settings.start_among) {
        ([], None) => "from one person drawn at random".into(),
        ([], Some(among)) => format!("from one person drawn at random among those with {among}"),
        (sources, _) => format!("from {}", sheet.list(sources)),
    }
}

/// What is most worth knowing about the protected, bad news first.
pub fn findings(sheet: &Sheet, found: &Protection) -> Vec<Sentence> {
    let seeds = sheet.seeds();
    let first =
        [hardly_spreads(found), yardsticks(sheet), most_exposed(sheet), campaign::goal(sheet)];
    let mut all = Vec::from_iter(first.into_iter().flatten());
    // That the protected have some role in common is often the very point, and no bad news.
    all.extend(plans::skews(sheet).into_iter().take(1).map(|it| Sentence { warns: false, ..it }));
    if seeds.len() > 1 && found.averted.low > 0.0 {
        all.extend(most_needed(sheet, &seeds));
        all.extend(pair(sheet, false).or_else(|| redundant(sheet, &seeds)));
        all.extend(pair(sheet, true).or_else(|| only_together(sheet, &seeds)));
    }
    all
}

fn hardly_spreads(found: &Protection) -> Option<Sentence> {
    let text = "Even with nobody protected the spread hardly leaves its start, so the choice hardly matters.";
    let start = found.before.by_step.first()?;
    (found.unprotected.high <= HARDLY * start).then(|| Sentence::warning(text))
}

/// What the protection comes to, against none.
pub fn averted(sheet: &Sheet, found: &Protection) -> Sentence {
    let Protection { averted, unprotected, .. } = *found;
    let sentence = match (averted.low > 0.0, averted.high < 0.0) {
        (true, _) => Sentence::new("This spares ")
            .amount(sheet, averted)
            .text(format!(", which is {} of the ", percent(averted.value / unprotected.value))),
        (_, true) => Sentence::warning("This does harm: it adds ")
            .amount(sheet, averted.negated())
            .text(" to the "),
        _ => Sentence::warning("This makes no measurable difference to the "),
    };
    sentence.figure(unprotected).text(" that would be reached with nobody protected.")
}

fn yardsticks(sheet: &Sheet) -> Option<Sentence> {
    let found = sheet.report.yardsticks.as_ref()?;
    let means = match sheet.settings()?.budget {
        Some(_) => "spent the budget",
        None => "protected as many",
    };
    let sentence = Sentence::new(format!("If you {means} at random, the spread would reach "))
        .some(found.random);
    Some(match found.degree {
        Some(degree) => {
            let sentence = sentence.text(". If you chose those with most contact, it would reach ");
            sentence.some(degree).text(".")
        }
        None => sentence.text("."),
    })
}

/// The group in which the largest share is still reached.
fn most_exposed(sheet: &Sheet) -> Option<Sentence> {
    let [worst, _, ..] = campaign::ranked(sheet)[..] else { return None };
    let name = campaign::group_name(sheet, worst);
    let sentence = Sentence::new(format!("The largest share is still reached in {name}: "));
    let before = percent(worst.unprotected?.value / worst.total);
    Some(sentence.share(worst.share).text(format!(", against {before} with nobody protected.")))
}

fn most_by<'a>(seeds: &[&'a SeedFigures], key: fn(&SeedFigures) -> f64) -> Option<&'a SeedFigures> {
    seeds.iter().copied().max_by(|a, b| key(a).total_cmp(&key(b))).filter(|it| key(it) > 1e-9)
}

fn most_needed(sheet: &Sheet, seeds: &[&SeedFigures]) -> Option<Sentence> {
    let most = most_by(seeds, |it| it.marginal.value).filter(|it| it.marginal.low > 0.0)?;
    let level = seeds.iter().filter(|it| it.marginal.high >= most.marginal.low - 1e-9);
    let top = Vec::from_iter(level.map(|it| it.node.clone()));
    let about = Sentence::about(Group { nodes: vec![most.node.clone()], exclusive: true });
    let sentence = match top.len() {
        1 => about.node(&most.node).text(" matters most. Leaving "),
        all if all == seeds.len() => about.text("They all matter about as much. Leaving "),
        _ => about.nodes(&top).text(" matter most. Leaving "),
    };
    let sentence = sentence.node(&most.node).text(" unprotected would add ");
    Some(sentence.amount(sheet, most.marginal).text(" to the spread."))
}

/// The strongest pair that works together, or else the strongest that is redundant.
fn pair(sheet: &Sheet, is_synergy: bool) -> Option<Sentence> {
    let pair = sheet
        .pairs()
        .find(|it| it.index.low > SLIGHT && sheet.is_synergy(&it.nodes) == Some(is_synergy))?;
    let sentence = Sentence::about(Group { nodes: pair.nodes.clone(), exclusive: false });
    Some(sentence.nodes(&pair.nodes).text(match is_synergy {
        true => " work together, like two bridges side by side: each spares more once the other is protected.",
        false => " make each other partly redundant, like two bridges in a row: each spares fewer once the other is protected.",
    }))
}

/// What a node spares alone, and beside the others.
fn alone_and_beside(sheet: &Sheet, figures: &SeedFigures, verdict: &str) -> Sentence {
    let sentence = Sentence::about(seed(&figures.node)).node(&figures.node).text(verdict);
    let sentence = sentence.text(" Protected alone it spares ").amount(sheet, figures.alone);
    sentence.text(", and beside the others ").figure(figures.marginal).text(".")
}

fn redundant(sheet: &Sheet, seeds: &[&SeedFigures]) -> Option<Sentence> {
    let most = most_by(seeds, |it| it.alone.low - it.marginal.high)?;
    Some(alone_and_beside(sheet, most, " is made partly redundant by the others."))
}

fn only_together(sheet: &Sheet, seeds: &[&SeedFigures]) -> Option<Sentence> {
    let most = most_by(seeds, |it| it.marginal.low - it.alone.high)?;
    Some(alone_and_beside(sheet, most, " works together with the others."))
}
