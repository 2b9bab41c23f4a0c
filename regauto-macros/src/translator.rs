//! Prints a `translator` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, translator: &'a TranslatorItem) {
    let definition: Ident = emitter.constant(item, quote!(Translator));
    let images: TokenStream =
        emitter.image_constants(&[("TABLES_IMAGE", &translator.tables), ("DIAGNOSIS_IMAGE", &translator.diagnosis)]);
    let (runtime, name): (TokenStream, &str) = (emitter.runtime.clone(), &item.name.text);
    let text: TokenStream = match item.attributes.options.alphabet {
        Alphabet::Bytes => quote!([::core::primitive::u8]),
        _ => quote!(::core::primitive::str),
    };
    let tables: TokenStream = quote! {
        impl #runtime::__private::translator::TranslatorDefinition for #definition {
            type Text = #text;
            const NAME: &'static ::core::primitive::str = #name;
            #images
        }
    };
    emitter.private(item, tables);
    if translator.total {
        emitter.private(item, quote!(impl #runtime::__private::translator::AcceptsEveryInput for #definition {}));
    }
}
