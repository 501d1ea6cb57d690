//! From a question to a report: one file for each command.

#[cfg(feature = "engine")]
mod advise;
#[cfg(feature = "engine")]
mod answer;
#[cfg(feature = "engine")]
mod compare;
#[cfg(feature = "engine")]
mod explain;
#[cfg(feature = "engine")]
mod names;
#[cfg(feature = "engine")]
pub(crate) mod per_node;
mod released;
#[cfg(feature = "engine")]
mod select;

#[cfg(feature = "engine")]
pub(crate) use answer::{Caller, answer};
pub use released::*;
