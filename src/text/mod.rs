//! Words for users: messages, numbers and lists of names.

pub(crate) mod answers;
#[cfg(any(feature = "engine", feature = "present"))]
mod first_names;
mod kind;
mod message;
mod names;
mod numbers;
pub(crate) mod time;

#[cfg(any(feature = "engine", feature = "present"))]
pub(crate) use first_names::first_name;
pub use kind::Kind;
pub use message::{BadInput, Mention, Message, Piece, flag};
pub(crate) use message::{message, option};
#[cfg(feature = "engine")]
pub(crate) use message::{setting, words};
pub use names::{closest, join_names, split_names};
pub(crate) use numbers::{count, grouped};
pub use time::Notation;
