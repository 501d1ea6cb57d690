//! 128 biased coins for the price of one random number and one load.
//!
//! A *pattern* is a ring of 4,096 bytes in which each of the eight bit planes holds the same,
//! exact number of ones, in shuffled places. Sixteen bytes read at a random offset are 128 coins,
//! each heads with exactly that density. There are 129 nested patterns; a probability between two
//! densities picks the upper one with just the chance that makes up the difference.
//!
//! Offsets are independent between arcs, so every single world is an exact draw of the model.
//! The 128 worlds of a window share offsets and are thus not independent, but they are nearly
//! uncorrelated: the tests bound the variance of their sum against the binomial's.

use std::sync::LazyLock;

use crate::diffusion::kernel::word::Window;
use crate::stats::draws::{Draws, Purpose};

const RING: usize = 1 << OFFSET_BITS;
const OFFSET_BITS: u32 = 12;
/// A ring is followed by its own start, so that a read never has to wrap.
const STRIDE: usize = RING + size_of::<Window>();
const TOP_LEVEL: usize = 128;
const FRACTION_BITS: u32 = 20;
/// Of the first 20,000 shuffles, the one whose windows' sums vary most like binomials. An ignored
/// test below repeats that search.
const SHUFFLE: u64 = 318;

/// A probability as a level and the share of the way to the next, in fixed point.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Chance(u32);

/// A point in 0..=1, placed in two stages: the band between two levels, and a chance within it.
///
/// Narrow intervals need the second stage. With one, all lanes of a window would get either a
/// whole band or nothing, and so be correlated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct CutPoint(u32);

/// The patterns of all levels.
pub struct Patterns {
    /// Room for every `u8` as a level, which spares the hot loops a bounds check.
    bytes: Box<[u8; 256 * STRIDE]>,
    /// By level: the ones in each plane, and one over the step to the next level.
    densities: [(f64, f64); TOP_LEVEL + 1],
    /// The highest level that has no more ones than the index.
    levels: [u8; RING + 1],
}

pub static PATTERNS: LazyLock<Patterns> = LazyLock::new(|| Patterns::shuffled(SHUFFLE));

impl Patterns {
    fn shuffled(shuffle: u64) -> Self {
        // Steps in proportion to sqrt(p(1 - p)) spread the cost of rounding evenly.
        let ones = |level: usize| {
            let sine = libm::sin(std::f64::consts::FRAC_PI_2 * level as f64 / TOP_LEVEL as f64);
            (sine * sine * RING as f64).round() as usize
        };
        let places: [Vec<usize>; 8] = std::array::from_fn(|plane| {
            let mut places: Vec<_> = (0..RING).collect();
            Draws::new(shuffle, Purpose::Weights).aside(plane).shuffle(&mut places);
            places
        });
        let mut bytes = vec![0; 256 * STRIDE];
        let mut densities = [(RING as f64, 0.0); TOP_LEVEL + 1];
        let mut levels = [TOP_LEVEL as u8; RING + 1];
        for (level, density) in densities[..TOP_LEVEL].iter_mut().enumerate() {
            let added = ones(level)..ones(level + 1);
            *density = (added.start as f64, 1.0 / added.len() as f64);
            levels[added.clone()].fill(level as u8);
            let next = (level + 1) * STRIDE;
            bytes.copy_within(next - STRIDE..next, next);
            for (plane, places) in places.iter().enumerate() {
                places[added.clone()].iter().for_each(|place| bytes[next + place] |= 1 << plane);
            }
            bytes.copy_within(next..next + STRIDE - RING, next + RING);
        }
        let bytes = bytes.try_into().expect("the length is that of the array");
        Self { bytes, densities, levels }
    }

    /// The level at or below `p`, and the share of the way from there to the next.
    #[inline(always)]
    fn locate(&self, p: f64) -> (u32, f64) {
        let ones = p * RING as f64;
        let level = self.levels[(ones as i32 as usize).min(RING)];
        let (start, per_one) = self.densities[usize::from(level)];
        (u32::from(level), (ones - start) * per_one)
    }

    #[inline(always)]
    pub fn chance(&self, p: f64) -> Chance {
        let (level, share) = self.locate(p);
        Chance(
            (level << FRACTION_BITS) + (share * f64::from(1 << FRACTION_BITS) + 0.5) as i32 as u32,
        )
    }

    #[inline(always)]
    pub fn cut(&self, p: f64) -> CutPoint {
        let (band, share) = self.locate(p);
        CutPoint(band << 24 | self.chance(share).0 >> (FRACTION_BITS - 16))
    }

    #[inline(always)]
    fn read(&self, level: u32, offset: u32) -> Window {
        let start = usize::from(level as u8) * STRIDE + offset as usize % RING;
        bytemuck::pod_read_unaligned(&self.bytes[start..start + size_of::<Window>()])
    }

    /// 128 coins, from 32 random bits.
    #[inline(always)]
    pub fn coins(&self, chance: Chance, random: u32) -> Window {
        self.read((chance.0 + (random >> OFFSET_BITS)) >> FRACTION_BITS, random)
    }

    /// `random` gives each of 128 lanes a uniform number; these are the lanes where it is under
    /// the cut.
    #[inline(always)]
    pub fn under(&self, cut: CutPoint, random: u64) -> Window {
        let (band, coarse, fine) = (cut.0 >> 24, random as u32, (random >> 32) as u32);
        let within = self.read((cut.0 + (fine >> 16)) >> 16, fine);
        self.read(band, coarse) | (self.read(band + 1, coarse) & within)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diffusion::kernel::word::ones;

    fn limbs(window: Window) -> [u64; 2] {
        bytemuck::cast(window)
    }

    /// The largest relative gap, over all levels, between the binomial's variance and that of
    /// the heads in a window or in half of one.
    fn variance_gap(patterns: &Patterns) -> f64 {
        let gap = |level: usize, width: usize| {
            let p = patterns.densities[level].0 / RING as f64;
            let lanes = 64.0 * width as f64;
            let squares = (0..RING as u32).map(|offset| {
                let window = limbs(patterns.read(level as u32, offset));
                let heads: u32 = window[..width].iter().map(|limb| limb.count_ones()).sum();
                (f64::from(heads) - lanes * p).powi(2)
            });
            (squares.sum::<f64>() / RING as f64 / (lanes * p * (1.0 - p)) - 1.0).abs()
        };
        (1..TOP_LEVEL).map(|level| gap(level, 1).max(gap(level, 2))).fold(0.0, f64::max)
    }

    #[test]
    fn a_window_varies_like_independent_coins() {
        assert!(variance_gap(&PATTERNS) < 0.085, "{}", variance_gap(&PATTERNS));
    }

    #[test]
    #[ignore = "takes minutes: cargo test --release --lib -- --ignored shuffle"]
    fn no_shuffle_is_better() {
        use rayon::prelude::*;
        let gaps =
            (0..20_000u64).into_par_iter().map(|n| (variance_gap(&Patterns::shuffled(n)), n));
        assert_eq!(gaps.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1, SHUFFLE);
    }

    #[test]
    fn every_lane_has_exactly_its_level_s_density() {
        for level in 0..=TOP_LEVEL {
            let mut heads = [0.0; 128];
            for offset in 0..RING as u32 {
                let window = limbs(PATTERNS.read(level as u32, offset));
                (0..2).for_each(|i| ones(window[i]).for_each(|bit| heads[64 * i + bit] += 1.0));
            }
            assert_eq!(heads, [PATTERNS.densities[level].0; 128], "level {level}");
        }
    }

    #[test]
    fn rounding_between_levels_keeps_the_probability() {
        let mean = |fixed: u32, bits: u32| {
            let level = (fixed >> bits) as usize;
            let share = f64::from(fixed % (1 << bits)) / f64::from(1 << bits);
            let density = |level: usize| PATTERNS.densities[level.min(TOP_LEVEL)].0 / RING as f64;
            density(level) + share * (density(level + 1) - density(level))
        };
        for p in (0..=10_007).map(|i| f64::from(i) / 10_007.0).chain([1e-7, 1.0 - 1e-7]) {
            assert!((mean(PATTERNS.chance(p).0, FRACTION_BITS) - p).abs() < 1e-8, "chance {p}");
            let CutPoint(cut) = PATTERNS.cut(p);
            let (low, high) = (mean(cut >> 24, 0), mean((cut >> 24) + 1, 0));
            assert!((low + (high - low) * mean(cut % (1 << 24), 16) - p).abs() < 1e-8, "cut {p}");
        }
    }

    #[test]
    fn cuts_nest_and_reach_both_ends() {
        let mut random = Draws::new(1, Purpose::Score).sequence();
        for _ in 0..20_000 {
            let low = random.unit();
            let high = low + (1.0 - low) * random.unit().powi(8);
            let word = random.word();
            let under = |p| PATTERNS.under(PATTERNS.cut(p), word);
            assert_eq!(limbs(under(low) & !under(high)), [0; 2]);
            assert_eq!([limbs(under(0.0)), limbs(under(1.0))], [[0; 2], [!0; 2]]);
        }
    }
}
