//! Words for users: messages, numbers and lists of names.

mod message;
mod names;
mod numbers;

pub use message::{BadInput, Mention, Message, Piece, flag};
#[cfg(feature = "engine")]
pub(crate) use message::{message, option, setting, words};
pub use names::{closest, join_names, split_names};
pub(crate) use numbers::{count, grouped};
