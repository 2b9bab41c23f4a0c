//! The forms in which an NFA is run where no DFA fits, each built once and only if it is wanted.

use std::cell::OnceCell;
use std::sync::Arc;

use regauto_tables::backtracker::owned::Backtracker;
use regauto_tables::literals::WHOLE;
use regauto_tables::pikevm::owned::PikeVm;
use regauto_tables::pikevm::{SCRATCH_WORDS, kind};
use regauto_tables::search::owned::{Fallback, LazyDfa};
use regex_syntax::hir::{Hir, HirKind};

use super::backtracker::backtracker;
use super::pikevm::{self, Tests};
use crate::alphabet::{Alphabet, Partition};
use crate::automaton::Dfa;
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Kind};
use crate::model::pattern::Pattern;
use crate::nfa::build::parts_of;
use crate::nfa::{PriorityNfa, is_anchored};
use crate::search::{Alternative, Filter, Form, Reader, Shape};
use crate::util::Gather;

/// The most alternatives that get a multi-literal filter, and the most if all share some parts.
const MOST_ALTERNATIVES: usize = 20_000;
const MOST_WITH_SHARED_PARTS: usize = 2_000;
/// The stack that the lazy DFA's first states take, with all frames of a fixed size.
const FIXED_STACK: usize = 28 << 10;
/// The frames of a fixed size for each level of look-around.
const AROUND_STACK: usize = 8 << 10;

/// The most edges in the DFA of a language that gets a lazy DFA.
const MOST_LAZY_EDGES: usize = 4_000;

/// The tables of a lazy DFA for the leftmost-longest matches of `dfa`, unless that is large. As an NFA it prefers
/// reading on to ending a match, so its first match by priority is its longest.
pub(crate) fn lazy_dfa_of(dfa: &Dfa) -> Option<LazyDfa> {
    if dfa.machine().transitions.edge_count() > MOST_LAZY_EDGES {
        return None;
    }
    let alphabet: Alphabet = dfa.alphabet();
    let pattern: Pattern = Pattern::of_expression(&Expr::nothing(), Expr::new(Kind::Automaton(dfa.clone())), alphabet);
    let mut lazy: LazyDfa = Forms::new(PriorityNfa::new(&pattern, alphabet).ok()?).lazy_dfa().ok()?;
    if let Some(neighbours) = &mut lazy.program.neighbours {
        // To a language, a stray byte after a word character is no part of the word.
        neighbours.look.past_strays = false;
    }
    Some(lazy)
}

pub(super) struct Forms {
    pub nfa: PriorityNfa,
    program: OnceCell<Result<(Tests, PikeVm)>>,
    backtracker: OnceCell<Backtracker>,
}

impl Forms {
    pub fn new(nfa: PriorityNfa) -> Forms {
        Forms { nfa, program: OnceCell::new(), backtracker: OnceCell::new() }
    }

    fn parts(&self) -> Result<&(Tests, PikeVm)> {
        let build = || {
            let tests: Tests = Tests::new(&self.nfa);
            pikevm::program(&self.nfa, &tests).map(|program| (tests, program))
        };
        self.program.get_or_init(build).as_ref().map_err(Error::clone)
    }

    pub fn program(&self) -> Result<PikeVm> {
        Ok(self.parts()?.1.clone())
    }

    pub fn partition(&self) -> Result<Arc<Partition>> {
        Ok(self.parts()?.0.partition.clone())
    }

    pub fn lazy_dfa(&self) -> Result<LazyDfa> {
        self.program().map(|program| LazyDfa { reversal: pikevm::reversal(&program), program })
    }

    pub fn backtracker(&self) -> Result<Backtracker> {
        let (tests, program): &(Tests, PikeVm) = self.parts()?;
        Ok(self.backtracker.get_or_init(|| backtracker(&self.nfa, tests, program.clone())).clone())
    }

    pub fn fallback(&self) -> Result<Fallback> {
        self.backtracker().map(|backtracker| Fallback {
            reversal: pikevm::reversal(&backtracker.program),
            backtracker,
            literals: None,
            arounds: pikevm::arounds(&self.nfa),
        })
    }

    /// The multi-literal filter of the `rules` whose union this is.
    pub fn filter_of_set(&self, rules: &[Pattern]) -> Filter {
        let mut reader: Reader = Reader::new();
        let alternative = |(number, rule): (usize, &Pattern)| Alternative {
            shape: reader.afresh().with_sequel(rule),
            entry: number as u32,
            anchored: is_anchored(&rule.hir),
        };
        let alternatives: Vec<Alternative> = rules.iter().enumerate().gather_map(alternative);
        Filter::new(alternatives, &reader.leads)
    }

    /// The multi-literal filter of `hir`, with a branch for each way through its widest alternation.
    pub fn filter(&self, hir: &Hir) -> Option<Filter> {
        let parts: Vec<&Hir> = parts_of(hir);
        let choices_at =
            |place: usize| if let HirKind::Alternation(choices) = parts[place].kind() { &choices[..] } else { &[] };
        let place: usize = (0..parts.len()).rev().max_by_key(|&place| choices_at(place).len())?;
        let (choices, mut reader): (&[Hir], Reader) = (choices_at(place), Reader::new());
        if choices.is_empty()
            || choices.len() > if parts.len() == 1 { MOST_ALTERNATIVES } else { MOST_WITH_SHARED_PARTS }
        {
            return None;
        }
        let [before, after]: [Shape; 2] = [&parts[..place], &parts[place + 1..]]
            .map(|shared| Shape::new(Form::Concat(shared.iter().gather_map(|part| reader.pattern(part)))));
        let alternative = |(number, choice): (usize, &Hir)| Alternative {
            shape: Shape::new(Form::Concat(vec![before.clone(), reader.afresh().pattern(choice), after.clone()])),
            entry: if place == 0 { number as u32 } else { WHOLE },
            anchored: place == 0 && is_anchored(choice),
        };
        let alternatives: Vec<Alternative> = choices.iter().enumerate().gather_map(alternative);
        Some(Filter::new(alternatives, &reader.leads))
    }

    /// The most bytes of stack that a search takes without a heap, if it runs the NFA at all.
    pub fn stack(&self) -> Option<usize> {
        let (_, PikeVm { kinds, .. }) = self.program.get()?.as_ref().ok()?;
        let count = |wanted: &[u8]| kinds.iter().filter(|kind| wanted.contains(kind)).count();
        // Marks; threads of three words for this position and the next; the choices put off; an eighth to move in.
        let threads: usize =
            (kinds.len() / 32 + 1 + 6 * count(&[kind::READ_CLASS, kind::READ_SET]) + 2 * count(&[kind::SPLIT]) + 8) * 8
                / 7;
        // A search for groups takes 32 KB before it carries fewer of them at once.
        let words: usize =
            if self.nfa.slots > 0 { threads.max(SCRATCH_WORDS[2]) } else { threads.max(SCRATCH_WORDS[1]) };
        let lent = |words: usize| SCRATCH_WORDS.into_iter().find(|&size| size >= words).unwrap_or(words);
        // Each level of look-around has a run for its groups, and beside that one may be asked for its verdict.
        let (runs, frames): (usize, usize) = (1 + 2 * self.nfa.depth, AROUND_STACK * self.nfa.depth);
        Some(FIXED_STACK + frames + runs * (4 * lent(words) + 8 * lent(self.nfa.slots)))
    }
}
