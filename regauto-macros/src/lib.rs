//! The procedural macros behind `regauto::regauto!` and the derive of `regauto-logos`. Use them through those crates.
//!
//! The work is done in `regauto-codegen`, which tests and other programs can call too.

#![forbid(unsafe_code)]

#[cfg(feature = "notation")]
mod manual;

/// Takes the verdicts on the conditions that are settled, the path of the runtime crate, a `;`, and the user's definitions.
#[cfg(feature = "notation")]
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    regauto_codegen::expand(input.into(), &|span| span.unwrap().local_file()).into()
}

/// Reads a struct or an enum from text, by the `pattern` or the `format` in its `#[parse(…)]`.
#[cfg(feature = "notation")]
#[proc_macro_derive(Parse, attributes(parse))]
pub fn derive_parse(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    regauto_codegen::derive_parse(input.into(), &|span| span.unwrap().local_file()).into()
}

/// Declares a module for each page of the manual. Only the documentation of `regauto` calls it.
#[cfg(feature = "notation")]
#[doc(hidden)]
#[proc_macro]
pub fn manual(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    manual::modules().parse().expect("a page is a string in an attribute")
}

/// Implements `Logos` for an enum whose variants have `#[token]` and `#[regex]`.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, extras, error, end, token, regex))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    regauto_codegen::derive_logos(input.into()).into()
}
