use proptest::prelude::*;
use seedscope::question::{Command, Input, ReadSettings, TableLayout};
use seedscope::saved::link::Link;
use seedscope::saved::place::{Place, SMALL, unpack};
use seedscope::saved::snippet;

use crate::{CAMPAIGN, any_input, any_question, file, question, seeded};

fn parse(fragment: &str) -> Link {
    Link::parse("", fragment).unwrap()
}

#[test]
fn links_of_version_1_keep_their_meaning() {
    let lines = include_str!("fixtures/links-1.txt").lines();
    let [sample, web, packed, private] = lines.map(parse).collect::<Vec<_>>().try_into().unwrap();

    assert_eq!(sample.place, Place::Sample("town".into()));
    let suggested = [("method", "degree"), ("refine", "sim"), ("steps", "4")];
    assert_eq!(sample.question, question(&[&suggested[..], &[("k", "3")]].concat()));
    assert_eq!(sample.looks, [("view", "network,story".into()), ("theme", "dark".into())]);

    assert_eq!(web.place, Place::Web(vec!["https://example.org/a b.csv?x=1&y=2".into()]));
    let options = [
        ("command", "explain"),
        ("model", "lt"),
        ("thresholds", "0.01..0.2"),
        ("seeds", "a,\"Roy, Bo\""),
    ];
    assert_eq!(web.question, question(&options));
    assert!(web.options.directed && web.options.largest_component);

    let star = file("star.csv", "hub,a\nhub,b\nhub,c\n");
    let Place::Packed(files) = packed.place else { panic!("{packed:?}") };
    assert_eq!(unpack(&files).unwrap(), std::slice::from_ref(&star));
    assert_eq!(private.place, Place::of(&Input::file(star)));
    assert!(private.options.keeps_first_rules() && !sample.options.keeps_first_rules());
}

#[test]
fn links_of_version_2_keep_their_meaning() {
    let lines = include_str!("fixtures/links-2.txt").lines();
    let [plain, survey, campaign] = lines.map(parse).collect::<Vec<_>>().try_into().unwrap();
    assert_eq!(plain.options.rules, Some(2));
    assert_eq!(plain.options.keeping(|row| row.name != "rules"), ReadSettings::default());
    assert_eq!(survey.options.layout, Some(TableLayout::Nominations));
    assert_eq!(survey.options.target_column.as_deref(), Some("friend1,friend2"));
    assert_eq!(survey.options.missing, Some(vec!["99".to_owned()]));
    assert_eq!(survey.options.id_within.as_deref(), Some("village"));
    assert_eq!(campaign.question, question(CAMPAIGN));
}

#[test]
fn links_of_version_3_keep_their_meaning() {
    let lines = include_str!("fixtures/links-3.txt").lines();
    let [plain, roster, drawn] = lines.map(parse).collect::<Vec<_>>().try_into().unwrap();
    assert_eq!(plain.options, ReadSettings::default());
    let options = roster.options;
    assert_eq!((options.layout, options.rules), (Some(TableLayout::Roster), None));
    assert_eq!(options.ties.as_deref().unwrap(), ["Daily", "Weekly"]);
    assert_eq!(options.filters[0].to_string(), "wave=2");
    assert!(options.keeps_usual_missing() && options.missing_words() == ["gone"]);
    let drawn = seedscope::Network::sample("blank").unwrap().edited(&drawn.options.edits).unwrap();
    assert_eq!((drawn.edge_count(), drawn.names.label(1)), (1, Some("Bo")));
    assert_eq!(parse("src=a.csv&missing=+gone").options.missing, options.missing);
}

#[test]
fn a_link_has_the_earliest_version_that_says_what_it_means() {
    for fragment in [
        "v=1&sample=er",
        "v=1&src=a.csv",
        "v=2&src=a.csv",
        "v=2&src=a.csv&layout=pairs",
        "v=3&src=a.csv",
    ] {
        assert_eq!(parse(fragment).to_string()[..3], fragment[..3]);
    }
    assert_eq!(parse("v=2&sample=er").version(), 1);
    assert_eq!(parse("src=a.csv&layout=pairs").version(), 3);
    assert_eq!(parse("v=2&src=a.csv&where=wave=1").version(), 3);
    assert_eq!(parse("src=a.csv&group=village").version(), 2);
    let old = parse("v=1&src=a.csv&group=village");
    assert!(old.options.keeps_first_rules());
    assert!(snippet::element("", &old, true).contains(r#"group="village" v="1""#));
}

#[test]
fn the_fragment_overrides_the_query() {
    let link = Link::parse("?sample=er&k=7&course=12&v=9", "#K=2&sample=ws").unwrap();
    assert_eq!(
        (link.place, link.question.k.map(|k| k.of(0))),
        (Place::Sample("ws".into()), Some(2))
    );
    let place = |query, fragment| Link::parse(query, fragment).unwrap().place;
    assert_eq!(place("?src=a.csv&nodes=b.csv", "#sample=ws"), Place::Sample("ws".into()));
    assert_eq!(place("?sample=ws", "#src=a.csv"), Place::Web(vec!["a.csv".into()]));
    assert_eq!(place("?src=a.csv", "#k=2"), Place::Web(vec!["a.csv".into()]));
}

#[test]
fn a_sample_suggests_nothing_that_would_thwart_the_link() {
    let (town, clubs) = (("steps", "5"), ("k", "4"));
    let sim = [town, ("method", "degree"), ("refine", "sim")];
    for (fragment, expected) in [
        ("sample=town&budget=9", [&sim[..2], &[("budget", "9")]].concat()),
        ("sample=town&budget=9&k=5", [&sim[..2], &[("budget", "9"), ("k", "5")]].concat()),
        ("sample=town&reach=60%", vec![town, ("reach", "60%")]),
        ("sample=town&fair", vec![town, ("k", "5"), ("fair", "true")]),
        ("sample=town&fair=false", [&sim[..], &[("k", "5")]].concat()),
        ("sample=town&fair&method=degree", [&sim[..], &[("k", "5"), ("fair", "true")]].concat()),
        ("sample=town&robust=0.5..2", vec![town, ("k", "5"), ("robust", "0.5..2")]),
        ("sample=clubs&model=ic", vec![clubs]),
        ("sample=clubs&thresholds=0.3", vec![clubs, ("model", "lt"), ("thresholds", "0.3")]),
    ] {
        let link = parse(fragment);
        assert_eq!(link.question, question(&expected), "{fragment}");
        assert_eq!(parse(&link.to_string()), link, "{link}");
    }
}

#[test]
fn a_link_holds_ten_thousand_names_and_takes_them_one_to_a_line() {
    let names: Vec<_> = (0..10_000).map(|node| format!("No. {node}, \"é\"")).collect();
    let mut link = parse("sample=er");
    link.question.barred.clone_from(&names);
    assert_eq!(parse(&link.to_string()).question.barred, names);
    assert_eq!(parse("fixed=a b%0D%0Ac%0A").question.fixed, ["a b", "c"]);
}

#[test]
fn the_challenge_is_a_switch() {
    assert_eq!(parse("src=a.csv&challenge").to_string(), "v=1&src=a.csv&challenge=true");
    assert!(!Link::parse("?challenge", "challenge=false").unwrap().is_challenge());
    let message = Link::parse("", "challenge=perhaps").unwrap_err().0;
    assert!(message.starts_with("challenge cannot be \"perhaps\""), "{message}");
}

#[test]
fn other_commands_show_as_the_part_of_the_page_that_holds_them() {
    assert_eq!(parse("command=spread&seeds=a").question.command, Command::Explain);
    assert_eq!(parse("command=compare").question.command, Command::Select);
}

#[test]
fn bad_links_name_the_cause() {
    for (fragment, cause) in [
        ("v=4&unheard_of=1", "This link comes from a newer Seedscope (format 4"),
        (
            "v=1&zodiac=9",
            "This link comes from a newer Seedscope (it has the parameter \"zodiac\")",
        ),
        ("zodiac=9", "There is no parameter \"zodiac\". Remove it"),
        ("v=one", "v cannot be \"one\""),
        ("rng_sed=1", "There is no parameter \"rng_sed\". Did you mean \"rng_seed\"?"),
        ("rng-seed=-1", "rng_seed cannot be \"-1\""),
        ("directed=perhaps", "directed cannot be \"perhaps\""),
        ("sample=karate&src=a.csv", "Two networks are named"),
    ] {
        let message = Link::parse("", fragment).unwrap_err().0;
        assert!(message.starts_with(cause), "{message}");
    }
}

#[test]
fn only_a_small_network_is_packed_and_none_unpacks_without_bound() {
    let edges =
        |count: u64| (0..count).map(|n| format!("{n},{}\n", n * n % 9973)).collect::<String>();
    let packs = |count| Place::packed(&Input::file(file("", edges(count))), SMALL).is_some();
    assert!(packs(1000) && !packs(9000));

    use base64::Engine;
    let bomb = miniz_oxide::deflate::compress_to_vec(&vec![0; 9 << 20], 1);
    let bomb = base64::prelude::BASE64_URL_SAFE_NO_PAD.encode(bomb);
    assert!(unpack(&[(String::new(), bomb)]).is_err());
}

#[test]
fn snippets_keep_names_as_text() {
    let input = Input::file(file("a.csv", "</seed-scope>,b&c\n"));
    let question = question(&[("command", "explain"), ("seeds", "</seed-scope>,\"x,y\"")]);
    let link = Link { place: Place::packed(&input, SMALL).unwrap(), question, ..Link::default() };
    assert_eq!(
        snippet::element("https://example.org/s/", &link, true),
        "<script type=\"module\" src=\"https://example.org/s/embed.js\"></script>\n\
         <seed-scope seeds=\"&lt;/seed-scope&gt;,&quot;x,y&quot;\" v=\"3\">\n&lt;/seed-scope&gt;,b&amp;c\n</seed-scope>"
    );
    let frame = snippet::iframe("https://example.org/s/", &link, "\"><b>");
    assert_eq!(frame.matches(['<', '>']).count(), 4);
    assert!(frame.contains("title=\"&quot;&gt;&lt;b&gt;\""));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn links_read_back(input in any_input(), question in any_question(), url in crate::NAME) {
        let packed = Place::packed(&input, SMALL).unwrap();
        for place in [packed, Place::of(&input), Place::Web(vec![url]), Place::Sample("ba:50".into()), Place::Sample("clubs".into()), Place::Sample("district".into())] {
            let link = Link { place, options: input.options.clone(), question: question.clone(), looks: Vec::new() };
            let read = parse(&link.to_string());
            prop_assert_eq!(&read, &link);
            if let Place::Packed(files) = &read.place {
                prop_assert_eq!(&read.input(unpack(files).unwrap()), &input);
            }
        }
    }
}
