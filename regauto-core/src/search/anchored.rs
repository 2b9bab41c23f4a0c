//! The automaton that a search tries at each possible start, and what can be read off it.

use std::borrow::Cow;

use super::prefilter::frequency::{CONTINUATIONS, union};
use crate::alphabet::{Alphabet, ClassId, Side, Sides, Symbol};
use crate::automaton::{Dfa, Edge, Machine, StateId};
use crate::tables::ByteSet;
use crate::util::{FastSet, Ordered};

/// The edges that may be looked at to learn which starts fail together.
const MOST_COMPARED_EDGES: usize = 8_000;

/// Where two walks over the same input are: the one that started later, and the earlier one.
type Pair = (StateId, StateId);

pub(crate) struct Anchored<'a> {
    /// Over classes that each lie on one side.
    pub machine: Cow<'a, Machine<Sides>>,
    /// The side of each class; empty without assertions.
    pub sides: Vec<Side>,
    /// For each byte, the classes of the symbols that begin with it.
    classes_of_byte: Vec<Vec<ClassId>>,
}

/// A set of classes as the bytes that their symbols begin with.
pub(crate) struct FirstBytes {
    /// Every symbol that begins with one of these is a member.
    pub sure: ByteSet,
    /// Some symbol that begins with one of these is.
    pub possible: ByteSet,
}

impl<'a> Anchored<'a> {
    pub fn new(dfa: &'a Dfa) -> Anchored<'a> {
        let (machine, sides): (Cow<'a, Machine<Sides>>, Vec<Side>) = if dfa.has_assertions() {
            let (machine, sides) = dfa.with_sides();
            (Cow::Owned(machine), sides)
        } else {
            (Cow::Borrowed(dfa.machine()), Vec::new())
        };
        let lead = |symbol: Symbol| match symbol {
            _ if dfa.alphabet() == Alphabet::Bytes => symbol,
            ..0x80 => symbol,
            0x80..0x800 => 0xC0 | symbol >> 6,
            0x800..0x1_0000 => 0xE0 | symbol >> 12,
            _ => 0xF0 | symbol >> 18,
        };
        let mut classes_of_byte: Vec<Vec<ClassId>> = vec![Vec::new(); 256];
        let mut latest_byte: Vec<Option<Symbol>> = vec![None; machine.partition.class_count()];
        for (first, last, class) in machine.partition.runs() {
            for byte in lead(first)..lead(last) + 1 {
                let is_lead: bool = dfa.alphabet() == Alphabet::Bytes || !(0x80..0xC2).contains(&byte);
                if is_lead && latest_byte[class.index()].replace(byte) != Some(byte) {
                    classes_of_byte[byte as usize].push(class);
                }
            }
        }
        Anchored { machine, sides, classes_of_byte }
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

    /// Whether every match starts where the input does.
    pub fn starts_at_edge(&self) -> bool {
        self.machine.starts[1..].iter().all(|&start| start == StateId::DEAD)
    }

    /// Whether every match ends where the input does.
    pub fn ends_at_edge(&self) -> bool {
        self.machine.verdicts.iter().all(|verdict| verdict.0 & !(1 << Side::Edge as u8) == 0)
    }

    /// For each class, whether it is among `classes`.
    pub fn members(&self, classes: impl Iterator<Item = ClassId>) -> Vec<bool> {
        let mut members: Vec<bool> = vec![false; self.class_count()];
        classes.for_each(|class| members[class.index()] = true);
        members
    }

    pub fn first_bytes(&self, members: &[bool]) -> FirstBytes {
        let (mut sure, mut possible): (ByteSet, ByteSet) = Default::default();
        let (classes_of_byte, mut byte): (&[Vec<ClassId>], usize) = (&self.classes_of_byte, 0);
        while byte < 256 {
            let (mut classes, mut all, mut any): (&[ClassId], bool, bool) = (&classes_of_byte[byte], true, false);
            while let [class, rest @ ..] = classes {
                (classes, all, any) = (rest, all & members[class.index()], any | members[class.index()]);
            }
            if any {
                possible.insert(byte as u8);
            }
            if any && all {
                sure.insert(byte as u8);
            }
            byte += 1;
        }
        FirstBytes { sure, possible }
    }

    /// The bytes at which a run of `members` may end: the set for valid text, then that for any bytes.
    pub fn exits(&self, members: &[bool]) -> Vec<u8> {
        let sure: ByteSet = self.first_bytes(members).sure;
        let (mut in_valid, mut in_any): (ByteSet, ByteSet) = (sure, sure);
        if self.is_text() && sure.0[16..] != [0; 16] {
            in_valid = union(sure, &CONTINUATIONS);
            in_any.0[16..].fill(0);
        }
        in_valid.0.iter().chain(&in_any.0).map(|passed| !passed).collect()
    }

    /// Whether a walk can go on without bound and without accepting.
    pub fn can_overshoot(&self) -> bool {
        // Peels off the states that nothing leads to. What remains lies on or after a cycle.
        let verdicts: &[Sides] = &self.machine.verdicts;
        let mut incoming: Vec<u32> = vec![0; verdicts.len()];
        let incoming: &mut [u32] = &mut incoming;
        let unsure: Vec<StateId> =
            self.machine.transitions.states().filter(|state| verdicts[state.index()].0 != Sides::ALL.0).collect();
        for &state in &unsure {
            let mut row: &[Edge] = self.row(state);
            while let [edge, rest @ ..] = row {
                incoming[edge.to.index()] += 1;
                row = rest;
            }
        }
        let mut free: Vec<StateId> = unsure.iter().copied().filter(|state| incoming[state.index()] == 0).collect();
        let mut left: usize = unsure.len();
        while let Some(state) = free.pop() {
            left -= 1;
            let mut row: &[Edge] = self.row(state);
            while let [edge, rest @ ..] = row {
                incoming[edge.to.index()] -= 1;
                if incoming[edge.to.index()] == 0 && verdicts[edge.to.index()].0 != Sides::ALL.0 {
                    free.push(edge.to);
                }
                row = rest;
            }
        }
        left > 0
    }

    /// For each class, whether a start that fails on it shows that the next start fails too, as
    /// every letter does for `[a-z]+ing`.
    pub fn failing_together(&self) -> Vec<bool> {
        let mut starts: Vec<StateId> = self.machine.starts.clone();
        starts.dedup();
        let (mut proven, mut edges): (FastSet<Pair>, usize) = (FastSet::default(), 0);
        let holds = |class: ClassId| {
            starts.iter().all(|&start| {
                let pair: Pair = (self.start(self.side(class)), self.machine.transitions.next(start, class));
                self.succeeds_no_later(pair, &mut proven, &mut edges)
            })
        };
        self.machine.partition.classes().map(holds).collect()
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
            pending.extend(open.map(|edge| (edge.to, self.machine.transitions.next(earlier, edge.class))));
        }
        proven.extend(met);
        true
    }
}
