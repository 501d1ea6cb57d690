//! Everything that changes the analysis.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Rejected, State};
use crate::analysis::{Command, Group, Method, Report, Request, Weights};
use crate::graph::titles::spells_out;
use crate::samples;
use crate::worker::client::{Input, Opened, Origin};

/// The most changes that can be undone.
const HISTORY: usize = 100;

/// The paper's method comes first, so that its gain and its story show.
pub(super) fn first_request() -> Request {
    Request { method: Method::Degree, ..Request::default() }
}

impl State {
    /// Opens and analyses a network. If that fails, the earlier one and its result stay.
    ///
    /// A new sample brings its own settings. A file gets the current ones, less the names of the
    /// earlier network's nodes, unless it is the same file read another way.
    pub fn open(self, input: Input) {
        self.open_then(input, None);
    }

    /// Opens a network and analyses it under exactly this request.
    pub fn open_with(self, input: Input, request: Request) {
        self.open_then(input, Some(request));
    }

    fn open_then(self, input: Input, request: Option<Request>) {
        let turn = self.opening.begin("Opening the network");
        spawn_local(async move {
            match turn.end(self.engine.open(input.clone(), turn.on_progress()).await) {
                Some(Ok(opened)) => {
                    let earlier = self.input.get_untracked().zip(self.opened.get_untracked());
                    let current = self.request.get_untracked();
                    let request =
                        request.unwrap_or_else(|| carried_over(current, earlier, &input, &opened));
                    self.clear_results();
                    self.history.set(Vec::new());
                    self.rejected.set(None);
                    self.input.set(Some(input));
                    self.opened.set(Some(Arc::new(opened)));
                    self.ask(request);
                }
                Some(Err(failure)) => self.rejected.set(Some(Rejected { input, failure })),
                None => {}
            }
        });
    }

    /// Forgets the input that failed to open, and its error.
    pub fn dismiss_rejected(self) {
        self.rejected.set(None);
        self.opening.error.set(None);
    }

    /// Changes the request and analyses anew. It can be undone.
    pub fn change(self, edit: impl FnOnce(&mut Request)) {
        let before = self.request.get_untracked();
        let mut request = before.clone();
        edit(&mut request);
        if request != before {
            self.history.update(|history| {
                history.drain(..history.len().saturating_sub(HISTORY - 1));
                history.push(before);
            });
            self.ask(request);
        }
    }

    /// Goes back to the request before the last change.
    pub fn undo(self) {
        if let Some(request) = self.history.try_update(Vec::pop).flatten() {
            self.ask(request);
        }
    }

    /// Makes these nodes the seeds, as the user's own.
    pub fn adopt(self, seeds: Vec<String>) {
        let titles: Vec<_> = untrack(|| seeds.iter().map(|seed| self.label(seed)).collect());
        self.change(|request| {
            request.command = Command::Explain;
            let is_seed = |typed: &String| seeds.contains(typed) || titles.contains(typed);
            request.fixed.retain(is_seed);
            request.barred.retain(|typed| !is_seed(typed));
            request.seeds = self.to_type(&seeds);
        });
    }

    /// Nodes as a field holds them: by id, or by title where the id could be taken for a label.
    fn to_type(self, nodes: &[String]) -> Vec<String> {
        nodes.iter().map(|node| typeable(node, &untrack(|| self.label(node)))).collect()
    }

    /// The seeds by name: those shown, or those just asked for while their report is awaited.
    pub fn seeds(self) -> Vec<String> {
        let request = self.request.read_untracked();
        let awaited = request.command == Command::Explain
            && self.analysing.running.get_untracked()
            && self.answered.read_untracked().as_ref() != Some(&*request);
        match self.analysed.get_untracked() {
            _ if awaited => request.seeds.clone(),
            shown => shown.map(|shown| shown.seeds).unwrap_or_default(),
        }
    }

    /// Adds a node to the seeds, by name and title, or removes it if it is one.
    pub fn toggle_seed(self, node: &str, title: &str) {
        let mut seeds = self.seeds();
        match seeds.iter().position(|seed| seed == node || spells_out(seed, node)) {
            Some(at) => drop(seeds.remove(at)),
            None => seeds.push(typeable(node, title)),
        }
        self.adopt(seeds);
    }

    /// Keeps a seed, pair or region lit, or lets it go if it is kept already.
    pub fn toggle_pin(self, group: Group) {
        let released = self.pinned.read_untracked().as_ref() == Some(&group);
        if released {
            self.hovered.set(None);
        }
        self.pinned.set((!released).then_some(group));
    }

    /// Lights a seed, pair or region for as long as the pointer is on it.
    pub fn hover(self, group: Option<Group>) {
        if *self.hovered.read_untracked() != group {
            self.hovered.set(group);
        }
    }

    /// Steps SIM's story to a round, or past the last to its result.
    pub fn go_to_round(self, round: usize) {
        let report = self.report.get_untracked();
        let rounds = report.as_ref().and_then(|report| report.selection.as_ref());
        let rounds = rounds.map_or(&[][..], |selection| &selection.rounds);
        self.round.set(round.min(rounds.len()));
        self.leaving.set(rounds.get(round).map(|round| round.dropped.clone()));
    }

    fn ask(self, request: Request) {
        if comparing(&request) != comparing(&self.request.read_untracked()) {
            self.comparing.cancel();
            self.comparison.set(None);
        }
        self.request.set(request);
        self.analyse();
    }

    /// Analyses under the current request.
    pub fn analyse(self) {
        let request = self.request.get_untracked();
        self.advising.cancel();
        if request.command == Command::Explain && request.seeds.is_empty() {
            self.analysing.cancel();
            return self.show(None, false);
        }
        let turn = self.analysing.begin("Analysing");
        spawn_local(async move {
            let asked = request.clone();
            let on_draft = move |report| {
                if turn.is_current() {
                    self.show(Some((asked.clone(), report)), true);
                }
            };
            let result = self.engine.analyse(request.clone(), turn.on_progress(), on_draft).await;
            if let Some(Ok(outcome)) = turn.end(result) {
                self.show(Some((request, outcome.report)), false);
            }
        });
    }

    /// Scores these methods under the current settings.
    pub fn compare(self, methods: Vec<Method>) {
        let request = Request { methods, ..comparing(&self.request.read_untracked()) };
        let turn = self.comparing.begin("Comparing the methods");
        spawn_local(async move {
            if let Some(Ok(outcome)) =
                turn.end(self.engine.analyse(request, turn.on_progress(), drop).await)
            {
                self.comparison.set(Some(Arc::new(outcome)));
            }
        });
    }

    /// Looks for a swap that improves the seeds shown, and finds their spread by budget.
    pub fn advise(self) {
        let (Some(analysed), Some(Request { fixed, barred, .. })) =
            (self.analysed.get_untracked(), self.answered.get_untracked())
        else {
            return;
        };
        let seeds = self.to_type(&analysed.seeds);
        let request = Request { command: Command::Advise, seeds, fixed, barred, ..analysed };
        let turn = self.advising.begin("Looking for a better seed");
        spawn_local(async move {
            if let Some(Ok(outcome)) =
                turn.end(self.engine.analyse(request, turn.on_progress(), drop).await)
            {
                self.advice.set(Some(Arc::new(outcome.report)));
            }
        });
    }

    fn show(self, answer: Option<(Request, Report)>, draft: bool) {
        let (request, report) = answer.unzip();
        if *self.answered.read_untracked() != request {
            self.round.set(0);
            self.leaving.set(None);
            self.answered.set(request);
        }
        self.advising.cancel();
        self.advice.set(None);
        self.draft.set(draft);
        self.report.set(report.map(Arc::new));

        let seeds = self.analysed.get_untracked().map(|shown| shown.seeds).unwrap_or_default();
        let slots = self.slots.read_untracked().reassigned(&seeds);
        if slots != *self.slots.read_untracked() {
            self.slots.set(slots);
        }
        for lit in [self.hovered, self.pinned] {
            if lit.read_untracked().iter().flat_map(|g| &g.nodes).any(|node| !seeds.contains(node))
            {
                lit.set(None);
            }
        }
    }

    fn clear_results(self) {
        self.comparing.cancel();
        self.comparison.set(None);
        self.playing.set(None);
        self.show(None, false);
    }
}

fn typeable(id: &str, title: &str) -> String {
    if spells_out(title, id) { title } else { id }.to_owned()
}

/// The request that compares the methods under these settings.
fn comparing(request: &Request) -> Request {
    let (seeds, candidates) = (Vec::new(), Vec::new());
    Request {
        command: Command::Compare,
        method: Method::Auto,
        refine: None,
        seeds,
        candidates,
        ..request.clone()
    }
}

/// The request for a network that has just been opened.
fn carried_over(
    mut request: Request,
    earlier: Option<(Input, Arc<Opened>)>,
    input: &Input,
    opened: &Opened,
) -> Request {
    let (earlier, earlier_opened) = earlier.unzip();
    // A budget that was cut down to a tiny network is not the user's wish.
    if earlier_opened.is_some_and(|old| old.summary.nodes == request.k) {
        request.k = request.k.max(first_request().k);
    }
    let sample = |input: &Input| match &input.origin {
        Origin::Sample(spec) => samples::parse(spec).ok().map(|(sample, _)| sample),
        Origin::File(_) => None,
    };
    let is_reread = earlier.as_ref().is_some_and(|earlier| earlier.origin == input.origin);
    match (earlier.as_ref().and_then(sample), sample(input)) {
        (before, Some(now)) if before != Some(now) => request = now.request(),
        // Weights and steps that only suited the sample must not shape the user's results.
        (Some(before), None) => {
            let usual = before.request();
            request.weights.take_if(|weights| Some(*weights) == usual.weights);
            request.steps.take_if(|steps| Some(*steps) == usual.steps);
        }
        _ => {}
    }
    if !is_reread {
        request.command = Command::Select;
        for names in
            [&mut request.seeds, &mut request.candidates, &mut request.fixed, &mut request.barred]
        {
            names.clear();
        }
    }
    if request.weights == Some(Weights::File) && !opened.weighted {
        request.weights = None;
    }
    request.k = request.k.min(opened.summary.nodes).max(1);
    request
}
