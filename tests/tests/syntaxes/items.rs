//! The other syntaxes and atomic groups through the macro, in every kind of item.

use regauto::{Parse, regauto, regex};
use regauto_core::Alphabet;
use regauto_core::unstable::model::Dialect;
use regauto_tests::{Finder, data, steps_of};

use crate::oracle::ours;

const TOKENIZER: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";

#[test]
fn a_published_tokenizer_has_a_dfa_and_the_tokens_of_fancy_regex() {
    let (plan, theirs) = (
        ours(TOKENIZER, Dialect::Fancy, Alphabet::Unicode, None).unwrap(),
        fancy_regex::Regex::new(TOKENIZER).unwrap(),
    );
    assert!(plan.summary.reasons.is_empty(), "{:?}", plan.summary.reasons);
    let real =
        data("the tokenizer").map(|folder| std::fs::read_to_string(folder.join("data/text/russian.txt")).unwrap());
    for text in
        ["It's 1234567 o'clock!!\r\n\n  x \t ".to_owned(), real.unwrap_or_default().chars().take(20_000).collect()]
    {
        let expected = theirs.find_iter(&text).map(|found| found.map(|own| (own.start(), own.end())).unwrap());
        assert!(Finder::new(&plan.search.image).spans(text.as_bytes()).eq(expected));
    }
}

#[test]
fn an_atomic_group_that_changes_nothing_leaves_no_look_around() {
    for pattern in [
        r"\d++\.",
        r"(?>[+-]?(?:\d+(?:\.\d+)?|\.\d+))\t",
        r"a\w{1,3}+",
        r#"(?>"\w+"|"") "#,
        r"(?m)^a",
        r"-(?<!\d)\d+(?!\d)-",
    ] {
        let plan =
            regauto_tests::plan_of(&format!("#[syntax = \"pcre\"] #[dfa] regex R = {:?};", format!("({pattern})")));
        assert!(!plan.summary().kernel.contains("look-around"), "{pattern}");
    }
}

#[test]
fn each_kind_of_item() {
    regauto! {
        #[syntax = "pcre"]
        let QUOTED = r#"(["'])(.*?)\1"#;
        let PAIR = r"a|ab";
        language FIRST = r"(?>(?&PAIR))c?";
        #[syntax = "pcre"]
        language SUM = r"\Q1+1\E\h*=" r"\d++";
        #[syntax = "pcre"]
        #[bytes]
        set SIGNS = [r"\xFF\e", r"\<é+"];
        #[syntax = "fancy"]
        lexer Token {
            skip r"\s++";
            Hex = r"\h{,2}+h";
            Named { digits: u8 } = r"(?'digits'\d++)|#(?'digits'\d)";
            Text = QUOTED;
        }
        #[syntax = "pcre"]
        translator LINES = rewrite { r"\R" => "\n"; r"<(?<tag>\w+)>|\[(?<tag>\w+)]" => group(tag); };
        regex SAID = r"(\w+): (?&QUOTED)";
        #[syntax = "pcre"]
        assert r"a*+ab" == nothing;
    }
    assert!(FIRST.accepts("ac") && !FIRST.accepts("abc"));
    assert!(SUM.accepts("1+1\t=2") && !SUM.accepts("11=2") && !SUM.accepts("1+1=٢"));
    assert!(SIGNS.matches(b"\xFF\x1B <\xC3\xA9\xA9").iter().eq([0, 1]));
    assert_eq!(SIGNS.get(1).unwrap().find(b"<\xC3\xA9\xA9").unwrap().end(), 4);
    use Token::*;
    assert!(Token::lexer("ffh 12 #3 'a\"b' 'c'").flatten().eq([
        Hex,
        Named { digits: 12 },
        Named { digits: 3 },
        Text,
        Text
    ]));
    assert_eq!(LINES.apply("<a>\r\n[b]\u{2028}"), "a\nb\n");
    assert_eq!(SAID.captures("I: 'a\"b' c'").unwrap().extract().1, ["I", "'", "a\"b"]);
    assert!(
        regex!(
            #[syntax = "pcre"]
            r"^\d+$"
        )
        .is_match("12\n")
            && !regex!(
                #[syntax = "fancy"]
                r"^\d+$"
            )
            .is_match("12\n")
    );
    assert!(!regex!(r"(?>a+)a").is_match("aaa") && regex!(r"^(?>\d{1,3})\d$").is_match("1234"));
}

#[test]
fn one_name_in_two_alternatives() {
    regauto! {
        #[syntax = "pcre"]
        regex SIZE = r"(?<n>\d+)(?<unit>k)?B|size=(?<n>\d+)(?<unit>k)?";
    }
    for (text, number, unit) in [("12kB", 1, Some("k")), ("size=12", 3, None)] {
        let (groups, found) = (SIZE.groups(text).unwrap(), SIZE.captures(text).unwrap());
        assert_eq!((groups.n, groups.unit, &found["n"], &found[number], found.len()), ("12", unit, "12", "12", 5));
        assert_eq!(SIZE.replace(text, "<$n>"), "<12>");
    }

    #[derive(Parse, Debug, PartialEq)]
    #[parse(syntax = "pcre", pattern = r#"(?<key>\w++)=(?:(?<value>\d+)|"(?<value>\d+)")"#)]
    struct Setting {
        key: String,
        value: u8,
    }
    assert_eq!("a=\"7\"".parse(), Ok(Setting { key: "a".to_owned(), value: 7 }));
    assert_eq!("a=7".parse::<Setting>().unwrap().value, 7);
}

#[test]
fn a_called_group_or_a_definition() {
    regauto! {
        let DOT = ".";
        #[syntax = "pcre"]
        regex ADDRESS = r"(?(DEFINE)(?<octet>25[0-5]|1?\d?\d))^(?&octet)(?:(?&DOT)(?&octet)){3}\z";
    }
    assert!(ADDRESS.is_match("1.20.255.3") && !ADDRESS.is_match("1.20.256.3"));
    assert_eq!((ADDRESS.captures_len(), ADDRESS.groups("1.2.3.4").unwrap().octet), (2, None));
}

/// Each of these takes a backtracking engine quadratic time or worse on its text.
#[test]
fn an_iteration_takes_linear_time() {
    for (pattern, unit) in [
        (r"a*+b|a", "a"),
        (r"(?>(?:a|ab)*c)d|b", "ab"),
        (r"(?>.*?x)y|a", "a"),
        (r"(a*)*b|(\w)\2c", "a"),
        (r#"(["'])(?>\\.|.)*?\1x"#, "\"a'"),
        (r"\s+$", " "),
    ] {
        for max_states in [None, Some(0)] {
            let finder =
                Finder::new(&ours(pattern, Dialect::Pcre, Alphabet::Unicode, max_states).unwrap().search.image);
            let [short, long] = [4_000, 16_000]
                .map(|count| steps_of(|| _ = finder.spans((unit.repeat(count) + "!").as_bytes()).count()));
            assert!(long < 5 * short + 1_000, "{pattern}: {short} steps, and then {long}");
        }
    }
}
