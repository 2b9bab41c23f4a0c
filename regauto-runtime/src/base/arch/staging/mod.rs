//! Where a translator's output gathers before it is passed on.
//!
//! Output is stored a fixed width at a time, and the length then grows by as much as was meant, so
//! no store depends on how long an output is. The space is not cleared first, which would cost a
//! short input more than translating it. The invariant: the first `length` bytes have been written.

#[cfg(feature = "std")]
pub mod checked;
pub mod fixed;
mod text;
mod weave;

use core::mem::MaybeUninit;

pub use text::as_text;
pub use weave::Weave;

use super::LANES;

/// How much gathers before it is passed on: little, where stacks may be small.
const CAPACITY: usize = if usize::BITS >= 64 { 8 << 10 } else { 256 };
/// The most that one store writes.
const WIDEST: usize = LANES;
/// The most entries that [`Stage::put_entries`] takes at once.
pub const BATCH: usize = WIDEST / 8;

/// Takes output from the front of what has gathered and says how much, or refuses.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Option<usize>;

/// The sink refused.
#[derive(Clone, Copy, Debug)]
pub struct Refused;

/// The memory of a [`Stage`].
#[repr(align(64))]
pub struct Space([MaybeUninit<u8>; CAPACITY + WIDEST]);

impl Space {
    /// A constant, since an unoptimised build would keep several copies of what a function returns.
    pub const UNINIT: Space = Space([MaybeUninit::uninit(); CAPACITY + WIDEST]);
}

/// Output on its way to a sink. Kept in a local variable, it lives in registers.
pub struct Stage<'a> {
    space: &'a mut Space,
    length: usize,
    sink: Sink<'a>,
}

impl<'a> Stage<'a> {
    #[inline(always)]
    pub fn new(space: &'a mut Space, sink: Sink<'a>) -> Stage<'a> {
        Stage { space, length: 0, sink }
    }

    /// Appends the first `count` of `bytes`.
    #[inline(always)]
    pub fn put<const N: usize>(&mut self, bytes: [u8; N], count: usize) -> Result<(), Refused> {
        const { assert!(N <= WIDEST) };
        if self.length > CAPACITY {
            self.flush()?;
        }
        // SAFETY: the length is now at most `CAPACITY`, and `WIDEST` bytes of space lie beyond that.
        unsafe { self.space.0.as_mut_ptr().add(self.length).cast::<[u8; N]>().write(bytes) };
        self.length += count.min(N);
        Ok(())
    }

    /// Appends each of `entries`: up to seven bytes from the low end, with their number in the top
    /// three bits.
    ///
    /// Where speculative store bypass is off, as in many virtual machines, a load waits until the
    /// address of every earlier store is known. Looking up a batch before storing any of it pays
    /// that wait once, and not for each entry.
    #[inline(always)]
    pub fn put_entries<const N: usize>(&mut self, entries: [u64; N]) -> Result<(), Refused> {
        const { assert!(N <= BATCH) };
        if self.length > CAPACITY {
            self.flush()?;
        }
        for entry in entries {
            // SAFETY: the length was at most `CAPACITY`, and each of at most `BATCH` entries moves it
            // by less than eight, so all stores end within `WIDEST` bytes of that.
            unsafe { self.space.0.as_mut_ptr().add(self.length).cast::<u64>().write_unaligned(entry.to_le()) };
            self.length += (entry >> 61) as usize;
        }
        Ok(())
    }

    /// Offers everything to the sink for the last time.
    #[inline(always)]
    pub fn finish(self) -> Result<(), Refused> {
        // SAFETY: this is the invariant.
        (self.sink)(unsafe { core::slice::from_raw_parts(self.space.0.as_ptr().cast(), self.length) })
            .map(drop)
            .ok_or(Refused)
    }

    /// Offers everything to the sink, and keeps what it leaves: at most `CAPACITY` bytes.
    #[inline(always)]
    fn flush(&mut self) -> Result<(), Refused> {
        // SAFETY: this is the invariant, and `drain` restores it for the length that it returns.
        let left: Option<usize> = unsafe { drain(self.space, self.length, self.sink) };
        self.length = left.ok_or(Refused)?;
        Ok(())
    }

    /// Runs `work` on a copy that is handed back, so that a call which is not inlined does not pin
    /// this one to memory.
    #[inline(always)]
    pub fn aside<R>(&mut self, work: impl FnOnce(&mut Stage<'_>) -> R) -> R {
        let space: *const Space = self.space;
        let mut copy: Stage<'_> = Stage { space: self.space, length: self.length, sink: self.sink };
        let result: R = work(&mut copy);
        // A length that belongs to other space would break the invariant.
        assert!(core::ptr::eq(copy.space, space));
        self.length = copy.length;
        result
    }
}

/// Passes `length` bytes to `sink`, moves what it leaves to the front, and returns how much that is.
///
/// # Safety
/// The first `length` bytes of `space` must have been written.
#[cold]
#[inline(never)]
unsafe fn drain(space: &mut Space, length: usize, sink: Sink<'_>) -> Option<usize> {
    // SAFETY: the caller's promise.
    let gathered: &mut [u8] = unsafe { core::slice::from_raw_parts_mut(space.0[..length].as_mut_ptr().cast(), length) };
    let left: usize = length.checked_sub(sink(gathered)?).filter(|&left| left <= CAPACITY)?;
    // At most a few bytes of a character are left, for which a small program should not link `memmove`.
    for at in 0..left {
        gathered[at] = gathered[length - left + at];
    }
    Some(left)
}
