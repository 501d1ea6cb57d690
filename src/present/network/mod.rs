//! How the network looks: where its nodes fall on the screen, their colours, and their labels.

pub mod camera;
pub mod labels;
pub mod legend;
pub mod paint;
pub mod replay;
pub mod search;

use super::figures::percent;
use crate::report::Reach;

/// A [`Reach`] of a scene's nodes, with its seeds' names.
#[derive(Debug, Clone, PartialEq)]
pub struct Reached {
    pub seeds: Vec<String>,
    pub reach: Reach,
}

impl Reached {
    /// The chance that each seed alone reaches the node at `place`.
    pub fn by_seed(&self, place: usize) -> &[f32] {
        &self.reach.by_seed[place * self.seeds.len()..][..self.seeds.len()]
    }

    /// The seeds that ever reach the node alone, with their chances, likeliest first.
    pub fn likeliest(&self, place: usize) -> Vec<(&str, f32)> {
        let chances =
            self.seeds.iter().map(String::as_str).zip(self.by_seed(place).iter().copied());
        let mut chances: Vec<_> = chances.filter(|seed| seed.1 > 0.0).collect();
        chances.sort_by(|a, b| b.1.total_cmp(&a.1));
        chances
    }

    /// How much likelier the seeds are to reach the node together than all their single chances
    /// can explain. Only thresholds make this more than 0.
    pub fn synergy(&self, place: usize) -> f32 {
        (self.reach.chance[place] - self.by_seed(place).iter().sum::<f32>()).max(0.0)
    }
}

/// A chance that was seen over some runs, with the margin of its 95% interval: "42% ± 3".
pub fn chance_with_margin(chance: f32, runs: u32) -> String {
    let chance = f64::from(chance);
    let margin = (196.0 * (chance * (1.0 - chance) / f64::from(runs.max(1))).sqrt()).round();
    if margin >= 1.0 { format!("{} ± {margin}", percent(chance)) } else { percent(chance) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_even_chance_over_a_thousand_runs_is_known_to_three_points() {
        assert_eq!(chance_with_margin(0.5, 1024), "50% ± 3");
        assert_eq!(chance_with_margin(1.0, 1024), "100%");
    }
}
