//! Sixteen words turned on their side, so that one read tells which of them hold a lane.

use bytemuck::cast_ref;

use super::word::{LIMBS, Window, Word};

/// The words in a tile.
pub const ROWS: usize = 16;

/// For each lane, one bit for each of up to 16 words.
#[derive(Clone, Default)]
pub struct Tile([Word; ROWS]);

impl Tile {
    /// From the words in order. Missing ones are empty.
    #[inline(always)]
    pub fn of(words: impl Iterator<Item = Word>) -> Self {
        Self::of_rows(words.enumerate())
    }

    /// From words with their places.
    #[inline(always)]
    pub fn of_rows(words: impl Iterator<Item = (usize, Word)>) -> Self {
        let mut tile = Self::default();
        words.for_each(|(row, word)| tile.0[row] = word);
        tile.transpose();
        tile
    }

    /// The words that hold this lane.
    #[inline(always)]
    pub fn at(&self, lane: usize) -> u16 {
        cast_ref::<_, [u16; 4 * LIMBS]>(&self.0[lane % ROWS].0)[lane / ROWS % (4 * LIMBS)]
    }

    /// Visits every lane's limb and words, in no useful order.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, u16)) {
        for row in &self.0 {
            let limbs: &[[u16; 4]; LIMBS] = cast_ref(&row.0);
            for part in 0..4 {
                limbs.iter().enumerate().for_each(|(limb, masks)| visit(limb, masks[part]));
            }
        }
    }

    /// Transposes each 16-by-16 square of bits (Hacker's Delight, section 7-3).
    fn transpose(&mut self) {
        self.exchange::<8>(0x00ff_00ff_00ff_00ff);
        self.exchange::<4>(0x0f0f_0f0f_0f0f_0f0f);
        self.exchange::<2>(0x3333_3333_3333_3333);
        self.exchange::<1>(0x5555_5555_5555_5555);
    }

    #[inline(always)]
    fn exchange<const STEP: usize>(&mut self, mask: u64) {
        for pair in self.0.chunks_exact_mut(2 * STEP) {
            let (upper, lower) = pair.split_at_mut(STEP);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                for (a, b) in upper.0.iter_mut().zip(&mut lower.0) {
                    let swapped = (*a >> STEP as u32 ^ *b) & Window::splat(mask);
                    (*a, *b) = (*a ^ swapped << STEP as u32, *b ^ swapped);
                }
            }
        }
    }
}
