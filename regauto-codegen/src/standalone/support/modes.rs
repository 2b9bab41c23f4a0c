//! The stack of a lexer's modes.

use super::buffer::Buffer;
use super::lexer::{Lex, LexError, Lexer, Step};
use super::scan::{Modes, Rules};

/// How many modes a lexer can have pushed at once without a heap.
pub const MODE_DEPTH_WITHOUT_ALLOC: usize = 64;

/// What a rule does to the stack.
pub enum ModeChange {
    Push(u8),
    Pop,
    Switch(u8),
}

/// The current mode, and those to return to.
#[derive(Clone)]
pub struct ModeStack {
    current: u8,
    outer: Buffer<MODE_DEPTH_WITHOUT_ALLOC>,
    /// A bit for each mode that has met the end of the input.
    ended: [u32; 8],
}

impl Modes for ModeStack {
    const OUTERMOST: ModeStack = ModeStack { current: 0, outer: Buffer::EMPTY, ended: [0; 8] };

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    fn depth(&self) -> usize {
        self.outer.as_slice().len()
    }

    fn meet_end(&mut self) -> bool {
        let (word, bit): (&mut u32, u32) = (&mut self.ended[usize::from(self.current / 32)], 1 << (self.current % 32));
        core::mem::replace(word, *word | bit) & bit == 0
    }
}

/// Changes the mode of `lexer`, unless `step` is an error or is to be dropped, and passes `step` on.
#[inline]
pub fn change_mode<'s, T: Lex<'s>>(
    step: Step<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
) -> Step<T, T::Error>
where
    T::Rules: Rules<Modes = ModeStack>,
{
    if lexer.runs_again(&step) {
        return step;
    }
    let ModeStack { current, outer, .. } = &mut lexer.modes;
    let next: Result<u8, LexError> = match change {
        _ if matches!(step, Some(Err(_))) => return step,
        ModeChange::Push(mode) => outer.append(&[*current]).then_some(mode).ok_or(LexError::ModesTooDeep),
        ModeChange::Pop => outer.pop().ok_or(LexError::NoModeToPop),
        ModeChange::Switch(mode) => Ok(mode),
    };
    next.map(|mode| *current = mode).map_or_else(|error| Some(Err(T::make_error(error))), |()| step)
}
