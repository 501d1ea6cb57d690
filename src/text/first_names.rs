//! Names for people who have none.

const FIRST: &str = "Ann Bo Cy Di Ed Flo Gus Hal Ida Jo Kai Lea Mo Nia Omar Pia Quin Raj Sam Tom Uma \
    Val Wen Xia Yara Zoe Abe Bea Cho Dev Eva Femi Gia Hugo Ines Jin Kim Lou Mia Noor Ola Paz Rui \
    Sven Tara Ugo Vera Will Yuki Zak";

/// Ann, Bo, Cy and so on, then the same with initials, such as "Ann B.". No two are alike.
pub(crate) fn first_name(number: usize) -> String {
    let all = Vec::from_iter(FIRST.split(' '));
    let (mut name, mut round) = (all[number % all.len()].to_owned(), number / all.len());
    while round > 0 {
        name.extend([' ', char::from(b'A' + ((round + number % all.len()) % 26) as u8), '.']);
        round /= 26;
    }
    name
}

#[test]
fn no_two_are_alike() {
    let names = std::collections::BTreeSet::from_iter((0..3000).map(first_name));
    assert_eq!((names.len(), first_name(1), first_name(50)), (3000, "Bo".into(), "Ann B.".into()));
}
