//! From the text of a group to the value of a field. The macro picks the trait by how the field is written.

#![allow(missing_docs, reason = "only generated code names these")]

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::cell::Cell;
use core::convert::Infallible;
use core::error::Error;
use core::fmt::Display;
use core::str::{FromStr, Utf8Error};

use super::Parse;
use super::error::{Cause, ParseError};

/// A type that has no lifetime. With its error as a parameter, a type that lacks the trait gets only the message below.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be parsed",
    label = "this type does not implement `FromStr`",
    note = "derive `Parse` for it, implement `FromStr`, or name a function with `#[parse(with = path)]`"
)]
pub trait Owned<E>: Sized {
    fn convert(text: &str) -> Result<Self, E>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err = E>, E> Owned<E> for T {
    #[inline(always)]
    fn convert(text: &str) -> Result<T, E> {
        T::from_str(text)
    }
}

/// A type that borrows from a haystack `H`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be parsed from `{H}`",
    label = "a field with a lifetime is a `&str`, a `Cow`, a `&[u8]` under `#[parse(bytes)]`, or a type that derives `Parse`",
    note = "for any other, name a function with `#[parse(with = path)]`"
)]
pub trait Borrowed<'h, H: ?Sized, E>: Sized {
    fn convert(text: &'h H) -> Result<Self, E>;
}

#[diagnostic::do_not_recommend]
impl<'h, T: Parse<'h, Haystack = H>, H: ?Sized> Borrowed<'h, H, ParseError> for T {
    #[inline(always)]
    fn convert(text: &'h H) -> Result<T, ParseError> {
        T::parse(text)
    }
}

macro_rules! borrowed {
    ($($(#[$condition:meta])* $haystack:ty => $field:ty, $error:ty, $convert:expr;)*) => {$(
        $(#[$condition])*
        #[diagnostic::do_not_recommend]
        impl<'h: 'a, 'a> Borrowed<'h, $haystack, $error> for $field {
            #[inline(always)]
            fn convert(text: &'h $haystack) -> Result<Self, $error> {
                $convert(text).map(Into::into)
            }
        }
    )*};
}

borrowed! {
    str => &'a str, Infallible, Ok;
    [u8] => &'a [u8], Infallible, Ok;
    [u8] => &'a str, Utf8Error, core::str::from_utf8;
    #[cfg(feature = "alloc")] str => Cow<'a, str>, Infallible, Ok;
    #[cfg(feature = "alloc")] [u8] => Cow<'a, [u8]>, Infallible, Ok;
    #[cfg(feature = "alloc")] [u8] => Cow<'a, str>, Utf8Error, core::str::from_utf8;
}

/// What the function of `with` returns for a field of type `T`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, and the field needs `{T}`",
    note = "it may return the value, an `Option` of it or a `Result`; for an `Option` or a `Vec` field, of one element"
)]
pub trait Converted<T> {
    type Error;
    fn outcome(self) -> Result<T, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<T> Converted<T> for T {
    type Error = Infallible;

    #[inline(always)]
    fn outcome(self) -> Result<T, Infallible> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Converted<T> for Option<T> {
    type Error = ();

    #[inline(always)]
    fn outcome(self) -> Result<T, ()> {
        self.ok_or(())
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Converted<T> for Result<T, E> {
    type Error = E;

    #[inline(always)]
    fn outcome(self) -> Result<T, E> {
        self
    }
}

/// The error of a conversion, which may be of any type. On `&&&Failure`, method lookup picks the first of the three traits
/// below that the error allows.
pub struct Failure<E>(Cell<Option<E>>);

impl<E> Failure<E> {
    pub fn new(error: E) -> Failure<E> {
        Failure(Cell::new(Some(error)))
    }
}

pub trait AsError {
    fn __regauto_cause(&self) -> Cause;
}

impl<E: Error + Send + Sync + 'static> AsError for &&Failure<E> {
    fn __regauto_cause(&self) -> Cause {
        self.0.take().map_or(Cause::Unknown, Cause::of_error)
    }
}

pub trait AsMessage {
    fn __regauto_cause(&self) -> Cause;
}

impl<E: Display> AsMessage for &Failure<E> {
    fn __regauto_cause(&self) -> Cause {
        self.0.take().map_or(Cause::Unknown, |error| Cause::of_message(&error))
    }
}

pub trait AsNothing {
    fn __regauto_cause(&self) -> Cause {
        Cause::Unknown
    }
}

impl<E> AsNothing for Failure<E> {}

/// Calls the function of `with`. A closure so learns the type of its parameter.
#[inline(always)]
pub fn call_with<'h, H: ?Sized, R>(function: impl FnOnce(&'h H) -> R, text: &'h H) -> R {
    function(text)
}

/// The value of a conversion's result, or a return with the error for this field and span.
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_converted {
    ($field:expr, $span:expr, $result:expr) => {
        match $result {
            $crate::__private::core::result::Result::Ok(__regauto_value) => __regauto_value,
            $crate::__private::core::result::Result::Err(__regauto_error) => {
                use $crate::__private::causes::*;
                let __regauto_cause = (&&&Failure::new(__regauto_error)).__regauto_cause();
                return $crate::__private::core::result::Result::Err($crate::ParseError::__in_field(
                    $field,
                    $span.0,
                    __regauto_cause,
                ));
            }
        }
    };
}
