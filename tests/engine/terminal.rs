//! What the terminal prints of campaigns and assumptions.

use crate::command_line::seedscope;

/// Two stars of six and three nodes, which are villages, with headings and cells that could do harm.
fn villages() -> String {
    let node = |id: usize| {
        let (village, cost) = if id < 6 { ("Ford", 2) } else { ("=Hill\\u001b", 5) };
        format!(r#"{{"id":"n{id}","village":"{village}","cost":{cost},"+Rooms, All":{id}}}"#)
    };
    let link = |(hub, leaf)| format!(r#"{{"source":"n{hub}","target":"n{leaf}"}}"#);
    let links = (1..6).map(|leaf| (0, leaf)).chain([(6, 7), (6, 8)]).map(link);
    let [nodes, links] =
        [Vec::from_iter((0..9).map(node)), links.collect()].map(|all| all.join(","));
    format!(r#"{{"directed":true,"nodes":[{nodes}],"links":[{links}]}}"#)
}

fn printed(arguments: &str) -> String {
    let (code, output, errors) = seedscope(arguments, &villages());
    assert_eq!(code, 0, "{errors}");
    output
}

#[test]
fn the_roster_is_csv_with_the_user_s_own_columns() {
    let csv = printed("select - -k 2 --weights 1 --cost cost --csv");
    let lines: Vec<_> = csv.split_terminator("\r\n").collect();
    assert_eq!(lines.len(), 3, "{csv}");
    assert!(lines[0].starts_with("\u{feff}order,seed,") && lines[0].ends_with(",spent"), "{csv}");
    assert!(lines[0].contains(",\"'+Rooms, All\",") && lines[0].contains(",stand_in,"), "{csv}");
    assert!(lines[1].starts_with("1,n0,") && lines[1].contains(",6,6,6,"), "{csv}");
    assert!(lines[2].contains(",'=Hill") && lines[2].ends_with(",7"), "{csv}");
    for arguments in ["spread - --seeds n0 --csv", "select - --csv --json"] {
        let (code, _, errors) = seedscope(arguments, &villages());
        assert!(code == 2 && errors.contains("--csv"), "{arguments}: {errors}");
    }
}

#[test]
fn a_village_left_out_comes_with_the_flags_that_mend_it() {
    let output = printed("select - -k 1 --weights 1 --group village");
    assert!(output.contains("1 of 2 villages is not reached: village =Hill\\u{1b}."), "{output}");
    assert!(!output.contains('\u{1b}'));
    let flags = output.lines().find_map(|line| line.split_once("in each village: ")).unwrap().1;
    let mended = printed(&format!("select - --weights 1 --group village {flags}"));
    assert!(mended.contains("In every village you reach at least 100%"), "{mended}");
}

#[test]
fn seeds_that_reach_nobody_who_counts_get_one_sentence_and_no_negative_zero() {
    let arguments = "select - -k 1 --runs 1024 --eligible cost=5 --audience village=Ford";
    let output = printed(arguments);
    assert!(output.contains("In no run did the seeds reach anyone who counts."), "{output}");
    assert!(!output.contains("best possible"), "{output}");
    let report = printed(&format!("{arguments} --json"));
    assert!(!report.contains("-0.0,"), "{report}");
}

#[test]
fn every_part_of_a_report_is_printed() {
    for (arguments, expected) in [
        ("select - -k 1 --weights 1 --value cost", "15 units of cost of 27"),
        ("select - --weights 1 --cost cost --budget 8", "of a budget of 8."),
        ("select - --weights 1 --reach 100%", "the fewest seeds found that reach 9 people"),
        ("explain - --weights 1 --seeds n0,n1 --attendance 0.5", "Insurance and waste"),
        ("sweep - -k 2 --weights 0.2", "of the best from a quarter to 4 times this strength"),
        ("sweep - -k 2 --weights 0.2", "Strength   These seeds"),
        ("compare - -k 2 --weights 0.5 --methods degree", "Random people"),
    ] {
        let output = printed(arguments);
        assert!(output.contains(expected), "{arguments}: {output}");
    }
}
