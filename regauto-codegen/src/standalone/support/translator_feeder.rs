//! Bytes in and their translation out, through a buffer of a fixed size.

use core::fmt;

use super::acceptor::{Acceptor, Diagnosis, Rejected};
use super::input::checked;
use super::machine::Place;
use super::sink::{Each, Sink, Stop};
use super::translator::{Translation, Translator};
use super::utf8::{self, Unfinished};
use super::window::Window;

/// A translator that holds back a bounded amount of input. Any other has no feeder.
pub trait HoldsBackLittle: Translation {
    const LEAST_ROOM: usize;
    /// The message for a feeder that has less.
    const TOO_SMALL: &'static str;
    const DOMAIN: &'static Diagnosis;

    /// Translates what is decided of `input`, which may be the `last`. Returns how much of it is no longer needed.
    fn translate_more(
        input: &Self::Text,
        place: &mut Place,
        last: bool,
        sink: &mut dyn Sink<Self::Text>,
    ) -> Result<usize, Stop>;
}

/// The same for any such translator.
#[derive(Clone, Copy)]
struct Step(fn(&[u8], &mut Place, bool, Write<'_>) -> usize);

type Write<'a> = &'a mut dyn FnMut(&[u8]);

struct Room<D, const N: usize>(D);

impl<D: HoldsBackLittle, const N: usize> Room<D, N> {
    const STEP: Step = {
        assert!(N >= D::LEAST_ROOM, "{}", D::TOO_SMALL);
        Step(|input, place, last, write| {
            let take = |text: &D::Text| {
                write(text.as_ref());
                Ok(())
            };
            // The machine reads all that its domain has passed, and the sink takes everything.
            D::translate_more(checked(input), place, last, &mut Each(take)).unwrap_or_default()
        })
    };
}

impl<D> Translator<D> {
    /// A feeder that holds `N` bytes of input. This does not compile if the translator may have to hold back more than that.
    #[must_use]
    pub const fn feeder<const N: usize>(&self) -> TranslatorFeeder<N>
    where
        D: HoldsBackLittle,
    {
        TranslatorFeeder::new(Room::<D, N>::STEP, D::DOMAIN)
    }
}

/// The translation of input that arrives in pieces. It holds `N` bytes of input, needs no heap and does no I/O.
#[derive(Clone)]
pub struct TranslatorFeeder<const N: usize> {
    step: Step,
    domain: &'static Diagnosis,
    buffer: Window<N>,
    /// The bytes of input before that.
    dropped: usize,
    place: Place,
    /// How much of the buffer the domain's automaton has passed, and its state there.
    passed: (usize, usize),
    /// If the output of a run did not fit: how much input that reads, whether it is the last, and how much output has been given.
    cut_short: Option<(usize, bool, usize)>,
    stage: Stage,
    rejected: Option<Rejected>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Feeding,
    /// The input has ended.
    Finishing,
    /// And all its output has been given.
    Done,
}

impl<const N: usize> TranslatorFeeder<N> {
    const fn new(step: Step, domain: &'static Diagnosis) -> Self {
        TranslatorFeeder {
            step,
            domain,
            buffer: Window::new(domain.acceptor.table.classes.text),
            dropped: 0,
            place: Place { from: 0, state: 0, unfinished: Unfinished::NONE },
            passed: (0, domain.acceptor.start),
            cut_short: None,
            stage: Stage::Feeding,
            rejected: None,
        }
    }

    /// Takes as many of `bytes` as there is room for, and returns how many. They may end inside a character.
    ///
    /// Once [`next`](Self::next) has given no output or an error, there is room for at least one. If that was after
    /// [`finish`](Self::finish), these bytes begin a new input.
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) -> usize {
        let bytes: &[u8] = bytes.as_ref();
        match self.stage {
            Stage::Done if !bytes.is_empty() => *self = TranslatorFeeder::new(self.step, self.domain),
            Stage::Feeding if self.rejected.is_some() => return bytes.len(),
            Stage::Feeding => {}
            _ => return 0,
        }
        self.buffer.push(bytes)
    }

    /// Says that the input has ended. [`next`](Self::next) then gives what was held back.
    pub fn finish(&mut self) {
        if self.stage == Stage::Feeding {
            self.stage = Stage::Finishing;
            self.buffer.finish();
        }
    }

    /// Writes the next output that is certain to the start of `output`, and returns that part. It is empty if more input is
    /// needed or the input has ended, and may end inside a character.
    ///
    /// # Errors
    /// If the translator does not read the input. That comes after the output for what it did read. Every call then repeats
    /// it, and what is fed is dropped, until a new input begins.
    pub fn next<'o>(&mut self, output: &'o mut [u8]) -> Result<&'o [u8], Rejected> {
        let (mut length, mut is_spent): (usize, bool) = (0, false);
        while length < output.len() && !is_spent && self.stage != Stage::Done && self.rejected.is_none() {
            let count: usize;
            (count, is_spent) = self.run(&mut output[length..]);
            length += count;
        }
        match self.rejected.filter(|_| length == 0) {
            Some(rejected) => {
                self.stage = if self.stage == Stage::Feeding { Stage::Feeding } else { Stage::Done };
                Err(rejected)
            }
            None => Ok(&output[..length]),
        }
    }

    /// Translates about as much input as `output` is long. Returns the length of what it wrote, and whether no input is left.
    ///
    /// A run cannot stop in the middle of an output. So one whose output does not fit is made again, and passes over
    /// what has been given.
    fn run(&mut self, output: &mut [u8]) -> (usize, bool) {
        let (held, Acceptor { table, accepting, .. }) = (self.buffer.symbols(), self.domain.acceptor);
        let goes_on =
            |&at: &usize| table.classes.text && at < self.buffer.text().len() && utf8::is_continuation(held[at]);
        let end: usize = (self.passed.0 + output.len()..held.len()).find(|at| !goes_on(at)).unwrap_or(held.len());
        let (end, last, given): (usize, bool, usize) =
            self.cut_short.take().unwrap_or((end, self.stage == Stage::Finishing && end == held.len(), 0));
        let (state, length): (usize, usize) = table.walk(self.passed.1, &held[self.passed.0..end]);
        let (passed, mut place): (usize, Place) = (self.passed.0 + length, self.place);
        let rejected: Option<Rejected> = (passed < end || last && accepting.get(state) == 0)
            .then(|| self.domain.rejection_before(&held[passed..], state, self.dropped.saturating_add(passed)));
        let mut total: usize = 0;
        let mut sink = |bytes: &[u8]| {
            let new: &[u8] = bytes.get(given.saturating_sub(total)..).unwrap_or_default();
            let room: &mut [u8] = output.get_mut(total.saturating_sub(given)..).unwrap_or_default();
            let count: usize = new.len().min(room.len());
            room[..count].copy_from_slice(&new[..count]);
            total += bytes.len();
        };
        let done: usize = self.step.0(&held[..passed], &mut place, last && rejected.is_none(), &mut sink);
        if total > given + output.len() {
            self.cut_short = Some((end, last, given + output.len()));
            return (output.len(), false);
        }
        let is_spent: bool = end == held.len() && (last || self.stage == Stage::Feeding);
        (self.place, self.passed, self.rejected) = (place, (passed - done, state), rejected);
        self.dropped = self.dropped.saturating_add(done);
        self.buffer.release(done);
        if last && rejected.is_none() {
            self.stage = Stage::Done;
        }
        (total.saturating_sub(given), is_spent)
    }
}

impl<const N: usize> fmt::Debug for TranslatorFeeder<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TranslatorFeeder").finish_non_exhaustive()
    }
}
