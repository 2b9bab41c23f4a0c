//! The procedural macro behind `regauto::regauto!`. Use it through that crate.
//!
//! It asks `regauto-core` for plans and prints them as Rust.

#![forbid(unsafe_code)]

mod attributes;
mod code;
mod emitter;
mod expansion;
mod groups;
mod language;
mod lexer;
mod regex;
mod set;
mod translator;
mod trees;

/// Takes the path of the runtime crate, a `;`, and the user's definitions.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expansion::expand(input.into()).into()
}

/// Takes the path of `Aligned`, and declares the tries that items share.
#[doc(hidden)]
#[proc_macro]
pub fn unicode_tables(aligned: proc_macro::TokenStream) -> proc_macro::TokenStream {
    emitter::unicode_tables(&aligned.into()).into()
}
