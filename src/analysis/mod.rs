//! From a request to a report.

mod choices;
mod pictures;
mod report;
mod request;

pub use choices::*;
pub use pictures::*;
pub use report::*;
pub use request::*;
