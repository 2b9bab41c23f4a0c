//! Items that are known to tempt an engine to read the same input again and again.

use std::io::Write;

use regauto::{regauto, regex};
use regauto_tests::steps_of;
use regauto_tests::unsteady::{Unsteady, is_passing};

/// Checks that `work` takes at most so many steps for each byte of `unit` repeated, at two lengths.
#[track_caller]
fn assert_cheap(steps_a_byte: u64, unit: &str, work: impl Fn(&str)) {
    for length in [3_000, 30_000] {
        let text = unit.repeat(length / unit.len());
        let steps = steps_of(|| work(&text));
        assert!((1..=steps_a_byte * length as u64).contains(&steps), "{steps} steps for {length} bytes of {unit:?}");
    }
}

#[test]
fn a_long_counted_repeat_under_a_look_ahead_that_fails() {
    regauto! {
        regex DIGIT = r"(?=.*\d).{8,1000}";
        regex BOTH = r"(?=.*[0-9])(?=.*[A-Z])[a-zA-Z0-9]{8,300}!";
        regex INSIDE = r"a(?![^!]*$).{200,300}";
        language LONGEST = r"(?=.*[0-9])[a-z0-9]{8,500}";
        lexer Token { Secret = r"[a-z]{8,500}" before r".*[0-9]"; Other = any; }
    }
    for unit in ["a".to_owned(), "a".repeat(700) + "\n"] {
        assert_cheap(40, &unit, |text| assert!(!DIGIT.is_match(text)));
        assert_cheap(40, &unit, |text| assert_eq!(BOTH.find_iter(text).count(), 0));
        assert_cheap(40, &unit, |text| assert_eq!(INSIDE.find_iter(text).count(), 0));
        assert_cheap(40, &unit, |text| assert_eq!(LONGEST.find_iter(text).count(), 0));
        assert_cheap(40, &unit, |text| assert!(Token::lexer(text).all(|token| token == Ok(Token::Other))));
    }
    let text = "a".repeat(4_000) + "7";
    assert_eq!(Vec::from_iter(DIGIT.find_iter(&text).map(|found| found.len())), [1_000; 4]);
}

#[test]
fn the_states_of_a_counted_repeat_do_not_crowd_the_memo() {
    regauto! {
        regex CHAIN = r"a{200}b|a+c|a";
        #[max_states = 0] regex THREADS = r"a{200}b|a+c|a";
        lexer Token { Long = r"a{200}b"; Run = r"a+c"; One = "a"; }
        lexer Cycle { Long = r"(a{100})+b"; One = "a"; }
    }
    // Each start must read the repeat, but not also step each of its states.
    assert_cheap(10 * 200, "a", |text| assert_eq!(CHAIN.find_iter(text).count(), text.len()));
    assert_cheap(10 * 200, "a", |text| assert_eq!(THREADS.find_iter(text).count(), text.len()));
    assert_cheap(10 * 200, "a", |text| assert_eq!(Token::lexer(text).count(), text.len()));
    assert_cheap(10 * 100, "a", |text| assert_eq!(Cycle::lexer(text).count(), text.len()));
}

#[test]
fn a_large_automaton_is_no_licence_to_overshoot() {
    regauto! { #[bytes] set RULES = [r"\w{3,}(?=!)", r"(?-u:.)"]; }
    assert_cheap(100, "a", |text| assert_eq!(RULES.find_iter(text.as_bytes()).count(), text.len()));
    assert_cheap(100, "a", |text| assert_eq!(regex!(r"\w{3,9}.*!|.").find_iter(text).count(), text.len()));
}

#[test]
fn a_counted_repeat_does_not_walk_a_look_behind_for_each_of_its_ends() {
    regauto! { set RULES = [r"a{8,40}(?<=!a{8,40})", "a"]; }
    assert_cheap(10 * 40, "a", |text| assert_eq!(RULES.find_iter(text).count(), text.len()));
}

#[test]
fn a_stream_does_not_look_behind_over_all_that_it_has_read() {
    regauto! { set RULES = [r"(?<!<[^>]*)foo", "bar"]; }
    let line = "a line with a foo in it\n";
    for (opening, each) in [("", 1), ("<", 0)] {
        for longest in [20, 4_000] {
            assert_cheap(40, line, |lines| {
                let text = format!("{opening}{lines}>foo");
                let mut all = RULES.find_in(Unsteady::new(text.as_bytes(), longest));
                all.set_limit(100);
                let found = all.filter(|found| !found.as_ref().is_err_and(is_passing)).map(Result::unwrap);
                assert_eq!(found.count(), each * lines.lines().count() + 1);
            });
        }
    }
}

#[test]
fn a_flush_does_not_read_an_open_context_again() {
    regauto! {
        translator LENGTHS = rewrite { "a" before r"[^!]*!" => |read| read.len(); };
        translator FIXED = rewrite { "a" before r"[^!]*!" => "1"; };
    }
    for translator in [&LENGTHS as &regauto::Translator, &FIXED] {
        assert_cheap(20, "a", |text| {
            let mut writer = translator.writer(Vec::new());
            for chunk in text.as_bytes().chunks(16).chain([&b"!"[..]]) {
                writer.write_all(chunk).and_then(|()| writer.flush()).unwrap();
            }
            assert!(writer.get_ref().starts_with("1".repeat(text.len()).as_bytes()));
        });
    }
}
