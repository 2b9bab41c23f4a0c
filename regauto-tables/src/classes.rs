//! From input to the classes that an automaton reads.
//!
//! The look-up does not depend on the state, so it overlaps with the previous step.

use crate::{Cells, utf8};

/// The most atoms that a trie tells apart.
pub const ATOMS: usize = 64;

tables! {
    /// The class of every symbol.
    pub struct Classes {
        /// Whether symbols are characters and not bytes.
        text: bool,
        /// The number of classes, which also serves as the class of a byte of invalid UTF-8.
        count: usize,
        /// The class of each byte. For text without a trie, the upper half holds the one class of all
        /// characters outside ASCII.
        bytes: &'static [u8; 256],
        /// Present if the automaton tells characters outside ASCII apart.
        trie: Option<&'static Trie>,
    }

    /// Three levels in blocks of 64, of which the upper is only for characters of four bytes.
    ///
    /// Shared leaves hold atoms: the parts of a partition of Unicode that is stored once a program.
    /// An item maps those to its classes, and has leaves of its own where that is not enough.
    pub struct Trie {
        /// The atom of each character of two bytes, which spares common scripts the levels.
        short: Option<&'static [u8; 0x800]>,
        class_of_atom: [u8; ATOMS],
        /// The block of `middle` for each 4,096 characters.
        top: Cells,
        /// The leaf for each 64 characters, where own leaves are numbered after shared ones.
        middle: &'static [[u8; 2]],
        shared_leaves: &'static [[u8; 64]],
        /// These hold classes.
        own_leaves: Cells,
    }

    /// What stands on each side of a position, as far as the assertions of one pattern can tell.
    pub struct Look {
        /// The [`side`] of each class, and then that of invalid UTF-8.
        side_of_class: &'static [u8],
        /// Whether a word character still counts when stray continuation bytes follow it, as it does for
        /// `regex::bytes`.
        past_strays: bool,
    }

    /// A [`Look`] with classes of its own, for an automaton whose classes do not respect the sides.
    pub struct Neighbours {
        classes: Classes,
        look: Look,
    }
}

/// What can stand beside a position. A set of sides has a bit for each.
pub mod side {
    /// The start or the end of the input.
    pub const EDGE: usize = 0;
    pub const ASCII_WORD: usize = 3;
    pub const OTHER_WORD: usize = 4;
    pub const OTHER: usize = 5;
    /// No whole character. Only [`Neighbours`](super::Neighbours) tell this from [`OTHER`].
    pub const INVALID: usize = 6;
    pub const COUNT: usize = 7;
}

impl Classes {
    /// The class and length of the symbol at `at`. Text must be valid there.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at_valid(&self, input: &[u8], at: usize) -> (usize, usize) {
        let lead: u8 = input[at];
        if lead < 0x80 || !self.text {
            return (self.bytes[lead as usize] as usize, 1);
        }
        let Some(trie) = &self.trie else { return (self.bytes[0x80] as usize, utf8::width(lead)) };
        let second: usize = input[at + 1] as usize & 0x3F;
        let (block, last, length): (usize, usize, usize) = match lead {
            ..0xE0 => match trie.short {
                Some(short) => return (trie.class_of(short[(lead as usize & 0x1F) << 6 | second]), 2),
                None => (lead as usize & 0x1F, second, 2),
            },
            0xE0..0xF0 => ((lead as usize & 0x0F) << 6 | second, input[at + 2] as usize, 3),
            _ => {
                let upper: usize = trie.top.get((lead as usize & 0x07) << 6 | second);
                (upper << 6 | input[at + 2] as usize & 0x3F, input[at + 3] as usize, 4)
            }
        };
        let (leaf, shared): (usize, usize) =
            (u16::from_le_bytes(trie.middle[block]) as usize, trie.shared_leaves.len());
        if leaf < shared {
            (trie.class_of(trie.shared_leaves[leaf][last & 0x3F]), length)
        } else {
            (trie.own_leaves.get((leaf - shared) << 6 | last & 0x3F), length)
        }
    }

    /// The class and length of the symbol at `at`, in any bytes. An invalid byte has class `count`.
    #[inline(always)]
    pub const fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        if self.text && utf8::decode(input, at).is_none() { (self.count, 1) } else { self.at_valid(input, at) }
    }
}

impl Trie {
    #[inline(always)]
    pub const fn class_of(&self, atom: u8) -> usize {
        self.class_of_atom[atom as usize % ATOMS] as usize
    }
}
