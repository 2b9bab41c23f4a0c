//! The automaton that a search tries at each possible start, and what can be read off it.

use std::borrow::Cow;

use crate::alphabet::{Alphabet, ClassId, Side, Sides};
use crate::automaton::{Dfa, Edge, Machine, StateId};
use crate::tables::ByteSet;
use crate::tables::skips::Leads;
use crate::util::{FastSet, Gather, Ordered, PushAll};

/// The edges that may be looked at to learn which starts fail together.
const MOST_COMPARED_EDGES: usize = 8_000;

/// Where two walks over the same input are: the one that started later, and the earlier one.
type Pair = (StateId, StateId);

pub(crate) struct Anchored<'a> {
    /// Over classes that each lie on one side.
    pub machine: Cow<'a, Machine<Sides>>,
    /// The side of each class; empty without assertions.
    pub sides: Vec<Side>,
    pub leads: Leads,
}

impl<'a> Anchored<'a> {
    pub fn new(dfa: &'a Dfa) -> Anchored<'a> {
        let (machine, sides): (Cow<'a, Machine<Sides>>, Vec<Side>) = if dfa.has_assertions() {
            let (machine, sides) = dfa.with_sides();
            (Cow::Owned(machine), sides)
        } else {
            (Cow::Borrowed(dfa.machine()), Vec::new())
        };
        Anchored { leads: Leads::new(&machine.partition), machine, sides }
    }

    pub fn is_text(&self) -> bool {
        self.machine.partition.alphabet() == Alphabet::Unicode
    }

    pub fn class_count(&self) -> usize {
        self.machine.partition.class_count()
    }

    pub fn side(&self, class: ClassId) -> Side {
        self.sides.get(class.index()).copied().unwrap_or(Side::Other)
    }

    pub fn start(&self, before: Side) -> StateId {
        self.machine.starts[before as usize]
    }

    pub fn verdict(&self, state: StateId) -> Sides {
        self.machine.verdicts[state.index()]
    }

    pub fn row(&self, state: StateId) -> &[Edge] {
        self.machine.transitions.row(state)
    }

    /// The distinct entries but the dead state.
    pub fn live_starts(&self) -> Vec<StateId> {
        let mut starts: Vec<StateId> = self.machine.starts.clone();
        starts.order();
        starts.dedup();
        starts.retain(|&start| start != StateId::DEAD);
        starts
    }

    pub fn matches_empty(&self) -> bool {
        self.machine.starts.iter().any(|&start| self.verdict(start) != Sides::NONE)
    }

    /// The classes that `states` read.
    pub fn classes_read(&self, states: &[StateId]) -> Vec<ClassId> {
        states.iter().flat_map(|&state| self.row(state)).gather_map(|edge| edge.class)
    }

    /// Whether a walk from the edge goes far over both letters and spaces, with no loop that it could skip and no match.
    pub fn passes_any_text(&self) -> bool {
        const STEPS: usize = 16;
        let next = |state: StateId, byte: u8| {
            self.machine.transitions.next(state, self.machine.partition.class_of(byte.into()))
        };
        let step = |state: StateId, _: usize| {
            let goes_on = |to: &StateId| ![StateId::DEAD, state].contains(to) && self.verdict(*to) == Sides::NONE;
            Some(next(state, b'e')).filter(goes_on).and(Some(next(state, b' ')).filter(goes_on))
        };
        (0..STEPS).try_fold(self.start(Side::Edge), step).is_some()
    }

    /// Whether a walk can go on without bound and without accepting.
    pub fn can_overshoot(&self) -> bool {
        let verdicts: &[Sides] = &self.machine.verdicts;
        let undecided: Vec<bool> = verdicts.iter().gather_map(|&verdict| verdict != Sides::ALL);
        self.machine.transitions.endless(&undecided).contains(&true)
    }

    /// The bytes before which a match can begin. And if a start that fails shows that later ones do, the bytes at which
    /// those end: in valid text, and in any bytes.
    pub fn hopeful_starts(&self) -> (ByteSet, Option<[ByteSet; 2]>) {
        let mut read_first: Vec<ClassId> = self.classes_read(&self.live_starts());
        read_first.order();
        read_first.dedup();
        let first: ByteSet = match self.matches_empty() {
            true => ByteSet::ALL,
            false => self.leads.first_bytes(&read_first).possible,
        };
        let together: Vec<ClassId> = self.failing_together(read_first);
        (first, (!together.is_empty()).then(|| self.leads.exits(&together)))
    }

    /// Those of `classes` on which a start that fails shows that the next start fails too, as every
    /// letter does for `[a-z]+ing`.
    pub fn failing_together(&self, mut classes: Vec<ClassId>) -> Vec<ClassId> {
        let mut starts: Vec<StateId> = self.machine.starts.clone();
        starts.dedup();
        let (mut proven, mut edges): (FastSet<Pair>, usize) = (FastSet::default(), 0);
        let holds = |&class: &ClassId| {
            starts.iter().all(|&start| {
                let pair: Pair = (self.start(self.side(class)), self.machine.transitions.next(start, class));
                self.succeeds_no_later(pair, &mut proven, &mut edges)
            })
        };
        classes.retain(holds);
        classes
    }

    /// Whether on any input the second state of `pair` reaches acceptance no later than the first.
    fn succeeds_no_later(&self, pair: Pair, proven: &mut FastSet<Pair>, edges: &mut usize) -> bool {
        let (mut pending, mut met): (Vec<Pair>, FastSet<Pair>) = (vec![pair], FastSet::default());
        while let Some(pair @ (later, earlier)) = pending.pop() {
            if later == earlier || later == StateId::DEAD || proven.contains(&pair) || !met.insert(pair) {
                continue;
            }
            *edges += self.row(later).len();
            let accepted: Sides = self.verdict(earlier);
            if earlier == StateId::DEAD || self.verdict(later).0 & !accepted.0 != 0 || *edges > MOST_COMPARED_EDGES {
                return false;
            }
            let open = self.row(later).iter().filter(|edge| !accepted.contains(self.side(edge.class)));
            pending.push_all(open.map(|edge| (edge.to, self.machine.transitions.next(earlier, edge.class))));
        }
        proven.extend(met.members().iter().copied());
        true
    }
}
