//! Changes that the user has made to a network by hand.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::choices::as_text;
use super::values::Read;
use crate::text::{BadInput, join_names, message, option, split_names};

/// A place in the picture, which is about 2 across, with 0 in its middle and y pointing up.
pub(crate) type Place = [f32; 2];

/// One change. It names nodes as a list of seeds does.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Edit {
    Tie(String, String),
    Cut(String, String),
    Add(String, Place),
    Remove(String),
    /// Gives the first, a node, the second as its label.
    Rename(String, String),
    Move(String, Place),
}

/// Changes to a network, in their order. They are written as one CSV row, or one to a line.
///
/// ```
/// use seedscope::Network;
///
/// let network = Network::sample("karate")?.edited(&"cut,1,32,add,Ann,0,0,tie,Ann,34".parse()?)?;
/// assert_eq!((network.node_count(), network.edge_count()), (35, 78));
/// # Ok::<(), seedscope::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Edits(pub(crate) Vec<Edit>);

impl Edits {
    pub(super) fn read(name: &str, text: &str) -> Read<Self> {
        let (mut words, mut edits) = (split_names(text).into_iter(), Vec::new());
        while let Some(verb) = words.next() {
            let edit = Edit::read(&verb, &mut words).ok_or_else(|| {
                message!(BadValue: option(name), format!(
                    ": edit {}, \"{verb}\", cannot be read. Give tie,A,B or cut,A,B or add,NAME,X,Y \
                     or remove,NAME or rename,NAME,NEW or move,NAME,X,Y.",
                    edits.len() + 1
                ))
            });
            edits.push(edit?);
        }
        Ok(Self(edits))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Edit {
    fn read(verb: &str, words: &mut dyn Iterator<Item = String>) -> Option<Self> {
        let node = words.next()?;
        let mut along = || words.next()?.parse().ok().filter(|at: &f64| at.abs() <= 1000.0);
        let mut place = || Some([along()? as f32, along()? as f32]);
        Some(match verb {
            "add" => Self::Add(node, place()?),
            "move" => Self::Move(node, place()?),
            "tie" => Self::Tie(node, words.next()?),
            "cut" => Self::Cut(node, words.next()?),
            "rename" => Self::Rename(node, words.next()?),
            "remove" => Self::Remove(node),
            _ => return None,
        })
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let placed = |&[x, y]: &Place| format!(",{:.3},{:.3}", f64::from(x), f64::from(y));
        let (verb, names, place) = match self {
            Self::Tie(a, b) => ("tie", vec![a, b], None),
            Self::Cut(a, b) => ("cut", vec![a, b], None),
            Self::Rename(node, name) => ("rename", vec![node, name], None),
            Self::Remove(node) => ("remove", vec![node], None),
            Self::Add(node, at) => ("add", vec![node], Some(placed(at))),
            Self::Move(node, at) => ("move", vec![node], Some(placed(at))),
        };
        write!(out, "{verb},{}{}", join_names(&names), place.unwrap_or_default())
    }
}

impl fmt::Display for Edits {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.0.iter().map(Edit::to_string)).join(","))
    }
}
as_text!(Edits for "edits");
