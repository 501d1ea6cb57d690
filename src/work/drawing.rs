//! Edits as steps of the work. Their list stays short, since it goes into links.

use super::changes::changes;
use super::{Action, Notice, Seed, Shown, Step, Work};
use crate::question::{Command, Edit, Edits, Input};

impl Work {
    /// The work after these edits, which name nodes by their ids. `subject` is the node that is
    /// renamed or removed, if one is.
    pub fn edited(&self, edits: &[Edit], subject: Option<&Seed>, shown: &Shown) -> Step {
        let (mut work, mut notice) = (self.clone(), Notice::default());
        let changes_spread = |edit: &Edit| !matches!(edit, Edit::Move(..) | Edit::Rename(..));
        if self.question.command == Command::Select
            && !shown.seeds.is_empty()
            && edits.iter().any(changes_spread)
            && let Ok(kept) = self.after(&Action::Adopt(shown.seeds.clone()), shown)
        {
            let who = if self.question.stops { "protected" } else { "seeds" };
            let stay = format!("The {who} stay as they are while you draw, and are now your own.");
            (work, notice) = (kept.work, Notice::saying(stay).and(kept.notice));
        }
        let before = work.question.clone();
        for edit in edits {
            let list = &mut work.input.options.edits;
            // The lists of the question must follow a node that goes, or that gets another name.
            let successor = match edit {
                Edit::Rename(node, name) => Some(if list.adds(node) { name } else { node }),
                _ => None,
            };
            list.push(edit.clone());
            for (_, names) in work.question.lists_of_nodes() {
                let follow = |typed: String| match subject.is_some_and(|it| it.is(&typed)) {
                    true => successor.cloned(),
                    false => Some(typed),
                };
                *names = std::mem::take(names).into_iter().filter_map(follow).collect();
            }
        }
        if matches!(edits, [Edit::Remove(_)]) {
            notice.sentences.extend(changes(&before, &work.question, &["seeds"]));
        }
        Step { work, notice }
    }
}

impl Input {
    /// Whether the two differ at most in where nodes stand, which the engine need not know.
    pub(crate) fn is_same_network(&self, other: &Self) -> bool {
        let unplaced = |input: &Self| {
            let edits = input.options.edits.0.iter().filter_map(|edit| match edit {
                Edit::Move(..) => None,
                Edit::Add(node, _) => Some(Edit::Add(node.clone(), [0.0; 2])),
                other => Some(other.clone()),
            });
            input.with_edits(Edits(edits.collect()))
        };
        unplaced(self) == unplaced(other)
    }
}

impl Edit {
    fn nodes(&mut self) -> Vec<&mut String> {
        match self {
            Self::Tie(a, b) | Self::Cut(a, b) => vec![a, b],
            Self::Add(a, _) | Self::Remove(a) | Self::Rename(a, _) | Self::Move(a, _) => vec![a],
        }
    }
}

impl Edits {
    fn adds(&self, node: &str) -> bool {
        self.0.iter().any(|edit| matches!(edit, Edit::Add(added, _) if added == node))
    }

    /// Adds an edit, or changes the earlier ones to the same effect. A tie that was cut and is
    /// drawn again so gets its own weight back.
    fn push(&mut self, edit: Edit) {
        use Edit::*;
        let is_superseded = |earlier: &Edit| match (earlier, &edit) {
            (Tie(a, b), Cut(c, d)) | (Cut(a, b), Tie(c, d)) => (a, b) == (c, d),
            (Add(a, _) | Move(a, _), Move(b, _)) | (Rename(a, _), Rename(b, _)) => a == b,
            _ => false,
        };
        match (self.0.iter().rposition(is_superseded), edit) {
            (_, Remove(node)) => {
                let was_added = self.adds(&node);
                self.0.retain_mut(|earlier| earlier.nodes().iter().all(|it| **it != node));
                self.0.extend((!was_added).then_some(Remove(node)));
            }
            (_, Rename(node, name)) if self.adds(&node) => {
                self.0.retain(|earlier| !matches!(earlier, Rename(it, _) if *it == node));
                let mentions = self.0.iter_mut().flat_map(Edit::nodes).filter(|it| **it == node);
                mentions.for_each(|it| it.clone_from(&name));
            }
            (Some(at), Tie(..) | Cut(..)) => drop(self.0.remove(at)),
            (Some(at), Move(node, to)) if matches!(self.0[at], Add(..)) => {
                self.0[at] = Add(node, to);
            }
            (Some(at), edit) => self.0[at] = edit,
            (None, edit) => self.0.push(edit),
        }
    }
}
