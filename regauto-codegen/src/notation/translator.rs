//! Prints a `translator` item.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use regauto_core::Alphabet;
use regauto_core::unstable::model::Effort;
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::transducer::TranslatorPlan;

use crate::emitter::Emitter;
use crate::trees::ours_at;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a TranslatorPlan) {
    let definition: Ident = emitter.constant(item, quote!(Translator), None);
    let (image, diagnosis): (TokenStream, TokenStream) = (emitter.image(&plan.tables), emitter.image(&plan.diagnosis));
    let (Emitter { hidden, core, .. }, text, name) = (&*emitter, emitter.haystack(item), &item.name.text);
    let fast: bool = item.attributes.options.effort == Effort::Fast;
    let total: TokenStream = quote!(impl #hidden::AcceptsEveryInput for #definition {});
    let tables: TokenStream = quote! {
        impl #hidden::TranslatorDefinition for #definition {
            type Text = #text;
            const NAME: &'static #core::primitive::str = #name;
            const DIAGNOSIS_IMAGE: #hidden::Image = #diagnosis;
        }
    };
    let calls: Option<TokenStream> = (!plan.calls.is_empty()).then(|| calls(emitter, item, plan));
    let engine: TokenStream = quote! {
        impl #hidden::EngineDefinition for #definition {
            const TABLES_IMAGE: #hidden::Image = #image;
            const FAST: #core::primitive::bool = #fast;
            #calls
        }
    };
    emitter.private(item, engine);
    emitter.private(item, tables);
    if plan.total {
        emitter.private(item, total);
    }
}

/// The one function that calls each closure by its number.
fn calls(emitter: &Emitter<'_>, item: &Item, plan: &TranslatorPlan) -> TokenStream {
    let (Emitter { hidden, core, trees, .. }, text) = (emitter, emitter.haystack(item));
    let any: TokenStream = match item.attributes.options.alphabet {
        Alphabet::Bytes => quote!(ReturnedBytes),
        _ => quote!(ReturnedText),
    };
    let arms = plan.calls.iter().enumerate().map(|(number, &place)| {
        let closure: TokenStream = trees.rust(place);
        let pattern: TokenStream = if number + 1 == plan.calls.len() { quote!(_) } else { quote!(#number) };
        quote_spanned! {ours_at(trees.span(place))=>
            #pattern => #hidden::call::<#text, _>(__regauto_read, #closure).__regauto_write(__regauto_put),
        }
    });
    quote! {
        const CALLS: #core::option::Option<#hidden::Calls> =
            #core::option::Option::Some(|__regauto_number, __regauto_read, __regauto_put| {
                use #hidden::#any as _;
                match __regauto_number { #(#arms)* }
            });
    }
}
