//! Passing a run of bytes from inside code that was not compiled for vectors.
//!
//! A lexer's runs are a few bytes long, so a call into a vector kernel would cost more than it
//! saves. All that is needed beyond baseline x86-64 is SSSE3's byte shuffle, which is written as
//! inline assembly so that it inlines anywhere. One comparison guards both it and the load.

use crate::steps;

/// The bytes that one step of the vector loop reads.
const BLOCK: usize = 16;

/// A set of bytes: a flag for each byte, two tables of 16 for shuffles, and the shape that says how
/// to read those.
pub type Run = [u8; 256 + 2 * BLOCK + 1];

/// Input, and how far vector code may read in it.
#[derive(Clone, Copy, Debug)]
pub struct Runs<'s> {
    bytes: &'s [u8],
    /// A whole block lies at each position below this. Zero unless the processor has SSSE3.
    blocks_end: usize,
}

impl<'s> Runs<'s> {
    #[inline]
    pub fn new(bytes: &'s [u8]) -> Runs<'s> {
        Runs { bytes, blocks_end: if shuffles::available() { bytes.len().saturating_sub(BLOCK - 1) } else { 0 } }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'s [u8] {
        self.bytes
    }

    /// The first position from `at` on whose byte is not in `run`, or the end of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_of(self, run: &Run, at: usize) -> usize {
        let end: usize = shuffles::end_of(self, run, at);
        steps::count(end - at);
        end
    }
}

/// The scalar twin.
#[inline(always)]
fn plain_end_of(bytes: &[u8], run: &Run, mut at: usize) -> usize {
    while at < bytes.len() && run[bytes[at] as usize] != 0 {
        at += 1;
    }
    at
}

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri), any(not(debug_assertions), feature = "__testing")) => {
        mod shuffles {
            use core::arch::x86_64::*;

            use super::{BLOCK, Run, Runs, plain_end_of};
            use crate::simd::{Detected, detect};

            /// The first table holds each member at its low nibble.
            const LISTS_MEMBERS: u8 = 0;
            /// The first table holds each byte that is no member at its low nibble.
            const LISTS_EXITS: u8 = 1;
            /// The first table has a bit for each member, and all of them are ASCII.
            const ASCII_MEMBERS: u8 = 2;
            /// The first table has a bit for each byte that is no member, and all of those are ASCII.
            const ASCII_EXITS: u8 = 3;

            #[inline]
            pub fn available() -> bool {
                cfg!(all(target_feature = "ssse3", not(feature = "__testing"))) || !matches!(detect(), Detected::Scalar(_))
            }

            #[inline(always)]
            pub fn end_of(input: Runs<'_>, run: &Run, mut at: usize) -> usize {
                while at < input.blocks_end {
                    // SAFETY: below `blocks_end` a whole block can be read, and the processor has SSSE3.
                    let exits: u32 = unsafe { exits(run, _mm_loadu_si128(input.bytes.as_ptr().add(at).cast())) };
                    if exits != 0 {
                        return at + exits.trailing_zeros() as usize;
                    }
                    at += BLOCK;
                }
                core::hint::cold_path();
                plain_end_of(input.bytes, run, at)
            }

            /// A bit for each byte of `block` that is not in `run`.
            ///
            /// # Safety
            /// The processor must have SSSE3.
            #[inline(always)]
            unsafe fn exits(run: &Run, block: __m128i) -> u32 {
                // SAFETY: the caller vouches for SSSE3, and both tables lie inside `run`.
                unsafe {
                    let table = |number: usize| _mm_loadu_si128(run.as_ptr().add(256 + number * BLOCK).cast());
                    let shape: u8 = run[256 + 2 * BLOCK];
                    let mut rows: __m128i = shuffle(table(0), block);
                    let equal: __m128i = if matches!(shape, LISTS_MEMBERS | LISTS_EXITS) {
                        _mm_cmpeq_epi8(rows, block)
                    } else {
                        if !matches!(shape, ASCII_MEMBERS | ASCII_EXITS) {
                            rows = _mm_or_si128(rows, shuffle(table(1), _mm_xor_si128(block, _mm_set1_epi8(i8::MIN))));
                        }
                        let high_nibbles: __m128i = _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(0x0F));
                        let bits: __m128i = shuffle(_mm_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high_nibbles);
                        _mm_cmpeq_epi8(_mm_and_si128(rows, bits), if shape == ASCII_EXITS { bits } else { _mm_setzero_si128() })
                    };
                    _mm_movemask_epi8(equal) as u32 ^ if shape == LISTS_MEMBERS { 0xFFFF } else { 0 }
                }
            }

            /// # Safety
            /// The processor must have SSSE3.
            #[inline(always)]
            unsafe fn shuffle(mut table: __m128i, indices: __m128i) -> __m128i {
                // SAFETY: the caller vouches for the instruction, which touches only these registers.
                // The assembly is not `pure`, so that it is never moved above the check.
                unsafe {
                    if cfg!(target_feature = "ssse3") {
                        return _mm_shuffle_epi8(table, indices);
                    }
                    core::arch::asm!("pshufb {}, {}", inout(xmm_reg) table, in(xmm_reg) indices, options(nomem, nostack, preserves_flags));
                }
                table
            }
        }
    }
    _ => {
        mod shuffles {
            use super::{Run, Runs, plain_end_of};

            #[inline]
            pub fn available() -> bool {
                false
            }

            #[inline(always)]
            pub fn end_of(input: Runs<'_>, run: &Run, at: usize) -> usize {
                plain_end_of(input.bytes, run, at)
            }
        }
    }
}
