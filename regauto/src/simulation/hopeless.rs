//! What keeps a whole iteration linear.
//!
//! The threads that outlive a search's last match all fail, perhaps much later. The next search
//! carries them along ahead of its own, so that any of its own that meets one ends there.

use super::scratch::{Bits, Size, join, split};

/// The position, the words in use, and the size of memory that the last search needed.
const HEADER_WORDS: usize = 5;

/// A view of the words that an iterator keeps between searches. All zero is the empty set.
pub(super) struct Hopeless<'a> {
    header: &'a mut [u32; HEADER_WORDS],
    threads: Bits<'a>,
    at: usize,
    waiting: bool,
    pub size: Size,
}

impl<'a> Hopeless<'a> {
    /// `None` if there is no memory to keep anything in.
    pub fn open(memory: &'a mut [u32]) -> Option<Hopeless<'a>> {
        let (header, words) = memory.split_first_chunk_mut()?;
        let [low, high, first, end, size] = *header;
        let threads: Bits<'a> = Bits { words, used: first as usize..end as usize };
        Some(Hopeless { header, threads, at: join([low, high]), waiting: first < end, size: Size(size) })
    }

    pub fn close(self) {
        let [low, high] = split(self.at);
        *self.header = [low, high, self.threads.used.start as u32, self.threads.used.end as u32, self.size.0];
    }

    /// Where the threads of an earlier search stand, until this one has picked them up.
    pub fn waiting_at(&self) -> Option<usize> {
        self.waiting.then_some(self.at)
    }

    /// The threads of the earlier search, once this one has come to where they stand.
    pub fn pick_up(&mut self, at: usize) -> Option<impl Iterator<Item = u32>> {
        let here: bool = self.waiting && self.at == at;
        self.waiting &= self.at > at;
        here.then(|| self.threads.iter())
    }

    /// Starts an empty set of threads that stand at `at`.
    pub fn restart(&mut self, at: usize) {
        self.threads.clear();
        (self.at, self.waiting) = (at, false);
    }

    pub fn insert(&mut self, thread: u32) {
        self.threads.insert(thread as usize);
    }
}
