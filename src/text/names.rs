//! Lists of names as one line of text, and guessing at a mistyped name.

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
