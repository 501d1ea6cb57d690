//! Files past a limit are refused, by the limit's name.

use crate::support::{gzip, lines, open_with, refused, zip};

#[test]
fn each_limit_refuses_just_past_its_value() {
    let nested = r#"{"links":[{"source":"a","target":"b"}]}"#;
    for (text, option, most) in [
        ("aa,b\nb,c", "max_bytes", 8),
        ("aa,b\nb,c", "max_nodes", 3),
        ("aa,b\nb,c", "max_edges", 2),
        ("a b c\nb\nc", "max_edges", 2),
        ("aa,b\nb,c", "max_line", 4),
        (nested, "max_depth", 3),
    ] {
        open_with(text, &format!("{option}={most}"));
        refused(text, &format!("{option}={}", most - 1), &[&option.replace('_', "-")]);
    }
}

#[test]
fn archives_that_expand_without_end() {
    let member = gzip("a,b\n".repeat(1 << 16));
    refused(member.repeat(100), "max_bytes=5000000", &["5,000,000 bytes", "--max-bytes"]);
    // These are refused before the damage at their end is reached.
    let cut = |bytes: Vec<u8>| [&bytes[..], b"\x1f\x8b"].concat();
    refused(cut(member.repeat(4)), "max_edges=1000", &["--max-edges"]);
    refused(cut(gzip([0; 1 << 18])), "max_line=1000", &["--max-line"]);
    let large = "a,b\n".repeat(1 << 16);
    refused(zip(&[("x.csv", &large)]), "max_bytes=100000", &["--max-bytes"]);
    refused(zip(&[("xl/workbook.xml", &large)]), "max_bytes=100000", &["--max-bytes"]);
    refused((0..4).fold(b"a,b".to_vec(), |bytes, _| gzip(bytes)), "max_depth=3", &["--max-depth"]);
}

#[test]
fn headers_that_declare_billions() {
    for text in [
        "*Vertices 4000000000 / *Edges / 1 2",
        "*Vertices 99999999999999999999999 / *Edges / 1 2",
        "dl n=4000000000 / data: / 0 1",
        "%%MatrixMarket matrix coordinate pattern general / 4000000000 4000000000 1 / 1 2",
        "%%MatrixMarket matrix array real general / 15000000 16000000 / 1",
        "<graphml><graph parse.nodes='4000000000'/></graphml>",
        "<gexf><graph><nodes count='4000000000'/></graph></gexf>",
        "4000000000 2 / 1 2 0.5 / 2 3 0.5",
    ] {
        refused(lines(text), "", &["20,000,000 nodes", "--max-nodes"]);
    }
    let entries = "%%MatrixMarket matrix coordinate pattern general / 2 2 4000000000 / 1 2";
    refused(lines(entries), "", &["--max-edges"]);
}

/// Each file has a flaw, which is met only if the file is parsed.
#[test]
fn large_files_are_counted_before_they_are_parsed() {
    let row = format!("{}\n", "1 ".repeat(2000));
    for (start, step, edges, flaw) in [
        ("<graphml>&x;", "<edge source='a' target='b'/>", 1, "&x;"),
        ("<gexf>&x;", "<edge source='a' target='b'/>", 1, "&x;"),
        ("graph [ \"x\" ", "edge [ source 1 target 2 ]", 1, "where a key"),
        ("{\"links\":[7,", "{\"source\":1,\"target\":2},", 1, "ends inside"),
        ("[", "[1,2],", 1, "ends inside"),
        ("*Vertices 2\n*Arcs\n1 x\n", "1 2\n", 1, "\"x\""),
        ("*Vertices 2\n*Arcslist\nx\n", "1 2 2 2\n", 3, "\"x\""),
        ("*Vertices 2000\n*Matrix\nx\n", &row, 2000, "\"x\""),
        ("dl n=2 format=edgelist1\ndata:\n1 x\n", "1 2\n", 1, "\"x\""),
        ("dl n=2000\ndata:\nx\n", &row, 2000, "\"x\""),
        ("%%MatrixMarket matrix array real general\n3 3\nx\n", "0.5\n", 1, "\"x\""),
        ("a pp b\nc pp\n", "a pp b c d\n", 3, "lacks"),
        ("a pp b\nc pp\n", "\"a a\" pp \"b b b\" \"\" 12\" \"c\\\" d\"\n", 3, "lacks"),
    ] {
        let steps = 9_000_000 / step.len();
        let text = format!("{start}{}", step.repeat(steps));
        let format = if start.contains("pp") { "format=sif" } else { "" };
        let limit = |edges: usize| format!("{format} max_edges={edges}");
        refused(&text, &limit(edges * steps - 10), &["--max-edges"]);
        refused(&text, &limit(edges * steps + 10), &[flaw]);
    }
}

#[test]
fn a_large_edge_list_s_nodes_are_counted_before_they_are_kept() {
    let rows: String = (0..500_000).map(|row| format!("a{row},b{row},0.5\n")).collect();
    let text = format!("from,to,weight\na0,b0,high\n{rows}");
    refused(&text, "max_nodes=950000", &["--max-nodes"]);
    refused(&text, "max_nodes=1000000", &["\"high\""]);
}

#[test]
fn undeclared_nodes_are_counted_before_they_are_kept() {
    for (start, edge, options, flaw) in [
        ("<graphml>&x;", "<edge source='a #' target='b #'/>", "", "&x;"),
        ("<gexf>&x;", "<edge target=\"a#\" id=\"#\" source=\"b#\"/>", "", "&x;"),
        ("graph [ \"x\" ", "edge [ source 1# target -1# ]\n", "", "where a key"),
        ("{\"links\":[7,", "{\"source\": \"a#\", \"target\": #},", "", "ends inside"),
        ("[{\"source\":\"x\"},", "{\"source\":#,\"target\":\"b#\"},", "", "ends inside"),
        ("[", "[\"from #\", \"towards #\", 0.#],", "", "ends inside"),
        ("a pp b\nc pp\n", "from# kind# towards# from#\n", "format=sif", "lacks"),
    ] {
        let edges = (0..300_000).map(|number| edge.replace('#', &number.to_string()));
        let text = start.to_owned() + &edges.collect::<String>();
        refused(&text, &format!("{options} max_nodes=570000"), &["--max-nodes"]);
        refused(&text, &format!("{options} max_nodes=600010"), &[flaw]);
    }
}

#[test]
fn a_node_s_attribute_is_no_edge_s_end() {
    let record = |n| format!(r#"{{"source":"page {n}"}},{{"target":"goal {n}"}},"#);
    let text = format!("{{\"notes\":[{}", (0..300_000).map(record).collect::<String>());
    refused(&text, "max_nodes=1000", &["ends inside"]);
}

#[test]
fn a_matrix_with_quotes_is_counted_before_it_is_parsed() {
    let names: Vec<_> = (0..2100).map(|node| format!("\"{node}, 1, 1, 1\"")).collect();
    for one in [",1", ",\"1\""] {
        let rows: String =
            names.iter().map(|name| format!("{name}{}\n", one.repeat(2100))).collect();
        let text = format!("\"\",{}\n{}", names.join(","), rows.replacen(one, ",-1", 1));
        refused(&text, "max_edges=4400000", &["--max-edges"]);
        refused(&text, "max_edges=4410000", &["-1"]);
    }
}

#[test]
fn a_spreadsheet_that_repeats_a_cell_without_end() {
    let content = r#"<table><table-row number-rows-repeated="1000000">
        <table-cell number-columns-repeated="16000" value="1"/></table-row></table>"#;
    refused(zip(&[("mimetype", ""), ("content.xml", content)]), "", &["--max-bytes"]);
}

#[test]
fn xml_entities() {
    let doctype = r#"<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>"#;
    refused(format!("{doctype}<graphml><node id='&b;'/></graphml>"), "", &["defines entities"]);
    refused("<graphml><data>&b;</data></graphml>", "", &["&b;"]);
}

#[test]
fn endless_brackets() {
    for (start, step) in
        [("", "["), ("", "{\"a\":"), ("{\"a\":", "["), ("graph [", "a ["), ("<gexf>", "<a>")]
    {
        refused(format!("{start}{}", step.repeat(100_000)), "", &["100 levels", "--max-depth"]);
    }
}
