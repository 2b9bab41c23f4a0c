//! From input to the classes that an automaton reads.
//!
//! The look-up does not depend on the state, so it overlaps with the previous step.

use super::cells::Cells;
use super::reader::Reader;
use crate::utf8;

/// The class of every symbol.
#[derive(Clone, Copy, Debug)]
pub struct Classes {
    /// Whether symbols are characters and not bytes.
    pub text: bool,
    /// The number of classes, which also serves as the class of a byte of invalid UTF-8.
    pub count: usize,
    /// The class of each byte. For text without a trie, the upper half holds the one class of all
    /// characters outside ASCII.
    pub bytes: &'static [u8; 256],
    /// Present if the automaton tells characters outside ASCII apart.
    pub trie: Option<Trie>,
}

/// Blocks of 64 entries, shared where equal. Two-byte characters index the leaves directly and
/// three-byte ones the middle level, so common scripts take the fewest loads.
#[derive(Clone, Copy, Debug)]
pub struct Trie {
    top: Cells,
    middle: Cells,
    leaves: Cells,
}

impl Classes {
    pub const fn read(reader: &mut Reader) -> Classes {
        Classes {
            text: reader.flag(),
            count: reader.number(),
            bytes: reader.byte_map(),
            trie: if reader.flag() {
                Some(Trie { top: Cells::read(reader), middle: Cells::read(reader), leaves: Cells::read(reader) })
            } else {
                None
            },
        }
    }

    /// The class and length of the symbol at `at`. Text must be valid there.
    #[inline(always)]
    pub const fn at_valid(&self, input: &[u8], at: usize) -> (usize, usize) {
        let lead: u8 = input[at];
        if lead < 0x80 || !self.text {
            return (self.bytes[lead as usize] as usize, 1);
        }
        let Some(trie) = &self.trie else { return (self.bytes[0x80] as usize, utf8::width(lead)) };
        let second: usize = input[at + 1] as usize & 0x3F;
        if lead < 0xE0 {
            return (trie.leaves.get((lead as usize & 0x1F) << 6 | second), 2);
        }
        let third: usize = input[at + 2] as usize & 0x3F;
        if lead < 0xF0 {
            return (trie.leaves.get(trie.middle.get((lead as usize & 0x0F) << 6 | second) << 6 | third), 3);
        }
        let leaf: usize = trie.middle.get(trie.top.get((lead as usize & 0x07) << 6 | second) << 6 | third);
        (trie.leaves.get(leaf << 6 | input[at + 3] as usize & 0x3F), 4)
    }

    /// The class and length of the symbol at `at`, in any bytes. An invalid byte has class `count`.
    #[inline(always)]
    pub const fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        if self.text && utf8::decode(input, at).is_none() { (self.count, 1) } else { self.at_valid(input, at) }
    }
}
