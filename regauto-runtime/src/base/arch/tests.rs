//! Each vector operation against its scalar twin, at every level that this processor has.

use core::array::from_fn;

use regauto_tables::{ByteSet, SkipShape, WordTest};

use super::native::HAS_SHUFFLES;
use super::staging::Weave;
use super::{LANES, Level, Padded, Padding, Scalar, Skip, Skipper, Vector, limit_level, with_vector};

extern crate std;

const ROUNDS: usize = 500;

struct Bytes(u64);

impl Bytes {
    /// Any byte, with those at the edges of nibbles and signs more likely.
    fn byte(&mut self) -> u8 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let [.., choice, byte] = self.0.to_le_bytes();
        *[0, 0x0F, 0x10, 0x7F, 0x80, 0xBF, 0xC0, 0xFF].get(usize::from(choice % 32)).unwrap_or(&byte)
    }

    fn array<const N: usize>(&mut self) -> [u8; N] {
        from_fn(|_| self.byte())
    }
}

fn at_each_level(test: impl Fn(Level)) {
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    Level::ALL.into_iter().filter(|&level| limit_level(level) == level).for_each(test);
}

#[inline(always)]
fn compare<V: Weave>(vector: V, level: Level, random: &mut Bytes, round: usize) {
    // Each name in brackets is a block, which the twin takes as it is.
    macro_rules! same {
        (@ [$block:ident]) => { vector.load(&$block) };
        (@@ [$block:ident]) => { $block };
        (@ $other:tt) => { $other };
        (@@ $other:tt) => { $other };
        ($finish:expr; $($operation:ident($($argument:tt),*))*) => {$(
            let found = $finish(vector.$operation($(same!(@ $argument)),*));
            assert_eq!(found, Scalar.$operation($(same!(@@ $argument)),*), "{} at {level:?}, round {round}", stringify!($operation));
        )*};
    }
    let (a, byte, count): ([u8; LANES], u8, usize) = (random.array(), random.byte(), round % (LANES + 1));
    let b: [u8; LANES] = from_fn(|lane| if random.byte() < 60 { a[lane] } else { random.byte() });
    let (ascii, other_ascii) = (a.map(|byte| byte & 0x7F), b.map(|byte| byte & 0x7F));
    let (row, table): (&[u8; 16], &[u8; 256]) = (&random.array(), &random.array());
    let (start, small) = (&a[..count], byte & 0x7F);
    let weights = (u16::from_le_bytes([ascii[0], ascii[1]]), u16::from_le_bytes([ascii[2], ascii[3]]));
    let mut word = || u64::from_le_bytes(random.array());
    let (mask, chosen, all, run) = (word() | word() | word(), word(), u64::MAX, 1 + round % 16);
    let set = ByteSet(std::boxed::Box::leak(random.array::<32>().into()));
    let ascii_set = ByteSet(std::boxed::Box::leak(from_fn(|at| if at < 16 { row[at] } else { 0 }).into()));
    // At most one lane differs from the rest.
    let (one_zero, one_set) =
        (from_fn(|lane| u8::from(lane != count) << (lane % 8)), from_fn(|lane| u8::from(lane == count) << (round % 8)));
    let full: [u8; LANES] = [0x80; LANES];

    same!(|block| vector.store(block);
        splat(byte) load_partial(start) and([a], [b]) or([a], [b]) xor([a], [b]) add([a], [b]) high_nibbles([a])
        shuffle(row, [a]) lookup(table, [a]) lookup(table, [ascii]) lookup_ascii(table, [ascii])
        join_bytes([ascii], small) join_words([other_ascii], weights) shift_up([a], run));
    same!(|plain| plain;
        equal([a], [b]) overlap([a], [b]) top_bits([a]) continuations([a]) members(set, [a]) members(ascii_set, [a])
        in_a_row(mask, chosen, run) in_a_row(mask, all, run) has_zero([one_zero], [full]) has_zero([full], [one_zero]) has_bits([one_set]));
    let entries: [[u8; 8]; 1 << 12] = from_fn(|number| (chosen.wrapping_mul(number as u64 + 1)).to_le_bytes());
    for (place, block) in vector.gather(&entries, vector.load(&a)).into_iter().enumerate() {
        let number = |lane: usize| u16::from_le_bytes(a.as_chunks().0[lane / 8 * 4 + place]) % (1 << 12);
        assert_eq!(vector.store(block), from_fn(|lane| entries[usize::from(number(lane))][lane % 8]), "{level:?}");
    }
    let planes: [[u8; LANES]; 4] = [a, b, random.array(), random.array()];
    let woven = vector.weave(planes.map(|plane| vector.load(&plane)), vector.load(&ascii), count);
    assert_eq!(
        woven.map(|(part, length)| (vector.store(part), length)),
        Scalar.weave(planes, ascii, count),
        "{level:?}"
    );
}

#[test]
fn every_operation_agrees_with_its_scalar_twin() {
    at_each_level(|level| {
        let random: &mut Bytes = &mut Bytes(1);
        for round in 0..ROUNDS {
            let random: &mut Bytes = random;
            with_vector!(|vector| compare(vector, level, random, round));
        }
    });
}

#[test]
fn a_partial_load_is_right_at_every_place_in_a_page() {
    let memory: [u8; 4096 + 2 * LANES] = Bytes(5).array();
    at_each_level(|level| {
        for (start, length) in (0..4096).flat_map(|start| [0, 1, 15, 17, 40, 63].map(|length| (start, length))) {
            let bytes = &memory[start..start + length];
            let loaded = with_vector!(|vector| vector.store(vector.load_partial(bytes)));
            assert_eq!(loaded, Scalar.load_partial(bytes), "{length} bytes from {start} at {level:?}");
        }
    });
}

/// A skip of this `shape` for which `listed` is the set that the shape names, and whether a byte is an exit.
fn skip_of(shape: SkipShape, listed: &[u8]) -> (&'static Skip, [bool; 256]) {
    let lists_exits = !matches!(shape, SkipShape::ListsPassed | SkipShape::AsciiPassed);
    let is_exit: [bool; 256] = from_fn(|byte| listed.contains(&(byte as u8)) == lists_exits);
    let mut skip: Skip = [0; 53];
    for byte in (0..256).filter(|&byte| is_exit[byte]) {
        skip[byte & 15 | byte >> 7 << 4] |= 1 << (byte >> 4 & 7);
    }
    for nibble in 0..16 {
        skip[32 + nibble] = match shape {
            SkipShape::ListsPassed | SkipShape::ListsExits => {
                *listed.iter().find(|&&byte| usize::from(byte & 15) == nibble).unwrap_or(&0xFF)
            }
            SkipShape::AsciiPassed => !skip[nibble],
            _ => skip[nibble],
        };
    }
    skip[48] = shape as u8;
    (std::boxed::Box::leak(skip.into()), is_exit)
}

#[test]
fn every_skip_stops_where_a_plain_loop_does() {
    use SkipShape::{Any, AsciiExits, AsciiPassed, ListsExits, ListsPassed};
    at_each_level(|level| {
        let mut random = Bytes(2);
        for (round, shape) in
            [ListsPassed, ListsExits, AsciiPassed, AsciiExits, Any].into_iter().cycle().take(ROUNDS).enumerate()
        {
            let listed: [u8; 8] = from_fn(|at| match shape {
                ListsPassed | ListsExits => random.byte() & 0x70 | ((round + at) % 16) as u8,
                AsciiPassed | AsciiExits => random.byte() & 0x7F,
                Any => random.byte(),
            });
            let (skip, is_exit) = skip_of(shape, &listed);
            let mut byte_that_is = |exit: bool| {
                core::iter::repeat_with(|| random.byte()).find(|&byte| is_exit[usize::from(byte)] == exit).unwrap()
            };
            let input: std::vec::Vec<u8> =
                (0..round % 71).map(|at| byte_that_is((at + 1) % (1 + round % 47) == 0)).collect();
            let (skipper, exits) = (Skipper::new(&input), ByteSet(skip.first_chunk().unwrap()));
            for at in 0..=input.len() {
                let next = (at..input.len()).find(|&at| is_exit[usize::from(input[at])]).unwrap_or(input.len());
                let previous =
                    (at / 3..at).rfind(|&at| is_exit[usize::from(input[at])]).map_or(at / 3, |exit| exit + 1);
                let found = (skipper.pass(skip, at), skipper.until(exits, at), skipper.back_until(exits, at / 3, at));
                assert_eq!(found, (next, next, previous), "{shape:?} at {level:?} from {at} in {input:?}");
                assert_eq!(
                    super::skip::bytewise(skipper.bytes(), exits, skip[32..].first_chunk().unwrap(), skip[48], at),
                    next
                );
                if let Some(padded) = Padded::new(&input, &mut Padding::default()) {
                    let limit = input.len().min(at + round % 40);
                    assert_eq!(
                        padded.pass(skip, at, limit),
                        next.min(limit),
                        "{shape:?} at {level:?} from {at} in {input:?}"
                    );
                    let later = padded.exits(skip).unbounded_shr(at as u32);
                    assert_eq!(
                        (later != 0).then(|| at + later.trailing_zeros() as usize),
                        (next < 64 && HAS_SHUFFLES).then_some(next)
                    );
                }
                assert_eq!(skipper.up_to(at).until(exits, at / 3), skipper.until(exits, at / 3).min(at));
            }
        }
    });
}

#[test]
fn every_word_test_passes_what_a_plain_loop_does() {
    let mut random = Bytes(4);
    for round in 0..20 * ROUNDS {
        let mut bytes: [u8; 3] = random.array().map(|byte| byte & 0x7F);
        bytes.sort_unstable();
        let (test, before) = ([WordTest::Range, WordTest::Exits, WordTest::Repeats][round % 3], random.byte());
        let passes = |byte: &u8| match test {
            WordTest::Range => (bytes[0]..=bytes[1]).contains(byte),
            WordTest::Exits => !bytes.contains(byte),
            _ => *byte == before,
        };
        let near = [bytes[0], bytes[1], bytes[2], bytes[0].wrapping_sub(1), bytes[1] + 1, bytes[2] | 0x80, before];
        let mut any = || *near.get(usize::from(random.byte() % 11)).unwrap_or(&random.byte());
        let block: [u8; 16] =
            from_fn(|at| core::iter::repeat_with(&mut any).find(|byte| at >= round % 17 || passes(byte)).unwrap());
        assert_eq!(
            super::words::passed(&block, test as u8, bytes, before),
            block.iter().position(|byte| !passes(byte))
        );
    }
}

#[test]
fn a_build_for_a_processor_with_vectors_uses_them() {
    let has_vectors = cfg!(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"));
    assert_eq!(super::native::supported() > Level::Scalar, has_vectors && !cfg!(unoptimised));
}

#[test]
fn a_ring_is_a_stack_that_says_when_it_has_forgotten() {
    use super::uncleared::{Popped, Ring};
    let (mut random, mut forgotten) = (Bytes(3), 0);
    for _ in 0..ROUNDS {
        let mut space = [core::mem::MaybeUninit::uninit(); 4];
        let (mut ring, mut stack) = (Ring::new(&mut space), std::vec::Vec::new());
        for _ in 0..40 {
            let byte = random.byte();
            if byte < 140 {
                ring.push(byte);
                stack.push(Some(byte));
                stack.iter_mut().rev().skip(4).for_each(|old| *old = None);
                continue;
            }
            match (ring.pop(), stack.pop()) {
                (Popped::Entry(entry), expected) => assert_eq!(Some(Some(entry)), expected),
                (Popped::Empty, expected) => assert_eq!(expected, None),
                (Popped::Forgotten, expected) => {
                    assert_eq!(expected, Some(None));
                    stack.push(None);
                    forgotten += 1;
                }
            }
        }
    }
    assert!(forgotten > 0);
}
