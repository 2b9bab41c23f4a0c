//! Which starts are still undecided at the end of a buffer.
//!
//! A state is *live* at a position if a walk from it would get to the end of the buffer and want more. A start is undecided
//! if its entry is live there. The sets of live states are found going back from the end, as the states of a DFA that is
//! built as the input asks for them.

use core::ops::Range;
use std::boxed::Box;
use std::collections::HashMap;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use regauto_tables::Cells;
use regauto_tables::classes::Classes;
use regauto_tables::search::{Automaton, Fallback};

use super::live::{Entries, Live};
use crate::base::{NONE, look, steps};
use crate::regex::dfa::conditional::Behind;
use crate::regex::dfa::forward::side_before;
use crate::regex::memory::Memo;
use crate::regex::meta::Searcher;
use crate::regex::nfa::around::{Cache, Checker, History};
use crate::regex::query::Subject;
use crate::regex::rules::{Enabled, RuleBits};
use crate::regex::tuning::stream::{LONG_LOOP, MOST_BEHIND, MOST_RANGES, MOST_WORDS, NFA_SYMBOLS_A_BYTE};

/// One set of live states.
struct State {
    members: Arc<[u32]>,
    /// The state before a symbol of each class, once it is known.
    earlier: Vec<usize>,
    /// The entries that are undecided here, and whether some look-around is.
    entries: Entries,
    has_look_around: bool,
    /// The bytes that may lead to another state.
    exits: Option<Box<[bool; 256]>>,
}

pub(super) struct Undecided {
    searcher: &'static Searcher,
    mask: Option<Arc<RuleBits>>,
    live: Live,
    states: Vec<State>,
    numbers: HashMap<Arc<[u32]>, usize>,
    words: usize,
    /// The steps that the last survey spent on new states.
    steps: usize,
    /// The starts that may be undecided, the last first.
    open: Vec<(Range<usize>, Entries)>,
    /// The first position at which the input so far does not settle all look-around.
    unsettled: usize,
    /// The bytes that may still be walked to tell whether such a start is undecided.
    budget: usize,
    behind: Behind,
    /// What an NFA's look-behind needs of the input that is gone, and what its checkers have learnt in this survey.
    history: History,
    memory: Memo,
}

impl Undecided {
    pub fn new(searcher: &'static Searcher, mask: Option<Arc<RuleBits>>) -> Undecided {
        let enabled: Enabled<'_> = Enabled::new(searcher.tables.rule, mask.as_deref());
        let (live, numbers): (Live, HashMap<Arc<[u32]>, usize>) =
            (Live::new(&searcher.tables.automaton, enabled), HashMap::new());
        Undecided {
            searcher,
            mask,
            live,
            states: Vec::new(),
            numbers,
            words: 0,
            steps: 0,
            open: Vec::new(),
            unsettled: 0,
            budget: 0,
            behind: Behind::default(),
            history: History::default(),
            memory: Memo::default(),
        }
    }

    fn classes(&self) -> &'static Classes {
        Live::classes_of(&self.searcher.tables.automaton)
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The memory with which a search of the next input begins.
    pub fn fresh_memory(&self) -> Memo {
        let mut memory: Memo = Memo::default();
        Cache::after(self.history.clone()).put_back(&mut memory);
        memory
    }

    /// Finds the starts from `from` on that may be undecided. The look-behind DFA is in the state `behind` there.
    pub fn survey(&mut self, subject: &Subject<'_>, from: usize, behind: usize) {
        let (length, mut open) = (subject.bytes().len(), core::mem::take(&mut self.open));
        open.clear();
        open.push((length..length + 1, 0));
        let mut unsettled: usize = length;
        self.steps = 0;
        self.walk(subject, self.live.at_end(), from..length, &mut |state, passed| {
            unsettled = if state.has_look_around { passed.start } else { unsettled };
            let is_crowded: bool = open.len() >= MOST_RANGES;
            match open.last_mut() {
                _ if state.entries == 0 => {}
                Some((later, entries)) if later.start <= passed.end && (*entries == state.entries || is_crowded) => {
                    (later.start, *entries) = (passed.start, *entries | state.entries);
                }
                _ => open.push((passed, state.entries)),
            }
        });
        (self.open, self.unsettled, self.budget) = (open, unsettled, NFA_SYMBOLS_A_BYTE * (length - from));
        (self.behind, self.memory) = (Behind { at: from, state: behind }, self.fresh_memory());
    }

    /// The first start from `from` to `last` that is undecided. No later call may ask about earlier ones.
    #[inline]
    pub fn first_undecided(&mut self, subject: &Subject<'_>, from: usize, last: usize) -> Option<usize> {
        loop {
            let (starts, entries) = self.open.last_mut().filter(|(starts, _)| starts.start <= last)?;
            let (start, entries): (usize, Entries) = (starts.start.max(from), *entries);
            if start >= starts.end {
                self.open.pop();
            } else if start > last {
                return None;
            } else {
                starts.start = start + 1;
                if start == subject.bytes().len() || self.is_undecided(subject, start, entries) {
                    return Some(start);
                }
            }
        }
    }

    /// Whether `start` is undecided, given that it would be in these `entries`.
    fn is_undecided(&mut self, subject: &Subject<'_>, start: usize, entries: Entries) -> bool {
        let input: &[u8] = subject.bytes();
        steps::count(1);
        if self.classes().text && look::is_inside_character(input, start) {
            return false;
        }
        let entry: usize = match &self.live {
            Live::Dfa(dfa) | Live::Reverse(dfa) => side_before(dfa, input, start),
            Live::Conditional(tables, distinct) => {
                self.behind = behind_at(self.searcher, subject, self.behind, start);
                distinct.partition_point(|&entry| entry < tables.lexer.entries.get(self.behind.state))
            }
            Live::Nfa(_) if self.budget == 0 => return true,
            Live::Nfa(nfa) => {
                let may_wait = |number: usize, at: usize| nfa.waits[number] && at >= self.unsettled;
                let (is_undecided, symbols): (bool, usize) =
                    with_checker(self.searcher, subject, &mut self.memory, |checker| {
                        checker.is_undecided(
                            Enabled::new(self.searcher.tables.rule, self.mask.as_deref()),
                            start,
                            &may_wait,
                        )
                    });
                self.budget = self.budget.saturating_sub(symbols);
                return is_undecided;
            }
        };
        entries >> (entry % 64) & 1 != 0
    }

    /// The first position that is still needed if no match starts before `at`, apart from what assertions see before it.
    pub fn first_needed(&mut self, subject: &Subject<'_>, at: usize) -> usize {
        let (members, rounds): (Vec<u32>, usize) = self.live.behind();
        let (floor, mut first): (usize, usize) = (self.history.floor, at);
        if rounds == 0 {
            return at;
        }
        for _ in 0..rounds {
            let end: usize = first;
            self.walk(subject, members.clone(), floor..end, &mut |_, passed| first = passed.start);
        }
        if first > floor {
            self.history = History { floor: first, threads: Vec::new() };
        }
        let waits: bool = matches!(&self.live, Live::Nfa(nfa) if nfa.waits_behind);
        let settled: usize = if waits { at.min(self.unsettled) } else { at };
        if settled > first + MOST_BEHIND {
            let memory: &mut Memo = &mut self.fresh_memory();
            self.history = with_checker(self.searcher, subject, memory, |checker| checker.history_at(settled));
        }
        self.history.floor
    }

    /// Prepares for an input that lacks the first `length` bytes of the last.
    pub fn forget(&mut self, length: usize) {
        self.history.floor = self.history.floor.saturating_sub(length);
    }

    /// Goes back over `range` from the state with these `members`, and shows `visit` each state that is not
    /// empty, with the positions at which it is.
    fn walk(
        &mut self,
        subject: &Subject<'_>,
        members: Vec<u32>,
        range: Range<usize>,
        visit: &mut impl FnMut(&State, Range<usize>),
    ) {
        let (input, classes): (&[u8], &Classes) = (subject.bytes(), self.classes());
        let (mut state, mut at, mut turns): (usize, usize, usize) = (self.state(members), range.end, 0);
        while at > range.start
            && let Some((class, length)) = look::symbol_before(classes, input, at, subject.valid)
        {
            if self.words > MOST_WORDS {
                let members: Vec<u32> = self.states[state].members.to_vec();
                (self.states, self.numbers, self.words) = Default::default();
                state = self.state(members);
            }
            let (earlier, end): (usize, usize) = (self.earlier(state, class), at);
            (turns, state, at) = (if earlier == state { turns + 1 } else { 0 }, earlier, range.start.max(at - length));
            if self.states[state].members.is_empty() {
                break;
            }
            if turns == LONG_LOOP && self.states[state].exits.is_none() {
                self.states[state].exits = Some(self.exits(state, subject.valid));
            }
            if let Some(exits) = &self.states[state].exits {
                at = range.start + after_last(exits, &input[range.start..at]);
            }
            steps::count(end - at);
            visit(&self.states[state], at..end);
        }
    }

    fn state(&mut self, members: Vec<u32>) -> usize {
        let columns: usize = self.classes().count + 1;
        *self.numbers.entry(members.into()).or_insert_with_key(|members| {
            self.words += members.len() + 2 * columns + 32;
            let (entries, has_look_around): (Entries, bool) = self.live.judge(members);
            self.states.push(State {
                members: members.clone(),
                earlier: vec![NONE; columns],
                entries,
                has_look_around,
                exits: None,
            });
            self.states.len() - 1
        })
    }

    #[inline]
    fn earlier(&mut self, state: usize, class: usize) -> usize {
        if self.states[state].earlier[class] == NONE {
            let members: Vec<u32> = self.live.before(&self.states[state].members, class, &mut self.steps);
            self.states[state].earlier[class] = self.state(members);
        }
        self.states[state].earlier[class]
    }

    fn exits(&mut self, state: usize, valid: bool) -> Box<[bool; 256]> {
        let classes: &Classes = self.classes();
        let leaves: Vec<bool> = (0..=classes.count).map(|class| self.earlier(state, class) != state).collect();
        let wide_leaves: bool = match &classes.trie {
            Some(trie) => {
                let own = (0..trie.own_leaves.count()).map(|place| trie.own_leaves.get(place));
                own.chain(trie.class_of_atom.map(usize::from)).any(|class| leaves[class])
            }
            None => leaves[usize::from(classes.bytes[0x80])],
        };
        Box::new(core::array::from_fn(|byte| match byte {
            0x80.. if classes.text => wide_leaves || !valid && leaves[classes.count],
            _ => leaves[usize::from(classes.bytes[byte])],
        }))
    }
}

/// Runs `work` with a checker for the NFA of `searcher`.
fn with_checker<T>(
    searcher: &'static Searcher,
    subject: &Subject<'_>,
    memory: &mut Memo,
    work: impl FnOnce(&Checker<'_>) -> T,
) -> T {
    let checker: Checker<'_> = match &searcher.tables.automaton {
        Automaton::Fallback(Fallback { backtracker, reversal, arounds, .. }) => {
            Checker::new(&backtracker.program, Some(reversal), *arounds, *subject, memory)
        }
        Automaton::PikeVm(program) => Checker::new(program, None, Cells::One(&[]), *subject, memory),
        _ => unreachable!("only the live states of an NFA need a checker"),
    };
    let outcome: T = work(&checker);
    checker.finish(memory);
    outcome
}

/// The position after the last of `exits` in `bytes`, or zero.
fn after_last(exits: &[bool; 256], bytes: &[u8]) -> usize {
    let is_exit = |byte: &u8| exits[usize::from(*byte)];
    let (_, blocks): (&[u8], &[[u8; 8]]) = bytes.as_rchunks();
    let passed: usize =
        blocks.iter().rev().take_while(|block| !block.iter().fold(false, |any, byte| any | is_exit(byte))).count();
    bytes[..bytes.len() - 8 * passed].iter().rposition(is_exit).map_or(0, |last| last + 1)
}

/// Whether `searcher` reads characters, even among bytes.
pub(super) fn decodes(searcher: &Searcher) -> bool {
    let program = match &searcher.tables.automaton {
        Automaton::Fallback(fallback) => &fallback.backtracker.program,
        Automaton::PikeVm(program) => program,
        other => return Live::classes_of(other).text,
    };
    program.classes.text || program.neighbours.is_some_and(|neighbours| neighbours.classes.text)
}

/// The look-behind DFA at `goal`, given where it was earlier.
pub(super) fn behind_at(searcher: &Searcher, subject: &Subject<'_>, mut behind: Behind, goal: usize) -> Behind {
    if let Automaton::Conditional(tables) = &searcher.tables.automaton {
        behind.advance(tables, subject, goal);
    }
    behind
}
