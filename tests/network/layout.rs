use proptest::prelude::*;
use seedscope::graph::generators::{barabasi_albert, erdos_renyi, two_communities};
use seedscope::graph::{Graph, Names};
use seedscope::layout::Layout;
use seedscope::scene::Scene;

fn laid_out(graph: &Graph) -> Vec<[f32; 2]> {
    let mut layout = Layout::new(&Scene::new(graph, &[]));
    while !layout.settled() {
        layout.step();
    }
    assert!(!layout.step(), "a settled layout moved");
    layout.positions().as_chunks().0.to_vec()
}

fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn centre(points: &[[f32; 2]]) -> [f32; 2] {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f32>() / points.len() as f32)
}

#[test]
fn the_same_network_gets_the_same_picture() {
    let graph = barabasi_albert(300, 2, 1);
    assert_eq!(laid_out(&graph), laid_out(&graph));
}

#[test]
fn communities_come_apart() {
    let points = laid_out(&two_communities(600, 8.0, 0.5, 1));
    let centres = [centre(&points[..300]), centre(&points[300..])];
    let is_astray = |&node: &usize| {
        distance(points[node], centres[node / 300])
            > distance(points[node], centres[1 - node / 300])
    };
    let astray = (0..600).filter(is_astray).count();
    assert!(astray <= 6, "{astray} nodes lie nearer the other community");
}

/// A folded grid would bring two corners together.
#[test]
fn a_grid_unfolds() {
    let across = (0..400).filter(|node| node % 20 < 19).map(|node| (node, node + 1, 1.0));
    let edges: Vec<_> = across.chain((0..380).map(|node| (node, node + 20, 1.0))).collect();
    let points = laid_out(&Graph::from_edges(Names::numbered(400), false, &edges));
    let between = |a: usize, b: usize| distance(points[a], points[b]);
    let sides = [between(0, 19), between(19, 399), between(399, 380), between(380, 0)];
    for diagonal in [between(0, 399), between(19, 380)] {
        assert!(sides.iter().all(|side| (diagonal / side - 2f32.sqrt()).abs() < 0.15), "{sides:?}");
    }
}

#[test]
fn no_node_covers_another() {
    let graph = barabasi_albert(500, 3, 1);
    let (points, radii) = (laid_out(&graph), Scene::new(&graph, &[]).radii());
    for a in 0..500 {
        assert!((0..a).all(|b| distance(points[a], points[b]) >= radii[a] + radii[b]), "node {a}");
    }
}

#[test]
fn stray_nodes_leave_most_of_the_picture_to_the_main_component() {
    let edges: Vec<_> = erdos_renyi(200, 10.0, 1).arcs.pairs().map(|(a, b)| (a, b, 1.0)).collect();
    let points = laid_out(&Graph::from_edges(Names::numbered(230), false, &edges));
    let middle = centre(&points[..200]);
    let reach =
        |points: &[[f32; 2]]| points.iter().map(|&p| distance(p, middle)).fold(0.0, f32::max);
    assert!(reach(&points[200..]) < 1.6 * reach(&points[..200]));
}

#[test]
fn a_files_positions_are_kept_unless_they_say_nothing() {
    let mut graph = erdos_renyi(3, 2.0, 1);
    let computed = laid_out(&graph);
    graph.positions = Some(vec![[100.0, 10.0], [110.0, 10.0], [100.0, 30.0]]);
    assert!(Layout::new(&Scene::new(&graph, &[])).settled());
    assert_eq!(laid_out(&graph), [[-0.5, -1.0], [0.5, -1.0], [-0.5, 1.0]]);
    for useless in [[[7.0; 2]; 3], [[0.0; 2], [1.0; 2], [f32::NAN; 2]]] {
        graph.positions = Some(useless.into());
        assert_eq!(laid_out(&graph), computed);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_small_network_gets_distinct_places_in_view(nodes in 0..30u32, degree in 0..4u32, seed: u64) {
        let points = laid_out(&erdos_renyi(nodes, f64::from(degree.pow(3)), seed));
        prop_assert_eq!(points.len() as u32, nodes);
        for (node, &point) in points.iter().enumerate() {
            prop_assert!(point.iter().all(|value| value.abs() < 1.5));
            prop_assert!(points[..node].iter().all(|&other| distance(point, other) > 0.02));
        }
    }
}
