//! Owns a regex: builds its NFA once, and chooses how spans and groups are found.
//!
//! Each is the work of a DFA if one fits the budget, and else of the PikeVM, which gives the same
//! answers. So the budgets keep a build short and refuse nothing, unless the user forbids the PikeVM.

use std::cell::OnceCell;

use regauto_tables::groups::owned::{Automaton, Groups};
use regauto_tables::pikevm::owned::PikeVm;
use regex_syntax::hir::{Hir, Look, LookSet};

use super::groups::{Group, groups_of};
use super::nfa::{PriorityNfa, reading_alphabet};
use super::tdfa::TaggedDfa;
use super::{dfa, pikevm};
use crate::alphabet::Alphabet;
use crate::automaton::Dfa;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::limits::{Budget, MAX_STATES};
use crate::model::Options;
use crate::search::{Definition, Haystacks, Reader, SearchPlan};
use crate::tables::{Image, Summary, Write};

/// What an attempt at a DFA may take unless the user asks for more.
struct Allowance {
    states: usize,
    steps: u64,
    steps_per_node: u64,
}

const FOR_SPANS: Allowance = Allowance { states: 8_000, steps: 3_000_000, steps_per_node: 200 };
const FOR_GROUPS: Allowance = Allowance { states: 4_000, steps: 4_000_000, steps_per_node: 100 };

/// The tables of a `regex`.
#[derive(Debug)]
pub struct RegexPlan {
    /// As it was written.
    pub pattern: String,
    /// Every group, group 0 included.
    pub groups: Vec<Group>,
    /// How many offsets a search for groups needs room for.
    pub registers: usize,
    /// For finding the spans of matches.
    pub search: SearchPlan,
    /// For finding their groups.
    pub grouper: Image,
    /// The states of the tagged DFA as code, if that fits the budget.
    pub code: Option<Code>,
    /// What was chosen.
    pub summary: Summary,
}

impl RegexPlan {
    /// The plan for `pattern`, which reads as `hir`.
    pub fn new(pattern: &str, hir: &Hir, options: &Options) -> Result<RegexPlan> {
        let alphabet: Alphabet = reading_alphabet(hir, options.alphabet);
        let regex: Regex<'_> = Regex { hir, options, alphabet, nfa: OnceCell::new(), program: OnceCell::new() };
        let search: SearchPlan = regex.spans()?;
        let groups: Vec<Group> = groups_of(hir);
        let taking_part: Option<usize> = hir.properties().static_explicit_captures_len().map(|explicit| explicit + 1);
        let slots: usize = 2 * (groups.len() - 1);
        let mut tables: Groups = Groups { slots, registers: slots, taking_part, automaton: Automaton::NoGroups };
        let (mut kernel, mut code): (String, Option<Code>) = (search.kernel.clone(), None);
        if slots > 0 {
            kernel += regex.groups(&mut tables, &mut code)?;
            kernel += if code.is_some() { ", states as code" } else { "" };
        }
        let grouper: Image = tables.image();
        let summary: Summary = Summary::new(search.states, search.classes, kernel, &[&search.image, &grouper])?;
        Ok(RegexPlan {
            pattern: pattern.to_owned(),
            groups,
            registers: tables.registers,
            search,
            grouper,
            code,
            summary,
        })
    }
}

/// A pattern, and the forms of it that several engines need.
struct Regex<'a> {
    hir: &'a Hir,
    options: &'a Options,
    /// What its automata read, which may be characters though haystacks are bytes.
    alphabet: Alphabet,
    nfa: OnceCell<Result<PriorityNfa>>,
    program: OnceCell<Result<PikeVm>>,
}

impl Regex<'_> {
    fn nfa(&self) -> Result<&PriorityNfa> {
        self.nfa.get_or_init(|| PriorityNfa::new(self.hir, self.alphabet)).as_ref().map_err(Error::clone)
    }

    fn program(&self) -> Result<PikeVm> {
        self.program.get_or_init(|| pikevm::program(self.nfa()?)).clone()
    }

    fn budget(&self, nfa: &PriorityNfa, allowance: &Allowance) -> Budget {
        let nodes: usize = nfa.nodes.len();
        if self.options.dfa || self.options.max_states.is_some() {
            return Budget::new(nodes as u64, self.options.max_states);
        }
        let steps: u64 = allowance.steps + allowance.steps_per_node * nodes.min(200_000) as u64;
        Budget::exactly(allowance.states + 2 * nodes, steps)
    }

    fn spans(&self) -> Result<SearchPlan> {
        let haystacks: Haystacks = match self.options.alphabet {
            Alphabet::Unicode => Haystacks::Text,
            _ if self.hir.properties().look_set().contains_word_unicode() => Haystacks::BytesWithWords,
            _ => Haystacks::Bytes,
        };
        let read = |reader: &mut Reader| reader.pattern(self.hir);
        let definition: Definition<'_> = Definition { read: &read, haystacks, compact: self.options.is_compact() };
        match self.dfa(haystacks).and_then(|dfa| definition.with_dfa(&dfa, None)) {
            Err(error) if self.options.dfa => {
                Err(error.help("without `#[dfa]`, this regex falls back to a slower method"))
            }
            Err(_) => Ok(definition.with_pikevm(self.program()?, self.nfa()?.has_loops())),
            plan => plan,
        }
    }

    fn dfa(&self, haystacks: Haystacks) -> Result<Dfa> {
        let looks: LookSet = self.hir.properties().look_set();
        // These assertions tell invalid UTF-8 from any other symbol that is no word character.
        let sees_invalid: bool = looks.contains_word_ascii()
            || [Look::WordUnicodeNegate, Look::WordStartHalfUnicode, Look::WordEndHalfUnicode]
                .iter()
                .any(|&look| looks.contains(look));
        if haystacks == Haystacks::BytesWithWords && (sees_invalid || self.alphabet == Alphabet::Bytes) {
            return Err(Error::invalid("no automaton can see this pattern's Unicode word boundaries among bytes")
                .help("write `(?-u:\\b)` and its like for ASCII boundaries, or drop `#[bytes]`"));
        }
        // A list of words never has more states than letters.
        let mut budget: Budget = Budget::new(MAX_STATES as u64, self.options.max_states);
        let dfa: Dfa = match dfa::of_word_list(self.hir, self.alphabet, &mut budget) {
            Some(dfa) => dfa?,
            None => {
                budget = self.budget(self.nfa()?, &FOR_SPANS);
                dfa::determinize(self.nfa()?, &mut budget)?
            }
        };
        budget.check_minimal(dfa.state_count())?;
        Ok(dfa)
    }

    /// Fills in how the groups are found, and returns that in words.
    fn groups(&self, tables: &mut Groups, code: &mut Option<Code>) -> Result<&'static str> {
        let nfa: &PriorityNfa = self.nfa()?;
        let mut tagged = || {
            let mut budget: Budget = self.budget(nfa, &FOR_GROUPS);
            let dfa: TaggedDfa = TaggedDfa::new(nfa, self.options.alphabet, &mut budget)?;
            budget.check_minimal(dfa.state_count() - 1)?;
            let tdfa = dfa.tables(nfa, self.options)?;
            *code = dfa.code(&tdfa, self.options);
            (tables.registers, tables.automaton) = (dfa.registers.max(tables.slots), Automaton::Tdfa(tdfa));
            Ok(if dfa.one_pass { "; groups in one pass" } else { "; groups by tagged DFA" })
        };
        match (!nfa.needs_decoding()).then(&mut tagged) {
            Some(Ok(kernel)) => Ok(kernel),
            Some(Err::<_, Error>(error)) if self.options.dfa => {
                Err(error.help("it is the automaton that finds the groups: write `(?:…)` for those you do not read"))
            }
            _ => {
                tables.automaton = Automaton::PikeVm(self.program()?);
                Ok("; groups by PikeVM")
            }
        }
    }
}
