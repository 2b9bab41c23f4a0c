//! Conditions on the input around a match, as two machines that read forwards.
//!
//! `after E` holds where all the input so far is in `any* E`, which the machine behind knows at every
//! position. `before E` holds where all the rest is in `E any*`: a state of the machine ahead, which
//! is entered where the match ends and must accept when the input does.

use crate::alphabet::{Alphabet, Classes, Guard, Partition, Side, SideGroups, Sides};
use crate::automaton::product::{Accepting, zip};
use crate::automaton::{Dfa, Machine, StateId, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Context, Direction, Expr};

/// For each `after` among `contexts`: the inputs that end as it says, and whether it is negated.
pub fn behind(contexts: &[Context<Expr>], alphabet: Alphabet) -> Vec<(Expr, bool)> {
    let ending =
        |context: &Context<Expr>| Expr::concat([Expr::symbols(alphabet.all()).star(), context.language.clone()]);
    let afters = contexts.iter().filter(|context| context.direction == Direction::Behind);
    afters.map(|context| (ending(context), context.negated)).collect()
}

/// The rests of input that meet every `before` among `contexts`, if there is one.
pub fn ahead(contexts: &[Context<Expr>], alphabet: Alphabet) -> Option<Expr> {
    let befores = contexts.iter().filter(|context| context.direction == Direction::Ahead);
    let rests: Vec<Expr> =
        befores.map(|context| starting_with(context.language.clone(), context.negated, alphabet)).collect();
    (!rests.is_empty()).then(|| Expr::intersection(rests))
}

/// The strings that start with one of `prefixes`, or if `negated` the others.
pub fn starting_with(prefixes: Expr, negated: bool, alphabet: Alphabet) -> Expr {
    let strings: Expr = Expr::concat([prefixes, Expr::symbols(alphabet.all()).star()]);
    if negated { strings.complement() } else { strings }
}

/// What a position can tell of the input before it.
#[derive(Clone, Debug, Default)]
pub struct Past {
    /// The leader of the side of the last symbol.
    pub side: Side,
    /// The automata of [`behind`] that accept there.
    pub accepting: Accepting,
}

impl Past {
    /// Whether the automaton with this number accepts, if `next` follows.
    pub fn holds(&self, automaton: usize, next: Side) -> bool {
        self.accepting.iter().any(|&(number, sides)| number == automaton && sides.contains(next))
    }
}

/// The contexts of several rules.
#[derive(Clone, Debug)]
pub struct LookAround {
    /// What no target, context or assertion tells apart. Both machines read these.
    pub classes: Classes,
    /// It has no edge to the dead state.
    pub behind: Machine<Past>,
    /// The automata end to end, so the entry of number `n` is `n * Side::COUNT + side`.
    pub ahead: Machine<Sides>,
}

impl LookAround {
    /// The machines for the automata of [`behind`] and [`ahead`], around matches of `targets`. The
    /// machine behind gets an entry for each of `outsets`, the sides that may precede the input.
    pub fn new(
        alphabet: Alphabet,
        [targets, behind, ahead]: [&[&Dfa]; 3],
        outsets: &[Side],
        budget: &mut Budget,
    ) -> Result<LookAround> {
        let all: Vec<&Dfa> = [targets, behind, ahead].concat();
        let guards: Vec<Guard> = all.iter().filter(|dfa| dfa.has_assertions()).flat_map(|dfa| dfa.guards()).collect();
        let parts: Vec<&Partition> = all.iter().map(|dfa| &*dfa.machine().partition).collect();
        let classes: Classes = Classes::new(alphabet, &parts, &[], SideGroups::new(&guards));
        let Classes { partition, groups, sides } = &classes;

        let mut rests: Machine<Sides> = Machine::new(partition.clone());
        for dfa in ahead {
            budget.spend(20 * dfa.state_count() * sides.len())?;
            rests.append(dfa.machine().clone());
        }

        // A key is a state of the product and the side of the last symbol.
        let product: Machine<Accepting> = zip(alphabet, behind, 0, budget)?.refined(partition.clone());
        let mut work: WorkList<Past> = WorkList::new(partition.clone());
        outsets.iter().for_each(|&side| work.add_start(&[product.starts[side as usize].0, groups.leader(side) as u32]));
        while let Some(&[state, side]) = work.keys.take_next() {
            budget.spend(30 * sides.len())?;
            for class in partition.classes() {
                work.add_edge(class, &[product.transitions.next(StateId(state), class).0, sides[class.index()] as u32]);
            }
            let accepting: Accepting = product.verdicts[state as usize].clone();
            work.complete(Past { side: Side::ALL[side as usize], accepting }, budget)?;
        }
        Ok(LookAround { classes, behind: work.machine, ahead: rests })
    }
}
