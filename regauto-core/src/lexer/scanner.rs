//! Builds the three machines of a lexer from its rules.

use std::cmp::Reverse;

use super::rule::{Part, condition};
use crate::alphabet::{Classes, Side, Sides};
use crate::automaton::product::zip;
use crate::automaton::{Dfa, Edge, Machine, StateId, Transitions, WorkList};
use crate::construct::Compiler;
use crate::contexts::{LookAround, Past};
use crate::error::Result;
use crate::limits::Budget;
use crate::longest_match::{Candidate, Scanner};
use crate::model::expr::Expr;
use crate::util::{Gather, Interner, Ordered, PushAll};

impl Scanner {
    /// The machines for `parts`, with every candidate listed.
    pub(super) fn new(parts: &[Part], mode_count: usize, compiler: &mut Compiler) -> Result<Scanner> {
        let mut conditions: Interner<(Sides, Option<&Dfa>)> = Interner::default();
        conditions.intern(&(Sides::ALL, None));
        let mut afters: Interner<Expr> = Interner::default();
        let mut modes: Vec<Mode<'_>> = Vec::new();
        for mode in 0..mode_count {
            let own: Vec<&Part> = parts.iter().gather_if(|part| part.mode == mode);
            modes.push(Mode::new(own, &mut conditions, &mut afters, compiler)?);
        }
        let conditions = conditions.values().iter().map(|&(sides, ahead)| condition(sides, ahead, compiler));
        let conditions: Vec<Dfa> = conditions.gather::<Result<_>>()?;
        let targets: Vec<&Dfa> = parts.iter().gather_map(|part| &part.strings);
        let LookAround { classes: Classes { partition, sides, .. }, behind: pasts, ahead } =
            LookAround::new(afters.values(), [&targets, &Vec::from_iter(&conditions)], &[Side::Edge], compiler)?;
        let ahead: Machine<bool> = ahead.map(|sides| sides.contains(Side::Edge)).minimized_states();

        let mut behind: Machine<Vec<usize>> = pasts.clone().map(|_| Vec::new());
        let mut tokens: Machine<Vec<Candidate>> = Machine::new(partition.clone());
        for mut mode in modes {
            mode.product = mode.product.refined(partition.clone());
            let (machine, entries) = mode.tokens(&pasts.verdicts[1..], &sides, &ahead.starts, &mut compiler.budget)?;
            for (verdict, entry) in behind.verdicts[1..].iter_mut().zip(entries) {
                verdict.push(tokens.starts.len() + entry);
            }
            tokens.append(machine);
        }
        Ok(Scanner { tokens, ahead, behind })
    }
}

/// The rules of one mode, run side by side.
struct Mode<'p> {
    parts: Vec<&'p Part>,
    /// Each verdict lists parts and the numbers of their conditions.
    product: Machine<Vec<(usize, usize)>>,
    /// For each part, the number of the language of each `after`, and whether it is negated.
    afters: Vec<Vec<(u32, bool)>>,
}

impl<'p> Mode<'p> {
    fn new(
        parts: Vec<&'p Part>,
        conditions: &mut Interner<(Sides, Option<&'p Dfa>)>,
        languages: &mut Interner<Expr>,
        compiler: &mut Compiler,
    ) -> Result<Mode<'p>> {
        let strings: Vec<&Dfa> = parts.iter().gather_map(|part| &part.strings);
        let mut numbered =
            |(part, sides): (usize, Sides)| (part, conditions.intern(&(sides, parts[part].ahead.as_ref())) as usize);
        let product = zip(compiler.alphabet, &strings, 0, &mut compiler.budget)?
            .map(|accepting| accepting.into_iter().gather_map(&mut numbered));
        let mut numbered = |(language, negated): &(Expr, bool)| (languages.intern(language), *negated);
        let afters: Vec<Vec<(u32, bool)>> =
            parts.iter().gather_map(|part| part.behind.iter().gather_map(&mut numbered));
        Ok(Mode { parts, product, afters })
    }

    /// For each state of the product, the languages behind on which a match from there depends, ascending.
    fn relevant(&self, budget: &mut Budget) -> Result<Vec<Vec<u32>>> {
        let mut pending: Vec<(u32, StateId)> = Vec::new();
        for (state, accepting) in self.product.transitions.states().zip(&self.product.verdicts) {
            pending.push_all(
                accepting.iter().flat_map(|&(part, _)| &self.afters[part]).map(|&(language, _)| (language, state)),
            );
        }
        let mut relevant: Vec<Vec<u32>> = vec![Vec::new(); self.product.verdicts.len()];
        if pending.is_empty() {
            return Ok(relevant);
        }
        // One language is finished before the next is begun, so a state that has it has it last.
        pending.order_by_key(|&(language, _)| Reverse(language));
        let incoming: Transitions = self.product.transitions.incoming();
        while let Some((language, state)) = pending.pop() {
            budget.spend(10)?;
            if relevant[state.index()].last() != Some(&language) {
                relevant[state.index()].push(language);
                pending.push_all(incoming.row(state).iter().map(|edge| (language, edge.to)));
            }
        }
        Ok(relevant)
    }

    /// The machine of this mode's tokens, and the number of its entry after each of `pasts`.
    ///
    /// A state is one of the product, those of the languages that held the input behind on which it still depends,
    /// and the side of the last symbol if a condition starts with an assertion.
    fn tokens(
        &self,
        pasts: &[Past],
        sides: &[Side],
        condition_starts: &[StateId],
        budget: &mut Budget,
    ) -> Result<(Machine<Vec<Candidate>>, Vec<usize>)> {
        let sides_matter: bool =
            condition_starts.chunks(Side::COUNT).any(|starts| starts.iter().any(|&start| start != starts[0]));
        let side_after = |edge: &Edge| if sides_matter { sides[edge.class.index()] } else { Side::Other } as u32;
        let mut work: WorkList<Vec<Candidate>> = WorkList::new(self.product.partition.clone());
        let relevant: Vec<Vec<u32>> = self.relevant(budget)?;
        let mut key: Vec<u32> = Vec::new();
        let mut follow = |work: &mut WorkList<Vec<Candidate>>, edge: &Edge, holding: &[u32]| {
            key.clear();
            key.push_all([edge.to.0, side_after(edge)]);
            key.extend(holding.iter().filter(|language| relevant[edge.to.index()].binary_search(language).is_ok()));
            Edge { to: work.state(&key), ..*edge }
        };
        let candidates = |state: StateId, side: usize, holding: &[u32]| {
            let holds = |(language, negated): &(u32, bool)| holding.binary_search(language).is_ok() != *negated;
            let allowed =
                self.product.verdicts[state.index()].iter().filter(|(part, _)| self.afters[*part].iter().all(holds));
            let candidate = |&(part, condition): &(usize, usize)| Candidate {
                rule: self.parts[part].rule,
                condition: condition_starts[condition * Side::COUNT + side],
            };
            allowed.map(candidate).filter(|candidate| candidate.condition != StateId::DEAD).gather::<Vec<Candidate>>()
        };
        let cost = |state: StateId, holding: usize| {
            40 + (30 + 10 * holding) * self.product.transitions.row(state).len()
                + 2 * self.product.verdicts[state.index()].len()
        };

        // The candidates of an entry are the rules for the end of the input.
        let mut first_rows: Interner<(Vec<Candidate>, Vec<Edge>)> = Interner::default();
        let (mut distinct, mut entries): (Interner<&Past>, Vec<usize>) = Default::default();
        let numbers: Vec<u32> = pasts.iter().gather_map(|past| distinct.intern(&past));
        for past in distinct.values() {
            let start: StateId = self.product.starts[past.side as usize];
            budget.spend(cost(start, past.accepting.len()))?;
            let holding: [Vec<u32>; Side::COUNT] = Side::ALL.map(|next| past.holding(next));
            let first_edge = |edge: &Edge| follow(&mut work, edge, &holding[sides[edge.class.index()] as usize]);
            let row: Vec<Edge> = self.product.transitions.row(start).iter().gather_map(first_edge);
            let at_end: Vec<Candidate> = candidates(start, past.side as usize, &holding[Side::Edge as usize]);
            entries.push(first_rows.intern(&(at_end, row)) as usize);
        }

        while let Some(own) = work.take_next() {
            let (state, side, holding): (StateId, usize, &[u32]) = (StateId(own[0]), own[1] as usize, &own[2..]);
            for edge in self.product.transitions.row(state) {
                let Edge { class, to } = follow(&mut work, edge, holding);
                work.machine.transitions.add_edge(class, to, None);
            }
            budget.spend(cost(state, holding.len()))?;
            work.complete(candidates(state, side, holding), budget)?;
        }
        let mut machine: Machine<Vec<Candidate>> = work.machine;
        machine.starts = first_rows.values().iter().gather_map(|(at_end, row)| machine.push(at_end.clone(), row));
        Ok((machine, numbers.into_iter().gather_map(|number| entries[number as usize])))
    }
}
