//! Bytes in, a network and an account of how it was read out.

mod account;
#[cfg(feature = "engine")]
mod builder;
#[cfg(feature = "engine")]
mod edit;
mod field;
mod join;
#[cfg(feature = "engine")]
mod parse;
mod released;
mod roles;

pub use account::{
    Account, Choice, Column, ColumnSummary, Glimpse, Hub, PreviewRow, Role, RowKind, TieAnswer,
};
#[cfg(feature = "engine")]
pub use builder::NetworkBuilder;
pub use field::{ColumnRole, Field, ValueCount};
pub use join::{Join, Misplaced};
#[cfg(feature = "engine")]
pub use parse::{Loaded, Refusal, load};
#[allow(deprecated)]
pub use released::*;

pub use crate::question::{Limits, Source};
