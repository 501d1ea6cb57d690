//! A whole analysis as one JSON file: the network as it was opened, the options and the report.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};

use super::{check_version, digest, for_the_page};
use crate::analysis::{Report, Request};
use crate::import::{ReadOptions, Source};
use crate::options::BadInput;
use crate::worker::{Input, Origin};

/// The version of the file's layout.
pub const FORMAT: u64 = 1;

/// How the file's name ends.
pub const ENDING: &str = ".seedscope";

#[derive(Deserialize)]
struct Version {
    seedscope_analysis: u64,
}

#[derive(Serialize, Deserialize)]
struct Saved<'a> {
    seedscope_analysis: u64,
    options: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sample: Option<String>,
    /// The network's file, and then the node table.
    files: Vec<File>,
    digest: String,
    /// A record for readers and scripts. Opening the file computes it anew.
    #[serde(skip_deserializing)]
    report: Option<&'a Report>,
}

#[derive(Serialize, Deserialize)]
struct File {
    name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    base64: Option<String>,
}

impl File {
    fn new(source: &Source) -> Self {
        let text = str::from_utf8(&source.bytes).ok().map(str::to_owned);
        let base64 = text.is_none().then(|| BASE64_STANDARD.encode(&source.bytes));
        Self { name: source.name.clone(), text, base64 }
    }

    fn source(self) -> Option<Source> {
        let bytes = match self.text {
            Some(text) => text.into_bytes(),
            None => BASE64_STANDARD.decode(self.base64?).ok()?,
        };
        Some(Source { name: self.name, bytes })
    }
}

/// The file's contents.
pub fn write(input: &Input, request: &Request, report: Option<&Report>) -> Vec<u8> {
    let options = request.to_pairs().into_iter().chain(input.options.to_pairs());
    let saved = Saved {
        seedscope_analysis: FORMAT,
        options: options.map(|(name, value)| (name.to_owned(), value)).collect(),
        sample: match &input.origin {
            Origin::Sample(spec) => Some(spec.clone()),
            Origin::File(_) => None,
        },
        files: input.files().into_iter().map(File::new).collect(),
        digest: digest(&input.files()),
        report,
    };
    serde_json::to_vec(&saved).expect("all keys are text")
}

/// Whether a file is meant as a saved analysis, by its name or its first bytes.
pub fn is_saved(file: &Source) -> bool {
    let start = String::from_utf8_lossy(&file.bytes[..file.bytes.len().min(64)]);
    let key =
        start.trim_start_matches('\u{feff}').trim_start().strip_prefix('{').map(str::trim_start);
    file.name.ends_with(ENDING) || key.is_some_and(|key| key.starts_with("\"seedscope_analysis\""))
}

/// The network and the request that a file holds.
pub fn read(file: &Source) -> Result<(Input, Request), BadInput> {
    let what = format!("The saved analysis \"{}\"", file.name);
    let damaged = |cause: &str| {
        BadInput(format!(
            "{what} is damaged: {cause}. It was left as it is. Get a fresh copy, or open the network's own file."
        ))
    };
    let bad_json = |error: serde_json::Error| match error.is_eof() {
        true => damaged("it ends too early"),
        false => damaged(&error.to_string()),
    };
    let json = file.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&file.bytes);
    let version: Version = serde_json::from_slice(json).map_err(bad_json)?;
    check_version(&what, version.seedscope_analysis, FORMAT)?;
    let saved: Saved = serde_json::from_slice(json).map_err(bad_json)?;

    let (mut request, mut options) = (Request::default(), ReadOptions::default());
    for (name, value) in &saved.options {
        let known =
            request.set(name, value).and_then(|known| Ok(known || options.set(name, value)?));
        if !known.map_err(|error| damaged(error.0.trim_end_matches('.')))? {
            return Err(damaged(&format!("it has the unknown option \"{name}\"")));
        }
    }

    let mut files = saved.files.into_iter().filter_map(File::source).map(Arc::new);
    let origin = saved.sample.map(Origin::Sample).or_else(|| files.next().map(Origin::File));
    let origin = origin.ok_or_else(|| damaged("it holds no network"))?;
    let input = Input { origin, node_table: files.next(), options };
    if digest(&input.files()) != saved.digest {
        return Err(damaged("its network has changed since it was saved"));
    }
    Ok((input, for_the_page(request)))
}
