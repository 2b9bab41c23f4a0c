//! The subset construction for an NFA with look-around.
//!
//! Each look-around in turn, the inner ones first, gets a condition for every state of the machine behind.
//! Look-ahead adds states to the machine ahead, and look-behind refines the machine behind.

use std::sync::Arc;

use super::conditional::Conditional;
use super::threads::{KEPT, NO, Past, Thread, Threads, YES, in_order};
use crate::alphabet::{Alphabet, ClassId, Classes, Partition};
use crate::automaton::{Machine, StateId, WorkList};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Direction, Expr};
use crate::model::pattern::Pattern;
use crate::nfa::{Around, NodeId, PriorityNfa};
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
        determinize(&PriorityNfa::of_set(&rules, alphabet, &|_, error| error)?, Choice::All, budget)
    }
}

/// The minimal machines of `nfa`.
fn determinize(nfa: &PriorityNfa, choice: Choice, budget: &mut Budget) -> Result<Conditional> {
    let classes: Classes = Classes::new(nfa.alphabet, &[], &nfa.sets, nfa.side_groups());
    budget.spend(4 * nfa.sets.len() * classes.sides.len())?;
    let mut threads: Threads<'_> = Threads::new(nfa, &classes, budget);
    for around in &nfa.arounds {
        let conditions: Vec<u32> = match *around {
            Around::Test { direction, negated, start, .. } => {
                let holding: Vec<u32> = match direction {
                    Direction::Ahead => ahead(&mut threads, start)?,
                    Direction::Behind => behind(&mut threads, start)?,
                };
                if negated {
                    holding.into_iter().map(|holding| threads.negation(holding)).collect::<Result<_>>()?
                } else {
                    holding
                }
            }
            // A probe only chooses between two ways to one node.
            Around::Goal | Around::Probe { .. } => vec![u32::from(matches!(around, Around::Goal)); threads.pasts.len()],
        };
        threads.pasts.iter_mut().zip(conditions).for_each(|(past, condition)| past.conditions.push(condition));
    }
    let strings: Machine<StateId> = strings(&mut threads, &classes.partition, choice)?;
    let Threads { pasts, rows, budget, .. } = threads;
    let (mut behind, mut ahead): (Machine<StateId>, Machine<bool>) =
        (Machine::new(classes.partition.clone()), Machine::new(classes.partition));
    for (past, &entry) in pasts.iter().zip(&strings.starts) {
        push(&mut behind, entry, past.row.iter().map(|next| next + 1));
    }
    rows[1..].iter().for_each(|(row, may_end)| push(&mut ahead, *may_end, row.iter().copied()));
    budget.spend(
        20 * [&behind.transitions, &strings.transitions, &ahead.transitions]
            .iter()
            .map(|own| own.edge_count())
            .sum::<usize>(),
    )?;
    Ok(Conditional::minimal(behind, strings, ahead))
}

fn push<V>(machine: &mut Machine<V>, verdict: V, row: impl Iterator<Item = u32>) {
    (0..).zip(row).for_each(|(class, next)| machine.transitions.add_edge(ClassId(class), StateId(next), None));
    machine.transitions.end_row();
    machine.verdicts.push(verdict);
}

/// For each past, the condition that a string from `start` comes next.
fn ahead(threads: &mut Threads<'_>, start: NodeId) -> Result<Vec<u32>> {
    threads.find_what_sees_past()?;
    (0..threads.pasts.len() as u32).map(|past| threads.condition(past, vec![[start.0, KEPT]])).collect()
}

/// Has the machine behind follow the strings from `start` too. Returns for each new past the condition that one ends there.
fn behind(threads: &mut Threads<'_>, start: NodeId) -> Result<Vec<u32>> {
    let (mut keys, mut pasts, mut conditions): (SliceInterner, Vec<Past>, Vec<u32>) = Default::default();
    keys.intern(&[0]);
    while let Some(key) = keys.take_next().map(<[u32]>::to_vec) {
        let closed: Vec<Thread> = threads.closure(key[0], &[key[1..].as_chunks().0, &[[start.0, KEPT]]].concat())?;
        let mut past: Past = threads.pasts[key[0] as usize].clone();
        for (column, next) in past.row.iter_mut().enumerate() {
            let mut moved: Vec<Thread> = threads.step(&closed, column, None)?;
            in_order(&mut moved);
            *next = keys.intern(&[&[*next], moved.as_flattened()].concat()).0;
        }
        conditions.push(verdict(threads, &closed, Choice::All)?);
        pasts.push(past);
        threads.budget.check_states(keys.count())?;
    }
    threads.pasts = pasts;
    Ok(conditions)
}

/// The machine of the strings, with an entry for each past.
///
/// By priority, a thread that has matched stays until its promise is settled, and no worse one counts unless
/// that is broken. A better one that matches later needs no such care, as the longest string wins.
fn strings(threads: &mut Threads<'_>, partition: &Arc<Partition>, choice: Choice) -> Result<Machine<StateId>> {
    threads.find_what_sees_past()?;
    let mut work: WorkList<StateId> = WorkList::new(partition.clone());
    (0..threads.pasts.len() as u32).for_each(|past| work.add_start(&threads.key(past, &[[threads.nfa.start.0, KEPT]])));
    while let Some(key) = work.take_next() {
        let closed: Vec<Thread> = threads.closure(key[0], key[1..].as_chunks().0)?;
        for column in 0..threads.sides.len() {
            let mut moved: Vec<Thread> = threads.step(&closed, column, (choice == Choice::ByPriority).then_some(NO))?;
            if choice == Choice::All {
                in_order(&mut moved);
            }
            if !moved.is_empty() {
                work.add_edge(ClassId::new(column), &threads.key(threads.pasts[key[0] as usize].row[column], &moved));
            }
        }
        work.complete(StateId(verdict(threads, &closed, choice)?), threads.budget)?;
    }
    Ok(work.machine)
}

/// The condition under which a string ends where the threads are `closed`.
fn verdict(threads: &mut Threads<'_>, closed: &[Thread], choice: Choice) -> Result<u32> {
    let says = |&[node, promise]: &Thread| match threads.rule_at(node) {
        Some(0) => Some([YES, promise]),
        Some(_) => Some([NO, promise]),
        None => (node == NO).then_some([NO, promise]),
    };
    let mut waiting: Vec<Thread> = closed.iter().filter_map(says).collect();
    if choice == Choice::All {
        // `NO` is the lower number.
        in_order(&mut waiting);
    }
    threads.condition(0, waiting)
}
