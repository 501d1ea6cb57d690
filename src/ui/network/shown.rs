//! Which of the model's figures the picture shows: the focus, else the cascade, else the colouring.

use leptos::prelude::*;

use super::model::ViewState;
use crate::present::network::legend::{Entry, Mark};
use crate::present::network::paint::{self, Colouring, Look, Ramp};
use crate::present::palette::Rgb;
use crate::report::Group;

impl ViewState {
    fn colours(self, seeds: &[String]) -> Vec<Rgb> {
        seeds.iter().map(|seed| self.state.colour(seed)).collect()
    }

    /// Every node's look.
    pub fn looks(self) -> Vec<Look> {
        let palette = self.state.palette();
        if let Some((group, chances)) = &*self.lit.read() {
            return paint::lit(chances, &self.colours(&group.nodes), palette);
        }
        if let Some(replay) = self.replay.get() {
            return paint::played(&replay, self.step.get(), &self.colours(&replay.seeds), palette);
        }
        let Some(reached) = self.reached.get() else {
            return paint::unseeded(self.scene.get().map_or(0, |scene| scene.nodes.len()), palette);
        };
        match Ramp::of(self.colouring.get(), &reached, palette) {
            Some((ramp, chances)) => ramp.looks(chances),
            None => paint::by_seeds(&reached, &self.colours(&reached.seeds), palette),
        }
    }

    /// What those looks mean.
    pub fn legend(self) -> Vec<Entry> {
        let palette = self.state.palette();
        if let Some((group, _)) = &*self.lit.read() {
            return vec![Entry::fade(
                self.state.colour(&group.nodes[0]),
                palette,
                self.describe(group),
            )];
        }
        if self.replay.read().is_some() {
            let inactive = Entry::new(Mark::Dot(paint::unreached(palette)), "Not active");
            return vec![Entry::new(Mark::Arrow, "Who activated whom"), inactive];
        }
        let Some(reached) = self.reached.get() else { return Vec::new() };
        let colouring = self.colouring.get();
        let mut entries = Vec::new();
        match Ramp::of(colouring, &reached, palette) {
            Some((ramp, _)) if colouring == Colouring::Chance => {
                entries.push(Entry::ramp(ramp, "Chance of being reached"))
            }
            Some((ramp, _)) => {
                entries.push(Entry::ramp(ramp, "Chance that two or more seeds reach it"))
            }
            None => {
                let colours = self.colours(&reached.seeds);
                entries
                    .extend(colours.first().map(|&first| Entry::fade(first, palette, "Reached")));
                if let [first, second, ..] = colours[..] {
                    entries.push(Entry::new(Mark::Split(first, second), "Contested"));
                }
                if (0..reached.reach.chance.len()).any(|place| reached.synergy(place) > 0.1) {
                    entries.push(Entry::new(Mark::Dot(palette.synergy), "Only by seeds together"));
                }
            }
        }
        if !self.dropped.read().is_empty() {
            entries.push(Entry::new(Mark::Dashed, "Dropped by SIM"));
        }
        entries
    }

    fn describe(self, group: &Group) -> String {
        let names: Vec<_> = group.nodes.iter().map(|node| self.state.label(node)).collect();
        let who = match &names[..] {
            [one] => one.clone(),
            [one, other] => format!("both {one} and {other}"),
            [one, two, three] => format!("each of {one}, {two} and {three}"),
            many => format!("each of these {} seeds", many.len()),
        };
        format!("Reached by {who}{}", if group.exclusive { ", and no other seed" } else { "" })
    }
}
