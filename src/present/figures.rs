//! Numbers as text, with no more digits than they earn.

use crate::stats::Estimate;
pub(crate) use crate::text::count;

/// What a figure measures, which caps the decimals worth reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// A number of nodes.
    Nodes,
    /// A share of variance, from 0 to 1.
    Index,
    /// A share of some nodes, from 0 to 1, which is shown in percent.
    Share,
}

/// A number with grouped thousands and a true minus sign.
pub fn number(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let is_zero = digits.bytes().all(|digit| matches!(digit, b'0' | b'.'));
    let mut text = String::from(if value < 0.0 && !is_zero { "−" } else { "" });
    for (at, digit) in whole.chars().enumerate() {
        if at > 0 && (whole.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// A share as a whole percentage, which reads 0% or 100% only if it is just that.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        p if p > 1e-7 && p < 0.5 => "under 1%".into(),
        p if (99.5..100.0 - 1e-7).contains(&p) => "over 99%".into(),
        p => number(p, 0) + "%",
    }
}

/// A sum of money or of worth, with up to two decimals.
pub fn amount(value: f64) -> String {
    number(value, Estimate::exact(value).decimals().min(2))
}

/// A positive number to three digits, as it can be typed.
pub fn short(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 9.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// "a, b and c", or "a, b, c and 9 more".
pub fn listed(names: &[impl AsRef<str>]) -> String {
    let first: Vec<_> = names.iter().take(5).map(AsRef::as_ref).collect();
    match first.split_last() {
        Some(_) if names.len() > 5 => {
            format!("{} and {} more", first[..3].join(", "), names.len() - 3)
        }
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => first.concat(),
    }
}

/// A share from 0 to 1, as one from 0 to 100.
pub fn in_percent(Estimate { value, low, high }: Estimate) -> Estimate {
    Estimate { value: 100.0 * value, low: 100.0 * low, high: 100.0 * high }
}

/// A running time.
pub fn duration(seconds: f64) -> String {
    match seconds {
        s if s < 0.001 => "<1 ms".into(),
        s if s < 0.9995 => number(s * 1000.0, 0) + " ms",
        s => number(s, usize::from(s < 10.0)) + " s",
    }
}

/// An estimate's value, and its margin unless it is certain.
pub fn parts(estimate: Estimate, unit: Unit) -> (String, Option<String>) {
    let most = match unit {
        Unit::Nodes => 2,
        // Among dozens of seeds, every interaction is this small.
        Unit::Index if (1e-5..1e-3).contains(&estimate.value) => 5,
        Unit::Index => 4,
        Unit::Share => {
            let percent = in_percent(estimate);
            let (value, margin) = rounded(percent, percent.decimals().min(1));
            return (value + "%", margin);
        }
    };
    rounded(estimate, estimate.decimals().min(most))
}

fn rounded(estimate: Estimate, decimals: usize) -> (String, Option<String>) {
    let last_digit = 0.1f64.powi(decimals as i32);
    let margin = estimate.margin();
    let margin =
        (margin > 1e-9).then(|| format!("±\u{a0}{}", number(margin.max(last_digit), decimals)));
    (number(estimate.value, decimals), margin)
}

/// A figure for a sentence, with no margin: "283", "1.9" or "12%". Its last digit is the last that
/// the runs leave in doubt by less than five.
pub fn roughly(estimate: Estimate, unit: Unit) -> String {
    let estimate = if unit == Unit::Nodes { estimate } else { in_percent(estimate) };
    let first = estimate.value.abs().max(1e-3).log10().floor();
    let wanted = (first - 1.0).clamp(-3.0, 0.0);
    let earned = (estimate.margin().max(1e-9) / 5.0).log10().floor() + 1.0;
    let last = wanted.max(earned.min(first));
    let step = 10f64.powf(last);
    let text = number((estimate.value / step).round() * step, (-last).max(0.0) as usize);
    let text = if last < 0.0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    match (unit, text) {
        (Unit::Nodes, _) => text.into(),
        (_, "100") if estimate.value < 100.0 - 1e-7 => "over 99%".into(),
        _ => format!("{text}%"),
    }
}

/// "about " unless [`roughly`] gives the figure exactly.
pub fn about(estimate: Estimate) -> &'static str {
    let is_exact =
        estimate.margin() < 1e-9 && roughly(estimate, Unit::Nodes) == amount(estimate.value);
    if is_exact { "" } else { "about " }
}

/// What stands before a node's label. A bare number could be taken for a figure.
pub fn before_label(label: &str, starts_sentence: bool) -> &'static str {
    match !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit()) {
        true if starts_sentence => "Node ",
        true => "node ",
        false => "",
    }
}

/// An estimate with its margin: "687 ± 4".
pub fn estimate(estimate: Estimate, unit: Unit) -> String {
    joined(parts(estimate, unit))
}

fn joined(parts: (String, Option<String>)) -> String {
    match parts {
        (value, Some(margin)) => format!("{value}\u{a0}{margin}"),
        (value, None) => value,
    }
}

/// An estimated number of nodes, with its margin.
pub fn nodes(nodes: Estimate) -> String {
    estimate(nodes, Unit::Nodes)
}

/// An estimated index, with its margin.
pub fn index(index: Estimate) -> String {
    estimate(index, Unit::Index)
}

/// An index among others up to `largest`, with the decimals it takes to tell tiny ones apart.
pub fn index_among(estimate: Estimate, largest: f64) -> String {
    if !(1e-7..1e-3).contains(&largest) {
        return index(estimate);
    }
    joined(rounded(estimate, (1.0 - largest.log10().floor()) as usize))
}

/// How far apart two seeds are.
pub fn apart(distance: Option<u32>) -> String {
    match distance {
        None => "not connected".into(),
        Some(1) => "neighbours".into(),
        Some(hops) => format!("{hops} hops apart"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around(value: f64, margin: f64) -> Estimate {
        Estimate { value, low: value - margin, high: value + margin }
    }

    #[test]
    fn digits_follow_the_margin() {
        let plain = |text: String| text.replace('\u{a0}', " ");
        assert_eq!(plain(nodes(around(12687.31, 4.2))), "12,687 ± 4");
        assert_eq!(plain(nodes(around(2.345, 0.13))), "2.35 ± 0.13");
        assert_eq!(plain(index(around(0.29512, 0.0021))), "0.295 ± 0.002");
        assert_eq!(plain(index(around(0.000123, 0.000003))), "0.00012 ± 0.00001");
        assert_eq!(plain(index(around(0.000002, 0.000001))), "0.0000 ± 0.0001");
        assert_eq!(plain(index_among(around(0.000002, 0.000001), 3e-5)), "0.000002 ± 0.000001");
        assert_eq!(plain(index_among(around(0.000002, 0.000001), 0.3)), "0.0000 ± 0.0001");
        assert_eq!(nodes(Estimate::exact(1.5)), "1.5");
    }

    #[test]
    fn a_sentence_has_only_the_digits_that_hold() {
        let said = |value, margin| {
            let figure = around(value, margin);
            about(figure).to_owned() + &roughly(figure, Unit::Nodes)
        };
        assert_eq!([said(283.3, 0.4), said(1687.0, 7.0)], ["about 283", "about 1,690"]);
        assert_eq!([said(1.93, 0.02), said(1.93, 0.6)], ["about 1.9", "about 2"]);
        assert_eq!([said(0.043, 0.001), said(40.0, 90.0)], ["about 0.043", "about 40"]);
        assert_eq!([said(6.0, 0.0), said(0.0, 0.0), said(12.5, 0.0)], ["6", "0", "about 13"]);
        let shares = [0.0142, 0.999, 1.0].map(|it| roughly(Estimate::exact(it), Unit::Index));
        assert_eq!(shares, ["1.4%", "over 99%", "100%"]);
    }

    #[test]
    fn strengths_are_short_and_shares_in_percent() {
        assert_eq!(
            [0.25, 0.353553, 2.0, 10.0, 1000.0].map(short),
            ["0.25", "0.354", "2", "10", "1000"]
        );
        assert_eq!(estimate(around(0.0853, 0.002), Unit::Share), "8.5%\u{a0}±\u{a0}0.2");
    }

    #[test]
    fn rounding_invents_no_sign_and_no_certainty() {
        assert_eq!(number(-0.004, 2), "0.00");
        assert_eq!(number(-1234.5, 1), "−1,234.5");
        assert_eq!([0.0, 0.002, 0.998, 1.0].map(percent), ["0%", "under 1%", "over 99%", "100%"]);
    }
}
