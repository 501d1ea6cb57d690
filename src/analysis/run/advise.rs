//! `advise`: the best replacement for the weakest seed, and the spread against the budget.

use super::Analysis;
use crate::analysis::{Advice, BudgetPoint, Swap};
use crate::estimate::Estimate;
use crate::import::words::count;
use crate::measure::{Scores, SpreadTally};
use crate::options::BadInput;

impl Analysis<'_> {
    pub(super) async fn advise(&mut self) -> Result<(), BadInput> {
        let seeds = self.seeds()?;
        let mut chooser = self.chooser(seeds.len())?;
        if let Some(&missing) = chooser.fixed.iter().find(|node| !seeds.contains(node)) {
            let name = self.name(missing);
            self.note(format!(
                "\"{name}\" is fixed but is not one of the seeds, so it plays no part."
            ));
        }
        chooser.fixed.retain(|node| seeds.contains(node));
        let proposal = Box::pin(chooser.advise(&seeds)).await;
        self.note_doubts(&chooser);

        let order = &proposal.order;
        let swap = proposal.weakest.zip(proposal.replacement);
        let mut sets: Vec<_> = (1..=order.len()).map(|k| order[..k].to_vec()).collect();
        sets.extend(swap.map(|(gone, new)| {
            order.iter().map(|&seed| if seed == gone { new } else { seed }).collect()
        }));
        let (mut scores, mut tally, worlds) =
            (Scores::new(&sets), SpreadTally::new(&seeds, None), self.fresh_worlds());
        let (mut runs, mut precise, mut gain) = (self.runs(), false, Estimate::default());
        while let Some(blocks) = runs.next(self.process, precise && !gain.in_doubt()) {
            tally.extend(worlds, blocks.clone()).await;
            scores.extend(worlds, blocks).await;
            let spread = self.report.spread.insert(tally.figures());
            precise = Self::is_precise(spread.spread, spread.spread_sd, &runs);
            gain = scores.gain(sets.len() - 1, order.len() - 1);
        }
        self.settings.runs = Some(runs.taken() as u32);
        self.note_precision(precise);

        let swap = swap.map(|(gone, new)| {
            (
                chooser.free[gone as usize],
                Swap { remove: self.name(gone), add: self.name(new), gain },
            )
        });
        if let Some((true, Swap { remove, add, .. })) = swap.as_ref().filter(|_| gain.in_doubt()) {
            let (add, remove) = (self.report.label(add), self.report.label(remove));
            self.note(format!(
                "{} could not tell {remove} from its best replacement, {add}.",
                count(runs.taken(), "run")
            ));
        }
        // A barred seed has to go even at a loss.
        let swap = swap.filter(|&(may_stay, _)| gain.low > 0.0 || !may_stay).map(|(_, swap)| swap);
        let point =
            |(place, node)| BudgetPoint { k: place + 1, node, spread: scores.spread(place) };
        let budget = self.names(order).into_iter().enumerate().map(point).collect();
        self.report.advice =
            Some(Advice { weakest: proposal.weakest.map(|node| self.name(node)), swap, budget });
        Ok(())
    }
}
