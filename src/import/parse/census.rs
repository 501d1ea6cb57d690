//! Quick counts that refuse a large file past a limit before it is parsed, and without memory.
//!
//! Each errs on the low side, so a file that passes may still be refused as it is read.

use memchr::{memchr, memchr_iter, memmem};

use super::distinct::{self, LARGE};
use super::fault::{Limit, Result};
use crate::question::{Format, Limits};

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
            if text.contains("\"[") {
                return Ok(());
            }
            limits.check(Limit::Edges, pairs as u64)?;
            return distinct::in_pairs(text, pairs, limits);
        }
        _ => return Ok(()),
    };
    check(Limit::Edges, limits.edges, edge)?;
    if !node.is_empty() {
        check(Limit::Nodes, limits.nodes, node)?;
    }
    distinct::in_records(text, format, limits)
}

/// Holds the edges in a text of lines against the limit. Words end at `separators`.
pub fn lines(text: &str, layout: Layout, separators: [u8; 3], limits: &Limits) -> Result<()> {
    if text.len() < LARGE || text.len() as u64 <= limits.edges {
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
        // Such as 3, "3" and 0.5, though not 0.05.
        Layout::Matrix(heads) => count(text, |[first, second, before, byte]| {
            let fraction = ends_word(first) & (second == b'0') & (before == b'.');
            let quoted = ends_word(second) & (before == b'"');
            is_figure(byte) & (ends_word(before) | fraction | quoted)
        })
        .saturating_sub(heads * (lines() + 1)),
    };
    if edges as u64 <= limits.edges {
        return Ok(());
    }
    limits.check(Limit::Edges, edges.saturating_sub(false_words(text, ends_word)) as u64)
}

/// No fewer than the words of a text, where they end at `separator`, a space or a line's end.
pub fn most_words(text: &str, separator: u8) -> usize {
    let ends_word = |byte: u8| (byte <= b' ') | (byte == separator);
    2 + count(text.as_bytes(), |[.., before, byte]| ends_word(before) & !ends_word(byte))
}

/// At most so many words are only apparent: parts of a quoted word, or quotes around nothing.
fn false_words(text: &[u8], ends_word: impl Fn(u8) -> bool) -> usize {
    let Some(first) = memchr(b'"', text) else { return 0 };
    let (mut inside, mut before, mut found) = (false, b' ', 0);
    for &byte in &text[first..] {
        let is_quote = byte == b'"';
        found += usize::from(inside & (ends_word(byte) | is_quote & (before == b'"')));
        // A quote within a word, as in 12", opens nothing. A doubled or escaped one closes nothing.
        let opens = ends_word(before) | matches!(before, b' ' | b'"');
        inside ^= is_quote & if inside { before != b'\\' } else { opens };
        before = byte;
    }
    found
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
