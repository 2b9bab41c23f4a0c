//! Brzozowski's construction: each state is a derivative of the expression, up to similarity.

use super::terms::{Term, TermId, Terms};
use crate::alphabet::{Alphabet, Classes, Guard, Side, SideGroups, Sides, Symbol, SymbolSet};
use crate::automaton::{Dfa, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::Expr;
use crate::util::PushAll;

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
    let Classes { partition, groups, sides } = classes(&terms, alphabet);
    let symbols: Vec<Symbol> = partition.representatives();

    // A key is a term and the side of the symbol that led to it.
    let mut work: WorkList<Sides> = WorkList::new(partition.clone());
    for side in Side::ALL {
        let key: [u32; 2] = [root.0, groups.leader(side) as u32];
        work.add_start(if root == TermId::NOTHING { &[] } else { &key });
    }
    let mut states: Vec<TermId> = vec![TermId::NOTHING];
    while let Some(&[term, before]) = work.keys.take_next() {
        let (term, before): (TermId, Side) = (TermId(term), Side::ALL[before as usize]);
        for class in partition.classes() {
            let side: Side = sides[class.index()];
            let derived: TermId = terms.derivative(term, symbols[class.index()], (before, side), budget)?;
            if derived != TermId::NOTHING {
                work.add_edge(class, &[derived.0, side as u32]);
            }
        }
        work.complete(terms.nullable(term).given(before), budget)?;
        states.push(term);
    }
    Ok(Derivatives { dfa: Dfa::from_machine(work.machine), terms, states })
}

/// The classes and sides that the terms tell apart. Derivatives add no others.
fn classes(terms: &Terms, alphabet: Alphabet) -> Classes {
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
        sets.push_all(dfa.machine().partition.sets());
        guards.push_all(dfa.guards());
    }
    Classes::new(alphabet, &[], &sets, SideGroups::new(&guards))
}
