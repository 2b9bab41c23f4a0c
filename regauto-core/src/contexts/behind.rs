//! The machine behind: which of the languages of `after` contexts hold all the input so far.
//!
//! Each such language is usually `any* E`, whose automaton never dies, so a product of thousands would list them all
//! in every state. Among many, the automata of the `E`s are joined instead, and a state lists the few states of that
//! product which are under way, as in the construction of Aho and Corasick.

use crate::alphabet::{Alphabet, Classes, Side, Sides};
use crate::automaton::product::{Accepting, zip};
use crate::automaton::{Dfa, Machine, StateId, WorkList};
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, Kind};
use crate::util::{Gather, Ordered, PushAll};

/// The most languages for which the product of their minimal automata is cheap, and has the fewest states.
const FEW: usize = 32;

/// What a position can tell of the input before it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Past {
    /// The leader of the side of the last symbol.
    pub side: Side,
    /// The languages that hold it, ascending. One may be listed several times.
    pub accepting: Accepting,
}

impl Past {
    /// The numbers of the languages that hold it if `next` follows, ascending.
    pub fn holding(&self, next: Side) -> Vec<u32> {
        let holding = self.accepting.iter().filter(|(_, sides)| sides.contains(next));
        let mut holding: Vec<u32> = holding.gather_map(|&(number, _)| number as u32);
        holding.dedup();
        holding
    }
}

/// The automata of some languages, each with its number among them.
pub(super) struct Behind {
    /// Those that read all the input.
    whole: Vec<(usize, Dfa)>,
    /// Those that set out at every position.
    endings: Vec<(usize, Dfa)>,
}

impl Behind {
    pub fn new(languages: &[Expr], compiler: &mut Compiler) -> Result<Behind> {
        let mut behind: Behind = Behind { whole: Vec::new(), endings: Vec::new() };
        for (number, language) in languages.iter().enumerate() {
            match ending(language, compiler.alphabet).filter(|own| languages.len() > FEW && !counts(own)) {
                Some(ending) => behind.endings.push((number, compiler.minimal_dfa(ending)?)),
                None => behind.whole.push((number, compiler.minimal_dfa(language)?)),
            }
        }
        Ok(behind)
    }

    pub fn automata(&self) -> impl Iterator<Item = &Dfa> {
        self.whole.iter().chain(&self.endings).map(|(_, dfa)| dfa)
    }

    /// The machine over `classes`, with an entry for each of `outsets`.
    pub fn machine(&self, classes: &Classes, outsets: &[Side], budget: &mut Budget) -> Result<Machine<Past>> {
        let Classes { partition, groups, sides } = classes;
        let mut product = |parts: &[(usize, Dfa)]| {
            let automata: Vec<&Dfa> = parts.iter().gather_map(|(_, dfa)| dfa);
            let numbered = |(part, sides): (usize, Sides)| (parts[part].0, sides);
            let machine: Machine<Accepting> = zip(partition.alphabet(), &automata, 0, budget)?;
            Ok(machine.refined(partition.clone()).map(|accepting| Vec::from_iter(accepting.into_iter().map(numbered))))
        };
        let (whole, endings): (Machine<Accepting>, Machine<Accepting>) =
            (product(&self.whole)?, product(&self.endings)?);

        // A key is a state of `whole`, the side of the last symbol, and the states of `endings` that have read some.
        let mut work: WorkList<Past> = WorkList::new(partition.clone());
        for &side in outsets {
            work.add_start(&[whole.starts[side as usize].0, groups.leader(side) as u32]);
        }
        let mut next: Vec<Vec<u32>> = vec![Vec::new(); sides.len()];
        while let Some(key) = work.take_next() {
            let (state, side): (StateId, usize) = (StateId(key[0]), key[1] as usize);
            let mut accepting: Accepting = whole.verdicts[state.index()].clone();
            for (class, next) in partition.classes().zip(&mut next) {
                next.clear();
                next.push_all([whole.transitions.next(state, class).0, sides[class.index()] as u32]);
            }
            for member in key[2..].iter().map(|&member| StateId(member)).chain([endings.starts[side]]) {
                accepting.extend_from_slice(&endings.verdicts[member.index()]);
                for edge in endings.transitions.row(member) {
                    let next: &mut Vec<u32> = &mut next[edge.class.index()];
                    if let Err(place) = next[2..].binary_search(&edge.to.0) {
                        next.insert(2 + place, edge.to.0);
                    }
                }
            }
            budget.spend(10 * accepting.len() + next.iter().map(|next| 10 + 10 * next.len()).sum::<usize>())?;
            for (class, next) in partition.classes().zip(&next) {
                work.add_edge(class, next);
            }
            accepting.order_by_key(|&(number, _)| number);
            work.complete(Past { side: Side::ALL[side], accepting }, budget)?;
        }
        Ok(work.machine)
    }
}

/// What `ending_with` has made `language` of, if it has.
fn ending(language: &Expr, alphabet: Alphabet) -> Option<&Expr> {
    let Kind::Concat(parts) = language.kind() else { return None };
    let [first, ending] = &parts[..] else { return None };
    (*first == Expr::symbols(alphabet.all()).star()).then_some(ending)
}

/// Whether `expr` has a counted repeat. Its subsets can then far outnumber the states of the minimal automaton.
fn counts(expr: &Expr) -> bool {
    matches!(*expr.kind(), Kind::Repeat { min, max, .. } if max.unwrap_or(min) > 4)
        || expr.kind().children().into_iter().any(counts)
}
