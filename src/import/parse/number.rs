//! Numbers as people write them, and weights.

use super::fault::{Fault, Result, excerpt};
use crate::text::{message, setting, words};

/// What a cell holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Number(f64),
    /// Such as `1,234`, where the decimal mark is not known.
    Ambiguous,
    Missing,
    Text,
}

const MISSING: [&str; 11] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "-", "?", "."];

/// Reads a number with either decimal mark, thousands' marks or a percent sign.
#[inline]
pub fn value(cell: &str, decimal_comma: Option<bool>) -> Value {
    match cell.parse::<f64>() {
        Ok(number) if number.is_finite() && decimal_comma != Some(true) => Value::Number(number),
        _ => spelled(cell, decimal_comma),
    }
}

fn spelled(cell: &str, decimal_comma: Option<bool>) -> Value {
    if MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
        return Value::Missing;
    }
    let (digits, percent) = cell.strip_suffix('%').map_or((cell, ""), |rest| (rest, "e-2"));
    let digits = digits.trim_end().replace('−', "-");
    if !digits.starts_with(|c: char| c.is_ascii_digit() || "+-.,".contains(c)) {
        return Value::Text;
    }
    let comma = match shown_mark(&digits).or(decimal_comma) {
        None if digits.contains(',') => return Value::Ambiguous,
        comma => comma == Some(true),
    };
    let (mark, thousands) = if comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((&digits, ""));
    let groups: Vec<_> = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    if groups.len() > 1 && (groups[0].len() > 4 || groups[1..].iter().any(|g| g.len() != 3)) {
        return Value::Text;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    match format!("{}{point}{fraction}{percent}", groups.concat()).parse::<f64>() {
        Ok(number) if number.is_finite() => Value::Number(number),
        _ => Value::Text,
    }
}

/// Whether a number's own spelling shows a decimal comma or a decimal point.
pub fn shown_mark(number: &str) -> Option<bool> {
    let last = number.rfind(['.', ','])?;
    let (before, after) = (&number[..last], &number[last + 1..]);
    let mark = if number[last..].starts_with(',') { ',' } else { '.' };
    if before.contains(mark) {
        return Some(mark == '.');
    }
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let lead = before.trim_start_matches(['+', '-']);
    let could_group = after.len() == 3
        && digits(after)
        && (1..=3).contains(&lead.len())
        && digits(lead)
        && !lead.starts_with('0');
    (!could_group).then_some(mark == ',')
}

pub fn is_number(cell: &str) -> bool {
    matches!(value(cell, None), Value::Number(_) | Value::Ambiguous)
}

/// Whether a cell is neither a number nor a gap.
pub fn is_text(cell: &str) -> bool {
    value(cell, None) == Value::Text
}

/// A count that a header declares. One too large to hold is as large as can be.
pub fn declared_count(word: &str) -> Option<usize> {
    let digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| word.parse().unwrap_or(usize::MAX))
}

/// Weights are capped so that the sums of any number of them stay finite.
const LARGEST: f64 = 1e290;

/// Reads a weight, or NaN if it is missing. The caller adds the place to a fault.
#[inline]
pub fn weight(cell: &str, decimal_comma: Option<bool>) -> Result<f64> {
    match value(cell, decimal_comma) {
        // Adding zero turns -0 into 0.
        Value::Number(number) if (0.0..=LARGEST).contains(&number) => Ok(number + 0.0),
        Value::Missing => Ok(f64::NAN),
        other => Err(refusal(cell, other)),
    }
}

#[cold]
fn refusal(cell: &str, value: Value) -> Fault {
    let cell = excerpt(cell);
    let cause = match value {
        Value::Ambiguous => return unclear_mark(&cell),
        Value::Number(number) if number < 0.0 => "is negative",
        Value::Number(_) => "is too large",
        _ if cell.starts_with('=') => {
            "is a formula with no stored value; open the workbook in a spreadsheet and save it again"
        }
        _ if cell.contains(':') && cell.chars().all(|c| c.is_ascii_digit() || ":.".contains(c)) => {
            "is a duration, not a number; turn it into minutes"
        }
        _ => "is not a number",
    };
    Fault::new(message!(
        format!("The weight \"{cell}\" {cause}. Correct it, or ignore the column with "),
        setting("weight_column", "none"),
        "."
    ))
    .answer("Ignore the weights", &[("weight_column", "none")])
}

/// Asks about a number such as `1,250` or `1.200`.
pub fn unclear_mark(cell: &str) -> Fault {
    let [fraction, whole] = [".", ""].map(|mark| cell.replace([',', '.'], mark));
    let [own, other] = if cell.contains(',') { ["comma", "point"] } else { ["point", "comma"] };
    Fault::new(message!(
        format!("The weight \"{cell}\" may be {fraction} or {whole}. "),
        words("Give ", "Choose "),
        setting("decimal", own),
        " or ",
        setting("decimal", other),
        "."
    ))
    .answer(&format!("It is {fraction}"), &[("decimal", own)])
    .answer(&format!("It is {whole}"), &[("decimal", other)])
}
