//! A `rewrite` that runs as a lexer: each longest match is found first, and then replaced.

use super::closures::Closures;
use super::input::Haystack;
use super::longest::{Attempt, Longest, NO_MATCH};
use super::machine::{Place, Run, Transducer};
use super::memo::{Memo, States};
use super::sink::{Sink, Stop};
use super::table::Cells;

/// The modes of the lexer. That of the insertions is there only if it has some, and matches only the empty string.
const REPLACEMENTS: usize = 0;
const INSERTIONS: usize = 1;

/// What the rules write: each a text, a piece that depends on the match, and another text.
pub struct Outputs<T: ?Sized + 'static> {
    pub texts: &'static T,
    /// Zero, and for each rule where its first text ends, and its second.
    pub bounds: Cells,
    /// For each rule: zero, twice the state in which the machine writes its piece, or one more than twice its closure.
    pub pieces: Cells,
}

pub trait Rewrite: Transducer + Closures<<Self as Transducer>::Text> {
    type States: States;
    const TABLES: &'static Longest;
    const OUTPUTS: &'static Outputs<Self::Text>;

    /// The first position from `at` on at which a rule may apply, or the end.
    fn candidate(input: &[u8], at: usize) -> usize;

    fn rewrite<S: Sink<Self::Text> + ?Sized>(text: &Self::Text, sink: &mut S) -> Result<(), Stop> {
        let (input, tables, mut memo): (&[u8], &Longest, Memo<Self::States>) =
            (text.as_ref(), Self::TABLES, Memo::BLANK);
        let (mut at, mut copied): (usize, usize) = (0, 0);
        loop {
            let start: usize = Self::candidate(input, at);
            for mode in (REPLACEMENTS..tables.modes).rev() {
                let (entry, empty): (usize, bool) =
                    (tables.entry(input, &mut memo.behind, start, mode), mode == INSERTIONS);
                let quick = || tables.attempt(input, start, entry, empty);
                let Attempt { rule, end, .. } = memo.longest(tables, input, (start, entry), empty, quick);
                if rule != NO_MATCH {
                    put(&text[copied..start], sink)?;
                    replace::<Self, S>(rule, &text[start..end], sink)?;
                    copied = end;
                }
            }
            if start == input.len() {
                return put(&text[copied..start], sink);
            }
            at = if copied > start { copied } else { start + tables.table.classes.at(input, start).1 };
        }
    }

    /// The same for the input of a feeder, which may be the `last`. Returns how much of it is decided, and has been translated.
    fn resume(
        text: &Self::Text,
        place: &mut Place,
        last: bool,
        sink: &mut dyn Sink<Self::Text>,
    ) -> Result<usize, Stop> {
        let (input, tables, mut memo): (&[u8], &Longest, Memo<Self::States>) =
            (text.as_ref(), Self::TABLES, Memo::BLANK);
        let (mut at, mut copied): (usize, usize) = (0, 0);
        memo.behind.1 = place.state;
        let end: usize = 'matches: loop {
            let (start, mut found): (usize, [(usize, usize); 2]) = (Self::candidate(input, at), [(NO_MATCH, 0); 2]);
            for mode in (REPLACEMENTS..tables.modes).rev() {
                let entry: usize = tables.entry(input, &mut memo.behind, start, mode);
                match memo.longest_so_far(tables, (input, !last), (start, entry), mode == INSERTIONS) {
                    Ok(decided) if last || start < input.len() => found[mode] = decided,
                    _ => break 'matches start,
                }
            }
            for &(rule, end) in found.iter().rev().filter(|found| found.0 != NO_MATCH) {
                put(&text[copied..start], sink)?;
                replace::<Self, _>(rule, &text[start..end], sink)?;
                copied = end;
            }
            if start == input.len() {
                break start;
            }
            at = if copied > start { copied } else { start + tables.table.classes.at(input, start).1 };
        };
        place.state = memo.behind.1;
        put(&text[copied..end], sink).map(|()| end)
    }
}

#[inline(always)]
fn put<T: Haystack + ?Sized, S: Sink<T> + ?Sized>(text: &T, sink: &mut S) -> Result<(), Stop> {
    if text.as_ref().is_empty() { Ok(()) } else { sink.text(text) }
}

/// Writes the output of `rule` for what it has `read`.
#[inline]
fn replace<D: Rewrite, S: Sink<D::Text> + ?Sized>(rule: usize, read: &D::Text, sink: &mut S) -> Result<(), Stop> {
    let Outputs { texts, bounds, pieces } = D::OUTPUTS;
    put(&texts[bounds.get(2 * rule)..bounds.get(2 * rule + 1)], sink)?;
    match pieces.get(rule) {
        0 => return Ok(()),
        piece if piece % 2 == 1 => D::call(piece / 2, read, sink)?,
        piece => {
            let mut run: Run<'_, D, S> = Run::new(read, piece / 2, sink);
            run.walk()?;
            run.flush(read.as_ref().len())?;
        }
    }
    put(&texts[bounds.get(2 * rule + 1)..bounds.get(2 * rule + 2)], sink)
}
