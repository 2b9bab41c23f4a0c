//! A translator's machine, with what its plan added for speed.

use crate::ByteSet;
use crate::machine::Machine;
use crate::rules::Rules;

/// The most states that have a prefilter.
pub const MOST_PREFILTERS: usize = 4;
/// The most states, the dead one included, whose successors fit in one entry.
pub const PACKED_STATES: usize = 8;
/// The mark of an entry that holds nothing, and leaves its symbol to the plain table.
pub const UNFIT: u64 = 1 << 56;
pub const CHANGES: u8 = 0x80;

tables! {
    pub struct Transducer {
        machine: Machine,
        /// For each action: 12 bytes of text, its length, a mask that is all ones if the symbol read
        /// follows, what to add to that, and 0 if this holds for any symbol or 1 if for single bytes.
        records: &'static [[u8; 16]],
        direct: Direct,
        /// For a small machine that copies most text, else empty. For each byte, at the place of each state:
        /// the next state, plus [`CHANGES`] unless the byte is just copied. The dead state's place holds
        /// [`CHANGES`] unless all others copy the byte and go to the same state.
        copies: &'static [[u8; 8]],
        prefilters: [Option<Events>; MOST_PREFILTERS],
        /// Whether the machine writes [marks](crate::machine::MARK).
        marked: bool,
        /// If present, these read the input, and the machine only works out the pieces of their outputs.
        rules: Option<Rules>,
    }

    /// Output that a small machine looks up without classes. An entry holds bytes from its start, and
    /// their number in its top bits.
    pub enum Direct {
        None,
        /// A byte for each byte.
        Map(bytes: &'static [u8; 256]),
        /// An entry for each byte. Unless an output is longer than four bytes, the planes have for each
        /// byte a bit for each byte of its output, then its first byte, and so on up to the longest.
        Short { entries: &'static [[u8; 8]; 256], planes: &'static [[u8; 256]] },
        Long(entries: &'static [[u8; 16]; 256]),
        /// An entry for each character of up to two bytes.
        Characters(entries: &'static [[u8; 8]; 0x800]),
        /// For each symbol of one byte, an entry for each state, whose seventh byte is the next state. In
        /// place of the dead state's stand eight times the successors of all states, if they fit.
        Rows(entries: &'static [[u8; 8]]),
    }

    /// The bytes at which the machine has to run. In its state, all others are simply copied.
    ///
    /// A byte is eventful if it is in `always`, or if it and those after it are in the first `depth`
    /// of the other sets. The end of the input is in every set.
    pub struct Events {
        state: usize,
        /// Whether short text is likely to have no eventful byte.
        rare: bool,
        always: ByteSet,
        /// Those of them that the state reads without writing or leaving, if there are any.
        dropped: Option<ByteSet>,
        /// If the machine has rows: the length of the state's escapes, or zero. They write nothing before their
        /// last byte, which leads back to the state.
        escape: usize,
        depth: usize,
        first: ByteSet,
        second: ByteSet,
        third: ByteSet,
    }
}

impl Transducer {
    /// The same without what was added for speed.
    #[must_use]
    pub const fn plain(self) -> Transducer {
        Transducer { records: &[], direct: Direct::None, copies: &[], prefilters: [None; _], ..self }
    }

    #[inline(always)]
    pub fn prefilter_of(&self, state: usize) -> Option<&Events> {
        match &self.prefilters {
            [Some(events), ..] if events.state == state => Some(events),
            [_, Some(events), ..] if events.state == state => Some(events),
            [_, _, Some(events), _] if events.state == state => Some(events),
            [.., Some(events)] if events.state == state => Some(events),
            _ => None,
        }
    }
}
