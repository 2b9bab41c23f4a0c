//! Prints a type with `#[parse]`: its two regexes, and the functions that its users call.

pub mod read;
mod values;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regauto_core::Alphabet;
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::tables::Image;
use regauto_core::unstable::typed::TypePlan;
use syn::{DeriveInput, GenericParam};

use self::read::RustType;
use self::values::Values;
use super::regex;
use crate::emitter::Emitter;
use crate::generics::fresh_lifetime;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, rust: &RustType, plan: &'a TypePlan) {
    let mut code: TokenStream = TokenStream::new();
    let [whole, anywhere]: [TokenStream; 2] =
        [("Whole", &plan.whole), ("Anywhere", &plan.anywhere)].map(|(name, plan)| {
            let definition: Ident = format_ident!("__Regauto{name}");
            code.extend([
                quote!(#[doc(hidden)] pub enum #definition {}),
                emitter.search_tables(&definition, &plan.search, None),
            ]);
            code.extend(regex::group_tables(emitter, item, &definition, plan));
            let (hidden, memory): (&TokenStream, TokenStream) = (&emitter.hidden, emitter.memory(&plan.search));
            quote!(#hidden::Item<#definition, #memory>)
        });
    let diagnosis: Option<TokenStream> = plan.diagnosis.as_ref().map(|image| table(emitter, quote!(Diagnosis), image));
    let Values { body, bounds } = Values::new(emitter, item, rust, plan);

    let (Emitter { runtime, hidden, core, .. }, haystack) = (&*emitter, emitter.haystack(item));
    let DeriveInput { ident: name, generics, .. } = &rust.declaration;
    let (own_parameters, arguments, _) = generics.split_for_impl();
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let predicates: TokenStream = quote!(#(#predicates,)*);
    // The haystack outlives all that the type borrows, so it can be longer lived than the value.
    let (input, outlived) = (fresh_lifetime("__regauto"), generics.lifetimes().map(|own| &own.lifetime));
    let declared: TokenStream = quote!(#input: #(#outlived +)*);
    let parameters = generics.params.iter().cloned().map(|mut parameter| {
        match &mut parameter {
            GenericParam::Type(own) => own.default = None,
            GenericParam::Const(own) => own.default = None,
            GenericParam::Lifetime(_) => {}
        }
        parameter
    });
    let (parameters, own): (TokenStream, TokenStream) =
        (quote!(<#declared, #(#parameters),*>), quote!(#name #arguments));
    let diagnosis: TokenStream = match diagnosis {
        Some(image) => quote!(#core::option::Option::Some(#image)),
        None => quote!(#core::option::Option::None),
    };
    let (result, text): (TokenStream, TokenStream) =
        (quote!(#core::result::Result<Self, #runtime::ParseError>), quote!(#core::primitive::str));
    let (as_parse, shown): (TokenStream, &str) = (quote!(<Self as #runtime::Parse<'_>>), &item.name.text);
    let visibility: &syn::Visibility = &rust.declaration.vis;
    code.extend(quote! {
        #[automatically_derived]
        impl #parameters #runtime::Parse<#input> for #own where #predicates #bounds {
            type Haystack = #haystack;
            type Whole = #whole;
            type Anywhere = #anywhere;
            const __NAME: &'static #text = #shown;
            const __DIAGNOSIS: #core::option::Option<&'static #hidden::Diagnosis> = #diagnosis;

            #[inline]
            fn __from_groups(__regauto: &#hidden::Slots<'_, #input, #haystack>, __regauto_is_whole: #core::primitive::bool) -> #result {
                let _ = (__regauto, __regauto_is_whole);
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
    });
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

/// A reference to the table of this `kind` that `image` holds.
fn table<'a>(emitter: &mut Emitter<'a>, kind: TokenStream, image: &'a Image) -> TokenStream {
    let (image, hidden): (TokenStream, &TokenStream) = (emitter.image(image), &emitter.hidden);
    quote!({
        const __REGAUTO_IMAGE: #hidden::Image = #image;
        const __REGAUTO_TABLE: &#hidden::#kind = &#hidden::#kind::read(__REGAUTO_IMAGE);
        __REGAUTO_TABLE
    })
}
