//! Prints a `regex` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;
use crate::groups;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, regex: &'a RegexItem) {
    let definition: Ident = emitter.constant(item, quote!(Regex));
    let images: TokenStream = emitter.image_constants(&[("SEARCH_IMAGE", &regex.search)]);
    let types: TokenStream = search_types(emitter, item, regex.memory_words);
    let (runtime, pattern): (&TokenStream, &str) = (&emitter.runtime, &regex.pattern);
    let tables: TokenStream = quote! {
        impl #runtime::__private::regex::RegexDefinition for #definition {
            #types
            const PATTERN: &'static ::core::primitive::str = #pattern;
            #images
        }
    };
    emitter.private(item, tables);
    groups::emit(emitter, item, &definition, &haystack_type(item), &regex.captures);
}

/// What `item` searches and what its iterators remember, for the body of an `impl`.
pub fn search_types(emitter: &Emitter<'_>, item: &Item, memory_words: usize) -> TokenStream {
    let (runtime, haystack): (&TokenStream, TokenStream) = (&emitter.runtime, haystack_type(item));
    quote! {
        type Haystack = #haystack;
        type Memory = #runtime::__private::search::Words<#memory_words>;
    }
}

/// `str`, or `[u8]` under `#[bytes]`.
pub fn haystack_type(item: &Item) -> TokenStream {
    if item.attributes.options.alphabet == Alphabet::Bytes {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    }
}
