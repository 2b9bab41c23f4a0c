//! The conditions that every token from a state on needs.
//!
//! In `(?=.*\d).{8,1000}` each match, however long, needs a digit after its start. Once that is known to fail, a walk
//! can stop at once, and need not read on for a thousand symbols from every start.

use super::Scanner;
use crate::automaton::{Machine, StateId, Transitions};
use crate::look_around::ALWAYS;
use crate::util::{Gather, PushAll};

/// A set of states of the machine ahead.
type Conditions = u64;

/// For each state of the tokens, the strongest of the `useful` conditions that holds wherever a token can be completed
/// from there, or the dead state. There are none if the conditions are too many to compare.
pub(super) fn necessary_conditions(scanner: &Scanner, useful: &dyn Fn(StateId) -> bool) -> Vec<StateId> {
    let Scanner { tokens, ahead, .. } = scanner;
    if ahead.verdicts.len() > Conditions::BITS as usize {
        return Vec::new();
    }
    let all: Conditions = set_of(ahead, |_| true);
    let at_the_end: Conditions = set_of(ahead, |condition| ahead.verdicts[condition.index()]);
    let own: Vec<Conditions> = ahead.verdicts.iter().gather_map(|&may_end| if may_end { at_the_end } else { all });
    let implied: Vec<Conditions> = implied_from(&ahead.transitions, own, ahead);

    let own = tokens.verdicts.iter().map(|candidates| {
        candidates.iter().fold(all, |common: Conditions, candidate| common & implied[candidate.condition.index()])
    });
    let mut strongest_first: Vec<StateId> =
        ahead.transitions.states().skip(1).gather_if(|&condition| condition != ALWAYS && useful(condition));
    strongest_first.sort_by_key(|condition| implied[condition.index()].count_zeros());
    let strongest = |needed: Conditions| strongest_first.iter().copied().find(|own| needed >> own.index() & 1 != 0);
    let needed: Vec<Conditions> = implied_from(&tokens.transitions, own.gather(), ahead);
    needed.into_iter().gather_map(|needed| strongest(needed).unwrap_or(StateId::DEAD))
}

fn set_of(ahead: &Machine<bool>, is_member: impl Fn(StateId) -> bool) -> Conditions {
    ahead.transitions.states().skip(1).filter(|&own| is_member(own)).fold(0, |all, own| all | 1 << own.index())
}

/// The greatest fixpoint: a state keeps a condition of its `sets` if after each edge the next state has what the
/// condition comes to over the same symbol.
fn implied_from(transitions: &Transitions, mut sets: Vec<Conditions>, ahead: &Machine<bool>) -> Vec<Conditions> {
    let (incoming, mut pending): (Transitions, Vec<StateId>) = (transitions.incoming(), transitions.states().gather());
    while let Some(state) = pending.pop() {
        let (before, mut rest): (Conditions, Conditions) = (sets[state.index()], sets[state.index()]);
        while rest != 0 {
            let condition: StateId = StateId(rest.trailing_zeros());
            rest &= rest - 1;
            let is_kept: bool = (transitions.row(state).iter())
                .all(|edge| sets[edge.to.index()] >> ahead.transitions.next(condition, edge.class).index() & 1 != 0);
            sets[state.index()] &= !(Conditions::from(!is_kept) << condition.index());
        }
        if sets[state.index()] != before {
            pending.push_all(incoming.row(state).iter().map(|edge| edge.to));
        }
    }
    sets
}
