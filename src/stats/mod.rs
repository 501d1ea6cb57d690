//! Estimates, the jackknife that gives their intervals, and random draws.

#[cfg(feature = "engine")]
pub mod draws;
mod estimate;
#[cfg(feature = "engine")]
mod jackknife;

pub use estimate::Estimate;
#[cfg(feature = "engine")]
pub use jackknife::{BATCHES, Batches, Jackknife, T_95};
