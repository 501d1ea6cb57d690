//! The parsers: unpack, decode, tell the format, and fill in a draft that becomes the graph.

mod census;
mod container;
mod decode;
mod detect;
mod distinct;
mod dl;
mod draft;
mod element;
mod entities;
mod fault;
mod finish;
mod gexf;
mod gml;
mod graphml;
mod json;
mod lines;
mod lookalikes;
mod mtx;
mod number;
mod pajek;
mod records;
mod table;
mod tokens;
mod vocabulary;
mod xml;

use std::borrow::Cow;

use container::Part;
use draft::Draft;
use fault::{Fault, Result};
use table::{Content, Table};

use super::Reading;
use crate::graph::Graph;
use crate::job::Pace;
use crate::question::{Format, ReadSettings, Source};
use crate::text::{Message, message, option};

/// A network that was read.
pub struct Loaded {
    pub graph: Graph,
    /// One for each guess or repair.
    pub notes: Vec<Message>,
    pub reading: Reading,
}

/// Why a file could not be read.
pub struct Refusal {
    pub message: Message,
    /// What was known by then, with the preview and any answers to choose from.
    pub reading: Option<Box<Reading>>,
}

/// Reads a network in any supported format, and a table of its nodes' labels if there is one.
pub async fn load(
    file: &Source,
    node_table: Option<&Source>,
    options: &ReadSettings,
    pace: &Pace,
) -> std::result::Result<Loaded, Refusal> {
    let mut draft = Draft::new(options, pace);
    match graph(file, node_table, &mut draft).await {
        Ok(graph) => Ok(Loaded { graph, notes: draft.notes, reading: draft.reading }),
        Err(Fault { message, answers, .. }) => {
            let mut reading = draft.reading;
            reading.answers = answers;
            let useful = reading.rows.len() + reading.sheets.len() + reading.answers.len() > 0;
            Err(Refusal { message, reading: useful.then(|| Box::new(reading)) })
        }
    }
}

async fn graph(file: &Source, node_table: Option<&Source>, draft: &mut Draft<'_>) -> Result<Graph> {
    if draft.options.directed && draft.options.undirected {
        return Err(Fault::new(message!(
            option("directed"),
            " and ",
            option("undirected"),
            " contradict each other. Give one."
        )));
    }
    let (part, beside) = container::open(file, Content::Network, draft).await?;
    network(part, draft).await?;
    if let Some(file) = node_table {
        let added = async {
            let (part, _) = container::open(file, Content::Nodes, &mut draft.scratch()).await?;
            nodes(&part, draft).await
        };
        added.await.map_err(|fault| fault.at("In the node table"))?;
    } else if let Some(part) = beside {
        // Nobody asked for this table, so it must not stand in the way of the edges.
        if let Err(fault) = nodes(&part, draft).await {
            draft.note(fault.at("The file's node table is not used").message);
        }
    }
    draft.finish().await
}

fn text<'p>(part: &'p Part, encoding: Option<&str>, draft: &mut Draft) -> Result<Cow<'p, str>> {
    let text = match part.sheet {
        true => String::from_utf8_lossy(&part.bytes),
        false => decode::decode(&part.bytes, encoding, draft)?,
    };
    // Web pages and word processors leave no-break spaces where plain ones are meant.
    Ok(match memchr::memmem::find(text.as_bytes(), "\u{a0}".as_bytes()) {
        Some(_) => text.replace('\u{a0}', " ").into(),
        None => text,
    })
}

async fn network(part: Part<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let options = draft.options;
    draft.pace.stage("Reading the file");
    let text = text(&part, options.encoding.as_deref(), draft)?;
    let text = detect::unfenced(&text);
    if lines::trim(text).is_empty() {
        return Err(Fault::new("The file is empty. Check that it was saved or exported in full."));
    }
    let format = match options.format {
        None if !part.sheet => detect::announced(text)?,
        given => given,
    };
    draft.reading.format = format;
    format.map_or(Ok(()), |format| census::records(text, format, &options.limits))?;
    match format {
        Some(Format::Mtx) => mtx::read(text, draft).await,
        Some(Format::Pajek) => pajek::read(text, draft).await,
        Some(Format::Dl) => dl::read(text, draft).await,
        Some(Format::Gml) => gml::read(text, draft).await,
        Some(Format::Graphml) => graphml::read(text, draft).await,
        Some(Format::Gexf) => gexf::read(text, draft).await,
        Some(Format::Json) => json::read(text, draft).await,
        Some(Format::Edges | Format::Adjacency | Format::Matrix | Format::Sif) | None => {
            let extension = part.name.rsplit_once('.').map_or("", |(_, extension)| extension);
            Table::survey(text, part.sheet.then_some("\t"), options)?.read(extension, draft).await
        }
    }
}

async fn nodes(part: &Part<'_>, draft: &mut Draft<'_>) -> Result<()> {
    draft.pace.stage("Reading the node table");
    // The overrides describe the edges' file; only the encoding is likely to hold for both.
    let options = ReadSettings { limits: draft.options.limits, ..ReadSettings::default() };
    let mut aside = draft.scratch();
    let text = text(part, draft.options.encoding.as_deref(), &mut aside)?;
    draft.notes.extend(aside.notes.into_iter().map(|note| message!("Node table: ", note)));
    table::nodes::read(Table::survey(&text, part.sheet.then_some("\t"), &options)?, draft).await
}
