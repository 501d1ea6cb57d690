//! Each node's colours.

use super::Reached;
use super::replay::Replay;
use crate::present::palette::{Palette, Rgb};

/// What the colours stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colouring {
    /// Which seeds reach the node.
    Seeds,
    /// How likely it is to be reached at all.
    Chance,
    /// How likely two or more seeds are to reach it.
    Overlap,
}

/// A node's appearance as four RGBA texels, which `ui/network/gl/scene.glsl` reads. The first
/// three hold the colours of its slices, and in alpha the ends of the first two slices and the
/// strength of its ring. The last holds the tint of its edges and glow, and its prominence.
pub type Look = [u8; 16];

fn look(slices: [Rgb; 3], ends: [f32; 2], ring: f32, tint: Rgb, prominence: f32) -> Look {
    let texels =
        [(slices[0], ends[0]), (slices[1], ends[1]), (slices[2], ring), (tint, prominence)];
    let bytes = texels.map(|(Rgb(r, g, b), alpha)| [r, g, b, (alpha * 255.0).round() as u8]);
    std::array::from_fn(|at| bytes[at / 4][at % 4])
}

fn plain(fill: Rgb, tint: Rgb, prominence: f32) -> Look {
    look([fill; 3], [1.0; 2], 0.0, tint, prominence)
}

/// A node's colour when no seed reaches it.
pub fn unreached(palette: &Palette) -> Rgb {
    palette.line_strong
}

/// Every node alike, for a network without seeds.
pub fn unseeded(nodes: usize, palette: &Palette) -> Vec<Look> {
    vec![plain(unreached(palette).mix(palette.muted, 0.6), unreached(palette), 0.4); nodes]
}

/// Slices for the three likeliest seeds, paler where the chance is low, with a ring if contested.
pub fn by_seeds(reached: &Reached, colours: &[Rgb], palette: &Palette) -> Vec<Look> {
    let node = |place: usize| {
        // Seeds that are about as likely take turns, or the first three would win every tie.
        let seeds = (0..colours.len()).map(|turn| (place + turn) % colours.len());
        let shares = seeds.map(|seed| (reached.by_seed(place)[seed], colours[seed]));
        let mut top = [(0.0, unreached(palette)); 3];
        for share in shares.chain([(reached.synergy(place), palette.synergy)]) {
            if let Some(rank) = top.iter().position(|slice| share.0 > 1.05 * slice.0) {
                top[rank..].rotate_right(1);
                top[rank] = share;
            }
        }
        // A sliver would be noise at the size of a node.
        let top = top.map(|slice| if slice.0 < 0.15 * top[0].0 { (0.0, top[0].1) } else { slice });
        let total = top.iter().map(|slice| slice.0).sum::<f32>().max(f32::MIN_POSITIVE);
        let chance = reached.reach.chance[place];
        let slices = top.map(|slice| unreached(palette).mix(slice.1, vividness(chance)));
        let ends = [top[0].0 / total, (top[0].0 + top[1].0) / total];
        let ring = (2.0 * reached.reach.contested[place] - 0.2).clamp(0.0, 1.0);
        look(slices, ends, ring, top[0].1, chance)
    };
    (0..reached.reach.chance.len()).map(node).collect()
}

/// How far a colour goes from grey at this chance. Small chances are common, and must show.
pub fn vividness(chance: f32) -> f64 {
    f64::from(chance / 0.8).sqrt().min(1.0)
}

/// The nodes that the seed, pair or region in focus reaches, with the rest faded.
pub fn lit(chances: &[f32], colours: &[Rgb], palette: &Palette) -> Vec<Look> {
    let faded = unreached(palette).mix(palette.paper, 0.4);
    let slices =
        [0, 1, 2].map(|slice| colours.get(slice).or(colours.first()).copied().unwrap_or(faded));
    let share = 1.0 / colours.len().clamp(1, 3) as f32;
    let ends = [share, (2.0 * share).min(1.0)];
    let tint = if colours.len() == 1 { slices[0] } else { palette.overlap };
    let node = |&chance: &f32| {
        look(slices.map(|slice| faded.mix(slice, vividness(chance))), ends, 0.0, tint, chance)
    };
    chances.iter().map(node).collect()
}

/// The nodes that are active by `step`, in their seeds' colours. The newest stand out.
pub fn played(replay: &Replay, step: u32, colours: &[Rgb], palette: &Palette) -> Vec<Look> {
    let faded = unreached(palette).mix(palette.paper, 0.2);
    let node = |won: &Option<super::replay::Won>| match *won {
        Some(won) if won.step == step => plain(colours[won.seed], colours[won.seed], 1.0),
        Some(won) if won.step < step => plain(colours[won.seed], colours[won.seed], 0.45),
        Some(won) => plain(faded, colours[won.seed], 0.0),
        None => plain(faded, faded, 0.0),
    };
    replay.won.iter().map(node).collect()
}

/// A scale of colours for a chance.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ramp {
    /// Evenly spaced. Their lightness runs one way, so the scale needs no sense of hue.
    pub stops: [Rgb; 5],
    /// The chance at the strong end.
    pub top: f32,
}

impl Ramp {
    /// The scale for a colouring, and the chances to show on it; `None` for [`Colouring::Seeds`].
    pub fn of<'a>(
        colouring: Colouring,
        reached: &'a Reached,
        palette: &Palette,
    ) -> Option<(Self, &'a [f32])> {
        let is_dark = *palette == Palette::DARK;
        let (chances, codes) = match (colouring, is_dark) {
            (Colouring::Seeds, _) => return None,
            (Colouring::Chance, false) => {
                (&reached.reach.chance, [0x6fbfae, 0x2b93ab, 0x1f5c9e, 0x14265e])
            }
            (Colouring::Chance, true) => {
                (&reached.reach.chance, [0x2f6f9f, 0x27a3a8, 0x72d68f, 0xf1f58a])
            }
            (Colouring::Overlap, false) => {
                (&reached.reach.contested, [0xec9470, 0xd24b6b, 0x8d2580, 0x3a1260])
            }
            (Colouring::Overlap, true) => {
                (&reached.reach.contested, [0x8549a3, 0xd4548c, 0xfb9368, 0xfde9a9])
            }
        };
        let colour = |code: u32| Rgb((code >> 16) as u8, (code >> 8) as u8, code as u8);
        let [a, b, c, d] = codes.map(colour);
        // The seeds themselves are certain, and must not stretch a scale of small chances.
        let exceeds =
            |top: f32| chances.iter().filter(|&&chance| chance > top).count() > reached.seeds.len();
        let top = [0.05, 0.1, 0.25, 0.5].into_iter().find(|&top| !exceeds(top)).unwrap_or(1.0);
        Some((Self { stops: [unreached(palette), a, b, c, d], top }, chances))
    }

    pub fn colour(&self, chance: f32) -> Rgb {
        let along = (chance / self.top).clamp(0.0, 1.0) * 4.0;
        let stop = (along as usize).min(3);
        self.stops[stop].mix(self.stops[stop + 1], f64::from(along) - stop as f64)
    }

    pub fn looks(&self, chances: &[f32]) -> Vec<Look> {
        let node =
            |&chance: &f32| plain(self.colour(chance), self.stops[2], (chance / self.top).min(1.0));
        chances.iter().map(node).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Reach;

    const RED: Rgb = Rgb(200, 0, 0);
    const BLUE: Rgb = Rgb(0, 0, 200);

    fn painted(chance: f32, contested: f32, by_seed: [f32; 2]) -> Look {
        let reach = Reach {
            chance: vec![chance],
            contested: vec![contested],
            by_seed: by_seed.into(),
            ..Reach::default()
        };
        by_seeds(
            &Reached { seeds: vec!["a".into(), "b".into()], reach },
            &[RED, BLUE],
            &Palette::LIGHT,
        )[0]
    }

    #[test]
    fn a_contested_node_is_split_by_chance_and_ringed() {
        let look = painted(1.0, 0.6, [0.6, 0.9]);
        assert_eq!(look[..8], [0, 0, 200, 153, 200, 0, 0, 255]);
        assert_eq!(look[11], 255);
    }

    #[test]
    fn a_node_that_only_both_seeds_tip_shows_synergy() {
        let Rgb(r, g, b) = Palette::LIGHT.synergy;
        assert_eq!(painted(1.0, 0.0, [0.0, 0.0])[..4], [r, g, b, 255]);
    }

    #[test]
    fn seeds_that_tie_share_the_picture_evenly() {
        let reach = Reach {
            chance: vec![1.0; 5],
            contested: vec![1.0; 5],
            by_seed: vec![1.0; 25],
            ..Reach::default()
        };
        let colours = [1, 2, 3, 4, 5].map(|red| Rgb(red, 0, 0));
        let looks =
            by_seeds(&Reached { seeds: vec![String::new(); 5], reach }, &colours, &Palette::LIGHT);
        assert_eq!(looks.iter().map(|look| look[0]).collect::<Vec<_>>(), [1, 2, 3, 4, 5]);
    }

    #[test]
    fn an_unreached_node_is_grey_all_round() {
        let (look, Rgb(r, g, b)) = (painted(0.0, 0.0, [0.0, 0.0]), unreached(&Palette::LIGHT));
        assert!(look.chunks(4).take(3).all(|slice| slice[..3] == [r, g, b]));
    }
}
