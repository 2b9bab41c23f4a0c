//! Tries one start: walks the anchored automaton and keeps its last accepting position.

use crate::input::Input;
use crate::simd::{LANES, Vector};
use crate::tables::{ByteSet, DEAD, Reader, Table};
use crate::{steps, utf8};

/// What can stand beside a position, as the compiler numbers it. A set of sides has a bit for each.
const EDGE: usize = 0;
const OTHER: usize = 5;
const EVERY_SIDE: u8 = 0b11_1111;

/// The most loops whose ends are all marked in the first block before a walk needs them.
const MARKED_LOOPS: usize = 3;

/// The bytes that end a loop in valid text, and in any bytes.
type Exits = [u8; 64];

/// The bytes that are searched.
#[derive(Clone, Copy)]
pub struct Subject<'h> {
    /// All of the haystack.
    pub bytes: &'h [u8],
    /// Whether they are known to be UTF-8.
    pub valid: bool,
}

impl<'h> Subject<'h> {
    /// The bytes of `input`.
    #[inline(always)]
    pub fn of<I: Input + ?Sized>(input: &'h I) -> Subject<'h> {
        Subject { bytes: input.input_bytes(), valid: I::IS_TEXT }
    }
}

/// What came of one start.
pub(super) struct Attempt {
    /// Where the match ends, if there is one.
    pub end: Option<usize>,
    /// How far the walk went.
    pub reached: usize,
}

#[derive(Debug)]
pub(super) struct Walker {
    pub table: Table,
    /// For each state, the sides that it accepts before.
    accepts_before: &'static [u8],
    /// The bit of each class's side; empty without assertions.
    side_of_class: &'static [u8],
    /// The entry after each side.
    starts: [usize; 6],
    /// Whether a word character still counts when stray continuation bytes follow it, as it does for
    /// `regex::bytes`.
    looks_past_strays: bool,
    pub matches_empty: bool,
    /// The bytes that a match can begin with.
    first: ByteSet,
    /// If a start fails, so does each later one up to and including the first on such a byte.
    ends_failures: Option<&'static Exits>,
    /// The only string that matches; empty unless there is just one.
    pub literal: &'static [u8],
    /// For each state, zero or one more than the number of the set of bytes that leave it.
    skips: &'static [u8],
    exits: &'static [Exits],
}

impl Walker {
    pub const fn read(reader: &mut Reader) -> Walker {
        let table: Table = Table::read(reader);
        // The entry at the edge, which comes again among the others.
        reader.number();
        Walker {
            table,
            accepts_before: reader.blob(),
            side_of_class: reader.blob(),
            starts: [
                reader.number(),
                reader.number(),
                reader.number(),
                reader.number(),
                reader.number(),
                reader.number(),
            ],
            looks_past_strays: reader.flag(),
            matches_empty: reader.flag(),
            first: ByteSet(reader.array()),
            ends_failures: if reader.flag() { Some(reader.array()) } else { None },
            literal: reader.blob(),
            skips: reader.blob(),
            exits: reader.records(),
        }
    }

    #[inline(always)]
    pub fn has_skips(&self) -> bool {
        !self.skips.is_empty()
    }

    /// The class and length of the symbol at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn symbol(&self, subject: Subject<'_>, at: usize) -> (usize, usize) {
        if subject.valid || subject.bytes[at] < 0x80 {
            self.table.classes.at_valid(subject.bytes, at)
        } else {
            self.table.classes.at(subject.bytes, at)
        }
    }

    /// Whether `state` accepts before a symbol of `class`.
    #[inline(always)]
    pub fn accepts(&self, state: usize, class: usize) -> bool {
        let side: u8 = if self.side_of_class.is_empty() { EVERY_SIDE } else { self.side_of_class[class] };
        self.accepts_before[state] & side != 0
    }

    #[inline(always)]
    pub fn accepts_at_end(&self, state: usize) -> bool {
        self.accepts_before[state] & 1 << EDGE != 0
    }

    /// The side of the symbol that ends at `at`, as far as the automaton cares.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn side_before(&self, subject: Subject<'_>, at: usize) -> usize {
        if self.side_of_class.is_empty() || at == 0 {
            return EDGE;
        }
        match subject.bytes[at - 1] {
            0x80.. if self.table.classes.text => self.side_of_character_before(subject.bytes, at),
            byte => {
                self.side_of_class[usize::from(self.table.classes.bytes[usize::from(byte)])].trailing_zeros() as usize
            }
        }
    }

    #[inline]
    fn side_of_character_before(&self, input: &[u8], at: usize) -> usize {
        let lead: usize = lead_before(input, at);
        let (class, length): (usize, usize) = self.table.classes.at(&input[..at], lead);
        let may_be_word: bool = matches!(input[lead], b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' | 0x80..);
        if lead + length == at || self.looks_past_strays && may_be_word {
            self.side_of_class[class].trailing_zeros() as usize
        } else {
            OTHER
        }
    }

    /// The entry for a match that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&self, subject: Subject<'_>, at: usize) -> usize {
        if self.side_of_class.is_empty() { self.starts[EDGE] } else { self.starts[self.side_before(subject, at)] }
    }

    /// Whether the byte at `at` allows a match to start there. None starts inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_start(&self, subject: Subject<'_>, at: usize) -> bool {
        let Some(&byte) = subject.bytes.get(at) else { return self.matches_empty };
        steps::count(1);
        let is_stray = || {
            let lead: usize = lead_before(subject.bytes, at + 1);
            utf8::decode(subject.bytes, lead).is_none_or(|(_, length)| lead + length <= at)
        };
        self.first.contains(byte) || self.matches_empty && !subject.valid && is_stray()
    }

    /// The next start that a failure at `start` leaves open.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_failure<V: Vector>(&self, vector: V, subject: Subject<'_>, start: usize) -> usize {
        match self.ends_failures {
            Some(exits) => skip(vector, exits_in(exits, subject), subject.bytes, start) + 1,
            None => start + 1,
        }
    }

    /// Walks from `start`. With `earliest`, any end will do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt<V: Vector>(&self, vector: V, subject: Subject<'_>, start: usize, earliest: bool) -> Attempt {
        let input: &[u8] = subject.bytes;
        if !self.literal.is_empty() {
            let reached: usize = start + self.literal.len();
            steps::count(1);
            return Attempt { end: (input.get(start..reached) == Some(self.literal)).then_some(reached), reached };
        }
        /// No position: a plain number keeps the loop free of a branch on acceptance.
        const NONE: usize = usize::MAX;
        let (mut state, mut at, mut end): (usize, usize, usize) = (self.start(subject, start), start, NONE);
        // A skip that starts from these need not wait for a load that depends on the walk.
        let mut marks: [u64; MARKED_LOOPS] = [0; MARKED_LOOPS];
        if V::ACCELERATED && (1..=MARKED_LOOPS).contains(&self.exits.len()) {
            let block: V::Block = vector.load_partial(&input[start..]);
            for (mark, exits) in marks.iter_mut().zip(self.exits) {
                *mark = vector.members(exits_in(exits, subject), block);
            }
        }
        loop {
            if at >= input.len() {
                end = if self.accepts_at_end(state) { at } else { end };
                break;
            }
            let (class, length): (usize, usize) = self.symbol(subject, at);
            steps::count(length);
            end = if self.accepts(state, class) { at } else { end };
            state = self.table.step(state, class);
            if state == DEAD || earliest && end != NONE {
                break;
            }
            at += length;
            if let Some(&number @ 1..) = self.skips.get(state)
                && !(earliest && self.accepts_before[state] == EVERY_SIDE)
            {
                let number: usize = if self.exits.len() == 1 { 0 } else { usize::from(number) - 1 };
                let marked: u64 =
                    if at - start < LANES { marks[number.min(MARKED_LOOPS - 1)] >> (at - start) } else { 0 };
                at = if marked != 0 {
                    steps::count(marked.trailing_zeros() as usize);
                    input.len().min(at + marked.trailing_zeros() as usize)
                } else {
                    skip(vector, exits_in(&self.exits[number], subject), input, at)
                };
            }
        }
        Attempt { end: (end != NONE).then_some(end), reached: at }
    }
}

#[inline(always)]
fn exits_in(exits: &'static Exits, subject: Subject<'_>) -> ByteSet {
    ByteSet(&exits.as_chunks().0[usize::from(!subject.valid)])
}

/// The first position from `from` on that holds one of `exits`, or the end of `input`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip<V: Vector>(vector: V, exits: ByteSet, input: &[u8], from: usize) -> usize {
    if !V::ACCELERATED {
        return vector.find(exits, input, from);
    }
    let mut at: usize = from;
    while at < input.len() {
        let found: u64 = vector.members(exits, vector.load_partial(&input[at..]));
        if found != 0 {
            at += found.trailing_zeros() as usize;
            break;
        }
        at += LANES;
    }
    at = at.min(input.len());
    steps::count(at - from);
    at
}

/// The last of the four bytes before `at` that continues no character, or else the first of them.
#[inline(always)]
fn lead_before(input: &[u8], at: usize) -> usize {
    let mut lead: usize = at - 1;
    while lead > at.saturating_sub(4) && utf8::is_continuation(input[lead]) {
        lead -= 1;
    }
    lead
}
