//! What the page and the engine say to each other.

use serde::{Deserialize, Serialize};

use crate::graph::{Network, NodeColumn, NodeId, WeightKind};
use crate::import::Account;
use crate::question::{Filter, Question, ReadSettings};
use crate::report::spreadsheet::Spreadsheet;
use crate::report::{Explanation, GraphSummary, Group};
use crate::text::answers::yes_or_no;
use crate::text::time::read_time;
use crate::text::{BadInput, Message, Notation};

/// A network that the engine holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    /// Its size.
    pub summary: GraphSummary,
    /// Whether it has weights of its own.
    pub weighted: bool,
    /// Every guess and repair.
    pub notes: Vec<Message>,
    /// How the file was read; `None` for a sample.
    pub reading: Option<Account>,
    /// Its node columns, be it a file or a sample.
    pub columns: Vec<ColumnOutline>,
    /// Its contacts in time, if it has such.
    pub times: Option<Times>,
    /// The nodes that edits have removed, by their numbers before any edit, ascending.
    pub removed: Vec<NodeId>,
}

/// What the page's controls need to know of a log of contacts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Times {
    /// The number of contacts.
    pub contacts: usize,
    /// The first time and the last, as the file would write them.
    pub span: [String; 2],
    /// Whether each contact has a chance of its own.
    pub has_chances: bool,
}

/// What the page's controls need to know of a node column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ColumnOutline {
    /// Its name.
    pub name: String,
    /// The least and the greatest value, if all are numbers.
    pub range: Option<(f64, f64)>,
    /// The number of different values.
    pub distinct: usize,
    /// Those values in the order first met, then `(blank)`; none if they are too many to choose from.
    pub values: Vec<String>,
    /// The option of `fit` that could take it.
    pub outcome: Option<Telling>,
}

/// How a column could tell what really happened.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Telling {
    /// By yes and no.
    Whether,
    /// By times.
    When,
}

impl Telling {
    /// Numbers could be anything, so they need a heading that speaks of time or of adopting.
    fn of(column: &NodeColumn) -> Option<Self> {
        const OF_TIME: &str =
            "adopt time date when day week month year period wave onset join since uptake";
        const OF_OTHER_FACTS: &str = "leader seed sex gender male survey eligible birth born";
        let heading = column.name().to_lowercase();
        let speaks = |words: &str| words.split(' ').any(|word| heading.contains(word));
        let values = || {
            (0..column.values.len()).filter(|&it| !column.is_gap(it)).map(|it| &column.values[it])
        };
        let dates = values().filter(|it| read_time(it).is_some_and(|it| it.0 == Notation::Dates));
        if column.distinct() < 2 || speaks(OF_OTHER_FACTS) {
            None
        } else if values().all(|value| yes_or_no(value).is_some()) {
            Some(Self::Whether)
        } else {
            let has_times = speaks(OF_TIME) && values().any(|value| read_time(value).is_some());
            (has_times || 2 * dates.count() > column.distinct()).then_some(Self::When)
        }
    }
}

impl ColumnOutline {
    const MOST_VALUES: usize = 200;

    fn of(column: &NodeColumn) -> Self {
        let is_short = column.distinct() <= Self::MOST_VALUES;
        let mut values = if is_short { column.values.clone() } else { Vec::new() };
        let mut seen = std::collections::BTreeSet::new();
        values.retain(|value| seen.insert(value.clone()));
        values.extend((is_short && column.codes.contains(&0)).then(|| Filter::BLANK.to_owned()));
        Self {
            name: column.name().into(),
            range: column.range(),
            distinct: column.distinct(),
            values,
            outcome: Telling::of(column),
        }
    }
}

impl Opened {
    /// What there is to say about a graph.
    pub fn new(graph: &Network, reading: Option<Account>) -> Self {
        let (nodes, edges, directed) = (graph.node_count(), graph.edge_count(), graph.directed);
        let summary = GraphSummary { nodes, edges, directed };
        let columns = graph.columns().iter().map(ColumnOutline::of).collect();
        let notes = graph.notes.clone();
        let (log, kind) = (&graph.facts.log, graph.weights.as_ref().map(|weights| weights.kind));
        let times = log.span().map(|span| Times {
            contacts: log.contacts.len(),
            span: span.map(|time| log.notation.write(time)),
            has_chances: kind == Some(WeightKind::Probabilities),
        });
        Self {
            summary,
            weighted: kind.is_some(),
            notes,
            reading,
            columns,
            times,
            removed: Vec::new(),
        }
    }
}

/// The layout at one moment.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Frame {
    /// The x and y of each of the scene's nodes in turn.
    pub positions: Vec<f32>,
    /// Whether this is the last frame.
    pub settled: bool,
}

/// Why a call gave no answer.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Failure {
    /// The call was cancelled, or replaced by a newer one. There is nothing to show.
    #[error("Cancelled.")]
    Cancelled,
    /// The file or the question is at fault.
    #[error("{message}")]
    BadInput {
        /// The cause and the fix.
        message: Message,
        /// For a file, as much of its reading as succeeded.
        reading: Option<Box<Account>>,
    },
    /// The engine died or could not start. The next call gets a new one, with the same network.
    #[error("{message}")]
    Crashed {
        /// What happened, and what to try.
        message: String,
    },
}

impl Failure {
    /// What to tell the user.
    pub fn message(&self) -> Message {
        match self {
            Self::BadInput { message, .. } => message.clone(),
            other => other.to_string().into(),
        }
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::BadInput { message, reading: None }
    }
}

impl From<BadInput> for Failure {
    fn from(error: BadInput) -> Self {
        Message::from(error).into()
    }
}

#[cfg(feature = "engine")]
impl From<crate::import::Refusal> for Failure {
    fn from(error: crate::import::Refusal) -> Self {
        Self::BadInput { message: error.message, reading: error.reading }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        let message = format!("The page and its engine do not agree ({error}). Reload the page.");
        Self::Crashed { message }
    }
}

/// The options of the JavaScript module, by name.
pub type ModuleOptions = serde_json::Map<String, serde_json::Value>;

/// A call to the reader. Files are named in it, and travel beside it as buffers.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Read {
    /// From the page.
    Files(Vec<String>, Box<ReadSettings>),
    /// From the JavaScript module.
    ModuleFiles(Vec<String>, ModuleOptions),
    /// Gives the roster as an Excel workbook, in a buffer.
    Xlsx(Spreadsheet),
}

/// A question to the engine. Large arrays travel beside it, as buffers.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Call {
    /// Builds a sample, by its id with optional sizes, and makes the edits in the buffer. Gives [`Opened`].
    Sample(String),
    /// Takes the network that a [`Read`] has put into the buffers, and makes the edits in one more. Gives [`Opened`].
    Load(Box<Opened>, Option<WeightKind>),
    /// Gives an [`Outcome`](crate::report::Outcome), and drafts of it before.
    Analyse(Question),
    /// Gives a report, for the module's options at the opening and those that override them.
    ModuleAnalyse(ModuleOptions, ModuleOptions),
    /// Gives those of these names that no node has.
    Absent(Vec<String>),
    /// Gives the [`Footing`](crate::report::Footing) of the question's seeds.
    Footing(Question),
    /// Gives the scene around these seeds.
    Scene(Vec<String>),
    /// Lays out the scene around these seeds, as it was before any edit if it is whole. Gives a [`Frame`], and drafts of it before.
    Layout(Vec<String>),
    /// Gives the [`Reach`](crate::report::Reach) of the nodes in the buffer.
    Reach(Question),
    /// The same, without telling the seeds apart.
    Chance(Question),
    /// The same from few runs, for the dial, and the spread on them.
    Glance(Question),
    /// Gives the [`NodeList`](crate::scene::nodes::NodeList).
    Nodes,
    /// Gives the kind of the network's weights, if it has any, and that of each edge of a whole scene.
    Weights,
    /// Gives the chance that a group shares each of the nodes in the buffer.
    SharedReach(Question, Group),
    /// Gives the activations of one run.
    Cascade(Question, u32),
    /// Gives the network as GEXF, with these results and the positions in the buffer.
    Gexf(Question, Option<Box<Explanation>>),
}
