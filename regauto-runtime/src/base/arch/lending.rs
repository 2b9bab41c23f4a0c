//! A loop that returns a borrow from its last turn, which the borrow checker takes to cover every turn.

/// Something that may lend an item.
pub trait Attempt {
    type Item<'t>
    where
        Self: 't;

    fn attempt(&mut self) -> Option<Self::Item<'_>>;
}

/// The first item of `source`.
#[inline(always)]
pub fn first_item<A: Attempt>(source: &mut A) -> A::Item<'_> {
    let source: *mut A = source;
    loop {
        // SAFETY: `attempt` works for any lifetime, so only its result can hold the borrow, and `None` does not.
        if let Some(item) = unsafe { &mut *source }.attempt() {
            return item;
        }
    }
}
