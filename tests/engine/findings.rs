//! Every sentence is true of its figures. Each kind is read back from its words, and held against
//! exact enumeration on random networks.

use std::collections::BTreeSet;

use seedscope::graph::NodeId;
use seedscope::{Network, Report};

use crate::enumeration::Enumeration;
use crate::people::{ask, cells, exact, ids, numbers, sets, village, with_columns};
use crate::support::network;

/// A number in a sentence, and how far the truth may lie from it: its rounding and twice its margin.
#[derive(Debug, Clone, Copy)]
struct Said(f64, f64);

impl Said {
    fn is(self, truth: f64) -> bool {
        (self.0 - truth).abs() <= self.1 + 1e-9
    }

    fn node(self) -> NodeId {
        self.0 as NodeId
    }
}

fn said(sentence: &str) -> Vec<Said> {
    let (mut all, mut is_margin) = (Vec::<Said>::new(), false);
    for word in sentence.replace('−', "-").split_whitespace() {
        let digits = word.trim_matches(|c: char| !c.is_ascii_digit() && c != '-').replace(',', "");
        if let Ok(value) = digits.parse::<f64>() {
            let decimals = digits.split_once('.').map_or(0, |parts| parts.1.len());
            match all.last_mut().filter(|_| is_margin) {
                Some(last) => last.1 += 2.0 * value,
                None => all.push(Said(value, 0.5 * 0.1f64.powi(decimals as i32))),
            }
        }
        is_margin = word == "±";
    }
    all
}

/// What is true of a report's seeds.
struct Truth<'a> {
    graph: &'a Network,
    model: &'a str,
    report: &'a Report,
    seeds: Vec<NodeId>,
    exact: Enumeration,
    attendance: Vec<f64>,
}

impl<'a> Truth<'a> {
    fn new(graph: &'a Network, model: &'a str, report: &'a Report) -> Self {
        let settings = report.settings.as_ref().unwrap();
        let seeds = if settings.seeds.is_empty() {
            ids(graph, report.seed_names())
        } else {
            ids(graph, &settings.seeds)
        };
        let all = vec![1.0; graph.node_count()];
        let attendance =
            if settings.attendance.is_some() { numbers(graph, "come") } else { all.clone() };
        let worth = if settings.value.is_some() { numbers(graph, "worth") } else { all };
        Self { graph, model, report, seeds, exact: exact(graph, model, worth), attendance }
    }

    fn node(&self, said: Said) -> NodeId {
        ids(self.graph, [said.node().to_string()])[0]
    }

    fn spread(&mut self, seeds: &[NodeId]) -> f64 {
        self.exact.attended(seeds, &self.attendance)
    }

    fn own(&mut self) -> f64 {
        self.spread(&self.seeds.clone())
    }

    fn without(&self, seed: NodeId) -> Vec<NodeId> {
        self.seeds.iter().copied().filter(|&other| other != seed).collect()
    }

    fn marginal(&mut self, seed: NodeId) -> f64 {
        self.own() - self.spread(&self.without(seed))
    }

    fn marginals(&mut self) -> Vec<f64> {
        self.seeds.clone().into_iter().map(|seed| self.marginal(seed)).collect()
    }

    /// The spread of every set of so many nodes.
    fn of_size(&mut self, size: usize) -> Vec<f64> {
        let all = sets(self.graph, size as u32).filter(|set| set.len() == size);
        all.map(|set| self.spread(&set)).collect()
    }

    fn best(&mut self) -> f64 {
        most(self.of_size(self.seeds.len()))
    }

    /// The size of two seeds' interaction: the root of its variance.
    fn interaction(&mut self, pair: [NodeId; 2]) -> f64 {
        let seeds = self.seeds.clone();
        let signed = |set: usize| {
            let set = Vec::from_iter(
                (0..seeds.len()).filter(|at| set >> at & 1 == 1).map(|at| seeds[at]),
            );
            let sign = if set.contains(&pair[0]) == set.contains(&pair[1]) { 1.0 } else { -1.0 };
            sign * self.spread(&set)
        };
        (0..1 << seeds.len()).map(signed).sum::<f64>().abs()
    }

    fn largest_interaction(&mut self) -> f64 {
        let seeds = self.seeds.clone();
        let pairs =
            seeds.iter().flat_map(|&a| seeds.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
        most(pairs.map(|pair| self.interaction(pair)))
    }

    /// The percent of a team that is reached.
    fn percent_of(&self, team: &str) -> f64 {
        let teams = cells(self.graph, "team");
        let worth = Vec::from_iter(teams.iter().map(|&it| f64::from(it == team)));
        let all: f64 = worth.iter().sum();
        100.0 * exact(self.graph, self.model, worth).attended(&self.seeds, &self.attendance) / all
    }

    /// The seeds' least share of the best spread, over the strengths that were swept.
    fn worst_share(&self) -> f64 {
        let share = |point: &seedscope::report::SweepPoint| {
            let worth = vec![1.0; self.graph.node_count()];
            let mut exact = exact(self.graph, self.model, worth)
                .reweighted(|it| (it * point.strength).min(1.0));
            exact.spread(self.seeds.clone()) / exact.optimum(self.seeds.len() as u32)
        };
        self.report.sweep.iter().flat_map(|it| &it.sweep).map(share).fold(1.0, f64::min)
    }
}

fn most(all: impl IntoIterator<Item = f64>) -> f64 {
    all.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

type Check = fn(&mut Truth, &[Said], &str) -> bool;

fn baseline(it: &mut Truth) -> f64 {
    it.spread(&ids(it.graph, &it.report.selection.as_ref().unwrap().baseline.nodes))
}

/// Each kind of sentence, by some words of it. The first that fits is taken.
const KINDS: [(&str, Check); 27] = [
    ("the best method with as many", |it, n, _| {
        let (random, best) = (it.of_size(it.seeds.len()), n[n.len() - 3]);
        let is_behind = n.len() == 5 || n[2].is(it.best() - it.own());
        let mean = random.iter().sum::<f64>() / random.len() as f64;
        n[1].is(it.own()) && is_behind && best.is(it.best()) && n[n.len() - 2].is(mean)
    }),
    ("Without a map", |it, n, _| {
        let random = it.of_size(n[0].0 as usize);
        n[1].is(random.iter().sum::<f64>() / random.len() as f64)
    }),
    (" adds the most: ", |it, n, _| {
        n[1].is(it.marginal(it.node(n[0]))) && it.marginal(it.node(n[0])) == most(it.marginals())
    }),
    ("about as much. ", |it, n, _| {
        let [.., node, adds] = *n else { return false };
        let level =
            it.marginals().into_iter().filter(|other| (other - adds.0).abs() <= 2.0 * adds.1);
        level.count() > 1 && adds.is(it.marginal(it.node(node))) && adds.is(most(it.marginals()))
    }),
    ("Other seeds also cover", |it, n, _| {
        let (adds, alone) = (it.marginal(it.node(n[0])), it.spread(&[it.node(n[0])]));
        n[1].is(adds)
            && (n[2].0 - 100.0 * (1.0 - adds / alone)).abs() <= 1.0 + 100.0 * n[1].1 / alone
    }),
    ("overlaps with no other seed", |it, n, _| {
        n[1].is(it.marginal(it.node(n[0]))) && n[1].is(it.spread(&[it.node(n[0])]))
    }),
    ("This is synergy", |it, n, _| {
        let (adds, alone) = (it.marginal(it.node(n[0])), it.spread(&[it.node(n[0])]));
        n[1].is(alone) && n[2].is(adds) && adds > alone
    }),
    (" most, which means", |it, n, _| {
        it.interaction([it.node(n[0]), it.node(n[1])]) == it.largest_interaction()
    }),
    ("about as much as any two", |it, n, _| {
        it.interaction([it.node(n[0]), it.node(n[1])]) >= 0.85 * it.largest_interaction()
    }),
    ("No two seeds overlap", |it, _, _| it.largest_interaction() < 1e-9),
    ("of the best possible spread", |it, n, _| 100.0 * it.own() / it.best() >= n[1].0 - 1e-9),
    (" keeps the top ", |it, _, _| baseline(it) == it.own()),
    (" over the top ", |it, n, _| {
        it.own() > baseline(it) && n[0].is(it.own() - baseline(it)) && n[2].is(baseline(it))
    }),
    ("Replacing ", |it, n, _| {
        let swapped = [it.without(it.node(n[0])), vec![it.node(n[1])]].concat();
        n[2].is(it.spread(&swapped) - it.own())
    }),
    ("Nobody does measurably better", |it, n, _| {
        let others = it.without(it.node(n[0]));
        let free = (0..it.graph.node_count() as NodeId).filter(|node| !others.contains(node));
        most(free.map(|node| it.spread(&[&others[..], &[node]].concat()))) <= 1.01 * it.own()
    }),
    (" you reach at least ", |it, n, words| {
        let teams = ["as in ", "served is "]
            .map(|it| words.split(it).nth(1).unwrap().split(['.', ',']).next().unwrap());
        let least = -most(["red", "Blue", "green"].map(|team| -it.percent_of(team)));
        n[0].is(it.percent_of(teams[0])) && n[0].is(least) && n[1].is(it.percent_of(teams[1]))
    }),
    ("The price of fairness", |it, n, _| n[0].is(it.best() - it.own())),
    ("Being fair makes no measurable", |it, _, _| it.own() >= 0.99 * it.best()),
    ("is out of reach", |it, n, _| it.best() <= n[2].0 && n[2].0 <= n[0].0 + 0.1),
    ("fewest seeds found", |it, n, _| {
        it.own() >= n[0].0
            && (it.seeds.len() == 1 || most(it.of_size(it.seeds.len() - 1)) < 1.01 * n[0].0)
    }),
    ("The cost is ", |it, n, _| {
        let prices = numbers(it.graph, "price");
        n[0].is(it.seeds.iter().map(|&seed| prices[seed as usize]).sum())
    }),
    ("is insurance: ", |it, n, _| {
        let seed = it.node(n[0]);
        let if_all_come = it.exact.spread(it.seeds.clone()) - it.exact.spread(it.without(seed));
        n[1].is(it.marginal(seed) - it.attendance[seed as usize] * if_all_come)
    }),
    ("is waste: ", |it, n, _| n[1].is(it.spread(&[it.node(n[0])]) - it.marginal(it.node(n[0])))),
    ("These seeds reach only ", |it, n, _| (100.0 * it.worst_share() - n[0].0).abs() < 3.0),
    ("chosen at every strength", |it, _, words| {
        let points = &it.report.sweep.as_ref().unwrap().sweep;
        let is_steady = |node: &String| points.iter().all(|point| point.nodes.contains(node));
        let named = said(words).into_iter().map(|node| node.node().to_string());
        BTreeSet::from_iter(named)
            == points[0].nodes.iter().filter(|it| is_steady(it)).cloned().collect()
    }),
    ("These seeds stay within ", |it, n, words| match words.contains(", but ") {
        true => n.iter().any(|said| (100.0 * it.worst_share() - said.0).abs() < 3.0),
        false => 100.0 * (1.0 - it.worst_share()) <= n[0].0 + 1.0,
    }),
    (", and ", |it, n, words| match *n {
        [seeds, spread, _] => seeds.0 == it.seeds.len() as f64 && spread.is(it.own()),
        _ => words.contains("this person") && it.seeds.len() == 1 && n[0].is(it.own()),
    }),
];

#[test]
fn each_kind_of_sentence_agrees_with_exact_enumeration() {
    let questions = [
        "select k=3",
        "select k=3 method=degree",
        "select k=2 value=worth",
        "select k=2 group=team fair=true",
        "select k=2 reach=7.9",
        "select reach=5",
        "select cost=price budget=3 method=degree refine=none",
        "explain seeds=0,3,6,7 attendance=come",
        "advise seeds=1,6",
        "advise seeds=0",
        "compare seeds=5,6 methods=auto",
    ];
    let (mut met, mut false_ones) = (BTreeSet::new(), Vec::new());
    for round in 0..12 {
        let graph = village(8, [13, 9, 6][round % 3], round as u64);
        let model =
            ["model=ic", "model=lt", "model=ic steps=1", "model=lt thresholds=0.4..0.9"][round % 4];
        let sweep = (model == "model=ic").then_some(["sweep seeds=6,7", "sweep k=2"]);
        for words in questions.into_iter().chain(sweep.into_iter().flatten()) {
            let report = ask(&graph, &format!("{words} {model} runs=8192"));
            let mut truth = Truth::new(&graph, model, &report);
            for sentence in report.summary().findings() {
                let is_of_runs =
                    sentence.contains("9 in 10 runs") || sentence.starts_with("Every run");
                let Some((kind, check)) =
                    KINDS.iter().find(|kind| !is_of_runs && sentence.contains(kind.0))
                else {
                    continue;
                };
                met.insert(*kind);
                if !check(&mut truth, &said(&sentence), &sentence) {
                    false_ones.push(format!("round {round}, {words} {model}: {sentence}"));
                }
            }
        }
    }
    assert!(false_ones.is_empty(), "{false_ones:#?}");
    let unmet = Vec::from_iter(KINDS.iter().map(|kind| kind.0).filter(|kind| !met.contains(kind)));
    assert!(unmet.is_empty(), "no report had {unmet:?}");
}

fn told(graph: &Network, words: &str) -> String {
    ask(graph, words).summary().findings().join("\n")
}

fn stars(count: usize, leaves: usize) -> String {
    let star = |hub| (0..leaves).map(move |leaf| format!("h{hub},l{hub}x{leaf}"));
    Vec::from_iter((0..count).flat_map(star)).join(" / ")
}

#[test]
fn the_choice_hardly_matters_only_where_random_seeds_do_nearly_as_well() {
    let hub = network(&stars(1, 1000), true);
    assert!(!told(&hub, "select k=3 weights=0.05").contains("hardly matters"));
    assert!(told(&network(&stars(1, 1000), false), "select k=3 weights=1").contains("so strong"));
    assert!(told(&hub, "select k=3 weights=0.0001").contains("so weak"));
}

#[test]
fn seeds_that_add_the_same_are_tied() {
    let said = told(&network(&stars(2, 9), true), "explain seeds=h0,h1 weights=0.5");
    assert!(said.contains("The seeds all add about as much"), "{said}");
    assert!(!said.contains("adds the most") && !said.contains("least of all"), "{said}");
}

#[test]
fn separate_parts_are_told_of_only_where_somebody_counts() {
    let people = (0..6).flat_map(|hub| {
        [format!("h{hub}")]
            .into_iter()
            .chain((0..4).map(move |leaf| format!("l{hub}x{leaf}")))
            .map(move |id| format!(" / {id},{hub}"))
    });
    let people = "id,village".to_owned() + &String::from_iter(people);
    let graph = with_columns(&format!("source,target / {}", stars(6, 4)), &people, false);
    assert!(
        told(&graph, "select k=1")
            .contains("5 of the network's 6 separate parts have no seed, so their 25 members")
    );
    assert!(!told(&graph, "select k=1 audience=village=1").contains("no seed"));
    assert!(told(&graph, "select k=1 audience=village=1,2").contains("1 of the 2 separate parts"));
    assert!(told(&graph, "select k=2 group=village").contains("4 of 6 villages are not reached"));
    let fair = told(&graph, "select k=2 group=village fair=true");
    assert!(fair.contains("needs more seeds: these cannot reach 4 of the 6 villages"), "{fair}");
    assert!(!fair.contains("price of fairness"), "{fair}");
}
