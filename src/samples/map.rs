//! Networks of people who live on a map and know those nearby.

use rand::rngs::Xoshiro256PlusPlus as Generator;
use rand::{RngExt, SeedableRng};

use crate::graph::{Graph, Names, NodeColumn, NodeId};
use crate::order::Ordered;
use crate::text::first_name;

type Spot = [f32; 2];
type Edge = (NodeId, NodeId, f64);

pub struct Place {
    pub name: &'static str,
    pub people: usize,
    pub centre: Spot,
    /// Half the width and half the height of its ellipse.
    pub radii: [f32; 2],
    /// The chance that influence passes between a hub and a friend.
    pub trust: f64,
    /// Where each hub lives, from the centre, and its degree.
    pub hubs: &'static [(Spot, usize)],
}

/// Two places, by their index, and how many edges join them.
pub type Road = (usize, usize, usize);

const NEAR_NEIGHBOURS: usize = 4;
const NEIGHBOUR_CHANCE: f64 = 0.4;

/// The people of these places, numbered place by place with the hubs first. Links hold their ids,
/// such as "Hill 1", and each is shown by a first name.
pub fn settle(places: &[Place], roads: &[Road]) -> Graph {
    let mut rng = Generator::seed_from_u64(1);
    let (mut names, mut spots, mut edges) = (Names::default(), Vec::new(), Vec::<Edge>::new());
    let mut crowds = Vec::new();
    for place in places {
        let first = spots.len();
        spots.extend(homes(place, &mut rng));
        (1..=place.people).for_each(|person| _ = names.intern(&format!("{} {person}", place.name)));
        let crowd = first + place.hubs.len()..spots.len();
        let nearest = |person: usize, count: usize| {
            let mut others: Vec<_> = crowd.clone().filter(|&other| other != person).collect();
            let away = |&other: &usize| apart(spots[person], spots[other]);
            others.order_by(|a, b| away(a).total_cmp(&away(b)));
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
    for &(from, to, count) in roads {
        let pairs = crowds[from].clone().flat_map(|a| crowds[to].clone().map(move |b| (a, b)));
        let mut pairs: Vec<_> = pairs.map(|(a, b)| (apart(spots[a], spots[b]), a, b)).collect();
        for _ in 0..count {
            let Some(&(_, a, b)) = pairs.iter().min_by(|x, y| x.0.total_cmp(&y.0)) else { break };
            edges.push((a as NodeId, b as NodeId, NEIGHBOUR_CHANCE));
            pairs.retain(|pair| pair.1 != a && pair.2 != b);
        }
    }
    let is_hub = |node: &usize| !crowds.iter().any(|crowd| crowd.contains(node));
    let people = (0..spots.len()).filter(is_hub).chain(crowds.iter().cloned().flatten());
    people.enumerate().for_each(|(at, node)| names.set_label(node as NodeId, &first_name(at)));
    Graph { positions: Some(spots), ..Graph::from_edges(names, false, &edges) }
}

/// A column with a value for everybody, from their place and their number in it.
pub fn column(name: &str, places: &[Place], value: &dyn Fn(usize, usize) -> String) -> NodeColumn {
    let (mut values, mut codes) = (Vec::<String>::new(), Vec::new());
    for (at, place) in places.iter().enumerate() {
        for text in (0..place.people).map(|person| value(at, person)) {
            let known = values.iter().position(|known| *known == text);
            codes.push(1 + known.unwrap_or(values.len()) as u32);
            values.extend(known.is_none().then_some(text));
        }
    }
    let is_number = values.iter().all(|text| text.parse::<u32>().is_ok());
    NodeColumn::new(name, is_number, values, codes)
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
pub fn apart(a: Spot, b: Spot) -> f32 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}
