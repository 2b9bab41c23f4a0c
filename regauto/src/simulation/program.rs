//! The instructions, and the paths through them from one symbol to the next.

use super::neighbours::Neighbours;
use super::scratch::{Full, Scratch};
use crate::steps;
use crate::tables::{ByteSet, Cells, Classes, Reader};

const READ_CLASS: u8 = 1;
const READ_SET: u8 = 2;
const SPLIT: u8 = 3;
const ASSERT: u8 = 4;
const TAG: u8 = 5;

/// A pattern's automaton as instructions.
#[derive(Debug)]
pub struct Simulation {
    pub(super) classes: Classes,
    neighbours: Option<Neighbours>,
    /// Whether every match begins at the start of the input.
    pub(super) anchored: bool,
    /// The bytes that a match can begin with, unless it can be empty.
    pub(super) first: Option<ByteSet>,
    pub(super) start: u32,
    /// Only instructions below this number can be reached in two ways.
    pub(super) joins: usize,
    kinds: &'static [u8],
    next: Cells,
    details: Cells,
    set_rows: &'static [u8],
    truth_tables: &'static [[u8; 8]],
}

/// All that instructions can see of one position.
pub(super) struct Place {
    class: usize,
    before: usize,
    after: usize,
    /// Where the next position is.
    pub end: usize,
}

/// The slots whose tags a path reports, as bits counted from `first`.
#[derive(Clone, Copy)]
pub(super) struct Watched {
    pub first: usize,
    pub count: usize,
}

impl Watched {
    pub const NONE: Watched = Watched { first: 0, count: 0 };
}

impl Simulation {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Simulation {
        Simulation {
            classes: Classes::read(reader),
            neighbours: if reader.flag() { Some(Neighbours::read(reader)) } else { None },
            anchored: reader.flag(),
            first: if reader.flag() { Some(ByteSet(reader.array())) } else { None },
            start: reader.number() as u32,
            joins: reader.number(),
            kinds: reader.blob(),
            next: Cells::read(reader),
            details: Cells::read(reader),
            set_rows: reader.blob(),
            truth_tables: reader.records(),
        }
    }

    #[inline]
    pub(super) fn place(&self, input: &[u8], at: usize) -> Place {
        steps::count(1);
        let (class, length) = if at < input.len() { self.classes.at(input, at) } else { (self.classes.count, 1) };
        let (before, after) =
            self.neighbours.as_ref().map_or((0, 0), |sides| (sides.before(input, at), sides.after(input, at)));
        Place { class, before, after, end: at + length }
    }

    /// Follows `thread` over the symbol at `place`, and shows `arrive` each instruction that it
    /// gets to, the best first, with the tags on the way. Stops at a match and returns its tags.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        scratch: &mut Scratch<'_>,
        place: &Place,
        thread: u32,
        watched: Watched,
        mut arrive: impl FnMut(&mut Scratch<'_>, u32, u32) -> Result<(), Full>,
    ) -> Result<Option<u32>, Full> {
        let (mut here, mut tags): (usize, u32) = (thread as usize, 0);
        loop {
            while here >= self.joins || scratch.marks.insert(here) {
                let (next, detail): (usize, usize) = (self.next.get(here), self.details.get(here));
                match self.kinds[here] {
                    READ_CLASS | READ_SET => {
                        if self.reads(self.kinds[here], detail, place.class) {
                            arrive(scratch, next as u32, tags)?;
                        }
                        break;
                    }
                    SPLIT => {
                        if watched.count > 0 {
                            scratch.put_off(tags)?;
                        }
                        scratch.put_off(detail as u32)?;
                    }
                    ASSERT if self.truth_tables[detail][place.before] >> place.after & 1 == 0 => break,
                    TAG if detail.wrapping_sub(watched.first) < watched.count => tags |= 1 << (detail - watched.first),
                    ASSERT | TAG => {}
                    _ => {
                        scratch.drop_put_off();
                        return Ok(Some(tags));
                    }
                }
                here = next;
            }
            let Some(choice) = scratch.take_up() else { return Ok(None) };
            here = choice as usize;
            if watched.count > 0 {
                tags = scratch.take_up().unwrap_or(0);
            }
        }
    }

    #[inline(always)]
    fn reads(&self, kind: u8, detail: usize, class: usize) -> bool {
        if kind == READ_CLASS { class == detail } else { self.set_rows[detail + class / 8] >> (class % 8) & 1 != 0 }
    }
}
