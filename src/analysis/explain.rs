//! `spread` and `explain`, which `select` ends with too.

use super::answer::Analysis;
use crate::graph::{NodeId, distances};
use crate::measure::{ManySeeds, Precision, SpreadTally, TableTally, can_enumerate, rare};
use crate::question::Command;
use crate::report::Explanation;
use crate::text::{Message, count};

/// Unless a number of runs is asked for, they double until each first-order and total index has
/// this margin.
const INDEX_PRECISION: f64 = 0.005;
/// An index with a wider margin than this gets a warning.
const UNSETTLED: f64 = 0.05;

impl Analysis<'_> {
    /// Scores `seeds`, and a selection's `baseline` on the same worlds.
    pub(super) async fn explain(
        &mut self,
        seeds: &[NodeId],
        baseline: Option<&[NodeId]>,
    ) -> Result<(), Message> {
        let (process, worlds) = (self.process, self.fresh_worlds());
        let decompose = self.question.command != Command::Spread;
        let listed = can_enumerate(process, seeds.len());
        if decompose && !listed {
            let source = if process.is_union() { "who reaches whom" } else { "random subsets" };
            self.note(format!(
                "With {} seeds the indices come from {source}, and the interactions listed are pairs.",
                seeds.len()
            ));
        }
        let names = self.names(seeds);
        let hops =
            if decompose { distances(process.graph, seeds, worlds.pace).await } else { Vec::new() };
        let mut tally = SpreadTally::new(worlds, seeds, baseline).await;
        let unseen = match decompose {
            true => Some(rare::unseen(worlds, seeds, tally.jumps.clone(), listed).await),
            false => None,
        };
        let (mut runs, mut precision) = (self.runs(), Precision::Short);
        let mut table = (decompose && listed).then(|| TableTally::new(seeds));
        let mut many = match decompose && !listed {
            true => Some(ManySeeds::new(worlds, seeds).await),
            false => None,
        };
        // One round more than the indices seem to need keeps a lucky, narrow interval from ending it.
        let (mut nearly, mut margin) = (true, 0.0);
        while let Some(blocks) = runs.next(process, precision) {
            worlds.pace.stage(format!("Simulating {}", count(runs.taken(), "cascade")));
            if blocks.start > 0 {
                self.send_draft();
            }
            tally.extend(worlds, blocks.clone()).await;
            let spread = tally.figures();
            precision = tally.precision(&spread);
            let mut explanation = match (&mut table, &mut many) {
                (Some(table), _) => Some(table.extend(worlds, blocks).await?.explain(&names)),
                (_, Some(many)) => Some(many.extend(worlds, blocks).await?),
                _ => None,
            };
            if let Some((explanation, unseen)) = explanation.as_mut().zip(unseen.as_ref()) {
                unseen.widen(explanation, runs.taken());
                self.complete(explanation, &names, &hops);
                let margins = explanation
                    .seeds
                    .iter()
                    .map(|seed| seed.first_order.margin().max(seed.total.margin()));
                margin = margins.fold(0.0, f64::max);
                let was_nearly = std::mem::replace(&mut nearly, margin <= 1.5 * INDEX_PRECISION);
                precision =
                    precision.min(was_nearly.into()).min(Precision::of(margin, INDEX_PRECISION));
            }
            if let Some(selection) = &mut self.report.selection {
                (selection.baseline.spread, selection.gain) = tally.against_rival();
            }
            (self.report.spread, self.report.explanation) = (Some(spread), explanation);
            self.settings.runs = Some(runs.taken() as u32);
        }
        self.note_precision(precision);
        if margin > UNSETTLED {
            self.note(format!(
                "{} could not settle every index: some are only known to within {margin:.2}. \
                 Go by their intervals, not their values.",
                count(runs.taken(), "run")
            ));
        }
        Ok(())
    }

    /// Adds what only the graph and the model can tell.
    fn complete(&self, explanation: &mut Explanation, names: &[String], hops: &[Vec<Option<u32>>]) {
        let place = |name: &String| names.iter().position(|known| known == name).unwrap_or(0);
        for group in &mut explanation.interactions {
            if let [a, b] = &group.nodes[..] {
                group.distance = hops[place(a)][place(b)];
            }
        }
        if self.process.is_union() {
            // Without synergy no region is negative.
            let sizes = explanation.regions.iter_mut().map(|region| &mut region.size);
            sizes
                .chain([&mut explanation.regions_remainder])
                .for_each(|size| *size = size.at_least(0.0));
        }
    }
}
