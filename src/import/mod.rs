//! Bytes in, a graph and an account of how it was read out.

#[cfg(feature = "engine")]
mod parse;
mod reading;
mod released;

#[cfg(feature = "engine")]
pub(crate) use parse::{Loaded, Refusal, load};
pub use reading::{Answer, Column, PreviewRow, Reading, Role, RowKind};
pub use released::*;

pub use crate::question::{Format, Limits, Source};
