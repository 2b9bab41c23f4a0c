//! Every turn of a repeated group, for `Vec` fields.
//!
//! A tagged DFA keeps only the last turn. So the match is walked again by a backtracker, whose path holds all of them. It
//! visits no join of the NFA twice at one position, which keeps its time linear.

use super::alloc;
use super::captures::Captures;
use super::input::Haystack;
use super::table::{Cells, Classes};
use alloc::vec::Vec;

// The kinds of instruction. The detail of each is a class, where a row of bits begins, the worse choice, the number of a
// truth table, or a slot.
const READ_CLASS: usize = 1;
const READ_SET: usize = 2;
const SPLIT: usize = 3;
const ASSERT: usize = 4;
const TAG: usize = 5;

/// The side of a position at which the input starts or ends.
const EDGE: usize = 0;

/// An NFA. Each instruction has a kind, a successor and one detail.
pub struct Program {
    pub classes: Classes,
    pub start: usize,
    /// Only instructions below this number can be reached in two ways.
    pub joins: usize,
    pub kinds: Cells,
    pub next: Cells,
    pub details: Cells,
    pub set_rows: Cells,
    /// What an assertion sees in each class, and for each assertion and side before, a bit for each side after.
    pub sides: Cells,
    pub truth_tables: Cells,
}

/// The tags on the best path through a match, each as its slot and its position.
pub struct Turns<'h, H: ?Sized>(&'h H, Vec<(usize, usize)>);

impl Program {
    /// The turns in the span of one of the `groups`.
    pub fn turns<'h, H: Haystack + ?Sized>(&self, groups: &Captures<'h, H>, group: usize) -> Turns<'h, H> {
        Turns(
            groups.haystack,
            self.tags(groups.haystack.as_ref(), groups.slots[2 * group], groups.slots[2 * group + 1]),
        )
    }

    fn tags(&self, input: &[u8], start: usize, end: usize) -> Vec<(usize, usize)> {
        let mut visited: Vec<u64> = alloc::vec![0; self.joins * (end - start + 1) / 64 + 1];
        // A choice is an instruction, its position, and how many tags lie on the path to it.
        let mut choices: Vec<(usize, usize, usize)> = Vec::new();
        let mut tags: Vec<(usize, usize)> = Vec::new();
        let (mut here, mut at): (usize, usize) = (self.start, start);
        loop {
            let (bit, detail): (usize, usize) = ((at - start) * self.joins + here, self.details.get(here));
            let is_new: bool = here >= self.joins || visited[bit / 64] >> (bit % 64) & 1 == 0;
            if here < self.joins {
                visited[bit / 64] |= 1 << (bit % 64);
            }
            let goes_on: bool = match self.kinds.get(here) {
                _ if !is_new => false,
                kind @ (READ_CLASS | READ_SET) if at < end => {
                    let (class, length): (usize, usize) = self.classes.at(input, at);
                    at += length;
                    if kind == READ_CLASS {
                        class == detail
                    } else {
                        self.set_rows.get(detail + class / 8) >> (class % 8) & 1 != 0
                    }
                }
                READ_CLASS | READ_SET => false,
                SPLIT => {
                    choices.push((detail, at, tags.len()));
                    true
                }
                TAG => {
                    tags.push((detail, at));
                    true
                }
                ASSERT => {
                    let before: usize = if at == 0 { EDGE } else { self.sides.get(self.classes.before(input, at).0) };
                    let after: usize =
                        if at == input.len() { EDGE } else { self.sides.get(self.classes.at(input, at).0) };
                    self.truth_tables.get(8 * detail + before) >> after & 1 != 0
                }
                _ if at == end => return tags,
                _ => false,
            };
            if goes_on {
                here = self.next.get(here);
            } else {
                let kept: usize;
                (here, at, kept) = choices.pop().expect("a match has a path");
                tags.truncate(kept);
            }
        }
    }
}

impl<'h, H: Haystack + ?Sized> Turns<'h, H> {
    /// What `convert` makes of the offset and the text of each turn of `group`, or its first error.
    pub fn collect<T, E>(
        &self,
        group: usize,
        mut convert: impl FnMut((usize, &'h H)) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        let mut ends = self.1.iter().filter(|&&(slot, _)| slot / 2 + 1 == group).map(|&(_, at)| at);
        let spans = core::iter::from_fn(|| Some(ends.next()?..ends.next()?));
        spans.map(|span| convert((span.start, &self.0[span]))).collect()
    }
}
