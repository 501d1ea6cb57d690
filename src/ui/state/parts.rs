//! Which panels show and which controls may be used, so that an embed can keep to one idea.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use crate::text::BadInput;

/// Something that can be switched on or off by name.
pub trait Part: Copy + PartialEq + 'static {
    /// The option that lists such parts.
    const OPTION: &str;
    /// Every part, with its name and a few words on it.
    const ALL: &[(Self, &str, &str)];
}

macro_rules! parts {
    ($(#[$doc:meta])* $type:ident for $option:literal { $($variant:ident = $word:literal: $help:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum $type { $(#[doc = $help] $variant,)+ }

        impl Part for $type {
            const OPTION: &str = $option;
            const ALL: &[(Self, &str, &str)] = &[$((Self::$variant, $word, $help)),+];
        }
    };
}

parts! {
    /// A part of the results.
    Panel for "view" {
        Network = "network": "The network",
        Cascade = "cascade": "The cascade player",
        Findings = "findings": "Findings in sentences",
        Contributions = "contributions": "What each seed adds",
        Table = "table": "The table of seeds",
        Indices = "indices": "First-order and total index",
        Overlap = "overlap": "Euler diagram or UpSet plot",
        Pairs = "pairs": "The heat map of pairs",
        Distance = "distance": "Interaction against distance",
        Orders = "orders": "Variance by order",
        Groups = "groups": "The table of interactions",
        Story = "story": "SIM, round by round",
        Compare = "compare": "The methods compared",
        Advice = "advice": "Suggested swap and budget curve",
        Steps = "steps": "Spread by step",
        Notes = "notes": "Notes on the analysis",
        Roster = "roster": "The seeds by name, and the roster",
        Fairness = "fairness": "Reach by group",
        Insurance = "insurance": "Insurance and waste",
        Money = "money": "Spread against money",
        Sweep = "sweep": "Spread against strength",
        Contagion = "contagion": "Simple or complex contagion",
        Outcomes = "outcomes": "What a single run reaches",
        Methods = "methods": "The methods paragraph and references",
        Fit = "fit": "The model against what really happened",
    }
}

parts! {
    /// Something that the user may change or do.
    Control for "controls" {
        Network = "network": "Open another network",
        Model = "model": "The diffusion model",
        Weights = "weights": "The weights",
        Thresholds = "thresholds": "The thresholds",
        Steps = "steps": "The step limit",
        Strength = "strength": "The dial for strength",
        K = "k": "The number of seeds",
        Method = "method": "Method and refinement",
        Seeds = "seeds": "Add and remove seeds",
        Advanced = "advanced": "Runs, random seed, fixed and barred nodes",
        Export = "export": "Export results",
        Goal = "goal": "A share, a budget or a spread to reach",
        People = "people": "Worth, audience, eligible nodes and attendance",
        Fairness = "fairness": "Groups, quotas and fairness",
        Contagion = "contagion": "Neighbours needed, and own thresholds",
        Robust = "robust": "Seeds for the worst case",
        Stop = "stop": "Spreading or stopping, and the sources",
        Times = "times": "Contacts in time",
        Fit = "fit": "The columns of what really happened",
        Edit = "edit": "Draw and cut ties, and add or remove people",
    }
}

impl Control {
    /// The control under which an option falls.
    pub fn of(option: &str) -> Self {
        match option {
            "cost" | "budget" | "reach" => Self::Goal,
            "value" | "audience" | "eligible" | "attendance" => Self::People,
            "group" | "per_group" | "fair" => Self::Fairness,
            "need" | "threshold_column" | "threshold_step" => Self::Contagion,
            "refine" | "factor" => Self::Method,
            "plans" | "protected" => Self::Seeds,
            "sources" | "start_among" => Self::Stop,
            "timed" | "infectious" | "from" | "until" => Self::Times,
            "adopted_at" | "adopted" | "never" => Self::Fit,
            "recovery" => Self::Model,
            "ks" => Self::K,
            word => {
                Self::ALL.iter().find(|entry| entry.1 == word).map_or(Self::Advanced, |it| it.0)
            }
        }
    }
}

/// A set of parts, written `all`, `none`, or as names between commas or spaces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Parts<P>(u32, PhantomData<P>);

impl<P: Part> Parts<P> {
    /// No part.
    pub const NONE: Self = Self(0, PhantomData);
    /// Every part.
    pub const ALL: Self = Self((1 << P::ALL.len()) - 1, PhantomData);

    fn bit(part: P) -> u32 {
        P::ALL.iter().position(|entry| entry.0 == part).map_or(0, |at| 1 << at)
    }

    /// Whether the part is in the set.
    pub fn has(self, part: P) -> bool {
        self.0 & Self::bit(part) != 0
    }

    /// The number of parts in the set.
    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// The set with this part switched on or off.
    pub fn with(self, part: P, on: bool) -> Self {
        Self(if on { self.0 | Self::bit(part) } else { self.0 & !Self::bit(part) }, PhantomData)
    }
}

impl<P: Part> fmt::Display for Parts<P> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let words: Vec<_> = P::ALL.iter().filter(|e| self.has(e.0)).map(|e| e.1).collect();
        match words.len() {
            0 => out.write_str("none"),
            all if all == P::ALL.len() => out.write_str("all"),
            _ => out.write_str(&words.join(",")),
        }
    }
}

impl<P: Part> FromStr for Parts<P> {
    type Err = BadInput;

    fn from_str(text: &str) -> Result<Self, BadInput> {
        let text = text.to_ascii_lowercase();
        text.split([',', ' ']).try_fold(Self::NONE, |set, word| {
            match (word, P::ALL.iter().find(|entry| entry.1 == word)) {
                (_, Some(entry)) => Ok(set.with(entry.0, true)),
                ("all", _) => Ok(Self::ALL),
                ("none" | "", _) => Ok(set),
                _ => {
                    let words: Vec<_> = P::ALL.iter().map(|entry| entry.1).collect();
                    let (option, words) = (P::OPTION, words.join(", "));
                    Err(BadInput(format!(
                        "{option} cannot hold \"{word}\": give all, none, or some of {words}."
                    )))
                }
            }
        })
    }
}
