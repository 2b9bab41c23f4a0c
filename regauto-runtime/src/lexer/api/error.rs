//! The error token, and how it becomes a user's own error type.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

/// Why a lexer yields an error in place of a token. The lexer's `span` says where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches here. The error covers one symbol.
    #[default]
    NoMatch,
    /// A rule matched, and a field of its token did not convert, or its callback returned `None`, `false` or an `Err`.
    Refused,
    /// A `push` would pass [`MODE_DEPTH_WITHOUT_ALLOC`](crate::MODE_DEPTH_WITHOUT_ALLOC).
    ModesTooDeep,
    /// A `pop` found no mode to return to.
    NoModeToPop,
    /// A token has outgrown the buffer of a [feeder](crate::Feeder), which goes on after it.
    TooLong,
    /// In a feeder, a callback has extended its token past the end of the text, or into a character.
    Truncated,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LexError::NoMatch => "no token starts here",
            LexError::Refused => "this token is not valid",
            LexError::ModesTooDeep => "this token nests too deeply",
            LexError::NoModeToPop => "this token closes something that is not open",
            LexError::TooLong => "this token is too long for the buffer",
            LexError::Truncated => "this token is cut short",
        })
    }
}

impl core::error::Error for LexError {}

/// Its `make` gives an `E` by `From<LexError>` if there is that, and otherwise by `Default`.
///
/// Method look-up does the choosing: it goes on to the `Deref` target where the bound fails.
#[derive(Debug)]
pub struct MakeError<E>(ByDefault<E>);

#[derive(Debug)]
pub struct ByDefault<E>(PhantomData<E>);

impl<E> MakeError<E> {
    /// The only value.
    pub const NEW: MakeError<E> = MakeError(ByDefault(PhantomData));
}

impl<E: From<LexError>> MakeError<E> {
    /// `error` as an `E`.
    #[inline]
    pub fn make(&self, error: LexError) -> E {
        error.into()
    }
}

impl<E> Deref for MakeError<E> {
    type Target = ByDefault<E>;

    fn deref(&self) -> &ByDefault<E> {
        &self.0
    }
}

impl<E> ByDefault<E> {
    #[inline]
    pub fn make(&self, _error: LexError) -> E
    where
        E: HasDefault,
    {
        E::default_error()
    }
}

#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` where no rule matches",
    note = "implement `From<regauto::LexError>` or `Default` for it"
)]
pub trait HasDefault {
    fn default_error() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> HasDefault for E {
    fn default_error() -> E {
        E::default()
    }
}
