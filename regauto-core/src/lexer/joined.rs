//! Laying several machines over one partition end to end.

use crate::automaton::{Edge, Machine, StateId};

/// Adds the states of `part` to `whole`, and returns the function from their old numbers to the new.
pub(super) fn append<V>(whole: &mut Machine<V>, part: Machine<V>) -> impl Fn(StateId) -> StateId + use<V> {
    let offset: usize = whole.verdicts.len() - 1;
    let moved = move |state: StateId| if state == StateId::DEAD { state } else { StateId::new(state.index() + offset) };
    let part: Machine<V> = part.refined(whole.partition.clone());
    whole.starts.extend(part.starts.iter().map(|&start| moved(start)));
    for (state, verdict) in part.transitions.states().zip(part.verdicts).skip(1) {
        let row: Vec<Edge> =
            part.transitions.row(state).iter().map(|edge| Edge { to: moved(edge.to), ..*edge }).collect();
        whole.push(verdict, &row);
    }
    moved
}
