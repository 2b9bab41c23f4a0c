//! Prints the functions that make a lexer.

use proc_macro2::TokenStream;
use quote::quote;
use regauto_core::Alphabet;
use regauto_core::unstable::syntax::items::Item;

use super::Header;
use crate::emitter::Emitter;

pub fn emit(emitter: &mut Emitter<'_>, item: &Item, header: &Header, has_extras: bool) {
    let Header { lenience, lifetime, is_own_lifetime, parameters, token, predicates } = header;
    let (runtime, hidden, core) = (emitter.runtime.clone(), emitter.hidden.clone(), emitter.core.clone());
    let inner: Option<&TokenStream> = (!is_own_lifetime).then_some(lifetime);
    let source: TokenStream = emitter.haystack(item);
    let (parameter, argument): (TokenStream, TokenStream) = match item.attributes.options.alphabet {
        Alphabet::Bytes => (
            quote!((impl #core::convert::AsRef<#source> + ?#core::marker::Sized)),
            quote!(#core::convert::AsRef::as_ref(__regauto_source)),
        ),
        _ => (source, quote!(__regauto_source)),
    };
    let (extras, lexer) =
        (quote!(<Self as #runtime::Lex<#lifetime>>::Extras), quote!(#runtime::Lexer<#lifetime, Self>));
    let default: TokenStream = quote!(#core::default::Default);
    let (lasting, feeder): (TokenStream, TokenStream) =
        (quote!(#runtime::Lex<'static>), quote!(#runtime::Feeder<Self, __ROOM>));
    // No `const fn` can call `default`. The binder keeps a bound that does not hold from being an error here.
    let (constant, bounds, first): (Option<TokenStream>, TokenStream, TokenStream) = match has_extras {
        true => (
            None,
            quote!(Self: #lasting, for<'__regauto_any> <Self as #lasting>::Extras: #default),
            quote!(#default::default()),
        ),
        false => (Some(quote!(const)), quote!(Self: #runtime::Lex<'static, Extras = ()>), quote!(())),
    };
    let constructors: TokenStream = quote! {
        #lenience
        impl<#parameters> #token where #predicates {
            /// An iterator over the tokens of a source.
            #[inline]
            #[must_use]
            pub fn lexer<#inner>(__regauto_source: &#lifetime #parameter) -> #lexer where #extras: #default {
                #runtime::Lexer::new(#argument)
            }

            /// An iterator over the tokens of a source, which starts with these extras.
            #[inline]
            #[must_use]
            pub fn lexer_with_extras<#inner>(__regauto_source: &#lifetime #parameter, __regauto_extras: #extras) -> #lexer {
                #runtime::Lexer::with_extras(#argument, __regauto_extras)
            }

            /// An iterator over those tokens of a chunk that no further input could change.
            #[inline]
            #[must_use]
            pub fn partial<#inner>(__regauto_source: &#lifetime #parameter) -> #lexer where #extras: #default {
                #runtime::Lexer::partial_with_extras(#argument, #default::default())
            }

            /// The tokens of input that arrives in pieces, through a buffer of so many bytes.
            #[must_use]
            pub #constant fn feeder<const __ROOM: #core::primitive::usize>() -> #feeder where #bounds {
                #runtime::Feeder::new(#first)
            }

            /// The same, which starts with these extras.
            #[must_use]
            pub const fn feeder_with_extras<const __ROOM: #core::primitive::usize>(__regauto_extras: <Self as #lasting>::Extras) -> #feeder
            where
                Self: #lasting,
            {
                #runtime::Feeder::new(__regauto_extras)
            }

            #hidden::with_std! {
                /// The tokens of an `io::Read`.
                #[must_use]
                pub fn reader<__Reader, __Extras: #default>(__regauto_source: __Reader) -> #runtime::TokenReader<Self, __Reader>
                where
                    Self: #runtime::Lex<'static, Extras = __Extras>,
                {
                    #runtime::TokenReader::new(__regauto_source, #default::default())
                }

                /// The tokens of an `io::Read`, which start with these extras.
                #[must_use]
                pub fn reader_with_extras<__Reader, __Extras>(__regauto_source: __Reader, __regauto_extras: __Extras) -> #runtime::TokenReader<Self, __Reader>
                where
                    Self: #runtime::Lex<'static, Extras = __Extras>,
                {
                    #runtime::TokenReader::new(__regauto_source, __regauto_extras)
                }
            }
        }
    };
    emitter.private(item, constructors);
}
