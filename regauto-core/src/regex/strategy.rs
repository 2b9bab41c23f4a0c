//! Plans the search of a regex: an automaton if one fits the budget, and else the fallback.

use regex_syntax::hir::{Hir, Look, LookSet};

use super::dfa::{determinize, of_word_list};
use crate::alphabet::Alphabet;
use crate::automaton::Dfa;
use crate::error::{Error, Result};
use crate::limits::{Budget, MAX_STATES};
use crate::model::Options;
use crate::regex::nfa::PriorityNfa;
use crate::regex::{FallbackPlan, reading_alphabet};
use crate::search::anchored::Anchored;
use crate::search::plan::{Haystacks, SearchPlan, plan_walks};
use crate::search::prefilter::Filter;
use crate::search::prefilter::shape::Reader;
use crate::search::walker::write_automaton;
use crate::tables::Image;

/// What a first try may take before the fallback is chosen: a few tenths of a second of an
/// unoptimised build, and a share that grows with the pattern.
const QUICK_STATES: usize = 8_000;
const QUICK_STEPS: u64 = 3_000_000;
const QUICK_STEPS_PER_NODE: u64 = 200;

/// Leftmost-first search for `hir`.
pub fn plan_regex(hir: &Hir, options: &Options) -> Result<SearchPlan> {
    match with_automaton(hir, options) {
        Err(error) if options.dfa => Err(error.help("without `#[dfa]`, this regex falls back to a slower method")),
        Err(_) => with_fallback(hir, options),
        plan => plan,
    }
}

fn with_automaton(hir: &Hir, options: &Options) -> Result<SearchPlan> {
    let alphabet: Alphabet = reading_alphabet(hir, options.alphabet);
    let looks: LookSet = hir.properties().look_set();
    let looks_past_strays: bool = options.alphabet == Alphabet::Bytes && looks.contains_word_unicode();
    // These assertions tell invalid UTF-8 from any other symbol that is no word character.
    let sees_invalid: bool = looks.contains_word_ascii()
        || [Look::WordUnicodeNegate, Look::WordStartHalfUnicode, Look::WordEndHalfUnicode]
            .iter()
            .any(|&look| looks.contains(look));
    if looks_past_strays && (sees_invalid || alphabet == Alphabet::Bytes) {
        return Err(Error::invalid("no automaton can see this pattern's Unicode word boundaries among bytes")
            .help("write `(?-u:\\b)` and its like for ASCII boundaries, or drop `#[bytes]`"));
    }
    let dfa: Dfa = automaton(hir, alphabet, options)?;
    let anchored: Anchored<'_> = Anchored::new(&dfa);
    let mut tables: Image = Image::default();
    write_automaton(&mut tables, &anchored)?;
    let haystacks: Haystacks = match options.alphabet {
        Alphabet::Unicode => Haystacks::Text,
        _ if looks_past_strays => Haystacks::BytesWithWords,
        _ => Haystacks::Bytes,
    };
    Ok(plan_walks(&anchored, tables, &|reader: &mut Reader| reader.pattern(hir), options.is_compact(), haystacks))
}

fn automaton(hir: &Hir, alphabet: Alphabet, options: &Options) -> Result<Dfa> {
    // A list of words never has more states than letters.
    let mut budget: Budget = Budget::new(MAX_STATES as u64, options.max_states);
    let dfa: Dfa = match of_word_list(hir, alphabet, &mut budget) {
        Some(dfa) => dfa?,
        None => {
            let nfa: PriorityNfa = PriorityNfa::new(hir, alphabet)?;
            let size: usize = nfa.nodes.len();
            budget = if options.dfa || options.max_states.is_some() {
                Budget::new(size as u64, options.max_states)
            } else {
                let steps: u64 = QUICK_STEPS + QUICK_STEPS_PER_NODE * size.min(200_000) as u64;
                Budget::exactly(QUICK_STATES + 2 * size, steps)
            };
            determinize(&nfa, &mut budget)?
        }
    };
    budget.check_minimal(dfa.state_count())?;
    Ok(dfa)
}

fn with_fallback(hir: &Hir, options: &Options) -> Result<SearchPlan> {
    let FallbackPlan { image: tables, memory_words, nodes } = FallbackPlan::new(hir, options.alphabet)?;
    let mut image: Image = Image::default();
    image.flag(true);
    image.array(&tables.header);
    image.blobs = tables.blobs;
    image.flag(options.alphabet == Alphabet::Unicode);
    let mut kernel: String = "simulation of the position automaton".to_owned();
    // A pattern that is tried only at the start must not pay for a look at all the rest.
    let aided: bool = !options.is_compact() && !hir.properties().look_set_prefix().contains(Look::Start);
    let mut reader: Reader = Reader::new();
    let filter: Option<Filter> = if aided { Filter::of_shape(reader.pattern(hir), &reader.leads) } else { None };
    image.flag(filter.is_some());
    if let Some(filter) = filter {
        filter.write(&mut image);
        kernel = format!("{kernel}; {}", filter.describe());
    }
    image.number(memory_words);
    Ok(SearchPlan { image, memory_words, states: nodes, classes: 0, kernel })
}
