//! How the network looks: where its nodes fall on the screen, their colours, and their labels.

pub mod camera;
pub mod column;
pub mod filter;
pub mod labels;
pub mod legend;
pub mod paint;
pub mod replay;
pub mod search;
pub mod sketch;
pub mod strength;
pub mod table;

use super::clusters::ranked;
use super::figures::{count, number, percent};
use crate::report::Reach;
use crate::scene::Scene;

/// A [`Reach`] of a scene's nodes, with its seeds' names.
#[derive(Debug, Clone, PartialEq)]
pub struct Reached {
    pub seeds: Vec<String>,
    pub reach: Reach,
    /// If `reach` tells whom protected nodes spare: by node, the chance that it is still reached.
    pub still: Option<Vec<f32>>,
}

impl Reached {
    pub fn new(seeds: Vec<String>, reach: Reach) -> Self {
        Self { seeds, reach, still: None }
    }

    /// The same figures for another scene. `earlier` has the place here of each of its nodes.
    pub fn rearranged(&self, earlier: &[Option<usize>]) -> Self {
        let moved = |figures: &[f32]| {
            let each = figures.len() / self.reach.chance.len().max(1);
            let row = |place: &Option<usize>| {
                let place = *place;
                (0..each).map(move |at| place.map_or(0.0, |place| figures[place * each + at]))
            };
            Vec::from_iter(earlier.iter().flat_map(row))
        };
        let Reach { chance, contested, by_seed, .. } = &self.reach;
        let [chance, contested, by_seed] = [chance, contested, by_seed].map(|it| moved(it));
        let reach = Reach { chance, contested, by_seed, ..self.reach.clone() };
        Self { seeds: self.seeds.clone(), reach, still: self.still.as_deref().map(moved) }
    }

    /// By node, the chance that the spread reaches it.
    pub fn chances(&self) -> &[f32] {
        self.still.as_ref().unwrap_or(&self.reach.chance)
    }

    /// Whether it says which seeds reach a node. With very many seeds it has only the chances.
    pub fn tells_seeds_apart(&self) -> bool {
        !self.reach.contested.is_empty()
    }

    /// The chance that each seed alone reaches the node at `place`, if that is known.
    pub fn by_seed(&self, place: usize) -> &[f32] {
        let seeds = self.seeds.len();
        self.reach.by_seed.get(place * seeds..(place + 1) * seeds).unwrap_or_default()
    }

    /// The seeds that ever reach the node alone, with their chances, likeliest first.
    pub fn likeliest(&self, place: usize) -> Vec<(&str, f32)> {
        let chances = self.by_seed(place);
        let order = ranked(&Vec::from_iter(chances.iter().map(|&chance| chance.into())));
        let seeds = order.into_iter().map(|seed| (self.seeds[seed].as_str(), chances[seed]));
        seeds.filter(|seed| seed.1 > 0.0).collect()
    }

    /// How much likelier the seeds are to reach the node together than all their single chances
    /// can explain. Only thresholds and protection make this more than 0.
    pub fn synergy(&self, place: usize) -> f32 {
        (self.reach.chance[place] - self.by_seed(place).iter().sum::<f32>()).max(0.0)
    }
}

/// A node's ties in words. Where they have a direction, only those that leave it pass influence on.
pub fn ties(scene: &Scene, place: usize) -> String {
    degree_in_words(scene.degrees[place], scene.directed)
}

/// The same, from the number of arcs that leave it.
pub fn degree_in_words(degree: u32, directed: bool) -> String {
    match degree {
        0 if directed => "influences nobody".into(),
        _ if directed => format!("influences {}", number(degree.into(), 0)),
        _ => count(degree as usize, "neighbour"),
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
