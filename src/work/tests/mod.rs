//! Work without a browser: the page's part is played by `Page`, and the engine's by the real one.

mod actions;
mod drawing;
mod openings;
mod sequences;

use super::*;
use crate::analysis::lookup;
use crate::graph::Network;
use crate::import::load;
use crate::job::finish;
use crate::question::Source;
use crate::worker::Opened;

const TIES: &str = "from,to\nAnn,Bo\nAnn,Cy\nAnn,Di\nDi,Ed\nEd,Flo\nFlo,Gus\n";
const PEOPLE: &str = "id,village,cost\nAnn,Ford,5\nBo,Ford,7\nCy,Ford,2\nDi,Hill,4\nEd,Hill,9\nFlo,Hill,1\nGus,Lee,3\n";

fn source(name: &str, text: &str) -> Source {
    Source { name: name.into(), bytes: text.into() }
}

fn file(name: &str, text: &str) -> Input {
    Input::file(source(name, text))
}

fn with_people(input: Input) -> Input {
    Input { node_table: Some(source("people.csv", PEOPLE).into()), ..input }
}

fn seed(name: &str) -> Seed {
    Seed { id: name.into(), title: name.into() }
}

fn set(options: &[(&'static str, &str)]) -> Action {
    Action::Set(options.iter().map(|&(name, value)| (name, value.into())).collect())
}

fn graph(input: &Input) -> Network {
    match &input.origin {
        Origin::Sample(spec) => Network::sample(spec).unwrap(),
        Origin::File(file) => {
            let table = input.node_table.as_deref();
            finish(async |pace| load(file, table, &input.options, &pace).await).unwrap().network
        }
    }
}

#[derive(Default)]
struct Page {
    history: History,
    shown: Shown,
    notice: Notice,
}

impl Page {
    fn on(input: Input) -> Self {
        let mut page = Self::default();
        page.open(Opening::Picked(input));
        page
    }

    fn showing(mut self, seeds: &[&str]) -> Self {
        self.shown.seeds = seeds.iter().copied().map(seed).collect();
        self
    }

    fn open(&mut self, opening: Opening) -> String {
        let input = opening.input(&self.history);
        let graph = graph(&input);
        let work = opening.work(&self.history, input, &|_| false);
        let absent = lookup::absent(&graph, &work.names());
        let found = (&Opened::new(&graph, None), absent);
        self.take(opening.finish(&self.history, work, found, &|_| false))
    }

    fn act(&mut self, action: Action) -> String {
        self.take(self.work().after(&action, &self.shown).unwrap())
    }

    /// Gives what the user is told.
    fn take(&mut self, Step { work, notice }: Step) -> String {
        (self.history, self.notice) = (self.history.with(work), notice);
        self.notice.sentences.join(" ")
    }

    fn work(&self) -> &Work {
        self.history.present().unwrap()
    }

    fn offered(&self) -> &Work {
        &self.notice.offer.as_ref().unwrap().1
    }

    fn option(&self, name: &str) -> String {
        self.work().question.to_pairs().into_iter().find(|pair| pair.0 == name).unwrap().1
    }
}
