//! The tables of prefilters. Each finds a *needle*: something that every match holds. A position at which the needle
//! stands is a *candidate*.

use crate::ByteSet;

/// The most bytes that are looked at for one position.
pub const MOST_PROBES: usize = 6;
/// No probe has an offset this large.
pub const REACH: usize = 16;
/// The most parts that are told apart before an inner literal.
pub const MOST_SEGMENTS: usize = 4;

/// The length of a [`Segment`] that has no bound.
pub const UNBOUNDED: usize = u32::MAX as usize;

/// The most prefilters that a search chooses among.
pub const MOST_PREFILTERS: usize = 3;

tables! {
    pub struct Prefilter {
        needle: Needle,
        /// Whether the needle begins with the byte before the match.
        behind: bool,
        /// The fewest bytes between the start of a match and the needle.
        distance: usize,
        /// What stands there, the nearest first; none if the distance is always the same.
        segments: [Option<Segment>; MOST_SEGMENTS],
        /// Its offsets are from a candidate.
        required: Option<Required>,
    }

    pub enum Needle {
        /// Each probe compares some bits of a byte: its table is a row of those bits, then a row of their value.
        RareBytes(probes: Probes),
        /// Each probe looks up the buckets that a byte fits, of which all must share one: its table has
        /// the buckets of each low nibble, then those of each high one.
        Teddy(probes: Probes),
        ClassRun(run: ClassRun),
    }

    /// Tests of a few bytes at chosen offsets, the rarest first; never five. Past the input, bytes are zero.
    pub struct Probes {
        count: usize,
        offsets: [u8; MOST_PROBES],
        /// The largest of those.
        farthest: usize,
        /// The fewest bytes of the input from a candidate on.
        fewest_left: usize,
        tables: &'static [[u8; 32]; MOST_PROBES],
    }

    /// A few bytes of ASCII, of which every match holds one. They are quicker to look for than a needle.
    pub struct Required {
        /// The offsets between which every match has one of them.
        nearest: u8,
        farthest: u8,
        /// Each of those at its low nibble, and elsewhere a byte with another low nibble.
        bytes: [u8; 16],
        /// Whether there is just one, which then fills `bytes` and takes no look-up.
        is_single: bool,
    }

    /// Some number of symbols in a row that are in one set.
    pub struct ClassRun {
        /// The bytes that the members begin with.
        set: ByteSet,
        length: usize,
        /// Whether members may take several bytes.
        wide: bool,
        hashes: Option<Hashes>,
    }

    /// A bit for the hash of each way in which a match can begin.
    pub struct Hashes {
        /// The bytes that are hashed.
        length: usize,
        bits: &'static [u8],
    }

    /// One part of what stands before an inner literal.
    pub struct Segment {
        /// The bytes that it never holds.
        excluded: ByteSet,
        /// Its most bytes, and the most if they are ASCII. Either is [`UNBOUNDED`] if there is no bound.
        longest: usize,
        longest_in_ascii: usize,
    }
}

/// What the probes of a needle do, from the cheapest on. Each can stand in for the one before it of the same needle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    WholeBytes,
    SomeBits,
    /// They look up buckets, of which none holds a byte outside ASCII.
    AsciiBuckets,
    Buckets,
}

impl Test {
    pub const ALL: [Test; 4] = [Test::WholeBytes, Test::SomeBits, Test::AsciiBuckets, Test::Buckets];

    #[inline(always)]
    pub const fn has_buckets(self) -> bool {
        matches!(self, Test::AsciiBuckets | Test::Buckets)
    }
}

impl Segment {
    /// The bound that one of its lengths stands for.
    #[inline(always)]
    pub const fn bound(length: usize) -> usize {
        if length == UNBOUNDED { usize::MAX } else { length }
    }
}

impl Probes {
    /// The table of a probe.
    #[inline(always)]
    pub const fn rows(&self, probe: usize) -> [&'static [u8; 16]; 2] {
        let rows: &[[u8; 16]] = self.tables[probe % MOST_PROBES].as_chunks().0;
        [&rows[0], &rows[1]]
    }
}

/// The bit among `table_bytes` for the first `length` bytes of `word`. The cases of a letter are alike.
#[inline(always)]
pub const fn hash(word: u64, length: usize, table_bytes: usize) -> usize {
    let folded: u64 = (word | u64::from_le_bytes([CASE; 8])) << (64 - 8 * length);
    (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (61 - table_bytes.trailing_zeros())) as usize
}

/// The bit in which the cases of an ASCII letter differ.
pub const CASE: u8 = 0x20;
