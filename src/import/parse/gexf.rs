//! GEXF 1.1 to 1.3, after its schema.

use super::draft::{Draft, Way};
use super::element::{Gatherer, Kind};
use super::fault::{Limit, Result};
use super::records::Fields;
use super::vocabulary::direction;
use super::xml::{self, Elements};

struct Gexf {
    gatherer: Gatherer,
    /// Whose attributes are being declared, and the id of the one that is open.
    class: Kind,
    attribute: String,
}

pub async fn read(text: &str, draft: &mut Draft<'_>) -> Result<()> {
    let mut gexf =
        Gexf { gatherer: Gatherer::default(), class: Kind::Node, attribute: String::new() };
    xml::walk(text, &mut gexf, draft).await?;
    gexf.gatherer.records.end(draft)
}

impl Elements for Gexf {
    fn open(&mut self, name: &str, tag: &Fields, _: &str, draft: &mut Draft) -> Result<()> {
        let get = |key| tag.get(key).unwrap_or_default();
        match name {
            "graph" if draft.declared.is_none() => {
                draft.declared = Some(direction(get("defaultedgetype")).unwrap_or(false));
                if get("mode") == "dynamic" {
                    draft.note("The network changes over time; all its edges are read as present.");
                }
            }
            "attributes" => {
                self.class = if get("class") == "edge" { Kind::Edge } else { Kind::Node }
            }
            "attribute" => {
                get("id").clone_into(&mut self.attribute);
                self.gatherer.declare(self.class, get("id"), tag.get("title").unwrap_or(get("id")));
            }
            "nodes" => xml::check_count(tag, "count", Limit::Nodes, draft)?,
            "edges" => xml::check_count(tag, "count", Limit::Edges, draft)?,
            "node" => {
                self.gatherer.begin(Kind::Node, Way::Unstated, tag, draft)?;
                self.gatherer.copy(tag, &["label"]);
            }
            "edge" => {
                let way = direction(get("type")).map_or(Way::Unstated, Way::of);
                self.gatherer.begin(Kind::Edge, way, tag, draft)?;
                self.gatherer.copy(tag, &["weight"]);
            }
            "attvalue" => {
                self.gatherer.set_declared(
                    tag.get("for").unwrap_or(get("id")),
                    get("value"),
                    draft,
                )?;
            }
            "position" if self.gatherer.in_node() => self.gatherer.copy(tag, &["x", "y"]),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, draft: &mut Draft) -> Result<()> {
        match name {
            "node" | "edge" => self.gatherer.end(draft)?,
            "default" if self.class == Kind::Edge => {
                self.gatherer.set_default(&self.attribute, text, draft);
            }
            "default" => self.gatherer.set_node_default(&self.attribute, text),
            _ => {}
        }
        Ok(())
    }
}
