//! Prints what each rule of a lexer does with its match.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, ModeChange, Payload, RuleSyntax, Variant};
use regauto_core::unstable::typed::RulePlan;

use crate::emitter::Emitter;
use crate::notation::regex::RuleGroups;
use crate::notation::values;
use crate::trees::ours_at;

/// The expression for what comes of a match of the rule with this `number`.
pub fn step<'a>(
    emitter: &mut Emitter<'a>,
    item: &Item,
    syntax: &LexerSyntax,
    lexer: &'a LexerItem,
    number: usize,
) -> TokenStream {
    let (rule, plan): (&RuleSyntax, Option<&RulePlan>) = (&syntax.rules[number], lexer.groups[number].as_ref());
    let variant: Option<&Variant> = rule.variant.map(|number| &syntax.variants[number]);
    let name: Option<Ident> = variant.map(|variant| emitter.trees.ident(variant.name.place));
    let payload: Option<&Payload> = variant.and_then(|variant| variant.payload.as_ref());
    let callback: Option<(Span, TokenStream)> =
        rule.callback.map(|place| (ours_at(emitter.trees.span(place)), emitter.trees.rust(place)));
    let (private, core): (TokenStream, TokenStream) = (emitter.hidden.clone(), emitter.core.clone());
    let groups: Option<(RuleGroups, &RulePlan)> = plan.map(|plan| (RuleGroups::new(emitter, item, number, plan), plan));
    let step: TokenStream = match (payload, callback, groups) {
        (Some(payload), ..) if payload.faulty => quote!(#private::skipped()),
        (_, Some(_), None) if rule.groups_read.is_some() => quote!(#private::skipped()),
        (_, Some((span, callback)), None) => call(emitter, name, payload, span, &callback),
        (_, Some((span, callback)), Some((RuleGroups { finder, named }, _))) => {
            let callback: TokenStream =
                quote_spanned!(span=> |__regauto_lexer| __regauto_lexer.call_with_groups(__regauto, #callback));
            let call: TokenStream = call(emitter, name, payload, span, &callback);
            quote! {
                match #finder(__regauto_lexer.slice(), #named) {
                    #core::option::Option::Some(__regauto) => #call,
                    #core::option::Option::None => __regauto_lexer.emit_converted(#core::option::Option::None),
                }
            }
        }
        (Some(Payload { fields: Some(fields), .. }), None, Some((RuleGroups { finder, .. }, plan))) => {
            let made: TokenStream = values::variant(emitter, item, &quote!(Self::#name), fields, &plan.variant);
            let search: Option<TokenStream> = plan
                .variant
                .turns
                .iter()
                .any(|own| own.looks_around)
                .then(|| quote!(let __regauto_search = #core::option::Option::None;));
            quote!({ #search __regauto_lexer.emit_converted(#finder(__regauto_lexer.slice(), |__regauto| #made)) })
        }
        // Its groups have been reported.
        (Some(payload), None, _) if payload.takes_groups => quote!(#private::skipped()),
        (Some(payload), None, _) => {
            let span: Span = ours_at(emitter.trees.span(payload.place));
            let value: TokenStream = quote_spanned!(span=> __regauto_lexer.slice_as());
            quote!(#private::emitted(Self::#name(#value)))
        }
        (None, None, _) => {
            name.map_or_else(|| quote!(#private::skipped()), |name| quote!(#private::emitted(Self::#name)))
        }
    };
    let change: TokenStream = match lexer.changes[number] {
        None => return step,
        Some(ModeChange::Push(mode)) => quote!(Push(#mode)),
        Some(ModeChange::Switch(mode)) => quote!(Switch(#mode)),
        Some(ModeChange::Pop) => quote!(Pop),
    };
    quote!({ let __regauto = #step; __regauto_lexer.change_mode(#private::ModeChange::#change, __regauto_deferred, __regauto) })
}

/// The call of a `callback`, whose rule has the token of this `name` with this `payload`.
fn call(
    emitter: &Emitter<'_>,
    name: Option<Ident>,
    payload: Option<&Payload>,
    span: Span,
    callback: &TokenStream,
) -> TokenStream {
    let core: &TokenStream = &emitter.core;
    match payload {
        Some(Payload { is_single: true, .. }) => {
            quote_spanned!(span=> __regauto_lexer.call_for_payload(Self::#name, #callback))
        }
        Some(_) => quote_spanned!(span=> __regauto_lexer.call_for_payload(#core::convert::identity::<Self>, #callback)),
        None => {
            let usual: TokenStream = name.map_or_else(|| quote!(None), |name| quote!(Some(Self::#name)));
            quote_spanned!(span=> __regauto_lexer.call_for_signal(#core::option::Option::#usual, #callback))
        }
    }
}
