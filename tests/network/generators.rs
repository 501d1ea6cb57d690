use proptest::prelude::*;
use seedscope::graph::Graph;
use seedscope::graph::generators::{barabasi_albert, erdos_renyi, two_communities, watts_strogatz};

fn degrees(graph: &Graph) -> Vec<usize> {
    (0..graph.node_count() as u32).map(|node| graph.arcs.degree(node)).collect()
}

/// Checks a count against the binomial distribution, to four standard deviations.
fn assert_binomial(seen: usize, trials: f64, chance: f64) {
    let (mean, deviation) = (trials * chance, (trials * chance * (1.0 - chance)).sqrt());
    assert!((seen as f64 - mean).abs() < 4.0 * deviation, "{seen}, not {mean} ± {deviation}");
}

/// The mean share of a node's pairs of neighbours that are joined.
fn clustering(graph: &Graph) -> f64 {
    let local = |node: u32| {
        let around = graph.arcs.neighbours(node);
        let joined =
            around.iter().flat_map(|&a| graph.arcs.neighbours(a)).filter(|b| around.contains(b));
        joined.count() as f64 / (around.len() * (around.len() - 1)) as f64
    };
    (0..graph.node_count() as u32).map(local).sum::<f64>() / graph.node_count() as f64
}

#[test]
fn erdos_renyi_has_poisson_degrees() {
    let graph = erdos_renyi(50_000, 3.0, 1);
    assert_binomial(graph.edge_count(), 50_000.0 * 49_999.0 / 2.0, 3.0 / 49_999.0);
    let degrees = degrees(&graph);
    for (degree, ways) in [1.0, 3.0, 4.5, 4.5, 3.375].into_iter().enumerate() {
        let seen = degrees.iter().filter(|&&d| d == degree).count();
        assert_binomial(seen, 50_000.0, ways * (-3.0f64).exp());
    }
}

#[test]
fn two_communities_have_the_edges_asked_for_inside_and_across() {
    let graph = two_communities(10_000, 6.0, 0.5, 1);
    let across = graph.arcs.pairs().filter(|&(a, b)| a < 5000 && b >= 5000).count();
    assert_binomial(across, 5000.0 * 5000.0, 0.5 / 5000.0);
    assert_binomial(graph.edge_count() - across, 5000.0 * 4999.0, 6.0 / 4999.0);
}

/// Barrat and Weigt (2000): C = 3 (k - 1) / (2 (2k - 1)) (1 - p)³, for k neighbours on each side.
#[test]
fn watts_strogatz_has_the_known_clustering() {
    assert!((clustering(&watts_strogatz(100, 3, 0.0, 1)) - 0.6).abs() < 1e-12);
    let rewired = clustering(&watts_strogatz(20_000, 5, 0.1, 1));
    assert!((rewired - 2.0 / 3.0 * 0.729).abs() < 0.015, "{rewired}");
}

/// Dorogovtsev, Mendes and Samukhin (2000): P(k) = 2m (m + 1) / (k (k + 1) (k + 2)).
#[test]
fn barabasi_albert_has_the_known_power_law() {
    let degrees = degrees(&barabasi_albert(50_000, 2, 1));
    for k in [2, 3, 4, 8, 16] {
        let seen = degrees.iter().filter(|&&degree| degree == k).count();
        assert_binomial(seen, 50_000.0, 12.0 / (k * (k + 1) * (k + 2)) as f64);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_size_gives_a_simple_symmetric_graph(nodes in 0..40u32, size in 0..45u32, share in 0.0..=1.0, seed: u64) {
        let (ring, grown) = (watts_strogatz(nodes, size, share, seed), barabasi_albert(nodes, size, seed));
        let (reach, links) = (size.min(nodes.saturating_sub(1) / 2), size.min(nodes.saturating_sub(1)));
        prop_assert_eq!(ring.edge_count() as u32, nodes * reach);
        prop_assert_eq!(grown.edge_count() as u32, (nodes - links) * links);
        let random = [erdos_renyi(nodes, size.into(), seed), two_communities(nodes, size.into(), share, seed)];
        for graph in random.iter().chain([&ring, &grown]) {
            prop_assert_eq!(graph.node_count() as u32, nodes);
            prop_assert_eq!(&graph.arcs.reversed(), &graph.arcs);
            prop_assert!(graph.arcs.pairs().all(|(a, b)| a != b));
            prop_assert!(graph.arcs.pairs().is_sorted_by(|a, b| a < b));
        }
    }
}
