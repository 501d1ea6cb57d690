//! Options as data: one table serves the command line, the JavaScript module, URLs and embeds.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// An option's name and its line of help.
#[derive(Debug, Clone, Copy)]
pub struct OptionSpec {
    /// The name, with `_` between words. The flag has `-` instead.
    pub name: &'static str,
    /// What stands for the value in help; `None` for a switch.
    pub value: Option<&'static str>,
    /// One line of help.
    pub help: &'static str,
}

/// An option, or a switch if `value` is empty.
pub(crate) const fn option(
    name: &'static str,
    value: &'static str,
    help: &'static str,
) -> OptionSpec {
    OptionSpec { name, value: if value.is_empty() { None } else { Some(value) }, help }
}

/// A request that cannot be carried out. The message names the cause and the fix.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadInput(pub String);

impl BadInput {
    /// The option `name` was given `value`, where it takes only what `allowed` describes.
    pub fn value(name: &str, value: impl Display, allowed: impl Display) -> Self {
        Self(format!("{} cannot be \"{value}\": give {allowed}.", flag(name)))
    }
}

/// The command-line spelling of an option.
pub fn flag(name: &str) -> String {
    if name.len() == 1 { format!("-{name}") } else { format!("--{}", name.replace('_', "-")) }
}

/// Reads a switch. An empty value means on, as for an HTML attribute.
pub fn switch(name: &str, value: &str) -> Result<bool, BadInput> {
    match value.trim().to_ascii_lowercase().as_str() {
        "" | "true" | "yes" | "1" => Ok(true),
        "false" | "no" | "0" => Ok(false),
        _ => Err(BadInput::value(name, value, "true or false")),
    }
}

/// Reads a whole number within `range`.
pub fn whole<T>(name: &str, value: &str, range: RangeInclusive<T>) -> Result<T, BadInput>
where
    T: FromStr + PartialOrd + Display,
{
    value.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let (low, high) = range.into_inner();
        BadInput::value(name, value, format!("a whole number from {low} to {high}"))
    })
}

/// Splits one CSV row into node names.
///
/// ```
/// use seedscope::options::split_names;
///
/// assert_eq!(split_names(r#"a, "Roy, Bo",c"#), ["a", "Roy, Bo", "c"]);
/// ```
pub fn split_names(row: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut name = String::new();
    let (mut quoted, mut was_quoted) = (false, false);
    let mut chars = row.chars().peekable();
    loop {
        match chars.next() {
            Some('"') if quoted && chars.next_if_eq(&'"').is_some() => name.push('"'),
            Some('"') if quoted => quoted = false,
            Some('"') if !was_quoted && name.trim().is_empty() => {
                name.clear();
                (quoted, was_quoted) = (true, true);
            }
            Some(c) if quoted => name.push(c),
            end @ (Some(',' | '\n') | None) => {
                let kept = if was_quoted { name.as_str() } else { name.trim() };
                if !kept.is_empty() {
                    names.push(kept.to_owned());
                }
                if end.is_none() {
                    return names;
                }
                name.clear();
                was_quoted = false;
            }
            Some(c) if was_quoted && c.is_whitespace() => {}
            Some(c) => name.push(c),
        }
    }
}

/// Joins node names into one CSV row; the inverse of [`split_names`].
pub fn join_names<S: AsRef<str>>(names: &[S]) -> String {
    let field = |name: &S| {
        let name = name.as_ref();
        if name.contains([',', '"', '\n', '\r']) || name != name.trim() {
            format!("\"{}\"", name.replace('"', "\"\""))
        } else {
            name.to_owned()
        }
    };
    names.iter().map(field).collect::<Vec<_>>().join(",")
}

/// The entry of `known` that `typed` most likely stands for, if any is close.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let slack = typed.chars().count().div_ceil(3).min(4);
    known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= 2 * slack && name.len() <= 200)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= slack && distance < typed.chars().count().max(1))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}
