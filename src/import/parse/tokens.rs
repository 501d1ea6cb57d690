//! Brackets, strings and bare words: what GML and JSON are made of.
//!
//! A pull parser, unlike `serde_json`'s, can pause for progress, and it takes the `NaN`, single
//! quotes and tuples that Python writes.

use std::borrow::Cow;

use super::draft::Draft;
use super::entities;
use super::fault::{Fault, Limit, Result};
use super::lines::{is_comment, line_of};
use crate::question::{Format, Limits};

#[derive(Debug, Clone, PartialEq)]
pub enum Token<'t> {
    /// An opening bracket; true for a brace.
    Open(bool),
    Close,
    Quoted(Cow<'t, str>),
    Bare(&'t str),
    End,
}

impl Token<'_> {
    /// The text of a string or a word.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Quoted(text) => Some(text),
            Self::Bare(word) => Some(word),
            _ => None,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Tokens<'t> {
    text: &'t str,
    at: usize,
    json: bool,
    /// The closing bracket that each open one awaits.
    open: Vec<u8>,
    limits: Limits,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str, format: Format, limits: Limits) -> Self {
        Self { text, at: 0, json: format == Format::Json, open: Vec::new(), limits }
    }

    /// How many brackets are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Puts the current line before a fault's message.
    pub fn place(&self, fault: Fault) -> Fault {
        if fault.past_limit {
            fault
        } else {
            fault.on_line(line_of(self.text, self.at.saturating_sub(1)))
        }
    }

    /// The next token, pausing now and then. Commas and colons count as spaces.
    #[inline]
    pub async fn next(&mut self, draft: &mut Draft<'_>) -> Result<Token<'t>> {
        draft.progress(self.at, self.text.len()).await;
        self.token()
    }

    /// Passes over the rest of the bracket that was opened last.
    pub async fn skip(&mut self, draft: &mut Draft<'_>) -> Result<()> {
        let depth = self.depth();
        while self.depth() >= depth && self.next(draft).await? != Token::End {}
        Ok(())
    }

    /// The value that must follow a key.
    pub fn value(&mut self) -> Result<Token<'t>> {
        match self.token()? {
            Token::Close | Token::End => Err(Fault::new("A key has no value. Add it.")),
            value => Ok(value),
        }
    }

    pub fn token(&mut self) -> Result<Token<'t>> {
        let (bytes, json) = (self.text.as_bytes(), self.json);
        let space = |byte: u8| byte <= b' ' || (json && matches!(byte, b',' | b':'));
        let bracket = |byte| matches!(byte, b'[' | b']') || (json && b"{}()".contains(&byte));
        loop {
            let start = self.at;
            let Some(&byte) = bytes.get(start) else {
                let cut = "The file ends inside a bracket. Export or download it again.";
                return if self.open.is_empty() { Ok(Token::End) } else { Err(Fault::new(cut)) };
            };
            self.at += 1;
            match byte {
                _ if space(byte) => {}
                b'/' if json && bytes.get(self.at) == Some(&b'*') => {
                    self.at += self.text[self.at..]
                        .find("*/")
                        .map_or(bytes.len() - self.at, |end| end + 2);
                }
                b'#' | b'%' | b'/' if is_comment(&self.text[start..]) => {
                    self.at += memchr::memchr2(b'\n', b'\r', &bytes[self.at..])
                        .unwrap_or(bytes.len() - self.at);
                }
                b'[' | b'{' | b'(' if bracket(byte) => {
                    self.open.push(if byte == b'(' { b')' } else { byte + 2 });
                    self.limits.check(Limit::Depth, self.open.len() as u64)?;
                    return Ok(Token::Open(byte == b'{'));
                }
                _ if bracket(byte) && self.open.pop() == Some(byte) => return Ok(Token::Close),
                _ if bracket(byte) => {
                    return Err(Fault::new(
                        "A bracket closes that was not opened. Check the brackets.",
                    ));
                }
                b'"' => return self.quoted(byte),
                b'\'' if json => return self.quoted(byte),
                _ => {
                    let ends = |&byte: &u8| space(byte) || bracket(byte) || byte == b'"';
                    self.at +=
                        bytes[self.at..].iter().position(ends).unwrap_or(bytes.len() - self.at);
                    self.limits.check(Limit::Line, (self.at - start) as u64)?;
                    return Ok(Token::Bare(&self.text[start..self.at]));
                }
            }
        }
    }

    fn quoted(&mut self, quote: u8) -> Result<Token<'t>> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let escape = if self.json { b'\\' } else { b'&' };
        let (mut end, mut escaped) = (start, false);
        loop {
            end += bytes
                .get(end..)
                .and_then(|rest| memchr::memchr2(quote, escape, rest))
                .ok_or_else(|| {
                    Fault::new(
                        "A quote opens here and never closes. Close it, or export the file again.",
                    )
                })?;
            self.limits.check(Limit::Line, (end - start) as u64)?;
            if bytes[end] == quote {
                break;
            }
            (end, escaped) = (end + 1 + usize::from(self.json), true);
        }
        self.at = end + 1;
        let text = &self.text[start..end];
        Ok(Token::Quoted(match (escaped, self.json) {
            (false, _) => text.into(),
            (true, true) => {
                let json = format!("\"{}\"", text.replace("\\'", "'"));
                let exact = serde_json::from_str::<String>(&self.text[start - 1..=end]);
                exact.or_else(|_| serde_json::from_str(&json)).map_or(text.into(), Cow::Owned)
            }
            (true, false) => entities::resolve(text).into(),
        }))
    }
}
