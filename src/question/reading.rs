//! The options of reading: the user's overrides of the importer's guesses.

use super::amounts::Filter;
use super::choices::{Repeats, TableLayout};
use super::edits::Edits;
use super::format::Format;
use super::limits::Limits;
use super::table::{Scope, options};
use super::values::{Read, shown, shown_if_set, switch, unless, whole};
use crate::graph::WeightKind;
use crate::text::{Message, join_names, split_names};

const SEPARATORS: [(&str, &str); 5] =
    [("comma", ","), ("semicolon", ";"), ("tab", "\t"), ("space", " "), ("pipe", "|")];
const YES_NO: [(&str, bool); 2] = [("yes", true), ("no", false)];
const MARKS: [(&str, bool); 2] = [("point", false), ("comma", true)];
const KINDS: [(&str, WeightKind); 2] =
    [("probabilities", WeightKind::Probabilities), ("strengths", WeightKind::Strengths)];

options! {
    /// How to read a file. Whatever is left unset is found from the content.
    ///
    /// An empty value or `auto` returns an option to its default, but turns a switch on.
    pub struct ReadSettings;

    directed: bool = false, {
        takes: Switch, since: 1, value: "", label: "Directed", scope: Scope::Reading,
        read: switch, write: shown,
        help: "Each edge points from its source to its target",
    }
    undirected: bool = false, {
        takes: Switch, since: 1, value: "", label: "Undirected", scope: Scope::Reading,
        read: switch, write: shown,
        help: "Each edge goes both ways",
    }
    reverse: bool = false, {
        takes: Switch, since: 1, value: "", label: "Reverse the edges", scope: Scope::Reading,
        read: switch, write: shown,
        help: "Swap sources and targets",
    }
    largest_component: bool = false, {
        takes: Switch, since: 1, value: "", label: "Keep only the largest component", scope: Scope::Reading,
        read: switch, write: shown,
        help: "Keep only the largest component",
    }
    format: Option<Format> = None, {
        takes: Word, since: 1, value: "FORMAT", label: "Format", scope: Scope::Reading,
        read: |name, text| unless(text, "auto", || Format::read(name, text.trim())), write: |format| format.map_or("", Format::id).into(),
        help: "edges, adjacency, matrix, sif, mtx, pajek, dl, gml, graphml, gexf, json, dot, gdf or vna [default: by content]",
    }
    encoding: Option<String> = None, {
        takes: Text, since: 1, value: "LABEL", label: "Encoding", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The text encoding, such as utf-8, utf-16le or windows-1252",
    }
    sheet: Option<String> = None, {
        takes: Text, since: 1, value: "NAME", label: "Sheet", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The sheet of a workbook, file of an archive, matrix of a DL file or relation of a Pajek file, by name or number",
    }
    separator: Option<String> = None, {
        takes: Text, since: 1, value: "TEXT", label: "Separator", scope: Scope::Reading,
        read: separator, write: |text| text.as_deref().map_or("", separator_name).into(),
        help: "comma, semicolon, tab, space, pipe, or the characters themselves",
    }
    skip: Option<usize> = None, {
        takes: Number, since: 1, value: "N", label: "Lines to skip", scope: Scope::Reading,
        read: |name, text| unless(text, "auto", || whole(name, text.trim(), 0..=1_000_000)), write: shown_if_set,
        help: "Skip this many lines above the table",
    }
    header: Option<bool> = None, {
        takes: YesOrNo, since: 1, value: "YES|NO", label: "Header row", scope: Scope::Reading,
        read: yes_or_no, write: |value| word(*value, &YES_NO),
        help: "Whether the first row names the columns",
    }
    comments: Option<bool> = None, {
        takes: YesOrNo, since: 1, value: "YES|NO", label: "# starts a comment", scope: Scope::Reading,
        read: yes_or_no, write: |value| word(*value, &YES_NO),
        help: "Whether lines that start with #, % or // are comments",
    }
    source_column: Option<String> = None, {
        takes: Column, since: 1, value: "COLUMN", label: "Source column", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The column that ties start from, or in a survey that of who answers, by name or by number from 1",
    }
    target_column: Option<String> = None, {
        takes: Column, since: 1, value: "COLUMN", label: "Target column", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The column that ties lead to. A survey has several, such as friend1,friend2 or Q1_1..Q1_30",
    }
    weight_column: Option<String> = None, {
        takes: Column, since: 1, value: "COLUMN", label: "Weight column", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The weights' column or attribute, or none",
    }
    weight_kind: Option<WeightKind> = None, {
        takes: Word, since: 1, value: "KIND", label: "Weights are", scope: Scope::Reading,
        read: |name, text| choice(name, text, &KINDS), write: |kind| word(*kind, &KINDS),
        help: "probabilities or strengths [default: strengths if any is above 1]",
    }
    layout: Option<TableLayout> = None, {
        takes: Word, since: 2, value: "LAYOUT", label: "Layout", scope: Scope::Reading,
        read: |name, text| unless(text, "auto", || TableLayout::read(name, text)), write: shown_if_set,
        help: "How a table holds its ties: edges, nominations, roster, coupons, pairs, matrix or two-mode [default: by content]",
    }
    missing: Option<Vec<String>> = None, {
        takes: Text, since: 2, value: "WORDS", label: "Words for nobody", scope: Scope::Reading,
        read: |_, text| unless(text, "auto", || Ok(read_missing(text))),
        write: |words| words.as_deref().map(write_missing).unwrap_or_default(),
        help: "The words that mean nobody or no value, as one CSV row, or none. A leading + adds to the usual words [default: NA and its kin]",
    }
    repeats: Option<Repeats> = None, {
        takes: Word, since: 2, value: "RULE", label: "Repeated edges", scope: Scope::Reading,
        read: |name, text| unless(text, "auto", || Repeats::read(name, text)), write: shown_if_set,
        help: "largest, tries (independent under IC, summed under LT) or count [default: strengths add, and of probabilities the largest stays]",
    }
    id_within: Option<String> = None, {
        takes: Column, since: 2, value: "COLUMN", label: "Ids count within", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The column of groups that each number their members anew, or none if an id is the same person in every group",
    }
    time_column: Option<String> = None, {
        takes: Column, since: 3, value: "COLUMN", label: "Time column", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The column that says when each contact took place, or none [default: by content]",
    }
    ties: Option<Vec<String>> = None, {
        takes: Text, since: 3, value: "ANSWERS", label: "Answers that count as ties", scope: Scope::Reading,
        read: |_, text| unless(text, "", || Ok(split_names(text))), write: |answers| answers.as_deref().map(join_names).unwrap_or_default(),
        help: "The answers that count as ties in a roster, a matrix or a table of pairs, such as Daily,Weekly",
    }
    coupon_column: Option<String> = None, {
        takes: Column, since: 3, value: "COLUMN", label: "Coupon they came with", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The column of the coupon that each respondent came with. Those they hand out are the targets",
    }
    fact_columns: Option<String> = None, {
        takes: Text, since: 3, value: "COLUMNS", label: "Facts", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The columns to keep as facts about the nodes, as one CSV row [default: in a survey, all that are left]",
    }
    ignore_columns: Option<String> = None, {
        takes: Text, since: 3, value: "COLUMNS", label: "Ignored columns", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The columns to leave out, as one CSV row",
    }
    id_column: Option<String> = None, {
        takes: Column, since: 3, value: "COLUMN", label: "Ids in the node table", scope: Scope::Reading,
        read: any_text, write: shown_if_set,
        help: "The node table's column of ids, by name or by number from 1 [default: by its heading, if it is unique]",
    }
    edits: Edits = Edits::default(), {
        takes: Text, since: 3, value: "EDITS", label: "Your edits", scope: Scope::Reading,
        read: Edits::read, write: shown,
        help: "Changes to make once the network is read, such as tie,Ann,Bo,cut,Bo,Cy,remove,Di",
    }
    rules: Option<u32> = None, {
        takes: Number, since: 2, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| unless(text, "auto", || whole(name, text, 1..=3)), write: shown_if_set,
        help: "1 or 2 reads a file as links and saved files of that version do, without the later questions [default: 3]",
    }

    ; also {
        /// The option `where`: a row is read only if it passes all of these.
        pub filters: Vec<Filter>,
        /// Whether the decimal mark is a comma, not a point.
        pub decimal_comma: Option<bool>,
        /// The sizes past which a file is refused.
        pub limits: Limits,
    }
    where in filters: Vec<Filter>, {
        takes: Filter, since: 3, value: "FILTER", label: "Only the rows with", scope: Scope::Reading,
        read: read_filters, write: |filters| write_filters(filters),
        help: "Read only the rows with this value, such as wave=2. Join several with semicolons: wave=2;relation=advice",
    }
    decimal in decimal_comma: Option<bool>, {
        takes: Word, since: 1, value: "MARK", label: "Decimal mark", scope: Scope::Reading,
        read: |name, text| choice(name, text, &MARKS), write: |comma| word(*comma, &MARKS),
        help: "The decimal mark of weights and of numbers about nodes: point or comma",
    }
    max_bytes in limits.bytes: u64, {
        takes: Number, since: 1, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| limit(name, text, |limits| limits.bytes), write: |most| raised(*most, |limits| limits.bytes),
        help: "Refuse more bytes than this, after decompression [default: 1000000000]",
    }
    max_nodes in limits.nodes: u64, {
        takes: Number, since: 1, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| limit(name, text, |limits| limits.nodes), write: |most| raised(*most, |limits| limits.nodes),
        help: "Refuse more nodes than this [default: 20000000]",
    }
    max_edges in limits.edges: u64, {
        takes: Number, since: 1, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| limit(name, text, |limits| limits.edges), write: |most| raised(*most, |limits| limits.edges),
        help: "Refuse more edges than this [default: 25000000]",
    }
    max_line in limits.line: u64, {
        takes: Number, since: 1, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| limit(name, text, |limits| limits.line), write: |most| raised(*most, |limits| limits.line),
        help: "Refuse a line or value of more bytes than this [default: 4000000]",
    }
    max_depth in limits.depth: u64, {
        takes: Number, since: 1, value: "N", label: "", scope: Scope::Reading,
        read: |name, text| limit(name, text, |limits| limits.depth), write: |most| raised(*most, |limits| limits.depth),
        help: "Refuse deeper nesting than this [default: 100]",
    }
}

impl ReadSettings {
    /// Whether this is stored work of release 0.1, which must open as it did then.
    pub fn keeps_first_rules(&self) -> bool {
        self.rules == Some(1)
    }

    /// Whether this is no stored work of an earlier version, which must meet no new question.
    pub fn has_latest_rules(&self) -> bool {
        !matches!(self.rules, Some(1 | 2))
    }

    /// Whether the usual words for nobody apply, alone or beside the user's.
    pub fn keeps_usual_missing(&self) -> bool {
        self.missing.as_ref().is_none_or(|words| words.first().is_some_and(|word| word == ADDED))
    }

    /// The text of the option `missing` with these words added.
    pub fn missing_with(&self, words: &[impl AsRef<str>]) -> String {
        let mut all = self.missing.clone().unwrap_or_else(|| vec![ADDED.into()]);
        all.extend(words.iter().map(|word| word.as_ref().to_owned()));
        write_missing(&all)
    }

    /// The user's own words for nobody.
    pub fn missing_words(&self) -> &[String] {
        let words = self.missing.as_deref().unwrap_or_default();
        words.get(usize::from(self.keeps_usual_missing())..).unwrap_or_default()
    }
}

/// Stands first among words for nobody that add to the usual ones.
const ADDED: &str = "+";

/// A link that is typed by hand delivers its `+` as a space.
fn read_missing(text: &str) -> Vec<String> {
    match text.trim_start().strip_prefix(ADDED).or(text.strip_prefix(' ')) {
        _ if text.trim() == "none" => Vec::new(),
        Some(added) => [vec![ADDED.into()], split_names(added)].concat(),
        None => split_names(text),
    }
}

/// A semicolon starts a further filter unless it stands in quotes, or no `=` follows it.
fn read_filters(name: &str, text: &str) -> Read<Vec<Filter>> {
    let mut filters: Vec<String> = Vec::new();
    for part in text.split(';').filter(|part| !part.trim().is_empty()) {
        match filters.last_mut() {
            Some(last) if !part.contains('=') || last.matches('"').count() % 2 == 1 => {
                *last += &format!(";{part}");
            }
            _ => filters.push(part.into()),
        }
    }
    let read = |filter: &String| {
        Filter::read(name, filter)
            .map_err(|_| Message::bad_value(name, text, "a column and its value, such as wave=2"))
    };
    filters.iter().map(read).collect()
}

fn write_filters(filters: &[Filter]) -> String {
    let value = |value: &String| match value.contains(';') {
        true => format!("\"{}\"", value.replace('"', "\"\"")),
        false => join_names(&[value]),
    };
    let filter = |Filter { column, values }: &Filter| {
        format!("{column}={}", values.iter().map(value).collect::<Vec<_>>().join(","))
    };
    filters.iter().map(filter).collect::<Vec<_>>().join(";")
}

/// A lone word that has a meaning of its own goes in quotes.
fn write_missing(words: &[String]) -> String {
    match words {
        [] => "none".into(),
        [word] if word == "none" || word == "auto" => format!("\"{word}\""),
        [first, rest @ ..] if first == ADDED => format!("{ADDED}{}", join_names(rest)),
        [first, rest @ ..] if first.starts_with(ADDED) => {
            format!("\"{}\",{}", first.replace('"', "\"\""), join_names(rest))
        }
        _ => join_names(words),
    }
}

/// The word for a separator, or else the separator itself.
pub(crate) fn separator_name(separator: &str) -> &str {
    SEPARATORS.iter().find(|entry| entry.1 == separator).map_or(separator, |entry| entry.0)
}

fn separator(name: &str, value: &str) -> Read<Option<String>> {
    let named = SEPARATORS.iter().find(|entry| value.trim().eq_ignore_ascii_case(entry.0));
    let text = match (value, named) {
        ("" | "auto", _) => return Ok(None),
        ("\\t", _) => "\t",
        (_, Some(entry)) => entry.1,
        _ if value.contains(['"', '\n', '\r']) || value.contains(char::is_alphanumeric) => {
            let allowed = "comma, semicolon, tab, space, pipe, or punctuation such as ::";
            return Err(Message::bad_value(name, value, allowed));
        }
        _ => value,
    };
    Ok(Some(text.to_owned()))
}

fn any_text(_: &str, text: &str) -> Read<Option<String>> {
    unless(text, "auto", || Ok(text.trim().to_owned()))
}

fn yes_or_no(name: &str, text: &str) -> Read<Option<bool>> {
    unless(text, "auto", || {
        switch(name, text).or(Err(Message::bad_value(name, text.trim(), "yes or no")))
    })
}

fn choice<T: Copy>(name: &str, text: &str, words: &[(&str, T); 2]) -> Read<Option<T>> {
    let text = text.trim();
    unless(text, "auto", || match words.iter().find(|entry| text.eq_ignore_ascii_case(entry.0)) {
        Some(entry) => Ok(entry.1),
        None => Err(Message::bad_value(name, text, format!("{} or {}", words[0].0, words[1].0))),
    })
}

fn word<T: Copy + PartialEq>(value: Option<T>, words: &[(&str, T)]) -> String {
    words.iter().find(|entry| Some(entry.1) == value).map_or("", |entry| entry.0).to_owned()
}

fn limit(name: &str, text: &str, field: fn(Limits) -> u64) -> Read<u64> {
    let given = unless(text, "auto", || whole(name, text.trim(), 1..=field(Limits::CEILING)))?;
    Ok(given.unwrap_or(field(Limits::default())))
}

fn raised(most: u64, field: fn(Limits) -> u64) -> String {
    shown_if_set(&Some(most).filter(|&most| most != field(Limits::default())))
}
