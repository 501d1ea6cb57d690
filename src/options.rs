//! The types and helpers for options that release 0.1 offered. Nothing but the other `released`
//! modules uses them: options are declared in `question`.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::question::{OptionRow, values};
pub use crate::text::{BadInput, closest, flag, join_names, split_names};

/// An option's name and its line of help.
#[derive(Debug, Clone, Copy)]
pub struct OptionSpec {
    /// The name, with `_` between words. The flag has `-` instead.
    pub name: &'static str,
    /// What stands for the value in help; `None` for a switch.
    pub value: Option<&'static str>,
    /// One line of help.
    pub help: &'static str,
}

/// The first `N` rows after `skip`. Newer options come after the released ones in their table.
pub(crate) const fn specs<const N: usize>(rows: &[OptionRow], skip: usize) -> [OptionSpec; N] {
    let (mut specs, mut at) = ([OptionSpec { name: "", value: None, help: "" }; N], 0);
    while at < N {
        let OptionRow { name, value, help, .. } = rows[skip + at];
        specs[at] =
            OptionSpec { name, value: if value.is_empty() { None } else { Some(value) }, help };
        at += 1;
    }
    specs
}

/// Reads a switch. An empty value means on, as for an HTML attribute.
///
/// # Errors
/// If the value is none of `true`, `yes`, `1`, `false`, `no` and `0`.
pub fn switch(name: &str, value: &str) -> Result<bool, BadInput> {
    Ok(values::switch(name, value)?)
}

/// Reads a whole number within `range`.
///
/// # Errors
/// If the value is no such number.
pub fn whole<T>(name: &str, value: &str, range: RangeInclusive<T>) -> Result<T, BadInput>
where
    T: FromStr + PartialOrd + Display,
{
    Ok(values::whole(name, value, range)?)
}
