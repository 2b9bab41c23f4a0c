//! Checks UTF-8 a block at a time. Its scalar twin is `core::str::from_utf8`.
//!
//! The top four bits of each byte become four masks. Text is well formed if the bytes that continue
//! a character are exactly those that the leading bytes ask for. The few leading bytes that are
//! forbidden, or that restrict the byte after them, get a second look.

use crate::base::arch::{LANES, Vector, with_vector};
use regauto_tables::ByteSet;

/// The blocks that are tested for ASCII at once.
const BATCH: usize = 4;

const fn set_of(ranges: &[(u8, u8)]) -> [u8; 32] {
    let (mut rows, mut rest): ([u8; 32], &[(u8, u8)]) = ([0; 32], ranges);
    while let [(first, last), tail @ ..] = rest {
        let mut byte: usize = *first as usize;
        while byte <= *last as usize {
            rows[byte & 0x0F | byte >> 7 << 4] |= 1 << (byte >> 4 & 7);
            byte += 1;
        }
        rest = tail;
    }
    rows
}

const FORBIDDEN: ByteSet = ByteSet(&set_of(&[(0xC0, 0xC1), (0xF5, 0xFF)]));
const UNUSUAL: ByteSet = ByteSet(&set_of(&[(0xC0, 0xC1), (0xE0, 0xE0), (0xED, 0xED), (0xF0, 0xF0), (0xF4, 0xFF)]));

/// `bytes` as text, if they are valid UTF-8.
#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    let valid: bool = is_short_ascii(bytes) || is_text(bytes);
    // SAFETY: just checked.
    valid.then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// Whether `bytes` are ASCII and few. Windows that may overlap stand in for a loop, whose length
/// would be hard to predict.
#[inline(always)]
fn is_short_ascii(bytes: &[u8]) -> bool {
    #[inline(always)]
    fn in_windows<const WIDTH: usize>(bytes: &[u8]) -> bool {
        let mut any: u64 = 0;
        for window in 0..4 {
            for word in bytes[(window * WIDTH).min(bytes.len() - WIDTH)..][..WIDTH].as_chunks().0 {
                any |= u64::from_ne_bytes(*word);
            }
        }
        any & u64::from_ne_bytes([0x80; 8]) == 0
    }
    match bytes.len() {
        32..=128 => in_windows::<32>(bytes),
        8..32 => in_windows::<8>(bytes),
        length => length < 8 && bytes.is_ascii(),
    }
}

fn is_text(bytes: &[u8]) -> bool {
    if bytes.len() < LANES / 2 {
        return core::str::from_utf8(bytes).is_ok();
    }
    with_vector!(|vector| is_valid(vector, bytes))
}

#[inline(always)]
fn is_valid<V: Vector>(vector: V, bytes: &[u8]) -> bool {
    if !V::ACCELERATED {
        return core::str::from_utf8(bytes).is_ok();
    }
    let mut checker: Checker = Checker { faults: 0, owed: 0, restricting: [0; 4] };
    let (blocks, tail) = bytes.as_chunks::<LANES>();
    let (batches, others) = blocks.as_chunks::<BATCH>();
    for batch in batches {
        let [a, b, c, d] = batch;
        let any: V::Block =
            vector.or(vector.or(vector.load(a), vector.load(b)), vector.or(vector.load(c), vector.load(d)));
        if vector.top_bits(any) | checker.owed != 0 {
            for block in batch {
                checker.check(vector, vector.load(block));
            }
        }
    }
    // Where the rest is ASCII, loads that overlap spare the checks and the partial load.
    if let Some(last) = bytes.last_chunk() {
        let mut any: V::Block = vector.load(last);
        for block in others {
            any = vector.or(any, vector.load(block));
        }
        if vector.top_bits(any) | checker.owed == 0 {
            return checker.faults == 0;
        }
    }
    for block in others {
        checker.check(vector, vector.load(block));
    }
    // At least one zero follows the tail, so a character that is cut short is a fault here.
    checker.check(vector, vector.load_partial(tail));
    checker.faults == 0
}

struct Checker {
    faults: u64,
    /// The lanes of the next block that must continue a character.
    owed: u64,
    /// Whether the last byte was E0, ED, F0 or F4.
    restricting: [u64; 4],
}

impl Checker {
    #[inline(always)]
    fn check<V: Vector>(&mut self, vector: V, block: V::Block) {
        let doubled: V::Block = vector.add(block, block);
        let quadrupled: V::Block = vector.add(doubled, doubled);
        let (high, bit6, bit5): (u64, u64, u64) =
            (vector.top_bits(block), vector.top_bits(doubled), vector.top_bits(quadrupled));
        let bit4: u64 = vector.top_bits(vector.add(quadrupled, quadrupled));
        let two: u64 = high & bit6;
        let three: u64 = two & bit5;
        let four: u64 = three & bit4;
        self.faults |= (self.owed | two << 1 | three << 2 | four << 3) ^ (high & !bit6);
        self.owed = two >> 63 | three >> 62 | four >> 61;

        let [e0, ed, f0, f4] = self.restricting;
        if vector.members(UNUSUAL, block) | e0 | ed | f0 | f4 != 0 {
            let mut after: [u64; 4] = self.restricting;
            for (number, lead) in [0xE0, 0xED, 0xF0, 0xF4].into_iter().enumerate() {
                let leads: u64 = vector.equal(block, vector.splat(lead));
                after[number] |= leads << 1;
                self.restricting[number] = leads >> 63;
            }
            // Too long a form, a surrogate, too long a form, and beyond U+10FFFF.
            self.faults |= after[0] & !bit5 | after[1] & bit5 | after[2] & !(bit5 | bit4) | after[3] & (bit5 | bit4);
            self.faults |= vector.members(FORBIDDEN, block);
        }
    }
}
