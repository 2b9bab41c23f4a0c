//! Puts the parts of a search together.

use regauto_tables::dfa::owned::Table;
use regauto_tables::pikevm::owned::PikeVm;
use regauto_tables::search::owned::{Automaton, Search, Walks};

use super::anchored::Anchored;
use super::prefilter::Prefilter;
use super::prefilter::shape::{Reader, Shape};
use super::{runs, scanner, walks};
use crate::alphabet::Sides;
use crate::automaton::Dfa;
use crate::error::Result;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::tables::{self, Image, Write};

/// How an item finds its matches.
#[derive(Clone, Debug)]
pub struct SearchPlan {
    /// Its `Search`.
    pub image: Image,
    /// The states that a failure memo must have room for.
    pub memo_states: usize,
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

/// What is to be searched for, beside its automaton.
pub(crate) struct Definition<'a> {
    /// Reads it for a prefilter.
    pub read: &'a dyn Fn(&mut Reader) -> Shape,
    pub haystacks: Haystacks,
    /// Whether to do without every aid.
    pub compact: bool,
}

/// Leftmost-longest search with `dfa`, the minimal automaton of `expr`, whose `table` may be known.
pub(crate) fn plan_language(dfa: &Dfa, expr: &Expr, table: Option<Table>, options: &Options) -> Result<SearchPlan> {
    let read = |reader: &mut Reader| reader.expression(expr, dfa.alphabet());
    Definition { read: &read, haystacks: Haystacks::Bytes, compact: options.is_compact() }.with_dfa(dfa, table)
}

impl Definition<'_> {
    /// The plan that walks `dfa`, whose `table` may be known.
    pub fn with_dfa(&self, dfa: &Dfa, table: Option<Table>) -> Result<SearchPlan> {
        let anchored: &Anchored<'_> = &Anchored::new(dfa);
        let table: Table =
            table.map_or_else(|| tables::table(&anchored.machine.partition, &anchored.machine.transitions), Ok)?;
        let (states, past_strays): (usize, bool) = (table.states, self.haystacks == Haystacks::BytesWithWords);
        let mut walks: Walks = walks::walks(anchored, table, self.compact, past_strays);
        walks.runs = if self.compact || past_strays { None } else { runs::runs(anchored) };

        let at_edge: bool = anchored.starts_at_edge();
        let walks_many: bool = !at_edge && walks.runs.is_none();
        let always_matches: bool = anchored.machine.starts.iter().all(|&start| anchored.verdict(start) == Sides::ALL);
        let aided: bool = walks_many && !self.compact && !always_matches;
        let prefilter: Option<Prefilter> = aided.then(|| Prefilter::best(self.read, Some(anchored))).flatten();
        walks.scanner = aided.then(|| scanner::scanner(anchored, past_strays)).flatten();

        let mut kernels: Vec<String> = vec![if at_edge { "one walk from the start" } else { "table walk" }.to_owned()];
        kernels.extend((!walks.dfa.skips.numbers.is_empty()).then(|| "vector skips over self-loops".to_owned()));
        kernels.extend(prefilter.as_ref().map(Prefilter::describe));
        kernels.extend(walks.scanner.as_ref().map(|_| "an unanchored DFA in reserve".to_owned()));
        let kernel: String =
            if walks.runs.is_some() { "runs read off vector masks".to_owned() } else { kernels.join("; ") };
        let memo_states: usize = if walks_many && anchored.can_overshoot() { states } else { 0 };
        let search: Search = Search {
            always_valid: self.haystacks == Haystacks::Text || !anchored.is_text(),
            anchored: at_edge,
            memo_states,
            prefilter: prefilter.map(Prefilter::into_table),
            automaton: Automaton::Dfa(walks),
        };
        Ok(SearchPlan {
            image: search.image(),
            memo_states,
            states: states - 1,
            classes: anchored.class_count(),
            kernel,
        })
    }

    /// The plan that runs `program`, whose threads may or may not live for ever.
    pub fn with_pikevm(&self, program: PikeVm, has_loops: bool) -> SearchPlan {
        // A pattern that is tried only at the start must not pay for a look at all the rest.
        let aided: bool = !self.compact && !program.anchored;
        let prefilter: Option<Prefilter> = aided.then(|| Prefilter::best(self.read, None)).flatten();
        let kernel: String = prefilter.iter().fold("PikeVM".to_owned(), |kernel, aid| kernel + "; " + &aid.describe());
        let (states, classes): (usize, usize) = (program.kinds.len(), program.classes.count);
        let memo_states: usize = if has_loops && !program.anchored { states } else { 0 };
        let search: Search = Search {
            always_valid: self.haystacks == Haystacks::Text,
            anchored: program.anchored,
            memo_states,
            prefilter: prefilter.map(Prefilter::into_table),
            automaton: Automaton::PikeVm(program),
        };
        SearchPlan { image: search.image(), memo_states, states, classes, kernel }
    }
}
