//! From a spec to its network.

use super::{clubs, district, hospital, parse, town};
use crate::graph::generators::{barabasi_albert, erdos_renyi, two_communities, watts_strogatz};
use crate::graph::{Facts, Graph, Names, Network, WeightKind};
use crate::text::{Kind, Message};

/// Links name samples, so a spec must always give the same network.
const RNG_SEED: u64 = 1;

impl Network {
    /// The sample that a spec names, such as `karate` or `ba:500:2`.
    ///
    /// # Errors
    /// As for [`samples::parse`](super::parse).
    pub fn sample(spec: &str) -> Result<Self, Message> {
        let (sample, sizes) =
            parse(spec).map_err(|it| Message::from(it).of_kind(Kind::BadValue))?;
        let with_columns = |(graph, columns)| (graph, Facts { columns, ..Facts::default() });
        let (graph, facts) = match sample.id {
            "district" => with_columns(district::district()),
            "adopters" => with_columns(district::adopters()),
            "clubs" => with_columns(clubs::clubs()),
            "hospital" => hospital::hospital(),
            id => (without_columns(id, &sizes), Facts::default()),
        };
        Ok(Self { graph, facts, notes: Vec::new() })
    }
}

fn without_columns(id: &str, sizes: &[u32]) -> Graph {
    match (id, sizes) {
        ("blank", []) => Graph::from_edges(Names::default(), false, &[]),
        ("town", []) => town::town(),
        ("karate", []) => {
            let mut members = Names::default();
            (1..=34).for_each(|member| _ = members.intern(&member.to_string()));
            bundled(members, include_str!("karate.txt"))
        }
        ("les-miserables", []) => bundled(Names::default(), include_str!("les_miserables.txt")),
        ("communities", &[nodes, inside, bridges]) => {
            two_communities(nodes, inside.into(), f64::from(bridges) / 50.0, RNG_SEED)
        }
        ("er", &[nodes, degree]) => erdos_renyi(nodes, degree.into(), RNG_SEED),
        ("ws", &[nodes, reach, percent]) => {
            watts_strogatz(nodes, reach, f64::from(percent) / 100.0, RNG_SEED)
        }
        ("ba", &[nodes, links]) => barabasi_albert(nodes, links, RNG_SEED),
        _ => unreachable!("the sample {id} has no network"),
    }
}

/// Reads lines of two names and a strength.
fn bundled(mut names: Names, text: &str) -> Graph {
    let edge = |line: &str| {
        let mut fields = line.split(' ');
        let (source, target) = (names.intern(fields.next()?), names.intern(fields.next()?));
        Some((source, target, fields.next()?.parse().ok()?))
    };
    let edges: Vec<_> = text.lines().filter_map(edge).collect();
    let mut graph = Graph::from_edges(names, false, &edges);
    graph.weights.iter_mut().for_each(|weights| weights.kind = WeightKind::Strengths);
    graph
}
