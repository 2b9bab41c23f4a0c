//! Blocks as rows of registers, over the few operations that every processor with vectors has.
//!
//! A back end implements [`Registers`], and overrides what it does better.

use core::hint::select_unpredictable;
use core::mem::transmute_copy;

use regauto_tables::piece::Layer;
use regauto_tables::prefilter::{MOST_PROBES, Probes, Test};
use regauto_tables::{ByteSet, SkipShape};

use super::staging::Weave;
use super::vector::{BIT_OF_ROW, in_a_row_by_carries};
use super::{LANES, Vector};

/// Operations on a register of bytes, of which `N` make a block. A value proves that the processor has them.
///
/// # Safety
/// `N` registers must be 64 bytes with no invalid values.
pub unsafe trait Registers<const N: usize>: Copy {
    type Register: Copy;

    /// Runs `work`, compiled for this instruction set.
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[inline(never)]
        fn apart<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        apart(work)
    }

    /// `bytes` in each 16 lanes.
    fn row(self, bytes: &[u8; 16]) -> Self::Register;
    /// The same for the bytes of two words, the low one first.
    #[inline(always)]
    fn of_words(self, [low, high]: [u64; 2]) -> Self::Register {
        self.row(&(u128::from(low) | u128::from(high) << 64).to_le_bytes())
    }
    fn splat(self, byte: u8) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn or(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// Signed subtraction that stops at the bounds.
    fn subtract_saturating(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The unsigned minimum.
    fn least(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// All bits in the lanes that are equal.
    fn equal(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn high_nibbles(self, register: Self::Register) -> Self::Register;
    /// As [`Vector::shuffle`].
    fn shuffle(self, row: Self::Register, indices: Self::Register) -> Self::Register;
    fn join_bytes(self, register: Self::Register, weight: u8) -> Self::Register;
    fn join_words(self, register: Self::Register, weights: (u16, u16)) -> Self::Register;
    /// Whether any bit is set.
    fn has_bits(self, register: Self::Register) -> bool;
    /// Whether any lane is zero.
    fn has_zero(self, register: Self::Register) -> bool;
    /// A bit for each lane of a block of comparisons.
    fn mask(self, verdicts: [Self::Register; N]) -> u64;

    /// For each row of 16 lanes in `register`, the row below it. Below the first is the last of `lower`.
    #[inline(always)]
    fn rows_below(self, lower: Self::Register, _register: Self::Register) -> Self::Register {
        lower
    }

    #[inline(always)]
    fn top_bits(self, block: [Self::Register; N]) -> u64 {
        self.mask(block)
    }

    #[inline(always)]
    fn lookup(self, table: &[u8; 256], indices: [Self::Register; N]) -> [Self::Register; N] {
        let (blocks, rows): (Blocks<Self, N>, &[[u8; 16]]) = (Blocks(self), table.as_chunks().0);
        let ascii: [Self::Register; N] = blocks.lookup_half(&rows[..8], indices);
        if self.top_bits(indices) == 0 {
            return ascii;
        }
        blocks.or(ascii, blocks.lookup_half(&rows[8..], blocks.xor(indices, blocks.splat(0x80))))
    }

    /// Fewer than 64 bytes, and then zeros. This one is for registers of 16 bytes.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [Self::Register; N] {
        let mut block: [Self::Register; N] = [self.splat(0); N];
        let Some(last) = bytes.len().checked_sub(16) else {
            block[0] = self.of_words(under_sixteen_by_size(bytes));
            return block;
        };
        // Padding a copy would make the loads wait for the stores.
        for (number, register) in block.iter_mut().enumerate() {
            let start: usize = last.min(16 * number);
            if let (Some(row), Some(slide)) =
                (bytes[start..].first_chunk(), SLIDE[(16 * number - start).min(16)..].first_chunk())
            {
                *register = self.shuffle(self.row(row), self.row(slide));
            }
        }
        block
    }

    #[inline(always)]
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64 {
        in_a_row_by_carries(members, leads, length)
    }
}

/// Fewer than 16 bytes and then zeros, as two words. Lengths vary from call to call, so it takes no branch on them: each
/// size of load is made, on zeros if the input is too short for it.
#[inline(always)]
pub(super) fn under_sixteen(bytes: &[u8]) -> [u64; 2] {
    /// `N` bytes from `at` on, or from as far on as they fit, at their place in a word.
    #[inline(always)]
    fn load<const N: usize>(bytes: &[u8], at: usize) -> (u64, u32) {
        static ZEROS: [u8; 16] = [0; 16];
        let start: *const u8 = select_unpredictable(bytes.len() >= N, bytes.as_ptr(), ZEROS.as_ptr());
        let (at, mut word): (usize, [u8; 8]) = (at.min(8).min(bytes.len().wrapping_sub(N)), [0; 8]);
        // SAFETY: `at + N` is within the input if that has `N` bytes, and within the zeros in any case.
        word[..N].copy_from_slice(&unsafe { start.add(at).cast::<[u8; N]>().read() });
        (u64::from_le_bytes(word), 8 * at as u32)
    }
    let placed = |(word, shift): (u64, u32)| word.wrapping_shl(shift);
    let few: u64 = placed(load::<1>(bytes, 0)) | placed(load::<1>(bytes, 1)) | placed(load::<1>(bytes, 2));
    let (last, shift): (u64, u32) = load::<8>(bytes, 8);
    [few | placed(load::<4>(bytes, 0)) | placed(load::<4>(bytes, 4)), last >> 8 >> (56u32.wrapping_sub(shift) % 64)]
}

/// The same with a branch on the size, for code that has several on the length already.
#[inline(always)]
fn under_sixteen_by_size(bytes: &[u8]) -> [u64; 2] {
    let length: usize = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        return [u64::from_le_bytes(first), u64::from_le_bytes(last) >> 8 >> (8 * (15 - length))];
    }
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        return [u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (length - 4)), 0];
    }
    let placed = |at: usize| bytes.get(at).map_or(0, |&byte| u64::from(byte) << (8 * at));
    [placed(0) | placed(1) | placed(2), 0]
}

/// From each place on, the indices that move a register down by so many lanes.
const SLIDE: [u8; 32] = *b"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";
/// The same backwards from the middle, for moving it up.
const SLIDE_UP: [u8; 32] = *b"\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F";

/// The bytes that one step of a skip reads.
pub(super) const BLOCK: usize = 16;

/// Registers of 16 bytes, which can also run a skip inside code that was not compiled for them.
pub trait Narrow: Registers<4> {
    /// The bits that each lane has in [`Narrow::lanes`]. Where there is no instruction for one, more are cheaper.
    const LANE_BITS: usize = 1;

    /// The lanes in which a comparison holds.
    fn lanes(self, verdicts: Self::Register) -> u64;

    /// Wrapping subtraction.
    fn subtract(self, a: Self::Register, b: Self::Register) -> Self::Register;

    /// The same as [`Narrow::lanes`] for a block, where each lane has one bit.
    #[inline(always)]
    fn lanes_of_block(self, [a, b, c, d]: [Self::Register; 4]) -> u64 {
        self.lanes(a) | self.lanes(b) << 16 | self.lanes(c) << 32 | self.lanes(d) << 48
    }

    /// Writes `words` with one store, since a load that spans two would wait until both are done.
    #[inline(always)]
    fn store_words(self, words: [u64; 2], room: &mut [u8; BLOCK]) {
        // SAFETY: four registers are 64 bytes, so one fills the room.
        unsafe { room.as_mut_ptr().cast::<Self::Register>().write_unaligned(self.of_words(words)) }
    }

    /// Whether each byte of `words` is in its range in one of the `layers`. This takes no shuffle.
    #[inline(always)]
    fn in_ranges(self, words: [u64; 2], layers: &[Layer]) -> bool {
        let (block, mut fit): (Self::Register, Self::Register) = (self.of_words(words), self.splat(0));
        for [lows, spans] in layers {
            let above: Self::Register = self.subtract(block, self.row(lows));
            fit = self.or(fit, self.equal(self.least(above, self.row(spans)), above));
        }
        self.lanes(fit) == u64::MAX >> (64 - BLOCK * Self::LANE_BITS)
    }

    /// The lanes that pass a `test` of so many `probes`, where `row_at` gives the bytes at an offset.
    #[inline(always)]
    fn probe<'a>(self, probes: &Probes, test: Test, count: usize, row_at: impl Fn(usize) -> &'a [u8; BLOCK]) -> u64 {
        self.probe_by(
            probes,
            test,
            count,
            #[inline(always)]
            |offset| self.row(row_at(offset)),
        )
    }

    /// The same for the first positions of `bytes`, which have zeros after them. Padding a copy would make the loads wait.
    #[inline(always)]
    fn probe_short(self, probes: &Probes, test: Test, bytes: &[u8]) -> u64 {
        let (last, end): (usize, Self::Register) = match bytes.last_chunk() {
            Some(end) => (bytes.len() - BLOCK, self.row(end)),
            None => (0, self.of_words(under_sixteen_by_size(bytes))),
        };
        self.probe_by(
            probes,
            test,
            probes.count,
            #[inline(always)]
            |offset| match bytes.get(offset..).and_then(<[u8]>::first_chunk) {
                Some(whole) => self.row(whole),
                None => self.shuffle(end, self.row(&SLIDE[(offset - last) % BLOCK..].as_chunks().0[0])),
            },
        )
    }

    #[inline(always)]
    fn probe_by(self, probes: &Probes, test: Test, count: usize, row_at: impl Fn(usize) -> Self::Register) -> u64 {
        let mut all: Self::Register = self.splat(0xFF);
        for number in 0..count {
            let bytes: Self::Register = row_at(usize::from(probes.offsets[number % MOST_PROBES]));
            let [first, second]: [&[u8; BLOCK]; 2] = probes.rows(number);
            let (first, second): (Self::Register, Self::Register) = (self.row(first), self.row(second));
            let own: Self::Register = match test {
                Test::WholeBytes => self.equal(bytes, second),
                Test::SomeBits => self.equal(self.and(bytes, first), second),
                Test::AsciiBuckets | Test::Buckets => {
                    let lows: Self::Register =
                        if test == Test::Buckets { self.and(bytes, self.splat(0x0F)) } else { bytes };
                    self.and(self.shuffle(first, lows), self.shuffle(second, self.high_nibbles(bytes)))
                }
            };
            all = self.and(all, own);
        }
        match test.has_buckets() {
            true => self.lanes(self.equal(all, self.splat(0))) ^ u64::MAX >> (64 - BLOCK * Self::LANE_BITS),
            false => self.lanes(all),
        }
    }

    /// The lanes of `block` that are in `set`, which `row` also describes in this `shape`. The last byte comes
    /// first if `BACK` is set, as counting leading zeros can be slow.
    #[inline(always)]
    fn exits<const BACK: bool>(self, set: ByteSet, row: &[u8; BLOCK], shape: u8, block: &[u8; BLOCK]) -> u64 {
        let is = |wanted: SkipShape| shape == wanted as u8;
        let mut block: Self::Register = self.row(block);
        if BACK {
            block = self.shuffle(block, self.row(&[15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]));
        }
        let mut rows: Self::Register = self.shuffle(self.row(row), block);
        let equal: Self::Register = if is(SkipShape::ListsPassed) || is(SkipShape::ListsExits) {
            self.equal(rows, block)
        } else {
            if is(SkipShape::Any) {
                rows = self.or(rows, self.shuffle(self.row(set.halves().1), self.xor(block, self.splat(0x80))));
            }
            let bits: Self::Register = self.shuffle(self.row(&BIT_OF_ROW), self.high_nibbles(block));
            self.equal(self.and(rows, bits), if is(SkipShape::AsciiPassed) { self.splat(0) } else { bits })
        };
        self.lanes(equal) ^ if is(SkipShape::ListsPassed) { u64::MAX >> (64 - BLOCK * Self::LANE_BITS) } else { 0 }
    }
}

/// The [`Vector`] of some [`Registers`].
#[derive(Clone, Copy, Debug)]
pub struct Blocks<R, const N: usize>(pub R);

/// A block with the value for each register. A closure would not be compiled for the instruction set.
macro_rules! each {
    ($like:expr, |$number:ident| $value:expr) => {{
        let (mut block, mut $number) = ($like, 0);
        while $number < N {
            (block[$number], $number) = ($value, $number + 1);
        }
        block
    }};
}

/// All the registers of a block in one.
macro_rules! joined {
    ($registers:expr, $join:ident, $block:expr) => {{
        let (block, mut number) = ($block, 1);
        let mut all = block[0];
        while number < N {
            (all, number) = ($registers.$join(all, block[number]), number + 1);
        }
        all
    }};
}

impl<R: Registers<N>, const N: usize> Blocks<R, N> {
    /// `rows[index >> 4][index & 15]` for eight rows, and zero where the index is 128 or more.
    ///
    /// Each round lowers the indices by a row, so a lane takes part up to its own row and then
    /// turns negative. With each row stored as its difference from the one before, the rounds
    /// that a lane takes part in add up to its entry.
    #[inline(always)]
    fn lookup_half(self, rows: &[[u8; 16]], mut indices: [R::Register; N]) -> [R::Register; N] {
        let (mut found, mut previous): ([R::Register; N], R::Register) = (self.splat(0), self.0.splat(0));
        for row in rows {
            let difference: R::Register = self.0.xor(self.0.row(row), previous);
            found = each!(found, |n| self.0.xor(found[n], self.0.shuffle(difference, indices[n])));
            indices = each!(indices, |n| self.0.subtract_saturating(indices[n], self.0.splat(16)));
            previous = self.0.row(row);
        }
        found
    }
}

impl<R: Registers<N>, const N: usize> Vector for Blocks<R, N> {
    const ACCELERATED: bool = true;
    type Block = [R::Register; N];

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Block {
        // SAFETY: `Registers` vouches for the size and the values.
        unsafe { transmute_copy(bytes) }
    }

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Self::Block {
        match bytes.first_chunk() {
            Some(whole) => self.load(whole),
            None => self.0.load_short(bytes),
        }
    }

    #[inline(always)]
    fn store(self, block: Self::Block) -> [u8; LANES] {
        // SAFETY: `Registers` vouches for the size.
        unsafe { transmute_copy(&block) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Block {
        [self.0.splat(byte); N]
    }

    #[inline(always)]
    fn and(self, a: Self::Block, b: Self::Block) -> Self::Block {
        each!(a, |n| self.0.and(a[n], b[n]))
    }

    #[inline(always)]
    fn or(self, a: Self::Block, b: Self::Block) -> Self::Block {
        each!(a, |n| self.0.or(a[n], b[n]))
    }

    #[inline(always)]
    fn xor(self, a: Self::Block, b: Self::Block) -> Self::Block {
        each!(a, |n| self.0.xor(a[n], b[n]))
    }

    #[inline(always)]
    fn add(self, a: Self::Block, b: Self::Block) -> Self::Block {
        each!(a, |n| self.0.add(a[n], b[n]))
    }

    #[inline(always)]
    fn high_nibbles(self, block: Self::Block) -> Self::Block {
        each!(block, |n| self.0.high_nibbles(block[n]))
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], indices: Self::Block) -> Self::Block {
        each!(indices, |n| self.0.shuffle(self.0.row(table), indices[n]))
    }

    #[inline(always)]
    fn shift_up(self, block: Self::Block, by: usize) -> Self::Block {
        let up: R::Register = self.0.row(&SLIDE_UP[16 - by..].as_chunks().0[0]);
        let down: R::Register = self.0.row(&SLIDE[16 - by..].as_chunks().0[0]);
        each!(block, |n| {
            let below: R::Register = self.0.rows_below(if n == 0 { self.0.splat(0) } else { block[n - 1] }, block[n]);
            self.0.or(self.0.shuffle(block[n], up), self.0.shuffle(below, down))
        })
    }

    #[inline(always)]
    fn lookup(self, table: &[u8; 256], indices: Self::Block) -> Self::Block {
        self.0.lookup(table, indices)
    }

    #[inline(always)]
    fn equal(self, a: Self::Block, b: Self::Block) -> u64 {
        self.0.mask(each!(a, |n| self.0.equal(a[n], b[n])))
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        !self.equal(self.and(a, b), self.splat(0))
    }

    #[inline(always)]
    fn top_bits(self, block: Self::Block) -> u64 {
        self.0.top_bits(block)
    }

    #[inline(always)]
    fn has_zero(self, a: Self::Block, b: Self::Block) -> bool {
        self.0.has_zero(self.0.least(joined!(self.0, least, a), joined!(self.0, least, b)))
    }

    #[inline(always)]
    fn has_bits(self, block: Self::Block) -> bool {
        self.0.has_bits(joined!(self.0, or, block))
    }

    #[inline(always)]
    fn join_bytes(self, block: Self::Block, weight: u8) -> Self::Block {
        each!(block, |n| self.0.join_bytes(block[n], weight))
    }

    #[inline(always)]
    fn join_words(self, block: Self::Block, weights: (u16, u16)) -> Self::Block {
        each!(block, |n| self.0.join_words(block[n], weights))
    }

    #[inline(always)]
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64 {
        self.0.in_a_row(members, leads, length)
    }
}

impl<R: Registers<N>, const N: usize> Weave for Blocks<R, N> {}

/// Implements methods of [`Registers`] by intrinsics, for which `self` is the proof.
#[allow(unused_macros, reason = "a build without vector code has no back end")]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "which intrinsics are safe depends on the target and the compiler")]
        fn $name(self, $($parameter: $type),*) -> $result {
            // SAFETY: `self` proves that the instructions exist, and all loads are from references.
            unsafe { $body }
        }
    )*};
}
#[allow(unused_imports, reason = "as above")]
pub(super) use intrinsics;
