//! The user's overrides of the importer's guesses.

use serde::{Deserialize, Serialize};

use super::{Format, Limits};
use crate::graph::WeightKind;
use crate::options::{BadInput, OptionSpec, option, switch, whole};

/// How to read a file. Whatever is left unset is found from the content.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// Every edge points from its source to its target.
    pub directed: bool,
    /// Every edge goes both ways.
    pub undirected: bool,
    /// Sources and targets swap.
    pub reverse: bool,
    /// Only the largest component is kept, ignoring direction.
    pub largest_component: bool,
    /// The file's format.
    pub format: Option<Format>,
    /// The text encoding, by its WHATWG label.
    pub encoding: Option<String>,
    /// The sheet of a workbook, file of an archive or matrix of a DL file, by name or number.
    pub sheet: Option<String>,
    /// What stands between cells. A space stands for any run of spaces and tabs.
    pub separator: Option<String>,
    /// How many lines precede the table.
    pub skip: Option<usize>,
    /// Whether the table's first row names its columns.
    pub header: Option<bool>,
    /// Whether lines that start with `#`, `%` or `//` are comments.
    pub comments: Option<bool>,
    /// The sources' column, by name or by number from 1.
    pub source_column: Option<String>,
    /// The targets' column, by name or by number from 1.
    pub target_column: Option<String>,
    /// The weights' column or attribute, or `none`.
    pub weight_column: Option<String>,
    /// What the weights stand for.
    pub weight_kind: Option<WeightKind>,
    /// Whether the decimal mark is a comma, not a point.
    pub decimal_comma: Option<bool>,
    /// The sizes past which a file is refused.
    pub limits: Limits,
}

const SEPARATORS: [(&str, &str); 5] =
    [("comma", ","), ("semicolon", ";"), ("tab", "\t"), ("space", " "), ("pipe", "|")];
const YES_NO: [(&str, bool); 2] = [("yes", true), ("no", false)];
const MARKS: [(&str, bool); 2] = [("point", false), ("comma", true)];
const KINDS: [(&str, WeightKind); 2] =
    [("probabilities", WeightKind::Probabilities), ("strengths", WeightKind::Strengths)];

impl ReadOptions {
    /// The options that [`set`](Self::set) takes.
    #[rustfmt::skip]
    pub const OPTIONS: &[OptionSpec] = &[
        option("directed", "", "Each edge points from its source to its target"),
        option("undirected", "", "Each edge goes both ways"),
        option("reverse", "", "Swap sources and targets"),
        option("largest_component", "", "Keep only the largest component"),
        option("format", "FORMAT", "edges, adjacency, matrix, sif, mtx, pajek, dl, gml, graphml, gexf or json [default: by content]"),
        option("encoding", "LABEL", "The text encoding, such as utf-8, utf-16le or windows-1252"),
        option("sheet", "NAME", "The sheet of a workbook, file of an archive or matrix of a DL file, by name or number"),
        option("separator", "TEXT", "comma, semicolon, tab, space, pipe, or the characters themselves"),
        option("skip", "N", "Skip this many lines above the table"),
        option("header", "YES|NO", "Whether the first row names the columns"),
        option("comments", "YES|NO", "Whether lines that start with #, % or // are comments"),
        option("source_column", "COLUMN", "The sources' column, by name or by number from 1"),
        option("target_column", "COLUMN", "The targets' column"),
        option("weight_column", "COLUMN", "The weights' column or attribute, or none"),
        option("weight_kind", "KIND", "probabilities or strengths [default: strengths if any is above 1]"),
        option("decimal", "MARK", "The weights' decimal mark: point or comma"),
        option("max_bytes", "N", "Refuse more bytes than this, after decompression [default: 1000000000]"),
        option("max_nodes", "N", "Refuse more nodes than this [default: 20000000]"),
        option("max_edges", "N", "Refuse more edges than this [default: 25000000]"),
        option("max_line", "N", "Refuse a line or value of more bytes than this [default: 4000000]"),
        option("max_depth", "N", "Refuse deeper nesting than this [default: 100]"),
    ];

    /// Sets an option from its text, as typed after a flag. Gives `false` for an unknown name.
    ///
    /// An empty value or `auto` returns an option to its default, but turns a switch on.
    pub fn set(&mut self, name: &str, value: &str) -> Result<bool, BadInput> {
        let given = Some(value.trim()).filter(|text| !matches!(*text, "" | "auto"));
        let text = given.map(str::to_owned);
        let yes_or_no = |text| switch(name, text).or(Err(BadInput::value(name, text, "yes or no")));
        match name {
            "directed" => self.directed = switch(name, value)?,
            "undirected" => self.undirected = switch(name, value)?,
            "reverse" => self.reverse = switch(name, value)?,
            "largest_component" => self.largest_component = switch(name, value)?,
            "format" => self.format = given.map(str::parse).transpose()?,
            "encoding" => self.encoding = text,
            "sheet" => self.sheet = text,
            "separator" => self.separator = separator(value)?,
            "skip" => self.skip = given.map(|n| whole(name, n, 0..=1_000_000)).transpose()?,
            "header" => self.header = given.map(yes_or_no).transpose()?,
            "comments" => self.comments = given.map(yes_or_no).transpose()?,
            "source_column" => self.source_column = text,
            "target_column" => self.target_column = text,
            "weight_column" => self.weight_column = text,
            "weight_kind" => self.weight_kind = choice(name, given, &KINDS)?,
            "decimal" => self.decimal_comma = choice(name, given, &MARKS)?,
            _ => return self.limits.set(name, given),
        }
        Ok(true)
    }

    /// Every option as the text that [`set`](Self::set) reads back; empty where it is unset.
    pub fn to_pairs(&self) -> Vec<(&'static str, String)> {
        let text = |value: &Option<String>| value.clone().unwrap_or_default();
        let mut pairs = vec![
            ("directed", self.directed.to_string()),
            ("undirected", self.undirected.to_string()),
            ("reverse", self.reverse.to_string()),
            ("largest_component", self.largest_component.to_string()),
            ("format", self.format.map_or("", Format::id).to_owned()),
            ("encoding", text(&self.encoding)),
            ("sheet", text(&self.sheet)),
            ("separator", self.separator.as_deref().map_or("", separator_name).to_owned()),
            ("skip", self.skip.map(|lines| lines.to_string()).unwrap_or_default()),
            ("header", word(self.header, &YES_NO)),
            ("comments", word(self.comments, &YES_NO)),
            ("source_column", text(&self.source_column)),
            ("target_column", text(&self.target_column)),
            ("weight_column", text(&self.weight_column)),
            ("weight_kind", word(self.weight_kind, &KINDS)),
            ("decimal", word(self.decimal_comma, &MARKS)),
        ];
        pairs.extend(self.limits.to_pairs());
        pairs
    }
}

/// The word for a separator, or else the separator itself.
pub(crate) fn separator_name(separator: &str) -> &str {
    SEPARATORS.iter().find(|entry| entry.1 == separator).map_or(separator, |entry| entry.0)
}

fn separator(value: &str) -> Result<Option<String>, BadInput> {
    let named = SEPARATORS.iter().find(|entry| value.trim().eq_ignore_ascii_case(entry.0));
    let text = match (value, named) {
        ("" | "auto", _) => return Ok(None),
        ("\\t", _) => "\t",
        (_, Some(entry)) => entry.1,
        _ if value.contains(['"', '\n', '\r']) || value.contains(char::is_alphanumeric) => {
            let allowed = "comma, semicolon, tab, space, pipe, or punctuation such as ::";
            return Err(BadInput::value("separator", value, allowed));
        }
        _ => value,
    };
    Ok(Some(text.to_owned()))
}

fn choice<T: Copy>(
    name: &str,
    given: Option<&str>,
    words: &[(&str, T); 2],
) -> Result<Option<T>, BadInput> {
    let Some(given) = given else { return Ok(None) };
    match words.iter().find(|entry| given.eq_ignore_ascii_case(entry.0)) {
        Some(entry) => Ok(Some(entry.1)),
        None => Err(BadInput::value(name, given, format!("{} or {}", words[0].0, words[1].0))),
    }
}

fn word<T: Copy + PartialEq>(value: Option<T>, words: &[(&str, T)]) -> String {
    words.iter().find(|entry| Some(entry.1) == value).map_or("", |entry| entry.0).to_owned()
}
