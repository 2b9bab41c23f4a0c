//! Linear time, and patterns at the edge of what `regex` compiles.

use regauto_core::Alphabet;
use regauto_core::unstable::model::Options;
use regauto_tests::{Random, at_each_level, errors_of, steps_of};

use crate::engines::{Engine, InProcess};
use crate::oracle::{Answers, oracle};

/// Checks the matches in so many copies of `unit`, and that four times as many take about four times
/// the steps, not sixteen.
fn assert_linear(pattern: &str, unit: &str, matches_in_unit: usize) {
    for ours in InProcess::strategies(pattern, Alphabet::Unicode, false) {
        at_each_level(|level| {
            let [few, many]: [u64; 2] = [1_500, 6_000].map(|copies| {
                let input: String = unit.repeat(copies);
                steps_of(|| assert_eq!(ours.captures_iter(input.as_bytes()).len(), matches_in_unit * copies))
            });
            assert!(few > 0 && many <= 6 * few, "{pattern} ({}) at {level:?}: {few} steps, then {many}", ours.kernel);
        });
    }
}

#[test]
fn an_iteration_is_linear_with_every_strategy() {
    assert_linear(r"(.*[^A-Z])|([A-Z])", "A", 1);
    assert_linear(r"((?:abc)*x)|([a-c])", "abc", 3);
    assert_linear(r"(a.*b)|(a)", "a    ", 1);
    assert_linear(r"(<[^>]*>)|(x)", "<x", 1);
}

#[test]
fn a_search_that_fails_is_linear_with_every_strategy() {
    assert_linear(r"([a-z]+)ing", "a", 0);
    assert_linear(r"(\w+)@(\w+)", "é", 0);
    assert_linear(r"((a*)*)*b", "a", 0);
}

#[test]
fn an_anchored_or_one_pass_match_is_walked_once() {
    for (pattern, line) in [(r"^(\d\d):(\d\d):(\d\d)", "12:34:56"), (r"([a-z]{3})=([0-9]{4})", "key=1234")] {
        let ours: InProcess = InProcess::new(pattern, &Options::default());
        at_each_level(|level| {
            let steps: u64 = steps_of(|| assert!(ours.captures_at(line.as_bytes(), 0).is_some()));
            // Each of three prefilters reads the line too.
            assert!(
                steps <= if pattern.starts_with('^') { 1 } else { 4 } * line.len() as u64 + 2,
                "{pattern} at {level:?}: {steps} steps"
            );
        });
    }
}

/// Compares with `regex` on a thread with a stack of 512 KB, and returns what the plan chose.
fn compare_on_a_small_stack(pattern: &str, options: &Options, input: &[u8]) -> String {
    let expected: Answers = Answers::of(&*oracle(pattern, options.alphabet).expect("`regex` compiles it"), input, 1);
    let ours: InProcess = InProcess::new(pattern, options);
    let check = || expected.check(&ours, input, 1, &|| format!("{pattern:.60} ({})", ours.kernel));
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, check).unwrap().join()
    })
    .unwrap();
    ours.kernel
}

#[test]
fn patterns_whose_dfa_explodes_fall_back() {
    let bits: String = (0..6).map(|seed| Random::new(seed).text(&['0', '1'], 200) + " ").collect();
    for pattern in [r"([01]*)1([01]{30})", r"(?s)(.*)(1.{40})(0?)"] {
        let kernel: String = compare_on_a_small_stack(pattern, &Options::default(), bits.as_bytes());
        assert!(kernel.ends_with("groups by backtracker or PikeVM"), "{pattern}: {kernel}");
    }
}

#[test]
fn the_fallback_takes_more_memory_as_it_needs_it() {
    let simulated: Options = Options { max_states: Some(0), ..Options::default() };
    // Thousands of threads; a deep pile of choices; more slots than one run holds; starts far apart.
    compare_on_a_small_stack(r"(?:(a)?){9000}(b)|c+", &simulated, b"caab cab");
    compare_on_a_small_stack(r"((?:a??){9000})b", &simulated, b"aaab");
    compare_on_a_small_stack(&"(a?)".repeat(300), &simulated, b"baaaaaaa");
    compare_on_a_small_stack(r"(a[^z]*z)|(b[^y]*y)", &simulated, format!("a{0}b{0}y", " ".repeat(1500)).as_bytes());
}

#[test]
fn the_largest_patterns_compile() {
    compare_on_a_small_stack(r"x(a{200000})|(b)", &Options::default(), b"xaaab");
    compare_on_a_small_stack(
        r"(?-u:\xFF)(\w{1,60})\b",
        &Options { alphabet: Alphabet::Bytes, ..Options::default() },
        b" \xFFab\xD0\xA8 ",
    );
}

#[test]
fn excess_is_an_error() {
    let [error] = &errors_of(r#"regex R = r"(a{1000}){1000}{1000}";"#)[..] else { panic!("one error") };
    assert!(error.contains("over the limit of 4000000 symbols"), "{error}");
    // The spans alone need few states here, as the loop at the end takes everything.
    let [error] = &errors_of(r#"#[dfa] #[max_states = 40] regex R = r"(?:[01]*1([01]{12}))?[01]*";"#)[..] else {
        panic!("one error")
    };
    assert!(error.contains("budget of 40 states"), "{error}");
}

#[test]
fn everyday_patterns_with_many_groups_get_a_dfa() {
    let cases: [(&str, &str); 6] = [
        (r"^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)(\?([^#]*))?(#(.*))?", "https://a.org/b?c#d"),
        (
            r#"^(\S+) (\S+) (\S+) \[([\w:/]+\s[+\-]\d{4})\] "(\S+)\s?(\S+)?\s?(\S+)?" (\d{3}|-) (\d+|-)\s?"?([^"]*)"?\s?"?([^"]*)?"?$"#,
            r#"::1 - - [01/Mar/2026:09:15:02 +0100] "GET / HTTP/1.1" 200 17 "-" "curl""#,
        ),
        (r"(\d+)\.(\d+)\.(\d+)(?:-([\w-]+(?:\.[\w-]+)*))?(?:\+([\w-]+(?:\.[\w-]+)*))?", "v1.2.3-rc.1+7"),
        (r"(.*?),(.*?),(.*?),(.*?),(.*?),(.*?),(.*?),(.*)", "a,b,,d,e,f,g,h,i"),
        (r"(.*),(.*),(.*),(.*),(.*)", "a,b,,d,e,f,g"),
        (r"(?i)\b([\w.%+-]{1,64})@([\w-]{1,63})\.([a-z]{2,6})\b", "to A.b@c.org."),
    ];
    for (pattern, text) in cases {
        let kernel: String = compare_on_a_small_stack(pattern, &Options::default(), text.as_bytes());
        assert!(!kernel.contains("PikeVM"), "{pattern}: {kernel}");
    }
}

#[test]
fn a_counted_repeat_takes_little_room() {
    let plan =
        |pattern: &str, options: Options| regauto_core::unstable::compile::regex::plan(pattern, &options).unwrap();
    for pattern in
        [r"^Box.{0,200};([0-9]+)\.([0-9]+)", r"Mobile .{1,300}(Chrome)/([0-9]+)", "secret.{0,20}([0-9a-z]{32,64})"]
    {
        let (usual, standalone) = (Options::default(), Options { standalone: true, ..Options::default() });
        let [usual, standalone] = [usual, standalone].map(|options| plan(pattern, options).summary);
        assert!(
            usual.table_bytes < 8 << 10 && usual.reasons.concat().contains("counted repeats"),
            "{pattern}: {usual:?}"
        );
        assert!(standalone.reasons.is_empty(), "{pattern}: {standalone:?}");
    }
    // Without a prefilter every start is tried, and a whole input is validated by code.
    for pattern in ["[a-z ]{32,64}", "^[a-z]{1,200}$"] {
        assert_eq!(plan(pattern, Options::default()).summary.reasons, [""; 0], "{pattern}");
    }
}
