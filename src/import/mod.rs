//! Bytes in, a graph and an account of how it was read out.

mod account;
#[cfg(feature = "engine")]
mod parse;
mod released;

#[doc(hidden)]
pub use account::{Account, Choice, ColumnSummary, Glimpse};
pub use account::{Column, PreviewRow, Role, RowKind};
#[cfg(feature = "engine")]
#[doc(hidden)]
pub use parse::{Loaded, Refusal, load};
pub use released::*;

pub use crate::question::{Limits, Source};
