//! Prints a `language` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::compile::LanguageItem;
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;
use crate::regex::search_types;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, language: &'a LanguageItem) {
    let definition: Ident = emitter.constant(item, quote!(Language));
    let images: TokenStream = emitter.image_constants(&[
        ("RECOGNIZER_IMAGE", &language.plan.recognizer),
        ("DIAGNOSIS_IMAGE", &language.plan.diagnosis),
        ("PREFIXES_IMAGE", &language.plan.prefixes),
        ("SEARCH_IMAGE", &language.search.image),
    ]);
    let types: TokenStream = search_types(emitter, item, language.search.memory_words);
    let (runtime, name): (&TokenStream, &str) = (&emitter.runtime, &item.name.text);
    let tables: TokenStream = quote! {
        impl #runtime::__private::language::LanguageDefinition for #definition {
            #types
            const NAME: &'static ::core::primitive::str = #name;
            #images
        }
    };
    emitter.private(item, tables);
}
