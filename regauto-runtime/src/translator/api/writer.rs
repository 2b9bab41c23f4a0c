//! A translator in front of an `io::Write`.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::io::{self, Write};

use super::definition::Parts;
use crate::base::rejected::Rejected;
use crate::translator::engine::stream::Stream;

/// The most input that one call of `write` takes, which bounds the memory in use.
const MOST_TAKEN: usize = 64 << 10;

/// Translates what is written to it. See [`Translator::writer`](crate::Translator::writer).
///
/// `T` is what the translator reads: `str` or `[u8]`.
///
/// Chunks may end anywhere, also inside a character. Output is passed on as soon as it is certain,
/// so wrap an unbuffered file in a [`BufWriter`](io::BufWriter) if chunks are small. Memory is
/// constant if the translator's look-ahead is bounded. If it is not, the text that is still in doubt
/// is held, such as the current run of digits for a rule that groups thousands.
///
/// Call [`finish`](Self::finish) at the end. Dropping the writer also finishes it, but cannot report
/// an error. If the inner writer may be busy, repeat [`try_finish`](Self::try_finish) until it succeeds.
///
/// What `write` has accepted is kept until the inner writer has taken it, as in a `BufWriter`. Each call
/// first offers it again, and if the inner writer fails then, returns that error and accepts nothing. An
/// error that comes once a chunk has been accepted is returned by the next `write` or `flush`, unless it
/// only says that the inner writer was busy.
///
/// A rejected input is an error of kind [`InvalidData`](io::ErrorKind::InvalidData) that holds the
/// [`Rejected`], with the offset in the whole input, and every later call repeats it.
#[must_use = "call `finish` to write the end of the output and to see any error"]
pub struct Writer<T: ?Sized, W: Write> {
    /// `None` once finished.
    inner: Option<W>,
    stream: Stream,
    /// Output, of which the inner writer has taken the first `taken` bytes.
    output: Vec<u8>,
    taken: usize,
    unreported: Option<io::Error>,
    /// Whether the input has ended.
    ended: bool,
    rejected: Option<Rejected>,
    parts: Parts,
    text: PhantomData<fn(&T)>,
}

impl<T: ?Sized, W: Write> Writer<T, W> {
    pub(super) fn new(parts: Parts, inner: W) -> Writer<T, W> {
        let stream: Stream = Stream::new(parts.diagnosis);
        Writer {
            inner: Some(inner),
            stream,
            output: Vec::new(),
            taken: 0,
            unreported: None,
            ended: false,
            rejected: None,
            parts,
            text: PhantomData,
        }
    }

    /// Ends the input, writes and flushes the rest of the output, and returns the inner writer.
    ///
    /// # Errors
    /// If the input is rejected, which includes ending too early, or the inner writer fails.
    pub fn finish(mut self) -> io::Result<W> {
        // After an error, dropping `self` offers the output once more.
        self.try_finish()?;
        Ok(self.inner.take().expect("only `finish` takes the inner writer"))
    }

    /// [`finish`](Self::finish) that keeps the writer, so that it can be called again after an error such as
    /// [`WouldBlock`](io::ErrorKind::WouldBlock). Nothing more can be written once it has been called.
    ///
    /// # Errors
    /// If the input is rejected, which includes ending too early, or the inner writer fails.
    pub fn try_finish(&mut self) -> io::Result<()> {
        if !core::mem::replace(&mut self.ended, true) {
            self.feed(&[], true);
        }
        // An earlier error matters only if the output still cannot be passed on, and is then the cause.
        let earlier: Option<io::Error> = self.unreported.take();
        self.flush().map_err(|error| earlier.filter(|_| !is_busy(&error) && !self.output.is_empty()).unwrap_or(error))
    }

    /// The inner writer.
    pub fn get_ref(&self) -> &W {
        self.inner.as_ref().expect("only `finish` takes the inner writer")
    }

    /// The inner writer. What is written to it directly goes before any output that is held back.
    pub fn get_mut(&mut self) -> &mut W {
        self.inner.as_mut().expect("only `finish` takes the inner writer")
    }

    fn feed(&mut self, chunk: &[u8], last: bool) {
        if self.rejected.is_none() {
            self.rejected = self.stream.feed(self.parts.engine, chunk, last, &mut self.output).err();
        }
    }

    fn accepted(&self) -> io::Result<()> {
        self.rejected.map_or(Ok(()), |rejected| Err(io::Error::new(io::ErrorKind::InvalidData, rejected)))
    }

    /// Reports what went wrong before, or else passes all output on.
    fn catch_up(&mut self) -> io::Result<()> {
        self.unreported.take().map_or(Ok(()), Err)?;
        while let (Some(inner), rest @ [_, ..]) = (&mut self.inner, &self.output[self.taken..]) {
            match inner.write(rest) {
                Ok(0) => return Err(io::Error::new(io::ErrorKind::WriteZero, "the inner writer takes no more output")),
                Ok(count) => self.taken += count.min(rest.len()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.output.clear();
        self.taken = 0;
        Ok(())
    }
}

/// Whether `error` is out of date once the call has returned. Reported later, it would make a caller wait for
/// a sink that is ready.
fn is_busy(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}

impl<T: ?Sized, W: Write> Write for Writer<T, W> {
    fn write(&mut self, chunk: &[u8]) -> io::Result<usize> {
        self.catch_up()?;
        self.accepted()?;
        if self.ended {
            return Err(io::Error::other("the translator's input has been ended by `try_finish`"));
        }
        let chunk: &[u8] = &chunk[..chunk.len().min(MOST_TAKEN)];
        self.feed(chunk, false);
        self.accepted()?;
        // The chunk has been taken, so failing now would make a caller who retries write it twice.
        self.unreported = self.catch_up().err().filter(|error| !is_busy(error));
        Ok(chunk.len())
    }

    /// Passes on and flushes the output that is certain. The rest waits for more input.
    fn flush(&mut self) -> io::Result<()> {
        self.catch_up()?;
        self.accepted()?;
        loop {
            match self.get_mut().flush() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                flushed => return flushed,
            }
        }
    }
}

impl<T: ?Sized, W: Write> Drop for Writer<T, W> {
    fn drop(&mut self) {
        if self.inner.is_some() && !std::thread::panicking() {
            let _ = self.try_finish();
        }
    }
}

impl<T: ?Sized, W: Write + fmt::Debug> fmt::Debug for Writer<T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("translator", &self.parts.name)
            .field("inner", self.get_ref())
            .finish_non_exhaustive()
    }
}
