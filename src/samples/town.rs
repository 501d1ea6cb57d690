//! A network made to show overlap: the nodes of highest degree share one crowd.

use rand::rngs::Xoshiro256PlusPlus as Generator;
use rand::{RngExt, SeedableRng};

use crate::graph::{Graph, Names, NodeId};

/// A place's name, its number of people, and the degree wanted for each of its hubs.
const PLACES: [(&str, u32, &[u32]); 4] = [
    ("Town", 150, &[44, 42, 40, 38, 36, 34, 32]),
    ("Harbour", 70, &[28]),
    ("Hill", 62, &[26]),
    ("Mill", 56, &[24]),
];
const ROADS: u32 = 4;

pub fn town() -> Graph {
    let mut rng = Generator::seed_from_u64(1);
    let mut names = Names::default();
    let mut edges: Vec<(NodeId, NodeId, f64)> = Vec::new();
    let mut crowds = Vec::new();
    for (place, people, hubs) in PLACES {
        let first = names.len() as NodeId;
        (1..=people).for_each(|person| _ = names.intern(&format!("{place} {person}")));
        let crowd = first + hubs.len() as NodeId..first + people;
        for (hub, &degree) in (first..).zip(hubs) {
            let friends = rand::seq::index::sample(&mut rng, crowd.len(), degree as usize);
            edges.extend(friends.iter().map(|friend| (hub, crowd.start + friend as NodeId, 0.6)));
        }
        for person in crowd.clone().skip(1) {
            edges.push((person, rng.random_range(crowd.start..person), 0.3));
            edges.push((person, rng.random_range(crowd.clone()), 0.3));
        }
        crowds.push(crowd);
    }
    for village in &crowds[1..] {
        for _ in 0..ROADS {
            let ends = (rng.random_range(crowds[0].clone()), rng.random_range(village.clone()));
            edges.push((ends.0, ends.1, 0.1));
        }
    }
    Graph::from_edges(names, false, &edges)
}
