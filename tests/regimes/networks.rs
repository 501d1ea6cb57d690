//! Networks of every regime, for any number of seeds, each with its oracle.

use seedscope::analysis::{Model, Request, UnitRange};
use seedscope::graph::{Graph, Names, NodeId};

use crate::enumeration::Enumeration;
use crate::oracle::{Oracle, Part};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// Many small directed parts, in which cascades die at once.
    Dying,
    /// Many small undirected parts, in which a node wins about one other.
    Critical,
    /// The same, but cascades fill nearly all.
    Filling,
    /// Many small directed parts with weights of 0, 1 and 0.001.
    Extreme,
    /// Each seed has an even chance at one large prize.
    Twins,
    /// Up to 18 seeds each win the prize for sure, and the others reach nobody.
    Redundant,
    /// Up to 18 seeds each give the prize an equal part of the weight 1; the others reach nobody.
    Needed,
    /// Each seed has a chance of 0.001 at the prize.
    Unlikely,
    /// One seed has a chance of 0.999 at the prize, and the others reach nobody.
    Likely,
    /// Seeds compete for prizes of many sizes, some crowded and some not. IC only.
    Market,
    /// One connected network near its critical point, and one far above. Union models only.
    Connected,
    Dense,
}

pub const KINDS: [Kind; 12] = {
    use Kind::*;
    [
        Dying, Critical, Filling, Extreme, Twins, Redundant, Needed, Unlikely, Likely, Market,
        Connected, Dense,
    ]
};

/// The nodes behind a prize's hub.
const LEAVES: usize = 400;
/// The worlds behind a simulated oracle, whose errors are then a twentieth of those at 1,024 runs.
const ORACLE_RUNS: usize = 400_000;

/// A generator of the tests' own.
struct Random(u64);

impl Random {
    fn unit(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as f64 / (1u64 << 31) as f64
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.unit() * bound as f64) as usize
    }
}

type Arc = (NodeId, NodeId, f64);

/// The seeds are the first nodes.
pub struct Network {
    pub graph: Graph,
    pub oracle: Oracle,
    /// Some nodes, each with its chance to be reached by all seeds and by seed 0 alone.
    pub known_nodes: Vec<(NodeId, f64, f64)>,
}

struct Builder<'a> {
    request: &'a Request,
    random: Random,
    arcs: Vec<Arc>,
    parts: Vec<Part>,
    known_nodes: Vec<(NodeId, f64, f64)>,
    next_seed: NodeId,
    next_node: NodeId,
}

fn take(next: &mut NodeId, count: usize) -> Vec<NodeId> {
    (std::mem::replace(next, *next + count as NodeId)..*next).collect()
}

/// With its weights kept, even if all are 1.
fn graph_of(nodes: usize, directed: bool, arcs: &[Arc]) -> Graph {
    let spare = (nodes as NodeId, nodes as NodeId + 1, 0.5);
    Graph::from_edges(Names::numbered(nodes + 2), directed, &[arcs, &[spare]].concat())
}

impl Builder<'_> {
    /// Takes in a part whose own numbers start with its seeds.
    fn add(&mut self, part: Part, others: usize, arcs: &[Arc]) -> Vec<NodeId> {
        let nodes =
            [take(&mut self.next_seed, part.seeds()), take(&mut self.next_node, others)].concat();
        self.arcs.extend(arcs.iter().map(|&(a, b, w)| (nodes[a as usize], nodes[b as usize], w)));
        self.parts.push(part);
        nodes
    }

    fn random_arcs(&mut self, nodes: usize, count: usize, weights: &[f64]) -> Vec<Arc> {
        let mut node = || self.random.below(nodes) as NodeId;
        let ends: Vec<_> = (0..count).map(|_| (node(), node())).collect();
        ends.into_iter().map(|(a, b)| (a, b, weights[self.random.below(weights.len())])).collect()
    }

    fn small_parts(&mut self, mut seeds: usize, directed: bool, weights: &[f64]) {
        while seeds > 0 {
            let own = seeds.min(2 + self.random.below(4));
            let arcs = self.random_arcs(own + 4, if directed { 16 } else { 11 }, weights);
            let table = Enumeration::new(&graph_of(own + 4, directed, &arcs), self.request)
                .table(&(0..own as NodeId).collect::<Vec<_>>());
            self.add(Part::Table(table), 4, &arcs);
            seeds -= own;
        }
    }

    /// `twins` seeds with an arc of `weight` to one hub, and the rest with none.
    fn twins(&mut self, seeds: usize, twins: usize, weight: f64) {
        let UnitRange { low, high } = self.request.thresholds;
        let wins =
            |on: usize| match (self.request.model, on as f64 * weight.min(1.0 / twins as f64)) {
                (Model::Ic, _) => 1.0 - (1.0 - weight).powi(on as i32),
                (Model::Lt, 0.0) => 0.0,
                (Model::Lt, sum) if sum > high - 1e-12 => 1.0,
                (Model::Lt, sum) => ((sum - low) / (high - low)).max(0.0),
            };
        let spreads = (0..=twins).map(|on| on as f64 + (1 + LEAVES) as f64 * wins(on));
        let (part, chances) = (Part::Alike(spreads.collect()), (wins(twins), wins(1)));
        let hub = twins as NodeId;
        let leaves = (1..=LEAVES as NodeId).map(|leaf| (hub, hub + leaf, 1.0));
        let arcs: Vec<_> = (0..hub).map(|twin| (twin, hub, weight)).chain(leaves).collect();
        let nodes = self.add(part, 1 + LEAVES, &arcs);
        self.known_nodes.push((nodes[twins + 1], chances.0, chances.1));
        self.add(Part::Alike((0..=seeds - twins).map(|on| on as f64).collect()), 0, &[]);
    }

    fn market(&mut self, seeds: usize) {
        let sizes = [300, 120, 60, 40, 30, 20, 10, 10, 5, 5, 2, 1];
        // How many seeds have an arc to each prize.
        let crowds = [20.0, 60.0, 12.0, 3.0, 200.0, 6.0, 2.0, 9.0, 30.0, 4.0, 5.0, 2.0];
        let mut chance = |crowd: &f64| {
            let has_arc = self.random.unit() * (seeds as f64) < *crowd;
            f64::from(has_arc) * [0.05, 0.3, 0.6, 0.9, 1.0][self.random.below(5)]
        };
        let chances: Vec<Vec<_>> =
            (0..seeds).map(|_| crowds.iter().map(&mut chance).collect()).collect();
        let (mut arcs, mut hub) = (Vec::new(), seeds as NodeId);
        for (prize, size) in sizes.into_iter().enumerate() {
            arcs.extend((0..).zip(&chances).map(|(seed, row)| (seed, hub, row[prize])));
            arcs.extend((1..size).map(|leaf| (hub, hub + leaf, 1.0)));
            let missed: f64 = chances.iter().map(|row| 1.0 - row[prize]).product();
            self.known_nodes.push((hub, 1.0 - missed, chances[0][prize]));
            hub += size;
        }
        arcs.retain(|arc| arc.2 > 0.0);
        self.add(
            Part::Prizes { sizes: sizes.map(f64::from).to_vec(), chances },
            hub as usize - seeds,
            &arcs,
        );
    }

    /// Its oracle draws each world's live arcs, and follows them back from every node.
    fn connected(&mut self, seeds: usize, weights: &[f64]) {
        let nodes = 40;
        let mut edges = self.random_arcs(nodes, 50, weights);
        edges.extend(
            (1..nodes as NodeId)
                .map(|node| (node, self.random.below(node as usize) as NodeId, weights[0])),
        );
        let graph = graph_of(nodes, false, &edges);
        let values = &graph.weights.as_ref().unwrap().values;
        let mut entering = vec![Vec::new(); graph.node_count()];
        graph
            .arcs
            .pairs()
            .zip(values)
            .for_each(|((a, b), &w)| entering[b as usize].push((a as usize, w)));
        // By set of seeds, the nodes that no other seed reaches.
        let mut within = vec![0.0; 1 << seeds];
        for _ in 0..ORACLE_RUNS {
            let mut live = Vec::new();
            for (target, arcs) in entering.iter().enumerate().take(nodes) {
                let mut pick =
                    self.random.unit() * arcs.iter().map(|arc| arc.1).sum::<f64>().max(1.0);
                for &(source, weight) in arcs {
                    let is_live = match self.request.model {
                        Model::Ic => self.random.unit() < weight,
                        Model::Lt => (0.0..weight).contains(&pick),
                    };
                    pick -= weight;
                    live.extend(is_live.then_some((source, target)));
                }
            }
            let mut masks: Vec<usize> =
                (0..nodes).map(|node| usize::from(node < seeds) << node.min(seeds)).collect();
            for _ in 0..self.request.steps.unwrap_or(u32::MAX) {
                let before = masks.clone();
                live.iter().for_each(|&(source, target)| masks[target] |= before[source]);
                if masks == before {
                    break;
                }
            }
            masks.into_iter().for_each(|mask| within[mask] += 1.0);
        }
        for seed in 0..seeds {
            (0..within.len())
                .filter(|set| set >> seed & 1 == 1)
                .for_each(|set| within[set] += within[set ^ 1 << seed]);
        }
        let table = within.iter().rev().map(|missed| nodes as f64 - missed / ORACLE_RUNS as f64);
        self.add(Part::Table(table.collect()), nodes - seeds, &edges);
    }
}

impl Kind {
    /// The network for so many seeds under the request's model, where an oracle can be had.
    pub fn network(self, seeds: usize, request: &Request) -> Option<Network> {
        let mut builder = Builder {
            request,
            random: Random(seeds as u64 + 1000 * self as u64),
            arcs: Vec::new(),
            parts: Vec::new(),
            known_nodes: Vec::new(),
            next_seed: 0,
            next_node: seeds as NodeId,
        };
        let is_union = request.model == Model::Ic || request.thresholds == UnitRange::FULL;
        let few = seeds.min(18);
        match self {
            Self::Dying => builder.small_parts(seeds, true, &[0.01, 0.03, 0.06]),
            Self::Critical => builder.small_parts(seeds, false, &[0.25, 0.4, 0.55]),
            Self::Filling => builder.small_parts(seeds, false, &[0.9, 0.97, 1.0]),
            Self::Extreme => builder.small_parts(seeds, true, &[0.0, 1.0, 0.001]),
            Self::Twins => builder.twins(seeds, seeds, 0.5),
            Self::Redundant => builder.twins(seeds, few, 1.0),
            Self::Needed => builder.twins(seeds, few, 1.0 / few as f64),
            Self::Unlikely => builder.twins(seeds, seeds, 0.001),
            Self::Likely => builder.twins(seeds, 1, 0.999),
            Self::Market if request.model == Model::Ic => builder.market(seeds),
            Self::Connected if is_union && seeds <= 17 => {
                builder.connected(seeds, &[0.2, 0.3, 0.4])
            }
            Self::Dense if is_union && seeds <= 17 => builder.connected(seeds, &[0.7, 0.8, 0.9]),
            _ => return None,
        }
        let directed =
            !matches!(self, Self::Critical | Self::Filling | Self::Connected | Self::Dense);
        let Builder { arcs, parts, known_nodes, next_node, .. } = builder;
        Some(Network {
            graph: graph_of(next_node as usize, directed, &arcs),
            oracle: Oracle(parts),
            known_nodes,
        })
    }
}
