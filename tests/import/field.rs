//! Surveys, contact logs and course data, from the folder that `SEEDSCOPE_DATA` names.

use crate::support::{data, load_bytes, source};

#[test]
fn every_file_is_read_right_or_gets_a_question() {
    let Some(expected) = data("field/expected.csv") else { return };
    let (expected, mut faults) = (String::from_utf8(expected).unwrap(), Vec::new());
    for row in expected.lines().skip(1) {
        let (counts, outcome) = row.rsplit_once(',').unwrap();
        let name = counts.split(',').next().unwrap();
        let found = match load_bytes(&data(&format!("field/{name}")).unwrap(), None, "") {
            Ok(read) => format!(
                "{name},{},{},{}",
                read.reading.nodes, read.reading.edges, read.reading.directed
            ),
            Err(refusal)
                if outcome.contains("ask")
                    && refusal.reading.as_ref().unwrap().answers.len() > 1 =>
            {
                continue;
            }
            Err(refusal) => format!("{name}: {}", refusal.message),
        };
        faults.extend((found != counts).then(|| format!("{found}, not {counts}")));
    }
    assert!(expected.lines().count() > 10 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn villages_and_castes_become_columns() {
    let Some(edges) = data("people/karnataka/edges.csv") else { return };
    let reading =
        load_bytes(&edges, data("people/karnataka/nodes.csv").map(source), "").unwrap().reading;
    let column = |name| reading.node_columns.iter().find(|column| column.name == name).unwrap();
    assert_eq!(
        (column("village").distinct, &*column("village").kind, column("village").missing),
        (43, "number", 0)
    );
    assert!(column("caste").kind == "text" && column("caste").missing > 0);
}
