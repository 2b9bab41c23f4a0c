//! Long tokens on a small stack, and work that grows with the input and no faster.

use regauto::regauto;
use regauto_tests::naive::{Operators, Tree};
use regauto_tests::steps_of;
use regauto_tests::{Random, program, rounds};

use crate::in_process::{FORMS, Loaded};

macro_rules! both_forms {
    ($($rules:tt)*) => { regauto! { lexer Code { $($rules)* } #[compact] lexer Table { $($rules)* } } };
}

const MEGABYTES: usize = 10 << 20;

/// Checks that both forms find `count` items in `text` on a thread with 64 KB of stack.
fn on_a_small_stack(text: String, count: usize) {
    both_forms! {
        skip r"\s+";
        skip r"/\*(?s:.)*?\*/";
        Text = r#""([^"\\]|\\.)*""#;
        Slash = "/";
        Star = "*";
        Name = r"[a-z]+";
    }
    let work =
        move || (Code::lexer(&text).map(Result::unwrap).count(), Table::lexer(&text).map(Result::unwrap).count());
    assert_eq!(std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap(), (count, count));
}

#[test]
fn ten_megabytes_of_string() {
    on_a_small_stack(format!("\"{}\"", "text \\\" é".repeat(MEGABYTES / 10)), 1);
}

#[test]
fn ten_megabytes_of_space() {
    on_a_small_stack(" \n".repeat(MEGABYTES / 2), 0);
}

#[test]
fn ten_megabytes_of_unclosed_comments() {
    let comments: usize = MEGABYTES / 32;
    on_a_small_stack(format!("/* {} ", "x".repeat(28)).repeat(comments), 3 * comments);
}

/// Checks that both forms take a few steps a byte on `unit` repeated, however often.
macro_rules! linear {
    ($test:ident, $unit:literal, $last:literal, { $($rules:tt)* }) => {
        #[test]
        fn $test() {
            both_forms! { $($rules)* }
            for repeats in [1_000, 10_000] {
                let text: String = $unit.repeat(repeats) + $last;
                for steps in [steps_of(|| _ = Code::lexer(&text).count()), steps_of(|| _ = Table::lexer(&text).count())] {
                    let length: u64 = text.len() as u64;
                    assert!((length..20 * length).contains(&steps), "{steps} steps for {length} bytes");
                }
            }
        }
    };
}

linear!(unclosed_comments, "/* ", "", { skip " "; skip r"/\*(?s:.)*?\*/"; Slash = "/"; Star = "*"; });
linear!(a_run_that_never_ends_well, "a", "", {
    A = "a";
    B = r"a*b";
});
linear!(errors_that_read_far, "a", "", {
    B = r"a*b";
});
linear!(runs_out_of_step, "a", "", {
    A = "a";
    B = r"aaaa(aaa)*b";
});
linear!(a_far_context_that_fails, "a", "", { Near = "a" before r"a*b"; A = "a"; });
linear!(a_far_context_that_holds, "a", "b", { Near = "a" before r"a*b"; A = "a"; });
linear!(a_far_context_past_the_token, "a", "", { A = "a"; Two = "aaa" before r"a*b"; });
linear!(a_far_negative_context_at_each_length, "a", "b", { A = "a"; Run = r"aa+" not before r"a*b"; });
linear!(a_context_far_behind, "a", "", { Late = "a" after r"b(aa)*"; A = "a"; });

#[test]
fn asking_for_the_line_at_every_token_is_linear() {
    regauto! { lexer Token { Word = r"[a-z]+"; skip " "; } }
    let text: String = "word ".repeat(10_000);
    let mut lexer = Token::lexer(&text);
    let steps: u64 = steps_of(|| {
        while lexer.next().is_some() {
            assert_eq!(lexer.line_column(), (1, lexer.span().start + 1));
        }
    });
    assert!(steps <= 2 * text.len() as u64, "{steps} steps");
}

#[test]
fn random_rules_take_linear_time_on_periodic_text() {
    let mut random: Random = Random::new(0x11EA);
    let operators: Operators = Operators { boolean: false, assertions: false };
    let mut tried: usize = 0;
    for _ in 0..rounds(150) {
        let far = |random: &mut Random| {
            let [first, body, last] = [0, 2, 0].map(|depth| Tree::random(random, depth, operators));
            format!("r\"[ab]\" {first}? ({body} | r\"[ab]{{{}}}\")* {last}", 1 + random.below(3))
        };
        let (first, words, second) =
            (far(&mut random), random.pick(&["before", "not before", "after"]), far(&mut random));
        let source: String = format!("lexer Far {{ A = {first}; B = r\"a|b{{1,3}}\" {words} {second}; }}");
        let Some(lexer) = program(&source).into_items().ok().and_then(|mut items| Loaded::new(items.pop()?.plan))
        else {
            continue;
        };
        let unit: &str = random.pick(&["a", "ab", "bba", "b"]);
        for form in FORMS {
            let [short, long] =
                [150, 600].map(|repeats| steps_of(|| _ = lexer.tokens(form, unit.repeat(repeats).as_bytes())));
            assert!(long < 6 * short, "{short} then {long} steps by {form:?} on {unit:?} with {source}");
        }
        tried += 1;
    }
    assert!(tried > rounds(100), "only {tried} rule sets compiled");
}
