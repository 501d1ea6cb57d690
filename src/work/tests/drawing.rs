//! Edits, against a network that is changed by hand.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus as Generator;
use rand::{RngExt, SeedableRng};

use crate::graph::Network;
use crate::question::{Command, Edit, Edits, Input, Question};
use crate::work::{Seed, Shown, Work};

fn seed(id: &str) -> Seed {
    Seed { id: id.into(), title: id.into() }
}

fn after(work: &Work, text: &str, subject: Option<&str>, shown: &Shown) -> Work {
    work.edited(&text.parse::<Edits>().unwrap().0, subject.map(seed).as_ref(), shown).work
}

#[test]
fn chosen_seeds_stay_and_follow_their_nodes() {
    let chosen = Work::new(Input::sample("karate"), Question::default());
    let shown = &Shown { seeds: vec![seed("1"), seed("34")], ..Shown::default() };
    let moved = after(&chosen, "move,1,0,0", None, shown);
    assert!(moved.question == chosen.question && moved.input.is_same_network(&chosen.input));

    let mut work = after(&chosen, "add,Ann,0,1,tie,1,Ann", None, shown);
    assert_eq!(
        (work.question.command, work.question.seeds.join(",")),
        (Command::Explain, "1,34".into())
    );
    work.question.seeds.push("Ann".into());
    work = after(&work, "rename,Ann,Zed", Some("Ann"), shown);
    work = after(&work, "remove,34", Some("34"), shown);
    assert_eq!(work.question.seeds, ["1", "Zed"]);
    assert_eq!(work.input.options.edits.to_string(), "add,Zed,0.000,1.000,tie,1,Zed,remove,34");
    assert_eq!(work.title(), "Zachary's karate club (edited)");
}

#[test]
fn the_short_list_gives_the_network_that_the_edits_one_by_one_do() {
    let ties = |network: &Network| {
        let name = |node| network.names.name(node).to_owned();
        BTreeSet::from_iter(network.arcs.pairs().map(|(a, b)| (name(a), name(b))))
    };
    let base = Network::builder().edges([("a", "b"), ("b", "c"), ("c", "d")]).build().unwrap();
    for rng_seed in 0..40 {
        let (mut rng, mut truth) = (Generator::seed_from_u64(rng_seed), ties(&base));
        let mut nodes = Vec::from(["a", "b", "c", "d"].map(String::from));
        let mut work = Work::new(Input::sample("any"), Question::default());
        for step in 0..30 {
            let mut pair = [0; 2].map(|_| nodes[rng.random_range(0..nodes.len())].clone());
            pair.sort();
            let [a, b] = pair;
            let edit = match rng.random_range(0..6) {
                0 if nodes.len() > 2 => {
                    nodes.retain(|node| *node != a);
                    truth.retain(|tie| tie.0 != a && tie.1 != a);
                    Edit::Remove(a)
                }
                1 => {
                    nodes.push(format!("new {step}"));
                    Edit::Add(format!("new {step}"), [0.5; 2])
                }
                _ if a == b => Edit::Move(a, [0.25; 2]),
                _ => {
                    let both = [(a.clone(), b.clone()), (b.clone(), a.clone())];
                    let was_there = both.map(|tie| truth.remove(&tie) || !truth.insert(tie))[0];
                    if was_there { Edit::Cut(a, b) } else { Edit::Tie(a, b) }
                }
            };
            work = work.edited(&[edit], None, &Shown::default()).work;
            let edits = work.input.options.edits.to_string().parse().unwrap();
            let network = base.edited(&edits).unwrap();
            assert_eq!(
                (network.node_count(), ties(&network)),
                (nodes.len(), truth.clone()),
                "{edits}"
            );
        }
    }
}
