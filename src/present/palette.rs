//! The colours of seeds and of canvases, which cannot read the style sheet.

use std::fmt;

/// An sRGB colour. It displays as `#rrggbb`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    const fn hex(code: u32) -> Self {
        Self((code >> 16) as u8, (code >> 8) as u8, code as u8)
    }

    /// This colour moved `share` of the way towards `other`.
    pub fn mix(self, other: Self, share: f64) -> Self {
        let share = share.clamp(0.0, 1.0);
        let mix =
            |a: u8, b: u8| (f64::from(a) * (1.0 - share) + f64::from(b) * share).round() as u8;
        Self(mix(self.0, other.0), mix(self.1, other.1), mix(self.2, other.2))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// One theme's colours. The neutrals equal the tokens of the same names in `style/tokens.css`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Palette {
    /// Behind the network.
    pub paper: Rgb,
    /// Behind panels and charts.
    pub surface: Rgb,
    /// Behind what is lit.
    pub sunken: Rgb,
    /// Grid lines.
    pub line: Rgb,
    /// Axes, and marks that belong to no seed.
    pub line_strong: Rgb,
    /// Text.
    pub ink: Rgb,
    /// Secondary text.
    pub muted: Rgb,
    /// The strong end of a scale of overlap.
    pub overlap: Rgb,
    /// Seeds that reach more together than apart.
    pub synergy: Rgb,
    seeds: [Rgb; 10],
}

impl Palette {
    /// The light theme. The first six seed colours are Okabe and Ito's, the rest Paul Tol's.
    pub const LIGHT: Self = Self {
        paper: Rgb::hex(0xf6f5f2),
        surface: Rgb::hex(0xffffff),
        sunken: Rgb::hex(0xefede8),
        line: Rgb::hex(0xe4e2dc),
        line_strong: Rgb::hex(0xc4c1b8),
        ink: Rgb::hex(0x1c1f23),
        muted: Rgb::hex(0x5d636b),
        overlap: Rgb::hex(0x3d3466),
        synergy: Rgb::hex(0x0b6b5d),
        seeds: colours([
            0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x332288, 0x999933,
            0x882255, 0x44aa99,
        ]),
    };

    /// The dark theme: the same hues, lightened to stand out.
    pub const DARK: Self = Self {
        paper: Rgb::hex(0x121417),
        surface: Rgb::hex(0x1a1d21),
        sunken: Rgb::hex(0x262a30),
        line: Rgb::hex(0x2e333a),
        line_strong: Rgb::hex(0x4a515b),
        ink: Rgb::hex(0xeceef1),
        muted: Rgb::hex(0xa3aab4),
        overlap: Rgb::hex(0xc9befa),
        synergy: Rgb::hex(0x6fdcc6),
        seeds: colours([
            0x3a97dd, 0xf2b42c, 0x1fba8c, 0xe08fbd, 0xf0742a, 0x93d5f7, 0x8f80ee, 0xbdbd4f,
            0xc9507f, 0x7fd6c6,
        ]),
    };

    /// The dark or the light theme.
    pub fn of(dark: bool) -> &'static Self {
        if dark { &Self::DARK } else { &Self::LIGHT }
    }

    /// The colour of the seed in this slot. Past ten they repeat, so always show a label too.
    pub fn seed(&self, slot: usize) -> Rgb {
        self.seeds[slot % self.seeds.len()]
    }
}

const fn colours<const N: usize>(codes: [u32; N]) -> [Rgb; N] {
    let mut all = [Rgb(0, 0, 0); N];
    let mut at = 0;
    while at < N {
        all[at] = Rgb::hex(codes[at]);
        at += 1;
    }
    all
}

/// Which seed has which colour. A seed keeps its slot while others come and go.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Slots(Vec<Option<String>>);

impl Slots {
    /// The slots for a new seed set: those who stay keep theirs, newcomers take the first free.
    pub fn reassigned(&self, seeds: &[String]) -> Self {
        // A slot past the palette would repeat a colour that a small set has no need to share.
        let room = seeds.len().max(Palette::LIGHT.seeds.len());
        let stays = |slot: &Option<String>| slot.clone().filter(|name| seeds.contains(name));
        let mut slots: Vec<_> = self.0.iter().map(stays).collect();
        slots.resize(room, None);
        for seed in seeds {
            if !slots.iter().flatten().any(|name| name == seed)
                && let Some(free) = slots.iter_mut().find(|slot| slot.is_none())
            {
                *free = Some(seed.clone());
            }
        }
        Self(slots)
    }

    /// The node's colour; grey unless it is a seed.
    pub fn colour(&self, node: &str, palette: &Palette) -> Rgb {
        let slot = self.0.iter().position(|slot| slot.as_deref() == Some(node));
        slot.map_or(palette.line_strong.mix(palette.muted, 0.35), |slot| palette.seed(slot))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_keeps_its_colour_when_another_is_replaced() {
        let before = Slots::default().reassigned(&["a", "b", "c"].map(String::from));
        let after = before.reassigned(&["c", "d", "b"].map(String::from));
        let colours = ["d", "b", "c"].map(|node| after.colour(node, &Palette::LIGHT));
        assert_eq!(colours, [0, 1, 2].map(|slot| Palette::LIGHT.seed(slot)));
    }

    #[test]
    fn neutrals_equal_the_style_sheets_tokens() {
        let tokens = include_str!("../../style/tokens.css");
        let neutrals =
            |p: Palette| [p.paper, p.surface, p.sunken, p.line, p.line_strong, p.ink, p.muted];
        let names = ["paper", "surface", "sunken", "line", "line-strong", "ink", "muted"];
        let pairs = neutrals(Palette::LIGHT).into_iter().zip(neutrals(Palette::DARK));
        for (name, (light, dark)) in names.iter().zip(pairs) {
            assert!(tokens.contains(&format!("--{name}: light-dark({light}, {dark});")), "{name}");
        }
    }
}
