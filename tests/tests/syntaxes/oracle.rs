//! The engines whose syntaxes we read, and the comparison with them.

use regauto::{Captures, Haystack, Regex};
use regauto_core::unstable::compile::regex::plan;
use regauto_core::unstable::model::{Dialect, Options};
use regauto_core::unstable::regex::RegexPlan;
use regauto_core::{Alphabet, Error};
use regauto_tests::around::Groups;
use regauto_tests::regex_of;
use regex_automata::util::syntax;
use regex_automata::{Input, meta};

pub enum Oracle {
    Regex(meta::Regex),
    Fancy(fancy_regex::Regex),
    Pcre(pcre2::bytes::Regex),
}

impl Oracle {
    pub fn new(pattern: &str, dialect: Dialect, alphabet: Alphabet) -> Result<Oracle, String> {
        let is_text = alphabet == Alphabet::Unicode;
        match dialect {
            Dialect::Regex => (meta::Regex::builder().syntax(syntax::Config::new().utf8(is_text)))
                .configure(meta::Config::new().utf8_empty(is_text))
                .build(pattern)
                .map(Oracle::Regex)
                .map_err(|error| error.to_string()),
            Dialect::Fancy => fancy_regex::Regex::new(pattern).map(Oracle::Fancy).map_err(|error| error.to_string()),
            // Both optimisations change some answers, by PCRE2's own faults.
            Dialect::Pcre => (pcre2::bytes::RegexBuilder::new().utf(is_text))
                .build(&format!("(*NO_AUTO_POSSESS)(*NO_START_OPT){pattern}"))
                .map(Oracle::Pcre)
                .map_err(|error| error.to_string()),
        }
    }

    /// The groups of the first match from `start` on, unless the engine gives up.
    pub fn first(&self, input: &[u8], start: usize) -> Option<Option<Groups>> {
        Some(match self {
            Oracle::Regex(own) => {
                let mut found = own.create_captures();
                own.search_captures(&Input::new(input).range(start..), &mut found);
                found.is_match().then(|| found.iter().map(|group| group.map(|own| (own.start, own.end))).collect())
            }
            Oracle::Fancy(own) => (own.captures_from_pos(str::from_utf8(input).unwrap(), start).ok()?)
                .map(|found| found.iter().map(|group| group.map(|own| (own.start(), own.end()))).collect()),
            Oracle::Pcre(own) => {
                let mut places = own.capture_locations();
                let found = own.captures_read_at(&mut places, input, start).ok()?;
                found.map(|_| (0..own.captures_len()).map(|group| places.get(group)).collect())
            }
        })
    }
}

/// What the compiler chooses for `pattern`, or with `max_states` of zero the fallback.
pub fn ours(
    pattern: &str,
    dialect: Dialect,
    alphabet: Alphabet,
    max_states: Option<usize>,
) -> Result<RegexPlan, Error> {
    plan(pattern, &Options { dialect, alphabet, max_states, ..Options::default() })
}

pub fn groups<H: Haystack + ?Sized>(found: Captures<'_, H>) -> Groups {
    found.iter().map(|group| group.map(|own| (own.start(), own.end()))).collect()
}

/// Holds `plan` to the `oracle` on each of `inputs`, from some starts. Returns how many searches found a match.
pub fn compare(plan: &RegexPlan, alphabet: Alphabet, oracle: &Oracle, inputs: &[Vec<u8>]) -> usize {
    macro_rules! each {
        ($haystack:ty, $of:expr, $is_start:expr) => {{
            let (ours, mut matches) = (regex_of::<$haystack>(plan), 0);
            let ours: &Regex<_> = &ours;
            for input in inputs {
                let haystack: &$haystack = $of(&input[..]);
                for start in [0, 1, input.len() / 2].into_iter().filter(|&start| $is_start(haystack, start)) {
                    let Some(mut expected) = oracle.first(input, start) else { continue };
                    if let (Oracle::Fancy(_), Some(groups)) = (oracle, &mut expected) {
                        // It may not count the last groups if they can take no part.
                        groups.resize(groups.len().max(plan.groups.len()), None);
                    }
                    let case = || format!("`{}` from {start} in b\"{}\"", plan.pattern, input.escape_ascii());
                    assert_eq!(ours.captures_at(haystack, start).map(groups), expected, "{}", case());
                    let span = ours.find_at(haystack, start).map(|found| (found.start(), found.end()));
                    assert_eq!(span, expected.as_ref().and_then(|groups| groups[0]), "{}", case());
                    assert!(start > 0 || ours.is_match(haystack) == span.is_some(), "{}", case());
                    if let (Some(count), Some(groups)) = (plan.taking_part, &expected) {
                        // A repeat of a choice can leave more, as it does in `regex`.
                        assert!(count <= groups.iter().flatten().count(), "{}", case());
                    }
                    for (group, span) in plan.groups.iter().zip(expected.iter().flatten()) {
                        assert!(span.is_some() || !group.required || group.shares_name, "{}", case());
                    }
                    matches += usize::from(span.is_some());
                }
            }
            matches
        }};
    }
    match alphabet {
        Alphabet::Unicode => each!(str, |input| str::from_utf8(input).unwrap(), str::is_char_boundary),
        _ => each!([u8], |input| input, |input: &[u8], start| start <= input.len()),
    }
}
