//! The walk of a deterministic transducer. Text that it only copies is passed on in runs.

use core::ops::Range;

use super::input::Haystack;
use super::sink::{Sink, Stop};
use super::table::{Cells, Classes, DEAD};
use super::utf8::{self, Pushed, Unfinished};

/// The state before any input.
pub const START: usize = 1;
/// The action that only copies the symbol that is read.
const COPY: usize = 0;
/// From this code on, a symbol stands for its lowest byte: the next 256 are for `unhex` in text, and later ones are marks.
pub const RAW: usize = 0x11_0000;
/// The bit of a code that names a formula, and what it counts the symbols back to the formula's argument in.
const SYMBOLIC: usize = 1 << 31;
const ONE_BACK: usize = 1 << 19;

pub struct Machine<T: ?Sized + 'static> {
    pub classes: Classes,
    /// The next state and the action, in a column of so many states for each class or each choice of a look-ahead.
    pub states: usize,
    pub next: Cells,
    pub actions: Cells,
    /// The action at the start. And for each state, zero if the input may not end there, else one more than the action then.
    pub opening: usize,
    pub closings: Cells,
    /// An action writes a text, then its codes, and then perhaps a copy. The bounds say where those of each begin.
    pub texts: &'static T,
    pub text_bounds: Cells,
    pub codes: Cells,
    pub code_bounds: Cells,
    pub copies: Cells,
    /// Each is an offset, a shift, a mask and sixteen symbols. With a full mask only the offset counts.
    pub formulas: Cells,
    /// Whether some code is one byte of a character.
    pub writes_raw: bool,
}

/// A machine, and the runs of input that it can pass at once.
pub trait Transducer: Sized {
    type Text: Haystack + ?Sized;
    const MACHINE: &'static Machine<Self::Text>;

    /// How far from `at` on the machine only copies, and ends in `state` again.
    #[inline(always)]
    fn copies_until(_state: usize, _input: &[u8], at: usize) -> usize {
        at
    }

    /// Calls [`Run::act`]. With few actions, each has a call of its own, in which its tables are constants.
    #[inline(always)]
    fn act<S: Sink<Self::Text> + ?Sized>(
        run: &mut Run<'_, Self, S>,
        action: usize,
        read: Range<usize>,
    ) -> Result<(), Stop> {
        run.act(action, read)
    }

    /// How far it writes nothing, and stays in `state`.
    #[inline(always)]
    fn drops_until(_state: usize, _input: &[u8], at: usize) -> usize {
        at
    }
}

/// Where a translation stands between two pieces of its input.
#[derive(Clone, Copy)]
pub struct Place {
    /// The bytes that have been read, and are held to be looked back at.
    pub from: usize,
    /// That of the machine, or of the automaton behind the matches of a `rewrite`. It is zero at first.
    pub state: usize,
    pub unfinished: Unfinished,
}

/// A translation under way.
pub struct Run<'r, D: Transducer, S: ?Sized> {
    pub input: &'r D::Text,
    pub state: usize,
    /// Where the text begins that has been copied, and not yet passed to the sink.
    copied: usize,
    unfinished: Unfinished,
    sink: &'r mut S,
}

impl<'r, D: Transducer, S: Sink<D::Text> + ?Sized> Run<'r, D, S> {
    #[inline(always)]
    pub fn new(input: &'r D::Text, state: usize, sink: &'r mut S) -> Self {
        Run { input, state, copied: 0, unfinished: Unfinished::NONE, sink }
    }

    /// Translates the whole input, where `walk` takes all the steps.
    #[inline(always)]
    pub fn whole(mut self, walk: impl FnOnce(&mut Self) -> Result<(), Stop>) -> Result<(), Stop> {
        self.write(D::MACHINE.opening, 0)?;
        walk(&mut self)?;
        self.close()
    }

    /// Translates the input of a feeder from `place` on, which may be the `last`. Returns how much of it is no longer needed.
    pub fn resume(mut self, place: &mut Place, last: bool, reach: usize) -> Result<usize, Stop> {
        let input: &[u8] = self.input.as_ref();
        if self.state == DEAD {
            self.state = START;
            self.write(D::MACHINE.opening, 0)?;
        }
        (self.copied, self.unfinished) = (place.from, place.unfinished);
        self.walk()?;
        if last {
            return self.close().map(|()| input.len());
        }
        self.flush(input.len())?;
        let back =
            |at: usize, _| if D::Text::IS_TEXT && at > 0 { utf8::lead_before(input, at) } else { at.saturating_sub(1) };
        let done: usize = (0..reach).fold(input.len(), back);
        *place = Place { from: input.len() - done, state: self.state, unfinished: self.unfinished };
        Ok(done)
    }

    /// Writes what comes at the end of the input.
    #[inline(always)]
    fn close(mut self) -> Result<(), Stop> {
        let closing: usize = D::MACHINE.closings.get(self.state).checked_sub(1).ok_or(Stop::Rejected)?;
        let end: usize = self.input.as_ref().len();
        self.flush(end)?;
        self.write(
            closing,
            if D::Text::IS_TEXT && end > 0 { utf8::lead_before(self.input.as_ref(), end) } else { end.wrapping_sub(1) },
        )
    }

    /// Takes all the steps of a machine that does not look ahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(&mut self) -> Result<(), Stop> {
        let (input, mut at): (&[u8], usize) = (self.input.as_ref(), self.copied);
        loop {
            at = D::copies_until(self.state, input, at);
            let end: usize = D::drops_until(self.state, input, at);
            if end > at {
                self.flush(at)?;
                (self.copied, at) = (end, end);
            } else if at < input.len() {
                let (class, length): (usize, usize) = D::MACHINE.classes.at(input, at);
                self.step(class, at, at + length)?;
                at += length;
            } else {
                return Ok(());
            }
        }
    }

    /// Takes the step in `column` for the symbol from `at` to `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, column: usize, at: usize, end: usize) -> Result<(), Stop> {
        let machine: &Machine<D::Text> = D::MACHINE;
        let cell: usize = column * machine.states + self.state;
        self.state = machine.next.get(cell);
        match machine.actions.get(cell) {
            COPY => Ok(()),
            _ if self.state == DEAD => Err(Stop::Rejected),
            action => {
                self.flush(at)?;
                D::act(self, action, at..end)
            }
        }
    }

    /// Does `action` for the symbol that was `read`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn act(&mut self, action: usize, read: Range<usize>) -> Result<(), Stop> {
        self.copied = if D::MACHINE.copies.get(action) == 0 { read.end } else { read.start };
        self.write(action, read.start)
    }

    /// Passes on what has been copied up to `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn flush(&mut self, end: usize) -> Result<(), Stop> {
        if self.copied < end { self.sink.text(&self.input[self.copied..end]) } else { Ok(()) }
    }

    /// Writes the text and the codes of `action`, where the symbol read last is at `last`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&mut self, action: usize, last: usize) -> Result<(), Stop> {
        let machine: &Machine<D::Text> = D::MACHINE;
        let (start, end): (usize, usize) = (machine.text_bounds.get(action), machine.text_bounds.get(action + 1));
        if !machine.texts.as_ref().is_empty() && start < end {
            self.sink.text(&machine.texts[start..end])?;
        }
        for place in machine.code_bounds.get(action)..machine.code_bounds.get(action + 1) {
            match machine.symbol(machine.codes.get(place), self.input.as_ref(), last) {
                byte if machine.writes_raw && (RAW..RAW + 0x100).contains(&(byte as usize)) => {
                    if let Pushed::Whole(character) = self.unfinished.push(byte as u8) {
                        self.sink.symbol(character.into())?;
                    }
                }
                symbol => self.sink.symbol(symbol)?,
            }
        }
        Ok(())
    }
}

impl<T: Haystack + ?Sized> Machine<T> {
    /// The symbol that `code` writes, where the symbol of `read` that was read last is at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symbol(&self, code: usize, read: &[u8], mut at: usize) -> u32 {
        if self.formulas.count() == 0 || code < SYMBOLIC {
            return code as u32;
        }
        for _ in 0..(code - SYMBOLIC) / ONE_BACK {
            at = if T::IS_TEXT { utf8::lead_before(read, at) } else { at - 1 };
        }
        let wide: Option<(u32, usize)> = if T::IS_TEXT && read[at] >= 0x80 { utf8::decode(read, at) } else { None };
        let field = |number: usize| self.formulas.get(code % ONE_BACK * 19 + number) as u32;
        let moved: u32 = wide.map_or(read[at].into(), |(character, _)| character).wrapping_add(field(0));
        if field(2) == u32::MAX { moved } else { field(3 + (moved >> field(1) & field(2)) as usize) }
    }
}
