//! Carries out a request.

mod advise;
mod compare;
mod explain;
mod names;
mod per_node;
mod select;

use serde_json::Value;

pub use self::per_node::{cascade, reach, shared_reach};
use super::{Command, GraphSummary, Model, Outcome, REPORT_FORMAT, Report, Request, UnitRange};
use crate::diffusion::Process;
use crate::diffusion::draws::Purpose;
use crate::graph::Graph;
use crate::graph::titles::Titles;
use crate::import::ReadOptions;
use crate::import::words::count;
use crate::job::{Pace, finish};
use crate::measure::{Precision, Runs, Worlds};
use crate::options::{BadInput, closest, join_names};

/// Unless a number of runs is asked for, they double until the spreads are known well enough,
/// and first-order and total indices to this margin,
const INDEX_PRECISION: f64 = 0.005;
/// or until this much work is spent: a second or two.
const SCORING_WORK: u64 = 300_000_000;

/// What an analysis needs from the program that runs it.
pub struct Host<'a> {
    /// Where progress goes.
    pub pace: Pace,
    /// Seconds since any moment. It times `compare`'s methods and decides nothing.
    pub clock: &'a dyn Fn() -> f64,
    /// Gets early reports, while more runs are still to come.
    pub draft: Option<&'a dyn Fn(Report)>,
}

/// Answers a request about a graph. `notes` are the importer's, and start the report's.
pub async fn analyse(
    graph: &Graph,
    notes: &[String],
    request: &Request,
    host: &Host<'_>,
) -> Result<Outcome, BadInput> {
    request.check()?;
    let summary = GraphSummary {
        nodes: graph.node_count(),
        edges: graph.edge_count(),
        directed: graph.directed,
    };
    let report = Report {
        format: REPORT_FORMAT,
        graph: summary,
        notes: notes.to_vec(),
        ..Report::default()
    };
    if request.command == Command::Inspect {
        return Ok(Outcome { report, row_seconds: Vec::new() });
    }
    host.pace.stage("Preparing the model");
    let process = Process::new(graph, request)?;
    let settings = Request { weights: Some(process.weights.scheme), ..request.clone() };
    let titles = Titles::new(&graph.names);
    let mut analysis = Analysis { process: &process, titles, request, host, settings, report };
    analysis.note_model();
    let mut row_seconds = Vec::new();
    match request.command {
        Command::Inspect | Command::Spread | Command::Explain => {
            let seeds = analysis.seeds()?;
            Box::pin(analysis.explain(&seeds, None)).await?;
        }
        Command::Select => Box::pin(analysis.select()).await?,
        Command::Compare => row_seconds = Box::pin(analysis.compare()).await?,
        Command::Advise => Box::pin(analysis.advise()).await?,
    }
    Ok(Outcome { report: analysis.snapshot(), row_seconds })
}

/// Answers a request in one call.
///
/// ```
/// use seedscope::analysis::{Command, Request, analyse_now};
/// use seedscope::graph::{Graph, Names};
///
/// let graph = Graph::from_edges(Names::numbered(2), false, &[(0, 1, 0.5)]);
/// let request = Request { command: Command::Spread, seeds: vec!["0".into()], ..Request::default() };
/// let spread = analyse_now(&graph, &request)?.spread.unwrap().spread;
/// assert!((spread.value - 1.5).abs() < 0.02);
/// # Ok::<(), seedscope::options::BadInput>(())
/// ```
pub fn analyse_now(graph: &Graph, request: &Request) -> Result<Report, BadInput> {
    let outcome = finish(async |pace| {
        analyse(graph, &[], request, &Host { pace, clock: &|| 0.0, draft: None }).await
    });
    Ok(outcome?.report)
}

/// Reads options from a JSON object whose keys are the flags' names, with `_` for `-`.
pub fn parse_options(json: &Value) -> Result<(ReadOptions, Request), BadInput> {
    let (mut reading, mut request) = (ReadOptions::default(), Request::default());
    let options = match json {
        Value::Null => return Ok((reading, request)),
        Value::Object(options) => options,
        _ => {
            return Err(BadInput(
                "The options must be an object, such as { command: \"select\", k: 5 }.".into(),
            ));
        }
    };
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    for (name, value) in options.iter().filter(|option| !option.1.is_null()) {
        let value = match value {
            Value::Array(ends) if matches!(name.as_str(), "weights" | "thresholds") => {
                ends.iter().map(text).collect::<Vec<_>>().join("..")
            }
            Value::Array(names) => join_names(&names.iter().map(text).collect::<Vec<_>>()),
            _ => text(value),
        };
        if !(request.set(name, &value)? || reading.set(name, &value)?) {
            let known =
                Request::OPTIONS.iter().chain(ReadOptions::OPTIONS).map(|option| option.name);
            let hint = closest(name, known.chain(["command"]))
                .map_or("Options have the flags' names, with _ for -.".into(), |near| {
                    format!("Did you mean \"{near}\"?")
                });
            return Err(BadInput(format!("There is no option \"{name}\". {hint}")));
        }
    }
    Ok((reading, request))
}

/// A report in the making.
struct Analysis<'a> {
    process: &'a Process<'a>,
    titles: Titles<'a>,
    request: &'a Request,
    host: &'a Host<'a>,
    settings: Request,
    report: Report,
}

impl<'a> Analysis<'a> {
    fn note(&mut self, note: impl Into<String>) {
        self.report.notes.push(note.into());
    }

    fn note_model(&mut self) {
        match self.process.weights.scaled_nodes {
            0 => {}
            1 => self
                .note("The weights into 1 node sum to more than 1, and were scaled to 1 for LT."),
            nodes => self.note(format!(
                "The weights into {nodes} nodes sum to more than 1, and were scaled to 1 for LT."
            )),
        }
        if self.request.model == Model::Ic && self.request.thresholds != UnitRange::FULL {
            self.note("Thresholds play no part under IC. Give --model lt to use them.");
        }
    }

    /// The worlds behind every reported figure. No choice of seeds has seen them.
    fn fresh_worlds(&self) -> Worlds<'a> {
        Worlds {
            process: self.process,
            draws: self.process.draws(Purpose::Score),
            pace: &self.host.pace,
        }
    }

    fn runs(&self) -> Runs {
        self.host.pace.stage("Simulating cascades");
        Runs::new(self.process, self.request.runs, SCORING_WORK)
    }

    /// Says so if the runs stopped short of the usual precision.
    fn note_precision(&mut self, precision: Precision) {
        if let (false, None, Some(runs)) =
            (precision == Precision::Enough, self.request.runs, self.settings.runs)
        {
            self.note(format!(
                "Stopped at {} to save time, so some intervals are wider than usual. Give --runs for more.",
                count(runs as usize, "run")
            ));
        }
    }

    fn snapshot(&self) -> Report {
        Report { settings: Some(self.settings.clone()), ..self.report.clone() }
    }

    fn send_draft(&self) {
        if let Some(draft) = self.host.draft {
            draft(self.snapshot());
        }
    }
}
