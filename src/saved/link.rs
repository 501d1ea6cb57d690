//! An analysis as URL parameters, which are also the attributes of an embed.

use std::fmt;
use std::sync::Arc;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

pub use super::place::Pairs;
use super::place::Place;
use super::{LATEST, check_version, first_version, for_the_page, newer, since, upgrade};
use crate::question::values::switch;
use crate::question::{
    Command, Input, Model, OptionRow, Origin, Question, ReadSettings, Source, row, rows, set,
    to_pairs,
};
use crate::text::time::read_time;
use crate::text::{BadInput, closest};

/// The version of the parameters, given as `v`. A link without one is of version 1.
///
/// Each version reads files by newer rules. A link that names no file is the same in all, and stays at 1.
pub const FORMAT: u64 = LATEST;

/// The parameters that say how the page looks.
const LOOKS: [&str; 4] = ["view", "controls", "theme", CHALLENGE];

/// The switch that hides the answer, for the reader to pick the seeds.
pub const CHALLENGE: &str = "challenge";

/// The value of that switch under which the best set is never shown.
pub const HOMEWORK: &str = "homework";

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',').remove(b':').remove(b'/');

/// What an address says.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Link {
    /// Where the network is.
    pub place: Place,
    /// How to read it.
    pub options: ReadSettings,
    /// What to ask about it.
    pub question: Question,
    /// `view`, `controls` and `theme`, as typed, and `challenge` if it is on.
    pub looks: Pairs,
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

/// A link that `is_written` by the app has no typing mistakes.
fn unknown(name: &str, is_written: bool) -> BadInput {
    let known = rows().map(|row| row.name).chain(LOOKS).chain(Place::PARAMETERS);
    let advice = match closest(name, known) {
        Some(near) if is_written => {
            format!("Did you mean \"{near}\"? If not, the link comes from a newer Seedscope.")
        }
        Some(near) => format!("Did you mean \"{near}\"?"),
        None if is_written => {
            return newer("This link", &format!("it has the parameter \"{name}\""));
        }
        None => "Remove it, or give one such as sample, src, seeds, k or view.".into(),
    };
    BadInput(format!("There is no parameter \"{name}\". {advice}"))
}

/// The entries of `given` that have one of these names.
fn among(given: &[(String, String)], names: &[&'static str]) -> Pairs {
    let known = |(name, value): &(String, String)| {
        Some((*names.iter().find(|&known| known == name)?, value.clone()))
    };
    given.iter().filter_map(known).collect()
}

fn looks(given: &[(String, String)]) -> Result<Pairs, BadInput> {
    let mut looks = among(given, &LOOKS);
    let last = looks.iter().rfind(|look| look.0 == CHALLENGE);
    let value = match last {
        Some((_, text)) if text.eq_ignore_ascii_case(HOMEWORK) => Some(HOMEWORK),
        Some((name, text)) => {
            let allowed =
                || format!("{name} cannot be \"{text}\": give true, false or {HOMEWORK}.");
            switch(name, text).map_err(|_| BadInput(allowed()))?.then_some("true")
        }
        None => None,
    };
    looks.retain(|look| look.0 != CHALLENGE);
    looks.extend(value.map(|value| (CHALLENGE, value.into())));
    Ok(looks)
}

/// Takes back what a sample suggests where it would thwart an option that the link gives.
fn drop_unfit_suggestions(question: &mut Question, is_given: &dyn Fn(&str) -> bool) {
    if (question.budget.is_some() || question.reach.is_some()) && !is_given("k") {
        question.k = None;
    }
    let method = question.method;
    question.make_way_for(is_given);
    question.refine.take_if(|_| question.method != method && !is_given("refine"));
}

/// The version of a link that gives none. With an option that a version lacked, it is no link of that.
pub(super) fn implied_version(question: &Question) -> u64 {
    let has_later_value = question.is_stopping() || question.model == Model::Sir;
    if has_later_value { 3 } else { since(&question.given()) }
}

/// The command where a link gives none, and its sample has `suggested` this one.
fn implied_command(question: &Question, suggested: Command) -> Command {
    let Question { sources, protected, start_among, .. } = question;
    match &question.seeds[..] {
        [_, ..] => Command::Explain,
        [] if !sources.is_empty() || !protected.is_empty() || start_among.is_some() => {
            Command::Protect
        }
        [] => suggested,
    }
}

impl Link {
    /// Reads an address. The fragment overrides the query, where unknown names are let pass:
    /// platforms add their own there.
    ///
    /// ```
    /// use seedscope::saved::{link::Link, place::Place};
    ///
    /// let link = Link::parse("?utm_source=mail&from=timeline", "#src=net.csv&k=3")?;
    /// assert_eq!(link.place, Place::Web(vec!["net.csv".into()]));
    /// assert_eq!(link.to_string(), "v=1&src=net.csv&k=3");
    /// # Ok::<(), seedscope::options::BadInput>(())
    /// ```
    pub fn parse(query: &str, fragment: &str) -> Result<Self, BadInput> {
        let mut given: Vec<_> = parameters(query).collect();
        // Platforms add a `from` of their own, as in `?from=newsletter`.
        given.retain(|(name, value)| name != "from" || read_time(value).is_some());
        if parameters(fragment).any(|(name, _)| Place::NAMING.contains(&name.as_str())) {
            given.retain(|(name, _)| !Place::NAMING.contains(&name.as_str()));
        }
        let in_query = given.len();
        given.extend(parameters(fragment));
        let mut found = 1;
        for (_, version) in among(&given[in_query..], &["v"]) {
            let not_a_number =
                || BadInput(format!("v cannot be \"{version}\": give {FORMAT}, or leave it out."));
            found = version.parse().map_err(|_| not_a_number())?;
            check_version("This link", found, FORMAT)?;
        }

        let is_written = !among(&given[in_query..], &["v"]).is_empty();
        let place = Place::from_pairs(&among(&given, &Place::PARAMETERS))?;
        let (mut question, mut options) = (place.question(), ReadSettings::default());
        for (at, (name, value)) in given.iter().enumerate() {
            let is_option = set(&mut question, &mut options, name, value).map_err(|error| {
                let text = error.calling_options(str::to_owned);
                match is_written && row(name).is_some_and(OptionRow::takes_words) {
                    true => BadInput(text + " Or the link comes from a newer Seedscope."),
                    false => BadInput(text),
                }
            })?;
            let is_other =
                [&Place::PARAMETERS[..], &LOOKS, &["v"]].concat().contains(&name.as_str());
            if !is_option && !is_other && at >= in_query {
                return Err(unknown(name, is_written));
            }
        }
        drop_unfit_suggestions(&mut question, &|name| given.iter().any(|pair| pair.0 == name));
        if !matches!(place, Place::Sample(_)) {
            // A link that was typed with a later option of reading is meant by today's rules.
            let is_plain = first_version(&options) == 1;
            let implied = if is_plain { implied_version(&question) } else { FORMAT };
            upgrade(&mut options, if is_written { found.max(1) } else { implied });
        }
        if among(&given, &["command"]).is_empty() {
            question.command = implied_command(&question, question.command);
        }
        Ok(Self { place, options, question: for_the_page(question), looks: looks(&given)? })
    }

    /// Whether the answer is hidden, for the reader to pick the seeds.
    pub fn is_challenge(&self) -> bool {
        self.looks.iter().any(|look| look.0 == CHALLENGE)
    }

    /// The earliest version that can say all that the link does.
    pub fn version(&self) -> u64 {
        let says_all = |&version: &u64| {
            let mut as_read = ReadSettings { rules: None, ..self.options.clone() };
            if !matches!(self.place, Place::Sample(_)) {
                upgrade(&mut as_read, version);
            }
            as_read == self.options
        };
        (first_version(&self.options)..FORMAT).find(says_all).unwrap_or(FORMAT)
    }

    /// The parameters that are not implied. A packed network comes last, to keep the rest legible.
    pub fn to_pairs(&self) -> Pairs {
        // What a sample suggests is spelt out, so that a link outlives a change of suggestion.
        let question = self.question.clone().spelled_out();
        let implied = [Question::default(), self.place.question()].map(|suggested| {
            let command = implied_command(&question, suggested.command);
            to_pairs(&Question { command, ..suggested }, &ReadSettings::default())
        });
        let mut options = to_pairs(&question, &self.options);
        options.retain(|pair| !implied.iter().all(|implied| implied.contains(pair)));
        options.retain(|pair| self.version() == FORMAT || pair.0 != "rules");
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

/// The fragment, without its `#`.
impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "v={}", self.version())?;
        self.to_pairs().iter().try_for_each(|(name, value)| {
            write!(out, "&{name}={}", utf8_percent_encode(value, ESCAPED))
        })
    }
}
