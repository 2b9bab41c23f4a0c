//! Which bytes a state that loops can pass without looking at them one by one.
//!
//! In valid text that takes in characters outside ASCII too: a first byte is passed if every character
//! that starts with it is, and then so are the bytes that continue one. All of basic Cyrillic and most
//! of CJK pass through a Unicode name that way.

use regauto_tables::dfa::owned::Skips;

use super::ByteSet;
use crate::alphabet::{Alphabet, ClassId, Partition, Symbol};
use crate::automaton::StateId;
use crate::util::{Gather, SliceInterner};

/// The most distinct loops that get a skip.
const MOST_LOOPS: usize = 254;

/// The classes of a partition as the bytes that their symbols begin with.
pub struct Leads {
    /// For each class.
    pub of_class: Vec<ByteSet>,
    is_text: bool,
}

/// The bytes that the members of some classes begin with.
pub struct FirstBytes {
    /// Every symbol that begins with one of these is a member.
    pub sure: ByteSet,
    /// Some symbol that begins with one of these is.
    pub possible: ByteSet,
}

impl Leads {
    /// Those of each class of `partition`.
    pub fn new(partition: &Partition) -> Leads {
        let is_text: bool = partition.alphabet() == Alphabet::Unicode;
        let lead = |symbol: Symbol| match symbol {
            _ if !is_text => symbol,
            ..0x80 => symbol,
            0x80..0x800 => 0xC0 | symbol >> 6,
            0x800..0x1_0000 => 0xE0 | symbol >> 12,
            _ => 0xF0 | symbol >> 18,
        };
        let mut of_class: Vec<ByteSet> = vec![ByteSet::default(); partition.class_count()];
        let sets: &mut [ByteSet] = &mut of_class;
        for (first, last, class) in partition.runs() {
            let (mut byte, last): (Symbol, Symbol) = (lead(first), lead(last));
            while byte <= last {
                sets[class.index()].insert(byte as u8);
                byte = if is_text && byte == 0x7F { 0xC2 } else { byte + 1 };
            }
        }
        Leads { of_class, is_text }
    }

    /// What the symbols of `members` begin with.
    pub fn first_bytes(&self, members: &[ClassId]) -> FirstBytes {
        let mut is_member: Vec<bool> = vec![false; self.of_class.len()];
        for class in members {
            is_member[class.index()] = true;
        }
        let mut sides: [ByteSet; 2] = Default::default();
        for (set, is_member) in self.of_class.iter().zip(is_member) {
            sides[usize::from(is_member)] = sides[usize::from(is_member)].union(set);
        }
        let [others, possible] = sides;
        FirstBytes { sure: possible.complement().union(&others).complement(), possible }
    }

    /// The bytes at which a run of `members` may end: in valid text, and in any bytes.
    pub fn exits(&self, members: &[ClassId]) -> [ByteSet; 2] {
        let sure: ByteSet = self.first_bytes(members).sure;
        let (mut in_valid, mut in_any): (ByteSet, ByteSet) = (sure, sure);
        if self.is_text && !sure.is_ascii() {
            in_valid = sure.union(&ByteSet::CONTINUATIONS);
            // These never come. Passing them leaves only ASCII as the exits of most such loops.
            for byte in [0xC0, 0xC1].into_iter().chain(0xF5..=0xFF) {
                in_valid.insert(byte);
            }
            in_any.0[16..].fill(0);
        }
        [in_valid.complement(), in_any.complement()]
    }

    /// The skips of so many states, where `passed` gives the classes that one may pass. A loop on fewer
    /// than `fewest` bytes gets none.
    pub fn skips(&self, states: usize, fewest: usize, passed: &dyn Fn(StateId) -> Vec<ClassId>) -> Skips {
        let (mut loops, mut numbers): (SliceInterner, Vec<u8>) = Default::default();
        let mut skips: Skips = Skips { numbers: Vec::new(), exits: Vec::new() };
        for state in 1..states {
            let classes: Vec<ClassId> = passed(StateId::new(state));
            if classes.is_empty() || loops.count() == MOST_LOOPS {
                continue;
            }
            let (known, new): (u32, bool) = loops.intern(&classes.iter().map(|class| class.0).gather::<Vec<u32>>());
            if new {
                let [in_valid, in_any]: [ByteSet; 2] = self.exits(&classes);
                let pays: bool = 256 - in_valid.count() >= fewest;
                skips.exits.extend([in_valid.0, in_any.0].iter().flatten().filter(|_| pays));
                numbers.push(if pays { (skips.exits.len() / 64) as u8 } else { 0 });
            }
            if numbers[known as usize] != 0 {
                skips.numbers.resize(states, 0);
                skips.numbers[state] = numbers[known as usize];
            }
        }
        skips
    }
}

/// The bytes that end the loop of `state` in input that is known to be `valid`, or not.
pub fn exits_of(skips: &Skips, state: StateId, valid: bool) -> Option<ByteSet> {
    let number: usize = usize::from(*skips.numbers.get(state.index())?).checked_sub(1)?;
    Some(ByteSet(skips.exits.as_chunks().0[2 * number + usize::from(!valid)]))
}
