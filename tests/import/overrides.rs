//! Every guess can be overruled.

use seedscope::import::{ReadOptions, Role, RowKind};

use crate::support::{lines, open, open_with, options, refused, spelled};

#[test]
fn each_option_changes_the_reading() {
    for (text, flags, graph) in [
        ("a,b", "directed", "a>b"),
        ("a,b", "directed reverse", "b>a"),
        ("# directed / a,b,2 / b,a,3", "undirected", "a-b:5"),
        ("x,y,0.1 / a,b,0.2 / c,b,0.3", "largest_component", "a-b:0.2 b-c:0.3"),
        ("1 2 3 / 2 3 4", "format=adjacency", "1-2 1-3 2-3 2-4"),
        ("0 1 / 0 0", "format=matrix", "1>2"),
        ("a,b;c,d", "separator=comma", "a-b;c"),
        ("a~b", "separator=~", "a-b"),
        ("x,y / a,b", "skip=1", "a-b"),
        ("x,y / a,b", "header=yes", "a-b"),
        ("from,to / a,b", "header=no", "a-b from-to"),
        ("3 2 / 0 1 / 1 2", "header=no", "0-1 1-2 2-3"),
        ("%a,b / c,d", "comments=no", "%a-b c-d"),
        ("from,to,cc / a,b,c", "target_column=CC", "a-c"),
        ("from,to / a,b", "directed source_column=to", "b>a"),
        ("a,b,c,2,3", "source_column=3 target_column=1 weight_column=5", "a-c:3"),
        ("a,b,-1", "weight_column=none", "a-b"),
        ("a b {'weight': 2, 'calls': 3}", "weight_column=calls", "a-b:3"),
        ("a,b,0.25 / a,b,0.5", "weight_kind=strengths", "a-b:0.75"),
        ("a,b,1", "weight_kind=probabilities", "a-b:1"),
        ("a;b;1,250", "decimal=comma", "a-b:1.25"),
        ("a;b;1,250", "decimal=point", "a-b:1250"),
    ] {
        assert_eq!(spelled(&open_with(lines(text), flags)), graph, "{text} with {flags}");
    }
}

#[test]
fn an_impossible_choice_names_the_possible_ones() {
    refused(lines("from,to / a,b"), "weight_column=w", &["no column \"w\"", "from, to"]);
    refused("a,b", "source_column=1 target_column=1", &["both"]);
    refused("a,b", "directed undirected", &["contradict"]);
    refused("a,b,2", "weight_kind=probabilities", &["reach 2"]);
    refused("[[1,2]]", "weight_column=w", &["attribute \"w\""]);
    assert!(
        ReadOptions::default().set("format", "csv").unwrap_err().0.contains("edges, adjacency")
    );
}

#[test]
fn options_survive_as_text() {
    let chosen =
        options("reverse format=sif separator=tab skip=2 header=no decimal=comma max_nodes=9");
    for original in [chosen.clone(), ReadOptions::default()] {
        let mut copy = options("directed sheet=2 max_line=7");
        for (name, value) in original.to_pairs() {
            assert!(copy.set(name, &value).unwrap());
        }
        assert_eq!(copy, original);
    }
    let names = chosen.to_pairs().into_iter().map(|pair| pair.0);
    assert!(names.eq(ReadOptions::OPTIONS.iter().map(|option| option.name)));
}

#[test]
fn the_preview_shows_each_rows_and_columns_part_and_survives_a_failure() {
    let text = lines("Survey / id,from,to,weight / 1,a,b,0.5");
    let failed = refused(format!("{text}\n2,b,c,high"), "", &["Line 4"]).reading.unwrap();
    for reading in [open(&text).reading, *failed] {
        let roles: Vec<_> = reading.columns.iter().map(|column| column.role).collect();
        assert_eq!(roles, [Role::Ignored, Role::Source, Role::Target, Role::Weight]);
        let kinds: Vec<_> = reading.rows.iter().take(3).map(|row| row.kind).collect();
        assert_eq!(kinds, [RowKind::Skipped, RowKind::Header, RowKind::Data]);
    }
}
