//! What is asked: plain data, and the tables that declare every option.
//!
//! Flags, URL parameters, attributes, the module's options, saved files and the page's controls
//! all follow from those tables, and so take the same values and give the same errors.

mod amounts;
mod analysis;
mod choices;
mod combinations;
mod durations;
mod edits;
mod format;
mod input;
mod json;
mod limits;
mod plans;
mod reading;
mod stopping;
mod table;
pub(crate) mod values;

pub use amounts::{Attendance, Count, Filter, MAX_CHOSEN, Strengths, Target};
pub use analysis::{MAX_RNG_SEED, MAX_RUNS, MAX_SEEDS, MAX_SIR_STEPS, Question};
pub use choices::{Command, Method, Model, Refine, Repeats, TableLayout, UnitRange, Weights};
pub(crate) use choices::{as_text, words};
pub use durations::Period;
#[cfg(any(feature = "engine", feature = "present"))]
pub(crate) use edits::Edit;
pub use edits::Edits;
pub use format::Format;
pub use input::Source;
#[doc(hidden)]
pub use input::{Input, Origin};
pub use json::from_json;
pub use limits::Limits;
pub use plans::{MAX_SIZES, Plans};
pub use reading::ReadSettings;
pub(crate) use reading::separator_name;
pub use table::{OptionRow, Rule, Scope, Takes};

use crate::text::Message;

/// Every option: those of the question, then those of reading.
pub fn rows() -> impl Iterator<Item = &'static OptionRow> + Clone {
    Question::ROWS.iter().chain(ReadSettings::ROWS)
}

/// The option of this name.
pub fn row(name: &str) -> Option<&'static OptionRow> {
    rows().find(|row| row.name == name)
}

/// Sets an option of either kind from its text. Gives `false` for an unknown name.
///
/// # Errors
/// If the option cannot have that value.
pub fn set(
    question: &mut Question,
    reading: &mut ReadSettings,
    name: &str,
    text: &str,
) -> Result<bool, Message> {
    Ok(question.set(name, text)? || reading.set(name, text)?)
}

/// Every option of both kinds, as the text that [`set`] reads back.
pub fn to_pairs(question: &Question, reading: &ReadSettings) -> Vec<(&'static str, String)> {
    [question.to_pairs(), reading.to_pairs()].concat()
}
