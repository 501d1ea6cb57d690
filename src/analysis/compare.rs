//! `compare`: every method and refinement, scored on the same fresh worlds.

use std::cell::Cell;

use super::answer::Analysis;
use super::select::refined;
use crate::measure::{Precision, Scores};
use crate::question::{Method, Refine};
use crate::report::Row;
use crate::select::Chooser;
use crate::text::{Message, message, option, words};

impl Analysis<'_> {
    /// Gives the seconds that each row's seeds took to choose.
    pub(super) async fn compare(&mut self) -> Result<Vec<f64>, Message> {
        let (clock, at_budget) = (self.caller.clock, Cell::new(0.0));
        let chooser = Chooser { on_budget: &|| at_budget.set(clock()), ..self.budgeted_chooser()? };
        let mut refinements = vec![Refine::Sim, Refine::Best];
        refinements.retain(|&refine| self.question.refine.is_none_or(|asked| asked == refine));
        let count =
            if refinements.is_empty() { chooser.k } else { self.candidate_count(&chooser)? };
        if !self.question.candidates.is_empty() {
            self.note(message!(
                words("compare", "The comparison"),
                " scores the methods' own candidates, so ",
                option("candidates"),
                " was not used."
            ));
        }
        let asked = &self.question.methods;
        let mut methods: Vec<_> =
            Method::ALL.iter().copied().filter(|m| asked.is_empty() || asked.contains(m)).collect();
        if !self.process.is_union() && methods.len() > 1 && methods.contains(&Method::Ris) {
            methods.retain(|&method| method != Method::Ris);
            self.note(message!(
                words(
                    "The method ris is left out: it needs IC, or LT with",
                    "RIS is left out: it needs the Cascade model, or"
                ),
                " thresholds 0..1."
            ));
        }
        let (mut rows, mut sets, mut seconds) = (Vec::new(), Vec::new(), Vec::new());
        let mut unsettled = Vec::new();
        for &method in &methods {
            let start = clock();
            let candidates = chooser.collect(method, count).await?.nodes;
            let collecting = clock() - start;
            // These methods do their work before the first pick, or after the last.
            let in_one_go = matches!(method, Method::Auto | Method::Ris | Method::Random);
            let first = if in_one_go { collecting } else { (at_budget.get() - start).max(0.0) };
            let mut results = vec![(
                Refine::None,
                candidates[..chooser.k].to_vec(),
                first,
                chooser.doubts.take(),
            )];
            if method != Method::Auto {
                for &refine in &refinements {
                    let start = clock();
                    let (seeds, _) = refined(&chooser, &candidates, refine).await?;
                    results.push((
                        refine,
                        seeds,
                        collecting + clock() - start,
                        chooser.doubts.take(),
                    ));
                }
            }
            for (refine, seeds, taken, doubts) in results {
                let label = if refine == Refine::None {
                    method.to_string()
                } else {
                    format!("{method} + {refine}")
                };
                unsettled.extend((!doubts.is_empty()).then_some(label));
                rows.push(Row {
                    method,
                    refine,
                    nodes: self.names(&seeds),
                    spread: Default::default(),
                    spread_sd: 0.0,
                });
                sets.push(seeds);
                seconds.push(taken);
            }
        }
        if !unsettled.is_empty() {
            self.note(format!(
                "The runs could not tell some candidates apart for: {}.",
                unsettled.join(", ")
            ));
        }
        (self.report.rows, self.settings.methods) = (rows, methods);

        let mut scores = Scores::new(self.fresh_worlds(), &sets).await;
        let (mut runs, mut precision) = (self.runs(), Precision::Short);
        while let Some(blocks) = runs.next(self.process, precision) {
            scores.extend(self.fresh_worlds(), blocks).await;
            precision = scores.precision();
        }
        for (set, row) in self.report.rows.iter_mut().enumerate() {
            (row.spread, row.spread_sd) = (scores.spread(set), scores.sd(set));
        }
        self.settings.runs = Some(runs.taken() as u32);
        self.note_precision(precision);
        Ok(seconds)
    }
}
