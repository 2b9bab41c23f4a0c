//! A transducer that is steered by an automaton which reads backwards (Schützenberger, 1961).
//!
//! That automaton starts at the next symbol that settles its state. With no heap to hold its states on the way back, a long
//! stretch is cut into parts, whose ends are remembered. So each symbol is read once more for each factor of 64 in the length.

use super::input::Haystack;
use super::machine::{Run, Transducer};
use super::sink::{Sink, Stop};
use super::table::{Cells, Classes, DEAD};
use super::utf8;

/// The state of the look-ahead at the end of the input.
const AT_END: usize = 1;
/// The bytes of a stretch whose columns are held at once, and the parts that a longer one is cut into.
const SHORT: usize = 32;
const PARTS: usize = 64;
/// The most bytes in the three symbols that a run of copies may depend on. It holds only if more input follows those.
const HORIZON: usize = 12;

pub struct Lookahead {
    /// The state before a symbol and that symbol's column, for each class and each of so many states after it.
    pub states: usize,
    pub before: Cells,
    pub columns: Cells,
    /// For each class: the state before it, if that is the same whatever follows; else zero.
    pub settled: Cells,
}

pub trait Bimachine: Transducer {
    const LOOKAHEAD: &'static Lookahead;

    /// Takes all the steps.
    fn walk<S: Sink<Self::Text> + ?Sized>(run: &mut Run<'_, Self, S>) -> Result<(), Stop> {
        let (input, classes, mut at): (&[u8], &Classes, usize) = (run.input.as_ref(), &Self::MACHINE.classes, 0);
        let limit: usize = boundary_until::<Self>(input, input.len().saturating_sub(HORIZON));
        while at < input.len() {
            if at < limit {
                at = Self::copies_until(run.state, input, at).min(limit);
            }
            let (mut end, mut ahead): (usize, usize) = (at + classes.at(input, at).1, AT_END);
            while end < input.len() {
                let (class, length): (usize, usize) = classes.at(input, end);
                if Self::LOOKAHEAD.settled.get(class) != DEAD {
                    ahead = Self::LOOKAHEAD.settled.get(class);
                    break;
                }
                end += length;
            }
            stretch(run, at, end, ahead)?;
            at = end;
        }
        Ok(())
    }
}

/// The last position up to `at` that is between symbols.
#[inline]
fn boundary_until<D: Transducer>(input: &[u8], at: usize) -> usize {
    if D::Text::IS_TEXT && at < input.len() { utf8::lead_before(input, at + 1) } else { at }
}

/// The state of the look-ahead at `start`, given that at `end`. Each symbol's position and column go to `visit`.
#[inline(always)]
fn look_ahead<D: Bimachine>(
    input: &[u8],
    start: usize,
    (mut end, mut ahead): (usize, usize),
    mut visit: impl FnMut(usize, usize),
) -> usize {
    while end > start {
        let (class, length): (usize, usize) = D::MACHINE.classes.before(input, end);
        let cell: usize = class * D::LOOKAHEAD.states + ahead;
        (end, ahead) = (end - length, D::LOOKAHEAD.before.get(cell));
        visit(end, D::LOOKAHEAD.columns.get(cell));
    }
    ahead
}

/// Takes the steps from `start` to `end`, where the look-ahead is in the state `ahead`.
fn stretch<D: Bimachine, S: Sink<D::Text> + ?Sized>(
    run: &mut Run<'_, D, S>,
    mut start: usize,
    end: usize,
    ahead: usize,
) -> Result<(), Stop> {
    let (input, from): (&[u8], usize) = (run.input.as_ref(), start);
    if end - start > SHORT {
        return long_stretch(run, start, end, ahead);
    }
    let mut columns: [u32; SHORT] = [0; SHORT];
    look_ahead::<D>(input, start, (end, ahead), |at, column| columns[at - from] = column as u32);
    while start < end {
        let length: usize = if D::Text::IS_TEXT { utf8::width(input[start]) } else { 1 };
        run.step(columns[start - from] as usize, start, start + length)?;
        start += length;
    }
    Ok(())
}

#[inline(never)]
fn long_stretch<D: Bimachine, S: Sink<D::Text> + ?Sized>(
    run: &mut Run<'_, D, S>,
    start: usize,
    end: usize,
    ahead: usize,
) -> Result<(), Stop> {
    // A part grows by up to three bytes where it is cut between characters.
    let (input, length): (&[u8], usize) = (run.input.as_ref(), ((end - start) / PARTS + 1).max(SHORT - 3));
    let bound = |part: usize| boundary_until::<D>(input, end.min(start + part * length));
    let (count, mut aheads): (usize, [u32; PARTS]) = ((end - start - 1) / length + 1, [ahead as u32; PARTS]);
    for part in (1..count).rev() {
        aheads[part - 1] =
            look_ahead::<D>(input, bound(part), (bound(part + 1), aheads[part] as usize), |_, _| {}) as u32;
    }
    (0..count).try_for_each(|part| stretch(run, bound(part), bound(part + 1), aheads[part] as usize))
}
