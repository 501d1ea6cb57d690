//! The page's handle on the engine.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::{Call, Packet, Read};
pub use super::{Failure, Frame, Opened};
use crate::graph::{NodeId, WeightKind};
use crate::job::Progress;
use crate::question::{Command, Edits, Input, Origin, Question};
use crate::report::spreadsheet::Spreadsheet;
use crate::report::{Activation, Footing, Group, Outcome, Reach, Report};
use crate::scene::Scene;
use crate::scene::nodes::NodeList;
use crate::stats::Estimate;

#[wasm_bindgen(raw_module = "./engine/connection.js")]
extern "C" {
    type Connection;
    #[wasm_bindgen(js_name = pageConnection)]
    fn page_connection(on_threads: JsValue) -> Connection;
    #[wasm_bindgen(constructor)]
    fn new(module: &str) -> Connection;
    #[wasm_bindgen(method)]
    fn stop(this: &Connection);
    #[wasm_bindgen(method)]
    fn call(this: &Connection, json: &str, buffers: Array, on_event: JsValue) -> Ticket;
    #[wasm_bindgen(method)]
    fn open(this: &Connection, json: &str, buffers: Array, on_event: JsValue) -> Ticket;
    #[wasm_bindgen(method)]
    fn read(
        this: &Connection,
        json: &str,
        files: Array,
        on_event: JsValue,
        edits: Uint8Array,
    ) -> Ticket;
    #[wasm_bindgen(method)]
    fn reopen(this: &Connection, edits: Uint8Array, on_event: JsValue) -> Ticket;

    #[derive(Clone)]
    type Ticket;
    #[wasm_bindgen(method, getter)]
    fn answer(this: &Ticket) -> Promise;
    #[wasm_bindgen(method)]
    fn cancel(this: &Ticket);

    type Message;
    #[wasm_bindgen(method, getter)]
    fn kind(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn json(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn buffers(this: &Message) -> Vec<Uint8Array>;
}

/// Starts a call, given what to tell of its progress and drafts.
type Start<'a> = &'a dyn Fn(&Connection, JsValue) -> Ticket;

impl Message {
    fn packet(&self) -> Packet {
        Packet {
            json: self.json(),
            buffers: self.buffers().iter().map(Uint8Array::to_vec).collect(),
        }
    }
}

/// Which engine is running.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// None yet, or none since a crash.
    Starting,
    /// The one with a pool of this many threads.
    Threads(usize),
    /// The one without threads.
    Single,
}

/// A kind of call. Lanes run side by side; a newer call replaces the older one in its lane.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lane {
    /// [`Engine::open`] and [`Engine::reopen`].
    Open,
    /// [`Engine::analyse`], for all commands but the next three, and [`Engine::footing`].
    Analysis,
    /// [`Engine::analyse`], for `compare`.
    Compare,
    /// [`Engine::analyse`], for `advise`.
    Advise,
    /// [`Engine::analyse`], for `sweep`.
    Sweep,
    /// [`Engine::analyse_in`], for the paper's method beside `auto`.
    Rival,
    /// [`Engine::analyse_in`], for the same seeds under another model.
    Rescore,
    /// [`Engine::analyse_in`], for `fit`.
    Fit,
    /// [`Engine::absent`].
    Names,
    /// [`Engine::scene`].
    Scene,
    /// [`Engine::layout`].
    Layout,
    /// [`Engine::reach`].
    Reach,
    /// [`Engine::shared_reach`], and [`Engine::chance`] for what is lit.
    SharedReach,
    /// [`Engine::chance`] for the table of nodes.
    Table,
    /// [`Engine::glance`].
    Glance,
    /// [`Engine::nodes`].
    Nodes,
    /// [`Engine::cascade`].
    Cascade,
    /// [`Engine::gexf`] and [`Engine::weights`].
    Export,
}

struct Link {
    connection: Connection,
    lanes: RefCell<HashMap<Lane, Ticket>>,
}

/// The engine, in its worker.
///
/// Calls may be made at once, and wait for the worker to start. They concern the network opened
/// last. When another is opened, those still running end in [`Failure::Cancelled`].
#[derive(Clone, Copy)]
pub struct Engine {
    link: StoredValue<Rc<Link>, LocalStorage>,
    status: RwSignal<Status>,
}

impl Engine {
    /// Starts the worker.
    pub fn start() -> Self {
        let status = RwSignal::new(Status::Starting);
        let on_threads = Closure::<dyn Fn(Option<u32>)>::new(move |threads| {
            status.set(match threads {
                None => Status::Starting,
                Some(1) => Status::Single,
                Some(count) => Status::Threads(count as usize),
            });
        });
        let connection = page_connection(on_threads.into_js_value());
        let link = Rc::new(Link { connection, lanes: RefCell::default() });
        Self { link: StoredValue::new_local(link), status }
    }

    /// Which engine is running. Reading this in a view keeps the view up to date.
    pub fn status(self) -> Status {
        self.status.get()
    }

    /// Ends the lane's call at once, in [`Failure::Cancelled`].
    pub fn cancel(self, lane: Lane) {
        let ticket = self.link.with_value(|link| link.lanes.borrow_mut().remove(&lane));
        if let Some(ticket) = ticket {
            ticket.cancel();
        }
    }

    /// Opens a network. If that fails, the earlier one stays open.
    pub async fn open(
        self,
        input: Input,
        on_progress: impl Fn(Progress) + 'static,
    ) -> Result<Opened, Failure> {
        let start = |connection: &Connection, on_event| {
            // The engine makes the edits and not the reader, so that the next needs no reading.
            let (files, edits) = (input.files(), text_of(&input.options.edits));
            if let Origin::Sample(spec) = &input.origin {
                let call = Packet::new(&Call::Sample(spec.clone()));
                return connection.open(&call.json, Array::of1(&edits), on_event);
            }
            let names = files.iter().map(|file| file.name.clone()).collect();
            let call = Packet::new(&Read::Files(names, Box::new(input.unedited().options)));
            let buffers = files.iter().map(|file| Uint8Array::from(&file.bytes[..])).collect();
            connection.read(&call.json, buffers, on_event, edits)
        };
        self.send(Lane::Open, &start, Box::new(on_progress), Box::new(drop)).await?.value()
    }

    /// Opens the network that is open again, with these edits in place of those that it has.
    pub async fn reopen(self, edits: &Edits) -> Result<Opened, Failure> {
        let start = |connection: &Connection, on_event| connection.reopen(text_of(edits), on_event);
        self.send(Lane::Open, &start, Box::new(drop), Box::new(drop)).await?.value()
    }

    /// Answers a question. `on_draft` gets early reports, whose intervals are wider.
    pub async fn analyse(
        self,
        question: Question,
        on_progress: impl Fn(Progress) + 'static,
        on_draft: impl Fn(Report) + 'static,
    ) -> Result<Outcome, Failure> {
        let lane = match question.command {
            Command::Compare => Lane::Compare,
            Command::Advise => Lane::Advise,
            Command::Sweep => Lane::Sweep,
            _ => Lane::Analysis,
        };
        self.analyse_in(lane, question, on_progress, on_draft).await
    }

    /// The same, in a lane of the caller's choice.
    pub async fn analyse_in(
        self,
        lane: Lane,
        question: Question,
        on_progress: impl Fn(Progress) + 'static,
        on_draft: impl Fn(Report) + 'static,
    ) -> Result<Outcome, Failure> {
        let call = Packet::new(&Call::Analyse(question.spelled_out()));
        let on_draft = move |draft: Packet| {
            Outcome::try_from(draft).map(|draft| on_draft(draft.report)).unwrap_or_default()
        };
        self.watch(lane, call, Box::new(on_progress), Box::new(on_draft)).await?.try_into()
    }

    /// Those of these names that no node has.
    pub async fn absent(self, names: Vec<String>) -> Result<Vec<String>, Failure> {
        if names.is_empty() {
            return Ok(names);
        }
        self.ask(Lane::Names, Packet::new(&Call::Absent(names))).await?.value()
    }

    /// Where the question's seeds stand.
    pub async fn footing(self, question: Question) -> Result<Footing, Failure> {
        self.ask(Lane::Analysis, Packet::new(&Call::Footing(question))).await?.value()
    }

    /// What to draw. The seeds, by name, matter only to a network too large to be drawn whole.
    pub async fn scene(self, seeds: Vec<String>) -> Result<Scene, Failure> {
        self.ask(Lane::Scene, Packet::new(&Call::Scene(seeds))).await?.try_into()
    }

    /// Lays out the [`scene`](Self::scene) of the same seeds. `on_frame` gets the last frame too.
    pub async fn layout(
        self,
        seeds: Vec<String>,
        on_frame: impl Fn(Frame) + 'static,
    ) -> Result<(), Failure> {
        let show = Rc::new(move |packet: Packet| packet.try_into().map(&on_frame));
        let show_draft = Rc::clone(&show);
        let on_draft = move |packet| show_draft(packet).unwrap_or_default();
        let call = Packet::new(&Call::Layout(seeds));
        show(self.watch(Lane::Layout, call, Box::new(drop), Box::new(on_draft)).await?)
    }

    /// How likely the question's seeds are to reach each of `nodes`.
    pub async fn reach(self, question: Question, nodes: &[NodeId]) -> Result<Reach, Failure> {
        self.ask(Lane::Reach, Packet::new(&Call::Reach(question.spelled_out())).with(nodes))
            .await?
            .try_into()
    }

    /// The same in one of two lanes, without telling the seeds apart.
    pub async fn chance(
        self,
        lane: Lane,
        question: Question,
        nodes: &[NodeId],
    ) -> Result<Reach, Failure> {
        self.ask(lane, Packet::new(&Call::Chance(question.spelled_out())).with(nodes))
            .await?
            .try_into()
    }

    /// A quick [`reach`](Self::reach) and the spread, on the same worlds at every strength.
    pub async fn glance(
        self,
        question: Question,
        nodes: &[NodeId],
    ) -> Result<(Reach, Estimate), Failure> {
        self.ask(Lane::Glance, Packet::new(&Call::Glance(question.spelled_out())).with(nodes))
            .await?
            .try_into()
    }

    /// Every node's name, degrees and columns.
    pub async fn nodes(self) -> Result<NodeList, Failure> {
        self.ask(Lane::Nodes, Packet::new(&Call::Nodes)).await?.value()
    }

    /// The kind of the weights, if there are any, and that of each edge of the scene.
    pub async fn weights(self) -> Result<Option<(WeightKind, Vec<f64>)>, Failure> {
        self.ask(Lane::Export, Packet::new(&Call::Weights)).await?.value()
    }

    /// How likely each of `nodes` is to be common ground of the group.
    pub async fn shared_reach(
        self,
        question: Question,
        group: Group,
        nodes: &[NodeId],
    ) -> Result<Vec<f32>, Failure> {
        let call = Packet::new(&Call::SharedReach(question.spelled_out(), group)).with(nodes);
        Ok(self.ask(Lane::SharedReach, call).await?.numbers(0))
    }

    /// One run's activations, in order of step.
    pub async fn cascade(self, question: Question, run: u32) -> Result<Vec<Activation>, Failure> {
        let call = Packet::new(&Call::Cascade(question.spelled_out(), run));
        Ok(self.ask(Lane::Cascade, call).await?.into())
    }

    /// The network as GEXF, with the report's figures and the reach of the question's seeds.
    pub async fn gexf(
        self,
        question: Question,
        report: Option<Report>,
        positions: &[f32],
    ) -> Result<Vec<u8>, Failure> {
        let call = Packet::new(&Call::Gexf(
            question.spelled_out(),
            report.and_then(|report| report.explanation).map(Box::new),
        ))
        .with(positions);
        Ok(self.ask(Lane::Export, call).await?.buffers.pop().unwrap_or_default())
    }

    async fn ask(self, lane: Lane, call: Packet) -> Result<Packet, Failure> {
        self.watch(lane, call, Box::new(drop), Box::new(drop)).await
    }

    async fn watch(
        self,
        lane: Lane,
        call: Packet,
        on_progress: Box<dyn Fn(Progress)>,
        on_draft: Box<dyn Fn(Packet)>,
    ) -> Result<Packet, Failure> {
        let start = |connection: &Connection, on_event| {
            let buffers = call.buffers.iter().map(|bytes| Uint8Array::from(&bytes[..])).collect();
            connection.call(&call.json, buffers, on_event)
        };
        self.send(lane, &start, on_progress, on_draft).await
    }

    async fn send(
        self,
        lane: Lane,
        start: Start<'_>,
        on_progress: Box<dyn Fn(Progress)>,
        on_draft: Box<dyn Fn(Packet)>,
    ) -> Result<Packet, Failure> {
        let on_event = Closure::<dyn Fn(Message)>::new(move |message: Message| {
            if message.kind() == "draft" {
                on_draft(message.packet());
            } else if let Ok(progress) = message.packet().value() {
                on_progress(progress);
            }
        })
        .into_js_value();
        self.cancel(lane);
        let link = self.link.get_value();
        let ticket = start(&link.connection, on_event);
        link.lanes.borrow_mut().insert(lane, ticket.clone());
        answer(&ticket).await
    }
}

fn text_of(edits: &Edits) -> Uint8Array {
    edits.to_string().as_bytes().into()
}

async fn answer(ticket: &Ticket) -> Result<Packet, Failure> {
    // The promise never rejects: a failure is a message too.
    let answer = JsFuture::from(ticket.answer()).await;
    let answer: Message = answer.unwrap_or_else(|error| error).unchecked_into();
    if answer.kind() == "done" { Ok(answer.packet()) } else { Err(answer.packet().failure()?) }
}

/// The roster as an Excel workbook. A reader is started to write it.
pub async fn xlsx(roster: Spreadsheet) -> Result<Vec<u8>, Failure> {
    let (reader, call) = (Connection::new("reader"), Packet::new(&Read::Xlsx(roster)));
    let on_event = Closure::<dyn Fn()>::new(|| ()).into_js_value();
    let written = answer(&reader.call(&call.json, Array::new(), on_event)).await;
    reader.stop();
    Ok(written?.buffers.pop().unwrap_or_default())
}
