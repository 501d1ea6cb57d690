//! From an input to the work on it. Each network gets its own work back.
//!
//! The engine has a part in this, so it takes three calls: [`Opening::input`] says what to read,
//! [`Opening::work`] which names to look up in it, and [`Opening::finish`] gives the step.

use super::changes::{changes, lacking, names_are};
use super::history::History;
use super::kinship::Kinship;
use super::{Action, Notice, Shown, Step, Work};
use crate::question::{Attendance, Command, Count, Input, Origin, Question, ReadSettings, Weights};
use crate::samples;
use crate::text::count;
use crate::worker::{Opened, Times};

/// A network to open.
#[derive(Debug, Clone, PartialEq)]
pub enum Opening {
    /// A file or a sample that the user has picked. It is read as it was before, if it is known.
    Picked(Input),
    /// One to be read exactly so.
    Reread(Input),
    /// Work that was stored, or on offer.
    Resumed(Work),
    /// A link that someone may have typed, where a wrong name is a mistake to be shown.
    Typed(Work),
}

impl Opening {
    /// The input as it came.
    pub fn given(&self) -> &Input {
        match self {
            Self::Picked(input) | Self::Reread(input) => input,
            Self::Resumed(work) | Self::Typed(work) => &work.input,
        }
    }

    /// What to read: the input, with whatever it leaves open taken from earlier work on it.
    pub fn input(&self, history: &History) -> Input {
        let mut input = self.given().clone();
        if let (Self::Picked(_), Some((kinship, earlier))) = (self, history.work_on(&input.origin))
        {
            if matches!(input.origin, Origin::Sample(_)) {
                return earlier.input.clone();
            }
            input.node_table = input.node_table.or_else(|| earlier.input.node_table.clone());
            if input.options == ReadSettings::default() {
                input.options = earlier.input.options.clone();
                // Older rules ask fewer questions, and are only for the network that was stored with them.
                input.options.rules.take_if(|_| kinship == Kinship::Namesake);
                if kinship < Kinship::Edited {
                    input = input.unedited();
                }
            }
        }
        input
    }

    /// The work on `input`, which has been read. A network that is new starts with no settings but
    /// a sample's own, and those that are `locked` because an embed's reader could not set them again.
    pub fn work(&self, history: &History, input: Input, locked: &dyn Fn(&str) -> bool) -> Work {
        match (self, history.work_on(&input.origin)) {
            (Self::Resumed(work) | Self::Typed(work), _) => work.clone(),
            (_, Some((_, earlier))) => Work { input, ..earlier.clone() },
            (_, None) => fresh(history, input, locked),
        }
    }

    /// The step to `work`, fitted to the network that was `opened` and to the names `absent` from it.
    pub fn finish(
        &self,
        history: &History,
        mut work: Work,
        (opened, absent): (&Opened, Vec<String>),
        locked: &dyn Fn(&str) -> bool,
    ) -> Step {
        let earlier = history.work_on(&work.input.origin);
        let mut notice = Notice::default();
        if let (Self::Picked(given), Some((kinship, earlier))) = (self, earlier) {
            notice = brought_back(&work, earlier, kinship, fresh(history, given.clone(), locked));
        }
        if !matches!(self, Self::Typed(_)) {
            let (asked, known) =
                (work.question.clone(), std::mem::replace(&mut work.absent, absent));
            fit(&mut work, opened);
            if earlier.is_some() || matches!(self, Self::Resumed(_)) {
                notice.sentences.extend(on_absent(&lacking(&work.absent, &known)));
                notice.sentences.extend(changes(&asked, &work.question, &[]));
            }
        }
        if earlier.is_none() && matches!(self, Self::Picked(_)) && !locked("timed") {
            notice = notice.and(offer_times(&work, opened).unwrap_or_default());
        }
        Step { notice: history.unbarred_in(&work).and(notice), work }
    }
}

/// Says that the file has times, and offers to follow them.
fn offer_times(work: &Work, opened: &Opened) -> Option<Notice> {
    let Times { contacts, span: [first, last], has_chances } =
        opened.times.as_ref().filter(|_| !work.question.timed)?;
    let shown = Shown { has_chances: *has_chances, ..Shown::default() };
    let timed = work.after(&Action::Set(vec![("timed", "true".into())]), &shown).ok()?.work;
    let chance = timed.question.weights.map(|it| format!(", with a chance of {it} per contact"));
    let sentence = format!(
        "This file has times for its {}, from {first} to {last}. A spread can follow them{}.",
        count(*contacts, "contact"),
        chance.unwrap_or_default()
    );
    Some(Notice::saying(sentence).offering("Follow the times", timed))
}

fn fresh(history: &History, input: Input, locked: &dyn Fn(&str) -> bool) -> Work {
    let question = match (&input.origin, history.present()) {
        (Origin::Sample(spec), _) => {
            samples::parse(spec).ok().map(|(sample, _)| sample.question().folded())
        }
        (_, open) => {
            let kept = |it: &Question| it.keeping(|row| locked(row.name) && !row.names_nodes());
            open.map(|it| Question {
                command: Command::Select,
                stops: it.question.stops && locked("sources"),
                ..kept(&it.question)
            })
        }
    };
    Work::new(input, question.unwrap_or_default())
}

/// Says that a file has got earlier work back, unless that work is the same as starting `afresh`.
fn brought_back(work: &Work, earlier: &Work, kinship: Kinship, afresh: Work) -> Notice {
    let is_afresh = (&work.input, &work.question) == (&afresh.input, &afresh.question);
    if is_afresh || matches!(work.input.origin, Origin::Sample(_)) {
        return Notice::default();
    }
    let table = work.input.node_table.as_ref().filter(|_| afresh.input.node_table.is_none());
    let own = if work.input.options.edits.is_empty() { "settings" } else { "settings and edits" };
    let what = match table {
        Some(table) => format!("your {own} and the node table \"{}\" are back", table.name),
        None => format!("your {own} are back"),
    };
    let sentence = match kinship {
        Kinship::Same => format!("You have worked on this file before, so {what}."),
        _ => format!("This looks like an edited copy of \"{}\", so {what}.", earlier.title()),
    };
    Notice::saying(sentence).offering("Start afresh", afresh)
}

fn on_absent(names: &[&String]) -> Option<String> {
    let fate = "The name stays in your lists, and applies again if it comes back.";
    let fates = "The names stay in your lists, and apply again if they come back.";
    let fate = if names.len() == 1 { fate } else { fates };
    names_are(names).map(|who| format!("{who} not in this network. {fate}"))
}

/// Clears or lowers the settings that the network cannot serve.
fn fit(work: &mut Work, opened: &Opened) {
    let has_seeds = !work.without_absent(work.question.clone()).seeds.is_empty();
    let question = &mut work.question;
    let lacks = |name: &str| {
        let is_it = |column: &str| column.trim().to_lowercase() == name.trim().to_lowercase();
        !opened.columns.iter().any(|column| is_it(&column.name))
    };
    for column in [&mut question.value, &mut question.cost, &mut question.threshold_column] {
        column.take_if(|name| lacks(name));
    }
    for column in [&mut question.adopted_at, &mut question.adopted] {
        column.take_if(|name| lacks(name));
    }
    question.never.retain(|_| question.adopted_at.is_some());
    for filter in [&mut question.audience, &mut question.eligible, &mut question.start_among] {
        filter.take_if(|filter| lacks(&filter.column));
    }
    question.attendance.take_if(|it| matches!(it, Attendance::Column(name) if lacks(name)));
    question.group.take_if(|name| lacks(name) && !name.eq_ignore_ascii_case("component"));
    if question.cost.is_none() {
        question.budget = None;
    }
    if question.group.is_none() {
        (question.per_group, question.fair) = (None, false);
    }
    question.weights.take_if(|weights| *weights == Weights::File && !opened.weighted);
    if opened.times.is_none() && std::mem::take(&mut question.timed) {
        question.make_way_for(&|name| name == "timed");
    }
    if !has_seeds && !question.seeds.is_empty() {
        question.command = Command::Select;
    }
    let nodes = opened.summary.nodes;
    question.k = work.wanted_k.take().or(question.k);
    if question.command == Command::Select && question.count().is_some_and(|k| k.of(0) > nodes) {
        work.wanted_k = question.count();
        question.k = Some(Count::Seeds(nodes.max(1)));
    }
}
