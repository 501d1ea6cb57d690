//! How many runs to take. The rule counts arcs visited, never seconds.

use std::ops::Range;

use crate::diffusion::{LANES, Process};

/// Runs come in multiples of this, which fills the batches evenly.
pub const RUNS_STEP: usize = 2 * LANES;
/// The most runs taken unasked.
const MOST_RUNS: usize = 1 << 17;

/// Hands out blocks, doubling their number until there are enough.
pub struct Runs {
    /// The blocks that the user asked for.
    asked: Option<usize>,
    done: usize,
    start: u64,
    budget: u64,
}

impl Runs {
    /// Unless a number is `asked` for, no doubling starts that would take more than `budget` work in all.
    pub fn new(process: &Process, asked: Option<u32>, budget: u64) -> Self {
        let asked = asked.map(|runs| (runs as usize).next_multiple_of(RUNS_STEP) / LANES);
        Self { asked, done: 0, start: process.work(), budget }
    }

    /// The next blocks to run, if any. `enough` says whether those so far would do.
    pub fn next(&mut self, process: &Process, enough: bool) -> Option<Range<usize>> {
        let end = match self.asked {
            _ if self.done == 0 => RUNS_STEP / LANES,
            Some(asked) => asked.min(8 * self.done),
            None if enough || 2 * (process.work() - self.start) > self.budget => self.done,
            None => (2 * self.done).min(MOST_RUNS / LANES),
        };
        Some(std::mem::replace(&mut self.done, end)..end).filter(|blocks| !blocks.is_empty())
    }

    /// The runs handed out so far.
    pub fn taken(&self) -> usize {
        self.done * LANES
    }
}
