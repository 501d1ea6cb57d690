//! A sentence as data, so that the page, the HTML report and the terminal each set it their way.

use super::figures::{Unit, before_label};
use super::sheet::Sheet;
use crate::report::Group;
use crate::stats::Estimate;

/// A piece of a sentence.
#[derive(Debug, Clone, PartialEq)]
pub enum Span {
    Text(String),
    /// A node, by name.
    Node(String),
    Figure(Estimate, Unit),
    /// A number of people. Where it stands without its margin, "about" goes before it.
    Amount(Estimate),
}

/// Options, by name and as they are typed.
pub type Options = Vec<(&'static str, String)>;

/// A change of settings that mends what a sentence reports: a button, or flags to try.
#[derive(Debug, Clone, PartialEq)]
pub struct Remedy {
    pub label: String,
    /// The first is the point of it, and the others make way for that.
    pub options: Options,
}

/// One finding, and the seeds that it lights.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Sentence {
    pub spans: Vec<Span>,
    pub about: Option<Group>,
    /// Whether it is bad news, which must not be overlooked.
    pub warns: bool,
    pub remedies: Vec<Remedy>,
}

impl Sentence {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self::default().text(text)
    }

    pub(super) fn warning(text: impl Into<String>) -> Self {
        Self { warns: true, ..Self::new(text) }
    }

    pub(super) fn about(group: Group) -> Self {
        Self { about: Some(group), ..Self::default() }
    }

    fn then(mut self, span: Span) -> Self {
        self.spans.push(span);
        self
    }

    pub(super) fn text(self, text: impl Into<String>) -> Self {
        self.then(Span::Text(text.into()))
    }

    pub(super) fn node(self, node: &str) -> Self {
        self.then(Span::Node(node.to_owned()))
    }

    /// "a, b and c", or "a, b, c and 9 more".
    pub(super) fn nodes(mut self, nodes: &[String]) -> Self {
        let named = if nodes.len() > 5 { 3 } else { nodes.len() };
        for (at, node) in nodes[..named].iter().enumerate() {
            self = match at {
                0 => self,
                _ if at + 1 == nodes.len() => self.text(" and "),
                _ => self.text(", "),
            }
            .node(node);
        }
        match nodes.len() - named {
            0 => self,
            rest => self.text(format!(" and {rest} more")),
        }
    }

    pub(super) fn figure(self, amount: Estimate) -> Self {
        self.then(Span::Figure(amount, Unit::Nodes))
    }

    pub(super) fn share(self, share: Estimate) -> Self {
        self.then(Span::Figure(share, Unit::Share))
    }

    pub(super) fn some(self, amount: Estimate) -> Self {
        self.then(Span::Amount(amount))
    }

    /// A figure with its unit: "687 ± 4 people", or "about 687 people".
    pub(super) fn amount(self, sheet: &Sheet, amount: Estimate) -> Self {
        self.some(amount).text(format!(" {}", sheet.unit_of(amount)))
    }

    /// What stands before this label, if the span at this place is its node's.
    pub fn before_label(&self, at: usize, label: &str) -> &'static str {
        let is_stop = |span: &Span| matches!(span, Span::Text(text) if text.ends_with(". "));
        before_label(label, self.spans[..at].last().is_none_or(is_stop))
    }

    pub(super) fn remedy(mut self, label: impl Into<String>, options: Options) -> Self {
        self.remedies.push(Remedy { label: label.into(), options });
        self
    }
}
