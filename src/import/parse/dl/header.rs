//! The phrases of a DL file that stand before `data:`.

use crate::import::parse::draft::Draft;
use crate::import::parse::fault::{Fault, Limit, Result, excerpt};
use crate::import::parse::lines::{Lines, words};
use crate::import::parse::number::declared_count;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    Full,
    Upper,
    Lower,
    Edges,
    Lists,
    /// Lists that begin with their length, one for each row in turn.
    CountedLists,
}

/// Rows and columns, as indices into the header's pairs.
pub const ROWS: usize = 0;
pub const COLUMNS: usize = 1;

#[derive(Debug, Default)]
pub struct Header<'t> {
    pub layout: Layout,
    pub size: [usize; 2],
    pub matrices: usize,
    pub two_mode: bool,
    pub no_diagonal: bool,
    /// Whether the data name their rows, and their columns.
    pub embedded: [bool; 2],
    pub labels: [Vec<&'t str>; 2],
    pub matrix_labels: Vec<&'t str>,
}

const KEYWORDS: [&str; 12] = [
    "n", "nr", "nc", "nm", "format", "diagonal", "row", "col", "column", "matrix", "level",
    "labels",
];

impl<'t> Header<'t> {
    /// Reads up to `data:`, and gives what follows it on the same line.
    pub fn read(lines: &mut Lines<'t>, draft: &Draft) -> Result<(Self, &'t str)> {
        let mut phrases = Vec::new();
        while let Some(line) = lines.checked(&draft.options.limits)? {
            let lower = line.to_ascii_lowercase();
            let data = lower
                .find("data:")
                .or(lower.find("data :"))
                .or((lower.trim() == "data").then_some(0));
            phrases.extend(words(&line[..data.unwrap_or(line.len())], &[',', '=']));
            draft.check(Limit::Nodes, phrases.len().saturating_sub(1000) / 2)?;
            if let Some(at) = data {
                let rest = line[at..].split_once(':').map_or("", |(_, rest)| rest);
                return Ok((Self::parse(&phrases, draft)?, rest));
            }
        }
        Err(Fault::new("The DL file has no \"data:\" line. Add it above the matrix or the edges."))
    }

    fn parse(phrases: &[&'t str], draft: &Draft) -> Result<Self> {
        let mut header = Self { matrices: 1, ..Self::default() };
        let plain = |at: usize| {
            phrases
                .get(at)
                .map_or(String::new(), |word| word.trim_end_matches(':').to_ascii_lowercase())
        };
        let (mut at, mut says_two_mode) = (0, false);
        while at < phrases.len() {
            let (word, next) = (plain(at), plain(at + 1));
            let before = at.checked_sub(1).map(plain).unwrap_or_default();
            let sides: &[usize] = match before.as_str() {
                "row" => &[ROWS],
                "col" | "column" => &[COLUMNS],
                _ => &[ROWS, COLUMNS],
            };
            at += 1;
            match (word.as_str(), declared_count(&next)) {
                ("n", Some(count)) => header.size = [count; 2],
                ("nr", Some(count)) => (header.size[ROWS], header.two_mode) = (count, true),
                ("nc", Some(count)) => header.size[COLUMNS] = count,
                ("nm", Some(count)) => header.matrices = count.max(1),
                ("format", _) => {
                    header.set_layout(&next)?;
                    says_two_mode = next.ends_with('2');
                }
                ("diagonal", _) => header.no_diagonal = next == "absent",
                ("embedded", _) if before != "labels" => header.embedded = [true; 2],
                ("labels", _) if next == "embedded" => {
                    sides.iter().for_each(|&side| header.embedded[side] = true);
                }
                ("labels", _) => {
                    at += usize::from(phrases.get(at) == Some(&":"));
                    let of_matrices = matches!(before.as_str(), "matrix" | "level");
                    let expected =
                        if of_matrices { header.matrices } else { header.size[sides[0]] };
                    // A node may be called "n", so a keyword ends the list only if it must.
                    let ends = |at: &usize| {
                        KEYWORDS.contains(&plain(*at).as_str())
                            && (expected == 0
                                || plain(at + 1) == "labels"
                                || plain(*at) == "format")
                    };
                    let most = if expected == 0 { usize::MAX } else { at.saturating_add(expected) };
                    let most = most.min(phrases.len());
                    let end = (at..most).find(ends).unwrap_or(most);
                    let labels = &phrases[at..end];
                    match of_matrices {
                        true => header.matrix_labels = labels.to_vec(),
                        false => {
                            sides.iter().for_each(|&side| header.labels[side] = labels.to_vec())
                        }
                    }
                    at = end;
                }
                _ => {}
            }
        }
        draft.check(Limit::Nodes, header.size[ROWS].max(header.size[COLUMNS]))?;
        if header.size.contains(&0) {
            return Err(Fault::new("The DL file gives no size. Add n=, or nr= and nc=, after DL."));
        }
        // UCINET exports a square matrix with NR, NC and the same labels twice.
        let alike = header.size[ROWS] == header.size[COLUMNS]
            && header.labels[ROWS] == header.labels[COLUMNS];
        header.two_mode = !alike
            || (says_two_mode && header.two_mode)
            || (header.two_mode && header.embedded[ROWS] && header.is_list());
        Ok(header)
    }

    pub fn is_list(&self) -> bool {
        matches!(self.layout, Layout::Edges | Layout::Lists | Layout::CountedLists)
    }

    fn set_layout(&mut self, name: &str) -> Result<()> {
        self.layout = match name {
            "fullmatrix" | "fm" => Layout::Full,
            "upperhalf" | "uh" => Layout::Upper,
            "lowerhalf" | "lh" => Layout::Lower,
            "edgelist" | "edgelist1" | "edgelist2" | "el1" | "el2" => Layout::Edges,
            "nodelist" | "nodelist1" | "nodelist2" | "nl1" | "nl2" => Layout::Lists,
            "nodelist1b" | "nl1b" => Layout::CountedLists,
            _ => {
                return Err(Fault::new(format!(
                    "The DL format \"{}\" cannot be read. Export it as fullmatrix or edgelist1.",
                    excerpt(name)
                )));
            }
        };
        Ok(())
    }
}
