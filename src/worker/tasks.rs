//! What each call does.

use std::rc::Rc;

use super::call::{Answer, CallState, OpenNetwork, Work};
use super::message::ModuleOptions;
use super::{Call, Failure, Frame, Opened, Packet, reader};
use crate::analysis::{Caller, answer_in_steps, lookup, per_node};
use crate::export::{Attributes, write_gexf};
use crate::graph::titles::Titles;
use crate::graph::{Network, NodeColumn, NodeId, WeightKind};
use crate::job::{Job, Pace};
use crate::layout::Layout;
use crate::people::Groups;
use crate::question::{Command, Edits, Question, from_json};
use crate::report::{Explanation, Outcome};
use crate::scene::Scene;
use crate::scene::nodes::NodeList;
use crate::text::Message;

/// Starts a [`Call`].
pub(super) fn start(sent: Packet, network: Option<Rc<OpenNetwork>>, state: Rc<CallState>) -> Work {
    let call = sent.value();
    // The layout must never hold up an analysis.
    let share = match &call {
        Ok(Call::Layout(_)) => 1.0,
        // The page tries one method beside `auto` unasked, which must not hold up the picture.
        Ok(Call::Analyse(Question { command: Command::Compare, methods, .. }))
            if methods.len() == 1 =>
        {
            0.5
        }
        Ok(Call::Analyse(Question {
            command: Command::Compare | Command::Advise | Command::Sweep,
            ..
        })) => 4.0,
        _ => 24.0,
    };
    let job = Job::new(async move |pace| run(call?, sent, network.as_deref(), &state, pace).await);
    Work { share, job }
}

async fn run(
    call: Call,
    sent: Packet,
    network: Option<&OpenNetwork>,
    state: &CallState,
    pace: Pace,
) -> Result<Answer, Failure> {
    let held = || network.ok_or_else(|| Message::from("No network is open. Open one first."));
    let graph = || held().map(|held| &held.graph);
    let clock = || state.seconds();
    let packet = match call {
        Call::Sample(spec) => {
            let graph = Network::sample(&spec)?;
            return hold(Opened::new(&graph, None), graph, edits_in(&sent, 0)?);
        }
        Call::Load(opened, kind) => {
            let edits = edits_in(&sent, reader::BUFFERS)?;
            let graph = reader::unpack(sent, &opened, kind, &pace).await;
            return hold(*opened, graph, edits);
        }
        Call::Analyse(question) => {
            let draft = |report| state.draft(Outcome { report, row_seconds: Vec::new() }.into());
            let caller = Caller { pace, clock: &clock, draft: Some(&draft) };
            answer_in_steps(graph()?, &question, &caller).await?.into()
        }
        Call::ModuleAnalyse(first, later) => {
            let (OpenNetwork { graph, opened, .. }, question) =
                (held()?, module_question(first, later)?);
            let caller = Caller { pace, clock: &clock, draft: None };
            let report = answer_in_steps(graph, &question, &caller).await?.report;
            Packet { json: report.to_json(opened.reading.as_ref())?, buffers: Vec::new() }
        }
        Call::Absent(names) => Packet::new(&lookup::absent(graph()?, &names)),
        Call::Footing(question) => Packet::new(&lookup::footing(graph()?, &question, &pace).await?),
        Call::Scene(seeds) => (&scene(graph()?, &seeds)).into(),
        Call::Layout(seeds) => match &held()?.unedited {
            Some(unedited) => lay_out(unedited, state, &pace).await,
            None => lay_out(&scene(graph()?, &seeds), state, &pace).await,
        },
        Call::Weights => Packet::new(&weights(graph()?)),
        Call::Reach(question) => {
            (&per_node::picture(graph()?, &question, &sent.numbers(0), &pace).await?).into()
        }
        Call::Chance(question) => {
            (&per_node::chance(graph()?, &question, &sent.numbers(0), &pace).await?).into()
        }
        Call::Glance(question) => {
            (&per_node::glance(graph()?, &question, &sent.numbers(0), &pace).await?).into()
        }
        Call::Nodes => Packet::new(&node_list(graph()?, &pace).await),
        Call::SharedReach(question, group) => {
            let nodes = sent.numbers(0);
            let chances =
                per_node::shared_reach(graph()?, &question, &group, &nodes, &pace).await?;
            Packet::default().with(&chances)
        }
        Call::Cascade(question, run) => per_node::cascade(graph()?, &question, run)?[..].into(),
        Call::Gexf(question, explanation) => {
            gexf(graph()?, &question, explanation.as_deref(), &sent.numbers(0), &pace).await?
        }
    };
    Ok(Answer { packet, network: None })
}

fn module_question(first: ModuleOptions, later: ModuleOptions) -> Result<Question, Message> {
    let both = first.clone().into_iter().chain(later).collect();
    let (read, question) = from_json(&both)?;
    if read != from_json(&first.into())?.0 {
        let message = "The network has been read already. Give options of reading to open().";
        return Err(message.into());
    }
    Ok(question)
}

fn edits_in(sent: &Packet, buffer: usize) -> Result<Edits, Failure> {
    let bytes = sent.buffers.get(buffer).map_or(&[][..], Vec::as_slice);
    Ok(String::from_utf8_lossy(bytes).parse()?)
}

fn hold(mut opened: Opened, mut graph: Network, edits: Edits) -> Result<Answer, Failure> {
    let mut unedited = None;
    if !edits.is_empty() {
        let (edited, removed) = graph.edited_with_removed(&edits)?;
        unedited =
            Scene::holds(edited.node_count(), edited.edge_count()).then(|| scene(&graph, &[]));
        (opened, graph) = (Opened { removed, ..Opened::new(&edited, opened.reading) }, edited);
    }
    let packet = Packet::new(&opened);
    Ok(Answer { packet, network: Some(OpenNetwork { graph, opened, unedited }) })
}

fn weights(graph: &Network) -> Option<(WeightKind, Vec<f64>)> {
    let (weights, scene) = (graph.weights.as_ref()?, scene(graph, &[]));
    let arc = |(source, target)| graph.arcs.find(scene.nodes[source], scene.nodes[target]);
    Some((weights.kind, scene.pairs().filter_map(arc).map(|arc| weights.values[arc]).collect()))
}

fn scene(graph: &Network, seeds: &[String]) -> Scene {
    let seeds: Vec<NodeId> = seeds.iter().filter_map(|name| graph.names.id(name)).collect();
    let (mut scene, titles) = (Scene::new(graph, &seeds), Titles::new(&graph.names));
    let labelled = scene.labels.iter_mut().zip(&scene.nodes).filter(|(label, _)| !label.is_empty());
    labelled.for_each(|(label, &node)| *label = titles.of(node));
    scene
}

async fn node_list(graph: &Network, pace: &Pace) -> NodeList {
    let mut list = NodeList::new(graph);
    let name = "component".to_owned();
    list.components = Groups::new(graph, &name, pace).await.ok().map(|Groups { names, of }| {
        let codes = of.into_iter().map(|group| u32::from(group) + 1).collect();
        NodeColumn::new(&name, false, names, codes)
    });
    list
}

async fn lay_out(scene: &Scene, state: &CallState, pace: &Pace) -> Packet {
    let frame = |layout: &Layout| {
        Packet::from(&Frame { positions: layout.positions().to_vec(), settled: layout.settled() })
    };
    let mut layout = Layout::new(scene);
    state.draft(frame(&layout));
    while !layout.settled() {
        pace.pause().await;
        if layout.step() {
            state.draft(frame(&layout));
        }
    }
    frame(&layout)
}

async fn gexf(
    graph: &Network,
    question: &Question,
    explanation: Option<&Explanation>,
    positions: &[f32],
    pace: &Pace,
) -> Result<Packet, Message> {
    let nodes: Vec<NodeId> = (0..graph.node_count() as NodeId).collect();
    let protected = question.command == Command::Protect;
    let reach = match (protected, &question.seeds[..]) {
        (true, _) => Some(per_node::chance(graph, question, &nodes, pace).await?),
        (false, []) => None,
        (false, _) => Some(per_node::picture(graph, question, &nodes, pace).await?),
    };
    let (reach, positions) = (reach.as_ref(), Some(positions));
    let findings = Attributes { explanation, reach, positions, protected };
    let text = write_gexf(graph, findings, pace).await;
    Ok(Packet { buffers: vec![text.into_bytes()], ..Packet::default() })
}
