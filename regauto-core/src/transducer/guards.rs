//! Takes the assertions out of a transducer whose input is the whole input.
//!
//! A new state remembers the side before it, if a guard within reach asks, and the sides that the
//! guards passed since the last symbol still allow to come next.

use std::borrow::Cow;

use super::graph::{Transducer, Transition, Trigger};
use crate::alphabet::{Alphabet, Guard, Side, SideGroups, Sides, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{FastMap, Gather, Interner};

fn guard_of(edge: &Transition) -> Option<Guard> {
    match edge.trigger {
        Trigger::Empty(guard) if guard != Guard::ALWAYS => Some(guard),
        _ => None,
    }
}

/// Each group's leader and symbols.
fn symbols_by_side(groups: &SideGroups, alphabet: Alphabet) -> Vec<(Side, SymbolSet)> {
    let mut sets: Vec<SymbolSet> = groups.sets(alphabet);
    sets.push(sets.iter().fold(alphabet.all(), |rest, set| rest.difference(set)));
    groups.leaders().into_iter().zip(sets).gather()
}

impl Transducer {
    /// The same relation on whole inputs, with no guard on any edge. It is trimmed if this one is.
    pub fn whole_input(&self, budget: &mut Budget) -> Result<Cow<'_, Transducer>> {
        let guards: Vec<Guard> = self.edges.iter().flatten().gather_flat_map(guard_of);
        if guards.is_empty() {
            return Ok(Cow::Borrowed(self));
        }
        let groups: SideGroups = SideGroups::new(&guards);
        let sides: Vec<(Side, SymbolSet)> = symbols_by_side(&groups, self.alphabet);
        let looks_back = |guard: Guard| guard != Guard::ahead(guard.given(Side::Other));
        let asks: Vec<bool> = self.edges.iter().gather_map(|row| row.iter().filter_map(guard_of).any(looks_back));
        let asks: Vec<bool> = self.leading_to(&asks, |edge| !matches!(edge.trigger, Trigger::Reads(_)));

        let number = |states: &mut Interner<(usize, Side, Sides)>, state: usize, before: Side, next: Sides| {
            states.intern(&(state, if asks[state] { before } else { Side::Other }, next)) as usize
        };
        let mut states: Interner<(usize, Side, Sides)> = Interner::default();
        let mut cuts: FastMap<(SymbolSet, Side), SymbolSet> = FastMap::default();
        let mut plain: Transducer = Transducer::empty(self.alphabet);
        let outset: Side = groups.leader(Side::Edge);
        plain.starts = self.starts.iter().gather_map(|&start| number(&mut states, start, outset, Sides::ALL));
        while let Some((state, before, next)) = states.take_next() {
            let from: usize = plain.add_state();
            plain.accepting[from] = self.accepting[state] && next.contains(Side::Edge);
            for edge in &self.edges[state] {
                let mut add = |trigger: Trigger, before: Side, next: Sides| {
                    if next == Sides::NONE || trigger.symbols().is_some_and(SymbolSet::is_empty) {
                        return Ok(());
                    }
                    let to: usize = number(&mut states, edge.to, before, next);
                    plain.add_edge(from, trigger, edge.output.clone(), to, budget)
                };
                match &edge.trigger {
                    Trigger::Empty(guard) => add(Trigger::EPSILON, before, Sides(next.0 & guard.given(before).0))?,
                    Trigger::Picks(_) => add(edge.trigger.clone(), before, next)?,
                    Trigger::Reads(_) if next == Sides::ALL && !asks[edge.to] => {
                        add(edge.trigger.clone(), before, next)?
                    }
                    Trigger::Reads(set) => {
                        for (side, symbols) in sides.iter().filter(|(side, _)| next.contains(*side)) {
                            let cut: &SymbolSet =
                                cuts.get_or_insert_with((set.clone(), *side), |_| set.intersection(symbols));
                            add(Trigger::Reads(cut.clone()), *side, Sides::ALL)?;
                        }
                    }
                }
            }
        }
        Ok(Cow::Owned(plain.trimmed()))
    }
}
