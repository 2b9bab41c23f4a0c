//! What a lexer carries from one token to the next, and from one chunk of input to the next.

use super::lines::Lines;
use super::modes::{ModalRules, Modes};
use crate::base::longest_match::Recall;

/// All that a lexer knows apart from its input, its place there and its extras.
pub(super) struct Progress<R: ModalRules> {
    pub memory: R::Memory,
    pub modes: R::Modes,
    /// How many bytes came before the input.
    pub offset: usize,
    pub lines: Lines,
}

impl<R: ModalRules> Progress<R> {
    #[inline(always)]
    pub const fn new() -> Self {
        Progress { memory: Recall::BLANK, modes: Modes::OUTERMOST, offset: 0, lines: Lines::new((1, 1)) }
    }

    /// All this for the lexer that runs one callback. Field by field, the optimiser can leave out what that does not use.
    #[inline(always)]
    pub fn lend(&mut self) -> Self {
        Progress { modes: self.modes.lend(), lines: self.lines.lend(), ..*self }
    }

    #[inline(always)]
    pub fn take_back(&mut self, Progress { memory, modes, lines, .. }: Self) {
        (self.memory, self.lines) = (memory, lines);
        self.modes.take_back(modes);
    }

    /// Prepares for an input that lacks the first `length` bytes of this one.
    pub fn forget(&mut self, input: &[u8], is_text: bool, length: usize) {
        let mut memory: <R::Memory as Recall>::Lenient = self.memory.lenient();
        memory.forget(R::TABLES, input, length);
        self.memory = Recall::from_lenient(memory);
        self.lines = Lines::new(self.lines.locate(input, is_text, length));
        self.offset = self.offset.wrapping_add(length);
    }
}

impl<R: ModalRules> Clone for Progress<R> {
    #[inline]
    fn clone(&self) -> Self {
        Progress { modes: self.modes.clone(), lines: self.lines.clone(), ..*self }
    }
}
