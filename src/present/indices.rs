//! The Sobol indices, taught by the example of the report's largest pair.

use super::charts::Chart;
use super::figures;
use super::sentence::Sentence;
use super::sheet::Sheet;
use crate::report::{Group, Interaction};
use crate::stats::Estimate;

/// The sentence that stands above one of the charts of indices.
pub fn example(sheet: &Sheet, chart: Chart) -> Option<Sentence> {
    let Some(pair) = sheet.largest_pair() else {
        let text = "No run shows any two of them changing what the other adds, so each one's two indices are equal.";
        return (chart == Chart::Indices).then(|| Sentence::new(text));
    };
    let start = Sentence::about(Group { nodes: pair.nodes.clone(), exclusive: false });
    match chart {
        Chart::Indices => own_and_total(sheet, pair, start),
        Chart::Pairs => Some(jointly(sheet, pair, start)),
        Chart::Distance => Some(by_distance(sheet, pair, start)),
        Chart::Orders => by_order(sheet, pair, start),
        _ => None,
    }
}

fn own_and_total(sheet: &Sheet, pair: &Interaction, start: Sentence) -> Option<Sentence> {
    let [one, other] = &pair.nodes[..] else { return None };
    let figures = sheet.seeds().into_iter().find(|seed| seed.node == *one)?;
    let sentence = start.text("Here ").node(one).text(" explains ").share(figures.first_order);
    let sentence = sentence.text(" of the variance alone and ").share(figures.total);
    let sentence = sentence.text(" in all, partly because what ").node(one);
    let is = sheet.pick(" is a seed too.", " is protected too.");
    Some(sentence.text(" adds depends on whether ").node(other).text(is))
}

fn jointly(sheet: &Sheet, pair: &Interaction, start: Sentence) -> Sentence {
    let sentence = start.nodes(&pair.nodes).text(" are the largest pair, with ").share(pair.index);
    let sentence = sentence.text(" of the variance");
    let reach = sheet.pick("reach", "spare");
    match sheet.shared_by(&pair.nodes) {
        Some(shared) if shared.low > 0.0 => {
            let sentence = sentence.text(", as there are ").amount(sheet, shared);
            sentence.text(format!(" that either of them would {reach} without the other."))
        }
        Some(shared) if shared.high < 0.0 => {
            let sentence = sentence.text(format!(", as together they {reach} "));
            sentence.amount(sheet, shared.negated()).text(" more than they do one by one.")
        }
        _ => sentence.text(", so what one of them adds depends most on the other."),
    }
}

fn by_distance(sheet: &Sheet, pair: &Interaction, start: Sentence) -> Sentence {
    let sentence = start.nodes(&pair.nodes).text(", the largest pair, are ");
    let sentence = sentence.text(figures::apart(pair.distance));
    let hops = |it: &Interaction| it.distance.unwrap_or(u32::MAX);
    match sheet.pairs().find(|other| hops(other) > hops(pair)) {
        Some(further) => {
            let sentence = sentence.text(" and have ").share(pair.index);
            let sentence = sentence.text(" of the variance, while no pair further apart has over ");
            sentence.share(Estimate::exact(further.index.high)).text(".")
        }
        None => sentence.text(", and no pair in this chart is further apart."),
    }
}

fn by_order(sheet: &Sheet, pair: &Interaction, start: Sentence) -> Option<Sentence> {
    let &singles = sheet.explanation()?.by_order.first()?;
    let sentence = start.text("Taken one by one they explain ").share(singles);
    let sentence = sentence.text(" of the variance, and the rest comes from groups, such as ");
    Some(sentence.nodes(&pair.nodes).text(" with their ").share(pair.index).text("."))
}
