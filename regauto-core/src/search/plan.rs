//! Puts the parts of a search together.

use super::anchored::Anchored;
use super::prefilter::Filter;
use super::prefilter::shape::{Reader, Shape};
use super::runs::Runs;
use super::scanner::Scanner;
use super::walker::write_walker;
use crate::alphabet::Sides;
use crate::automaton::Dfa;
use crate::model::expr::Expr;
use crate::tables::Image;

/// How an item finds its matches.
#[derive(Clone, Debug)]
pub struct SearchPlan {
    /// What the runtime's `Searcher` reads.
    pub image: Image,
    /// The 32-bit words that an iteration may need to stay linear.
    pub memory_words: usize,
    /// The states of the automaton, the dead one not counted.
    pub states: usize,
    /// The classes of symbols that it tells apart.
    pub classes: usize,
    /// What was chosen, in words.
    pub kernel: String,
}

/// What a search may assume of its haystacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Haystacks {
    /// They are UTF-8.
    Text,
    /// They are any bytes.
    Bytes,
    /// They are any bytes, in which a word character still counts for a boundary when stray
    /// continuation bytes follow it, as it does for `regex::bytes`.
    BytesWithWords,
}

/// Leftmost-longest search with `dfa`, the minimal automaton of `expr`. `prefixes` is its image for
/// `longest_prefix`, whose tables the search shares.
pub fn plan_language(dfa: &Dfa, expr: &Expr, prefixes: &Image, compact: bool) -> SearchPlan {
    let read = |reader: &mut Reader| reader.expression(expr, dfa.alphabet());
    plan_walks(&Anchored::new(dfa), prefixes.clone(), &read, compact, Haystacks::Bytes)
}

/// The plan for an automaton whose tables are in `automaton` and whose definition `read` gives.
pub(crate) fn plan_walks(
    anchored: &Anchored<'_>,
    automaton: Image,
    read: &dyn Fn(&mut Reader) -> Shape,
    compact: bool,
    haystacks: Haystacks,
) -> SearchPlan {
    let looks_past_strays: bool = haystacks == Haystacks::BytesWithWords;
    let mut image: Image = Image::default();
    // Not the fallback.
    image.flag(false);
    image.array(&automaton.header);
    image.blobs = automaton.blobs;
    let skips: bool = write_walker(&mut image, anchored, compact, looks_past_strays);
    let states: usize = anchored.machine.verdicts.len();
    let at_edge: bool = image.flag(anchored.starts_at_edge());
    image.flag(compact);
    image.flag(haystacks == Haystacks::Text || !anchored.is_text());

    let mut kernels: Vec<String> = vec![if at_edge { "one walk from the start" } else { "table walk" }.to_owned()];
    kernels.extend(skips.then(|| "vector skips over self-loops".to_owned()));
    let runs: Option<Runs> = if compact || looks_past_strays { None } else { Runs::new(anchored) };
    if image.flag(runs.is_some())
        && let Some(runs) = &runs
    {
        runs.write(&mut image);
        kernels = vec!["runs read off vector masks".to_owned()];
    }
    let walks_many: bool = !at_edge && runs.is_none();
    let always_matches: bool = anchored.machine.starts.iter().all(|&start| anchored.verdict(start) == Sides::ALL);
    let aided: bool = walks_many && !compact && !always_matches;

    let mut reader: Reader = Reader::new();
    let filter: Option<Filter> = if aided { Filter::best(anchored, read(&mut reader), &reader.leads) } else { None };
    image.flag(filter.is_some());
    if let Some(filter) = filter {
        filter.write(&mut image);
        kernels.push(filter.describe());
    }
    let scanner: Option<Scanner> = if aided { Scanner::new(anchored, looks_past_strays) } else { None };
    image.flag(scanner.is_some());
    if let Some(scanner) = scanner {
        scanner.write(&mut image);
        kernels.push("an unanchored automaton in reserve".to_owned());
    }
    // Three sets of states: those known to be hopeless, and two to step them.
    let memory_words: usize = if walks_many && anchored.can_overshoot() { 3 * states.div_ceil(32) } else { 0 };
    image.number(memory_words);
    SearchPlan { image, memory_words, states: states - 1, classes: anchored.class_count(), kernel: kernels.join("; ") }
}
