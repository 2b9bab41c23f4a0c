//! What a callback may return, and what comes of each.

use super::error::LexError;
use super::glance::Snapshot;
use super::{Lex, Lexer, Step};

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that decides whether the match is a token.
///
/// ```
/// use regauto::Filter;
///
/// regauto::regauto! { lexer Token {
///     skip " ";
///     Long(usize) = r"\w+" => |lex| if lex.slice().len() > 2 { Filter::Emit(lex.span().start) } else { Filter::Skip };
/// } }
/// assert!(Token::lexer("to the sea").eq([Ok(Token::Long(3)), Ok(Token::Long(7))]));
/// ```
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

/// The step that yields `token`.
#[inline(always)]
pub fn emitted<T, E>(token: T) -> Step<T, E> {
    Some(Ok(token))
}

/// The step that yields nothing.
#[inline(always)]
pub fn skipped<T, E>() -> Step<T, E> {
    None
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Runs the callback of a token that carries a `P`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn call_for_payload<P, R: Payload<'s, P, T>>(
        &mut self,
        variant: fn(P) -> T,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Step<T, T::Error> {
        let before: Option<Snapshot<T::Rules, T::Extras>> = self.before_callback();
        let step: Step<T, T::Error> = callback(self).step(variant);
        self.after_callback(before, step)
    }

    /// Runs the callback of a token that carries nothing, or of a `skip`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn call_for_signal<R: Signal<'s, T>>(
        &mut self,
        usual: Option<T>,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Step<T, T::Error> {
        let before: Option<Snapshot<T::Rules, T::Extras>> = self.before_callback();
        let step: Step<T, T::Error> = callback(self).step(usual);
        self.after_callback(before, step)
    }

    /// Runs a callback that takes the `groups` of the token.
    #[doc(hidden)]
    #[inline(always)]
    pub fn call_with_groups<G, R>(&mut self, groups: G, callback: impl FnOnce(&mut Self, G) -> R) -> R {
        callback(self, groups)
    }

    /// The step for a token that was `made` of its groups, unless one of them did not convert.
    #[doc(hidden)]
    #[inline(always)]
    pub fn emit_converted(&self, made: Option<Result<T, ()>>) -> Step<T, T::Error> {
        Some(made.and_then(Result::ok).ok_or_else(|| T::make_error(LexError::Refused)))
    }

    /// The payload of a token without a callback.
    #[doc(hidden)]
    #[inline(always)]
    pub fn slice_as<P: FromText<&'s T::Source>>(&self) -> P {
        P::from_text(self.slice())
    }
}

/// How a callback's error `E` becomes the lexer's error `To`.
#[diagnostic::on_unimplemented(
    message = "this callback's error, `{E}`, cannot become the lexer's, `{To}`",
    note = "implement `From<{E}>` for `{To}`, or use `map_err`"
)]
pub trait Convert<E, To> {
    fn convert(error: E) -> To;
}

/// For lexers with [`LexError`], which takes any error and keeps nothing of it.
#[derive(Debug)]
pub enum AnyError {}

impl<E> Convert<E, LexError> for AnyError {
    #[inline(always)]
    fn convert(_error: E) -> LexError {
        LexError::Refused
    }
}

/// For lexers with an error type of their own.
#[derive(Debug)]
pub enum OwnError {}

#[diagnostic::do_not_recommend]
impl<E: Into<To>, To> Convert<E, To> for OwnError {
    #[inline(always)]
    fn convert(error: E) -> To {
        error.into()
    }
}

/// A payload that needs no callback.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be made from the token's text without a callback",
    label = "this needs a callback",
    note = "end the rule with one, such as `=> |lex| lex.slice().parse().ok()`",
    note = "or name the field, which is then converted by `FromStr`: `Name {{ value: {Self} }}`"
)]
pub trait FromText<S> {
    fn from_text(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, P: From<S>> FromText<S> for P {
    #[inline(always)]
    fn from_text(text: S) -> P {
        text.into()
    }
}

/// What the callback of a token that carries a `P` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, and its token carries `{P}`",
    note = "return a `{P}`, or an `Option`, `Result`, `Filter` or `FilterResult` of one"
)]
pub trait Payload<'s, P, T: Lex<'s>> {
    /// What comes of the match, where `variant` makes its token.
    fn step(self, variant: impl FnOnce(P) -> T) -> Step<T, T::Error>;
}

/// What the callback of a token that carries nothing, or of a `skip`, may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, and its rule carries no value",
    note = "return `()`, `bool`, `Skip` or a token, or an `Option`, `Result`, `Filter` or `FilterResult` of `()` or a token",
    note = "to keep the value, give the token a field: `Name({Self})`"
)]
pub trait Signal<'s, T: Lex<'s>> {
    /// What comes of the match, where `usual` is the rule's own token.
    fn step(self, usual: Option<T>) -> Step<T, T::Error>;
}

/// Implements a trait for a value and for each wrapper of it, given what comes of the bare value.
macro_rules! with_wrappers {
    ($trait:ty, [$($generic:ident)?], $inner:ty, |$value:ident, $rule:ident: $rule_type:ty| $emit:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($generic)?> $trait for $inner {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                let $value: $inner = self;
                $emit
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($generic)?> $trait for Option<$inner> {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                match self {
                    Some($value) => $emit,
                    None => Some(Err(T::make_error(LexError::Refused))),
                }
            }
        }

        impl<'s, T: Lex<'s, Conversion: Convert<E, T::Error>>, E, $($generic)?> $trait for Result<$inner, E> {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                match self {
                    Ok($value) => $emit,
                    Err(error) => Some(Err(T::Conversion::convert(error))),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($generic)?> $trait for Filter<$inner> {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                match self {
                    Filter::Emit($value) => $emit,
                    Filter::Skip => None,
                }
            }
        }

        impl<'s, T: Lex<'s, Conversion: Convert<E, T::Error>>, E, $($generic)?> $trait for FilterResult<$inner, E> {
            #[inline(always)]
            fn step(self, $rule: $rule_type) -> Step<T, T::Error> {
                match self {
                    FilterResult::Emit($value) => $emit,
                    FilterResult::Skip => None,
                    FilterResult::Error(error) => Some(Err(T::Conversion::convert(error))),
                }
            }
        }
    };
}

with_wrappers!(Payload<'s, P, T>, [P], P, |value, variant: impl FnOnce(P) -> T| Some(Ok(variant(value))));
with_wrappers!(Signal<'s, T>, [], (), |_unit, usual: Option<T>| usual.map(Ok));
with_wrappers!(Signal<'s, T>, [], T, |token, _usual: Option<T>| Some(Ok(token)));
with_wrappers!(Signal<'s, T>, [], Skip, |_skip, _usual: Option<T>| None);

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>> Signal<'s, T> for bool {
    #[inline(always)]
    fn step(self, usual: Option<T>) -> Step<T, T::Error> {
        if self { usual.map(Ok) } else { Some(Err(T::make_error(LexError::Refused))) }
    }
}
