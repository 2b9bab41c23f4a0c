//! States described a byte at a time, for the runtime to turn into straight code.
//!
//! A record need not say everything about its state. What it leaves out, such as characters outside
//! ASCII or the moves past the first few, the runtime looks up in the table.

use super::runs::{Bytes, Run, side_of_byte};
use super::{EffectId, Move, TaggedDfa};
use crate::automaton::StateId;
use crate::tables::ByteSet;
use crate::util::Ordered;

/// An automaton with more states is only walked as a table.
const MOST_STATES: usize = 128;
/// The branches of one record.
const MOST_BRANCHES: usize = 6;

/// A summary; two rows of exits; the effects of a match at the end of the input and elsewhere; and
/// for each branch its test and its effect.
pub type Record = [Row; 5 + 2 * MOST_BRANCHES];
type Row = [u8; 16];

/// Whether a match ends at a place.
#[derive(Clone, Copy)]
enum Ending {
    No,
    Yes,
    LookUp,
}

/// A record for each state but the dead one, or none at all.
pub fn records(dfa: &TaggedDfa, bytes: &Bytes, runs: &[Option<Run>], slots: usize) -> Vec<Record> {
    if dfa.state_count() > MOST_STATES + 1 || dfa.registers > usize::from(u8::MAX) {
        return Vec::new();
    }
    let coder: Coder<'_> = Coder { dfa, bytes, position: slots as u32 };
    dfa.machine.transitions.states().zip(runs).skip(1).map(|(state, &run)| coder.record(state, run)).collect()
}

/// The single bytes on which a state does one thing.
struct Branch {
    to: StateId,
    effect: EffectId,
    /// Whether a match ends before them.
    after_match: bool,
    bytes: Vec<u8>,
}

struct Coder<'a> {
    dfa: &'a TaggedDfa,
    bytes: &'a Bytes,
    /// The register that stands for the position.
    position: u32,
}

impl Coder<'_> {
    fn record(&self, state: StateId, run: Option<Run>) -> Record {
        let branches: Vec<Branch> = self.branches(state, run.filter(|run| !run.has_effect).map(|run| run.exits));
        let rows = branches.iter().filter_map(|branch| Some([self.test(branch)?, self.effect(branch.effect)?]));
        let rows: Vec<[Row; 2]> = rows.take(MOST_BRANCHES).collect();
        let (at_end, at_end_effect): (Ending, Row) = self.ending(&self.dfa.machine.verdicts[state.index()][..1]);
        let (inside, inside_effect): (Ending, Row) = self.ending(&self.dfa.machine.verdicts[state.index()][1..]);

        let mut record: Record = [[0; 16]; _];
        let complete: bool = rows.len() == branches.len();
        let summary = [
            run.map_or(0, |run| 1 + u8::from(run.has_effect)),
            rows.len() as u8,
            complete.into(),
            at_end as u8,
            inside as u8,
        ];
        record[0][..summary.len()].copy_from_slice(&summary);
        record[1..3].as_flattened_mut().copy_from_slice(&run.map(|run| run.exits).unwrap_or_default().0);
        (record[3], record[4]) = (at_end_effect, inside_effect);
        record[5..5 + 2 * rows.len()].copy_from_slice(rows.as_flattened());
        record
    }

    /// The widest first, as the likeliest. With `exits`, no other byte gets as far as a branch.
    fn branches(&self, state: StateId, exits: Option<ByteSet>) -> Vec<Branch> {
        let mut move_of: Vec<Option<Move>> = vec![None; self.dfa.machine.partition.class_count()];
        self.dfa.moves(state).for_each(|step| move_of[step.class.index()] = Some(step));
        let mut branches: Vec<Branch> = Vec::new();
        for (class, byte) in self.bytes.singles.iter().zip(0..=u8::MAX) {
            let Some(Move { to, effect, .. }) = move_of[class.index()] else { continue };
            if exits.is_some_and(|exits| !exits.contains(byte)) {
                continue;
            }
            let after_match: bool = self.dfa.machine.verdicts[state.index()][side_of_byte(byte) as usize].is_some();
            match branches
                .iter_mut()
                .find(|other| other.to == to && other.effect == effect && other.after_match == after_match)
            {
                Some(branch) => branch.bytes.push(byte),
                None => branches.push(Branch { to, effect, after_match, bytes: vec![byte] }),
            }
        }
        branches.order_by_key(|branch| std::cmp::Reverse(branch.bytes.len()));
        branches
    }

    /// The next state; whether a match ends first; the first and last byte; whether all between
    /// them belong; and from the ninth byte on a bit for each class that does.
    fn test(&self, branch: &Branch) -> Option<Row> {
        let (first, last): (u8, u8) = (*branch.bytes.first()?, *branch.bytes.last()?);
        let is_range: bool = usize::from(last - first) + 1 == branch.bytes.len();
        let mut classes: u64 = 0;
        for &byte in branch.bytes.iter().filter(|_| !is_range) {
            classes |= 1_u64.checked_shl(self.bytes.singles[usize::from(byte)].0)?;
        }
        let mut row: Row = [0; 16];
        row[..5].copy_from_slice(&[branch.to.0 as u8, branch.after_match.into(), first, last, is_range.into()]);
        row[8..].copy_from_slice(&classes.to_le_bytes());
        Some(row)
    }

    /// How many assignments there are, and from the third byte on their targets and sources. The
    /// position is 255.
    fn effect(&self, effect: EffectId) -> Option<Row> {
        let mut row: Row = [0; 16];
        let assignments = &self.dfa.effects[effect.index()];
        for (pair, assignment) in row.get_mut(2..2 + 2 * assignments.len())?.chunks_mut(2).zip(assignments) {
            let source: u8 = if assignment.source == self.position { u8::MAX } else { assignment.source as u8 };
            pair.copy_from_slice(&[assignment.target as u8, source]);
        }
        row[0] = assignments.len() as u8;
        Some(row)
    }

    /// What these endings have in common.
    fn ending(&self, endings: &[Option<EffectId>]) -> (Ending, Row) {
        match endings[0].map(|effect| self.effect(effect)) {
            _ if endings.iter().any(|&ending| ending != endings[0]) => (Ending::LookUp, [0; 16]),
            None => (Ending::No, [0; 16]),
            Some(None) => (Ending::LookUp, [0; 16]),
            Some(Some(row)) => (Ending::Yes, row),
        }
    }
}
