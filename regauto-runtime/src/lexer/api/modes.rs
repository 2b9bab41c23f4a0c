//! The stack of modes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::error::LexError;
use crate::base::arch::cold_path;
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

/// Where a rule leaves its change of mode, if that is not to be made at once. A lexer of a whole input makes it at once, since
/// deferring it or looking it up by rule slows that lexer by an eighth.
pub type Deferred<'a> = Option<&'a mut Option<ModeChange>>;

/// The [`Rules`] of one of our own lexers, which may have modes.
pub trait ModalRules: Rules {
    /// Their stack.
    type Modes: Modes;
    /// Their names, by number.
    const MODE_NAMES: &'static [&'static str];
    /// Whether some rule runs the user's code with the lexer.
    const HAS_CALLBACKS: bool;

    /// Whether `rule` does.
    #[inline(always)]
    fn has_callback(_rule: usize) -> bool {
        false
    }
}

/// The modes that a lexer is in. What the methods do by default is right for one that never changes mode.
pub trait Modes: Clone {
    const OUTERMOST: Self;

    /// Notes that the current mode has met the end of the input, and says whether that is new.
    fn meet_end(&mut self) -> bool;

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    /// Makes `change`, or leaves the stack as it is.
    #[inline(always)]
    fn apply(&mut self, _change: ModeChange) -> Result<(), LexError> {
        Ok(())
    }

    /// Comes before a callback that may have to run again, since it can change modes by lexing on.
    #[inline(always)]
    fn mark(&mut self) -> Mark {
        Mark { current: 0, depth: 0 }
    }

    /// Undoes every change since the latest [`mark`](Self::mark).
    #[inline(always)]
    fn rewind(&mut self, _mark: Mark) {}

    /// The stack for the lexer that runs one callback.
    #[inline(always)]
    fn lend(&mut self) -> Self {
        self.clone()
    }

    /// Follows [`lend`](Self::lend).
    #[inline(always)]
    fn take_back(&mut self, lent: Self) {
        *self = lent;
    }

    /// Comes before a stack that may be lent outlives its callback, and so may be given back in place of another.
    #[inline(always)]
    fn detach(&mut self) {}
}

/// The top of a stack before a callback.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    current: u8,
    depth: usize,
}

/// The stack of a lexer that never changes mode.
#[derive(Clone, Copy, Debug)]
pub struct OneMode {
    has_ended: bool,
}

impl Modes for OneMode {
    const OUTERMOST: OneMode = OneMode { has_ended: false };

    #[inline(always)]
    fn meet_end(&mut self) -> bool {
        !core::mem::replace(&mut self.has_ended, true)
    }
}

/// The current mode, and those to return to. Only deep nesting allocates.
#[derive(Clone, Debug)]
pub struct ModeStack {
    current: u8,
    /// Whether it has not changed since it was lent. Few callbacks lex on, so the optimiser can mostly drop both copies.
    is_as_lent: bool,
    depth: usize,
    /// The least depth since the latest mark.
    floor: usize,
    ended: States<[u32; 8]>,
    shallow: [Outer; MODE_DEPTH_WITHOUT_ALLOC],
    /// It keeps what has been popped, for a rewind.
    #[cfg(feature = "alloc")]
    deep: Vec<Outer>,
}

/// A mode to return to.
#[derive(Clone, Copy, Debug)]
struct Outer {
    mode: u8,
    /// What that was at the latest mark, if it has been popped since.
    marked: u8,
}

impl Outer {
    const BLANK: Outer = Outer { mode: 0, marked: 0 };
}

impl ModeStack {
    /// The place for the mode that a push at `depth` leaves.
    #[inline(always)]
    fn outer(&mut self, depth: usize) -> Option<&mut Outer> {
        #[cfg(feature = "alloc")]
        if let Some(beyond) = depth.checked_sub(MODE_DEPTH_WITHOUT_ALLOC) {
            if beyond == self.deep.len() {
                self.deep.push(Outer::BLANK);
            }
            return self.deep.get_mut(beyond);
        }
        self.shallow.get_mut(depth)
    }
}

impl Modes for ModeStack {
    const OUTERMOST: ModeStack = ModeStack {
        current: 0,
        is_as_lent: false,
        depth: 0,
        floor: 0,
        ended: States([0; 8]),
        shallow: [Outer::BLANK; MODE_DEPTH_WITHOUT_ALLOC],
        #[cfg(feature = "alloc")]
        deep: Vec::new(),
    };

    fn meet_end(&mut self) -> bool {
        let is_new: bool = !self.ended.contains(self.current());
        self.ended.insert(self.current());
        self.is_as_lent = false;
        is_new
    }

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn apply(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.is_as_lent = false;
        self.current = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Push(mode) => {
                self.outer(self.depth).ok_or(LexError::ModesTooDeep)?.mode = self.current;
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(LexError::NoModeToPop)?;
                let is_first_since_mark: bool = self.depth < self.floor;
                let outer: &mut Outer = self.outer(self.depth).ok_or(LexError::NoModeToPop)?;
                let mode: u8 = outer.mode;
                if is_first_since_mark {
                    cold_path();
                    outer.marked = mode;
                    self.floor = self.depth;
                }
                mode
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn mark(&mut self) -> Mark {
        self.floor = self.depth;
        Mark { current: self.current, depth: self.depth }
    }

    #[inline]
    fn rewind(&mut self, Mark { current, depth }: Mark) {
        for popped in self.floor..depth {
            if let Some(outer) = self.outer(popped) {
                outer.mode = outer.marked;
            }
        }
        (self.current, self.depth, self.floor) = (current, depth, depth);
    }

    #[inline(always)]
    fn lend(&mut self) -> ModeStack {
        ModeStack {
            is_as_lent: true,
            #[cfg(feature = "alloc")]
            deep: core::mem::take(&mut self.deep),
            ..*self
        }
    }

    #[inline(always)]
    fn take_back(&mut self, lent: ModeStack) {
        if lent.is_as_lent {
            // What `lend` has left holds no memory.
            #[cfg(feature = "alloc")]
            core::mem::forget(core::mem::replace(&mut self.deep, lent.deep));
        } else {
            *self = lent;
        }
    }

    #[inline(always)]
    fn detach(&mut self) {
        self.is_as_lent = false;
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

    #[test]
    fn a_rewind_undoes_any_six_changes() {
        let changes = [ModeChange::Pop, ModeChange::Push(200), ModeChange::Switch(201)];
        for depth in [0, 2, 62, 64, 66, 70] {
            let mut stack = ModeStack::OUTERMOST;
            let pushed = (1..=depth).take_while(|&mode| stack.apply(ModeChange::Push(mode)).is_ok()).count();
            for choices in 0..3usize.pow(6) {
                let mark = stack.mark();
                (0..6).for_each(|place| _ = stack.apply(changes[choices / 3usize.pow(place) % 3]));
                stack.rewind(mark);
                let mut copy = stack.clone();
                for mode in (0..=pushed).rev() {
                    assert_eq!((copy.current(), copy.depth()), (mode, mode), "changes {choices} at {depth}");
                    _ = copy.apply(ModeChange::Pop);
                }
            }
        }
    }
}
