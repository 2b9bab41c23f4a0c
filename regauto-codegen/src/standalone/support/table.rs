//! Transition tables, which read classes of symbols. A symbol is a character or a byte.

use super::shared;
use super::utf8;

/// The state that accepts nothing and is never left.
pub const DEAD: usize = 0;

/// An array of little-endian numbers, each of so many bytes.
pub struct Cells(pub usize, pub &'static [u8]);

impl Cells {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn get(&self, index: usize) -> usize {
        let (bytes, at): (&[u8], usize) = (self.1, index * self.0);
        match self.0 {
            1 => bytes[at] as usize,
            2 => (bytes[at + 1] as usize) << 8 | bytes[at] as usize,
            _ => u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]) as usize,
        }
    }

    #[inline(always)]
    pub const fn count(&self) -> usize {
        self.1.len() / self.0
    }
}

/// Sorts the characters outside ASCII into atoms, by three levels of blocks. Those past the top level are of atom zero.
pub struct Trie {
    /// The bits of a character that index a block of `middle`, those that index one of `leaves`, and the lowest of these,
    /// which pick among the atoms that share a byte.
    pub bits: [usize; 3],
    pub top: Cells,
    pub middle: Cells,
    pub leaves: Cells,
}

impl Trie {
    #[inline(always)]
    pub const fn atom(&self, character: usize) -> usize {
        let Trie { bits: [upper, lower, packed], top, middle, leaves } = self;
        let block: usize = character >> *lower;
        if block >> *upper >= top.count() {
            return 0;
        }
        let leaf: usize = middle.get(top.get(block >> *upper) << *upper | block & ((1 << *upper) - 1));
        let cell: usize = leaves.get((leaf << *lower | character & ((1 << *lower) - 1)) >> *packed);
        let width: usize = 8 >> *packed;
        if *packed == 0 { cell } else { cell >> (character % (1 << *packed) * width) & ((1 << width) - 1) }
    }
}

/// The class of every symbol.
pub struct Classes {
    /// Whether symbols are characters and not bytes.
    pub text: bool,
    /// The class of each symbol of one byte.
    pub bytes: &'static [u8],
    /// The number of the trie for longer symbols, and the class of each of its atoms.
    pub trie: usize,
    pub atoms: Cells,
    /// The class of a byte of invalid UTF-8.
    pub invalid: usize,
    /// Whether a word character still counts when stray continuation bytes follow it, as it does for `regex::bytes`.
    pub past_strays: bool,
}

impl Classes {
    /// The class and the length of the symbol at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        if (input[at] as usize) < self.bytes.len() {
            return (self.bytes[input[at] as usize] as usize, 1);
        }
        match utf8::decode(input, at) {
            Some((character, length)) => (self.of_wide(character as usize), length),
            None => (self.invalid, 1),
        }
    }

    /// The class of a character outside ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of_wide(&self, character: usize) -> usize {
        self.atoms.get(shared::atom(self.trie, character))
    }

    /// The class and the length of the symbol that ends at `at`, which is not the start of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn before(&self, input: &[u8], at: usize) -> (usize, usize) {
        match self.bytes.get(usize::from(input[at - 1])) {
            Some(&class) => (class.into(), 1),
            None => self.last_of(&input[..at]),
        }
    }

    fn last_of(&self, input: &[u8]) -> (usize, usize) {
        let lead: usize = utf8::lead_before(input, input.len());
        let (class, length): (usize, usize) = self.at(input, lead);
        let may_be_word: bool = input[lead].is_ascii_alphanumeric() || matches!(input[lead], b'_' | 0x80..=0xFF);
        match lead + length == input.len() {
            true => (class, length),
            false => (if self.past_strays && may_be_word { class } else { self.invalid }, 1),
        }
    }
}

/// The next state for each state and class.
pub struct Table {
    pub classes: Classes,
    pub layout: Layout,
}

pub enum Layout {
    /// A column of so many states for each class.
    Dense { states: usize, next: Cells },
    /// Rows laid over each other at these offsets, for a large table that is mostly dead.
    Sparse { offsets: Cells, owners: Cells, next: Cells },
}

impl Table {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, state: usize, class: usize) -> usize {
        match &self.layout {
            Layout::Dense { states, next } => next.get(class * *states + state),
            Layout::Sparse { offsets, owners, next } => {
                let slot: usize = offsets.get(state) + class;
                if owners.get(slot) == state { next.get(slot) } else { DEAD }
            }
        }
    }

    /// The last live state on the way from `state` over `input`, and where that is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn walk(&self, mut state: usize, input: &[u8]) -> (usize, usize) {
        let mut at: usize = 0;
        while at < input.len() {
            let (class, length): (usize, usize) = self.classes.at(input, at);
            let next: usize = self.step(state, class);
            if next == DEAD {
                break;
            }
            state = next;
            at += length;
        }
        (state, at)
    }
}
