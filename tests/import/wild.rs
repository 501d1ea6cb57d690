//! Real files as their authors saved them, from the folder that `SEEDSCOPE_DATA` names.

use seedscope::import::{ReadOptions, Source};

use crate::support::{attempt, data, label};

fn file(name: &str) -> Option<Source> {
    // No name is passed on, so that only the content can tell the format.
    Some(Source { name: String::new(), bytes: data(&format!("wild/{name}"))? })
}

#[test]
fn every_file_gives_its_published_counts() {
    let Some(expected) = file("expected.csv") else { return };
    let expected = String::from_utf8(expected.bytes).unwrap();
    let expected: Vec<_> = expected.lines().skip(1).collect();
    let found = expected.iter().map(|row| {
        let name = row.split(',').next().unwrap();
        match attempt(&file(name).unwrap(), None, &ReadOptions::default()).map(|read| read.graph) {
            Ok(g) => format!("{name},{},{},{}", g.node_count(), g.edge_count(), g.directed),
            Err(error) => format!("{name}: {error}"),
        }
    });
    assert!(!expected.is_empty());
    assert_eq!(found.collect::<Vec<_>>(), expected);
}

#[test]
fn a_gephi_node_table_labels_its_edges() {
    let Some(edges) = file("asoiaf-book1-edges.csv") else { return };
    let nodes = file("asoiaf-book1-nodes.csv");
    let network = attempt(&edges, nodes.as_ref(), &ReadOptions::default()).unwrap();
    assert_eq!((network.reading.nodes, label(&network, "Arya-Stark")), (187, Some("Arya Stark")));
}
