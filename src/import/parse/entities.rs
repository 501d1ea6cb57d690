//! The character references of GML: numbers, and the names of XML and of ISO 8859-1.

use quick_xml::escape::unescape;

/// The names of the characters from U+00A0 to U+00FF, in order.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// The longest reference, `&#x10FFFF;`, has so many bytes.
const LONGEST: usize = 10;

/// Spells out each known reference. An unknown one, or a bare ampersand, stays as it is.
pub fn resolve(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find('&') {
        plain.push_str(&rest[..start]);
        rest = &rest[start..];
        let end = rest.bytes().take(LONGEST).position(|byte| byte == b';');
        let known = end.and_then(|end| Some((character(&rest[..=end])?, end)));
        let (character, end) = known.unwrap_or(('&', 0));
        plain.push(character);
        rest = &rest[end + 1..];
    }
    plain + rest
}

fn character(reference: &str) -> Option<char> {
    let name = &reference[1..reference.len() - 1];
    match LATIN_1.split(' ').position(|known| known == name) {
        Some(place) => Some(char::from(0xa0 + place as u8)),
        None => unescape(reference).ok()?.chars().next(),
    }
}
