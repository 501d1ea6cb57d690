//! Sets of seeds, and how many nodes have each as their mask.
//!
//! A node's *mask* in a world is the set of seeds that reach it there.

use std::hash::BuildHasher;
use std::ops::{BitAnd, BitOr};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// The most seeds in a mask.
pub const MASK_BITS: usize = 256;

/// At `n`, 2^(-n/2).
pub static ROOT_HALVES: [f64; MASK_BITS + 1] = {
    let mut table = [1.0; MASK_BITS + 1];
    table[1] = std::f64::consts::FRAC_1_SQRT_2;
    let mut n = 2;
    while n <= MASK_BITS {
        table[n] = table[n - 2] / 2.0;
        n += 1;
    }
    table
};

/// A set of seeds, each named by its place in the list of seeds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mask([u64; MASK_BITS / 64]);

impl Mask {
    pub const NONE: Self = Self([0; MASK_BITS / 64]);

    pub fn of(seeds: impl IntoIterator<Item = usize>) -> Self {
        let mut mask = Self::NONE;
        seeds.into_iter().for_each(|seed| mask.add_if(seed, true));
        mask
    }

    #[inline(always)]
    pub fn add_if(&mut self, seed: usize, add: bool) {
        self.0[seed % MASK_BITS / 64] |= u64::from(add) << (seed % 64);
    }

    pub fn without(mut self, seed: usize) -> Self {
        self.0[seed / 64] &= !(1 << (seed % 64));
        self
    }

    #[inline(always)]
    pub fn has(self, seed: usize) -> bool {
        self.0[seed / 64] >> (seed % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn is_within(self, other: Self) -> bool {
        self & other == self
    }

    /// The seeds, ascending.
    pub fn members(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(place, mut limb)| {
            std::iter::from_fn(move || {
                let bit = (limb != 0).then(|| limb.trailing_zeros() as usize)?;
                limb &= limb - 1;
                Some(64 * place + bit)
            })
        })
    }
}

impl BitAnd for Mask {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|limb| self.0[limb] & other.0[limb]))
    }
}

impl BitOr for Mask {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|limb| self.0[limb] | other.0[limb]))
    }
}

/// The number of nodes with each mask, summed over some worlds.
#[derive(Clone)]
pub struct MaskCounts {
    /// By seed, the nodes that it alone reaches.
    pub sole: Vec<f64>,
    /// The masks of two or more seeds, in the order first seen: a hash's order varies by platform.
    shared: Vec<(Mask, f64)>,
    places: HashTable<u32>,
    members: usize,
}

impl PartialEq for MaskCounts {
    fn eq(&self, other: &Self) -> bool {
        (&self.sole, &self.shared) == (&other.sole, &other.shared)
    }
}

impl MaskCounts {
    pub fn new(seeds: usize) -> Self {
        Self { sole: vec![0.0; seeds], shared: Vec::new(), places: HashTable::new(), members: 0 }
    }

    /// The masks of two or more seeds, with their counts.
    pub fn shared(&self) -> &[(Mask, f64)] {
        &self.shared
    }

    /// Counts nodes whose mask has two or more seeds.
    pub fn add_shared(&mut self, mask: Mask, count: f64) {
        let Self { shared, places, .. } = self;
        let hash = |mask: Mask| FixedState::default().hash_one(mask);
        let entry = places.entry(
            hash(mask),
            |&place| shared[place as usize].0 == mask,
            |&place| hash(shared[place as usize].0),
        );
        let place = *entry.or_insert(shared.len() as u32).get() as usize;
        match shared.get_mut(place) {
            Some(known) => known.1 += count,
            None => {
                shared.push((mask, count));
                self.members += mask.len();
            }
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.sole.iter_mut().zip(&other.sole).for_each(|(sum, count)| *sum += count);
        other.shared.iter().for_each(|&(mask, count)| self.add_shared(mask, count));
    }

    /// The counts as they are when only the seeds of `left` take part.
    pub fn among(&self, left: Mask) -> Self {
        let mut counts = Self::new(self.sole.len());
        left.members().for_each(|seed| counts.sole[seed] = self.sole[seed]);
        for &(mask, count) in &self.shared {
            match (mask & left).len() {
                0 | 1 => (mask & left).members().for_each(|seed| counts.sole[seed] += count),
                _ => counts.add_shared(mask & left, count),
            }
        }
        counts
    }

    /// The seeds in all shared masks together, which is what working with them costs.
    pub fn members(&self) -> usize {
        self.members
    }

    /// Cuts the masks down to about `members` seeds in all, if they hold over twice as many.
    ///
    /// Those that weigh most stay as they are. The others are drawn in proportion to their weight,
    /// from the random number `start` in 0..1, and scaled up so that each count stays unbiased.
    /// Tells whether it cut.
    pub fn thin(&mut self, members: usize, start: f64) -> bool {
        let held = self.members;
        if held <= 2 * members {
            return false;
        }
        let wanted = self.shared.len() as f64 * members as f64 / held as f64;
        let weights: Vec<_> = self.shared.iter().map(weight).collect();
        // The weight from which a mask is kept whole. Each pass brings it nearer from above.
        let mut whole = f64::INFINITY;
        for _ in 0..12 {
            let light = weights.iter().filter(|&&weight| weight < whole);
            let heavy = (weights.len() - light.clone().count()) as f64;
            whole = whole.min(light.sum::<f64>() / (wanted - heavy).max(1.0));
        }
        let all = std::mem::take(&mut self.shared);
        self.places.clear();
        self.members = 0;
        let mut credit = start;
        for ((mask, count), weight) in all.into_iter().zip(weights) {
            let chance = (weight / whole).min(1.0);
            credit += chance;
            if credit >= 1.0 {
                credit -= 1.0;
                self.add_shared(mask, count / chance);
            }
        }
        true
    }
}

/// A mask's count times 2^(-size/2). Two masks add at most the product of their weights to V.
pub fn weight(&(mask, count): &(Mask, f64)) -> f64 {
    count * ROOT_HALVES[mask.len()]
}
