//! From a request to a report.

mod choices;
mod pictures;
mod report;
mod request;

pub use choices::*;
pub use pictures::*;
pub use report::*;
pub use request::*;

#[cfg(feature = "engine")]
mod run;
#[cfg(feature = "engine")]
pub use run::{Host, analyse, analyse_now, cascade, parse_options, reach, shared_reach};
