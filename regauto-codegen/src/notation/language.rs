//! Prints a `language` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::language::LanguagePlan;
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a LanguagePlan) {
    let definition: Ident = emitter.searching(item, quote!(Language), &plan.search, &plan.recognizer);
    let images: TokenStream = emitter.image_constants(&[("DIAGNOSIS_IMAGE", &plan.diagnosis)]);
    let (Emitter { hidden, core, .. }, haystack, name) = (&*emitter, emitter.haystack(item), &item.name.text);
    let tables: TokenStream = quote! {
        impl #hidden::LanguageDefinition for #definition {
            type Haystack = #haystack;
            const NAME: &'static #core::primitive::str = #name;
            #images
        }
    };
    emitter.private(item, tables);
}
