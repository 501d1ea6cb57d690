//! The same table, saved in every usual way.

use crate::support::{assert_noted, open, open_with, refused, spelled};

const TABLE: &str = "Source,Target,Weight\nJosé García,François,0.5\nFrançois,Zoë Müller,0.25\n";
const GRAPH: &str = "François-José García:0.5 François-Zoë Müller:0.25";

#[test]
fn unicode_with_and_without_a_mark_and_with_any_line_end() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", TABLE.replace('\n', end));
            let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(spelled(&open(bytes)), GRAPH);
            }
        }
    }
    let wide = format!("\u{feff}{TABLE}\u{1a}");
    let wide: Vec<_> = wide.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_eq!(spelled(&open(wide)), GRAPH);
}

#[test]
fn a_code_page_is_guessed_with_a_note() {
    let network = open(encoding_rs::WINDOWS_1252.encode(TABLE).0);
    assert_eq!(spelled(&network), GRAPH);
    assert_noted(&network, "windows-1252");
    let russian = encoding_rs::WINDOWS_1251.encode("Москва;Петербург\nМосква;Новгород").0;
    assert_eq!(spelled(&open(russian)), "Москва-Новгород Москва-Петербург");
    let japanese = encoding_rs::SHIFT_JIS.encode("とうきょう,おおさか\nとうきょう,京都").0;
    assert_eq!(spelled(&open(japanese)), "おおさか-とうきょう とうきょう-京都");
}

#[test]
fn a_declared_or_given_encoding_holds() {
    let xml =
        b"<?xml version='1.0' encoding='KOI8-R'?><gexf><edge source='\xd1' target='b'/></gexf>";
    assert_eq!(spelled(&open(xml)), "b-я");
    assert_eq!(spelled(&open_with(b"\x8e,b", "encoding=macintosh")), "b-é");
    refused("a,b", "encoding=klingon", &["--encoding", "klingon"]);
}

#[test]
fn damaged_utf8_is_not_taken_for_a_code_page() {
    let bytes = [TABLE.as_bytes(), b"a\xff,b,1"].concat();
    refused(&bytes, "", &["Line 4", "--encoding utf-8"]);
    assert_noted(&open_with(&bytes, "encoding=utf-8"), "not valid UTF-8");
}
