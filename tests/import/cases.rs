//! Small inputs of kinds that other tools have misread.

use seedscope::graph::WeightKind;
use seedscope::import::Format;

use crate::support::{all_read_as, assert_noted, lines, open, refused, spelled};

#[test]
fn a_header_after_a_byte_order_mark_is_no_edge() {
    all_read_as(&[("\u{feff}Source,Target / a,b", "a-b")]);
}

#[test]
fn quoted_names_hold_separators_beside_a_decimal_comma() {
    let network = open(r#""Lee; Ann";"Roy, Bo";0,5"#);
    assert_eq!(spelled(&network), "Lee; Ann-Roy, Bo:0.5");
    assert_eq!(network.reading.weight_kind, Some(WeightKind::Probabilities));
}

#[test]
fn names_are_text() {
    all_read_as(&[
        ("from,to / Nan,NA / NA,null", "NA-Nan NA-null"),
        ("source,target / 007,7", "007-7"),
        ("<img src=x onerror=alert(1)>,=1+1", "<img src=x onerror=alert(1)>-=1+1"),
    ]);
}

#[test]
fn a_row_index_is_no_node() {
    all_read_as(&[(",from,to / 0,a,b / 1,b,c", "a-b b-c")]);
}

#[test]
fn gephi_tables_give_direction_and_weight() {
    all_read_as(&[("Source,Target,Type,Id,Label,Weight / a,b,Directed,0,,0.3", "a>b:0.3")]);
}

#[test]
fn a_title_is_skipped_with_a_note() {
    let network = open(lines("My survey 2024 / / FROM,TO / a,b"));
    assert_eq!(spelled(&network), "a-b");
    assert_noted(&network, "My survey 2024");
}

#[test]
fn a_header_is_found_behind_its_hash() {
    let network = open("#node1\tnode2\tcombined_score\np\tq\t0.9");
    assert_eq!(spelled(&network), "p-q:0.9");
    assert_eq!(network.reading.weight_source.unwrap(), "column \"combined_score\"");
}

#[test]
fn a_missing_weight_gets_a_stated_default() {
    let network = open(lines("a b {'weight': 0.3} / b c {}"));
    assert_eq!(spelled(&network), "a-b:0.3 b-c:1");
    assert_noted(&network, "1 edge without a weight the default weight of 1");
}

#[test]
fn numbers_from_one_make_no_node_zero() {
    all_read_as(&[("1 2 / 2 3", "1-2 2-3")]);
}

#[test]
fn a_first_line_is_a_size_if_both_counts_fit() {
    let network = open(lines("3 2 / 0 1 / 1 2"));
    assert_eq!(spelled(&network), "0-1 1-2");
    assert_noted(&network, "size (3 nodes, 2 edges)");
    all_read_as(&[("4 2 / 0 1 / 1 2", "0-1 1-2 2-4"), ("3 1 / 0 1 / 1 2", "0-1 1-2 1-3")]);
}

#[test]
fn a_quoted_name_holds_a_line_break() {
    all_read_as(&[("\"Ann\nLee\",b / b,c", "Ann\nLee-b b-c"), ("c,\"A\r\nB\"\r\n", "A\nB-c")]);
}

#[test]
fn a_labelled_square_is_a_matrix() {
    let network = open(lines(",a,b / a,0,1 / b,1,0"));
    assert_eq!((spelled(&network).as_str(), network.reading.format), ("a-b", Some(Format::Matrix)));
}

#[test]
fn pajek_needs_no_vertex_lines() {
    all_read_as(&[("*Vertices 3 / *Edges / 1 2", "1-2 3")]);
}

#[test]
fn undirected_edges_among_directed_ones_go_both_ways() {
    let network = open(
        r#"<graphml><graph edgedefault="directed"><edge source="a" target="b"/>
        <edge source="b" target="c" directed="false"/></graph></graphml>"#,
    );
    assert_eq!(spelled(&network), "a>b b>c c>b");
    assert_noted(&network, "both ways");
}

#[test]
fn repeated_edge_ids_lose_no_edge() {
    let gexf = r#"<gexf><graph><edges><edge id="0" source="a" target="b"/>
        <edge id="0" source="b" target="c"/></edges></graph></gexf>"#;
    all_read_as(&[(gexf, "a-b b-c"), ("Id,Source,Target / 0,a,b / 0,b,c", "a-b b-c")]);
}

#[test]
fn text_among_weights_is_named_with_its_place() {
    refused(lines("a,b,0.5 / c,d,high"), "", &["Line 2", "column 3", "\"high\""]);
    refused(lines("a,b,0.5 / c,d,high / e,f,0.1 / g,h,0.2"), "", &["Line 2", "\"high\""]);
}

#[test]
fn a_negative_weight_is_named_and_can_be_ignored() {
    let error = refused("a,b,-1", "", &["\"-1\" is negative", "--weight-column none"]);
    let answer = &error.reading.unwrap().answers[0];
    assert_eq!(answer.options, [("weight_column".to_owned(), "none".to_owned())]);
}

#[test]
fn a_file_without_a_network_is_called_what_it_is() {
    refused("", "", &["empty"]);
    refused(" \r\n\n", "", &["empty"]);
    refused("source,target\n", "", &["header alone"]);
    refused("node1\tnode2\tweight\n", "", &["header alone"]);
    refused("#Source\tTarget\n", "", &["header alone"]);
    refused(",Ann,Bo,Cy\n", "", &["header alone"]);
    refused("\"\",\"1\",\"2\"\n", "", &["header alone"]);
    refused("%PDF-1.7\n1 0 obj\n", "", &["PDF"]);
    refused("<!DOCTYPE html><html><body>a b</body></html>", "", &["web page"]);
    refused(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\xb7", "", &["binary"]);
    refused(lines("Id,Label / 1,Ann / 2,Bo"), "", &["table of nodes"]);
    refused(lines("a / b / c"), "", &["3 nodes but no edges"]);
}
