//! Every turn of a repeated group, for `Vec` fields.
//!
//! A tagged DFA keeps only the last turn. So the match is walked again by a backtracker, whose path holds all of them. It
//! visits no join of the program twice at one position, which keeps its time linear.

use alloc::vec::Vec;

use regauto_tables::pikevm::PikeVm;
use regauto_tables::pikevm::kind::{AROUND, ASSERT, READ_CLASS, READ_SET, SPLIT, TAG};
use regauto_tables::search::Fallback;

use crate::base::{Span, look, steps};
use crate::regex::nfa::around::{Cache, Checker};
use crate::regex::nfa::program::{holds, reads, sides};
use crate::regex::query::{LookAround, Subject};

/// The tags on the best path through a match, each as its slot and its position.
pub struct Turns(Vec<(usize, usize)>);

/// An instruction to try, its position, and how many tags lie on the path to it.
type Choice = (usize, usize, usize);

impl Turns {
    /// Those of the match of `program` at `span` in `input`. The program has no look-around.
    #[must_use]
    pub fn new(program: &PikeVm, input: &[u8], span: Span) -> Turns {
        Turns::walk(program, input, span, &|_, _| false)
    }

    /// The same for a program with look-around. The matches of one `search` share what that has learnt, which keeps it linear.
    #[must_use]
    pub fn with_look_around(tables: &Fallback, input: &[u8], span: Span, search: Option<&mut Cache>) -> Turns {
        let (program, mut own): (&PikeVm, Cache) = (&tables.backtracker.program, Cache::default());
        let cache: &mut Cache = search.unwrap_or(&mut own);
        let checker: Checker<'_> =
            Checker::new(program, Some(&tables.reversal), tables.arounds, Subject::new(input, false), cache);
        let turns: Turns = Turns::walk(program, input, span, &|number, at| checker.holds(number, at));
        checker.finish(cache);
        turns
    }

    fn walk(program: &PikeVm, input: &[u8], (start, end): Span, look_around: LookAround<'_>) -> Turns {
        let words: usize = (program.joins * (end - start + 1)).div_ceil(64);
        let (mut few, mut many): ([u64; 16], Vec<u64>) = ([0; 16], Vec::new());
        let visited: &mut [u64] = few.get_mut(..words).unwrap_or_else(|| {
            many.resize(words, 0);
            &mut many
        });
        let (mut tags, mut choices): (Vec<(usize, usize)>, Vec<Choice>) =
            (Vec::with_capacity(16), Vec::with_capacity(32));
        let class_at = |at: usize| (at < end).then(|| look::symbol(&program.classes, input, at, false));
        let (mut here, mut at): (usize, usize) = (program.start, start);
        loop {
            steps::count(1);
            let is_new: bool = here >= program.joins || {
                let bit: usize = (at - start) * program.joins + here;
                let word: u64 = visited[bit / 64];
                visited[bit / 64] |= 1 << (bit % 64);
                word != visited[bit / 64]
            };
            let (kind, detail): (u8, usize) = (program.kinds[here], program.details.get(here));
            let goes_on: bool = is_new
                && match kind {
                    READ_CLASS | READ_SET => class_at(at).is_some_and(|(class, length)| {
                        at += length;
                        reads(program, kind, detail, class)
                    }),
                    SPLIT => {
                        choices.push((detail, at, tags.len()));
                        true
                    }
                    TAG => {
                        tags.push((detail, at));
                        true
                    }
                    ASSERT => holds(program, detail, sides(program, input, at)),
                    AROUND => look_around(detail, at),
                    _ if at == end => return Turns(tags),
                    _ => false,
                };
            if goes_on {
                here = program.next.get(here);
            } else {
                let kept: usize;
                (here, at, kept) = choices.pop().expect("a match has a path");
                tags.truncate(kept);
            }
        }
    }

    /// What `convert` makes of the span of each turn of `group`, or its first error.
    #[inline]
    pub fn collect<T, E>(&self, group: usize, mut convert: impl FnMut(Span) -> Result<T, E>) -> Result<Vec<T>, E> {
        let (opening, closing): (usize, usize) = (2 * group - 2, 2 * group - 1);
        let mut values: Vec<T> = Vec::with_capacity(self.0.iter().filter(|tag| tag.0 == closing).count());
        let mut start: usize = 0;
        for &(slot, at) in &self.0 {
            if slot == opening {
                start = at;
            } else if slot == closing {
                values.push(convert((start, at))?);
            }
        }
        Ok(values)
    }
}
