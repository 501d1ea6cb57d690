//! The user's work as one plain value, and everything that can happen to it.
//!
//! Nothing here knows the browser or the engine. An [`Action`] or an [`Opening`] leads from one
//! [`Work`] to the next and says what else it changed. A [`History`] keeps them all.

mod action;
mod awaited;
pub mod challenge;
mod changes;
mod drawing;
mod goal;
mod history;
mod kinship;
mod opening;
#[cfg(test)]
mod tests;

pub use action::{Action, Seed, Shown};
pub use awaited::{Awaited, Given};
pub use goal::Goal;
pub use history::History;
pub use kinship::PASTED;
pub use opening::Opening;

use crate::question::{Count, Input, Origin, Question};
use crate::samples;

/// The files, how they are read, and the question.
#[derive(Debug, Clone, PartialEq)]
pub struct Work {
    pub input: Input,
    /// Its command is `select`, or `explain` for the user's own seeds. `protect` is folded into those.
    pub question: Question,
    /// The names in the question's lists that this network lacks. They stay in those lists, so a
    /// person who refused is still barred when a later file has them again.
    pub absent: Vec<String>,
    /// The question as it was when the user last left the threshold model.
    under_thresholds: Option<Box<Question>>,
    /// While `k` is cut down to a tiny network, such as a misread one, the number that was wanted.
    wanted_k: Option<Count>,
}

/// The next work, and what to tell the user about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub work: Work,
    pub notice: Notice,
}

/// What happened beyond what the user asked for.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Notice {
    pub sentences: Vec<String>,
    /// Other work that the user may have wanted, and the words on its button.
    pub offer: Option<(&'static str, Work)>,
}

impl Work {
    pub fn new(input: Input, question: Question) -> Self {
        Self { input, question, absent: Vec::new(), under_thresholds: None, wanted_k: None }
    }

    /// The same network under another question.
    pub fn asking(&self, question: Question) -> Self {
        let mut work = Self { question, ..self.clone() };
        work.wanted_k.take_if(|_| work.question.k != self.question.k);
        let listed = work.names();
        work.absent.retain(|name| listed.contains(name));
        work
    }

    /// Every name in the question's lists.
    pub fn names(&self) -> Vec<String> {
        self.question
            .clone()
            .lists_of_nodes()
            .into_iter()
            .flat_map(|it| std::mem::take(it.1))
            .collect()
    }

    /// A question as the engine can take it: without the names that the network lacks.
    pub fn without_absent(&self, mut question: Question) -> Question {
        for (_, list) in question.lists_of_nodes() {
            list.retain(|name| !self.absent.contains(name));
        }
        question
    }

    /// The network's name: its file's, or the sample's title. It says if the network was edited.
    pub fn title(&self) -> String {
        let is_edited = !self.input.is_same_network(&self.input.unedited());
        let title = match &self.input.origin {
            Origin::File(file) => &file.name,
            Origin::Sample(spec) => match samples::parse(spec) {
                Ok((sample, _)) if is_edited && *sample == samples::BLANK => {
                    return "A drawing".into();
                }
                found => found.map_or(&**spec, |(sample, _)| sample.title),
            },
        };
        format!("{title}{}", if is_edited { " (edited)" } else { "" })
    }
}

impl Notice {
    pub fn saying(sentence: impl Into<String>) -> Self {
        Self { sentences: vec![sentence.into()], offer: None }
    }

    pub fn offering(self, label: &'static str, work: Work) -> Self {
        Self { offer: Some((label, work)), ..self }
    }

    /// This notice and then another, whose offer counts if this has none.
    pub fn and(mut self, other: Self) -> Self {
        self.sentences.extend(other.sentences);
        Self { offer: self.offer.or(other.offer), ..self }
    }
}
