//! Whom to seed in a network, what each seed adds, and where seeds overlap.
//!
//! Influence starts at a few *seeds* and spreads along a network's arcs by chance. The number of
//! nodes that it reaches on average is their *spread*. This crate estimates spreads, chooses seeds,
//! and splits a spread among its seeds by Zhang and Chen's Sobol decomposition. Every estimate
//! comes with a 95% interval, and the same request gives the same report on any machine.
//!
//! # Build a network, or read one
//!
//! This tutorial plans a campaign in two villages. Ann and Bo each have a large following in Hill,
//! and Cy has a small one in Marsh. Recruiting any of the three costs 40, and anyone else 25.
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! use seedscope::{Command, Kind, Network, Question, TableName, answer, answer_watched};
//!
//! let leaders = [("Ann", "Hill", 9), ("Bo", "Hill", 8), ("Cy", "Marsh", 4)];
//! let (mut ties, mut people) = (Vec::new(), Vec::new());
//! for (leader, village, followers) in leaders {
//!     people.push((leader.to_string(), village, 40));
//!     for follower in (1..=followers).map(|number| format!("{leader}'s friend {number}")) {
//!         ties.push((leader.to_string(), follower.clone(), 0.5));
//!         people.push((follower, village, 25));
//!     }
//! }
//! let network = Network::builder()
//!     .directed(true)
//!     .weighted_edges(ties)
//!     .column("village", people.iter().map(|person| (&person.0, person.1)))
//!     .column("cost", people.iter().map(|person| (&person.0, person.2)))
//!     .build()?;
//!
//! // A question is a command with the options of the command line. A budget of 80 buys two
//! // leaders, and the two who reach the most people are both in Hill.
//! let question = Question::new(Command::Select)
//!     .with("cost", "cost")?
//!     .with("budget", 80)?
//!     .with("group", "village")?;
//! assert_eq!(answer(&network, &question)?.seed_names(), ["Ann", "Bo"]);
//!
//! // A fair plan lifts the village that is reached least. It gives up two people for that.
//! let fair = question.with("fair", true)?;
//! let report = answer(&network, &fair)?;
//! assert!(report.seed_names().contains(&"Cy".to_string()));
//! assert!(report.groups.iter().all(|village| village.share.low > 0.25));
//! assert!((report.price_of_fairness.unwrap().value - 2.0).abs() < 0.1);
//!
//! // The page's sentences, tables and charts come with it.
//! let summary = report.summary();
//! assert!(summary.findings()[0].starts_with("Tell these 2 people, and 8.5"));
//! assert_eq!(summary.table(TableName::Roster).to_csv().lines().count(), 3);
//! assert!(summary.charts("Two villages").iter().any(|chart| chart.svg.contains("Marsh")));
//!
//! // An error has a kind, and says what to do about it.
//! let error = answer(&network, &fair.clone().with("budget", 10)?).unwrap_err();
//! assert_eq!(error.kind(), Kind::Infeasible);
//! assert!(error.options().eq(["budget"]));
//!
//! // A watcher sees the progress, and can stop the work.
//! let stopped = answer_watched(&network, &fair, |_progress| ControlFlow::Break(()));
//! assert_eq!(stopped.unwrap_err().kind(), Kind::Cancelled);
//! # Ok::<(), seedscope::Error>(())
//! ```
//!
//! [`Network::read`] takes the bytes of a file instead, and finds its format.
//!
//! ```
//! use seedscope::{Network, ReadSettings, Source};
//!
//! let file = Source { name: "ties.csv".into(), bytes: "from,to,p\nAnn,Cy,0.9\nBo,Cy,0.4".into() };
//! let network = Network::read(&file, None, &ReadSettings::default().with("directed", true)?)?;
//! assert_eq!(network.node_count(), 3);
//! // Show these to the user: they tell of every guess.
//! assert!(!network.notes().is_empty());
//! # Ok::<(), seedscope::Error>(())
//! ```
//!
//! # Go further
//!
//! | To | See |
//! |---|---|
//! | list the options, with their types and help | [`Question::ROWS`], [`ReadSettings::ROWS`] |
//! | get early reports, or do other things between the steps | [`analysis::answer_in_steps`] in a [`job::Job`] |
//! | learn how a file was read | [`import::load`] |
//! | learn each node's chance to be reached | [`analysis::per_node`] |
//! | decompose a table of spreads of your own | [`sobol::SubsetTable`] |
//! | draw a network, or hand it to Gephi | [`layout`], [`export::write_gexf`] |
//!
//! What these pages show keeps working in later releases, and so does what they mark as deprecated.
//! The modules that they hide serve the page and the command line, and may change.

pub mod analysis;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "engine")]
mod diffusion;
#[cfg(feature = "engine")]
mod effort;
pub mod estimate;
#[cfg(feature = "engine")]
pub mod export;
#[cfg(feature = "engine")]
mod fit;
pub mod graph;
pub mod import;
pub mod job;
#[cfg(feature = "engine")]
pub mod layout;
#[cfg(feature = "engine")]
mod measure;
pub mod options;
mod order;
#[cfg(feature = "engine")]
mod people;
// The terminal uses its sentences and tables, and only the page draws.
#[cfg(any(feature = "present", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod present;
pub mod question;
pub mod report;
pub mod samples;
#[doc(hidden)]
pub mod saved;
pub mod scene;
#[cfg(feature = "engine")]
mod select;
pub mod sobol;
mod stats;
#[doc(hidden)]
pub mod text;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod ui;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod work;
#[doc(hidden)]
pub mod worker;

#[cfg(feature = "engine")]
pub use analysis::{answer, answer_watched};
pub use graph::Network;
#[cfg(feature = "engine")]
pub use import::NetworkBuilder;
#[cfg(feature = "present")]
pub use present::summary::{Picture, Summary, TableName};
pub use question::{Command, Question, ReadSettings, Source};
pub use report::Report;
pub use stats::Estimate;
pub use text::{Kind, Message, Notation};

/// What went wrong, where, and what to do about it. Its [`kind`](Message::kind) is for programs.
pub type Error = Message;
