use seedscope::graph::generators::{barabasi_albert, watts_strogatz};
use seedscope::graph::{Graph, Names};
use seedscope::scene::Scene;

#[test]
fn an_undirected_edge_is_drawn_once_and_each_arc_of_a_directed_pair() {
    let edges = [(0, 1, 1.0), (1, 0, 1.0), (2, 1, 1.0)];
    let drawn =
        |directed| Scene::new(&Graph::from_edges(Names::numbered(3), directed, &edges), &[]);
    assert_eq!(drawn(false).edges, [0, 1, 1, 2]);
    assert_eq!(drawn(true).edges, [0, 1, 1, 0, 2, 1]);
    assert!(!drawn(true).partial);
}

#[test]
fn a_ring_too_large_to_draw_shows_an_equal_stretch_round_each_seed() {
    let scene = Scene::new(&watts_strogatz(60_000, 1, 0.0, 1), &[10_000, 40_000]);
    assert!(scene.partial);
    assert_eq!(scene.nodes, (9_250..10_750).chain(39_250..40_750).collect::<Vec<_>>());
    assert_eq!(scene.names[0], "9250");
    assert_eq!(scene.pairs().len(), 2 * 1499);
}

#[test]
fn surroundings_hold_only_real_edges_and_leave_no_node_loose() {
    let graph = barabasi_albert(20_000, 25, 1);
    let scene = Scene::new(&graph, &[]);
    assert!(scene.partial && scene.pairs().len() < 35_000);
    let mut is_joined = vec![false; scene.nodes.len()];
    for (a, b) in scene.pairs() {
        assert!(graph.arcs.neighbours(scene.nodes[a]).contains(&scene.nodes[b]));
        (is_joined[a], is_joined[b]) = (true, true);
    }
    assert!(is_joined.iter().all(|&joined| joined));
}
