//! Which seeds reach each node in each lane of a block, and the counts that follow from that.
//!
//! The seeds that reach a node in a world are its *mask* there.

use super::anchor::Anchor;
use super::side_by_side::SideBySide;
use super::store::{Entry, Gathered, ReachStore};
use crate::diffusion::kernel::tile::Tile;
use crate::diffusion::kernel::word::{LIMBS, Word};
use crate::diffusion::process::Simulator;
use crate::graph::NodeId;
use crate::stats::draws::Draws;
use crate::text::Message;

/// The most (node, seed) pairs that one block may hold: up to a gigabyte in a browser,
/// else eight.
const MOST_ENTRIES: usize =
    if cfg!(target_pointer_width = "32") { 15_000_000 } else { 100_000_000 };

/// With more lanes than this to be taken singly, it is quicker to take them all so.
const MOSTLY_MIXED: u64 = 32;

/// What each seed reaches alone, grouped by node.
pub struct Reached(ReachStore);

impl Reached {
    pub fn new(simulator: &mut Simulator, world: Draws, seeds: &[NodeId]) -> Result<Self, Message> {
        let mut gathered = Gathered::default();
        let (mut anchor, mut side_by_side) = (None::<Anchor>, None::<SideBySide>);
        let (process, mut rest) = (simulator.process, seeds);
        while let [seed, ..] = *rest {
            if let Some(side_by_side) = side_by_side.as_ref().filter(|_| rest.len() > 1) {
                let (count, work) = side_by_side.gather(rest, &mut gathered);
                simulator.charge(work);
                rest = &rest[count..];
            } else {
                let before = simulator.cascade.work;
                match &anchor {
                    Some(anchor) => anchor.run(simulator, seed),
                    None => drop(simulator.run(world, &[seed])),
                }
                rest = &rest[1..];
                if anchor.is_none() && process.is_union() && reaches_far(simulator) {
                    side_by_side =
                        SideBySide::new(simulator, world, simulator.cascade.work - before);
                    anchor = process.steps.is_none().then(|| Anchor::new(simulator, world, seed));
                }
                gathered.add(simulator.cascade.active_count(), simulator.cascade.active());
            }
            if gathered.len > MOST_ENTRIES {
                return Err(Message::from(format!(
                    "These {} seeds reach too much of the network to be told apart in memory: the \
                     limit is {MOST_ENTRIES} pairs of a seed and a node that it can reach. Use \
                     fewer seeds or candidates, or a step limit.",
                    seeds.len()
                )));
            }
        }
        simulator.charge(6 * gathered.len);
        Ok(Self(gathered.finish(process.graph.node_count())))
    }

    /// The number of (node, seed) pairs.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Visits each reached node with the seeds that reach it in any lane, ascending.
    #[inline(always)]
    pub fn for_each(&self, visit: impl FnMut(NodeId, &[Entry])) {
        self.0.for_each(visit);
    }

    /// The same, but like nodes in a row are visited once, with their number.
    #[inline(always)]
    pub fn for_each_kind(&self, visit: impl FnMut(u32, &[Entry])) {
        self.0.for_each_kind(visit);
    }

    /// The number of (node, seed) pairs that [`for_each_kind`](Self::for_each_kind) visits.
    pub fn distinct(&self) -> usize {
        self.0.distinct()
    }

    /// For up to 16 seeds: at `mask * LIMBS + limb`, the nodes with that mask, summed over the
    /// limb's lanes.
    pub fn mask_counts(&self) -> Vec<u32> {
        let mut counts = vec![[0u32; LIMBS]; 1 << self.0.seed_count()];
        self.for_each(|_, seeds| {
            let (once, twice) = once_and_twice(seeds.iter().map(|entry| *entry.1));
            let every = seeds.iter().fold(twice, |every, entry| every & *entry.1);
            let mixed = twice & !every;
            let tile = || Tile::of_rows(seeds.iter().map(|&(seed, &lanes)| (seed, lanes)));
            if mixed.count() > MOSTLY_MIXED {
                return tile().for_each(|limb, mask| counts[usize::from(mask)][limb] += 1);
            }
            // Most lanes have one seed or all that come here; only the rest are taken singly.
            let mut add = |mask: usize, lanes: Word| {
                let sums = counts[mask].iter_mut().zip(lanes.limb_counts());
                sums.for_each(|(sum, n)| *sum += n as u32);
            };
            if every.any() {
                add(seeds.iter().map(|entry| 1 << entry.0).sum(), every);
            }
            if (once & !twice).any() {
                seeds.iter().for_each(|&(seed, &lanes)| add(1 << seed, lanes & !twice));
            }
            if mixed.any() {
                let tile = tile();
                mixed.lanes().for_each(|lane| counts[usize::from(tile.at(lane))][lane / 64] += 1);
            }
        });
        counts[0] = [0; LIMBS];
        counts.into_flattened()
    }

    /// The lanes in which all of `members` (ascending) are among `seeds`, and if `exclusive`, no other.
    #[inline(always)]
    pub fn lanes_of(seeds: &[Entry], members: &[usize], exclusive: bool) -> Word {
        let mut lanes = Word::ALL;
        for member in members {
            match seeds.binary_search_by_key(member, |entry| entry.0) {
                Ok(place) if (lanes & *seeds[place].1).any() => lanes &= *seeds[place].1,
                _ => return Word::NONE,
            }
        }
        let mut members = members.iter().peekable();
        for &(seed, &other) in seeds.iter().filter(|_| exclusive) {
            if members.next_if_eq(&&seed).is_none() {
                lanes &= !other;
                if !lanes.any() {
                    break;
                }
            }
        }
        lanes
    }
}

/// Whether the last cascade reached a quarter of the graph in a typical lane. Sharing work among
/// the seeds then pays.
fn reaches_far(simulator: &Simulator) -> bool {
    let sample: u32 = simulator.cascade.active().map(|(_, lanes)| lanes.limb(0).count_ones()).sum();
    sample as usize / 16 > simulator.process.graph.node_count()
}

/// The lanes set in at least one of the words, and in at least two.
#[inline(always)]
pub fn once_and_twice(words: impl Iterator<Item = Word>) -> (Word, Word) {
    words.fold((Word::NONE, Word::NONE), |(once, twice), word| (once | word, twice | (once & word)))
}
