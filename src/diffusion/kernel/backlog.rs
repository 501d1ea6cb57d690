//! Arrivals in single lanes, held back and then delivered together.
//!
//! Each takes a chain of reads from far memory: its tile, its target, the target's lanes. Made one
//! kind at a time, with no branch that waits for them, many such reads are under way at once.

use super::cascade::Arrivals;
use super::tile::{ROWS, Tile};
use super::word::Word;
use crate::graph::Adjacency;

/// The rows held at most.
const CAPACITY: usize = 256;

/// The arcs of one tile in one lane.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
struct Row {
    /// The number of the tile's first arc.
    first: u32,
    lane: u16,
    /// The live arcs not yet delivered, a bit each.
    live: u16,
}

/// Rows whose arrivals are still to be delivered.
pub struct Backlog {
    rows: [Row; CAPACITY],
    /// The place of each row's tile.
    tiles: [u32; CAPACITY],
    len: usize,
}

impl Default for Backlog {
    fn default() -> Self {
        Self { rows: [Row::default(); CAPACITY], tiles: [0; CAPACITY], len: 0 }
    }
}

impl Backlog {
    /// Takes a row for each lane and each of a node's `tiles`, whose arcs are numbered from `first`.
    #[inline(always)]
    pub fn add(
        &mut self,
        arcs: &Adjacency,
        first: usize,
        all: &[Tile],
        tiles: std::ops::Range<usize>,
        lanes: Word,
        to: &mut Arrivals,
    ) {
        let mut len = self.len;
        for lane in lanes.lanes() {
            for (tile, first) in tiles.clone().zip((first as u32..).step_by(ROWS)) {
                self.rows[len % CAPACITY] = Row { first, lane: lane as u16, live: 0 };
                self.tiles[len % CAPACITY] = tile as u32;
                len += 1;
                if len == CAPACITY {
                    self.len = std::mem::take(&mut len);
                    self.deliver(arcs, all, to);
                }
            }
        }
        self.len = len;
    }

    /// Each pass takes one live arc from every row that has one left.
    #[inline(never)]
    pub fn deliver(&mut self, arcs: &Adjacency, tiles: &[Tile], to: &mut Arrivals) {
        let rows = &mut self.rows;
        for (row, &tile) in rows.iter_mut().zip(&self.tiles[..self.len]) {
            row.live = tiles[tile as usize].at(row.lane.into());
        }
        let mut len = 0;
        for at in 0..std::mem::take(&mut self.len) {
            let row = rows[at];
            rows[len % CAPACITY] = row;
            len += usize::from(row.live != 0);
        }
        while len > 0 {
            for at in 0..std::mem::take(&mut len) {
                let Row { first, lane, live } = rows[at % CAPACITY];
                to.add_lane(arcs.targets[(first + live.trailing_zeros()) as usize], lane as usize);
                let live = live & live.wrapping_sub(1);
                rows[len % CAPACITY] = Row { first, lane, live };
                len += usize::from(live != 0);
            }
        }
    }
}
