//! Whom to seed in a network, what each seed adds, and where seeds overlap.

pub mod analysis;
pub mod estimate;
pub mod graph;
pub mod job;
pub mod options;
