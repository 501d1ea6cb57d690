//! Notes and errors. Where one names an option, it does so as data: the terminal shows a flag
//! there, a link its parameter, and the page a control.

use std::fmt::Display;
use std::ops::{Deref, Range};

use serde::{Deserialize, Serialize};

use super::kind::Kind;

/// A request that cannot be carried out. The message names the cause and the fix.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadInput(pub String);

impl BadInput {
    /// The option `name` was given `value`, where it takes only what `allowed` describes.
    pub fn value(name: &str, value: impl Display, allowed: impl Display) -> Self {
        Message::bad_value(name, value, allowed).into()
    }
}

/// The command-line spelling of an option.
pub fn flag(name: &str) -> String {
    if name.len() == 1 { format!("-{name}") } else { format!("--{}", name.replace('_', "-")) }
}

/// A part of a message that reads differently on the page.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mention {
    /// An option, by name, and perhaps a value for it.
    Option(String, Option<String>),
    /// The page's words.
    Words(String),
}

/// A stretch of a message.
pub enum Piece<'a> {
    /// The same everywhere.
    Text(&'a str),
    /// A mention, and how the terminal spells it.
    Mention(&'a Mention, &'a str),
}

/// A note or an error. It dereferences to its text as the terminal shows it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{text}")]
pub struct Message {
    text: String,
    #[serde(default)]
    kind: Kind,
    /// By where they stand in the text, ascending.
    mentions: Vec<(Range<usize>, Mention)>,
}

/// Joins text, [`option`]s, [`setting`]s and [`words`] into a [`Message`]. Its [`Kind`] may stand
/// first, as in `message!(NoEffect: option("k"), " has no effect.")`.
macro_rules! message {
    ($kind:ident: $($part:expr),+ $(,)?) => {
        $crate::text::message!($($part),+).of_kind($crate::text::Kind::$kind)
    };
    ($($part:expr),+ $(,)?) => {
        $crate::text::Message::joined(&[$($crate::text::Message::from($part)),+])
    };
}
pub(crate) use message;

/// An option: `--fixed` in the terminal.
pub(crate) fn option(name: &str) -> Message {
    Message::mention(flag(name), Mention::Option(name.into(), None))
}

/// An option with a value: `--model lt` in the terminal.
#[cfg(feature = "engine")]
pub(crate) fn setting(name: &str, value: &str) -> Message {
    let mention = Mention::Option(name.into(), Some(value.into()));
    Message::mention(format!("{} {value}", flag(name)), mention)
}

/// Words that differ between the terminal and the page.
#[cfg(feature = "engine")]
pub(crate) fn words(terminal: &str, page: &str) -> Message {
    Message::mention(terminal.into(), Mention::Words(page.into()))
}

impl Message {
    fn mention(text: String, mention: Mention) -> Self {
        Self { mentions: vec![(0..text.len(), mention)], ..text.into() }
    }

    /// What it is about.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The options that it names, in order.
    pub fn options(&self) -> impl Iterator<Item = &str> {
        self.mentions.iter().filter_map(|(_, mention)| match mention {
            Mention::Option(name, _) => Some(&**name),
            Mention::Words(_) => None,
        })
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn joined(parts: &[Self]) -> Self {
        let mut all = Self::default();
        for Self { text, mentions, .. } in parts {
            let start = all.text.len();
            let moved = |(at, mention): &(Range<usize>, Mention)| {
                (start + at.start..start + at.end, mention.clone())
            };
            all.mentions.extend(mentions.iter().map(moved));
            all.text.push_str(text);
        }
        all
    }

    /// The option `name` was given `value`, where it takes only what `allowed` describes.
    pub(crate) fn bad_value(name: &str, value: impl Display, allowed: impl Display) -> Self {
        message!(option(name), format!(" cannot be \"{value}\": give {allowed}."))
            .of_kind(Kind::BadValue)
    }

    /// The message after the place that it is about, such as "Line 2".
    #[cfg(feature = "engine")]
    pub(crate) fn at(mut self, place: &str) -> Self {
        self.text.get_mut(..1).into_iter().for_each(str::make_ascii_lowercase);
        message!(place, ": ", self)
    }

    /// The message without its last sentence, if that advises an option and is not the only one.
    pub fn without_advice(mut self) -> Self {
        let advises = |end: &usize| self.mentions.last().is_some_and(|last| last.0.start > *end);
        if let Some(end) = self.text.rfind(". ").filter(advises) {
            self.text.truncate(end + 1);
            self.mentions.retain(|mention| mention.0.end <= end);
        }
        self
    }

    /// The message's stretches, in order.
    #[doc(hidden)]
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for (at, mention) in &self.mentions {
            pieces.push(Piece::Text(&self.text[done..at.start]));
            pieces.push(Piece::Mention(mention, &self.text[at.clone()]));
            done = at.end;
        }
        pieces.push(Piece::Text(&self.text[done..]));
        pieces
    }

    /// The text, with each option that it mentions called what `name` says.
    pub fn calling_options(&self, name: impl Fn(&str) -> String) -> String {
        let spell = |piece| match piece {
            Piece::Mention(Mention::Option(option, None), _) => name(option),
            Piece::Mention(Mention::Option(option, Some(value)), _) => {
                format!("{}={value}", name(option))
            }
            // These words are never the user's, so whatever looks like a flag is one.
            Piece::Mention(Mention::Words(_), text) => {
                let word = |word: &str| match word.strip_prefix("--") {
                    Some(flag) => {
                        let option = flag.trim_end_matches([' ', '.', ',']);
                        name(&option.replace('-', "_")) + &flag[option.len()..]
                    }
                    None => word.to_owned(),
                };
                text.split_inclusive(' ').map(word).collect()
            }
            Piece::Text(text) => text.to_owned(),
        };
        self.pieces().into_iter().map(spell).collect()
    }

    /// For a field of messages that JSON holds as plain strings.
    pub(crate) fn write_all<S: serde::Serializer>(all: &[Self], out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(all.iter().map(|message| &message.text))
    }

    pub(crate) fn read_all<'de, D: serde::Deserializer<'de>>(
        input: D,
    ) -> Result<Vec<Self>, D::Error> {
        Ok(Vec::<String>::deserialize(input)?.into_iter().map(Self::from).collect())
    }
}

impl Deref for Message {
    type Target = str;
    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<BadInput> for Message {
    fn from(error: BadInput) -> Self {
        error.0.into()
    }
}

impl From<Message> for String {
    fn from(message: Message) -> Self {
        message.text
    }
}

impl From<Message> for BadInput {
    fn from(message: Message) -> Self {
        Self(message.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_mention_is_an_option_whatever_the_user_s_text_looks_like() {
        let message = message!(
            "No node \"--fixed\". ",
            words("Give ", "Set "),
            setting("rng_seed", "é"),
            " or ",
            option("k"),
            "."
        )
        .at("Line 2");
        assert_eq!(&*message, "Line 2: no node \"--fixed\". Give --rng-seed é or -k.");
        assert_eq!(
            message.calling_options(str::to_uppercase),
            "Line 2: no node \"--fixed\". Give RNG_SEED=é or K."
        );
        assert_eq!(message.without_advice(), Message::from("Line 2: no node \"--fixed\"."));
    }
}
