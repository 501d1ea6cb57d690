//! Whom to seed in a network, what each seed adds, and where seeds overlap.

pub mod analysis;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "engine")]
mod diffusion;
pub mod estimate;
#[cfg(feature = "engine")]
pub mod export;
pub mod graph;
pub mod import;
pub mod job;
#[cfg(feature = "engine")]
pub mod layout;
#[cfg(feature = "engine")]
mod measure;
pub mod options;
// Its tests run natively, without the page that uses the rest of it.
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod present;
pub mod samples;
#[doc(hidden)]
pub mod saved;
pub mod scene;
#[cfg(feature = "engine")]
mod select;
pub mod sobol;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod ui;
#[doc(hidden)]
pub mod worker;
