//! A word that is atomic wherever the target can load and store one. Elsewhere it is a cell, and what holds it is not `Sync`.

use core::cell::Cell;
use core::sync::atomic::Ordering;

pub type Word = <() as Target>::Word;

pub trait Target {
    type Word;
}

// No stable `cfg` tells whether a target has atomic loads. Where it has, this import hides the struct below.
const _: () = {
    #[allow(unused_imports, reason = "it brings no such type where there is none")]
    use core::sync::atomic::*;

    impl Target for () {
        type Word = AtomicUsize;
    }
};

#[derive(Debug)]
#[allow(dead_code, reason = "most targets have the real one")]
pub struct AtomicUsize(Cell<usize>);

#[allow(dead_code, reason = "most targets have the real one")]
impl AtomicUsize {
    pub const fn new(value: usize) -> AtomicUsize {
        AtomicUsize(Cell::new(value))
    }

    pub fn load(&self, _: Ordering) -> usize {
        self.0.get()
    }

    pub fn get_mut(&mut self) -> &mut usize {
        self.0.get_mut()
    }

    pub fn store(&self, value: usize, _: Ordering) {
        self.0.set(value);
    }
}
