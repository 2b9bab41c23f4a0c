//! Every method of items made by the macro, called as `regex`'s is and compared with it.

use std::borrow::Cow;

use regauto::{Captures, NoExpand, Replacer, regauto};
use regauto_core::Alphabet;
use regauto_tests::{Random, at_each_level, rounds};

use crate::oracle::{Answers, oracle};
use regauto_tests::patterns::{haystack, length};

const TEMPLATE_PARTS: [&str; 18] =
    ["$", "$", "$$", "0", "1", "2", "33", "{", "}", "${1}", "$a", "${a}", "a", "_", "é", " ", "+", "${a.b}"];

fn template(random: &mut Random) -> String {
    (0..random.below(6)).map(|_| random.pick(&TEMPLATE_PARTS)).collect()
}

/// Compares an item with its twin from the module `$theirs`, where `$view` makes a haystack of bytes.
macro_rules! compare {
    ($ours:expr, $samples:expr, $alphabet:expr, $view:expr, $($theirs:ident)::+, $($module:ident)::+) => {{
        let (ours, samples, mut random): (_, &[&str], Random) = ($ours, &$samples, Random::new(43));
        let theirs = $($theirs)::+::Regex::new(ours.as_str()).unwrap();
        assert_eq!((ours.captures_len(), ours.static_captures_len()), (theirs.captures_len(), theirs.static_captures_len()));
        assert!(ours.capture_names().eq(theirs.capture_names()));
        let engine = oracle(ours.as_str(), $alphabet).unwrap();
        for _ in 0..rounds(25) {
            let length: usize = length(&mut random).min(300);
            let sample = |random: &mut Random| random.pick(samples).to_owned();
            let opening: String = if random.one_in(2) { sample(&mut random) } else { String::new() };
            let rest: Vec<u8> = haystack(&mut random, length, $alphabet == Alphabet::Bytes, &sample);
            let input: Vec<u8> = [opening.into_bytes(), rest].concat();
            let (start, limit): (usize, usize) = (random.below(input.len() + 1), random.below(4));
            let answers: Answers = Answers::of(&*engine, &input, start);
            let any: &$($module)::+::Regex = &ours;
            at_each_level(|level| answers.check(&any, &input, start, &|| format!("{ours:?} at {level:?}")));

            let template: String = template(&mut random);
            let (text, template) = ($view(&input), $view(template.as_bytes()));
            let case: String = format!("{ours:?} in {text:?} with {template:?}");
            assert!(ours.splitn(text, limit).eq(theirs.splitn(text, limit)), "{case}");
            assert_eq!(ours.replace(text, template), theirs.replace(text, template), "{case}");
            assert_eq!(ours.replacen(text, limit, template), theirs.replacen(text, limit, template), "{case}");
            assert_eq!(
                ours.replace_all(text, $($module)::+::NoExpand(template)),
                theirs.replace_all(text, $($theirs)::+::NoExpand(template)),
                "{case}"
            );
            assert_eq!(
                ours.replace_all(text, |caps: &$($module)::+::Captures| caps[0].repeat(2)),
                theirs.replace_all(text, |caps: &$($theirs)::+::Captures| caps[0].repeat(2)),
                "{case}"
            );
            if let (Some(our), Some(their)) = (ours.captures(text), theirs.captures(text)) {
                assert_eq!((our.len(), our.get_match().range()), (their.len(), their.get_match().range()));
                assert_eq!(our.get(our.len()), None);
                for name in ["a", "a.b", "", "other"] {
                    assert_eq!(our.name(name).map(|group| group.range()), their.name(name).map(|group| group.range()));
                }
            }
        }
    }};
}

fn as_text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

/// A test for each pattern, over text and over bytes.
macro_rules! patterns {
    ($($name:ident: $(#[$attribute:meta])* $pattern:literal in $samples:expr;)*) => {$(
        #[test]
        fn $name() {
            regauto! {
                $(#[$attribute])* regex TEXT = $pattern;
                $(#[$attribute])* #[bytes] regex BYTES = $pattern;
            }
            compare!(TEXT, $samples, Alphabet::Unicode, as_text, regex, regauto);
            compare!(BYTES, $samples, Alphabet::Bytes, <[u8]>::as_ref, regex::bytes, regauto::bytes);
        }
    )*};
}

patterns! {
    no_groups: r"[a-z]+" in ["word"];
    empty_matches: r"(?<a>a*)|(b)" in ["aa", "b"];
    one_pass: r"(?<a>\w+)=(?<a.b>[0-9]+)?" in ["key=12", "ключ="];
    anchored: r"^(https?)://(?<a>[^/:?#]+)(?::([0-9]+))?([^?#]*)(?:\?([^#]*))?" in ["http://é.org:80/a?b", "https://x:/"];
    several_threads: r"(?m)^(\S+ \S+) ([EW])[1-4]: (?<a>.*?) \{([^}]*)\}$" in ["a b E1: x {y} é {z}\n", "\na b W4:  {}"];
    copied_registers: r"(.*)(?<a>[ab]{3})(.*?)(\d+)" in ["xabab17", "éaaa 7"];
    boundaries: r"\b(?<a>[a-zé]+)\b(\B-)?" in ["café ", " a--"];
    compact: #[compact] r"(?<a>[^;]*);([^;]+)" in ["a;é;"];
    fast: #[fast] r"(?<a>\w+)@(\w+)\.(org|com)" in ["a@b.org", "é@x.com "];
    fast_anchored: #[fast] r"^(?<a>[^;]*);([^;]+)?" in ["a;é;"];
    fast_runs: #[fast] r"(?<a>\w+)" in ["word ", "слово"];
    many_registers: r"(a*)(b*)(c*)(d*)(e*)(f*)(g*)(h*)(i*)(j*)(k*)(l*)(m*)(?<a>n)" in ["abbdmn", "cn"];
    simulated: #[max_states = 0] r"(?<a>a|ab)(c|bcd)?(d*)" in ["abcd", "abcdd"];
    dropped_group: r"(x){0}(?<a>y)(z){0}" in ["xy"];
    more_groups_than_are_held: r"(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(x)?(?<a>.+?)"
        in ["an opening of some thirty letters, x and more"];
}

regauto! {
    regex NAME = r"(?<last>\w+), (\w+)|(!)()";
    #[bytes] regex RAW = r"(?-u)(\xFF)(\w)?";
}

#[test]
fn every_form_of_replacer() {
    struct Numbering(usize);
    impl Replacer for Numbering {
        fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
            self.0 += 1;
            dst.push_str(&format!("{}.{}", self.0, &caps["last"]));
        }
    }
    fn initial(caps: &Captures) -> String {
        caps[2][..1].to_owned()
    }

    let (text, owned): (&str, String) = ("Rabin, Michael; Scott, Dana", "$2".to_owned());
    let swapped: [Cow<'_, str>; 4] = [
        NAME.replace_all(text, &owned),
        NAME.replace_all(text, owned.clone()),
        NAME.replace_all(text, Cow::from("$2")),
        NAME.replace_all(text, &Cow::from(&owned)),
    ];
    assert_eq!(swapped, ["Michael; Dana"; 4]);
    assert_eq!(NAME.replace_all(text, NoExpand(&owned)), "$2; $2");
    assert_eq!(NAME.replace_all(text, initial), "M; D");
    let mut numbering: Numbering = Numbering(0);
    assert_eq!(NAME.replace(text, numbering.by_ref()), "1.Rabin; Scott, Dana");
    assert_eq!(NAME.replace_all(text, numbering), "2.Rabin; 3.Scott");
    assert!(matches!(NAME.replace_all("nobody", "$1"), Cow::Borrowed("nobody")));

    assert_eq!(RAW.replace_all(b"\xFFa\xFF", b"$2\xFE${\xFE}"), &b"a\xFE${\xFE}\xFE${\xFE}"[..]);
    assert_eq!(RAW.replace(b"\xFFa", NoExpand(b"$1")), &b"$1"[..]);
    assert_eq!(RAW.replace(b"\xFFa", b"$2$1".to_vec()), &b"a\xFF"[..]);
}

#[test]
fn captures_print_and_extract_as_theirs_do() {
    let theirs: regex::Regex = regex::Regex::new(NAME.as_str()).unwrap();
    for text in ["so Rabin, Michael", "oh!"] {
        let (our, their) = (NAME.captures(text).unwrap(), theirs.captures(text).unwrap());
        assert_eq!(format!("{our:?} {our:#?}"), format!("{their:?} {their:#?}"));
        assert_eq!(our.extract::<2>(), their.extract::<2>());
    }
    let their = regex::bytes::Regex::new(RAW.as_str()).unwrap().captures(b"\xFF").map(|caps| format!("{caps:?}"));
    assert_eq!(RAW.captures(b"\xFF").map(|caps| format!("{caps:?}")), their);
}

#[test]
#[should_panic(expected = "no group named 'last'")]
fn indexing_a_group_that_took_no_part_panics() {
    let _: &str = &NAME.captures("!").unwrap()["last"];
}

#[test]
#[should_panic(expected = "asked for 3 groups, but a match of this regex has 2")]
fn extracting_the_wrong_number_panics() {
    let _: (&str, [&str; 3]) = NAME.captures("!").unwrap().extract();
}
