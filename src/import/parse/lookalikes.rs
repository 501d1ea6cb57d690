//! Names that probably stand for one node, but are spelled apart.

use hashbrown::HashMap;

use crate::graph::{Names, NodeId};

/// Larger networks are written by programs, and would pay noticeably for the search.
const MOST_NODES: usize = 200_000;

fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&c)
}

/// A name without its case, spacing, full-width forms, final period, `.0` or exponent.
fn folded(name: &str) -> String {
    // R writes the id 100000 as 1e+05.
    if let Some(number) = name.parse::<f64>().ok().filter(|n| n.is_finite() && name.contains('+')) {
        return number.to_string();
    }
    let narrow = |c: char| match u32::from(c) {
        wide @ 0xff01..=0xff5e => char::from((wide - 0xfee0) as u8),
        _ => c,
    };
    let name = name.strip_suffix(".0").or(name.strip_suffix('.')).unwrap_or(name);
    let words: Vec<_> = name.split_whitespace().collect();
    words.join(" ").chars().map(narrow).flat_map(char::to_lowercase).collect()
}

/// A name with a mark in place of each accented letter, whether that is one character or two.
fn masked(name: &str) -> String {
    let mut masked = String::new();
    for c in name.chars() {
        if is_accent(c) {
            masked.pop();
        }
        masked.push(if ('\u{c0}'..='\u{36f}').contains(&c) { '\0' } else { c });
    }
    masked
}

/// The first two names that differ only in such ways.
pub fn find(names: &Names) -> Option<[&str; 2]> {
    let all = || (0..names.len() as NodeId).map(|node| names.name(node));
    let clash = |key: fn(&str) -> String, counts: fn([&str; 2]) -> bool| {
        let mut seen = HashMap::<_, _, foldhash::fast::RandomState>::default();
        all().find_map(|name| {
            Some([seen.insert(key(name), name)?, name]).filter(|&pair| counts(pair))
        })
    };
    if names.len() > MOST_NODES {
        return None;
    }
    // Single letters are often told apart by their case alone.
    clash(folded, |pair| pair.iter().any(|name| name.len() > 1)).or_else(|| {
        all().find(|name| name.contains(is_accent))?;
        clash(masked, |[a, b]| a.contains(is_accent) != b.contains(is_accent))
    })
}
