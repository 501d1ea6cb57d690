//! Which nodes are marked, and which of those are named.

use leptos::prelude::*;

use super::model::ViewState;
use super::overlay::{Marker, Marks};
use crate::present::palette::COLOURS;

/// How much larger names are on a projector.
const PROJECTED: f32 = 1.5;

impl ViewState {
    /// Among many seeds only the first of each cluster is named, or the first of the open one:
    /// fifty labels would bury the picture.
    pub fn marks(self) -> Marks {
        let (state, Some(scene)) = (self.state, self.scene.get()) else { return Marks::default() };
        let (focus, slots, places) = (state.focus.get(), state.slots.read(), self.seeds.get());
        let is_plain = self.lit.read().is_none() && self.replay.read().is_none();
        let shading = self.shading.get().filter(|_| is_plain);
        let colours =
            self.colours(&Vec::from_iter(places.iter().map(|&place| scene.names[place].clone())));
        let marker = |(&place, colour): (&usize, _)| {
            let (name, title) = (&scene.names[place], scene.title(place));
            let is_lit = focus.as_ref().map(|focus| focus.nodes.contains(name));
            let is_named = match (&focus, slots.opened()) {
                _ if places.len() <= COLOURS => true,
                (Some(focus), _) => focus.nodes.iter().take(COLOURS).any(|lit| lit == name),
                (_, Some(open)) => open.seeds.iter().take(COLOURS).any(|seed| seed == name),
                _ => false,
            };
            let led = slots.clusters().iter().find(|c| !c.is_rest && c.seeds[0] == *name);
            let led =
                led.filter(|_| focus.is_none() && slots.opened().is_none() && shading.is_none());
            Marker {
                place,
                colour: shading.as_ref().map_or(colour, |shading| shading.colours[place]),
                faded: is_lit == Some(false) || !slots.shows(name),
                label: led
                    .map(|c| c.name(&|node| state.name(node)))
                    .or(is_named.then(|| title.into())),
            }
        };
        Marks {
            seeds: places.iter().zip(colours).map(marker).collect(),
            are_walls: state.shows_stopping(),
            sources: self.sources.get(),
            dropped: if is_plain && shading.is_none() { self.dropped.get() } else { Vec::new() },
            inspected: self.inspected(),
            tying: self.sketch.tying.get(),
            doomed: self.sketch.doomed.get(),
            magnified: state.presenting.get().then_some(PROJECTED),
        }
    }
}
