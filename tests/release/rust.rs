//! A Rust caller of release 0.1. It stops compiling if a type gains, loses or changes a field or a
//! variant, or if a function changes its signature.

use std::collections::BTreeMap;

use seedscope::analysis::*;
use seedscope::export::{Findings, gexf};
use seedscope::graph::{
    Adjacency, ArcWeights, Components, Graph, Names, NodeId, WeightKind, generators,
};
use seedscope::import::*;
use seedscope::job::{Job, Pace, Progress, finish};
use seedscope::layout::Layout;
use seedscope::options::{self, BadInput, OptionSpec};
use seedscope::samples::{self, Sample, Size};
use seedscope::scene::Scene;
use seedscope::sobol::{self, SubsetTable};

/// Takes each struct apart and builds it again, naming every field.
macro_rules! closed_structs {
    ($($type:ident { $($field:ident: $kind:ty,)+ })+) => {$(
        const _: fn($type) = |$type { $($field),+ }| {
            $(let $field: $kind = $field;)+
            let _ = $type { $($field),+ };
        };
    )+};
}

/// Matches each enum without a wildcard.
macro_rules! closed_enums {
    ($($type:ident { $($variant:pat,)+ })+) => {$(
        const _: fn($type) = |value| {
            use $type::*;
            match value { $($variant => {})+ }
        };
    )+};
}

closed_structs! {
    UnitRange { low: f64, high: f64, }
    Request { command: Command, model: Model, weights: Option<Weights>, thresholds: UnitRange,
        steps: Option<u32>, runs: Option<u32>, rng_seed: u64, seeds: Vec<String>, k: usize,
        factor: f64, method: Method, methods: Vec<Method>, candidates: Vec<String>,
        refine: Option<Refine>, fixed: Vec<String>, barred: Vec<String>, }
    Report { format: u32, graph: GraphSummary, notes: Vec<String>, settings: Option<Request>,
        labels: BTreeMap<String, String>, spread: Option<Spread>, explanation: Option<Explanation>,
        selection: Option<Selection>, advice: Option<Advice>, rows: Vec<Row>, }
    GraphSummary { nodes: usize, edges: usize, directed: bool, }
    Spread { spread: Estimate, spread_sd: f64, by_step: Vec<f64>, by_step_sd: Vec<f64>, }
    Selection { candidates: Vec<String>, rounds: Vec<Round>, baseline: Baseline, gain: Estimate,
        optimality: Option<f64>, }
    Round { dropped: String, totals: BTreeMap<String, f64>, margins: BTreeMap<String, f64>, }
    Baseline { nodes: Vec<String>, spread: Estimate, }
    Advice { weakest: Option<String>, swap: Option<Swap>, budget: Vec<BudgetPoint>, }
    Swap { remove: String, add: String, gain: Estimate, }
    BudgetPoint { k: usize, node: String, spread: Estimate, }
    Row { method: Method, refine: Refine, nodes: Vec<String>, spread: Estimate, spread_sd: f64, }
    Outcome { report: Report, row_seconds: Vec<f64>, }
    Reach { seeds: Vec<NodeId>, runs: u32, chance: Vec<f32>, contested: Vec<f32>, by_seed: Vec<f32>,
        }
    Group { nodes: Vec<String>, exclusive: bool, }
    Activation { node: NodeId, step: u32, parent: NodeId, seed: u32, }
    Host { pace: Pace, clock: &dyn Fn() -> f64, draft: Option<&dyn Fn(Report)>, }
    Explanation { variance: Estimate, seeds: Vec<SeedFigures>, interactions: Vec<Interaction>,
        interactions_remainder: Estimate, regions: Vec<Region>, regions_remainder: Estimate,
        by_order: Vec<Estimate>, }
    SeedFigures { node: String, first_order: Estimate, total: Estimate, higher_order: Estimate,
        alone: Estimate, marginal: Estimate, shapley: Estimate, }
    Interaction { nodes: Vec<String>, index: Estimate, variance: Estimate, closed: Estimate,
        distance: Option<u32>, }
    Region { nodes: Vec<String>, size: Estimate, }
    Estimate { value: f64, low: f64, high: f64, }
    Findings { report: Option<&Report>, reach: Option<&Reach>, positions: Option<&[f32]>, }
    ArcWeights { kind: WeightKind, values: Vec<f64>, }
    Graph { names: Names, directed: bool, arcs: Adjacency, weights: Option<ArcWeights>,
        positions: Option<Vec<[f32; 2]>>, }
    Adjacency { offsets: Vec<u32>, targets: Vec<NodeId>, }
    Components { of: Vec<u32>, sizes: Vec<u32>, }
    Source { name: String, bytes: Vec<u8>, }
    Network { graph: Graph, notes: Vec<String>, reading: Reading, }
    ImportError { message: String, reading: Option<Box<Reading>>, }
    Limits { bytes: u64, nodes: u64, edges: u64, line: u64, depth: u64, }
    ReadOptions { directed: bool, undirected: bool, reverse: bool, largest_component: bool,
        format: Option<Format>, encoding: Option<String>, sheet: Option<String>,
        separator: Option<String>, skip: Option<usize>, header: Option<bool>,
        comments: Option<bool>, source_column: Option<String>, target_column: Option<String>,
        weight_column: Option<String>, weight_kind: Option<WeightKind>, decimal_comma: Option<bool>,
        limits: Limits, }
    Reading { format: Option<Format>, containers: Vec<String>, encoding: Option<String>,
        sheets: Vec<String>, sheet: Option<String>, separator: Option<String>, header: bool,
        columns: Vec<Column>, rows: Vec<PreviewRow>, nodes: usize, edges: usize, directed: bool,
        components: usize, largest_component: usize, weight_source: Option<String>,
        weight_kind: Option<WeightKind>, labels: usize, positions: bool, answers: Vec<Answer>, }
    Column { name: String, role: Role, }
    PreviewRow { line: Option<usize>, kind: RowKind, cells: Vec<String>, }
    Answer { label: String, options: Vec<(String, String)>, }
    Progress { stage: String, done: f64, }
    OptionSpec { name: &'static str, value: Option<&'static str>, help: &'static str, }
    Sample { id: &'static str, title: &'static str, context: &'static str, credit: &'static str,
        sizes: &'static [Size], settings: &'static [(&'static str, &'static str)], }
    Size { label: &'static str, min: u32, max: u32, default: u32, }
    Scene { nodes: Vec<NodeId>, names: Vec<String>, labels: Vec<String>, degrees: Vec<u32>,
        edges: Vec<u32>, positions: Vec<f32>, directed: bool, partial: bool, }
}

closed_enums! {
    Weights { File, Wc, Trivalency, Uniform(_), }
    Command { Inspect, Spread, Explain, Select, Compare, Advise, }
    Model { Ic, Lt, }
    Method { Auto, Degree, Eigenvector, DegreeDiscount, Sigma, Pi, Greedy, Pagerank, Random, Ris, }
    Refine { None, Sim, Best, }
    WeightKind { Probabilities, Strengths, }
    Format { Edges, Adjacency, Matrix, Sif, Mtx, Pajek, Dl, Gml, Graphml, Gexf, Json, }
    Role { Source, Target, Weight, Direction, Ignored, }
    RowKind { Skipped, Header, Data, }
}

// The same types under their other names.
const _: fn(seedscope::estimate::Estimate) -> Estimate = |same| same;
const _: fn(sobol::Explanation) -> Explanation = |same| same;
const _: fn(sobol::SeedFigures) -> SeedFigures = |same| same;
const _: fn(sobol::Interaction) -> Interaction = |same| same;
const _: fn(sobol::Region) -> Region = |same| same;

#[test]
fn options_are_set_and_read_back() -> Result<(), BadInput> {
    let (mut reading, mut request): (ReadOptions, Request) =
        parse_options(&serde_json::json!({ "k": 2 }))?;
    assert!(
        request.set("model", "lt")?
            && reading.set("directed", "")?
            && !request.set("directed", "")?
    );
    request.check()?;
    assert_eq!((request.k, request.model, reading.directed), (2, Model::Lt, true));
    assert_eq!(request.to_pairs().len(), Request::OPTIONS.len() + 1);
    assert_eq!(reading.to_pairs().len(), ReadOptions::OPTIONS.len());
    assert_eq!(
        (MAX_SEEDS, MAX_RUNS, MAX_RNG_SEED, REPORT_FORMAT),
        (256, 1 << 24, (1 << 53) - 1, 1)
    );

    let BadInput(message) = request.set("k", "0").unwrap_err();
    assert_eq!(BadInput(message), BadInput::value("k", 0, "a whole number from 1 to 256"));
    assert_eq!("degree_discount".parse::<Method>()?.word(), "degree-discount");
    assert_eq!(
        ("0..1".parse::<UnitRange>()?, "gml".parse::<Format>()?.id()),
        (UnitRange::FULL, "gml")
    );
    assert_eq!(options::split_names(&options::join_names(&["a,b", "c"])), ["a,b", "c"]);
    assert_eq!((options::switch("s", "no")?, options::whole("n", "3", 1..=9)?), (false, 3));
    assert_eq!(
        (options::flag("rng_seed"), options::closest("sed", ["seed"])),
        ("--rng-seed".into(), Some("seed"))
    );
    Ok(())
}

#[test]
fn a_file_is_read_analysed_drawn_and_exported() {
    let file = Source { name: String::new(), bytes: "a,b\nb,c".into() };
    let network: Result<Network, ImportError> =
        finish(async |pace| read(&file, None, &ReadOptions::default(), &pace).await);
    let Network { graph, notes, reading } = network.unwrap();
    let request =
        Request { command: Command::Explain, seeds: vec!["b".into()], ..Request::default() };
    let mut job = Job::new(async |pace| {
        analyse(&graph, &notes, &request, &Host { pace, clock: &|| 0.0, draft: None }).await
    });
    let report: Report =
        std::iter::repeat_with(|| job.step()).flatten().next().unwrap().unwrap().report;
    assert_eq!((&report.notes, report.label("b")), (&notes, "b"));
    assert_eq!(report.spread, analyse_now(&graph, &request).unwrap().spread);
    assert_eq!(
        serde_json::from_str::<Report>(&report.to_json(Some(&reading)).unwrap()).unwrap(),
        report
    );

    let (found, shared, text) = finish(async |pace| {
        let found: Reach = reach(&graph, &request, &[0, 1, 2], &pace).await.unwrap();
        let group = Group { nodes: request.seeds.clone(), exclusive: true };
        let shared: Vec<f32> = shared_reach(&graph, &request, &group, &[0], &pace).await.unwrap();
        let findings = Findings { report: Some(&report), reach: Some(&found), positions: None };
        let text: String = gexf(&graph, findings, &pace).await;
        assert_eq!(Components::find(&graph.arcs, &pace).await.largest(), Some(0));
        (found, shared, text)
    });
    assert_eq!((found.chance, shared, text.contains("shapley")), (vec![1.0; 3], vec![1.0], true));
    assert_eq!(cascade(&graph, &request, 0).unwrap().len(), 3);
    assert_eq!(Layout::new(&Scene::new(&graph, &[])).positions().len(), 6);
}

#[test]
fn samples_generators_and_tables_are_there() -> Result<(), BadInput> {
    let (sample, sizes) = samples::parse(samples::DEFAULT)?;
    let request: Request = sample.request();
    assert!(
        samples::SAMPLES.contains(sample)
            && request.k < samples::build(&sample.spec(&sizes))?.node_count()
    );
    for graph in [
        generators::erdos_renyi(20, 2.0, 1),
        generators::two_communities(20, 2.0, 0.5, 1),
        generators::watts_strogatz(20, 2, 0.1, 1),
        generators::barabasi_albert(20, 2, 1),
        Graph::from_edges(Names::numbered(20), true, &[(0, 1, 0.5)]),
    ] {
        assert_eq!(graph.names.resolve("19")?, 19);
    }
    let table = SubsetTable::exact(vec![0.0, 1.0, 3.0, 3.0])?;
    assert_eq!(
        (table.seeds(), table.sim_drops(1), table.explain(&["a", "b"]).seeds.len()),
        (2, vec![0], 2)
    );
    Ok(())
}
