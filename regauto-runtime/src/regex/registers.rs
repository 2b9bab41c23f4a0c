//! Where a search leaves the offsets of groups, and how they are packed to be handed out with a match.

use core::ops::Range;

use crate::base::{NONE, Span};

/// The groups, group 0 included, whose offsets are handed out with a match.
pub const HELD: usize = 33;
/// The offset of a group that took no part.
pub const ABSENT: u32 = NONE as u32;
/// In a list, the bits of an offset from the start of the match.
const LISTED_BITS: u32 = 24;
/// The groups that are seen to be absent by one test.
const GROUPS_AT_ONCE: usize = 8;

/// The sizes in which room for registers comes.
pub const FEW: usize = 10;
pub const SEVERAL: usize = 18;
pub const MORE: usize = 32;
pub const MANY: usize = 2 * HELD;
pub const VERY_MANY: usize = 512;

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

    /// Those of so many `groups`, which are too many to hold each, that may have taken part beside group 0.
    #[inline(always)]
    pub fn maybe_listed(&self, groups: usize) -> Range<usize> {
        let Registers::Packed([listing, ..]) = *self else { return 0..groups };
        let Listing { lowest, highest, uncovered, .. } = Listing::unpack(listing);
        lowest.min(uncovered).into()..if usize::from(uncovered) < groups { groups } else { usize::from(highest) + 1 }
    }

    /// Keeps what fits of the `slots` of the match at `span`. If there are too many groups to hold each, it
    /// lists those that took part, after a [`Listing`].
    #[inline]
    pub fn keep(&mut self, slots: &[usize], span: Span) {
        let groups: &[[usize; 2]] = slots.as_chunks().0;
        if groups.len() < HELD {
            return *self = Registers::Packed(packed(slots, span));
        }
        *self = Registers::Packed([0; HELD]);
        let Registers::Packed(offsets) = self else { return };
        let mut listing: Listing = Listing { count: 0, lowest: u16::MAX, highest: 0, uncovered: u16::MAX };
        // Most are absent, which is quicker to see of several at once.
        let (whole, rest): (&[[[usize; 2]; GROUPS_AT_ONCE]], &[[usize; 2]]) = groups.as_chunks();
        'groups: for number in 0..=whole.len() {
            let some: &[[usize; 2]] = match whole.get(number) {
                Some(some) if some.iter().fold(NONE, |all, pair| all & pair[1]) == NONE => continue,
                Some(some) => some,
                None => rest,
            };
            for (group, &[start, end]) in (1 + number * GROUPS_AT_ONCE..).zip(some).filter(|(_, pair)| pair[1] != NONE)
            {
                let group: u16 = u16::try_from(group).unwrap_or(u16::MAX);
                if usize::from(listing.count) + 1 == HELD || (end - span.0) >> LISTED_BITS != 0 || group == u16::MAX {
                    listing.uncovered = group;
                    break 'groups;
                }
                listing =
                    Listing { count: listing.count + 1, lowest: listing.lowest.min(group), highest: group, ..listing };
                offsets[usize::from(listing.count)] =
                    (u64::from(group) << LISTED_BITS | (start - span.0) as u64) << LISTED_BITS | (end - span.0) as u64;
            }
        }
        offsets[0] = listing.pack();
    }
}

/// The first word of a list of groups.
#[derive(Clone, Copy)]
struct Listing {
    count: u16,
    lowest: u16,
    highest: u16,
    /// The first group of which the list says nothing.
    uncovered: u16,
}

impl Listing {
    #[inline(always)]
    fn pack(self) -> u64 {
        [self.uncovered, self.highest, self.lowest, self.count]
            .into_iter()
            .fold(0, |word, part| word << 16 | u64::from(part))
    }

    #[inline(always)]
    fn unpack(word: u64) -> Listing {
        Listing {
            count: word as u16,
            lowest: (word >> 16) as u16,
            highest: (word >> 32) as u16,
            uncovered: (word >> 48) as u16,
        }
    }
}

/// Where `group` lies in a match at `start`, if the list in `offsets` covers it.
#[inline]
pub fn listed(offsets: &[u64; HELD], start: usize, group: usize) -> Option<Option<Span>> {
    let Listing { count, uncovered, .. } = Listing::unpack(offsets[0]);
    let offset = |bits: u64| start + (bits % (1 << LISTED_BITS)) as usize;
    let entry = || offsets.get(1..=count.into())?.iter().find(|&&entry| entry >> (2 * LISTED_BITS) == group as u64);
    (1..usize::from(uncovered))
        .contains(&group)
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
