//! The peers that take many patterns at once.

use std::hint::black_box;

use regex_automata::meta::Regex;
use regex_automata::{Input, MatchKind, PatternSet};

use super::pairs;
use crate::measure::Contender;

/// With their default limits the peers refuse a rule file, or give up their DFAs. This is room for both.
pub const ROOM: usize = 256 << 20;

/// A rule with ASCII's `\b`, since with Unicode's the peers give up their DFAs at the first character outside ASCII.
/// Each row checks that its answers stay the same.
fn for_dfa(rule: &str) -> String {
    rule.split(r"\\").map(|part| part.replace(r"\b", r"(?-u:\b)")).collect::<Vec<String>>().join(r"\\")
}

/// A rule of a file, or an alternation of many, with the settings that keep its DFA.
pub fn regex(rule: &str) -> regex::Regex {
    regex::RegexBuilder::new(&for_dfa(rule)).size_limit(ROOM).dfa_size_limit(ROOM).build().expect("the rule is valid")
}

pub fn regex_set(patterns: &[&str]) -> regex::RegexSet {
    regex::RegexSetBuilder::new(patterns.iter().map(|rule| for_dfa(rule)))
        .size_limit(ROOM)
        .dfa_size_limit(ROOM)
        .build()
        .expect("the rules are valid")
}

fn many(patterns: &[&str], kind: MatchKind) -> Regex {
    Regex::builder()
        .configure(Regex::config().match_kind(kind).nfa_size_limit(None).hybrid_cache_capacity(ROOM))
        .build_many(&patterns.iter().map(|rule| for_dfa(rule)).collect::<Vec<String>>())
        .expect("the rules are valid")
}

/// Those that list the rules that match.
pub fn which_match<'a>(patterns: &[&str], text: &'a str) -> impl Iterator<Item = Contender<'a>> {
    let (set, all): (regex::RegexSet, Regex) = (regex_set(patterns), many(patterns, MatchKind::All));
    let overlapping = move || {
        let mut found: PatternSet = PatternSet::new(all.pattern_len());
        all.which_overlapping_matches(&Input::new(black_box(text)), &mut found);
        pairs(found.iter().map(|rule| (rule.as_usize(), 0)))
    };
    let set = move || pairs(set.matches(black_box(text)).iter().map(|rule| (rule, 0)));
    [Contender::new("RegexSet", set), Contender::new("regex-automata", overlapping)].into_iter().chain(hyperscan(
        patterns,
        &[text],
        Wanted::Rules,
    ))
}

/// Those that find each match and its rule.
pub fn iterations<'a>(patterns: &[&str], text: &'a str) -> impl Iterator<Item = Contender<'a>> {
    let peer: Regex = many(patterns, MatchKind::LeftmostFirst);
    let pass = move || {
        pairs(
            peer.find_iter(black_box(text))
                .map(|found| (found.start() ^ found.pattern().as_usize() << 40, found.end())),
        )
    };
    [Contender::new("regex-automata", pass)].into_iter().chain(hyperscan(patterns, &[text], Wanted::Matches))
}

/// What is asked of a set, so that Hyperscan does no more than that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Any,
    Rules,
    Matches,
}

#[cfg(not(feature = "hyperscan"))]
pub fn hyperscan<'a>(_: &[&str], _: &[&'a str], _: Wanted) -> Option<Contender<'a>> {
    None
}

/// Hyperscan reports the ends of matches and no starts, and its classes and `\b` are those of ASCII.
#[cfg(feature = "hyperscan")]
pub fn hyperscan<'a>(patterns: &[&str], texts: &[&'a str], wanted: Wanted) -> Option<Contender<'a>> {
    use hyperscan::{Pattern, PatternFlags};
    let flags: PatternFlags = if wanted == Wanted::Matches { PatternFlags::empty() } else { PatternFlags::SINGLEMATCH };
    let each = patterns.iter().map(|pattern| Pattern::with_flags(*pattern, flags).ok());
    crate::hyperscan::contender(each.collect::<Option<_>>()?, texts.to_vec(), wanted == Wanted::Any)
}
