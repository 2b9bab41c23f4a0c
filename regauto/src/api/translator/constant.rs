//! Translating while the program is compiled.

use core::marker::PhantomData;

use super::Translator;
use super::definition::TranslatorDefinition;
use crate::api::item::Item;

/// Translates a constant with a [`Translator`](crate::Translator) while the program is compiled.
///
/// The result is a `&'static str`, or a `&'static [u8]` under `#[bytes]`. An input that is rejected
/// is a compile error.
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
        const __REGAUTO_INPUT: &[$crate::__private::core::primitive::u8] = $crate::__private::Literal($input).bytes();
        const __REGAUTO_LENGTH: $crate::__private::core::primitive::usize =
            $crate::__private::Constant::of($translator).run::<{ __REGAUTO_INPUT.len() }, 0>(__REGAUTO_INPUT).1;
        const __REGAUTO_OUTPUT: &[$crate::__private::core::primitive::u8] =
            &$crate::__private::Constant::of($translator)
                .run::<{ __REGAUTO_INPUT.len() }, __REGAUTO_LENGTH>(__REGAUTO_INPUT)
                .0;
        const { $crate::__private::Constant::of($translator).kind().finish(__REGAUTO_OUTPUT) }
    }};
}

/// The input of [`translate!`]. Constants cannot call trait methods, so each type has its own.
#[derive(Debug)]
pub struct Literal<T>(pub T);

#[allow(missing_docs)]
impl<'a> Literal<&'a str> {
    pub const fn bytes(self) -> &'a [u8] {
        self.0.as_bytes()
    }
}

#[allow(missing_docs)]
impl<'a> Literal<&'a [u8]> {
    pub const fn bytes(self) -> &'a [u8] {
        self.0
    }
}

#[allow(missing_docs)]
impl<'a, const N: usize> Literal<&'a [u8; N]> {
    pub const fn bytes(self) -> &'a [u8] {
        self.0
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

    /// The first `OUTPUT` bytes of the output for `input`, which has `INPUT`, and its whole length.
    pub const fn run<const INPUT: usize, const OUTPUT: usize>(self, input: &[u8]) -> ([u8; OUTPUT], usize) {
        assert!(
            !D::ENGINE.tables.machine.classes.text || str::from_utf8(input).is_ok(),
            "the input of `translate!` is not UTF-8"
        );
        let mut output: [u8; OUTPUT] = [0; OUTPUT];
        match D::ENGINE.tables.machine.walk(input, &mut [0; INPUT], &mut output) {
            Some(length) => (output, length),
            None => {
                panic!("the translator rejects the input of `translate!`; at run time `translate` says where and why")
            }
        }
    }

    /// The handle for what the translator writes.
    pub const fn kind(self) -> Constant<D::Text> {
        Constant(PhantomData)
    }
}

impl Constant<str> {
    /// `output` as text.
    pub const fn finish(self, output: &'static [u8]) -> &'static str {
        match str::from_utf8(output) {
            Ok(text) => text,
            Err(_) => panic!("a translator of text writes text"),
        }
    }
}

impl Constant<[u8]> {
    /// `output` as it is.
    pub const fn finish(self, output: &'static [u8]) -> &'static [u8] {
        output
    }
}
