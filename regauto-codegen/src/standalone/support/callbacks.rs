//! What a lexer's callback may return, and what comes of each.

use core::marker::PhantomData;

use super::lexer::{Lex, LexError, Lexer, Step};

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that decides whether the match is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Filter<T> {
    /// Yield the token, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FilterResult<T, E> {
    /// Yield the token, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// Runs the callback of a token that carries a `P`.
#[inline(always)]
pub fn payload<'s, T: Lex<'s>, P, R: Payload<'s, P, T>>(
    lexer: &mut Lexer<'s, T>,
    variant: fn(P) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Step<T, T::Error> {
    callback(lexer).step(variant)
}

/// Runs the callback of a token that carries nothing, or of a `skip`.
#[inline(always)]
pub fn signal<'s, T: Lex<'s>, R: Signal<'s, T>>(
    lexer: &mut Lexer<'s, T>,
    usual: Option<T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Step<T, T::Error> {
    callback(lexer).step(usual)
}

/// How a callback's error `E` becomes the lexer's error `To`.
pub trait Convert<E, To> {
    fn convert(error: E) -> To;
}

/// For lexers with [`LexError`], which takes any error and keeps nothing of it.
pub enum AnyError {}

impl<E> Convert<E, LexError> for AnyError {
    fn convert(_error: E) -> LexError {
        LexError::Refused
    }
}

/// For lexers with an error type of their own.
pub enum OwnError {}

impl<E: Into<To>, To> Convert<E, To> for OwnError {
    fn convert(error: E) -> To {
        error.into()
    }
}

/// Makes an `E` by `From<LexError>` if there is that, and otherwise by `Default`: a method of its own goes before a trait's.
pub struct MakeError<E>(pub PhantomData<E>);

impl<E: From<LexError>> MakeError<E> {
    pub fn __regauto_make(self, error: LexError) -> E {
        error.into()
    }
}

pub trait ByDefault<E>: Sized {
    fn __regauto_make(self, _error: LexError) -> E
    where
        E: Default,
    {
        E::default()
    }
}

impl<E> ByDefault<E> for MakeError<E> {}

/// Copies an `E` if it is `Copy`, in the same way.
pub struct CopyExtras<E>(pub PhantomData<E>);

impl<E: Copy> CopyExtras<E> {
    pub fn __regauto_copy(self, extras: &E) -> Option<E> {
        Some(*extras)
    }
}

pub trait Uncopied<E>: Sized {
    fn __regauto_copy(self, _extras: &E) -> Option<E> {
        None
    }
}

impl<E> Uncopied<E> for CopyExtras<E> {}

/// What the callback of a token that carries a `P` may return: that, or an `Option`, `Result` or filter of it.
pub trait Payload<'s, P, T: Lex<'s>> {
    fn step(self, variant: fn(P) -> T) -> Step<T, T::Error>;
}

/// What the callback of any other rule may return: `bool`, or `()`, a token or `Skip`, bare or wrapped in the same ways.
pub trait Signal<'s, T: Lex<'s>> {
    fn step(self, usual: Option<T>) -> Step<T, T::Error>;
}

/// Implements a trait for a value and for each wrapper of it, given what comes of the bare value.
macro_rules! with_wrappers {
    ($trait:ty, [$($generic:ident)?], $inner:ty, |$value:pat_param, $rule:ident: $rule_type:ty| $emit:expr) => {
        with_wrappers!(@ $trait, [$($generic)?], $inner, $rule: $rule_type, [], $value => $emit);
        with_wrappers!(@ $trait, [$($generic)?], Option<$inner>, $rule: $rule_type, [],
            Some($value) => $emit, None => Some(Err(T::make_error(LexError::Refused))));
        with_wrappers!(@ $trait, [$($generic)?], Filter<$inner>, $rule: $rule_type, [],
            Filter::Emit($value) => $emit, Filter::Skip => None);
        with_wrappers!(@ $trait, [$($generic)?], Result<$inner, E>, $rule: $rule_type, [E],
            Ok($value) => $emit, Err(error) => Some(Err(T::Conversion::convert(error))));
        with_wrappers!(@ $trait, [$($generic)?], FilterResult<$inner, E>, $rule: $rule_type, [E],
            FilterResult::Emit($value) => $emit, FilterResult::Skip => None,
            FilterResult::Error(error) => Some(Err(T::Conversion::convert(error))));
    };
    (@ $trait:ty, [$($generic:ident)?], $returned:ty, $rule:ident: $rule_type:ty, [$($error:ident)?], $($arms:tt)*) => {
        impl<'s, T: Lex<'s>, $($generic,)? $($error)?> $trait for $returned where $(T::Conversion: Convert<$error, T::Error>)? {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                match self { $($arms)* }
            }
        }
    };
}

with_wrappers!(Payload<'s, P, T>, [P], P, |value, variant: fn(P) -> T| Some(Ok(variant(value))));
with_wrappers!(Signal<'s, T>, [], (), |(), usual: Option<T>| usual.map(Ok));
with_wrappers!(Signal<'s, T>, [], T, |token, _usual: Option<T>| Some(Ok(token)));
with_wrappers!(Signal<'s, T>, [], Skip, |Skip, _usual: Option<T>| None);

impl<'s, T: Lex<'s>> Signal<'s, T> for bool {
    #[inline(always)]
    fn step(self, usual: Option<T>) -> Step<T, T::Error> {
        Signal::<'s, T>::step(self.then_some(()), usual)
    }
}
