//! `spread` and `explain`, which `select` ends with too.

use super::{Analysis, INDEX_PRECISION};
use crate::analysis::{Command, Explanation};
use crate::graph::{NodeId, distances};
use crate::import::words::count;
use crate::measure::{Sampler, SpreadTally, TableTally, can_enumerate};
use crate::options::BadInput;

impl Analysis<'_> {
    /// Scores `seeds`, and a selection's `baseline` on the same worlds.
    pub(super) async fn explain(
        &mut self,
        seeds: &[NodeId],
        baseline: Option<&[NodeId]>,
    ) -> Result<(), BadInput> {
        let (process, worlds) = (self.process, self.fresh_worlds());
        let decompose = self.request.command != Command::Spread;
        let listed = can_enumerate(process, seeds.len());
        let mut table = (decompose && listed).then(|| TableTally::new(seeds));
        let mut sampler = (decompose && !listed).then(|| Sampler::new(seeds));
        if sampler.is_some() {
            self.note(format!(
                "With {} seeds the indices come from random subsets, and the interactions listed are pairs.",
                seeds.len()
            ));
        }
        let names = self.names(seeds);
        let hops =
            if decompose { distances(process.graph, seeds, worlds.pace).await } else { Vec::new() };
        let mut tally = SpreadTally::new(seeds, baseline);
        let (mut runs, mut precise) = (self.runs(), false);
        // One round more than the indices seem to need keeps a lucky, narrow interval from ending it.
        let mut nearly = true;
        while let Some(blocks) = runs.next(process, precise) {
            worlds.pace.stage(format!("Simulating {}", count(runs.taken(), "cascade")));
            if blocks.start > 0 {
                self.send_draft();
            }
            tally.extend(worlds, blocks.clone()).await;
            let spread = tally.figures();
            precise = Self::is_precise(spread.spread, spread.spread_sd, &runs);
            let mut explanation = match (&mut table, &mut sampler) {
                (Some(table), _) => Some(table.extend(worlds, blocks).await?.explain(&names)),
                (_, Some(sampler)) => Some(sampler.extend(worlds, blocks).await?),
                _ => None,
            };
            if let Some(explanation) = &mut explanation {
                self.complete(explanation, &names, &hops);
                let margins = explanation
                    .seeds
                    .iter()
                    .map(|seed| seed.first_order.margin().max(seed.total.margin()));
                let margin = margins.fold(0.0, f64::max);
                precise &= std::mem::replace(&mut nearly, margin <= 1.5 * INDEX_PRECISION)
                    && margin <= INDEX_PRECISION;
            }
            if let Some(selection) = &mut self.report.selection {
                (selection.baseline.spread, selection.gain) = tally.against_rival();
            }
            (self.report.spread, self.report.explanation) = (Some(spread), explanation);
            self.settings.runs = Some(runs.taken() as u32);
        }
        self.note_precision(precise);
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
