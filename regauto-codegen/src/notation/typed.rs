//! Prints a type with `#[parse]`: its two regexes, and the functions that its users call.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regauto_core::Alphabet;
use regauto_core::unstable::syntax::items::{Item, ItemKind, TypeSyntax};
use regauto_core::unstable::typed::TypePlan;

use super::{regex, values};
use crate::emitter::Emitter;
use crate::generics::{self, fresh_lifetime};

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a TypePlan) {
    let ItemKind::Type(syntax @ TypeSyntax { generics, .. }) = &item.kind else { return };
    let [whole, anywhere]: [TokenStream; 2] =
        [("whole", &plan.whole), ("anywhere", &plan.anywhere)].map(|(name, plan)| {
            regex::for_groups(emitter, item, &format_ident!("__regauto_{name}_{}", item.name.text), plan)
        });
    let diagnosis: Option<TokenStream> =
        plan.diagnosis.as_ref().map(|(_, image)| emitter.table(quote!(Diagnosis), image));
    let body: TokenStream = body(emitter, item, syntax, plan);

    let (Emitter { runtime, hidden, core, trees, .. }, haystack) = (&*emitter, emitter.haystack(item));
    let (predicates, bounded) =
        (generics::predicates(trees, generics), syntax.generic_elements().map(|place| trees.rust(place)));
    let bounds: TokenStream = quote!(#(#bounded: #core::str::FromStr,)*);
    // The haystack outlives all that the type borrows, so it can be longer lived than the value.
    let (input, outlived) =
        (fresh_lifetime("__regauto"), generics.lifetimes().map(|own| generics::argument(trees, own)));
    let (declared, name): (TokenStream, Ident) = (quote!(#input: #(#outlived +)*), trees.ident(item.name.place));
    let own_parameters: Vec<TokenStream> =
        generics.parameters.iter().map(|own| generics::declared(trees, own)).collect();
    let arguments = generics.parameters.iter().map(|own| generics::argument(trees, own));
    let (parameters, own_parameters, own): (TokenStream, TokenStream, TokenStream) =
        (quote!(<#declared, #(#own_parameters),*>), quote!(<#(#own_parameters),*>), quote!(#name<#(#arguments),*>));
    let diagnosis: TokenStream = match diagnosis {
        Some(image) => quote!(#core::option::Option::Some(#image)),
        None => quote!(#core::option::Option::None),
    };
    let (result, text): (TokenStream, TokenStream) =
        (quote!(#core::result::Result<Self, #runtime::ParseError>), quote!(#core::primitive::str));
    let (as_parse, shown): (TokenStream, &str) = (quote!(<Self as #runtime::Parse<'_>>), &item.name.text);
    let visibility: TokenStream = trees.rust_at(item.visibility);
    let mut code: TokenStream = quote! {
        #[automatically_derived]
        impl #parameters #runtime::Parse<#input> for #own where #predicates #bounds {
            type Haystack = #haystack;
            type Whole = #whole;
            type Anywhere = #anywhere;
            const __NAME: &'static #text = #shown;
            const __DIAGNOSIS: #core::option::Option<&'static #hidden::Diagnosis> = #diagnosis;

            #[inline]
            fn __from_groups(__regauto: &#hidden::Slots<'_, #input, #haystack>, __regauto_search: #core::option::Option<&mut #hidden::Cache>) -> #result {
                let _ = (__regauto, &__regauto_search);
                #body
            }
        }

        #[automatically_derived]
        impl #parameters #core::convert::TryFrom<&#input #haystack> for #own where #predicates #bounds {
            type Error = #runtime::ParseError;

            #[inline]
            fn try_from(__regauto: &#input #haystack) -> #result {
                #as_parse::parse(__regauto)
            }
        }

        impl #own_parameters #own where #predicates #bounds {
            /// The whole input as this type. It is an error if that does not match, or a field does not convert.
            #[inline]
            #visibility fn parse<#declared>(__regauto: &#input #haystack) -> #result {
                #as_parse::parse(__regauto)
            }

            /// The value of the leftmost match in a longer text. It is an error if a field does not convert.
            #[inline]
            #visibility fn find<#declared>(__regauto: &#input #haystack) -> #core::option::Option<#result> {
                #as_parse::find(__regauto)
            }

            /// The same for the successive matches that do not overlap.
            #[inline]
            #visibility fn find_iter<#declared>(__regauto: &#input #haystack) -> #runtime::ParseMatches<#input, Self> {
                #as_parse::find_iter(__regauto)
            }
        }
    };
    if generics.lifetimes().next().is_none() {
        let is_bytes: bool = item.attributes.options.alphabet == Alphabet::Bytes;
        let as_bytes: Option<TokenStream> = is_bytes.then(|| quote!(.as_bytes()));
        code.extend(quote! {
            #[automatically_derived]
            impl #own_parameters #core::str::FromStr for #own where #predicates #bounds {
                type Err = #runtime::ParseError;

                #[inline]
                fn from_str(__regauto: &#text) -> #result {
                    #as_parse::parse(__regauto #as_bytes)
                }
            }

            #hidden::with_alloc! {
                #[automatically_derived]
                impl #own_parameters #core::convert::TryFrom<#hidden::String> for #own where #predicates #bounds {
                    type Error = #runtime::ParseError;

                    #[inline]
                    fn try_from(__regauto: #hidden::String) -> #result {
                        #core::str::FromStr::from_str(&__regauto)
                    }
                }
            }
        });
    }
    emitter.private(item, quote!(const _: () = { #code };));
}

/// The statements that make a value of the groups in `__regauto`.
fn body<'a>(emitter: &mut Emitter<'a>, item: &Item, syntax: &TypeSyntax, plan: &'a TypePlan) -> TokenStream {
    let core: &TokenStream = &emitter.core;
    let mut body: TokenStream = if plan.variants.is_empty() {
        quote!(#core::unreachable!("a type with errors matches nothing"))
    } else {
        quote!()
    };
    for (number, (variant, own)) in syntax.variants.iter().zip(&plan.variants).enumerate() {
        let (name, marker): (Ident, usize) = (emitter.trees.ident(variant.name.place), own.marker.unwrap_or(0));
        let path: TokenStream = if syntax.is_enum { quote!(Self::#name) } else { quote!(Self) };
        let made: TokenStream = values::variant(emitter, item, &path, variant, own);
        body.extend(if number + 1 == plan.variants.len() {
            made
        } else {
            quote!(if __regauto.span(#marker).is_some() #made else)
        });
    }
    body
}
