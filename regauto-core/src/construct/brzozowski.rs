//! Brzozowski's construction: each state is a derivative of the expression, up to similarity.

use std::sync::Arc;

use super::terms::{Term, TermId, Terms};
use crate::alphabet::{Alphabet, Guard, Partition, Side, SideGroups, Sides, Symbol, SymbolSet};
use crate::automaton::{Dfa, Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::Expr;
use crate::util::Interner;

/// A deterministic automaton, and the derivative behind each of its states.
#[derive(Debug)]
pub struct Derivatives {
    /// The automaton, not yet minimal.
    pub dfa: Dfa,
    /// The terms that the states refer to.
    pub terms: Terms,
    /// The term of each state.
    pub states: Vec<TermId>,
}

/// The automaton of derivatives of `expr`, which has no graph or output.
pub fn construct(expr: &Expr, alphabet: Alphabet, budget: &mut Budget) -> Result<Derivatives> {
    expr.check_limits()?;
    let mut terms: Terms = Terms::default();
    let root: TermId = terms.add(expr, budget)?;
    let (partition, groups) = classes(&terms, alphabet);
    let symbols: Vec<Symbol> = partition.representatives();
    let sides: Vec<Side> = groups.sides_of(&symbols, alphabet);

    // A state is a term and the side of the symbol that led to it.
    let mut states: Interner<(TermId, Side)> = Interner::default();
    states.intern(&(TermId::NOTHING, Side::Other));
    let state_of = |states: &mut Interner<(TermId, Side)>, term: TermId, before: Side| {
        if term == TermId::NOTHING { StateId::DEAD } else { StateId(states.intern(&(term, before))) }
    };
    let mut machine: Machine<Sides> = Machine::new(Arc::new(partition));
    machine.starts = Side::ALL.map(|side| state_of(&mut states, root, groups.leader(side))).into();
    while let Some(&(term, before)) = states.values().get(machine.verdicts.len()) {
        let mut row: Vec<Edge> = Vec::new();
        for class in machine.partition.classes() {
            let side: Side = sides[class.index()];
            let derived: TermId = terms.derivative(term, symbols[class.index()], (before, side), budget)?;
            match state_of(&mut states, derived, side) {
                StateId::DEAD => {}
                to => row.push(Edge { class, to }),
            }
        }
        machine.push(terms.nullable(term).given(before), &row);
        budget.check_states(states.values().len() - 1)?;
    }
    let states: Vec<TermId> = states.values().iter().map(|&(term, _)| term).collect();
    Ok(Derivatives { dfa: Dfa::from_machine(machine), terms, states })
}

/// The classes and sides that the terms tell apart. Derivatives add no others.
fn classes(terms: &Terms, alphabet: Alphabet) -> (Partition, SideGroups) {
    let mut sets: Vec<SymbolSet> = Vec::new();
    let mut guards: Vec<Guard> = Vec::new();
    for term in terms.all() {
        match term {
            Term::Symbols(symbols) => sets.push(symbols.clone()),
            Term::Empty(guard) => guards.push(*guard),
            _ => {}
        }
    }
    for dfa in terms.automata() {
        sets.extend(dfa.machine().partition.sets());
        guards.extend(dfa.guards());
    }
    let groups: SideGroups = SideGroups::new(&guards);
    sets.extend(groups.sets(alphabet));
    (Partition::new(alphabet, &sets), groups)
}
