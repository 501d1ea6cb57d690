//! Graphviz's DOT, after "The DOT Language" in its documentation.

use std::borrow::Cow;

use super::draft::{Draft, Way};
use super::fault::{Fault, Limit, Result, excerpt};
use super::lines::line_of;
use super::records::{Fields, Records};
use crate::graph::NodeId;

/// Braces may nest so deep whatever the limit, since each level copies the defaults.
const DEEPEST: usize = 1000;

#[derive(Debug, Clone, PartialEq)]
enum Token<'t> {
    /// A name or a value, and whether it stood bare, as a keyword must.
    Word(Cow<'t, str>, bool),
    /// `--` or `->`.
    Edge,
    Mark(char),
    End,
}

#[derive(Clone)]
struct Tokens<'t> {
    text: &'t str,
    at: usize,
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii()
}

impl<'t> Tokens<'t> {
    fn skip_space(&mut self) {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            self.at += match rest.as_bytes() {
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
                [b'/', b'/', ..] | [b'#', ..] => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                _ => return,
            };
        }
    }

    fn next(&mut self) -> Result<Token<'t>> {
        self.skip_space();
        let rest = &self.text[self.at..];
        let Some(first) = rest.chars().next() else { return Ok(Token::End) };
        let (token, length) = match first {
            '"' => return self.quoted(),
            '<' => {
                let mut depth = 0;
                let end = rest.find(|c| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                });
                let end = end.ok_or_else(|| Fault::new("A < is never closed. Add the >."))?;
                (Token::Word(rest[1..end].into(), false), end + 1)
            }
            '-' if rest[1..].starts_with(['-', '>']) => (Token::Edge, 2),
            _ if first == '-' || is_in_word(first) => {
                let start = first.len_utf8();
                let end =
                    rest[start..].find(|c| !is_in_word(c)).map_or(rest.len(), |end| start + end);
                (Token::Word(rest[..end].into(), true), end)
            }
            _ => (Token::Mark(first), 1),
        };
        self.at += length;
        Ok(token)
    }

    /// A string in quotes, and any that are joined to it by `+`.
    fn quoted(&mut self) -> Result<Token<'t>> {
        let mut text = String::new();
        loop {
            let (rest, mut escaped) = (&self.text[self.at + 1..], false);
            let end = rest.find(|c| {
                let is_end = c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                is_end
            });
            let end = end.ok_or_else(|| Fault::new("A quote is never closed. Add the other."))?;
            text += &rest[..end].replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
            self.at += end + 2;
            let joined = self.text[self.at..].trim_start().strip_prefix('+').map(str::trim_start);
            match joined.filter(|next| next.starts_with('"')) {
                Some(next) => self.at = self.text.len() - next.len(),
                None => return Ok(Token::Word(text.into(), false)),
            }
        }
    }

    /// Takes the next token if it is this one.
    fn take(&mut self, wanted: &Token) -> bool {
        self.skip_space();
        let rest = &self.text[self.at..];
        let length = match *wanted {
            Token::Mark(mark) if rest.starts_with(mark) => 1,
            Token::Edge if rest.starts_with("--") || rest.starts_with("->") => 2,
            _ => 0,
        };
        self.at += length;
        length > 0
    }

    fn word(&mut self) -> Result<Cow<'t, str>> {
        match self.next()? {
            Token::Word(word, _) => Ok(word),
            other => Err(unexpected(&other)),
        }
    }

    /// Any lists of attributes in brackets, and then the `defaults`. Of two values, a lookup finds
    /// the first.
    fn attributes(&mut self, defaults: &Fields, draft: &Draft) -> Result<Fields> {
        let mut fields = Fields::default();
        while self.take(&Token::Mark('[')) {
            while !self.take(&Token::Mark(']')) {
                let key = self.word()?;
                let value = if self.take(&Token::Mark('=')) { self.word()? } else { "true".into() };
                fields.push(&key, &value);
                draft.check(Limit::Line, fields.size())?;
                _ = self.take(&Token::Mark(',')) || self.take(&Token::Mark(';'));
            }
        }
        for (key, value) in defaults.iter().take(64) {
            if fields.get(key).is_none() {
                fields.push(key, value);
            }
        }
        Ok(fields)
    }
}

fn unexpected(token: &Token) -> Fault {
    let found = match token {
        Token::Word(word, _) => format!("\"{}\"", excerpt(word)),
        Token::Edge => "An edge's mark".into(),
        Token::Mark(mark) => format!("\"{}\"", excerpt(&mark.to_string())),
        Token::End => {
            return Fault::new("The file ends inside the graph. Export or download it again.");
        }
    };
    Fault::new(format!(
        "{found} does not belong here in DOT. Put names with punctuation in quotes."
    ))
}

/// Whether the text opens as `strict digraph name {` does.
pub fn begins(text: &str) -> bool {
    let mut tokens = Tokens { text, at: 0 };
    let opening: Vec<_> = (0..4).map_while(|_| tokens.next().ok()).collect();
    let is = |at: usize, keyword: &str| matches!(opening.get(at), Some(Token::Word(word, true)) if word.eq_ignore_ascii_case(keyword));
    let at = usize::from(is(0, "strict"));
    (is(at, "graph") || is(at, "digraph"))
        && opening.iter().skip(at + 1).take(2).any(|token| *token == Token::Mark('{'))
}

/// A pair of braces that is open.
#[derive(Default)]
struct Scope {
    edge_defaults: Fields,
    /// The nodes named within it.
    members: Vec<NodeId>,
    /// The ends of the statement under way, each of one node or of a subgraph's.
    ends: Vec<Vec<NodeId>>,
}

pub async fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let (mut tokens, mut records) = (Tokens { text, at: 0 }, Records::default());
    graph(&mut tokens, &mut records, draft)
        .await
        .map_err(|fault| fault.on_line(line_of(text, tokens.at)))?;
    if begins(&text[tokens.at..]) {
        draft.note("Read the first of the file's graphs.");
    }
    records.end(draft)
}

async fn graph(
    tokens: &mut Tokens<'_>,
    records: &mut Records,
    draft: &mut Draft<'_>,
) -> Result<()> {
    while !tokens.take(&Token::Mark('{')) {
        let is_directed = tokens.word()?.eq_ignore_ascii_case("digraph");
        draft.declared = Some(is_directed || draft.declared == Some(true));
    }
    let mut scopes = vec![Scope::default()];
    loop {
        draft.progress(tokens.at, tokens.text.len()).await;
        let (token, depth) = (tokens.next()?, scopes.len());
        let scope = &mut scopes[depth - 1];
        let keyword = match &token {
            Token::Word(word, true) if word.len() <= 8 => word.to_ascii_lowercase(),
            _ => String::new(),
        };
        let end = match (token, keyword.as_str()) {
            (Token::Mark(';' | ','), _) => continue,
            (_, "edge") => {
                scope.edge_defaults = tokens.attributes(&scope.edge_defaults, draft)?;
                continue;
            }
            (_, "node" | "graph") => {
                tokens.attributes(&Fields::default(), draft)?;
                continue;
            }
            (_, "subgraph") => {
                if !tokens.clone().take(&Token::Mark('{')) {
                    tokens.word()?;
                }
                continue;
            }
            (Token::Mark('{'), _) => {
                draft.check(Limit::Depth, if depth < DEEPEST { depth + 1 } else { usize::MAX })?;
                let edge_defaults = scope.edge_defaults.clone();
                scopes.push(Scope { edge_defaults, ..Scope::default() });
                continue;
            }
            (Token::Mark('}'), _) if depth == 1 => return Ok(()),
            (Token::Mark('}'), _) => {
                let mut members = std::mem::take(&mut scope.members);
                scopes.pop();
                members.sort_unstable();
                members.dedup();
                members
            }
            (Token::Word(..), _) if tokens.take(&Token::Mark('=')) => {
                tokens.word()?;
                continue;
            }
            (Token::Word(name, _), _) => nodes(tokens, name, draft)?,
            (other, _) => return Err(unexpected(&other)),
        };
        let (is_inner, last) = (scopes.len() > 1, scopes.len() - 1);
        let scope = &mut scopes[last];
        scope.members.extend(end.iter().filter(|_| is_inner));
        scope.ends.push(end);
        if !tokens.take(&Token::Edge) {
            statement(tokens, scope, records, draft)?;
        }
    }
}

/// A node, and any that commas join to it. Their ports are dropped.
fn nodes<'t>(
    tokens: &mut Tokens<'t>,
    mut name: Cow<'t, str>,
    draft: &mut Draft,
) -> Result<Vec<NodeId>> {
    let mut nodes = Vec::new();
    loop {
        draft.check(Limit::Line, name.len())?;
        if name.trim().is_empty() {
            return Err(Fault::new("A node has an empty name. Give it one."));
        }
        nodes.push(draft.node(name.trim())?);
        while tokens.take(&Token::Mark(':')) {
            tokens.word()?;
        }
        let mut ahead = tokens.clone();
        match ahead.take(&Token::Mark(',')).then(|| ahead.word()) {
            Some(Ok(next)) => (name, *tokens) = (next, ahead),
            _ => return Ok(nodes),
        }
    }
}

/// Ends a statement: its attributes go to its nodes, or to the edges between its ends.
fn statement(
    tokens: &mut Tokens,
    scope: &mut Scope,
    records: &mut Records,
    draft: &mut Draft,
) -> Result<()> {
    let ends = std::mem::take(&mut scope.ends);
    if let [nodes] = &ends[..] {
        let mut fields = Fields::default();
        for (key, value) in tokens.attributes(&Fields::default(), draft)?.iter() {
            match (key, value.trim_end_matches('!').split_once(',')) {
                ("pos", Some((x, y))) => {
                    [("x", x), ("y", y)].iter().for_each(|(key, value)| fields.push(key, value))
                }
                // `\N` stands for the node's own name.
                ("label", _) if value.contains("\\N") => {}
                ("label", _) => fields.push(key, &value.replace("\\n", " ")),
                _ => fields.push(key, value),
            }
        }
        nodes.iter().for_each(|&node| records.describe(draft, node, &fields));
        return Ok(());
    }
    let fields = tokens.attributes(&scope.edge_defaults, draft)?;
    let way = match fields.get("dir") {
        Some("none" | "both") => Way::Undirected,
        _ => Way::Unstated,
    };
    for pair in ends.windows(2) {
        for (&source, &target) in
            pair[0].iter().flat_map(|source| pair[1].iter().map(move |target| (source, target)))
        {
            records.join(draft, [source, target], way, &fields)?;
        }
    }
    Ok(())
}
