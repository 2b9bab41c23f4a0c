//! The subset construction for an NFA with look-around.
//!
//! Each look-around in turn, the inner ones first, gets a condition for every look-behind state. A look-ahead adds
//! states to the look-ahead DFA, and a look-behind refines the look-behind DFA.

use std::sync::Arc;

use super::conditional::Conditional;
use super::subsets::{BehindState, Subsets};
use super::thread::{At, BehindId, ConditionId, Thread, decode, encode, normalize};
use crate::alphabet::{Alphabet, ClassId, Classes, Partition};
use crate::automaton::{Machine, StateId, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Direction, Expr};
use crate::model::pattern::Pattern;
use crate::nfa::{Around, Node, NodeId, PriorityNfa};
use crate::util::SliceInterner;

/// Which strings of an NFA count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    /// Only so many that the longest is the match that the priorities choose.
    ByPriority,
    /// All of those of the first rule that are not of a second.
    All,
}

impl Conditional {
    /// That of `nfa`.
    pub fn new(nfa: &PriorityNfa, choice: Choice, budget: &mut Budget) -> Result<Conditional> {
        determinize(nfa, choice, budget)
    }

    /// That of the strings of `kept` that are not in `removed`. Neither has a Boolean operator.
    pub fn of_difference(kept: &Expr, removed: &Expr, alphabet: Alphabet, budget: &mut Budget) -> Result<Conditional> {
        budget.spend(40 * (kept.size() + removed.size()) as usize)?;
        let rules: [Pattern; 2] =
            [kept, removed].map(|rule| Pattern::of_expression(&Expr::nothing(), rule.clone(), alphabet));
        determinize(&PriorityNfa::of_set(&rules, alphabet, &|_| false, &|_, error| error)?, Choice::All, budget)
    }
}

/// The minimal machines of `nfa`.
fn determinize(nfa: &PriorityNfa, choice: Choice, budget: &mut Budget) -> Result<Conditional> {
    let classes: Classes = Classes::new(nfa.alphabet, &[], &nfa.sets, nfa.side_groups());
    budget.spend(4 * nfa.sets.len() * classes.sides.len())?;
    let mut subsets: Subsets<'_> = Subsets::new(nfa, &classes, budget);
    for around in &nfa.arounds {
        let conditions: Vec<ConditionId> = match *around {
            Around::Test { direction, negated, start, .. } => {
                let mut conditions: Vec<ConditionId> = match direction {
                    Direction::Ahead => ahead(&mut subsets, start)?,
                    Direction::Behind => behind(&mut subsets, start)?,
                };
                for condition in conditions.iter_mut().filter(|_| negated) {
                    *condition = subsets.negation(*condition)?;
                }
                conditions
            }
            // A probe only chooses between two ways to one node.
            Around::Goal | Around::Probe { .. } => {
                vec![ConditionId::constant(matches!(around, Around::Goal)); subsets.behind.len()]
            }
        };
        for (state, condition) in subsets.behind.iter_mut().zip(conditions) {
            state.conditions.push(condition);
        }
    }
    let strings: Machine<StateId> = strings(&mut subsets, &classes.partition, choice)?;
    let (mut behind, mut ahead): (Machine<StateId>, Machine<bool>) =
        (Machine::new(classes.partition.clone()), Machine::new(classes.partition));
    // A machine's first state is the dead one. The look-behind DFA has none, and the false condition is one.
    for (state, &entry) in subsets.behind.iter().zip(&strings.starts) {
        push(&mut behind, entry, state.row.iter().map(|next| StateId(next.0 + 1)));
    }
    for state in &subsets.ahead[1..] {
        push(&mut ahead, state.may_end, state.row.iter().map(|next| StateId(next.0)));
    }
    budget.spend(
        20 * [&behind.transitions, &strings.transitions, &ahead.transitions]
            .iter()
            .map(|own| own.edge_count())
            .sum::<usize>(),
    )?;
    Ok(Conditional::minimal(behind, strings, ahead))
}

fn push<V>(machine: &mut Machine<V>, verdict: V, row: impl Iterator<Item = StateId>) {
    for (class, next) in (0..).zip(row) {
        machine.transitions.add_edge(ClassId(class), next, None);
    }
    machine.transitions.end_row();
    machine.verdicts.push(verdict);
}

/// For each look-behind state, the condition that a string of the body at `start` comes next.
fn ahead(subsets: &mut Subsets<'_>, start: NodeId) -> Result<Vec<ConditionId>> {
    subsets.find_what_looks_behind()?;
    let mut conditions: Vec<ConditionId> = Vec::new();
    for behind in 0..subsets.behind.len() {
        conditions.push(subsets.condition(BehindId::new(behind), vec![Thread::new(At::Node(start))])?);
    }
    Ok(conditions)
}

/// Refines the look-behind DFA to follow the body at `start` from every position too. Returns, for each new state, the
/// condition under which a string of the body ends there.
fn behind(subsets: &mut Subsets<'_>, start: NodeId) -> Result<Vec<ConditionId>> {
    let (mut keys, mut states, mut conditions): (SliceInterner, Vec<BehindState>, Vec<ConditionId>) =
        Default::default();
    keys.intern(&encode(BehindId::START, &[]));
    while let Some((old, mut threads)) = keys.take_next().map(decode) {
        threads.push(Thread::new(At::Node(start)));
        let closed: Vec<Thread> = subsets.closure(old, threads)?;
        let mut state: BehindState = subsets.behind[old.index()].clone();
        for (column, next) in state.row.iter_mut().enumerate() {
            let mut moved: Vec<Thread> = subsets.step(&closed, column, None)?;
            normalize(&mut moved);
            *next = BehindId(keys.intern(&encode(*next, &moved)).0);
        }
        conditions.push(end_condition(subsets, &closed, Choice::All)?);
        states.push(state);
        subsets.budget.check_states(keys.count())?;
    }
    subsets.behind = states;
    Ok(conditions)
}

/// The DFA of the matches, with an entry for each look-behind state.
///
/// By priority, a thread that has matched stays as one that rejects: no worse thread may match later unless one of its
/// pending conditions fails. A better one that matches later needs no such care, as the longest string wins.
fn strings(subsets: &mut Subsets<'_>, partition: &Arc<Partition>, choice: Choice) -> Result<Machine<StateId>> {
    subsets.find_what_looks_behind()?;
    let mut work: WorkList<StateId> = WorkList::new(partition.clone());
    for behind in 0..subsets.behind.len() {
        work.add_start(&subsets.key(BehindId::new(behind), &[Thread::new(At::Node(subsets.nfa.start))]));
    }
    while let Some(key) = work.take_next() {
        let (behind, threads): (BehindId, Vec<Thread>) = decode(&key);
        let closed: Vec<Thread> = subsets.closure(behind, threads)?;
        for column in 0..subsets.sides.len() {
            let matched: Option<At> = (choice == Choice::ByPriority).then_some(At::Rejects);
            let mut moved: Vec<Thread> = subsets.step(&closed, column, matched)?;
            if choice == Choice::All {
                normalize(&mut moved);
            }
            if !moved.is_empty() {
                work.add_edge(ClassId::new(column), &subsets.key(subsets.behind[behind.index()].row[column], &moved));
            }
        }
        work.complete(StateId(end_condition(subsets, &closed, choice)?.0), subsets.budget)?;
    }
    Ok(work.machine)
}

/// The condition under which a string ends where the threads are `closed`.
fn end_condition(subsets: &mut Subsets<'_>, closed: &[Thread], choice: Choice) -> Result<ConditionId> {
    let mut finished: Vec<Thread> = Vec::new();
    for thread in closed {
        match (subsets.node_of(thread), thread.at) {
            (Some(Node::Match(0)), _) => finished.push(Thread { at: At::Accepts, ..*thread }),
            (Some(Node::Match(_)), _) | (_, At::Rejects) => finished.push(Thread { at: At::Rejects, ..*thread }),
            _ => {}
        }
    }
    if choice == Choice::All {
        normalize(&mut finished);
    }
    subsets.condition(BehindId::START, finished)
}
