//! Prints a `regex` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::notation::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, regex: &'a RegexItem) {
    let definition: Ident = emitter.constant(item, quote!(Regex));
    let images: TokenStream = emitter.image_constants(&[("SEARCH_IMAGE", &regex.search)]);
    let (runtime, pattern, haystack): (&TokenStream, &str, TokenStream) =
        (&emitter.runtime, &regex.pattern, haystack_type(item));
    let tables: TokenStream = quote! {
        impl #runtime::__private::regex::RegexDefinition for #definition {
            type Haystack = #haystack;
            const PATTERN: &'static ::core::primitive::str = #pattern;
            #images
        }
    };
    emitter.private(item, tables);
}

/// `str`, or `[u8]` under `#[bytes]`.
pub fn haystack_type(item: &Item) -> TokenStream {
    if item.attributes.alphabet == Alphabet::Bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    }
}
