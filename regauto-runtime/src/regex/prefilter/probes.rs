//! Rare bytes and Teddy: the candidates are the positions at which a few bytes, at chosen offsets, are what some match
//! would have. A *probe* tests one offset for 64 positions at once.
//!
//! For `Sherlock`, probes for `S` at offset 0 and `k` at offset 7 leave `Sherlock`, and `Shamrock` as a false candidate.

use regauto_tables::prefilter::{MOST_PROBES, Needle, Probes, REACH, Test};

use super::candidates::{Candidates, Kernel};
use crate::base::arch::{LANES, Rows, Vector, find_either, find_one, with_vector};
use crate::base::steps;

/// The bytes from which it pays to choose a level, and to scan by its blocks.
const LONG: usize = 4 * LANES;

/// Declares a kernel for each test and each number of probes. A [`Test`] cannot be a parameter, so its number is.
macro_rules! kernels {
    ($($test:ident: $($name:ident $count:literal)*;)*) => {
        shapes! {
            (needle: &Needle, input: &[u8], at: usize) -> Candidates {
                $($($name = |needle, input, at| shaped::<{ Test::$test as usize }, $count>($name, needle, input, at);)*)*
            }
        }
    };
}

kernels! {
    WholeBytes: whole_1 1 whole_2 2 whole_3 3 whole_4 4;
    SomeBits: rare_1 1 rare_2 2 rare_3 3 rare_4 4 rare_6 6;
    AsciiBuckets: ascii_teddy_1 1 ascii_teddy_2 2 ascii_teddy_3 3 ascii_teddy_4 4 ascii_teddy_6 6;
    Buckets: teddy_1 1 teddy_2 2 teddy_3 3 teddy_4 4 teddy_6 6;
}

pub(super) const fn kernel(needle: &Needle) -> Kernel {
    let (test, count): (Test, usize) = shape(needle);
    let kernels: [[Kernel; 5]; 4] = [
        [whole_1, whole_2, whole_3, whole_4, rare_6],
        [rare_1, rare_2, rare_3, rare_4, rare_6],
        [ascii_teddy_1, ascii_teddy_2, ascii_teddy_3, ascii_teddy_4, ascii_teddy_6],
        [teddy_1, teddy_2, teddy_3, teddy_4, teddy_6],
    ];
    kernels[test as usize][if count == MOST_PROBES { 4 } else { count - 1 }]
}

/// Whether the scan for `needle` is nearly as quick as one for a single byte.
pub(super) const fn is_quick(needle: &Needle) -> bool {
    matches!(shape(needle), (Test::WholeBytes, 1 | 2))
}

/// The cheapest test that will do for each probe, and how many there are.
const fn shape(needle: &Needle) -> (Test, usize) {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return (Test::WholeBytes, 0) };
    let (mut test, mut probe): (Test, usize) = (Test::WholeBytes, 0);
    while probe < probes.count {
        let own: Test = match (needle, &probes.tables[probe]) {
            (Needle::RareBytes(_), [0xFF, ..]) => Test::WholeBytes,
            (Needle::RareBytes(_), _) => Test::SomeBits,
            (_, [.., 0, 0, 0, 0, 0, 0, 0, 0]) => Test::AsciiBuckets,
            _ => Test::Buckets,
        };
        (test, probe) = (if own as u8 > test as u8 { own } else { test }, probe + 1);
    }
    (test, probes.count)
}

/// The kernel that is `itself`. All but a short input is left to functions of their own, so that this needs no frame.
#[inline(always)]
fn shaped<const TEST: usize, const COUNT: usize>(
    itself: Kernel,
    needle: &Needle,
    input: &[u8],
    at: usize,
) -> Candidates {
    #[inline(never)]
    fn by_blocks<const TEST: usize, const COUNT: usize>(
        needle: &Needle,
        input: &[u8],
        at: usize,
        itself: Kernel,
    ) -> Candidates {
        let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return Candidates::default() };
        match with_vector!(|vector| Prober { vector, probes, test: Test::ALL[TEST], count: COUNT }.next(input, at)) {
            Candidates { base, mask: 0 } => itself(needle, input, base),
            found => found,
        }
    }
    if input.len() >= at + LONG {
        return by_blocks::<TEST, COUNT>(needle, input, at, itself);
    }
    by_rows(itself, needle, input, at, |_| (Test::ALL[TEST], COUNT))
}

/// One loop at one level for every shape.
#[inline(never)]
pub(super) fn of_any_shape(needle: &Needle, input: &[u8], at: usize) -> Candidates {
    by_rows(of_any_shape, needle, input, at, |probes| (most_general(needle), probes.count))
}

#[inline(always)]
fn by_rows(
    itself: Kernel,
    needle: &Needle,
    input: &[u8],
    at: usize,
    shape: impl Fn(&Probes) -> (Test, usize),
) -> Candidates {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return Candidates::default() };
    let Some(rows) = Rows::new(input, probes) else { return without_rows(needle, input, at, itself) };
    let (test, count): (Test, usize) = shape(probes);
    match rows.next(test, count, at) {
        (base, mask @ 1..) => Candidates { base, mask },
        _ if probes.fewest_left > probes.farthest => Candidates::default(),
        _ => plainly(needle, input, at.max(rows.outside())),
    }
}

/// What `kernel` finds in an input that is shorter than its rows, or before the processor has been asked for its vectors.
#[inline(never)]
fn without_rows(needle: &Needle, input: &[u8], at: usize, kernel: Kernel) -> Candidates {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return Candidates::default() };
    let Some(first) = Rows::first_row(input, probes, most_general(needle)) else { return plainly(needle, input, at) };
    let (later, mask): (usize, u64) = (at.max(Rows::WIDTH), first.unbounded_shr(at.min(Rows::WIDTH) as u32));
    match () {
        () if mask != 0 => Candidates { base: at, mask },
        () if later + probes.fewest_left > input.len() => Candidates::default(),
        () if Rows::new(input, probes).is_some() => kernel(needle, input, later),
        () => plainly(needle, input, later),
    }
}

/// The test that will do for any needle of this kind.
#[inline(always)]
fn most_general(needle: &Needle) -> Test {
    if matches!(needle, Needle::Teddy(_)) { Test::Buckets } else { Test::SomeBits }
}

#[inline(always)]
fn offset(probes: &Probes, probe: usize) -> usize {
    usize::from(probes.offsets[probe % MOST_PROBES]) % REACH
}

struct Prober<'a, V> {
    vector: V,
    probes: &'a Probes,
    test: Test,
    count: usize,
}

impl<V: Vector> Prober<'_, V> {
    /// The buckets that each lane of the first block of `window` fits, or the bits in which it differs.
    #[inline(always)]
    fn probe(&self, window: &[u8]) -> V::Block {
        let vector: V = self.vector;
        let mut all: V::Block = vector.splat(if self.test.has_buckets() { 0xFF } else { 0 });
        for probe in 0..self.count {
            let block: V::Block = vector.load(&window[offset(self.probes, probe)..].as_chunks().0[0]);
            let [first, second]: [&[u8; 16]; 2] = self.probes.rows(probe);
            all = if self.test.has_buckets() {
                let lows: V::Block =
                    if self.test == Test::Buckets { vector.and(block, vector.splat(0x0F)) } else { block };
                vector.and(
                    all,
                    vector.and(vector.shuffle(first, lows), vector.shuffle(second, vector.high_nibbles(block))),
                )
            } else {
                let bits: V::Block =
                    if self.test == Test::SomeBits { vector.and(block, vector.splat(first[0])) } else { block };
                vector.or(all, vector.xor(bits, vector.splat(second[0])))
            };
        }
        all
    }

    /// The lanes of `probed` that passed.
    #[inline(always)]
    fn passed(&self, probed: V::Block) -> u64 {
        if self.test.has_buckets() {
            self.vector.overlap(probed, probed)
        } else {
            self.vector.equal(probed, self.vector.splat(0))
        }
    }

    /// The first candidates from `at` on, where the input is [`LONG`]. Or else none, from the position on that is left to rows.
    #[inline(always)]
    fn next(&self, input: &[u8], at: usize) -> Candidates {
        if !V::ACCELERATED {
            let found: Option<usize> = next_plainly(self.probes, self.test.has_buckets(), input, at);
            return Candidates { base: found.unwrap_or(input.len()), mask: found.is_some().into() };
        }
        let (rest, end): (&[u8], usize) = (&input[at..], input.len());
        steps::count(LANES);
        if let mask @ 1.. = self.passed(self.probe(&rest[..LANES + REACH])) {
            return Candidates { base: at, mask };
        }
        // From here on the first probe loads whole cache lines.
        let mut rest: &[u8] = &rest[LANES - (rest.as_ptr().addr() + offset(self.probes, 0)) % LANES..];
        while !self.test.has_buckets()
            && let Some(window) = rest.first_chunk::<{ 2 * LANES + REACH }>()
        {
            let (first, second): (V::Block, V::Block) = (self.probe(window), self.probe(&window[LANES..]));
            steps::count(2 * LANES);
            if self.vector.has_zero(first, second) {
                let (base, mask): (usize, u64) = (end - rest.len(), self.passed(first));
                let later: Candidates = Candidates { base: base + LANES, mask: self.passed(second) };
                return core::hint::select_unpredictable(mask != 0, Candidates { base, mask }, later);
            }
            rest = &rest[2 * LANES..];
        }
        while self.test.has_buckets()
            && let Some(window) = rest.first_chunk::<{ LANES + REACH }>()
        {
            let probed: V::Block = self.probe(window);
            steps::count(LANES);
            if self.vector.has_bits(probed) {
                return Candidates { base: end - rest.len(), mask: self.passed(probed) };
            }
            rest = &rest[LANES..];
        }
        Candidates { base: end - rest.len(), mask: 0 }
    }
}

#[inline(never)]
fn plainly(needle: &Needle, input: &[u8], at: usize) -> Candidates {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return Candidates::default() };
    Candidates::one(next_plainly(probes, matches!(needle, Needle::Teddy(_)), input, at))
}

/// The scalar twin, which leaves the rarest byte to `memchr` where it can.
#[inline(never)]
fn next_plainly(probes: &Probes, buckets: bool, input: &[u8], mut at: usize) -> Option<usize> {
    let (from, end): (usize, usize) = (at, (input.len() + 1).saturating_sub(probes.fewest_left));
    let [&[bits, ..], &[value, ..]]: [&[u8; 16]; 2] = probes.rows(0);
    // Zero stands for the bytes past the end, which `memchr` does not see.
    let is_rare: bool = !buckets && bits.count_zeros() <= 1 && value != 0;
    while at < end {
        if is_rare {
            let rest: &[u8] = input.get(at + offset(probes, 0)..).unwrap_or_default();
            let found = if bits == 0xFF { find_one(value, rest) } else { find_either(value, value | !bits, rest) };
            at += found.unwrap_or(input.len() - at);
        }
        if passes(probes, buckets, input, at) {
            break;
        }
        at += 1;
    }
    steps::count(at - from);
    (at < end).then_some(at)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn passes(probes: &Probes, buckets: bool, input: &[u8], at: usize) -> bool {
    // With a known bound the loop is unrolled, which only a processor without vectors gains from.
    let count: usize = if cfg!(back_end = "portable") { probes.count.min(MOST_PROBES) } else { probes.count };
    let (mut shared, mut probe): (u8, usize) = (0xFF, 0);
    while probe < count && shared != 0 {
        let place: usize = at + offset(probes, probe);
        let byte: u8 = if place < input.len() { input[place] } else { 0 };
        let [first, second]: [&[u8; 16]; 2] = probes.rows(probe);
        shared &= if buckets {
            first[(byte & 15) as usize] & second[(byte >> 4) as usize]
        } else {
            (byte & first[0] == second[0]) as u8
        };
        probe += 1;
    }
    shared != 0
}
