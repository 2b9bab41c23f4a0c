//! Interned expressions up to similarity, and their derivatives.
//!
//! Unions and intersections are sorted sets, concatenation nests to the right, and the laws of ε
//! and ∅ are applied as a term is made. Similar expressions so get one id, which is what makes the
//! derivatives of an expression finitely many.

use super::unsupported::unsupported;
use crate::alphabet::{Guard, Side, Symbol, SymbolSet};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, Kind};
use crate::util::{FastMap, Gather, Interner, Ordered, typed_id};

typed_id! {
    /// A term in [`Terms`].
    TermId
}

impl TermId {
    /// ∅.
    pub const NOTHING: TermId = TermId(0);
    /// ε.
    pub const EPSILON: TermId = TermId(1);
    /// Every string.
    pub const ANYTHING: TermId = TermId(2);
}

/// The top operator of a term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// The empty string where the guard holds; ∅ if it never does.
    Empty(Guard),
    /// One of these symbols.
    Symbols(SymbolSet),
    /// A head that is no concatenation, and the rest.
    Concat(TermId, TermId),
    /// Two or more alternatives, ascending.
    Union(Vec<TermId>),
    /// Two or more conditions, ascending.
    Intersection(Vec<TermId>),
    /// The strings not in the term.
    Complement(TermId),
    /// The term between so many times.
    Repeat(TermId, u32, Option<u32>),
    /// What the automaton with this number accepts from this state.
    State(u32, StateId),
}

/// The terms made so far.
#[derive(Debug)]
pub struct Terms {
    terms: Interner<Term>,
    nullable: Vec<Guard>,
    automata: Interner<Dfa>,
    derivatives: FastMap<(TermId, Side, Symbol), TermId>,
    /// Work done since it was last charged to a budget.
    steps: usize,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            terms: Interner::default(),
            nullable: Vec::new(),
            automata: Interner::default(),
            derivatives: FastMap::default(),
            steps: 0,
        };
        for constant in [Term::Empty(Guard::NEVER), Term::Empty(Guard::ALWAYS), Term::Complement(TermId::NOTHING)] {
            terms.intern(constant);
        }
        terms
    }
}

impl Terms {
    /// The top operator of `id`.
    pub fn get(&self, id: TermId) -> &Term {
        &self.terms.values()[id.index()]
    }

    /// Every term, by id.
    pub fn all(&self) -> &[Term] {
        self.terms.values()
    }

    /// The automata that [`Term::State`] refers to.
    pub fn automata(&self) -> &[Dfa] {
        self.automata.values()
    }

    /// Where `id` matches the empty string.
    pub fn nullable(&self, id: TermId) -> Guard {
        self.nullable[id.index()]
    }

    /// The term of `expr`, which has no graph or output and is within the limits.
    pub fn add(&mut self, expr: &Expr, budget: &mut Budget) -> Result<TermId> {
        budget.spend(std::mem::take(&mut self.steps))?;
        let parts: Vec<TermId> =
            expr.kind().children().into_iter().map(|part| self.add(part, budget)).gather::<Result<_>>()?;
        Ok(match expr.kind() {
            Kind::Nothing => TermId::NOTHING,
            Kind::Empty(guard) => self.intern(Term::Empty(*guard)),
            Kind::Symbols(symbols) => self.intern(Term::Symbols(symbols.clone())),
            Kind::Word(word) => word.iter().rev().fold(TermId::EPSILON, |rest, &symbol| {
                let head: TermId = self.intern(Term::Symbols(SymbolSet::single(symbol)));
                self.concat(head, rest)
            }),
            Kind::Concat(_) => parts.into_iter().rev().fold(TermId::EPSILON, |rest, head| self.concat(head, rest)),
            Kind::Union(_) => self.union(parts),
            Kind::Intersection(_) => self.intersection(parts),
            Kind::Complement(_) => self.complement(parts[0]),
            Kind::Difference(..) => {
                let outside: TermId = self.complement(parts[1]);
                self.intersection(vec![parts[0], outside])
            }
            Kind::Repeat { min, max, .. } => self.repeat(parts[0], *min, *max),
            Kind::Automaton(dfa) => {
                let number: u32 = self.automata.intern(dfa);
                let entry = |(guard, start): (Guard, StateId)| {
                    let (guard, start) = (self.intern(Term::Empty(guard)), self.intern(Term::State(number, start)));
                    self.concat(guard, start)
                };
                let entries: Vec<TermId> = dfa.entries().into_iter().gather_map(entry);
                self.union(entries)
            }
            _ => return Err(unsupported(expr, "Brzozowski")),
        })
    }

    /// What may follow `symbol` in a string of `id`, where `sides` are those of the symbol before
    /// and of `symbol` itself.
    pub fn derivative(
        &mut self,
        id: TermId,
        symbol: Symbol,
        sides: (Side, Side),
        budget: &mut Budget,
    ) -> Result<TermId> {
        budget.spend(15 + std::mem::take(&mut self.steps))?;
        if let Some(&known) = self.derivatives.get(&(id, sides.0, symbol)) {
            return Ok(known);
        }
        let mut each = |terms: &mut Terms, parts: &[TermId]| {
            parts.iter().map(|&part| terms.derivative(part, symbol, sides, budget)).gather::<Result<Vec<TermId>>>()
        };
        let result: TermId = match self.get(id).clone() {
            Term::Symbols(symbols) if symbols.contains(symbol) => TermId::EPSILON,
            Term::Symbols(_) | Term::Empty(_) => TermId::NOTHING,
            Term::Union(parts) => each(self, &parts).map(|derived| self.union(derived))?,
            Term::Intersection(parts) => each(self, &parts).map(|derived| self.intersection(derived))?,
            Term::Complement(part) => each(self, &[part]).map(|derived| self.complement(derived[0]))?,
            Term::Concat(..) => self.concat_derivative(id, symbol, sides, budget)?,
            Term::Repeat(body, min, max) => {
                // Where the body can be empty, the copies that are still owed can be spent here.
                let owed: u32 = if self.nullable(body).holds(sides.0, sides.1) { 0 } else { min.saturating_sub(1) };
                let rest: TermId = self.repeat(body, owed, max.map(|max| max - 1));
                each(self, &[body]).map(|derived| self.concat(derived[0], rest))?
            }
            Term::State(number, state) => {
                let machine = self.automata()[number as usize].machine();
                match machine.transitions.next(state, machine.partition.class_of(symbol)) {
                    StateId::DEAD => TermId::NOTHING,
                    next => self.intern(Term::State(number, next)),
                }
            }
        };
        self.derivatives.insert((id, sides.0, symbol), result);
        Ok(result)
    }

    /// Walks along a concatenation in a loop, since it may be far longer than the stack is deep.
    fn concat_derivative(
        &mut self,
        mut id: TermId,
        symbol: Symbol,
        sides: (Side, Side),
        budget: &mut Budget,
    ) -> Result<TermId> {
        let mut options: Vec<TermId> = Vec::new();
        while let Term::Concat(head, rest) = *self.get(id) {
            let derived: TermId = self.derivative(head, symbol, sides, budget)?;
            options.push(self.concat(derived, rest));
            id = if self.nullable(head).holds(sides.0, sides.1) { rest } else { TermId::NOTHING };
        }
        options.push(self.derivative(id, symbol, sides, budget)?);
        Ok(self.union(options))
    }

    fn intern(&mut self, term: Term) -> TermId {
        self.steps += 30;
        let id: TermId = TermId(self.terms.intern(&term));
        if id.index() == self.nullable.len() {
            self.nullable.push(match term {
                Term::Empty(guard) => guard,
                Term::Symbols(_) => Guard::NEVER,
                Term::Concat(head, rest) => self.nullable(head) & self.nullable(rest),
                Term::Union(parts) => parts.iter().fold(Guard::NEVER, |any, &part| any | self.nullable(part)),
                Term::Intersection(parts) => parts.iter().fold(Guard::ALWAYS, |all, &part| all & self.nullable(part)),
                Term::Complement(part) => !self.nullable(part),
                Term::Repeat(_, 0, _) => Guard::ALWAYS,
                Term::Repeat(body, ..) => self.nullable(body),
                Term::State(number, state) => {
                    Guard::ahead(self.automata()[number as usize].machine().verdicts[state.index()])
                }
            });
        }
        id
    }

    fn concat(&mut self, mut front: TermId, back: TermId) -> TermId {
        match (front, back) {
            (TermId::NOTHING, _) | (_, TermId::NOTHING) => return TermId::NOTHING,
            (TermId::EPSILON, only) | (only, TermId::EPSILON) => return only,
            _ => {}
        }
        let mut heads: Vec<TermId> = Vec::new();
        while let Term::Concat(head, rest) = *self.get(front) {
            heads.push(head);
            front = rest;
        }
        heads.push(front);
        heads.into_iter().rev().fold(back, |rest, head| self.intern(Term::Concat(head, rest)))
    }

    fn union(&mut self, parts: Vec<TermId>) -> TermId {
        self.set_of(parts, Term::Union, TermId::NOTHING, TermId::ANYTHING)
    }

    fn intersection(&mut self, parts: Vec<TermId>) -> TermId {
        self.set_of(parts, Term::Intersection, TermId::ANYTHING, TermId::NOTHING)
    }

    /// Joins `parts` by an operator that is associative, commutative and idempotent.
    fn set_of(
        &mut self,
        parts: Vec<TermId>,
        join: fn(Vec<TermId>) -> Term,
        neutral: TermId,
        absorbing: TermId,
    ) -> TermId {
        let operator = std::mem::discriminant(&join(Vec::new()));
        let mut members: Vec<TermId> = Vec::new();
        for part in parts {
            match self.get(part) {
                _ if part == absorbing => return absorbing,
                _ if part == neutral => {}
                term @ (Term::Union(inner) | Term::Intersection(inner)) if std::mem::discriminant(term) == operator => {
                    members.extend(inner)
                }
                _ => members.push(part),
            }
        }
        self.steps += 10 * members.len();
        members.order();
        members.dedup();
        if members.len() > 1 { self.intern(join(members)) } else { members.pop().unwrap_or(neutral) }
    }

    fn complement(&mut self, part: TermId) -> TermId {
        match *self.get(part) {
            Term::Complement(inner) => inner,
            _ => self.intern(Term::Complement(part)),
        }
    }

    fn repeat(&mut self, body: TermId, min: u32, max: Option<u32>) -> TermId {
        match (body, min, max) {
            (TermId::EPSILON, ..) | (TermId::NOTHING, 0, _) | (_, _, Some(0)) => TermId::EPSILON,
            (TermId::NOTHING, ..) | (_, 1, Some(1)) => body,
            _ => self.intern(Term::Repeat(body, min, max)),
        }
    }
}
