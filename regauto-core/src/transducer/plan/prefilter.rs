//! Finds the positions that vector code can copy without running the machine.
//!
//! In some state, a position is uneventful if running the machine from there gives what copying
//! one symbol and running it from the next would give. That is proved by running both ways for up
//! to three symbols, until they have written the same and are in the same state. So a lone space
//! is uneventful to a rule that shortens runs of spaces, and `c` before `x` to one that replaces
//! `cat`, though the machine leaves its state for both.

use regauto_tables::transducer::MOST_PREFILTERS;
use regauto_tables::transducer::owned::Events;

use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::automaton::StateId;
use crate::tables::ByteSet;
use crate::transducer::deterministic::{Deterministic, Lookahead, Step};
use crate::transducer::words::{self, COPY};
use crate::util::{Gather, Ordered};

/// The fewest single bytes that a state must copy or drop, and stay on.
const FEWEST_COPIED: usize = 8;
/// The most single bytes in a set of a sequence. A larger one would rule out little.
const MOST_BYTES: usize = 96;
const LONGEST_ESCAPE: usize = 4;
/// The pairs of runs that one machine may try. Past that, bytes count as eventful.
const MOST_TRIALS: usize = 60_000;

/// The prefilter of `state`, where `sequence` is none, two or three sets.
pub(super) fn events(state: u32, always: ByteSet, sequence: &[ByteSet]) -> Events {
    let [first, second, third] = std::array::from_fn(|place| sequence.get(place).copied().unwrap_or_default());
    let rare: bool = (b' '..=b'~').filter(|&byte| always.contains(byte)).count() < 16;
    Events {
        state: state as usize + 1,
        rare,
        always,
        dropped: None,
        escape: 0,
        depth: sequence.len(),
        first,
        second,
        third,
    }
}

/// The bytes that the symbols of one kind start with.
#[derive(Default)]
struct Starts {
    singles: Vec<u8>,
    leads: Vec<u8>,
}

impl Starts {
    fn new(set: &SymbolSet, alphabet: Alphabet) -> Starts {
        let last_single: Symbol = if alphabet == Alphabet::Bytes { 0xFF } else { 0x7F };
        let singles: Vec<u8> = set.symbols().take_while(|&symbol| symbol <= last_single).gather_map(|byte| byte as u8);
        let lead = |symbol: Symbol| char::from_u32(symbol).unwrap_or_default().encode_utf8(&mut [0; 4]).as_bytes()[0];
        let longer = set.ranges().iter().filter(|range| range.1 > last_single);
        let mut leads: Vec<u8> = longer.gather_flat_map(|&(first, last)| lead(first.max(0x80))..=lead(last));
        leads.dedup();
        Starts { singles, leads }
    }

    fn all(&self) -> impl Iterator<Item = u8> + '_ {
        self.singles.iter().chain(&self.leads).copied()
    }
}

/// The state after a run, and each symbol written: a position and a code, or zero and the symbol.
type Run = (u32, Vec<(isize, u32)>);

struct Prover<'a> {
    machine: &'a Deterministic,
    /// For each kind of symbol: its class, its first bytes, and its only symbol if it has one.
    classes: Vec<u32>,
    starts: Vec<Starts>,
    singles: Vec<Option<Symbol>>,
    /// Whether the look-ahead is in its first state only at the end of the input.
    end_is_apart: bool,
    trials: usize,
}

/// The classes, with a kind of its own for each single byte that its class writes as fixed text, as
/// `\s` writes a space: for that byte alone, the output may be a copy.
fn kinds(machine: &Deterministic) -> Vec<(u32, SymbolSet)> {
    let mut kinds: Vec<(u32, SymbolSet)> = Vec::new();
    for (class, mut set) in (0..).zip(machine.partition.sets()) {
        let steps = (0..machine.rows.len().min(64) as u32).flat_map(|state| steps_on(machine, state, class));
        for &code in steps.flat_map(|step| machine.actions.get(step.action)) {
            if code < 0x80 && set.as_single().is_none() && set.contains(code) {
                kinds.push((class, SymbolSet::single(code)));
                set = set.difference(&SymbolSet::single(code));
            }
        }
        kinds.push((class, set));
    }
    kinds
}

/// The steps that `state` takes on `class`, before the first few states of any look-ahead.
fn steps_on(machine: &Deterministic, state: u32, class: u32) -> Vec<Step> {
    match &machine.lookahead {
        None => Vec::from_iter(machine.step(state, class)),
        Some(lookahead) => (0..lookahead.state_count().min(16) as u32)
            .gather_flat_map(|after| machine.step(state, lookahead.step(after, class).1)),
    }
}

/// The prefilters of the states that copy the most.
pub(crate) fn prefilters(machine: &Deterministic) -> Vec<Events> {
    let (classes, sets): (Vec<u32>, Vec<SymbolSet>) = kinds(machine).into_iter().unzip();
    let mut prover: Prover<'_> = Prover {
        machine,
        classes,
        starts: sets.iter().gather_map(|set| Starts::new(set, machine.partition.alphabet())),
        singles: sets.iter().gather_map(SymbolSet::as_single),
        end_is_apart: machine
            .lookahead
            .iter()
            .all(|lookahead| lookahead.0.transitions.incoming().row(StateId(1)).is_empty()),
        trials: 0,
    };
    let weigh = |state: u32| (prover.copied_bytes(state) + prover.dropped(state).count(), state);
    let mut homes: Vec<(usize, u32)> =
        (0..machine.rows.len() as u32).map(weigh).gather_if(|home| home.0 >= FEWEST_COPIED);
    homes.order_by_key(|&(copied, _)| std::cmp::Reverse(copied));
    homes.iter().take(MOST_PREFILTERS).gather_map(|&(_, state)| prover.events(state))
}

impl Prover<'_> {
    /// How many single bytes `state` copies and stays on, at least before some text.
    fn copied_bytes(&self, state: u32) -> usize {
        let copies = |step: &Step| step.to == state && self.machine.actions.get(step.action) == [COPY];
        if !self.machine.rows[state as usize].iter().any(copies) {
            return 0;
        }
        let copied = self
            .classes
            .iter()
            .zip(&self.starts)
            .filter(|(class, _)| steps_on(self.machine, state, **class).iter().any(copies));
        copied.map(|(_, starts)| starts.singles.len()).sum()
    }

    /// The single bytes on which `state` writes nothing and stays.
    fn dropped(&self, state: u32) -> ByteSet {
        let drops = |step: &Step| step.to == state && step.action == words::EMPTY;
        let mut dropped: ByteSet = ByteSet::default();
        if self.machine.lookahead.is_none() && self.machine.rows[state as usize].iter().any(drops) {
            for (&class, starts) in self.classes.iter().zip(&self.starts) {
                if self.machine.step(state, class).as_ref().is_some_and(drops) {
                    for &byte in &starts.singles {
                        dropped.insert(byte);
                    }
                }
            }
        }
        dropped
    }

    /// One more than the most symbols that lead away from `home` without writing, if that is few, and else zero.
    fn escape(&self, home: u32) -> usize {
        let mut states: Vec<u32> = vec![home];
        for length in 1..=LONGEST_ESCAPE {
            let steps = states.iter().flat_map(|&state| &self.machine.rows[state as usize]);
            states = steps.filter(|step| step.action == words::EMPTY && step.to != home).gather_map(|step| step.to);
            states.order();
            states.dedup();
            if states.is_empty() {
                return if length > 1 { length } else { 0 };
            }
        }
        0
    }

    fn events(&mut self, state: u32) -> Events {
        let mut always: ByteSet = ByteSet::default();
        let mut sequence: [ByteSet; 3] = Default::default();
        for first in 0..self.starts.len() {
            if self.is_uneventful(state, &[first]) {
                continue;
            }
            // After a longer character the next symbol is not at the next byte.
            for &byte in &self.starts[first].leads {
                always.insert(byte);
            }
            let seconds: Option<Vec<usize>> = self.eventful_seconds(state, first);
            let set: &mut ByteSet = if seconds.is_some() { &mut sequence[0] } else { &mut always };
            for &byte in &self.starts[first].singles {
                set.insert(byte);
            }
            for second in seconds.unwrap_or_default() {
                for byte in self.starts[second].all() {
                    sequence[1].insert(byte);
                }
                self.add_thirds(state, [first, second], &mut sequence[2]);
            }
        }
        let depth: usize = match (0..0x80).filter(|&byte| sequence[2].contains(byte)).count() {
            _ if sequence[0].count() == 0 => 0,
            thirds if thirds > MOST_BYTES => 2,
            _ => 3,
        };
        let dropped: ByteSet = self.dropped(state);
        Events {
            dropped: (dropped.count() > 0).then_some(dropped),
            escape: self.escape(state),
            ..events(state, always.union(&dropped), &sequence[..depth])
        }
    }

    /// The kinds before which the single bytes of `first` may be eventful, unless that is most.
    fn eventful_seconds(&mut self, state: u32, first: usize) -> Option<Vec<usize>> {
        let (mut seconds, mut bytes): (Vec<usize>, usize) = (Vec::new(), 0);
        for second in 0..self.starts.len() {
            if bytes > MOST_BYTES || self.starts[first].singles.is_empty() {
                return None;
            }
            if !self.is_uneventful(state, &[first, second]) {
                bytes += self.starts[second].singles.len();
                seconds.push(second);
            }
        }
        (bytes <= MOST_BYTES).then_some(seconds)
    }

    fn add_thirds(&mut self, state: u32, [first, second]: [usize; 2], thirds: &mut ByteSet) {
        if !self.starts[second].leads.is_empty() {
            for byte in 0x80..0xC0 {
                thirds.insert(byte);
            }
        }
        if self.starts[second].singles.is_empty() {
            return;
        }
        for third in 0..self.starts.len() {
            if !self.starts[third].all().all(|byte| thirds.contains(byte))
                && !self.is_uneventful(state, &[first, second, third])
            {
                for byte in self.starts[third].all() {
                    thirds.insert(byte);
                }
            }
        }
    }

    /// Whether the first of `kinds` is uneventful in `state`, whatever comes after the last.
    fn is_uneventful(&mut self, state: u32, kinds: &[usize]) -> bool {
        let mut columns: Vec<u32> = kinds.iter().gather_map(|&kind| self.classes[kind]);
        // A bimachine runs on the last few symbols whatever its prefilter says.
        let aheads = |lookahead: &Lookahead| 1 + u32::from(self.end_is_apart)..lookahead.state_count() as u32;
        for mut ahead in self.machine.lookahead.as_ref().map_or(0..1, aheads) {
            if let Some(lookahead) = &self.machine.lookahead {
                for (column, &kind) in columns.iter_mut().zip(kinds).rev() {
                    (ahead, *column) = lookahead.step(ahead, self.classes[kind]);
                }
            }
            self.trials += 1;
            if self.trials > MOST_TRIALS || self.run(state, kinds, &columns, 0) != self.run(state, kinds, &columns, 1) {
                return false;
            }
        }
        true
    }

    /// Copies so many symbols, and runs the machine on the rest.
    fn run(&self, mut state: u32, kinds: &[usize], columns: &[u32], copied: usize) -> Option<Run> {
        let mut written: Vec<(isize, u32)> = Vec::new();
        for (at, &column) in columns.iter().enumerate() {
            let mut codes: &[u32] = &[COPY];
            if at >= copied {
                let step: Step = self.machine.step(state, column)?;
                (state, codes) = (step.to, self.machine.actions.get(step.action));
            }
            for &code in codes {
                let position: isize = at as isize - words::back(code) as isize;
                written.push(match usize::try_from(position).ok().and_then(|position| self.singles[kinds[position]]) {
                    _ if words::is_fixed(code) => (0, code),
                    Some(symbol) => (0, self.machine.actions.formula(code).at(symbol)),
                    None => (position, words::latest(code)),
                });
            }
        }
        Some((state, written))
    }
}
