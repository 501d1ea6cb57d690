//! Splits text into rows of cells.
//!
//! The `csv` crate takes neither runs of spaces as one separator, nor spaces before a quote, nor
//! more than one comment mark, and real edge lists have all three.

use std::borrow::Cow;

use crate::import::parse::fault::{Fault, Limit, Result};
use crate::import::parse::lines::{Lines, is_comment, trim};
use crate::question::Limits;

/// How a table is punctuated.
#[derive(Debug, Clone)]
pub struct Dialect {
    /// Never empty. A space stands for any run of spaces and tabs.
    pub separator: String,
    pub quote: char,
    pub comments: bool,
    /// Whether a line without the separator is split at spaces.
    pub loose: bool,
    /// How many empty columns stand left of the table.
    pub margin: usize,
}

impl Dialect {
    pub fn new(separator: &str) -> Self {
        Self { separator: separator.into(), quote: '"', comments: true, loose: false, margin: 0 }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Row<'t> {
    pub line: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// Its first line, trimmed.
    pub text: &'t str,
    pub comment: bool,
    /// Trimmed, and without empty cells at the end. None in a comment.
    pub cells: Vec<Cow<'t, str>>,
    /// A bit for each cell that stood in quotes; the last bit stands for all later cells.
    pub quoted: u64,
}

impl Row<'_> {
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The cells that stood in no quotes, with their columns.
    pub fn unquoted(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().map(|cell| &**cell).enumerate();
        cells.filter(|&(at, _)| self.quoted >> at.min(63) & 1 == 0)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }
}

pub struct Rows<'t, 'd> {
    pub lines: Lines<'t>,
    pub dialect: &'d Dialect,
    pub limits: &'d Limits,
}

impl<'t> Rows<'t, '_> {
    /// Reads the next row, which may be empty or a comment, into `row`.
    pub fn read(&mut self, row: &mut Row<'t>) -> Result<bool> {
        row.start = self.lines.at;
        let Some(line) = self.lines.checked(self.limits)? else { return Ok(false) };
        (row.line, row.text) = (self.lines.line, trim(line));
        row.cells.clear();
        row.quoted = 0;
        row.comment = self.dialect.comments && is_comment(row.text) || is_rule(row.text);
        if !row.comment {
            self.split(row, line)?;
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if self.dialect.margin > 0 {
                let empty = row.cells.iter().take_while(|cell| cell.is_empty()).count();
                row.cells.drain(..empty.min(self.dialect.margin));
            }
        }
        Ok(true)
    }

    fn split(&mut self, row: &mut Row<'t>, line: &'t str) -> Result<()> {
        let dialect = self.dialect;
        let loose = dialect.loose && !row.text.contains(&dialect.separator);
        let separator = if loose { " " } else { dialect.separator.as_str() };
        let (spaces, first) = (separator == " ", separator.as_bytes()[0]);
        let text = self.lines.text;
        let (mut at, mut end) = (row.start, row.start + line.len());
        loop {
            let padding = |byte: &&u8| matches!(byte, b' ' | b'\t') && (spaces || **byte != first);
            at += text.as_bytes()[at..end].iter().take_while(padding).count();
            let rest = &text[at..end];
            let lead = rest.bytes().next().map(char::from);
            if lead == Some(dialect.quote)
                && let Some((cell, after)) = self.quoted(at + 1, separator, row.line)?
            {
                while after > end {
                    let start = self.lines.at;
                    end = start + self.lines.next().map_or(0, str::len);
                }
                row.quoted |= 1 << row.width().min(63);
                row.cells.push(cell);
                at = after;
            } else if lead == Some('{')
                && (row.width() > 1 || row.width() == 1 && rest.starts_with("{'"))
                && trim(rest).ends_with('}')
            {
                // NetworkX's attribute dict, which holds separators of its own.
                row.cells.push(trim(rest).into());
                return Ok(());
            } else if spaces && dialect.comments && lead == Some('#') {
                return Ok(());
            } else {
                let length = match separator.len() {
                    1 => rest.bytes().position(|byte| byte == first || (spaces && byte == b'\t')),
                    _ => rest.find(separator),
                };
                let length = length.unwrap_or(rest.len());
                row.cells.push(trim(&rest[..length]).into());
                at += length;
            }
            if at >= end {
                return Ok(());
            }
            at += separator.len();
        }
    }

    /// The quoted cell whose content begins at `start`, and where the separator after it lies.
    /// None if text follows the closing quote, which makes the quotes part of a plain cell.
    #[cold]
    fn quoted(
        &self,
        start: usize,
        separator: &str,
        line: usize,
    ) -> Result<Option<(Cow<'t, str>, usize)>> {
        let (text, quote) = (self.lines.text, self.dialect.quote);
        let (mut at, mut escaped) = (start, false);
        loop {
            let Some(close) = text[at..].find(quote).map(|found| at + found) else {
                let message = "A quote opens here and never closes. Close it, or remove it.";
                return Err(Fault::new(message).on_line(line));
            };
            self.limits.check(Limit::Line, (close - start) as u64)?;
            at = close + 1;
            let after = &text[at..];
            let padded =
                after.trim_start_matches(|c| " \t\u{a0}".contains(c) && !separator.starts_with(c));
            let last = padded.is_empty() || padded.starts_with(['\n', '\r']);
            let spaced = separator == " " && after.starts_with([' ', '\t']);
            let ends = last || padded.starts_with(separator);
            if text[..close].ends_with('\\') && !last && (spaced || !ends) {
                escaped = true;
            } else if after.starts_with(quote) {
                (at, escaped) = (at + 1, true);
            } else if ends || spaced {
                let cell = trim(&text[start..close]);
                let end = if spaced { at } else { text.len() - padded.len() };
                return Ok(Some((unescaped(cell, quote, escaped), end)));
            } else if quote == '"' || text[start..close].contains(['\n', '\r']) {
                return Ok(None);
            }
        }
    }
}

fn unescaped(cell: &str, quote: char, escaped: bool) -> Cow<'_, str> {
    if !escaped && !cell.contains('\r') {
        return cell.into();
    }
    let quote = quote.to_string();
    let plain = match cell.contains(&format!("\\{quote}")) {
        true => cell.replace(&format!("\\{quote}"), &quote),
        false => cell.replace(&quote.repeat(2), &quote),
    };
    plain.replace("\r\n", "\n").replace('\r', "\n").into()
}

/// A line of dashes, such as Markdown and database shells draw under a header.
#[inline]
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| matches!(byte, b'-' | b'=' | b'+' | b'|' | b':' | b' ' | b'\t'))
        && (line.contains("---") || line.contains("==="))
}
