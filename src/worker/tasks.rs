//! What each call does.

use super::scheduler::Desk;
use super::{Call, Failure, Frame, Opened, Packet};
use crate::analysis::GraphSummary;
use crate::graph::{Graph, NodeId};
use crate::import::{self, Network, ReadOptions, Reading, Source};
use crate::job::Pace;
use crate::layout::Layout;
use crate::options::BadInput;
use crate::samples;
use crate::scene::Scene;

/// An open network.
pub(super) struct Held {
    graph: Graph,
    notes: Vec<String>,
}

/// A call's answer, and the network if the call opened one.
pub(super) struct Answer {
    pub packet: Packet,
    pub network: Option<Held>,
}

/// Answers a call, whose buffers are those of `sent`.
pub(super) async fn run(
    call: Call,
    sent: Packet,
    network: Option<&Held>,
    desk: &Desk,
    pace: Pace,
) -> Result<Answer, Failure> {
    let held = || network.ok_or_else(|| BadInput("No network is open. Open one first.".into()));
    let graph = || held().map(|held| &held.graph);
    let packet = match call {
        Call::Sample(spec) => return Ok(opened(samples::build(&spec)?, Vec::new(), None)),
        Call::Read(names, options) => return read(names, sent, &options, &pace).await,
        Call::Scene(seeds) => (&scene(graph()?, &seeds)).into(),
        Call::Layout(seeds) => lay_out(&scene(graph()?, &seeds), desk, &pace).await,
        _ => return Err(BadInput("This engine cannot analyse yet.".into()).into()),
    };
    Ok(Answer { packet, network: None })
}

async fn read(
    names: Vec<String>,
    sent: Packet,
    options: &ReadOptions,
    pace: &Pace,
) -> Result<Answer, Failure> {
    let mut files = names.into_iter().zip(sent.buffers).map(|(name, bytes)| Source { name, bytes });
    let (file, node_table) = (files.next().unwrap_or_default(), files.next());
    let Network { graph, notes, reading } =
        import::read(&file, node_table.as_ref(), options, pace).await?;
    Ok(opened(graph, notes, Some(reading)))
}

fn opened(graph: Graph, notes: Vec<String>, reading: Option<Reading>) -> Answer {
    let (nodes, edges, directed) = (graph.node_count(), graph.edge_count(), graph.directed);
    let summary = GraphSummary { nodes, edges, directed };
    let opened = Opened { summary, weighted: graph.weights.is_some(), notes, reading };
    Answer { packet: Packet::new(&opened), network: Some(Held { graph, notes: opened.notes }) }
}

fn scene(graph: &Graph, seeds: &[String]) -> Scene {
    let seeds: Vec<NodeId> = seeds.iter().filter_map(|name| graph.names.id(name)).collect();
    Scene::new(graph, &seeds)
}

async fn lay_out(scene: &Scene, desk: &Desk, pace: &Pace) -> Packet {
    let frame = |layout: &Layout| {
        Packet::from(&Frame { positions: layout.positions().to_vec(), settled: layout.settled() })
    };
    let mut layout = Layout::new(scene);
    desk.draft(frame(&layout));
    while !layout.settled() {
        pace.pause().await;
        if layout.step() {
            desk.draft(frame(&layout));
        }
    }
    frame(&layout)
}
