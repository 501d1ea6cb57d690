//! The answer in two sentences that need no term of the field, and what it rests on.

use super::figures::{self, listed, number, percent};
use super::sentence::Sentence;
use super::sheet::{ChosenBy, Rival, Sheet};
use super::stopping;
use crate::question::{Method, Model, Refine};
use crate::stats::Estimate;

/// A rival that comes within this share of the spread is told by the gap, as the two figures
/// might read the same.
const CLOSE: f64 = 0.1;

/// "Tell these 5 people, and about 283 of 336 hear." `dialled` takes the place of the report's spread.
pub fn headline(sheet: &Sheet, dialled: Option<Estimate>) -> Option<Sentence> {
    let spread = dialled.unwrap_or(sheet.report.spread.as_ref()?.spread);
    let whom = match sheet.seed_count() {
        0 => return None,
        1 => "this person".into(),
        seeds => format!("these {} people", number(seeds as f64, 0)),
    };
    let settings = sheet.settings()?;
    let is_news = settings.model == Model::Ic && !settings.timed;
    let (act, reach) = match sheet.stops() {
        true => ("Protect", "the spread reaches "),
        false if is_news && sheet.report.total.is_none() => ("Tell", ""),
        false => (if is_news { "Tell" } else { "Start with" }, "you reach "),
    };
    let end = match (sheet.report.total, reach) {
        (Some(_), _) => format!(" {}", sheet.unit()),
        (None, "") if spread == Estimate::exact(1.0) => " hears".into(),
        (None, "") => " hear".into(),
        (None, _) => String::new(),
    };
    let sentence = Sentence::new(format!("{act} {whom}, and {reach}")).some(spread);
    Some(sentence.text(format!(" of {}{end}.", figures::amount(sheet.total()))))
}

/// What the obvious choice would give instead: "The 5 best-connected people would reach only 133."
pub fn alternative(sheet: &Sheet) -> Option<Sentence> {
    if let Some(found) = &sheet.report.protection {
        return Some(stopping::averted(sheet, found));
    }
    let (selection, spread) =
        (sheet.report.selection.as_ref()?, sheet.report.spread.as_ref()?.spread);
    let (rival, _) = sheet.rivals().filter(|it| it.1 != ChosenBy::Refinement(Refine::None))?;
    let (baseline, gain) = (&selection.baseline, selection.gain);
    let k = baseline.nodes.len();
    let rivals = match (rival, k) {
        (Rival::Method(Method::Degree), 1) => "he best-connected person".into(),
        (Rival::Method(Method::Degree), _) => {
            format!("he {} best-connected people", number(k as f64, 0))
        }
        (Rival::Method(Method::Random), _) => format!("he {k} drawn first at random"),
        (Rival::Method(_), _) => format!("he {k} whom the method ranks first"),
        (Rival::OwnOrder, _) => format!("he first {k} on your list"),
    };
    let seeds = sheet.report.seed_names();
    if seeds.len() == k && seeds.iter().all(|seed| baseline.nodes.contains(seed)) {
        let are = if k == 1 { "That is" } else { "They are" };
        return Some(Sentence::new(format!("{are} also t{rivals}.")));
    }
    let (sentence, is_close) =
        (Sentence::new(format!("T{rivals} would reach ")), gain.value < CLOSE * spread.value);
    Some(match (gain.low > 0.0, gain.high < 0.0) {
        (true, _) if is_close => sentence.some(gain).text(" fewer."),
        (true, _) => sentence.text("only ").figure(baseline.spread).text("."),
        (_, true) => sentence.some(gain.negated()).text(" more."),
        _ => sentence.text("about as many."),
    })
}

/// What a seed is, beside their names.
pub fn on_seeds(sheet: &Sheet) -> Option<&'static str> {
    (!sheet.stops()).then_some(
        "The people whom you reach first are called seeds. They pass the news on to those they know.",
    )
}

/// What the headline amounts to, and what was assumed.
pub fn basis(sheet: &Sheet) -> Option<String> {
    let settings = sheet.report.spread.as_ref().and(sheet.settings())?;
    let whole = match (&settings.audience, &settings.value) {
        (Some(it), _) => format!("the audience ({} {})", it.column, listed(&it.values)),
        (None, Some(_)) => "the total".into(),
        (None, None) => "everyone".into(),
    };
    let runs = settings.runs.map(|runs| figures::count(runs as usize, "simulated run"));
    let runs = runs.map_or("on average".into(), |runs| format!("averaged over {runs}"));
    let start = sheet.stops().then(|| format!(" It starts {}.", stopping::start(sheet, settings)));
    let model = match settings.model {
        _ if settings.timed => "that it follows the contacts in time",
        Model::Ic => "an independent cascade",
        Model::Lt => "linear thresholds",
        Model::Sir => "an SIR epidemic",
    };
    let mut assumed = sheet.assumptions();
    let last = assumed.pop().unwrap_or_default();
    let others = if assumed.is_empty() { String::new() } else { assumed.join(", ") + " and " };
    Some(format!(
        "The spread is {} of {whole}, {runs}.{} We assume {model}, with {others}{last}.",
        percent(sheet.share_reached()),
        start.unwrap_or_default()
    ))
}
