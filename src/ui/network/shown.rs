//! Which of the model's figures the picture shows: what is lit, else the cascade, else the colouring.

use leptos::prelude::*;

use super::model::ViewState;
use crate::present::figures::{count, listed};
use crate::present::network::Reached;
use crate::present::network::column::holds;
use crate::present::network::legend::{Entry, Mark};
use crate::present::network::paint::{self, Colouring, Look, Ramp};
use crate::present::palette::Rgb;
use crate::question::MAX_SEEDS;
use crate::report::Group;

/// Each with its name, in seeding and in stopping.
pub const COLOURINGS: [(Colouring, [&str; 2]); 3] = [
    (Colouring::Seeds, ["Colour by seed", "Colour by who spares"]),
    (Colouring::Chance, ["Colour by chance", "Colour by risk"]),
    (Colouring::Overlap, ["Colour by overlap", "Colour by overlap"]),
];

impl ViewState {
    /// Whether the seeds are too many to be told apart.
    pub fn is_crowd_of_seeds(self) -> bool {
        self.state.analysed.read().as_ref().is_some_and(|asked| asked.seeds.len() > MAX_SEEDS)
    }

    /// The colouring that is wanted, or the nearest that there can be.
    pub fn colouring(self) -> Colouring {
        match self.wanted.get() {
            Colouring::Seeds | Colouring::Overlap if self.is_crowd_of_seeds() => Colouring::Chance,
            wanted => wanted,
        }
    }

    /// Shows this colouring, in place of whatever covered it.
    pub fn colour_by(self, colouring: Colouring) {
        self.run.set(None);
        self.state.pinned.set(None);
        self.pinned_value.set(None);
        self.wanted.set(colouring);
    }

    /// The seeds' colours. Of a crowd of seeds only one is looked up, since they are all alike.
    pub fn colours(self, seeds: &[String]) -> Vec<Rgb> {
        match seeds.len() {
            ..=MAX_SEEDS => seeds.iter().map(|seed| self.state.colour(seed)).collect(),
            many => vec![self.state.colour(&seeds[0]); many],
        }
    }

    /// The same, with none for the seeds outside an open cluster.
    fn shown_colours(self, seeds: &[String]) -> Vec<Option<Rgb>> {
        let colours = self.colours(seeds).into_iter().zip(seeds);
        colours
            .map(|(colour, seed)| self.state.slots.read().shows(seed).then_some(colour))
            .collect()
    }

    fn node_count(self) -> usize {
        self.scene.get().map_or(0, |scene| scene.nodes.len())
    }

    fn lit_colours(self, group: &Group) -> Vec<Rgb> {
        paint::lit_colours(self.colours(&group.nodes), self.node_count(), self.state.palette())
    }

    /// For a column's value that is lit: the colour of each node that has it, and its name.
    fn lit_value(self) -> Option<(Vec<Option<Rgb>>, String)> {
        let (name, value) = self.state.lit_value.get().or_else(|| self.pinned_value.get())?;
        let (list, scene) = (self.list.get()?, self.scene.get()?);
        let column = list
            .columns
            .iter()
            .chain(&list.components)
            .find(|column| holds(Some(column.name()), &name))?;
        let shading = self.shading.get().filter(|shading| shading.column == column.name());
        let key = shading.iter().flat_map(|shading| &shading.keys).find(|key| key.0 == value);
        // Grey would not stand out from the nodes that fade.
        let palette = self.state.palette();
        let is_grey =
            |colour: &Rgb| [palette.unslotted(), paint::unreached(palette)].contains(colour);
        let colour = key.map(|key| key.1).filter(|colour| !is_grey(colour)).unwrap_or(palette.ink);
        let colours =
            scene.nodes.iter().map(|&node| holds(column.text(node), &value).then_some(colour));
        Some((colours.collect(), format!("{} {value}", column.name())))
    }

    fn ramp(self, reached: &Reached) -> Option<(Ramp, &[f32])> {
        Ramp::of(self.colouring(), reached, self.is_dialled.get(), self.state.palette())
    }

    /// Every node's look.
    pub fn looks(self) -> Vec<Look> {
        let palette = self.state.palette();
        if let Some((colours, _)) = self.lit_value() {
            return paint::coloured(&colours, palette);
        }
        if let Some((group, chances)) = &*self.lit.read() {
            return paint::lit(chances, &self.lit_colours(group), palette);
        }
        if let Some(replay) = self.replay.get() {
            return paint::played(&replay, self.step.get(), &self.colours(&replay.seeds), palette);
        }
        if let Some(shading) = self.shading.get() {
            return paint::coloured(
                &Vec::from_iter(shading.colours.iter().copied().map(Some)),
                palette,
            );
        }
        let Some(reached) = self.reached.get() else {
            return paint::unseeded(self.node_count(), palette);
        };
        match self.ramp(&reached) {
            Some((ramp, chances)) => ramp.looks(chances),
            None => paint::by_seeds(&reached, &self.shown_colours(&reached.seeds), palette),
        }
    }

    /// What those looks and the markers mean.
    pub fn legend(self) -> Vec<Entry> {
        let mut entries = self.legend_of_colours();
        entries.extend(self.state.shows_stopping().then(|| Entry::new(Mark::Wall, "Protected")));
        entries.extend(self.sources.read().first().map(|_| Entry::new(Mark::Source, "Source")));
        entries
    }

    fn legend_of_colours(self) -> Vec<Entry> {
        let palette = self.state.palette();
        if let Some((colours, name)) = self.lit_value() {
            let lit: Vec<_> = colours.into_iter().flatten().collect();
            let mark = lit.first().map_or(Mark::Nothing, |&colour| Mark::Dot(colour));
            return vec![Entry::new(mark, format!("{name}: {}", count(lit.len(), "node")))];
        }
        if let Some((group, _)) = &*self.lit.read() {
            return vec![Entry::fade(self.lit_colours(group)[0], palette, self.describe(group))];
        }
        if self.replay.read().is_some() {
            let inactive = Entry::new(Mark::Dot(paint::unreached(palette)), "Not reached");
            return vec![Entry::new(Mark::Arrow, "Who passed it to whom"), inactive];
        }
        if let Some(shading) = self.shading.get() {
            return shading.legend.clone();
        }
        let Some(reached) = self.reached.get() else { return Vec::new() };
        let mut entries = match self.ramp(&reached) {
            Some((ramp, _))
                if self.colouring() == Colouring::Overlap && reached.tells_seeds_apart() =>
            {
                let text = match reached.still {
                    Some(_) => "Chance that two or more would each spare it",
                    None => "Chance that two or more seeds reach it",
                };
                vec![Entry::ramp(ramp, text)]
            }
            Some((ramp, _)) => vec![Entry::ramp(ramp, "Chance of being reached")],
            None => self.seeds_legend(&reached),
        };
        if let Some(seed) = reached
            .seeds
            .first()
            .filter(|_| self.is_crowd_of_seeds() && !self.state.shows_stopping())
        {
            entries.push(Entry::new(Mark::Dot(self.state.colour(seed)), "Seed"));
        }
        if !self.dropped.read().is_empty() {
            entries.push(Entry::new(Mark::Dashed, "Passed over"));
        }
        entries
    }

    fn seeds_legend(self, reached: &Reached) -> Vec<Entry> {
        let (palette, nodes) = (self.state.palette(), reached.reach.chance.len());
        let (shown, mut colours) = (self.shown_colours(&reached.seeds), Vec::new());
        for &colour in shown.iter().flatten() {
            colours.extend(Some(colour).filter(|colour| !colours.contains(colour)));
        }
        let [reaches, contested, together] = match reached.still {
            Some(_) => ["Spared", "Spared by either", "Spared only together"],
            None => ["Reached", "By several seeds", "Only by seeds together"],
        };
        let mut entries =
            Vec::from_iter(colours.first().map(|&first| Entry::fade(first, palette, reaches)));
        entries.extend(
            reached.still.as_ref().map(|_| Entry::new(Mark::Dot(palette.ink), "Still reached")),
        );
        if let ([first, second, ..], 2..) = (&colours[..], paint::slices(nodes, shown.len())) {
            entries.push(Entry::new(Mark::Split(*first, *second), contested));
        }
        if paint::has_shared_ground(&paint::by_seeds(reached, &shown, palette), palette) {
            entries.push(Entry::new(Mark::Dot(palette.shared()), "Shared ground"));
        }
        if (0..nodes).any(|place| reached.synergy(place) > 0.1) {
            entries.push(Entry::new(Mark::Dot(palette.synergy), together));
        }
        entries
    }

    pub fn describe(self, group: &Group) -> String {
        let names: Vec<_> = group.nodes.iter().map(|node| self.state.name(node)).collect();
        if self.state.shows_stopping() {
            let only = if group.exclusive { ", beyond what the others spare" } else { "" };
            return format!("Spared by protecting {}{only}", listed(&names));
        }
        let who = match &names[..] {
            many if self.state.slots.read().cluster_of(group).is_some() => {
                format!("any of these {} seeds", many.len())
            }
            [one] => one.clone(),
            [one, other] => format!("both {one} and {other}"),
            [one, two, three] => format!("each of {one}, {two} and {three}"),
            many => format!("each of these {} seeds", many.len()),
        };
        format!("Reached by {who}{}", if group.exclusive { ", and no other seed" } else { "" })
    }
}
