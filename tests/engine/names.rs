//! What the terminal prints for a node can be typed back, and means the same node.

use serde_json::Value;

use crate::command_line::{json, seedscope};

/// Two stars, with these labels on the ids 1 to 7. The centres are 3 and 6.
fn pajek(labels: [&str; 7]) -> String {
    let nodes: String =
        (1..).zip(labels).map(|(id, label)| format!("{id} \"{label}\"\n")).collect();
    format!("*Vertices 7\n{nodes}*Edges\n3 1\n3 2\n3 4\n6 5\n6 7\n")
}

fn nodes(report: &Value) -> Vec<&str> {
    report["seeds"].as_array().unwrap().iter().map(|seed| seed["node"].as_str().unwrap()).collect()
}

#[test]
fn printed_seeds_can_be_typed_back() {
    for (labels, printed) in [
        (["0", "1", "2", "3", "4", "5", "6"], "2 (id 3), 5 (id 6)"),
        (["a", "b", "Ann", "c", "d", "Ann", "e"], "Ann (id 3), Ann (id 6)"),
        (["Roy", "Bo", "Roy, Bo", "c", "d", "Cy", "e"], "\"Roy, Bo\", Cy"),
        (["a", "b", "x (id 6)", "c", "d", "x", "x"], "x (id 6) (id 3), x (id 6)"),
        (["a", "b", "bell\u{7}", "c", "d", "-1", "e"], "bell\\u{7}, -1"),
    ] {
        let file = pajek(labels);
        let (_, output, _) = seedscope("select - -k 2 --method degree --refine none", &file);
        let line = output.lines().find_map(|line| line.strip_prefix("Seeds    ")).unwrap();
        assert_eq!(line, printed);
        let report = json(&format!("explain - --seeds {}", line.replace(' ', "·")), &file);
        assert_eq!(nodes(&report), ["3", "6"]);
        assert_eq!(report["labels"]["3"], labels[2]);
        assert!(!report["notes"].to_string().contains("label"));
    }
}

#[test]
fn an_id_wins_over_a_label_with_a_note_that_names_both() {
    let gml =
        "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] edge [ source 0 target 1 ] ]";
    for (file, typed, both) in [
        (pajek(["0", "1", "2", "3", "4", "5", "6"]), "2", ["1 (id 2)", "2 (id 3)"]),
        (gml.to_owned(), "1", ["2 (id 1)", "1 (id 0)"]),
    ] {
        let report = json(&format!("explain - --seeds {typed}"), &file);
        assert_eq!(nodes(&report), [typed]);
        assert!(both.iter().all(|title| report["notes"].to_string().contains(title)), "{report}");
    }
}

#[test]
fn a_name_with_a_comma_is_found_without_its_quotes() {
    let report =
        json("explain - --seeds Roy,·Bo,Cy", &pajek(["a", "b", "Roy, Bo", "c", "d", "Cy", "e"]));
    assert_eq!(nodes(&report), ["3", "6"]);
}
