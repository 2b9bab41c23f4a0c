//! A translator in front of an `io::Write`.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::io::{self, Write};

use super::definition::Parts;
use crate::api::rejected::Rejected;
use crate::engine::transducer::stream::Stream;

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
/// an error.
///
/// A rejected input is an error of kind [`InvalidData`](io::ErrorKind::InvalidData) that holds the
/// [`Rejected`], with the offset in the whole input, and every later call repeats it. An error of
/// the inner writer is reported by the next call, and the output that it did not take is kept for
/// the call after that.
#[must_use = "call `finish` to write the end of the output and to see any error"]
pub struct Writer<T: ?Sized, W: Write> {
    /// `None` once finished.
    inner: Option<W>,
    stream: Stream,
    /// Output, of which the inner writer has taken the first `taken` bytes.
    output: Vec<u8>,
    taken: usize,
    unreported: Option<io::Error>,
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
        let ended: io::Result<()> = self.end();
        let inner: W = self.inner.take().expect("only `finish` takes the inner writer");
        ended.map(|()| inner)
    }

    /// The inner writer.
    pub fn get_ref(&self) -> &W {
        self.inner.as_ref().expect("only `finish` takes the inner writer")
    }

    /// The inner writer. What is written to it directly goes before any output that is held back.
    pub fn get_mut(&mut self) -> &mut W {
        self.inner.as_mut().expect("only `finish` takes the inner writer")
    }

    fn end(&mut self) -> io::Result<()> {
        self.catch_up()?;
        self.feed(&[], true)?;
        self.flush()
    }

    fn feed(&mut self, chunk: &[u8], last: bool) -> io::Result<()> {
        self.rejected = self.stream.feed(self.parts.engine, chunk, last, &mut self.output).err();
        self.accepted()
    }

    fn accepted(&self) -> io::Result<()> {
        self.rejected.map_or(Ok(()), |rejected| Err(io::Error::new(io::ErrorKind::InvalidData, rejected)))
    }

    /// Reports what went wrong before, or else passes all output on.
    fn catch_up(&mut self) -> io::Result<()> {
        self.unreported.take().map_or(Ok(()), Err)?;
        self.accepted()?;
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

impl<T: ?Sized, W: Write> Write for Writer<T, W> {
    fn write(&mut self, chunk: &[u8]) -> io::Result<usize> {
        self.catch_up()?;
        let chunk: &[u8] = &chunk[..chunk.len().min(MOST_TAKEN)];
        self.feed(chunk, false)?;
        // The chunk has been taken, so failing now would make a caller who retries write it twice.
        self.unreported = self.catch_up().err();
        Ok(chunk.len())
    }

    /// Passes on and flushes the output that is certain. The rest waits for more input.
    fn flush(&mut self) -> io::Result<()> {
        self.catch_up()?;
        self.get_mut().flush()
    }
}

impl<T: ?Sized, W: Write> Drop for Writer<T, W> {
    fn drop(&mut self) {
        if self.inner.is_some() && !std::thread::panicking() {
            let _ = self.end();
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
