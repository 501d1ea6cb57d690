//! Reading files, apart from the engine.
//!
//! The parsers are larger than all the rest, so they are a module of their own that is fetched for
//! the first file. It runs in a worker that ends with the reading, which gives its memory back.
//! Its answer is the [`Call::Load`] that hands the network to the engine.
//! It also writes workbooks, which takes the zip code that it has and much that the page never needs.

use super::call::{Answer, Work};
use super::{Call, Failure, Opened, Packet, Read};
use crate::export::write_roster;
use crate::graph::{
    Adjacency, ArcWeights, Contact, Facts, Graph, Names, Network, NodeId, WeightKind,
};
use crate::import::{Loaded, load};
use crate::job::{Job, Pace};
use crate::question::{Source, from_json};

/// The buffers that a network takes.
pub(super) const BUFFERS: usize = 8;

/// Starts a [`Read`].
pub(super) fn start(sent: Packet) -> Work {
    Work { share: 1.0, job: Job::new(async move |pace| read(sent, &pace).await) }
}

async fn read(sent: Packet, pace: &Pace) -> Result<Answer, Failure> {
    let (names, options) = match sent.value()? {
        Read::Files(names, options) => (names, *options),
        Read::ModuleFiles(names, options) => (names, from_json(&options.into())?.0),
        Read::Xlsx(roster) => {
            let packet = Packet { buffers: vec![write_roster(&roster)?], ..Packet::default() };
            return Ok(Answer { packet, network: None });
        }
    };
    let Loaded { network, reading } = {
        let mut files =
            names.into_iter().zip(sent.buffers).map(|(name, bytes)| Source { name, bytes });
        let (file, node_table) = (files.next().unwrap_or_default(), files.next());
        load(&file, node_table.as_ref(), &options, pace).await?
    };
    let opened = Opened::new(&network, Some(reading));
    Ok(Answer { packet: pack(network, opened), network: None })
}

fn pack(Network { graph, facts, .. }: Network, opened: Opened) -> Packet {
    let Graph { names, directed: _, arcs: Adjacency { offsets, targets }, weights, positions } =
        graph;
    let call = Call::Load(Box::new(opened), weights.as_ref().map(|weights| weights.kind));
    let (mut text, mut lengths) = (String::new(), Vec::new());
    for node in 0..names.len() as NodeId {
        for part in [names.name(node), names.label(node).unwrap_or_default()] {
            text.push_str(part);
            lengths.push(part.len() as u32);
        }
    }
    let positions = positions.unwrap_or_default();
    let mut packet = Packet::new(&call)
        .with(&offsets)
        .with(&targets)
        .with(positions.as_flattened())
        .with(&lengths);
    let weights = weights.map(|weights| weights.values).unwrap_or_default();
    packet.buffers.extend([text.into(), weights.into_iter().flat_map(f64::to_le_bytes).collect()]);
    packet.buffers.push(Packet::new(&facts).json.into());
    let words = |&Contact { time, source, target, weight, both_ways }: &Contact| {
        let [low, high] = bytemuck::cast(time);
        [low, high, source, target, weight.to_bits(), both_ways.into()]
    };
    packet.with(&Vec::from_iter(facts.log.contacts.iter().flat_map(words)))
}

fn contact(&[low, high, source, target, weight, both_ways]: &[u32; 6]) -> Contact {
    let (time, weight) = (bytemuck::cast([low, high]), f32::from_bits(weight));
    Contact { time, source, target, weight, both_ways: both_ways != 0 }
}

/// The network in the buffers of a [`Call::Load`].
pub(super) async fn unpack(
    sent: Packet,
    opened: &Opened,
    kind: Option<WeightKind>,
    pace: &Pace,
) -> Network {
    let (text, lengths) = (String::from_utf8_lossy(&sent.buffers[4]), sent.numbers::<u32>(3));
    let (mut names, mut rest) = (Names::default(), &*text);
    for (node, lengths) in lengths.as_chunks().0.iter().enumerate() {
        let [name, label] = lengths.map(|length| {
            let part;
            (part, rest) = rest.split_at(length as usize);
            part
        });
        let id = names.intern(name);
        names.set_label(id, label);
        if node % 8192 == 0 {
            pace.pause().await;
        }
    }
    let mut facts: Facts =
        serde_json::from_str(&String::from_utf8_lossy(&sent.buffers[6])).unwrap_or_default();
    facts.log.contacts = sent.numbers(7).as_chunks().0.iter().map(contact).collect();
    let values =
        || sent.buffers[5].as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect();
    let positions = sent.numbers::<f32>(2).as_chunks().0.to_vec();
    let graph = Graph {
        names,
        directed: opened.summary.directed,
        arcs: Adjacency { offsets: sent.numbers(0), targets: sent.numbers(1) },
        weights: kind.map(|kind| ArcWeights { kind, values: values() }),
        positions: (!positions.is_empty()).then_some(positions),
    };
    Network { graph, facts, notes: opened.notes.clone() }
}
