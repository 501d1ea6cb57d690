//! A network made to show overlap. People live on a map and know those nearby. The seven best
//! connected all live in the town and share their crowds; each village has one lesser hub.

use rand::rngs::Xoshiro256PlusPlus as Generator;
use rand::{RngExt, SeedableRng};

use crate::graph::{Graph, Names, NodeId};

type Spot = [f32; 2];
type Edge = (NodeId, NodeId, f64);

struct Place {
    name: &'static str,
    people: usize,
    centre: Spot,
    /// Half the width and half the height of its ellipse.
    radii: [f32; 2],
    /// The chance that influence passes between a hub and a friend.
    trust: f64,
    /// Where each hub lives, from the centre, and its degree.
    hubs: &'static [(Spot, usize)],
}

#[rustfmt::skip]
const PLACES: [Place; 4] = [
    Place { name: "Town", people: 132, centre: [0.0, -4.5], radii: [9.6, 5.4], trust: 0.45, hubs: &[
        ([-4.3, 0.2], 31), ([4.3, -0.2], 30), ([-6.2, 1.5], 26), ([-6.0, -1.6], 26),
        ([6.1, 1.4], 25), ([6.2, -1.6], 25), ([-7.7, 0.0], 24),
    ] },
    Place { name: "Hill", people: 68, centre: [-10.6, 6.6], radii: [5.1, 4.9], trust: 0.7, hubs: &[([0.0, 0.0], 23)] },
    Place { name: "Harbour", people: 72, centre: [0.8, 11.4], radii: [5.5, 4.9], trust: 0.7, hubs: &[([0.0, 0.0], 23)] },
    Place { name: "Mill", people: 64, centre: [11.6, 5.2], radii: [4.7, 5.0], trust: 0.7, hubs: &[([0.0, 0.0], 22)] },
];

/// The places that roads join, and how many edges each road is.
const ROADS: [(usize, usize, usize); 5] = [(0, 1, 2), (0, 2, 2), (0, 3, 3), (1, 2, 1), (2, 3, 1)];
const NEAR_NEIGHBOURS: usize = 4;
const NEIGHBOUR_CHANCE: f64 = 0.4;

pub fn town() -> Graph {
    let mut rng = Generator::seed_from_u64(1);
    let (mut names, mut spots, mut edges) = (Names::default(), Vec::new(), Vec::<Edge>::new());
    let mut crowds = Vec::new();
    for place in &PLACES {
        let first = spots.len();
        spots.extend(homes(place, &mut rng));
        (1..=place.people).for_each(|person| _ = names.intern(&format!("{} {person}", place.name)));
        let crowd = first + place.hubs.len()..spots.len();
        let nearest = |person: usize, count: usize| {
            let mut others: Vec<_> = crowd.clone().filter(|&other| other != person).collect();
            let away = |&other: &usize| apart(spots[person], spots[other]);
            others.sort_by(|a, b| away(a).total_cmp(&away(b)));
            others.into_iter().take(count).map(|other| other as NodeId).collect::<Vec<_>>()
        };
        for (hub, &(_, degree)) in (first..).zip(place.hubs) {
            let mut friends = nearest(hub, degree * 8 / 5);
            while friends.len() > degree {
                friends.swap_remove(rng.random_range(0..friends.len() as u32) as usize);
            }
            edges.extend(friends.into_iter().map(|friend| (hub as NodeId, friend, place.trust)));
        }
        for person in crowd.clone() {
            let neighbours = nearest(person, NEAR_NEIGHBOURS).into_iter();
            edges.extend(neighbours.map(|other| (person as NodeId, other, NEIGHBOUR_CHANCE)));
        }
        crowds.push(crowd);
    }
    for (from, to, count) in ROADS {
        let pairs = crowds[from].clone().flat_map(|a| crowds[to].clone().map(move |b| (a, b)));
        let mut pairs: Vec<_> = pairs.map(|(a, b)| (apart(spots[a], spots[b]), a, b)).collect();
        for _ in 0..count {
            let Some(&(_, a, b)) = pairs.iter().min_by(|x, y| x.0.total_cmp(&y.0)) else { break };
            edges.push((a as NodeId, b as NodeId, NEIGHBOUR_CHANCE));
            pairs.retain(|pair| pair.1 != a && pair.2 != b);
        }
    }
    Graph { positions: Some(spots), ..Graph::from_edges(names, false, &edges) }
}

/// Evenly scattered homes, the hubs' first: each is the loneliest of some random spots.
fn homes(place: &Place, rng: &mut Generator) -> Vec<Spot> {
    let mut homes: Vec<Spot> = place.hubs.iter().map(|hub| hub.0).collect();
    while homes.len() < place.people {
        let draws = std::iter::repeat_with(|| [0; 2].map(|_| 2.0 * rng.random::<f32>() - 1.0));
        let inside = draws.filter(|&spot| apart(spot, [0.0; 2]) < 1.0).take(30);
        let spots = inside.map(|[x, y]| [x * place.radii[0], y * place.radii[1]]);
        // Hubs are drawn large, so they keep others further off.
        let room = |spot: Spot| {
            let weight = |home: usize| if home < place.hubs.len() { 0.55 } else { 1.0 };
            let gaps = homes.iter().enumerate().map(|(home, &at)| weight(home) * apart(spot, at));
            gaps.fold(f32::MAX, f32::min)
        };
        let loneliest = spots.map(|spot| (room(spot), spot)).max_by(|a, b| a.0.total_cmp(&b.0));
        homes.extend(loneliest.map(|(_, spot)| spot));
    }
    homes.iter().map(|[x, y]| [x + place.centre[0], y + place.centre[1]]).collect()
}

/// The squared distance.
fn apart(a: Spot, b: Spot) -> f32 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}
