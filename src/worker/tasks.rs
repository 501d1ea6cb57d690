//! What each call does.

use std::rc::Rc;

use super::message::ModuleOptions;
use super::scheduler::{Answer, Desk, Work};
use super::{Call, Failure, Frame, Opened, Packet, reader};
use crate::analysis::{self, Command, Host, Outcome, Report, Request};
use crate::export::{self, Findings};
use crate::graph::titles::Titles;
use crate::graph::{Graph, NodeId};
use crate::job::{Job, Pace};
use crate::layout::Layout;
use crate::options::BadInput;
use crate::samples;
use crate::scene::Scene;

/// An open network.
pub(super) struct Held {
    graph: Graph,
    opened: Opened,
}

/// Starts a [`Call`].
pub(super) fn start(sent: Packet, network: Option<Rc<Held>>, desk: Rc<Desk>) -> Work {
    let call = sent.value();
    // The layout must never hold up an analysis.
    let share = match &call {
        Ok(Call::Layout(_)) => 1.0,
        Ok(Call::Analyse(Request { command: Command::Compare | Command::Advise, .. })) => 4.0,
        _ => 24.0,
    };
    let job = Job::new(async move |pace| run(call?, sent, network.as_deref(), &desk, pace).await);
    Work { share, job }
}

async fn run(
    call: Call,
    sent: Packet,
    network: Option<&Held>,
    desk: &Desk,
    pace: Pace,
) -> Result<Answer, Failure> {
    let held = || network.ok_or_else(|| BadInput("No network is open. Open one first.".into()));
    let graph = || held().map(|held| &held.graph);
    let clock = || desk.seconds();
    let packet = match call {
        Call::Sample(spec) => {
            let graph = samples::build(&spec)?;
            return Ok(hold(Opened::new(&graph, Vec::new(), None), graph));
        }
        Call::Load(opened, kind) => {
            let graph = reader::unpack(sent, opened.summary.directed, kind, &pace).await;
            return Ok(hold(*opened, graph));
        }
        Call::Analyse(request) => {
            let Held { graph, opened } = held()?;
            let titles = Titles::new(&graph.names);
            let draft = |report: Report| desk.draft(Packet::new(&report.with_titles(&titles)));
            let host = Host { pace, clock: &clock, draft: Some(&draft) };
            let outcome = analysis::analyse(graph, &opened.notes, &request, &host).await?;
            Packet::new(&Outcome { report: outcome.report.with_titles(&titles), ..outcome })
        }
        Call::ModuleAnalyse(first, later) => {
            let (Held { graph, opened }, request) = (held()?, module_request(first, later)?);
            let host = Host { pace, clock: &clock, draft: None };
            let report = analysis::analyse(graph, &opened.notes, &request, &host).await?.report;
            Packet { json: report.to_json(opened.reading.as_ref())?, buffers: Vec::new() }
        }
        Call::Scene(seeds) => (&scene(graph()?, &seeds)).into(),
        Call::Layout(seeds) => lay_out(&scene(graph()?, &seeds), desk, &pace).await,
        Call::Reach(request) => {
            (&analysis::reach(graph()?, &request, &sent.numbers(0), &pace).await?).into()
        }
        Call::SharedReach(request, group) => {
            let nodes = sent.numbers(0);
            let chances = analysis::shared_reach(graph()?, &request, &group, &nodes, &pace).await?;
            Packet::default().with(&chances)
        }
        Call::Cascade(request, run) => analysis::cascade(graph()?, &request, run)?[..].into(),
        Call::Gexf(request, report) => {
            gexf(graph()?, &request, report.as_deref(), &sent.numbers(0), &pace).await?
        }
    };
    Ok(Answer { packet, network: None })
}

fn module_request(first: ModuleOptions, later: ModuleOptions) -> Result<Request, BadInput> {
    let both = first.clone().into_iter().chain(later).collect();
    let (read, request) = analysis::parse_options(&both)?;
    if read != analysis::parse_options(&first.into())?.0 {
        let message = "The network has been read already. Give options of reading to open().";
        return Err(BadInput(message.into()));
    }
    Ok(request)
}

fn hold(opened: Opened, graph: Graph) -> Answer {
    Answer { packet: Packet::new(&opened), network: Some(Held { graph, opened }) }
}

fn scene(graph: &Graph, seeds: &[String]) -> Scene {
    let seeds: Vec<NodeId> = seeds.iter().filter_map(|name| graph.names.id(name)).collect();
    let (mut scene, titles) = (Scene::new(graph, &seeds), Titles::new(&graph.names));
    let labelled = scene.labels.iter_mut().zip(&scene.nodes).filter(|(label, _)| !label.is_empty());
    labelled.for_each(|(label, &node)| *label = titles.of(node));
    scene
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

async fn gexf(
    graph: &Graph,
    request: &Request,
    report: Option<&Report>,
    positions: &[f32],
    pace: &Pace,
) -> Result<Packet, BadInput> {
    let nodes: Vec<NodeId> = (0..graph.node_count() as NodeId).collect();
    let reach = match request.seeds[..] {
        [] => None,
        _ => Some(analysis::reach(graph, request, &nodes, pace).await?),
    };
    let findings = Findings { report, reach: reach.as_ref(), positions: Some(positions) };
    let text = export::gexf(graph, findings, pace).await;
    Ok(Packet { buffers: vec![text.into_bytes()], ..Packet::default() })
}
