//! Room on the stack that is not cleared first: that would cost a short search more than all its steps.

use core::mem::MaybeUninit;

/// A stack of the last `N` of what was pushed and not popped. The entries from `floor` to `top` have been written.
pub struct Ring<'a, T, const N: usize> {
    space: &'a mut [MaybeUninit<T>; N],
    floor: usize,
    top: usize,
}

/// What came of a pop.
pub enum Popped<T> {
    Entry(T),
    Empty,
    Forgotten,
}

impl<'a, T: Copy, const N: usize> Ring<'a, T, N> {
    #[inline(always)]
    pub fn new(space: &'a mut [MaybeUninit<T>; N]) -> Self {
        Ring { space, floor: 0, top: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: T) {
        self.space[self.top % N].write(entry);
        self.floor += usize::from(self.top - self.floor == N);
        self.top += 1;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Popped<T> {
        if self.top == self.floor {
            return if self.top == 0 { Popped::Empty } else { Popped::Forgotten };
        }
        self.top -= 1;
        // SAFETY: this is the invariant.
        Popped::Entry(unsafe { self.space[self.top % N].assume_init() })
    }
}

/// All of `room`, filled with `value`.
#[inline(always)]
pub fn filled<T: Copy>(room: &mut [MaybeUninit<T>], value: T) -> &mut [T] {
    room.fill(MaybeUninit::new(value));
    // SAFETY: each entry has just been written, and `MaybeUninit<T>` has the layout of `T`.
    unsafe { core::slice::from_raw_parts_mut(room.as_mut_ptr().cast(), room.len()) }
}
