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

use super::{Format, ImportError, Network, ReadOptions, Source};
use crate::graph::Graph;
use crate::job::Pace;

/// Reads a network in any supported format, and a table of its nodes' labels if there is one.
///
/// Time and memory are linear in the size of the file.
///
/// ```
/// use seedscope::import::{ReadOptions, Source, read};
///
/// let file = Source { name: "ties.csv".into(), bytes: "From;To;P\na;b;0,5".into() };
/// let options = ReadOptions::default();
/// let network = seedscope::job::finish(async |pace| read(&file, None, &options, &pace).await)?;
/// assert_eq!(network.graph.weights.unwrap().values, [0.5, 0.5]);
/// # Ok::<(), seedscope::import::ImportError>(())
/// ```
pub async fn read(
    file: &Source,
    node_table: Option<&Source>,
    options: &ReadOptions,
    pace: &Pace,
) -> std::result::Result<Network, ImportError> {
    let mut draft = Draft::new(options, pace);
    match graph(file, node_table, &mut draft).await {
        Ok(graph) => Ok(Network { graph, notes: draft.notes, reading: draft.reading }),
        Err(Fault { message, answers, .. }) => {
            let mut reading = draft.reading;
            reading.answers = answers;
            let useful = reading.rows.len() + reading.sheets.len() + reading.answers.len() > 0;
            Err(ImportError { message, reading: useful.then(|| Box::new(reading)) })
        }
    }
}

async fn graph(file: &Source, node_table: Option<&Source>, draft: &mut Draft<'_>) -> Result<Graph> {
    if draft.options.directed && draft.options.undirected {
        return Err(Fault::new("--directed and --undirected contradict each other. Give one."));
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
    let options = ReadOptions { limits: draft.options.limits, ..ReadOptions::default() };
    let mut aside = draft.scratch();
    let text = text(part, draft.options.encoding.as_deref(), &mut aside)?;
    draft.notes.extend(aside.notes.iter().map(|note| format!("Node table: {note}")));
    table::nodes::read(Table::survey(&text, part.sheet.then_some("\t"), &options)?, draft).await
}
