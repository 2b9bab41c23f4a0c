//! Glushkov's construction: a state for each occurrence of a symbol, and no ε-edges.
//!
//! An assertion has no position. It becomes a guard on the first, last and neighbour entries that
//! pass over it.

use super::unsupported::unsupported;
use crate::alphabet::{Alphabet, Guard, Sides, SymbolSet};
use crate::automaton::{Dfa, Nfa, NfaStateId, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, Kind};
use crate::util::{FastMap, Gather, Ordered, PushAll};

/// Positions, each with the guard that must hold to enter or leave there.
pub type Guarded = Vec<(usize, Guard)>;

/// The positions of an expression, from left to right, and how they may follow each other.
#[derive(Clone, Debug)]
pub struct Positions {
    /// What each position reads.
    pub symbols: Vec<SymbolSet>,
    /// How the whole expression begins and ends.
    pub ends: Ends,
    /// The pairs that may stand side by side, ascending.
    pub neighbours: Vec<(usize, usize, Guard)>,
}

/// How the strings of an expression begin and end.
#[derive(Clone, Debug)]
pub struct Ends {
    /// Where the empty string matches.
    pub nullable: Guard,
    /// The positions that may come first.
    pub first: Guarded,
    /// The positions that may come last.
    pub last: Guarded,
}

impl Ends {
    fn empty(nullable: Guard) -> Ends {
        Ends { nullable, first: Vec::new(), last: Vec::new() }
    }
}

/// The positions of `expr`, which has no Boolean operator, graph or output.
pub fn positions(expr: &Expr, budget: &mut Budget) -> Result<Positions> {
    expr.check_limits()?;
    let mut builder: Builder<'_> = Builder { symbols: Vec::new(), neighbours: Vec::new(), budget };
    let mut ends: Ends = builder.visit(expr)?;
    ends.first.order();
    ends.last.order();
    builder.neighbours.order();
    builder.neighbours.dedup();
    Ok(Positions { symbols: builder.symbols, ends, neighbours: builder.neighbours })
}

impl Positions {
    /// The position automaton: state zero starts, and state `n + 1` is position `n`. Only a guard
    /// adds a state and an ε-edge.
    pub fn nfa(&self, alphabet: Alphabet) -> Nfa {
        let mut nfa: Nfa = Nfa::new(alphabet);
        let start: NfaStateId = nfa.add_state();
        nfa.add_start(start);
        let states: Vec<NfaStateId> = self.symbols.iter().gather_map(|_| nfa.add_state());
        let past = |nfa: &mut Nfa, from: NfaStateId, guard: Guard| {
            if guard == Guard::ALWAYS {
                return from;
            }
            let checked: NfaStateId = nfa.add_state();
            nfa.add_guarded(from, guard, checked);
            checked
        };
        let entries = self.ends.first.iter().map(|&(to, guard)| (start, to, guard));
        for (from, to, guard) in
            entries.chain(self.neighbours.iter().map(|&(from, to, guard)| (states[from], to, guard)))
        {
            let from: NfaStateId = past(&mut nfa, from, guard);
            nfa.add_edge(from, self.symbols[to].clone(), states[to]);
        }
        let exits = self.ends.last.iter().map(|&(position, guard)| (states[position], guard));
        for (state, guard) in exits.chain([(start, self.ends.nullable)]).filter(|&(_, guard)| guard != Guard::NEVER) {
            let end: NfaStateId = past(&mut nfa, state, guard);
            nfa.add_accepting(end);
        }
        nfa
    }
}

struct Builder<'a> {
    symbols: Vec<SymbolSet>,
    neighbours: Vec<(usize, usize, Guard)>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn visit(&mut self, expr: &Expr) -> Result<Ends> {
        self.budget.spend(20)?;
        let mut ends: Ends = Ends::empty(Guard::ALWAYS);
        match expr.kind() {
            Kind::Nothing => ends.nullable = Guard::NEVER,
            Kind::Empty(guard) => ends.nullable = *guard,
            Kind::Symbols(symbols) => ends = self.position(symbols.clone()),
            Kind::Word(word) => {
                for &symbol in word {
                    let next: Ends = self.position(SymbolSet::single(symbol));
                    self.append(&mut ends, next)?;
                }
            }
            Kind::Concat(parts) => {
                for part in parts {
                    let next: Ends = self.visit(part)?;
                    self.append(&mut ends, next)?;
                }
            }
            Kind::Union(parts) => {
                ends.nullable = Guard::NEVER;
                for part in parts {
                    let other: Ends = self.visit(part)?;
                    ends.nullable = ends.nullable | other.nullable;
                    ends.first.push_all(other.first);
                    ends.last.push_all(other.last);
                }
            }
            Kind::Repeat { body, min, max } => ends = self.repeat(body, *min, *max)?,
            Kind::Automaton(dfa) => ends = self.automaton(dfa)?,
            _ => return Err(unsupported(expr, "Glushkov")),
        }
        Ok(ends)
    }

    fn position(&mut self, symbols: SymbolSet) -> Ends {
        let only: Guarded = vec![(self.symbols.len(), Guard::ALWAYS)];
        self.symbols.push(symbols);
        Ends { nullable: Guard::NEVER, first: only.clone(), last: only }
    }

    fn link(&mut self, last: &Guarded, first: &Guarded) -> Result<()> {
        self.budget.spend(40 * last.len() * first.len() + last.len() + first.len())?;
        for &(from, guard) in last {
            self.neighbours.push_all(behind(first, guard).map(|(to, guard)| (from, to, guard)));
        }
        Ok(())
    }

    fn append(&mut self, ends: &mut Ends, mut next: Ends) -> Result<()> {
        self.link(&ends.last, &next.first)?;
        ends.first.push_all(behind(&next.first, ends.nullable));
        next.last.push_all(behind(&ends.last, next.nullable));
        ends.last = next.last;
        ends.nullable = ends.nullable & next.nullable;
        Ok(())
    }

    fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>) -> Result<Ends> {
        let copies: Vec<Ends> = (0..max.unwrap_or(min.max(1))).map(|_| self.visit(body)).gather::<Result<_>>()?;
        if let (None, Some(looping)) = (max, copies.last()) {
            self.link(&looping.last, &looping.first)?;
        }
        // Nested from the right, as x(x(x)?)?, so that optional copies need linearly many pairs.
        let mut rest: Ends = Ends::empty(Guard::ALWAYS);
        for (count, mut copy) in copies.into_iter().enumerate().rev() {
            self.append(&mut copy, rest)?;
            if count >= min as usize {
                copy.nullable = Guard::ALWAYS;
            }
            rest = copy;
        }
        Ok(rest)
    }

    /// A position for each state of `dfa` and each set of symbols that enters it.
    fn automaton(&mut self, dfa: &Dfa) -> Result<Ends> {
        let verdicts: &[Sides] = &dfa.machine().verdicts;
        let mut known: FastMap<(SymbolSet, StateId), usize> = FastMap::default();
        let mut entering: Vec<Guarded> = vec![Vec::new(); verdicts.len()];
        let mut leaving: Vec<Guarded> = vec![Vec::new(); verdicts.len()];
        for (from, symbols, to) in dfa.symbol_edges() {
            let position: usize = *known.get_or_insert_with((symbols.clone(), to), |_| {
                entering[to.index()].push((self.symbols.len(), Guard::ALWAYS));
                self.symbols.push(symbols);
                self.symbols.len() - 1
            });
            leaving[from.index()].push((position, Guard::ALWAYS));
        }
        let mut ends: Ends = Ends::empty(Guard::NEVER);
        for (state, &sides) in verdicts.iter().enumerate() {
            self.link(&entering[state], &leaving[state])?;
            ends.last.push_all(behind(&entering[state], Guard::ahead(sides)));
        }
        for (guard, start) in dfa.entries() {
            ends.first.push_all(behind(&leaving[start.index()], guard));
            ends.nullable = ends.nullable | guard & Guard::ahead(verdicts[start.index()]);
        }
        Ok(ends)
    }
}

/// `positions` where `guard` must hold as well.
fn behind(positions: &Guarded, guard: Guard) -> impl Iterator<Item = (usize, Guard)> {
    let kept: &[(usize, Guard)] = if guard == Guard::NEVER { &[] } else { positions };
    kept.iter().map(move |&(position, own)| (position, own & guard)).filter(|&(_, both)| both != Guard::NEVER)
}
