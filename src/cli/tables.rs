//! A report as text.

use crate::analysis::{Advice, Estimate, Explanation, Model, Report, Request, Selection};
use crate::import::Reading;
use crate::options::join_names;

/// The most groups, regions and rounds shown; the JSON has them all.
const SHOWN: usize = 10;

/// Text with its control characters spelled out, so that a name cannot steer the terminal.
pub fn plain(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

pub fn inspection(reading: &Reading) -> String {
    reading.to_string().lines().map(|line| plain(line) + "\n").collect()
}

fn figure(estimate: Estimate) -> String {
    let (decimals, margin) = (estimate.decimals(), estimate.margin());
    let value = format!("{:.decimals$}", estimate.value);
    if margin > 1e-9 { format!("{value} ± {margin:.decimals$}") } else { value }
}

/// Columns set apart by spaces, under a title.
fn table(title: &str, header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let header = header.iter().map(|&cell| cell.to_owned()).collect();
    let rows: Vec<Vec<String>> = [header].into_iter().chain(rows).collect();
    if rows.len() == 1 {
        return String::new();
    }
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        format!("  {}\n", cells.join("   ").trim_end())
    };
    format!("\n{title}\n{}", rows.iter().map(line).collect::<String>())
}

fn model(settings: &Request) -> String {
    let mut parts = vec![settings.model.word().to_uppercase()];
    parts.extend(settings.weights.map(|weights| format!("weights {weights}")));
    parts.extend(
        (settings.model == Model::Lt).then(|| format!("thresholds {}", settings.thresholds)),
    );
    parts
        .push(settings.steps.map_or("no step limit".into(), |steps| format!("step limit {steps}")));
    parts.extend(settings.runs.map(|runs| format!("{runs} runs")));
    parts.join(", ")
}

pub fn report(report: &Report, row_seconds: &[f64]) -> String {
    let names = Names(report);
    let kind = if report.graph.directed { "directed" } else { "undirected" };
    let mut text =
        format!("Network  {} nodes, {} {kind} edges\n", report.graph.nodes, report.graph.edges);
    text.extend(
        report
            .settings
            .as_ref()
            .map(|settings| format!("Model    {}; ± gives 95% intervals\n", model(settings))),
    );
    if let Some(explanation) = &report.explanation {
        text +=
            &format!("Seeds    {}\n", names.list(explanation.seeds.iter().map(|seed| &seed.node)));
    }
    if let Some(spread) = &report.spread {
        text += &format!(
            "Spread   {} nodes; single runs vary by {:.1}\n",
            figure(spread.spread),
            spread.spread_sd
        );
        let decimals = spread.spread.decimals();
        let steps: Vec<_> = spread
            .by_step
            .iter()
            .take(SHOWN + 1)
            .map(|mean| format!("{mean:.decimals$}"))
            .collect();
        text += &format!(
            "By step  {}{}\n",
            steps.join(", "),
            if spread.by_step.len() > steps.len() { ", ..." } else { "" }
        );
    }
    text.extend(report.selection.as_ref().map(|selection| names.selection(selection)));
    text.extend(report.explanation.as_ref().map(|explanation| names.explanation(explanation)));
    text.extend(report.advice.as_ref().map(|advice| names.advice(advice)));
    let rows = report.rows.iter().zip(row_seconds).map(|(row, seconds)| {
        let (sd, seconds) = (format!("{:.1}", row.spread_sd), format!("{seconds:.3}"));
        vec![
            row.method.to_string(),
            row.refine.to_string(),
            figure(row.spread),
            sd,
            seconds,
            names.list(&row.nodes),
        ]
    });
    text + &table(
        "Methods, on the same worlds",
        &["method", "refine", "spread", "sd", "seconds", "seeds"],
        rows,
    )
}

/// The parts of a report that name nodes.
struct Names<'a>(&'a Report);

impl Names<'_> {
    fn one(&self, node: &str) -> String {
        plain(&join_names(&[self.0.label(node)]))
    }

    fn list<'n>(&self, nodes: impl IntoIterator<Item = &'n String>) -> String {
        nodes.into_iter().map(|node| self.one(node)).collect::<Vec<_>>().join(", ")
    }

    fn selection(
        &self,
        Selection { candidates, rounds, baseline, gain, optimality }: &Selection,
    ) -> String {
        let mut text = format!(
            "Gain     {} over {} from {}\n",
            figure(*gain),
            figure(baseline.spread),
            self.list(&baseline.nodes)
        );
        if let Some(share) = optimality {
            text += &format!(
                "Bound    at least {}% of the best possible spread, with 95% confidence\n",
                (100.0 * share).floor()
            );
        }
        let rows = rounds.iter().enumerate().skip(rounds.len().saturating_sub(SHOWN)).map(
            |(number, round)| {
                vec![
                    (number + 1).to_string(),
                    self.one(&round.dropped),
                    figure(round.total(&round.dropped).unwrap_or_default()),
                ]
            },
        );
        text + &table(
            &format!("SIM, from {} candidates", candidates.len()),
            &["round", "dropped", "total index"],
            rows,
        )
    }

    fn explanation(&self, explanation: &Explanation) -> String {
        let seeds = explanation.seeds.iter().map(|seed| {
            let figures =
                [seed.alone, seed.marginal, seed.shapley, seed.first_order, seed.total].map(figure);
            [self.one(&seed.node)].into_iter().chain(figures).collect()
        });
        let title = format!(
            "Seeds: nodes reached, and shares of the variance of {}",
            figure(explanation.variance)
        );
        let groups = explanation.interactions.iter().take(SHOWN).map(|group| {
            let distance = group
                .distance
                .map_or(if group.nodes.len() == 2 { "no path" } else { "" }.into(), |hops| {
                    hops.to_string()
                });
            vec![self.list(&group.nodes), figure(group.index), figure(group.variance), distance]
        });
        let regions = explanation
            .regions
            .iter()
            .take(SHOWN)
            .map(|region| vec![figure(region.size), self.list(&region.nodes)]);
        table(&title, &["seed", "alone", "marginal", "Shapley", "first-order", "total"], seeds)
            + &table("Largest interactions", &["group", "index", "variance", "distance"], groups)
            + &table("Largest regions", &["nodes", "reached by just these seeds"], regions)
    }

    fn advice(&self, Advice { weakest, swap, budget }: &Advice) -> String {
        let advice = match (swap, weakest) {
            (Some(swap), _) => format!(
                "replace {} by {}, for a gain of {}",
                self.one(&swap.remove),
                self.one(&swap.add),
                figure(swap.gain)
            ),
            (None, Some(weakest)) => {
                format!("no node is measurably better than the weakest seed, {}", self.one(weakest))
            }
            (None, None) => "every seed is fixed, so there is nothing to replace".into(),
        };
        let rows = budget
            .iter()
            .map(|point| vec![point.k.to_string(), self.one(&point.node), figure(point.spread)]);
        format!("Advice   {advice}\n{}", table("Spread by budget", &["k", "adds", "spread"], rows))
    }
}
