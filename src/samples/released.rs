//! What release 0.1 offered of samples beyond the types in use, frozen.

use super::Sample;
use crate::analysis::Request;

impl Sample {
    /// The suggested request.
    pub fn request(&self) -> Request {
        self.question().into()
    }
}
