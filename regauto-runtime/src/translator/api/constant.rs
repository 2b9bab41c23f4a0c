//! Translating while the program is compiled.

use core::marker::PhantomData;

use super::Translator;
use super::definition::TranslatorDefinition;
use super::legs::{MOST_INPUT, Task};
use crate::base::item::Item;

/// Translates a constant with a [`Translator`](crate::Translator) while the program is compiled.
///
/// The result is a `&'static str`, or a `&'static [u8]` under `#[bytes]`. An input that is rejected
/// is a compile error, and so are one of more than 1 MB (1,048,576 bytes) and a translator with a closure.
///
/// ```
/// regauto::regauto! { translator ESCAPE = rewrite { "<" => "&lt;"; }; }
/// const HTML: &str = regauto::translate!(ESCAPE, "a<b");
/// assert_eq!(HTML, "a&lt;b");
/// ```
///
/// ```compile_fail,E0080
/// regauto::regauto! { translator BITS = ("0":"1" | "1":"0")*; }
/// const FLIPPED: &str = regauto::translate!(BITS, "012");
/// ```
#[macro_export]
macro_rules! translate {
    ($translator:expr, $input:expr $(,)?) => {{
        enum __RegautoJob {}
        impl $crate::__private::Job for __RegautoJob {
            const TASK: $crate::__private::Task =
                $crate::__private::Constant::of($translator).task($crate::__private::Literal($input).input());
        }
        type __RegautoLegs =
            $crate::__private::Legs<__RegautoJob, { <__RegautoJob as $crate::__private::Job>::TASK.is_long() }>;
        const __REGAUTO_ENDS: &[$crate::__private::Progress] = <__RegautoLegs as $crate::__private::Measured>::ENDS;
        const __REGAUTO_LENGTH: $crate::__private::core::primitive::usize =
            $crate::__private::Progress::lengths(__REGAUTO_ENDS).1;
        type __RegautoOutput = $crate::__private::Rooms<
            __RegautoLegs,
            { $crate::__private::Progress::lengths(__REGAUTO_ENDS).0 },
            __REGAUTO_LENGTH,
        >;
        const __REGAUTO_TEXT: &$crate::__private::Joined<__REGAUTO_LENGTH> =
            &$crate::__private::Joined::new(<__RegautoOutput as $crate::__private::Written>::TEXTS);
        const {
            $crate::__private::Constant::of($translator)
                .kind()
                .finish(<__RegautoOutput as $crate::__private::Written>::BYTES, __REGAUTO_TEXT.as_str())
        }
    }};
}

/// The input of [`translate!`]. Constants cannot call trait methods, so each type has its own,
/// which gives the bytes and whether they are known to be text.
#[derive(Debug)]
pub struct Literal<T>(pub T);

#[allow(missing_docs)]
impl<'a> Literal<&'a str> {
    pub const fn input(self) -> (&'a [u8], bool) {
        (self.0.as_bytes(), true)
    }
}

#[allow(missing_docs)]
impl<'a> Literal<&'a [u8]> {
    pub const fn input(self) -> (&'a [u8], bool) {
        (self.0, false)
    }
}

#[allow(missing_docs)]
impl<'a, const N: usize> Literal<&'a [u8; N]> {
    pub const fn input(self) -> (&'a [u8], bool) {
        (self.0, false)
    }
}

/// A translator, or the type of what it writes, in a constant.
#[derive(Debug)]
pub struct Constant<T: ?Sized>(PhantomData<T>);

impl<D: TranslatorDefinition> Constant<Translator<Item<D>>> {
    /// The handle for `translator`.
    pub const fn of(_translator: Translator<Item<D>>) -> Self {
        Constant(PhantomData)
    }

    /// The work of translating `input`, which has been checked.
    pub const fn task(self, (input, is_text): (&'static [u8], bool)) -> Task {
        assert!(
            D::CALLS.is_none(),
            "`translate!` cannot call a closure; call `translate` at run time, for instance in a `LazyLock`"
        );
        assert!(
            input.len() <= MOST_INPUT,
            "the input of `translate!` is over the limit of 1 MB; split it, or call `translate` at run time or in a build script"
        );
        assert!(
            is_text || !D::ENGINE.tables.machine.classes.text || str::from_utf8(input).is_ok(),
            "the input of `translate!` is not UTF-8"
        );
        Task { tables: &D::ENGINE.tables, input }
    }

    /// The handle for what the translator writes.
    pub const fn kind(self) -> Constant<D::Text> {
        Constant(PhantomData)
    }
}

impl Constant<str> {
    /// The output as text.
    pub const fn finish(self, _bytes: &'static [u8], text: &'static str) -> &'static str {
        text
    }
}

impl Constant<[u8]> {
    /// The output as bytes.
    pub const fn finish(self, bytes: &'static [u8], _text: &'static str) -> &'static [u8] {
        bytes
    }
}
