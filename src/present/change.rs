//! What an edit of the network did to the figures.

use super::figures::{Unit, about, roughly};
use super::sheet::Sheet;
use crate::stats::Estimate;

/// Two estimates from runs of their own, the later less the earlier. `None` unless that is surely not 0.
fn difference(before: Estimate, after: Estimate) -> Option<Estimate> {
    let (value, margin) = (after.value - before.value, after.margin().hypot(before.margin()));
    (value.abs() > margin + 1e-9).then_some(Estimate {
        value,
        low: value - margin,
        high: value + margin,
    })
}

/// "That tie added 6 people, and made Ann and Bo overlap more." Here `edit` is "That tie".
pub fn stated(edit: &str, before: &Sheet, after: &Sheet) -> Option<String> {
    let [was, is] = [before, after].map(|it| it.report.spread.as_ref().map(|found| found.spread));
    let (was, is) = was.zip(is)?;
    let amount = |size: Estimate| {
        format!("{}{} {}", about(size), roughly(size, Unit::Nodes), after.unit_of(size))
    };
    let spread = match difference(was, is) {
        Some(gain) if gain.value > 0.0 => {
            format!("added {}{}", amount(gain), after.pick("", " to the spread"))
        }
        Some(loss) => format!("{} {}", after.pick("cost", "spared"), amount(loss.negated())),
        None if was.margin() + is.margin() < 1e-9 => "added nobody".into(),
        None => "made no measurable difference to the spread".into(),
    };
    let overlap = overlap(before, after).map(|words| format!(", and made {words}"));
    Some(format!("{edit} {spread}{}.", overlap.unwrap_or_default()))
}

/// The two seeds whose common ground has changed most, and how.
fn overlap<'a>(before: &Sheet, after: &Sheet<'a>) -> Option<String> {
    let earlier = before.report.seed_names();
    let pairs = after.pairs().filter(|pair| pair.nodes.iter().all(|seed| earlier.contains(seed)));
    let changes = pairs.filter_map(|pair| {
        let (was, is) = (before.shared_by(&pair.nodes)?, after.shared_by(&pair.nodes)?);
        Some((&pair.nodes, difference(was, is)?.value, was.value + is.value < 0.0))
    });
    let (pair, change, is_synergy) = changes.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
    let verb = if is_synergy { "work together" } else { "overlap" };
    let way = if (change > 0.0) != is_synergy { "more" } else { "less" };
    Some(format!("{} {verb} {way}", after.list(pair)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Command, Network, Question, answer};

    #[test]
    fn the_change_is_that_of_the_spread_and_of_the_overlap() {
        let report = |edits: &str| {
            let ties = [("Ann", "a"), ("Bo", "b"), ("c", "d"), ("d", "e")];
            let base = Network::builder().directed(true).edges(ties).build().unwrap();
            let question = Question::new(Command::Explain).with("seeds", "Ann,Bo").unwrap();
            answer(
                &base.edited(&edits.parse().unwrap()).unwrap(),
                &question.with("weights", 1).unwrap(),
            )
        };
        let said = |before, after| {
            let ([before, after], slots) =
                ([before, after].map(|it| report(it).unwrap()), Default::default());
            stated("That", &Sheet::new(&before, &slots), &Sheet::new(&after, &slots)).unwrap()
        };
        assert_eq!(said("", "tie,Ann,c"), "That added 3 people.");
        assert_eq!(said("", "cut,Bo,b"), "That cost 1 person.");
        let (one, both) = ("tie,Ann,c", "tie,Ann,c,tie,Bo,d");
        assert_eq!(said(one, both), "That added nobody, and made Ann and Bo overlap more.");
        assert_eq!(said(both, ""), "That cost 3 people, and made Ann and Bo overlap less.");
    }
}
