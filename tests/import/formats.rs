//! What each format's specification allows, beyond what the round trips write.

use crate::support::{all_read_as, assert_noted, label, lines, open, open_with, refused, spelled};

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind} / % note / {body}");
    all_read_as(&[
        (&file("coordinate pattern symmetric", "3 3 1 / 2 1"), "1-2 3"),
        (&file("coordinate real general", "2 2 1 / 2 1 0.5"), "2>1:0.5"),
        (&file(&format!("{:40}Pattern Symmetric", "Coordinate"), "2 2 1 / 2 1"), "1-2"),
        (&file("coordinate pattern general", "2 3 2 / 1 1 / 2 3"), "1-3 2-5 4"),
        (&file("array real general", "2 2 / 0 / 0.5 / 0 / 0"), "2>1:0.5"),
        (&file("array integer symmetric", "3 3 / 0 / 2 / 0 / 0 / 3 / 0"), "1-2:2 2-3:3"),
        (&file("array integer skew-symmetric", "3 3 / 2 / 0 / 3"), "1-2:2 2-3:3"),
        (&file("coordinate real symmetric", "2 1 5 / 3 1 4"), "1-2:5 1-3:4"),
    ]);
    assert_noted(&open(lines(&file("coordinate pattern general", "3 3 2 / 1 2"))), "lists 1");
    refused(lines(&file("coordinate pattern general", "2 2 1 / 1 3")), "", &["Line 4", "\"3\""]);
    refused(lines(&file("coordinate complex general", "2 2 1 / 1 2 0 1")), "", &["complex"]);
    refused(lines(&file("array real general", "2 2 / 0 / 1")), "", &["ends before"]);
    refused(lines(&file("array real symmetric", "2 3 / 0 / 1")), "", &["square"]);
    refused(lines("%%MatrixMarket vector coordinate real general / 2 1 / 1 1"), "", &["vector"]);
    assert_noted(&open(lines(&file("coordinate real skew-symmetric", "2 2 1 / 2 1 3"))), "skew");
    let imaginary = lines(&file("array complex hermitian", "2 2 / 0 0 / 0 1 / 0 0"));
    assert_eq!(spelled(&open_with(imaginary, "weight_column=none")), "1-2");
}

#[test]
fn pajek() {
    all_read_as(&[
        ("*vertices 3 / *arcs / 1 2 0.5 c Red / *edges / 2 3 0.2", "1>2:0.5 2>3:0.2 3>2:0.2"),
        ("*Vertices 3 / *Arcs / *Edges / 1 2 c Red", "1-2 3"),
        ("*Vertices 3 / *Arcslist / 1 2 3", "1>2 1>3"),
        ("*Vertices 2 / *Arcs :1 \"likes\" / 1 2 / *Arcs :2 \"asks\" / 2 1", "1>2"),
        ("*Vertices 2 / *Matrix / 0 2 / 0 0", "1>2:2"),
        ("*Vertices 3 1 / *Matrix / 1 1", "1-2 1-3"),
        ("*Vertices 2 / 0 a / 1 b / *Edges / 0 1", "0-1"),
        ("*Network n / *Vertices 2 / *Edges / 1 2 / *Partition p / *Vertices 2 / 1 / 1", "1-2"),
    ]);
    let network =
        open(lines("*Vertices 2 / 1 \"Ann Lee\" 0.1 0.2 0.5 / 2 Bo 0.3 0.4 / *Edges / 1 2"));
    assert_eq!(network.graph.names.resolve("Ann Lee"), network.graph.names.resolve("1"));
    assert_eq!(network.graph.positions.unwrap(), [[0.1, -0.2], [0.3, -0.4]]);
    let two =
        lines("*Network A / *Vertices 2 / *Edges / 1 2 / *Network B / *Vertices 2 / *Arcs / 2 1");
    assert_eq!(
        (spelled(&open(&two)), spelled(&open_with(&two, "sheet=B"))),
        ("1-2".into(), "2>1".into())
    );
    refused(lines("*Vertices 2 / *Edges / 1 3"), "", &["Line 3", "\"3\""]);
}

#[test]
fn ucinet() {
    all_read_as(&[
        ("DL N = 3 / Data: / 0 1 0 1 / 0 0 0 0 0", "1-2 3"),
        ("dl n=3, format=lowerhalf / data: / 0 / 2 0 / 0 3 0", "1-2:2 2-3:3"),
        ("dl n=3 format=lowerhalf diagonal=absent / data: / 2 / 0 3", "1-2:2 2-3:3"),
        ("dl n=3 format=upperhalf diagonal absent / data: / 2 0 / 3", "1-2:2 2-3:3"),
        ("dl n=3 diagonal=absent / data: / 1 0 / 0 1 / 0 0", "1>2 2>3"),
        ("dl n=2 / labels embedded / data: / a b / a 0 1 / b 1 0", "a-b"),
        (
            "dl n=3 format=edgelist1 / labels embedded: / data: / a b 2 / \"c d\" a 3",
            "a>b:2 c d>a:3",
        ),
        ("dl n=3 format=nodelist1 / data: / 1 2 3", "1>2 1>3"),
        ("dl n=3 format=nodelist1b / data: / 2 2 3 / 0 / 1 1", "1>2 1>3 3>1"),
        ("dl nr=1, nc=2 / data: / 1 1", "1-2 1-3"),
    ]);
    let two = lines(
        "dl n=2 nm=2 / labels: / n,\"Bo Roy\" / matrix labels: / x,y / data: / 0 1 1 0 / 0 3 0 0",
    );
    assert_eq!(label(&open(&two), "2"), Some("Bo Roy"));
    assert_eq!(
        (spelled(&open(&two)), spelled(&open_with(&two, "sheet=y"))),
        ("1-2".into(), "1>2:3".into())
    );
    refused(lines("dl n=3 / data: / 0 1 0"), "", &["ends before"]);
}

#[test]
fn gml() {
    let network = open(
        "# note\nCreator \"a [tool]\" graph [ directed 1
         node [ id 1 label \"Z&#246;e &amp; Co\" graphics [ x 1.5 y 2 Line [ point [ x 9 ] ] ] ]
         node [ id 2 label \"R&D\" graphics [ x 0 y 0 ] ]
         edge [ source 1 target 2 value 3 graphics [ weight 9 ] ] ]",
    );
    assert_eq!(spelled(&network), "1>2:3");
    assert_eq!((label(&network, "1"), label(&network, "2")), (Some("Zöe & Co"), Some("R&D")));
    assert_eq!(network.graph.positions.unwrap(), [[1.5, 2.0], [0.0, 0.0]]);
    refused("graph [\nedge [ source 1 target 2 ]\nedge [ source", "", &["Line 3", "ends inside"]);
    refused("graph [ edge [ source 1 ] ]", "", &["no target"]);
    all_read_as(&[
        ("graph[directed 2 node[id +1]node[id 2]edge[source 1 target +2 value 5.E-1]]", "1>2:0.5"),
        ("graph [ node [ id 1 ] node [ ] edge [ source 1 target -2 ] ]", "-2-1 node 2"),
    ]);
}

#[test]
fn gml_s_character_references() {
    for (written, meant) in [
        ("&Auml;rger &amp; Caf&eacute;", "Ärger & Café"),
        ("&iexcl;&times;&szlig;&divide;&yuml;", "¡×ß÷ÿ"),
        ("R&D &quot;M&#252;ller&#x22; &foo; &#99999999; &", "R&D \"Müller\" &foo; &#99999999; &"),
        ("&amp;auml; &;&é;", "&auml; &;&é;"),
    ] {
        let file =
            format!("graph [ node [ id 1 label \"{written}\" ] edge [ source 1 target 2 ] ]");
        assert_eq!(label(&open(file), "1"), Some(meant));
    }
}

#[test]
fn graphml_s_ports_locators_and_foreign_elements_are_not_the_graph_s() {
    let network = open(
        r#"<graphml><key id="label" for="all"/><graph edgedefault="directed">
        <node id="a"><port name="n"><data key="label">North</data></port>
          <data key="x"><x:node id="no"><x:edge/><x:data/></x:node></data>
          <graph edgedefault="directed"><data key="label">Inner</data></graph></node>
        <node id="b"><locator xlink:href="b.graphml"/></node>
        <edge source="a" sourceport="n" target="b"/></graph></graphml>"#,
    );
    assert_eq!((spelled(&network).as_str(), label(&network, "a")), ("a>b", None));
    assert_noted(&network, "1 link to other files");
}

#[test]
fn graphml() {
    let network = open(
        r#"<?xml version="1.0"?><graphml xmlns:y="y">
        <key id="w" for="edge" attr.name="weight"><default>0.25</default></key>
        <key id="n" for="node" attr.name="name"/><graph edgedefault="undirected">
        <node id="a"><data key="n">A &amp; <![CDATA[<B>]]></data><graph edgedefault="undirected">
          <node id="a::b"><data key="g"><y:NodeLabel>Inner<y:LabelModel/></y:NodeLabel></data></node>
        </graph></node>
        <edge source="a" target="a::b"/><edge source="a" target="c"><data key="w">0.5</data></edge>
        <hyperedge><endpoint node="a"/></hyperedge></graph></graphml>"#,
    );
    assert_eq!(spelled(&network), "a-a::b:0.25 a-c:0.5");
    assert_eq!((label(&network, "a"), label(&network, "a::b")), (Some("A & <B>"), Some("Inner")));
    for note in ["1 hyperedge", "1 nested graph", "1 node that edges name"] {
        assert_noted(&network, note);
    }
    refused("<graphml><graph>\n<edge source='a' target='b'/>", "", &["ends inside"]);
    refused("<graphml><graph>\n</edge></graphml>", "", &["Line 2", "malformed"]);
}

#[test]
fn gexf() {
    let file = r#"<gexf xmlns:viz="v"><graph defaultedgetype="directed">
        <attributes class="edge"><attribute id="0" title="calls"/></attributes>
        <nodes><node id="a" label="Ann"><viz:position x="1" y="2"/></node>
        <node id="b"><viz:position x="3" y="4"/></node></nodes><edges>
        <edge source="a" target="b" type="mutual"><attvalues><attvalue for="0" value="4"/></attvalues></edge>
        </edges></graph></gexf>"#;
    let network = open(file);
    assert_eq!((spelled(&network).as_str(), label(&network, "a")), ("a-b", Some("Ann")));
    assert_noted(&network, "\"calls\" is not used");
    assert_eq!(network.graph.positions.unwrap(), [[1.0, 2.0], [3.0, 4.0]]);
    assert_eq!(spelled(&open_with(file, "weight_column=calls")), "a-b:4");
}

#[test]
fn json() {
    all_read_as(&[
        (
            r#"{"links":[{"source":0,"target":1,"value":2}],"nodes":[{"name":"a"},{"name":"b"}]}"#,
            "a-b:2",
        ),
        (r#"{"nodes":[{"id":1},{"id":0},{"id":2}],"links":[{"source":0,"target":2}]}"#, "0-2 1"),
        (
            r#"{"directed":true,"graph":{"name":"g"},"nodes":[],"edges":[{"source":"a","target":"b"}]}"#,
            "a>b",
        ),
        (r#"{"links":[{"source":{"id":"a","x":1},"target":{"id":"b"},"weight":NaN}]}"#, "a-b"),
        (
            r#"{"options":{"type":"mixed"},"nodes":[{"key":"a"},{"key":"b"},{"key":"c"}],"edges":[
            {"source":"a","target":"b"},{"source":"b","target":"c","undirected":true}]}"#,
            "a>b b>c c>b",
        ),
        (
            r#"{"elements":{"edges":[{"data":{"source":"a","target":"b","weight":0.5}}]}}"#,
            "a-b:0.5",
        ),
        (r#"[{"data":{"id":"c"}},{"data":{"id":"e","source":"a","target":"b"}}]"#, "a-b c"),
        (
            r#"{"graph":{"directed":true,"nodes":{"a":{},"b":{}},"edges":[{"source":"a","target":"b"}]}}"#,
            "a>b",
        ),
        (
            r#"{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b","weight":2}],[{"id":"a","weight":2}]]}"#,
            "a-b:2",
        ),
        (r#"[["\u00e9\"","b",0.5]]"#, "b-é\":0.5"),
        ("// saved today / /* twice */ / [[1, 2]]", "1-2"),
        (r#"{"a":["b","c"],"b":["c"],"d":[]}"#, "a-b a-c b-c d"),
        ("{1: {2: {'weight': 0.5}}, 2: {3: 0.25}}", "1-2:0.5 2-3:0.25"),
        ("[('a', 'b', {'weight': 2}), ('b', 'c', {'weight': 3})]", "a-b:2 b-c:3"),
        (r#"{"from":"a","to":"b"} / {"from":"b","to":"c"}"#, "a-b b-c"),
        (
            r#"{"links":[{"source":"a","target":"b","value":9},{"source":"b","target":"c","value":9,"weight":2}]}"#,
            "a-b:1 b-c:2",
        ),
    ]);
    refused(r#"{"files":["a","b"]}"#, "", &["no network"]);
    refused(r#"{"name":"package"}"#, "", &["no network"]);
    refused(r#"{"links":[{"source":"a","target":"b"}"#, "", &["ends inside"]);
    refused("[[0,1,0],[1,0,1],[0,1,0]]", "", &["matrix"]);
}
