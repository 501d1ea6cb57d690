//! Cascades under the independent cascade and linear threshold models.
//!
//! A *world* fixes all chance. The kernels hold one bit per world and simulate a block of 512
//! worlds at once. Every draw is a function of the random seed, the block and the arc or node, so
//! no world is stored, all seeds see the same worlds, and threads cannot change a result.

mod abreast;
mod anchor;
mod arena;
mod backlog;
mod baseline;
mod cascade;
mod countdown;
mod counter;
pub(crate) mod draws;
mod in_arcs;
mod live;
mod memory;
mod node_set;
mod patterns;
mod process;
mod reach_store;
mod reached;
mod reverse;
mod schedule;
#[cfg(test)]
mod tests;
mod threshold;
mod tile;
mod trace;
mod weights;
mod word;

pub(crate) use baseline::Baseline;
pub(crate) use counter::{LaneCounter, LaneCounts};
pub(crate) use process::{Process, Simulator, everywhere};
pub(crate) use reach_store::Entry;
pub(crate) use reached::{Reached, once_and_twice};
pub(crate) use reverse::{ReverseSampler, ReverseSets};
pub(crate) use trace::trace;
pub(crate) use word::{LANES, LIMBS, Word};
