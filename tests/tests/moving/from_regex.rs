//! From `regex`, `fancy-regex` and `lazy-regex`.

use regauto::{Captures, Match, Matcher, NoExpand, Regex, RegexSet, Replacer, bytes, regauto, regex};
use regauto_tests::{errors_of, steps_of};

regauto! { regex DATE = r"(?<year>\d{4})-(\d\d)"; }

fn texts<'h>(all: impl Iterator<Item = Match<'h>>) -> Vec<&'h str> {
    all.map(|found| found.as_str()).collect()
}

fn refusal(source: &str) -> String {
    errors_of(source).concat()
}

rows! {
    "docs/from-regex.md";
    "`static RE: LazyLock" => a_static { assert_eq!(&DATE.captures("in 2026-12").unwrap()["year"], "2026") }
    "`let re = " => a_local {
        let digits: &'static Regex = regex!(r"\d+");
        assert_eq!(texts(digits.find_iter("1 22")), ["1", "22"]);
    }
    "`&*RE`" => a_reference {
        let (copy, reference): (_, &Regex) = (DATE, &DATE);
        assert!(size_of_val(&copy) == 0 && copy.is_match("2026-12") && reference.is_match("2026-12"));
    }
    "`regex::bytes::Regex`" => over_bytes {
        regauto! { #[bytes] regex HIGH = r"(?-u)\xFF"; }
        let both: [&bytes::Regex; 2] = [&HIGH, bytes::regex!(r"(?-u)\xFF")];
        assert!(both.iter().all(|own| own.is_match(b"a\xFF")));
    }
    "`regex::{Regex" => the_names {
        fn replaced(with: impl Replacer) -> String { DATE.replace("2026-12", with).into_owned() }
        let (literal, found): (NoExpand<'_>, Captures<'_>) = (NoExpand("$2"), DATE.captures("2026-12").unwrap());
        assert_eq!([replaced(literal), replaced("$2")], ["$2", &found[2]]);
    }
    "`regex::bytes::{" => the_names_for_bytes {
        let (word, literal): (_, bytes::NoExpand<'_>) = (bytes::regex!("(a)"), bytes::NoExpand(b"$1"));
        let found: Option<(bytes::Captures<'_>, bytes::Match<'_>)> = word.captures(b"ba").zip(word.find(b"ba"));
        assert_eq!((&*word.replace(b"ba", literal), found.map(|own| (own.0.len(), own.1.start()))), (&b"b$1"[..], Some((2, 1))));
    }
    "`impl regex::bytes::Replacer`" => a_replacer_of_bytes {
        struct Length;
        impl Replacer<[u8]> for Length {
            fn replace_append(&mut self, found: &bytes::Captures<'_>, out: &mut Vec<u8>) { out.push(found[0].len() as u8) }
        }
        assert_eq!(&*bytes::regex!("a+").replace(b"baa", Length), b"b\x02");
    }
    "`RegexBuilder`'s `case" => flags {
        let mut builder = regex::bytes::RegexBuilder::new(r"^a .+ \w$");
        builder.case_insensitive(true).multi_line(true).dot_matches_new_line(true).crlf(true).swap_greed(true);
        let (theirs, text) = (builder.ignore_whitespace(true).unicode(false).build().unwrap(), "x\rA\né\rb\r\nc".as_bytes());
        let ours = bytes::regex!(r"(?imsRUx-u)^a .+ \w$").find(text).map(|found| found.range());
        assert!(ours.is_some() && ours == theirs.find(text).map(|found| found.range()));
    }
    "`RegexBuilder`'s `size" => budgets {
        assert!(regex!(r"[01]*1[01]{30}").is_match(&"1".repeat(31)) && regex!(#[max_states = 2] "abc+").is_match("abc"));
    }
    "A `Regex` field" => fields {
        struct Rule { pattern: &'static Regex }
        let all: Vec<&Regex> = vec![&DATE, Rule { pattern: regex!("-") }.pattern];
        assert!(all.iter().all(|own| own.is_match("2026-12")));
    }
    "`RegexSet::new" => sets {
        regauto! { set TEXT = ["a", "b+"]; #[bytes] set RAW = ["a", r"(?-u)\xFF"]; }
        let (text, raw): (RegexSet, bytes::RegexSet) = (TEXT, RAW);
        assert!(text.matches("b").iter().eq([1]) && raw.matches(b"\xFFa").iter().eq([0, 1]));
    }
    "`RegexSet::empty()`" => empty_sets {
        assert!(!RegexSet::empty().is_match("") && <RegexSet>::empty().is_empty() && bytes::RegexSet::default().patterns().is_empty());
        for text in ["", "a", &"é\0".repeat(40_000)] {
            let (set, raw): (RegexSet, _) = (RegexSet::default(), bytes::RegexSet::empty());
            assert!(!set.is_match(text) && !raw.is_match(text.as_bytes()) && !set.matches(text).matched_any());
            assert!(set.first_match(text).is_none() && set.get(0).is_none() && !set.only(set.all()).is_match(text));
            assert_eq!(set.find_iter(text).count() + set.captures_iter(text).count() + set.find_in(text.as_bytes()).count(), 0);
        }
    }
    "`.map(Regex::as_str)`" => patterns_of_references {
        let all: [&Regex; 1] = [&DATE];
        assert!(all.into_iter().map(|regex| regex.as_str()).eq([DATE].iter().map(Regex::as_str)));
    }
    "`NoExpand(&text)`" => text_behind_a_pointer {
        let (text, boxed): (Box<String>, Box<str>) = (Box::new("$1".to_owned()), "$1".into());
        assert_eq!([DATE.replace("2026-12", NoExpand(&text[..])), DATE.replace("2026-12", NoExpand(&boxed))], ["$1", "$1"]);
    }
    "`captures_read`" => locations { assert_eq!(DATE.captures("2026-12").unwrap().get(2).unwrap().range(), 5..7) }
    "`regex::escape`" => parts {
        regauto! { let SUM = "1+1"; regex TOTAL = concat!("(?&SUM)", r"=\d"); }
        assert!(TOTAL.is_match("1+1=2") && !TOTAL.is_match("11=2"));
    }
    "Patterns" => at_run_time { assert!(refusal("regex R = &text;").contains("keep the `regex` crate")) }
    "Errors" => errors { assert!(refusal("regex R = \"(a\";").contains("unclosed group")) }
    "Types" => one_lifetime {
        fn all<'h>(regex: &Regex, text: &'h str) -> regauto::Matches<'h> { regex.find_iter(text) }
        assert_eq!(texts(all(&DATE, "2026-12")), ["2026-12"]);
    }
    "Missing" => missing {
        mod own {
            pub struct RegexBuilder;
            pub struct RegexSetBuilder;
            pub struct CaptureLocations;
            pub fn escape() {}
        }
        // A name that both had would be ambiguous.
        use {own::*, regauto::*};
        let all = (RegexBuilder, RegexSetBuilder, CaptureLocations, escape);
        assert!(std::any::type_name_of_val(&all).matches("own::").count() == 4 && size_of::<RuleMask>() > 0);
    }
    "Added" => added {
        let (matcher, found): (&dyn Matcher, _) = (&regauto!("(?<=a)(?>b+)"), DATE.find_iter("2026-12"));
        assert!(matcher.is_match("ab") && texts(found.clone()) == texts(found));
        assert_eq!((DATE.groups("2026-12").unwrap().year, DATE.find_in(&b"2026-12"[..]).count()), ("2026", 1));
    }
    "Time" => linear_iteration {
        let steps = |length: usize| steps_of(|| assert_eq!(regex!(r".*[^A-Z]|[A-Z]").find_iter(&"A".repeat(length)).count(), length));
        assert!(steps(16_000) < 5 * steps(4_000));
    }
    "Many groups" => many_groups {
        let many = regex!("(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(b+)");
        assert_eq!(&many.captures(&("a".repeat(33) + "bb")).unwrap()[34], "bb");
    }
    "Size of a pattern" => sizes {
        let large = r"\w{1000}";
        assert!(regex::Regex::new(large).is_err() && refusal(&format!("regex R = {large:?};")).is_empty());
        assert!(refusal(&format!("set S = [{}];", "\"a\",".repeat(8_193))).contains("8192 rules"));
    }
    "Unicode" => unicode {
        let all: String = ('\0'..=char::MAX).step_by(7).collect();
        let theirs = regex::Regex::new(r"\p{Greek}+").unwrap();
        assert!(theirs.find_iter(&all).map(|found| found.as_str()).eq(texts(regex!(r"\p{Greek}+").find_iter(&all))));
    }
    "Look-around, possessive" => what_fancy_regex_adds {
        let ours = regex!(#[syntax = "fancy"] r"(<)?(?<!\d)\d{1,2}+(?>a|ab)(?(1)>|!)");
        let (theirs, text) = (fancy_regex::Regex::new(ours.as_str()).unwrap(), "<12a> 123a! 1ab! <1a!");
        assert!(theirs.find_iter(text).map(|found| found.unwrap().as_str()).eq(["<12a>", "1a!"]));
        assert_eq!(texts(ours.find_iter(text)), ["<12a>", "1a!"]);
    }
    "`find_from_pos`" => from_a_position {
        let (ours, theirs) = (regex!(r"(?<=a)(\w)"), fancy_regex::Regex::new(r"(?<=a)(\w)").unwrap());
        assert_eq!(ours.find_at("abac", 3).unwrap().range(), theirs.find_from_pos("abac", 3).unwrap().unwrap().range());
        assert_eq!(ours.captures_at("abac", 2).unwrap()[1], theirs.captures_from_pos("abac", 2).unwrap().unwrap()[1]);
    }
    "A back-reference" => back_references {
        assert_eq!(texts(regex!(#[syntax = "fancy"] r"([a-z])\1").find_iter("a book")), ["oo"]);
        assert!(regex!(r"(\w+) (\w+)").captures("so so").is_some_and(|found| found[1] == found[2]));
    }
    "A call of a group" => calls {
        assert_eq!(&regex!(#[syntax = "fancy"] r"(?<n>\d+)-\g<n>").captures("1-22").unwrap()["n"], "22");
        assert!(refusal(r#"#[syntax = "fancy"] regex R = r"(?<n>a\g<n>?b)";"#).contains("recursive"));
    }
    r"`\K`" => keeping_out {
        let theirs = fancy_regex::Regex::new(r"a+=\K\d").unwrap();
        assert_eq!(regex!(r"(?<=a+=)\d").find("1 aa=2").unwrap().range(), theirs.find("1 aa=2").unwrap().unwrap().range());
    }
    r"`\G`" => continuing {
        let theirs = fancy_regex::Regex::new(r"\G\d").unwrap();
        for start in 0..3 {
            let ours = regex!(r"\d").find_at("1a2", start).filter(|found| found.start() == start);
            assert_eq!(ours.is_some(), theirs.find_from_pos("1a2", start).unwrap().is_some());
        }
    }
    "Groups in a look-behind" => groups_behind { assert_eq!(regex!("(?<=(a+?))b").captures("aab").unwrap().get(1).unwrap().end(), 2) }
    "`regex!(\"…\")`" => the_macros { assert!(regauto::regex!("a").is_match("a") && regauto::bytes::regex!("a").is_match(b"a")) }
    "A flag after" => a_flag { assert!(regex!("(?i)a").is_match("A")) }
    "`static RE: Lazy<" => a_lazy_static {
        static WORD: &Regex = regex!(r"\w+");
        assert_eq!(texts(WORD.find_iter("a b")), ["a", "b"]);
    }
    "`regex_is_match!" => methods {
        assert!(regex!("a+").is_match("baa") && regex!("a+").find("baa").unwrap().as_str() == "aa");
        assert_eq!(regex!("a+").replace_all("baab", "-"), "b-b");
    }
    "`regex_captures!" => absent_groups {
        let found = regex!(r"(\w+)(?:=(\d+))?").captures("key").unwrap();
        assert_eq!([1, 2].map(|n| found.get(n).map_or("", |group| group.as_str())), ["key", ""]);
        assert!(std::panic::catch_unwind(|| found.extract::<2>()).is_err());
        assert_eq!(regauto!(r"(?<key>\w+)(?:=(?<value>\d+))?").groups("key").unwrap().value, None);
    }
    ;
    "Memory" in "tests/tests/allocations/main.rs" by "GlobalAlloc";
    "Debug builds" in ".ci/run" by "regauto-runtime.opt-level=0";
}
