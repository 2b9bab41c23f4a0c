//! What an iteration keeps from one match to the next: its failure memo, its lazy DFA and what it knows of look-around.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
#[cfg(feature = "alloc")]
use core::mem::ManuallyDrop;

use regauto_tables::search::INLINE_STATES;

#[cfg(feature = "alloc")]
use super::nfa::lazy::HeapCache;
use super::nfa::{around, lazy};
use crate::base::item::Item;
use crate::base::memo::States;

/// An item that searches.
pub trait Remembers {
    /// Where its searches keep their failure memo.
    type Memory: Memory + Clone + Default + 'static;
}

impl<D, M: Memory + Clone + Default + 'static> Remembers for Item<D, M> {
    type Memory = M;
}

/// Where an iteration keeps what does not fit in a few words.
pub trait Memory: lazy::Store + around::Store + Send + Sync {
    /// A set that is empty at first and keeps its members between calls, with room for so many
    /// `states` if that can be had.
    fn states(&mut self, states: usize) -> States<&mut [u32]>;
}

const INLINE_WORDS: usize = INLINE_STATES / 32;

/// Room for `WORDS` words in place. Most searches never need it, so it is cleared on first use.
#[derive(Clone, Debug, Default)]
pub enum Memo<const WORDS: usize = INLINE_WORDS> {
    #[default]
    #[doc(hidden)]
    Unused,
    #[doc(hidden)]
    Inline([u32; WORDS]),
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    Heap(Spilled),
}

/// The failure memo and the two caches, on the heap. Dropping them is kept out of line, so that dropping a [`Memo`] is one
/// test, which is inlined into every search.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Spilled(ManuallyDrop<Option<Box<Parts>>>);

#[cfg(feature = "alloc")]
type Parts = (Vec<u32>, HeapCache, around::Cache);

#[cfg(feature = "alloc")]
impl Drop for Spilled {
    #[cold]
    #[inline(never)]
    fn drop(&mut self) {
        *self.0 = None;
    }
}

#[cfg(feature = "alloc")]
/// The memory for an item that needs more `WORDS` than usual: the usual one, which can grow.
pub type LargeMemo<const WORDS: usize> = Memo;

#[cfg(not(feature = "alloc"))]
/// The memory for an item that needs more `WORDS` than usual.
pub type LargeMemo<const WORDS: usize> = Memo<WORDS>;

#[cfg(feature = "alloc")]
impl<const WORDS: usize> Memo<WORDS> {
    /// Moves to the heap, unless it is there.
    fn spilled(&mut self) -> &mut Parts {
        match self {
            Memo::Heap(Spilled(parts)) => parts.get_or_insert_default(),
            _ => {
                let memo: Vec<u32> = if let Memo::Inline(inline) = self { inline.to_vec() } else { Vec::new() };
                *self = Memo::Heap(Spilled::default());
                let parts: &mut Parts = self.spilled();
                parts.0 = memo;
                parts
            }
        }
    }
}

impl<const WORDS: usize> Memory for Memo<WORDS> {
    fn states(&mut self, states: usize) -> States<&mut [u32]> {
        let words: usize = states.div_ceil(32);
        #[cfg(feature = "alloc")]
        if words > WORDS || matches!(self, Memo::Heap(_)) {
            let (memo, ..) = self.spilled();
            memo.resize(words, 0);
            return States(memo);
        }
        if let Memo::Unused = self {
            *self = Memo::Inline([0; WORDS]);
        }
        States(if let Memo::Inline(inline) = self { &mut inline[..words.min(WORDS)] } else { &mut [] })
    }
}

impl<const WORDS: usize> lazy::Store for Memo<WORDS> {
    #[cfg(feature = "alloc")]
    fn heap_cache(&mut self) -> &mut HeapCache {
        &mut self.spilled().1
    }
}

impl<const WORDS: usize> around::Store for Memo<WORDS> {
    #[cfg(feature = "alloc")]
    fn look_around_cache(&mut self, wanted: bool) -> Option<&mut around::Cache> {
        (wanted || matches!(self, Memo::Heap(_))).then(|| &mut self.spilled().2)
    }
}
