//! A figure with its error bar.

pub use crate::stats::Estimate;
