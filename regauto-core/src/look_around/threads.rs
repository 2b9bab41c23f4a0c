//! Threads that carry what they have assumed of the input ahead, and the machine ahead that checks it.
//!
//! A thread that passes look-around goes on at once, with a promise: a set of conditions that must all hold of
//! the rest of the input. Promises move along with each symbol until they are kept or broken.

use crate::alphabet::{Classes, Side, Sides};
use crate::error::Result;
use crate::limits::Budget;
use crate::nfa::{Node, NodeId, PriorityNfa};
use crate::util::{FastMap, Ordered, SliceInterner, reached};

/// The conditions that no input meets, and that all does.
pub(super) const FALSE: u32 = 0;
pub(super) const TRUE: u32 = 1;
/// The promise of nothing.
pub(super) const KEPT: u32 = 0;

/// In place of a node: a thread that has matched and only waits for its promise, to say yes or no.
pub(super) const YES: u32 = u32::MAX;
pub(super) const NO: u32 = u32::MAX - 1;
/// Heads the key of a condition on the next side alone.
const SIDES: u32 = u32::MAX;

/// A node, [`YES`] or [`NO`], and a promise.
pub(super) type Thread = [u32; 2];

pub(super) struct Threads<'a> {
    pub nfa: &'a PriorityNfa,
    pub budget: &'a mut Budget,
    /// The side of each class, and then that of invalid UTF-8, which is a column too.
    pub sides: Vec<Side>,
    /// For each set, whether it holds each column.
    members: Vec<Box<[bool]>>,
    /// For each state of the machine behind: its row, the last side, and the condition for each look-around so far.
    pub pasts: Vec<Past>,
    /// For each node, whether the past plays a part from there on.
    sees_past: Vec<bool>,
    /// The key of a condition is a past and threads, of which the first to keep its promise decides.
    conditions: SliceInterner,
    /// The row of each condition, and whether the input may end there.
    pub rows: Vec<(Box<[u32]>, bool)>,
    promises: SliceInterner,
    /// For each promise that has been moved on, what is left of it after each column.
    moved: FastMap<u32, Box<[Option<u32>]>>,
    /// The promises with which each node has been visited, and the nodes that have any.
    visits: Box<[Vec<u32>]>,
    visited: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Past {
    pub row: Vec<u32>,
    pub side: Side,
    pub conditions: Vec<u32>,
}

impl<'a> Threads<'a> {
    /// With a machine behind that knows only the last side.
    pub fn new(nfa: &'a PriorityNfa, classes: &Classes, budget: &'a mut Budget) -> Threads<'a> {
        let sides: Vec<Side> = classes.sides.iter().copied().chain([Side::Other]).collect();
        let members = nfa.sets.iter().map(|set| {
            let mut members: Box<[bool]> = vec![false; sides.len()].into();
            classes.partition.classes_of(set).iter().for_each(|class| members[class.index()] = true);
            members
        });
        let mut leaders: Vec<Side> = classes.groups.leaders();
        let first: usize = leaders.iter().position(|&side| side == classes.groups.leader(Side::Edge)).unwrap_or(0);
        leaders.swap(0, first);
        let row: Vec<u32> =
            sides.iter().map(|side| leaders.iter().take_while(|&leader| leader != side).count() as u32).collect();
        let (mut conditions, mut promises): (SliceInterner, SliceInterner) = Default::default();
        promises.intern(&[]);
        for constant in [&[0][..], &[0, YES, KEPT]] {
            conditions.intern(constant);
        }
        Threads {
            members: members.collect(),
            pasts: leaders.into_iter().map(|side| Past { row: row.clone(), side, conditions: Vec::new() }).collect(),
            sees_past: Vec::new(),
            conditions,
            rows: [FALSE, TRUE].map(|own| (vec![own; sides.len()].into(), own == TRUE)).into(),
            promises,
            moved: FastMap::default(),
            visits: vec![Vec::new(); nfa.nodes.len()].into(),
            visited: Vec::new(),
            nfa,
            budget,
            sides,
        }
    }

    /// Works out where the past plays a part, by the look-arounds so far.
    pub fn find_what_sees_past(&mut self) -> Result<()> {
        let (nodes, pasts): (&[Node], &[Past]) = (&self.nfa.nodes, &self.pasts);
        self.budget.spend(20 * nodes.len())?;
        let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
        for (number, node) in nodes.iter().enumerate() {
            node.successors().iter().for_each(|next| predecessors[next.index()].push(number));
        }
        let varies = |&node: &usize| match nodes[node] {
            Node::Assert { assertion, .. } => {
                pasts.iter().any(|past| assertion.guard.given(past.side) != assertion.guard.given(pasts[0].side))
            }
            Node::Around { number, .. } => {
                pasts.iter().any(|past| past.conditions.get(number.index()) != pasts[0].conditions.get(number.index()))
            }
            _ => false,
        };
        self.sees_past = reached(&predecessors, (0..nodes.len()).filter(varies).collect());
        Ok(())
    }

    /// The key of a state with these `threads`. It leaves out a past that none of them can see.
    pub fn key(&self, past: u32, threads: &[Thread]) -> Vec<u32> {
        let matters: bool = threads.iter().any(|&[node, _]| node < NO && self.sees_past[node as usize]);
        [&[if matters { past } else { 0 }], threads.as_flattened()].concat()
    }

    /// The threads that read or have matched, once `threads` have gone as far as they can without reading.
    pub fn closure(&mut self, past: u32, threads: &[Thread]) -> Result<Vec<Thread>> {
        let (nfa, mut closed): (&PriorityNfa, Vec<Thread>) = (self.nfa, Vec::new());
        let mut pending: Vec<Thread> = threads.iter().rev().copied().collect();
        while let Some(thread @ [node, promise]) = pending.pop() {
            if node >= NO {
                closed.push(thread);
                continue;
            }
            if !self.is_new(thread)? {
                continue;
            }
            let (condition, next): (u32, NodeId) = match &nfa.nodes[node as usize] {
                Node::Read { .. } | Node::Match(_) => {
                    closed.push(thread);
                    continue;
                }
                Node::Split(choices) => {
                    pending.extend(choices.iter().rev().map(|choice| [choice.0, promise]));
                    continue;
                }
                Node::Tag { next, .. } => (TRUE, *next),
                Node::Assert { assertion, next } => {
                    (self.on_sides(assertion.guard.given(self.pasts[past as usize].side)), *next)
                }
                Node::Around { number, next } => (self.pasts[past as usize].conditions[number.index()], *next),
            };
            if condition != FALSE {
                pending.push([next.0, self.with(promise, condition)]);
            }
        }
        self.forget_visits();
        Ok(closed)
    }

    /// Notes a visit, unless a better thread has been there with no greater promise.
    fn is_new(&mut self, [node, promise]: Thread) -> Result<bool> {
        let earlier: &[u32] = &self.visits[node as usize];
        self.budget.spend(10 + 5 * earlier.len())?;
        if earlier.iter().any(|&other| self.implies(promise, other)) {
            return Ok(false);
        }
        self.visited.push(node);
        self.visits[node as usize].push(promise);
        Ok(true)
    }

    fn forget_visits(&mut self) {
        self.visited.drain(..).for_each(|node| self.visits[node as usize].clear());
    }

    fn implies(&self, promise: u32, other: u32) -> bool {
        let held: &[u32] = self.promises.get(promise as usize);
        promise == other || self.promises.get(other as usize).iter().all(|condition| held.contains(condition))
    }

    /// `promise` and `condition`, which is not [`FALSE`].
    fn with(&mut self, promise: u32, condition: u32) -> u32 {
        let mut held: Vec<u32> = self.promises.get(promise as usize).to_vec();
        if let (Err(place), false) = (held.binary_search(&condition), condition == TRUE) {
            held.insert(place, condition);
        }
        self.promises.intern(&held).0
    }

    /// What is left of `promise` after `column`, unless that breaks it.
    fn after(&mut self, promise: u32, column: usize) -> Option<u32> {
        if promise == KEPT {
            return Some(KEPT);
        }
        if !self.moved.contains_key(&promise) {
            let (held, columns): (Vec<u32>, usize) = (self.promises.get(promise as usize).to_vec(), self.sides.len());
            let left = |column: usize| {
                held.iter().try_fold(KEPT, |left, &condition| match self.rows[condition as usize].0[column] {
                    FALSE => None,
                    next => Some(self.with(left, next)),
                })
            };
            let row: Box<[Option<u32>]> = (0..columns).map(left).collect();
            self.moved.insert(promise, row);
        }
        self.moved[&promise][column]
    }

    /// The threads that follow `closed` over `column`. One that has matched is kept, to say what `matched` gives.
    pub fn step(&mut self, closed: &[Thread], column: usize, matched: Option<u32>) -> Result<Vec<Thread>> {
        let (mut moved, mut waiting): (Vec<Thread>, Vec<u32>) = Default::default();
        self.budget.spend(20 + 4 * closed.len())?;
        for &[node, promise] in closed {
            let next: Option<u32> = match self.nfa.nodes.get(node as usize) {
                Some(Node::Read { set, next }) => self.members[set.index()][column].then_some(next.0),
                Some(_) => matched,
                None => Some(node),
            };
            let Some((next, promise)) = next.and_then(|next| Some((next, self.after(promise, column)?))) else {
                continue;
            };
            self.budget.spend(5 * waiting.len())?;
            // Whenever this one would succeed, a better one has.
            if !waiting.iter().any(|&other| self.implies(promise, other))
                && (next >= NO || self.is_new([next, promise])?)
            {
                moved.push([next, promise]);
                waiting.extend((next >= NO).then_some(promise));
            }
        }
        self.forget_visits();
        while moved.pop_if(|[node, _]| *node == NO).is_some() {}
        Ok(moved)
    }

    /// The condition that the next symbol is on one of `sides`.
    fn on_sides(&mut self, sides: Sides) -> u32 {
        if sides == Sides::ALL || sides == Sides::NONE {
            return u32::from(sides == Sides::ALL);
        }
        let (number, new): (u32, bool) = self.conditions.intern(&[SIDES, sides.0.into()]);
        if new {
            self.rows.push((
                self.sides.iter().map(|&side| sides.contains(side).into()).collect(),
                sides.contains(Side::Edge),
            ));
        }
        number
    }

    /// The condition that `condition` fails.
    pub fn negation(&mut self, condition: u32) -> Result<u32> {
        if condition == FALSE {
            return Ok(TRUE);
        }
        let promise: u32 = self.with(KEPT, condition);
        self.condition(0, vec![[NO, promise], [YES, KEPT]])
    }

    /// The condition that the first of `threads` to succeed says yes, as one does that comes to a match.
    pub fn condition(&mut self, past: u32, threads: Vec<Thread>) -> Result<u32> {
        let mut pending: Vec<u32> = Vec::new();
        let first: u32 = self.intern(past, threads, &mut pending);
        while let Some(number) = pending.pop() {
            let key: Vec<u32> = self.conditions.get(number as usize).to_vec();
            let closed: Vec<Thread> = self.closure(key[0], key[1..].as_chunks().0)?;
            let mut row: Vec<u32> = Vec::new();
            for column in 0..self.sides.len() {
                let moved: Vec<Thread> = self.step(&closed, column, Some(YES))?;
                row.push(self.intern(self.pasts[key[0] as usize].row[column], moved, &mut pending));
            }
            let ends = |&&[node, promise]: &&Thread| {
                !matches!(self.nfa.nodes.get(node as usize), Some(Node::Read { .. }))
                    && self.promises.get(promise as usize).iter().all(|&condition| self.rows[condition as usize].1)
            };
            self.rows[number as usize] = (row.into(), closed.iter().find(ends).is_some_and(|thread| thread[0] != NO));
            self.budget.check_states(self.rows.len())?;
        }
        Ok(first)
    }

    fn intern(&mut self, past: u32, mut threads: Vec<Thread>, pending: &mut Vec<u32>) -> u32 {
        while threads.pop_if(|[node, _]| *node == NO).is_some() {}
        if threads.iter().all(|thread| thread[0] != NO) {
            let is_sure = |&[node, promise]: &Thread| {
                promise == KEPT && matches!(self.nfa.nodes.get(node as usize), None | Some(Node::Match(_)))
            };
            if threads.iter().any(is_sure) {
                return TRUE;
            }
            in_order(&mut threads);
        }
        match threads[..] {
            [[NO, KEPT], ..] => return FALSE,
            [[YES, promise]] if self.promises.get(promise as usize).len() == 1 => {
                return self.promises.get(promise as usize)[0];
            }
            _ => {}
        }
        let (number, new): (u32, bool) = self.conditions.intern(&self.key(past, &threads));
        if new {
            self.rows.push(Default::default());
            pending.push(number);
        }
        number
    }

    /// Whether `node` is the end of a pattern or of a body, and for which rule.
    pub fn rule_at(&self, node: u32) -> Option<u32> {
        if let Some(Node::Match(rule)) = self.nfa.nodes.get(node as usize) { Some(*rule) } else { None }
    }
}

/// Sorts threads whose priorities play no part, so that equal sets are equal lists.
pub(super) fn in_order(threads: &mut Vec<Thread>) {
    threads.order();
    threads.dedup();
}
