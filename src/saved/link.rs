//! An analysis as URL parameters, which are also the attributes of an embed.

use std::fmt;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{Pairs, changed_options, check_version, digest, for_the_page};
use crate::analysis::{Command, Request};
use crate::import::{ReadOptions, Source};
use crate::options::{BadInput, closest};
use crate::worker::{Input, Origin};

/// The version of the parameters, given as `v`. A link without one is of version 1.
pub const FORMAT: u64 = 1;

/// The most characters that a network may add to a link that people pass around.
pub const SMALL: usize = 16_000;

/// The most bytes that a network in a link may unpack to.
const MAX_UNPACKED: usize = 8 << 20;

/// The parameters that say how the page looks.
const LOOKS: [&str; 3] = ["view", "controls", "theme"];

/// The parameters that name a network. Those in pairs are of its file and of its node table.
const PLACES: [&str; 8] =
    ["sample", "src", "nodes", "file", "nodes_file", "data", "nodes_data", "digest"];

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',').remove(b':').remove(b'/');

/// Where a link's network is.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Place {
    /// The link does not say.
    #[default]
    Unnamed,
    /// It is a sample.
    Sample(String),
    /// At these URLs: the network's, and then that of a node table.
    Web(Vec<String>),
    /// In the link itself, as files' names and packed contents.
    Packed(Vec<(String, String)>),
    /// On the machine where the link was made.
    Private {
        /// The file's name.
        name: String,
        /// See [`digest`].
        digest: String,
    },
}

impl Place {
    /// Names the input without giving away its contents.
    pub fn of(input: &Input) -> Self {
        match &input.origin {
            Origin::Sample(spec) => Self::Sample(spec.clone()),
            Origin::File(file) => {
                Self::Private { name: file.name.clone(), digest: digest(&input.files()) }
            }
        }
    }

    /// The input's files themselves, if they take at most `most` characters.
    pub fn packed(input: &Input, most: usize) -> Option<Self> {
        let files = input.files();
        // No network packs better than this, and packing a large one takes long.
        let size: usize = files.iter().map(|file| file.bytes.len()).sum();
        if size > MAX_UNPACKED.min(most * 20) {
            return None;
        }
        let pack = |bytes| BASE64_URL_SAFE_NO_PAD.encode(compress_to_vec(bytes, 9));
        let packed: Vec<_> =
            files.iter().map(|file| (file.name.clone(), pack(&file.bytes))).collect();
        (packed.iter().map(|file| file.1.len()).sum::<usize>() <= most)
            .then_some(Self::Packed(packed))
    }

    fn pairs(&self) -> Pairs {
        match self.clone() {
            Self::Unnamed => Vec::new(),
            Self::Sample(spec) => vec![("sample", spec)],
            Self::Web(urls) => ["src", "nodes"].into_iter().zip(urls).collect(),
            Self::Packed(files) => {
                let values = files.into_iter().flat_map(|(name, data)| [name, data]);
                ["file", "data", "nodes_file", "nodes_data"].into_iter().zip(values).collect()
            }
            Self::Private { name, digest } => vec![("file", name), ("digest", digest)],
        }
    }

    fn from_pairs(pairs: &Pairs) -> Result<Self, BadInput> {
        let get = |name: &str| pairs.iter().rfind(|pair| pair.0 == name).map(|pair| pair.1.clone());
        let file = |name, data| Some((get(name).unwrap_or_default(), get(data)?));
        let named = [
            get("sample").map(Self::Sample),
            get("src").map(|src| Self::Web([src].into_iter().chain(get("nodes")).collect())),
            file("file", "data").map(|network| {
                Self::Packed(
                    [network].into_iter().chain(file("nodes_file", "nodes_data")).collect(),
                )
            }),
            file("file", "digest").map(|(name, digest)| Self::Private { name, digest }),
        ];
        let mut named = named.into_iter().flatten();
        match (named.next(), named.next()) {
            (place, None) => Ok(place.unwrap_or_default()),
            _ => Err(BadInput(
                "Two networks are named. Give only one of sample, src and data.".into(),
            )),
        }
    }
}

/// The files of a [`Place::Packed`].
pub fn unpack(files: &[(String, String)]) -> Result<Vec<Source>, BadInput> {
    let source = |(name, data): &(String, String)| {
        let packed = BASE64_URL_SAFE_NO_PAD.decode(data).ok()?;
        let bytes = decompress_to_vec_with_limit(&packed, MAX_UNPACKED).ok()?;
        Some(Source { name: name.clone(), bytes })
    };
    files.iter().map(source).collect::<Option<_>>().ok_or_else(|| {
        let message = "The network in this link is damaged, most likely because the link was cut short. \
                       Copy the whole link, or ask for the analysis as a file.";
        BadInput(message.into())
    })
}

/// What an address says.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Link {
    /// Where the network is.
    pub place: Place,
    /// How to read it.
    pub options: ReadOptions,
    /// The request; `None` if no option of it is given, so that a sample's own applies.
    pub request: Option<Request>,
    /// `view`, `controls` and `theme`, as typed.
    pub looks: Vec<(&'static str, String)>,
}

/// The names and values in a query or a fragment.
fn parameters(text: &str) -> impl Iterator<Item = (String, String)> {
    let decode =
        |text: &str| percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned();
    let parts = text.trim_start_matches(['?', '#']).split('&').filter(|part| !part.is_empty());
    parts.map(move |part| {
        let (name, value) = part.split_once('=').unwrap_or((part, ""));
        (decode(name).to_ascii_lowercase().replace('-', "_"), decode(value))
    })
}

fn unknown(name: &str) -> BadInput {
    let options = Request::OPTIONS.iter().chain(ReadOptions::OPTIONS).map(|option| option.name);
    let advice = match closest(name, options.chain(LOOKS).chain(PLACES).chain(["command"])) {
        Some(near) => format!("Did you mean \"{near}\"?"),
        None => "Remove it, or give one such as sample, src, seeds, k or view.".into(),
    };
    BadInput(format!("There is no parameter \"{name}\". {advice}"))
}

impl Link {
    /// Reads an address. The fragment overrides the query, where unknown names are let pass:
    /// platforms add their own there.
    ///
    /// ```
    /// use seedscope::saved::link::{Link, Place};
    ///
    /// let link = Link::parse("?utm_source=mail", "#sample=karate&k=3")?;
    /// assert_eq!(link.place, Place::Sample("karate".into()));
    /// assert_eq!(link.to_string(), "v=1&sample=karate&command=select&k=3");
    /// # Ok::<(), seedscope::options::BadInput>(())
    /// ```
    pub fn parse(query: &str, fragment: &str) -> Result<Self, BadInput> {
        if let Some((_, version)) = parameters(fragment).find(|pair| pair.0 == "v") {
            let version = version.parse().map_err(|_| {
                BadInput(format!("v cannot be \"{version}\": give {FORMAT}, or leave it out."))
            })?;
            check_version("This link", version, FORMAT)?;
        }
        let (mut link, mut places) = (Self::default(), Pairs::new());
        let (mut request, mut asked, mut commanded) = (Request::default(), false, false);
        for (text, strict) in [(query, false), (fragment, true)] {
            for (name, value) in parameters(text) {
                if let Some(name) = PLACES.into_iter().find(|&known| known == name) {
                    places.push((name, value));
                } else if let Some(name) = LOOKS.into_iter().find(|&known| known == name) {
                    link.looks.push((name, value));
                } else if request.set(&name, &value).map_err(|error| as_parameter(error, &name))? {
                    (asked, commanded) = (true, commanded || name == "command");
                } else if !link
                    .options
                    .set(&name, &value)
                    .map_err(|error| as_parameter(error, &name))?
                    && strict
                    && name != "v"
                {
                    return Err(unknown(&name));
                }
            }
        }
        if !commanded && !request.seeds.is_empty() {
            request.command = Command::Explain;
        }
        link.request = asked.then(|| for_the_page(request));
        link.place = Place::from_pairs(&places)?;
        Ok(link)
    }

    /// The parameters but for the version. A packed network comes last, to keep the rest legible.
    pub fn to_pairs(&self) -> Vec<(&'static str, String)> {
        let mut options = changed_options(&self.options, &self.request.clone().unwrap_or_default());
        options.retain(|pair| pair.0 != "command" || self.request.is_some());
        let mut parts = [self.place.pairs(), options, self.looks.clone()];
        if matches!(self.place, Place::Packed(_)) {
            parts.rotate_left(1);
        }
        parts.concat()
    }

    /// The input that these files make: the network's, and then a node table.
    pub fn input(&self, files: Vec<Source>) -> Input {
        let mut files = files.into_iter().map(Arc::new);
        let origin = Origin::File(files.next().unwrap_or_default());
        Input { origin, node_table: files.next(), options: self.options.clone() }
    }
}

/// Spells the option in a message as a parameter, not as a flag.
fn as_parameter(error: BadInput, name: &str) -> BadInput {
    BadInput(error.0.replacen(&crate::options::flag(name), name, 1))
}

/// The fragment, without its `#`.
impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "v={FORMAT}")?;
        self.to_pairs().iter().try_for_each(|(name, value)| {
            write!(out, "&{name}={}", utf8_percent_encode(value, ESCAPED))
        })
    }
}
