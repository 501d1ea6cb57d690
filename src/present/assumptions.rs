//! Sentences and tables on whether the answer survives other assumptions.

use super::figures::{Unit, count, percent, short};
use super::sentence::Sentence;
use super::sheet::Sheet;
use super::table::{Cell, Row, Table};
use crate::question::{Method, Strengths};
use crate::report::{RegimeKind, Report, SweepPoint};

/// Seeds that reach this share of the best are as good as the best, for a verdict.
pub const NEAR: f64 = 0.95;

/// That the choice of seeds hardly matters as the model is set, and where it starts to.
pub fn regime(sheet: &Sheet) -> Option<Sentence> {
    let regime = sheet.report.regime?;
    let mut sentence = Sentence::warning(match regime.kind {
        RegimeKind::Saturated => {
            "Influence is so strong that one seed reaches nearly all that the set does, so the choice hardly matters."
        }
        RegimeKind::Dying => {
            "Influence is so weak that it barely leaves the seeds, so the choice hardly matters."
        }
    });
    if let Some(strength) = regime.strength.map(short) {
        sentence =
            sentence.remedy(format!("Try strength {strength}"), vec![("strength", strength)]);
    }
    if let Some(steps) = regime.steps {
        let label = format!("Stop after {}", count(steps as usize, "step"));
        sentence = sentence.remedy(label, vec![("steps", steps.to_string())]);
    }
    Some(sentence)
}

/// The seeds' share of the best spread at one strength.
pub fn share_of_best(point: &SweepPoint) -> f64 {
    if point.best.value > 0.0 { (point.spread.value / point.best.value).min(1.0) } else { 1.0 }
}

/// The strength that the settings have.
pub fn own_strength(sheet: &Sheet) -> f64 {
    sheet.settings().map_or(1.0, |settings| settings.strength)
}

/// A strength in relation to that: "half", "2.83 times".
fn multiple(sheet: &Sheet, point: &SweepPoint) -> String {
    match &*short(point.strength / own_strength(sheet)) {
        "0.25" => "a quarter of".into(),
        "0.5" => "half".into(),
        "1" => String::new(),
        "2" => "twice".into(),
        times => format!("{times} times"),
    }
}

/// "at half this strength", or "from half to twice this strength".
fn stretch(sheet: &Sheet, points: &[SweepPoint]) -> String {
    let ends = [&points[0], &points[points.len() - 1]].map(|point| multiple(sheet, point));
    let words = match [&*ends[0], &*ends[1]] {
        [from, to] if from == to => format!("at {from} this strength"),
        ["", to] => format!("from this strength to {to} that"),
        [from, ""] => format!("from {from} this strength up to it"),
        [from, to] => format!("from {} to {to} this strength", from.trim_end_matches(" of")),
    };
    words.replace("  ", " ")
}

/// How the seeds hold up at other strengths, and which of them are chosen throughout.
pub fn verdict(sheet: &Sheet) -> Vec<Sentence> {
    let Some(sweep) = sheet.sweep().filter(|it| !it.sweep.is_empty()) else { return Vec::new() };
    if sheet.settings().is_some_and(|settings| settings.need.is_some()) {
        return vec![Sentence::new(
            "Strength has no effect where a number of neighbours is needed.",
        )];
    }
    let points = &sweep.sweep;
    let worst = |points: &[SweepPoint]| points.iter().map(share_of_best).fold(1.0, f64::min);
    let hold = |points: &[SweepPoint]| {
        // A shortfall is rounded up.
        let within = (100.0 * (1.0 - worst(points)) - 1e-9).ceil().max(1.0);
        format!("These seeds stay within {within}% of the best {}", stretch(sheet, points))
    };
    let least = worst(points);
    let first = match points.iter().position(|point| share_of_best(point) == least) {
        Some(at) if least < NEAR => {
            let own = own_strength(sheet);
            let is_near = |a: &SweepPoint| share_of_best(a) >= NEAR;
            let good = points.chunk_by(|a, b| is_near(a) && is_near(b)).find(|run| {
                run.len() > 1 && (run[0].strength..=run[run.len() - 1].strength).contains(&own)
            });
            let (share, place) = (percent(least), stretch(sheet, &points[at..=at]));
            offer_robust(
                sheet,
                Sentence::new(match good {
                    Some(run) => format!("{}, but reach only {share} of it {place}.", hold(run)),
                    None => format!("These seeds reach only {share} of the best {place}."),
                }),
            )
        }
        _ if least < 0.99 => offer_robust(sheet, Sentence::new(hold(points) + ".")),
        _ => Sentence::new(hold(points) + "."),
    };
    let is_or_are = |nodes: &[String]| if nodes.len() == 1 { " is" } else { " are" };
    let mut steady = match &sweep.always_chosen[..] {
        [] => Sentence::new("None of these seeds is in the best set at every strength."),
        nodes => {
            let sentence = Sentence::new("Of these seeds, ").nodes(nodes).text(is_or_are(nodes));
            sentence.text(" chosen at every strength.")
        }
    };
    let mut others = points[0].nodes.clone();
    others.retain(|node| {
        !sweep.always_chosen.contains(node) && points.iter().all(|it| it.nodes.contains(node))
    });
    if !others.is_empty() {
        steady = steady
            .text(" Of the other people, ")
            .nodes(&others)
            .text(is_or_are(&others))
            .text(" always chosen.");
    }
    let tipping = sweep.tipping_point.map(|strength| {
        Sentence::new(format!("The spread takes off at about strength {}.", short(strength)))
    });
    [first, steady].into_iter().chain(tipping).collect()
}

fn offer_robust(sheet: &Sheet, sentence: Sentence) -> Sentence {
    let Some(settings) = sheet.settings() else { return sentence };
    let swept = sheet.swept.and_then(|report| report.settings.as_ref()?.strengths.clone());
    let swept = swept.unwrap_or(Strengths::USUAL);
    if settings.robust.as_ref() == Some(&swept) || settings.fair || settings.reach.is_some() {
        return sentence;
    }
    let mut options = vec![("robust", swept.to_string())];
    options.extend((settings.method != Method::Auto).then(|| ("method", "auto".into())));
    sentence.remedy("Choose seeds for the worst case", options)
}

/// What `robust` chose the seeds for.
pub fn robustness(sheet: &Sheet) -> Option<Sentence> {
    let strengths = sheet.settings()?.robust.as_ref()?.to_string();
    let strengths = strengths.replace("..", " to ").replace(',', ", ");
    Some(Sentence::new(format!("They are chosen for the worst case of strengths {strengths}.")))
}

pub fn sweep_table(sheet: &Sheet) -> Table {
    let row = |point: &SweepPoint| Row {
        cells: vec![
            Cell::Number(point.strength, if point.strength < 0.1 { 3 } else { 2 }),
            Cell::amount(point.spread),
            Cell::Figure(point.best, Unit::Nodes),
            Cell::Number(100.0 * share_of_best(point), 0),
            Cell::Nodes(point.nodes.clone()),
        ],
        offer: Some(point.nodes.clone()),
        ..Row::default()
    };
    let rows = sheet.sweep().into_iter().flat_map(|sweep| &sweep.sweep).map(row);
    Table::new(&["Strength", "These seeds", "Best", "Percent", "Best seeds"], rows)
}

/// What seeding without a map of the network would reach.
pub fn yardsticks(sheet: &Sheet) -> Option<Sentence> {
    let report = &sheet.comparison?.report;
    let (found, settings) = (report.yardsticks.as_ref()?, report.settings.as_ref()?);
    let seeds = match (settings.budget, settings.k.map(|k| k.of(0))) {
        (None, Some(1)) => "1 random seed reaches".into(),
        (None, Some(k)) => count(k, "random seed") + " reach",
        _ => "the random seeds that the budget buys reach".into(),
    };
    let sentence = Sentence::new(format!("Without a map of the network, {seeds} "));
    let sentence = sentence
        .amount(sheet, found.random)
        .text(". As many friends, each named by a random person, reach ");
    Some(sentence.figure(found.nominated).text(match found.random_to_match {
        Some(seeds) => format!(". It takes {} to match the best.", count(seeds, "random seed")),
        None => ". No number of random seeds matches the best.".into(),
    }))
}

/// What the paper's method reaches, from its own report or a comparison that ends with its row.
/// While that is awaited, the sentence keeps its place.
pub fn paper_method(sheet: &Sheet, comparison: Option<&Report>) -> Sentence {
    let sentence = Sentence::new("The method of Zhang and Chen's paper, Degree with SIM, ");
    let spread = |report: &Report| match &report.spread {
        Some(own) => Some(own.spread),
        None => report.rows.last().map(|row| row.spread),
    };
    let sentence = match comparison.and_then(spread) {
        Some(spread) => sentence
            .text(sheet.pick("reaches ", "lets the spread reach "))
            .amount(sheet, spread)
            .text(". "),
        None => sentence.text("is being tried beside it… "),
    };
    let options = vec![("method", "degree".into()), ("refine", "sim".into())];
    sentence.remedy("See how SIM chooses", options)
}

/// What the same seeds reach under the other kind of contagion.
pub fn other_contagion(sheet: &Sheet, other: &Report) -> Option<Sentence> {
    let (here, there) = (sheet.report.spread.as_ref()?.spread, other.spread.as_ref()?.spread);
    let sentence = Sentence::new(match other.settings.as_ref()?.need {
        Some(need) => format!("If it takes {} to persuade", count(need as usize, "neighbour")),
        None => "If each adopter has one chance to persuade each neighbour".into(),
    });
    let sentence = sentence.text(", these seeds reach ").amount(sheet, there);
    Some(sentence.text(", against ").figure(here).text(" now."))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::palette::Slots;
    use crate::present::sentence::Span;
    use crate::question::Question;
    use crate::report::Sweep;
    use crate::stats::Estimate;

    /// The verdict on seeds that reach these shares of the best at strengths 0.25 to 4, and
    /// whether it offers others.
    fn said(shares: [f64; 5]) -> (String, bool) {
        let point = |(share, strength): (f64, f64)| SweepPoint {
            strength,
            spread: Estimate::exact(share),
            best: Estimate::exact(1.0),
            nodes: Vec::new(),
        };
        let sweep = shares.into_iter().zip([0.25, 0.5, 1.0, 2.0, 4.0]).map(point).collect();
        let (sweep, settings) =
            (Some(Sweep { sweep, ..Sweep::default() }), Some(Question::default()));
        let (report, slots) = (Report { sweep, settings, ..Report::default() }, Slots::default());
        let first =
            verdict(&Sheet { swept: Some(&report), ..Sheet::new(&report, &slots) }).remove(0);
        let [Span::Text(text)] = &first.spans[..] else { panic!("{first:?}") };
        (text.replace("These seeds ", ""), !first.remedies.is_empty())
    }

    #[test]
    fn the_verdict_names_the_stretch_that_holds_and_the_worst_case() {
        for (shares, text, offers) in [
            (
                [1.0; 5],
                "stay within 1% of the best from a quarter to 4 times this strength.",
                false,
            ),
            (
                [0.9, 0.961, 1.0, 0.99, 0.7],
                "stay within 4% of the best from half to twice this strength, but reach only 70% of it at 4 times this strength.",
                true,
            ),
            (
                [0.6, 0.9, 0.9, 1.0, 1.0],
                "reach only 60% of the best at a quarter of this strength.",
                true,
            ),
            ([1.0, 1.0, 0.8, 1.0, 1.0], "reach only 80% of the best at this strength.", true),
        ] {
            assert_eq!(said(shares), (text.into(), offers));
        }
    }
}
