//! Which starts are still undecided at the end of a buffer.
//!
//! Going back from the end, the survivors at a position are the states from which a walk would get to the end
//! and want more. A start is undecided if it begins in one. The sets are the states of a DFA that is built as
//! the input asks for them.

use core::ops::Range;
use std::boxed::Box;
use std::collections::HashMap;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use regauto_tables::classes::Classes;
use regauto_tables::search::{Automaton, Fallback};

use super::survivors::Survivors;
use crate::engine::around::Oracle;
use crate::engine::memo::Memo;
use crate::engine::search::{Searcher, Subject};
use crate::engine::{NONE, lexer, look, steps};

/// The words of sets and cells from which they are all forgotten.
const MOST_WORDS: usize = 1 << 20;
/// How many turns of a loop show that the bytes which end it are worth knowing.
const LONG_LOOP: usize = 256;

/// One set of survivors.
struct State {
    members: Arc<[u32]>,
    /// The state before a symbol of each class, once it is known.
    earlier: Vec<usize>,
    /// Whether a start is undecided here, and whether some look-around is.
    has_start: bool,
    has_question: bool,
    /// The bytes that may lead to another state.
    exits: Option<Box<[bool; 256]>>,
}

pub(super) struct Horizon {
    searcher: &'static Searcher,
    survivors: Survivors,
    states: Vec<State>,
    numbers: HashMap<Arc<[u32]>, usize>,
    words: usize,
    /// The steps that the last survey spent on new states.
    steps: usize,
    /// The starts that may be undecided, the last first.
    open: Vec<Range<usize>>,
    /// The first position at which the input so far does not settle all look-around.
    unsettled: usize,
    /// The bytes that may still be walked to tell whether such a start is undecided.
    patience: usize,
}

impl Horizon {
    pub fn new(searcher: &'static Searcher) -> Horizon {
        let (survivors, numbers): (Survivors, HashMap<Arc<[u32]>, usize>) =
            (Survivors::new(&searcher.tables.automaton), HashMap::new());
        Horizon {
            searcher,
            survivors,
            states: Vec::new(),
            numbers,
            words: 0,
            steps: 0,
            open: Vec::new(),
            unsettled: 0,
            patience: 0,
        }
    }

    fn classes(&self) -> &'static Classes {
        Survivors::classes_of(&self.searcher.tables.automaton)
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Finds the starts from `from` on that may be undecided.
    pub fn survey(&mut self, subject: &Subject<'_>, from: usize) {
        let (length, mut open): (usize, Vec<Range<usize>>) = (subject.bytes().len(), core::mem::take(&mut self.open));
        open.clear();
        open.push(length..length + 1);
        let mut unsettled: usize = length;
        self.steps = 0;
        self.walk(subject, self.survivors.at_end(), from..length, &mut |state, passed| {
            unsettled = if state.has_question { passed.start } else { unsettled };
            match open.last_mut() {
                _ if !state.has_start => {}
                Some(later) if later.start <= passed.end => later.start = passed.start,
                _ => open.push(passed),
            }
        });
        (self.open, self.unsettled, self.patience) = (open, unsettled, 4 * (length - from));
    }

    /// The first start from `from` to `last` that is undecided. No later call may ask about earlier ones.
    #[inline]
    pub fn first_open(&mut self, subject: &Subject<'_>, from: usize, last: usize) -> Option<usize> {
        loop {
            let starts: &mut Range<usize> = self.open.last_mut().filter(|starts| starts.start <= last)?;
            let start: usize = starts.start.max(from);
            if start >= starts.end {
                self.open.pop();
            } else if start > last {
                return None;
            } else {
                starts.start = start + 1;
                if self.is_open(subject, start) {
                    return Some(start);
                }
            }
        }
    }

    /// Whether `start`, from which some path gets to the end, is undecided. In a DFA it is. The paths of an NFA
    /// know nothing of priorities, by which a lazy repeat ends at its first match.
    fn is_open(&mut self, subject: &Subject<'_>, start: usize) -> bool {
        let (input, memory): (&[u8], &mut Memo) = (subject.bytes(), &mut Memo::default());
        if self.classes().text && look::is_inside_character(input, start) {
            return false;
        }
        let oracle: Oracle<'_> = match &self.searcher.tables.automaton {
            _ if start >= self.unsettled || self.patience == 0 => return true,
            Automaton::Fallback(Fallback { backtracker, reversal, arounds, .. }) => {
                Oracle::new(&backtracker.program, Some(reversal), *arounds, *subject, memory)
            }
            Automaton::PikeVm(program) => Oracle::new(program, None, regauto_tables::Cells::One(&[]), *subject, memory),
            _ => return true,
        };
        let reached: usize = oracle.reach(start);
        self.patience = self.patience.saturating_sub(oracle.spent());
        reached >= self.unsettled
    }

    /// The first position that look-behind can come to from `at` or later.
    pub fn looked_back_to(&mut self, subject: &Subject<'_>, mut at: usize) -> usize {
        let (members, rounds): (Vec<u32>, usize) = self.survivors.behind();
        for _ in 0..rounds {
            let end: usize = at;
            self.walk(subject, members.clone(), 0..end, &mut |_, passed| at = passed.start);
        }
        at
    }

    /// Goes back over `stretch` from the state with these `members`, and shows `visit` each state that is not
    /// empty, with the positions at which it is.
    fn walk(
        &mut self,
        subject: &Subject<'_>,
        members: Vec<u32>,
        stretch: Range<usize>,
        visit: &mut impl FnMut(&State, Range<usize>),
    ) {
        let (input, classes): (&[u8], &Classes) = (subject.bytes(), self.classes());
        let (mut state, mut at, mut turns): (usize, usize, usize) = (self.state(members), stretch.end, 0);
        while at > stretch.start
            && let Some((class, length)) = look::symbol_before(classes, input, at, subject.valid)
        {
            if self.words > MOST_WORDS {
                let members: Vec<u32> = self.states[state].members.to_vec();
                (self.states, self.numbers, self.words) = Default::default();
                state = self.state(members);
            }
            let (earlier, end): (usize, usize) = (self.earlier(state, class), at);
            (turns, state, at) =
                (if earlier == state { turns + 1 } else { 0 }, earlier, stretch.start.max(at - length));
            if self.states[state].members.is_empty() {
                break;
            }
            if turns == LONG_LOOP && self.states[state].exits.is_none() {
                self.states[state].exits = Some(self.exits(state, subject.valid));
            }
            if let Some(exits) = &self.states[state].exits {
                at = stretch.start + after_last(exits, &input[stretch.start..at]);
            }
            steps::count(end - at);
            visit(&self.states[state], at..end);
        }
    }

    fn state(&mut self, members: Vec<u32>) -> usize {
        let columns: usize = self.classes().count + 1;
        *self.numbers.entry(members.into()).or_insert_with_key(|members| {
            self.words += members.len() + 2 * columns + 32;
            let (has_start, has_question): (bool, bool) = self.survivors.judge(members);
            self.states.push(State {
                members: members.clone(),
                earlier: vec![NONE; columns],
                has_start,
                has_question,
                exits: None,
            });
            self.states.len() - 1
        })
    }

    #[inline]
    fn earlier(&mut self, state: usize, class: usize) -> usize {
        if self.states[state].earlier[class] == NONE {
            let members: Vec<u32> = self.survivors.before(&self.states[state].members, class, &mut self.steps);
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
        other => return Survivors::classes_of(other).text,
    };
    program.classes.text || program.neighbours.is_some_and(|neighbours| neighbours.classes.text)
}

/// The state of the machine behind at `goal`, given that at an earlier position.
pub(super) fn past_at(searcher: &Searcher, subject: &Subject<'_>, known: (usize, usize), goal: usize) -> usize {
    let Automaton::Conditional(tables) = &searcher.tables.automaton else { return 0 };
    tables
        .lexer
        .behind
        .as_ref()
        .map_or(0, |behind| lexer::state_behind(&tables.lexer, behind, subject.bytes(), subject.valid, known, goal))
}
