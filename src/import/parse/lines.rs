//! Lines with any line end, and the words on them.

use memchr::memchr2;

use super::fault::{Limit, Result};
use crate::question::Limits;

/// A cursor over lines that end in LF, CR LF or a bare CR.
#[derive(Debug, Clone)]
pub struct Lines<'t> {
    pub text: &'t str,
    /// Where the next line starts.
    pub at: usize,
    /// The number of the line given last, from 1.
    pub line: usize,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0, line: 0 }
    }

    /// The next line, unless it is longer than the limit.
    #[inline]
    pub fn checked(&mut self, limits: &Limits) -> Result<Option<&'t str>> {
        let line = self.next();
        limits.check(Limit::Line, line.map_or(0, str::len) as u64)?;
        Ok(line)
    }

    /// How many of the remaining lines are neither empty nor comments, counting no further than
    /// just past `most`.
    pub fn count_data(&self, most: u64) -> usize {
        let data = self.clone().map(trim).filter(|line| !line.is_empty() && !is_comment(line));
        data.take(usize::try_from(most + 1).unwrap_or(usize::MAX)).count()
    }

    /// Refuses a list with more lines than the limit allows edges, before any is parsed.
    /// Gives the most edges that it can hold.
    pub fn check_edges(&self, limits: &Limits) -> Result<usize> {
        let rest = &self.text.as_bytes()[self.at..];
        let ends = |end| memchr::memchr_iter(end, rest).count();
        let mut lines = ends(b'\n').max(ends(b'\r')) + 1;
        // Blank lines are the cheapest to write, and must not reserve memory.
        if lines as u64 > limits.edges || lines > rest.len() / 4 {
            lines = self.count_data(limits.edges);
        }
        limits.check(Limit::Edges, lines as u64)?;
        Ok(lines)
    }
}

impl<'t> Iterator for Lines<'t> {
    type Item = &'t str;

    #[inline]
    fn next(&mut self) -> Option<&'t str> {
        let rest = &self.text[self.at..];
        if rest.is_empty() {
            return None;
        }
        self.line += 1;
        let Some(end) = memchr2(b'\n', b'\r', rest.as_bytes()) else {
            self.at = self.text.len();
            return Some(rest);
        };
        self.at += end + if rest[end..].starts_with("\r\n") { 2 } else { 1 };
        Some(&rest[..end])
    }
}

/// The line on which a byte lies.
pub fn line_of(text: &str, offset: usize) -> usize {
    let mut lines = Lines::new(text);
    while lines.next().is_some() && lines.at <= offset {}
    lines.line.max(1)
}

/// Strips spaces, and the invisible marks that copying and joining files leave behind.
#[inline]
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        }),
    }
}

/// Whether a trimmed line starts with a comment mark.
#[inline]
pub fn is_comment(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#' | b'%', ..] | [b'/', b'/', ..])
}

/// The words of a line, split at spaces and at `marks`. Double quotes hold a word together.
pub fn words<'t>(mut line: &'t str, marks: &'static [char]) -> impl Iterator<Item = &'t str> {
    let splits = move |c: char| c.is_whitespace() || marks.contains(&c);
    std::iter::from_fn(move || {
        line = line.trim_start_matches(splits);
        let quoted = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let plain = || line.split_at(line.find(splits).unwrap_or(line.len()));
        let (word, rest) = quoted.unwrap_or_else(plain);
        let found = !line.is_empty();
        line = rest;
        found.then_some(word)
    })
}
