//! `find_in` beside the search of the whole input.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use regauto::{Haystack, RegexSet, regauto, regex};
use regauto_core::unstable::compile::Plan;
use regauto_tests::around::{Allowed, Tree, encoded, letters};
use regauto_tests::patterns::{Pattern, ambiguous, ambiguous_haystack, haystack, length};
use regauto_tests::unsteady::{Unsteady, is_passing, unsteady};
use regauto_tests::{Random, far, plan_of, regex_of, rounds, set_of, steps_of};

fn patiently<T>(all: impl Iterator<Item = io::Result<T>>) -> Vec<T> {
    all.filter(|found| !found.as_ref().is_err_and(is_passing)).map(Result::unwrap).collect()
}

fn wide(span: Range<usize>) -> Range<u64> {
    span.start as u64..span.end as u64
}

fn compare_over<H>(plan: &Plan, whole: &H, input: &[u8], random: &mut Random, source: &str)
where
    H: Haystack + ToOwned<Owned: PartialEq + std::fmt::Debug> + ?Sized,
{
    let case = || format!("{source} ({}) in b\"{:.2000}\"", plan.summary().kernel, input.escape_ascii().to_string());
    let owned = |span: Range<usize>| whole[span].to_owned();
    match plan {
        Plan::Regex(plan) => {
            let ours = regex_of::<H>(plan);
            let expected: Vec<_> =
                ours.find_iter(whole).map(|found| (wide(found.range()), owned(found.range()))).collect();
            assert!(patiently(ours.find_in(unsteady(input, random))) == expected, "{}", case());
        }
        Plan::Set(plan) => {
            let ours: RegexSet<H> = set_of(plan);
            let expected: Vec<_> =
                ours.find_iter(whole).map(|(rule, found)| (rule, wide(found.range()), owned(found.range()))).collect();
            assert!(patiently(ours.find_in(unsteady(input, random))) == expected, "{}", case());
        }
        _ => panic!("it searches"),
    }
}

/// Compares with one of the strategies, on some of what `input` gives. Every other is long enough for the buffer to move on.
fn compare(random: &mut Random, rules: &[String], bytes: bool, input: &dyn Fn(&mut Random) -> Vec<u8>) {
    let attributes = [
        random.pick(&["", "", "", "#[max_states = 0]", "#[compact] #[max_states = 0]"]),
        if bytes { "#[bytes]" } else { "" },
    ]
    .concat();
    let source = if let [only] = rules {
        format!("{attributes} regex R = {only:?};")
    } else {
        format!("{attributes} set S = {rules:?};")
    };
    let plan = plan_of(&source);
    for round in 0..4 {
        let mut all = input(random);
        while round == 0 && all.len() < 10_000 {
            all.extend(input(random).into_iter().chain(*b"a"));
        }
        match bytes {
            true => compare_over(&plan, &all[..], &all, random, &source),
            false => compare_over(&plan, str::from_utf8(&all).unwrap(), &all, random, &source),
        }
    }
}

#[test]
fn random_patterns_and_sets() {
    let mut random = Random::new(131);
    for round in 0..rounds(200) {
        let bytes = random.one_in(3);
        let rules: Vec<Pattern> = (0..if round % 5 == 0 { 8 } else { 1 })
            .map(|_| {
                if round % 5 == 0 {
                    Pattern::rule(&mut random, bytes)
                } else {
                    Pattern::random(&mut random, 1 + round % 3, bytes)
                }
            })
            .collect();
        compare(&mut random, &rules.iter().map(Pattern::text).collect::<Vec<_>>(), bytes, &|random| {
            let length = length(random);
            haystack(random, length, bytes, &|random| rules[random.below(rules.len())].sample(random))
        });
    }
}

#[test]
fn ambiguous_patterns() {
    let mut random = Random::new(132);
    for _ in 0..rounds(200) {
        let (bytes, pattern) = (random.one_in(3), ambiguous(&mut random, 3));
        compare(&mut random, &[pattern], bytes, &|random| ambiguous_haystack(random, bytes));
    }
}

#[test]
fn look_around() {
    let mut random = Random::new(133);
    for round in 0..rounds(250) {
        let (bytes, allowed) = (random.one_in(3), Allowed { groups: false, lazy: true, words: true });
        let rules: Vec<String> = (0..if round % 8 == 0 { 3 } else { 1 })
            .map(|_| Tree::random(&mut random, 2 + round % 3, allowed).text())
            .collect();
        compare(&mut random, &rules, bytes, &|random| encoded(&letters(random, 30, bytes)));
    }
}

#[test]
fn long_loops_and_long_look_behind() {
    let mut random = Random::new(134);
    for pattern in [
        r#""[^"]*""#,
        r"(?s)<.*?>",
        r#"(?<="[^>]*)é"#,
        r"(?<!^[^<]*)>",
        r#"é(?=[^<]*")"#,
        r"<[^é]*$",
        r#"(?<=(?<=<[^>]*)>[^"]*)""#,
    ] {
        for bytes in [false, true, false, true] {
            compare(&mut random, &[pattern.to_owned()], bytes, &|random| {
                (0..8)
                    .flat_map(|_| {
                        (random.pick(&["a", "a", "Ш"]).repeat(random.below(3_000))
                            + random.pick(&["\"", "<", ">", "é"]))
                        .into_bytes()
                    })
                    .collect()
            });
        }
    }
}

#[test]
fn invalid_text_is_an_error_after_the_matches_before_it() {
    for (input, offset) in [(&b"ab cd\xFF ef"[..], 5), (b"ab cd\xD0", 5), (b"ab \xD0\xA8\xA8", 5)] {
        let mut all = regex!(r"\w+").find_in(input);
        assert_eq!(all.next().unwrap().unwrap(), (0..2, "ab".to_owned()));
        let error = all.next().unwrap().unwrap_err();
        assert_eq!(
            (error.kind(), error.to_string()),
            (ErrorKind::InvalidData, format!("the input is not valid UTF-8 at byte {offset}"))
        );
        assert!(all.next().is_none());
    }
}

#[test]
fn a_match_comes_as_soon_as_it_is_certain() {
    /// Busy once it has given its pieces.
    struct Pieces(Vec<&'static str>);
    impl Read for Pieces {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.pop().ok_or(ErrorKind::WouldBlock)?.as_bytes().read(buffer)
        }
    }
    let mut all = regex!(r"\d+|(?s)<.*?>").find_in(Pieces(Vec::new()));
    for (piece, expected) in [("a 1", None), ("2 <b", Some("12")), (">", Some("<b>")), ("3", None)] {
        all.get_mut().0.push(piece);
        assert_eq!(all.next().unwrap().ok().map(|found| found.1).as_deref(), expected);
    }
}

#[test]
fn a_long_undecided_stretch_in_small_reads_is_linear() {
    regauto! { regex QUOTED = r#""[^"]*"|b"#; set RULES = [r#""[^"]*""#, "b"]; }
    let [few, many] = [20_000, 160_000].map(|length| {
        let input = format!("\"{}", "ab".repeat(length));
        let reader = || Unsteady::new(input.as_bytes(), 20);
        steps_of(|| {
            assert_eq!(
                (patiently(QUOTED.find_in(reader())).len(), patiently(RULES.find_in(reader())).len()),
                (length, length)
            )
        })
    });
    assert!(many <= 12 * few, "{few} steps, then {many}");
}

#[test]
fn only_an_undecided_stretch_counts_towards_the_limit() {
    regauto! { regex TAG = "<[^>]*>"; set TAGS = ["<[^>]*>", r"\b1"]; }
    let tag = |length: usize| format!("{}<{}>", "b".repeat(30_000), "a".repeat(length - 2));
    let mut random = Random::new(135);
    for _ in 0..rounds(20) {
        let input = tag(3_000).repeat(3);
        let (mut one, mut many) = (
            TAG.find_in(unsteady(input.as_bytes(), &mut random)),
            TAGS.find_in(unsteady(input.as_bytes(), &mut random)),
        );
        one.set_limit(3_000);
        many.set_limit(3_000);
        assert_eq!((patiently(one).len(), patiently(many).len()), (3, 3));
    }

    let input = tag(500_000);
    let mut all = TAGS.find_in(input.as_bytes());
    all.set_limit(3_000);
    let error = all.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::QuotaExceeded);
    assert!(
        error.to_string().contains("from byte 30000 on is still undecided past the limit of 3000 bytes"),
        "{error}"
    );
    assert!(all.next().is_none());
    all.set_limit(500_000);
    assert_eq!(patiently(all), [(0, 30_000..530_000, input[30_000..].to_owned())]);
}

#[test]
fn an_endless_match_is_refused_by_default() {
    let error = regex!("<[^>]*>").find_in(b"<".chain(io::repeat(b'a'))).next().unwrap().unwrap_err();
    assert!(error.to_string().contains(&format!("limit of {} bytes", 128 << 20)), "{error}");
}

#[test]
fn a_reader_of_tokens_has_the_same_limit() {
    regauto! { lexer Token { skip " "; Tag = "<" r"[^>]*" ">"; Key = "k" before (" "* ":"); Colon = ":"; } }
    for (start, filler, end, token) in [("<", "a", ">", Token::Tag), ("k", " ", ":", Token::Key)] {
        let input = |length: usize| format!(":{start}{}{end}", filler.repeat(length));
        let (short, long) = (input(2_998).repeat(20), input(500_000));
        let mut tokens = Token::reader(Unsteady::new(short.as_bytes(), 20));
        tokens.set_limit(3_000);
        assert_eq!(
            patiently(std::iter::from_fn(|| tokens.next().transpose()))
                .iter()
                .filter(|own| own.as_ref() == Ok(&token))
                .count(),
            20
        );

        let mut tokens = Token::reader(long.as_bytes());
        tokens.set_limit(3_000);
        assert_eq!(tokens.next().unwrap(), Some(Ok(Token::Colon)));
        assert!(tokens.next().unwrap_err().to_string().contains("from byte 1 on is still undecided"));
        assert_eq!(tokens.next().unwrap(), None);
        tokens.set_limit(usize::MAX);
        assert_eq!((tokens.next().unwrap(), tokens.span().start), (Some(Ok(token)), 1));
    }
}

#[test]
fn a_start_that_cannot_match_holds_nothing_back() {
    for (pattern, opening) in [
        (r"(?m)^<[^>]*>", "a < b\n"),
        (r"\A<[^>]*>", "a < b\n"),
        (r"\bx[^>]*>", "ax\n"),
        (r"\Bx[^>]*>", "a x\n"),
        (r"(?<=a)<[^>]*>", "b<\n"),
        (r"(?<!<[^>]*)x[^!]*!", "<x\n"),
        (r"<(?m:$)[^>]*>", "< \n"),
        (r"(?m)^<(?=[^>]*>)", "a<\n"),
        (r"(?=[^!]*!)x", "y\n"),
        (r"(?=[^!]*R)E[^R]*>", "\n"),
        (r"(?s)<.*?\b", ""),
        (r"ERROR|E(?=[^!]*!)", ""),
    ] {
        for attributes in ["", "#[bytes]", "#[max_states = 0]", "#[compact] #[max_states = 0]"] {
            let sources = [
                format!("{attributes} regex R = \"{}|ERROR\";", pattern.escape_debug()),
                format!("{attributes} set S = [{pattern:?}, \"ERROR\"];"),
            ];
            for source in sources {
                fn first<H: Haystack + ToOwned + ?Sized>(plan: &Plan, reader: impl Read) -> io::Result<Range<u64>> {
                    match plan {
                        Plan::Regex(plan) => regex_of::<H>(plan).find_in(reader).next().unwrap().map(|found| found.0),
                        Plan::Set(plan) => set_of::<H>(plan).find_in(reader).next().unwrap().map(|found| found.1),
                        _ => panic!("it searches"),
                    }
                }
                let (plan, input) = (plan_of(&source), format!("{opening}ERROR\n"));
                let reader = input.as_bytes().chain(Busy);
                let found =
                    if attributes == "#[bytes]" { first::<[u8]>(&plan, reader) } else { first::<str>(&plan, reader) };
                assert_eq!(found.ok(), Some(wide(opening.len()..opening.len() + 5)), "{source}");
            }
        }
    }
}

/// Never has anything to give yet.
struct Busy;

impl Read for Busy {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::WouldBlock.into())
    }
}

#[test]
fn a_failed_assertion_and_a_long_look_behind_take_flat_memory() {
    regauto! {
        regex AT_END = r"(?m)^<[^>]*\z";
        set BEHIND = [r"(?<=<[^>]*)!", r"(?<!(?<=<)[^>]*)\?"];
    }
    let input = format!("a<{}!?>!?", "\n".repeat(300_000));
    let (mut one, mut many) = (AT_END.find_in(&input.as_bytes()[..300_000]), BEHIND.find_in(input.as_bytes()));
    one.set_limit(100);
    many.set_limit(100);
    assert_eq!(patiently(one), []);
    assert_eq!(Vec::from_iter(patiently(many).into_iter().map(|found| found.1.start)), [300_002, 300_006]);
}

#[test]
fn far_reading_patterns_on_their_near_misses() {
    let mut random = Random::new(136);
    for round in 0..rounds(150) {
        let rows = far::alternatives(&mut random, far::Allowed { look_around: 1 + round % 2, groups: false });
        let rules = Vec::from_iter(rows.iter().map(Pattern::text));
        let (rules, bytes) = (if round % 3 == 0 { rules } else { vec![rules.join("|")] }, random.one_in(3));
        compare(&mut random, &rules, bytes, &|random| {
            let stretch = |_| far::NearMiss::of(random, &rows).text(random.pick(&[3, 20, 150]));
            String::from_iter((0..4).map(stretch)).into_bytes()
        });
    }
}
