//! DOT, relations, and what particular programs write.

use crate::support::{all_load_as, assert_noted, label, open, refused, spelled, zip};

#[test]
fn dot_is_read() {
    all_load_as(&[
        (
            "/* team */ / digraph team { / \"Ann\" -> \"Bo\" -> Cy [weight=0.5]; / }",
            "",
            "Ann>Bo:0.5 Bo>Cy:0.5",
        ),
        ("strict graph{a--b--c;d;rankdir=LR}", "", "a-b b-c d"),
        (
            "digraph { a -> {b c} -> d; subgraph x { edge [weight=2]; e -> f } g:n -> \"h \\\"i\\\"\" + \"j\" [weight=3] }",
            "",
            "a>b:1 a>c:1 b>d:1 c>d:1 e>f:2 g>h \"i\"j:3",
        ),
        (
            "# 1 / digraph G // note / { node [shape=box] a, b -> -1.5 [dir=both]; <x> -> é }",
            "",
            "-1.5>a -1.5>b a>-1.5 b>-1.5 x>é",
        ),
        ("a -> b", "format=dot", "does not belong here"),
        ("digraph { / a -> b / c -> \"d }", "", "Line 3: a quote is never closed"),
        ("digraph { a -> b", "", "ends inside the graph"),
        (&format!("graph {}", "{".repeat(500)), "", "levels deep"),
    ]);
    assert_eq!(label(&open("graph { a [label=\"Ann\\nLee\"]; a -- b }"), "a"), Some("Ann Lee"));
}

#[test]
fn one_relation_of_several_is_read() {
    let text = "*Vertices 3 / *Arcs :1 \"likes\" / 1 2 / *Arcs :2 \"dislikes\" / 1 3";
    all_load_as(&[
        (text, "", "1>2 3"),
        (text, "sheet=dislikes", "1>3 2"),
        ("dl nr=2 nc=2 format=edgelist2 / data: / 1 1 / 1 2 / 2 2", "", "1-3 1-4 2-4"),
    ]);
    assert_noted(
        &open(text.replace(" / ", "\n")),
        "relation \"likes\", out of \"likes\", \"dislikes\"",
    );
}

#[test]
fn a_yed_drawing_without_arrowheads_is_undirected() {
    let drawing = |head: &str| {
        format!(
            r#"<graphml><graph edgedefault="directed"><edge source="a" target="b"><data key="g"><y:PolyLineEdge><y:Arrows source="none" target="{head}"/></y:PolyLineEdge></data></edge></graph></graphml>"#
        )
    };
    all_load_as(&[
        (&drawing("none"), "", "a-b"),
        (&drawing("standard"), "", "a>b"),
        (&drawing("none"), "rules=1", "a>b"),
    ]);
    assert_noted(&open(drawing("none")), "No edge has an arrowhead");
}

#[test]
fn json_of_particular_programs() {
    all_load_as(&[
        (
            r#"{"elements":[{"label":"Ann"},{"label":"Bo"}],"connections":[{"from":"Ann","to":"Bo"}]}"#,
            "",
            "Ann-Bo",
        ),
        (
            r#"{"type":"gephi-lite","graphDataset":{"fullGraph":{"options":{"type":"directed"},"nodes":[{"key":"a"},{"key":"b"}],
               "edges":[{"key":"e","source":"a","target":"b"}]},"nodeData":{"a":{"label":"Ann"}},"edgeData":{"e":{"weight":0.5}}}}"#,
            "",
            "a>b:0.5",
        ),
        (
            r#"{"directed":true,"graph":{"directed":"no"},"links":[{"source":"a","target":"b"}]}"#,
            "",
            "a>b",
        ),
        (
            r#"{"nodes":[{"id":[0,1]},{"id":[1,1]}],"links":[{"source":[0,1],"target":[1,1]}]}"#,
            "",
            "(0, 1)-(1, 1)",
        ),
        (
            r#"{"nodes":[{"name":"10"},{"name":"2"},{"name":"0"},{"name":"1"}],"links":[{"source":"2","target":"10"},{"source":"0","target":"1"}]}"#,
            "",
            "0-1 10-2",
        ),
    ]);
}

/// An xlsx file of `(name, state, rows)`. A cell is text, or raw XML if it starts with a space.
fn workbook(sheets: &[(&str, &str, &[&[&str]])]) -> Vec<u8> {
    let (mut listed, mut relations, mut files) = (String::new(), String::new(), Vec::new());
    for (number, (name, state, rows)) in (1..).zip(sheets) {
        listed += &format!(
            r#"<sheet name="{name}" state="{state}" sheetId="{number}" r:id="r{number}"/>"#
        );
        relations += &format!(
            r#"<Relationship Id="r{number}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet{number}.xml"/>"#
        );
        let cell = |cell: &&str| match cell.starts_with(' ') {
            true => format!("<c{cell}</c>"),
            false => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
        };
        let rows: String = rows
            .iter()
            .map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()))
            .collect();
        files.push((
            format!("xl/worksheets/sheet{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#;
    files.extend([
        ("_rels/.rels".into(), root.into()),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="r"><sheets>{listed}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{relations}</Relationships>"),
        ),
        (
            "xl/styles.xml".into(),
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/></cellXfs></styleSheet>"#
                .into(),
        ),
    ]);
    zip(&files.iter().map(|(name, text)| (name.as_str(), text)).collect::<Vec<_>>())
}

#[test]
fn workbooks_are_read_as_their_author_sees_them() {
    let edges: &[&[&str]] =
        &[&["Vertex 1", "Vertex 2"], &["a", "b"], &["b", r#" t="e"><v>#N/A</v>"#]];
    let settings: &[&[&str]] =
        &[&["Per-Workbook Setting", "Value"], &["Graph Directedness", "Directed"]];
    let network = open(workbook(&[("Edges", "visible", edges), ("Misc", "hidden", settings)]));
    assert_eq!(spelled(&network), "a>b");
    assert_noted(&network, "\"#N/A\" as nobody, which leaves 1 row");

    let old: &[&[&str]] = &[&["source", "target"], &["x", "y"]];
    assert_eq!(
        spelled(&open(workbook(&[("Edges", "hidden", old), ("Sheet2", "visible", edges)]))),
        "a-b"
    );

    for (cell, cause) in [
        (" ><f>1/2</f>", "a formula with no stored value"),
        (r#" s="1"><v>0.0625</v>"#, "\"1:30:00\" is a duration"),
    ] {
        refused(
            workbook(&[(
                "Edges",
                "visible",
                &[&["source", "target", "weight"], &["a", "b", cell]],
            )]),
            "",
            &[cause],
        );
    }
}
