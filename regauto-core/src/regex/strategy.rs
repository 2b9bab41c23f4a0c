//! Owns a regex: builds its NFA once, and chooses how spans and groups are found.
//!
//! Each is the work of a DFA if one fits the budget, and else of the fallback, which gives the same
//! answers. So the budgets keep a build short and refuse nothing, unless the user forbids the fallback.
//!
//! A counted repeat is a state for each count in a DFA, or many where the counts of several starts overlap. To the backtracker
//! it is one instruction and a vector skip. So where attempts are expected to be few, the counts add little to the budget.

use std::cell::OnceCell;

use regauto_tables::groups::owned::{Automaton, Groups, Tdfa};
use regex_syntax::hir::{Hir, Look, LookSet};

use super::fallback::Forms;
use crate::alphabet::{Alphabet, Side};
use crate::automaton::Dfa;
use crate::code::Code;
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::limits::{Budget, MAX_STATES};
use crate::look_around::{Choice, Conditional};
use crate::model::pattern::{Group, Pattern};
use crate::model::{Construction, Effort, Options, Share};
use crate::nfa::tdfa::TaggedDfa;
use crate::nfa::{PriorityNfa, dfa, is_anchored, reading_alphabet};
use crate::recognizer::{MOST_STATES, RecognizerPlan};
use crate::search::{Definition, Extent, Haystacks, Prefilter, Reader, SearchPlan};
use crate::tables::{self, Image, Summary, Write};
use crate::util::Gather;

/// What an attempt at a DFA may take unless the user asks for more.
struct Allowance {
    states: usize,
    steps: u64,
    steps_per_node: u64,
}

const FOR_SPANS: Allowance = Allowance { states: 8_000, steps: 3_000_000, steps_per_node: 200 };
const FOR_GROUPS: Allowance = Allowance { states: 4_000, steps: 4_000_000, steps_per_node: 100 };
/// The rules of a set are many and each is seldom run, so they get this share of an allowance.
const SHARE_IN_SET: usize = 16;

/// The states that counted repeats may add to a DFA where the backtracker would make very few attempts, and where it would
/// make some.
const COUNTED_STATES: [usize; 2] = [24, 400];

/// The tables of a `regex`.
#[derive(Debug)]
pub struct RegexPlan {
    /// As it was written.
    pub pattern: String,
    /// Every group, group 0 included.
    pub groups: Vec<Group>,
    /// How many of them take part in a match, if that is the same for all.
    pub taking_part: Option<usize>,
    /// How many offsets a search for groups needs room for.
    pub registers: usize,
    /// For finding the spans of matches.
    pub search: SearchPlan,
    /// For `is_match`, if the regex is anchored at the start.
    pub recognizer: RecognizerPlan,
    /// For finding their groups.
    pub grouper: Image,
    /// The states of the tagged DFA as code, if that fits the budget.
    pub code: Option<Code>,
    /// The tagged DFA, if one finds the groups, and the side of each of its classes.
    pub tagged: Option<(TaggedDfa, Vec<Side>)>,
    /// What was chosen.
    pub summary: Summary,
}

impl RegexPlan {
    /// The plan for `pattern`, which was written as `text`.
    pub fn new(text: &str, pattern: &Pattern, options: &Options) -> Result<RegexPlan> {
        RegexPlan::with(text, pattern, options, true)
    }

    /// The same for a regex that is only asked for its groups.
    pub(crate) fn for_groups(pattern: &Pattern, options: &Options) -> Result<RegexPlan> {
        RegexPlan::with("", pattern, options, false)
    }

    fn with(text: &str, pattern: &Pattern, options: &Options, has_is_match: bool) -> Result<RegexPlan> {
        let alphabet: Alphabet = reading_alphabet(pattern, options.alphabet);
        let regex: Regex<'_> =
            Regex { pattern, options, has_is_match, alphabet, forms: OnceCell::new(), counted_states: OnceCell::new() };
        let mut reasons: Vec<String> = Vec::new();
        let mut recognizer: RecognizerPlan = RecognizerPlan::default();
        let search: SearchPlan = regex.spans(&mut recognizer, &mut reasons)?;
        let groups: Vec<Group> = pattern.groups();
        let taking_part: Option<usize> = pattern.taking_part();
        let slots: usize = 2 * (groups.len() - 1);
        let mut tables: Groups =
            Groups { slots, registers: slots + 1, taking_part, automaton: Automaton::NoGroups, rule: None };
        let (mut kernel, mut code): (String, Option<Code>) = (search.kernel.clone(), None);
        if !recognizer.kernel.is_empty() {
            kernel += &format!("; for `is_match`: {}", recognizer.kernel);
        }
        let mut tagged: Option<(TaggedDfa, Vec<Side>)> = None;
        if slots > 0 {
            kernel += regex.groups(&mut tables, &mut code, &mut tagged, &mut reasons)?;
            kernel += if code.is_some() { ", states as code" } else { "" };
        }
        let grouper: Image = tables.image();
        let stack: Option<usize> = regex.forms.get().and_then(|forms| forms.as_ref().ok()?.stack());
        let images: Vec<&Image> = recognizer.image.iter().chain([&search.image, &grouper]).gather();
        let summary: Summary =
            Summary { reasons, stack, ..Summary::new(search.states, search.classes, kernel, &images)? };
        Ok(RegexPlan {
            pattern: text.to_owned(),
            groups,
            taking_part,
            registers: tables.registers,
            search,
            recognizer,
            grouper,
            code,
            tagged,
            summary,
        })
    }
}

/// A pattern, and the forms of it that several engines need.
struct Regex<'a> {
    pattern: &'a Pattern,
    options: &'a Options,
    has_is_match: bool,
    /// What its automata read, which may be characters though haystacks are bytes.
    alphabet: Alphabet,
    forms: OnceCell<Result<Forms>>,
    counted_states: OnceCell<Option<usize>>,
}

impl Regex<'_> {
    fn forms(&self) -> Result<&Forms> {
        self.forms
            .get_or_init(|| PriorityNfa::new(self.pattern, self.alphabet).map(Forms::new))
            .as_ref()
            .map_err(Error::clone)
    }

    fn nfa(&self) -> Result<&PriorityNfa> {
        Ok(&self.forms()?.nfa)
    }

    fn budget(&self, nfa: &PriorityNfa, allowance: &Allowance) -> Budget {
        let nodes: usize = nfa.nodes.len();
        if self.options.has_own_budget() {
            return Budget::new(nodes as u64, self.options.max_states);
        }
        let share: usize = match self.options.share {
            Share::Whole => 1,
            Share::Rule => SHARE_IN_SET,
            Share::Nothing => return Budget::exactly(0, 0),
        };
        let steps: u64 = allowance.steps / share as u64 + allowance.steps_per_node * nodes.min(200_000) as u64;
        Budget::exactly(allowance.states / share + 2 * nodes, steps)
    }

    /// The most states that a DFA of `nfa` may have, if the backtracker would do as well with its counted repeats.
    fn counted_states(&self, nfa: &PriorityNfa) -> Option<usize> {
        let (Options { effort, share, standalone, .. }, counted): (Options, usize) =
            (*self.options, nfa.counted_nodes());
        let is_free: bool = effort == Effort::Usual && !self.options.has_own_budget() && share != Share::Nothing;
        if !is_free || standalone || !self.has_is_match || counted < COUNTED_STATES[0] {
            return None;
        }
        let (spare, uncounted): (usize, usize) = match extent_of(std::slice::from_ref(self.pattern)) {
            Extent { to_edge: true, .. } => return None,
            // That walk is the whole search, so a state for each count is worth its room.
            Extent { from_edge: true, .. } => (COUNTED_STATES[1], counted / 2),
            _ => {
                let best: Prefilter =
                    Prefilter::best(&|reader| reader.pattern(&self.pattern.hir)).filter(Prefilter::is_selective)?;
                (COUNTED_STATES[usize::from(!best.is_rare())], counted)
            }
        };
        Some(spare + 2 * nfa.nodes.len().saturating_sub(uncounted))
    }

    /// What `build` makes of `nfa` within the budget of this `allowance`, and within the states that counts may add.
    fn within_budget<T>(
        &self,
        nfa: &PriorityNfa,
        allowance: &Allowance,
        build: &dyn Fn(&mut Budget) -> Result<T>,
    ) -> Result<T> {
        let mut budget: Budget = self.budget(nfa, allowance);
        let Some(states) = *self.counted_states.get_or_init(|| self.counted_states(nfa)) else {
            return build(&mut budget);
        };
        build(&mut budget.at_most(states)).map_err(|_| {
            Error::limit("its counted repeats would make a large table, and each is one step of the backtracker")
        })
    }

    fn spans(&self, recognizer: &mut RecognizerPlan, reasons: &mut Vec<String>) -> Result<SearchPlan> {
        let (alone, compact): (&[Pattern], bool) = (std::slice::from_ref(self.pattern), self.options.is_compact());
        let (extent, haystacks): (Extent, Haystacks) = (extent_of(alone), haystacks_of(alone, self.options));
        let read = |reader: &mut Reader| reader.with_sequel(self.pattern);
        let definition: Definition<'_> = Definition { read: &read, extent, haystacks, compact };
        if extent.to_edge
            && !extent.from_edge
            && !compact
            && haystacks != Haystacks::BytesWithWords
            && let Ok(plan) = self.reversed().and_then(|reversed| definition.with_reversed(&reversed))
        {
            return Ok(plan);
        }
        // A list of words has no NFA, and no walk along one is long.
        let lazy = || self.forms.get()?.as_ref().ok()?.lazy_dfa().ok();
        let by_dfa: Result<SearchPlan> = match self.pattern.looks_around() {
            true => self
                .conditional(haystacks)
                .and_then(|automaton| definition.with_conditional(&automaton, &self.pattern.preludes())),
            false => self.dfa(haystacks).and_then(|dfa| {
                let plan: SearchPlan = definition.with_dfa(&dfa, None, None, &lazy)?;
                *recognizer = self.recognizer(&dfa)?;
                Ok(plan)
            }),
        };
        match by_dfa {
            Err(error) if self.options.dfa => {
                Err(error.help("without `#[dfa]`, this regex falls back to a slower method"))
            }
            Err(error) => {
                let is_full: bool = self.options.share == Share::Nothing;
                reasons.push(format!(
                    "no DFA for spans: {}",
                    if is_full { "the earlier rules have filled the set's tables" } else { error.message() }
                ));
                let forms: &Forms = self.forms()?;
                Ok(match compact && forms.nfa.arounds.is_empty() {
                    true => definition.with_pikevm(forms.program()?, forms.nfa.has_loops()),
                    false => definition
                        .with_fallback(forms.fallback()?, forms.nfa.has_loops(), &|| forms.filter(&self.pattern.hir)),
                })
            }
            plan => plan,
        }
    }

    /// What decides `is_match` in place of a search with `dfa`. The rules of a set do without, since each is seldom run.
    fn recognizer(&self, dfa: &Dfa) -> Result<RecognizerPlan> {
        let Options { share, alphabet, .. } = *self.options;
        if share != Share::Whole
            || !self.has_is_match
            || self.options.is_compact()
            || !dfa.starts_at_edge()
            || dfa.state_count() >= MOST_STATES
        {
            return Ok(RecognizerPlan::default());
        }
        let valid: bool = alphabet == Alphabet::Unicode;
        if !dfa.ends_at_edge() {
            return Ok(RecognizerPlan::of_start(dfa, valid, self.options));
        }
        let whole: Dfa = dfa.whole_input();
        Ok(RecognizerPlan::of_whole(&whole, tables::acceptor(&whole)?, valid, self.options))
    }

    /// The automaton of the matches read backwards. All end at one place, so priorities play no part.
    fn reversed(&self) -> Result<Dfa> {
        let mut compiler: Compiler =
            Compiler::new(self.alphabet, Construction::Automatic, self.budget(self.nfa()?, &FOR_SPANS));
        let dfa: Dfa = compiler.minimal_dfa(&self.pattern.language(self.alphabet)?.reversed()?)?;
        compiler.budget.check_minimal(dfa.state_count()).map(|()| dfa)
    }

    fn conditional(&self, haystacks: Haystacks) -> Result<Conditional> {
        if haystacks == Haystacks::BytesWithWords {
            return Err(words_among_bytes());
        }
        let mut budget: Budget = self.budget(self.nfa()?, &FOR_SPANS);
        let automaton: Conditional = Conditional::new(self.nfa()?, Choice::ByPriority, &mut budget)?;
        budget.check_minimal(automaton.strings.verdicts.len() - 1).map(|()| automaton)
    }

    fn dfa(&self, haystacks: Haystacks) -> Result<Dfa> {
        let looks: LookSet = self.pattern.hir.properties().look_set();
        // These assertions tell invalid UTF-8 from any other symbol that is no word character.
        let sees_invalid: bool = looks.contains_word_ascii()
            || [Look::WordUnicodeNegate, Look::WordStartHalfUnicode, Look::WordEndHalfUnicode]
                .iter()
                .any(|&look| looks.contains(look));
        if haystacks == Haystacks::BytesWithWords && (sees_invalid || self.alphabet == Alphabet::Bytes) {
            return Err(words_among_bytes());
        }
        // A list of words never has more states than letters.
        let mut budget: Budget = Budget::new(MAX_STATES as u64, self.options.max_states);
        let dfa: Dfa = match dfa::of_word_list(&self.pattern.hir, self.alphabet, &mut budget) {
            Some(dfa) => dfa?,
            None => self.within_budget(self.nfa()?, &FOR_SPANS, &|budget| dfa::determinize(self.nfa()?, budget))?,
        };
        budget.check_minimal(dfa.state_count())?;
        Ok(dfa)
    }

    /// Fills in how the groups are found, and returns that in words.
    fn groups(
        &self,
        tables: &mut Groups,
        code: &mut Option<Code>,
        kept: &mut Option<(TaggedDfa, Vec<Side>)>,
        reasons: &mut Vec<String>,
    ) -> Result<&'static str> {
        let nfa: &PriorityNfa = self.nfa()?;
        if !nfa.arounds.is_empty() {
            if self.options.dfa {
                return Err(Error::invalid("no DFA finds the groups of a pattern with look-around")
                    .help("write `(?:…)` for the groups, or drop `#[dfa]`"));
            }
            tables.automaton = Automaton::LookAround(self.forms()?.fallback()?);
            return Ok("; groups by backtracker or PikeVM");
        }
        // Tags only add states, so a budget that spans have passed is not tried again.
        let is_hopeful: bool = !nfa.needs_decoding()
            && (reasons.is_empty() || self.options.alphabet == Alphabet::Bytes && nfa.sees_unicode_words());
        let mut tagged = || {
            let dfa: TaggedDfa =
                self.within_budget(nfa, &FOR_GROUPS, &|budget| TaggedDfa::new(nfa, self.options.alphabet, budget))?;
            self.budget(nfa, &FOR_GROUPS).check_minimal(dfa.state_count() - 1)?;
            let sides: Vec<Side> = nfa.side_groups().sides_of(&dfa.machine.partition.representatives(), nfa.alphabet);
            let tdfa: Tdfa;
            (tdfa, *code) = dfa.tables(nfa, &sides, self.options)?;
            (tables.registers, tables.automaton) = (dfa.registers, Automaton::Tdfa(tdfa));
            let kernel: &str = if dfa.one_pass { "; groups in one pass" } else { "; groups by tagged DFA" };
            *kept = (self.options.share == Share::Whole).then_some((dfa, sides));
            Ok(kernel)
        };
        match is_hopeful.then(&mut tagged) {
            Some(Ok(kernel)) => return Ok(kernel),
            Some(Err::<_, Error>(error)) if self.options.dfa => {
                return Err(
                    error.help("it is the automaton that finds the groups: write `(?:…)` for those you do not read")
                );
            }
            Some(Err(error)) => reasons.push(format!("no DFA for groups: {}", error.message())),
            None => {}
        }
        let kernel: &str;
        (tables.automaton, kernel) = match self.options.is_compact() {
            true => (Automaton::PikeVm(self.forms()?.program()?), "; groups by PikeVM"),
            false => (Automaton::Backtracker(self.forms()?.backtracker()?), "; groups by backtracker or PikeVM"),
        };
        Ok(kernel)
    }
}

fn words_among_bytes() -> Error {
    Error::invalid("no automaton can see this pattern's Unicode word boundaries among bytes")
        .help("write `(?-u:\\b)` and its like for ASCII boundaries, or drop `#[bytes]`")
}

/// What holds of the matches of all `patterns`.
pub(super) fn extent_of(patterns: &[Pattern]) -> Extent {
    let hirs = || patterns.iter().map(|pattern| &pattern.hir);
    Extent {
        shortest: hirs().map(|hir| hir.properties().minimum_len().unwrap_or(0)).min().unwrap_or(0),
        longest: hirs().try_fold(0, |longest: usize, hir| Some(longest.max(hir.properties().maximum_len()?))),
        from_edge: hirs().all(is_anchored),
        // No walk back from the end follows look-around.
        to_edge: hirs().all(|hir| hir.properties().look_set_suffix().contains(Look::End))
            && !patterns.iter().any(Pattern::looks_around),
    }
}

pub(super) fn haystacks_of(patterns: &[Pattern], options: &Options) -> Haystacks {
    let sees_words = |hir: &Hir| hir.properties().look_set().contains_word_unicode();
    match options.alphabet {
        Alphabet::Unicode => Haystacks::Text,
        _ if patterns.iter().flat_map(Pattern::trees).any(sees_words) => Haystacks::BytesWithWords,
        _ => Haystacks::Bytes,
    }
}
