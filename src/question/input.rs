//! Where a network comes from.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::edits::Edits;
use super::reading::ReadSettings;

/// A file, or pasted text.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// The file's name, which may be empty. It matters only where the content is ambiguous.
    pub name: String,
    /// The content.
    pub bytes: Vec<u8>,
}

/// Where a network comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum Origin {
    /// A sample's id with optional sizes, such as `karate` or `ba:500:2`.
    Sample(String),
    /// The user's file.
    File(Arc<Source>),
}

/// All that it takes to open a network. It is cheap to clone.
#[derive(Debug, Clone, PartialEq)]
pub struct Input {
    /// The network.
    pub origin: Origin,
    /// A second file with the nodes' labels and positions.
    pub node_table: Option<Arc<Source>>,
    /// How to read the files.
    pub options: ReadSettings,
}

impl Input {
    /// A sample, by its id with optional sizes.
    pub fn sample(spec: impl Into<String>) -> Self {
        Self::new(Origin::Sample(spec.into()))
    }

    /// A file, to be read as the importer sees fit.
    pub fn file(file: Source) -> Self {
        Self::new(Origin::File(Arc::new(file)))
    }

    fn new(origin: Origin) -> Self {
        Self { origin, node_table: None, options: ReadSettings::default() }
    }

    /// The same network as it was before any edit.
    pub fn unedited(&self) -> Self {
        self.with_edits(Edits::default())
    }

    /// The same network with these edits, in place of those that it has.
    pub fn with_edits(&self, edits: Edits) -> Self {
        Self { options: ReadSettings { edits, ..self.options.clone() }, ..self.clone() }
    }

    /// The network's file and then the node table, as far as there are any.
    pub fn files(&self) -> Vec<&Source> {
        match &self.origin {
            Origin::Sample(_) => Vec::new(),
            Origin::File(file) => {
                [Some(&**file), self.node_table.as_deref()].into_iter().flatten().collect()
            }
        }
    }
}
