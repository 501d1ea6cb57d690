//! Whom to seed in a network, what each seed adds, and where seeds overlap.

pub mod analysis;
pub mod estimate;
#[cfg(feature = "engine")]
pub mod export;
pub mod graph;
pub mod import;
pub mod job;
#[cfg(feature = "engine")]
pub mod layout;
pub mod options;
pub mod samples;
#[doc(hidden)]
pub mod saved;
pub mod scene;
#[doc(hidden)]
pub mod worker;
