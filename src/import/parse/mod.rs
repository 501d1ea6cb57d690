//! The parsers: unpack, decode, tell the format, and fill in a draft that becomes the graph.

mod census;
mod container;
mod decode;
mod detect;
mod direction;
mod distinct;
mod dl;
mod dot;
mod draft;
mod element;
mod entities;
mod fault;
mod finish;
mod foreign;
mod gdf;
mod gexf;
mod gml;
mod graphml;
mod json;
mod lines;
mod lookalikes;
mod misplaced;
mod mtx;
mod node_columns;
mod node_table;
mod number;
mod outcome;
mod pajek;
mod records;
mod sections;
mod shown;
mod table;
mod times;
mod tokens;
mod vna;
mod vocabulary;
mod xml;

use container::Part;
use draft::{Draft, Way};
use fault::{Fault, Result};
use table::{Content, Table};

use super::{Account, Glimpse, NetworkBuilder};
use crate::graph::Network;
use crate::job::Pace;
use crate::question::{Format, ReadSettings, Source};
use crate::text::{Kind, Message, message, option};

/// A file up to this size is read once for each answer to a question about it.
const GLIMPSED_BYTES: usize = 20_000_000;

/// The options that only a table has a use for.
#[rustfmt::skip]
const FOR_TABLES: [&str; 15] = [
    "layout", "missing", "id_within", "where", "ties", "time_column", "coupon_column", "fact_columns",
    "ignore_columns", "source_column", "target_column", "separator", "skip", "header", "comments",
];

/// A network that was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Loaded {
    /// The network, with a note for each guess or repair.
    pub network: Network,
    /// How the file was read.
    pub reading: Account,
}

/// Why a file could not be read.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Refusal {
    /// The place, the cause and the fix.
    pub message: Message,
    /// What was known by then, with the preview and any answers to choose from.
    pub reading: Option<Box<Account>>,
}

impl From<Refusal> for Message {
    fn from(refusal: Refusal) -> Self {
        refusal.message
    }
}

impl Network {
    /// Reads a network in any supported format, and a table of its nodes if there is one.
    /// [`load`] does the same in steps, and tells how the file was read.
    ///
    /// # Errors
    /// As for [`load`].
    pub fn read(
        file: &Source,
        node_table: Option<&Source>,
        options: &ReadSettings,
    ) -> std::result::Result<Self, Refusal> {
        let loaded = crate::job::finish(async |pace| load(file, node_table, options, &pace).await);
        loaded.map(|loaded| loaded.network)
    }
}

/// Reads a network in any supported format, and a table of its nodes if there is one. Time and
/// memory are linear in the size of the file.
///
/// # Errors
/// If the file is in no known format, is damaged, passes a limit, or can be read in two ways.
/// The error then holds a preview, and any answers to choose from.
pub async fn load(
    file: &Source,
    node_table: Option<&Source>,
    options: &ReadSettings,
    pace: &Pace,
) -> std::result::Result<Loaded, Refusal> {
    let mut draft = Draft::new(options, pace);
    match graph(file, node_table, &mut draft).await {
        Ok(network) => {
            let (network, reading) = (noted(network, draft.notes), draft.reading);
            let edits = Some(&options.edits).filter(|edits| !edits.is_empty());
            match edits.map(|edits| network.edited(edits)).transpose() {
                Ok(edited) => Ok(Loaded { network: edited.unwrap_or(network), reading }),
                Err(message) => Err(Refusal { message, reading: None }),
            }
        }
        Err(mut fault) => {
            let size = file.bytes.len() + node_table.map_or(0, |table| table.bytes.len());
            if size <= GLIMPSED_BYTES && !fault.past_limit {
                fault = Box::pin(misplaced::explain(fault, file, node_table, &mut draft)).await;
            }
            let Fault { message, mut answers, past_limit, .. } = fault;
            let message = message.of_kind(if past_limit { Kind::TooLarge } else { Kind::BadData });
            if answers.len() > 1 && file.bytes.len() <= GLIMPSED_BYTES {
                for answer in answers.iter_mut().filter(|answer| answer.outcome.is_none()) {
                    answer.outcome =
                        glimpse(file, node_table, options, &answer.options, pace).await;
                }
            }
            let mut reading = draft.reading;
            reading.answers = answers;
            let useful = reading.misplaced.is_some()
                || reading.rows.len() + reading.sheets.len() + reading.answers.len() > 0;
            Err(Refusal { message, reading: useful.then(|| Box::new(reading)) })
        }
    }
}

fn noted(network: Network, notes: Vec<Message>) -> Network {
    Network {
        notes: notes.into_iter().map(|note| note.of_kind(Kind::Reading)).collect(),
        ..network
    }
}

/// The network of a builder, under the rules that hold for every format.
pub(super) async fn assemble(
    builder: NetworkBuilder,
    pace: &Pace,
) -> std::result::Result<Network, Message> {
    let mut draft = Draft::new(&builder.settings, pace);
    (draft.names, draft.gaps_are_unknown) = (builder.names, true);
    draft.times.notation = Some(builder.notation);
    for (name, cells) in &builder.columns {
        // A program writes its numbers with a point.
        draft.columns.witness("0.5");
        cells.iter().for_each(|(node, cell)| draft.columns.set(*node, name, cell));
    }
    let built = async {
        one_direction(&builder.settings)?;
        for (at, edge) in builder.edges.into_iter().enumerate() {
            draft.times.now = builder.times.get(at).map(|&time| [time; 2]);
            draft.edge(edge.source, edge.target, edge.weight, Way::Unstated)?;
        }
        if let Some(file) = &builder.node_table {
            joined(file, &mut draft).await?;
        }
        draft.finish().await
    };
    Ok(noted(built.await.map_err(|fault| fault.message)?, draft.notes))
}

/// The network that the file gives under some further options.
async fn glimpse(
    file: &Source,
    node_table: Option<&Source>,
    options: &ReadSettings,
    further: &[(String, String)],
    pace: &Pace,
) -> Option<Glimpse> {
    let mut options = options.clone();
    further.iter().try_for_each(|(name, value)| options.set(name, value).map(drop)).ok()?;
    let mut draft = Draft::new(&options, pace);
    let graph = Box::pin(graph(file, node_table, &mut draft)).await.ok()?;
    let link = if graph.directed { "→" } else { "–" };
    let ties = outcome::first_ties(&graph).map(|(a, b, weight)| format!("{a} {link} {b}{weight}"));
    Some(Glimpse { size: draft.reading.size(), ties: ties.collect() })
}

fn one_direction(options: &ReadSettings) -> Result<()> {
    if options.directed && options.undirected {
        return Err(Fault::new(message!(
            option("directed"),
            " and ",
            option("undirected"),
            " contradict each other. Give one."
        )));
    }
    Ok(())
}

async fn joined(node_table: &Source, draft: &mut Draft<'_>) -> Result<()> {
    let added = async {
        let mut aside = draft.scratch();
        let (part, _) = container::open(node_table, Content::Nodes, &mut aside).await?;
        nodes(part, aside.notes, draft).await
    };
    added.await.map_err(|fault| fault.at("In the node table"))
}

async fn graph(
    file: &Source,
    node_table: Option<&Source>,
    draft: &mut Draft<'_>,
) -> Result<Network> {
    one_direction(draft.options)?;
    let (mut part, beside) = container::open(file, Content::Network, draft).await?;
    draft.columns.shown = std::mem::take(&mut part.shown);
    network(part, draft).await?;
    match (node_table, beside) {
        (Some(file), _) => joined(file, draft).await?,
        (None, Some(part)) => match nodes(part, Vec::new(), draft).await {
            // Nobody asked for this table, so it must not stand in the way of the edges.
            Err(fault) if draft.options.id_column.is_none() && draft.reading.join.is_none() => {
                draft.note(fault.at("The file's node table is not used").message);
            }
            added => added.map_err(|fault| fault.at("In the node table"))?,
        },
        (None, None) if draft.options.id_column.is_some() => {
            draft.note(message!(option("id_column"), " plays no part without a node table."));
        }
        (None, None) => {}
    }
    let graph = draft.finish().await?;
    draft.review(&graph)?;
    Ok(graph)
}

async fn network(part: Part<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let options = draft.options;
    draft.pace.stage("Reading the file");
    let text = part.text(options.encoding.as_deref(), draft)?;
    let text = detect::unfenced(&text);
    if lines::trim(text).is_empty() {
        return Err(Fault::new("The file is empty. Check that it was saved or exported in full."));
    }
    let format = match options.format {
        None if !part.sheet => detect::announced(text)?,
        given => given,
    };
    draft.reading.format = format;
    if let Some(format) = format.filter(|format| !format.is_table()) {
        let is_idle = |(name, text): &(&str, String)| FOR_TABLES.contains(name) && !text.is_empty();
        for (name, _) in options.to_pairs().into_iter().filter(is_idle) {
            draft.note(message!(
                option(name),
                format!(" is for tables, and plays no part in {}.", format.title())
            ));
        }
    }
    format.map_or(Ok(()), |format| census::records(text, format, &options.limits))?;
    match format {
        Some(Format::Mtx) => mtx::read(text, draft).await,
        Some(Format::Pajek) => pajek::read(text, draft).await,
        Some(Format::Dl) => dl::read(text, draft).await,
        Some(Format::Gml) => gml::read(text, draft).await,
        Some(Format::Graphml) => graphml::read(text, draft).await,
        Some(Format::Gexf) => gexf::read(text, draft).await,
        Some(Format::Dot) => dot::read(text, draft).await,
        Some(Format::Gdf) => gdf::read(text, draft).await,
        Some(Format::Vna) => vna::read(text, draft).await,
        Some(Format::Json) => json::read(text, draft).await,
        Some(Format::Edges | Format::Adjacency | Format::Matrix | Format::Sif) | None => {
            let extension = part.name.rsplit_once('.').map_or("", |(_, extension)| extension);
            Table::survey(text, part.sheet.then_some("\t"), options)?.read(extension, draft).await
        }
    }
}

/// Joins a node table. `notes` tell how it was unpacked.
async fn nodes(mut part: Part<'_>, notes: Vec<Message>, draft: &mut Draft<'_>) -> Result<()> {
    draft.pace.stage("Reading the node table");
    // The overrides describe the edges' file; only the encoding is likely to hold for both.
    let options = ReadSettings { limits: draft.options.limits, ..ReadSettings::default() };
    let (mut aside, shown) = (draft.scratch(), std::mem::take(&mut part.shown));
    let text = part.text(draft.options.encoding.as_deref(), &mut aside)?;
    let notes = notes.into_iter().chain(aside.notes);
    draft.notes.extend(notes.map(|note| message!("Node table: ", note)));
    let table = Table::survey(&text, part.sheet.then_some("\t"), &options)?;
    Box::pin(node_table::read(&table, shown, draft)).await
}
