//! The threads of an NFA, in scratch memory.

use core::ops::Range;

use regauto_tables::pikevm::SCRATCH_WORDS;

use crate::base::scratch;

/// The memory at hand was too small.
pub struct Full;

/// The words that a search starts with.
pub const FEWEST_WORDS: usize = SCRATCH_WORDS[1];

/// Runs `work` with so many `words`, for an automaton with so many `joins`.
pub fn lend(words: usize, joins: usize, work: &mut dyn FnMut(Threads<'_>) -> Result<(), Full>) -> Result<(), Full> {
    let mut outcome: Result<(), Full> = Err(Full);
    scratch::lend::<u32>(words, &mut |memory| {
        if let Some((visited, words)) = memory.split_at_mut_checked(joins.div_ceil(32)) {
            outcome = work(Threads {
                visited: Visited { words: visited, used: 0..0 },
                head: 0,
                tail: 0,
                top: words.len(),
                words,
            });
        }
    });
    outcome
}

/// A set of small numbers that is quick to empty.
pub struct Visited<'a> {
    words: &'a mut [u32],
    /// Every other word is zero.
    used: Range<usize>,
}

impl Visited<'_> {
    /// Adds `number`, and returns whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, number: usize) -> bool {
        let (word, bit): (usize, u32) = (number / 32, 1 << (number % 32));
        let new: bool = self.words[word] & bit == 0;
        self.words[word] |= bit;
        self.used =
            if self.used.is_empty() { word..word + 1 } else { self.used.start.min(word)..self.used.end.max(word + 1) };
        new
    }

    #[inline(always)]
    pub fn contains(&self, number: usize) -> bool {
        self.words[number / 32] >> (number % 32) & 1 != 0
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        match &mut self.words[core::mem::take(&mut self.used)] {
            [only] => *only = 0,
            words => words.fill(0),
        }
    }
}

/// A queue of threads, in which those of the next position follow what is left of this one's, and a
/// stack of the choices that are still to be followed. The two grow towards each other.
pub struct Threads<'a> {
    /// The joins visited at this position.
    pub visited: Visited<'a>,
    words: &'a mut [u32],
    head: usize,
    tail: usize,
    top: usize,
}

impl Threads<'_> {
    #[inline(always)]
    pub fn queue(&self) -> &[u32] {
        &self.words[self.head..self.tail]
    }

    #[inline(always)]
    pub fn enqueue(&mut self, word: u32) -> Result<(), Full> {
        self.make_room()?;
        self.words[self.tail] = word;
        self.tail += 1;
        Ok(())
    }

    #[inline(always)]
    pub fn dequeue(&mut self) -> u32 {
        self.head += 1;
        self.words[self.head - 1]
    }

    /// Drops so many words from the front of the queue.
    #[inline(always)]
    pub fn discard(&mut self, words: usize) {
        self.head += words;
    }

    #[inline(always)]
    pub fn enqueue_offset(&mut self, offset: usize) -> Result<(), Full> {
        split(offset).into_iter().try_for_each(|word| self.enqueue(word))
    }

    #[inline(always)]
    pub fn dequeue_offset(&mut self) -> usize {
        join([self.dequeue(), self.dequeue()])
    }

    #[inline(always)]
    pub fn push_choice(&mut self, word: u32) -> Result<(), Full> {
        self.make_room()?;
        self.top -= 1;
        self.words[self.top] = word;
        Ok(())
    }

    #[inline(always)]
    pub fn pop_choice(&mut self) -> Option<u32> {
        let word: u32 = *self.words.get(self.top)?;
        self.top += 1;
        Some(word)
    }

    #[inline(always)]
    pub fn drop_choices(&mut self) {
        self.top = self.words.len();
    }

    #[inline(always)]
    fn make_room(&mut self) -> Result<(), Full> {
        if self.tail < self.top { Ok(()) } else { self.move_to_front() }
    }

    #[cold]
    fn move_to_front(&mut self) -> Result<(), Full> {
        // Gaining less would make the moves cost more than the work between them.
        if self.head <= self.words.len() / 8 {
            return Err(Full);
        }
        self.words.copy_within(self.head..self.tail, 0);
        (self.head, self.tail) = (0, self.tail - self.head);
        Ok(())
    }
}

/// An offset as two words.
#[inline(always)]
fn split(offset: usize) -> [u32; 2] {
    [offset as u32, (offset as u64 >> 32) as u32]
}

/// The offset that [`split`] made these words of.
#[inline(always)]
fn join([low, high]: [u32; 2]) -> usize {
    (u64::from(high) << 32 | u64::from(low)) as usize
}
