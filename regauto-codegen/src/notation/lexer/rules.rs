//! Prints what each rule of a lexer does with its match.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, ModeChange, RuleSyntax, Variant};

use crate::emitter::Emitter;
use crate::trees::ours_at;

/// The expression for what comes of a match of `rule`.
pub fn step(
    emitter: &Emitter<'_>,
    syntax: &LexerSyntax,
    rule: &RuleSyntax,
    change: Option<ModeChange<u8>>,
) -> TokenStream {
    let private: &TokenStream = &emitter.hidden;
    let variant: Option<&Variant> = rule.variant.map(|number| &syntax.variants[number]);
    let name: Option<Ident> = variant.map(|variant| emitter.trees.ident(variant.name.place));
    let callback: Option<(Span, TokenStream)> =
        rule.callback.map(|place| (ours_at(emitter.trees.span(place)), emitter.trees.rust(place)));
    let step: TokenStream = match (variant.and_then(|variant| variant.payload.as_ref()), callback, name) {
        (Some(payload), ..) if payload.faulty => quote!(#private::skipped()),
        (Some(_), Some((span, callback)), name) => {
            quote_spanned!(span=> __regauto_lexer.call_for_payload(Self::#name, #callback))
        }
        (Some(payload), None, name) => {
            let span: Span = ours_at(emitter.trees.span(payload.place));
            let value: TokenStream = quote_spanned!(span=> __regauto_lexer.slice_as());
            quote!(#private::emitted(Self::#name(#value)))
        }
        (None, Some((span, callback)), name) => {
            let usual: TokenStream = name.map_or_else(|| quote!(None), |name| quote!(Some(Self::#name)));
            quote_spanned!(span=> __regauto_lexer.call_for_signal(#private::core::option::Option::#usual, #callback))
        }
        (None, None, Some(name)) => quote!(#private::emitted(Self::#name)),
        (None, None, None) => quote!(#private::skipped()),
    };
    let change: TokenStream = match change {
        None => return step,
        Some(ModeChange::Push(mode)) => quote!(Push(#mode)),
        Some(ModeChange::Switch(mode)) => quote!(Switch(#mode)),
        Some(ModeChange::Pop) => quote!(Pop),
    };
    quote!({ let __regauto = #step; __regauto_lexer.change_mode(#private::ModeChange::#change, __regauto) })
}
