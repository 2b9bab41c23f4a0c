//! Rare bytes and Teddy: the candidates are the positions at which a few bytes, at chosen offsets, are what some match
//! would have. A *probe* tests one offset for 64 positions at once.
//!
//! For `Sherlock`, probes for `S` at offset 0 and `k` at offset 7 leave `Sherlock`, and `Shamrock` as a false candidate.

use regauto_tables::prefilter::{MOST_PROBES, Needle, Probes, REACH};

use super::candidates::{Candidates, Kernel};
use crate::base::arch::{LANES, Vector, find_either, find_one, with_vector};
use crate::base::steps;

/// What a probe does.
const WHOLE_BYTES: usize = 0;
const SOME_BITS: usize = 1;
/// Looks up buckets, of which none holds a byte outside ASCII.
const ASCII_BUCKETS: usize = 2;
const BUCKETS: usize = 3;

/// What each probe does, and how many there are.
type Shape = (usize, usize);

shapes! {
    (needle: &Needle, input: &[u8], at: usize) -> Candidates {
        whole_1 = shaped::<WHOLE_BYTES, 1>;
        whole_2 = shaped::<WHOLE_BYTES, 2>;
        whole_3 = shaped::<WHOLE_BYTES, 3>;
        whole_4 = shaped::<WHOLE_BYTES, 4>;
        rare_1 = shaped::<SOME_BITS, 1>;
        rare_2 = shaped::<SOME_BITS, 2>;
        rare_3 = shaped::<SOME_BITS, 3>;
        rare_4 = shaped::<SOME_BITS, 4>;
        rare_6 = shaped::<SOME_BITS, 6>;
        ascii_teddy_1 = shaped::<ASCII_BUCKETS, 1>;
        ascii_teddy_2 = shaped::<ASCII_BUCKETS, 2>;
        ascii_teddy_3 = shaped::<ASCII_BUCKETS, 3>;
        ascii_teddy_4 = shaped::<ASCII_BUCKETS, 4>;
        ascii_teddy_6 = shaped::<ASCII_BUCKETS, 6>;
        teddy_1 = shaped::<BUCKETS, 1>;
        teddy_2 = shaped::<BUCKETS, 2>;
        teddy_3 = shaped::<BUCKETS, 3>;
        teddy_4 = shaped::<BUCKETS, 4>;
        teddy_6 = shaped::<BUCKETS, 6>;
    }
}

pub(super) const fn kernel(needle: &Needle) -> Kernel {
    let (kind, count): Shape = shape(needle);
    let kernels: [[Kernel; 5]; 4] = [
        [whole_1, whole_2, whole_3, whole_4, rare_6],
        [rare_1, rare_2, rare_3, rare_4, rare_6],
        [ascii_teddy_1, ascii_teddy_2, ascii_teddy_3, ascii_teddy_4, ascii_teddy_6],
        [teddy_1, teddy_2, teddy_3, teddy_4, teddy_6],
    ];
    kernels[kind][if count == MOST_PROBES { 4 } else { count - 1 }]
}

const fn shape(needle: &Needle) -> Shape {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return (WHOLE_BYTES, 0) };
    let (mut kind, mut probe): (usize, usize) = (WHOLE_BYTES, 0);
    while probe < probes.count {
        let own: usize = match (needle, &probes.tables[probe]) {
            (Needle::RareBytes(_), [0xFF, ..]) => WHOLE_BYTES,
            (Needle::RareBytes(_), _) => SOME_BITS,
            (_, [.., 0, 0, 0, 0, 0, 0, 0, 0]) => ASCII_BUCKETS,
            _ => BUCKETS,
        };
        (kind, probe) = (if own > kind { own } else { kind }, probe + 1);
    }
    (kind, probes.count)
}

#[inline(always)]
fn shaped<const KIND: usize, const COUNT: usize>(needle: &Needle, input: &[u8], at: usize) -> Candidates {
    let (Needle::RareBytes(probes) | Needle::Teddy(probes)) = needle else { return Candidates::default() };
    with_vector!(|vector| Prober { vector, probes, kind: KIND, count: COUNT }.next(input, at))
}

#[inline(always)]
fn offset(probes: &Probes, probe: usize) -> usize {
    usize::from(probes.offsets[probe]) % REACH
}

#[inline(always)]
fn tables(probes: &Probes, probe: usize) -> (&[u8; 16], &[u8; 16]) {
    let rows: &[[u8; 16]] = probes.tables[probe].as_chunks().0;
    (&rows[0], &rows[1])
}

struct Prober<'a, V> {
    vector: V,
    probes: &'a Probes,
    kind: usize,
    count: usize,
}

impl<V: Vector> Prober<'_, V> {
    /// The buckets that each lane of the first block of `bytes` fits, or the bits in which it differs.
    #[inline(always)]
    fn probe(&self, bytes: &[u8]) -> V::Block {
        let vector: V = self.vector;
        let mut all: V::Block = vector.splat(if self.kind <= SOME_BITS { 0 } else { 0xFF });
        for probe in 0..self.count {
            let block: V::Block = vector.load_partial(bytes.get(offset(self.probes, probe)..).unwrap_or_default());
            let (first, second): (&[u8; 16], &[u8; 16]) = tables(self.probes, probe);
            all = if self.kind <= SOME_BITS {
                let bits: V::Block =
                    if self.kind == SOME_BITS { vector.and(block, vector.splat(first[0])) } else { block };
                vector.or(all, vector.xor(bits, vector.splat(first[1])))
            } else {
                let lows: V::Block = if self.kind == BUCKETS { vector.and(block, vector.splat(0x0F)) } else { block };
                vector.and(
                    all,
                    vector.and(vector.shuffle(first, lows), vector.shuffle(second, vector.high_nibbles(block))),
                )
            };
        }
        all
    }

    /// The lanes of `probed` that passed.
    #[inline(always)]
    fn passed(&self, probed: V::Block) -> u64 {
        if self.kind <= SOME_BITS {
            self.vector.equal(probed, self.vector.splat(0))
        } else {
            self.vector.overlap(probed, probed)
        }
    }

    #[inline(always)]
    fn next(&self, input: &[u8], mut at: usize) -> Candidates {
        if !V::ACCELERATED {
            return Candidates::one(next_plainly(self.probes, self.kind > SOME_BITS, input, at));
        }
        while at < input.len() {
            let rest: &[u8] = &input[at..];
            steps::count(rest.len().min(LANES));
            let mask: u64 = match rest.first_chunk::<{ LANES + REACH }>() {
                Some(window) => self.passed(self.probe(window)),
                None => self.passed(self.probe(rest)) & !u64::MAX.unbounded_shl(rest.len() as u32),
            };
            if mask != 0 {
                return Candidates { base: at, mask };
            }
            at += LANES;
            if rest.len() < 4 * LANES {
                continue;
            }
            // From here on the first probe loads whole cache lines.
            let end: usize = input.len();
            let mut rest: &[u8] = &rest[LANES - (rest.as_ptr().addr() + offset(self.probes, 0)) % LANES..];
            while self.kind <= SOME_BITS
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
            while self.kind > SOME_BITS
                && let Some(window) = rest.first_chunk::<{ LANES + REACH }>()
            {
                let probed: V::Block = self.probe(window);
                steps::count(LANES);
                if self.vector.has_bits(probed) {
                    return Candidates { base: end - rest.len(), mask: self.passed(probed) };
                }
                rest = &rest[LANES..];
            }
            at = end - rest.len();
        }
        Candidates::default()
    }
}

/// The scalar twin, which leaves the rarest byte to `memchr` where it can.
#[inline(never)]
fn next_plainly(probes: &Probes, buckets: bool, input: &[u8], mut at: usize) -> Option<usize> {
    let from: usize = at;
    let [bits, value, ..] = probes.tables[0];
    // Zero stands for the bytes past the end, which `memchr` does not see.
    let is_rare: bool = !buckets && bits.count_zeros() <= 1 && value != 0;
    while at < input.len() {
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
    (at < input.len()).then_some(at)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn passes(probes: &Probes, buckets: bool, input: &[u8], at: usize) -> bool {
    let (mut shared, mut probe): (u8, usize) = (0xFF, 0);
    while probe < probes.count.min(MOST_PROBES) && shared != 0 {
        let place: usize = at + offset(probes, probe);
        let byte: u8 = if place < input.len() { input[place] } else { 0 };
        let (first, second): (&[u8; 16], &[u8; 16]) = tables(probes, probe);
        shared &= if buckets {
            first[(byte & 15) as usize] & second[(byte >> 4) as usize]
        } else {
            (byte & first[0] == first[1]) as u8
        };
        probe += 1;
    }
    shared != 0
}
