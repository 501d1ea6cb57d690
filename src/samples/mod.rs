//! Networks to try the analysis on.
//!
//! A *spec* names one: a sample's id, then any of its sizes, with colons between, as in `ba:500:2`.

#[cfg(feature = "engine")]
mod clubs;
#[cfg(feature = "engine")]
mod district;
#[cfg(feature = "engine")]
mod graphs;
#[cfg(feature = "engine")]
mod hospital;
mod list;
#[cfg(feature = "engine")]
mod map;
mod released;
#[cfg(feature = "engine")]
mod town;

pub use list::{BLANK, DEFAULT, SAMPLES};
#[cfg(feature = "engine")]
#[allow(deprecated)]
pub use released::build;

use crate::question::Question;
use crate::text::BadInput;

/// A bundled or generated network.
#[derive(Debug, PartialEq, Eq)]
pub struct Sample {
    /// Its name in a spec.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// A line on what it is and what to look for.
    pub context: &'static str,
    /// Where it comes from; empty if it is generated.
    pub credit: &'static str,
    /// The sizes that can be set, in the order of a spec.
    pub sizes: &'static [Size],
    /// The options that make a telling picture, by name and as they are typed.
    pub settings: &'static [(&'static str, &'static str)],
}

/// A whole number that shapes a generated sample.
#[derive(Debug, PartialEq, Eq)]
pub struct Size {
    /// What it counts.
    pub label: &'static str,
    /// The least allowed.
    pub min: u32,
    /// The most allowed.
    pub max: u32,
    /// The value where a spec gives none.
    pub default: u32,
}

impl Sample {
    /// The suggested question.
    pub fn question(&self) -> Question {
        let mut question = Question::default();
        for (name, value) in self.settings {
            let known = question.set(name, value);
            assert_eq!(known, Ok(true), "{name} of the sample {}", self.id);
        }
        question
    }

    /// The spec of this sample at these sizes; the inverse of [`parse`].
    pub fn spec(&self, sizes: &[u32]) -> String {
        sizes.iter().fold(self.id.to_owned(), |spec, size| format!("{spec}:{size}"))
    }
}

/// The sample that a spec names, and a value for each of its sizes.
///
/// # Errors
/// If there is no such sample, or a size is not one that it can have.
///
/// ```
/// let (sample, sizes) = seedscope::samples::parse("ba:500")?;
/// assert_eq!(sample.spec(&sizes), "ba:500:2");
/// # Ok::<(), seedscope::options::BadInput>(())
/// ```
pub fn parse(spec: &str) -> Result<(&'static Sample, Vec<u32>), BadInput> {
    let mut parts = spec.split(':').map(str::trim);
    let id = parts.next().unwrap_or_default();
    let all = || SAMPLES.iter().chain([&BLANK]);
    let Some(sample) = all().find(|sample| sample.id.eq_ignore_ascii_case(id)) else {
        let ids: Vec<_> = all().map(|sample| sample.id).collect();
        return Err(BadInput(format!(
            "There is no sample \"{id}\". Give one of {}.",
            ids.join(", ")
        )));
    };
    let read = |size: &Size| {
        let Size { label, min, max, default } = *size;
        let Some(text) = parts.next().filter(|text| !text.is_empty()) else { return Ok(default) };
        text.parse().ok().filter(|value| (min..=max).contains(value)).ok_or_else(|| {
            BadInput(format!(
                "\"{label}\" of the sample {id} cannot be \"{text}\": give a whole number from {min} to {max}."
            ))
        })
    };
    let sizes = sample.sizes.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    if parts.next().is_some() {
        let most = sample.spec(&sizes);
        return Err(BadInput(format!(
            "The sample \"{spec}\" has too many sizes. Give \"{most}\"."
        )));
    }
    Ok((sample, sizes))
}
