//! Symbols, sets of them, their partition into classes, and what assertions see of them.

use crate::util::Gather;

mod classes;
mod guard;
mod partition;
mod set;

pub use classes::Classes;
pub use guard::{Guard, Side, SideGroups, Sides};
pub use partition::{ClassId, Partition};
pub use set::SymbolSet;

/// A Unicode scalar value or a byte, as the [`Alphabet`] says.
pub type Symbol = u32;

/// What the symbols of a definition are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// Unicode characters.
    #[default]
    Unicode,
    /// Bytes.
    Bytes,
}

impl Alphabet {
    /// Every symbol.
    pub fn all(self) -> SymbolSet {
        SymbolSet::range(0, self.last())
    }

    pub(crate) fn last(self) -> Symbol {
        match self {
            Alphabet::Unicode => char::MAX as Symbol,
            Alphabet::Bytes => 0xFF,
        }
    }

    /// The symbols of `text`: its characters, or the bytes of its UTF-8.
    pub fn symbols(self, text: &str) -> Vec<Symbol> {
        match self {
            Alphabet::Unicode => text.chars().gather_map(Symbol::from),
            Alphabet::Bytes => text.bytes().gather_map(Symbol::from),
        }
    }

    /// The bytes that stand for `word` in memory.
    pub fn encode(self, word: &[Symbol]) -> Vec<u8> {
        match self {
            Alphabet::Unicode => text_of(word).into_bytes(),
            Alphabet::Bytes => word.iter().gather_map(|&symbol| symbol as u8),
        }
    }

    /// `word` as a Rust string or byte string literal.
    pub fn quote(self, word: &[Symbol]) -> String {
        match self {
            Alphabet::Unicode => format!("{:?}", text_of(word)),
            Alphabet::Bytes => format!("b\"{}\"", self.encode(word).escape_ascii()),
        }
    }
}

fn text_of(word: &[Symbol]) -> String {
    word.iter().map(|&symbol| char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
