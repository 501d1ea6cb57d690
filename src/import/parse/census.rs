//! Quick counts that refuse a large file past a limit before it is parsed, and without memory.
//!
//! Each errs on the low side, so a file that passes may still be refused as it is read.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use hashbrown::HashSet;
use memchr::{memchr, memchr_iter, memmem};

use super::fault::{Limit, Result};
use crate::import::{Format, Limits};

/// A smaller text is parsed, and so counted exactly, within a second.
const LARGE: usize = 1 << 23;

/// How the lines of a text list edges.
#[derive(Debug, Clone, Copy)]
pub enum Layout {
    /// One to a line.
    Pairs,
    /// One for each word of a line, after the first so many.
    Lists(usize),
    /// One for each number that is not zero, after the first so many words of a line.
    Matrix(usize),
}

/// Holds the edges and nodes that a nested format spells out against the limits.
pub fn records(text: &str, format: Format, limits: &Limits) -> Result<()> {
    if text.len() < LARGE {
        return Ok(());
    }
    let bytes = text.as_bytes();
    // A record has all of its marks, and any one of them may also occur elsewhere.
    let check = |limit, most: u64, marks: &[&str]| {
        let passes = |mark: &&str| memmem::find_iter(bytes, mark).nth(most as usize).is_some();
        limits.check(limit, most + u64::from(marks.iter().all(passes)))
    };
    let [edge, node]: [&[&str]; 2] = match format {
        Format::Graphml | Format::Gexf => [&["<edge "], &["<node "]],
        Format::Gml => [&["target", "edge"], &["node", "id"]],
        Format::Json if memchr(b'{', bytes).is_some() => [&["\"target\"", "\"source\""], &[]],
        Format::Json => {
            let pairs = memchr_iter(b'[', bytes).count().saturating_sub(1);
            return if text.contains("\"[") {
                Ok(())
            } else {
                limits.check(Limit::Edges, pairs as u64)
            };
        }
        _ => return Ok(()),
    };
    check(Limit::Edges, limits.edges, edge)?;
    if node.is_empty() { Ok(()) } else { check(Limit::Nodes, limits.nodes, node) }
}

/// Holds the edges in a text of lines against the limit. Words end at `separators`.
pub fn lines(text: &str, layout: Layout, separators: [u8; 3], limits: &Limits) -> Result<()> {
    // A quoted word may hold separators.
    if text.len() < LARGE || text.len() as u64 <= limits.edges || text.contains('"') {
        return Ok(());
    }
    let [a, b, c] = separators;
    let ends_line = |byte: u8| (byte == b'\n') | (byte == b'\r');
    let ends_word = |byte: u8| ends_line(byte) | (byte == a) | (byte == b) | (byte == c);
    let is_figure = |byte: u8| byte.wrapping_sub(b'1') < 9;
    let text = text.as_bytes();
    let lines = || count(text, |[.., before, byte]| !ends_line(before) & ends_line(byte));
    let edges = match layout {
        Layout::Pairs => {
            let is_comment = |byte: u8| (byte == b'%') | (byte == b'#') | (byte == b'/');
            let comments = count(text, |[.., byte]| is_comment(byte));
            count(text, |[.., before, byte]| ends_line(before) & (byte > b' '))
                .saturating_sub(comments)
        }
        Layout::Lists(heads) => {
            count(text, |[.., before, byte]| ends_word(before) & !ends_word(byte))
                .saturating_sub(heads * (lines() + 1))
        }
        // Such as 3 and 0.5, though not 0.05.
        Layout::Matrix(heads) => count(text, |[first, second, before, byte]| {
            let fraction = ends_word(first) & (second == b'0') & (before == b'.');
            is_figure(byte) & (ends_word(before) | fraction)
        })
        .saturating_sub(heads * (lines() + 1)),
    };
    limits.check(Limit::Edges, edges as u64)
}

/// The runs of four bytes that pass a test. Summed in bytes, so that it vectorises.
#[inline(always)]
fn count(text: &[u8], test: impl Fn([u8; 4]) -> bool) -> usize {
    const PIECE: usize = 240;
    let piece = |start: usize| {
        let runs = text[start..text.len().min(start + PIECE + 3)].array_windows();
        usize::from(runs.map(|&run| u8::from(test(run))).fold(0, u8::wrapping_add))
    };
    (0..text.len()).step_by(PIECE).map(piece).sum()
}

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
    pub fn add(&mut self, name: &str, limits: &Limits) -> Result<()> {
        let hash = FixedState::default().hash_one(name);
        if hash <= u64::MAX / self.rarity && self.kept.insert(hash) && self.kept.len() > self.most {
            return limits.check(Limit::Nodes, u64::MAX);
        }
        Ok(())
    }
}
