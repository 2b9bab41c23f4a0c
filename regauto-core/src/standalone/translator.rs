//! A translator. Safe code writes text only as whole strings and characters, so each action is split into the two.

use regauto_tables::dfa::DEAD;
use regauto_tables::machine::owned::Machine;
use regauto_tables::machine::{RAW, SYMBOLIC};
use regauto_tables::transducer::owned::Events;

use super::Longest;
use crate::alphabet::{Alphabet, Symbol};
use crate::transducer::Origin;
use crate::transducer::plan::prefilter::prefilters;
use crate::util::{Gather, Interner, PushAll};

/// The code that copies the symbol read last.
const COPY: u32 = SYMBOLIC as u32;

/// What standalone code needs of a translator beside its [`Origin`].
pub struct TranslatorTables {
    /// The action of each cell of the machine. Action zero only copies, and leads to a live state.
    pub cells: Vec<u32>,
    /// For each state: zero if the input may not end there, else one more than the action then.
    pub closings: Vec<u32>,
    /// The action before any input.
    pub opening: u32,
    /// What each action writes.
    pub actions: Actions,
    /// The bytes at which the machine has to run, for the states that copy the most.
    pub events: Vec<Events>,
    /// What finds the matches of a `rewrite` that runs as a lexer.
    pub rules: Option<Longest>,
}

/// Each action writes a fixed text, then its codes, and then perhaps the symbol that was read.
#[derive(Default)]
pub struct Actions {
    /// All the fixed texts.
    pub texts: Vec<u8>,
    /// All the codes.
    pub codes: Vec<u32>,
    /// Where the text of each action begins, and where the last one ends.
    pub text_bounds: Vec<u32>,
    /// The same for the codes.
    pub code_bounds: Vec<u32>,
    /// One for each action that ends by copying.
    pub copies: Vec<u32>,
}

impl TranslatorTables {
    /// Those of `origin`.
    pub fn new(origin: &Origin) -> TranslatorTables {
        let machine: &Machine = &origin.tables.machine;
        let codes = |from: usize| &machine.codes[machine.bounds[from] as usize..machine.bounds[from + 1] as usize];
        // With each list of codes goes whether a step writes it. At the start and the end nothing is being read.
        let mut used: Interner<(&[u32], bool)> = Interner::default();
        used.intern(&(&[COPY], true));
        let cell = |(&next, &action): (&u32, &u32)| {
            used.intern(&(if next as usize == DEAD { &[] } else { codes(action as usize + 1) }, true))
        };
        let cells: Vec<u32> = machine.next.iter().zip(&machine.actions).gather_map(cell);
        let closing =
            |&closing: &u32| if closing == 0 { 0 } else { used.intern(&(codes(closing as usize), false)) + 1 };
        let closings: Vec<u32> = machine.closings.iter().gather_map(closing);
        let opening: u32 = used.intern(&(codes(0), false));

        let mut actions: Actions = Actions { text_bounds: vec![0], code_bounds: vec![0], ..Actions::default() };
        for &(codes, is_step) in used.values() {
            actions.push(codes, is_step, origin.translation.domain.alphabet());
        }
        let rules: Option<Longest> = origin
            .tables
            .rules
            .as_ref()
            .zip(origin.rule_classes.clone())
            .map(|(rules, partition)| Longest { tables: rules.lexer.clone(), partition });
        let events: Vec<Events> = if rules.is_some() { Vec::new() } else { prefilters(&origin.translation.machine) };
        TranslatorTables { cells, closings, opening, actions, events, rules }
    }
}

impl Actions {
    fn push(&mut self, codes: &[u32], is_step: bool, alphabet: Alphabet) {
        let copies: bool = is_step && codes.last() == Some(&COPY);
        let codes: &[u32] = &codes[..codes.len() - usize::from(copies)];
        let fixed: usize = codes.iter().take_while(|&&code| code < RAW as u32).count();
        // One symbol is written more quickly as such than as a text.
        let (text, rest): (&[Symbol], &[u32]) = codes.split_at(if fixed > 1 { fixed } else { 0 });
        self.texts.push_all(alphabet.encode(text));
        self.codes.extend_from_slice(rest);
        self.text_bounds.push(self.texts.len() as u32);
        self.code_bounds.push(self.codes.len() as u32);
        self.copies.push(copies.into());
    }
}
