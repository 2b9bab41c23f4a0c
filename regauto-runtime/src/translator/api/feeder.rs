//! Bytes in and their translation out, through a buffer of a fixed size.

use core::fmt;

use super::definition::{Parts, TranslatorDefinition};
use crate::base::rejected::Rejected;
use crate::translator::engine::Leg;
use crate::translator::engine::progress::Progress;

/// The fewest bytes that one run reads, if there are so many: those of a character.
const LEAST_RUN: usize = 4;

/// The translation of input that arrives in pieces, from [`Translator::feeder`](crate::Translator::feeder). It holds `N` bytes of
/// input, needs no heap and does no I/O.
///
/// ```
/// use regauto::TranslatorFeeder;
///
/// regauto::regauto! { #[bytes] translator UNIX = rewrite { "\r\n" => "\n"; }; }
///
/// let (mut unix, mut output): (TranslatorFeeder<16>, _) = (UNIX.feeder(), [0; 8]);
/// unix.feed(b"one\r");
/// assert_eq!(unix.next(&mut output), Ok(&b"one"[..]));
/// unix.feed(b"\n\r");
/// unix.finish();
/// assert_eq!(unix.next(&mut output), Ok(&b"\n\r"[..]));
/// assert_eq!(unix.next(&mut output), Ok(&b""[..]));
/// ```
#[derive(Clone)]
pub struct TranslatorFeeder<const N: usize> {
    parts: Parts,
    /// [`run`](Self::run) for those parts as constants, so that a firmware links only what its translator needs.
    own_run: Run<N>,
    /// The input that is still needed is `start..filled`.
    buffer: [u8; N],
    start: usize,
    filled: usize,
    progress: Progress,
    /// If the output of a run did not fit: how much input that reads, whether it is the last, and how much output has been given.
    cut_short: Option<(usize, bool, usize)>,
    stage: Stage,
    rejected: Option<Rejected>,
}

type Run<const N: usize> = fn(&mut TranslatorFeeder<N>, &mut [u8]) -> (usize, bool);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Feeding,
    /// The input has ended.
    Finishing,
    /// And all its output has been given.
    Done,
}

impl<const N: usize> TranslatorFeeder<N> {
    pub(super) const fn for_item<D: TranslatorDefinition>() -> Self {
        TranslatorFeeder::new(Parts::of::<D>(), |feeder, output| feeder.run(Parts::of::<D>(), output))
    }

    const fn new(parts: Parts, own_run: Run<N>) -> Self {
        let progress: Progress = Progress::new(parts.diagnosis);
        TranslatorFeeder {
            parts,
            own_run,
            buffer: [0; N],
            start: 0,
            filled: 0,
            progress,
            cut_short: None,
            stage: Stage::Feeding,
            rejected: None,
        }
    }

    /// A feeder of a translator that a test has compiled.
    #[cfg(feature = "__testing")]
    #[doc(hidden)]
    pub fn of(
        engine: &'static crate::translator::engine::Engine,
        diagnosis: &'static regauto_tables::language::Diagnosis,
    ) -> Self {
        let parts: Parts = Parts { name: "", engine, diagnosis, for_errors: Some(diagnosis) };
        TranslatorFeeder::new(parts, |feeder, output| feeder.run(feeder.parts, output))
    }

    /// Takes as many of `bytes` as there is room for, and returns how many. They may end inside a character.
    ///
    /// Once [`next`](Self::next) has given no output or an error, there is room for at least one. If that was after
    /// [`finish`](Self::finish), these bytes begin a new input.
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) -> usize {
        let bytes: &[u8] = bytes.as_ref();
        match self.stage {
            Stage::Done if !bytes.is_empty() => *self = TranslatorFeeder::new(self.parts, self.own_run),
            Stage::Feeding if self.rejected.is_some() => return bytes.len(),
            Stage::Feeding => {}
            _ => return 0,
        }
        if bytes.len() > N - self.filled {
            self.buffer.copy_within(self.start..self.filled, 0);
            (self.start, self.filled) = (0, self.filled - self.start);
        }
        let count: usize = bytes.len().min(N - self.filled);
        self.buffer[self.filled..][..count].copy_from_slice(&bytes[..count]);
        self.filled += count;
        count
    }

    /// Says that the input has ended. [`next`](Self::next) then gives what was held back.
    pub fn finish(&mut self) {
        if self.stage == Stage::Feeding {
            self.stage = Stage::Finishing;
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
            (count, is_spent) = (self.own_run)(self, &mut output[length..]);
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
    /// A kernel cannot stop in the middle of an output. So a run whose output does not fit is made again, and passes over
    /// what has been given.
    #[inline(always)]
    fn run(&mut self, Parts { engine, diagnosis, .. }: Parts, output: &mut [u8]) -> (usize, bool) {
        let (held, mut progress): (&[u8], Progress) = (&self.buffer[self.start..self.filled], self.progress);
        let end: usize = held.len().min(progress.checked + output.len().max(LEAST_RUN));
        let (end, last, given): (usize, bool, usize) =
            self.cut_short.take().unwrap_or((end, self.stage == Stage::Finishing && end == held.len(), 0));
        let rejected: Option<Rejected> = progress.check(diagnosis, &held[..end], last).err();
        let mut total: usize = 0;
        let mut sink = |bytes: &[u8]| {
            let new: &[u8] = bytes.get(given.saturating_sub(total)..).unwrap_or_default();
            let room: &mut [u8] = output.get_mut(total.saturating_sub(given)..).unwrap_or_default();
            let count: usize = new.len().min(room.len());
            room[..count].copy_from_slice(&new[..count]);
            total += bytes.len();
            Some(bytes.len())
        };
        let run = |input: &[u8], leg: &Leg| engine.run(input, leg, &mut sink);
        // The machine reads all that its domain has passed, and the sink takes everything.
        let done: usize = progress.advance(engine, held, last && rejected.is_none(), run).unwrap_or_default();
        if total > given + output.len() {
            self.cut_short = Some((end, last, given + output.len()));
            return (output.len(), false);
        }
        let is_spent: bool = end == held.len() && (last || self.stage == Stage::Feeding);
        (self.progress, self.start, self.rejected) = (progress, self.start + done, rejected);
        if last && rejected.is_none() {
            self.stage = Stage::Done;
        }
        (total.saturating_sub(given), is_spent)
    }
}

impl<const N: usize> fmt::Debug for TranslatorFeeder<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TranslatorFeeder").field("translator", &self.parts.name).finish_non_exhaustive()
    }
}
