//! What a link or an embed is for: to show the analysis, or to have its readers try for themselves.

use leptos::prelude::*;

use crate::question::Question;
use crate::saved::link::{CHALLENGE, HOMEWORK, Link};
use crate::ui::settings::{Binding, choice};
use crate::work::challenge::without_answer;

/// Each value of the parameter `challenge`, with its name and what it means.
#[rustfmt::skip]
const ALL: [[&str; 3]; 3] = [
    ["", "This analysis", ""],
    ["true", "A challenge", "They pick the seeds with the answer hidden, and can then look at the best set."],
    [HOMEWORK, "Homework", "They pick the seeds and get a score, but never see the best set. They can copy their answer for you."],
];

/// The choice, as the value of `challenge`.
#[derive(Clone, Copy)]
pub struct Occasion(RwSignal<String>);

impl Occasion {
    pub fn new(is_challenge: bool) -> Self {
        Self(RwSignal::new(ALL[usize::from(is_challenge)][0].into()))
    }

    pub fn is_challenge(self) -> bool {
        !self.0.read().is_empty()
    }

    pub fn control(self) -> AnyView {
        let options =
            Signal::stored(ALL.map(|[value, name, _]| (value.into(), name.into())).into());
        let help = Signal::derive(move || {
            ALL.iter().find(|it| it[0] == *self.0.read()).map_or("", |it| it[2])
        });
        let enter = Callback::new(move |value| {
            self.0.set(value);
            Ok(())
        });
        choice("Readers get", options, Binding { value: self.0.into(), enter }, help)
    }

    /// The link for this occasion. That of a challenge holds nothing of the answer.
    pub fn fitted(self, mut link: Link) -> Link {
        if self.is_challenge() {
            link.question = Question { barred: Vec::new(), ..without_answer(&link.question) };
            link.looks.retain(|look| !["view", CHALLENGE].contains(&look.0));
            link.looks.insert(0, (CHALLENGE, self.0.get()));
        }
        link
    }
}
