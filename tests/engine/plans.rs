//! The user's own plans among the methods, what single runs reach, and who the seeds are.

use seedscope::graph::NodeId;
use seedscope::question::{Method, Refine};
use seedscope::{Network, TableName, answer};

use crate::people::{ask, cells, exact, ids, refusal, village, with_columns};
use crate::support::{assert_near, network, question, random_graph};

#[test]
fn the_methods_get_as_many_seeds_as_the_user_has() {
    let graph = village(9, 16, 3);
    let mut truth = exact(&graph, "", vec![1.0; 9]);
    let report = ask(&graph, "compare seeds=6,7,8 methods=auto,degree runs=16384");
    assert!(report.rows.iter().all(|row| row.nodes.len() == 3));
    let (plan, own) = (&report.plans[0], truth.spread(ids(&graph, ["6", "7", "8"])));
    assert_eq!((report.plans.len(), &*plan.name), (1, "own"));
    assert_near(plan.spread, own, 0.06, "the plan");
    assert_near(plan.behind, truth.optimum(3) - own, 0.08, "behind");

    // The rows follow k, and the plan is still judged at its own size.
    let report = ask(&graph, "compare seeds=6,7,8 k=1 methods=auto runs=16384");
    assert_eq!((report.rows[0].nodes.len(), report.plans[0].best.nodes.len()), (1, 3));
    assert_near(report.plans[0].behind, truth.optimum(3) - own, 0.08, "behind");
}

#[test]
fn a_plan_that_is_the_best_set_is_behind_by_exactly_nothing() {
    let graph = village(30, 70, 2);
    let best = ask(&graph, "compare k=3 methods=auto").rows.remove(0).nodes.join(",");
    let behind = ask(&graph, &format!("compare seeds={best} methods=auto")).plans[0].behind;
    assert_eq!((behind.low, behind.high), (0.0, 0.0));
}

#[test]
fn a_class_s_answers_are_each_scored_at_their_own_size() {
    let graph = village(9, 16, 3);
    let mut truth = exact(&graph, "", vec![1.0; 9]);
    let asked = |table: &str| question("compare methods=auto runs=16384").with("plans", table);
    let table = "\u{feff}Node;Plan\r\n8;Ann\r\n0;\"Bo; Jr\"\r\n\r\n7;Ann\r\nteam=red;Cy\r\n";
    let report = answer(&graph, &asked(table).unwrap()).unwrap();
    let names = Vec::from_iter(report.plans.iter().map(|plan| &*plan.name));
    assert_eq!(names, ["Ann", "Bo; Jr", "Cy"]);
    let reds = cells(&graph, "team").into_iter().filter(|&team| team == "red").count();
    assert_eq!(Vec::from_iter(report.plans.iter().map(|plan| plan.nodes.len())), [2, 1, reds]);
    for plan in &report.plans {
        let behind =
            truth.optimum(plan.nodes.len() as u32) - truth.spread(ids(&graph, &plan.nodes));
        assert_near(plan.behind, behind, 0.08, &plan.name);
    }
    assert_eq!(report.summary().table(TableName::Plans).rows.len(), 3);

    assert_eq!(asked("plan,node\nA b,1\nA\u{a0}b,2").unwrap().plans.sets.len(), 1);
    let unknown = answer(&graph, &asked("plan,node\nAnn,8\nBo,Zed").unwrap()).unwrap_err();
    assert!(unknown.contains("\"Bo\"") && unknown.contains("Zed"), "{unknown}");
    assert!(asked("Ann,8").unwrap_err().contains("plan and node"));
    assert!(asked("plan,node\nAnn,8\nBo,").unwrap_err().contains("line 3 has no node"));
}

#[test]
fn each_method_is_scored_at_each_size() {
    let graph = village(9, 16, 4);
    let mut truth = exact(&graph, "", vec![1.0; 9]);
    let report = ask(&graph, "compare ks=3,1,2 methods=auto,degree refine=none runs=16384");
    assert_eq!(Vec::from_iter(report.curves.iter().map(|point| point.k)), [1, 1, 2, 2, 3, 3]);
    for point in &report.curves {
        assert_eq!(point.nodes.len(), point.k);
        assert_near(point.spread, truth.spread(ids(&graph, &point.nodes)), 0.06, "a point");
        if point.method == Method::Auto {
            assert_near(point.spread, truth.optimum(point.k as u32), 0.08, "the best");
        }
    }
    let csv = report.summary().table(TableName::Comparison).to_csv();
    assert!(csv.contains("method,refine,plan,k,spread,spread_low,spread_high,nodes"), "{csv}");
    assert_eq!(csv.lines().count(), 7);
    assert!(refusal(&graph, "compare ks=2,50").contains("--ks asks for 50 seeds"));
}

#[test]
fn a_filter_names_nodes_unless_a_node_is_called_so() {
    let people = "id,leader / a,1 / b,0 / c,1 / leader=0,0";
    let graph = with_columns("source,target / a,b / b,c / c,leader=0", people, false);
    assert_eq!(ask(&graph, "explain seeds=leader=1").seed_names(), ["a", "c"]);
    assert_eq!(ask(&graph, "explain seeds=leader=0").seed_names(), ["leader=0"]);
    let mut chosen = Vec::from_iter(
        ask(&graph, "select k=2 barred=leader=1").roster.into_iter().map(|it| it.node),
    );
    chosen.sort();
    assert_eq!(chosen, ["b", "leader=0"]);
    assert!(refusal(&graph, "explain seeds=leeder=1").contains("leader"));
}

#[test]
fn nominated_friends_are_distinct_and_mostly_hubs() {
    let star = |hub| (0..30).map(move |leaf| format!("h{hub},l{hub}x{leaf}"));
    let graph = network(&Vec::from_iter((0..5).flat_map(star)).join(" / "), false);
    let found = ask(&graph, "compare k=5 weights=0 methods=degree").yardsticks.unwrap();
    assert_eq!(found.nominated.value, 5.0);
    let mut hubs = 0;
    for seed in 1..=20 {
        let report = ask(&graph, &format!("select k=2 method=nominated runs=1024 rng_seed={seed}"));
        assert_eq!(report.settings.unwrap().refine, Some(Refine::None));
        assert_ne!(report.roster[0].node, report.roster[1].node);
        hubs += report.roster.iter().filter(|it| it.node.starts_with('h')).count();
    }
    // 30 in 31 people name a hub, where a random draw finds one once in 31 times.
    assert!(hubs >= 35, "{hubs}");
    let random = ask(&graph, "select k=2 method=random");
    assert!(random.notes.iter().any(|note| note.contains("--refine none")), "{:?}", random.notes);
}

/// By the number of nodes reached, its chance under IC: every arc is live or not.
fn chances(graph: &Network, seeds: &[NodeId]) -> Vec<f64> {
    let arcs = Vec::from_iter(graph.arcs.pairs().zip(&graph.weights.as_ref().unwrap().values));
    let mut chances = vec![0.0; graph.node_count() + 1];
    for live in 0..1u32 << arcs.len() {
        let mut reached: u32 = seeds.iter().map(|seed| 1 << seed).sum();
        for (at, ((from, to), _)) in (0..graph.node_count()).flat_map(|_| arcs.iter().enumerate()) {
            reached |= (live >> at & reached >> from & 1) << to;
        }
        let each = arcs
            .iter()
            .enumerate()
            .map(|(at, arc)| if live >> at & 1 == 1 { *arc.1 } else { 1.0 - arc.1 });
        chances[reached.count_ones() as usize] += each.product::<f64>();
    }
    chances
}

#[test]
fn the_percentiles_and_the_histogram_match_exact_enumeration() {
    for round in 0..12 {
        let graph = random_graph(8, 13, true, round);
        let chances = chances(&graph, &[0, 1]);
        let up_to = |most: f64| chances.iter().take((most + 1.0) as usize).sum::<f64>();
        let outcomes = [
            ask(&graph, "spread seeds=0,1 runs=65536").spread.unwrap().outcomes,
            ask(&graph, "explain seeds=0,1 runs=65536").spread.unwrap().outcomes,
            ask(&graph, "compare seeds=0,1 methods=degree runs=65536").plans.remove(0).outcomes,
        ];
        for found in outcomes {
            // Four standard errors of a share are under 0.008.
            for (value, share) in [(found.low, 0.05), (found.median, 0.5), (found.high, 0.95)] {
                assert!(
                    up_to(value - 1.0) < share + 0.008 && up_to(value) > share - 0.008,
                    "{found:?}"
                );
            }
            assert!((found.histogram.iter().map(|bin| bin.share).sum::<f64>() - 1.0).abs() < 1e-9);
            for bin in &found.histogram {
                assert!(
                    (bin.share - up_to(bin.to - 1.0) + up_to(bin.from - 1.0)).abs() < 0.008,
                    "{bin:?}"
                );
            }
        }
    }
}

#[test]
fn runs_that_either_fizzle_or_take_off_are_said_to() {
    let crowd = String::from_iter((0..40).map(|leaf| format!(" / hub,{leaf},1")));
    let graph = network(&format!("source,target,probability / a,hub,0.8{crowd}"), true);
    let said = ask(&graph, "spread seeds=a runs=65536").summary().findings().remove(1);
    let expected = "9 in 10 runs reach between 1 and 42 people. Runs either fizzle or take off: 20% stop \
                    at 1 or fewer, and 80% reach 42 or more.";
    assert_eq!(said, expected);
    assert!(ask(&graph, "spread seeds=hub weights=0.5").spread.unwrap().outcomes.split.is_none());
}

/// 40 stars of ten. Only the hubs were surveyed, and 30 other columns are noise.
fn surveyed(round: usize) -> Network {
    let ties = String::from_iter(
        (0..400).filter(|node| node % 10 > 0).map(|node| format!(" / {},{node}", node / 10 * 10)),
    );
    let mut state = round as u64;
    let mut coin = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        state >> 63
    };
    let row = |node: usize| {
        let noise = String::from_iter((0..30).map(|_| format!(",{}", coin())));
        format!(" / {node},{}{noise}", if node.is_multiple_of(10) { "yes" } else { "no" })
    };
    let headings = String::from_iter((0..30).map(|at| format!(",q{at}")));
    let people = format!("id,surveyed{headings}{}", String::from_iter((0..400).map(row)));
    with_columns(&format!("source,target{ties}"), &people, false)
}

#[test]
fn seeds_are_called_untypical_where_they_are_and_not_for_noise() {
    let mut false_alarms = 0;
    for round in 0..20 {
        let report = ask(&surveyed(round), "select k=20 method=degree refine=none runs=1024");
        let skews = report.skews.as_ref().unwrap();
        assert_eq!((&*skews[0].column, &*skews[0].value), ("surveyed", "yes"));
        assert_eq!((skews[0].share_of_seeds, skews[0].share_of_nodes), (1.0, 0.1));
        false_alarms += usize::from(skews.len() > 1);
        let said = report.summary().findings().join(" ");
        assert!(
            said.contains("surveyed is yes for 100% of the seeds, against 10% of all"),
            "{said}"
        );
    }
    // Each column by itself would raise one in 20 times, and so most reports would have one.
    assert!(false_alarms <= 2, "{false_alarms}");
    let among_hubs =
        ask(&surveyed(0), "select k=20 method=degree refine=none eligible=surveyed=yes");
    assert!(among_hubs.skews.unwrap().iter().all(|skew| skew.column != "surveyed"));
}

#[test]
fn the_methods_paragraph_has_the_model_the_runs_and_the_version() {
    let report = ask(&village(20, 40, 2), "select k=2 model=lt steps=3 runs=2048 rng_seed=7");
    let paragraph = report.summary().methods();
    for part in [
        "linear threshold",
        "3 steps",
        "2,048",
        "seed 7",
        env!("CARGO_PKG_VERSION"),
        &report.caveat,
    ] {
        assert!(!part.is_empty() && paragraph.contains(part), "{part}: {paragraph}");
    }
    let citation = include_str!("../../CITATION.cff");
    assert!(citation.contains(&format!("version: {}\n", env!("CARGO_PKG_VERSION"))));
}
