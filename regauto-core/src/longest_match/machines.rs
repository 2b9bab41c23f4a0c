//! Rules as three machines over one partition.
//!
//! The machine behind follows the input and says where a token starts in the machine of tokens.
//! That one says which rules match what it has read, each under a condition: a state of the machine
//! ahead, which must accept the rest of the input. Assertions at a token's end are conditions too.

use std::sync::Arc;

use crate::alphabet::{Alphabet, ClassId, Partition};
use crate::automaton::{Machine, StateId, Transitions};
use crate::look_around::{ALWAYS, Conditional};
use crate::util::{Gather, Interner, Ordered, typed_id};

typed_id! {
    /// A rule's position in its lexer. The lower number wins a tie.
    RuleNumber
}

/// A rule that matches if its condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidate {
    pub rule: RuleNumber,
    pub condition: StateId,
}

/// Whether some rule matches whatever follows.
pub(crate) fn is_sure(candidates: &[Candidate]) -> bool {
    candidates.iter().any(|candidate| candidate.condition == ALWAYS)
}

#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    /// Each verdict lists the candidates in the order of their rules.
    pub tokens: Machine<Vec<Candidate>>,
    /// Each verdict says whether the input may end there.
    pub ahead: Machine<bool>,
    /// Each verdict is, for each mode, the number of an entry of `tokens`.
    pub behind: Machine<Vec<usize>>,
}

impl Scanner {
    /// Those of a lexer with one rule.
    pub fn of(Conditional { behind, strings, ahead }: Conditional) -> Scanner {
        let candidate = |condition: StateId| {
            (condition != StateId::DEAD).then_some(Candidate { rule: RuleNumber::new(0), condition })
        };
        Scanner {
            tokens: strings.map(|condition| Vec::from_iter(candidate(condition))),
            ahead,
            behind: behind.map(|entry| Vec::from_iter(entry.checked_sub(1))),
        }
    }

    /// The minimal machines that give the same tokens.
    pub fn minimized(mut self) -> Scanner {
        for candidates in &mut self.tokens.verdicts {
            let sure: Option<usize> = candidates.iter().position(|candidate| candidate.condition == ALWAYS);
            candidates.truncate(sure.map_or(candidates.len(), |sure| sure + 1));
        }
        let mut tokens: Machine<Vec<Candidate>> = self.tokens.minimized_states();
        let mut distinct: Interner<StateId> = Interner::default();
        for entry in self.behind.verdicts.iter_mut().flatten() {
            *entry = distinct.intern(&tokens.starts[*entry]) as usize;
        }
        tokens.starts = distinct.values().to_vec();
        Scanner { tokens, ahead: self.ahead, behind: self.behind.minimized_states() }
    }

    /// The same machines for text that need not be valid. No token has an invalid byte, and a context sees one as U+FFFD.
    pub fn past_invalid(&self) -> Scanner {
        let partition: &Partition = &self.tokens.partition;
        let extended = |old: &Transitions| {
            let mut new: Transitions = Transitions::default();
            for state in old.states().skip(1) {
                old.row(state).iter().for_each(|edge| new.add_edge(edge.class, edge.to, None));
                let to: StateId = old.next(state, partition.class_of(char::REPLACEMENT_CHARACTER.into()));
                new.add_edge(ClassId::new(partition.class_count()), to, None);
                new.end_row();
            }
            new
        };
        let mut scanner: Scanner = self.clone();
        if partition.alphabet() == Alphabet::Unicode {
            (scanner.ahead.transitions, scanner.behind.transitions) =
                (extended(&self.ahead.transitions), extended(&self.behind.transitions));
        }
        scanner
    }

    /// The same machines over a finer partition.
    pub fn refined(self, finer: &Arc<Partition>) -> Scanner {
        Scanner {
            tokens: self.tokens.refined(finer.clone()),
            ahead: self.ahead.refined(finer.clone()),
            behind: self.behind.refined(finer.clone()),
        }
    }

    /// The states in which a token of `mode` may start.
    pub fn entries(&self, mode: usize) -> Vec<StateId> {
        let mut entries: Vec<StateId> =
            self.behind.verdicts[1..].iter().gather_map(|entries| self.tokens.starts[entries[mode]]);
        entries.order();
        entries.dedup();
        entries
    }
}
