//! A pattern in any syntax compiles or gets an error that can be shown. Over bytes, what both we and PCRE2 read has the same groups.
//!
//! The first line is the pattern, and the rest is its input.

#![no_main]

use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::plan;
use regauto_core::unstable::model::{Dialect, Options};
use regauto_core::unstable::regex::RegexPlan;
use regauto_core::unstable::syntax::pattern::{Mode, Reading, no_definition, parse};
use regauto_tests::regex_of;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let line_end: usize = bytes.iter().position(|&byte| byte == b'\n').unwrap_or(bytes.len());
    let Ok(pattern) = std::str::from_utf8(&bytes[..line_end]) else { return };
    for (_, dialect, _) in Dialect::ALL {
        if let Err(error) = parse(pattern, Reading::new(Mode::Text, dialect), &mut no_definition) {
            assert!(!error.to_string().is_empty());
        }
    }
    // Large counts only make it slow.
    if pattern.contains('{') && pattern.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_digit)) {
        return;
    }
    let options: Options =
        Options { dialect: Dialect::Pcre, alphabet: Alphabet::Bytes, max_states: Some(0), ..Options::default() };
    let theirs = pcre2::bytes::Regex::new(&format!("(*NO_AUTO_POSSESS)(*NO_START_OPT)(*LIMIT_MATCH=100000){pattern}"));
    if let (Ok(ours), Ok(theirs)) = (plan(pattern, &options), theirs) {
        // The groups in a look-behind of varying length may be another path's, as the manual says.
        if ours.groups.len() > 1 && ["(?<=", "(*plb", "lookbehind"].iter().any(|sign| pattern.contains(sign)) {
            return;
        }
        compare(&ours, &theirs, bytes.get(line_end + 1..).unwrap_or_default());
    }
});

fn compare(ours: &RegexPlan, theirs: &pcre2::bytes::Regex, input: &[u8]) {
    type Groups = Vec<Option<(usize, usize)>>;
    let mut places: pcre2::bytes::CaptureLocations = theirs.capture_locations();
    let Ok(found) = theirs.captures_read(&mut places, input) else { return };
    let expected: Option<Groups> = found.map(|_| (0..places.len()).map(|group| places.get(group)).collect());
    let spans =
        |found: regauto::bytes::Captures<'_>| found.iter().map(|own| own.map(|own| (own.start(), own.end()))).collect();
    assert_eq!(
        regex_of::<[u8]>(ours).captures(input).map(spans),
        expected,
        "{:?} on b\"{}\"",
        ours.pattern,
        input.escape_ascii()
    );
}
