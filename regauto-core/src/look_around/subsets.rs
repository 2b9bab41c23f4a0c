//! Steps lists of threads over an NFA with look-around, and builds the look-ahead DFA that checks their assumptions.
//!
//! A thread does not wait at a look-around. It goes on at once, and adds the condition to its pending set. Each symbol
//! moves those conditions on too: one that becomes true is dropped, and one that becomes false ends the thread.
//!
//! In `(?!ab)a\w`, the thread has "not `ab`" pending at the start, and "not `b`" after `a`. A `b` then ends it, and
//! any other letter leaves it with nothing pending.
//!
//! Invariant: no list has a thread after a better one at the same node whose pending set is a subset of its own.

use super::thread::{At, BehindId, ConditionId, PendingId, Thread, decode, encode, normalize, trim};
use crate::alphabet::{Classes, Side, Sides};
use crate::error::Result;
use crate::limits::Budget;
use crate::nfa::{Node, NodeId, PriorityNfa};
use crate::util::{FastMap, Gather, SliceInterner, reached};

/// Heads the key of a condition that looks only at the side of the next symbol.
const SIDES: u32 = u32::MAX;

pub(super) struct Subsets<'a> {
    pub nfa: &'a PriorityNfa,
    pub budget: &'a mut Budget,
    /// The side of each column: those of the classes, and then that of invalid UTF-8.
    pub sides: Vec<Side>,
    /// For each set of the NFA, whether it holds each column.
    members: Vec<Box<[bool]>>,
    /// The look-behind DFA, by [`BehindId`].
    pub behind: Vec<BehindState>,
    /// For each node, whether a path from it meets an assertion that depends on the look-behind state.
    looks_behind: Vec<bool>,
    /// The look-ahead DFA, by [`ConditionId`].
    pub ahead: Vec<AheadState>,
    /// A look-ahead state is a look-behind state and an ordered list of threads. The first finished thread whose
    /// pending conditions hold gives the verdict.
    ahead_keys: SliceInterner,
    /// The conditions of each [`PendingId`], ascending.
    pending_sets: SliceInterner,
    /// What each pending set becomes after each column, once that has been asked.
    pending_rows: FastMap<u32, Box<[Option<PendingId>]>>,
    /// The pending sets with which each node has been visited in this step, and the nodes that have any.
    visits: Box<[Vec<PendingId>]>,
    visited: Vec<NodeId>,
}

#[derive(Clone)]
pub(super) struct BehindState {
    pub row: Vec<BehindId>,
    /// The side of the last symbol.
    pub side: Side,
    /// What each look-around that has been determinized so far still demands of the input ahead.
    pub conditions: Vec<ConditionId>,
}

#[derive(Default)]
pub(super) struct AheadState {
    pub row: Vec<ConditionId>,
    /// Whether the condition holds at the end of the input.
    pub may_end: bool,
}

impl<'a> Subsets<'a> {
    /// Starts with a look-behind DFA that knows only the side of the last symbol.
    pub fn new(nfa: &'a PriorityNfa, classes: &Classes, budget: &'a mut Budget) -> Subsets<'a> {
        let sides: Vec<Side> = classes.sides.iter().copied().chain([Side::Other]).gather();
        let members = nfa.sets.iter().map(|set| {
            let mut members: Box<[bool]> = vec![false; sides.len()].into();
            for class in &classes.partition.classes_of(set) {
                members[class.index()] = true;
            }
            members
        });
        let mut leaders: Vec<Side> = classes.groups.leaders();
        let first: usize = leaders.iter().position(|&side| side == classes.groups.leader(Side::Edge)).unwrap_or(0);
        leaders.swap(0, first);
        let after = |side: &Side| BehindId::new(leaders.iter().take_while(|&leader| leader != side).count());
        let row: Vec<BehindId> = sides.iter().gather_map(after);
        let (mut ahead_keys, mut pending_sets): (SliceInterner, SliceInterner) = Default::default();
        pending_sets.intern(&[]);
        ahead_keys.intern(&encode(BehindId::START, &[]));
        ahead_keys.intern(&encode(BehindId::START, &[Thread::new(At::Accepts)]));
        let constant =
            |holds: bool| AheadState { row: vec![ConditionId::constant(holds); sides.len()], may_end: holds };
        Subsets {
            members: members.gather(),
            behind: leaders.iter().gather_map(|&side| BehindState { row: row.clone(), side, conditions: Vec::new() }),
            looks_behind: Vec::new(),
            ahead: vec![constant(false), constant(true)],
            ahead_keys,
            pending_sets,
            pending_rows: FastMap::default(),
            visits: vec![Vec::new(); nfa.nodes.len()].into(),
            visited: Vec::new(),
            nfa,
            budget,
            sides,
        }
    }

    /// Finds the nodes for which the look-behind state matters, by the look-arounds determinized so far.
    pub fn find_what_looks_behind(&mut self) -> Result<()> {
        let (nodes, behind): (&[Node], &[BehindState]) = (&self.nfa.nodes, &self.behind);
        self.budget.spend(20 * nodes.len())?;
        let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
        for (number, node) in nodes.iter().enumerate() {
            for next in node.successors() {
                predecessors[next.index()].push(number);
            }
        }
        let varies = |&node: &usize| match nodes[node] {
            Node::Assert { assertion, .. } => {
                behind.iter().any(|state| assertion.guard.given(state.side) != assertion.guard.given(behind[0].side))
            }
            Node::Around { number, .. } => behind
                .iter()
                .any(|state| state.conditions.get(number.index()) != behind[0].conditions.get(number.index())),
            _ => false,
        };
        self.looks_behind = reached(&predecessors, (0..nodes.len()).gather_if(varies));
        Ok(())
    }

    /// The key of a state with these `threads`. It leaves out `behind` if that matters to none of them.
    pub fn key(&self, behind: BehindId, threads: &[Thread]) -> Vec<u32> {
        let looks = |thread: &Thread| matches!(thread.at, At::Node(node) if self.looks_behind[node.index()]);
        encode(if threads.iter().any(looks) { behind } else { BehindId::START }, threads)
    }

    /// The ε-closure of `threads`, in order of priority: those that read a symbol or have matched.
    pub fn closure(&mut self, behind: BehindId, threads: Vec<Thread>) -> Result<Vec<Thread>> {
        let (nfa, mut closed, mut stack): (&PriorityNfa, Vec<Thread>, Vec<Thread>) = (self.nfa, Vec::new(), threads);
        stack.reverse();
        while let Some(thread @ Thread { at, pending }) = stack.pop() {
            let At::Node(node) = at else {
                closed.push(thread);
                continue;
            };
            if !self.visit(node, pending)? {
                continue;
            }
            let (condition, next): (ConditionId, NodeId) = match &nfa.nodes[node.index()] {
                Node::Read { .. } | Node::Match(_) => {
                    closed.push(thread);
                    continue;
                }
                Node::Split(choices) => {
                    for &choice in choices.iter().rev() {
                        stack.push(Thread { at: At::Node(choice), pending });
                    }
                    continue;
                }
                Node::Tag { next, .. } => (ConditionId::TRUE, *next),
                Node::Assert { assertion, next } => {
                    (self.next_side_in(assertion.guard.given(self.behind[behind.index()].side)), *next)
                }
                Node::Around { number, next } => (self.behind[behind.index()].conditions[number.index()], *next),
            };
            if condition != ConditionId::FALSE {
                stack.push(Thread { at: At::Node(next), pending: self.with(pending, condition) });
            }
        }
        self.forget_visits();
        Ok(closed)
    }

    /// Notes a visit to `node`, and returns true, unless a better thread has been there with no more pending.
    fn visit(&mut self, node: NodeId, pending: PendingId) -> Result<bool> {
        let earlier: &[PendingId] = &self.visits[node.index()];
        self.budget.spend(10 + 5 * earlier.len())?;
        if self.implies_any(pending, earlier) {
            return Ok(false);
        }
        self.visited.push(node);
        self.visits[node.index()].push(pending);
        Ok(true)
    }

    fn forget_visits(&mut self) {
        while let Some(node) = self.visited.pop() {
            self.visits[node.index()].clear();
        }
    }

    /// Whether one of `others` is a subset of `pending`.
    fn implies_any(&self, pending: PendingId, others: &[PendingId]) -> bool {
        let own: &[u32] = self.pending_sets.get(pending.index());
        let is_subset = |other: PendingId| self.pending_sets.get(other.index()).iter().all(|one| own.contains(one));
        others.iter().any(|&other| other.0 == pending.0 || is_subset(other))
    }

    /// `pending` and `condition`, which is not false.
    fn with(&mut self, pending: PendingId, condition: ConditionId) -> PendingId {
        let mut all: Vec<u32> = self.pending_sets.get(pending.index()).to_vec();
        if let (Err(place), false) = (all.binary_search(&condition.0), condition == ConditionId::TRUE) {
            all.insert(place, condition.0);
        }
        PendingId::new(self.pending_sets.intern(&all).0 as usize)
    }

    /// What is left of `pending` after `column`, unless that makes one of its conditions false.
    fn pending_after(&mut self, pending: PendingId, column: usize) -> Option<PendingId> {
        if pending == PendingId::EMPTY {
            return Some(pending);
        }
        if !self.pending_rows.contains_key(&pending.0) {
            let (all, columns): (Vec<u32>, usize) = (self.pending_sets.get(pending.index()).to_vec(), self.sides.len());
            let left = |column: usize| {
                all.iter().try_fold(PendingId::EMPTY, |left, &one| match self.ahead[one as usize].row[column] {
                    ConditionId::FALSE => None,
                    next => Some(self.with(left, next)),
                })
            };
            let row: Box<[Option<PendingId>]> = (0..columns).map(left).gather::<Vec<_>>().into();
            self.pending_rows.insert(pending.0, row);
        }
        self.pending_rows[&pending.0][column]
    }

    /// The threads that follow `closed` over `column`. One at a match node goes on as `matched`, or else ends.
    pub fn step(&mut self, closed: &[Thread], column: usize, matched: Option<At>) -> Result<Vec<Thread>> {
        let (mut moved, mut finished): (Vec<Thread>, Vec<PendingId>) = Default::default();
        self.budget.spend(20 + 4 * closed.len())?;
        for thread in closed {
            let next: Option<At> = match self.node_of(thread) {
                Some(Node::Read { set, next }) => self.members[set.index()][column].then_some(At::Node(*next)),
                Some(_) => matched,
                None => Some(thread.at),
            };
            let Some(at) = next else { continue };
            let Some(pending) = self.pending_after(thread.pending, column) else { continue };
            self.budget.spend(5 * finished.len())?;
            // Whenever this thread could give the verdict, a better one that has finished does.
            if self.implies_any(pending, &finished) {
                continue;
            }
            match at {
                At::Node(node) if !self.visit(node, pending)? => continue,
                At::Node(_) => {}
                At::Accepts | At::Rejects => finished.push(pending),
            }
            moved.push(Thread { at, pending });
        }
        self.forget_visits();
        trim(&mut moved);
        Ok(moved)
    }

    /// The condition that the next symbol is on one of `sides`.
    fn next_side_in(&mut self, sides: Sides) -> ConditionId {
        if sides == Sides::ALL || sides == Sides::NONE {
            return ConditionId::constant(sides == Sides::ALL);
        }
        let (number, is_new): (u32, bool) = self.ahead_keys.intern(&[SIDES, sides.0.into()]);
        if is_new {
            let row = self.sides.iter().map(|&side| ConditionId::constant(sides.contains(side)));
            self.ahead.push(AheadState { row: row.gather(), may_end: sides.contains(Side::Edge) });
        }
        ConditionId(number)
    }

    /// The condition that `condition` fails.
    pub fn negation(&mut self, condition: ConditionId) -> Result<ConditionId> {
        if condition == ConditionId::FALSE {
            return Ok(ConditionId::TRUE);
        }
        let pending: PendingId = self.with(PendingId::EMPTY, condition);
        self.condition(BehindId::START, vec![Thread { at: At::Rejects, pending }, Thread::new(At::Accepts)])
    }

    /// The condition that the verdict of `threads` is to accept, which a thread does when it reaches a match node.
    pub fn condition(&mut self, behind: BehindId, threads: Vec<Thread>) -> Result<ConditionId> {
        let mut unbuilt: Vec<ConditionId> = Vec::new();
        let first: ConditionId = self.intern(behind, threads, &mut unbuilt);
        while let Some(condition) = unbuilt.pop() {
            let (behind, threads): (BehindId, Vec<Thread>) = decode(self.ahead_keys.get(condition.index()));
            let (closed, mut row): (Vec<Thread>, Vec<ConditionId>) = (self.closure(behind, threads)?, Vec::new());
            for column in 0..self.sides.len() {
                let moved: Vec<Thread> = self.step(&closed, column, Some(At::Accepts))?;
                row.push(self.intern(self.behind[behind.index()].row[column], moved, &mut unbuilt));
            }
            let wins_at_end = |thread: &&Thread| {
                !matches!(self.node_of(thread), Some(Node::Read { .. }))
                    && self.pending_sets.get(thread.pending.index()).iter().all(|&one| self.ahead[one as usize].may_end)
            };
            let may_end: bool = closed.iter().find(wins_at_end).is_some_and(|thread| thread.at != At::Rejects);
            self.ahead[condition.index()] = AheadState { row, may_end };
            self.budget.check_states(self.ahead.len())?;
        }
        Ok(first)
    }

    /// The look-ahead state of `threads`. If it is new, it joins `unbuilt`.
    fn intern(&mut self, behind: BehindId, mut threads: Vec<Thread>, unbuilt: &mut Vec<ConditionId>) -> ConditionId {
        trim(&mut threads);
        if !threads.iter().any(|thread| matches!(thread.at, At::Rejects)) {
            let is_sure = |thread: &Thread| {
                thread.pending == PendingId::EMPTY && matches!(self.node_of(thread), None | Some(Node::Match(_)))
            };
            if threads.iter().any(is_sure) {
                return ConditionId::TRUE;
            }
            normalize(&mut threads);
        }
        match threads[..] {
            [Thread { at: At::Rejects, pending: PendingId::EMPTY }, ..] => return ConditionId::FALSE,
            [Thread { at: At::Accepts, pending }] => {
                if let [only] = *self.pending_sets.get(pending.index()) {
                    return ConditionId::new(only as usize);
                }
            }
            _ => {}
        }
        let (number, is_new): (u32, bool) = self.ahead_keys.intern(&self.key(behind, &threads));
        if is_new {
            self.ahead.push(AheadState::default());
            unbuilt.push(ConditionId(number));
        }
        ConditionId(number)
    }

    /// The node at which `thread` is, unless it has finished.
    pub fn node_of(&self, thread: &Thread) -> Option<&'a Node> {
        if let At::Node(node) = thread.at { Some(&self.nfa.nodes[node.index()]) } else { None }
    }
}
