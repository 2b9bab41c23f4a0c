//! The stack of modes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::error::LexError;
use crate::base::memo::States;
use crate::lexer::position::Rules;

/// How many modes a lexer can have pushed at once without the `alloc` feature.
///
/// With that feature, memory is the only limit.
pub const MODE_DEPTH_WITHOUT_ALLOC: usize = 64;

/// What a rule does to the stack.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Enters this mode, to come back later.
    Push(u8),
    /// Goes back to the mode before the latest push.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
}

/// The [`Rules`] of one of our own lexers, which may have modes.
pub trait ModalRules: Rules {
    /// Their stack.
    type Modes: Modes;
    /// Their names, by number.
    const MODE_NAMES: &'static [&'static str];
    /// Whether some rule runs the user's code with the lexer.
    const HAS_CALLBACKS: bool;

    /// Whether `rule` has no callback and no change of mode.
    #[inline(always)]
    fn is_plain(_rule: usize) -> bool {
        true
    }
}

/// The modes that a lexer is in.
pub trait Modes: Clone {
    const OUTERMOST: Self;

    fn current(&self) -> usize;
    fn depth(&self) -> usize;
    /// Notes that the current mode has met the end of the input, and says whether that is new.
    fn meet_end(&mut self) -> bool;
}

/// The stack of a lexer that never changes mode.
#[derive(Clone, Copy, Debug)]
pub struct OneMode {
    has_ended: bool,
}

impl Modes for OneMode {
    const OUTERMOST: OneMode = OneMode { has_ended: false };

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    #[inline(always)]
    fn meet_end(&mut self) -> bool {
        !core::mem::replace(&mut self.has_ended, true)
    }
}

/// The current mode, and those to return to. Only deep nesting allocates.
#[derive(Clone, Debug)]
pub struct ModeStack {
    current: u8,
    depth: usize,
    ended: States<[u32; 8]>,
    shallow: [u8; MODE_DEPTH_WITHOUT_ALLOC],
    #[cfg(feature = "alloc")]
    deep: Vec<u8>,
}

impl Modes for ModeStack {
    const OUTERMOST: ModeStack = ModeStack {
        current: 0,
        depth: 0,
        ended: States([0; 8]),
        shallow: [0; MODE_DEPTH_WITHOUT_ALLOC],
        #[cfg(feature = "alloc")]
        deep: Vec::new(),
    };

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    fn meet_end(&mut self) -> bool {
        let is_new: bool = !self.ended.contains(self.current());
        self.ended.insert(self.current());
        is_new
    }
}

impl ModeStack {
    /// Makes `change`, or leaves the stack as it is.
    #[inline]
    pub(super) fn apply(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.current = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Push(mode) => {
                match self.shallow.get_mut(self.depth) {
                    Some(slot) => *slot = self.current,
                    #[cfg(feature = "alloc")]
                    None => self.deep.push(self.current),
                    #[cfg(not(feature = "alloc"))]
                    None => return Err(LexError::ModesTooDeep),
                }
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(LexError::NoModeToPop)?;
                let outer: Option<u8> = self.shallow.get(self.depth).copied();
                #[cfg(feature = "alloc")]
                let outer: Option<u8> = outer.or_else(|| self.deep.pop());
                outer.ok_or(LexError::NoModeToPop)?
            }
        };
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_depth_is_bounded_only_without_an_allocator() {
        let mut stack: ModeStack = ModeStack::OUTERMOST;
        let pushed: usize = (1..=200).take_while(|&mode| stack.apply(ModeChange::Push(mode)).is_ok()).count();
        assert_eq!(pushed, if cfg!(feature = "alloc") { 200 } else { MODE_DEPTH_WITHOUT_ALLOC });
        for mode in (1..=pushed).rev() {
            assert_eq!((stack.current(), stack.depth()), (mode, mode));
            assert_eq!(stack.apply(ModeChange::Pop), Ok(()));
        }
        assert_eq!(stack.apply(ModeChange::Pop), Err(LexError::NoModeToPop));
        assert_eq!(stack.current(), 0);
    }
}
