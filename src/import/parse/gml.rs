//! GML, after Himsolt's "GML: A portable Graph File Format".

use std::borrow::Cow;

use super::draft::{Draft, Way, plain_number};
use super::fault::{Fault, Limit, Result};
use super::records::{Fields, Records};
use super::tokens::{Token, Tokens};
use super::vocabulary::truth;
use crate::question::Format;
use crate::text::count;

pub async fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let mut tokens = Tokens::new(text, Format::Gml, draft.options.limits);
    let mut records = Records::default();
    let graphs =
        file(&mut tokens, &mut records, draft).await.map_err(|fault| tokens.place(fault))?;
    if graphs > 1 {
        draft.note(format!("Read the first of {}.", count(graphs, "graph")));
    }
    records.end(draft)
}

/// The next key and the first token of its value, or none at the end of a list.
async fn entry<'t>(
    tokens: &mut Tokens<'t>,
    draft: &mut Draft<'_>,
) -> Result<Option<(&'t str, Token<'t>)>> {
    match tokens.next(draft).await? {
        Token::Close | Token::End => Ok(None),
        Token::Bare(key) => Ok(Some((key, tokens.value()?))),
        _ => Err(Fault::new("A value stands where a key belongs. Check the quotes before it.")),
    }
}

/// Reads the first graph, and counts all.
async fn file(
    tokens: &mut Tokens<'_>,
    records: &mut Records,
    draft: &mut Draft<'_>,
) -> Result<usize> {
    let mut graphs = 0;
    while let Some((key, value)) = entry(tokens, draft).await? {
        let is_graph = key.eq_ignore_ascii_case("graph");
        match value.text() {
            // These two draw with y pointing down.
            Some(name) => records.y_down |= name == "yFiles" || name == "Cytoscape",
            None if is_graph && graphs == 0 => graph(tokens, records, draft).await?,
            None => tokens.skip(draft).await?,
        }
        graphs += usize::from(is_graph);
    }
    Ok(graphs)
}

async fn graph(
    tokens: &mut Tokens<'_>,
    records: &mut Records,
    draft: &mut Draft<'_>,
) -> Result<()> {
    // The format's default.
    draft.declared = Some(false);
    let mut fields = Fields::default();
    while let Some((key, value)) = entry(tokens, draft).await? {
        let is = |word: &str| key.eq_ignore_ascii_case(word);
        match value.text() {
            Some(flag) if is("directed") => {
                draft.declared = flag.parse().map_or(truth(flag), |flag: i64| Some(flag != 0));
            }
            Some(_) => {}
            None if is("node") => {
                record(tokens, &mut fields, true, draft).await?;
                // A node that no edge names needs no id.
                let unnamed = || format!("node {}", draft.names.len() + 1);
                let id = fields.get("id").map(integer).or(fields.get("label"));
                let id = id.map_or_else(|| Cow::Owned(unnamed()), Cow::Borrowed);
                records.node(draft, &id, &fields)?;
            }
            None if is("edge") => {
                record(tokens, &mut fields, false, draft).await?;
                let ends = ["source", "target"].map(|end| fields.get(end).map_or("", integer));
                let way = fields.get("directed").and_then(truth).map_or(Way::Unstated, Way::of);
                records.edge(draft, ends, way, &fields)?;
            }
            None => tokens.skip(draft).await?,
        }
    }
    Ok(())
}

/// An id without the plus sign that a GML integer may have.
fn integer(id: &str) -> &str {
    id.strip_prefix('+').filter(|digits| plain_number(digits).is_some()).unwrap_or(id)
}

/// Collects a node's or an edge's values. A node's position is among its `graphics`.
async fn record(
    tokens: &mut Tokens<'_>,
    fields: &mut Fields,
    node: bool,
    draft: &mut Draft<'_>,
) -> Result<()> {
    fields.clear();
    let depth = tokens.depth();
    while tokens.depth() >= depth {
        let Some((key, value)) = entry(tokens, draft).await? else { continue };
        match value.text() {
            // The rest of `graphics` says how the node is drawn, and nothing about it.
            Some(_) if tokens.depth() > depth && !matches!(key, "x" | "y") => {}
            Some(text) => fields.push(key, text),
            None if node && matches!(key, "graphics" | "center") => {}
            None => tokens.skip(draft).await?,
        }
        draft.check(Limit::Line, fields.size())?;
    }
    Ok(())
}
