//! Where a search leaves the offsets of groups, and how they are packed to be handed out with a match.

use crate::base::{NONE, Span};

/// The groups, group 0 included, whose offsets are handed out with a match.
pub const HELD: usize = 33;
/// The offset of a group that took no part.
pub const ABSENT: u32 = NONE as u32;
/// In a list, the bits of an offset from the start of the match.
const LISTED_BITS: u32 = 24;

/// The sizes in which room for registers comes.
pub const FEW: usize = 10;
pub const SEVERAL: usize = 18;
pub const MORE: usize = 32;
pub const MANY: usize = 2 * HELD;

/// Room for registers, of which no more is written than a regex needs.
#[allow(clippy::large_enum_variant, reason = "it stays in one place on the stack")]
pub enum Registers {
    Unused,
    Few([usize; FEW]),
    Several([usize; SEVERAL]),
    More([usize; MORE]),
    Many([usize; MANY]),
    /// What is kept of any number.
    Packed([u64; HELD]),
}

impl Registers {
    /// The low bits of `span`, and then of the groups.
    ///
    /// A copy would read them wider than they were just stored, which stalls the processor. The optimiser
    /// has them written in their final place only if it can see into this function.
    #[inline]
    pub fn offsets(&self, span: Span) -> [u64; HELD] {
        match self {
            Registers::Unused => packed(&[], span),
            Registers::Few(registers) => packed(&registers[..FEW - 2], span),
            Registers::Several(registers) => packed(&registers[..SEVERAL - 2], span),
            Registers::More(registers) => packed(&registers[..MORE - 2], span),
            Registers::Many(registers) => packed(&registers[..MANY - 2], span),
            Registers::Packed(offsets) => *offsets,
        }
    }

    /// Keeps what fits of the `slots` of the match at `span`. If there are too many groups to hold each, it
    /// lists those that took part, after a word with their count and the first group that is not covered.
    pub fn keep(slots: &[usize], span: Span) -> Registers {
        let (groups, mut offsets): (&[[usize; 2]], [u64; HELD]) = (slots.as_chunks().0, [0; HELD]);
        if groups.len() < HELD {
            return Registers::Packed(packed(slots, span));
        }
        let (mut count, mut covered): (usize, usize) = (0, groups.len() + 1);
        for (group, &[start, end]) in (1..).zip(groups).filter(|(_, pair)| pair[1] != NONE) {
            if count + 1 == HELD || (end - span.0) >> LISTED_BITS != 0 || group > usize::from(u16::MAX) {
                covered = group;
                break;
            }
            count += 1;
            offsets[count] =
                ((group as u64) << LISTED_BITS | (start - span.0) as u64) << LISTED_BITS | (end - span.0) as u64;
        }
        offsets[0] = (covered as u64) << 8 | count as u64;
        Registers::Packed(offsets)
    }
}

/// Where `group` lies in a match at `start`, if the list in `offsets` covers it.
#[inline]
pub fn listed(offsets: &[u64; HELD], start: usize, group: usize) -> Option<Option<Span>> {
    let offset = |bits: u64| start + (bits % (1 << LISTED_BITS)) as usize;
    let entry = || {
        offsets.get(1..=offsets[0] as u8 as usize)?.iter().find(|&&entry| entry >> (2 * LISTED_BITS) == group as u64)
    };
    (1..offsets[0] >> 8)
        .contains(&(group as u64))
        .then(|| entry().map(|&entry| (offset(entry >> LISTED_BITS), offset(entry))))
}

#[inline(always)]
fn packed(registers: &[usize], (start, end): Span) -> [u64; HELD] {
    let pair = |start: usize, end: usize| u64::from(start as u32) | (end as u64) << 32;
    let mut offsets: [u64; HELD] = [0; HELD];
    offsets[0] = pair(start, end);
    for group in 1..HELD.min(registers.len() / 2 + 1) {
        offsets[group] = pair(registers[2 * group - 2], registers[2 * group - 1]);
    }
    offsets
}
