//! Estimates how many nodes a large file names, to refuse too many before any is kept.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use hashbrown::HashSet;
use memchr::{memchr3, memmem};

use super::fault::{Limit, Result};
use crate::question::{Format, Limits};

/// A smaller text is parsed, and so counted exactly, within a second.
pub const LARGE: usize = 1 << 23;
/// Only so many bytes of a name, or between an edge's two ends, are looked at.
const NEAR: usize = 256;

/// Counts distinct names by keeping only those with a rare hash.
pub struct Distinct {
    kept: HashSet<u64, FixedState>,
    /// One hash in so many is kept.
    rarity: u64,
    /// The most that may be kept before the names are surely past the limit.
    most: usize,
}

impl Distinct {
    /// About so many are kept at the limit, which counts the names to 0.4%.
    const KEPT: u64 = 1 << 16;

    /// For a large text with up to so many names, unless those are within the limit anyway.
    pub fn of(text: &str, names: usize, limits: &Limits) -> Option<Self> {
        let rarity = (limits.nodes / Self::KEPT).max(1);
        // Eight standard errors.
        let most = limits.nodes / rarity + Self::KEPT / 32;
        (text.len() >= LARGE && names as u64 > most * rarity).then(|| Self {
            kept: HashSet::default(),
            rarity,
            most: most as usize,
        })
    }

    /// Refuses once the names are past the limit beyond doubt.
    #[inline]
    pub fn add(&mut self, name: &[u8], limits: &Limits) -> Result<()> {
        let hash = FixedState::default().hash_one(name);
        if hash <= u64::MAX / self.rarity && self.kept.insert(hash) && self.kept.len() > self.most {
            return limits.check(Limit::Nodes, u64::MAX);
        }
        Ok(())
    }
}

/// Holds the nodes that the edges of a nested format name against the limit.
pub fn in_records(text: &str, format: Format, limits: &Limits) -> Result<()> {
    let [source, target] = match format {
        Format::Json => ["\"source\"", "\"target\""],
        Format::Gml => ["source ", "target "],
        _ => ["source=", "target="],
    };
    let bytes = text.as_bytes();
    let marks = |mark: &'static str| memmem::find_iter(bytes, mark).map(|at| at + mark.len());
    let Some(mut names) = Distinct::of(text, 2 * marks(target).count(), limits) else {
        return Ok(());
    };
    let mut targets = marks(target).peekable();
    for from in marks(source) {
        // Either mark alone may be a node's attribute. An edge has both in one record.
        let is_apart = |to: usize| {
            let between = &bytes[from.min(to)..from.max(to)];
            between.len() > NEAR || memchr3(b'}', b']', b'>', between).is_some()
        };
        while targets.next_if(|&to| to < from && is_apart(to)).is_some() {}
        if let Some(to) = targets.next_if(|&to| !is_apart(to)) {
            names.add(value(&bytes[from..]), limits)?;
            names.add(value(&bytes[to..]), limits)?;
        }
    }
    Ok(())
}

/// The same for a JSON list of so many pairs.
pub fn in_pairs(text: &str, pairs: usize, limits: &Limits) -> Result<()> {
    let Some(mut names) = Distinct::of(text, 2 * pairs, limits) else { return Ok(()) };
    for pair in text.as_bytes().split(|&byte| byte == b'[') {
        for end in pair.split(|&byte| byte == b',').take(2) {
            names.add(value(end), limits)?;
        }
    }
    Ok(())
}

/// The name that a text begins with, or its beginning: names may be merged, but never split.
#[inline]
fn value(text: &[u8]) -> &[u8] {
    let text = &text[..text.len().min(NEAR)];
    let padding = text.iter().take_while(|&&byte| byte <= b' ' || byte == b':').count();
    let name = match &text[padding..] {
        [quote @ (b'"' | b'\''), rest @ ..] => rest.split(|byte| byte == quote).next(),
        bare => bare.split(|&byte| byte <= b' ' || matches!(byte, b',' | b'}' | b']')).next(),
    };
    let name = name.unwrap_or_default();
    name[..name.len().min(NEAR / 2)].trim_ascii()
}
