//! Puts the parts of a search together.

use std::fmt;

use regauto_tables::dfa::owned::{Layout, Table};
use regauto_tables::groups::owned::Endings;
use regauto_tables::pikevm::kind;
use regauto_tables::pikevm::owned::PikeVm;
use regauto_tables::prefilter::owned::{self, Required};
use regauto_tables::search::owned::{Automaton, Fallback, Forward, LazyDfa, Search};

use super::anchored::Anchored;
use super::prefilter::literals::Filter;
use super::prefilter::shape::{Form, Reader, Shape};
use super::prefilter::{FAR, Prefilter};
use super::{conditional, ending, forward, runs, unanchored};
use crate::alphabet::{Alphabet, Sides};
use crate::automaton::Dfa;
use crate::error::Result;
use crate::look_around::Conditional;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::tables::{self, ByteSet, Image, Write};
use crate::util::{Gather, PushAll};
use regex_syntax::hir::{Hir, HirKind};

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
    /// What it walks, unless that is an NFA or the build has no standalone code.
    pub walked: Option<Walked>,
    /// What it may assume.
    pub haystacks: Haystacks,
    /// Of a backtracker: whether it has a multi-literal filter.
    pub has_literals: bool,
    /// Of a backtracker: whether some filter is expected to pass most input.
    pub is_selective: bool,
}

/// Only standalone code reads a [`Walked`], so the macro is spared a copy of each automaton.
const KEEPS_WALKED: bool = cfg!(feature = "standalone");

/// The deterministic automaton of a search.
#[derive(Clone)]
pub enum Walked {
    /// From each start that the best prefilter leaves, if there is one that is worth running.
    Forward(Dfa, Option<Box<owned::Prefilter>>),
    /// From the end of the input.
    Backward(Dfa),
    /// From each start, with look-around.
    Conditional(Box<Conditional>),
}

impl fmt::Debug for Walked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walked").finish_non_exhaustive()
    }
}

/// What a search may assume of its haystacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Haystacks {
    /// They are UTF-8.
    Text,
    /// They are any bytes.
    Bytes,
    /// They are any bytes, in which a word character still counts for a boundary when stray
    /// continuation bytes follow it, as it does for `regex::bytes`.
    BytesWithWords,
}

/// What is known of where matches lie, without an automaton.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    /// The fewest bytes in a match, and the most.
    pub shortest: usize,
    pub longest: Option<usize>,
    /// Whether every match starts where the input does, and whether every one ends where it does.
    pub from_edge: bool,
    pub to_edge: bool,
}

impl Extent {
    /// The same with lengths that a table can hold.
    pub fn within_limits(self) -> Extent {
        Extent { shortest: self.shortest.min(FAR), longest: self.longest.filter(|&longest| longest < FAR), ..self }
    }
}

/// What is to be searched for, beside its automaton.
pub(crate) struct Definition<'a> {
    /// Reads it for a prefilter.
    pub read: &'a dyn Fn(&mut Reader) -> Shape,
    pub extent: Extent,
    pub haystacks: Haystacks,
    /// Whether to do without prefilters and further automata.
    pub compact: bool,
}

/// Cycles a byte from which the multi-literal filter loses to trying every start.
const DENSE: f32 = 12.0;

/// The most look-aheads that are tried for a prefilter.
const MOST_PRELUDES: usize = 8;

/// Cycles a byte from which a prefilter is no quicker than an unanchored DFA.
const WEAK: f32 = 3.0;

/// The most bytes in the shortest match for which several are expected in a block.
const SHORT_TOKEN: usize = 4;

/// The most bytes in a match for which an unanchored DFA may follow each false candidate to its end.
const SHORT_MATCH: usize = 64;
/// If the lengths of matches differ by no more, the end of one tells its start nearly as well as a lazy DFA would.
const FEW_LENGTHS: usize = 24;

/// Leftmost-longest search with `dfa`, the minimal automaton of `expr`, whose `table` may be known.
pub(crate) fn plan_language(
    dfa: &Dfa,
    expr: &Expr,
    table: Option<Table>,
    lazy: &dyn Fn() -> Option<LazyDfa>,
    options: &Options,
) -> Result<SearchPlan> {
    let read = |reader: &mut Reader| reader.expression(expr, dfa.alphabet());
    Definition { read: &read, extent: Extent::default(), haystacks: Haystacks::Bytes, compact: options.is_compact() }
        .with_dfa(dfa, table, None, lazy)
}

/// The same where `expr` has look-around.
pub(crate) fn plan_conditional(automaton: &Conditional, expr: &Expr, options: &Options) -> Result<SearchPlan> {
    let read = |reader: &mut Reader| reader.expression(expr, options.alphabet);
    Definition { read: &read, extent: Extent::default(), haystacks: Haystacks::Bytes, compact: options.is_compact() }
        .with_conditional(automaton, &[])
}

impl Definition<'_> {
    /// The plan that walks `automaton`. What comes from the start of a match on also has each of the `preludes`.
    pub fn with_conditional(&self, automaton: &Conditional, preludes: &[&Hir]) -> Result<SearchPlan> {
        let (Conditional { strings, .. }, anchored): (&Conditional, bool) = (automaton, automaton.starts_at_edge());
        let previous: Option<ByteSet> = conditional::previous_bytes(automaton).filter(|_| !anchored);
        let choices = |prelude: Option<&Hir>| {
            let read = |reader: &mut Reader| {
                reader.previous = previous;
                match prelude.map(|prelude| (prelude, prelude.kind())) {
                    // Only whether there is a candidate is then of interest, and not what stands before it.
                    Some((_, HirKind::Concat(parts))) if anchored => {
                        let needed = parts.iter().map(|part| reader.pattern(part)).skip_while(|part| part.least == 0);
                        Shape::new(Form::Concat(needed.gather()))
                    }
                    Some((prelude, _)) => reader.pattern(prelude),
                    None => (self.read)(reader),
                }
            };
            Prefilter::choices(&read, None)
        };
        // An anchored walk is quick by itself, but a look at a short input may spare it.
        let candidates =
            preludes.iter().take(MOST_PRELUDES).map(|&prelude| Some(prelude)).chain((!anchored).then_some(None));
        let cost = |own: &Vec<Prefilter>| own.first().map_or(f32::INFINITY, |best| best.cost);
        let mut prefilters: Vec<Prefilter> = candidates
            .filter(|_| !self.compact)
            .map(choices)
            .min_by(|one, other| cost(one).total_cmp(&cost(other)))
            .unwrap_or_default();
        prefilters.retain(|prefilter| prefilter.cost < DENSE / 2.0);
        prefilters.truncate(if anchored { 1 } else { prefilters.len() });
        let (tables, memo_states) = conditional::tables(automaton, self.compact, !anchored && prefilters.is_empty())?;
        let kernel: String = ["table walk with look-around in its states".to_owned()]
            .into_iter()
            .chain(described(&prefilters))
            .gather::<Vec<String>>()
            .join("; ");
        let search: Search = Search {
            always_valid: self.haystacks == Haystacks::Text || strings.partition.alphabet() == Alphabet::Bytes,
            anchored,
            ..self.search(memo_states, prefilters, Automaton::Conditional(tables))
        };
        Ok(SearchPlan {
            image: search.image(),
            memo_states,
            states: strings.verdicts.len() - 1,
            classes: strings.partition.class_count(),
            kernel,
            walked: KEEPS_WALKED.then(|| Walked::Conditional(Box::new(automaton.clone()))),
            haystacks: self.haystacks,
            has_literals: false,
            is_selective: false,
        })
    }

    /// The plan that walks `dfa`, whose `table` may be known, and which in a set has `rules`. It takes the
    /// tables of a `lazy` DFA if it tries many starts.
    pub fn with_dfa(
        &self,
        dfa: &Dfa,
        table: Option<Table>,
        rules: Option<Endings>,
        lazy: &dyn Fn() -> Option<LazyDfa>,
    ) -> Result<SearchPlan> {
        let anchored: &Anchored<'_> = &Anchored::new(dfa);
        let table: Table =
            table.map_or_else(|| tables::table(&anchored.machine.partition, &anchored.machine.transitions), Ok)?;
        let (states, past_strays): (usize, bool) = (table.states, self.haystacks == Haystacks::BytesWithWords);
        let mut forward: Forward = forward::forward(anchored, table, self.compact, past_strays);
        forward.runs = if self.compact || past_strays || rules.is_some() { None } else { runs::runs(anchored) };
        if let Some(rules) = rules {
            forward::tell_rules(&mut forward, rules);
        }

        let (at_start, at_end): (bool, bool) = (dfa.starts_at_edge(), dfa.ends_at_edge());
        let tries_many: bool = !at_start && forward.runs.is_none();
        let overshoots: bool = tries_many && anchored.can_overshoot();
        let always_matches: bool = anchored.machine.starts.iter().all(|&start| anchored.verdict(start) == Sides::ALL);
        let (mut prefilters, mut reserve): (Vec<Prefilter>, Option<LazyDfa>) = (Vec::new(), None);
        if tries_many && !self.compact && !always_matches {
            prefilters = Prefilter::choices(self.read, Some(anchored));
            let is_weak: bool = prefilters.first().is_none_or(|best| best.cost >= WEAK);
            let is_plain: bool = states <= u16::MAX.into()
                && matches!(forward.dfa.table.layout, Layout::Dense(_))
                && !past_strays
                && !at_end
                && !anchored.matches_empty();
            forward.is_dense = is_weak && is_plain && self.extent.shortest <= SHORT_TOKEN;
            let longest: Option<usize> = self.extent.longest.filter(|&longest| longest <= SHORT_MATCH);
            if (is_weak || longest.is_some() && forward.literal.is_empty()) && !at_end && !past_strays {
                forward.unanchored = unanchored::unanchored(anchored, longest, is_weak);
            }
            // Even the shortest attempt costs many transitions, and only a literal has few false candidates on any input.
            let is_near: bool = longest.is_some_and(|longest| longest <= self.extent.shortest + FEW_LENGTHS);
            let has_reserve: bool = is_near && forward.unanchored.is_some();
            reserve = if forward.literal.is_empty() && !has_reserve { lazy() } else { None };
        } else if at_start && !self.compact && anchored.passes_any_text() {
            // A look at a short input may spare a walk through all of it.
            prefilters = Prefilter::choices(self.read, None);
            prefilters.truncate(usize::from(prefilters.first().is_some_and(Prefilter::is_selective)));
        }

        let mut kernels: Vec<String> = vec![if at_start { "one walk from the start" } else { "table walk" }.to_owned()];
        kernels.push_all((!forward.dfa.skips.numbers.is_empty()).then(|| "vector skips over self-loops".to_owned()));
        kernels.push_all(described(&prefilters));
        kernels.push_all(forward.is_dense.then(|| "dense matches a block at a time".to_owned()));
        let in_reserve: bool =
            reserve.is_none() && forward.unanchored.as_ref().is_some_and(|own| own.longest.is_some());
        let purpose: &str = if in_reserve { "for `is_match` and in reserve" } else { "for `is_match`" };
        kernels.push_all(forward.unanchored.as_ref().map(|_| format!("an unanchored DFA {purpose}")));
        let lazily: &str = if at_end { "a lazy DFA back from the end" } else { "a lazy DFA in reserve" };
        kernels.push_all(reserve.as_ref().map(|_| lazily.to_owned()));
        let kernel: String =
            if forward.runs.is_some() { "runs read off vector masks".to_owned() } else { kernels.join("; ") };
        let is_strong: bool = tries_many && prefilters.first().is_some_and(|best| best.cost < WEAK);
        let memo_states: usize = if overshoots { states } else { 0 };
        let search: Search = Search {
            always_valid: self.haystacks == Haystacks::Text || !anchored.is_text(),
            anchored: at_start,
            anchored_at_end: at_end,
            lazy: reserve,
            depth: if overshoots { anchored.machine.transitions.depth(anchored.live_starts()) } else { FAR },
            ..self.search(memo_states, prefilters, Automaton::Dfa(forward))
        };
        Ok(SearchPlan {
            image: search.image(),
            memo_states,
            states: states - 1,
            classes: anchored.class_count(),
            kernel,
            walked: KEEPS_WALKED.then(|| {
                Walked::Forward(dfa.clone(), search.prefilters[0].clone().filter(|_| is_strong).map(Box::new))
            }),
            haystacks: self.haystacks,
            has_literals: false,
            is_selective: false,
        })
    }

    /// The plan that walks `reversed`, the automaton of the matches read backwards, from the end of the input.
    pub fn with_reversed(&self, reversed: &Dfa) -> Result<SearchPlan> {
        let anchored: &Anchored<'_> = &Anchored::new(reversed);
        let table: Table = tables::table(&anchored.machine.partition, &anchored.machine.transitions)?;
        let states: usize = table.states - 1;
        let image: Image =
            self.search(0, Vec::new(), Automaton::Reverse(forward::dfa(anchored, table, false, false))).image();
        Ok(SearchPlan {
            image,
            memo_states: 0,
            states,
            classes: anchored.class_count(),
            kernel: "one walk back from the end".to_owned(),
            walked: KEEPS_WALKED.then(|| Walked::Backward(reversed.clone())),
            haystacks: self.haystacks,
            has_literals: false,
            is_selective: false,
        })
    }

    /// The plan that runs `program` alone, whose threads may or may not live for ever.
    pub fn with_pikevm(&self, program: PikeVm, has_loops: bool) -> SearchPlan {
        let size: (usize, usize) = (program.kinds.len(), program.classes.count);
        self.with_nfa(Automaton::PikeVm(program), size, has_loops, Vec::new(), "PikeVM".to_owned())
    }

    /// The same for the backtracker and the lazy DFA too. Of its prefilters and the `filter` of its alternatives, it takes the cheaper.
    pub fn with_fallback(
        &self,
        mut fallback: Fallback,
        has_loops: bool,
        filter: &dyn Fn() -> Option<Filter>,
    ) -> SearchPlan {
        let mut prefilters: Vec<Prefilter> = Prefilter::choices(self.read, None);
        let (rival, mut kernel): (f32, String) =
            (prefilters.first().map_or(DENSE, |best| 4.0 * best.cost), "backtracker".to_owned());
        let mut least: f32 = prefilters.first().map_or(DENSE, |best| best.cost);
        if let Some(filter) =
            (!prefilters.first().is_some_and(Prefilter::is_selective) && !self.extent.from_edge).then(filter).flatten()
            && let Some(cost) = filter.cost().filter(|&cost| cost < rival.min(DENSE))
        {
            least = cost;
            kernel += &format!("; a multi-literal filter of {} literals", filter.factor_count);
            (fallback.literals, prefilters) = (Some(filter.table), Vec::new());
        }
        prefilters.retain(|prefilter| prefilter.cost < DENSE);
        kernel.extend(described(&prefilters).map(|aid| format!("; {aid}")));
        let size: (usize, usize) =
            (fallback.backtracker.program.kinds.len(), fallback.backtracker.program.classes.count);
        kernel += if fallback.arounds.is_empty() {
            "; a lazy DFA and the PikeVM in reserve"
        } else {
            "; look-around on demand; the PikeVM in reserve"
        };
        let has_literals: bool = fallback.literals.is_some();
        let plan: SearchPlan = self.with_nfa(Automaton::Fallback(fallback), size, has_loops, prefilters, kernel);
        SearchPlan { has_literals, is_selective: least < WEAK / 2.0, ..plan }
    }

    fn with_nfa(
        &self,
        automaton: Automaton,
        (states, classes): (usize, usize),
        has_loops: bool,
        prefilters: Vec<Prefilter>,
        kernel: String,
    ) -> SearchPlan {
        let memo_states: usize = if has_loops && !self.extent.from_edge { states } else { 0 };
        let depth: usize = match &automaton {
            _ if memo_states == 0 => FAR,
            Automaton::PikeVm(program) => depth_of(program),
            Automaton::Fallback(own) => depth_of(&own.backtracker.program),
            _ => FAR,
        };
        let search: Search = Search { depth, ..self.search(memo_states, prefilters, automaton) };
        SearchPlan {
            image: search.image(),
            memo_states,
            states,
            classes,
            kernel,
            walked: None,
            haystacks: self.haystacks,
            has_literals: false,
            is_selective: false,
        }
    }

    fn search(&self, memo_states: usize, prefilters: Vec<Prefilter>, automaton: Automaton) -> Search {
        let required_first: Option<Required> = prefilters.first().and_then(|best| best.required_first.clone());
        let (Extent { shortest, longest, from_edge, to_edge }, mut prefilters) =
            (self.extent.within_limits(), prefilters.into_iter());
        Search {
            always_valid: self.haystacks == Haystacks::Text,
            anchored: from_edge,
            memo_states,
            depth: FAR,
            shortest,
            longest,
            anchored_at_end: to_edge,
            ending: match to_edge && !matches!(automaton, Automaton::Reverse(_)) && !from_edge && !self.compact {
                true => ending::rows_of(&(self.read)(&mut Reader::new())).map(|rows| rows as usize),
                false => [u32::MAX as usize; _],
            },
            prefilters: std::array::from_fn(|_| prefilters.next().map(Prefilter::into_table)),
            required_first,
            automaton,
            rule: None,
            lazy: None,
        }
    }
}

fn described(prefilters: &[Prefilter]) -> Option<String> {
    Some(
        prefilters.first()?.describe()
            + ["", ", with a second choice", ", with two other choices"][prefilters.len() - 1],
    )
}

/// The most symbols on a shortest way from the start of `program` to an instruction.
fn depth_of(program: &PikeVm) -> usize {
    let (mut reached, mut layers): (Vec<bool>, usize) = (vec![false; program.kinds.len()], 0);
    let (mut pending, mut after_a_symbol): (Vec<u32>, Vec<u32>) = (vec![program.start as u32], Vec::new());
    while !pending.is_empty() {
        while let Some(at) = pending.pop().map(|at| at as usize) {
            match program.kinds[at] {
                _ if std::mem::replace(&mut reached[at], true) => {}
                kind::MATCH => {}
                kind::READ_CLASS | kind::READ_SET => after_a_symbol.push(program.next[at]),
                kind::SPLIT => pending.push_all([program.next[at], program.details[at]]),
                _ => pending.push(program.next[at]),
            }
        }
        (pending, layers) = (std::mem::take(&mut after_a_symbol), layers + 1);
    }
    layers - 1
}
