//! Prints the family of a lexer: the type that stands for its enum with a source of any lifetime, as a stream needs it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Item, Parameter, ParameterKind};

use super::Header;
use crate::emitter::Emitter;
use crate::generics::{self, fresh_lifetime, with_lifetimes};

/// Declares it. Returns its type, and any function `may_borrow` for the `impl` of `Lex`.
pub(super) fn emit(
    emitter: &mut Emitter<'_>,
    item: &Item,
    syntax: &LexerSyntax,
    header: &Header,
) -> (TokenStream, Option<TokenStream>) {
    let Header { lenience, lifetime, is_own_lifetime, parameters, token, predicates } = header;
    let (declaration, family): (TokenStream, TokenStream) = declaration(emitter, item, syntax);
    let (fresh, hidden): (Option<TokenStream>, &TokenStream) =
        ((!is_own_lifetime).then(|| quote!(#lifetime,)), &emitter.hidden);
    let borrowing: TokenStream = quote!(impl<#fresh #parameters> #hidden::Borrowing<#lifetime> for #family where #predicates { type Token = #token; });
    let (rebinding, may_borrow): (TokenStream, Option<TokenStream>) = rebinding(emitter, item, syntax, header, &family);
    let core: &TokenStream = &emitter.core;
    let may_borrow: Option<TokenStream> = may_borrow.map(|body| {
        quote! {
            #[inline]
            fn may_borrow(__regauto: &#hidden::ItemOf<#lifetime, Self>) -> #core::primitive::bool { #body }
        }
    });
    emitter.private(item, declaration);
    [borrowing, rebinding].into_iter().for_each(|own| emitter.private(item, quote!(#lenience #own)));
    (family, may_borrow)
}

/// The `impl` of `Rebind`, by which a feeder keeps a token while its `bump` waits, and the body of any `may_borrow`.
fn rebinding(
    emitter: &Emitter<'_>,
    item: &Item,
    syntax: &LexerSyntax,
    header: &Header,
    family: &TokenStream,
) -> (TokenStream, Option<TokenStream>) {
    let (Header { lifetime, parameters, token, predicates, .. }, Emitter { hidden, core, trees, .. }) =
        (header, emitter);
    let (option, result): (TokenStream, TokenStream) = (quote!(#core::option::Option), quote!(#core::result::Result));
    let others: TokenStream = other_parameters(emitter, syntax);
    let never: TokenStream = quote!(impl<#others __From, __To> #hidden::Rebind<__From, __To> for #family {});
    if syntax.rules.iter().all(|rule| rule.callback.is_none()) {
        return (never, None);
    }
    let Some(source) = syntax.generics.lifetimes().next() else {
        let body: TokenStream =
            quote!(#[inline] fn rebind(__regauto: __Item) -> #option<__Item> { #option::Some(__regauto) });
        return (quote!(impl<#others __Item> #hidden::Rebind<__Item, __Item> for #family { #body }), None);
    };
    let other: TokenStream = fresh_lifetime("__regauto_other");
    let rebound = |rust: &TokenStream| {
        with_lifetimes(rust.clone(), &|name| (name == Some(source.name.text.as_str())).then(|| other.clone()))
    };
    // One bound for two lifetimes would be ambiguous, so such a lexer runs its callback again.
    if rebound(predicates).to_string() != predicates.to_string() {
        return (never, Some(quote!(true)));
    }

    let name: Ident = trees.ident(item.name.place);
    let (mut patterns, mut values): (Vec<TokenStream>, Vec<TokenStream>) = Default::default();
    for variant in syntax.lasting_variants() {
        let (own, has_field): (Ident, bool) = (trees.ident(variant.name.place), variant.payload.is_some());
        let [field, copy]: [Option<TokenStream>; 2] =
            [quote!((ref __regauto)), quote!((#core::clone::Clone::clone(__regauto)))]
                .map(|own| has_field.then_some(own));
        patterns.push(quote!(#result::Ok(#name::#own #field)));
        values.push(quote!(#result::Ok(#name::#own #copy)));
    }
    let (error, moved): (Option<TokenStream>, Option<TokenStream>) = (!syntax.error_borrows)
        .then(|| {
            (
                quote!(#result::Err(_) => false,),
                quote!(#result::Err(__regauto) => #option::Some(#result::Err(__regauto)),),
            )
        })
        .unzip();
    let from: TokenStream = quote!(#hidden::ItemOf<#lifetime, #token>);
    let to: TokenStream = rebound(&from);
    let rebinding: TokenStream = quote! {
        impl<#other, #parameters> #hidden::Rebind<#from, #to> for #family where #predicates {
            #[inline]
            fn rebind(__regauto: #from) -> #option<#to> {
                match __regauto { #(#patterns => #option::Some(#values),)* #moved _ => #option::None }
            }
        }
    };
    (rebinding, Some(quote!(match *__regauto { #(#patterns => false,)* #error _ => true })))
}

/// Declares all the enum's parameters but the lifetime of the source, with no bounds and a comma after each.
fn other_parameters(emitter: &Emitter<'_>, syntax: &LexerSyntax) -> TokenStream {
    let core: &TokenStream = &emitter.core;
    let declare = |own: &Parameter| {
        let declared: TokenStream = generics::declared(emitter.trees, own);
        let any_size: Option<TokenStream> = (own.kind == ParameterKind::Type).then(|| quote!(: ?#core::marker::Sized));
        quote!(#declared #any_size,)
    };
    syntax.parameters_but_source().iter().map(declare).collect()
}

/// The declaration and the name of a type that has those parameters.
fn declaration(emitter: &Emitter<'_>, item: &Item, syntax: &LexerSyntax) -> (TokenStream, TokenStream) {
    let (Emitter { trees, core, .. }, name) = (emitter, format_ident!("__regauto_family_{}", item.name.text));
    let (visibility, declared): (TokenStream, TokenStream) =
        (trees.rust_at(item.visibility), other_parameters(emitter, syntax));
    let (arguments, phantom) = (
        syntax.parameters_but_source().iter().map(|own| generics::argument(trees, own)),
        generics::phantom(trees, core, syntax.parameters_but_source().iter()),
    );
    (quote!(#visibility struct #name<#declared>(#phantom);), quote!(#name<#(#arguments),*>))
}
