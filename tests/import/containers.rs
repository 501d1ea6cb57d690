//! Archives, workbooks and node tables.

use seedscope::import::ReadOptions;

use crate::support::*;
use crate::writers::{ods, xlsx};

const EDGES: &str = "source,target\n1,2\n2,3\n";
const NODES: &str = "Id,Label\n1,Ann\n2,Bo\n3,Cy\n";

#[test]
fn archives_are_told_by_content() {
    let joined = [gzip("source,target\n1,2\n"), gzip("2,3\n")].concat();
    for bytes in [gzip(EDGES), joined, zip(&[("x", EDGES)]), zip(&[("x.gz", gzip(EDGES))])] {
        assert_eq!(spelled(&open(bytes)), "1-2 2-3");
    }
    let packed = gzip(EDGES);
    refused(&packed[..packed.len() - 9], "", &["cannot be unpacked"]);
    refused(zip::<&str>(&[]), "", &["empty"]);
    refused(zip(&[("[Content_Types].xml", "<Types/>")]), "", &["Office document"]);
}

#[test]
fn what_expands_a_lot_is_read_whole() {
    let network = open(gzip(format!("{}{EDGES}", format!("#{}\n", "-".repeat(999)).repeat(1100))));
    assert_eq!(spelled(&network), "1-2 2-3");
}

#[test]
fn an_archive_gives_its_edges_and_their_labels() {
    let network = open(zip(&[
        ("README.txt", "This is the data of the study, with thanks.\nPlease cite it"),
        ("__MACOSX/._b.csv", "a,b"),
        ("data/a.csv", NODES),
        ("data/b.csv", EDGES),
    ]));
    assert_eq!((spelled(&network).as_str(), label(&network, "2")), ("1-2 2-3", Some("Bo")));
    assert_noted(&network, "\"data/b.csv\"");
}

#[test]
fn a_workbook_gives_the_sheet_that_holds_the_edges() {
    let rows =
        |text: &str| text.lines().map(|l| l.split(',').map(String::from).collect()).collect();
    let sheets = [
        ("About", rows("Collected in May")),
        ("People", rows(NODES)),
        ("Wave 1", rows(",Survey\n\n,Vertex 1,Vertex 2,Weight\n,1,2,0.5\n,2,3,0.25")),
        ("Other", rows("7,8\n9,10")),
    ];
    for bytes in [xlsx(&sheets), ods(&sheets), include_bytes!("fixtures/survey.xls").to_vec()] {
        let network = open(&bytes);
        assert_eq!(spelled(&network), "1-2:0.5 2-3:0.25");
        assert_eq!((label(&network, "3"), network.reading.sheets.len()), (Some("Cy"), 4));
        assert_eq!(network.reading.rows.last().unwrap().line, Some(5));
        assert_eq!(spelled(&open_with(&bytes, "sheet=4")), "10-9 7-8");
        refused(&bytes, "sheet=Wave", &["no sheet \"Wave\"", "\"Wave 1\""]);
    }
}

#[test]
fn remarks_are_not_the_edges() {
    let rows =
        |rows: [&str; 2]| rows.map(|row| row.split(',').map(String::from).collect()).to_vec();
    let sheets = [("A", rows(["Saved by Ann", "Saved in May"])), ("B", rows(["1,2", "3,4"]))];
    assert_eq!(spelled(&open(xlsx(&sheets))), "1-2 3-4");
}

#[test]
fn text_pasted_into_one_column_is_split() {
    let rows = EDGES.lines().map(|line| vec![line.to_owned()]).collect();
    assert_eq!(spelled(&open(xlsx(&[("Sheet1", rows)]))), "1-2 2-3");
}

#[test]
fn a_node_table_gives_labels_and_positions() {
    let with = |table: &str| attempt(&source(EDGES), Some(&source(table)), &ReadOptions::default());
    let network = with("name;x;y;ID\nAnn;0;0,5;1\nBo;1;1;2\nCy;2;0;3\nDi;3;3;4").unwrap();
    assert_eq!(spelled(&network), "1-2 2-3 4");
    assert_eq!(network.graph.names.resolve("Bo"), network.graph.names.resolve("2"));
    assert_eq!(network.graph.positions.as_ref().unwrap()[0], [0.0, 0.5]);
    assert_noted(&network, "Added 1 node");
    assert_eq!(label(&with("1\tAnn Lee\n2\tBo").unwrap(), "1"), Some("Ann Lee"));
    let error = with("Id,Label\nx,Ann").unwrap_err().message;
    assert!(error.starts_with("In the node table: no column holds"), "{error}");
}
