//! The best prefilter of a search, as a few sets of bytes that can be tested in a word.

use regauto_tables::prefilter::UNBOUNDED;
use regauto_tables::prefilter::owned::{self, Prefilter, Segment};

use crate::search::bytes_of_probe;
use crate::tables::ByteSet;
use crate::util::Gather;

/// Each probe costs as much as the first, and a fourth seldom rules out more.
const MOST_PROBES: usize = 3;

/// Something that every match holds.
pub struct Needle {
    /// Offsets from its start, each with the bytes that can stand there. Past the input, bytes are zero.
    pub probes: Vec<(usize, ByteSet)>,
    /// The fewest bytes between the start of a match and the needle.
    pub nearest: usize,
    /// The most.
    pub farthest: Option<usize>,
    /// The bytes that can stand there.
    pub before: ByteSet,
}

impl Needle {
    /// That of `prefilter`, unless it looks for a run, or only at the first byte.
    pub(super) fn of(prefilter: &Prefilter) -> Option<Needle> {
        let (owned::Needle::RareBytes(probes) | owned::Needle::Teddy(probes)) = &prefilter.needle else {
            return None;
        };
        // The input may have no byte before a match, so a probe of that is left out.
        let probe = |(&offset, table): (&u8, &[u8; 32])| {
            let offset: usize = usize::from(offset).checked_sub(prefilter.behind.into())?;
            Some((offset, bytes_of_probe(&prefilter.needle, table)))
        };
        let all = probes.offsets[..probes.count].iter().zip(probes.tables.as_chunks().0);
        let probes: Vec<(usize, ByteSet)> = all.filter_map(probe).take(MOST_PROBES).gather();
        let segments = || prefilter.segments.iter().flatten();
        let longest: Option<usize> =
            segments().map(|segment: &Segment| Some(segment.longest).filter(|&length| length != UNBOUNDED)).sum();
        (prefilter.distance > 0 || segments().count() > 0 || probes.iter().any(|&(offset, _)| offset > 0)).then(|| {
            Needle {
                probes,
                nearest: prefilter.distance,
                farthest: longest.map(|longest| longest.max(prefilter.distance)),
                before: segments()
                    .fold(ByteSet::default(), |bytes, segment| bytes.union(&segment.excluded.complement())),
            }
        })
    }
}
