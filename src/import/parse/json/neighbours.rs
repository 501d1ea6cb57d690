//! Adjacency lists in JSON: an object with a list or an object of neighbours for each node.

use super::Json;
use crate::import::parse::draft::{Draft, Way};
use crate::import::parse::fault::Result;
use crate::import::parse::tokens::Token;

impl Json<'_> {
    /// Reads the whole text as such an object. False if it is none.
    pub(super) async fn neighbours_by_node(&mut self, draft: &mut Draft<'_>) -> Result<bool> {
        if self.tokens.token()? != Token::Open(true) {
            return Ok(false);
        }
        let mut nodes = 0;
        while let Some(key) = self.key(draft).await? {
            let Token::Open(braces) = self.tokens.value()? else { return Ok(false) };
            let source = key.text().unwrap_or_default();
            self.fields.clear();
            self.records.node(draft, source, &self.fields)?;
            nodes += 1;
            loop {
                let neighbour = self.tokens.next(draft).await?;
                let target = match neighbour.text() {
                    Some(target) => target,
                    None if neighbour == Token::Close => break,
                    None => return Ok(false),
                };
                self.fields.clear();
                match braces.then(|| self.tokens.value()).transpose()? {
                    None => {}
                    Some(Token::Open(true)) => self.extend(draft).await?,
                    Some(Token::Bare(weight)) => self.fields.push("weight", weight),
                    Some(_) => return Ok(false),
                }
                self.records.edge(draft, [source, target], Way::Unstated, &self.fields)?;
            }
        }
        draft.note("Read as an adjacency list: each key is a node, with its neighbours.");
        // In any other object of lists, no name would come twice.
        Ok(draft.names.len() < nodes + draft.edges.len())
    }
}
