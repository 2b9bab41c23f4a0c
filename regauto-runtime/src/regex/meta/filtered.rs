//! Whether a pattern has a match, where the unanchored DFA or a comparison can tell that for the starts that prefilters leave.
//!
//! No byte is read more often than the longest match has bytes, so this needs no cursor and no engine in reserve. Where no
//! prefilter passes much, the DFA takes a turn by itself.

use core::ops::Range;

use regauto_tables::classes::{Classes, Look};
use regauto_tables::prefilter::{MOST_PREFILTERS, Prefilter, Required};
use regauto_tables::search::{Automaton, Search, Unanchored};

use super::counters::{Switch, count};
use super::strategy::Scores;
use crate::base::NONE;
use crate::regex::dfa::{forward, unanchored};
use crate::regex::prefilter::{self, Candidates, Scan, Starts};
use crate::regex::query::{Attempt, Subject};
use crate::regex::tuning::{FALSE_CANDIDATE_COST, REQUIRED_AFTER, TRIAL, TURN};

/// The unanchored DFA, what it reads, and its kernel.
type OnePass = (Unanchored, (Classes, Option<Look>), unanchored::Kernel);

/// The part of a search's tables that this takes, and the kernels that were chosen for them.
pub struct Filtered {
    prefilters: [Option<&'static Prefilter>; MOST_PREFILTERS],
    required_first: Option<Required>,
    when_rare: Option<prefilter::WhenRare>,
    /// The kernel of the first prefilter, and that of the others.
    scans: [prefilter::Kernel; 2],
    /// The only string that matches, or else the DFA.
    literal: &'static [u8],
    dfa: Option<OnePass>,
    among: fn(&Filtered, &[u8], bool, Candidates) -> bool,
}

shapes! {
    (filtered: &Filtered, input: &[u8], valid: bool, known: Candidates) -> bool {
        of_literal = Filtered::among::<true, false>;
        at_fixed_distance = Filtered::among::<false, false>;
        at_any_distance = Filtered::among::<false, true>;
    }
}

impl Filtered {
    /// Those of `search`, if it has them.
    #[must_use]
    pub const fn new(search: &Search) -> Option<Filtered> {
        let Automaton::Dfa(forward) = &search.automaton else { return None };
        let dfa: Option<OnePass> = match forward.unanchored {
            Some(tables) => Some((tables, (forward.dfa.table.classes, forward.dfa.look), unanchored::kernel(search))),
            None if !forward.literal.is_empty() && search.prefilters[0].is_some() => None,
            None => return None,
        };
        let is_alone: bool = matches!(forward.unanchored, Some(Unanchored { alone: true, .. }));
        let prefilters: [Option<&'static Prefilter>; _] = if is_alone { [None; _] } else { search.prefilters };
        let first: prefilter::Kernel = prefilter::kernel(&prefilters[0]);
        let scans: [prefilter::Kernel; 2] =
            [first, if prefilters[1].is_some() { prefilter::SMALL_KERNEL } else { first }];
        let any_varies: bool = varies(&prefilters[0]) || varies(&prefilters[1]) || varies(&prefilters[2]);
        let among: fn(&Filtered, &[u8], bool, Candidates) -> bool = match (dfa, any_varies) {
            (Some(_), true) => at_any_distance,
            (Some(_), false) => at_fixed_distance,
            (None, true) => return None,
            (None, false) => of_literal,
        };
        Some(Filtered {
            among,
            prefilters,
            required_first: search.required_first,
            when_rare: prefilter::when_rare(&prefilters[0]),
            scans,
            literal: forward.literal,
            dfa,
        })
    }

    #[inline(never)]
    pub(super) fn is_match(&self, input: &[u8], valid: bool) -> bool {
        let Some(first) = &self.prefilters[0] else {
            return self.follow(&Subject::new(input, valid), 0..NONE).end != NONE;
        };
        if first.behind || input.len() > REQUIRED_AFTER {
            return (self.among)(self, input, valid, Candidates::default());
        }
        let found: Candidates = (self.scans[0])(&first.needle, input, first.distance);
        found.mask != 0 && (self.among)(self, input, valid, found)
    }

    /// Whether there is a match, where the first candidates may be `known`. The distance from the start of a match to a
    /// needle `VARIES`, or is known not to.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn among<const LITERAL: bool, const VARIES: bool>(&self, input: &[u8], valid: bool, mut known: Candidates) -> bool {
        let (subject, mut scores): (Subject<'_>, Scores) = (Subject::new(input, valid), Scores::default());
        // Besides the position, the bytes that the prefilter has spared the DFA since it was last judged.
        let (mut at, mut passed): (usize, usize) = (0, 0);
        while at <= input.len()
            && let Some(Some(prefilter)) = self.prefilters.get(usize::from(scores.current))
        {
            let kernel: prefilter::Kernel = self.scans[usize::from(scores.current > 0)];
            let scan: Scan<'_> = Scan {
                prefilter,
                kernel,
                segments: if VARIES { &prefilter.segments } else { &[] },
                when_rare: self.when_rare,
                required_first: &self.required_first,
                input: &subject.input,
            };
            let Starts::Try(mut starts) = scan.starts(&mut known, at, || usize::MAX) else { break };
            (passed, scores.false_candidates) = (passed + (starts.start - at), scores.false_candidates + 1);
            if scores.false_candidates == TRIAL {
                if let Some(best) = scores.judge(&self.prefilters, passed) {
                    count(Switch::Prefilter);
                    (scores.current, known) = (best, Candidates::default());
                } else if passed < usize::from(TRIAL) * FALSE_CANDIDATE_COST {
                    starts.end += TURN.start;
                }
                passed = 0;
            }
            match if LITERAL { self.compare(input, starts) } else { self.follow(&subject, starts) } {
                Attempt { end: NONE, reached } => at = reached,
                _ => return true,
            }
        }
        false
    }

    #[inline(always)]
    fn follow(&self, subject: &Subject<'_>, starts: Range<usize>) -> Attempt {
        let (tables, (classes, look), kernel) = self.dfa.as_ref().expect("only a literal has no DFA");
        if starts.is_empty() {
            return Attempt { end: NONE, reached: starts.start };
        }
        kernel(tables, (classes, look.as_ref()), subject, starts)
    }

    /// What [`Filtered::follow`] would give.
    #[inline(always)]
    fn compare(&self, input: &[u8], mut starts: Range<usize>) -> Attempt {
        let found: Option<usize> = starts.find(|&start| forward::stands_at(self.literal, input, start));
        Attempt { end: found.map_or(NONE, |start| start + self.literal.len()), reached: starts.end }
    }
}

/// Whether the distance from the start of a match to the needle of `prefilter` varies.
const fn varies(prefilter: &Option<&Prefilter>) -> bool {
    matches!(prefilter, Some(Prefilter { segments: [Some(_), ..], .. }))
}
