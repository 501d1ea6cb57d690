//! The formats of release 0.1.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::question;
use crate::text::BadInput;

/// A way of writing a network down. Workbooks and archives hold one of these.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    /// One edge to a row.
    Edges,
    /// A node and its neighbours to a row.
    Adjacency,
    /// A row and a column for each node.
    Matrix,
    /// Cytoscape's simple interaction format.
    Sif,
    /// Matrix Market.
    Mtx,
    /// Pajek's `.net` and `.paj`.
    Pajek,
    /// UCINET's data language.
    Dl,
    /// The graph modelling language.
    Gml,
    /// GraphML.
    Graphml,
    /// Gephi's graph exchange format.
    Gexf,
    /// Node-link JSON.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 11] = [
        Self::Edges,
        Self::Adjacency,
        Self::Matrix,
        Self::Sif,
        Self::Mtx,
        Self::Pajek,
        Self::Dl,
        Self::Gml,
        Self::Graphml,
        Self::Gexf,
        Self::Json,
    ];

    /// In the order of [`ALL`](Self::ALL), which later formats follow.
    pub(super) fn current(self) -> question::Format {
        question::Format::ALL[self as usize]
    }

    /// `None` for a later format.
    pub(super) fn of(format: question::Format) -> Option<Self> {
        Self::ALL.get(format as usize).copied()
    }

    /// The value of the option `format`.
    pub fn id(self) -> &'static str {
        self.current().id()
    }

    /// The name that people know it by.
    pub fn title(self) -> &'static str {
        self.current().title()
    }

    /// Whether it is rows of cells, to which a separator and a header apply.
    pub fn is_table(self) -> bool {
        self.current().is_table()
    }
}

impl FromStr for Format {
    type Err = BadInput;

    fn from_str(text: &str) -> Result<Self, BadInput> {
        let later = || BadInput::value("format", text, "auto, which finds every format");
        Self::of(text.parse()?).ok_or_else(later)
    }
}
