//! Why a file was refused, and the answers that would mend it.

use crate::import::Choice;
use crate::question::Limits;
use crate::text::{BadInput, Message, grouped, message, option};

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub struct Fault {
    pub message: Message,
    pub answers: Vec<Choice>,
    /// Whether a limit was passed, so that no other part of the file should be tried instead.
    pub past_limit: bool,
}

impl Fault {
    pub fn new(message: impl Into<Message>) -> Self {
        Self { message: message.into(), answers: Vec::new(), past_limit: false }
    }

    /// Offers a way out, as the options that the page sets on a click.
    pub fn answer(mut self, label: &str, options: &[(&str, &str)]) -> Self {
        let options = options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        self.answers.push(Choice { label: label.into(), options, outcome: None });
        self
    }

    /// Puts the place, such as "Line 2", before the message.
    pub fn at(mut self, place: &str) -> Self {
        if !self.past_limit {
            self.message = self.message.at(place);
        }
        self
    }

    pub fn on_line(self, line: usize) -> Self {
        self.at(&format!("Line {line}"))
    }
}

impl From<BadInput> for Fault {
    fn from(bad: BadInput) -> Self {
        Self::new(bad.0)
    }
}

/// One of the [`Limits`].
#[derive(Debug, Clone, Copy)]
pub enum Limit {
    Bytes,
    Nodes,
    Edges,
    Line,
    Depth,
}

impl Limits {
    /// Refuses an amount above the limit.
    #[inline]
    pub(super) fn check(&self, limit: Limit, amount: u64) -> Result<()> {
        let most = match limit {
            Limit::Bytes => self.bytes,
            Limit::Nodes => self.nodes,
            Limit::Edges => self.edges,
            Limit::Line => self.line,
            Limit::Depth => self.depth,
        };
        if amount <= most { Ok(()) } else { Err(past(limit, most)) }
    }
}

#[cold]
fn past(limit: Limit, most: u64) -> Fault {
    let (before, after, name) = match limit {
        Limit::Bytes => ("holds", "bytes when unpacked", "max_bytes"),
        Limit::Nodes => ("has or declares", "nodes", "max_nodes"),
        Limit::Edges => ("has or declares", "edges", "max_edges"),
        Limit::Line => ("has a line or value of", "bytes", "max_line"),
        Limit::Depth => ("nests", "levels deep", "max_depth"),
    };
    let most = grouped(most);
    let message = message!(
        format!("The file {before} more than {most} {after}, which is the limit. "),
        "The command line can raise it with ",
        option(name),
        "."
    );
    Fault { past_limit: true, ..Fault::new(message) }
}

/// The start of a user's text, short enough for a message or a preview.
pub fn excerpt(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut start: String = chars.by_ref().take(60).collect();
    start.extend(chars.next().map(|_| '…'));
    start
}
