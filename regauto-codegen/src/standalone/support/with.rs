//! The functions that `#[parse(with = path)]` names.

use core::convert::Infallible;

/// What such a function may return for a field of type `T`: that, an `Option` of it or a `Result`.
pub trait Converted<T> {
    type Error;
    fn outcome(self) -> Result<T, Self::Error>;
}

impl<T> Converted<T> for T {
    type Error = Infallible;

    fn outcome(self) -> Result<T, Infallible> {
        Ok(self)
    }
}

impl<T> Converted<T> for Option<T> {
    type Error = ();

    fn outcome(self) -> Result<T, ()> {
        self.ok_or(())
    }
}

impl<T, E> Converted<T> for Result<T, E> {
    type Error = E;

    fn outcome(self) -> Result<T, E> {
        self
    }
}

/// Calls `function`. A closure so learns the type of its parameter.
#[inline(always)]
pub fn convert<'h, T, H: ?Sized, R: Converted<T>>(
    text: &'h H,
    function: impl FnOnce(&'h H) -> R,
) -> Result<T, R::Error> {
    function(text).outcome()
}
